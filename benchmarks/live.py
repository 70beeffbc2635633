"""From the last sound of a transmission to the board, with channels played in real time.

Each channel is a continuous stream that goes through the cutter, the inbox on disk, the
recogniser's process and the board, as a sound card's does. The clips are synthetic speech.
"""

import argparse
import multiprocessing
import os
import random
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.memory import resident_mb
from tests import running, sounds
from voice_dispatch.agency.roster import Roster
from voice_dispatch.audio.call import RATE, Call, Samples
from voice_dispatch.audio.decode import read
from voice_dispatch.audio.encode import wav
from voice_dispatch.audio.live import LiveCutter
from voice_dispatch.board.entries import Dispatch, Setup
from voice_dispatch.core.lines import Line
from voice_dispatch.journal.journal import Journal
from voice_dispatch.recognition.checks.priming import priming_for
from voice_dispatch.recognition.engines.fetching import obtain
from voice_dispatch.service.runtime.service import Service
from voice_dispatch.service.runtime.supervision import RecogniserChoice

AIRTIME = 0.2
BLOCK, IDLE_BLOCK = RATE // 20, RATE // 5  # as a sound card is read
MAYDAY = "mayday_mayday_mayday_firefighter_down"
SHORTEST_GAP_S = 1.0


def clips(folder: Path) -> list[Samples]:
    """Each clip without the silence around it, so that latency counts from its last sound."""
    trimmed = []
    for path in sorted(folder.glob("*.flac")):
        if not path.name.startswith("no_speech"):
            samples = read(path)
            loud = np.flatnonzero(np.abs(samples) > 0.1 * np.abs(samples).max())
            trimmed.append(samples[max(0, loud[0] - BLOCK) : loud[-1]])
    return trimmed


@dataclass(frozen=True)
class Stream:
    samples: Samples
    ends: dict[float, int]  # when each transmission ends, and which clip it is


def hiss(samples: int, seed: int) -> Samples:
    """It also makes each playing of a clip a new sound, which the recogniser cannot remember."""
    return np.random.default_rng(seed).normal(0, 0.001, samples).astype(np.float32)


def channel(speech: list[Samples], seconds: float, seed: int) -> Stream:
    """A stream with random gaps that give the airtime."""
    chance = random.Random(seed)
    chosen: list[int] = []
    while (spoken := sum(len(speech[clip]) for clip in chosen)) < AIRTIME * seconds * RATE:
        chosen.append(chance.randrange(len(speech)))
    spare = seconds * RATE - spoken - SHORTEST_GAP_S * RATE * (len(chosen) + 1)
    stream, taken = Stream(hiss(int(seconds * RATE), seed), {}), 0
    for idle, clip in zip(sorted(chance.uniform(0, spare) for _ in chosen), chosen, strict=True):
        taken += len(speech[clip]) + int(SHORTEST_GAP_S * RATE)
        end = int(idle) + taken
        stream.samples[end - len(speech[clip]) : end] += speech[clip]
        stream.ends[end / RATE] = clip
    return stream


def played(service: Service, streams: dict[str, Samples]) -> Iterator[tuple[Line, float, float]]:
    """Each line, with when it was said and when it reached the board, from the streams' start."""
    after, began = service.last_line(), service.now()

    def play(name: str, stream: Samples) -> None:
        cutter = LiveCutter(name, service.accept, service.overhear)
        at = 0
        while at < len(stream):
            end = at + (BLOCK if cutter.busy else IDLE_BLOCK)
            time.sleep(max(0.0, began + end / RATE - service.now()))
            cutter.feed(stream[at:end], RATE)
            at = end
        cutter.flush()

    players = [threading.Thread(target=play, args=named) for named in streams.items()]
    for player in players:
        player.start()
    version = -1
    while any(player.is_alive() for player in players) or service.backlog() or service.lines(after):
        version = service.wait(version, 0.2)
        for line in service.lines(after):
            after = line.id
            yield line, line.t - began, service.now() - began


def latencies(service: Service, streams: dict[str, Stream]) -> list[tuple[int, float]]:
    """Each transmission's clip, and the time from its last sound to its whole transcript."""
    arrived: dict[tuple[str, float], tuple[int, float]] = {}
    for line, said, now in played(service, {name: one.samples for name, one in streams.items()}):
        if line.kind == "heard" and not line.details.get("partial"):
            ends = streams[name := line.details["channel"]].ends
            end = min((end for end in ends if end > said), default=max(ends))
            arrived[name, end] = ends[end], now - end
    print(f"  {len(arrived)} of {sum(len(one.ends) for one in streams.values())} heard")
    return list(arrived.values())


