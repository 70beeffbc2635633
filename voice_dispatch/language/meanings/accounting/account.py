"""Sets what is understood of a line against what was said."""

import re
from collections.abc import Iterator, Sequence

from voice_dispatch.agency.model import Agency
from voice_dispatch.core.events import Event, Expected
from voice_dispatch.language.doubts import with_leftover
from voice_dispatch.language.grammar.lexicon import Lexicon
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import UNIT
from voice_dispatch.language.learned import veto
from voice_dispatch.language.meanings.accounting import call_ups, remarks
from voice_dispatch.language.meanings.accounting.asides import Asides
from voice_dispatch.language.meanings.accounting.own_call import OwnCall
from voice_dispatch.language.meanings.accounting.remarks import ANSWER, FIREGROUND, LEAVING
from voice_dispatch.language.sentences.assertions import Assertion
from voice_dispatch.language.sentences.clauses import SubjectKind
from voice_dispatch.language.sentences.parties import Parties
from voice_dispatch.language.sentences.stance import Reason

# The events that stop a timer or a clock, or free a unit, and the remarks that go with each.
_STOPPING = {
    **dict.fromkeys(("responding", "self_dispatch", "monitoring"), (ANSWER,)),
    **dict.fromkeys(("all_clear", "primary_all_clear", "secondary_all_clear"), (FIREGROUND,)),
    **dict.fromkeys(("under_control", "loss_stopped", "par"), (FIREGROUND,)),
    "discontinue_elapsed_time": (FIREGROUND,),
    "command_terminated": (FIREGROUND, LEAVING),
    **dict.fromkeys(("release", "cancelled"), (FIREGROUND, LEAVING)),
    "available": (LEAVING,),
}
# The veto has been taught what limits these, so they may carry asides.
_WITH_ASIDES = ("responding", "self_dispatch", "under_control", "command_terminated")
# Said after the first, of the same unit or of none, these contradict it.
_CONTRARY = {
    **dict.fromkeys(
        ("responding", "self_dispatch"),
        (
            *("returning", "available", "in_quarters", "at_hospital"),
            *("out_of_service", "unable", "new_incident"),
        ),
    ),
    "under_control": ("working_fire", "balance_of_assignment"),
    "command_terminated": ("command_established",),
}
_LINKING = ("a", "an", "as", "down", "going", "checking", "back", "still")  # just before a phrase
_SIZE_UP = ("size", "structure", "occupancy", "conditions", "side", "stories")
_LOGGING_WORDS = 8  # before a subject: "are going to go ahead and call"
_SHOWN_WORDS = 10  # enough to see why


