"""What it takes to stop a timer. The tables are model-written and model-labelled.

The veto was trained on their asides, so they guard against slips and measure nothing.
"""

import re
from pathlib import Path

import pytest

from voice_dispatch.agency.loading import load_agency
from voice_dispatch.agency.roster import Roster, Unit
from voice_dispatch.core.events import Call, Expected
from voice_dispatch.language.exchanges import Exchanges
from voice_dispatch.language.learned import veto
from voice_dispatch.language.parser import Parser

SENT = frozenset({"Engine 13", "Medic 4"})


@pytest.fixture(scope="module")
def parser():
    units = [Unit(name, name, radio_ids=(name[-2:],)) for name in (*SENT, "Engine 14")]
    return Parser(Roster(units), load_agency("generic"))


def heard(parser, text, nature="medical", places=("12 Lake Road",), **turn):
    expected = Expected(SENT, SENT, locations=places, calls=(Call(SENT, places, nature),))
    reading = parser.read(text, expected)
    turn = {"channel": "Dispatch", "start": 0, "end": 2, "typed": True, **turn}
    return Exchanges(parser).follow(reading, expected=expected, **turn).events


def answers(parser, text, **call):
    events = heard(parser, text, **call)
    return any(e.sure and (e.type, e.unit) == ("responding", "Engine 13") for e in events)


def controls(parser, text):
    events = heard(parser, text, "structure_fire")
    return any(e.sure and e.type in ("under_control", "command_terminated") for e in events)


def rows(table, label):
    lines = (Path(__file__).parent / table).read_text().splitlines()
    return [line.split("\t")[0] for line in lines if line.endswith(f"\t{label}")]


def unpunctuated(texts):
    return [re.sub(r"[,.?]", "", text.lower()) for text in texts]


@pytest.mark.parametrize(("table", "stops"), [("answers.tsv", answers), ("control.tsv", controls)])
def test_nothing_is_stopped_while_words_are_left_over(parser, table, stops):
    texts = rows(table, "no")
    assert [text for text in texts + unpunctuated(texts) if stops(parser, text)] == []


@pytest.mark.parametrize(("table", "stops"), [("answers.tsv", answers), ("control.tsv", controls)])
def test_chatty_reports_go_through(parser, table, stops):
    texts = rows(table, "yes")
    # The veto errs toward asking, and a word with no comma before a callsign may be a town.
    assert sum(stops(parser, text) for text in texts) >= 0.98 * len(texts)
    assert sum(stops(parser, text) for text in unpunctuated(texts)) >= 0.96 * len(texts)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Engine 13 responding to the other call, thanks", "to the other call"),
        ("Lake Command, all clear on the first floor", "on the first floor"),
        ("Primary on the second floor is clear", "second floor is clear"),
        ("All units besides Medic 4 are available", "besides Medic 4 are available"),
        ("Engine 13 available once we refuel", "once we refuel"),
        ("Engine 13, we can handle with the medic", "with the medic"),
        ("Stop the timers when I tell you", "when I tell you"),
        ("Engine 13 responding " + "la " * 12, "la " * 9 + "la…"),
    ],
)
def test_the_doubt_shows_the_words(parser, text, words):
    (event,) = parser.read(text).events
    assert (event.sure, event.doubt) == (False, f"also said: “{words}”")


@pytest.mark.parametrize(
    ("places", "said", "sure"),
    [
        (("1420 N MAIN ST",), "fourteen twenty North Main Street", True),
        (("1420 N MAIN ST",), "1420 South Main Street", False),
        (("1420 N MAIN ST",), "420 Main", False),
        (("88 Guerneville Road",), "88 Gurneville Road", True),
        (("5 Lakeview",), "5 Lake View Drive", True),
        (("9 Oak Street", "Pine Avenue"), "Oak and Pine", True),
        (("Oak Manor",), "Oak Manor", True),
        (("Highway 101 at Refugio",), "Highway one oh one", True),
        (("Highway 101 at Refugio",), "Highway 154", False),
        ((), "45 Oak Street", True),
        ((), "lunch", False),
    ],
)
def test_only_the_calls_own_place_is_understood(parser, places, said, sure):
    assert answers(parser, f"Engine 13 responding to {said}", places=places) == sure


@pytest.mark.parametrize(
    ("nature", "said", "sure"),
    [
        ("medical", "fall", True),
        ("fall", "medical", True),
        ("chest pain", "fall", False),
        ("structure_fire", "house fire", True),
        ("structure_fire", "fire", True),
        ("structure_fire", "brush fire", False),
        ("MVA", "crash", True),
        ("fire alarm", "alarm", True),
        (None, "gas leak", True),
    ],
)
def test_only_the_calls_own_nature_is_understood(parser, nature, said, sure):
    assert answers(parser, f"Engine 13 responding to the {said}", nature=nature) == sure


def test_a_reading_made_with_no_board_is_weighed_again(parser):
    reading = parser.read("Engine 13 responding to 45 Oak Street")
    expected = Expected(SENT, SENT, calls=(Call(SENT, ("12 Lake Road",)),))
    again = Exchanges(parser).follow(reading, channel="1", start=0, end=2, expected=expected)
    assert [reading.events[0].sure, again.events[0].sure] == [True, False]


@pytest.mark.parametrize("text", ["Engine 13 responding to the hall", "responding to the hall"])
def test_a_units_own_radio_settles_no_leftover(parser, text):
    (event,) = heard(parser, text, radio_id="13")
    assert (event.unit, event.sure) == ("Engine 13", False)


def test_only_a_unit_makes_asides(parser):
    text = "Engine 13 responding, the side door is unlocked"
    assert answers(parser, text)
    assert not answers(parser, text, from_dispatcher=True)


@pytest.mark.parametrize(
    "text",
    [
        "Lake Command, all clear in about half an hour",
        "Lake Command, hold off on that loss stopped",
        "Lake Command, releasing Medic 4 in half an hour",
    ],
)
def test_no_report_is_sure_that_is_put_off(parser, text):
    events = heard(parser, text, "structure_fire")
    assert {event.type for event in events if event.sure} <= {"authorization"}


@pytest.mark.parametrize(
    "text",
    [
        "Engine 13 responding to the shop",
        "Engine 13 responding with the strike team to the canyon",
        "Engine 13 responding, once we fuel",
        "Engine 13 responding, but we have no driver",
        "Engine 13 responding, the truck is dead",
        "Engine 13 responding, is that the Oak Street call",
        "Engine 13 responding, tell Engine 14 to come along",
        "The board shows Engine 13 responding",
    ],
)
def test_the_veto_lifts_no_doubt_of_the_grammars(parser, monkeypatch, text):
    monkeypatch.setattr(veto, "objection", lambda _: 0.0)
    assert not answers(parser, f"{text}!")


def test_a_cancellation_is_weighed_like_a_release(parser):
    plain, limited = (
        next(e for e in parser.read(f"All units, cancel the call{rest}").events)
        for rest in (", thank you", " except the medic")
    )
    assert (plain.sure, limited.doubt) == (True, "also said: “except the medic”")


@pytest.mark.parametrize(
    ("text", "sure"),
    [
        ("Engine 13, we're heading to Lake Road", True),
        ("Engine 13's headed to the call", True),
        ("Engine 13, we're heading to Oak Street", False),
        ("Engine 13, you're headed to 12 Lake Road", False),
        ("Engine 13 heading to 12 Lake Road", False),
        ("Is, Engine 13 en route.", False),
    ],
)
def test_heading_to_its_own_call_answers_it(parser, text, sure):
    assert answers(parser, text) == sure
