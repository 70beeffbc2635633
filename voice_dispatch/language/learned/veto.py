"""Reads the asides of a report, and may object to its being applied without asking."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from voice_dispatch.core.resources import MODELS
from voice_dispatch.language.grammar.words import split
from voice_dispatch.language.learned import model
from voice_dispatch.language.learned.features import Classes, hashed, stem, tokens

WEIGHTS = MODELS / "veto.npz"
# Chosen on model-written lines that it was not trained on. A needless objection costs one question.
THRESHOLD = 0.3
WITH_NO_REPORT = 0.6  # a unit on its way only talks, and no timer is at stake
_STRANGE = 0.8  # what a word adds, in log odds, that no harmless remark has had
_LEVELS = 31  # either side of zero, in the file


@dataclass(frozen=True, slots=True)
class Remarks:
    report: str  # the event's type
    before: str
    after: str

    def stems(self) -> set[str]:
        return {stem(word.key) for word in split(f"{self.before} {self.after}")}

    def buckets(self, classes: Classes) -> NDArray[np.intp]:
        """The report's own wording says nothing of them, and nor does a recogniser's comma."""
        parts = (self.before, self.report.replace("_", " "), self.after)
        text = ". ".join(part.replace(",", " ") for part in parts)
        return hashed(tokens(split(text), classes), classes)[0]


@dataclass(frozen=True, slots=True, eq=False)
class Veto:
    """A logistic regression over the learned reader's features."""

    weights: NDArray[np.float32]  # by bucket
    bias: float
    harmless: frozenset[str]  # the stems of the harmless remarks

    def save(self, path: Path) -> None:
        step = np.abs(self.weights).max() / _LEVELS
        levels = np.round(self.weights / step).astype(np.int8)
        np.savez_compressed(
            path, levels=levels, step=step, bias=self.bias, harmless=sorted(self.harmless)
        )

    @classmethod
    def load(cls, path: Path) -> Self:
        with np.load(path) as stored:
            weights = stored["levels"] * stored["step"]
            return cls(weights, float(stored["bias"]), frozenset(stored["harmless"].tolist()))


@cache
def _bundled() -> Veto:
    return Veto.load(WEIGHTS)


def objection(remarks: Remarks) -> float:
    """From 0 to 1: how far they take the report back, limit it or put it off."""
    veto, buckets = _bundled(), remarks.buckets(model.bundled().classes)
    total = veto.weights[buckets].sum() * model.strength(len(buckets))
    strange = len(remarks.stems() - veto.harmless)
    return float(model.logistic(total + veto.bias + _STRANGE * strange))
