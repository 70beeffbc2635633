"""What an audit found, however it is printed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, datetime, tzinfo
from functools import cached_property
from typing import Any

import numpy as np

from voice_dispatch.review.audit.clock import Offset
from voice_dispatch.review.audit.coverage import Coverage
from voice_dispatch.review.audit.evidence import Evidence
from voice_dispatch.review.audit.findings import Alert, Finding
from voice_dispatch.review.audit.notebook import Said
from voice_dispatch.review.replay.script import Script
from voice_dispatch.review.reports.cad_export import CadExport
from voice_dispatch.review.reports.figures import natural


@dataclass(frozen=True, slots=True)
class Counts:
    responses: int
    agreed: int
    heard_only: int
    cad_only: int
    neither: int
    would_apply: int
    check_backs: int
    needless_check_backs: int
    delay_p50_s: float | None
    delay_p90_s: float | None

    @classmethod
    def of(cls, findings: Sequence[Finding]) -> "Counts":
        outcomes = Counter(finding.outcome for finding in findings)
        delays = delays_of(findings)
        p50, p90 = (round(float(np.percentile(delays, n)), 1) if delays else None for n in (50, 90))
        return cls(
            responses=len(findings),
            agreed=outcomes["agreed"],
            heard_only=outcomes["heard_only"],
            cad_only=outcomes["cad_only"],
            neither=outcomes["neither"],
            would_apply=sum(finding.applied is not None for finding in findings),
            check_backs=sum(finding.check_back is not None for finding in findings),
            needless_check_backs=sum(finding.needless for finding in findings),
            delay_p50_s=p50,
            delay_p90_s=p90,
        )


def delays_of(findings: Sequence[Finding]) -> list[float]:
    return [finding.delay or 0.0 for finding in findings if finding.outcome == "agreed"]


@dataclass(frozen=True)
class Audit:
    source: str
    radio: Script
    export: CadExport
    zone: tzinfo | None
    offset: Offset
    coverage: Coverage
    findings: Sequence[Finding]
    evidence: Evidence
    not_recorded: int
    repeated_rows: int
    stray_check_backs: int  # for dispatches heard on the air that the export does not have
    callsigns: Mapping[str, str]  # by CAD's name, where the two differ
    problems: Sequence[str]  # such as recordings that could not be heard

    @cached_property
    def total(self) -> Counts:
        return Counts.of(self.findings)

    @cached_property
    def by_unit(self) -> dict[str, Counts]:
        return self.by(lambda finding: finding.response.unit)

    @cached_property
    def by_day(self) -> dict[str, Counts]:
        return self.by(lambda finding: str(self.when(finding.response.dispatched).date()))

    def by(self, key: Callable[[Finding], str]) -> dict[str, Counts]:
        groups = defaultdict(list)
        for finding in self.findings:
            groups[key(finding)].append(finding)
        return {name: Counts.of(groups[name]) for name in sorted(groups, key=natural)}

    def when(self, t: float) -> datetime:
        """A moment of the recordings, as CAD shows it."""
        return datetime.fromtimestamp(round(t + self.offset.seconds), UTC).astimezone(self.zone)

    def stamp(self, t: float | None) -> str | None:
        return None if t is None else self.when(t).replace(tzinfo=None).isoformat()

    def as_json(self) -> dict[str, Any]:
        alerts = self.evidence.alerts
        return {
            **asdict(self.total),
            "not_recorded": self.not_recorded,
            "repeated_rows": self.repeated_rows,
            "stray_check_backs": self.stray_check_backs,
            "offset_s": self.offset.seconds,
            "clock": asdict(self.offset),
            "first": self.stamp(self.coverage.first),
            "last": self.stamp(self.coverage.last),
            "gaps": [{"from": self.stamp(a), "to": self.stamp(b)} for a, b in self.coverage.gaps()],
            "alarms": [self._alert(*each) for each in alerts if each[0].kind == "emergency"],
            "watches": [self._alert(*each) for each in alerts if each[0].kind == "watch"],
            "by_unit": [{"unit": name, **asdict(of)} for name, of in self.by_unit.items()],
            "by_day": [{"day": name, **asdict(of)} for name, of in self.by_day.items()],
            "findings": [self._finding(finding) for finding in self.findings],
            "callsigns": dict(self.callsigns),
            "problems": list(self.problems),
            "columns": dict(self.export.columns),
        }

    def _finding(self, finding: Finding) -> dict[str, Any]:
        response, delay = finding.response, finding.delay
        return {
            "outcome": finding.outcome,
            "unit": response.unit,
            "incident": response.incident or None,
            "dispatched": self.stamp(response.dispatched),
            "en_route": self.stamp(response.en_route),
            "heard": self.stamp(finding.heard),
            "delay_s": None if delay is None else round(delay, 1),
            "would_apply": finding.applied is not None,
            "check_back": self.stamp(finding.check_back),
            "needless": finding.needless,
        }

    def _alert(self, alert: Alert, said: Sequence[Said]) -> dict[str, Any]:
        return {
            "time": self.stamp(alert.t),
            "type": alert.type,
            "unit": alert.unit,
            "channel": alert.channel,
            "text": " ".join(each.text for each in said),
        }
