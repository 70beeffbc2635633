"""Writes docs/reference.md, the manual's tables, from the code.

Run it as `.venv/bin/python scripts/reference.py` after changing anything that they list.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from pathlib import Path

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from typer.main import get_command

from voice_dispatch.agency.conditions import COUNTS, FLAGS, WORDS
from voice_dispatch.agency.durations import in_words
from voice_dispatch.agency.loading import DEFAULT, built_in_agencies, load_agency
from voice_dispatch.agency.model import Agency, Channel, Tone
from voice_dispatch.agency.rules import TRIGGERS, Rule, Step
from voice_dispatch.agency.wording import FIELDS
from voice_dispatch.audio.feeds.packet_feed import MOST_TRACKS
from voice_dispatch.board.desk.actions import ACTIONS
from voice_dispatch.cli.app import build
from voice_dispatch.core import limits
from voice_dispatch.core.events import BENCHMARKS, STATUSES
from voice_dispatch.service.cad.incoming import MOST_UNITS
from voice_dispatch.service.runtime.backlog_worker import MOST_WORKERS
from voice_dispatch.service.runtime.intake import RESERVED_CALLS
from voice_dispatch.service.settings import Settings
from voice_dispatch.service.web.entry.wording import EXAMPLES

PAGE = Path(__file__).parent.parent / "docs" / "reference.md"
MB = 2**20

# What each constant of core/limits.py bounds. One that is missing here stops the script.
LIMITS = {
    "UPLOAD_BYTES": "An uploaded or watched call's file",
    "CALL_SECONDS": "Seconds in a call; a plain file of any length can be replayed",
    "QUEUED_CALLS": f"Calls waiting to be heard, and {RESERVED_CALLS} more if live or emergencies",
    "TEXT_CHARACTERS": "Characters in a transmission",
    "ENTRY_CHARACTERS": "Characters in a typed line or a search",
    "REQUEST_BYTES": "A JSON request, or a file from CAD",
    "REQUESTS_PER_SECOND": "Requests a second from one client",
    "REQUEST_BURST": "Requests in one burst",
    "EVENT_STREAMS": "Open consoles and event streams",
    "ROW_CHARACTERS": "Characters in a table's row",
    "TABLE_COLUMNS": "Columns in a table",
    "ROSTER_UNITS": "Units on a roster",
    "NAME_CHARACTERS": "Characters in a name on the roster",
    "YAML_BYTES": "A YAML file",
    "YAML_DEPTH": "Levels of nesting in it",
    "YAML_NODES": "Values in it, with aliases expanded",
    "PHRASE_WORDINGS": "Wordings that one phrase stands for",
    "PHRASE_BRACKETS": "Brackets in a phrase",
}
OTHER_LIMITS = {
    "Units in one dispatch": MOST_UNITS,
    "Talkgroups sending to one port at once": MOST_TRACKS,
    "Workers kept busy by one `listen`": MOST_WORKERS,
}


def table(head: tuple[str, ...], rows: Iterable[Iterable[str]]) -> str:
    def line(cells: Iterable[str]) -> str:
        return "| " + " | ".join(" ".join(c.split()).replace("|", r"\|") for c in cells) + " |"

    return "\n".join([line(head), "|" + "---|" * len(head), *map(line, rows)])


def quoted(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def meanings(head: tuple[str, str], words: Mapping[str, str]) -> str:
    """Statuses and benchmarks speak for themselves, and are named once in the text."""
    plain = {*STATUSES, *BENCHMARKS}
    rows = ((name, text) for name, text in words.items() if name.split()[-1] not in plain)
    return table(head, ((f"`{name}`", text.rstrip(",")) for name, text in rows))


def keys(head: str, model: type[BaseModel]) -> str:
    def row(name: str, field: FieldInfo) -> tuple[str, str]:
        if not field.description:
            raise ValueError(f"give {model.__name__}.{name} a docstring")
        shown = type(field.default) in (str, int, float) and field.default
        default = f" Default: `{shown}`." if shown else ""
        return f"`{field.alias or name}`", field.description + default

    return table((head, "Meaning"), (row(*each) for each in model.model_fields.items()))


def commands() -> Iterator[tuple[str, str]]:
    for name, command in get_command(build()).commands.items():
        yield f"`{name}`", " ".join(command.help.split("\n\n")[0].split())


def limit_rows() -> Iterator[tuple[str, str]]:
    if missing := {name for name in vars(limits) if name.isupper()} - set(LIMITS):
        raise ValueError(f"say in LIMITS what these bound: {', '.join(sorted(missing))}")
    for name, what in LIMITS.items():
        value = getattr(limits, name)
        yield what, f"{value // MB} MiB" if name.endswith("_BYTES") else f"{value:,}"
    yield from ((what, f"{value:,}") for what, value in OTHER_LIMITS.items())


def unanswered(agency: Agency) -> str:
    """The prompts for an engine that is sent alone and never answers."""

    def ladder(volunteer: bool) -> str:
        steps = groupby(agency.ladder(volunteer=volunteer), key=lambda step: step[0])
        return "; ".join(f"{in_words(at)} {quoted(p for _, p in due)}" for at, due in steps)

    staffed, volunteer = ladder(False), ladder(True)
    return staffed if staffed == volunteer else f"{staffed}. A volunteer: {volunteer}"


def times(agency: Agency, base: Agency) -> Iterator[str]:
    for key, seconds in agency.times.items():
        length = in_words(seconds) if seconds else "off"
        if key in agency.assumed:
            yield f"`{key}` {length} (assumed)"
        elif (key, seconds) not in base.times.items():
            yield f"`{key}` {length}"


def built_in(name: str) -> str:
    agency = load_agency(name)
    base = Agency() if name == DEFAULT else load_agency(DEFAULT)
    own = {key: rule for key, rule in agency.rules.items() if rule != base.rules.get(key)}
    prompts = dict.fromkeys(step.prompt for rule in own.values() for step in rule.then)
    removed = quoted(key for key in base.rules if key not in agency.rules)
    about = (
        agency.procedure and f"Modelled on *{agency.procedure}*.",
        f"An engine that is sent alone and never answers: {unanswered(agency)}.",
        f"Times: {', '.join(times(agency, base))}.",
        f"Rules: {quoted(own)}.",
        f"Their prompts: {quoted(filter(None, prompts))}.",
        removed and f"Turned off: {removed}.",
    )
    return "\n\n".join([f"### {name}", *filter(None, about)])


def page() -> str:
    agencies = sorted(built_in_agencies(), key=lambda name: (name != DEFAULT, name))
    parts = (
        "# Reference",
        "`scripts/reference.py` writes this page from the code. Do not edit it by hand.",
        "## Commands",
        "Each command's `--help` has its options and an example.",
        table(("`voice-dispatch`", "Job"), commands()),
        "## Settings",
        "The keys of `voice-dispatch.yaml`. Paths count from its folder.",
        keys("Key", Settings),
        "## Typed lines",
        table(("Line", "Effect"), ((f"`{line}`", effect) for line, effect in EXAMPLES.items())),
        "## Desk actions",
        meanings(("Action", "Effect"), ACTIONS),
        "## Agency file keys",
        "Beside these, `extends` names a built-in agency or a file; the default is `generic`.",
        keys("Key", Agency),
        keys("Key of a channel", Channel),
        keys("Key of a tone", Tone),
        keys("Key of a rule", Rule),
        keys("Key of a step", Step),
        "## Triggers",
        "Any [status or benchmark](language.md#events) is a trigger when it is applied. With "
        "`heard` before it, as in `heard unable`, it need not be confirmed.",
        meanings(("`when`", "Starts when"), TRIGGERS),
        "## Conditions",
        "A benchmark, such as `under_control`, holds once it has been logged.",
        meanings(("As in `awaited`, `not awaited`", "Holds when"), FLAGS),
        meanings(("As in `type is medical or rescue`, `kind is not chief`", "Compares"), WORDS),
        meanings(("As in `engines at least 2`, `missing at most 0`", "Counts"), COUNTS),
        "The last two work for any kind: `ambulances_free`, or `units_free` for all.",
        "## Fields",
        meanings(("In braces", "Is"), FIELDS),
        "## Limits",
        "Each is far above real use. Input past one is refused, with the reason.",
        table(("What", "At most"), limit_rows()),
        "## Built-in agencies",
        "Each has the rules of `generic`, and those listed. `voice-dispatch agency show NAME` "
        "gives each rule's clause, conditions and wording.",
        *map(built_in, agencies),
    )
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
