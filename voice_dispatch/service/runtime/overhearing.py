"""Listens to live speech while the key is still down, for a mayday and nothing else."""

import logging
from dataclasses import dataclass, replace

from voice_dispatch.agency.radios import covers
from voice_dispatch.audio.live import SoFar
from voice_dispatch.core.errors import InputError
from voice_dispatch.language.reading import Reading
from voice_dispatch.service.pipeline import Speech, channel_of, key_down
from voice_dispatch.service.runtime import echo
from voice_dispatch.service.runtime.live_board import LiveBoard
from voice_dispatch.service.runtime.supervision import Failed, SupervisedRecogniser

log = logging.getLogger(__name__)

OVERLAP_S = 1.5  # of sound is looked at twice, so that no "mayday" falls between two looks
_FORGET_S = 120.0


@dataclass
class _KeyDown:
    channel: str
    seen: float  # on the journal's clock, as are the rest
    latest: SoFar | None = None  # not yet looked at
    looked_to: float | None = None
    heard_to: float = 0.0  # the whole transcript has come this far


class Overhearing:
    """Its thread has a lane of the recogniser to itself, so no backlog delays it."""

    def __init__(
        self, state: LiveBoard, recogniser: SupervisedRecogniser, spoken_between: echo.SpokenBetween
    ) -> None:
        self._state = state
        self._recogniser = recogniser
        self._spoken_between = spoken_between
        self._keyed: dict[str, _KeyDown] = {}  # touched only with the board's lock held

    def offer(self, so_far: SoFar) -> None:
        """A later offer takes the place of one that is still waiting."""
        state, call = self._state, so_far.call
        agency = state.pipeline.agency
        channel = channel_of(agency, call)
        # A dispatcher says the word to answer a mayday or to end one.
        if (
            not channel
            or call.from_dispatcher
            or covers(agency.dispatcher_radios, call.first_radio)
        ):
            return
        with state.changed:
            now = state.clock.now()
            self._keyed = {k: one for k, one in self._keyed.items() if now - one.seen < _FORGET_S}
            if key := key_down(channel, call):
                keyed = self._keyed.setdefault(key, _KeyDown(channel, now))
                keyed.latest, keyed.seen = so_far, now
                state.changed.notify_all()

    def heard(self, speech: Speech) -> None:
        """With the lock held: a look at what is now on the board would come too late."""
        if keyed := self._keyed.get(speech.key_down or ""):
            keyed.heard_to = max(keyed.heard_to, speech.end)

    def run(self) -> None:
        state = self._state
        while not state.stopping:
            with state.changed:
                waiting = [(key, one) for key, one in self._keyed.items() if one.latest]
                if not waiting:
                    state.changed.wait_for(self._wanted)
                    continue
            try:
                self._look(*min(waiting, key=lambda each: each[1].looked_to or 0))
            except (Failed, InputError):
                pass  # the whole transmission is still heard, and what fails then is shown
            except Exception:
                log.exception("live speech could not be looked at")

    def _wanted(self) -> bool:
        return self._state.stopping or any(one.latest for one in self._keyed.values())

    def _look(self, key: str, keyed: _KeyDown) -> None:
        state = self._state
        with state.changed:
            so_far, keyed.latest, end = keyed.latest, None, keyed.seen
            if not so_far or state.pipeline.alarm_of(key) is not None:
                return
            expected = state.pipeline.board.expected()
        unheard = so_far.seconds if keyed.looked_to is None else end - keyed.looked_to + OVERLAP_S
        keyed.looked_to = end
        found = self._recogniser.overhear(so_far.call, unheard, expected)
        if not found:
            return
        reading, samples = found
        start, wall = end - so_far.seconds, state.clock.wall
        prompts = self._spoken_between(wall(start), wall(end))
        with state.step() as now:
            if prompts:
                reading = echo.without_echo(reading, list(map(state.pipeline.parser.read, prompts)))
            maydays = tuple(replace(e, sure=False) for e in reading.events if e.type == "mayday")
            too_late = keyed.heard_to > end - OVERLAP_S / 2
            if maydays and not too_late and state.pipeline.alarm_of(key) is None:
                words, radio = Reading(reading.text, events=maydays), so_far.call.first_radio
                speech = Speech(words, keyed.channel, start, end, radio, samples=samples)
                state.pipeline.overhear(now, replace(speech, key_down=key))
                state.counts["early_alarms_total"] += 1
