"""Finds where a call is: an address, a crossing, a highway or a named building."""

from dataclasses import dataclass, replace
from enum import IntEnum

from voice_dispatch.language.grammar.lexicon import Lexicon
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import HOSPITAL, NUMBER, STATION, UNIT, Pause
from voice_dispatch.language.names import digit_groups

_NAME_WORDS = 3  # of a name that no capitals mark out
_TITLE_WORDS = 5  # "Doctor Martin Luther King Junior"
_HOUSE_DIGITS = 5
_HOUSE_GROUPS = 2 * _HOUSE_DIGITS  # said twice, digit by digit
_ROUTE_DIGITS = 3
_PARTS = 5  # "I-80, eastbound, at the Mill Road off-ramp"


class Kind(IntEnum):
    """From the plainest to the most doubtful."""

    ADDRESS = 0  # a house number and a street
    ROAD = 1  # a highway, two streets that cross, or a house number and a mere name
    STREET = 2
    CROSSING = 3  # two mere names: "Loma Alta and Sequoia"
    BUILDING = 4
    NAME = 5  # only its position or its capitals make it a place


@dataclass(frozen=True, slots=True)
class Place:
    text: str  # with its numbers in digits
    start: int
    end: int
    kind: Kind
    house: str = ""  # its number
    scattered: bool = False  # the number was put together across punctuation


def find_places(line: MatchedLine, start: int, end: int, lexicon: Lexicon) -> list[Place]:
    """Those that start between two words, in order."""
    finder, found, at = _PlaceFinder(line, lexicon), [], start
    while at < min(end, len(line)):
        if place := finder.place(at):
            found.append(place)
        at = place.end if place else at + 1
    return found


