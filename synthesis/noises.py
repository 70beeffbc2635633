"""What a radio carries besides speech. Each sound has a mean power of one."""

import numpy as np
from numpy.random import Generator

from synthesis import RATE, Sound


def levelled(sound: Sound) -> Sound:
    return sound / np.sqrt(np.mean(sound**2))


def hiss(seconds: float, random: Generator) -> Sound:
    return random.standard_normal(round(seconds * RATE))


def static(seconds: float, random: Generator) -> Sound:
    """An open squelch: hiss that fades and crackles."""
    time = _time(seconds)
    fading = 1 + 0.5 * np.sin(2 * np.pi * random.uniform(0.5, 6) * time)
    crackle = 8 * (random.random(len(time)) < 0.002)
    return levelled(hiss(seconds, random) * (fading + crackle))


def siren(seconds: float, random: Generator) -> Sound:
    """A wail or a yelp, with the harmonics of a horn loudspeaker."""
    sweeps_a_second = random.choice([0.2, 3.0]) * random.uniform(0.8, 1.2)
    sweep = np.sin(2 * np.pi * (sweeps_a_second * _time(seconds) + random.random()))
    phase = 2 * np.pi * np.cumsum(950 + 350 * sweep) / RATE
    return levelled(np.sin(phase) + 0.3 * np.sin(2 * phase) + 0.2 * np.sin(3 * phase))


def any_siren(seconds: float, random: Generator) -> Sound:
    """Of any make, range and pace: swept smoothly, in straight lines, or as two notes."""
    turns = np.exp(random.uniform(np.log(0.1), np.log(7))) * _time(seconds) + random.random()
    wave = np.sin(2 * np.pi * turns)
    sweep = (wave, np.arcsin(wave) * 2 / np.pi, 2 * (turns % 1) - 1, np.sign(wave))
    low, high = random.uniform(400, 900), random.uniform(1100, 1900)
    hz = low + (high - low) * (1 + sweep[random.choice(4, p=(0.3, 0.45, 0.15, 0.1))]) / 2
    phase = 2 * np.pi * np.cumsum(hz) / RATE
    overtones = sum(0.5 * random.random() ** 2 * np.sin(n * phase) for n in (2, 3))
    return levelled(np.sin(phase) + overtones)


def road(seconds: float, random: Generator) -> Sound:
    """Tyres and air: a steady roar, from pink to brown."""
    white = hiss(seconds, random)
    hz = np.fft.rfftfreq(len(white), 1 / RATE) + 100
    return levelled(np.fft.irfft(np.fft.rfft(white) / hz ** random.uniform(0.4, 1.2), len(white)))


def diesel(seconds: float, random: Generator) -> Sound:
    """The inside of a cab: a rumble that pulses with the cylinders."""
    rumble = np.convolve(hiss(seconds, random), np.hanning(9), "same")
    return levelled(rumble * (1.5 + np.sin(2 * np.pi * random.uniform(35, 80) * _time(seconds))))


def key_up(seconds: float, random: Generator) -> Sound:
    """A microphone keyed and released: the switch's click, then nothing."""
    return levelled(hiss(seconds, random) * (0.05 + np.exp(-_time(seconds) / 0.01)))


def page(seconds: float, random: Generator) -> Sound:
    """A two-tone page, whose second tone is three times as long as its first."""
    first, second = random.uniform(350, 900), random.uniform(1000, 2400)
    hz = np.where(_time(seconds) < seconds / 4, first, second)
    return levelled(np.sin(2 * np.pi * np.cumsum(hz) / RATE))


def hum(seconds: float, random: Generator) -> Sound:
    """Mains, an alternator or a saw: a steady note and its harmonics."""
    hz = random.choice([50, 60, 120, random.uniform(80, 400)])
    phase = 2 * np.pi * hz * _time(seconds)
    return levelled(sum(random.random() ** 2 * np.sin(n * phase) for n in range(1, 10)))


def wind(seconds: float, random: Generator) -> Sound:
    """Gusts across a microphone, or a hose stream."""
    time = _time(seconds)
    knots = np.arange(0, seconds + 1, random.uniform(0.1, 0.6))
    rush = np.convolve(hiss(seconds, random), np.hanning(random.integers(3, 20)), "same")
    return levelled(rush * np.interp(time, knots, 0.1 + random.random(len(knots)) ** 2))


def breathing(seconds: float, random: Generator) -> Sound:
    """The valve of a breathing set."""
    cycle = (random.uniform(0.4, 1) * _time(seconds) + random.random()) % 1
    return levelled(hiss(seconds, random) * (0.1 + (cycle < 0.35)))


def air_alarm(seconds: float, random: Generator) -> Sound:
    """A low-air rattle, or the chirp of a firefighter's motion alarm."""
    cycle = (random.uniform(3, 25) * _time(seconds)) % 1
    chirp = np.sin(2 * np.pi * np.cumsum(random.uniform(1200, 2800) + 600 * cycle) / RATE)
    return levelled(
        (chirp if random.random() < 0.5 else hiss(seconds, random)) * np.exp(-4 * cycle)
    )


def data_burst(seconds: float, random: Generator) -> Sound:
    """A radio's ID, a pager or a control channel: two notes keyed by random bits."""
    symbol = (_time(seconds) * random.choice([300, 600, 1200, 2400])).astype(int)
    hz = random.choice([1200, random.choice([1800, 2200])], symbol[-1] + 1)[symbol]
    return levelled(np.sin(2 * np.pi * np.cumsum(hz) / RATE))


def beeps(seconds: float, random: Generator) -> Sound:
    """Alert tones, touch tones or Morse."""
    time = _time(seconds)
    step = (time / random.uniform(0.05, 0.5)).astype(int)
    notes = random.uniform(400, 2200, (random.integers(1, 5), random.integers(1, 3)))
    keyed = np.append(True, random.random(step[-1]) < 0.7)[step]
    return levelled(np.sin(2 * np.pi * notes[step % len(notes)] * time[:, None]).sum(1) * keyed)


def _time(seconds: float) -> Sound:
    return np.arange(round(seconds * RATE)) / RATE
