import json
import subprocess
import sys
import threading
import time
from dataclasses import replace

import pytest

from tests.running import call, full_disk
from voice_dispatch.audio.call import Call, Source
from voice_dispatch.board.entries import Desk, Dispatch, Report
from voice_dispatch.core import limits
from voice_dispatch.core.errors import InputError, Unavailable
from voice_dispatch.journal.journal import Journal
from voice_dispatch.service.runtime import intake
from voice_dispatch.service.runtime.clock import Clock, uptime
from voice_dispatch.service.runtime.service import Retention

DISPATCH = Dispatch(incident="A", type="medical", units=("E13", "M4"))


def found(service, kind, type_=None):
    lines = service.lines(most=10_000)
    return [line for line in lines if line.kind == kind and type_ in (None, line.type)]


def encrypted(start, **fields):
    return Call("a", None, start, **{"system": "x", "talkgroup": "1", "encrypted": True} | fields)


def restarted(service, make_service, **options):
    service.stop()
    service.journal.close()
    return make_service(**options)


def test_a_restart_prompts_once_for_what_lapsed_meanwhile(make_service):
    service = make_service()
    service.submit(DISPATCH)
    service.say("Medic 4 responding")
    for _ in range(2):
        service = restarted(service, make_service, clock=Clock(uptime() - 600))
    assert [(line.type, line.unit) for line in found(service, "prompt")] == [
        ("check_back", "Engine 13"),
        ("call_station", "Engine 13"),
    ]
    late = found(service, "prompt")[0]
    assert late.t >= 600 and late.t - late.details["due"] == pytest.approx(
        late.details["late_s"], abs=0.1
    )
    assert late.text.endswith("minutes late.")


def test_a_start_judges_no_entry_again(make_service, monkeypatch):
    service = make_service(clock=Clock(None))
    service.submit(DISPATCH)
    service.say("Engine 13 on scene")
    service.submit(Desk(action="confirm"))
    before = service.view()
    monkeypatch.delattr(Journal, "told")
    assert restarted(service, make_service, clock=Clock(None)).view() == before


def test_a_message_sent_twice_counts_once_and_names_who_sent_it(make_service):
    service = make_service()
    service.submit(DISPATCH)
    status = Report(type="responding", unit="E13")
    assert service.submit(status, who="cad-1", key="7")[0].details["who"] == "cad-1"
    service.submit(Desk(action="undo"))
    service = restarted(service, make_service)
    assert service.submit(status, key="7") == []
    assert "cad-1" in [entry.who for entry in service.journal.entries()]


def test_a_refused_action_is_not_stored(service):
    with pytest.raises(InputError):
        service.submit(Desk(action="confirm"))
    assert [entry.fact.kind for entry in service.journal.entries()] == ["setup"]


@pytest.mark.parametrize(
    ("later", "fields", "new"),
    [
        (0.4, {}, False),
        (0, {"system": None, "sources": ()}, False),
        (0.6, {}, True),
        (0, {"talkgroup": "2"}, True),
        (0, {"system": "y"}, True),
        (0, {"sources": (Source("8", 0),)}, True),
        (0, {"emergency": True}, True),
    ],
)
def test_what_is_the_same_call(make_service, later, fields, new):
    first = encrypted(time.time(), sources=(Source("7", 0),))
    service = make_service()
    assert service.accept(first)
    service = restarted(service, make_service)
    second = replace(first, start=first.start + later, **fields)
    assert service.accept(second) is new
    assert not service.accept(second)


def test_an_emergency_button_alerts_without_the_recogniser(service):
    service.accept(encrypted(time.time(), emergency=True))
    assert found(service, "emergency", "emergency_traffic")
    assert found(service, "heard")[-1].details["encrypted"]
    assert service.recogniser.pid is None


