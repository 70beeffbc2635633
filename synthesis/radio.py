"""The way from a microphone to the console: what each condition does to speech."""

import subprocess
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from synthesis import RATE, Sound, noises
from synthesis.noises import levelled

_BAND_HZ = (300, 3400)
_PEAK = 0.7
_BACKGROUNDS = {  # the sound behind the speech, and the range of the speech's lead over it in dB
    "clear": (noises.diesel, (28, 34)),
    "noisy": (noises.static, (8, 15)),
    "siren": (noises.siren, (6, 14)),
    "digital": (noises.diesel, (22, 30)),
    "clipped": (noises.diesel, (20, 30)),
    "static": (noises.static, (0, 5)),
    "mask": (noises.breathing, (8, 16)),
    "snatched": (noises.diesel, (20, 30)),
}
CONDITIONS = ("clear", "noisy", "siren", "digital", "clipped")  # the everyday ones
_MASK_TAPS = (1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0.6, 0.6, 0.6, 0.6)  # muffled, with a close echo
_CLIPPED_S = (0.1, 0.15, 1.0)  # least, likeliest, most: a trunked channel is granted late
_SNATCHED_S = (0.5, 0.7)  # of the speech, before the key is let go
_MOST_CLIPPED = 0.25  # of the speech, so that what the label asserts can still be heard


def transmit(speech: Sound, condition: str, random: Generator) -> Sound:
    before, after = (np.zeros(round(random.uniform(0.12, 0.25) * RATE)) for _ in range(2))
    if condition == "clipped":
        lost = min(random.triangular(*_CLIPPED_S) * RATE, _MOST_CLIPPED * len(speech))
        before, speech = before[:0], speech[round(lost) :]
    if condition == "snatched":
        speech, after = speech[: round(random.uniform(*_SNATCHED_S) * RATE)], after[:0]
    if condition == "mask":
        speech = np.convolve(speech, _MASK_TAPS)
    sound = np.concatenate([before, levelled(_narrow(speech)), after])
    background, lead_db = _BACKGROUNDS[condition]
    sound += background(len(sound) / RATE, random) * 10 ** (-random.uniform(*lead_db) / 20)
    sound = np.tanh(sound / random.uniform(2.5, 5))  # the transmitter's limiter
    if condition == "digital":
        return _received(codec2(_received(sound), random.choice(["3200", "2400"])))
    squelch_tail = 0.5 * sound.std() * noises.hiss(random.uniform(0.04, 0.12), random)
    return _received(np.concatenate([sound, squelch_tail]))


def transmit_noise(
    noise: Callable[[float, Generator], Sound], seconds: float, random: Generator
) -> Sound:
    sound = noise(seconds, random) + 0.03 * noises.hiss(seconds, random)
    return _received(sound) * random.uniform(0.2, 0.8)


def _received(sound: Sound) -> Sound:
    sound = _narrow(sound)
    return sound * _PEAK / np.abs(sound).max()


def _narrow(sound: Sound) -> Sound:
    offsets = np.arange(-64, 65)
    low, high = (2 * hz / RATE * np.sinc(2 * hz / RATE * offsets) for hz in _BAND_HZ)
    return np.convolve(sound, (high - low) * np.hamming(len(offsets)), "same")


def codec2(sound: Sound, bit_rate: str) -> Sound:
    """Codec 2 stands in for the vocoders of P25 and DMR, which are of its kind but not free."""
    data = (sound * (2**15 - 1)).astype("<i2").tobytes()
    for program in ("c2enc", "c2dec"):
        command = [program, bit_rate, "-", "-"]
        data = subprocess.run(command, input=data, check=True, capture_output=True).stdout
    return np.frombuffer(data, "<i2") / 2**15
