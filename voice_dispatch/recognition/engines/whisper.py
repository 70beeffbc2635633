"""Whisper on CTranslate2, with its 30-second window cropped to the clip."""

import hashlib
import math
import os
import threading
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from tokenizers import Tokenizer

from voice_dispatch.audio.call import RATE, Samples
from voice_dispatch.audio.levels import levelled
from voice_dispatch.core.errors import InputError, reason
from voice_dispatch.core.torchless import torch_hidden
from voice_dispatch.recognition.engines.engine import Hypothesis
from voice_dispatch.recognition.engines.loops import without_loops
from voice_dispatch.recognition.engines.spectrogram import FRAMES_PER_SECOND, log_mel

with torch_hidden():
    import ctranslate2

SHORTEST_WINDOW_S = 3  # windows are whole seconds, since only equal ones share a batch
LONGEST_WINDOW_S = 30
ROOM_S = 0.5  # of silence after a clip, at least, which tells the model that the talk is over
_WIDE_WINDOW_S = 12
_WIDE_ROOM_S = 4
ENDING_STATES = 8  # fewer let loops back in; more make the decoder stop early
TOKENS_PER_SECOND = 7  # above the quickest dispatcher; it bounds the cost of a loop
BATCH_SECONDS = 18  # of windows at once: more gains little speed, and costs much memory
MOST_THREADS = 8  # the matrices are too small for more to help
_CONTEXT_TOKENS = 448
_PROMPT_STEP = 16  # tokens; a prompt is cut down to a multiple: only equal ones share a batch
_TAIL_S = 0.3  # the last letters of a clip may be heard a little after its end
_LOOKED_AT_S = 300  # of sound whose encodings may wait to be heard: about 50 MB
_STATES_PER_SECOND = FRAMES_PER_SECOND // 2
_ENDING_FILE = "ending.npy"

States = NDArray[np.float32]  # the encoder's output: (time, width)


@dataclass(frozen=True, slots=True, eq=False)
class Piece:
    """Up to one window of a clip, encoded."""

    states: States
    seconds: float


Encoded = tuple[Piece, ...]


def spoken_states(sound: Encoded) -> States:
    """Without those of the silence that filled the window."""
    return np.concatenate(
        [piece.states[: int((piece.seconds + _TAIL_S) * _STATES_PER_SECOND)] for piece in sound]
    )


def default_threads() -> int:
    if (asked := os.environ.get("OMP_NUM_THREADS", "")).isdecimal() and int(asked):
        return int(asked)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_THREADS)


def lanes(threads: int | None) -> int:
    """How many jobs run side by side.

    A cropped clip's matrices are small: on two cores, two threads on one job were no faster than
    one, and a job on each core was twice as fast.
    """
    return min(threads or default_threads(), 2)


