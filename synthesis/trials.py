"""Labelled lines made into a folder of clips, by voices and a channel that training never had."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from random import Random

from synthesis import noises
from synthesis.clips import Clip, Line, Noise, Speech, write_labelled
from synthesis.radio import CONDITIONS
from synthesis.voices import Voice

_NOISES = (
    *(noises.static, noises.siren, noises.key_up, noises.page, noises.diesel),
    *(noises.hum, noises.data_burst, noises.beeps),
)


def write(
    folder: Path,
    lines: Sequence[Line],
    roster: Sequence[str],
    speakers: Sequence[str],
    random: Random,
    *,
    channels: int,
    snatched: bool = False,
) -> None:
    """Each line goes through so many channels. Maydays and their like also go through the worst."""
    takes = [
        Speech(
            line,
            Voice("kokoro", random.choice(speakers), random.uniform(1.0, 1.3)),
            digit_by_digit=random.random() < 0.2,
        )
        for line in lines
    ]
    talk = [take for take in takes if not take.line.events and take.line.kind != "near miss"]
    clips: list[Clip] = []
    for take in takes:
        clips += [replace(take, condition=one) for one in random.sample(CONDITIONS, channels)]
        if take.line.kind == "near miss" or "mayday" in take.line.text.lower():
            hard = replace(take, line=replace(take.line, kind=f"hard {take.line.kind}"))
            over = random.choice([other for other in talk if other.voice != take.voice])
            clips += [replace(hard, condition="static"), replace(hard, condition="mask")]
            clips.append(replace(hard, over=over))
            if snatched and take.line.text.startswith("Mayday"):
                clips.append(replace(hard, condition="snatched"))
    clips += [Noise(make, random.uniform(0.5, 6)) for make in _NOISES * 2]
    random.shuffle(clips)  # so that the first few are a fair sample
    write_labelled(folder, {f"{n:03}": clip for n, clip in enumerate(clips)}, roster)
