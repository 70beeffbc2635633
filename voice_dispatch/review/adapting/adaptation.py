"""From a labelled folder to a model's folder, which is whole and tested or else absent."""

import json
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from threadpoolctl import threadpool_limits

from voice_dispatch.core.errors import InputError
from voice_dispatch.core.resources import CLIPS
from voice_dispatch.language.parser import Parser
from voice_dispatch.recognition.checks.with_head import WithHead
from voice_dispatch.recognition.engines import store
from voice_dispatch.recognition.engines.whisper import Whisper, lanes
from voice_dispatch.recognition.head.parts import Head, load_head
from voice_dispatch.recognition.loading import NOT_RECOMMENDED, load_model
from voice_dispatch.recognition.recogniser import Recogniser
from voice_dispatch.review.adapting.clips import cut, readable
from voice_dispatch.review.adapting.comparison import Comparison, compare, objections
from voice_dispatch.review.adapting.lessons import Lessons, speeds_for
from voice_dispatch.review.adapting.remembering import Remembering
from voice_dispatch.review.adapting.split import lot, split
from voice_dispatch.review.evaluation.folder import LabelledFolder, load_folder
from voice_dispatch.review.evaluation.labels import Label
from voice_dispatch.training.adapting import ADAPTING, adapted
from voice_dispatch.training.epochs import Course, Example

Progress = Callable[[str, float], AbstractContextManager[Callable[[float], None]]]

REPORT = "training.json"
LEAST_TRAINED, LEAST_TESTED = 15, 5
_MOST_S = 6 * 3600  # of sound to train on, whose encodings take 1.7 GB
_REHEARSED = 0.1  # the share of each epoch that goes to what the head knew before
# How far the weights move from the old ones to the trained. Part of the way keeps most of the
# gain, and loses less on other sound (Wortsman et al., arXiv 2109.01903).
_MOVED = 0.85


@dataclass(frozen=True, slots=True)
class Adaptation:
    began_with: str
    trained: int  # clips
    seconds: float  # of those
    worded: int  # of those, the ones whose words were told from their events
    unworded: int  # left out, since theirs could not be
    site: Comparison
    bundled: Comparison

    @property
    def objections(self) -> list[str]:
        return objections(self.site, self.bundled)

    def as_json(self) -> dict[str, object]:
        return {
            "recommended": not self.objections,
            "objections": self.objections,
            "began_with": self.began_with,
            "trained": self.trained,
            "trained_seconds": round(self.seconds, 1),
            "words_inferred": self.worded,
            "words_unknown": self.unworded,
            "held_out": self.site.as_json(),
            "bundled": self.bundled.as_json(),
            "tested_on": [outcome.label.file for outcome in self.site.new],
        }


def adapt(
    folder: LabelledFolder,
    out: Path,
    model: str | None,
    progress: Progress,
    on_problem: Callable[[str], None],
    course: Course = ADAPTING,
) -> Adaptation:
    """Trains on from `model`, and saves the result in `out`, recommended or not."""
    to_train, to_test, seconds = _chosen(folder, on_problem)
    with _building(out) as draft:
        threadpool_limits(1, "blas")
        whisper, head, name = load_model(model)
        if head is None:
            raise InputError(f"{model}: it has no radio head to train; use --model whisper-small")
        whisper = Remembering(whisper)
        old = _recogniser(whisper, head, folder)
        lessons = Lessons(whisper, head, old, Parser(folder.roster, folder.agency))
        speeds = speeds_for(sum(seconds[label.file] for label in to_train))
        taught = _examples(to_train, lambda label: lessons.of(cut(label), speeds), progress)
        used = [label for label in to_train if taught[label.file]]
        if len(used) < LEAST_TRAINED:
            raise InputError(
                f"{folder.path}: the words of only {len(used)} clips are known, and training takes "
                f"{LEAST_TRAINED}; add their `text`, or label more with `voice-dispatch label`"
            )
        examples = [example for own in taught.values() for example in own]
        _trained(head, examples, [*lessons.rehearsal()], course, progress).save(draft)
        del taught, examples  # the most that is ever held

        new = _recogniser(whisper, load_head(draft), folder)  # as saved, which rounds the weights
        with progress("Testing old against new", len(to_test)) as report:
            site = compare(to_test, old, new, report)
        ours = load_folder(CLIPS)
        old, new = (one.for_site(ours.roster, ours.agency) for one in (old, new))
        result = Adaptation(
            began_with=name,
            trained=len(used),
            seconds=sum(seconds[label.file] for label in used),
            worded=sum(label.text is None for label in used),
            unworded=len(to_train) - len(used),
            site=site,
            bundled=compare(ours.labels, old, new),
        )
        (draft / REPORT).write_text(json.dumps(result.as_json(), indent=2) + "\n", "utf-8")
        if result.objections:
            (draft / NOT_RECOMMENDED).write_text("\n".join(result.objections) + "\n", "utf-8")
    return result


@contextmanager
def _building(out: Path) -> Iterator[Path]:
    """`out` is among the user's own files, so no lock is left beside it."""
    try:
        with store.building(out) as draft:
            if draft is None:
                raise InputError(f"{out}: exists already; name a new folder")
            yield draft
    finally:
        with suppress(OSError):
            store.lock_of(out).unlink()


def _chosen(
    folder: LabelledFolder, on_problem: Callable[[str], None]
) -> tuple[list[Label], list[Label], dict[str, float]]:
    """The clips to train on, those to test on, and the seconds of each."""
    problems: list[str] = []
    seconds = readable(folder.labels, problems.append)
    to_train, to_test = split([label for label in folder.labels if label.file in seconds])
    if len(to_train) < LEAST_TRAINED or len(to_test) < LEAST_TESTED:
        unread = f" ({len(problems)} cannot be used, such as {problems[0]})" if problems else ""
        raise InputError(
            f"{folder.path}: too few clips: {len(to_train)} to train on and {len(to_test)} to test "
            f"on{unread}, where it takes {LEAST_TRAINED} and {LEAST_TESTED}; "
            "label more with `voice-dispatch label`"
        )
    for problem in problems:
        on_problem(problem)
    total = sum(seconds[label.file] for label in to_train)
    if total > _MOST_S:
        to_train = [label for label in to_train if lot(f"kept {label.file}") < _MOST_S / total]
        on_problem(f"all but {_MOST_S // 3600} hours of the clips, drawn at random")
    return to_train, to_test, seconds


def _recogniser(whisper: Whisper, head: Head, folder: LabelledFolder) -> Recogniser:
    checks = partial(WithHead, whisper, head)
    return Recogniser(checks, folder.roster, folder.agency, head.digest, lanes(None))


def _examples(
    labels: Sequence[Label], lesson: Callable[[Label], list[Example]], progress: Progress
) -> dict[str, list[Example]]:
    taught = {}
    pool = ThreadPoolExecutor(lanes(None))
    try:
        with progress("Listening to the clips", len(labels)) as report:
            for label, examples in zip(labels, pool.map(lesson, labels), strict=True):
                taught[label.file] = examples
                report(len(taught))
    finally:
        pool.shutdown(cancel_futures=True)  # Ctrl-C need not wait for the rest
    return taught


def _trained(
    head: Head, examples: list[Example], known: list[Example], course: Course, progress: Progress
) -> Head:
    repeats = max(1, round(_REHEARSED * len(examples) / len(known)))
    with progress("Training", course.epochs) as report:
        far = adapted(
            head, examples + known * repeats, course, on_progress=lambda at, _: report(at)
        )
    weights = {key: old + _MOVED * (far.weights[key] - old) for key, old in head.weights.items()}
    return replace(head, weights=weights)
