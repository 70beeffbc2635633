"""Works off the backlog a transmission at a time, so that a new call never waits long."""

import logging
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Protocol

from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.roster import Roster
from voice_dispatch.audio.call import Call, Page, Transmission
from voice_dispatch.audio.live import SoFar
from voice_dispatch.board.entries import Setup
from voice_dispatch.core import limits
from voice_dispatch.core.errors import InputError, reason
from voice_dispatch.core.events import Expected
from voice_dispatch.core.printable import plain
from voice_dispatch.journal.items import Progress
from voice_dispatch.language.reading import Reading
from voice_dispatch.service.pipeline import Speech, channel_of, key_down
from voice_dispatch.service.runtime import echo
from voice_dispatch.service.runtime.backlog import Waiting
from voice_dispatch.service.runtime.head_start import HeadStart
from voice_dispatch.service.runtime.live_board import QUEUE, LiveBoard
from voice_dispatch.service.runtime.overhearing import Overhearing
from voice_dispatch.service.runtime.supervision import LANES, PART, Failed, SupervisedRecogniser

log = logging.getLogger(__name__)

CHECK_EVERY_S = 1.0  # how often an idle recogniser is asked whether it is alive
RETRY_S = 5.0  # between tries at starting a recogniser that cannot start
FATAL_FAILURES = 2
ROOM_AGAIN = 0.9  # of a full queue; any nearer to it, and the fault would come and go
HURRY_CALLS = 4  # with this many waiting, the recogniser skips its second opinions
MOST_WORKERS = 16
CUT_SHORT = "the recording is damaged, and more may have been said"


class Workers(Protocol):
    def capacity(self) -> int: ...

    def set_up(self, roster: Roster, agency: Agency) -> None: ...

    def hear(
        self, transmissions: Sequence[Transmission], expected: Expected
    ) -> list[Reading] | None: ...


