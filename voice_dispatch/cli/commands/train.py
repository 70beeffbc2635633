"""`voice-dispatch train`: adapt recognition to a labelled folder."""

import json
import logging
import os
import signal
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from voice_dispatch.cli import options
from voice_dispatch.cli.output import console, plain, print_json, progress
from voice_dispatch.core.errors import InputError

if TYPE_CHECKING:
    from voice_dispatch.review.adapting.adaptation import Adaptation

log = logging.getLogger(__name__)


def command(
    folder: Annotated[
        Path, Argument(metavar="DIR", help="A labelled folder, as `evaluate` reads it.")
    ],
    out: Annotated[Path, Option(metavar="FOLDER", help="A new folder for the model.")],
    config: options.ConfigOption = None,
    agency: options.AgencyOption = None,
    roster: options.RosterOption = None,
    engine: options.EngineOption = None,
    model: options.ModelOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Teach the recogniser the sound of your own radio, and test whether that helped.

    It starts from the model in use, and changes nothing: --model FOLDER uses the result.

    Example: voice-dispatch train our-radio --out our-model
    """
    from voice_dispatch.cli.site import load_site
    from voice_dispatch.review.evaluation.folder import load_folder

    if out.exists() or out.is_symlink():
        raise InputError(f"{out}: exists already; name a new folder with --out")
    site = load_site(config, engine=engine, model=model)
    if site.engine != "whisper":
        raise InputError(f"{site.engine}: this engine cannot be trained; use --engine whisper")
    labelled = load_folder(folder, roster_file=roster, agency_name=agency, site=site)
    if find_spec("torch") is None:
        raise InputError('training needs PyTorch: pip install "voice-dispatch[train]"')
    # PyTorch's threads spin as they wait for each other, which is ruinous on a PC that is busy.
    os.environ.setdefault("OMP_WAIT_POLICY", "PASSIVE")
    from voice_dispatch.review.adapting.adaptation import adapt

    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # clears the draft
    result = adapt(labelled, out, site.model, progress, lambda why: log.warning("left out %s", why))
    if as_json:
        print_json({"model": str(out), **result.as_json()})
    else:
        _show(result, out, site.model)


def _show(result: "Adaptation", out: Path, previous: str | None) -> None:
    from voice_dispatch.review.adapting.display import tables

    def say(text: str = "") -> None:
        console().print(plain(text), soft_wrap=True)

    say(f"Trained on {result.trained:,} clips, {result.seconds / 60:.1f} minutes of sound.")
    if result.worded or result.unworded:
        say(
            f"Of those with events and no text, the words of {result.worded:,} could be told, "
            f"and {result.unworded:,} were left out."
        )
    for table in tables(result.site, result.bundled):
        say()
        console().print(table)
    say()
    if undetected := result.site.undetected:
        say(f"The voice detector found no speech in {undetected:,} spoken test clips.")
        say("Training cannot mend that. If they are many, look for a cleaner feed.")
    if result.objections:
        say("Not recommended:")
        for objection in result.objections:
            say(f"  - {objection}")
        say(f"Keep the model that you have. This one is in {out}, should you wish to evaluate it.")
        return
    say("Recommended. To use it, put this line in the site's configuration, and restart:")
    say(f"  model: {json.dumps(out.absolute().as_posix(), ensure_ascii=False)}")
    back = f"make it `model: {previous}` again" if previous else "delete the line"
    say(f"To go back, {back}. Each worker needs a copy of the folder, and the same line.")
