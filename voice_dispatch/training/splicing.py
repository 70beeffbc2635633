"""New sentences out of a few: their words, cut apart and joined in other orders.

On a site's few clips the speller soon learns the sentences by heart, and then hears no others.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from voice_dispatch.recognition.head.network import Weights, listen
from voice_dispatch.recognition.head.placing import place
from voice_dispatch.training.epochs import Example

_RUNS = (2, 5)  # in a sentence: at least, and fewer than
_RUN_WORDS = (1, 3)


def spliced(
    examples: Sequence[Example], weights: Weights, frames: int, seed: int
) -> Iterator[Example]:
    """Sentences of so many frames in all. `weights` must have learnt these examples."""
    sentences = list(filter(None, (_words(one, weights) for one in examples)))
    random = np.random.default_rng(seed)
    while sentences and frames > 0:
        words: list[Example] = []
        for _ in range(random.integers(*_RUNS)):
            sentence = sentences[random.integers(len(sentences))]
            first = random.integers(len(sentence))
            words += sentence[first : first + random.integers(*_RUN_WORDS)]
        states = np.concatenate([word.states for word in words])
        frames -= len(states)
        yield Example(states, " ".join(word.text or "" for word in words), 0)


def _words(example: Example, weights: Weights) -> list[Example]:
    """None, unless each is found in the sound."""
    words = place(example.text or "", listen(weights, example.states.astype(np.float32))).words
    if not words or not all(word.spelling for word in words):
        return []
    cuts = [0, *((one.end + two.first) // 2 for one, two in pairwise(words)), len(example.states)]
    return [
        Example(example.states[first:end], word.spelling, 0)
        for (first, end), word in zip(pairwise(cuts), words, strict=True)
    ]
