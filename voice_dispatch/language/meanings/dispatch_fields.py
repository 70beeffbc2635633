"""The fields of what may be a dispatch: who goes, where, and to what.

An automated voice says them all twice, and a recogniser seldom spoils both copies alike.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, groupby

from rapidfuzz.fuzz import ratio

from voice_dispatch.language.grammar.lexicon import Lexicon
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import CODE, NUMBER, STATION, UNIT
from voice_dispatch.language.names.locations import Kind, Place, find_places
from voice_dispatch.language.reading import Mention
from voice_dispatch.language.sentences.parties import Group, Parties

MOVE_UP = "move up"  # the nature of a dispatch to cover a station
SHORTEST_REPEAT = 10  # words: a unit, a number, a street and a nature, twice
_LONGEST = 200  # words that are read; a second alarm, said twice, has about half as many
_NATURE_WORDS = 6
_SAME_PLACE = 70  # RapidFuzz ratio of two hearings of one address
_NO_NATURE = ("sending", "copy", "heralding", "bound")


@dataclass(frozen=True, slots=True)
class Fields:
    members: tuple[int, ...]  # where the units and stations that are sent stand in the line
    doubt: str | None  # about one of their callsigns
    order: range | None  # "respond", or the like
    place: Place | None
    copies: tuple[Place, ...]  # each hearing of it
    nature: str | None
    repeated: bool  # the units and the place are said twice
    opening_end: int  # by here, units and a place have both been named
    stands_alone: bool  # the place is a field of its own, and no part of a sentence
    placed: frozenset[int]

    @property
    def first_place(self) -> Place | None:
        return self.copies[0] if self.copies else None

    def in_a_place(self, at: int) -> bool:
        return at in self.placed


def read(line: MatchedLine, parties: Parties, lexicon: Lexicon) -> Fields:
    places = find_places(line, 0, _LONGEST, lexicon) or _unmarked(line, parties, lexicon)
    ranked = sorted(places, key=lambda place: _rank(line, place))
    copies = [place for place in places if _is_copy(place, ranked[0])]
    plain = (p for p in places if p in copies or p.kind <= Kind.STREET or _is_written(line, p))
    placed = frozenset(at for place in plain for at in _words(place))
    groups = [group for group in parties.groups if group.start < _LONGEST]
    named = list(_sent(line, groups, placed, lexicon))
    if copies and named and named[0] < copies[-1].start:
        # What only sounds like a unit, after the place, is more likely "track 9" or the time.
        named = [at for at in named if at < copies[-1].start or not _is_a_guess(line, at, lexicon)]
    repeated = _is_repeated(line, named, copies, lexicon)
    best = _best_copy(line, copies) if copies else None
    members = _mended(line, named, best.house, lexicon) if best and repeated else named
    order = _order(line, copies[0].end if copies else len(line), named)
    first = copies[0] if copies else None
    opening_end = max(first.end if first else len(line), named[0] + 1 if named else 0)
    return Fields(
        tuple(members),
        _doubt(line, members),
        order,
        best,
        tuple(copies),
        MOVE_UP if _is_a_move_up(line, first) else _nature(line, groups, placed, lexicon),
        repeated,
        opening_end,
        stands_alone=first is not None and _stands_alone(line, first),
        placed=placed,
    )


def _is_repeated(
    line: MatchedLine, named: Sequence[int], copies: Sequence[Place], lexicon: Lexicon
) -> bool:
    """Whether the place comes twice, and so does a unit, or at least its type or number."""
    callsigns = line.callsigns(named)
    stamped = copies and copies[0].house and named and line.first("time_stamp", named[-1])
    again = (at for at in named[1:] if line.callsigns([at]) == callsigns[:1])
    if stamped and any(at < copies[-1].start for at in again):
        return True  # one copy of the place is past reading
    if len(copies) < 2 or not named:
        return False
    typed = any(
        at in named or line.words[at].value in callsigns or _is_a_type(line, at, lexicon)
        for at in range(copies[0].end, copies[-1].start)
    )
    return typed and (named[0] < copies[0].start or named[-1] >= copies[-1].end)


def _is_a_type(line: MatchedLine, at: int, lexicon: Lexicon) -> bool:
    way = lexicon.type_words.get(line.key(at))
    return way is not None and not way.abbreviated and not way.misheard


def _words(place: Place) -> range:
    return range(place.start, place.end)


def _stands_alone(line: MatchedLine, place: Place) -> bool:
    return bool(line.pause(place.start)) or line.key(place.start - 1) in (UNIT, STATION)


def _order(line: MatchedLine, place_end: int, members: Sequence[int]) -> range | None:
    """The first order, unless it is only in a remark: "police will respond"."""
    for phrase in line.phrases("sending", 0, _LONGEST):
        subject = phrase.start
        while link := line.before(subject, "will", "order", "is", "aside"):
            subject = link[0]
        theirs = not {subject - 1, phrase.start, phrase.stop}.isdisjoint(members)
        if theirs or not (
            line.precedes(subject, "third_party") or _is_remark(line, phrase, place_end)
        ):
            return phrase
    return None


def _is_remark(line: MatchedLine, order: range, place_end: int) -> bool:
    return order.start >= place_end and line.follows(place_end, "stating")


# --- Where ---


def _unmarked(line: MatchedLine, parties: Parties, lexicon: Lexicon) -> list[Place]:
    """With no capitals, only its turn shows a name: "medic 12 amtrak platform unconscious"."""
    nature = line.first("nature", 0, _LONGEST)
    if not (nature and parties.groups) or line.first("stating"):
        return []
    start = parties.groups[0].end
    named = any(line.key(at) not in lexicon.common for at in range(start, nature.start))
    spoken_of = line.after(start, "third_party", "copy")
    fits = named and not spoken_of and nature.start - start <= _NATURE_WORDS
    return [Place(line.quote(start, nature.start), start, nature.start, Kind.NAME)] if fits else []


def _rank(line: MatchedLine, place: Place) -> tuple[bool, bool, bool, bool, Kind]:
    """The least is the call's own place. Capitals tell "Elm and Oak" from "cuts and bruises"."""
    described = not place.house and line.precedes(place.start, "describing_it")
    grid = place.kind > Kind.ADDRESS and line.first("time_stamp", 1, place.start)
    aside = described or grid or line.before(place.start, "cross_street")
    written = _is_written(line, place) or (
        line.capitalised(place.start) and place.kind is Kind.NAME
    )
    numbered = any(line.key(at) == NUMBER for at in _words(place))
    led = line.precedes(place.start - (line.key(place.start - 1) == "the"), "locating")
    doubtful = place.kind is Kind.NAME or (place.kind is Kind.CROSSING and not (led or written))
    return bool(aside), place.kind > Kind.ADDRESS, doubtful, not (written or numbered), place.kind


