"""The small path, for Vosk and for Whisper models that the head does not fit.

A primed pass gives the words and a free pass checks them. Only what both heard can be sure.
"""

from collections.abc import Sequence
from typing import Any

from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.roster import Roster
from voice_dispatch.audio.call import Samples, Transmission
from voice_dispatch.core import limits
from voice_dispatch.core.events import EMERGENCIES, NOBODY, Expected
from voice_dispatch.language.parser import Parser
from voice_dispatch.language.reading import Mention, Reading
from voice_dispatch.recognition.checks.priming import priming_for
from voice_dispatch.recognition.checks.rivals import twins
from voice_dispatch.recognition.checks.verdict import (
    Finding,
    Unheard,
    Verdict,
    cut_short,
    weighed,
)
from voice_dispatch.recognition.engines.engine import Engine, Hypothesis

# Whisper's own rule for silence.
_NO_SPEECH = 0.6
_UNLIKELY = 0.37


class WithoutHead:
    def __init__(self, engine: Engine[Any], roster: Roster, agency: Agency) -> None:
        self._engine = engine
        self._parser = Parser(roster, agency)
        self._priming = priming_for(roster, agency)
        self._callsigns = [unit.callsign for unit in roster]

    def hears_mayday(self, samples: Samples) -> bool:
        (verdict,) = self.examine([Transmission(samples, 0.0)], NOBODY, hurry=True)
        return bool(_alarms(verdict.reading))

    def examine(
        self, transmissions: Sequence[Transmission], expected: Expected, hurry: bool
    ) -> list[Verdict]:
        """In a hurry there is only the free pass, and nothing is sure."""
        sounds = self._engine.prepare([one.samples for one in transmissions])
        free = self._engine.transcribe(sounds, [None] * len(sounds))
        primings = [self._priming.text] * len(sounds)
        primed = [None] * len(free) if hurry else self._engine.transcribe(sounds, primings)
        heard = zip(transmissions, free, primed, strict=True)
        return [Verdict(self._reading(*passes, expected)) for passes in heard]

    def _reading(
        self, sound: Transmission, free: Hypothesis, primed: Hypothesis | None, expected: Expected
    ) -> Reading:
        def read(heard: Hypothesis) -> Reading:
            return self._parser.read(heard.text[: limits.TEXT_CHARACTERS], expected)

        if sound.doubtful and (free.no_speech > _NO_SPEECH or free.likelihood < _UNLIKELY):
            return Reading("")
        silent = free.no_speech > _NO_SPEECH and free.likelihood < _UNLIKELY
        if not _alarms(read(free)) and (silent or not any(map(str.isalnum, free.text))):
            return Reading("")
        chosen, other = read(free), Reading("")
        if primed and primed.text and not self._priming.leaked_into(primed.text):
            chosen, other = read(primed), chosen
            if _alarms(chosen) != _alarms(other):  # priming may neither make an alarm nor hide one
                chosen, other = other, chosen
        likelihood = (primed or free).likelihood
        agreed = Finding(likelihood, None if likelihood >= _UNLIKELY else Unheard.UNCHECKED.value)
        alone = Finding(likelihood / 2, (Unheard.UNCHECKED if primed else Unheard.HURRIED).value)
        known = [*self._callsigns, *expected.assigned]

        def of_unit(mention: Mention) -> Finding:
            if sound.clipped and (cut := cut_short(mention, chosen, known)):
                return cut
            # Both passes mistake fifteen for fifty alike.
            if twin := next((one for one in twins(mention.callsign) if one in known), None):
                return Finding(alone.chance, alone.doubt, twin)
            return agreed if mention.callsign in other.units else alone

        both = {event.type for event in other.events if not event.doubt or not event.unit}
        words = [agreed if event.type in both else alone for event in chosen.events]
        units = [of_unit(mention) for mention in chosen.mentions]
        return weighed(chosen, units, words, clear=bool(other.text) and not agreed.doubt)


def _alarms(reading: Reading) -> set[str]:
    return {event.type for event in reading.events if event.type in EMERGENCIES}
