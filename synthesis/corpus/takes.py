"""Clean speech, and the clips that are made of it. Speech costs most, so takes are reused."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random

import numpy as np
import soxr
from numpy.random import Generator

from synthesis import Sound
from synthesis.corpus import channel, script, speakers
from synthesis.noises import levelled
from voice_dispatch.audio.call import RATE
from voice_dispatch.recognition.head.letters import LOST_START

_CRY_S = 2.3  # so that the clip fits the encoder's shortest window


@dataclass(frozen=True)
class Mix:
    """What one shard holds."""

    kinds: dict[str, int]  # of line, by weight
    takes: dict[str, int]  # by each engine. The dearest sound best
    uses: dict[str, int]  # plain clips of each take
    long: int
    crowded: int
    harsh: int
    silent: int
    doubled: int = 0
    snatched: int = 0
    cab: bool = False  # see `channel.carried`


TALK = Mix(
    kinds={
        "report": 34,
        "no_report": 12,
        "fireground": 7,
        "talk": 27,
        "mayday": 11,
        "near_mayday": 9,
    },
    takes={"kokoro": 24, "piper": 52, "flite": 76, "espeak": 12},
    uses={"kokoro": 4, "piper": 2, "flite": 1, "espeak": 1},
    long=4,
    crowded=56,
    harsh=24,
    silent=14,
)
# For the same takes once more: the most natural voices, mostly two at a time.
TALK_AGAIN = replace(
    TALK, uses={"kokoro": 3, "piper": 1, "flite": 0, "espeak": 0}, long=2, crowded=200, silent=6
)
# Most of real traffic: a second or two, with no other words to lean on.
BRIEF = Mix(
    kinds={"brief": 1},
    takes={"kokoro": 64, "piper": 30},
    uses={"kokoro": 5, "piper": 2},
    long=0,
    crowded=0,
    harsh=40,
    silent=0,
)
MAYDAYS = Mix(
    kinds={"mayday": 40, "nearly_mayday": 45, "talk": 15},
    takes={"kokoro": 30, "piper": 40, "flite": 30, "espeak": 4},
    uses={"kokoro": 3, "piper": 1, "flite": 1, "espeak": 1},
    long=0,
    crowded=170,
    harsh=80,
    silent=0,
)
# Every take in a voice of its own.
STRANGERS = Mix(
    kinds={"brief": 42, "report": 24, "no_report": 10, "fireground": 12, "talk": 12},
    takes={"blend": 100},
    uses={"blend": 4},
    long=0,
    crowded=0,
    harsh=30,
    silent=0,
    cab=True,
)
# Maydays at their hardest to hear. The other talkers are borrowed from other shards.
CRIES = replace(
    STRANGERS,
    kinds={"mayday": 58, "nearly_mayday": 26, "near_mayday": 16},
    uses={},
    harsh=0,
    doubled=420,
    snatched=180,
)


@dataclass(frozen=True)
class Take:
    sound: Sound
    text: str
    kind: str
    engine: str


@dataclass(frozen=True)
class Clip:
    sound: Sound
    text: str | None  # None where nobody could write it down
    maydays: int = 0


def record(mix: Mix, seed: str) -> list[Take]:
    """One shard's takes."""
    random, takes = Random(seed), []
    for engine, count in mix.takes.items():
        for kind in random.choices(list(mix.kinds), list(mix.kinds.values()), k=count):
            text = script.line(kind, random)
            sound = speakers.trainee(engine, random).say(script.sounded(text, random), RATE)
            takes.append(Take(levelled(sound).astype(np.float32), text, kind, engine))
    return takes


def clips(mix: Mix, takes: Sequence[Take], random: Generator) -> Iterator[Clip]:
    turns = [take for take in takes for _ in range(mix.uses.get(take.engine, 0))]
    maydays = [take for take in turns if take.kind == "mayday"]
    near = [take for take in turns if take.kind.startswith("near")]
    others = [take for take in turns if take.kind != "mayday"]

    def one(pool: Sequence[Take]) -> Take:
        pool = pool or turns  # a toy's shard may lack a kind
        return pool[random.integers(len(pool))]

    def mayday_or_not() -> Take:
        return one(maydays if random.random() < 0.55 else near if random.random() < 0.5 else others)

    for take in turns:
        yield _plain([take, one(others)] if random.random() < 0.08 else [take], random, cab=mix.cab)
    for _ in range(mix.long):
        yield _plain([one(turns) for _ in range(random.integers(3, 9))], random)
    for _ in range(mix.crowded):
        yield _crowded(mayday_or_not(), [one(others), one(others)], random)
    for _ in range(mix.harsh):
        yield _plain([mayday_or_not()], random, harsh=True, cab=mix.cab)
    for _ in range(mix.silent):
        yield Clip(channel.no_speech(0.4 + min(random.exponential(3), 25), random), "")
    yield from _cries(mix, takes, random)


