"""The values that sound travels in: calls as feeds deliver them, and what they are cut into."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from voice_dispatch.core import limits

RATE = 16_000
Span = tuple[float, float]  # from and to, in seconds
Samples = NDArray[np.float32]  # mono, at RATE


@dataclass(frozen=True, slots=True)
class Source:
    """One radio's turn within a call."""

    radio_id: str | None
    position: float  # seconds into the audio, which has its gaps removed
    time: float | None = None  # Unix seconds
    emergency: bool = False


@dataclass(frozen=True, slots=True)
class Call:
    """A piece of recorded radio, from any feed."""

    name: str  # for messages only; it never picks a path
    audio: Path | bytes | None  # a file of any format; None when encrypted
    start: float  # Unix seconds, by the sender's clock
    system: str | None = None
    talkgroup: str | None = None
    channel: str | None = None  # the feed's own name for it
    sources: tuple[Source, ...] = ()
    emergency: bool = False
    encrypted: bool = False
    from_dispatcher: bool = False  # the input is the dispatcher's own microphone
    live: bool = False  # cut from a stream here: `start` is by our own clock, and it is no repeat
    patches: tuple[str, ...] = ()  # the talkgroups that were patched together with this one
    damage: str | None = None  # why its feed could not bring its sound
    keyed: float | None = None  # when a live speaker began: the same in each part of a long talk
    site: str | None = None
    frequency: int | None = None  # Hz
    dated: bool = True  # its recorder gave `start`; else that is by when the file was written
    heard: tuple[Span, ...] = ()  # the parts of its sound that another recording holds

    @property
    def radios(self) -> set[str]:
        return {source.radio_id for source in self.sources if source.radio_id}

    @property
    def gaps(self) -> float:
        """The seconds between its turns that the recorder took out."""
        late = (s.time - self.start - s.position for s in self.sources if s.time is not None)
        return min(max([0.0, *late]), limits.CALL_SECONDS)

    @property
    def first_radio(self) -> str | None:
        return self.sources[0].radio_id if self.sources else None

    @property
    def flagged(self) -> bool:
        """A radio's emergency button was pressed."""
        return self.emergency or any(source.emergency for source in self.sources)

    @property
    def flagged_radio(self) -> str | None:
        """Whose button it was, if that is known."""
        radios = {s.radio_id for s in self.sources if s.emergency} or {
            source.radio_id for source in self.sources
        }
        return radios.pop() if len(radios) == 1 else None


@dataclass(frozen=True, slots=True, eq=False)
class Transmission:
    """One stretch of speech."""

    samples: Samples
    start: float  # seconds from the start of its call or file, with a call's gaps put back
    radio_id: str | None = None
    clipped: bool = False  # speech was under way at the first sample
    doubtful: bool = False  # the voice detector found none in it, so it is more likely noise

    @property
    def end(self) -> float:
        return self.start + len(self.samples) / RATE


@dataclass(frozen=True, slots=True)
class Page:
    """Alerting tones."""

    type: str  # two_tone, long_tone, quik_call_1 or dtmf
    start: float
    end: float
    hz: tuple[float, ...] = ()
    digits: str | None = None
    brief_first: bool = False  # the first of two tones was cut short, or else was only a beep


@dataclass(frozen=True, slots=True)
class Button:
    """An emergency button that a radio signalled in its sound."""

    start: float
    radio_id: str | None

    def flagging(self, call: Call) -> Call:
        """`call` as it would be had its recorder flagged the button, and kept no sound."""
        pressed = Source(self.radio_id, 0.0, emergency=True)
        return replace(call, audio=None, sources=(pressed,), emergency=True)
