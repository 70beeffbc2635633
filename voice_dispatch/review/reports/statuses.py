"""What a status log's words and codes mean for a response."""

from collections.abc import Iterable, Mapping, Sequence

from voice_dispatch.agency.cad_codes import ARRIVED, DISPATCHED, IGNORED, meaning_of
from voice_dispatch.core.errors import InputError
from voice_dispatch.review.reports.column_names import TIMES, fit, is_doubtful, shortened_role

TRANSPORTING = "transporting"
# In the order in which they happen, which settles two that are stamped alike.
STEPS = (DISPATCHED, "en_route", ARRIVED, "on_scene", TRANSPORTING, "at_hospital", "cleared")

_ENDINGS = ("available", "in_quarters", "returning", "out_of_service", "unable", "cancelled")
_STEP_OF = {
    **{step: step for step in STEPS},
    **dict.fromkeys(_ENDINGS, "cleared"),
    "responding": "en_route",
}


def steps_of(statuses: Iterable[str], codes: Mapping[str, str]) -> dict[str, str | None]:
    """The step of each status that is known; None for one that times nothing, such as staging."""
    steps: dict[str, str | None] = {}
    unknown = []
    for status in statuses:
        role = max(TIMES, key=lambda role: fit(status, role))
        if meaning := meaning_of(status, codes):
            steps[status] = _STEP_OF.get(meaning)
        elif fit(status, role) and not is_doubtful(status, role):
            steps[status] = role  # "Unit Arrived On Scene" reads as a column's name would
        else:
            unknown.append(status)
    # OS is "out of service" where another code says "on scene".
    for status in sorted(unknown, key=lambda status: (-len(status), status)):
        said = {"on_scene" if step == ARRIVED else step for step in steps.values()}
        if (step := shortened_role(status)) and step not in said:
            steps[status] = step
    return steps


def read_codes(options: Sequence[str]) -> dict[str, str]:
    """`--status` values, as the meaning by code."""
    codes = {}
    for option in options:
        code, _, meaning = map(str.strip, option.partition("="))
        if not code or (meaning != IGNORED and not meaning_of(meaning)):
            raise InputError(
                f"--status {option}: write CODE=MEANING, with one of dispatched, responding, "
                "on_scene, transporting, at_hospital, available or ignore"
            )
        codes[code] = meaning
    return codes
