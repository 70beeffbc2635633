"""How the shipped head is made, from the first word spoken to the last floor fitted."""

from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import torch

from synthesis import traffic
from synthesis.corpus import crowds, floors
from synthesis.corpus.shards import Row, Shard, kept
from synthesis.corpus.takes import BRIEF, CRIES, MAYDAYS, STRANGERS, TALK, TALK_AGAIN
from voice_dispatch.cli.output import progress
from voice_dispatch.recognition.engines.fetching import obtain
from voice_dispatch.recognition.engines.fingerprint import encoder_sha256
from voice_dispatch.recognition.engines.store import DEFAULT_MODEL
from voice_dispatch.recognition.engines.whisper import Whisper
from voice_dispatch.recognition.head.network import ALARM, SPELLER, Weights
from voice_dispatch.recognition.head.parts import Head
from voice_dispatch.training.epochs import Course, Example, train

_MAKERS = 2  # processes that make shards
_TALK = tuple(Shard(TALK, n, n) for n in range(12))
_MAYDAYS = tuple(Shard(MAYDAYS, n, n) for n in range(200, 205))
_STRANGERS = tuple(Shard(STRANGERS, n, n) for n in range(400, 410))


@dataclass(frozen=True)
class Recipe:
    seed: int = 1
    shards: tuple[Shard, ...] = (
        *_TALK,
        *(Shard(TALK_AGAIN, 100 + n, n) for n in range(4)),
        *_MAYDAYS[:3],
        *(Shard(BRIEF, n, n) for n in range(300, 306)),
        *_STRANGERS,
    )
    alarm_shards: tuple[Shard, ...] = (  # more crowds, which the speller cannot learn from
        *(Shard(TALK_AGAIN, 100 + n, n) for n in range(4, 8)),
        *_MAYDAYS[3:],
        *(
            Shard(CRIES, 500 + n, 500 + n % 4, (_STRANGERS[n], _TALK[n], _MAYDAYS[n % 5]))
            for n in range(10)
        ),
    )
    speller_epochs: int = 13
    alarm_epochs: int = 3  # with more it learns its takes by heart, and hears maydays in real talk
    encoder: str = DEFAULT_MODEL


def trained(work: Path, recipe: Recipe) -> tuple[Head, Whisper]:
    """A head with no floors yet. Each step is kept in `work`, and a second run goes on from it."""
    work.mkdir(parents=True, exist_ok=True)
    torch.set_num_threads(1)  # the sums, and so the weights, would differ with their number
    folder = obtain(recipe.encoder)
    whisper = Whisper(folder, threads=1)
    examples: list[Example] = []

    def gather(shards: tuple[Shard, ...]) -> None:
        pool = ProcessPoolExecutor(_MAKERS, get_context("spawn"))
        try:
            with progress("Making clips", len(shards)) as report:
                made = pool.map(partial(_rows, work, recipe.seed, folder), shards)
                for done, rows in enumerate(made, 1):
                    examples.extend(map(Example._make, rows))
                    report(done)
        finally:
            pool.shutdown(cancel_futures=True)  # Ctrl-C need not wait for the rest

    def network(name: str, course: Course, start: Weights | None = None) -> Weights:
        epochs = course.epochs
        path = work / f"{name}-{len(examples)}-{recipe.speller_epochs}-{epochs}"
        with progress(f"Training the {name}", epochs) as report:
            return kept(
                path.with_suffix(".pickle"),
                lambda: train(
                    name,
                    examples,
                    course,
                    start=start,
                    checkpoint=path.with_suffix(".checkpoint"),
                    on_progress=lambda done, _: report(done),
                ),
            )

    gather(recipe.shards)
    speller = network(SPELLER, Course(recipe.speller_epochs, 3e-3, recipe.seed))
    crowd = crowds.fit(examples)
    gather(recipe.alarm_shards)
    alarm = network(ALARM, Course(recipe.alarm_epochs, 1.5e-3, recipe.seed, dropped=0.4), speller)
    weights = {**speller, **alarm, **crowd}
    return Head(weights, floors.UNFITTED, recipe.encoder, encoder_sha256(folder)), whisper


def _rows(work: Path, seed: int, encoder: Path, shard: Shard) -> list[Row]:
    return shard.rows(work, seed, Whisper(encoder, threads=1))


def make(work: Path, out: Path, recipe: Recipe) -> None:
    head, whisper = trained(work, recipe)
    fitting = work / "fitting"
    if not (fitting / "roster.csv").exists():  # the last file to be written
        traffic.write(fitting, recipe.seed)
    out.mkdir(parents=True, exist_ok=True)
    heard, doubled = floors.hear(fitting, whisper, head), floors.doubled(fitting, whisper, head)
    replace(head, floors=floors.fit(heard, doubled)).save(out)
