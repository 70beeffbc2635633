import json
from itertools import pairwise

import numpy as np
import pytest

from tests.sounds import (
    CLIPS,
    clip,
    cut,
    dtmf,
    joined,
    noisy,
    seconds,
    siren,
    speech_in,
    tone,
    words,
)
from voice_dispatch.audio.call import RATE, Call, Source
from voice_dispatch.audio.cutting import LIVE, RECORDED, cut_call, cut_file
from voice_dispatch.audio.decode import CutShort
from voice_dispatch.audio.encode import wav
from voice_dispatch.core import limits
from voice_dispatch.core.errors import InputError

LABELS = [json.loads(line) for line in (CLIPS / "labels.jsonl").read_text().splitlines()]
UNIT, DISPATCHER = words("engine_13_responding"), words("engine_13_confirm_response")


@pytest.mark.parametrize("name", [label["file"] for label in LABELS if label["text"]])
def test_a_clip_is_one_transmission_with_its_start(name):
    (transmission,) = cut_file(CLIPS / name)
    assert transmission.start < 0.1
    assert not transmission.clipped


@pytest.mark.pitfall
@pytest.mark.parametrize(
    "sound",
    [
        lambda: joined(5),
        lambda: joined(0),
        lambda: joined(2) + 0.3,
        lambda: clip("no_speech_static"),
        lambda: clip("no_speech_key_up"),
        lambda: clip("no_speech_siren"),
        lambda: noisy(tone(60, 5), 20) / 100,
    ],
    ids=["silence", "nothing", "offset", "static", "key-up", "siren", "hum"],
)
def test_no_speech_is_found_in_noise(sound):
    assert [piece for piece in cut(sound()) if not piece.doubtful] == []


def test_idle_noise_a_few_bits_deep_is_not_raised_into_speech():
    murmur = np.round(joined(1, UNIT, 1) * 2) / 2**15  # the last bit, stirred by crosstalk
    assert cut(murmur) == []


CONDITIONS = {
    "faint": lambda s: np.round(s / 500 * 2**15) / 2**15,
    "integer scale": lambda s: s * 2**15,
    "offset": lambda s: s / 50 + 0.2,
    "overdriven": lambda s: (s * 10).clip(-1, 1),
    "noise": lambda s: noisy(s, 5),
    "wail": lambda s: s + siren("wail")[: len(s)] / 3,
    "yelp": lambda s: s + siren("yelp")[: len(s)] / 3,
    "whistle": lambda s: s + tone(2900, seconds(s)),
}


@pytest.mark.parametrize("condition", CONDITIONS)
def test_speech_is_kept_whole(condition):
    (heard,) = speech_in(cut(CONDITIONS[condition](joined(3, UNIT, 2))))
    assert 1.5 < heard.start <= 3
    assert heard.end >= 3 + seconds(UNIT)
    assert 0.5 < np.abs(heard.samples).max() <= 1


@pytest.mark.pitfall
@pytest.mark.parametrize("pacing", [LIVE, RECORDED], ids=["live", "recorded"])
@pytest.mark.parametrize("padding", [0, 2])
def test_a_mayday_of_half_a_second_is_kept(pacing, padding):
    mayday = words("mayday")
    assert seconds(mayday) < 0.7
    (heard,) = cut(joined(padding, mayday, padding), pacing=pacing)
    assert heard.start <= padding and heard.end >= padding + seconds(mayday)


@pytest.mark.pitfall
@pytest.mark.parametrize("lost", [0.1, 0.3, 0.9])
@pytest.mark.parametrize("before", [0, 2], ids=["file", "squelch"])
def test_a_start_within_a_word_is_marked(lost, before):
    whole = clip("engine_314_responding_with_4")
    onset = np.argmax(np.abs(whole) > 0.3 * np.abs(whole).max())
    (heard,) = cut(noisy(joined(before, whole[onset + round(lost * RATE) :], 1), 50))
    assert heard.clipped


