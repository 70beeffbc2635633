"""Hears a live transmission during the pause that shows whether it has ended."""

import threading
from collections import deque
from concurrent.futures import Future
from dataclasses import dataclass

from voice_dispatch.audio.call import Call, Transmission
from voice_dispatch.audio.live import SoFar
from voice_dispatch.core.events import Expected
from voice_dispatch.language.reading import Reading
from voice_dispatch.service.runtime.recogniser_process import Cut
from voice_dispatch.service.runtime.supervision import LANES, SupervisedRecogniser

_KEPT = 8  # guesses: one that is right is taken within a second


@dataclass(frozen=True, slots=True)
class Begun:
    cut: Cut
    reading: Reading | None  # of its first piece
    expected: Expected


class HeadStart:
    """A guess is used only for the very same sound, so it changes no result.

    There may be one in each lane, or a guess at a comma would keep out the one at the end.
    """

    def __init__(self, recogniser: SupervisedRecogniser) -> None:
        self._recogniser = recogniser
        self._lock = threading.Lock()
        self._guesses: deque[tuple[Call, Future[Begun | None]]] = deque(maxlen=_KEPT)

    def begin(self, so_far: SoFar, expected: Expected) -> None:
        with self._lock:
            if sum(not result.done() for _, result in self._guesses) >= LANES:
                return
            self._guesses.append((so_far.call, result := Future[Begun | None]()))
        work = (so_far, expected, result)
        threading.Thread(target=self._hear, args=work, name="head start", daemon=True).start()

    def take(self, call: Call) -> Begun | None:
        """What was begun on this call, if anything, once it is done."""
        with self._lock:
            guesses = list(self._guesses)
        for guess, result in reversed(guesses):
            if (guess.audio, guess.sources) == (call.audio, call.sources):
                return result.result()
        return None

    def forget(self) -> None:
        with self._lock:
            self._guesses.clear()

    def _hear(self, so_far: SoFar, expected: Expected, result: Future[Begun | None]) -> None:
        try:
            cut, reading = self._recogniser.cut(so_far.call, so_far.seconds, alone=False), None
            if cut.pieces and isinstance(first := cut.pieces[0], Transmission):
                reading = self._recogniser.hear(first, expected, hurry=False, alone=False)
            result.set_result(Begun(cut, reading, expected))
        except Exception:  # it is heard again in the usual way, and what fails then is shown
            result.set_result(None)
