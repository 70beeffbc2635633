"""Trains the veto on the written remarks, each of which is `harmless` or `limiting`.

A group's category names the report that they stand beside. R marks its place, where that matters.
"""

import random
import re
from collections.abc import Iterator

from synthesis.reader.corpus import FOLDER, Written, read_lines, training_lines, worded
from synthesis.reader.training import Example, fit
from voice_dispatch.language.learned.features import Classes
from voice_dispatch.language.learned.model import QUESTIONS
from voice_dispatch.language.learned.veto import Remarks, Veto

NONSENSE = 1200
_REPORTS = {"going": "responding", "controlled": "under_control", "ended": "command_terminated"}
_REPORT = re.compile(r"\bR\b")
# What the grammar understands may stand in the same clause.
_LEADS = ("",) * 27 + ("and", "to Lake Road", "to 410 Cedar Street", "with four", "now", "thanks")
_CALLS = "(||Engine 13|Engine 4|Medic 71|dispatch Truck 2)"
_LINKS = "(||||we're|we are|is)"


def train_veto(classes: Classes, seed: int = 0) -> Veto:
    """To limit a report is taught as backing out is."""
    labels = {True: Written("", "backing_out", "", ""), False: Written("", "quiet", "", "")}
    said = wordings(seed)
    taught = [Example(each.buckets(classes), labels[limits], 0, False) for each, limits in said]
    harmless = frozenset().union(*(each.stems() for each, limits in said if not limits))
    weights, bias = fit(taught, (), seed)
    column = QUESTIONS.index("backing_out")
    return Veto(weights[:, column], float(bias[column]), harmless)


def wordings(seed: int) -> list[tuple[Remarks, bool]]:
    return list(_wordings(random.Random(seed)))


def _wordings(rng: random.Random) -> Iterator[tuple[Remarks, bool]]:
    lines = [line for path in sorted(FOLDER.glob("remarks/*.txt")) for line in read_lines(path)]
    harmless = [line for line in lines if (line.label, line.category) == ("harmless", "going")]
    harmless = [line for line in harmless if not _REPORT.search(line.pattern)]
    for line in lines:
        report = _REPORTS[line.category]
        for _ in range(6 + 4 * line.choices):
            text = line.worded(rng)
            if line.category == "going" and not _REPORT.search(text) and rng.random() < 0.12:
                text = " ".join(rng.sample([text, rng.choice(harmless).worded(rng)], 2))
            yield _placed(text, report, rng), line.label == "limiting"
    others = training_lines()
    for line in (each for each in others if each.label == "backing_out" for _ in range(4)):
        yield Remarks("responding", "", line.worded(rng)), True
    # Words that make no sense may be a refusal, misheard.
    words = sorted({word for line in others for word in re.findall("[a-z']+", line.worded(rng))})
    for _ in range(NONSENSE):
        text = " ".join(rng.choices(words, k=rng.randint(1, 5)))
        yield _placed(text, rng.choice(("responding", *_REPORTS.values())), rng), True


def _placed(text: str, report: str, rng: random.Random) -> Remarks:
    if _REPORT.search(text):
        before, after = _REPORT.split(text, maxsplit=1)
        return Remarks(
            report, before and f"{worded(_CALLS, rng)} {before} {worded(_LINKS, rng)}", after
        )
    if rng.random() < 0.1:
        return _placed(f"{text} R", report, rng)
    return Remarks(report, "", f"{rng.choice(_LEADS) if report == 'responding' else ''} {text}")
