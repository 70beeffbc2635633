"""Gathers the commands, and turns bad input into one line."""

import io
import logging
import os
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from voice_dispatch.cli.commands import (
    agency,
    audit,
    backup,
    credentials,
    demo,
    doctor,
    evaluate,
    export,
    init,
    label,
    learn,
    listen,
    log,
    models,
    parse,
    record,
    replay,
    report,
    train,
    transcribe,
    worker,
)
from voice_dispatch.cli.output import PlainLog, plain
from voice_dispatch.core.errors import InputError, reason

_COMMANDS = (
    *(demo, replay, transcribe, parse, evaluate, audit, label, train),
    *(init, doctor, listen, worker),
    *(log, report, record, learn, backup, export),
    *(agency, models, credentials),
)
BAD_INPUT = 2


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(version("voice-dispatch"))
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Hears fire and EMS radio, logs what units say, and speaks up when one has not answered.

    Example: voice-dispatch demo
    """


class _Commands(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """With each one's whole first sentence, which would otherwise be cut to fit a line."""
        for command in self.commands.values():
            command.short_help = command.get_short_help_str(limit=200)
        super().format_commands(ctx, formatter)


def build() -> typer.Typer:
    app = typer.Typer(
        cls=_Commands,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,  # boxed help takes a third longer to appear
        context_settings={"max_content_width": 100},
    )
    app.callback()(_root)
    for module in _COMMANDS:
        name = module.__name__.rpartition(".")[2]
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name, cls=_Commands)
        else:
            app.command(name)(module.command)
    return app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console's code page may lack a character
    handler = logging.StreamHandler()
    handler.setFormatter(PlainLog("voice-dispatch: %(message)s"))
    logging.basicConfig(handlers=[handler], level=logging.WARNING)
    logging.getLogger("voice_dispatch").setLevel(logging.INFO)
    os.umask(0o077)  # radio traffic holds names, addresses and medical details
    try:
        build()(prog_name="voice-dispatch")
    except InputError as error:
        _refuse(str(error))
    except OSError as error:
        _refuse(f"{error.filename}: {reason(error)}" if error.filename else reason(error))


def _refuse(message: str) -> None:
    print(f"voice-dispatch: {plain(message)}", file=sys.stderr)
    sys.exit(BAD_INPUT)
