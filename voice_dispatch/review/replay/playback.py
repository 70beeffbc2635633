"""Plays a script into the running service, so that it can be watched and worked at the console."""

import threading
from collections.abc import Callable
from dataclasses import replace
from math import inf

from voice_dispatch.audio.call import Call
from voice_dispatch.board.entries import Desk, Dispatch, Report, Tick
from voice_dispatch.core.errors import InputError
from voice_dispatch.journal.items import Arrival
from voice_dispatch.review.replay.moments import Moment, moments
from voice_dispatch.review.replay.script import Script, Typed
from voice_dispatch.service.runtime.clock import Clock
from voice_dispatch.service.runtime.service import Service

_POLL_S = 0.02


def play_into(
    service: Service,
    clock: Clock,
    script: Script,
    stop: threading.Event,
    on_problem: Callable[[str], None],
) -> None:
    """Returns when all of it has been heard, or when `stop` is set."""

    def reach(t: float) -> bool:
        # The next step may confirm what the last one said, so that must have been heard.
        # The clock waits too, or on a slow PC each later step would come too late.
        clock.run_until(t)
        while service.now() < t or service.backlog():
            if stop.wait(_POLL_S):
                return False
        return True

    for moment in moments(script, on_problem):
        if not reach(moment.t):
            return
        try:
            _play(service, moment)
        except InputError as error:
            # The person at the console may have got there before the script's desk action.
            if not isinstance(moment.cue.what, Desk):
                on_problem(f"{moment.cue.place}: {error}")
    if reach(script.until or 0):
        service.submit(Tick())  # what fell due at the very end
    clock.run_until(inf)


def _play(service: Service, moment: Moment) -> None:
    cue = moment.cue
    match cue.what:
        case _ if moment.piece:
            call = Call(cue.place, None, 0, from_dispatcher=cue.from_dispatcher)
            service.intake.replay(Arrival(call, cue.channel, cue.t, 0), moment.piece)
        case Typed(text):
            service.say(text, channel=cue.channel, from_dispatcher=cue.from_dispatcher)
        case Call() as call:
            service.intake.accept(replace(call, audio=None), moment.t)
        case Dispatch() | Report() | Desk() as fact:
            service.submit(fact)