def test_an_emergency_button_does_not_wait_for_the_grammar(tmp_path):
    program = """
import pathlib, sys, time
from tests import running
from voice_dispatch.audio.call import Call
from voice_dispatch.journal.journal import Journal
from voice_dispatch.service.runtime.service import RecogniserChoice, Service
service = Service(Journal.open(pathlib.Path(sys.argv[1])), RecogniserChoice(running.setup()))
service.start()
service.accept(Call("a", None, time.time(), emergency=True))
assert service.view().emergencies and "spacy" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", program, tmp_path / "journal.db"], check=True)


def test_a_full_queue_refuses(service, monkeypatch):
    monkeypatch.setattr(limits, "QUEUED_CALLS", 0)
    with pytest.raises(Unavailable, match="already waiting"):
        service.accept(call("medic_4_responding"))


def test_a_full_queue_takes_an_emergency_and_alarms_even_for_one_that_it_refuses(
    make_service, monkeypatch
):
    service = make_service(clock=Clock(None, origin=time.time()))
    monkeypatch.setattr(limits, "QUEUED_CALLS", 0)
    monkeypatch.setattr(service.hearing, "load", lambda: None)
    assert service.accept(call("mayday", emergency=True, sources=(Source("1", 0),)))
    assert service.accept(call("mayday", service.wall(0).timestamp(), live=True))
    assert service.just_heard()
    monkeypatch.setattr(intake, "RESERVED_CALLS", 0)
    refused = call(
        "mayday", emergency=True, talkgroup="2", channel="Fire 2", sources=(Source("2", 0),)
    )
    for _ in range(2):
        with pytest.raises(Unavailable):
            service.accept(refused)
    assert [line.details["channel"] for line in found(service, "emergency")] == [
        "Dispatch",
        "Fire 2",
    ]
    assert len(found(service, "note", "not_heard")) == 1
    assert "turned away" in service.faults()[0].message


@pytest.mark.parametrize(
    "send",
    [
        lambda service: service.submit(replace(DISPATCH, location="\ud800")),
        lambda service: service.submit(DISPATCH, who="\ud800"),
        lambda service: service.say("Engine 13 \ud800"),
        lambda service: service.submit(Report(type="responding", unit="E13"), at=-1e15),
    ],
)
def test_what_could_never_be_stored_is_refused_and_stops_nothing(service, send):
    with pytest.raises(InputError):
        send(service)
    assert service.submit(DISPATCH)
    assert [entry.fact.kind for entry in service.journal.entries()] == ["setup", "dispatch"]


def test_a_call_with_an_impossible_time_alarms_and_is_shown(make_service):
    service = make_service()
    with pytest.raises(InputError, match="impossible time"):
        service.accept(call("mayday", float("nan"), emergency=True))
    assert found(service, "emergency")
    assert "impossible time" in restarted(service, make_service).health().set_aside[0].why


def test_no_outside_text_breaks_a_fault(service):
    service.fault("folder caf\udce9", "\x1b[2Jbad\0\nname \ud800")
    assert [(f.part, f.message) for f in service.faults()] == [("folder caf ", " [2Jbad  name  ")]


def test_a_call_whose_name_is_not_utf_8_is_stored(service):
    assert service.accept(encrypted(time.time(), channel="caf\udce9"))
    assert not service.faults()


def test_starting_again_and_again_adds_nothing(make_service):
    service = restarted(make_service(), make_service)
    assert len(list(service.journal.entries())) == 1
    service = restarted(service, make_service, mode="auto")
    assert [entry.fact.mode for entry in service.journal.entries()] == ["assist", "auto"]


def test_damage_keeps_no_later_prompt_from_the_voice(service, wait_for):
    service.submit(DISPATCH)
    with service.journal._database.transaction() as connection:
        connection.execute("DROP TRIGGER lines_no_update")
        connection.execute("UPDATE lines SET details = '{'")
    followed = []
    threading.Thread(target=lambda: [followed.append(x) for x in service.follow()]).start()
    assert "damaged" in wait_for(service.faults)[0].message
    service.say("Mayday mayday mayday")
    wait_for(lambda: "emergency" in [line.kind for line in followed])


def test_a_purge_that_fails_is_shown(make_service, wait_for):
    service = make_service()
    with service.journal._database.transaction() as connection:
        connection.execute("DROP TABLE audio")
    service = restarted(service, make_service)
    assert "not being erased" in wait_for(service.faults)[0].message


def test_retention_runs_by_itself(make_service, wait_for):
    service = make_service()
    service.say("Medic 4 transporting")
    later = Clock(uptime() - 3 * 86_400)
    service = restarted(service, make_service, clock=later, retention=Retention(1, 2))
    wait_for(lambda: not service.journal.transcripts())
    assert found(service, "heard")[0].details["purged"]


def test_with_a_full_disk_it_says_so_goes_on_and_catches_up(make_service, wait_for):
    clock = Clock(uptime())
    service = make_service(clock=clock)
    service.hearing.load()
    mayday = call("mayday_mayday_mayday_firefighter_down")
    with full_disk():
        with pytest.raises(Unavailable, match="disk is full"):
            service.submit(DISPATCH)
        for _ in range(2):
            with pytest.raises(Unavailable, match="disk is full"):
                service.accept(mayday)
        wait_for(lambda: found(service, "emergency"))
        clock.zero -= 121
        wait_for(lambda: found(service, "prompt", "check_back"))
        assert "Nothing is being saved" in service.health().faults[0].message
        shown = service.lines()
    wait_for(lambda: not service.faults())
    assert not service.accept(mayday)
    assert len(found(service, "heard")) == 1
    assert [line.as_json() for line in service.journal.lines()][: len(shown)] == [
        json.loads(json.dumps(line.as_json())) for line in shown
    ]


def test_it_starts_on_a_full_disk_and_shares_the_journal_once_there_is_room(make_service, wait_for):
    service = make_service()
    service.submit(DISPATCH)
    service.stop()
    service.journal.close()
    with full_disk():
        service = make_service()
        service.say("Engine 13 responding")
        assert service.view().incidents[0].units[0].status == "responding"
        assert "Nothing is being saved" in service.faults()[0].message
    wait_for(lambda: not service.faults())
    with Journal.open(service.journal.path, readonly=True) as reader:
        assert "responding" in [line.type for line in reader.lines()]


def test_an_outage_is_one_line_however_many_starts_failed(make_service):
    service = make_service(clock=Clock(uptime()))
    service.outages.start()
    service.outages.stop()
    assert not found(service, "note", "outage")
    for later in (300, 600):
        service = restarted(service, make_service, clock=Clock(uptime() - later))
    service.outages.start()
    service._state.clock.zero -= 3600  # the PC sleeps
    service.outages.stop()
    down, asleep = (line.details["seconds"] for line in found(service, "note", "outage"))
    assert (down, asleep) == (pytest.approx(600, abs=90), pytest.approx(3600, abs=90))
