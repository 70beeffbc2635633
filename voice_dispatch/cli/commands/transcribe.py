"""`voice-dispatch transcribe`: what was said in audio files, and what it asserts."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit

from voice_dispatch.cli import options
from voice_dispatch.cli.output import console, plain, print_json, progress
from voice_dispatch.core.errors import InputError

if TYPE_CHECKING:
    from voice_dispatch.core.events import Event
    from voice_dispatch.recognition.transcription import Transcript


def command(
    audio: Annotated[
        list[Path], Argument(metavar="AUDIO", help="WAV, FLAC, MP3, M4A or Opus files.")
    ],
    config: options.ConfigOption = None,
    agency: options.AgencyOption = None,
    roster: options.RosterOption = None,
    engine: options.EngineOption = None,
    model: options.ModelOption = None,
    json: options.JsonOption = False,
) -> None:
    """Hear each file on its own, and show what was said and what it reports.

    Example: voice-dispatch transcribe call.wav --roster roster.csv
    """
    from voice_dispatch.agency.loading import load_agency
    from voice_dispatch.agency.roster import load_roster
    from voice_dispatch.audio.decode import duration
    from voice_dispatch.cli.site import load_site
    from voice_dispatch.recognition.recogniser import open_recogniser
    from voice_dispatch.recognition.transcription import transcribe_files

    problems = []

    def report(problem: str) -> None:
        problems.append(problem)
        print(f"voice-dispatch: {plain(problem)}", file=sys.stderr)

    site = load_site(config, agency=agency, roster=roster, engine=engine, model=model)
    units, procedure = load_roster(site.roster), load_agency(site.agency)
    files, offsets, total = [], {}, 0.0
    for path in audio:  # before the model is loaded, so that a wrong name is told at once
        try:
            # A pipe can be read only once, so its length stays unknown.
            offsets[path], total = total, total + (0 if path.is_fifo() else duration(path))
            files.append(path)
        except InputError as error:
            report(str(error))
    if files:
        recogniser = open_recogniser(units, procedure, engine=site.engine, model=site.model)
        spoken: set[Path] = set()
        with progress("Transcribing", total) as advance:
            for transcript in transcribe_files(files, recogniser, report):
                if json:
                    print_json(transcript.as_json())
                else:
                    _show(transcript, heading=transcript.file not in spoken)
                spoken.add(transcript.file)
                advance(offsets[transcript.file] + transcript.end)
        for path in files:
            if path not in spoken and not json and not any(str(path) in p for p in problems):
                console().print(plain(f"{path}: no speech"), style="dim", soft_wrap=True)
    if problems:
        raise Exit(2)


def _show(transcript: "Transcript", *, heading: bool) -> None:
    from voice_dispatch.core.events import EMERGENCIES

    def say(text: str, style: str = "") -> None:
        console().print(plain(text), style=style, soft_wrap=True)

    if heading:
        say(str(transcript.file), "bold")
    minutes, seconds = divmod(round(transcript.start, 1), 60)
    say(f"  {minutes:3.0f}:{seconds:04.1f}  {transcript.reading.text}")
    for event in (*transcript.reading.events, *transcript.reading.concerns):
        style = "bold red" if event.type in EMERGENCIES else "green" if event.sure else "yellow"
        say(f"{'':14}{_summary(event)}", style)


def _summary(event: "Event") -> str:
    details = (
        f"{key}: {', '.join(value) if isinstance(value, tuple) else value}"
        for key, value in event.details.items()
    )
    verdict = "sure" if event.sure else f"unsure: {event.doubt}"
    other = f"; or {event.runner_up}" if event.runner_up and not event.sure else ""
    judgement = f"({event.confidence:.0%}, {verdict}{other})"
    return "  ".join(filter(None, (event.type, event.unit, *details, judgement)))