class Whisper:
    """An `Engine`. The encoder runs once for a clip, whatever follows."""

    def __init__(self, folder: Path, threads: int | None = None) -> None:
        self._folder = folder
        self._looked_at: dict[bytes, Encoded] = {}
        self._turn = threading.Lock()
        for file in ("model.bin", "config.json", "tokenizer.json"):
            if not (folder / file).is_file():
                raise InputError(f"{folder}: not a CTranslate2 Whisper model: no {file}")
        try:
            self._tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))
            self._model = _load(folder, threads or default_threads())
        except Exception as error:  # tokenizers raises nothing narrower
            raise InputError(
                f"{folder}: the model is damaged ({reason(error)}); delete it and fetch it again"
            ) from error
        task = ("en", "transcribe") if self._model.is_multilingual else ()
        self._start = self._special("startoftranscript", *task, "notimestamps")
        self._ending = self._load_ending()

    def prepare(self, clips: Sequence[Samples]) -> list[Encoded]:
        with self._turn:
            waiting = [self._looked_at.pop(_key(clip), None) for clip in clips]
        return [sound or self.encode(clip) for sound, clip in zip(waiting, clips, strict=True)]

    def look(self, clip: Samples) -> Encoded:
        """Encode a clip, and keep the result a while for `prepare`."""
        (sound,) = self.prepare([clip])
        with self._turn:
            self._looked_at[_key(clip)] = sound
            while sum(p.seconds + 1 for s in self._looked_at.values() for p in s) > _LOOKED_AT_S:
                del self._looked_at[next(iter(self._looked_at))]
        return sound

    def encode(self, clip: Samples, room_s: float = ROOM_S) -> Encoded:
        pieces = []
        for samples in _split(levelled(clip)):
            seconds = len(samples) / RATE
            window = min(
                max(math.ceil(round(seconds + room_s, 6)), SHORTEST_WINDOW_S), LONGEST_WINDOW_S
            )
            pieces.append(Piece(self._states(samples, window), seconds))
        return tuple(pieces)

    def transcribe(
        self, sounds: Sequence[Encoded], primings: Sequence[str | None]
    ) -> list[Hypothesis]:
        prompts = {
            piece: self._prompt(priming)
            for sound, priming in zip(sounds, primings, strict=True)
            for piece in sound
        }
        return self._transcribed(sounds, prompts)

    def transcribe_freely(self, clips: Sequence[Samples]) -> list[Hypothesis]:
        """The best that it can do for talk of any kind, at about three times the cost.

        On real radio a tight window loses words. So does leaving out the timestamps, without
        which the decoder feels free to begin wherever it likes.
        """
        rooms = (max(_WIDE_ROOM_S, _WIDE_WINDOW_S - len(clip) / RATE) for clip in clips)
        sounds = list(map(self.encode, clips, rooms))
        timed = self._start[:-1]
        return self._transcribed(sounds, {piece: timed for sound in sounds for piece in sound})

    def _transcribed(
        self, sounds: Sequence[Encoded], prompts: dict[Piece, list[int]]
    ) -> list[Hypothesis]:
        heard: dict[Piece, Hypothesis] = {}
        for batch in _batches(prompts):
            decoded = self._decode(batch, [prompts[piece] for piece in batch])
            heard.update(zip(batch, decoded, strict=True))
        return [_joined([heard[piece] for piece in sound]) for sound in sounds]

    def _prompt(self, priming: str | None) -> list[int]:
        if not priming:
            return self._start
        tokens = self._tokenizer.encode(f" {priming}", add_special_tokens=False).ids
        kept = min(len(tokens) // _PROMPT_STEP * _PROMPT_STEP, _CONTEXT_TOKENS // 3)
        return self._special("startofprev") + list(tokens[-kept:]) + self._start

    def _decode(self, batch: list[Piece], prompts: list[list[int]]) -> Iterator[Hypothesis]:
        most = TOKENS_PER_SECOND * len(batch[0].states) // _STATES_PER_SECOND
        results = self._model.generate(
            _view(np.stack([np.concatenate([piece.states, self._ending]) for piece in batch])),
            prompts,
            beam_size=1,
            # The library writes at most half of this, and at most what the prompt leaves of it.
            max_length=min(max(2 * most, len(prompts[0]) + most), _CONTEXT_TOKENS),
            return_scores=True,
            return_no_speech_prob=True,
        )
        for result in results:
            words = [token for token in result.sequences_ids[0][:most] if token < self._start[0]]
            text = without_loops(self._tokenizer.decode(words).strip())
            likelihood = math.exp(result.scores[0]) if text else 0
            yield Hypothesis(text, likelihood, result.no_speech_prob)

    def _states(self, samples: Samples, window_s: int) -> States:
        features = log_mel(samples, window_s * FRAMES_PER_SECOND, self._model.n_mels)
        states = self._model.encode(_view(features[None]), to_cpu=True)
        return np.array(states.to(ctranslate2.DataType.float32))[0]  # type: ignore[no-any-return]

    def _load_ending(self) -> States:
        """What the decoder attends to when nothing is left to say.

        Whisper learnt to stop by looking at the last states of its full window. A cropped window
        lacks them, and the decoder says everything again. They hardly depend on the talk, so they
        are made once from a burst of noise, kept beside the model, and put after every clip.
        """
        path = self._folder / _ENDING_FILE
        with suppress(OSError, ValueError, EOFError):
            return np.asarray(np.load(path), np.float32)
        noise = np.random.default_rng(0).normal(0, 0.1, 2 * RATE).astype(np.float32)
        ending = self._states(noise, LONGEST_WINDOW_S)[-ENDING_STATES:]
        with suppress(OSError):  # a folder that cannot be written costs only this run again
            draft = path.with_name(f".{os.getpid()}-{path.name}")
            np.save(draft, ending)
            draft.replace(path)
        return ending

    def _special(self, *names: str) -> list[int]:
        text = "".join(f"<|{name}|>" for name in names)
        return list(self._tokenizer.encode(text, add_special_tokens=False).ids)


def _load(folder: Path, threads: int) -> ctranslate2.models.Whisper:
    if ctranslate2.get_cuda_device_count():
        # A driver without NVIDIA's libraries fails only at first use, so try one.
        with suppress(RuntimeError, ValueError):
            model = ctranslate2.models.Whisper(str(folder), device="cuda", compute_type="auto")
            model.encode(_view(np.zeros((1, model.n_mels, FRAMES_PER_SECOND), np.float32)))
            return model
    return ctranslate2.models.Whisper(
        str(folder),
        compute_type="int8",
        inter_threads=lanes(threads),  # they share one copy of the weights
        intra_threads=threads // lanes(threads),
    )


def _key(clip: Samples) -> bytes:
    return hashlib.sha256(clip.tobytes()).digest()


def _view(array: NDArray[np.float32]) -> ctranslate2.StorageView:
    return ctranslate2.StorageView.from_array(np.ascontiguousarray(array))


def _split(samples: Samples) -> Iterator[Samples]:
    """Pieces that fit the longest window, each cut at the quietest moment of its last third."""
    longest, moment = LONGEST_WINDOW_S * RATE, RATE // 5
    while len(samples) > longest:
        first = 20 * RATE
        loudness = np.square(samples[first:longest]).reshape(-1, moment).sum(axis=1)
        cut = first + int(loudness.argmin()) * moment + moment // 2
        yield samples[:cut]
        samples = samples[cut:]
    yield samples


def _batches(prompts: dict[Piece, list[int]]) -> Iterator[list[Piece]]:
    """Only equal windows go together, so a clip's words never depend on its neighbours."""
    by_length = defaultdict(list)
    for piece, prompt in prompts.items():
        by_length[len(piece.states), len(prompt)].append(piece)
    for (length, _), equals in by_length.items():
        step = max(1, BATCH_SECONDS * _STATES_PER_SECOND // length)
        for first in range(0, len(equals), step):
            yield equals[first : first + step]


def _joined(parts: list[Hypothesis]) -> Hypothesis:
    return Hypothesis(
        " ".join(part.text for part in parts if part.text),
        min(part.likelihood for part in parts),
        min(part.no_speech for part in parts),
    )
