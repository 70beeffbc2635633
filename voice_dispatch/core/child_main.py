"""What runs in a child process: one object, a thread for each lane, and a heartbeat."""

import logging
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any, Literal

from voice_dispatch.core.errors import InputError, reason

# "refused" is an InputError and "failed" any other. The parent finds out the last two for itself.
Answer = tuple[Literal["working", "done", "refused", "failed", "stopped", "hung"], Any]

_BEAT_S = 0.5
_WORKING_CPU_S = 0.005  # between two beats; the heartbeat itself takes far less


class _Server:
    def __init__(self) -> None:
        self._from_parent, self._to_parent = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)  # what libraries print must not get among the answers
        self._sending = threading.Lock()
        self._requests: SimpleQueue[tuple[Any, ...]] = SimpleQueue()
        self._watched: set[int] = set()

    def serve(self, lanes: int) -> None:
        number, _, kind, *arguments = pickle.load(self._from_parent)
        for job in (self._read, self._beat):
            threading.Thread(target=_then_exit, args=(job,)).start()
        outcome, served = _attempt(kind, arguments)
        self._send(number, (outcome, None if outcome == "done" else served))
        for _ in range(lanes - 1):
            threading.Thread(target=_then_exit, args=(self._work, served)).start()
        self._work(served)  # some synthesisers run only on the main thread

    def _read(self) -> None:
        while True:
            self._requests.put(pickle.load(self._from_parent))

    def _work(self, served: object) -> None:
        while True:
            number, watched, method, *arguments = self._requests.get()
            if watched:
                self._watched.add(number)
            answer = _attempt(getattr(served, method), arguments)
            self._watched.discard(number)
            self._send(number, answer)

    def _beat(self) -> None:
        """Beats only while a job is using the processor, so that a deadlock shows as silence."""
        before = time.process_time()
        while True:
            time.sleep(_BEAT_S)
            if time.process_time() - before > _WORKING_CPU_S:
                before = time.process_time()  # only now: on a starved PC, the work adds up slowly
                for number in self._watched.copy():
                    self._send(number, ("working", None))

    def _send(self, number: int, answer: Answer) -> None:
        with self._sending:
            pickle.dump((number, answer), self._to_parent)
            self._to_parent.flush()


def _attempt(job: Callable[..., object], arguments: list[object]) -> Answer:
    try:
        return "done", job(*arguments)
    except InputError as error:
        return "refused", str(error)
    except Exception as error:
        return "failed", reason(error)


def _then_exit(job: Callable[..., None], *arguments: object) -> None:
    try:
        job(*arguments)
    finally:
        os._exit(0)  # the parent has gone; PortAudio's own clean-up can hang


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to act on
    logging.basicConfig(format="voice-dispatch: %(message)s")
    logging.getLogger("voice_dispatch").setLevel(logging.INFO)  # a first start fetches a model
    _then_exit(_Server().serve, int(sys.argv[1]))