class _PlaceFinder:
    """A method named for a part of a place gives the end of the one that starts here, or 0."""

    def __init__(self, line: MatchedLine, lexicon: Lexicon) -> None:
        self._line = line
        self._lexicon = lexicon
        self._natures = {at: phrase for phrase in line.phrases("nature") for at in phrase}

    def place(self, start: int) -> Place | None:
        line = self._line
        if line.is_ending(start):
            return None
        if house := self._house(start):
            return house
        if line.key(start) == STATION and self._is_destination(start):
            return Place(f"Station {line.words[start].value}", start, start + 1, Kind.BUILDING)
        end, kind = self._part(start)
        if not end:
            return None
        for _ in range(_PARTS):
            further, other = self._next_part(end, kind)
            if not further:
                break
            end, kind = further, _together(kind, other)
        if kind is Kind.NAME and not self._stands_as_a_place(start, end):
            return None
        return Place(self._text(start, end), start, end, kind)

    def _is_destination(self, station: int) -> bool:
        """Not a station that is called: "County to Station 4"."""
        line = self._line
        called = station <= _NAME_WORDS and all(word.key != UNIT for word in line.words[:station])
        led = line.key(station - 1) in ("at", "to", "into") or line.precedes(station, "covering")
        return led and not called

    # --- House numbers ---

    def _house(self, start: int) -> Place | None:
        line = self._line
        if line.key(start) != NUMBER and not self._is_grid_letter(start):
            return None
        street = self._number_end(start)
        if not street or self._is_labelled(start):
            return None
        lettered = line.key(street - 1) != NUMBER or self._is_grid_letter(start)
        number, scattered = (
            (self._text(start, street), False) if lettered else self._house_number(start, street)
        )
        if not number:
            return None
        name = line.after(street, "block") or street
        counts = name == street and digit_groups.is_quantity(line, street)
        end, kind = self._route(name) or self._street(name, housed=True), Kind.ADDRESS
        if counts and (end != name + 2 or line.key(name) == "mile"):  # but "12 Family Lane"
            return None
        if not end:
            end, kind = self._unsuffixed(start, name, number), Kind.ROAD
        if not end or line.after(name, "acuity", "bound", "marker"):
            return None
        place = Place(f"{number} {self._text(street, end)}", start, end, kind, number)
        return replace(place, scattered=scattered)

    def _number_end(self, start: int) -> int:
        line, end = self._line, start
        while end < start + _HOUSE_GROUPS and (
            line.key(end) == NUMBER or self._is_grid_letter(end)
        ):
            if line.words[end].glue == ":" and line.follows(end + 1, "measure"):
                return 0
            if end > start and self._numbers_a_street(end):
                break
            end += 1
        attached = len(line.key(end)) == 1 and line.words[end].glue is not None  # "12B"
        return end + attached

    def _numbers_a_street(self, at: int) -> bool:
        """As the words do in "twenty-first Street" and "927 Five Points Road"."""
        line = self._line
        if line.key(at) != NUMBER or not line.quote(at, at + 1).isalpha():
            return False
        tens = len(line.words[at].value) == 2 and line.words[at].value.endswith("0")
        return line.quote(at - 1, at).isdigit() or (tens and line.follows(at + 1, "ordinal"))

    def _is_grid_letter(self, at: int) -> bool:
        """As in the rural "N56 W24800"."""
        line = self._line
        numbered = line.key(at + 1) == NUMBER and line.words[at + 1].glue == ""
        return numbered and line.key(at) in ("n", "s", "e", "w")

    def _is_labelled(self, start: int) -> bool:
        """Whether the number is that of a room, a box or the like, or the end of another."""
        line = self._line
        leads = line.precedes(start, "preposition", "article", "is", "locating")
        leads = leads or line.key(start - 2) == "the"  # "smoke in the building 430 Oak Street"
        if line.precedes(start, "numbered") and not leads:
            return not (line.precedes(start, "nature") or line.key(start - 1) == "call")
        return line.words[start].glue is not None and line.key(start - 1) == NUMBER

    def _house_number(self, start: int, end: int) -> tuple[str, bool]:
        """Its digits, and whether they lay across punctuation. Nothing, if it starts later."""
        line = self._line
        digits = line.digits(start, end)
        for middle in range(start + 1, end):
            half = line.digits(start, middle)
            # "Twelve twelve" is 1212, but "347, 3-4-7" and "12, 1-2" are said twice.
            if half * 2 == digits and (len(half) > 2 or middle - start != end - middle):
                return half, False
        scattered = line.next_pause(start + 1, end) < end
        groups = [word.value for word in line.words[start:end]]
        timed = any(word.glue == ":" for word in line.words[start:end])
        apart = scattered and (timed or max(map(len, groups)) > _ROUTE_DIGITS)
        if len(digits) > _HOUSE_DIGITS or apart or digits.startswith("0"):
            return "", False
        return digits, scattered

    def _unsuffixed(self, start: int, name: int, number: str) -> int:
        """A street with no "Street": "318 Gavin", "200 North Main", "900 North 400 East"."""
        line = self._line
        first = name + bool(line.after(name, "compass") and not line.pause(name + 1))
        if line.after(name, "compass") and line.key(name + 1) == NUMBER:
            grid = self._number_end(name + 1)
            return grid + 1 if line.after(grid, "compass") else 0
        end = self._name(first) or self._name(name)
        parted = line.pause(name) and not (len(number) > 2 and line.capitalised(name))
        timed = any(word.glue == ":" for word in line.words[start:name])
        vouched = len(number) > 1 or line.capitalised(name) or line.precedes(start, "preposition")
        return end if vouched and not parted and not timed else 0

    # --- The parts of other places ---

    def _part(self, start: int) -> tuple[int, Kind]:
        if end := self._highway(start) or self._marker(start):
            return end, Kind.ROAD
        street, building = self._street(start), self._building(start)
        if street or building:
            return (street, Kind.STREET) if street >= building else (building, Kind.BUILDING)
        return self._name(start), Kind.NAME

    def _next_part(self, end: int, kind: Kind) -> tuple[int, Kind]:
        line = self._line
        if line.pause(end) > Pause.COMMA:
            return 0, kind
        joint = line.after(end, "crossing") or end
        start = joint + (line.key(joint) == "the")
        if further := self._marker(start) or line.after(start, "bound"):
            return further, Kind.ROAD
        if joint == end or self._house(start):
            return 0, kind
        further, other = self._part(start)
        if not further and kind is Kind.ROAD and line.key(start) == NUMBER:  # "Route 9 and 20"
            closed = line.pause(start + 1) or line.after(start + 1, "no_name")
            return (start + 1 if closed and line.key(end) == "and" else 0), kind
        if kind is Kind.NAME and line.key(end) != "and":
            # In "hemorrhage at Mill Street", the first is the nature.
            named = self._is_titled(end - 1) and not line.pause(end) and other is not Kind.BUILDING
            return (further if named else 0), other
        if line.key(end) in ("to", "from") and kind is not Kind.ROAD:
            return 0, kind
        return further, other

    def _street(self, start: int, *, housed: bool = False) -> int:
        line = self._line
        pointed = line.after(start, "compass") and line.pause(start + 1) <= Pause.COMMA
        end = (pointed and self._suffixed(start + 1, housed=True)) or self._suffixed(
            start, housed=housed
        )
        if not end:
            return 0
        while line.follows(end, "street") and end < start + _TITLE_WORDS:  # "Canyon Road"
            end += 1
        return self._with_compass(end)

    def _suffixed(self, start: int, *, housed: bool) -> int:
        """After a house number, any words up to "Street" are its name."""
        line = self._line
        for at in range(start, start + _TITLE_WORDS + 1):
            stray = housed and line.pause(at) == Pause.COMMA and line.capitalised(at)
            if at > start and line.after(at, "street") and (stray or not line.pause(at)):
                return 0 if self._route(at) and not housed else at + 1
            long = at - start >= _NAME_WORDS and not (line.capitalised(at) or line.is_ending(at))
            if long or (at > start and line.pause(at)):
                break
            if line.key(at) == NUMBER and self._is_numbered(at, first=at == start, housed=housed):
                continue
            last = line.follows(at + 1, "plain_street")
            if not (self._is_word(at) if housed or last else self._is_name(at)):
                break
        return 0

    def _is_numbered(self, at: int, *, first: bool, housed: bool) -> bool:
        """Whether a number is part of a street's name: "6 Mile Road", "West 42 Street"."""
        line = self._line
        if first and line.key(at + 1) == "mile":
            return True
        spelt = first and line.quote(at, at + 1).isalpha()
        return housed and (spelt or line.follows(at + 1, "street", "ordinal"))

    def _with_compass(self, end: int) -> int:
        line = self._line
        relative = line.key(end + 1) in ("of", "side", "bound")
        return end + (line.follows(end, "compass") and not relative)

    def _route(self, start: int) -> int:
        """A numbered or lettered road: "I-80", "State Route 19 South", "County Road K"."""
        line = self._line
        number = line.after(start, "highway", "route")
        if not number or line.pause(number) or line.claims.get(start - 1):  # "en route 1402"
            return 0
        if line.key(number) != NUMBER:
            letters = len(line.key(number)) in (1, 2) and line.quote(number, number + 1).isupper()
            return number + 1 if letters and line.has_case and len(line.key(start)) > 2 else 0
        end = self._route_number_end(number)
        counts = digit_groups.is_quantity(line, end) and not line.after(end, "marker")
        spoken_to = line.key(start) == "us" and not line.capitalised(start)  # "give us 5"
        if (counts and len(line.key(start)) <= 2) or (spoken_to and line.precedes(start, "log")):
            return 0
        return self._with_compass(end)

    def _route_number_end(self, start: int) -> int:
        line, end = self._line, start + 1
        while line.key(end) == NUMBER and not line.pause(end):
            if line.words[end].glue is None and len(line.digits(start, end + 1)) > _ROUTE_DIGITS:
                break
            end += 1
        return end

    def _highway(self, start: int) -> int:
        line = self._line
        if bound := line.after(start, "bound"):
            road = bound + (line.key(bound) == "on")
            road += line.key(road) == "the"
            if line.key(road) == NUMBER:
                return self._route_number_end(road)
            return self._route(road) or self._street(road) or self._name(road)
        if line.key(start) == NUMBER:  # "101 southbound", "on the 405"
            end = self._route_number_end(start)
            known = line.precedes(start, "the_road") and not digit_groups.is_quantity(line, end)
            return line.after(end, "bound", "motorway") or (end if known else 0)
        return self._route(start) or line.after(start, "motorway")

    def _marker(self, start: int) -> int:
        """A point on a highway: "mile marker 42", "the 42 mile marker", "the off-ramp"."""
        line = self._line
        if line.key(start) == NUMBER:
            return line.after(self._route_number_end(start), "marker")
        end = line.after(start, "marker", "exit")
        if end and line.key(end) == NUMBER and not line.pause(end):
            return self._route_number_end(end)
        return line.after(start, "ramp")

    def _building(self, start: int) -> int:
        """A name that ends in what it is, "Sunrise Nursing Home", or "the library"."""
        line, end = self._line, 0
        if line.key(start) == HOSPITAL:
            return start + 1
        definite = line.key(start - 1) == "the" and line.precedes(start - 1, "locating")
        for at in range(start, line.next_pause(start + 1, start + _TITLE_WORDS)):
            if line.after(at, "premises", "hospital", "landmark") and at not in self._natures:
                end = at + 1 if at > start or definite else 0
            elif definite and at == start and self._is_word(at):
                continue
            elif not self._is_name(at) or (end and not self._is_titled(at)):
                break
        return end

    def _name(self, start: int) -> int:
        line, end = self._line, start
        while self._is_name(end) and (end == start or not line.pause(end)):
            titled = self._is_titled(end) or line.is_ending(end)
            if end - start >= (_TITLE_WORDS if titled else _NAME_WORDS):
                break
            if end > start and self._is_titled(start) and not titled:
                break
            end += 1
        return end if end > start else 0

    def _stands_as_a_place(self, start: int, end: int) -> bool:
        line = self._line
        led = line.precedes(start - (line.key(start - 1) == "the"), "locating")
        return led or (all(map(self._is_titled, range(start, end))) and bool(line.pause(start)))

    # --- Words ---

    def _is_word(self, at: int) -> bool:
        line, key = self._line, self._line.key(at)
        if not key or key.startswith("{"):
            return key == HOSPITAL
        return line.is_ending(at) or not line.after(at, "no_name")

    def _is_name(self, at: int) -> bool:
        line = self._line
        if not self._is_word(at) or line.after(at, "bound", "marker") or self._route(at):
            return False
        if nature := self._natures.get(at):  # but "Fall Creek"
            return self._is_titled(nature.stop) and not line.pause(nature.stop)
        common = line.key(at) in self._lexicon.common and not line.after(at, "ordinal")
        common = common or bool(line.after(at, "informing", "calling_off", "directing", "stating"))
        return not common or self._is_titled(at) or line.is_ending(at)

    def _is_titled(self, at: int) -> bool:
        """Whether a word has a capital that no full stop accounts for."""
        line = self._line
        return line.has_case and line.capitalised(at) and line.pause(at) <= Pause.COMMA

    def _text(self, start: int, end: int) -> str:
        line, text = self._line, ""
        for at in range(start, end):
            word = line.words[at]
            if line.is_ending(at):
                continue
            gap = line.text[line.words[at - 1].end : word.start] if at > start else ""
            if word.pause and at > start:
                gap = " "
            elif word.key == NUMBER == line.key(at - 1) and gap != ".":
                gap = ""
            text += gap + (word.value if word.key == NUMBER else line.quote(at, at + 1))
        return text


def _together(kind: Kind, other: Kind) -> Kind:
    if Kind.ROAD in (kind, other) or Kind.STREET in (kind, other):
        return Kind.ROAD
    return Kind.BUILDING if Kind.BUILDING in (kind, other) else Kind.CROSSING
