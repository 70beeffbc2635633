from dataclasses import replace

import pytest

from tests.recognition.sounded import hearing
from voice_dispatch.recognition.checks.alarm import with_alarm
from voice_dispatch.recognition.checks.site_words import SiteWords
from voice_dispatch.recognition.head.parts import load_head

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
