"""CAD's side of an audit: its responses in Unix time, and its units as the air names them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta, tzinfo
from itertools import groupby
from math import inf, isnan

import numpy as np

from voice_dispatch.agency.mistakes import strangers
from voice_dispatch.agency.roster import Roster, Unit, name_key
from voice_dispatch.board.entries import Dispatch, Report, Setup
from voice_dispatch.core import limits
from voice_dispatch.core.files.timestamps import DAY
from voice_dispatch.language.parser import Parser
from voice_dispatch.review.replay.script import Cue
from voice_dispatch.review.reports.responses import Responses
from voice_dispatch.review.reports.services import EMS

UNCLEARED_S = 3600  # a unit that CAD never clears would be expected on the air for ever

_LEADING_ZEROS = re.compile(r"(?<!\d)0+(?=\d)")
_ABBREVIATED = re.compile(r"([A-Za-z]{1,12})[\s_-]*(\d+[A-Za-z]?)")


@dataclass(frozen=True, slots=True)
class CadResponse:
    """Times are Unix seconds, and None where CAD has none."""

    unit: str
    incident: str
    type: str
    dispatched: float
    en_route: float | None = None
    on_scene: float | None = None
    cleared: float | None = None

    def earlier_by(self, seconds: float) -> "CadResponse":
        later = (self.en_route, self.on_scene, self.cleared)
        moved = (None if t is None else t - seconds for t in later)
        return CadResponse(self.unit, self.incident, self.type, self.dispatched - seconds, *moved)


def responses_between(
    rows: Responses, first: float, last: float, zone: tzinfo | None
) -> list[CadResponse]:
    """In order of dispatch. A time with no offset is in `zone`, or else this computer's."""
    written = rows.day * DAY + rows.clock
    # Where the seconds were dropped, the middle of the minute is the best guess.
    whole_minutes = not (np.nan_to_num([rows.clock, rows.en_route]) % 60).any()
    dropped = 30 if whole_minutes and len(rows) > 2 and np.nansum(rows.en_route) else 0
    found = []
    for row in np.flatnonzero((written > first - 2 * DAY) & (written < last + 2 * DAY)):
        sent = float(written[row] - rows.zone[row])
        if isnan(sent):
            wall = datetime(1970, 1, 1, tzinfo=zone) + timedelta(seconds=float(written[row]))
            sent = wall.astimezone(UTC).timestamp()
        spans = (float(span[row]) for span in (rows.en_route, rows.on_scene, rows.cleared))
        names = (c.names[c.codes[row]] for c in (rows.unit, rows.incident, rows.type))
        unit, incident, kind = names
        kind = "medical" if rows.service.names[rows.service.codes[row]] == EMS else kind
        times = (None if isnan(span) else sent + span + dropped for span in spans)
        if first <= sent <= last:
            found.append(CadResponse(unit, incident, kind, sent, *times))
    return sorted(found, key=lambda response: (response.dispatched, response.incident))


def each_once(rows: Iterable[CadResponse]) -> list[CadResponse]:
    """Joined or overlapping exports repeat a response, and one copy may lack the later times."""
    found: dict[tuple[str, str, float], CadResponse] = {}
    for row in rows:
        first = found.setdefault(key := (row.unit, row.incident, row.dispatched), row)
        found[key] = replace(
            first,
            en_route=first.en_route or row.en_route,
            on_scene=first.on_scene or row.on_scene,
            cleared=first.cleared or row.cleared,
        )
    return list(found.values())


def with_units(setup: Setup, names: Iterable[str]) -> tuple[Setup, dict[str, str]]:
    """The setup with the export's units on its roster, and the callsign of each of CAD's names."""
    given = Roster(setup.roster)
    parser = Parser(Roster(), setup.agency)
    callsigns: dict[str, str] = {}
    added: dict[str, Unit] = {}
    for name in sorted(names):
        spoken = _spoken(name, parser)
        alike = {given.find(other) for other in _other_readings(name, parser)} - {None}
        unit = given.find(name) or given.find(spoken) or (alike.pop() if len(alike) == 1 else None)
        unit = unit or added.setdefault(name_key(spoken), Unit(name, spoken))
        callsigns[name] = unit.callsign
    taken = {*added, *map(name_key, callsigns)}
    units = list(setup.roster)
    for unit in added.values():
        readings = _other_readings(unit.id, parser)
        aliases = [one for one in readings if name_key(one) not in taken and not given.find(one)]
        taken.update(map(name_key, aliases))
        units.append(replace(unit, aliases=tuple(aliases)))
    if any(strangers(setup.agency, Roster(units))):  # its tones or rules need a real roster
        return setup, callsigns
    return replace(setup, roster=tuple(units)), callsigns


def _spoken(name: str, parser: Parser) -> str:
    name = _LEADING_ZEROS.sub("", name)[: limits.NAME_CHARACTERS]
    mentions = parser.read(f"{name} responding").mentions  # a bare number needs a status
    whole = mentions and mentions[0].span == (0, len(name)) and not mentions[0].mended
    if whole:
        return mentions[0].callsign
    readings = _other_readings(name, parser)
    return readings[0] if len(readings) == 1 else name


def _other_readings(name: str, parser: Parser) -> list[str]:
    """One county's T7 is a truck, and the next one's is a tanker. LDR2 is a ladder anywhere."""
    if not (short := _ABBREVIATED.fullmatch(_LEADING_ZEROS.sub("", name))):
        return []
    letters, number = short.groups()
    kinds = (kind for kind in parser.unit_types() if " " not in kind)
    shortened = re.compile(".*".join(letters), re.IGNORECASE)
    return [f"{kind} {number}" for kind in kinds if shortened.match(kind)]


def cues(responses: Sequence[CadResponse], origin: float, place: str) -> Iterator[Cue]:
    """CAD's dispatches, arrivals and clears. Its en-route times are what is being tested."""
    for (sent, _), together in groupby(responses, lambda each: (each.dispatched, each.incident)):
        first, *others = together
        units = tuple(dict.fromkeys(each.unit for each in (first, *others)))
        kind = "_".join(first.type.lower().split()) or None
        yield Cue(
            sent - origin, Dispatch(incident=incident_of(first), type=kind, units=units), place
        )
    sent_again: dict[str, float] = {}
    for response in reversed(responses):
        needed = sent_again.get(response.unit, inf) - 1
        cleared = response.cleared or response.dispatched + UNCLEARED_S
        cleared = min(cleared if cleared >= response.dispatched else inf, needed)
        arrived = response.dispatched <= (response.on_scene or 0) <= cleared
        if arrived:
            fact = Report(type="on_scene", unit=response.unit, source="desk")
            yield Cue((response.on_scene or 0) - origin, fact, place)
        if response.dispatched <= cleared < inf:
            # Or the board would ask all day for a unit to take its place.
            why = {} if arrived else {"cancelled": True}
            fact = Report(type="available", unit=response.unit, details=why, source="desk")
            yield Cue(cleared - origin, fact, place)
        sent_again[response.unit] = response.dispatched


def incident_of(response: CadResponse) -> str:
    """With no number, the units that were sent together are one incident."""
    return response.incident or f"CAD-{response.dispatched:.0f}"
