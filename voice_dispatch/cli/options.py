"""The options that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from voice_dispatch.core.errors import InputError

EngineName = Literal["whisper", "vosk"]
ModeName = Literal["suggest", "assist", "auto"]

AgencyOption = Annotated[
    str | None,
    Option("--agency", metavar="NAME_OR_FILE", help="A built-in agency, or a YAML file."),
]
RosterOption = Annotated[
    Path | None, Option("--roster", metavar="FILE", help="The units: CSV or a workbook.")
]
EngineOption = Annotated[EngineName | None, Option("--engine", help="The speech engine.")]
ModelOption = Annotated[
    str | None, Option("--model", metavar="NAME_OR_FOLDER", help="The engine's model.")
]
ModeOption = Annotated[
    ModeName | None,
    Option("--mode", help="What is applied without asking. Default: the site's, or assist."),
]
DbOption = Annotated[Path | None, Option("--db", metavar="FILE", help="The journal.")]
JsonOption = Annotated[bool, Option("--json", help="Print JSON lines, and nothing else.")]
ConfigOption = Annotated[
    Path | None,
    Option("--config", metavar="FILE", help="The settings. Default: voice-dispatch.yaml."),
]
MuteOption = Annotated[bool, Option("--mute", help="Speak nothing.")]
PortOption = Annotated[
    int | None,
    Option("--port", metavar="N", min=0, max=65535, help="The console's port; 0 takes a free one."),
]
SavePromptsOption = Annotated[
    Path | None, Option("--save-prompts", metavar="FOLDER", help="Keep each prompt as a WAV file.")
]
SinceOption = Annotated[
    str | None, Option("--since", metavar="YYYY-MM-DD", help="The first day to take.")
]
UntilOption = Annotated[
    str | None, Option("--until", metavar="YYYY-MM-DD", help="The last day to take.")
]
IncidentOption = Annotated[
    str | None, Option("--incident", metavar="ID", help="Only this incident of the journal.")
]
ColumnOption = Annotated[
    list[str] | None,
    Option(
        "--column",
        metavar="ROLE=NAME",
        help="An export's column for unit, dispatched, en_route, on_scene, at_hospital, cleared, "
        "date, incident, station, type, service or hospital; in a log, status or time. Repeatable.",
    ),
]
StatusOption = Annotated[
    list[str] | None,
    Option(
        "--status",
        metavar="CODE=MEANING",
        help="What a code means in an export that has a row for each status. Repeatable.",
    ),
]
DatesOption = Annotated[
    Literal["month-first", "day-first", "year-first"] | None,
    Option("--dates", help="How an export writes 03/04/05; else it is worked out."),
]
SpeedOption = Annotated[
    float | None,
    Option(
        "--speed", min=0.01, max=1000, metavar="TIMES", help="How fast to play: 1 is real time."
    ),
]


def pairs(values: list[str] | None, form: str) -> list[tuple[str, str]]:
    """The two halves of each NAME=VALUE. `form` describes one, for the message."""
    halves = [value.partition("=")[::2] for value in values or ()]
    # The value is not repeated in the message, since a URL may hold a password.
    if not all(name.strip() and value.strip() and "://" not in name for name, value in halves):
        raise InputError(f"write {form}, such as Dispatch=...")
    return [(name.strip(), value.strip()) for name, value in halves]
