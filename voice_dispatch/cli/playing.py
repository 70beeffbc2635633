"""How `demo` and `replay` play a script: as a timeline, or on the console."""

import logging
import os
import sys
import threading
import time
import webbrowser
from contextlib import ExitStack, closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from voice_dispatch.cli.output import plain, progress
from voice_dispatch.cli.running import show, stop_signal, unattended
from voice_dispatch.cli.timeline import Timeline
from voice_dispatch.core.lines import Line
from voice_dispatch.journal.journal import Journal
from voice_dispatch.review.replay.player import play_scenario, refuse_used
from voice_dispatch.review.replay.script import Script
from voice_dispatch.service.settings import Settings

if TYPE_CHECKING:
    from voice_dispatch.service.listening import Running

log = logging.getLogger(__name__)

BROWSER_WAIT_S = 15  # for the console to open before the incident begins
RELOAD_S = 5  # a console that is away no longer than this was only reloaded


def report_problem(message: str) -> None:
    log.warning("%s", plain(message))


def play_timeline(
    script: Script, settings: Settings, *, speed: float | None, as_json: bool
) -> list[Line]:
    """Prints each line. Returns them where the script has something to check."""
    timeline = Timeline(as_json=as_json, elapsed=script.scenario)
    kept = []
    with ExitStack() as opened:
        journal = opened.enter_context(Journal.open(settings.db))
        announcer = None
        aloud = speed is not None and not settings.mute  # at full speed, speech would hold it up
        if aloud or settings.save_prompts:
            from voice_dispatch.service.voice.announcer import Announcer

            announcer = Announcer(
                voice=settings.voice,
                mute=not aloud,
                save_to=settings.save_prompts,
                on_fault=lambda part, message: report_problem(message) if message else None,
            )
            announcer.start()
            opened.callback(announcer.stop)
        lines = play_scenario(
            script,
            journal,
            engine=settings.engine,
            model=settings.model,
            speed=speed,
            on_problem=report_problem,
        )
        advance = None
        for line in opened.enter_context(closing(lines)):
            # Fetching a model shows a bar of its own, which is over by the first line.
            advance = advance or opened.enter_context(progress("Replaying", script.length or 1))
            advance(line.t)
            timeline.show(line)
            if script.expect or script.forbid:
                kept.append(line)
            if announcer:
                announcer.announce(line)
                if not aloud:
                    announcer.drain()
        if announcer:
            announcer.drain()
    return kept


def play_console(script: Script, settings: Settings, *, speed: float, as_json: bool) -> list[Line]:
    from voice_dispatch.review.replay.playback import play_into
    from voice_dispatch.service.listening import listening
    from voice_dispatch.service.runtime.clock import Clock

    clock = Clock(None, speed, script.origin)
    with unattended(), TemporaryDirectory(prefix="voice-dispatch-") as folder:
        settings = settings.overridden(db=settings.db or Path(folder, "journal.db"))
        with Journal.open(settings.db) as journal:
            refuse_used(journal)
        with listening(settings, script.setup, clock=clock, recognise=script.has_audio) as running:
            stop = stop_signal()
            timeline = Timeline(as_json=as_json, elapsed=script.scenario)
            printer = show(running, timeline, as_json=as_json)
            if open_browser(running.url):
                deadline = time.monotonic() + BROWSER_WAIT_S
                while not running.web.watching() and time.monotonic() < deadline:
                    if stop.wait(0.1):
                        break
            play_into(running.service, clock, script, stop, report_problem)
            lines = running.service.lines(0, running.service.last_line())
            if running.web.watching() and not stop.is_set():
                print("That is the end. The console stays until it is closed.", file=sys.stderr)
                _wait_for_viewers(running, stop)
        printer.join(1)
    return lines


def _wait_for_viewers(running: "Running", stop: threading.Event) -> None:
    away = 0
    while away < RELOAD_S and not stop.wait(1):
        away = 0 if running.web.watching() else away + 1


def open_browser(url: str) -> bool:
    """With no screen, Python would open a text browser in our own terminal."""
    screen = any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY"))
    return (screen or sys.platform in ("darwin", "win32")) and webbrowser.open(url)
