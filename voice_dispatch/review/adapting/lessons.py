"""What the head is trained on: the site's clips in several voices, and what it knew before."""

from collections.abc import Iterator

import numpy as np
import soxr

from voice_dispatch.audio.call import RATE, Samples
from voice_dispatch.audio.decode import read
from voice_dispatch.core.resources import DEMO
from voice_dispatch.language.parser import Parser
from voice_dispatch.recognition.engines.whisper import Whisper, spoken_states
from voice_dispatch.recognition.head.letters import LOST_START
from voice_dispatch.recognition.head.network import listen
from voice_dispatch.recognition.head.parts import Head
from voice_dispatch.recognition.recogniser import Recogniser
from voice_dispatch.review.adapting.clips import Clip, outcomes
from voice_dispatch.review.adapting.wording import likely_words
from voice_dispatch.training.adapting import examples_of
from voice_dispatch.training.epochs import Example

# Played faster or slower, a clip is another speaker's. A site has few, and more will join it.
_SPEEDS = (1.0, 0.9, 1.1, 0.95, 1.05, 0.86, 1.14)
_ENOUGH_S = 2 * 3600  # of sound, copies included


def speeds_for(seconds: float) -> tuple[float, ...]:
    return _SPEEDS[: max(1, round(_ENOUGH_S / seconds))]


class Lessons:
    def __init__(self, whisper: Whisper, head: Head, old: Recogniser, parser: Parser) -> None:
        self._whisper, self._head, self._old, self._parser = whisper, head, old, parser

    def of(self, clip: Clip, speeds: tuple[float, ...]) -> list[Example]:
        """None at all, if its words are not written and cannot be told."""
        samples = clip.samples
        text = self._words(clip, samples) if clip.label.text is None else clip.label.text
        if text is None:
            return []
        [first] = examples_of([(samples, text)], self._whisper, self._head)
        copies = (soxr.resample(samples, RATE * speed, RATE) for speed in speeds[1:])
        return [first, *(first._replace(states=self._states(copy)) for copy in copies)]

    def rehearsal(self) -> Iterator[Example]:
        """Other voices on another radio, as the head spells them now, lest it forget."""
        for path in sorted(DEMO.glob("*.flac")):
            states = self._states(read(path))
            hearing = listen(self._head.weights, states.astype(np.float32))
            yield Example(states, LOST_START * (hearing.lost_start > 1 / 2) + hearing.rough, 0)

    def _words(self, clip: Clip, samples: Samples) -> str | None:
        hearing = listen(self._head.weights, spoken_states(self._whisper.encode(samples)))
        [outcome] = outcomes([clip], self._old)
        return likely_words(clip.label, outcome.text, hearing, self._parser, self._head.floors)

    def _states(self, samples: Samples) -> np.typing.NDArray[np.float16]:
        return spoken_states(self._whisper.encode(samples)).astype(np.float16)
