"""Which column of a CAD export holds what, judged by its name and by what is in it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import isnan
from pathlib import Path

from voice_dispatch.agency.roster import name_key
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.files.documents import did_you_mean
from voice_dispatch.core.files.timestamps import (
    DAY,
    HOUR,
    read_stamp,
)
from voice_dispatch.review.reports.column import CLOCKS, Column, Content
from voice_dispatch.review.reports.column_names import (
    LOG,
    ROLES,
    TIMES,
    fit,
    is_doubtful,
    span_named,
)
from voice_dispatch.review.reports.durations import LONGEST_TYPICAL_S, Duration
from voice_dispatch.review.reports.services import share_told
from voice_dispatch.review.reports.statuses import steps_of

REQUIRED = ("unit", "dispatched", "en_route")
_ALSO_CALLED = {"dispatch": "dispatched", "responding": "en_route", "arrived": "on_scene"}
_ROWS_TO_SHOW_A_KEY = 50  # so many rows with no value twice: a record's key, and no unit
# What a column's content takes off the fit of its name. Digits alone may be a count of seconds.
_DOUBT: dict[Content, int] = {"moment": 0, "clock": 1, "military": 7, "empty": 7}
_MIDNIGHTS_DOUBT = 8  # any column of clocks is better
_MOST_STATUSES = 200  # a column with more different values is something else
_PLAINLY = 11  # the fit of a name that has the role's own word
_CLOSE = 1  # a rival that fits within this of the best is named
_SPARSE_DOUBT = 7  # a "Unit" that is mostly blank is an apartment


@dataclass(frozen=True)
class Layout:
    """The columns of each role: one, or a date's and then a time's."""

    roles: Mapping[str, tuple[Column, ...]]
    chosen: frozenset[str]  # the roles that the user named
    notes: tuple[str, ...]
    durations: Mapping[str, Duration] = field(default_factory=dict)  # roles given as lengths

    @property
    def is_log(self) -> bool:
        return "status" in self.roles

    def described(self) -> dict[str, str]:
        return {
            role: " + ".join(column.name for column in self.roles[role])
            for role in ROLES
            if role in self.roles
        }


def read_overrides(options: Sequence[str]) -> dict[str, str]:
    """`--column` values, as the column's name by role."""
    roles = {name_key(role): role for role in ROLES} | _ALSO_CALLED
    overrides = {}
    for option in options:
        role, equals, name = option.partition("=")
        if not equals or name_key(role) not in roles:
            raise InputError(f"--column {option}: write ROLE=NAME, with one of {', '.join(ROLES)}")
        overrides[roles[name_key(role)]] = name.strip()
    return overrides


def is_header(cells: list[str], overrides: Mapping[str, str]) -> bool:
    """A title may speak of units and dispatches too, but not of each role, in three cells."""
    named = {name_key(part) for name in overrides.values() for part in (name, *name.split("+"))}

    def suits(cell: str, role: str) -> bool:
        stands_in = fit(cell, "station") if role == "unit" else role in (span_named(cell) or ())
        return bool(fit(cell, role) or stands_in)

    def has(roles: tuple[str, ...]) -> bool:
        telling = [
            cell
            for cell in cells
            if cell and (name_key(cell) in named or any(suits(cell, role) for role in roles))
        ]
        each = all(role in overrides or any(suits(c, role) for c in telling) for role in roles)
        return each and len(telling) >= len(roles)

    # A report's filters, such as "Status: All", are no log's header.
    return has(REQUIRED) or (has(("unit", *LOG)) and not any(": " in cell for cell in cells))


