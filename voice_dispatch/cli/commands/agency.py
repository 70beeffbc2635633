"""`voice-dispatch agency`: read an agency's rules, and find the mistakes in them."""

import json
import sys
import textwrap
from typing import Annotated

import typer

from voice_dispatch.cli import options
from voice_dispatch.cli.output import console, plain, print_json

_WIDEST = 100  # longer lines are hard to read

app = typer.Typer(
    no_args_is_help=True,
    help="Show or check an agency's rules.\n\nExample: voice-dispatch agency show redcom",
)

AgencyArgument = Annotated[
    str | None,
    typer.Argument(metavar="NAME_OR_FILE", help="Built in, or a YAML file; else the site's."),
]


@app.command()
def show(
    name: AgencyArgument = None,
    agency: options.AgencyOption = None,
    config: options.ConfigOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Print an agency's rules in plain English, with all that it inherits.

    Example: voice-dispatch agency show santa-barbara-county
    """
    from voice_dispatch.agency.describing import describe_rule, describe_settings
    from voice_dispatch.agency.loading import load_agency
    from voice_dispatch.cli.site import load_site

    loaded = load_agency(name or agency or load_site(config).agency)
    if as_json:
        words = {key: describe_rule(loaded, rule) for key, rule in loaded.rules.items()}
        print_json({**loaded.model_dump(mode="json"), "in_words": words})
        return

    source = f", modelled on {loaded.procedure}" if loaded.procedure else ""
    _write(loaded.name + source, "")
    for sentence in describe_settings(loaded):
        _write(sentence, "  ")
    # The written procedure comes first, and then what every agency inherits.
    for key, rule in sorted(loaded.rules.items(), key=lambda named: not named[1].cites_a_clause):
        start, *steps = describe_rule(loaded, rule)
        clause = f" [{rule.clause}]" if rule.clause else ""
        print()
        _write(key + clause + ("" if loaded.timed(rule) else " (off)"), "")
        _write(start, "  ")
        for step in steps:
            _write(step, "    - ")


def _write(text: str, indent: str) -> None:
    """A line with no indent is a heading."""
    width = min(console().width, _WIDEST)
    lines = textwrap.fill(
        plain(text),
        width,
        initial_indent=indent,
        subsequent_indent=" " * len(indent),
        break_on_hyphens=False,
    )
    console().print(lines, style=None if indent else "bold", soft_wrap=True)


@app.command()
def check(
    name: AgencyArgument = None,
    agency: options.AgencyOption = None,
    roster: options.RosterOption = None,
    config: options.ConfigOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Find the mistakes in an agency file, each with its file and line.

    Example: voice-dispatch agency check agency.yaml --roster roster.csv
    """
    from voice_dispatch.agency.durations import in_words
    from voice_dispatch.agency.loading import check_agency
    from voice_dispatch.agency.roster import load_roster
    from voice_dispatch.cli.site import load_site

    site = load_site(config, agency=name or agency, roster=roster)
    loaded, mistakes = check_agency(site.agency, load_roster(site.roster))
    for mistake in mistakes[:-1]:
        print(f"voice-dispatch: {plain(str(mistake))}", file=sys.stderr)
    if mistakes:
        raise mistakes[-1]
    deadline = loaded.first_deadline()
    if as_json:
        print_json(
            {"agency": loaded.name, "rules": len(loaded.rules), "first_deadline_s": deadline}
        )
        return
    print(f"{plain(loaded.name)}: {len(loaded.rules)} rules, no mistakes.")
    if deadline is None:
        print("But no rule prompts for a unit that does not answer.")
    else:
        print(f"A staffed engine that does not answer is prompted for after {in_words(deadline)}.")


@app.command("list")
def list_agencies(as_json: options.JsonOption = False) -> None:
    """List the built-in agencies.

    Example: voice-dispatch agency list
    """
    from voice_dispatch.agency.loading import built_in_agencies, load_agency

    for name in built_in_agencies():
        procedure = load_agency(name).procedure
        if as_json:
            print_json({"agency": name, "procedure": procedure})
        else:
            print(f"{name:22}{procedure or 'The default'}")


@app.command()
def schema() -> None:
    """Print the JSON Schema of an agency file, for an editor to complete and check it.

    Example: voice-dispatch agency schema > agency.schema.json
    """
    from voice_dispatch.agency.schema import agency_schema

    print(json.dumps(agency_schema(), indent=2))
