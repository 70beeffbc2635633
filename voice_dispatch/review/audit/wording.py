"""An audit in words, tables and charts, as both the terminal and the page show it."""

from collections.abc import Iterator, Mapping
from math import ceil

import numpy as np

from voice_dispatch.review.audit.findings import NEAR_S, Alert, Finding
from voice_dispatch.review.audit.result import Audit, Counts, delays_of
from voice_dispatch.review.reports.cad_export import COUNTED_AGAIN
from voice_dispatch.review.reports.charts import Bar, Chart, scale
from voice_dispatch.review.reports.sections import (
    FEW,
    NONE,
    Headline,
    Section,
    clock,
    counted,
    export_remarks,
    share,
)

_DELAY_STEP_S = 5
_MOST_NAMED = 8


def scope(audit: Audit) -> str:
    period = f"{moment(audit, audit.coverage.first)} to {moment(audit, audit.coverage.last)}"
    recordings = counted(len(audit.radio.cues), "recording")
    return " · ".join(
        [audit.source, recordings, period, f"procedure: {audit.radio.setup.agency.name}"]
    )


def finding(audit: Audit) -> str:
    total = audit.total
    return (
        f"The air and CAD agree on {total.agreed:,} of {counted(total.responses, 'response')}. "
        f"In assist mode, {total.would_apply:,} would have been marked without asking."
    )


def headlines(audit: Audit) -> list[Headline]:
    total = audit.total
    parts = {
        "Agreed": total.agreed,
        "Heard, but not in CAD": total.heard_only,
        "In CAD, but not heard": total.cad_only,
        "In neither": total.neither,
    }
    lines = [Headline(f"{n:,}", label, share(n, total.responses)) for label, n in parts.items()]
    needless = f"{total.needless_check_backs:,} needless"
    lines.append(Headline(f"{total.check_backs:,}", "Check-backs", needless))
    if total.delay_p50_s is not None:
        slow = f"90th: {clock(total.delay_p90_s)}"
        lines.append(Headline(clock(total.delay_p50_s), "Said to keyed, median", slow))
    return lines


def clocks(audit: Audit) -> str:
    offset = audit.offset
    if offset.basis == "assumed":
        return (
            "Too little matched to compare the two clocks, so they were taken to agree. "
            "If they do not, give --zone or --offset."
        )
    matches = counted(offset.matches, "matching time")
    basis = "as given" if offset.basis == "given" else f"from {matches}"
    if not offset.seconds:
        return f"CAD's clock and the recorder's agree ({basis})."
    minutes, seconds = divmod(round(abs(offset.seconds)), 60)
    parts = zip((*divmod(minutes, 60), seconds), ("h", "min", "s"), strict=True)
    amount = " ".join(f"{number} {unit}" for number, unit in parts if number)
    side = "ahead of" if offset.seconds > 0 else "behind"
    words = f"CAD's times are {amount} {side} the recorder's ({basis}), and this is allowed for."
    if offset.basis == "measured" and offset.drift_s:
        unless = ", unless keying is always that slow" if 0 < offset.drift_s <= NEAR_S else ""
        return f"{words} One clock needs setting{unless}. Delays count from the quickest keying."
    return words if offset.drift_s else f"{words} That is a difference of time zone."


def remarks(audit: Audit) -> Iterator[str]:
    if audit.not_recorded:
        apart = counted(audit.not_recorded, "more response")
        yield f"Counted apart: {apart} in the export, from times with no recording."
    if gaps := audit.coverage.gaps():
        longest = sorted(sorted(gaps, key=lambda gap: gap[0] - gap[1])[:_MOST_NAMED])
        shown = "; ".join(f"{moment(audit, a)} to {moment(audit, b)}" for a, b in longest)
        yield f"Nothing was recorded in {counted(len(gaps), 'period')}: {shown}{_more(len(gaps))}."
    if audit.stray_check_backs:
        stray = counted(audit.stray_check_backs, "more check-back")
        yield f"Dispatches heard on the air that the export lacks would have given {stray}."
    days = audit.by_day
    if audit.total.agreed >= FEW and (odd := [d for d in days if _none_agree(days[d])]):
        yield (
            f"Nothing agrees on {_some(odd)}. If the clocks "
            "changed for summer time, give CAD's --zone; else audit those days apart."
        )
    if names := [f"{name} as {callsign}" for name, callsign in audit.callsigns.items()]:
        yield f"CAD's units were taken so: {_some(names)}. If that is wrong, give a roster."
    if unheard := [unit for unit, of in audit.by_unit.items() if _none_agree(of)]:
        yield (
            f"Nothing agrees for {_some(unheard)}. They may answer by terminal, or by another "
            "name on the air, which a roster can give."
        )
    yield from audit.problems[:_MOST_NAMED]
    if len(audit.problems) > _MOST_NAMED:
        yield f"And {len(audit.problems) - _MOST_NAMED:,} more problems, which audit.json lists."
    yield from export_remarks(audit.export)
    yield from (note for note in audit.export.notes if not note.startswith(COUNTED_AGAIN))
    if audit.repeated_rows:
        repeats = counted(audit.repeated_rows, "row")
        yield f"Not counted again: {repeats} with another's unit, incident and dispatch time."


