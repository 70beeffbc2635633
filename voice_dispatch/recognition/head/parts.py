"""A trained head as it is kept: a folder with its weights, its floors, and the encoder it fits."""

import hashlib
import json
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
import safetensors.numpy

from voice_dispatch.core.errors import InputError, reason
from voice_dispatch.core.resources import MODELS
from voice_dispatch.recognition.head.network import Weights

SHIPPED = MODELS / "head"
_WEIGHTS, _CARD = "head.safetensors", "head.json"
_FORMAT = 2


@dataclass(frozen=True, slots=True)
class Floors:
    """Where evidence is enough. `synthesis.corpus.floors` fits them on voices of its own."""

    mayday: float  # log odds at which the head alone raises the alarm
    mayday_hindered: float  # at which it does under another talker, or in a snatch of sound
    mayday_borne_out: float  # and at which it does if the decoder wrote the word
    callsign_margin: float  # nats over the next callsign, on the roster or off it
    wording_margin: float  # nats over the same words as a question, a denial or an order
    misfit: float  # at most: nats a letter, by which other letters fit better
    unwritten: float  # at most: nats of speech, in one place, that the transcript leaves out
    chance: tuple[float, ...]  # the logistic weights of `Signs.terms`


@dataclass(frozen=True, slots=True, eq=False)
class Head:
    weights: Weights
    floors: Floors
    encoder: str  # the model's name
    encoder_sha256: str  # see `engines.fingerprint`

    @property
    def digest(self) -> str:
        return hashlib.sha256(self._packed() + repr(self.floors).encode()).hexdigest()

    def save(self, folder: Path) -> None:
        packed = self._packed()
        card = {
            "format": _FORMAT,
            "weights_sha256": hashlib.sha256(packed).hexdigest(),
            "encoder": self.encoder,
            "encoder_sha256": self.encoder_sha256,
            "floors": asdict(self.floors),
        }
        (folder / _WEIGHTS).write_bytes(packed)
        (folder / _CARD).write_text(json.dumps(card, indent=2) + "\n", "utf-8")

    def _packed(self) -> bytes:
        halved = {name: array.astype(np.float16) for name, array in self.weights.items()}
        return safetensors.numpy.save(halved)


def holds_head(folder: Path) -> bool:
    return (folder / _CARD).is_file() or (folder / _WEIGHTS).is_file()


def load_head(folder: Path = SHIPPED) -> Head:
    try:
        card = json.loads((folder / _CARD).read_bytes())
        if card["format"] != _FORMAT:
            raise InputError(f"{folder}: trained by another release; train it again")
        packed = (folder / _WEIGHTS).read_bytes()
        if hashlib.sha256(packed).hexdigest() != card["weights_sha256"]:
            raise ValueError(f"{_WEIGHTS} has changed")
        chance = tuple(map(float, card["floors"].pop("chance")))
        floors = Floors(**{k: float(v) for k, v in card["floors"].items()}, chance=chance)
        weights = {k: v.astype(np.float32) for k, v in safetensors.numpy.load(packed).items()}
        return Head(weights, floors, str(card["encoder"]), card["encoder_sha256"])
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(
            f"{folder}: the trained model is damaged ({reason(error)}); copy or train it again"
        ) from error
