"""What the sound side costs, and how soon its failures are known, on a virtual sound card.

Processor time counts this process and the card's own, but not the sound server. Linux only.
"""

import argparse
import os
import signal
import time
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import httpx
import numpy as np

from tests import sounds
from tests.running import Listening, children, wait_for
from tests.sound_server import SoundServer
from voice_dispatch.audio.call import RATE
from voice_dispatch.audio.capture import Input, Inputs
from voice_dispatch.service.voice.announcer import Announcer
from voice_dispatch.service.voice.rendering import Renderer

HISS = 0.003  # -50 dBFS: an open line input, which keeps the speech detector working


def processor_seconds(pids: set[int]) -> float:
    return time.process_time() + seconds_of(pids)


def seconds_of(pids: set[int]) -> float:
    stats = (Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split() for pid in pids)
    ticks = sum(int(fields[11]) + int(fields[12]) for fields in stats)
    return ticks / os.sysconf("SC_CLK_TCK")


def timed(job: Callable[[], object]) -> float:
    began = time.monotonic()
    job()
    return time.monotonic() - began


def cutting() -> None:
    clips = [sounds.clip(path.stem) for path in sorted(sounds.CLIPS.glob("*.flac"))]
    traffic = sounds.noisy(sounds.joined(*(part for clip in clips * 3 for part in (clip, 1))), 40)
    began = time.process_time()
    sounds.cut(traffic)
    speed = sounds.seconds(traffic) / (time.process_time() - began)
    print(f"Cutting, with tones: {speed:.0f} times real time on one core")


def idle_channel(server: SoundServer, seconds: float) -> None:
    faults: dict[str, str | None] = {}
    before = children()
    inputs = Inputs([Input("Dispatch", "radio")], lambda _: None, faults.__setitem__, print)
    inputs.start()
    card = children() - before
    hiss = np.random.default_rng(0).normal(0, HISS, round(seconds * RATE))
    began = processor_seconds(card)
    elapsed = timed(lambda: server.play(hiss))
    print(f"An idle channel: {(processor_seconds(card) - began) / elapsed:.1%} of a core")
    server.unplug()
    print(f"An unplugged card is reported after {timed(lambda: wait_for(lambda: faults)):.1f} s")
    server.plug_in()
    back = timed(lambda: wait_for(lambda: not any(faults.values())))
    print(f"  and heard again {back:.1f} s after it is back")
    inputs.stop()


def idle_service(server: SoundServer, seconds: float) -> None:
    """All of `listen`: with a channel, and then with none. The first self-test is let pass."""
    shares = []
    for flags in (("--input", "Dispatch=radio"), ()):
        with (
            TemporaryDirectory() as folder,
            Listening(Path(folder, "j.db"), "--mute", *flags) as site,
        ):
            wait_for(lambda: "self_tests_passed" in httpx.get(f"{site.url}/metrics").text)
            pids = {site.process.pid, *children(site.process.pid)}
            hiss = np.random.default_rng(0).normal(0, HISS, round(seconds * RATE))
            began = seconds_of(pids)
            elapsed = timed(partial(server.play, hiss))
            shares.append((seconds_of(pids) - began) / elapsed)
    print(f"`listen` with one idle channel: {shares[0]:.1%} of a core; with none, {shares[1]:.1%}")


def voice() -> None:
    with closing(Renderer()) as renderer:
        renderer.check()
        times = [timed(lambda: renderer.render("Engine 13, confirm response")) for _ in range(9)]
    print(f"A check-back is rendered in {median(times):.2f} s")
    faults: dict[str, str | None] = {}
    before = children()
    announcer = Announcer(voice="en-us", on_fault=faults.__setitem__)
    announcer.start()
    os.kill(min(children() - before), signal.SIGSTOP)
    print(f"A hung voice is reported after {timed(lambda: wait_for(lambda: faults)):.1f} s")
    announcer.stop()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=30, help="of idle channel")
    seconds = parser.parse_args().seconds
    cutting()
    with SoundServer() as server:
        os.environ.update(server.env)
        idle_channel(server, seconds)
        idle_service(server, seconds)
        voice()


if __name__ == "__main__":
    main()