@pytest.mark.parametrize("pacing", [LIVE, RECORDED], ids=["live", "recorded"])
def test_a_pause_after_the_callsign_does_not_split_but_a_turn_does(pacing):
    callsign, status = UNIT[: len(UNIT) // 2], UNIT[len(UNIT) // 2 :]
    sound = noisy(joined(1, callsign, 0.65, status, 1.5, DISPATCHER, 1), 30)
    first, second = cut(sound, pacing=pacing)
    assert first.start <= 1 and 1.65 + seconds(UNIT) <= first.end <= second.start


def test_a_faint_unit_after_a_loud_one():
    assert len(cut(noisy(joined(0.5, DISPATCHER, 1.5, UNIT / 60, 1), 70))) == 2


def test_endless_speech_is_cut_at_pauses_and_nothing_is_lost():
    sound = noisy(joined(*[UNIT, 0.3] * 40), 40)
    pieces = cut(sound)
    assert len(pieces) > 2
    assert all(seconds(piece.samples) <= RECORDED.longest + 0.1 for piece in pieces)
    for before, after in pairwise(pieces):
        assert 0 <= after.start - before.end + 1e-6 < 0.1
        assert after.start % (seconds(UNIT) + 0.3) > seconds(UNIT)


def test_the_size_of_the_blocks_does_not_matter():
    sound = noisy(joined(1, UNIT, 2, DISPATCHER, 0.1), 30)
    small, large = ([(p.start, p.end) for p in cut(sound, block)] for block in (100, 10**6))
    assert small == large != []


def jumble(random):
    """Scraps of speech, tones, sirens, static and silence, at any level."""
    sounds = [UNIT, DISPATCHER, tone(700, 3), tone(900, 3), dtmf("1234"), siren("wail", 3)]
    sounds += [joined(2), random.standard_normal(RATE)]
    scraps = []
    for choice in random.integers(len(sounds), size=random.integers(1, 12)):
        first, end = sorted(random.integers(len(sounds[choice]), size=2))
        scraps.append(sounds[choice][first:end] * 10 ** random.uniform(-4, 0))
    return joined(*scraps)


@pytest.mark.parametrize("seed", range(12))
def test_any_sound_gives_transmissions_in_order_and_within_it(seed):
    random = np.random.default_rng(seed)
    sound = jumble(random)
    sources = tuple(Source(str(n), random.uniform(0, 9)) for n in range(random.integers(5)))
    for pieces in (
        cut(sound, 999, pacing=LIVE),
        cut_call(Call("", wav(sound), 0, sources=sources)),
    ):
        heard = speech_in(pieces)
        edges = [
            0,
            *(t for piece in heard for t in (piece.start, piece.end)),
            seconds(sound) + 0.04,
        ]
        assert np.diff(edges).min() > -1e-6
        assert all(np.isfinite(piece.samples).all() for piece in heard)


def test_a_cut_file_is_heard_as_far_as_it_goes(tmp_path):
    (path := tmp_path / "cut.wav").write_bytes(wav(joined(0.3, UNIT, 3))[: -5 * RATE])
    pieces, problems = [], []
    with pytest.raises(CutShort):
        pieces.extend(cut_file(path))
    with pytest.raises(CutShort):
        cut_call(Call("cut", path, 0))
    assert len(pieces) == len(cut_call(Call("cut", path, 0), problems.append)) == len(problems) == 1


def exchange(error, radios=("13", "1", "13"), gap=0.45):
    """Three turns with their gaps removed, whose stated positions are out by `error`."""
    turns = [joined(gap / 2, speech, gap / 2) for speech in (UNIT, DISPATCHER, words("mayday"))]
    starts = np.cumsum([0, *map(seconds, turns[:2])])
    sources = tuple(
        Source(radio, start + error * (start > 0), 1000 + start + 5 * turn)
        for turn, (radio, start) in enumerate(zip(radios, starts, strict=True))
    )
    return Call("call", wav(noisy(joined(*turns), 40)), 1000, sources=sources), turns, starts


@pytest.mark.parametrize("error", [-0.9, -0.4, 0, 0.4])
def test_a_call_is_cut_at_the_pause_nearest_each_change_of_radio(error):
    call, turns, starts = exchange(error)
    heard = cut_call(call)
    assert [piece.radio_id for piece in heard] == ["13", "1", "13"]
    for number, (piece, turn) in enumerate(zip(heard, turns, strict=True)):
        assert seconds(piece.samples) == pytest.approx(seconds(turn), abs=0.25)
        assert piece.start == pytest.approx(starts[number] + 5 * number, abs=abs(error) + 0.25)


@pytest.mark.parametrize(
    "sources",
    [
        (Source("13", 0, 1000), Source("13", 1, 1001)),
        (Source("13", 0, 0), Source("7", 99, 1099)),
        (Source("7", 0, 1000), Source("13", 0, 1e12)),
    ],
    ids=["the same radio again", "past the end", "a key-up and a wrong clock"],
)
def test_sources_that_change_nothing(sources):
    (heard,) = cut_call(Call("call", wav(joined(0.3, UNIT, 0.3)), 1000, sources=sources))
    assert (heard.radio_id, heard.start < 0.3) == ("13", True)


def test_an_encrypted_call_has_nothing_to_hear():
    assert cut_call(Call("call", None, 0, sources=(Source("13", 0),), encrypted=True)) == []


def test_a_call_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "CALL_SECONDS", 3)
    with pytest.raises(InputError, match="call: longer than the limit of 3 s"):
        cut_call(Call("call", wav(joined(5)), 0))
