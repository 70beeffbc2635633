"""What is said as a call runs its course: command changing hands, a diversion, a cancellation."""

import zlib
from collections.abc import Iterable
from dataclasses import replace

from voice_dispatch.core.events import EMERGENCIES, STATUSES, Detail, Event
from voice_dispatch.language.doubts import Doubt, doubted
from voice_dispatch.language.grammar.lexicon import Lexicon
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import COMMAND, HOSPITAL, STATION, UNIT, Pause, split
from voice_dispatch.language.meanings.accountability import with_accountability
from voice_dispatch.language.names import places
from voice_dispatch.language.reading import Reading
from voice_dispatch.language.sentences.parties import Parties

_SUSPENDING = ("question", "condition", "wish", "not", "unsettled")
_CRY = {"mayday", "may", "day", "emergency", "traffic", "this", "is", "to", "dispatch", COMMAND}
_DIGESTS = 65_521  # so few that purged words cannot be worked out again from one
_SENT = (UNIT, STATION)


def with_course(
    line: MatchedLine, parties: Parties, lexicon: Lexicon, events: Iterable[Event]
) -> tuple[Event, ...]:
    found = with_accountability(line, parties, list(events))
    found = _with_diversion(line, parties, lexicon, _with_transfer(line, found))
    found = [
        _cancelled(line, parties, each) if each.type == "cancelled" else each for each in found
    ]
    found = [each for each in found if each.type != "emergency_over" or _is_told(line, each)]
    if not any(each.type in ("cancelled", "release", *STATUSES) for each in found):
        found += _cancelled_in_a_word(line)
    talk = line.first("rescue_talk")
    if talk and not any(each.type in (*EMERGENCIES, "emergency_over") for each in found):
        found.append(
            Event("rescue_talk", span=line.span(talk.start, talk.stop), rule="course.yaml")
        )
    return tuple(found)


def facts_of(reading: Reading) -> int:
    """A digest of what a cry for help says beside the cry and its callsigns; 0 for nothing.

    The board holds no words, and must still tell a repeat from a cry with new facts.
    """
    if not any(event.type in EMERGENCIES for event in reading.events):
        return 0
    spans = [mention.span for mention in reading.mentions]
    words = (w for w in split(reading.text) if not any(a <= w.start < b for a, b in spans))
    facts = sorted({word.spelling for word in words} - _CRY)
    return zlib.crc32(" ".join(facts).encode(errors="replace")) % _DIGESTS + 1 if facts else 0


def _places(line: MatchedLine, event: Event) -> range:
    inside = [
        at for at, word in enumerate(line.words) if event.span[0] <= word.start < event.span[1]
    ]
    return range(inside[0], inside[-1] + 1) if inside else range(0)


def _is_suspended(line: MatchedLine, phrase: range) -> bool:
    """Whether it is asked, wished, denied or put off."""
    opening, end = line.last_pause(phrase.start, 0), line.next_pause(phrase.stop, len(line))
    before = any(line.first(kind, opening, phrase.start) for kind in _SUSPENDING)
    after = any(line.first(kind, phrase.stop, end) for kind in ("condition", "later"))
    return before or after or line.pause(end) is Pause.QUESTION


def _is_told(line: MatchedLine, event: Event) -> bool:
    at = _places(line, event)
    asked = line.after(line.last_pause(at.start, 0), "asking") and at.start > 0
    return not (asked or line.pause(line.next_pause(at.stop, len(line))) is Pause.QUESTION)


def _with_transfer(line: MatchedLine, events: list[Event]) -> list[Event]:
    """Command that is handed on does not end."""
    if phrase := line.first("handing"):
        place = phrase.stop
    elif line.first("letting_go") and (phrase := line.first("taking_over")):
        place = phrase.start
    if phrase is None or all(word.key != COMMAND for word in line.words):
        return events
    kept = [event for event in events if event.type != "command_terminated"]
    taker = line.words[place].mention if line.key(place) == UNIT else None
    if taker is None or _is_suspended(line, phrase):
        return kept
    if any((each.type, each.unit) == ("command_established", taker.callsign) for each in kept):
        return kept
    span = line.span(phrase.start, max(phrase.stop, place + 1))
    event = Event(
        "command_transfer", None, {"units": (taker.callsign,)}, span=span, rule="course.yaml"
    )
    planned = line.first("will", line.last_pause(phrase.start, 0), phrase.start)
    kept = [each for each in kept if each.type != "command_established"]
    return [*kept, doubted(event, taker.doubt or (Doubt.PLAN if planned else None))]


