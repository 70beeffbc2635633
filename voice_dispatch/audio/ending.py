"""The end of a live transmission: the voice dies away, then the squelch closes, often noisily."""

import math
from collections import deque

import numpy as np

from voice_dispatch.audio.activity import SPEECH, STILL_SPEECH, frames_in
from voice_dispatch.audio.call import RATE, Samples
from voice_dispatch.audio.levels import dbfs

_HELD = frames_in(0.13)  # a level that lasts this long is no gap within a word
_NEAR_FLOOR_DB = 4
_UNHEARD_DB = 30  # below the loudest frame
_CLEAR_DB = 15  # with less between voice and noise, level cannot tell that the voice has stopped

_CARRIER = 2  # frames of noise with no speech, which show that there is a carrier to lose
_CLOSED_DB = 20
_CLOSED_AFTER_CRASH_DB = 8  # the crash is most of the proof
_LONGEST_CRASH = frames_in(0.22)

_PITCH_LAGS = slice(RATE // 400, RATE // 70)
_VOICED = 0.33  # correlation with itself a period later; hiss has about 0.2, and a vowel 0.6


class Ending:
    """Follows one transmission from its first speech.

    The crash is the hiss between the carrier's end and the squelch's, which the speech detector
    often takes for a word.

    Attributes:
        rest: The frame before which the voice died away, unless it has been heard since.
    """

    def __init__(self) -> None:
        self.rest: int | None = None
        # Levels and odds. The oldest is the frame that would hold the fall itself.
        self._recent: deque[tuple[float, float]] = deque(maxlen=_HELD + 1)
        self._floor, self._peak = math.inf, -math.inf  # the floor is of the frames before those
        self._carrier = 0
        self._before_fall = self._quiet = -math.inf
        self._stirred = 0  # frames since the first sound after the rest

    def add(self, number: int, frame: Samples, odds: float, *, may_rest: bool) -> None:
        level = dbfs(frame)
        if len(self._recent) > _HELD:
            self._before_fall, old_odds = self._recent[0]
            self._floor = min(self._floor, self._before_fall)
            self._carrier += old_odds < STILL_SPEECH
        self._recent.append((level, odds))
        self._peak = max(self._peak, level)
        if self.rest is not None:
            self._follow_rest(frame, level, odds)
        elif may_rest and odds < STILL_SPEECH:
            held = self._levels()[1:]
            floor = min(self._floor, *held)
            quiet = max(floor + _NEAR_FLOOR_DB, self._peak - _UNHEARD_DB)
            if max(held) <= quiet and self._peak - floor >= _CLEAR_DB:
                self.rest, self._quiet = number + 1, quiet + _NEAR_FLOOR_DB / 2

    @property
    def closed(self) -> bool:
        """Whether the sound has fallen far below the noise that lay between the words."""
        if self._recent[-1][1] >= STILL_SPEECH:
            return False
        return self._crashed() or (self._carrier >= _CARRIER and self._fall() > _CLOSED_DB)

    @property
    def end(self) -> int | None:
        """The rest, if nothing but the squelch has been heard since."""
        return self.rest if not self._stirred or self._crashed() else None

    def _follow_rest(self, frame: Samples, level: float, odds: float) -> None:
        if not (self._stirred or level > self._quiet or odds >= STILL_SPEECH):
            return
        self._stirred += 1
        if level > self._quiet + _NEAR_FLOOR_DB:
            spoken = _voiced(frame)
        else:  # too faint to show a pitch
            spoken = odds >= SPEECH and level > self._floor - _CLOSED_AFTER_CRASH_DB
        if spoken or self._stirred > _LONGEST_CRASH + _HELD:
            self.rest, self._stirred = None, 0

    def _crashed(self) -> bool:
        loud_to_the_fall = max(self._before_fall, self._recent[0][0]) > self._quiet
        return self._stirred > _HELD and loud_to_the_fall and self._fall() > _CLOSED_AFTER_CRASH_DB

    def _fall(self) -> float:
        return self._floor - max(self._levels()[1:])

    def _levels(self) -> list[float]:
        return [level for level, _ in self._recent]


def _voiced(frame: Samples) -> bool:
    centred = frame - frame.mean()
    likeness = np.correlate(centred, centred, "full")[len(frame) - 1 :]
    return bool(likeness[_PITCH_LAGS].max() > _VOICED * likeness[0])