def _is_written(line: MatchedLine, place: Place) -> bool:
    """Whether it has a name's capitals. A lone word may owe its capital to the recogniser."""
    marked = (line.capitalised(at) or line.key(at)[0].isdigit() for at in _words(place)[1:])
    return place.kind is not Kind.NAME and any(marked)


def _is_copy(place: Place, best: Place) -> bool:
    if place is best:
        return True
    same_house = len(place.house) > 1 and place.house == best.house
    one, other = (p.text.lower().removeprefix(p.house) for p in (place, best))
    return same_house or ratio(one, other) >= _SAME_PLACE


def _best_copy(line: MatchedLine, copies: Sequence[Place]) -> Place:
    """The best hearing of the street, with the best hearing of the house number."""
    street = min(copies, key=lambda place: _rank(line, place))
    numbered = [place for place in copies if place.house]
    if len(numbered) < 2 or not street.house:
        return street

    def merit(place: Place) -> tuple[int, bool, bool, bool, bool]:
        others = [other.house for other in numbered if other is not place]
        # A callsign before it takes a number's first digits, or lends it its own.
        unit = line.words[place.start - 1].mention if place.start else None
        clipped = any(other.endswith(place.house) and other != place.house for other in others)
        whole = line.words[place.start].value == place.house
        return others.count(place.house), not clipped, not place.scattered, whole, unit is None

    house = max(numbered, key=merit).house
    return replace(street, text=house + street.text.removeprefix(street.house), house=house)


# --- Who ---


def _sent(
    line: MatchedLine, groups: Sequence[Group], placed: frozenset[int], lexicon: Lexicon
) -> Iterator[int]:
    """The units that are listed or called, and not those that are only spoken of."""
    typed = any(_is_typed(line.words[at].mention) for group in groups for at in group.members)
    found = spelt_out = False
    for group in groups:
        if not _is_called(line, group, first=not found):
            continue
        for at in group.members:
            mention = line.words[at].mention
            listed = mention is None or mention.callsign in lexicon.callsigns
            # A time looks like a bare callsign, and a door or a channel like "Unit 4" or "A7".
            stray = not listed and (
                (typed and not _is_typed(mention)) or (spelt_out and _may_be_a_label(line, at))
            )
            if not stray and at not in placed and not line.is_ending(at + 1):
                found = True
                spelt_out |= not _may_be_a_label(line, at)
                yield at


def _is_a_guess(line: MatchedLine, at: int, lexicon: Lexicon) -> bool:
    mention = line.words[at].mention
    return mention is not None and mention.mended and mention.callsign not in lexicon.callsigns


def _is_typed(mention: Mention | None) -> bool:
    return mention is None or not mention.callsign[0].isdigit()


def _may_be_a_label(line: MatchedLine, at: int) -> bool:
    said = line.quote(at, at + 1).lower()
    return said.startswith(("unit", "car number")) or sum(map(str.isalpha, said)) == 1


