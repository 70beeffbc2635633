import pytest

from voice_dispatch.core.events import EMERGENCIES
from voice_dispatch.language.explaining import explain
from voice_dispatch.language.reading import reading_json


def level(reading):
    if any(event.type in EMERGENCIES for event in reading.events):
        return "alarm"
    return "watch" if any(each.type == "watch" for each in reading.concerns) else None


# None of these is among the training lines.
@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Engine 13, I'm trapped and I'm out of air", "alarm"),
        ("Command, we have a member down in the rear stairwell, he is not moving", "alarm"),
        (
            "One of my guys is down on the third floor, his PASS is sounding and he's unresponsive",
            "alarm",
        ),
        (
            "Truck 9 to command, I have a man down in the cellar, we need help dragging him out",
            "alarm",
        ),
        ("The porch let go on top of my crew", "alarm"),
        ("Medic 4, he's attacking us, get us help", "alarm"),
        ("All units abandon the building", "alarm"),
        ("all crews withdraw from the building now collapse is imminent", "alarm"),
        ("Interior, bail out", "alarm"),
        ("Interior, bail out, bail out, it's about to flash", "alarm"),
        ("Lake Command, evacuate the structure", "alarm"),
        ("Evacuate, evacuate, evacuate", "alarm"),
        ("Engine 14, get out of there now", "alarm"),
        ("Engine 14, evacuate the building next door", "watch"),
        ("Do we need to evacuate the structure?", "watch"),
        ("Engine 14, evacuate the neighbors", None),
        ("Command, we got a man down, he's one of ours", "alarm"),
        ("We have a downed firefighter", "alarm"),
        ("Engine 22, we cannot get out", "alarm"),
        ("Command, activate the RIT", "watch"),
        ("Shots fired, we need PD now", "watch"),
        ("Command, Engine 13, priority traffic", "watch"),
        ("Command, we've got fire underneath us and no visibility", "watch"),
        ("The patient is trapped in the driver's seat", None),
        ("Engine 13, we have a man down on the sidewalk, he's been drinking", None),
        ("Walk that firefighter down to rehab", None),
        ("Truck 9 is your RIT, on side Alpha", None),
        ("", None),
    ],
)
def test_distress_without_the_word(any_callsign, text, wanted):
    assert level(any_callsign.read(text)) == wanted


@pytest.mark.parametrize(
    ("text", "backs_out"),
    [
        ("Engine 13, we are no longer responding", True),
        ("Engine 13, we're stuck in a ditch", True),
        ("Engine 13, send someone else", True),
        ("Engine 13, we just blew a tire", True),
        (
            "Engine 13, there's a train stopped across the crossing, you'd better start Station 9",
            True,
        ),
        ("Engine 13, we've been flagged down for a wreck", True),
        ("Control, Engine 13, good morning, we're responding with 3", False),
        ("Engine 13 copies, uh, responding from the station, thanks", False),
        ("Engine 13, confirm response", False),
        ("Engine 13 responding to the fall on Lake Road", False),
    ],
)
def test_backing_out(any_callsign, text, backs_out):
    found = [each.unit for each in any_callsign.read(text).concerns if each.type == "backing_out"]
    assert found == ["Engine 13"] * backs_out


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("Engine 11 on scene. Mayday, mayday, mayday, Truck 7, I'm lost", "Truck 7"),
        ("Engine 11 responding mayday mayday this is Truck 7", "Truck 7"),
        ("Engine 11 has water on the fire. Truck 7, mayday, mayday", "Truck 7"),
        ("Mayday, mayday, Battalion 1 from Truck 7", "Truck 7"),
        ("Mayday, mayday, Truck 7 to Battalion 1", "Truck 7"),
        ("Mayday, Command, Truck 7, second floor", "Truck 7"),
        ("Battalion 1, Truck 7, mayday", "Truck 7"),
        ("Truck 7, mayday, mayday! Engine 11, bring a line", "Truck 7"),
        ("Engine 11 to Command, we have a mayday from Truck 7", "Truck 7"),
        ("Truck 7 has a mayday, we are with Engine 11", "Truck 7"),
        ("Engine 11 is on scene. Truck 7, I'm trapped and I can't get out", "Truck 7"),
        ("Command, Engine 11, Truck 7 is trapped in the basement", "Truck 7"),
    ],
)
def test_an_emergency_belongs_to_the_unit_that_cried_it(any_callsign, text, unit):
    assert [e.unit for e in any_callsign.read(text).events if e.type == "mayday"] == [unit]


def test_long_talk_does_not_drown_a_cry(any_callsign):
    talk = "we have a line to the rear and the gas company is on its way, " * 6
    assert level(any_callsign.read(f"{talk}my partner fell through the floor")) == "alarm"


def test_what_it_raises_is_never_sure_and_is_explained(any_callsign):
    analysis = any_callsign.analyse("Engine 13, I'm trapped and I'm out of air")
    [event] = analysis.reading.reports
    assert not event.sure
    [step] = [step for step in explain(analysis) if step.rule == "the learned reader"]
    assert "trapped" in step.words or "air" in step.words
    assert "the learned reader scores: alarm" in explain(analysis)[-1].finding


def test_a_concern_is_printed_apart_from_the_events(any_callsign):
    printed = reading_json(any_callsign.read("Command, the roof is sagging"))
    assert printed["events"] == []
    assert [(c["type"], c["category"]) for c in printed["concerns"]] == [("watch", "collapse")]


@pytest.mark.parametrize(
    ("text", "alarm"),
    [
        ("Command, we can't account for Truck 9", True),
        ("Command, Truck 9 is missing", True),
        ("Command to all crews, pull out of the building", True),
        ("Everybody out, everybody out, roof is coming down", True),
        ("Dispatch, Command, Truck 9 is missing a hose", False),
        ("Command, we can't account for the homeowner", False),
        ("We can't find the crew from Engine 22", True),
        ("All units are out of the building", False),
        ("All units, exit the highway at Main", False),
        ("Command, everybody out, per the homeowner", False),
    ],
)
def test_urgent_words_about_crews_and_nobody_else_sound(any_callsign, text, alarm):
    assert (level(any_callsign.read(text)) == "alarm") is alarm