def _cries(mix: Mix, takes: Sequence[Take], random: Generator) -> Iterator[Clip]:
    """Near misses are kept few: under a talker, nobody could tell them from the word."""
    maydays = [take for take in takes if take.kind == "mayday"]
    near = [take for take in takes if take.kind.startswith("near")]
    others = [take for take in takes if take.kind != "mayday" and not take.kind.startswith("near")]

    def one(pool: Sequence[Take]) -> Take:
        return pool[random.integers(len(pool))]

    def cry() -> Take:
        take = one((maydays, near, others)[random.choice(3, p=(0.55, 0.13, 0.32))])
        if take.kind != "mayday" and random.random() < 0.15:  # speech that nobody could make out
            return replace(take, sound=take.sound[::-1])
        return take

    for count in range(mix.doubled + mix.snatched):
        take = cry()
        speech, said = _varied(take, random), _maydays_in(take.text)
        if not said:
            speech = speech[: round(_CRY_S * RATE)]
        if count < mix.doubled:
            over = np.concatenate([_varied(one(others), random) for _ in range(3)])
            over = over[: max(len(speech), round(random.uniform(1.2, _CRY_S) * RATE))]
            speech = channel.doubled(over, speech, random)
        elif random.random() < 0.4 and (not said or take.text.startswith("Mayday")):
            # The key is let go after a word.
            word = len(speech) * len("Mayday, ") / len(take.text)
            kept = np.clip(word * random.uniform(0.85, 1.3), 0.4 * RATE, RATE)
            speech, said = speech[round(random.uniform(0, 0.06) * RATE) : round(kept)], min(said, 1)
        speech = np.concatenate([_pause(0, 0.2, random), speech, _pause(0, 0.2, random)])
        harsh = count >= mix.doubled and random.random() < 0.75
        sound = channel.carried(speech, random, harsh=harsh, cab=random.random() < 0.5)
        yield Clip(sound, None, said)


def _maydays_in(text: str) -> int:
    return text.lower().count("mayday")


def _plain(
    takes: Sequence[Take], random: Generator, *, harsh: bool = False, cab: bool = False
) -> Clip:
    parts = [_varied(take, random) for take in takes]
    texts = [take.text for take in takes]
    lead = _pause(0.03, 0.5 if random.random() < 0.9 else 2, random)
    cut = random.random() < 0.2
    if cut:
        lost = round(min(random.triangular(0.05, 0.12, 0.5) * RATE, 0.25 * len(parts[0])))
        texts[0] = f"{LOST_START} {_left_of(texts[0], lost / len(parts[0]))}"
        parts[0], lead = parts[0][lost:], lead[:0]
    speech = np.concatenate([lead, *(x for part in parts for x in (part, _pause(0, 0.5, random)))])
    sound = channel.carried(speech, random, harsh=harsh, cab=cab)
    if random.random() < 0.3:  # a recorder's silence before the squelch opens
        sound = np.concatenate([_pause(0.02, 0.3, random), sound])
    text = " ".join(texts)
    if any(take.kind == "mayday" for take in takes) and not _maydays_in(text):
        return _plain(takes, random, harsh=harsh, cab=cab)  # the cut took its only mayday
    return Clip(sound[: 30 * RATE], text, _maydays_in(text))


def _crowded(under: Take, over: Sequence[Take], random: Generator) -> Clip:
    """Two talkers at once."""
    first, second = _varied(under, random), _varied(over[0], random)
    if len(second) < len(first):
        second = np.concatenate([second, _varied(over[1], random)])
    start = random.integers(max(len(second) - len(first), RATE // 4))
    speech = np.zeros(max(len(second), start + len(first)))
    speech[: len(second)] = second
    speech[start : start + len(first)] += first * 10 ** (random.uniform(-8, 4) / 20)
    speech = np.concatenate([_pause(0.03, 0.3, random), speech, _pause(0, 0.3, random)])
    return Clip(channel.carried(speech, random), None, _maydays_in(under.text))


def _varied(take: Take, random: Generator) -> Sound:
    """Played a little faster or slower, a take is another person's."""
    return soxr.resample(take.sound.astype(float), RATE * random.uniform(0.88, 1.14), RATE)


def _pause(least: float, most: float, random: Generator) -> Sound:
    return np.zeros(round(random.uniform(least, most) * RATE))


def _left_of(text: str, lost: float) -> str:
    """The words of which a fair part is left, reckoning that all letters take as long."""
    words, letters = text.split(), lost * len(text)
    while len(words) > 1 and letters > 0.7 * len(words[0]):
        letters -= len(words.pop(0)) + 1
    return " ".join(words)
