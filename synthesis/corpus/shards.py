"""The corpus on disk, in shards. Each has its own seed, so any process may make any of them."""

import pickle
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from filelock import FileLock

from synthesis.corpus import takes
from voice_dispatch.recognition.engines.whisper import Whisper, spoken_states

Row = tuple[np.ndarray, str | None, int]  # the fields of `training.epochs.Example`

_ROOMS_S = (0.3, 0.8, 0.8, 0.8, 2, 4)  # of silence after a clip: the head must not depend on it


def kept(path: Path, make: Callable[[], Any]) -> Any:
    """What `make` gives, made only if no run has left it at `path`."""
    with FileLock(path.with_suffix(".lock")):
        if not path.exists():
            draft = path.with_suffix(".draft")
            draft.write_bytes(pickle.dumps(make()))
            draft.replace(path)
    return pickle.loads(path.read_bytes())


@dataclass(frozen=True)
class Shard:
    mix: takes.Mix
    number: int
    spoken: int  # the number of the shard whose takes it uses: its own, or an earlier one's
    borrowed: tuple["Shard", ...] = ()  # whose takes it uses too

    def rows(self, folder: Path, seed: int, whisper: Whisper) -> list[Row]:
        path = folder / f"states-{self.number:03}.pickle"
        return kept(path, lambda: list(self._encoded(folder, seed, whisper)))

    def _encoded(self, folder: Path, seed: int, whisper: Whisper) -> Iterator[Row]:
        speech = [take for one in (self, *self.borrowed) for take in one._takes(folder, seed)]
        random = np.random.default_rng([seed, self.number])
        for clip in takes.clips(self.mix, speech, random):
            sound = whisper.encode(clip.sound.astype(np.float32), random.choice(_ROOMS_S))
            yield spoken_states(sound).astype(np.float16), clip.text, clip.maydays

    def _takes(self, folder: Path, seed: int) -> list[takes.Take]:
        path = folder / f"takes-{self.spoken:03}.pickle"
        return kept(path, lambda: takes.record(self.mix, f"{seed}-{self.spoken}"))
