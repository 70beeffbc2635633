from dataclasses import replace

import pytest

from tests.recognition.sounded import hearing
from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.roster import Roster, Unit
from voice_dispatch.language.parser import Parser
from voice_dispatch.recognition.checks import signs
from voice_dispatch.recognition.checks.mending import mended, with_opening_number, without_echo
from voice_dispatch.recognition.checks.site_words import SiteWords
from voice_dispatch.recognition.head.placing import place

CALLSIGNS = ("Engine 15", "Engine 50", "Medic Engine 15", "Water Tender 18", "Truck 30")
SITE = SiteWords(CALLSIGNS, ())


@pytest.fixture(scope="module")
def read():
    return Parser(Roster(Unit(name, name) for name in CALLSIGNS), Agency()).read


@pytest.mark.parametrize(
    ("written", "heard", "expected"),
    [
        (
            "Order tender 18 responding.",
            "water tender eighteen responding",
            "Water Tender 18 responding.",
        ),
        ("Engine 50 on scene.", "engine fifteen on scene", "Engine 15 on scene."),
        ("Engine 15 on scene.", "engine fifteen not on scene", "Engine 15 not on scene."),
        ("Engine 15 on scene.", "is engine fifteen on scene", "Is Engine 15 on scene."),
        (
            "Engine 15 I've all, flat tire.",
            "engine fifteen available flat tyr",
            "Engine 15 available, flat tire.",
        ),
        ("Engine 15 not responding.", "engine fifteen     responding", None),
        ("Engine 16 responding.", "engine sixteen responding", None),
        ("Engine 15 responding.", "engine ninety six responding", None),
        ("Medic 8, medic 8.", "mayday mayday", None),
        ("It is on the sea wall.", "it is on the sea with", None),
    ],
)
def test_only_callsigns_and_reports_are_mended(read, written, heard, expected):
    sound = hearing(heard)
    own = SITE.vocabulary.read(sound)
    text = mended(read(written), place(written, sound), own, SITE.units, read)
    assert text == (expected or written)


def test_the_end_of_a_type_is_enough_where_the_start_was_lost(read):
    written, sound = "Luck 30 on scene.", hearing("uck thirty on scene").with_start_lost()
    own = SITE.vocabulary.read(sound)
    assert (
        mended(read(written), place(written, sound), own, SITE.units, read) == "Truck 30 on scene."
    )


@pytest.mark.parametrize("written", ["I'm clear.", "18, I'm clear."])
def test_a_number_that_opens_a_call_is_written_once(written):
    sound = hearing("eighteen im clear")
    whole = with_opening_number(place(written, sound), SITE.vocabulary.read(sound), sound)
    assert whole.text == "18, I'm clear."


def test_the_priming_is_not_left_at_the_end_but_a_faint_word_is():
    sound = hearing("truck thirty        ")
    assert without_echo(place("Truck 30 on scene.", sound), "Truck 73 on scene.") == "Truck 30"
    assert without_echo(place("Truck 30 cancelled.", sound), "on scene") == "Truck 30 cancelled."


def test_a_callsign_leads_only_by_as_much_as_a_number_off_the_roster_lets_it(read):
    reading = read("Truck 30")
    sound = hearing("truck thirty   ", {12: ("o", 1), 13: ("n", 1), 14: ("e", 1)})
    found = signs.of_callsign(reading.mentions[0], place(reading.text, sound), sound, SITE, reading)
    assert found.margin == 3  # over Truck 31


def test_an_is_that_the_decoder_set_off_with_a_comma_still_asks(read):
    reading, sound = read("Truck 30 en route"), hearing("is truck thirty en route")
    (mention,), (event,) = reading.mentions, reading.events
    asked = replace(
        reading, text="Is, Truck 30 en route", mentions=(replace(mention, span=(4, 12)),)
    )
    event = replace(event, span=(13, 21))
    assert signs.of_wording(event, asked, place(asked.text, sound), sound, asked).margin < 0


def test_a_faint_is_before_the_callsign_takes_the_reports_margin(read):
    reading = read("Truck 30 on scene")
    sound = hearing("   truck thirty on scene", {0: ("i", 0.5), 1: ("s", 1)})
    found = signs.of_wording(reading.events[0], reading, place(reading.text, sound), sound, reading)
    assert found.margin == 1.5


def test_a_sound_that_the_transcript_lacks_before_a_report_takes_its_margin(read):
    def margin(heard):
        reading, sound = read("Truck 30 on scene"), hearing(heard)
        placed = place(reading.text, sound)
        return signs.of_wording(reading.events[0], reading, placed, sound, reading).margin

    assert margin("truck thirty e on scene") < 0 < margin("truck thirty   on scene")


@pytest.mark.parametrize(
    ("written", "heard", "plain"),
    [("Dispatch", "dispatch", True), ("Dick", "dic", False), ("Dispatch", "medic", False)],
)
def test_a_plain_first_word_is_not_the_end_of_a_longer_callsign(read, written, heard, plain):
    reading = read(f"{written}, Engine 15 responding")
    sound = hearing(f"{heard} engine fifteen responding").with_start_lost()
    placed, longer = place(reading.text, sound), SITE.units["Medic Engine 15"]
    assert signs.opens_plainly(reading.mentions[0], longer, placed, sound) == plain


def test_a_command_and_its_benchmark_bear_each_other_out(read):
    written = "Oak demand from real quick."
    sound = hearing("oak conmand primary all clear", {6: ("m", 4)})
    text = mended(
        read(written), place(written, sound), SITE.vocabulary.read(sound), SITE.units, read
    )
    assert "command primary all clear" in text
