"""Live speech, given to the service a moment at a time and no faster than it is looked at."""

from dataclasses import replace

import pytest

from tests.running import wait_for
from tests.sounds import joined, noisy, words
from voice_dispatch.audio.call import RATE, Source
from voice_dispatch.audio.live import LiveCutter
from voice_dispatch.board.entries import Desk, Dispatch

MAYDAY = "mayday_mayday_mayday_firefighter_down"


def cut_live(*parts, **options):
    """The calls, and what was told of them while they lasted."""
    calls, told = [], []
    cutter = LiveCutter("Fireground", calls.append, told.append, **options)
    sound = noisy(joined(1, *parts, 2), 50)
    for at in range(0, len(sound), RATE // 20):
        cutter.feed(sound[at : at + RATE // 20], RATE)
    return calls, told


def kinds(service):
    return [line.kind for line in service.lines() if line.kind in ("heard", "emergency", "status")]


def test_the_whole_transcript_joins_the_early_alarm_even_after_a_restart(make_service):
    service = make_service()
    service.hearing.load()
    service.submit(Dispatch(incident="A", units=("E13",)))
    [call], told = cut_live(words("engine_13_responding"), words(MAYDAY))
    service.overhear([one for one in told if not one.paused][-1])
    wait_for(lambda: service.view().emergencies)
    assert kinds(service) == ["heard", "emergency"]  # and no status, from words so far
    assert not service.view().suggestions
    service.submit(Desk(action="acknowledge"))
    service.stop()
    service.journal.close()

    service = make_service()
    service.accept(call)
    wait_for(lambda: not service.backlog())
    assert (kinds(service).count("heard"), kinds(service).count("emergency")) == (2, 1)


@pytest.fixture
def looked(make_service, monkeypatch):
    """Starts a service, and gives a function that has it look at something to the end."""

    def start(**options):
        service = make_service(**options)
        service.hearing.load()
        overhearing, done = service.hearing._overhearing, []
        real = overhearing._look
        monkeypatch.setattr(overhearing, "_look", lambda *key: done.append(real(*key)))

        def look(so_far):
            done.clear()
            service.overhear(so_far)
            wait_for(lambda: done)

        return service, look

    return start


def test_talk_and_our_own_voice_and_the_dispatcher_raise_no_early_alarm(looked):
    service, look = looked(spoken=["Mayday, Engine 13"])
    look(cut_live(words("engine_314_responding_with_4"), words())[1][0])
    cry = cut_live(words(MAYDAY))[1][0]
    look(cry)
    service.overhear(replace(cry, call=replace(cry.call, from_dispatcher=True, keyed=1.0)))
    assert len(service.hearing._overhearing._keyed) == 2
    assert kinds(service) == []


def test_a_dispatchers_radio_is_known_by_its_range(make_service, tmp_path):
    (agency := tmp_path / "agency.yaml").write_text("extends: generic\ndispatcher_radios: [70-79]")
    service, cry = make_service(agency=str(agency)), cut_live(words(MAYDAY))[1][0]
    service.overhear(replace(cry, call=replace(cry.call, sources=(Source("75", 0),))))
    assert not service.hearing._overhearing._keyed


def test_a_guess_at_a_comma_does_not_keep_out_the_one_at_the_end(service):
    service.hearing.load()
    [whole], told = cut_live(words("engine_314_responding_with_4"), 0.35, words())
    with service.recogniser._turn:  # so the first is still under way
        for pause in [one for one in told if one.paused][-2:]:
            service.overhear(pause)
    service.accept(whole)
    wait_for(lambda: not service.backlog())
    assert service.health().counts["head_starts_total"] == 1
    assert kinds(service).count("heard") == 1


def test_what_was_heard_in_the_pause_is_not_heard_again(service):
    service.hearing.load()
    service.submit(Dispatch(incident="A", units=("E13", "M4")))
    [answer], told = cut_live(words("engine_13_responding"))
    [other], _ = cut_live(words("medic_4_responding"))
    service.overhear(told[-1])
    for call in (replace(other, channel="Fire 2"), answer):
        service.accept(call)
    wait_for(lambda: not service.backlog())
    texts = [line.text for line in service.lines() if line.kind == "heard"]
    assert len(texts) == len(set(texts)) == 2

    [again], told = cut_live(words("engine_13_on_scene"))
    before = service.health().counts.get("head_starts_total", 0)
    service.overhear(told[-1])
    service.accept(again)
    wait_for(lambda: not service.backlog())
    assert service.health().counts["head_starts_total"] == before + 1
    assert "on_scene" in [one.type for one in service.view().suggestions]
