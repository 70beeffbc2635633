"""The networks of `recognition.head.network`, in PyTorch, with the same names for their weights."""

from dataclasses import dataclass
from typing import Self

import torch
from torch import Tensor, nn
from torch.nn import functional

from voice_dispatch.recognition.head.letters import ALPHABET
from voice_dispatch.recognition.head.network import ALARM, SPELLER, STACKED, Weights


@dataclass(frozen=True, slots=True)
class Shape:
    width: int
    inner: int
    blocks: int
    taps: int  # steps of 40 ms that a convolution spans
    outputs: int


SHAPES = {
    SPELLER: Shape(width=256, inner=640, blocks=4, taps=7, outputs=STACKED * len(ALPHABET)),
    ALARM: Shape(width=256, inner=640, blocks=3, taps=7, outputs=1),
}
_RARE = -4.5  # the log odds of a mayday at any one step of the training


class Block(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.taps = nn.Parameter(torch.randn(shape.width, shape.taps) / shape.taps)
        self.up = nn.Linear(shape.width, shape.inner)
        self.down = nn.Linear(shape.inner, shape.width)

    def forward(self, x: Tensor, present: Tensor) -> Tensor:
        # As a picture one row high, for which PyTorch has a far quicker convolution.
        row = (_normal(x) * present).transpose(1, 2)[:, :, None]
        width, taps = self.taps.shape
        near = functional.conv2d(
            row, self.taps[:, None, None], padding=(0, taps // 2), groups=width
        )
        x = x + near[:, :, 0].transpose(1, 2)
        return x + self.down(self.up(_normal(x)).relu())  # type: ignore[no-any-return]


class Network(nn.Module):
    mean: Tensor
    spread: Tensor

    def __init__(self, name: str, features: int) -> None:
        super().__init__()
        self.name, shape = name, SHAPES[name]
        self.register_buffer("mean", torch.zeros(features))
        self.register_buffer("spread", torch.ones(features))
        self.entry = nn.Linear(STACKED * features, shape.width)
        self.blocks = nn.ModuleList(Block(shape) for _ in range(shape.blocks))
        self.exit = nn.Linear(shape.width, shape.outputs)

    @classmethod
    def of(cls, name: str, weights: Weights) -> Self:
        """With no alarm among the weights, one is begun from the speller."""
        source = name if f"{name}.mean" in weights else SPELLER
        network = cls(name, len(weights[f"{source}.mean"]))
        keys = [key for key in network.state_dict() if source == name or "exit" not in key]
        own = {key: torch.tensor(weights[f"{source}.{key}"]) for key in keys}
        if (
            source != name
        ):  # else its first steps undo the speller, in learning that maydays are rare
            own["exit.bias"] = torch.tensor([_RARE])
        network.load_state_dict(own, strict=False)
        return network

    def weights(self) -> Weights:
        return {f"{self.name}.{key}": one.numpy().copy() for key, one in self.state_dict().items()}

    def forward(self, states: Tensor, present: Tensor, dropped: float = 0) -> Tensor:
        """`states`: (clips, frames, features). `present`: (clips, steps, 1), false on padding."""
        scale = (1 / self.spread).expand(len(states), 1, -1)
        scale = functional.dropout(scale, dropped).to(states.dtype)
        x = (states - self.mean.to(states.dtype)) * scale
        x = self.entry(x.reshape(*present.shape[:2], -1))
        for block in self.blocks:
            x = block(x, present)
        return self.exit(_normal(x)).float()  # type: ignore[no-any-return]


def _normal(x: Tensor) -> Tensor:
    return functional.layer_norm(x, x.shape[-1:])
