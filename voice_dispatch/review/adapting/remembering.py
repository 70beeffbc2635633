"""Whisper for `train`, which asks it about each clip more than once."""

import hashlib
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache

import numpy as np

from voice_dispatch.audio.call import Samples
from voice_dispatch.recognition.engines.engine import Hypothesis
from voice_dispatch.recognition.engines.whisper import ROOM_S, Encoded, Whisper
from voice_dispatch.recognition.recogniser import BATCH

_KEPT = 2 * BATCH  # encodings, at 150 kB a second. The words of every clip are kept


class Remembering(Whisper):
    """Whisper is not trained, so what it made of a clip for the old head holds for the new."""

    def __init__(self, loaded: Whisper) -> None:
        vars(self).update(vars(loaded))
        self._plain = loaded
        self._encoded = lru_cache(_KEPT)(lambda raw: loaded.encode(np.frombuffer(raw, np.float32)))
        self._words: dict[Hashable, Hypothesis] = {}

    def encode(self, clip: Samples, room_s: float = ROOM_S) -> Encoded:
        if room_s != ROOM_S:
            return self._plain.encode(clip, room_s)
        return self._encoded(clip.astype(np.float32).tobytes())

    def transcribe(
        self, sounds: Sequence[Encoded], primings: Sequence[str | None]
    ) -> list[Hypothesis]:
        def decode(places: list[int]) -> list[Hypothesis]:
            return self._plain.transcribe(
                [sounds[n] for n in places], [primings[n] for n in places]
            )

        digests = (tuple(_digest(piece.states) for piece in sound) for sound in sounds)
        return self._recalled(list(zip(digests, primings, strict=True)), decode)

    def transcribe_freely(self, clips: Sequence[Samples]) -> list[Hypothesis]:
        def decode(places: list[int]) -> list[Hypothesis]:
            return self._plain.transcribe_freely([clips[n] for n in places])

        return self._recalled(list(map(_digest, clips)), decode)

    def _recalled(
        self, keys: Sequence[Hashable], decode: Callable[[list[int]], list[Hypothesis]]
    ) -> list[Hypothesis]:
        new = [place for place, key in enumerate(keys) if key not in self._words]
        self._words.update(zip((keys[place] for place in new), decode(new), strict=True))
        return [self._words[key] for key in keys]


def _digest(numbers: Samples) -> bytes:
    return hashlib.sha256(numbers.tobytes()).digest()
