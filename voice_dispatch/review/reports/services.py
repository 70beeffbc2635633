"""Whether a call is an EMS call, by its type's words or code. What is not known stays unknown."""

import re
from collections.abc import Iterable

from voice_dispatch.review.reports.responses import NameColumn

EMS, OTHER, UNKNOWN = "ems", "other", ""

# The Priority Dispatch systems number their protocols: 10-D-2, 17A1, 6 ECHO 1, 69D03.
_DETERMINANT = re.compile(
    r"(?i)(?:^|(?<!box)[\s(:/-])0?(\d\d?)[\s-]?(?:[A-EOΩ][\s-]?\d\d?[A-Z]?|[A-EO]$|"
    r"alpha|bravo|charlie|delta|echo|omega)(?![A-Z\d])"
)
_MEDICAL_PROTOCOLS = range(1, 50)
_FIRE_PROTOCOLS = range(51, 85)
_NFIRS = re.compile(r"([1-9]\d\d)\d?(?![\dA-Za-z])")  # with a local fourth digit, or its words
_NFIRS_MEDICAL = range(300, 330)

_MEDICAL = re.compile(
    r"(?i)(?<![a-z])(?:medic|med(?![a-z])|ems|als\b|bls\b|aid\b(?<!mutual aid)(?<!auto aid)|"
    r"ambul|sick|ill(?:ness)?\b|cardiac|chest|breath|"
    r"assault|bites?\b|burns\b|eye\b|electrocut|inhal|(?:man|person) down|cva\b|weakness|altered|"
    r"respir|unconsc|unrespons|overdose|seiz|convuls|stroke|diabet|trauma|ha?emorr|"
    r"bleed|pains?\b|allerg|pregnan|psych|chok|faint|heart\b|interfacility|patient|abdom|"
    r"syncop|cpr\b|childbirth|suicid|poison|lacerat|stab(?:bing)?\b|gunshot|headache|drown)"
)
_HURT = re.compile(r"(?i)(?<![a-z])(?:injur|falls?\b)")  # people are hurt at fires, and trees fall
_DENIED = re.compile(
    r"(?i)(?<![a-z])(?:no|non|without|w/o)[ -]+(?:injur|ill|medic|ems|patient|fire)\w*"
)
_FIRE = re.compile(
    r"(?i)fire\b|(?<![a-z])(?:fire|smoke|alarm|haz|gas\b|odou?r|wires?\b|power ?line|"
    r"electrical|explos|spill|leak|burning|brush|grass|vegetation|wildland|structure|chimney|"
    r"dumpster|rubbish|elevator|sprinkler|water ?flow|detector|carbon monoxide|lock ?out|flood|"
    r"tree\b|move.up|(?:public|citizen) (?:service|assist)|service call|good intent|false)"
)
_LETTERS = {"e": EMS, "m": EMS, "f": OTHER}  # only in a column that tells the service


def service_of(call_type: str) -> str:
    text = call_type.replace("_", " ")
    if determinant := _DETERMINANT.search(text):
        protocol = int(determinant[1])
        if protocol in _MEDICAL_PROTOCOLS or protocol in _FIRE_PROTOCOLS:
            return EMS if protocol in _MEDICAL_PROTOCOLS else OTHER
    code = _NFIRS.match(text)
    text = _DENIED.sub("", text)
    if _HURT.search(text) and not _MEDICAL.search(text):
        return UNKNOWN if _FIRE.search(text) else EMS
    # A centre's own numbers look like NFIRS's, so the words beside one come first.
    if _MEDICAL.search(text) or (
        code and int(code[1]) in _NFIRS_MEDICAL and not _FIRE.search(text)
    ):
        return EMS
    return OTHER if _FIRE.search(text) or (code and code[0] == code[1]) else UNKNOWN


def in_service_column(value: str) -> str:
    return _LETTERS.get(value.casefold()) or service_of(value)


def share_told(values: Iterable[str]) -> float:
    """How much of a column tells the service. One with no EMS call in it tells nothing."""
    told = [(in_service_column(value), len(value) == 1) for value in values]
    services = {service for service, _ in told}
    # A lone E is as likely to be "emergency".
    if EMS not in services or (OTHER not in services and any(letter for _, letter in told)):
        return 0.0
    return sum(service != UNKNOWN for service, _ in told) / len(told)


def services_of(types: NameColumn, column: NameColumn | None = None) -> NameColumn:
    """An engine is in the fire service at a cardiac arrest too, so the type comes first."""
    by_type = types.renamed(map(service_of, types.names))
    if column is None:
        return by_type
    return by_type.otherwise(column.renamed(map(in_service_column, column.names)))
