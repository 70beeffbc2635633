"""A CAD export, read into responses."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.roster import Roster
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.files.timestamps import DAY
from voice_dispatch.review.reports import status_log
from voice_dispatch.review.reports.cells import Cells, Skipped, read_cells
from voice_dispatch.review.reports.column_names import ROLES
from voice_dispatch.review.reports.columns import Layout
from voice_dispatch.review.reports.durations import LONGEST_TYPICAL_S
from voice_dispatch.review.reports.ladders import deadlines
from voice_dispatch.review.reports.responses import Mask, NameColumn, Numbers, Responses
from voice_dispatch.review.reports.services import services_of
from voice_dispatch.review.reports.time_columns import Moments, Order, settle_order

COUNTED_AGAIN = "Counted again"

_ROWS_TO_JUDGE = 5  # with fewer, a column of odd times may be chance
_TIMES_THE_TYPICAL = 3  # a bare clock is on the next day only within so many of its longest


@dataclass(frozen=True)
class CadExport:
    responses: Responses
    rows: int
    columns: Mapping[str, str]  # the column that was used, by role
    skipped: tuple[Skipped, ...]
    notes: tuple[str, ...]


def read_export(
    path: Path,
    agency: Agency,
    roster: Roster,
    *,
    overrides: Mapping[str, str] | None = None,
    order: Order | None = None,
    codes: Mapping[str, str] | None = None,
    on_progress: Callable[[float], None] = lambda bytes_read: None,
) -> CadExport:
    """`codes` are the site's own statuses, for an export that has a row for each."""
    layout, cells = read_cells(path, overrides or {}, codes or {}, on_progress)
    notes, rows = list(layout.notes), len(cells.lines)
    if order is None:
        order, doubt = settle_order(path, cells.times)
        notes += filter(None, [doubt])
    skipped: list[Skipped] = []
    if layout.is_log:
        cells, skipped, unknown = status_log.gather(cells, order, codes or {})
        notes += unknown
    start = cells.times["dispatched"]
    if "en_route" in layout.durations and layout.roles["dispatched"][-1].content == "date":
        start.seconds[start.written.known] = 0
    kept = _sift(path, layout, cells, order, skipped)
    spans: dict[str, Numbers] = {}
    for role in LONGEST_TYPICAL_S:
        if duration := layout.durations.get(role):
            spans[role] = spans.get(duration.since, 0) + _length(layout, cells, role, kept, notes)
        else:
            spans[role] = _span(path, layout, cells, role, order, kept, notes)
    unit, station = _from_roster(cells.names, roster)
    others = np.stack([spans["on_scene"], spans["cleared"]])
    silence = np.fmin(spans["en_route"], np.where(others >= 0, others, np.inf).min(axis=0))
    deadline = deadlines(unit, agency, roster)
    responses = Responses(
        unit=unit,
        station=station,
        incident=cells.names["incident"],
        type=cells.names["type"],
        service=services_of(cells.names["type"], cells.names["service"]),
        hospital=cells.names["hospital"],
        day=cells.times.get("date", start).days(order) + start.seconds // DAY,
        clock=start.seconds % DAY,
        zone=start.offset,
        **spans,
        silence=silence,
        deadline=deadline,
        overdue=silence > deadline,
    )
    responses = responses if kept.all() else responses[kept]
    own_stations = any(unit.station for unit in roster)
    if layout.roles.get("station") not in (None, layout.roles["unit"]) and not own_stations:
        notes.append(
            f"Stations are from '{layout.described()['station']}', which may be the incident's "
            "area. A roster with stations gives each unit's own."
        )
    notes += _cautions(responses, start)
    return CadExport(responses, rows, layout.described(), tuple(skipped), tuple(notes))


def _sift(path: Path, layout: Layout, cells: Cells, order: Order, skipped: list[Skipped]) -> Mask:
    start = cells.times["dispatched"]
    example = f" ({start.example})" if start.example else ""
    kept, faulty = cells.sift(
        {
            f"the dispatch time cannot be read{example}": start.unreadable(order),
            "no dispatch time": ~start.present(order),
        }
    )
    skipped += faulty
    used = layout.described()
    if not kept.any() and layout.is_log:
        raise InputError(
            f"{path}: no row of '{used['status']}' is a dispatch with a unit and a time; "
            "name its code, as in --status D=dispatched"
        )
    if not kept.any():
        worst = max(skipped, key=lambda found: found.rows)
        raise InputError(
            f"{path}:{worst.first_line}: {worst.reason}; no row has both a unit ('{used['unit']}') "
            f"and a dispatch time ('{used['dispatched']}')"
        )
    return kept


