import pytest

from tests.shift import Shift
from voice_dispatch.board.board import Board
from voice_dispatch.board.entries import Heard, Report, Tick
from voice_dispatch.board.snapshots import differences, joined
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.events import Event


def concern(desk, t, type, unit="Engine 13", category="collapse", **more):
    event = Event(type, unit, {"category": category}, sure=False, doubt="it may be so")
    return desk.enter(t, Heard(transmission=t, channel="Dispatch", concerns=(event,), **more))


@pytest.fixture
def desk(shift):
    desk = shift()
    desk.dispatch(0, "E13")
    desk.hear(10, "responding", "Engine 13")
    return desk


def test_a_watch_is_held_with_its_transmission_and_sounds_no_alarm(desk):
    [line] = concern(desk, 20, "watch")
    assert (line.kind, line.type, line.incident) == ("watch", "collapse", "A")
    [watch] = desk.view.watches
    assert (watch.unit, watch.transmission, desk.view.emergencies) == ("Engine 13", 20, ())


def test_a_repeat_joins_the_card_in_silence_and_another_matter_does_not(desk):
    concern(desk, 20, "watch")
    assert concern(desk, 30, "watch")[0].details["spoken"] is False
    assert "spoken" not in concern(desk, 40, "watch", category="air")[0].details
    assert [(each.repeats, each.transmission) for each in desk.view.watches] == [(1, 30), (0, 40)]


def test_words_from_nobody_known_take_no_other_units_card(desk):
    for t, unit in ((20, "Engine 13"), (21, None), (22, None)):
        concern(desk, t, "watch", unit)
    assert [each.transmission for each in desk.view.watches] == [20, 21, 22]


def test_a_watch_is_put_away_once(desk):
    concern(desk, 20, "watch")
    assert desk.desk(25, "put_away")[0].details["outcome"] == "put_away"
    with pytest.raises(InputError, match="no watch is waiting"):
        desk.desk(26, "put_away")


def test_a_watch_outlives_a_restart_and_then_expires(desk):
    concern(desk, 20, "watch")
    desk.board = Board.restore(joined(differences({}, desk.board.pieces())))
    desk.enter(619, Tick())
    assert desk.view.watches
    assert [line.details["outcome"] for line in desk.enter(620, Tick())] == ["expired"]


@pytest.mark.parametrize("mode", ["assist", "auto"])
def test_backing_out_is_only_ever_suggested(shift, mode):
    desk = shift(mode=mode)
    desk.dispatch(0, "E13")
    concern(desk, 20, "backing_out")
    assert [each.type for each in desk.view.suggestions] == ["unable"]
    assert desk.unit("Engine 13").awaited


def test_only_a_unit_on_its_way_can_back_out(desk):
    assert not concern(desk, 20, "backing_out", "Medic 4")
    assert not concern(desk, 21, "backing_out", from_dispatcher=True)
    desk.enter(30, Report(type="on_scene", unit="E13"))
    assert not concern(desk, 40, "backing_out")


def test_a_watchs_words_go_with_the_transcript_at_a_purge(tmp_path):
    desk = Shift(tmp_path / "journal.db")
    desk.say(10, "Engine 13, the roof is sagging")

    def words():
        return [line.text for line in desk.journal.lines() if line.kind == "watch"]

    assert words() == ["Engine 13, the roof is sagging"]
    desk.journal.purge(audio_before=99, transcripts_before=99)
    assert words() == [None]
    desk.journal.close()
    assert not any(b"sagging" in file.read_bytes() for file in tmp_path.iterdir())
