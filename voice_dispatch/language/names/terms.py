"""Joins the words that name one thing: a code, a unit, a station, a hospital or a command."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from voice_dispatch.language.grammar.lexicon import Lexicon
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import (
    CODE,
    COMMAND,
    HOSPITAL,
    NUMBER,
    STATION,
    UNIT,
    Word,
)
from voice_dispatch.language.names import digit_groups
from voice_dispatch.language.names.callsigns import Callsign

_NAME_WORDS = 3  # "Alma School Road Command", "Good Samaritan Regional Hospital"
_INITIALS = re.compile(r"[A-Z]{2,4}H|[A-Z]{1,3}MC")  # of a Hospital or a Medical Center
_SMALL_WORDS = ("is", "will", "speaker", "listener", "aside", "preposition", "article", "copy")
_COMMANDS = (COMMAND, "ic")


class _Term(NamedTuple):
    key: str
    value: str
    end: int


def with_codes(words: Sequence[Word], lexicon: Lexicon) -> list[Word]:
    """An agency's codes go first, so that "Engine 3 10-8" is no Engine 3108."""
    if not lexicon.code_rules:
        return list(words)
    joined: list[Word] = []
    place = 0
    while place < len(words):
        word, end = words[place], place + 1
        found = lexicon.codes.at(words, place)
        if found and _is_code(words, place, found[1], found[0], lexicon):
            code, end = found
            word = replace(word, key=CODE, value=code, end=words[end - 1].end)
        joined.append(word)
        place = end
    return joined


def _is_code(words: Sequence[Word], start: int, end: int, code: str, lexicon: Lexicon) -> bool:
    first = words[start]
    if first.key == NUMBER and start and not first.pause:
        way = lexicon.type_words.get(words[start - 1].key)
        if first.glue is not None or (way and not way.abbreviated and not way.misheard):
            return False
    if end < len(words) and not (after := words[end]).pause:
        if after.key == NUMBER:
            return after.glue is None
        if code.isdigit() and after.key not in lexicon.common:  # "962 Oak Street"
            return False
    return end - start > 1 or "-" not in code  # "108" is not "10-8"


def join_terms(line: MatchedLine, callsigns: Sequence[Callsign], lexicon: Lexicon) -> list[Word]:
    units = {callsign.start: callsign for callsign in callsigns}
    taken = {place for callsign in callsigns for place in range(callsign.start, callsign.end)}
    commanded = any(word.key in (*_COMMANDS, "incident") for word in line.words)
    terms: list[Word] = []
    place = 0
    while place < len(line):
        word, end = line.words[place], place + 1
        if callsign := units.get(place):
            word, end = replace(word, key=UNIT, mention=callsign.mention), callsign.end
        else:
            term = (
                _station(line, place, lexicon)
                or (_command(line, place, lexicon) if commanded else None)
                or _hospital(line, place, lexicon)
            )
            if term and taken.isdisjoint(range(place, term.end)):
                word, end = replace(word, key=term.key, value=term.value), term.end
        terms.append(word if end == place + 1 else replace(word, end=line.words[end - 1].end))
        place = end
    return terms


def _station(line: MatchedLine, place: int, lexicon: Lexicon) -> _Term | None:
    if not line.after(place, "station") or line.key(place + 1) != NUMBER or line.pause(place + 1):
        return None
    figure = digit_groups.after_type(line, place + 1, lexicon, lambda _: False)
    return _Term(STATION, figure.digits, figure.end) if figure else None


def _name_end(line: MatchedLine, start: int, lexicon: Lexicon) -> int:
    """The end of the words from here that can be a name."""
    limit = line.next_pause(start + 1, start + _NAME_WORDS)
    return next((at for at in range(start, limit) if not _is_name(line, at, lexicon)), limit)


def _is_name(line: MatchedLine, place: int, lexicon: Lexicon) -> bool:
    key = line.key(place)
    if key == NUMBER:  # "Highway 16", "5 Mile Road"
        return line.precedes(place, "highway") or line.follows(place + 1, "street")
    if key in ("", CODE, "incident", *_COMMANDS):
        return False
    numbered_road = line.after(place, "highway") and line.key(place + 1) == NUMBER
    if key not in lexicon.common or line.is_ending(place) or numbered_road:
        return True
    if line.follows(place + 1, "street") and line.after(place, "ordinal"):
        return True
    # Capitals make a name of a common word, as in "Front Street", unless every word has them.
    proper = line.capitalised(place) and line.capitalised(place + 1) and not line.pause(place)
    small = line.after(place, *_SMALL_WORDS) or line.claims.get(place)
    return proper and line.has_case and not small


