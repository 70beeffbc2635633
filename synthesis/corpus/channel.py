"""A different radio path for every clip: room, mask, background, transmitter and vocoder."""

import numpy as np
import soxr
from numpy.random import Generator

from synthesis import RATE, Sound, noises
from synthesis.noises import levelled
from synthesis.radio import codec2
from voice_dispatch.audio.call import RATE as WIDE_RATE

_BACKGROUNDS = (
    *(noises.hiss, noises.static, noises.static, noises.diesel, noises.diesel, noises.siren),
    *(noises.siren, noises.siren, noises.hum, noises.wind, noises.air_alarm, noises.breathing),
)
_IN_A_CAB = (*[noises.any_siren] * 5, *[noises.road] * 3, noises.hiss, noises.static, noises.diesel)
_NO_SPEECH = (
    *_BACKGROUNDS,
    *(noises.hiss, noises.hum, noises.data_burst, noises.data_burst, noises.beeps, noises.beeps),
    *(noises.page, noises.key_up),
)
_TILT_DB = (-6, 16)  # of a microphone, from its lowest sounds to its highest
_BIT_RATES = ("3200", "3200", "2400", "2400", "1600", "1300")


def carried(speech: Sound, random: Generator, *, harsh: bool = False, cab: bool = False) -> Sound:
    """Wide-band speech as a console receives it, at the same rate.

    In a `cab` the microphone is duller, and the road is heard beneath whatever else is.
    """
    if random.random() < 0.3:
        speech = _echoed(speech, random)
    if not harsh and random.random() < 0.06:  # a microphone on the desk
        hiss = random.standard_normal(len(speech)) * _gain(-random.uniform(15, 60))
        return levelled(speech) + hiss
    sound = soxr.resample(speech, WIDE_RATE, RATE)
    sound = _coloured(sound, random, (-12, 8) if cab else _TILT_DB)
    if random.random() < (0.35 if harsh else 0.1):
        sound = _masked(sound, random)
    band = random.uniform(120, 500), random.uniform(2500, 3900)
    sound = levelled(_between(sound, *band))
    lead_db = random.uniform(-3, 12) if harsh else random.triangular(1, 10, 36)
    background = _between(_noise(_IN_A_CAB if cab else _BACKGROUNDS, len(sound), random), *band)
    sound += levelled(background) * _gain(-lead_db)
    if cab:
        sound += _noise((noises.road,), len(sound), random) * _gain(-random.uniform(5, 30))
    sound += random.standard_normal(len(sound)) * _gain(-random.uniform(max(lead_db, 12), 50))
    if random.random() < 0.12:
        sound = _faded(sound, random)
    sound = np.tanh(sound / np.exp(random.uniform(-0.7, 2)))  # from shouting to barely limited
    if random.random() < (0.3 if cab else 0.45):
        sound = codec2(0.7 * sound / np.abs(sound).max(), random.choice(_BIT_RATES))
    if random.random() < 0.4:
        tail = random.choice((noises.hiss, noises.hiss, noises.data_burst, noises.beeps))
        burst = tail(random.uniform(0.04, 0.3), random) * sound.std() * random.uniform(0.3, 1.5)
        sound = np.concatenate([sound, burst])
    return soxr.resample(_between(sound, 100, band[1]), RATE, WIDE_RATE)


def doubled(over: Sound, under: Sound, random: Generator) -> Sound:
    """Two radios keyed at once, each with its own microphone. Their carriers may whistle."""
    over, under = (soxr.resample(one, WIDE_RATE, RATE) for one in (over, under))
    over, under = (levelled(_between(_coloured(one, random), 300, 3400)) for one in (over, under))
    start = random.integers(max(len(over) - len(under), RATE // 4))
    sound = np.zeros(max(len(over), start + len(under)))
    sound[: len(over)] = over
    sound[start : start + len(under)] += under * _gain(random.uniform(-9, 3))
    if random.random() < 0.15:
        beat = np.sin(2 * np.pi * random.uniform(100, 1500) * np.arange(len(sound)) / RATE)
        sound += beat * _gain(-random.uniform(3, 20))
    return soxr.resample(sound, RATE, WIDE_RATE)


def no_speech(seconds: float, random: Generator) -> Sound:
    """One to three kinds of noise, one after another, over a hiss."""
    parts = random.integers(1, 4)
    length = round(seconds * RATE / parts)
    sound = np.concatenate(
        [_noise(_NO_SPEECH, length, random) * _gain(-random.uniform(0, 20)) for _ in range(parts)]
    )
    sound += random.standard_normal(len(sound)) * _gain(-random.uniform(10, 60))
    sound = _between(_coloured(sound, random), random.uniform(30, 400), random.uniform(2500, 4000))
    if random.random() < 0.35:  # a vocoder makes noise warble like a voice
        sound = codec2(0.7 * sound / np.abs(sound).max(), random.choice(_BIT_RATES))
    return soxr.resample(sound, RATE, WIDE_RATE)


def _noise(kinds: tuple, length: int, random: Generator) -> Sound:
    return kinds[random.integers(len(kinds))](length / RATE + 0.01, random)[:length]


def _gain(db: float | Sound) -> float | Sound:
    return 10 ** (db / 20)


def _filtered(sound: Sound, response) -> Sound:
    size = 1 << (len(sound) + 256).bit_length()
    gains = response(np.fft.rfftfreq(size, 1 / RATE) + 1)
    return np.fft.irfft(np.fft.rfft(sound, size) * gains)[: len(sound)]


def _between(sound: Sound, low: float, high: float) -> Sound:
    return _filtered(sound, lambda hz: ((1 + (low / hz) ** 8) * (1 + (hz / high) ** 20)) ** -0.5)


def _coloured(sound: Sound, random: Generator, tilt_db: tuple[int, int] = _TILT_DB) -> Sound:
    """A microphone's own tilt and resonances."""
    knots = np.linspace(0, RATE / 2, 12)
    db = random.normal(0, 3.5, len(knots)) + np.linspace(0, random.uniform(*tilt_db), len(knots))
    return _filtered(sound, lambda hz: _gain(np.interp(hz, knots, db)))


def _masked(sound: Sound, random: Generator) -> Sound:
    """A breathing mask: a small ringing cavity that lets few high sounds out."""
    delay, ring = random.uniform(0.0006, 0.004), random.uniform(0.3, 0.75)
    edge, slope = random.uniform(700, 1800), random.uniform(1, 3)
    return _filtered(
        sound,
        lambda hz: (
            (1 + (hz / edge) ** (2 * slope)) ** -0.5 / (1 - ring * np.exp(-2j * np.pi * hz * delay))
        ),
    )


def _echoed(speech: Sound, random: Generator) -> Sound:
    length = round(random.uniform(0.05, 0.5) * WIDE_RATE)
    room = random.standard_normal(length) * np.exp(-7 * np.arange(length) / length)
    room *= random.uniform(0.1, 0.8) / np.linalg.norm(room)
    room[0] = 1
    size = 1 << (len(speech) + length).bit_length()
    return np.fft.irfft(np.fft.rfft(speech, size) * np.fft.rfft(room, size))[: len(speech)]


def _faded(sound: Sound, random: Generator) -> Sound:
    """At the edge of coverage, moments are lost to silence or to a rush of noise."""
    rush = random.choice((0, 1))
    for _ in range(1 + len(sound) // RATE):
        start = random.integers(len(sound))
        lost = sound[start : start + round(random.uniform(0.02, 0.08) * RATE)]
        lost[:] = rush * random.standard_normal(len(lost))
    return sound
