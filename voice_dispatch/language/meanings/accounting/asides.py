"""Clauses of their own beside a report, which leave it standing. See asides.yaml."""

from collections.abc import Iterator, Sequence, Set
from itertools import groupby

from voice_dispatch.language.grammar.lexicon import Lexicon
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import CODE, COMMAND, HOSPITAL, NUMBER, UNIT
from voice_dispatch.language.meanings.accounting.call_ups import is_name
from voice_dispatch.language.meanings.accounting.remarks import ANSWER
from voice_dispatch.language.names.locations import Kind, Place, find_places
from voice_dispatch.language.sentences.clauses import is_street

# One of these that opens a clause governs the report beside it: "responding, once we fuel".
_GOVERNING = ("condition", "later", "next", "excepting", "hedging word")
_TAKING_BACK = ("holding word", "retraction")
_ANSWER_TOPICS = (
    *("answer topic", "patient word", "nature", "street", "highway", "motorway", "premises"),
    *("landmark", "finishing word", "rank word"),
)
_NEAR = 3  # words
_SUBJECTS = ("we", "i")
_LONGEST = 20  # words


class Asides:
    """`known` are the places that are understood already, and `reports` those of the line's
    reports. `report` is the one that is being weighed, and is empty if a unit on its way only
    talks. `sort` is that of the remarks that go with it.
    """

    def __init__(
        self,
        line: MatchedLine,
        lexicon: Lexicon,
        sort: str,
        report: range,
        known: Set[int],
        reports: Set[int],
    ) -> None:
        self._line = line
        self._lexicon = lexicon
        self._answers = sort == ANSWER
        self._report = report
        self._known = known
        self._reports = reports
        self._softened = {at for phrase in line.phrases("softening word") for at in phrase}

    def spans(self) -> Iterator[range]:
        for clause in self._clauses():
            strange = [at for at in clause if at not in self._known]
            if strange and len(clause) <= _LONGEST and self._is_aside(clause, strange):
                yield clause

    def _clauses(self) -> Iterator[range]:
        """The stretches between pauses and reports."""
        line, start = self._line, 0
        starts = []
        for at in range(len(line)):
            start = at if line.pause(at) or at - 1 in self._reports else start
            starts.append(None if at in self._reports else start)
        for first, run in groupby(starts):
            if first is not None:
                yield range(first, first + len(list(run)))

    def _is_aside(self, clause: range, strange: Sequence[int]) -> bool:
        line = self._line
        plain = [at for at in strange if at not in self._softened]
        opens = all(
            line.after(at, "joint", "hedging word") for at in range(clause.start, strange[0])
        )
        governs = strange[0] in plain and line.after(strange[0], *_GOVERNING)
        if self._report and governs and (opens or not line.pause(clause.start)):
            return False
        if not self._is_on_a_topic(clause, strange):
            return False
        if line.first("testing") or (self._answers and self._names_another_call(clause, plain)):
            return False
        if not self._answers and any(line.after(at, "part word") for at in plain[:1]):
            return False
        if clause.start < self._report.start:  # the report has the last word
            return self._ends_before_the_report(clause, strange[-1])
        return self._stands_apart(clause, strange) and not self._takes_back(clause, plain)

    def _is_on_a_topic(self, clause: range, strange: Sequence[int]) -> bool:
        line = self._line
        if self._is_a_greeted_name(strange) or self._softened.issuperset(strange):
            return True
        opening = clause.start + (line.key(clause.start) == UNIT)
        if not self._report and line.after(opening, "question", "asking"):
            return True  # no timer is at stake
        kinds = _ANSWER_TOPICS if self._answers else ("benchmark topic",)
        if self._answers and line.key(self._report.stop) == "from" == line.key(clause.start):
            return True  # a unit may set out from anywhere
        # What is understood at the start of a run-on is no topic of the rest.
        start = clause.start if line.pause(clause.start) else max(clause.start, strange[0] - _NEAR)
        return any(line.first(kind, start, clause.stop) for kind in kinds)

    def _is_a_greeted_name(self, strange: Sequence[int]) -> bool:
        line, place = self._line, strange[0]
        closes = place + 1 == len(line) and line.pause(place) and line.capitalised(place)
        greeted = line.before(place, "greeting word") or (closes and line.first("greeting word"))
        return bool(greeted) and len(strange) == 1 and is_name(line, place, self._lexicon)

    def _ends_before_the_report(self, clause: range, last: int) -> bool:
        """Words that run into a report may be its subject, or say whose word it is."""
        line = self._line
        if line.before(last + 1, "quoting word", "hedging word", "belief"):
            return False
        rest = range(last, clause.stop)
        afresh = any(
            line.key(at) in (*_SUBJECTS, "and", "but") or line.after(at, "dispatcher", "copy")
            for at in rest
        )
        read_back = self._answers and line.first("copy", clause.start, last) is not None
        return bool(line.pause(clause.stop)) or afresh or read_back

    def _stands_apart(self, clause: range, strange: Sequence[int]) -> bool:
        """Whether it is no part of the report: not where the unit goes, nor where a thing holds."""
        line, first = self._line, strange[0]
        if first in self._softened or not self._report or self._is_a_greeted_name(strange):
            return True
        # But "happy holidays to you all", and "tell them to wait outside".
        wish = line.pause(clause.start) and line.before(first, "filler word")
        wish = wish or line.before(first, "third_party")
        if not wish and (line.after(first, "bound word") or line.precedes(first, "bound word")):
            return False
        if line.last_pause(first, clause.start - 1) >= clause.start:
            return True
        # It runs on from the report, or from a remark that has started afresh.
        if line.before(self._report.stop, "bound word"):  # "on the road to"
            return False
        opened = range(clause.start, first + 1)
        if any(line.after(at, "question", "copy", "speaker", "listener") for at in opened):
            return True
        if line.key(self._report.start) == COMMAND and len(self._report) == 2:
            return False  # "Command, terminating interior operations"
        placed = line.after(first, "preposition", "placing word", "direction", "premises")
        set_out = not placed and line.first("origin word", clause.start, first)
        if self._answers and (set_out or line.after(first, "manner word")):
            rest = range(first, clause.stop)
            end = next((at for at in rest if line.key(at) in _SUBJECTS), clause.stop)
            return not any(
                line.after(at, "bound word") or line.key(at) == "for" for at in range(first, end)
            )
        named = line.has_case and line.capitalised(first)
        return clause.stop - first > 1 and not (named or placed)

    def _takes_back(self, clause: range, plain: Sequence[int]) -> bool:
        line = self._line
        own = "holding back an answer" if self._answers else "holding back a benchmark"
        phrases = (each for kind in (*_TAKING_BACK, own) for each in self._phrases(kind, clause))
        if any(not set(each).isdisjoint(plain) for each in phrases):
            return True
        alone = bool(plain) and line.skip(plain[0], "objecting word") == clause.stop
        if alone and not (line.key(plain[0]) == "sorry" and clause.stop < len(line)):
            return True
        means = self._answers and self._phrases("means word", clause)
        return bool(means) and any(line.after(at, "not", "no", "trouble word") for at in plain)

    def _phrases(self, kind: str, clause: range) -> list[range]:
        phrases = self._line.phrases(kind, clause.start, clause.stop)
        return [phrase for phrase in phrases if not self._softened.issuperset(phrase)]

    def _names_another_call(self, clause: range, plain: Sequence[int]) -> bool:
        line = self._line
        for at in plain:
            left = line.first("origin word", clause.start, at) or line.first(
                "finishing word", clause.start, at
            )
            if left:
                break
            if line.key(at) in (HOSPITAL, CODE) or self._is_another_nature(clause, at):
                return True
        places = find_places(line, clause.start, clause.stop, self._lexicon)
        strange = (each for each in places if any(each.start <= at < each.end for at in plain))
        return any(self._is_elsewhere(place, clause) for place in strange)

    def _is_another_nature(self, clause: range, at: int) -> bool:
        """Named as a call is: "the brush fire", but not "is she having chest pain"."""
        line = self._line
        led = line.precedes(at, "nature lead") or line.key(at - 1) == UNIT or at == clause.start
        asked = line.first("asking", clause.start, at) and line.key(at - 1) != "the"
        return bool(line.after(at, "nature") and led and not asked) and line.key(at) != NUMBER

    def _is_elsewhere(self, place: Place, clause: range) -> bool:
        """A street may be named as the way there, or as where the unit is."""
        line = self._line
        street = is_street(line, place.end - 1) and not line.is_ending(place.end - 2)
        if place.kind > Kind.STREET or not (place.house or street):  # not "Joe's place"
            return False
        if place.kind is Kind.ADDRESS or line.follows(place.end, "call noun"):
            return not line.first("origin word", clause.start, place.start)
        if place.house:  # any number and word may look like one: "4 guys"
            return False
        way = line.first("routing word", clause.start, clause.stop)
        told = line.first("patient word", clause.start, place.start)  # "the patient is on Oak"
        return bool(told) or not way or line.precedes(place.start, "bound word")
