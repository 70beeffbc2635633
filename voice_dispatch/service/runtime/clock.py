"""The journal's clock: seconds that only ever pass, whatever is done to the wall clock."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from math import inf
from pathlib import Path

from voice_dispatch.core.errors import Unavailable
from voice_dispatch.journal.journal import Journal

_BOOT_ID = Path("/proc/sys/kernel/random/boot_id")


def uptime() -> float:
    """Monotonic seconds that go on while the machine sleeps."""
    if hasattr(time, "CLOCK_BOOTTIME"):
        return time.clock_gettime(time.CLOCK_BOOTTIME)
    return time.monotonic()


@dataclass
class Clock:
    zero: float | None  # the uptime at t = 0; None holds a replay at its start
    speed: float = 1.0
    origin: float | None = None  # Unix seconds at t = 0, for a replay; else the wall clock is read
    unix: Callable[[], float] = time.time
    limit: float = inf

    def now(self) -> float:
        return 0.0 if self.zero is None else min(self.limit, (uptime() - self.zero) * self.speed)

    def run_until(self, t: float) -> None:
        """For a replay: go on from where it stands, and then wait at `t`."""
        now = self.now()
        self.zero = uptime() - now / self.speed
        self.limit = max(t, now)

    def wall(self, t: float) -> float:
        """A moment as Unix seconds."""
        return self.unix() - (self.now() - t) if self.origin is None else self.origin + t


def resume(journal: Journal, unix: Callable[[], float] = time.time) -> Clock:
    """Go on from the journal's last entry, counting the time that nothing ran.

    Only across a reboot, or where the system names no boot, does that depend on the wall clock.
    """
    boot = _BOOT_ID.read_text().strip() if _BOOT_ID.exists() else ""
    t, wall = journal.last_moment() or (0.0, unix())
    if boot and journal.setting("boot") == boot:
        zero = min(journal.setting("zero"), uptime() - t)
    else:
        zero = uptime() - t - max(0.0, unix() - wall)
        with suppress(Unavailable):  # a full disk is no reason not to start
            journal.set("zero", zero)
            journal.set("boot", boot)
    return Clock(zero, unix=unix)