def _command(line: MatchedLine, start: int, lexicon: Lexicon) -> _Term | None:
    if line.key(start) in _COMMANDS or line.after(start, "dispatcher") == start + 1:
        return None
    if line.key(start) == "incident":
        return _Term(COMMAND, "", start + 2) if line.key(start + 1) in _COMMANDS else None
    christened = line.precedes(start, "christening")  # "this will be the Oak Street incident"
    endings = (*_COMMANDS, "incident") if christened else _COMMANDS
    limit = line.next_pause(start + 1, start + _NAME_WORDS + 2)
    end = next((at for at in range(start + 1, limit) if line.key(at) in endings), None)
    if end is None:
        return None
    # After "establishing", any words are a name: "Fifth and Main".
    taken = line.precedes(start, "commanding") and not line.after(start, *_SMALL_WORDS)
    named = taken or _name_end(line, start, lexicon) == end or _is_a_title(line, start, end)
    return _Term(COMMAND, line.quote(start, end), end + 1) if named else None


def _is_a_title(line: MatchedLine, start: int, end: int) -> bool:
    """Capitals between two pauses are a name, however misheard: "Dispatch, Day 3 Command, "."""
    words = range(start, end + 1)
    titled = all(line.capitalised(at) or line.key(at) == NUMBER for at in words)
    small = any(
        line.after(at, *_SMALL_WORDS, "part word") or at in line.claims for at in words[:-1]
    )
    apart = start > 0 and line.pause(start) and line.pause(end + 1)
    return bool(line.has_case and titled and apart) and not small


def _hospital(line: MatchedLine, start: int, lexicon: Lexicon) -> _Term | None:
    if not line.before(start, "toward") and not lexicon.hospitals.at(line.words, start):
        return None
    term = _named_hospital(line, start + (line.key(start) == "the"), lexicon)
    # "Memorial Drive" and "St. Mary's School" are none.
    if term is None or line.follows(term.end, "street", "premises", "nature"):
        return None
    return None if digit_groups.street_end(line, term.end - 1, lexicon) else term


def _named_hospital(line: MatchedLine, start: int, lexicon: Lexicon) -> _Term | None:
    if listed := lexicon.hospitals.at(line.words, start):
        name, end = listed
        return _Term(HOSPITAL, name, end if line.pause(end) else line.skip(end, "hospital"))
    evident = _hospital_end(line, start, lexicon)
    if evident and evident == line.after(start, "hospital"):
        return _Term(HOSPITAL, "", evident)
    end = evident or _name_end(line, start, lexicon)
    heard = line.quote(start, end) if end > start else ""
    known = lexicon.hospital_like(heard) if heard else None
    cared = heard and _has_level_of_care(line, start, end)
    return _Term(HOSPITAL, known or heard, end) if known or evident or cared else None


def _has_level_of_care(line: MatchedLine, start: int, end: int) -> bool:
    """It is only said of a hospital: "to Highland Park, ALS", "BLS to Highland Park"."""
    said = line.after(end, "level_of_care") or line.before(start - 1, "level_of_care")
    # So is a patient, as in "going to Stroger with one". After "responding", that may be a crew.
    going = line.key(start - 2) in ("going", "heading", "headed") and line.capitalised(start)
    said = said or (going and line.after(end, "patient_aboard", "acuity"))
    return bool(said) and line.key(start - 1) == "to" and not line.first("street", start, end)


def _hospital_end(line: MatchedLine, start: int, lexicon: Lexicon) -> int:
    """The end of a name that shows itself to be a hospital's; else 0."""
    place, end = start, 0
    first = line.quote(start, start + 1) if start < len(line) else ""
    if line.has_case and _INITIALS.fullmatch(first):
        place = end = start + 1
    if line.after(start, "saint") and not line.pause(start + 1):
        place = end = start + 2
    while place <= start + _NAME_WORDS + 1 and (place == start or not line.pause(place)):
        kinds = ("hospital", "hospital_name") + (("hospital_ending",) if place > start else ())
        if known := line.after(place, *kinds):
            place = end = known
        elif _is_name(line, place, lexicon) and (
            not line.after(place, "street") or line.follows(place + 1, "hospital")
        ):
            end += end == place and line.is_ending(place)
            place += 1
        else:
            break
    return end