def _is_called(line: MatchedLine, group: Group, *, first: bool) -> bool:
    if line.follows(group.end, "district") or line.precedes(group.start, "instead_of"):
        return False
    if group.spoken_of:
        wanted = line.precedes(group.start, "wanting")
        return wanted or (first and line.key(group.start - 1) in ("for", "to"))
    following = line.skip(group.end, "is", "will", "aside", "listener", "order")
    if line.after(group.end, "calling_off") or line.after(following, "calling_off"):
        return first and not any(word.key == UNIT for word in line.words[group.end :][:_LONGEST])
    events = {event for claim in line.claims.get(following, ()) for event in claim.rule.events}
    reports = events - {"responding"} or line.follows(group.end, "stating")
    sent = line.after(group.end, "sending") or line.after(following, "sending")
    if sent or not reports or line.pause(group.end):
        return True
    return first and not line.first("sending", group.end)


def _mended(line: MatchedLine, members: Sequence[int], house: str, lexicon: Lexicon) -> list[int]:
    """Without each callsign that is only a worse hearing of one in the other copy."""
    heard = {m.callsign: m for at in members if (m := line.words[at].mention)}
    counts = [m.callsign for at in members if (m := line.words[at].mention)]
    once = [mention for callsign, mention in heard.items() if counts.count(callsign) == 1]
    worse = {_worse(one, other, house, lexicon) for one, other in combinations(once, 2)}
    return [at for at in members if not worse.intersection(line.callsigns([at]))]


def _worse(one: Mention, other: Mention, house: str, lexicon: Lexicon) -> str | None:
    """Which of two callsigns to give up, if they are two hearings of one."""
    (kind, _, number), (other_kind, _, other_number) = (
        mention.callsign.rpartition(" ") for mention in (one, other)
    )
    if kind != other_kind and number != other_number:
        return None
    if one.on_roster != other.on_roster:
        return other.callsign if one.on_roster else one.callsign
    if kind != other_kind:
        return next((m.callsign for m in (one, other) if m.mended and not lexicon.has_roster), None)
    longer, shorter = (one, other) if len(number) > len(other_number) else (other, one)
    rest = longer.callsign.removeprefix(shorter.callsign)
    runs_on = house.startswith(rest) and not lexicon.has_roster
    return longer.callsign if runs_on else None  # it has run on into the house number


def _doubt(line: MatchedLine, members: Sequence[int]) -> str | None:
    """One clear hearing of a callsign is enough."""
    mentions = [mention for at in members if (mention := line.words[at].mention)]
    clear = {mention.callsign for mention in mentions if mention.sure}
    return next((m.doubt for m in mentions if m.callsign not in clear), None)


# --- What ---


def _is_a_move_up(line: MatchedLine, place: Place | None) -> bool:
    return bool(place and line.key(place.start) == STATION and line.first("covering"))


def _nature(
    line: MatchedLine, groups: Sequence[Group], placed: frozenset[int], lexicon: Lexicon
) -> str | None:
    """The words that are left over. Those that follow "for a", or are known, come first."""
    for phrase in line.phrases("nature", 0, _LONGEST):
        if phrase.start not in placed and not line.precedes(phrase.start, "denial"):
            aged = line.key(phrase.start) == NUMBER  # "a 60-year-old"
            return "medical" if aged else line.quote(phrase.start, phrase.stop).lower()
    for word in line.words[:_LONGEST]:
        if word.key == CODE and (meaning := lexicon.code_rules[word.value].details.get("meaning")):
            return meaning
    taken = set(placed).union(*(range(group.start, group.end) for group in groups))
    taken.update(
        at for kind in _NO_NATURE for each in line.phrases(kind, 0, _LONGEST) for at in each
    )
    taken.update(range(line.skip(0, "dispatcher")))
    runs = [trimmed for run in _runs(line, taken) if (trimmed := _trimmed(line, run))]
    if not runs:
        return None
    best = max(
        runs,
        key=lambda run: (
            line.precedes(run.start, "describing_it"),
            not all(map(line.capitalised, run)),  # a town
        ),
    )
    return line.quote(best.start, min(best.stop, best.start + _NATURE_WORDS)).lower()


def _runs(line: MatchedLine, taken: set[int]) -> Iterator[range]:
    """The stretches of words between pauses that no other field has."""
    starts, start = [], 0
    for at in range(min(len(line), _LONGEST)):
        start = at if line.pause(at) or at - 1 in taken else start
        starts.append(None if at in taken else start)
    for first, run in groupby(starts):
        if first is not None:
            yield range(first, first + len(list(run)))


def _trimmed(line: MatchedLine, run: range) -> range:
    """Without small words, a time, a room, a box or the like at either end."""
    start, stop = run.start, run.stop
    start = next((at + 1 for at in run if line.key(at) == "for" and at + 1 < stop), start)
    while start < stop and _is_filler(line, start):
        start += 1
    while start < stop and _is_filler(line, stop - 1):
        stop -= 1
    return range(start, stop)


def _is_filler(line: MatchedLine, at: int) -> bool:
    if line.key(at) == NUMBER:
        return line.key(at + 1) == "hours" or not line.follows(at + 1, "measure")
    labels = line.after(at, "numbered") and (
        line.key(at + 1) == NUMBER or len(line.key(at + 1)) == 1
    )
    lettered = len(line.key(at)) == 1 and line.precedes(at, "numbered")
    return bool(labels or lettered or line.after(at, "no_name")) or line.key(at) == "hours"
