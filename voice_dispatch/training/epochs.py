"""The training loop, for either of the head's networks. It is seeded, and resumes by the epoch."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from voice_dispatch.recognition.head.letters import ALPHABET, spelling
from voice_dispatch.recognition.head.network import SPELLER, STACKED, Weights
from voice_dispatch.training.network import Network

# bfloat16 is several times quicker where the processor has it, and far slower where not.
_HAS_BFLOAT16 = torch.cpu._is_avx512_bf16_supported()
_BATCH_FRAMES = 3200
_PLAIN_TALK = 0.25  # the share of it in each of the alarm's epochs
_WARM_UP = 0.06  # of the training
_WEIGHT_DECAY = 0.1
_HIDDEN_FRAMES = 5  # at most, in one stretch that is hidden from the speller; one stretch a second


class Example(NamedTuple):
    states: NDArray[np.float16]  # the encoder's, for as long as the sound lasts
    text: str | None  # empty where nobody spoke, and None where the words are not known
    maydays: int  # how often the word is said


@dataclass(frozen=True, slots=True)
class Course:
    epochs: int
    rate: float  # of learning, at its highest
    seed: int = 0
    dropped: float = 0.15  # the share of the encoder's features that is hidden, for a whole clip


def train(
    name: str,
    examples: Sequence[Example],
    course: Course,
    *,
    start: Weights | None = None,
    checkpoint: Path | None = None,
    on_progress: Callable[[float, float], None] = lambda epochs, loss: None,
) -> Weights:
    """The weights of the network `name`, trained afresh or on from `start`."""
    examples = [one for one in examples if name != SPELLER or one.text is not None]
    torch.manual_seed(course.seed)
    network = Network.of(name, start) if start else _untrained(name, examples)
    optimisers = _optimisers(network)
    done = 0
    if checkpoint and checkpoint.exists():
        done, weights, moments = torch.load(checkpoint)
        network.load_state_dict(weights)
        for optimiser, state in zip(optimisers, moments, strict=True):
            optimiser.load_state_dict(state)
    for epoch in range(done, course.epochs):
        random = np.random.default_rng([course.seed, epoch])
        torch.manual_seed(int(random.integers(2**31)))
        batches = _batches(examples if name == SPELLER else _telling(examples, random), random)
        for step, batch in enumerate(batches, 1):
            epochs = epoch + step / len(batches)
            loss = _loss(network, batch, course.dropped, random)
            network.zero_grad()
            torch.autograd.backward(loss)
            torch.nn.utils.clip_grad_norm_(network.parameters(), 1)
            for optimiser in optimisers:
                optimiser.param_groups[0]["lr"] = course.rate * _pace(epochs / course.epochs)
                optimiser.step()
            on_progress(epochs, loss.item())
        if checkpoint:
            draft = checkpoint.with_suffix(".draft")
            moments = [optimiser.state_dict() for optimiser in optimisers]
            torch.save((epoch + 1, network.state_dict(), moments), draft)
            draft.replace(checkpoint)
    return network.weights()


def _untrained(name: str, examples: Sequence[Example]) -> Network:
    some = np.concatenate([one.states for one in examples[:300]], dtype=np.float32)
    network = Network(name, some.shape[1])
    network.mean, network.spread = torch.tensor(some.mean(0)), torch.tensor(some.std(0) + 1e-3)
    return network


def _optimisers(network: Network) -> list[torch.optim.Optimizer]:
    """Muon for the inner matrices: it needs far fewer epochs than Adam, but works in bfloat16."""
    inner = ("entry.weight", "up.weight", "down.weight") if _HAS_BFLOAT16 else ()
    matrices = [one for name, one in network.named_parameters() if name.endswith(inner)]
    rest = [one for name, one in network.named_parameters() if not name.endswith(inner)]
    adam = torch.optim.AdamW(rest, betas=(0.9, 0.98), weight_decay=_WEIGHT_DECAY, fused=True)
    if not matrices:
        return [adam]
    muon = torch.optim.Muon(
        matrices, weight_decay=_WEIGHT_DECAY, ns_steps=4, adjust_lr_fn="match_rms_adamw"
    )
    return [adam, muon]


def _pace(progress: float) -> float:
    return min(progress / _WARM_UP, 0.51 + 0.5 * math.cos(math.pi * progress))


def _telling(examples: Sequence[Example], random: np.random.Generator) -> list[Example]:
    """For the alarm: every mayday, crowd and noise, and a part of the plain talk."""
    return [one for one in examples if one.maydays or not one.text or random.random() < _PLAIN_TALK]


def _batches(examples: Sequence[Example], random: np.random.Generator) -> list[list[Example]]:
    """Clips of like length go together, so that little is padding."""
    lengths = np.array([len(one.states) for one in examples])
    batches: list[list[Example]] = [[]]
    for at in np.argsort(lengths * random.uniform(0.95, 1.05, len(lengths))):
        if batches[-1] and (len(batches[-1]) + 1) * lengths[at] > _BATCH_FRAMES:
            batches.append([])
        batches[-1].append(examples[at])
    return [batches[at] for at in random.permutation(len(batches))]


def _loss(
    network: Network, batch: list[Example], dropped: float, random: np.random.Generator
) -> Tensor:
    skips = random.integers(STACKED, size=len(batch))  # so that states are paired both ways
    clips = [torch.from_numpy(one.states[skip:]) for one, skip in zip(batch, skips, strict=True)]
    steps = torch.tensor([len(clip) // STACKED for clip in clips])
    longest = 8 * math.ceil(int(steps.max()) / 8)  # few shapes: each is compiled at first use
    kind = torch.bfloat16 if _HAS_BFLOAT16 else torch.float32
    states = torch.zeros(len(batch), longest * STACKED, len(network.mean), dtype=kind)
    for row, clip, count in zip(states, clips, (steps * STACKED).tolist(), strict=True):
        row[:count] = clip[:count]
        for at in random.integers(count, size=count // 50 if network.name == SPELLER else 0):
            row[at : at + random.integers(_HIDDEN_FRAMES + 1)] = network.mean
    present = (torch.arange(longest) < steps[:, None])[..., None]
    with torch.autocast("cpu", torch.bfloat16, enabled=_HAS_BFLOAT16):
        scores = network(states, present, dropped)
    if network.name == SPELLER:
        return _spelling_loss(scores, steps * STACKED, [spelling(one.text or "") for one in batch])
    return _alarm_loss(scores[..., 0], steps, [one.maydays for one in batch])


def _spelling_loss(scores: Tensor, frames: Tensor, texts: list[str]) -> Tensor:
    letters = torch.tensor([ALPHABET.index(letter) for letter in "".join(texts)], dtype=torch.long)
    logs = scores.reshape(len(texts), -1, len(ALPHABET)).log_softmax(-1).transpose(0, 1)
    lengths = torch.tensor([len(text) for text in texts])
    total = functional.ctc_loss(logs, letters, frames, lengths, reduction="sum", zero_infinity=True)
    return total / frames.sum()


def _alarm_loss(odds: Tensor, steps: Tensor, maydays: list[int]) -> Tensor:
    """CTC with one word, so that each time it is said must be found: the faintest teach most."""
    logs = functional.logsigmoid(torch.stack([-odds, odds], -1)).transpose(0, 1)
    words, counts = torch.ones(sum(maydays), dtype=torch.long), torch.tensor(maydays)
    total = functional.ctc_loss(
        logs.log_softmax(-1), words, steps, counts, reduction="sum", zero_infinity=True
    )
    return total / len(maydays)