def find_layout(
    path: Path,
    header: list[str],
    sample: Sequence[list[str]],
    overrides: Mapping[str, str],
    codes: Mapping[str, str] | None = None,
) -> Layout:
    """`codes` are the site's own statuses, should it be a log."""
    columns = [Column(i, name, [row[i].strip() for row in sample]) for i, name in enumerate(header)]
    choice = _Choice(path, columns, overrides)
    if choice.finds_statuses(codes or {}):
        choice.find_log_time()
        required: tuple[str, ...] = ("unit", *LOG)
    else:
        for role in TIMES:
            choice.find(role)
        choice.find_durations()
        required = REQUIRED
    for role in ("unit", "incident", "station", "type"):
        choice.find(role)
    if "at_hospital" in choice.roles or "status" in choice.roles:
        choice.find("hospital")
    if _needs_date(choice.roles):
        choice.find("date")
    choice.find_service()
    roles, notes = choice.roles, choice.notes
    if not _needs_date(roles):
        roles.pop("date", None)
    if "unit" not in roles and "station" in roles:
        roles["unit"] = roles["station"]
        notes.append(
            f"No column names the unit, so each row counts for its '{roles['unit'][0].name}'. "
            "--column unit=NAME chooses."
        )
    if missing := [role for role in required if role not in roles]:
        raise InputError(_lacking(path, missing, columns))
    return Layout(roles, frozenset(overrides), tuple(notes), choice.durations)


