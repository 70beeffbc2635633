"""For each of CAD's responses: what the air said, and what the product would have done."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf
from typing import Literal

from voice_dispatch.board.radio.transmissions import MAY_BE_THE_DISPATCH, VOICING_S
from voice_dispatch.core.lines import Line
from voice_dispatch.language.parser import Parser
from voice_dispatch.review.audit.cad import CadResponse, incident_of

NEAR_S = 60  # between an acknowledgement and CAD's en-route time, for the two to agree
EARLY_S = 120  # a unit may answer the voice this long before CAD has the dispatch
ANSWER_WITHIN_S = 900  # later than this, with no time in CAD near it, it is about something else

Outcome = Literal["agreed", "heard_only", "cad_only", "neither"]
OUTCOMES: tuple[Outcome, ...] = ("agreed", "heard_only", "cad_only", "neither")


@dataclass(slots=True)
class Finding:
    """Times are Unix seconds by the recorder's clock."""

    response: CadResponse
    answers: list[float] = field(default_factory=list)  # applied, suggested or repeated
    on_the_board: bool = False  # as responding, or suggested so: a repeat of that gives no line
    applied: float | None = None
    check_back: float | None = None  # the first prompt about its silence

    @property
    def heard(self) -> float | None:
        """The acknowledgement: the first near CAD's time, or else the one applied, or the first."""
        near = (t for t in self.answers if self.is_near(t))
        return min(near, default=self.applied or min(self.answers, default=None))

    @property
    def outcome(self) -> Outcome:
        if (heard := self.heard) is not None:
            return "agreed" if self.is_near(heard) else "heard_only"
        return "neither" if self.response.en_route is None else "cad_only"

    @property
    def disagrees(self) -> bool:
        return self.outcome in ("heard_only", "cad_only")

    @property
    def delay(self) -> float | None:
        """From said to keyed."""
        heard, keyed = self.heard, self.response.en_route
        return None if heard is None or keyed is None else keyed - heard

    @property
    def needless(self) -> bool:
        """CAD's time, or an answer that CAD bears out, shows that the unit was already going."""
        going = [self.response.en_route, self.heard if self.outcome == "agreed" else None]
        return any(t <= (self.check_back or -inf) for t in going if t is not None)

    def is_near(self, t: float) -> bool:
        return self.response.en_route is not None and abs(self.response.en_route - t) <= NEAR_S

    def awaits(self, t: float) -> bool:
        response = self.response
        over = (end + NEAR_S for end in (response.on_scene, response.cleared) if end is not None)
        last = min([response.dispatched + ANSWER_WITHIN_S, *over])
        return response.dispatched - EARLY_S <= t <= last


@dataclass(frozen=True, slots=True)
class Alert:
    """An alarm or a watch."""

    t: float
    kind: str
    type: str
    unit: str | None
    channel: str | None


class Tally:
    """Follows a replay's lines. `origin` is Unix time at their t = 0."""

    def __init__(self, responses: Sequence[CadResponse], origin: float, parser: Parser) -> None:
        self.findings = [Finding(response) for response in responses]
        self.alerts: dict[tuple[str, int], Alert] = {}
        self.stray_check_backs: set[tuple[str | None, str | None]] = set()
        self._origin = origin
        self._parser = parser
        self._of_unit: dict[str | None, list[Finding]] = defaultdict(list)
        self._of_incident: dict[str | None, list[Finding]] = defaultdict(list)
        for finding in self.findings:
            self._of_unit[finding.response.unit].append(finding)
            self._of_incident[incident_of(finding.response)].append(finding)

    def add(self, line: Line) -> None:
        t, details = self._origin + line.t, line.details
        if line.kind in ("emergency", "watch"):
            alert = Alert(t, line.kind, line.type or "", line.unit, details.get("channel"))
            self.alerts.setdefault((line.kind, details[line.kind]), alert)
        elif line.kind == "prompt" and details.get("unanswered"):
            self._check_back(line, t)
        elif line.kind == "heard":
            self._repeats(line, t)
        elif _is_responding(line) and (finding := self._answered(line.unit, t)):
            finding.on_the_board = True
            if details.get("why") != MAY_BE_THE_DISPATCH:
                finding.answers.append(t)
            if line.kind == "status" and finding.applied is None:
                finding.applied = t

    def _repeats(self, heard: Line, t: float) -> None:
        """A crew that got no reply says it again, and that is the one which CAD has."""
        events = self._parser.read(heard.text or "").events
        if any(event.type == "broadcast" for event in events):
            return
        for event in events:
            finding = self._answered(event.unit, t) if event.type == "responding" else None
            if finding and finding.on_the_board:
                voicing = t <= finding.response.dispatched + VOICING_S
                if not (voicing and heard.details.get("from") == "dispatcher"):
                    finding.answers.append(t)

    def _answered(self, unit: str | None, t: float) -> Finding | None:
        own = self._of_unit.get(unit, [])
        sent = bisect_right(own, t, key=lambda each: each.response.dispatched)
        latest, coming = own[max(0, sent - 1) : sent], own[sent : sent + 1]
        # A unit that has answered its last call is more likely speaking of its next.
        around = coming + latest if latest and latest[0].answers else latest + coming
        near = (each for each in latest + coming if each.is_near(t))
        return next(near, None) or next((each for each in around if each.awaits(t)), None)

    def _check_back(self, line: Line, t: float) -> None:
        own = self._of_unit.get(line.unit, [])
        sent = bisect_right(own, t, key=lambda each: each.response.dispatched)
        named = [each for each in own[max(0, sent - 1) : sent] if t <= _last_prompt(each)]
        on_it = self._of_incident.get(line.incident, [])
        if not named and not on_it:
            self.stray_check_backs.add((line.incident, line.unit))
        # A prompt to the whole incident, or to a unit that has answered, is about the others.
        for finding in [each for each in named if each.applied is None] or on_it:
            response = finding.response
            ended = any(end and end <= t for end in (response.on_scene, response.cleared))
            waiting = finding.applied is None and response.dispatched < t and not ended
            if waiting and finding.check_back is None:
                finding.check_back = t


def _last_prompt(finding: Finding) -> float:
    return min(finding.response.cleared or inf, finding.response.dispatched + ANSWER_WITHIN_S)


def _is_responding(line: Line) -> bool:
    return (
        line.kind in ("status", "suggestion")
        and line.type == "responding"
        and line.details.get("source") == "radio"
    )