def _with_diversion(
    line: MatchedLine, parties: Parties, lexicon: Lexicon, events: list[Event]
) -> list[Event]:
    """To a hospital it is a transport. To any other name, only the board knows if it is one."""
    phrase = line.first("diverting")
    if phrase is None or _is_suspended(line, phrase):
        return events
    targets = [at + 1 for at in range(phrase.stop, len(line)) if line.key(at) == "to"]
    start = targets[0] if targets else line.skip(phrase.stop, "is", "will", "aside")
    is_hospital = line.key(start) == HOSPITAL
    if is_hospital:
        # "The trauma center" has no name, and is still another hospital than the last.
        name: str | None = line.words[start].value or line.quote(start, start + 1)
    elif targets:
        name = places.destination(line, start - 1, len(line), lexicon)
    else:
        end = places.name_end(line, start, lexicon)
        end = line.after(end, "hospital") or end
        name = line.quote(start, end) if end > start and len(phrase) > 1 else None
    if not name:
        return events
    details: dict[str, Detail] = {"hospital": name}
    if any(event.type == "transporting" for event in events):
        return [
            replace(each, details={**each.details, **details})
            if each.type == "transporting"
            else each
            for each in events
        ]
    named = (at for at in (parties.caller, *range(phrase.start)) if at is not None)
    unit = next(filter(None, (line.words[at].mention for at in named)), None)
    carries = unit is not None and lexicon.role(unit.callsign) == "ambulance"
    event = Event(
        "transporting" if is_hospital and carries else "diversion",
        unit.callsign if unit else None,
        details,
        span=line.span(phrase.start, phrase.stop),
        rule="course.yaml",
    )
    ordered = Doubt.ORDER if line.key(phrase.start) == "divert" else None
    return [*events, doubted(event, (unit.doubt if unit else Doubt.NO_UNIT) or ordered)]


def _cancelled(line: MatchedLine, parties: Parties, event: Event) -> Event:
    """Whom a cancellation is for: the units after it, everyone, or else its own subject."""
    at = _places(line, event)
    objects = (
        [] if line.pause(at.stop) else [x for x in range(at.stop, len(line)) if line.key(x) == UNIT]
    )
    subjects = [
        x for group in parties.groups if group.listed for x in group.members if x < at.start
    ]
    # "Engine 4, cancel the call" is said to Engine 4, and cancels nobody else.
    addressed = line.key(at.start - 1) == UNIT and parties.caller != at.start - 1
    whole = "whole" in event.details and not addressed
    details: dict[str, Detail] = {}
    if line.first("the_others") and event.unit:
        details["held"] = (event.unit,)
    elif whole or line.first("everyone"):
        details["all_units"] = True
    elif objects or subjects:
        details["released"] = line.callsigns(objects or subjects)
    unit = None if subjects and not objects else event.unit
    event = replace(event, unit=unit, details=details)
    if not (details or unit):
        return doubted(event, Doubt.NO_UNIT)
    doubts = (word.mention.doubt for word in line.words if word.mention)
    vague = whole and event.unit and not line.first("everyone")
    return doubted(event, next(filter(None, doubts), Doubt.VAGUE if vague else None))


def _cancelled_in_a_word(line: MatchedLine) -> list[Event]:
    """As in "Medic 1, cancel". Never sure, since it may only take back what was last said."""
    orders = [
        phrase
        for phrase in line.phrases("told_to_cancel")
        if (line.pause(phrase.stop) or line.key(phrase.stop) == "and")
        and (line.pause(phrase.start) or line.key(phrase.start - 1) in _SENT)
    ]
    told = [phrase for phrase in line.phrases("told_of_cancelling") if line.key(0) == UNIT]
    for phrase in (*orders, *told):
        if _is_suspended(line, phrase):
            continue
        named = [at for at in range(phrase.start) if line.key(at) in _SENT]
        stations = [f"Station {line.words[at].value}" for at in named if line.key(at) == STATION]
        details: dict[str, Detail] = {"released": (*line.callsigns(named), *stations)}
        if line.first("everyone", 0, phrase.start):
            details = {"all_units": True}
        if all(details.values()):
            span = line.span(phrase.start, phrase.stop)
            event = Event("cancelled", None, details, span=span, rule="course.yaml")
            return [doubted(event, Doubt.VAGUE)]
    return []