class _Choice:
    """The columns chosen so far. The user's come first."""

    def __init__(self, path: Path, columns: list[Column], overrides: Mapping[str, str]) -> None:
        self._path, self._columns, self._overrides = path, columns, overrides
        named = {role: _named(path, columns, name) for role, name in overrides.items() if name}
        self.roles = {role: _with_own_date(found, role, columns) for role, found in named.items()}
        self.durations: dict[str, Duration] = {}
        self.notes: list[str] = []

    @property
    def _free(self) -> list[Column]:
        taken = {column.index for columns in self.roles.values() for column in columns}
        return [column for column in self._columns if column.index not in taken]

    def find(self, role: str) -> None:
        if role in self._overrides or not (ranked := _ranked(self._free, role)):
            return
        (top, best), *others = ranked
        label, required = ROLES[role].label, role in REQUIRED
        rivals = ((score, rival) for score, rival in others if not best.agrees_with(rival))
        score, rival = next(rivals, (0, None))
        if rival and top - score <= (_CLOSE if required else 0):
            doubt = f"'{best.name}' or '{rival.name}' could be the {label}"
            if required and score == top:
                pick = best.index + 1 if best.name == rival.name else best.name
                raise InputError(f"{self._path}: {doubt}; choose, as in --column '{role}={pick}'")
            self.notes.append(f"{doubt}; the first was taken. --column {role}=NAME chooses.")
        if is_doubtful(best.name, role) or (role == "unit" and best.looks_counted):
            self._note_stand_in(role, best)
        self.roles[role] = _with_own_date((best,), role, self._columns)

    def finds_statuses(self, codes: Mapping[str, str]) -> bool:
        """Whether it is a log. A table of times may have each unit's last status too."""
        if self._overrides.get("status"):
            return True
        if all(r in self.roles or _ranked(self._columns, r) for r in ("dispatched", "en_route")):
            return False
        for column in sorted(self._free, key=lambda column: -fit(column.name, "status")):
            if len(values := set(column.values)) <= _MOST_STATUSES:
                steps = set(steps_of(values, codes).values())
                if "dispatched" in steps and not steps.isdisjoint(
                    ("en_route", "on_scene", "arrived")
                ):
                    self.roles["status"] = (column,)
                    return True
        return False

    def find_log_time(self) -> None:
        """Where the call's own time stands beside it, the status's is the one that changes."""
        if "time" not in self.roles:
            timed = [c for c in self._free if c.content in CLOCKS and not c.holds_days]
            timed.sort(key=lambda c: (-len(set(c.values)), -fit(c.name, "time")))
            if not timed:
                return
            self.roles["time"] = (timed[0],)
            if len(timed) > 1 and len(set(timed[1].values)) * 4 > len(set(timed[0].values)) * 3:
                self.notes.append(
                    f"'{timed[0].name}' or '{timed[1].name}' could be the status's time; "
                    "the first was taken. --column time=NAME chooses."
                )
        if [column.content for column in self.roles["time"]] in (["clock"], ["military"]):
            days = sorted(self._free, key=lambda column: -fit(column.name, "status"))
            dates = self.roles.get("date") or [column for column in days if column.holds_days]
            self.roles["time"] = (*dates[:1], *self.roles["time"])

    def find_durations(self) -> None:
        """A length of time serves where no column has the moment itself."""
        for role in LONGEST_TYPICAL_S:
            taken = self.roles.get(role, ())
            if taken and not (len(taken) == 1 and self._is_length(taken[0], role)):
                continue
            self.roles.pop(role, None)
            # "Response Time" and "On Scene Time" are lengths too, but of something else.
            trusted = taken if role in self._overrides or role == "cleared" else ()
            named = (c for c in self._free if (span_named(c.name) or ("",))[0] == role)
            for column in (*trusted, *(() if role in self._overrides else named)):
                since = (span_named(column.name) or (role, "dispatched"))[1]
                duration = Duration.of(column.name, column.values, role, since)
                if 0 <= duration.typical(column.values) <= LONGEST_TYPICAL_S[role]:
                    self._take_length(role, column, duration)
                    break
            else:
                self._refuse_length(role, taken)
        if "en_route" in self.durations and "dispatched" not in self.roles:
            # The turnout needs no start, so the call's own time will do, or even its day.
            timed = [c for c in self._free if c.content in CLOCKS and fit(c.name, "time")]
            timed = [c for c in timed if not (span_named(c.name) or self._is_length(c, "en_route"))]
            timed += [column for column in self._free if column.content == "date"]
            if timed:
                self.roles["dispatched"] = (timed[0],)
                self._note_stand_in("dispatched", timed[0])

    def find_service(self) -> None:
        """Its name says little, so what it holds decides."""
        if "service" not in self._overrides:
            named = (column for column in self._free if fit(column.name, "service"))
            told = [(share_told(column.values), column) for column in named]
            share, best = max(told, key=lambda each: each[0], default=(0, None))
            if best and share > 0.5:
                self.roles["service"] = (best,)

    def _is_length(self, column: Column, role: str) -> bool:
        """Whether it is far nearer to nothing than, as a time of day, it is to the dispatch."""
        length = Duration.of(column.name, column.values, role, "").typical(column.values)
        if column.content in ("moment", "date") or isnan(length):
            return False
        if column.content == "text" or not (sent := self.roles.get("dispatched")):
            return length <= LONGEST_TYPICAL_S[role]
        pairs = zip(
            map(sent[-1].reader, sent[-1].sample), map(column.reader, column.sample), strict=True
        )
        gaps = [(end[1] - start[1]) % DAY for start, end in pairs if start and end and end[1] > 0]
        nearest = sorted(min(gap, DAY - gap) for gap in gaps if not isnan(gap))
        # Near midnight the two look alike, so the furthest quarter decides.
        far = bool(nearest) and nearest[len(nearest) * 3 // 4] > max(3 * length, HOUR)
        return far and 0 < length <= LONGEST_TYPICAL_S[role]

    def _take_length(self, role: str, column: Column, duration: Duration) -> None:
        self.roles[role], self.durations[role] = (column,), duration
        unit = f", in {duration.unit}" if duration.guessed else ""
        self.notes.append(
            f"'{column.name}' was read as the length of time from the "
            f"{ROLES[duration.since].label} to the {ROLES[role].label}{unit}."
        )

    def _refuse_length(self, role: str, taken: tuple[Column, ...]) -> None:
        if not taken:
            return
        label = ROLES[role].label
        doubt = f"'{taken[0].name}' is mostly lengths of time, and may not end at the {label}"
        advice = f"--column '{role}={taken[0].name}' takes it as counted from the dispatch"
        if role in REQUIRED:
            raise InputError(f"{self._path}: {doubt}; {advice}")
        self.notes.append(f"No {label} was used: {doubt}. {advice}.")

    def _note_stand_in(self, role: str, column: Column) -> None:
        self.notes.append(
            f"No column plainly names the {ROLES[role].label}, so '{column.name}' was taken. "
            f"--column {role}=NAME chooses."
        )


def _named(path: Path, columns: list[Column], name: str) -> tuple[Column, ...]:
    for key in (str, name_key):
        if found := [column for column in columns if key(column.name) == key(name)]:
            return (found[0],)
    if name.isdecimal() and 1 <= int(name) <= len(columns):
        return (columns[int(name) - 1],)
    if name.count("+") == 1:
        return tuple(_named(path, columns, part.strip())[0] for part in name.split("+"))
    raise InputError(f"{path}: no column '{name}'{did_you_mean(name, (c.name for c in columns))}")


def _ranked(columns: list[Column], role: str) -> list[tuple[int, Column]]:
    """Those that might serve, the best first."""
    scored = [
        (score - doubt, column)
        for column in columns
        if (score := fit(column.name, role)) and (doubt := _doubt(column, role)) is not None
    ]
    return sorted(scored, key=lambda each: -each[0])


def _doubt(column: Column, role: str) -> int | None:
    """What the content takes off the name's fit; None if it rules the column out."""
    if role in TIMES:
        if role == "at_hospital" and not column.values:
            return None
        midnights = column.content == "moment" and column.holds_days
        return _MIDNIGHTS_DOUBT if midnights else _DOUBT.get(column.content)
    if role == "date":
        return {"date": 0, "moment": 1}.get(column.content)
    # A bare number may read as a day or as Unix time, and still be a unit's or an incident's.
    numbers = sum(map(str.isdecimal, column.values))
    if column.content != "text" and numbers * 2 < len(column.values):
        return None
    if not column.values:
        return _SPARSE_DOUBT * 2 if role in REQUIRED else None
    is_key = len(set(column.values)) == len(column.values) >= _ROWS_TO_SHOW_A_KEY
    sparse = len(column.values) * 2 < len(column.sample)
    if role == "hospital":  # most calls have none
        return None if column.content != "text" else 0
    counted = role == "unit" and column.looks_counted
    return _SPARSE_DOUBT if sparse or counted or (is_key and role != "incident") else 0


def _needs_date(roles: Mapping[str, tuple[Column, ...]]) -> bool:
    return [column.content for column in roles.get("dispatched", ())] in (["clock"], ["military"])


def _with_own_date(
    found: tuple[Column, ...], role: str, columns: list[Column]
) -> tuple[Column, ...]:
    if role not in TIMES or len(found) > 1 or found[0].content not in ("clock", "military"):
        return found
    # "Dispatch Date" is its own; "Alarm Date" beside "Dispatch Time" is the whole call's.
    least = fit(found[0].name, role)
    dates = [c for c in columns if fit(c.name, role) >= max(least, 1) and c.holds_days]
    return (dates[0], *found) if dates else found


def _lacking(path: Path, roles: list[str], columns: list[Column]) -> str:
    """Every role that is missing, so that one more try is enough."""
    statuses = [c for c in columns if fit(c.name, "status") >= _PLAINLY and c.content == "text"]
    if statuses and {"dispatched", "en_route"} <= set(roles):
        values = ", ".join(list(dict.fromkeys(statuses[0].values))[:12])[:200]
        return (
            f"{path}: which of '{statuses[0].name}' ({values}) are the dispatch and en route? "
            "Say so, as in --status D=dispatched --status E=responding"
        )
    causes, absent = [], []
    for role in roles:
        label = ROLES[role].label
        suited = [column for column in columns if fit(column.name, role) and column.values]
        if suited and role in TIMES:
            column = max(suited, key=lambda column: fit(column.name, role))
            odd = next((v for v in column.values if not read_stamp(v)), column.values[0])
            causes.append(f"'{column.name}' holds '{odd[:40]}', which is no {label}")
        else:
            absent.append(f"the {label}")
    if absent:
        names = ", ".join(column.name for column in columns)[:300]
        causes.append(f"no column for {' or '.join(absent)} among {names}")
    options = " ".join(f"--column {role}=NAME" for role in roles)
    if {"dispatched", "en_route"} <= set(roles) and any(c.content in CLOCKS for c in columns):
        options += ", or with --column status=NAME if each row is one change of status"
    return f"{path}: {'; '.join(causes)}; name {'them' if roles[1:] else 'one'} with {options}"
