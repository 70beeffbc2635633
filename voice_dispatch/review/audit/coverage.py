"""When the recorder was running. Most write only when someone speaks, so this is an inference."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import pairwise
from math import inf

import numpy as np

from voice_dispatch.core import limits

_TIMES_A_USUAL_PAUSE = 4  # of the pause that nine in ten are shorter than
# The least and the most that a call vouches for, on each side. Even a busy radio has quiet nights.
_REACH_S = (900, 1800)
_UNBROKEN_REACH_S = 30  # a recorder that writes the silences too was running only while it wrote
_FEW_PAUSES = 10  # with fewer, nothing is known of what is usual

Stretch = tuple[float, float]


class Coverage:
    def __init__(self, recordings: Iterable[Stretch]) -> None:
        ordered = sorted(recordings)
        sound = _joined(ordered, 0)
        unbroken = np.median([end - start for start, end in ordered]) > limits.CALL_SECONDS
        self._reach = _UNBROKEN_REACH_S if unbroken else _reach_of_a_call(sound)
        self._running = _joined(sound, 2 * self._reach)
        self.first, self.last = sound[0][0], sound[-1][1]

    def holds(self, t: float) -> bool:
        after = bisect_right(self._running, (t + self._reach, inf))
        return after > 0 and t <= self._running[after - 1][1] + self._reach

    def gaps(self) -> list[Stretch]:
        return [(before[1], after[0]) for before, after in pairwise(self._running)]


def _reach_of_a_call(sound: list[Stretch]) -> float:
    pauses = [after[0] - before[1] for before, after in pairwise(sound)]
    usual = np.percentile(pauses, 90) if len(pauses) >= _FEW_PAUSES else inf
    return float(np.clip(_TIMES_A_USUAL_PAUSE * usual, *_REACH_S))


def _joined(ordered: list[Stretch], across: float) -> list[Stretch]:
    joined: list[Stretch] = []
    for start, end in ordered:
        if joined and start <= joined[-1][1] + across:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return joined
