"""A transcript as words: split, put in one spelling, and with its numbers in digits."""

import re
import threading
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from voice_dispatch.core.torchless import torch_hidden
from voice_dispatch.language.numbers import NUMBER_WORDS, OH, leading_group
from voice_dispatch.language.reading import Mention

if TYPE_CHECKING:
    from spacy.language import Language

NUMBER = "{number}"
UNIT = "{unit}"
STATION = "{station}"
HOSPITAL = "{hospital}"
CODE = "{code}"
COMMAND = "command"

_CHUNK = re.compile(r"\d+(?i:st|nd|rd|th)\b|\d+|[^\W\d_]+(?:'[^\W\d_]+)?|(?<=\d)'[^\W\d_]+")
# Typographic apostrophes, hyphens and dashes, each put as one plain character.
_PLAIN_MARKS = str.maketrans("\u2019\u2018\u02bc`\u00b4\u2010\u2011\u2013\u2014", "'''''---,")
_HESITATIONS = {"uh", "um", "uhh", "umm", "ah", "eh", "hmm", "mm"}
_CONTRACTED = {"'s": "is", "'re": "are", "'ll": "will", "'ve": "have", "'m": "am", "'d": "would"}
# Their dot ends no sentence.
_ABBREVIATED = {"st", "dr", "mt", "ft", "jr", "ave", "rd", "rt", "hwy", "blvd", "apt", "vs"}
_LONGEST_GROUP = 8  # words, as in "three thousand six hundred and eighty eight"
_CACHED_CHUNKS = 20_000  # more than a channel's working vocabulary
_spacy_lock = threading.Lock()


class Pause(IntEnum):
    NONE = 0
    COMMA = 1
    STOP = 2
    QUESTION = 3


@dataclass(frozen=True, slots=True)
class Word:
    """A word, a group of digits, or several words that name one thing (see `terms`)."""

    key: str  # what grammars match: the word in lower case, or a slot such as NUMBER
    start: int
    end: int
    value: str = ""  # a number's digits, or the name of a thing
    pause: Pause = Pause.NONE  # the punctuation before it
    glue: str | None = None  # what joins it to the word before with no space: "", "-", ":"
    mention: Mention | None = None

    @property
    def spelling(self) -> str:
        return self.value if self.key == NUMBER else self.key


@cache
def english() -> "Language":
    with torch_hidden():
        import spacy  # over a second, so only when text is first read

    return spacy.blank("en")


def lexeme_ids(keys: Iterable[str]) -> dict[str, int]:
    """Adds words to spaCy's vocabulary for good, which it cannot do inside a memory zone."""
    with _spacy_lock:
        return {key: english().vocab[key].orth for key in keys}


def split(text: str) -> list[Word]:
    return list(_with_digits(list(_plain_words(text.translate(_PLAIN_MARKS)))))


def pause_in(gap: str) -> Pause:
    if gap == " ":
        return Pause.NONE
    if "?" in gap:
        return Pause.QUESTION
    if ".." in gap or "…" in gap:
        return Pause.COMMA
    if any(mark in gap for mark in ".!;\n"):
        return Pause.STOP
    return Pause.COMMA if any(mark in gap for mark in ",:-") else Pause.NONE


def _plain_words(text: str) -> Iterator[Word]:
    end, last = 0, ""
    for chunk in _CHUNK.finditer(text):
        gap = text[end : chunk.start()] if end else " "
        keys = _keys(chunk[0])
        if keys[0] in _HESITATIONS:
            continue
        digits = last[-1:].isdigit() and keys[0].isdigit()
        glued = gap in ("", "-", "/") or (digits and gap in (".", ":"))
        glued |= digits and gap == "," and len(keys[0]) == 3
        if last in _ABBREVIATED or (len(last) == 1 and last.isalpha()):
            gap = gap.removeprefix(".")
        pause, glue = (Pause.NONE, gap) if glued else (pause_in(gap), None)
        for key in (("and",) if "&" in gap else ()) + keys:
            kind, value = (NUMBER, key) if key.isdigit() else (key, "")
            yield Word(kind, chunk.start(), chunk.end(), value, pause, glue)
            pause, glue = Pause.NONE, None
        end, last = chunk.end(), keys[-1]


@lru_cache(maxsize=_CACHED_CHUNKS)
def _keys(chunk: str) -> tuple[str, ...]:
    """The words that a run of letters stands for: "won't" is "will not"."""
    if chunk.isdecimal():
        return ("".join(str(int(digit)) for digit in chunk),)
    folded = unicodedata.normalize("NFKD", chunk.casefold())
    plain = "".join(c for c in folded if c.isalnum() or c == "'")
    if not plain or plain.isdigit():  # such as "²"
        return ("?",)
    if plain in _CONTRACTED:  # after a number: "61's"
        return (_CONTRACTED[plain],)
    if plain == f"o'{COMMAND}":  # the end of its name, misheard: "Refugee O'Command"
        return ("o", COMMAND)
    nlp = english()
    if "'" not in plain and plain not in nlp.Defaults.tokenizer_exceptions:
        return (plain,)
    # The zone frees new strings again, so that years of traffic do not grow the vocabulary.
    with _spacy_lock, nlp.memory_zone():
        norms = [token.text if token.text == "'s" else token.norm_ for token in nlp.make_doc(plain)]
    return tuple(_CONTRACTED.get(norm, norm) for norm in norms) if len(norms) > 1 else (plain,)


def _with_digits(words: list[Word]) -> Iterator[Word]:
    index, after_number = 0, False
    while index < len(words):
        word, used = words[index], 1
        if word.key in NUMBER_WORDS:
            digits, length = leading_group(_unbroken(words, index))
            if length:
                used = length
                end = words[index + used - 1].end
                word = Word(NUMBER, word.start, end, digits, word.pause, word.glue)
        elif word.key in OH and after_number and not word.pause:
            word = Word(NUMBER, word.start, word.end, "0", word.pause, word.glue)
        after_number = word.key == NUMBER
        index += used
        yield word


def _unbroken(words: list[Word], index: int) -> list[str]:
    keys = [words[index].key]
    for word in words[index + 1 : index + _LONGEST_GROUP]:
        if word.pause:
            break
        keys.append(word.key)
    return keys
