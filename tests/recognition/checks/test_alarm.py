from dataclasses import replace

import pytest

from tests.recognition.sounded import hearing
from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.roster import Roster
from voice_dispatch.language.parser import Parser
from voice_dispatch.recognition.checks.alarm import with_alarm, without_imagined
from voice_dispatch.recognition.checks.site_words import SiteWords
from voice_dispatch.recognition.head.parts import load_head
from voice_dispatch.recognition.head.placing import place

FLOORS = load_head().floors
WEAK = (FLOORS.mayday + FLOORS.mayday_hindered) / 2
TALK = "can you call me at the desk when you are back"


@pytest.mark.parametrize(
    ("words", "odds", "crowded", "alarms"),
    [
        (TALK, FLOORS.mayday, False, True),
        (TALK, WEAK, False, False),
        (TALK, WEAK, True, True),
        ("made", WEAK, False, True),
        ("he made a left", -9, False, False),
        ("made", FLOORS.mayday_hindered - 1, True, False),
    ],
)
def test_a_weak_alarm_is_enough_only_where_it_could_be_no_stronger(words, odds, crowded, alarms):
    sound = replace(hearing(words), mayday=odds, crowded=crowded)
    text = with_alarm(words, SiteWords((), ()).vocabulary.read(sound), sound, FLOORS)
    assert text == (f"Mayday! {words}" if alarms else words)


def test_a_weak_alarm_is_enough_if_the_speller_spelt_the_word():
    sound = replace(hearing(f"mayday {TALK}"), mayday=WEAK)
    own = SiteWords((), ()).vocabulary.read(sound)
    assert with_alarm("My God.", own, sound, FLOORS) == "Mayday! My God."


@pytest.mark.parametrize(
    ("heard", "events", "concerns"),
    [
        ("im traped and out of ar", ["mayday"], []),
        ("the inspection is on a tuesday", [], ["watch"]),
    ],
)
def test_peril_in_words_that_are_nothing_like_the_sound_is_only_watched(heard, events, concerns):
    reading = Parser(Roster(), Agency()).read("I'm trapped and out of air")
    reading = without_imagined(reading, place(reading.text, hearing(heard)), FLOORS)
    assert [event.type for event in reading.events] == events
    assert [concern.type for concern in reading.concerns] == concerns


@pytest.mark.parametrize("words", ["Emergency traffic", "Firefighter down"])
def test_such_a_watch_has_the_category_that_the_board_needs(words):
    reading = Parser(Roster(), Agency()).read(words)
    placed = place(words, hearing("the inspection is on a tuesday"))
    [watch] = without_imagined(reading, placed, FLOORS).concerns
    assert watch.details["category"]
