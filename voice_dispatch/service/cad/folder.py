"""A folder that CAD drops files into."""

import hashlib
import re
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

from voice_dispatch.board.entries import Fact
from voice_dispatch.core.errors import InputError, NotSaved, Unavailable, reason
from voice_dispatch.core.faults import REFUSAL_SHOWN_S, Faults, OnFault
from voice_dispatch.core.retrying import RetryingThread
from voice_dispatch.service.cad.dropped import Dropped, read_dropped

PART = "CAD folder"
POLL_S = 0.25  # polled, because a network share sends no notice of a change
STALL_S = 10.0  # a writer may pause this long in mid-line; "E1" may yet become "E13"
LINGER_S = 30.0  # a file stays in place this long after its last change, in case it grows
KEPT_S = 7 * 24 * 3600  # how long done/ keeps a file; the journal has what it said
_TIDY_S = 3600  # between two looks through done/
_UNFINISHED = (".tmp", ".temp", ".part", ".partial", ".filepart", ".swp", ".lock", "~")
_NOT_MESSAGES = ("thumbs.db", "desktop.ini")


class Submit(Protocol):
    def __call__(
        self, fact: Fact, /, *, who: str | None, at: float | None, key: str | None
    ) -> object: ...


@dataclass
class _Arrival:
    """A file that is still in the folder, and how far it has been taken."""

    written: float  # its time of change when it was first seen
    version: tuple[int, int] = (0, 0)  # time of change and size
    since: float = 0.0  # when that version was first seen, on the monotonic clock
    finished: bool = False
    unsaved: bool = False  # a message took effect while the disk was full
    taken: list[Dropped] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


class DropFolder(RetryingThread):
    """Submits each message once, oldest file first, then files it under done/ or rejected/."""

    def __init__(
        self,
        folder: Path,
        submit: Submit,
        on_fault: OnFault,
        *,
        codes: Mapping[str, str] | None = None,
        stall: float = STALL_S,
        linger: float = LINGER_S,
    ) -> None:
        if not folder.is_dir():
            raise InputError(f"{folder}: no such folder for CAD's files")
        super().__init__("cad-folder")
        self._folder, self._submit = folder, submit
        self._codes = codes or {}
        self._stall, self._linger = stall, linger
        self._arrivals: dict[Path, _Arrival] = {}
        self._opened, self._next_tidy = time.time(), 0.0
        self._faults = Faults(PART, on_fault, newest_only=True)

    def sweep(self) -> None:
        """Look at the folder once."""
        trouble = None
        try:
            present = self._present()
            self._arrivals = {p: self._arrivals[p] for p in present if p in self._arrivals}
            for path, version in present.items():
                try:
                    self._visit(path, version)
                except OSError as error:  # one locked file must not hold up the next dispatch
                    trouble = f"{path}: {reason(error)}"
        except Unavailable as error:
            trouble = f"{error}; CAD's files are waiting"
        except OSError as error:
            trouble = f"{self._folder}: {reason(error)}"
        if trouble:
            self._faults.report(trouble, trouble)
        else:
            self._faults.clear()

    def _step(self) -> None:
        self.sweep()
        self._stopping.wait(POLL_S)

    def _failed(self, error: Exception) -> float:
        self._faults.report(reason(error), f"{self._folder}: {reason(error)}")
        return POLL_S

    def _present(self) -> dict[Path, tuple[int, int]]:
        found = []
        for path in self._folder.iterdir():
            name = path.name.lower()
            if name.startswith((".", "~")) or name.endswith(_UNFINISHED) or name in _NOT_MESSAGES:
                continue
            with suppress(FileNotFoundError):
                if path.is_file() and not path.is_symlink():
                    status = path.stat()
                    found.append((status.st_mtime_ns, path, status.st_size))
        return {path: (changed, size) for changed, path, size in sorted(found)}

    def _visit(self, path: Path, version: tuple[int, int]) -> None:
        arrival = self._arrivals.setdefault(path, _Arrival(version[0] / 1e9))
        if arrival.version != version:
            arrival.version, arrival.since, arrival.finished = version, time.monotonic(), False
        quiet = time.monotonic() - arrival.since
        if not arrival.finished:
            self._read(path, arrival, stalled=quiet >= self._stall)
        if arrival.finished and quiet >= self._linger and arrival.unsaved:
            self._arrivals[path] = _Arrival(arrival.written)  # again, until the disk has it
        elif arrival.finished and quiet >= self._linger:
            self._file_away(path, arrival.problems)
            del self._arrivals[path]

    def _read(self, path: Path, arrival: _Arrival, *, stalled: bool) -> None:
        found: list[Dropped] = []
        unreadable = None
        try:
            for dropped in read_dropped(path):
                found.append(dropped)
        except InputError as error:
            if isinstance(error.__cause__, OSError):
                if stalled:
                    raise error.__cause__ from None
                return  # Windows locks a file while it is being written
            unreadable = str(error)
        if [d.fields for d in found[: len(arrival.taken)]] != [d.fields for d in arrival.taken]:
            # The name has been used again, for other messages.
            arrival.written, arrival.taken, arrival.problems = arrival.version[0] / 1e9, [], []
        for dropped in found[len(arrival.taken) :]:
            if not (dropped.whole or stalled):
                return
            self._take(path, arrival, dropped)
        if unreadable and not stalled:
            return
        arrival.finished = True
        if unreadable:
            self._refuse(arrival, unreadable)

    def _take(self, path: Path, arrival: _Arrival, dropped: Dropped) -> None:
        place = ""
        try:
            if message := dropped.message(self._codes):
                place = f"{dropped.place}: "
                # With no id or time of its own, a message is known by where it stood. If it has
                # waited for us to start, it is as old as its file.
                origin = ascii((path.name, arrival.written, len(arrival.taken), dropped.fields))
                key = message.key or f"drop:{hashlib.sha256(origin.encode()).hexdigest()}"
                changed = arrival.version[0] / 1e9
                at = message.at or (changed if changed < self._opened else None)
                self._submit(message.fact(), who="CAD", at=at, key=key)
        except NotSaved:
            arrival.unsaved = True  # the next dispatch must not wait for the disk
        except Unavailable:
            raise
        except InputError as error:
            self._refuse(arrival, f"{place}{error}")
        arrival.taken.append(dropped)

    def _refuse(self, arrival: _Arrival, problem: str) -> None:
        arrival.problems.append(problem)
        self._faults.report(problem, problem, at_least_s=REFUSAL_SHOWN_S)

    def _file_away(self, path: Path, problems: list[str]) -> None:
        folder = self._folder / ("rejected" if problems else "done")
        folder.mkdir(exist_ok=True)
        kept = folder / f"{time.time_ns()}-{path.name[-100:]}"  # senders use one name again
        path.rename(kept)
        if problems:
            why = folder / f"{kept.name}.why.txt"
            why.write_text("\n".join(problems) + "\n", encoding="utf-8", errors="replace")
        elif time.monotonic() >= self._next_tidy:
            self._next_tidy = time.monotonic() + _TIDY_S
            self._tidy(folder)

    @staticmethod
    def _tidy(folder: Path) -> None:
        for old in folder.iterdir():
            filed = re.match(r"(\d{10})\d{9}-", old.name)
            if filed and int(filed[1]) < time.time() - KEPT_S:
                old.unlink()
