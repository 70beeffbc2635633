"""`voice-dispatch label`: write down what was said, on a local page."""

import logging
import signal
from contextlib import ExitStack, suppress
from functools import cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from voice_dispatch.cli import options
from voice_dispatch.cli.output import plain, print_json, progress
from voice_dispatch.core.errors import InputError

if TYPE_CHECKING:
    from voice_dispatch.service.settings import Settings

log = logging.getLogger(__name__)


def command(
    out: Annotated[
        Path, Option(metavar="FOLDER", help="The labelled folder: made if absent, else added to.")
    ],
    source: Annotated[
        Path | None,
        Argument(help="Recordings, or an audit's folder. Else what is waiting, or the journal."),
    ] = None,
    most: Annotated[
        int, Option(min=1, metavar="N", help="How many of its clips to have waiting.")
    ] = 600,
    port: options.PortOption = 0,
    db: options.DbOption = None,
    config: options.ConfigOption = None,
    agency: options.AgencyOption = None,
    roster: options.RosterOption = None,
    engine: options.EngineOption = None,
    model: options.ModelOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Hear clips and correct their transcripts, into a folder for `evaluate` and `train`.

    Each label is saved at once. To go on later, give only --out.

    Example: voice-dispatch label recordings --out our-radio
    """
    from voice_dispatch.cli.playing import open_browser
    from voice_dispatch.cli.site import load_site
    from voice_dispatch.language.parser import Parser
    from voice_dispatch.review.evaluation.folder import site_of
    from voice_dispatch.review.labelling.folder import WAITING, check_usable, opened
    from voice_dispatch.review.labelling.server import HOST, build_app, serve
    from voice_dispatch.service.web.server import listening_socket

    if source and db:
        raise InputError(f"take clips from {source} or from --db, and then run it for the other")
    if source and not source.exists():
        raise InputError(f"{source}: no such file or folder")
    if source and out.resolve().is_relative_to(source.resolve()):
        raise InputError(f"{out}: it is within {source}; name a folder outside it with --out")
    check_usable(out)
    site = load_site(config, agency=agency, roster=roster, engine=engine, model=model, db=db)
    with listening_socket(HOST, port or 0) as listener:
        if source or db or not any((out / WAITING).glob("*.flac")):
            _gather(source, out, most, site)
        with opened(out) as folder:
            if not (waiting := len(folder.waiting())):
                raise InputError(f"{source or site.journal}: no clip of it is left to label")
            units, rules = site_of(out, roster, agency, site)
            app = build_app(folder, units, Parser(units, rules))
            url = f"http://{HOST}:{listener.getsockname()[1]}"
            signal.signal(signal.SIGTERM, signal.default_int_handler)
            with suppress(KeyboardInterrupt):
                if as_json:
                    print_json({"kind": "ready", "url": url, "waiting": waiting})
                else:
                    print(f"Label {waiting:,} clips at {url} (Ctrl-C stops it)", flush=True)
                    open_browser(url)
                serve(app, listener)
            labelled, waiting = len(folder.rows()), len(folder.waiting())
    if as_json:
        print_json({"kind": "stopped", "labelled": labelled, "waiting": waiting})
    else:
        print(plain(f"{out}: {labelled:,} labelled, {waiting:,} waiting."))


def _gather(source: Path | None, out: Path, most: int, site: "Settings") -> None:
    """Copies clips into the folder, so that a purge or a new audit cannot take them away."""
    from voice_dispatch.agency.loading import load_agency
    from voice_dispatch.agency.roster import Roster, load_roster
    from voice_dispatch.journal.journal import Journal
    from voice_dispatch.journal.standing import last_setup
    from voice_dispatch.recognition.recogniser import Recogniser, open_recogniser
    from voice_dispatch.review.audit.folder import DISAGREEMENTS
    from voice_dispatch.review.evaluation.folder import site_of
    from voice_dispatch.review.labelling import sources
    from voice_dispatch.review.labelling.folder import opened
    from voice_dispatch.review.learning.clips import save_site

    def warn(problem: str) -> None:
        log.warning("left out %s", problem)

    @cache
    def recogniser() -> Recogniser:
        return open_recogniser(
            *site_of(out, None, None, site), engine=site.engine, model=site.model
        )

    roster, agency = load_roster(site.roster), load_agency(site.agency)
    named = agency if site.agency else None
    with ExitStack() as stack:
        # Each source is opened first, so that a wrong one leaves no folder behind.
        if source is None or source.suffix.lower() == ".db":
            kind = "journal"
            journal = stack.enter_context(Journal.open(source or site.journal, readonly=True))
            if setup := last_setup(journal):
                roster, named = roster or Roster(setup.roster), named or setup.agency
        elif (source / DISAGREEMENTS).is_file():
            kind = "audit"
            if not (source / DISAGREEMENTS).stat().st_size:
                raise InputError(f"{source}: this audit kept no clips; label its recordings")
        else:
            kind, calls = "recordings", sources.calls_of(source, agency, warn)
        folder = stack.enter_context(opened(out))
        save_site(out, roster, named)
        known = folder.known()
        room = max(0, most - sum(offer.source == kind for offer in folder.waiting()))
        if kind == "journal":
            found = sources.from_journal(journal, known)
        elif source and kind == "audit":
            found = sources.from_audit(source, known, warn)
        else:
            found = sources.from_recordings(calls, agency, recogniser, known, room, warn)
        with progress("Gathering clips", room) as report:
            for done, (offer, sound) in enumerate(islice(found, room), 1):
                folder.add(offer, sound)
                report(done)
