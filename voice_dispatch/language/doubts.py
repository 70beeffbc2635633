"""Why a callsign or an event is not sure, in the dispatcher's words."""

from dataclasses import replace
from enum import StrEnum
from typing import TypeVar

from voice_dispatch.core.events import Event
from voice_dispatch.language.reading import Mention

Heard = TypeVar("Heard", Event, Mention)


class Doubt(StrEnum):
    # About the unit. The rest of an exchange, or the radio's ID, can settle these.
    NO_UNIT = "no unit is named"
    SHORT = "only part of a callsign was heard"
    MENDED = "a word of the callsign only sounded right"
    GROUPING = "the callsign's number could be read another way"
    OFF_ROSTER = "the callsign is not on the roster"
    OTHER_AGENCY = "the callsign may be another agency's"
    MAYBE_CALLED = "the unit may only have been called or mentioned"
    # About the wording.
    LOOSE = "the words may be about someone else"
    VAGUE = "the wording is unclear"
    PLAN = "it may be a plan"
    QUESTION = "it may be a question"
    ORDER = "it may be an order"
    DRILL = "it may be a drill"
    DESTINATION = "the place may not be a hospital"
    UNDERSTOOD = '"clear" may only mean "understood"'
    ONLY_COPIED = "the unit copied the call, but did not say that it is responding"
    NOT_THERE = "the unit is still on its way"
    # About the sound, or the exchange.
    UNCLEAR = "the words were not heard clearly"
    FLOOR = "another unit may have spoken"
    MISREAD = "the read-back names another unit than the one that answered"
    OTHER_RADIO = "it came from another unit's radio"


ABOUT_WORDING = frozenset(
    (
        Doubt.LOOSE,
        Doubt.VAGUE,
        Doubt.PLAN,
        Doubt.QUESTION,
        Doubt.ORDER,
        Doubt.DESTINATION,
        Doubt.UNDERSTOOD,
        Doubt.ONLY_COPIED,
        Doubt.NOT_THERE,
    )
)
_LEFT_OVER = "also said: "
# What each doubt leaves of the confidence. It ranks suggestions; it is no measured probability.
_LEFT = 0.7


def doubted(heard: Heard, doubt: str | None) -> Heard:
    """With one more doubt, if there is one. The first is the one that is shown."""
    if doubt is None:
        return heard
    return replace(
        heard, sure=False, doubt=heard.doubt or str(doubt), confidence=heard.confidence * _LEFT
    )


def with_leftover(event: Event, words: str | None) -> Event:
    """Unsure, and showing the words beside it that were not understood, if there are any."""
    if words is None or _LEFT_OVER in (event.doubt or ""):
        return event
    doubt = "; ".join(filter(None, (event.doubt, _LEFT_OVER + words)))
    return replace(doubted(event, doubt), doubt=doubt)


def is_about_wording(doubt: str | None) -> bool:
    """Whether the doubt would remain if the unit were known, and every word surely heard."""
    return doubt in ABOUT_WORDING or _LEFT_OVER in (doubt or "")


def settled(event: Event) -> Event:
    """With its doubt lifted by other evidence."""
    if event.sure:
        return event
    return replace(event, sure=True, doubt=None, confidence=min(1.0, event.confidence / _LEFT))
