"""The rule format: when something happens, if conditions hold, wait, then act.

Journals hold rules as JSON. Add keys with defaults, and put a new check in `mistakes`, which
runs on files alone: a stricter validator here could refuse an old journal.
"""

from typing import Annotated, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    model_validator,
)

from voice_dispatch.agency.conditions import read_condition
from voice_dispatch.agency.durations import Wait
from voice_dispatch.agency.wording import check_wording
from voice_dispatch.core.events import BENCHMARKS, EMERGENCIES, STATUSES
from voice_dispatch.core.files.documents import did_you_mean
from voice_dispatch.core.files.strict import Strict

INCIDENT_TRIGGERS = {
    "opened": "an incident is opened",
    "alarm": "units are sent, at first or later",
    "no_channel_free": "every channel of a list is taken",
    "incident_dispatcher": "an incident dispatcher is assigned",
    "closed": "an incident is closed",
    "uncovered": "an open call has no unit on its way or there",
    "par_complete": "every unit that was asked has given its PAR",
}
# These come straight from what was heard, with nobody's confirmation.
UNCONFIRMED_TRIGGERS = {
    **{f"heard {name}": f"'{name}' is heard, confirmed or not" for name in STATUSES + BENCHMARKS},
    **{name: f"'{name}' is heard" for name in EMERGENCIES},
    "address_mismatch": "a unit reads back another address",
    "size_up": "a size-up is given",
    "knocked_down": "the fire is reported knocked down",
    "balance_of_assignment": "a balance of assignment is requested",
    "special_call": "more units are requested",
    "authorization": "a unit on the air decides about the missing ones",
    "crew_total_request": "the total crew is asked for",
    "hospital_follow_up": "a unit follows an ambulance to the hospital",
    "leaving_centre": "a unit switches to another dispatch centre",
    "refusal": "a company refuses to respond",
    "not_understood": "a unit on its way says something that is not understood",
    "radio_code": "a radio code is said",
    "emergency": "an emergency of either type is raised",
    "par_request": "a PAR is called for",
    "par_asked": "a unit is asked for its PAR",
    "negative_par": "a crew is not all accounted for",
    "partial_par": "a PAR leaves some crews out",
}
TRIGGERS = {
    "dispatched": "a unit is dispatched",
    "replaced": "another unit is sent in a unit's place",
    "swapped": "a station takes other apparatus in a unit's place",
    "diverted": "a unit goes elsewhere before it has arrived",
    "turned_back": "the last unit leaves a call that nobody has reached",
    "no_answer": "a station does not answer the phone",
    "self_dispatch": "a unit adds itself to an incident",
    "new_incident": "a unit comes upon an incident",
    "release": "Command releases units",
    "monitoring": "a unit says that it is monitoring",
    "working_hazmat": "a working hazmat is declared",
    "major_medical": "a major medical is declared",
    "discontinue_elapsed_time": "Command stops the elapsed times",
    "emergency_resolved": "the dispatcher resolves an emergency",
    "command_transfer": "command passes to another unit",
    "fire_renewed": "a fire that was under control is working again",
    "patient_contact": "a unit makes patient contact",
    "transfer_of_care": "a unit transfers care",
    "cancelled": "a unit is cancelled by radio or code",
    **INCIDENT_TRIGGERS,
    **{name: f"a unit's status becomes '{name}'" for name in STATUSES},
    **{name: f"'{name}' is logged" for name in BENCHMARKS},
    **UNCONFIRMED_TRIGGERS,
}
PRIORITIES = ("urgent", "high", "normal", "low")
MOST_REPEATS = 100  # past this, `forever` is meant


def listed(value: object) -> object:
    """People write one thing without the brackets of a list."""
    return [value] if isinstance(value, str | int | float) else value


def _trigger(name: str) -> str:
    if name not in TRIGGERS:
        raise ValueError(f"'{name}' never happens{did_you_mean(name, TRIGGERS)}")
    return name


def _condition(text: str) -> str:
    text = " ".join(text.split())
    read_condition(text)
    return text


