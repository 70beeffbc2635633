"""Whether two talk at once. It shows in the encoder's mean state, so a ridge regression will do."""

from collections.abc import Sequence

import numpy as np

from voice_dispatch.recognition.head.network import CROWD, Weights
from voice_dispatch.training.epochs import Example

_RIDGE = 300


def fit(examples: Sequence[Example]) -> Weights:
    """Those whose words are unknown must be the crowded ones. Both kinds count for as much."""
    means = np.array([one.states.mean(axis=0, dtype=np.float32) for one in examples], float)
    crowded = np.array([one.text is None for one in examples])
    shares = np.where(crowded, 0.5 / crowded.mean(), 0.5 / (1 - crowded.mean()))
    centre, spread = np.average(means, axis=0, weights=shares), means.std(axis=0) + 1e-6
    scaled = (means - centre) / spread
    weighted = scaled.T * shares
    system = weighted @ scaled + _RIDGE * np.eye(len(centre))
    weight = np.linalg.solve(system, weighted @ np.where(crowded, 1, -1)) / spread
    return {f"{CROWD}.weight": np.float32(weight), f"{CROWD}.mean": np.float32(centre)}
