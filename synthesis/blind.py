"""The set from which the manual's figures come. Nothing is trained, fitted or tuned on it.

Its voices, its roster and its sentences are its own. Once its mistakes have been studied, it is
blind no longer, and needs new ones.
"""

from pathlib import Path
from random import Random

from synthesis import trials
from synthesis.clips import Line, event
from synthesis.corpus.speakers import BLIND

_ROSTER = (
    *("Engine 18", "Engine 80", "Engine 33", "Engine 619", "Engine 690", "Medic 17", "Medic 70"),
    *("Medic 108", "Ladder 2", "Ladder 52", "Truck 26", "Rescue 45", "Squad 90", "Tanker 11"),
    *("Battalion 3", "Ambulance 842", "Brush 67", "Tower 20"),
)
_STRANGERS = ("Engine 81", "Medic 7", "Ladder 20", "Truck 36", "Squad 19", "Ambulance 824")
_REPORTS = (
    ("responding", "{unit} responding, go ahead."),
    ("responding", "Communications, {unit} en route."),
    ("responding", "{unit} en route to Willow Road."),
    ("responding", "Good evening, {unit} responding."),
    ("responding", "{unit} copy that, en route."),
    ("responding", "{unit} to county, we are responding."),
    ("on_scene", "Communications, {unit} is on location."),
    ("on_scene", "{unit} on scene, single family home."),
    ("available", "{unit} is available at this time."),
    ("returning", "Radio, {unit} is returning."),
    ("transporting", "{unit} transporting two patients."),
    ("in_quarters", "{unit} now in quarters."),
)
_NO_REPORTS = (
    *("{unit}, was that you responding?", "Has {unit} arrived yet?", "{unit}, switch to tac two."),
    *("{unit} has not gone en route.", "{unit}, call me when you are available."),
    *("{unit}, the key is under the mat.", "{unit} may be responding later."),
)
_BENCHMARKS = (
    ("under_control", "Willow Command, mark the fire under control."),
    ("working_fire", "Communications, this will be a working fire."),
    ("primary_all_clear", "Willow Command, the primary is all clear."),
    ("command_terminated", "Willow Command is now terminated."),
)
_MAYDAYS = (
    *(
        "Mayday!",
        "Mayday, mayday, my leg is caught.",
        "Mayday, mayday, mayday, I am turned around.",
    ),
    *("Mayday, mayday, the wall gave way.", "Search to command, mayday, mayday."),
    *("Mayday, mayday, mayday, no water.", "Mayday, I went through the stairs."),
    *("Somebody, mayday, mayday!", "Mayday, mayday, mayday, third floor rear.", "Mayday, hurry."),
    *("Mayday, mayday!", "Mayday, mayday, mayday, I need the team."),
)
_NEAR_MISSES = (
    *("The class was moved to Monday.", "They made it to the main gate."),
    *("Maybe check the back door.", "Eighty-six, eighty-six.", "Okay Ray, okay Ray."),
    "It may take all day.",
)


def write(folder: Path) -> None:
    random = Random(2)

    def report(unit: str, status: str, words: str) -> Line:
        kind = "status" if unit in _ROSTER else "off the roster"
        return Line(words.format(unit=unit), [unit], [event(status, unit)], kind, unit in _ROSTER)

    units = random.sample(_ROSTER * 3, 4 * len(_REPORTS))
    lines = [report(unit, *row) for unit, row in zip(units, _REPORTS * 4, strict=True)]
    lines += [report(unit, *random.choice(_REPORTS)) for unit in _STRANGERS]
    for unit, words in zip(random.sample(_ROSTER, len(_NO_REPORTS)), _NO_REPORTS, strict=True):
        lines.append(Line(words.format(unit=unit), [unit], kind="question or order"))
    lines += [Line(words, [], [event(kind)], "benchmark") for kind, words in _BENCHMARKS]
    lines += [Line(words, [], [event("mayday")], "emergency") for words in _MAYDAYS]
    lines += [Line(words, kind="near miss") for words in _NEAR_MISSES]
    trials.write(folder, lines, _ROSTER, BLIND, random, channels=2, snatched=True)
