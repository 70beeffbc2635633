"""How far CAD's clock is from the recorder's, found from what both have recorded.

Each status that was heard votes for its distance from each of CAD's times for that unit and
status. Chance scatters the votes; a true offset heaps them up.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import exp, lgamma, log
from statistics import median
from typing import Literal

from voice_dispatch.core.files.timestamps import HOUR
from voice_dispatch.review.audit.cad import CadResponse

FARTHEST_S = 15 * HOUR  # past any time zone
DISPATCHED = "dispatched"

_HEAP_S = 60  # keying delays mostly lie within this of each other
_ZONE_STEP_S = HOUR // 2
_READ_BACK_S = 60  # the same unit and status within this is one report
_BY_CHANCE = 0.05  # a heap is believed if chance would give fewer of its size than this
_DECISIVE_VOTES = 12  # with twice as many as any other heap, there is no need to hear more
_MOST_REPORTS = 400  # if so many show no offset, more will not
_QUICK_KEYING_S = 20  # a dispatcher is this quick at least one time in ten
_EARLY_KEYING_S = -10  # a crew may press its button this long before it speaks
_VOICE_AFTER_CAD_S = (-10, 45)  # where a dispatch is voiced, if the two clocks agree

Basis = Literal["measured", "given", "assumed"]


@dataclass(frozen=True, slots=True)
class Offset:
    """The seconds by which CAD's times are later than the recorder's."""

    zone_s: float = 0.0  # whole half hours
    drift_s: float = 0.0  # the rest
    basis: Basis = "assumed"
    matches: int = 0

    @property
    def seconds(self) -> float:
        return self.zone_s + self.drift_s

    @classmethod
    def given(cls, seconds: float) -> "Offset":
        return cls(_zone(seconds), seconds - _zone(seconds), "given")


class Votes:
    def __init__(self, responses: Iterable[CadResponse]) -> None:
        self._keyed: dict[tuple[str, str], list[float]] = defaultdict(list)
        for each in responses:
            times = (each.dispatched, each.en_route, each.on_scene)
            for status, t in zip((DISPATCHED, "responding", "on_scene"), times, strict=True):
                self._keyed[each.unit, status] += [] if t is None else [t]
        for keyed in self._keyed.values():
            keyed.sort()
        self._last: dict[tuple[str, str], float] = {}
        self._votes: list[tuple[float, str]] = []
        self._reports = 0
        self.enough = False

    def add(self, unit: str, status: str, said: float) -> None:
        times = self._keyed.get((unit, status), [])
        near = times[bisect_left(times, said - FARTHEST_S) : bisect_right(times, said + FARTHEST_S)]
        if not near or abs(said - self._last.get((unit, status), 0)) <= _READ_BACK_S:
            return
        self._last[unit, status] = said
        self._votes += [(t - said, status) for t in near]
        self._reports += 1
        if self._reports % _DECISIVE_VOTES == 0:
            best = self._heap(self._votes)
            others = [vote for vote in self._votes if abs(vote[0] - best[0][0]) > 3 * _HEAP_S]
            decisive = len(best) >= max(_DECISIVE_VOTES, 2 * len(self._heap(others)))
            self.enough = decisive or self._reports >= _MOST_REPORTS

    def offset(self) -> Offset:
        heap = self._heap(self._votes)
        # A heap at a time zone needs no wrong clock to explain it: the rest were keyed late.
        on_time = self._heap([vote for vote in self._votes if _is_just_before(vote[0], heap[0][0])])
        if len(on_time) >= max(2, len(heap) / 2):
            heap = on_time
        if not heap or self._by_chance(heap) > _BY_CHANCE:
            return Offset()
        zone = _zone(heap[0][0])
        keying = [gap - zone for gap, status in heap if status != DISPATCHED]
        voicing = [zone - gap for gap, status in self._votes if status == DISPATCHED]
        voiced = sum(_VOICE_AFTER_CAD_S[0] <= gap <= _VOICE_AFTER_CAD_S[1] for gap in voicing)
        # A fast clock and a slow dispatcher look alike, but for when the dispatches are voiced.
        if voiced >= max(2, len(keying) / 2):
            return Offset(zone, 0.0, "measured", len(heap))
        if not keying:
            return Offset(zone, round(heap[-1][0] - zone), "measured", len(heap))
        quickest = keying[len(keying) // 10]
        agree = quickest <= _QUICK_KEYING_S and median(keying) >= _EARLY_KEYING_S
        return Offset(zone, 0.0 if agree else round(quickest), "measured", len(heap))

    @staticmethod
    def _heap(votes: list[tuple[float, str]]) -> list[tuple[float, str]]:
        """The largest. Of equals, one at a time zone, and then the nearest."""
        ordered = sorted(votes)
        gaps = [gap for gap, _ in ordered]
        spans = [(start, bisect_right(gaps, gap + _HEAP_S)) for start, gap in enumerate(gaps)]
        start, end = max(
            spans,
            key=lambda span: (span[1] - span[0], _is_zone(gaps[span[0]]), -abs(gaps[span[0]])),
            default=(0, 0),
        )
        return ordered[start:end]

    def _by_chance(self, heap: list[tuple[float, str]]) -> float:
        """How many heaps so large there would be among the offsets as likely as this one."""
        gap, size = heap[len(heap) // 2][0], len(heap)
        if not _is_zone(gap) and size < 3:
            return 1.0
        mean = len(self._votes) * _HEAP_S / (2 * FARTHEST_S)
        places = 2 * FARTHEST_S / (_ZONE_STEP_S if _is_zone(gap) else _HEAP_S / 2)
        tail = sum(exp(n * log(mean) - mean - lgamma(n + 1)) for n in range(size, 2 * size + 10))
        return tail * (1 if abs(gap) <= _HEAP_S else places)


def _zone(gap: float) -> float:
    return float(round(gap / _ZONE_STEP_S) * _ZONE_STEP_S)


def _is_just_before(gap: float, later: float) -> bool:
    """Whether `gap` is at the time zone of `later`, which is more than keying's spread after it."""
    zone = _zone(later)
    return later - zone > _HEAP_S and _EARLY_KEYING_S <= gap - zone <= _HEAP_S


def _is_zone(gap: float) -> bool:
    return abs(gap - _zone(gap)) <= _HEAP_S
