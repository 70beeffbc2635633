"""Proves that the service can hear: a known clip goes through the cutter and the recogniser."""

import numpy as np

from voice_dispatch.audio import decode
from voice_dispatch.audio.call import RATE, Call, Transmission
from voice_dispatch.audio.live import LiveCutter
from voice_dispatch.core.errors import InputError, reason
from voice_dispatch.core.events import NOBODY
from voice_dispatch.core.resources import DEMO
from voice_dispatch.core.retrying import RetryingThread
from voice_dispatch.service.runtime.live_board import LiveBoard
from voice_dispatch.service.runtime.supervision import Failed, SupervisedRecogniser

PART = "self-test"
EVERY_S = 300.0
AGAIN_S = 15.0  # after a failure
CLIP, WORD = DEMO / "engine_11_responding.flac", "responding"
_HISS = 0.001  # new each time, so that nothing remembered can pass for hearing


class SelfTest(RetryingThread):
    """Nothing of it reaches the board or the journal."""

    def __init__(self, state: LiveBoard, recogniser: SupervisedRecogniser) -> None:
        super().__init__(PART, stop_within_s=1)
        self._state = state
        self._recogniser = recogniser
        self._interrupted = False

    def _step(self) -> None:
        heard = self._hear()
        if WORD not in heard.lower():
            raise InputError(
                f"its test clip was heard as '{heard}'" if heard else "it heard nothing"
            )
        self._interrupted = False
        with self._state.changed:
            self._state.counts["self_tests_passed_total"] += 1
            self._state.fault(PART, None)
        self._stopping.wait(EVERY_S)

    def _failed(self, error: Exception) -> float:
        # One death of the recogniser has a fault of its own, and may be another clip's doing.
        died = isinstance(error, Failed)
        excused, self._interrupted = died and not self._interrupted, died
        if not (excused or self._stopping.is_set()):
            why = f"the recogniser {error}" if died else reason(error)
            self._state.fault(PART, f"Radio may be going unheard. The self-test failed: {why}")
        return AGAIN_S

    def _hear(self) -> str:
        sound = np.pad(decode.read(CLIP), RATE)
        sound += np.random.default_rng().normal(0, _HISS, len(sound))
        calls: list[Call] = []
        cutter = LiveCutter(PART, calls.append)
        for second in range(0, len(sound), RATE):
            cutter.feed(sound[second : second + RATE], RATE)
        cutter.flush()
        calls = [call for call in calls if call.keyed]  # else only its carrier was noticed
        cuts = (self._recogniser.cut(call, len(sound) / RATE, alone=False) for call in calls)
        return " ".join(
            self._recogniser.hear(piece, NOBODY, hurry=False, alone=False).text
            for cut in cuts
            for piece in cut.pieces
            if isinstance(piece, Transmission) and not piece.doubtful  # a deaf detector must show
        ).strip()
