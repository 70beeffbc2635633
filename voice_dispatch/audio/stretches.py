"""Where speech begins and ends, given the odds of speech in each frame."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from voice_dispatch.audio.activity import FRAME_S, SPEECH, STILL_SPEECH, frames_in
from voice_dispatch.audio.call import Samples, Transmission
from voice_dispatch.audio.clipping import begins_abruptly
from voice_dispatch.audio.ending import Ending
from voice_dispatch.audio.levels import levelled, levels_of
from voice_dispatch.audio.tones import SteadyTone

_SHORTEST = 3  # frames; the model blips for one or two at a click
_OVER_TONES = frames_in(0.35)  # this much speech during a tone is someone talking over an alarm
_CALLSIGN = frames_in(1.1)  # so little speech may be a callsign whose status is yet to come

_LEAD_IN = frames_in(0.42)  # the model is up to a syllable late
_TAIL = frames_in(0.25)
# In heavy noise it can miss whole words, so loud sound that adjoins speech is kept with it.
_REACH = frames_in(1.0)
_REACH_GAP = frames_in(0.13)
_LOUD_BELOW_SPEECH_DB = 14
_LOUD_ABOVE_FLOOR_DB = 8
_PERHAPS = 0.12  # and so is what the model half takes for speech, as under a siren
_KEPT = _REACH + _LEAD_IN


@dataclass(frozen=True, slots=True)
class Pacing:
    """The pauses, in seconds, that end a transmission."""

    pause: float
    pause_after_callsign: float
    longest: float  # speech that runs on is cut at its best pause before this
    ends_with_squelch: bool = False  # the carrier's end is enough, with no full pause


class Stretches:
    """Gathers frames into transmissions. `tones` gives the tones to keep out of them."""

    def __init__(self, pacing: Pacing, tones: Callable[[], Sequence[SteadyTone]]) -> None:
        self._pacing = pacing
        self._tones = tones
        self._frames: list[Samples] = []
        self._odds: list[float] = []
        self._passed = 0  # frames before those held
        self._onset: int | None = None
        self._last = 0
        self._resumes = 0  # the frame after the last burst of data
        self._split_word = False  # the frames held follow a cut that found no pause
        self._ending = Ending()

    @property
    def speaking(self) -> bool:
        return self._onset is not None

    @property
    def pause(self) -> int | None:
        """While speech seems to have stopped, the frame where."""
        if not self.speaking:
            return None
        stopped = len(self._odds) - self._last > _TAIL + 1  # for long enough to have its whole tail
        return self._ending.rest or (self._passed + self._last if stopped else None)

    def so_far(self) -> Transmission | None:
        """The speech that is under way, as it would be if it ended now."""
        return self._transmission(self._spoken())[0] if self.speaking else None

    def add(self, frame: Samples, odds: float) -> Transmission | None:
        if self._passed < self._resumes:
            self._passed += 1
            return None
        now = len(self._odds)
        self._frames.append(frame)
        self._odds.append(odds)
        if self._onset is None and odds >= SPEECH:
            self._onset, self._ending = now, Ending()
        if self._onset is None:
            if now >= _KEPT:
                self._drop(1)
            return None
        if odds >= STILL_SPEECH:
            self._last = now
        brief = self._last - self._onset < _CALLSIGN
        pause = self._pacing.pause_after_callsign if brief else self._pacing.pause
        if live := self._pacing.ends_with_squelch:
            self._ending.add(self._passed + now, frame, odds, may_rest=not brief)
        if now - self._last >= frames_in(pause) or (live and not brief and self._ending.closed):
            return self.flush()
        if now >= frames_in(self._pacing.longest):
            return self._cut_at_best_pause()
        return None

    def flush(self) -> Transmission | None:
        if self._onset is None:
            return None
        transmission, used = self._transmission(self._spoken())
        self._onset = None
        crash = self._last + 1 if self._ending.end else 0  # it must not begin the next
        self._drop(max(used, crash, len(self._odds) - _KEPT))
        return transmission

    def cut_out(self, start: float, end: float) -> Transmission | None:
        """A burst of data lay between these times. The speech before it ends there."""
        count = min(max(int(start / FRAME_S) - self._passed, 0), len(self._odds))
        before = self._transmission(count)[0] if self.speaking and count else None
        self._onset, self._resumes = None, math.ceil(end / FRAME_S)
        self._drop(len(self._odds))
        return before

    def _spoken(self) -> int:
        """How many of the frames held come before the end, where that is plain."""
        count = (self._ending.end or 0) - self._passed
        return count if count > 0 else len(self._odds)

    def _drop(self, count: int) -> None:
        del self._frames[:count], self._odds[:count]
        self._passed += count
        self._split_word = False

    def _cut_at_best_pause(self) -> Transmission | None:
        half = len(self._odds) // 2
        levels = levels_of(np.stack(self._frames[half:]))
        loudness = (levels - levels.min()) / (np.ptp(levels) + 1)
        busy = np.convolve(self._odds[half:] + loudness, np.hanning(_LEAD_IN), "valid")
        cut = half + int(busy.argmin()) + _LEAD_IN // 2
        in_pause = self._odds[cut] < SPEECH
        transmission, _ = self._transmission(cut)
        self._drop(cut)
        self._split_word = not in_pause
        self._onset, self._last = 0, self._last - cut
        return transmission

    def _transmission(self, count: int) -> tuple[Transmission | None, int]:
        """The speech in the first `count` frames, and the frame after it."""
        odds = np.array(self._odds[:count])
        tonal = self._tonal(count)
        if np.count_nonzero(tonal & (odds >= SPEECH)) >= _OVER_TONES:
            tonal[:] = False
        odds[tonal] = 0
        speech = np.flatnonzero(odds >= SPEECH)
        if len(speech) < _SHORTEST:
            return None, 0
        frames = np.stack(self._frames[:count])
        levels = levels_of(frames)
        speech_level = float(np.percentile(levels[speech], 75))
        floor = np.percentile(levels, 5)
        loud = levels > max(speech_level - _LOUD_BELOW_SPEECH_DB, floor + _LOUD_ABOVE_FLOOR_DB)
        loud |= odds >= _PERHAPS
        onset, last = int(speech[0]), int(np.flatnonzero(odds >= STILL_SPEECH)[-1])
        first = onset - _margin(loud[:onset][::-1], tonal[:onset][::-1], _LEAD_IN)
        end = last + 1 + _margin(loud[last + 1 :], tonal[last + 1 :], _TAIL)
        samples = frames[first:end].ravel()
        clipped = self._split_word or begins_abruptly(samples, odds[first:end], speech_level)
        start = (self._passed + first) * FRAME_S
        return Transmission(levelled(samples), start, clipped=clipped), end

    def _tonal(self, count: int) -> NDArray[np.bool_]:
        """Which frames hold a tone, or the click at its edge."""
        centres = (self._passed + np.arange(count) + 0.5) * FRAME_S
        tonal = np.zeros(count, bool)
        for tone in self._tones():
            tonal |= (centres > tone.start - FRAME_S) & (centres < tone.end + FRAME_S)
        return tonal


def _margin(loud: NDArray[np.bool_], tonal: NDArray[np.bool_], padding: int) -> int:
    """How many frames to keep beside speech. The arrays run outwards from it."""
    room = int(tonal.argmax()) if tonal.any() else len(tonal)
    reached = 0
    for frame in np.flatnonzero(loud[:_REACH]).tolist():
        if frame - reached > _REACH_GAP:
            break
        reached = frame + 1
    return min(room, max(padding, reached + padding // 2))
