"""`voice-dispatch parse`: what typed transmissions assert."""

import sys
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TextIO

from typer import Argument, Option

from voice_dispatch.cli import options
from voice_dispatch.cli.output import console, plain, print_json
from voice_dispatch.core import limits
from voice_dispatch.core.errors import InputError

if TYPE_CHECKING:
    from voice_dispatch.core.events import Event
    from voice_dispatch.language.explaining import Explanation
    from voice_dispatch.language.reading import Reading


def command(
    file: Annotated[
        Path | None,
        Argument(metavar="FILE", help="One transmission a line; else standard input."),
    ] = None,
    config: options.ConfigOption = None,
    agency: options.AgencyOption = None,
    roster: options.RosterOption = None,
    explain: Annotated[
        bool, Option("--explain", help="Show the words and rule behind each event, or why none.")
    ] = False,
    json: options.JsonOption = False,
) -> None:
    """Read typed transmissions, each on its own, and show what they report.

    Example: echo "Engine three fourteen responding with four" | voice-dispatch parse --explain
    """
    from voice_dispatch.agency.loading import load_agency
    from voice_dispatch.agency.roster import load_roster
    from voice_dispatch.cli.site import load_site
    from voice_dispatch.core.files.text import open_text, text_stream
    from voice_dispatch.language import explaining
    from voice_dispatch.language.parser import Parser
    from voice_dispatch.language.reading import reading_json

    site = load_site(config, agency=agency, roster=roster)
    units, procedure = load_roster(site.roster), load_agency(site.agency)
    piped = file is None or str(file) == "-"
    if piped and sys.stdin.isatty():
        print("Type one transmission a line. Ctrl-D ends.", file=sys.stderr)
    with open_text(file) if file and not piped else text_stream(sys.stdin.buffer) as stream:
        parser = Parser(units, procedure)
        for text in _lines(stream, "standard input" if piped else str(file)):
            analysis = parser.analyse(text)
            steps = explaining.explain(analysis) if explain else []
            if json:
                working = {"explanation": [asdict(step) for step in steps]} if explain else {}
                print_json(reading_json(analysis.reading) | working)
            elif text:
                _show(analysis.reading, steps)


def _lines(stream: TextIO, name: str) -> Iterator[str]:
    most = limits.TEXT_CHARACTERS
    for number, line in enumerate(iter(lambda: stream.readline(most + 2), ""), start=1):
        if len(line.rstrip("\n")) > most:
            raise InputError(f"{name}:{number}: longer than the limit of {most:,} characters")
        yield line.strip().strip("\ufeff\x1a")


def _show(reading: "Reading", steps: list["Explanation"]) -> None:
    from rich.text import Text

    rows = [Text(plain(reading.text), style="bold")]
    for event in (*reading.events, *reading.concerns):
        rows.append(Text(plain(f"  {_summary(event)}"), style="green" if event.sure else "yellow"))
    if not (reading.events or reading.concerns):
        named = f" ({', '.join(reading.units)})" if reading.units else ""
        rows.append(Text(plain(f"  nothing asserted{named}"), style="dim"))
    for step in steps:
        words = f'"{step.words}": ' if step.words else ""
        rows.append(Text(plain(f"    {words}{step.finding}")))
        if step.rule:
            rows.append(Text(plain(f"      by {step.rule}"), style="dim"))
    for row in rows:
        console().print(row, soft_wrap=True)


def _summary(event: "Event") -> str:
    details = (
        f"{key}: {', '.join(value) if isinstance(value, tuple) else value}"
        for key, value in event.details.items()
    )
    doubt = None if event.sure else f"(unsure: {event.doubt})"
    return "  ".join(filter(None, (event.type, event.unit, *details, doubt)))
