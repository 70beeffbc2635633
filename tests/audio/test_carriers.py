import numpy as np

from voice_dispatch.audio.call import RATE, Transmission
from voice_dispatch.audio.cutting import Cutter
from voice_dispatch.audio.decode import read
from voice_dispatch.core.resources import CLIPS


def hiss(seconds, dbfs):
    return np.random.default_rng(0).normal(0, 10 ** (dbfs / 20), round(seconds * RATE))


def cut(*parts):
    cutter = Cutter()
    pieces = cutter.feed(np.concatenate(parts).astype(np.float32)) + cutter.flush()
    return [piece for piece in pieces if isinstance(piece, Transmission)]


def test_a_carrier_with_no_speech_found_is_passed_on_as_doubtful():
    [piece] = cut(hiss(3, -70), hiss(2, -20), hiss(3, -70))
    assert piece.doubtful
    assert (round(piece.start, 1), round(piece.end, 1)) == (3.0, 5.0)


def test_speech_that_the_detector_finds_is_passed_on_once():
    pieces = cut(hiss(2, -70), read(CLIPS / "mayday.flac"), hiss(2, -70))
    assert [piece.doubtful for piece in pieces] == [False]


def test_a_click_idle_noise_and_a_streams_own_hiss_are_no_carriers():
    assert not cut(hiss(2, -70), hiss(0.2, -20), hiss(2, -70))
    assert not cut(hiss(5, -65))
    assert not cut(hiss(35, -30))


def test_a_tone_explains_its_carrier():
    tone = 0.3 * np.sin(2 * np.pi * 1004 * np.arange(3 * RATE) / RATE)
    assert not cut(hiss(1, -70), tone, hiss(2, -70))
