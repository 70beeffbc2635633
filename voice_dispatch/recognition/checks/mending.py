"""The decoder's words, mended where the head heard a callsign or a report instead.

A general decoder writes "Order tender" and "on seen", and skips a number that opens a call. All
else that it wrote stays as it is.
"""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, takewhile

from voice_dispatch.language.doubts import ABOUT_WORDING
from voice_dispatch.language.numbers import leading_group
from voice_dispatch.language.reading import Mention, Reading
from voice_dispatch.recognition.checks.rivals import NUMBER_WORDS, split_callsign
from voice_dispatch.recognition.checks.site_words import HEAD_START, REPORTS
from voice_dispatch.recognition.head.network import Hearing
from voice_dispatch.recognition.head.placing import Placed, Span, Word, place

# These choose what is suggested. What is sure is decided afterwards, by the fitted floors.
# The worst misfit, in nats a letter, at which the head is said to have heard:
_EXACT = 0.3  # any word, or anything in the place of words that make sense
PLAIN = 0.7  # a callsign or a report
_PAIRED = 2.0  # a callsign and a report together, which other talk seldom resembles
_DECODERS_VOTE = 2.0  # nats by which the head's words must fit better than what was written
_LONGEST_MENDED = 12  # words. In longer talk the decoder has context, and is the better judge
_TOUCHING = len(" with ")
_SKIPPED = 20.0  # nats, or some three letters, by which a number must make a transcript fit better

Stretch = tuple[list[Word], list[Word]]  # the decoder's words, and the head's


@dataclass(frozen=True, slots=True)
class Mend:
    span: Span  # of the decoder's text
    words: str


def mended(
    decoded: Reading,
    written: Placed,
    own: Placed,
    callsigns: Collection[str],
    read: Callable[[str], Reading],
) -> str:
    """`written` is the decoder's reading of a sound, and `own` the head's."""
    text = decoded.text
    if len(written.words) > _LONGEST_MENDED:
        return text
    sensible = [event.span for event in decoded.reports if event.doubt not in ABOUT_WORDING]
    sensible += [m.span for m in decoded.mentions if _well_formed(m, text)]
    # No priming has the roster's numbers, so the decoder seldom writes one by chance.
    rostered = [m.span for m in decoded.mentions if m.on_roster and m.span in sensible]
    mends = [
        mend
        for mend in _mends(written, own, callsigns, sensible)
        if not any(first < mend.span[1] and mend.span[0] < last for first, last in rostered)
        or any(callsign in mend.words for callsign in callsigns)
    ]
    if not mends:
        return text
    trial, spans = _applied(text, mends)
    reading = read(trial)
    claims = [
        m.span for m in reading.mentions if m.callsign in callsigns or split_callsign(m.callsign)[0]
    ]
    if claims or "command" in trial.lower():  # a report that is nobody's is not worth a change
        claims += [event.span for event in reading.reports]
    useful = [
        mend
        for mend, (start, end) in zip(mends, spans, strict=True)
        if any(first - _TOUCHING <= end and start <= last + _TOUCHING for first, last in claims)
    ]
    return _applied(text, useful)[0]


def with_opening_number(written: Placed, own: Placed, hearing: Hearing) -> Placed:
    """The decoder often begins after the number with which a caller names itself."""

    def is_number(word: Word) -> bool:
        return (word.text in NUMBER_WORDS or word.text.isdigit()) and own.misfit([word]) <= _EXACT

    number = _in_digits([word.text for word in takewhile(is_number, own.words)])
    longer = place(f"{number}, {written.text}", hearing) if number else written
    return longer if longer.loss < written.loss - _SKIPPED else written


def without_echo(written: Placed, priming: str) -> str:
    """Without words at its end that have no sound, and only repeat it or its priming."""
    text, end = written.text, len(written.text)
    for word in reversed(written.words):
        if word.spelling or word.text.lower() not in f"{priming} {text[: word.span[0]]}".lower():
            break
        end = word.span[0]
    return text[:end].rstrip(" ,")


