"""Which waiting call to hear next."""

import time
from collections import Counter
from dataclasses import dataclass
from itertools import cycle

from voice_dispatch.audio.call import Call, Page, Transmission
from voice_dispatch.journal.items import Arrival
from voice_dispatch.service.runtime.head_start import Begun

IN_TURN_S = 8.0  # with no more than this much audio ahead of a call, it waits its turn
IN_TURN_CALLS = 3
# Looks for a mayday, between two transmissions that are heard. One of those costs about three.
LOOKS_AFTER_NEWS = 4  # a call has just come, and may be an answer
LOOKS_IN_A_HEAP = 32  # all that wait have been passed over, and are late already


@dataclass(eq=False)
class Waiting:
    id: int
    arrival: Arrival
    done: int = 0  # pieces already heard
    audio: bytes | None = None  # only where the inbox could not store it
    pieces: list[Transmission | Page] | None = None
    failures: int = 0
    damage: str | None = None  # found when it was cut
    begun: Begun | None = None  # in the pause before it was known to have ended
    looked_at: bool = False  # for a mayday, ahead of its turn
    mayday: int = -1  # the last piece that sounded like one
    spoke: bool = False  # words or tones have been heard in it
    held_until: float = 0.0  # on the monotonic clock; a better copy may come meanwhile
    withdrawn: bool = False  # and one has

    @property
    def urgent(self) -> bool:
        return self.mayday >= self.done

    @property
    def suspect(self) -> bool:
        """The recogniser failed while it had this call, though another may have been the cause."""
        return self.failures > 0


class Backlog:
    """Not safe between threads by itself: its owner holds a lock."""

    def __init__(self) -> None:
        self._calls: list[Waiting] = []  # in order of arrival
        self._busy: set[str] = set()  # channels that are being heard
        self._heard_to: dict[str, float] = {}  # by channel, the latest call heard out of turn
        self._next_piece: dict[str, tuple[int, int]] = {}  # by channel, of the last call taken
        self._orders = (self._newest, self._shortest, self._last_to_come)
        self._turns = cycle(self._orders)
        self._turns_owed = 0  # before every order has had one since a call last came
        self._looks = 0  # since a call was last taken
        self._ends = cycle((-1, 0))

    def __len__(self) -> int:
        return len(self._calls)

    def oldest(self) -> float | None:
        return min((call.arrival.said for call in self._calls), default=None)

    def has_live_since(self, t: float) -> bool:
        return any(call.arrival.call.live and _end(call) >= t for call in self._calls)

    def add(self, call: Waiting) -> None:
        self._calls.append(call)
        self._turns_owed = len(self._orders)

    def unheard(self, call: Call) -> Waiting | None:
        """This call, if it waits and none of it has been heard."""
        fresh = (one for one in self._calls if not (one.done or one.withdrawn))
        return next((one for one in fresh if one.arrival.call == call), None)

    def take_to_look_at(self) -> Waiting | None:
        """A call that may wait long, and has not been looked at. None if it is time to hear one.

        The channel with the fewest goes first, so that one recorder's heap hides no other's
        mayday. Within it, the newest and the oldest take turns.
        """
        free = list(filter(self._is_free, self._calls))
        if _few(self._calls[:-1]) or any(call.urgent for call in free):
            return None
        news = self._turns_owed or any(call.arrival.call.flagged for call in free)
        if free and self._looks >= (LOOKS_AFTER_NEWS if news else LOOKS_IN_A_HEAP):
            return None
        if not (calls := [c for c in self._calls if not c.looked_at and c.pieces is None]):
            return None
        channel = Counter(call.arrival.channel for call in calls).most_common()[-1][0]
        call = [call for call in calls if call.arrival.channel == channel][next(self._ends)]
        call.looked_at = True
        self._looks += 1
        return call

    def _is_free(self, call: Waiting) -> bool:
        return call.arrival.channel not in self._busy and call.held_until <= time.monotonic()

    def take(self) -> tuple[Waiting, bool] | None:
        """The call whose next piece is to be heard, and whether it follows on from the last one.

        A few calls are heard as they came. Of more, the newest, the shortest and the last to come
        take turns: an answer or a mayday is usually all three. Where little is ahead of that call
        on its channel, the order is kept, and with it the exchange.
        """
        free = list(filter(self._is_free, self._calls))
        if not free:
            return None
        self._looks, self._turns_owed = 0, max(0, self._turns_owed - 1)
        urgent = [call for call in free if call.urgent]
        flagged = urgent or [call for call in free if call.arrival.call.flagged]
        wanted = free[0] if _few(free[:-1]) and not flagged else next(self._turns)(flagged or free)
        channel, said = wanted.arrival.channel, wanted.arrival.said
        ahead = [c for c in free if c.arrival.channel == channel and c.arrival.said < said]
        if ahead and _few(ahead) and not flagged:
            wanted, ahead = min(ahead, key=lambda call: call.arrival.said), []
        self._busy.add(channel)
        goes_on = self._next_piece.get(channel) == (wanted.id, wanted.done)
        self._next_piece[channel] = wanted.id, wanted.done + 1
        if ahead:
            self._heard_to[channel] = max(said, self._heard_to.get(channel, said))
            return wanted, goes_on
        skipped_to = self._heard_to.get(channel)
        if skipped_to is not None and wanted.arrival.said > skipped_to:
            del self._heard_to[channel]
        return wanted, goes_on or skipped_to is None

    def release(self, call: Waiting, *, finished: bool) -> None:
        self._busy.discard(call.arrival.channel)
        if finished and call in self._calls:
            self._calls.remove(call)

    @staticmethod
    def _newest(calls: list[Waiting]) -> Waiting:
        """By when it was spoken: a recorder that was cut off sends old calls among the new."""
        return max(reversed(calls), key=_end)

    @staticmethod
    def _last_to_come(calls: list[Waiting]) -> Waiting:
        """Each piece heard moves a call back a place, so a long one cannot keep out the rest."""
        return max(reversed(calls), key=lambda call: call.id - call.done)

    @staticmethod
    def _shortest(calls: list[Waiting]) -> Waiting:
        return min(reversed(calls), key=lambda call: call.arrival.seconds)


def _few(calls: list[Waiting]) -> bool:
    return len(calls) <= IN_TURN_CALLS and sum(c.arrival.seconds for c in calls) <= IN_TURN_S


def _end(call: Waiting) -> float:
    return call.arrival.said + call.arrival.seconds