class BacklogWorker:
    def __init__(
        self,
        state: LiveBoard,
        recogniser: SupervisedRecogniser,
        workers: Workers | None,
        spoken_between: echo.SpokenBetween,
    ) -> None:
        self._state = state
        self._recogniser = recogniser
        self._watching = False  # the recogniser has been needed, so it is kept running
        self._workers = workers
        self._spoken_between = spoken_between
        self._overhearing = Overhearing(state, recogniser, spoken_between)
        self._head_start = HeadStart(recogniser)

    def threads(self) -> list[threading.Thread]:
        """The first two serve the local recogniser; the others run only while there are workers."""
        hearing = (
            threading.Thread(target=self._run, args=(rank,), name="hearing", daemon=True)
            for rank in range(MOST_WORKERS if self._workers else LANES)
        )
        return [
            *hearing,
            threading.Thread(target=self._overhearing.run, name="overhearing", daemon=True),
        ]

    def overhear(self, so_far: SoFar) -> None:
        state = self._state
        if not so_far.paused:
            self._overhearing.offer(so_far)
            return
        with state.changed:  # a guess must take nothing from a call that is certain
            if not state.backlog and channel_of(state.pipeline.agency, so_far.call):
                self._head_start.begin(so_far, state.pipeline.board.expected())

    def set_up(self, setup: Setup) -> None:
        self._recogniser.set_up(setup)
        self._head_start.forget()
        if self._workers:
            self._workers.set_up(Roster(setup.roster), setup.agency)

    def load(self) -> None:
        self._recogniser.ensure()
        self._watching = True

    def _run(self, rank: int) -> None:
        state = self._state
        failed = False
        while not state.stopping:
            try:
                self._take_a_turn(rank)
            except Exception as error:  # if this thread ended, we would be deaf and not know it
                log.exception("hearing failed")
                failed = True
                self._pause("hearing", f"Calls are not being heard: {reason(error)}")
            else:
                if failed:
                    failed = False
                    state.fault("hearing", None)

    def _take_a_turn(self, rank: int) -> None:
        state = self._state
        if rank == 0 and not self._running():
            return
        if rank < LANES and self._look():
            return
        with state.changed:
            taken = state.backlog.take() if self._may_work(rank) else None
            if taken is None:
                state.changed.wait(CHECK_EVERY_S)
                return
        try:
            self._work(*taken)
        except Exception:
            with state.changed:
                state.backlog.release(taken[0], finished=False)
            raise

    def _look(self) -> bool:
        """Look for a mayday in one call that may wait long. False if it is time to hear one."""
        state = self._state
        with state.changed:
            if not (self._may_work(0) and (call := state.backlog.take_to_look_at())):
                return False
        with suppress(Failed, InputError):  # it is heard in its turn, and what fails then is shown
            place = self._recogniser.find_mayday(self._whole(call), call.arrival.seconds)
            if place is not None:
                call.mayday = place
                state.announce_change()
        return True

    def _whole(self, call: Waiting) -> Call:
        audio = call.audio or self._state.journal.inbox.audio(call.id) or b""
        return replace(call.arrival.call, audio=audio)

    def _pause(self, part: str, why: str) -> None:
        state = self._state
        with state.changed:
            if not state.stopping:
                state.fault(part, why)
            state.changed.wait_for(lambda: state.stopping, RETRY_S)

    def _may_work(self, rank: int) -> bool:
        spare = rank < LANES or (self._workers is not None and rank < self._workers.capacity())
        return spare and self._watching and self._recogniser.pid is not None

    def _running(self) -> bool:
        try:
            if self._watching or self._state.backlog:
                self.load()
        except InputError as error:
            self._pause(PART, f"The recogniser cannot start: {error}")
            return False
        return True

    def _work(self, call: Waiting, follows: bool) -> None:
        try:
            piece = self._next_piece(call)
            self._deliver(call, self._hear(call, piece) if piece else None, follows)
        except Failed as failure:
            call.failures += failure.on_this_clip
            if call.failures >= FATAL_FAILURES and not self._state.stopping:
                self._set_aside(call, f"the recogniser {failure} on it twice")
            else:
                with self._state.changed:
                    self._state.backlog.release(call, finished=False)
        except Exception as error:  # one call must not leave us deaf to the rest
            if not isinstance(error, InputError):
                log.exception("a call could not be heard")
            self._set_aside(call, reason(error))

    def _next_piece(self, call: Waiting) -> Transmission | Page | None:
        if call.withdrawn:
            return None
        if call.pieces is None:
            # Cutting gives the same pieces each time, so after a crash `done` still counts them.
            whole = self._whole(call)
            call.begun = begun = self._head_start.take(whole) if whole.live else None
            seconds = call.arrival.seconds
            cut = begun.cut if begun else self._recogniser.cut(whole, seconds, alone=call.suspect)
            call.pieces, call.damage = cut.pieces, cut.damage
        return call.pieces[call.done] if call.done < len(call.pieces) else None

    def _recognise(self, call: Waiting, piece: Transmission) -> Reading:
        begun, call.begun = call.begun, None
        with self._state.changed:
            expected = self._state.pipeline.board.expected()
            hurry = len(self._state.backlog) > HURRY_CALLS and not call.urgent
            if begun and begun.reading and begun.expected == expected:
                self._state.counts["head_starts_total"] += 1
                return begun.reading
        # A worker may have a weaker model, or be dead: an emergency takes neither chance.
        workers = None if call.urgent or call.arrival.call.flagged else self._workers
        if workers and (remote := workers.hear([piece], expected)):
            return remote[0]
        return self._recogniser.hear(piece, expected, hurry=hurry, alone=call.suspect)

    def _deliver(self, call: Waiting, heard: Speech | Page | None, follows: bool) -> None:
        state, arrival = self._state, call.arrival
        with state.step() as now:
            if not follows:
                state.pipeline.forget(arrival.channel)
            if call.withdrawn:
                heard, call.pieces = None, []
            if isinstance(heard, Page):
                call.spoke = True
                state.pipeline.page(
                    now, min(now, arrival.said + heard.start), arrival.channel, heard
                )
            elif heard:
                call.spoke |= bool(
                    state.pipeline.hear(now, replace(heard, start=min(now, heard.start)))
                )
                self._overhearing.heard(heard)
                state.counts["transmissions_total"] += 1
            call.done += 1
            if call.done >= len(call.pieces or ()):
                self._finish(call, call.damage)
            else:
                state.pipeline.note(Progress(call.id, call.done, finished=False))
                state.backlog.release(call, finished=False)

    def _hear(self, call: Waiting, piece: Transmission | Page) -> Speech | Page:
        if isinstance(piece, Page):
            return piece
        arrival = call.arrival
        start, end = arrival.said + piece.start, arrival.said + piece.end
        wall = self._state.clock.wall
        prompts = self._spoken_between(wall(start), wall(end)) if arrival.call.live else []
        reading, doubt = self._recognise(call, piece), arrival.doubt
        if call.damage and call.pieces and piece is call.pieces[-1]:
            doubt = doubt or CUT_SHORT
        if prompts:
            with self._state.changed:
                ours = [self._state.pipeline.parser.read(text) for text in prompts]
            reading, doubt = echo.without_echo(reading, ours), echo.DOUBT
        dispatcher = arrival.call.from_dispatcher
        return Speech(
            reading,
            arrival.channel,
            start,
            end,
            piece.radio_id,
            dispatcher,
            piece.samples,
            doubt,
            key_down=key_down(arrival.channel, arrival.call),
        )

    def _set_aside(self, call: Waiting, why: str) -> None:
        with self._state.step():
            self._finish(call, plain(why))

    def _finish(self, call: Waiting, set_aside: str | None) -> None:
        """The one way out of the backlog: heard, with no speech, or set aside and shown."""
        state = self._state
        if set_aside:
            state.set_aside(call.id, call.arrival, set_aside)
        outcome = "set_aside" if set_aside else "heard" if call.spoke else "without_speech"
        state.counts[f"calls_{outcome}_total"] += 1
        state.pipeline.note(Progress(call.id, call.done, finished=True, set_aside=set_aside))
        state.backlog.release(call, finished=True)
        if len(state.backlog) <= limits.QUEUED_CALLS * ROOM_AGAIN:
            state.fault(QUEUE, None)
