"""Finds the callsigns among a transmission's words."""

from dataclasses import dataclass, replace
from functools import partial

from voice_dispatch.language.doubts import Doubt, doubted
from voice_dispatch.language.grammar.lexicon import Lexicon, TypeWord, squeezed
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import NUMBER, Pause
from voice_dispatch.language.names import digit_groups
from voice_dispatch.language.names.bare_numbers import BareNumber
from voice_dispatch.language.names.digit_groups import DISTINCT_DIGITS, Figure
from voice_dispatch.language.names.naming import BARE, Naming
from voice_dispatch.language.reading import Mention

_REMEMBERED = 8  # callsigns of the same transmission that a shortened one may mean
_LONGEST_LIST = 12  # units that are said number first, with no pause
_SHARING = 4  # types that may share one number


@dataclass(frozen=True, slots=True)
class Callsign:
    start: int
    end: int
    mention: Mention
    kind: str = BARE
    number: str = ""


class CallsignFinder:
    """Reads one line from left to right."""

    def __init__(self, line: MatchedLine, lexicon: Lexicon, assigned: frozenset[str]) -> None:
        self._line = line
        self._lexicon = lexicon
        self._naming = Naming(lexicon, assigned)
        self._found: list[Callsign] = []

    def find(self) -> list[Callsign]:
        place = 0
        while place < len(self._line):
            if self._line.key(place) == NUMBER:
                found = self._number_first(place) or self._bare(place)
            else:
                # The longer name wins: an alias "Medic" is not heard in "Medic Engine 11".
                readings = (self._named(place), self._typed(place), self._sharing_a_number(place))
                found = max(readings, key=lambda units: units[-1].end if units else 0)
            for callsign in found:
                start = (
                    self._found.pop().start if self._corrects(callsign.start) else callsign.start
                )
                self._found.append(replace(callsign, start=start))
            place = found[-1].end if found else place + 1
        return self._found

    def _corrects(self, place: int) -> bool:
        """Whether a callsign here takes the place of the last: "Engine 4, correction, 14"."""
        if not self._found:
            return False
        end = self._found[-1].end
        end += self._line.key(end) in ("or", "no")
        return end < place == self._line.skip(end, "correction")

    def _callsign(
        self, start: int, kind: str, figure: Figure, spelt: str | None = None
    ) -> Callsign:
        span = self._line.span(start, figure.end)
        mention = self._naming.mention(kind, figure, span, spelt=spelt)
        return Callsign(start, figure.end, mention, kind, figure.digits)

    def _named(self, start: int) -> list[Callsign]:
        """A name that only the roster knows: "Big Red", "Northfield Engine 5"."""
        line = self._line
        known = self._lexicon.roster_names.at(line.words, start)
        if known is None:
            return []
        callsign, end = known
        number = next((at for at in range(start, end) if line.key(at) == NUMBER), None)
        if number is None:
            goes_on = line.key(end) == NUMBER and not line.pause(end)
            return (
                [] if goes_on else [Callsign(start, end, Mention(callsign, line.span(start, end)))]
            )
        way = self._lexicon.type_words.at(line.words, start)
        if way and way[1] == number:
            return []  # a type and a number: the number may go on, or be none of a unit's
        figure = digit_groups.after_type(line, number, self._lexicon, lambda _: False)
        return (
            [self._callsign(start, BARE, figure, callsign)] if figure and figure.end == end else []
        )

    def _typed(self, start: int) -> list[Callsign]:
        line = self._line
        way, place = self._type_at(start)
        if way is None:
            return []
        place += line.key(place) == "number"
        figure = digit_groups.after_type(
            line, place, self._lexicon, partial(self._naming.knows, way.name)
        )
        if figure is None or not self._is_callsign(way, start, place, figure.end):
            return []
        spelt = self._lexicon.roster_names.get(squeezed(line.words[start : figure.end]))
        if way.misheard and not spelt:
            figure = replace(figure, mended=True)
        found = self._callsign(start, way.name, figure, spelt)
        return [replace(found, mention=doubted(found.mention, self._town_doubt(found)))]

    def _type_at(self, start: int) -> tuple[TypeWord | None, int]:
        line, lexicon = self._line, self._lexicon
        if known := lexicon.type_words.at(line.words, start):
            return known
        if line.key(start + 1) != NUMBER:
            return None, start
        word = line.key(start)
        plural = lexicon.type_words.get(word[:-1]) if word.endswith("s") else None
        if plural and not plural.abbreviated:
            return plural, start + 1
        figure = digit_groups.bare(line, start + 1, lexicon)
        other = line.before(
            start + 1, "numbered", "station", "street", "route", "premises", "nature"
        )
        if figure is None or other:
            return None, start
        like = lexicon.type_like(word, figure.digits) or self._new_type(start, figure)
        return (TypeWord(like, misheard=True) if like else None), start + 1

    def _new_type(self, start: int, figure: Figure) -> str | None:
        """A name before a short number that reports is a type, if someone else's: "Plow 16"."""
        line, word = self._line, self._line.key(start)
        if word in self._lexicon.own_names or len(figure.digits) >= DISTINCT_DIGITS:
            return None
        other = line.precedes(start + 1, "dispatcher", "third_party")
        named = word.isalpha() and word not in self._lexicon.common and not other
        reports = digit_groups.status_follows(line, figure.end) and not line.pause(start + 1)
        return word.title() if named and reports and line.capitalised(start) else None

    def _number_first(self, start: int) -> list[Callsign]:
        """As in "27 Engine" and "6 Truck", but not "send 1 engine" or "1402, Engine 5"."""
        line = self._line
        if not (first := self._type_after(start)):
            return []
        figure, kind, end = first
        place = end
        # In "7 engine 22 engine" each number leads; in "7 engine 22" the type does.
        for _ in range(_LONGEST_LIST):
            if line.key(place) != NUMBER or line.pause(place):
                break
            if following := self._type_after(place):
                place = following[2]
            elif not digit_groups.street_end(line, place + 1, self._lexicon):
                return []
        last = self._found[-1].end if self._found else None
        listed = last is not None and start == line.skip(last, "listing")
        known = self._naming.knows(kind, figure.digits)
        reports = digit_groups.status_follows(line, end)
        opens = line.pause(start) or line.precedes(start, "dispatcher", "copy", "introduction")
        led = line.precedes(start, "log", "is", "heralding") or line.key(start - 1) in (
            "from",
            "the",
            "number",
        )
        led = led or (known and line.key(start - 1) == "for")
        closed = (
            line.pause(end)
            or place > end
            or line.after(end, "listing", "sending", "heralding", "copy", "speaker", "listener")
            or line.key(end) in ("to", "from")
            or self._lexicon.type_words.at(line.words, end)
        )
        if figure.digits == "1":  # it may be a count
            fits = (opens and reports and last is None) or (
                known and (listed or start == 0) and (closed or reports)
            )
        else:
            fits = (opens or led or listed) and (reports or closed or known)
        if (
            not fits
            or line.after(end, "street")
            or (self._lexicon.types[kind].everyday and not (known and reports))
        ):
            return []
        found = self._callsign(start, kind, replace(figure, end=end))
        doubt = Doubt.GROUPING if figure.digits == "1" else None
        return [replace(found, mention=doubted(found.mention, doubt))]

    def _type_after(self, start: int) -> tuple[Figure, str, int] | None:
        """A number, the type that follows it, and where that ends."""
        line = self._line
        figure = digit_groups.leading(line, start)
        known = figure and self._lexicon.type_words.at(line.words, figure.end)
        if not (figure and known) or line.pause(figure.end):
            return None
        way, end = known
        if way.misheard:  # "engine is" is also "engine's"
            way, end = self._lexicon.type_words.get(line.key(figure.end)) or way, figure.end + 1
        care = line.after(figure.end, "level_of_care")  # "2 ALS" counts patients
        return None if way.abbreviated or way.misheard or care else (figure, way.name, end)

    def _sharing_a_number(self, start: int) -> list[Callsign]:
        """Each unit of "Engine and Medic 71" or "Engine, Truck and Medic 71"."""
        line, place = self._line, start
        sharing: list[tuple[int, str, int]] = []
        while len(sharing) < _SHARING and (known := self._lexicon.type_words.at(line.words, place)):
            way, end = known
            spelt_out = not way.abbreviated and not way.misheard
            officer = self._lexicon.types[way.name].role == "officer"  # "Chief and Engine 4"
            if not spelt_out or officer or line.precedes(place, "article", "describing"):
                break
            sharing.append((place, way.name, end))
            if line.key(end) == "and":
                last = self._typed(end + 1)
                return [
                    *(
                        self._callsign(at, kind, Figure(unit.number, stop))
                        for unit in last
                        for at, kind, stop in sharing
                    ),
                    *last,
                ]
            place = end
        return []

    def _is_callsign(self, way: TypeWord, start: int, number: int, end: int) -> bool:
        """Whether the words around a type and a number allow them to be a unit."""
        line, unit_type = self._line, self._lexicon.types.get(way.name)
        reports = digit_groups.status_follows(line, end)
        nature = line.before(number, "nature")  # "medical aid"
        described = line.precedes(start, "describing") or (nature and nature[0] < start)
        if line.pause(number):  # "Rescue, 18 on scene", but not "Chief, 2951 is on scene"
            plain = unit_type and unit_type.role != "officer" and not unit_type.everyday
            fits = plain and not (way.abbreviated or way.misheard or described)
            parted = line.pause(number) > Pause.COMMA and not line.pause(start)
            return bool(fits) and reports and not parted
        if described and not reports:
            return False
        if way.abbreviated:
            return self._is_abbreviation(start, number, reports=reports)
        opens = bool(line.pause(start)) or line.precedes(
            start, "dispatcher", "copy", "joint", "log"
        )
        listed = bool(self._found) and self._found[-1].end == start
        known = self._naming.knows(way.name, line.digits(number, end))
        if way.misheard:
            closed = line.pause(end) or self._lexicon.type_words.at(line.words, end)
            return reports or (
                (opens or listed) and bool(closed or (known and line.key(end) == NUMBER))
            )
        if unit_type and unit_type.everyday:
            led = line.key(start - 1) == "from" or (known and not line.precedes(start, "street"))
            return reports or opens or listed or led or line.capitalised(start)
        return True

    def _is_abbreviation(self, start: int, number: int, *, reports: bool) -> bool:
        """As in "E-13" and "WT 18", but not "show me 11", "a 911 call" or "apartment B2"."""
        line = self._line
        letters = line.quote(start, number)
        attached = line.words[number].glue is not None
        if reports:
            return attached or letters.isupper() or (len(letters) == 1 and letters != "a")
        placed = (
            line.after(start, "route")
            or line.precedes(start, "numbered")
            or line.words[start].glue is not None
        )
        return (attached or (letters.isupper() and letters != "A")) and not placed

    def _town_doubt(self, found: Callsign) -> Doubt | None:
        """A town before a callsign on the roster may mean the neighbours' unit of that name."""
        line, lexicon = self._line, self._lexicon
        town = line.key(found.start - 1)
        listed = found.mention.callsign in lexicon.callsigns  # and not mutual aid
        if not listed or line.pause(found.start) or not town.isalpha():
            return None
        ours = town in lexicon.own_names or town in found.mention.callsign.lower()
        ours = ours or (found.start == 1 and town in lexicon.scraps)
        other = town in lexicon.common or line.precedes(
            found.start, "dispatcher", "street", "heralding", "nature", "filler word"
        )
        return None if ours or other else Doubt.OTHER_AGENCY

    def _bare(self, start: int) -> list[Callsign]:
        line = self._line
        figure = digit_groups.bare(line, start, self._lexicon)
        if figure is None:
            return []
        last = self._found[-1] if self._found else None
        if last and last.kind and self._shares_type(last, start, figure):
            return [self._callsign(start, last.kind, figure)]
        known = self._naming.knows(BARE, figure.digits)
        if (
            last
            and last.kind
            and not known
            and digit_groups.street_follows(line, figure.end, self._lexicon)
        ):
            return []
        if not BareNumber(line, start, figure, self._lexicon).is_callsign(
            known=known,
            last_end=last.end if last else None,
            like_last=bool(last and not last.kind and len(last.number) == len(figure.digits)),
        ):
            return []
        for earlier in reversed(self._found[-_REMEMBERED:]):
            if earlier.number.endswith(figure.digits):  # said again, or shortened
                mention = replace(earlier.mention, span=line.span(start, figure.end))
                return [replace(earlier, start=start, end=figure.end, mention=mention)]
        # "Linden 740" may be a town's 740, or Engine 740.
        misheard = not (known or line.pause(start)) and self._lexicon.type_like(line.key(start - 1))
        return [self._callsign(start, BARE, replace(figure, mended=bool(misheard)))]

    def _shares_type(self, last: Callsign, start: int, figure: Figure) -> bool:
        """Whether a number has the type before it: "Engines 4, 5 and 6", "Engine 4, sorry, 14"."""
        line = self._line
        if self._corrects(start):
            return True
        elsewhere = self._naming.knows(BARE, figure.digits) and not self._naming.knows(
            last.kind, figure.digits
        )
        if len(figure.digits) > len(last.number) + 1 or elsewhere:
            return False
        if line.key(start - 1) == "and":
            return start == last.end + 1
        return start == last.end and digit_groups.list_goes_on(line, figure.end)
