"""Times when a radio was keyed and the voice detector found nothing, though it may have been wrong.

Through a thin, overdriven microphone the detector misses a third of plain speech, whose level is
then as even as a hiss. So any short sound that stands out of the quiet is left to the recogniser.
"""

import numpy as np

from voice_dispatch.audio.activity import FRAME_S, SPEECH, frames_in
from voice_dispatch.audio.call import Samples, Transmission
from voice_dispatch.audio.levels import SILENT_DBFS, dbfs, levelled, levels_of

_IDLE_DBFS = -60.0
_KEYED_DB = 15  # above the quiet before it
_SHORTEST, _LONGEST = frames_in(0.5), frames_in(28)
_CLOSED = frames_in(0.7)
_FOUND = 3  # frames of speech, with which it is the detector's own
_SETTLING = 0.1  # of the way, each frame, by which the quiet is followed


class Carriers:
    """Follows one stream."""

    def __init__(self) -> None:
        self._quiet = SILENT_DBFS
        self._frames: list[Samples] = []
        self._closed = self._speech = self._passed = 0

    def add(self, frame: Samples, odds: float, *, signalling: bool) -> Transmission | None:
        """`signalling` is true during a tone or a burst of data, which explain a carrier."""
        self._passed += 1
        level = dbfs(frame)
        keyed = level > max(_IDLE_DBFS, self._quiet + _KEYED_DB)
        if not (keyed or self._frames):
            self._quiet += _SETTLING * (level - self._quiet)
            return None
        self._frames.append(frame)
        self._closed = 0 if keyed else self._closed + 1
        self._speech += _FOUND if signalling else odds >= SPEECH
        if len(self._frames) > _LONGEST:  # nobody's carrier, but this stream's own noise
            self._quiet = float(np.percentile(levels_of(np.stack(self._frames)), 10))
            self._speech = _FOUND
            return self.flush()
        return self.flush() if self._closed >= _CLOSED else None

    def flush(self) -> Transmission | None:
        frames, explained = self._frames[: len(self._frames) - self._closed], self._speech >= _FOUND
        start = (self._passed - len(self._frames)) * FRAME_S
        self._frames, self._closed, self._speech = [], 0, 0
        if explained or len(frames) < _SHORTEST:
            return None
        return Transmission(levelled(np.concatenate(frames)), start, doubtful=True)
