"""The wording of a prompt or note: `{field}` is filled in, and `[a part]` needs its fields."""

import re
from collections.abc import Callable

from voice_dispatch.core.files.documents import did_you_mean

UNIT_FIELDS = {
    "unit": "the unit's callsign",
    "called": "what the unit is called on the air: its callsign, or its station",
    "station": "the unit's station",
    "replacement": "the unit sent in its place",
    "replaced": "the unit whose place it takes",
}
FIELDS = {
    **UNIT_FIELDS,
    "incident": "the incident's number",
    "type": "its type",
    "location": "its location",
    "cross_street": "its cross street",
    "priority": "its priority",
    "units": "the units just sent, or else all on the incident, as they are called",
    "missing": "those of them that are awaited",
    "first_unit": "the first unit that acknowledged",
    "command": '"Willow Command", or "Command"',
    "channels": "the incident's channels",
    "crew_total": "the sum of the crews reported",
    "minutes": "the minutes since the rule began",
    "address": "the address that was said",
    "report": "the fields of a size-up",
    "response": "the response asked for",
    "balance": "what the response list still calls for",
    "resources": "the units of a special call",
    "released": "the units released",
    "held": "the units held",
    "hospital": "the hospital named",
    "centre": "the dispatch centre named",
    "words": "the words that were not understood, in quotation marks",
    "radio_code": "the radio code said",
    "meaning": "its meaning",
    "emergency": '"mayday" or "emergency traffic"',
    "commander": "the unit that has command",
}

_FIELD = re.compile(r"\{(\w*)\}")
_PIECE = re.compile(r"\[([^\[\]]*)\]|\{(\w*)\}")


def fields_of(wording: str) -> list[str]:
    return _FIELD.findall(wording)


def check_wording(wording: str) -> str:
    for field in fields_of(wording):
        if field not in FIELDS:
            raise ValueError(f"unknown field '{{{field}}}'{did_you_mean(field, FIELDS)}")
    if stray := re.search(r"[\[\]{}]", _PIECE.sub("", _FIELD.sub("", wording))):
        raise ValueError(f"the '{stray[0]}' has no partner")
    return wording


def fill(wording: str, value_of: Callable[[str], str]) -> str:
    """One pass, so that braces in an address stay text."""

    def piece(match: re.Match[str]) -> str:
        if match[1] is None:
            return value_of(match[2])
        return fill(match[1], value_of) if all(map(value_of, fields_of(match[1]))) else ""

    return _PIECE.sub(piece, wording)
