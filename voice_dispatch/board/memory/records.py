"""What the board remembers. Journals hold these as JSON: add fields with defaults.

A record names its incident by an id of the board's own, so that a provisional incident keeps
its units, timers and history when CAD gives it a number. Units are named by callsign, and
`renaming` keeps those in step with the roster.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from voice_dispatch.agency.rules import Rule
from voice_dispatch.core.events import Detail

Key = tuple[int | str | None, ...]
Details = Mapping[str, Detail]
Source = Literal["radio", "mdc", "desk", "cad"]

ARRIVED = ("on_scene", "transporting", "at_hospital")
GOING = ("responding", "staged", "on_scene")  # the statuses that can put a unit on an incident
LEAVING = ("available", "in_quarters", "out_of_service", "unable")  # and those that take it off


@dataclass(frozen=True, slots=True)
class Subject:
    """What a rule is running for."""

    incident: int | None = None
    unit: str | None = None
    units: tuple[str, ...] = ()  # the units of one alarm
    details: Details = field(default_factory=dict)
    emergency: int | None = None

    @property
    def owner(self) -> int | None:
        """The incident with which its timers and prompts end. An emergency outlasts any."""
        return None if self.emergency else self.incident


@dataclass(frozen=True, slots=True, kw_only=True)
class Claim:
    """An event that somebody asserts, placed on an incident."""

    type: str
    unit: str | None = None
    incident: int | None = None
    details: Details = field(default_factory=dict)
    said: float
    source: Source = "radio"
    transmission: int | None = None
    confidence: float = 1.0
    runner_up: str | None = None
    command: str | None = None

    @property
    def subject(self) -> Subject:
        return Subject(self.incident, self.unit, details=self.details)

    def named(self, key: str) -> tuple[str, ...]:
        """The units or stations that a detail lists."""
        value = self.details.get(key, ())
        return value if isinstance(value, tuple) else (str(value),)


@dataclass(frozen=True, slots=True, kw_only=True)
class Record:
    id: int = 0
    incident: int | None = None
    unit: str | None = None
    origin: int = 0  # the change or suggestion that it follows from, and goes with

    @property
    def key(self) -> Key:
        return (self.id,)


@dataclass(frozen=True, slots=True, kw_only=True)
class Incident(Record):
    name: str
    opened: float
    type: str | None = None
    location: str | None = None
    cross_street: str | None = None
    area: str | None = None
    scene_safety: bool = False
    priority: str | None = None
    provisional: bool = False
    channels: Mapping[str, str] = field(default_factory=dict)
    closed: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Standing(Record):
    """A unit's status, and the incident that it is on."""

    unit: str
    status: str = "available"
    since: float | None = None  # when it was said; None until anything is known
    details: Details = field(default_factory=dict)

    @property
    def key(self) -> Key:
        return (self.unit,)


@dataclass(frozen=True, slots=True, kw_only=True)
class Assignment(Record):
    """A unit's part in an incident. It is kept after the unit has left."""

    incident: int
    unit: str
    dispatched: float
    source: Source
    before: Standing  # what the unit goes back to if it never goes
    message: str = ""  # a digest of CAD's message, to know a repeat by
    by_station: bool = False  # its station was called, so any apparatus there may go instead
    covers: str | None = None
    acknowledged: float | None = None
    arrived: float | None = None
    excused: bool = False
    crew: int = 0
    left: float | None = None

    @property
    def key(self) -> Key:
        return (self.incident, self.unit)

    @property
    def silent(self) -> bool:
        return self.acknowledged is None and not self.excused

    @property
    def awaited(self) -> bool:
        return self.silent and self.left is None


@dataclass(frozen=True, slots=True, kw_only=True)
class Mark(Record):
    """A benchmark, or anything else that has happened on an incident."""

    type: str
    t: float
    each_unit: bool = False  # as a PAR is: one for each unit, not one for the incident
    words: str | None = None  # a command's name, or what a message said

    @property
    def key(self) -> Key:
        return (self.incident, self.type, self.unit if self.each_unit else None)


@dataclass(frozen=True, slots=True, kw_only=True)
class Timer(Record):
    """A rule that is waiting. It holds the rule itself, and so outlives a change of agency."""

    name: str
    rule: Rule
    subject: Subject
    began: float
    due: float
    step: int = 0
    turn: int = 1  # of a step that repeats
    assigned: bool = False  # it ends when its unit leaves the incident
    asked: tuple[str, ...] = ()  # in a roll call


@dataclass(frozen=True, slots=True, kw_only=True)
class Prompt(Record):
    type: str
    t: float
    text: str
    timer: int
    subject: Subject
    reasons: tuple[str, ...]  # conditions: it is withdrawn when one fails
    clause: str | None
    priority: int
    spoken: bool
    details: Details
    expires: float | None
    snoozed_until: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Suggestion(Record):
    claim: Claim
    why: str
    t: float  # when it was last heard
    sure: bool
    repeats: int = 0


@dataclass(frozen=True, slots=True, kw_only=True)
class Emergency(Record):
    type: str
    t: float
    sounded: float
    channel: str | None  # None, as is the next, if the desk raised it
    transmission: int | None  # the latest cry
    acknowledged: bool = False  # without `pinned` it is over, as in journals of format 1
    pinned: bool = False  # acknowledged, and not yet resolved
    resolved: float | None = None
    reported_over: float | None = None
    cried: float | None = None  # when the latest cry was said
    radio_id: str | None = None
    drill: bool = False
    text: str | None = None  # what the desk typed
    transmissions: tuple[int, ...] = ()  # all that are about it
    facts: tuple[int, ...] = ()  # the digest of each cry

    @property
    def is_open(self) -> bool:
        return self.pinned or not self.acknowledged


@dataclass(frozen=True, slots=True, kw_only=True)
class Milestone(Record):
    """A line of an incident's history. A mark holds only the latest of its type; these add up."""

    type: str
    t: float
    text: str


@dataclass(frozen=True, slots=True, kw_only=True)
class MoveUp(Record):
    """A unit that covers a station other than its own."""

    unit: str
    station: str
    sent_by: int  # the incident that moved it
    t: float  # its latest report on that incident

    @property
    def key(self) -> Key:
        return (self.unit,)


@dataclass(frozen=True, slots=True, kw_only=True)
class Watch(Record):
    """Urgent words that are no declared emergency."""

    type: str  # their category
    t: float  # when they were last said
    shown: float  # when they last reached the board
    channel: str
    transmission: int
    repeats: int = 0


@dataclass(frozen=True, slots=True)
class Records:
    """Some records of every table."""

    incidents: tuple[Incident, ...] = ()
    standings: tuple[Standing, ...] = ()
    assignments: tuple[Assignment, ...] = ()
    marks: tuple[Mark, ...] = ()
    timers: tuple[Timer, ...] = ()
    prompts: tuple[Prompt, ...] = ()
    suggestions: tuple[Suggestion, ...] = ()
    emergencies: tuple[Emergency, ...] = ()
    watches: tuple[Watch, ...] = ()
    milestones: tuple[Milestone, ...] = ()
    move_ups: tuple[MoveUp, ...] = ()


@dataclass(frozen=True, slots=True)
class Logged:
    """A line that a change gave out, and that its undoing must correct."""

    type: str
    unit: str | None
    incident: int | None


@dataclass(frozen=True, slots=True)
class Change:
    """Something that can be undone: the records that it wrote, as they were and as it left them."""

    id: int
    words: str
    logged: tuple[Logged, ...]
    before: Records
    after: Records
    sealed: bool = False  # CAD has since sent the same, so it is no longer the desk's to undo
