"""Whether a transmission holds a mayday.

The head's alarm is enough when it is strong. When it is weak, the decoder must have written the
word unprompted, or the speller spelt it; unless a weak alarm is all that there can be: under
another talker, whom the decoder follows, or when the key was let go at once.
"""

import re
from dataclasses import replace

from voice_dispatch.core.events import EMERGENCIES, WATCH, Event
from voice_dispatch.language.doubts import Doubt
from voice_dispatch.language.reading import Reading
from voice_dispatch.recognition.checks.mending import PLAIN
from voice_dispatch.recognition.head.network import Hearing
from voice_dispatch.recognition.head.parts import Floors
from voice_dispatch.recognition.head.placing import Placed

_MAYDAY = re.compile(r"\b(?:may[ -]?days?|maydey?|maday|meyday)\b", re.IGNORECASE)  # as parsed
_OTHER_DAY = re.compile(r"\b\w+day\b")
_SNATCHED_FRAMES = 65  # a second of sound, and its tail: too short for the word to come twice
_UNLIKE = 5  # times the misfit of a sure word. Nine in ten true phrases on real radio fit better
_ADDED = "Mayday!"


def spelt(own: Placed) -> bool:
    return any(word.text == "mayday" and own.misfit([word]) <= PLAIN for word in own.words)


def with_alarm(text: str, own: Placed, hearing: Hearing, floors: Floors) -> str:
    """A mayday that only the head heard goes before the words, and takes the place of none."""
    if _MAYDAY.search(text):
        heard = hearing.mayday >= floors.mayday_borne_out or spelt(own)
        return text if heard else _MAYDAY.sub("(unclear)", text)
    snatched = len(hearing.letters) - hearing.lost_frames <= _SNATCHED_FRAMES
    floor = floors.mayday_hindered if hearing.crowded or snatched or spelt(own) else floors.mayday
    if hearing.mayday >= floor and not _another_day(text, hearing):
        return f"{_ADDED} {text}".strip()
    return text


def unclaimed(reading: Reading) -> Reading:
    """For a mayday that lay under other words: the unit that they name may not be the caller."""
    events = tuple(
        replace(event, unit=None, runner_up=event.unit) if event.type == "mayday" else event
        for event in reading.events
    )
    return replace(reading, events=events)


def without_imagined(reading: Reading, placed: Placed, floors: Floors) -> Reading:
    """Peril in words that are nothing like the sound is only watched: static makes such words."""

    def imagined(event: Event) -> bool:
        words = placed.within(event.span)
        if event.type not in EMERGENCIES or not words or _MAYDAY.search(reading.text):
            return False
        return placed.misfit(words) > _UNLIKE * floors.misfit

    def watch(event: Event) -> Event:
        details = {"category": event.details.get("category", "help")}  # the grammar gives none
        return replace(event, type=WATCH, details=details, sure=False, doubt=Doubt.UNCLEAR.value)

    watches = [watch(event) for event in reading.events if imagined(event)]
    events = tuple(event for event in reading.events if not imagined(event))
    return replace(reading, events=events, concerns=(*reading.concerns, *watches[:1]))


def _another_day(text: str, hearing: Hearing) -> bool:
    """Whether decoder and speller both heard "payday" or the like, whole and not chanted."""
    days = _OTHER_DAY.findall(text.lower())
    once = bool(days) and len(set(days)) == len(days) == hearing.rough.count("day")
    cut = hearing.lost_frames and len(days) == 1 and text.lower().startswith(days[0])
    return once and not cut and all(day in hearing.rough for day in days)