class Account:
    """What is understood of one line. `events` are all that it gave, repeats included.

    No clause passes as an aside if the line is `suspect`, as it sounds like backing out, or if
    the veto objects to it. `objections` has the veto's scores, by the type of the event.
    """

    def __init__(
        self,
        line: MatchedLine,
        parties: Parties,
        verdicts: Sequence[Assertion],
        events: Sequence[Event],
        lexicon: Lexicon,
        agency: Agency,
        expected: Expected,
        *,
        suspect: bool,
    ) -> None:
        self.objections: dict[str, float] = {}
        self._suspect = suspect
        self._line = line
        self._parties = parties
        self._verdicts = verdicts
        self._lexicon = lexicon
        self._agency = agency
        self._expected = expected
        self._types = {event.type for event in events}
        self._answering = {event.unit for event in events if event.type == "responding"}
        self._at: dict[tuple[int, int], list[Event]] = {}
        for event in events:
            self._at.setdefault(event.span, []).append(event)

    def weighed(self, event: Event) -> Event:
        """No surer than the words beside it allow. An earlier doubt is the one that is shown."""
        return with_leftover(event, self.leftover(event)) if event.sure else event

    def leftover(self, event: Event, *, by_dispatcher: bool = False) -> str | None:
        """The words that keep an event from being sure, as they stand in the transcript.

        Only a unit makes asides. A dispatcher who says as much may just be addressing it.
        """
        if event.type not in _STOPPING:
            return None
        return self._quote(self._unknown(event.type, event.unit, asides=not by_dispatcher))

    def unexplained(self, unit: str) -> str | None:
        """The words that a unit would not say if it were simply going on to its call."""
        return self._quote(self._unknown("responding", unit))

    def _unknown(self, kind: str, unit: str | None, *, asides: bool = True) -> list[int]:
        line = self._line
        answers = ANSWER in _STOPPING[kind]
        reports = [v for v in self._verdicts if self._events(v)]
        own = (v.claim for v in reports if any(e.type == kind for e in self._events(v)))
        report = next((range(claim.start, claim.end) for claim in own), range(0))
        start = report.start
        against = [v for v in reports if self._contradicts(v, kind, unit, start)]
        explaining = [v for v in reports if v not in against and not self._declines(v)]
        own_call = {place for span in self._calls(kind, unit, start) for place in span}
        spans = [
            *(span for v in explaining for span in self._report(v)),
            *self._set_aside(start, unit),
            *self._units(reports, answers=answers),
            *call_ups.call_up(line, self._lexicon),
            *remarks.anywhere(line, self._lexicon),
            # "I'll have you en route" logs it, and "we'll have it under control" is a plan.
            *(
                span
                for span in line.phrases("log")
                if answers or line.key(span.start + 1) != "will"
            ),
            *self._remarks(kind, start),
            *self._wholes(kind, reports),
            *(remarks.aboard(line, self._lexicon) if answers else ()),
        ]
        known = own_call.union(*spans)
        if asides and kind in _WITH_ASIDES and len(known) < len(line) and not self._suspect:
            known |= self._asides(kind, unit, report, reports, known)
        known -= {place for v in against for place in range(v.claim.start, v.claim.end)}
        if kind == "under_control":  # "in" anything is not everywhere
            known -= {v.claim.end for v in reports if line.key(v.claim.end) == "in"}
        if answers:
            known -= {*self._others_spoken_of(unit, start), *remarks.zeros(line)}
        return [place for place in range(len(line)) if place not in known]

    def _quote(self, unknown: Sequence[int]) -> str | None:
        """Whole clauses from the first such word on: "no ... yet" would tell little."""
        if not unknown:
            return None
        line = self._line
        whole = line.next_pause(unknown[-1] + 1, len(line))
        end = min(whole, unknown[0] + _SHOWN_WORDS)
        # By these marks the journal knows words that must be purged with their transcript.
        words = re.split("[“”]", line.quote(unknown[0], end))[0]
        return f"“{words}{'…' if end < whole else ''}”"

    # Reports

    def _events(self, verdict: Assertion) -> list[Event]:
        return self._at.get(self._line.span(verdict.claim.start, verdict.claim.end), [])

    def _declines(self, verdict: Assertion) -> bool:
        """What "hold off on that" declines may be the very report beside it."""
        answers = (event for event in self._events(verdict) if event.type == "authorization")
        return any(event.details.get("decision") == "stand_by" for event in answers)

    def _contradicts(self, verdict: Assertion, kind: str, unit: str | None, start: int) -> bool:
        answers = kind in ("responding", "self_dispatch")
        for event in self._events(verdict):
            if verdict.claim.rule.doubtful and event.type != kind:
                return True  # a guess at a misheard word explains nothing
            own = not answers or event.unit in (unit, None)
            if own and event.type in _CONTRARY.get(kind, ()) and verdict.claim.start >= start:
                return True
            taken_over = event.type == "self_dispatch" and not own
            held = event.details.get("held")
            freed = event.details.get("released") == (unit,)
            freed = freed or (isinstance(held, tuple) and unit not in held)
            if answers and (taken_over or freed):
                return True
        return False

    def _report(self, verdict: Assertion) -> Iterator[range]:
        line, claim, clause = self._line, verdict.claim, verdict.clause
        if (
            claim.rule.then
        ):  # what stands between its two parts may be a limit: "on the first floor"
            heads = (c.end for c in line.claims[claim.start] if c.rule is claim.rule)
            yield range(claim.start, max(heads))
            yield range((line.before(claim.end, claim.rule.then) or (claim.end,))[0], claim.end)
            yield from line.phrases("joining word", claim.start, claim.end)
        else:
            yield range(claim.start, claim.end)
        if clause is None:
            return
        # "We'll have it under control" is a plan; "we'll call it under control" is not.
        may_be_future = clause.is_status or claim.rule.request
        for will in line.phrases(
            "will", max(clause.floor, clause.start - _LOGGING_WORDS), claim.start
        ):
            verb = line.skip(will.stop, "order")
            if may_be_future or (line.after(verb, "log") and line.key(verb) != "have"):
                yield will
        yield from line.phrases("leave word", max(0, clause.start - _LOGGING_WORDS), claim.end)
        place = claim.start
        while line.key(place - 1) in _LINKING:
            place -= 1
        yield range(place, claim.start)
        # "The rest is under control" leaves something out.
        for kind in ("speaker",) if clause.event == "under_control" else ("everyone", "speaker"):
            yield range(clause.start, line.after(clause.start, kind))
        if clause.event == "special_call":
            yield from self._resources(claim.end)
        for event in self._events(verdict):
            if name := event.details.get("centre") or event.details.get("hospital"):
                first = claim.end + (line.key(claim.end) == "to")
                ends = range(first + 1, min(first + _SHOWN_WORDS, len(line)) + 1)
                yield from (range(claim.end, end) for end in ends if line.quote(first, end) == name)

    def _resources(self, place: int) -> Iterator[range]:
        line = self._line
        while count := line.after(place, "quantity"):
            names = (line.key(count), line.key(count).removesuffix("s"))
            if not any(map(self._lexicon.type_words.get, names)) or "crew" in names:
                return  # whoever needs a crew has none
            yield range(place, count + 1)
            place = line.skip(count + 1, "listing")

    def _set_aside(self, start: int, unit: str | None) -> Iterator[range]:
        """What the speaker corrected before the report, and what is asked or planned for others."""
        line = self._line
        for verdict in self._verdicts:
            claim, clause = verdict.claim, verdict.clause
            others = line.callsigns(verdict.whose.units)
            anothers = clause and clause.group and unit not in (None, *others)
            unasserted = verdict.why_not in (Reason.QUESTION, Reason.PLAN) and claim.start > start
            understood = verdict.why_not is None and line.key(claim.start) == "clear"
            if (verdict.why_not is Reason.RETRACTED or understood) and claim.start < start:
                yield range(claim.start, claim.end)
            elif clause and anothers and unasserted:
                yield range(clause.start, line.skip(claim.end, "later"))
        for phrase in line.phrases("correction"):
            if phrase.stop <= start or line.key(phrase.stop) == UNIT:
                yield phrase

    # What else may be said

    def _asides(
        self,
        kind: str,
        unit: str | None,
        report: range,
        reports: Sequence[Assertion],
        known: set[int],
    ) -> set[int]:
        line = self._line
        reported = {place for v in reports for place in range(v.claim.start, v.claim.end)}
        asides = Asides(line, self._lexicon, _STOPPING[kind][0], report, known, reported)
        clauses = list(asides.spans())
        places = set().union(*clauses) - known
        places -= {v.claim.start for v in self._verdicts if self._bears_on(v, kind)}
        if kind == "responding":  # a unit that is not on its call may be the one to go
            call = self._expected.call_of(unit)
            along = call.units if call else frozenset()
            places = {at for at in places if along.issuperset(line.callsigns([at]))}
        if len(known | places) < len(line):
            return places  # it is unsure already, and the rest are the words to show
        before, after = (
            " ".join(
                line.quote(c.start, c.stop) for c in clauses if (c.start < report.start) is early
            )
            for early in (True, False)
        )
        said = veto.Remarks("responding" if kind == "self_dispatch" else kind, before, after)
        score = self.objections[kind] = veto.objection(said)
        return places if score < (veto.THRESHOLD if report else veto.WITH_NO_REPORT) else set()

    def _bears_on(self, verdict: Assertion, kind: str) -> bool:
        """Whether a phrase that reports nothing still speaks of this report, or of its contrary."""
        clause = verdict.clause
        if clause is None or verdict.claim.rule.needs or self._events(verdict):
            return False
        others = verdict.why_not in (Reason.QUESTION, Reason.THIRD_PARTY) and clause.is_status
        if clause.event == kind:
            return not others and verdict.why_not is not Reason.ORDER
        return clause.event in _CONTRARY.get(kind, ()) and verdict.why_not is not Reason.THIRD_PARTY

    def _units(self, reports: Sequence[Assertion], *, answers: bool) -> Iterator[range]:
        subjects = {place for verdict in reports for place in verdict.whose.units}
        leads = ["company word" if answers else "handing word"]
        leads += ["holding"] if "release" in self._types else []
        return call_ups.units(self._line, self._parties, subjects, leads)

    def _others_spoken_of(self, unit: str | None, start: int) -> Iterator[int]:
        """A later unit may be taking the call: "Engine 14 has it", "make it Engine 14"."""
        line = self._line
        subjects = {at for verdict in self._verdicts for at in verdict.whose.units}
        for group in self._parties.groups:
            names = line.callsigns(group.members)
            own = all((unit or "").endswith(name) or name in self._answering for name in names)
            if own or group.start < start or not subjects.isdisjoint(group.members):
                continue
            follows = line.after(line.skip(group.end, "is"), "following word")
            told = line.follows(group.end, "is", "will") and not follows
            led = line.before(group.start, "company word", "listing", "crew", "dispatcher")
            if told or not (led or line.pause(group.start) or line.key(group.start - 1) == "to"):
                yield from group.members

    def _remarks(self, kind: str, start: int) -> Iterator[range]:
        """Those of the event's own sort, and those that go with the line's other reports."""
        line, own = self._line, _STOPPING[kind]
        others = {sort for each in self._types for sort in _STOPPING.get(each, ())} - set(own)
        if "transporting" in self._types or "returning" in self._types:
            others.add(LEAVING)
        if "size_up" in self._types and LEAVING in own:
            others.update(_SIZE_UP)
        # "Cancelled, in service, responding" answers; "in service, responding, cancelled" does not.
        until = start if ANSWER in own else None
        # Nor is a remark the subject of a benchmark: "ventilation under control".
        subjects = {
            v.clause.start
            for v in self._verdicts
            if v.clause and v.clause.subject is SubjectKind.UNKNOWN
            if v.clause.event == kind == "under_control"
        }
        for sort in {*own, *others}:
            for phrase in line.phrases(sort, 0, None if sort in own else until):
                if phrase.stop not in subjects and not remarks.may_say_when(line, phrase, sort):
                    yield remarks.with_joining_words(line, phrase, answers=sort == ANSWER)

    def _wholes(self, kind: str, reports: Sequence[Assertion]) -> Iterator[range]:
        """The fire or the building. "Under control" is said of it, and not "in" it."""
        for phrase in self._line.phrases("whole word"):
            clauses = (v.clause for v in reports if v.clause and not v.clause.is_status)
            if any(each.start <= phrase.stop <= each.claim.end for each in clauses):
                yield phrase
            elif kind != "under_control" and ANSWER not in _STOPPING[kind]:
                yield remarks.with_joining_words(self._line, phrase)

    def _calls(self, kind: str, unit: str | None, start: int) -> Iterator[range]:
        line, expected = self._line, self._expected
        # A unit that has no call may answer any, even one that the board has yet to hear of.
        unheard = [None] if ANSWER in _STOPPING[kind] or not expected.calls else []
        # "Under control, we still have fire" does not merely name the call.
        natures_until = start if kind == "under_control" else len(line)
        for call in [own] if (own := expected.call_of(unit)) else [*expected.calls, *unheard]:
            for span in OwnCall(line, call, self._lexicon, self._agency).spans(natures_until):
                lead = line.before(span.start, "bound for")
                yield range(lead[0] if lead else span.start, span.stop)