def _length(layout: Layout, cells: Cells, role: str, kept: Mask, notes: list[str]) -> Numbers:
    written = cells.names[role]
    lengths: Numbers = np.array(list(map(layout.durations[role].seconds, written.names)))
    lengths = lengths[written.codes]
    if len(odd := np.flatnonzero(kept & written.known & ~(lengths >= 0))):
        example = f"line {cells.lines[odd[0]]}: '{written.names[written.codes[odd[0]]][:60]}'"
        name = layout.described()[role]
        notes.append(f"Taken as blank: {len(odd):,} of '{name}' that cannot be read ({example}).")
    return np.where(lengths >= 0, lengths, np.nan)


def _span(
    path: Path, layout: Layout, cells: Cells, role: str, order: Order, kept: Mask, notes: list[str]
) -> Numbers:
    """The seconds from dispatch to this role's time. What is odd about them goes into `notes`."""
    nothing = np.full(len(kept), np.nan)
    if role not in cells.times:
        return nothing
    moments, label, used = cells.times[role], ROLES[role].label, layout.described()
    name = used.get(role) or used["time"]
    longest = _TIMES_THE_TYPICAL * LONGEST_TYPICAL_S[role]
    span = moments.since(cells.times["dispatched"], order, longest)
    logged = span[kept & ~np.isnan(span)]
    odd = np.count_nonzero((logged < 0) | (logged > LONGEST_TYPICAL_S[role]))
    unreadable = np.count_nonzero(kept & moments.unreadable(order))
    example = f" ({moments.example})" if moments.example else ""
    # "Response Time" may be a span, and "Response Date" the time of the call.
    wrong = None
    if unreadable - (np.count_nonzero(kept & moments.remarks) if len(logged) else 0) > len(logged):
        wrong = f"most of '{name}' cannot be read as a time{example}"
    elif odd * 2 > len(logged) >= _ROWS_TO_JUDGE and role not in layout.chosen:
        wrong = f"'{name}' is mostly before the dispatch or long after it"
    if wrong and role == "en_route":
        raise InputError(f"{path}: {wrong}; name the {label} with --column {role}=NAME")
    if wrong:
        notes.append(f"No {label} was used: {wrong}. --column {role}=NAME names another.")
        return nothing
    if unreadable:
        notes.append(f"Taken as blank: {unreadable:,} of '{name}' that cannot be read{example}.")
    if len(early := cells.lines[kept & (span < 0)]) and role != "cleared":
        notes.append(
            f"Left out of the percentiles: {len(early):,} of '{name}' from before the dispatch "
            f"(first on line {early[0]})."
        )
    return span


def _from_roster(
    columns: Mapping[str, NameColumn], roster: Roster
) -> tuple[NameColumn, NameColumn]:
    """Callsigns and stations. An export's station is often the incident's, not the unit's."""
    unit, station = columns["unit"], columns["station"]
    known = [roster.find(name) for name in unit.names]
    home = unit.renamed(found.station or "" if found else "" for found in known)
    callsigns = (f.callsign if f else name for f, name in zip(known, unit.names, strict=True))
    return unit.renamed(callsigns), home.otherwise(station)


def _cautions(responses: Responses, start: Moments) -> Iterator[str]:
    if responses.type.known.any() and (unknown := ~responses.service.known).any():
        sizes = np.bincount(responses.type.codes[unknown])
        commonest = [code for code in np.argsort(-sizes, kind="stable")[:3] if sizes[code]]
        names = ", ".join(f"'{responses.type.names[code][:40]}'" for code in commonest)
        yield (
            f"Not known to be EMS calls or not: {np.count_nonzero(unknown):,} responses, such as "
            f"{names}. --column service=NAME names a column that tells."
        )
    seconds = np.nan_to_num([responses.clock, responses.en_route]) % 60
    if len(responses) >= _ROWS_TO_JUDGE and not seconds.any():
        yield (
            "The times have no seconds, so each figure may be out by a minute. A spreadsheet "
            "drops them when it saves: use the file as CAD wrote it."
        )
    if (start.offset == 0).any() and not np.nan_to_num(start.offset).any():
        yield "The times are in UTC, and so are the dates and hours shown here."
    if not responses.clock.any():  # it gives only the days
        return
    keys = np.stack(
        [responses.unit.codes, responses.incident.codes, responses.day, responses.clock]
    )
    keys = np.nan_to_num(keys)
    ordered = keys[:, np.lexsort(keys)]
    if repeats := np.count_nonzero((ordered[:, 1:] == ordered[:, :-1]).all(axis=0)):
        yield f"{COUNTED_AGAIN}: {repeats:,} with another row's unit, incident and dispatch time."