def _well_formed(mention: Mention, text: str) -> bool:
    kind = split_callsign(mention.callsign)[0]
    said = text[slice(*mention.span)].lower()
    return not mention.mended and (said.startswith(kind.lower()) if kind else mention.on_roster)


def _mends(
    written: Placed, own: Placed, callsigns: Collection[str], sensible: Sequence[Span]
) -> Iterator[Mend]:
    claimed = filter(None, map(written.within, sensible))
    taken = {word for words in claimed if written.misfit(words) <= _PAIRED for word in words}
    expected = {word for word in own.words if word.text in callsigns or word.text in REPORTS}
    most = dict.fromkeys(expected, PLAIN)
    for unit, report in pairwise(own.words):
        named = unit.text == "command" or (unit.text in callsigns and split_callsign(unit.text)[0])
        if named and report.text in REPORTS:
            most[unit] = most[report] = _PAIRED

    def better(stretch: Stretch) -> bool:
        theirs, ours = stretch
        fewer = len(theirs) > sum(len(word.text.split()) for word in ours)
        if not ours or (fewer and _said(ours) in _said(theirs)) or _said(ours) == _said(theirs):
            return False  # a word is never merely struck out
        senseless = taken.isdisjoint(theirs)
        limit = max(most.get(word, _EXACT) for word in ours) if senseless else _EXACT
        if own.misfit(ours) > limit or any(word.text == "mayday" for word in ours):
            return False
        both = theirs + ours
        frames = slice(min(word.first for word in both), max(word.end for word in both))
        gain = float(written.losses[frames].sum() - own.losses[frames].sum())
        awaited = not expected.isdisjoint(ours)
        ahead = awaited if senseless and (awaited or not theirs) else -1
        return gain + HEAD_START * ahead > _DECODERS_VOTE

    # The head writes other talk in its own few words, which would drag their neighbours down.
    heard = [word for word in own.words if own.misfit([word]) <= most.get(word, PLAIN)]
    reached = 0
    for mendable, run in groupby(_stretches(written.words, heard), better):
        stretches = list(run)
        theirs = [word for side, _ in stretches for word in side]
        ours = [word for _, side in stretches for word in side]
        start = theirs[0].span[0] if theirs else reached
        reached = theirs[-1].span[1] if theirs else reached
        if mendable:
            words = _in_digits([word.text for word in ours])
            if not theirs:
                words = f" {words}" if start else f"{words} "
            yield Mend((start, reached), words if start else words[0].upper() + words[1:])


def _stretches(theirs: list[Word], ours: list[Word]) -> list[Stretch]:
    """Both readings, cut at each moment that lies within a word of neither."""
    stretches: list[Stretch] = []
    reached = 0
    sides = [(0, word) for word in theirs] + [(1, word) for word in ours]
    for side, word in sorted(sides, key=lambda pair: pair[1].first):
        if word.first >= reached:
            stretches.append(([], []))
        stretches[-1][side].append(word)
        reached = max(reached, word.end)
    return stretches


def _said(words: Sequence[Word]) -> str:
    return "".join(f" {word.spelling or word.text.lower()}" for word in words) + " " * bool(words)


def _in_digits(words: list[str]) -> str:
    parts = []
    while words:
        digits, used = leading_group(words) if words[0] in NUMBER_WORDS else ("", 0)
        parts.append(digits if used else "0" if words[0] == "oh" else words[0])
        words = words[used or 1 :]
    return re.sub(r"(?<=[0-9]) (?=[0-9])", "-", " ".join(parts))


def _applied(text: str, mends: Sequence[Mend]) -> tuple[str, list[Span]]:
    """The mended text, and where in it each mend stands."""
    result, spans, reached = "", [], 0
    for mend in mends:
        result += text[reached : mend.span[0]]
        spans.append((len(result), len(result) + len(mend.words)))
        result += mend.words
        reached = mend.span[1]
    return result + text[reached:], spans