def _repeat(value: object) -> int | str:
    if value == "forever" or (type(value) is int and 1 <= value <= MOST_REPEATS):
        return value
    raise ValueError(f"write a number from 1 to {MOST_REPEATS}, or 'forever'")


_Name = Annotated[str, Field(min_length=1)]
_Trigger = Annotated[
    str, AfterValidator(_trigger), Field(json_schema_extra={"enum": list(TRIGGERS)})
]
_PromptType = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")]
_Wording = Annotated[str, Field(min_length=1), AfterValidator(check_wording)]

Names = Annotated[
    tuple[_Name, ...], BeforeValidator(listed, json_schema_input_type=str | int | list[str | int])
]
Conditions = Annotated[
    tuple[Annotated[str, AfterValidator(_condition)], ...],
    BeforeValidator(listed, json_schema_input_type=str | list[str]),
]


class _Clause(Strict):
    model_config = ConfigDict(validate_by_name=True, serialize_by_alias=True)

    clause: str | None = None
    """The clause of the written procedure that this follows."""


class Step(_Clause):
    """Wait, then do one or more things."""

    wait: Wait = 0.0
    """How long after the step before: a length of time, or the name of one under `times`."""
    repeat: Annotated[
        int | str, PlainValidator(_repeat, json_schema_input_type=int | Literal["forever"])
    ] = 1
    """How many times to wait and act, or `forever`."""
    about: Literal["unit", "incident", "missing", "replaced", "first_unit"] = "unit"
    """Whom it concerns: the rule's `unit`, the `incident`, each `missing` unit, the one
    `replaced`, or the `first_unit` that acknowledged."""
    if_: Conditions = Field((), alias="if")
    """The step is skipped unless all of these hold when it falls due."""
    while_: Conditions | None = Field(None, alias="while")
    """Its prompt is withdrawn when one of these fails. The default is the rule's `while`."""

    prompt: _PromptType | None = None
    """The type of a prompt to give."""
    say: _Wording | None = None
    """The prompt's wording."""
    priority: Literal["urgent", "high", "normal", "low"] = "normal"
    """Which prompt comes first: `urgent`, `high`, `normal` or `low`."""
    spoken: bool = True
    """False for a prompt that is only shown."""
    lasts: Wait | None = None
    """How long the prompt is shown, if nobody answers it."""
    roll_call: Wait | None = None
    """Give the prompt for one awaited unit at a time, allowing each this long to answer."""
    note: _Wording | None = None
    """A line for the incident's history."""
    assign: dict[_PromptType, Names] = Field(default_factory=dict)
    """Channels by role. Of several, the first free one is taken; a lone one may be shared."""
    excuse: bool = False
    """Stop waiting for the unit's acknowledgement."""
    withdraw: Names = ()
    """The types of the incident's prompts that this step answers."""

    @model_validator(mode="after")
    def _does_something(self) -> Self:
        if bool(self.prompt) != bool(self.say):
            raise ValueError("'prompt' and 'say' go together")
        if not (self.prompt or self.note or self.assign or self.excuse or self.withdraw):
            raise ValueError("the step does nothing; add prompt, note, assign, excuse or withdraw")
        return self


def _steps(value: object) -> object:
    return [value] if isinstance(value, dict) else value


class Rule(_Clause):
    """One clause of a procedure."""

    when: Annotated[
        tuple[_Trigger, ...],
        Field(min_length=1),
        BeforeValidator(listed, json_schema_input_type=_Trigger | list[_Trigger]),
    ]
    """What starts the rule: any one of these."""
    if_: Conditions = Field((), alias="if")
    """It starts only if all of these hold."""
    while_: Conditions = Field((), alias="while")
    """When one of these fails, the waiting ends and the rule's prompts are withdrawn."""
    once: bool = False
    """It starts at most once for each incident."""
    then: Annotated[
        tuple[Step, ...],
        Field(min_length=1),
        BeforeValidator(_steps, json_schema_input_type=Step | list[Step]),
    ]
    """The steps, in order."""

    @property
    def cites_a_clause(self) -> bool:
        return any(part.clause for part in (self, *self.then))
