"""What the sound says of each claim in a transcript, as the head hears it."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from rapidfuzz import fuzz

from voice_dispatch.core.events import Event
from voice_dispatch.language.doubts import ABOUT_WORDING
from voice_dispatch.language.reading import Mention, Reading
from voice_dispatch.recognition.checks.rivals import other_numbers, other_types, twins
from voice_dispatch.recognition.checks.site_words import SiteWords
from voice_dispatch.recognition.head.network import Hearing
from voice_dispatch.recognition.head.paths import fits
from voice_dispatch.recognition.head.placing import Placed, Word

# Faint words that would undo a report, before its callsign and before its status.
_OPENINGS = ("is", "has", "was", "if")
_UNDOINGS = ("not", "are you", "un", "will be")
_WIDEST_MARGIN = 12.0  # nats; past it, mistakes come from rivals that were not thought of
_ALL_BUT = 75  # per cent of the letters
_STRAY = 1.0  # nats: a letter that is plainly there
_WORD_FRAMES = 15


@dataclass(frozen=True, slots=True)
class Signs:
    """What is known of one claim: a callsign, or the words that assert an event."""

    margin: float  # nats over the best rival
    misfit: float  # see `Placed.misfit`
    agreed: bool  # the decoder had it too, before any mending
    runner_up: str | None = None

    @property
    def terms(self) -> tuple[float, ...]:
        return 1, math.tanh(self.margin / _WIDEST_MARGIN), -math.log1p(self.misfit), self.agreed

    def chance(self, weights: Sequence[float]) -> float:
        """Of being right."""
        return 1 / (1 + math.exp(-float(np.dot(weights, self.terms))))


def of_callsign(
    mention: Mention,
    placed: Placed,
    hearing: Hearing,
    site: SiteWords,
    decoded: Reading,
) -> Signs:
    """Against every unit of the site, every number that is near, and the number of another type."""
    known = site.units
    words = placed.within(mention.span)
    if not (said := _said(words)):
        return Signs(-_WIDEST_MARGIN, _WIDEST_MARGIN, agreed=False)
    own = {said, *known.get(mention.callsign, ())}
    units = [(way, unit) for unit, ways in known.items() for way in ways if way not in own]
    strangers = [way for way in other_numbers(said) if way not in own]
    strangers += other_types(said, site.types)
    rivals = [*(way for way, _ in units), *strangers]
    fit, *others = fits(hearing.letters[placed.room(words)], [said, *rivals]).tolist()
    margin = _lead(fit, others)
    nearest = [units[int(np.argmax(others[: len(units)]))][1]] if units else []
    if margin == _WIDEST_MARGIN:  # so far behind, the scores rank worse than experience does
        nearest[:0] = [twin for twin in twins(mention.callsign) if twin in known]
    agreed = mention.callsign in decoded.units
    return Signs(margin, placed.misfit(words), agreed, next(iter(nearest), None))


def of_wording(
    event: Event, reading: Reading, placed: Placed, hearing: Hearing, decoded: Reading
) -> Signs:
    """Against the same words as a question, a denial, a plan or an order."""
    agreed = any(other.type == event.type for other in decoded.events)
    agreed = agreed or _misspelt(event, reading, decoded)
    words = placed.within(event.span)
    if not (said := _said(words)):
        return Signs(-_WIDEST_MARGIN, _WIDEST_MARGIN, agreed)
    order = re.sub(r"^(respond|return|transport)ing\b", r"\1", said)
    rivals = [f"{word} {said}" for word in _UNDOINGS] + [order] * (order != said)
    margins = [_margin(words, rivals, placed, hearing)]
    if (stray := placed.unwritten[placed.room(words).start : words[0].first].sum()) > _STRAY:
        margins.append(-float(stray))  # some word came before it, and nobody knows which
    for mention in reading.mentions:
        if mention.callsign == event.unit and (name := placed.within(mention.span)):
            before = placed.within((0, mention.span[0]))
            if len(before) == 1 and before[0].text.lower() in _OPENINGS:  # whatever its commas
                margins.append(-_WIDEST_MARGIN)
            if name[0].first < hearing.lost_frames:  # what came before it cannot be known
                continue
            asked = [f"{word} {_said(name)}" for word in _OPENINGS]
            margins.append(_margin(name, asked, placed, hearing))
    return Signs(min(margins), placed.misfit(words), agreed)


def opens_plainly(
    mention: Mention, longer: Sequence[str], placed: Placed, hearing: Hearing
) -> bool:
    """Whether the word before a callsign is itself, and not what a cut left of a `longer` one."""
    words = placed.within((0, mention.span[1]))
    if not longer or not _said(placed.within((0, mention.span[0]))):
        return False
    fit, *others = fits(hearing.letters[placed.room(words)], [_said(words), *longer]).tolist()
    return _lead(fit, others) == _WIDEST_MARGIN


def unwritten(placed: Placed) -> float:
    """Nats of speech that the transcript leaves out, in the word's length where there is most."""
    return float(np.convolve(placed.unwritten, np.ones(_WORD_FRAMES)).max())


def _misspelt(event: Event, reading: Reading, decoded: Reading) -> bool:
    """Whether the decoder made no report, but all but wrote this one: "a looking fire".

    Not so for an acknowledgement, which stops a timer, nor where it wrote the very words.
    """
    if event.type == "responding" or any(one.doubt not in ABOUT_WORDING for one in decoded.reports):
        return False
    words = reading.text[slice(*event.span)].lower()
    return _ALL_BUT <= fuzz.partial_ratio(words, decoded.text.lower()) < 100


def _margin(words: list[Word], rivals: list[str], placed: Placed, hearing: Hearing) -> float:
    room = placed.room(words)
    letters = hearing.letters[min(max(room.start, hearing.lost_frames), words[0].first) : room.stop]
    fit, *others = fits(letters, [_said(words), *rivals]).tolist()
    return _lead(fit, others)


def _lead(fit: float, others: list[float]) -> float:
    lead = fit - max(others, default=-math.inf) if math.isfinite(fit) else fit
    return max(-_WIDEST_MARGIN, min(lead, _WIDEST_MARGIN))


def _said(words: list[Word]) -> str:
    return " ".join(word.spelling for word in words if word.spelling)
