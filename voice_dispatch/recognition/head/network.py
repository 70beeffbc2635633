"""The head's two networks, run on NumPy. `training.network` is the same arithmetic in PyTorch.

Each is a linear layer over pairs of encoder states, then blocks of a depthwise convolution and a
feed-forward layer. One spells, by CTC. The other only marks the word "mayday", and can do so where
nothing could be spelt: in static, or under another talker.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import count, takewhile

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from voice_dispatch.recognition.head.letters import ALPHABET, FIRST_LETTER, LOST_START

Array = NDArray[np.float32]
Weights = Mapping[str, Array]

STACKED = 2  # encoder states in one step. Speech has up to two letters in a step, so two come out
SPELLER, ALARM, CROWD = "speller", "alarm", "crowd"
_WORD_STEPS, _CRY_STEPS = 7, 50  # the quickest "mayday", and the slowest two
_PLAIN_TALK = -5.0  # the log odds that other words commonly reach
_LOST_LETTERS = 7
_LOST_COST = 1.0  # nats for each


@dataclass(frozen=True, slots=True, eq=False)
class Hearing:
    """What the head makes of one sound, in frames of 20 ms."""

    # (frames, 27): no letter, then a to z. Each is a log probability less the frame's best,
    # so a path's sum is its log ratio to the best path of all.
    letters: Array
    rough: str  # that best path
    lost_start: float  # the probability that speech was under way at the start
    mayday: float  # see `mayday_odds`
    crowded: bool = False  # two seem to talk at once there
    lost_frames: int = 0

    def with_start_lost(self) -> "Hearing":
        """Behind frames in which any letter may have been said, so that a word's end will do."""
        unknown = np.full((_LOST_LETTERS, self.letters.shape[1]), -_LOST_COST, np.float32)
        unknown[:, 0] = 0
        letters = np.concatenate([unknown, self.letters])
        return replace(self, letters=letters, lost_frames=_LOST_LETTERS)


def listen(weights: Weights, states: Array) -> Hearing:
    scores = _run(weights, SPELLER, states).reshape(-1, len(ALPHABET))
    scores -= np.logaddexp.reduce(scores, axis=1, keepdims=True)
    letters = scores[:, FIRST_LETTER - 1 :].copy()
    letters[:, 0] = np.logaddexp.reduce(scores[:, :FIRST_LETTER], axis=1)
    best = scores.argmax(axis=1)
    changes = best[np.diff(best, prepend=0) != 0]
    rough = "".join(ALPHABET[at] for at in changes if at).replace(LOST_START, "")
    return Hearing(
        letters - letters.max(axis=1, keepdims=True),
        " ".join(rough.split()),
        float(np.exp(scores[:, ALPHABET.index(LOST_START)].max())),
        *mayday_odds(weights, states),
    )


def mayday_odds(weights: Weights, states: Array) -> tuple[float, bool]:
    """The log odds where they are highest, and whether two talk at once there.

    Odds nearby add to them: the word is said three times, and three faint ones are seldom chance.
    """
    odds = alarm_odds(weights, states)
    first, end = max(0, int(odds.argmax()) - _CRY_STEPS), int(odds.argmax()) + _CRY_STEPS
    near, peaks = odds[first:end], []
    for _ in range(3):
        at = int(near.argmax())
        peaks.append(float(near[at]))
        near[max(0, at - _WORD_STEPS) : at + _WORD_STEPS + 1] = -np.inf
    again = sum(max(peak - _PLAIN_TALK, 0) for peak in peaks[1:]) / 2
    mean = states[first * STACKED : end * STACKED].mean(axis=0) - weights[f"{CROWD}.mean"]
    return peaks[0] + again, bool(mean @ weights[f"{CROWD}.weight"] > 0)


def alarm_odds(weights: Weights, states: Array) -> Array:
    """The log odds of "mayday" at each step."""
    return _run(weights, ALARM, states)[:, 0]


def _run(weights: Weights, network: str, states: Array) -> Array:
    def linear(name: str, x: Array) -> Array:
        return x @ weights[f"{name}.weight"].T + weights[f"{name}.bias"]

    steps = len(states) // STACKED
    x = (states[: steps * STACKED] - weights[f"{network}.mean"]) / weights[f"{network}.spread"]
    x = linear(f"{network}.entry", x.reshape(steps, -1))
    blocks = (f"{network}.blocks.{n}" for n in count())
    for block in takewhile(lambda name: f"{name}.taps" in weights, blocks):
        taps = weights[f"{block}.taps"]
        reach = taps.shape[1] // 2
        near = sliding_window_view(np.pad(_normal(x), ((reach, reach), (0, 0))), taps.shape[1], 0)
        x = x + np.einsum("tck,ck->tc", near, taps)
        x = x + linear(f"{block}.down", np.maximum(linear(f"{block}.up", _normal(x)), 0))
    return linear(f"{network}.exit", _normal(x))


def _normal(x: Array) -> Array:
    centred = x - x.mean(axis=1, keepdims=True)
    return np.asarray(centred / np.sqrt(centred.var(axis=1, keepdims=True) + 1e-5), np.float32)
