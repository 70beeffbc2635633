"""Sound cut into transmissions, pages and presses of an emergency button."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from voice_dispatch.audio.activity import FRAME, FRAME_S, Activity, frames_of
from voice_dispatch.audio.call import RATE, Button, Call, Page, Samples, Transmission
from voice_dispatch.audio.carriers import Carriers
from voice_dispatch.audio.decode import CutShort, blocks
from voice_dispatch.audio.levels import levelled
from voice_dispatch.audio.mdc import Burst, BurstFinder
from voice_dispatch.audio.paging import PageFinder
from voice_dispatch.audio.speakers import Speakers
from voice_dispatch.audio.stretches import Pacing, Stretches
from voice_dispatch.audio.turns import turns_of
from voice_dispatch.core import limits
from voice_dispatch.core.errors import InputError

Piece = Transmission | Page | Button

# Whisper hears 30 s at most. A longer pause than these would join a unit to its dispatcher.
RECORDED = Pacing(pause=0.7, pause_after_callsign=0.9, longest=28.0)
# Every tenth of a second here is a tenth later on the board.
LIVE = Pacing(pause=0.5, pause_after_callsign=0.8, longest=15.0, ends_with_squelch=True)
# The recorder has said that it is one radio, so the speaker may stop to think.
_ONE_RADIO = Pacing(pause=1.1, pause_after_callsign=1.3, longest=28.0)


class Cutter:
    """Cuts one stream, in blocks of any size, holding no more than one transmission of it."""

    def __init__(self, pacing: Pacing = RECORDED) -> None:
        self._activity = Activity()
        self._pages = PageFinder()
        self._stretches = Stretches(pacing, self._pages.tones)
        self._carriers = Carriers()
        self._bursts = BurstFinder()
        self._speakers = Speakers(in_a_hurry=pacing.ends_with_squelch)
        self._rest = np.zeros(0, np.float32)
        self._frames = 0
        self._burst_ends: float | None = None

    @property
    def busy(self) -> bool:
        """Whether speech or a tone is under way."""
        return self._stretches.speaking or self._pages.sounding or self._speakers.holding

    @property
    def speech(self) -> Stretches:
        """To look at what is under way."""
        return self._stretches

    def feed(self, samples: Samples) -> list[Piece]:
        """What has ended. Times count from the first sample ever fed."""
        samples = np.concatenate([self._rest, samples], dtype=np.float32)
        frames = frames_of(samples)
        self._rest = samples[frames.size :]
        pieces: list[Piece] = []
        for second in range(0, len(frames), RATE // FRAME):  # tones are remembered only so long
            some = frames[second : second + RATE // FRAME]
            pieces += self._pages.feed(some.ravel())
            bursts = self._bursts.feed(some.ravel())
            signalling = bool(bursts or self._pages.sounding)
            for frame, odds in zip(some, self._odds(some, bool(bursts)), strict=True):
                self._frames += 1
                while bursts and bursts[0].start < self._frames * FRAME_S:
                    pieces += self._cut_out(bursts.pop(0))
                pieces += self._spoken(self._stretches.add(frame, odds))
                pieces += self._spoken(self._carriers.add(frame, odds, signalling=signalling))
                speaking = self._stretches.speaking
                pieces += self._speakers.due(self._frames * FRAME_S, speaking=speaking)
        return _in_order(pieces)

    def flush(self) -> list[Piece]:
        """What was still under way at the end of the stream."""
        pieces = self.feed(np.zeros(-len(self._rest) % FRAME, np.float32))
        pieces += self._pages.flush()
        for burst in self._bursts.flush():
            pieces += self._cut_out(burst)
        pieces += self._spoken(self._stretches.flush()) + self._spoken(self._carriers.flush())
        pieces += self._speakers.flush()
        return _in_order(pieces)

    def _odds(self, frames: Samples, has_burst: bool) -> Iterator[float]:
        """After a burst the model starts afresh, or it takes the squelch's tail for more speech."""
        if not has_burst and self._burst_ends is None:
            yield from self._activity.odds(frames)
            return
        for frame in frames:
            if self._burst_ends is not None and self._frames * FRAME_S >= self._burst_ends:
                self._activity, self._burst_ends = Activity(), None
            yield from self._activity.odds(frame[None])

    def _cut_out(self, burst: Burst) -> list[Piece]:
        self._burst_ends = burst.end
        before = self._spoken(self._stretches.cut_out(burst.start, burst.end))
        return [*before, *self._speakers.sent(burst)]

    def _spoken(self, transmission: Transmission | None) -> list[Transmission]:
        return self._speakers.spoke(transmission) if transmission else []


def cut_file(path: Path) -> Iterator[Piece]:
    """A file of any length. One that is cut short gives what it has, then raises `CutShort`."""
    cutter = Cutter()
    try:
        for block in blocks(path):
            yield from cutter.feed(block)
    except CutShort:
        yield from cutter.flush()
        raise
    yield from cutter.flush()


def cut_call(call: Call, on_problem: Callable[[str], None] | None = None) -> list[Piece]:
    """A call, with each radio's turn at the time when it was said.

    Given `on_problem`, a call that is cut short is reported to it, and heard as far as it goes.
    """
    samples = _sound(call, on_problem)
    pieces: list[Piece] = []
    for turn in turns_of(call, samples):
        cutter = Cutter(_ONE_RADIO if turn.radio_id or call.live else RECORDED)
        for piece in cutter.feed(samples[turn.first : turn.end]) + cutter.flush():
            if _is_heard(call, piece, turn.first / RATE, len(samples) / RATE):
                continue
            start = turn.start + piece.start
            if isinstance(piece, Page):
                pieces.append(replace(piece, start=start, end=turn.start + piece.end))
            else:
                pieces.append(replace(piece, start=start, radio_id=_radio(piece, turn.radio_id)))
    if call.live and not pieces and samples.any():
        # It was speech in its stream. Out of that context the model may not think so.
        radio_id = call.sources[0].radio_id if call.sources else None
        return [Transmission(levelled(samples), 0.0, radio_id)]
    return _in_order(pieces)


def _is_heard(call: Call, piece: Piece, offset: float, seconds: float) -> bool:
    """Whether another recording holds all of it. A repeat of a button does no harm."""
    if isinstance(piece, Button):
        return False
    start, end = offset + piece.start, min(offset + piece.end, seconds) - FRAME_S
    return any(first <= start and end <= last for first, last in call.heard)


def _radio(piece: Transmission | Button, recorded: str | None) -> str | None:
    """The recorder's ID is the one that a roster has, but a button may be anyone's."""
    return piece.radio_id if isinstance(piece, Button) else recorded or piece.radio_id


def _sound(call: Call, on_problem: Callable[[str], None] | None) -> Samples:
    held = [np.zeros(0, np.float32)]
    count = 0
    try:
        for block in blocks(call.audio, call.name) if call.audio is not None else ():
            held.append(block)
            count += len(block)
            if count > limits.CALL_SECONDS * RATE:
                raise InputError(f"{call.name}: longer than the limit of {limits.CALL_SECONDS} s")
    except CutShort as error:
        if on_problem is None:
            raise
        on_problem(str(error))
    return np.concatenate(held)


def _in_order(pieces: list[Piece]) -> list[Piece]:
    return sorted(pieces, key=lambda piece: piece.start)