def open_microphone(service: Service) -> None:
    print("A mayday that begins a transmission of 15 s")
    sound = sounds.joined(1, sounds.open_microphone(15), 2)
    lines = played(service, {"Fireground": sound + hiss(len(sound), 0)})
    alarms: dict[object, str] = {}
    for line, _, now in lines:
        if line.kind == "emergency":
            alarms.setdefault(line.details["emergency"], f"{now - 1:.2f} s")
    print(f"  emergencies, from its first sound: {', '.join(alarms.values()) or 'none'}")


def mayday_behind(service: Service, calls: int, place: int) -> None:
    print(f"A mayday that is call {place + 1} of {calls} that come at once")
    names = ["engine_13_are_you_responding"] * calls
    names[place] = MAYDAY
    time.sleep(10)  # or it may pass for a patched copy of one that a channel has just played
    now, after = time.time(), service.last_line()
    for index, name in enumerate(names):
        clip = sounds.clip(name)
        audio, start = wav(clip + hiss(len(clip), index)), now - 5 * (calls - index)
        service.accept(Call(name, audio, start, channel=f"Backlog {place}"))
        if index == place:
            began = time.monotonic()
    running.wait_for(lambda: any(x.kind == "emergency" for x in service.lines(after, 10**4)), 900)
    print(f"  alarm after {time.monotonic() - began:.2f} s, with {service.backlog()} still waiting")
    running.wait_for(lambda: not service.backlog(), 900)
    print(f"  all heard after {time.monotonic() - began:.0f} s")


def peer_seconds(speech: list[Samples], setup: Setup) -> list[float]:
    """What prompted faster-whisper small takes for each clip, with every core to itself."""
    from faster_whisper import WhisperModel

    weights, cores = str(obtain("whisper-small")), os.cpu_count() or 1
    peer = WhisperModel(weights, "auto", compute_type="int8", cpu_threads=cores)
    prompt, seconds = priming_for(Roster(setup.roster), setup.agency).text, []
    for clip in (speech[0], *speech):  # the first warms it up
        began = time.perf_counter()
        list(peer.transcribe(clip, language="en", initial_prompt=prompt)[0])
        seconds.append(time.perf_counter() - began)
    return seconds[1:]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--channels", type=int, nargs="*", default=[1, 12])
    parser.add_argument("--seconds", type=float, default=120)
    parser.add_argument("--backlog", type=int, default=100, help="calls; 0 leaves that out")
    parser.add_argument("--clips", type=Path, default=running.CLIPS, help="with a roster.csv")
    parser.add_argument("--limit", type=int, help="how many of them")
    parser.add_argument("--model", help="as for `listen`")
    asked = parser.parse_args()
    speech = clips(asked.clips)[: asked.limit]
    setup = running.setup(roster=asked.clips / "roster.csv")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        peer = pool.submit(peer_seconds, speech, setup).result()
    print(f"faster-whisper takes a median of {np.median(peer):.2f} s for {len(peer)} clips")
    with TemporaryDirectory() as folder, Journal.open(Path(folder, "journal.db")) as journal:
        service = Service(journal, RecogniserChoice(setup, model=asked.model), muted=True)
        service.start()
        service.hearing.load()
        service.parser.read("")  # `listen` loads the grammar at start-up too
        service.submit(Dispatch(units=tuple(unit.id for unit in setup.roster[:4])))
        open_microphone(service)
        for count in asked.channels:
            print(f"{count} channels at {AIRTIME:.0%} airtime for {asked.seconds:g} s")
            seeds = range(100 * count, 101 * count)
            found = latencies(
                service, {f"Ch {n}": channel(speech, asked.seconds, n) for n in seeds}
            )
            median, p95 = np.percentile([seconds for _, seconds in found], [50, 95])
            share = np.median([seconds / peer[clip] for clip, seconds in found])
            print(f"  median {median:.2f} s, 95th percentile {p95:.2f} s")
            print(f"  median {share:.2f} of faster-whisper's time for the same clip")
            print(f"  recogniser {resident_mb(service.recogniser.pid or 0):.0f} MB")
        counts = service.health().counts
        begun, heard = counts.get("head_starts_total", 0), counts["transmissions_total"]
        print(f"{begun} of {heard} transmissions were heard during their closing pause")
        for place in (asked.backlog - 1, asked.backlog // 2) if asked.backlog else ():
            mayday_behind(service, asked.backlog, place)
        service.stop()


if __name__ == "__main__":
    main()
