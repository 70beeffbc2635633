"""What `train` gains on a radio system that the shipped head has never met.

A labelled folder is passed through a harsh, thin channel that is like none in `synthesis`. The head
is trained on some of the folder's voices, and old and new are tested on the others.
"""

import argparse
import json
import resource
import shutil
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voice_dispatch.audio.call import RATE, Samples
from voice_dispatch.audio.decode import read
from voice_dispatch.audio.encode import flac
from voice_dispatch.cli.output import console, progress
from voice_dispatch.core.errors import InputError
from voice_dispatch.review.adapting.adaptation import adapt
from voice_dispatch.review.adapting.display import tables
from voice_dispatch.review.adapting.split import SPLIT, TEST, TRAIN
from voice_dispatch.review.evaluation.folder import load_folder


class Channel(NamedTuple):
    low_hz: float
    high_hz: float
    shift_hz: float  # as from a mistuned sideband link
    noise_db: float


CHANNELS = {"harsh": Channel(450, 2000, 100, -20), "severe": Channel(450, 1700, 200, -18)}


def carried(samples: Samples, channel: Channel, random: np.random.Generator) -> Samples:
    """Shifted off pitch, cut to about half of a radio's band, overdriven, and over a hiss."""
    hz = np.fft.rfftfreq(len(samples), 1 / RATE) + 1
    band = ((1 + (channel.low_hz / hz) ** 12) * (1 + (hz / channel.high_hz) ** 16)) ** -0.5

    def thin(sound: Samples, shift_hz: float = 0) -> Samples:
        spectrum = np.roll(np.fft.rfft(sound), round(shift_hz * len(sound) / RATE))
        sound = np.fft.irfft(spectrum * band, len(sound))
        return sound / (sound.std() or 1)

    sound = thin(thin(samples, channel.shift_hz).clip(-1, 1))  # at its own mean level
    sound += thin(random.standard_normal(len(sound))) * 10 ** (channel.noise_db / 20)
    return (0.7 * sound / np.abs(sound).max()).astype(np.float32)


def through_channel(source: Path, target: Path, channel: Channel, fold: int) -> None:
    """Every second voice is kept for the test; `fold` says which."""
    labels = load_folder(source).labels
    voices = sorted({label.columns.get("voice", "") for label in labels} - {""})
    if len(voices) < 2:
        raise InputError(f"{source}: its labels need a `voice` column, with two voices or more")
    random = np.random.default_rng(0)
    with (target / "labels.jsonl").open("w", encoding="utf-8") as file:
        for number, label in enumerate(labels):
            voice = label.columns.get("voice")
            tested = (voices.index(voice) if voice else number) % 2 != fold
            (target / f"{number}.flac").write_bytes(
                flac(carried(read(label.path), channel, random))
            )
            row = {"file": f"{number}.flac", "text": label.text, "units": sorted(label.units)}
            row["events"] = [{"type": claim.type, "unit": claim.unit} for claim in label.claims]
            print(json.dumps({**row, SPLIT: TEST if tested else TRAIN}), file=file)
    for name in ("roster.csv", "agency.yaml"):
        if (source / name).exists():
            shutil.copyfile(source / name, target / name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="labelled, with a `voice` column")
    parser.add_argument("--fold", type=int, choices=(0, 1), default=0, help="1 swaps the voices")
    parser.add_argument("--channel", choices=CHANNELS, default="harsh")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        through_channel(asked.folder, Path(work), CHANNELS[asked.channel], asked.fold)
        began, cpu = time.perf_counter(), time.process_time()
        result = adapt(load_folder(Path(work)), Path(work, "model"), None, progress, print)
    for table in tables(result.site, result.bundled):
        console().print(table)
    old, new = (sum(len(o.missed) for o in side) for side in (result.site.old, result.site.new))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(f"Missed events: {old} to {new}, {1 - new / max(old, 1):.0%} fewer.")
    print(
        f"Not recommended: {'; '.join(result.objections)}" if result.objections else "Recommended."
    )
    print(
        f"{result.began_with}, trained on {result.trained} clips ({result.seconds:.0f} s): "
        f"{time.perf_counter() - began:.0f} s, {time.process_time() - cpu:.0f} core-seconds, "
        f"{peak / (1e6 if sys.platform == 'darwin' else 1e3):.0f} MB"
    )


if __name__ == "__main__":
    try:
        main()
    except InputError as error:
        sys.exit(str(error))
