"""Fits the head's floors, on voices and a channel that it was not trained on.

Each floor is put where it costs least, when a claim that is wrong and sure costs as much as fifty
right ones that are only suggested. No floor is looser than the right claims need.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voice_dispatch.audio.call import Transmission
from voice_dispatch.audio.cutting import cut_file
from voice_dispatch.audio.decode import read
from voice_dispatch.core.events import EMERGENCIES
from voice_dispatch.recognition.checks.signs import Signs
from voice_dispatch.recognition.checks.verdict import Verdict
from voice_dispatch.recognition.checks.with_head import WithHead
from voice_dispatch.recognition.engines.whisper import Whisper, spoken_states
from voice_dispatch.recognition.head.network import mayday_odds
from voice_dispatch.recognition.head.parts import Floors, Head
from voice_dispatch.recognition.recogniser import Recogniser
from voice_dispatch.review.evaluation.folder import load_folder
from voice_dispatch.review.evaluation.labels import Label

# Floors that stop nothing, with which the measurements are taken.
UNFITTED = Floors(2.0, 2.0, -2.0, -99.0, -99.0, 99.0, 999.0, (0.0,) * 4)
_WRONG_AND_SURE = 50
_LEAST_MARGIN = 3.0  # nats, or 20 to 1. So few claims are wrong that none may show the need of it
_SPARE = 0.5  # nats beyond the best that a wrong claim did
_USUAL = 99  # per cent of right claims. The rest were the decoder's lucky guesses
_PASSED = 95  # per cent. To pass every near miss would cost maydays
_DOUBTED = 75  # per cent
_PAIRS = 200
_RIDGE = 0.5  # a few dozen mistakes would otherwise be fitted too sharply
_STEPS = 5000

Heard = list[tuple[Label, Verdict]]


class Claim(NamedTuple):
    signs: Signs
    unwritten: float
    sure: bool  # with no floors
    right: bool


def hear(path: Path, whisper: Whisper, head: Head) -> Heard:
    folder = load_folder(path)
    checks = partial(WithHead, whisper, head)
    recogniser = Recogniser(checks, folder.roster, folder.agency, head.encoder)
    cut = [(label, piece) for label in folder.labels for piece in cut_file(label.path)]
    cut = [(label, piece) for label, piece in cut if isinstance(piece, Transmission)]
    verdicts = recogniser.examine([piece for _, piece in cut])
    return [(label, verdict) for (label, _), verdict in zip(cut, verdicts, strict=True)]


def doubled(path: Path, whisper: Whisper, head: Head) -> list[float]:
    """The odds of a mayday in pairs of ordinary clips, played at once."""
    labels = [one for one in load_folder(path).labels if one.text and _is_ordinary(one)]
    odds = []
    for pair in islice(pairwise(labels), _PAIRS):
        one, two = (read(label.path) for label in pair)
        both = one / one.std() + np.resize(two, len(one)) / two.std()
        odds.append(mayday_odds(head.weights, spoken_states(whisper.encode(both)))[0])
    return odds


def fit(heard: Heard, doubled: Sequence[float]) -> Floors:
    answerable = [pair for pair in heard if _answerable(pair[0])]
    units = [claim for pair in answerable for claim in _callsigns(*pair)]
    words = [claim for pair in answerable for claim in _wordings(*pair)]
    callsign_margin, wording_margin = (_margin(claims) for claims in (units, words))
    left = [claim for claim in units if claim.sure and claim.signs.margin >= callsign_margin]
    left += [claim for claim in words if claim.sure and claim.signs.margin >= wording_margin]
    misfit = -_cheapest([(-claim.signs.misfit, claim.right) for claim in left])
    usual = [claim.signs.misfit for claim in left if claim.right]
    return Floors(
        *_maydays(heard, doubled),
        callsign_margin,
        wording_margin,
        misfit=_rounded(min(misfit, np.percentile(usual, _USUAL))),
        unwritten=_rounded(-_cheapest([(-claim.unwritten, claim.right) for claim in left])),
        chance=_logistic(units + words),
    )


def _answerable(label: Label) -> bool:
    """Not where the label lacks a second talker's words, or the sound a question's first word."""
    condition = label.columns["condition"]
    lost = condition == "clipped" and (label.text or "").startswith(("Is ", "Has "))
    return condition != "two talkers" and not lost


def _is_ordinary(label: Label) -> bool:
    return "mayday" not in (label.text or "").lower() and "near miss" not in label.columns["kind"]


def _maydays(heard: Heard, doubled: Sequence[float]) -> tuple[float, float, float]:
    """Alone, the alarm must pass all ordinary talk, and most of what was made to resemble it.

    Two seldom talk at once, so there it need only pass most talk. Unprompted, the decoder seldom
    invents a mayday, so to bear one out it need pass still less.
    """
    near = [v.mayday for label, v in heard if "near miss" in label.columns["kind"]]
    ordinary = [v.mayday for label, v in heard if _is_ordinary(label)]
    alone = max(0, *ordinary, np.percentile(near, _PASSED)) + _SPARE
    crowded = min(alone, np.percentile(doubled, _PASSED) + _SPARE)
    return _rounded(alone), _rounded(crowded), _rounded(np.percentile(ordinary, _DOUBTED))


def _callsigns(label: Label, verdict: Verdict) -> Iterator[Claim]:
    for mention, signs in zip(verdict.reading.mentions, verdict.units, strict=True):
        if mention.on_roster and label.units:
            yield Claim(signs, verdict.unwritten, mention.sure, mention.callsign in label.units)


def _wordings(label: Label, verdict: Verdict) -> Iterator[Claim]:
    reading = verdict.reading
    for event, signs in zip(reading.events, verdict.words, strict=True):
        if event in reading.reports and event.type not in EMERGENCIES:
            right = any(claim.type == event.type for claim in label.claims)
            if label.units or right:  # police talk is heard rightly, and is still not ours
                yield Claim(signs, verdict.unwritten, event.sure, right)


def _margin(claims: Sequence[Claim]) -> float:
    samples = [(claim.signs.margin, claim.right) for claim in claims if claim.sure]
    floor = _cheapest(samples)
    stopped = [margin + _SPARE for margin, right in samples if not right and margin < floor]
    return _rounded(max([_LEAST_MARGIN, *stopped]))


def _cheapest(samples: Sequence[tuple[float, bool]]) -> float:
    """The least value that a claim must have, given each claim's and whether it was right."""

    def cost(floor: float) -> int:
        lost = sum(right and value < floor for value, right in samples)
        return lost + _WRONG_AND_SURE * sum(not r and value >= floor for value, r in samples)

    return min(sorted({value for value, right in samples if right}, reverse=True), key=cost)


def _logistic(claims: Sequence[Claim]) -> tuple[float, ...]:
    """By gradient ascent, in which no sign may count against a claim."""
    signs = np.array([claim.signs.terms[1:] for claim in claims], float)
    right = np.array([claim.right for claim in claims], float)
    mean, spread = signs.mean(axis=0), signs.std(axis=0) + 1e-6
    scaled = (signs - mean) / spread
    constant, weights = 0.0, np.zeros(len(mean))
    for _ in range(_STEPS):
        error = right - 1 / (1 + np.exp(-constant - scaled @ weights))
        constant += error.mean()
        weights = (weights + (error @ scaled - _RIDGE * weights) / len(right)).clip(0)
    return tuple(map(_rounded, [constant - weights @ (mean / spread), *weights / spread]))


def _rounded(value: float) -> float:
    return round(float(value), 2)
