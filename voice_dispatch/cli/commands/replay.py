import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from voice_dispatch.cli import options
from voice_dispatch.cli.output import plain
from voice_dispatch.core.errors import InputError

FAILED_CHECK = 1


def command(
    paths: Annotated[
        list[Path],
        Argument(metavar="PATH", help="Scenarios, audio files, or folders of recorded calls."),
    ],
    check: Annotated[
        bool, Option("--check", help="Test a scenario's expect and forbid; exit 1 if it fails.")
    ] = False,
    speed: options.SpeedOption = None,
    console: Annotated[
        bool, Option("--console", help="Play it on the console, in real time or at --speed.")
    ] = False,
    config: options.ConfigOption = None,
    agency: options.AgencyOption = None,
    roster: options.RosterOption = None,
    mode: options.ModeOption = None,
    engine: options.EngineOption = None,
    model: options.ModelOption = None,
    db: options.DbOption = None,
    port: options.PortOption = 0,
    mute: options.MuteOption = False,
    save_prompts: options.SavePromptsOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Play a scenario or recordings through the board, as if they were live.

    Example: voice-dispatch replay recordings/ --agency redcom --roster roster.csv
    """
    from voice_dispatch.cli.playing import play_console, play_timeline, report_problem
    from voice_dispatch.cli.site import load_site, refuse_site_journal
    from voice_dispatch.review.replay.expectations import failures
    from voice_dispatch.review.replay.inputs import load_scripts
    from voice_dispatch.service.settings import Settings

    site = load_site(config, engine=engine, model=model)
    refuse_site_journal(config, db)
    # Not the site's own settings: a replay must not reach its journal, its inputs or its CAD.
    settings = Settings(mute=mute).overridden(
        engine=site.engine, model=site.model, db=db, port=port, save_prompts=save_prompts
    )
    scripts = load_scripts(
        paths, agency=agency, roster=roster, mode=mode, site=site, on_problem=report_problem
    )
    if len(scripts) > 1 and (db or console):
        raise InputError("--db and --console take one scenario at a time")
    if check and not scripts[0].scenario:
        raise InputError(f"{paths[0]}: --check needs a scenario")
    failed = False
    for path, script in zip(paths, scripts, strict=False):
        if len(scripts) > 1 and not as_json:
            print(f"\n{plain(str(path))}", flush=True)
        if console:
            lines = play_console(script, settings, speed=speed or 1, as_json=as_json)
        else:
            lines = play_timeline(script, settings, speed=speed, as_json=as_json)
        if check:
            found = failures(script, lines)
            failed = failed or bool(found)
            passed = f"passed: {len(script.expect)} expected, {len(script.forbid)} forbidden"
            for verdict in found or [passed]:
                print(plain(f"{path}: {verdict}"), file=sys.stderr)
    if failed:
        raise Exit(FAILED_CHECK)
