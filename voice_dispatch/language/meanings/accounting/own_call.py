"""The words of a line that name a unit's own call, by its place or its nature."""

from collections.abc import Iterator, Sequence

from voice_dispatch.agency.conditions import phrases_in
from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.roster import name_key
from voice_dispatch.core.events import Call
from voice_dispatch.language.grammar.lexicon import Lexicon, sound_alike
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import CODE, NUMBER, Word, split
from voice_dispatch.language.names import places

_ADDRESS_WORDS = 14
_COMPASS = {"n": "north", "s": "south", "e": "east", "w": "west"}
_COMPASS |= {a + b: _COMPASS[a] + _COMPASS[b] for a in "ns" for b in "ew"}
_MANY_NATURES = "medical"  # the other types' names are synonyms: "MVA" and "crash"


class OwnCall:
    """Where the call's place or nature is not known, any address or nature may be its own."""

    def __init__(
        self, line: MatchedLine, call: Call | None, lexicon: Lexicon, agency: Agency
    ) -> None:
        self._line = line
        self._call = call or Call(frozenset())
        self._lexicon = lexicon
        self._agency = agency
        self._type_names = {name_key(n) for names in agency.incident_types.values() for n in names}
        self._streets = {way[0] for way in lexicon.grammar.kinds["street"]}

    def spans(self, natures_until: int) -> Iterator[range]:
        line = self._line
        found = list(self._own_places() if self._call.places else self._addresses())
        yield from found
        for phrase in line.phrases("call word"):
            if line.precedes(phrase.start, "bound for"):
                yield phrase
        for phrase in self._natures():
            if phrase.start < natures_until and self._is_own_nature(phrase, placed=bool(found)):
                start = (line.before(phrase.start, "nature lead") or (phrase.start,))[0]
                yield range(start, line.skip(phrase.stop, "call word", "nature tail", most=2))
        for lead in line.phrases("nature lead") if found else ():
            end = line.skip(
                lead.stop, "patient word", "call word"
            )  # "the elderly female on Lake Road"
            if end > lead.stop and any(0 <= span.start - end <= 1 for span in found):
                yield range(lead.start, end)

    def _addresses(self) -> Iterator[range]:
        line, start = self._line, 0
        while address := places.find_address(line, start, len(line), self._lexicon):
            yield range(address.start, start := address.end)

    def _own_places(self) -> Iterator[range]:
        line = self._line
        own = [word for place in self._call.places for word in split(place)]
        start = 0
        while start < len(line):
            end, named = start, False
            while end < min(len(line), start + _ADDRESS_WORDS):
                if after := self._after_own_words(end, own):
                    named |= not self._is_generic(end)
                elif not (end > start and (after := self._after_added_word(end, own))):
                    break
                end = after
            if named and not self._is_another_name(start, end):
                called = end + line.follows(end, "call noun")  # "the Lake incident"
                yield range(start - (line.key(start - 1) == "the"), called)
            start = max(end, start + 1)

    def _is_another_name(self, start: int, end: int) -> bool:
        """With a call on Lake Road, "to Lake" means it, but not "the lake" or "Lake County"."""
        line = self._line
        if end - start > 1 or line.follows(end, "call word"):
            return False
        short = any(len(split(place)) > 1 for place in self._call.places)
        common_noun = line.key(start - 1) == "the" and line.after(start, "premises")
        return short and bool(common_noun or line.follows(end, "centre word", "premises"))

    def _words_at(self, place: int) -> list[Word]:
        """A hospital is one word of the line, and several of an address."""
        word = self._line.words[place]
        joined = word.key.startswith("{") and word.key != NUMBER
        return split(self._line.quote(place, place + 1)) if joined else [word]

    def _after_own_words(self, place: int, own: Sequence[Word]) -> int:
        line = self._line
        if line.key(place) == NUMBER:  # "fourteen twenty" is 1420, and "12 14" is not 12
            if line.key(place - 1) == NUMBER and not line.pause(place):
                return 0
            limit = line.next_pause(place + 1, place + _ADDRESS_WORDS)
            end = next((at for at in range(place, limit) if line.key(at) != NUMBER), limit)
            return end if any(word.value == line.digits(place, end) for word in own) else 0
        spellings = [word.spelling for word in own]
        if line.key(place) + line.key(place + 1) in spellings and place + 1 < len(line):
            return place + 2  # "Lake View" for "Lakeview"
        if line.after(place, "street", "direction") or line.key(place) in _COMPASS:
            return place + 1 if any(_is_same(line.key(place), each) for each in spellings) else 0
        names = {each: each for each in spellings if each not in self._streets}
        fits = (
            w.spelling in spellings or sound_alike(w.spelling, names) for w in self._words_at(place)
        )
        return place + 1 if all(fits) else 0

    def _after_added_word(self, place: int, own: Sequence[Word]) -> int:
        """Crews add the "Road" that CAD left out, and join a cross street with "and"."""
        line = self._line
        if line.key(place) in ("and", "at") and place + 1 < len(line):
            return place + 1 if self._after_own_words(place + 1, own) else 0
        last = own[-1].key.endswith(line.key(place - 1)) and not line.before(place, "street")
        return line.after(place, "street") if last and not line.pause(place) else 0

    def _is_generic(self, place: int) -> bool:
        line = self._line
        return bool(line.after(place, "street", "direction", "preposition", "joining word"))

    def _natures(self) -> Iterator[range]:
        line = self._line
        yield from line.phrases("nature")
        own = phrases_in(self._call.nature)
        for start, word in enumerate(line.words):
            named = word.key in own and word.key not in self._lexicon.common
            known = word.key == CODE or word.key in own or word.key in self._type_names
            if named or (known and line.precedes(start, "article")):
                yield range(start, start + 1)

    def _is_own_nature(self, phrase: range, *, placed: bool) -> bool:
        own, line = self._call.nature, self._line
        if not own:
            return True
        said = line.quote(phrase.start, phrase.stop)
        if rule := self._lexicon.code_rules.get(line.words[phrase.start].value):
            said = f"{said} {rule.details.get('meaning', '')}"
        sorts = {name_key(name) for name in self._agency.incident_types}
        own_sorts, said_sorts = (self._agency.type_names(each) & sorts for each in (own, said))
        if own_sorts and said_sorts:
            # "The fall" is a medical call's own, but not that of a call for chest pain.
            broad = _MANY_NATURES not in own_sorts or _MANY_NATURES in map(name_key, (own, said))
            if own_sorts.isdisjoint(said_sorts) or broad:
                return not own_sorts.isdisjoint(said_sorts)
        return placed or not phrases_in(own).isdisjoint(phrases_in(said))


def _is_same(one: str, other: str) -> bool:
    """Whether two directions or kinds of street are, if one is shortened: "Rd" and "Road"."""
    short, long = sorted((_COMPASS.get(one, one), _COMPASS.get(other, other)), key=len)
    if long in _COMPASS.values() or len(short) == 1:
        return short == long
    letters = iter(long)
    return short[0] == long[0] and all(letter in letters for letter in short)