def breakdown(name: str, group: Mapping[str, Counts]) -> Section:
    header = ("Responses", "Agreed", "Heard only", "CAD only", "Neither", "Would apply")
    rows = [
        (
            key,
            *(f"{n:,}" for n in (c.responses, c.agreed, c.heard_only, c.cad_only, c.neither)),
            *(f"{n:,}" for n in (c.would_apply, c.check_backs, c.needless_check_backs)),
        )
        for key, c in group.items()
    ]
    header_all = (name.capitalize(), *header, "Check-backs", "Needless")
    return Section(f"By {name}", header_all, rows, range(1, 9))


def check_backs(audit: Audit) -> Section:
    rows = [
        (moment(audit, f.check_back), f.response.unit, f.response.incident or NONE, _after(f))
        for f in audit.findings
        if f.check_back is not None
    ]
    header = ("When", "Unit", "Incident", "By CAD's times")
    return Section("Check-backs that would have been spoken", header, rows)


def alerts(audit: Audit) -> Section:
    rows = [
        (moment(audit, alert.t), alert_name(alert), " ".join(each.text for each in said))
        for alert, said in audit.evidence.alerts
    ]
    return Section("Alarms and watches", ("When", "What", "Words, machine-transcribed"), rows)


def alert_name(alert: Alert) -> str:
    what = alert.type.replace("_", " ")
    name = what.upper() if alert.kind == "emergency" else f"Watch: {what}"
    return ", ".join(filter(None, [name, alert.unit]))


def disagreement(audit: Audit, found: Finding) -> str:
    keyed = found.response.en_route
    in_cad = "no en-route time" if keyed is None else f"en route at {audit.when(keyed):%H:%M:%S}"
    applied = ", and would have been marked" if found.applied else ", as a suggestion"
    heard = f" Heard at {audit.when(found.heard):%H:%M:%S}{applied}." if found.heard else ""
    return f"CAD has {in_cad}.{heard}"


def moment(audit: Audit, t: float) -> str:
    return f"{audit.when(t):%Y-%m-%d %H:%M:%S}"


def charts(audit: Audit) -> Iterator[Chart]:
    if delays := delays_of(audit.findings):
        edges = np.arange(-NEAR_S, NEAR_S + 1, _DELAY_STEP_S)
        counts = np.histogram(delays, edges)[0].tolist()
        top, up = scale(max(counts), "{:,.0f}")
        bars = [
            Bar(count / top, f"{edge} to {edge + _DELAY_STEP_S} s: {count:,}")
            for edge, count in zip(edges, counts, strict=False)
        ]
        across = [(i / len(bars), f"{edges[i]} s") for i in range(0, len(bars), 4)]
        caption = "Agreed responses, by the seconds that CAD's time is later"
        yield Chart("From said to keyed", caption, bars, across, up, [(0.5, "said")])
    by_day = len(audit.by_day) > 3
    hours = audit.by(lambda found: f"{audit.when(found.response.dispatched):%H}:00")
    names = list(audit.by_day) if by_day else [f"{hour:02}:00" for hour in range(24)]
    groups = [(audit.by_day if by_day else hours).get(name, Counts.of([])) for name in names]
    top, up = scale(max(c.heard_only + c.cad_only for c in groups), "{:,.0f}")
    bars = [
        Bar((n := c.heard_only + c.cad_only) / top, f"{name}: {n:,} of {c.responses:,}", True)
        for name, c in zip(names, groups, strict=True)
    ]
    across = [(i / len(names), names[i][-5:]) for i in range(0, len(names), ceil(len(names) / 8))]
    caption = f"Responses that only one of them has, by {'day' if by_day else 'hour'}"
    yield Chart("When the air and CAD disagree", caption, bars, across, up, [])


def _after(found: Finding) -> str:
    keyed = found.response.en_route
    if keyed is None:
        return "never en route" + (", though an answer was heard" if found.heard else "")
    wait = keyed - (found.check_back or 0)
    when = f"en route {clock(abs(wait))} {'later' if wait > 0 else 'earlier'}"
    return f"needless: {when if wait <= 0 else 'it had answered'}" if found.needless else when


def _none_agree(counts: Counts) -> bool:
    return counts.cad_only >= FEW and not counts.agreed


def _some(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + _more(len(names))


def _more(count: int) -> str:
    return f" and {count - _MOST_NAMED:,} more" if count > _MOST_NAMED else ""
