"""Everything that happened, in order. Entries and lines are only ever added."""

import json
import sqlite3
import time
from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator
from datetime import datetime
from itertools import islice
from pathlib import Path
from typing import Annotated, Any, Self

from platformdirs import user_data_path
from pydantic import Field, TypeAdapter

from voice_dispatch.board.entries import Entry, Fact, Setup
from voice_dispatch.board.snapshots import Place
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.lines import QUOTING, Line
from voice_dispatch.journal import quotations
from voice_dispatch.journal.database import (
    BOARD_TABLE,
    FORMAT,
    LINES_BY_INCIDENT,
    SOUNDPRINT_TABLE,
    Database,
)
from voice_dispatch.journal.inbox import Inbox, add_call, note_progress
from voice_dispatch.journal.items import (
    Accepted,
    BoardChanges,
    Item,
    Progress,
    StoredEntry,
    StoredWords,
)
from voice_dispatch.journal.lookback import Lookback

__all__ = ["Journal", "StoredWords", "check_storable", "default_path"]

_FACT: TypeAdapter[Fact] = TypeAdapter(Annotated[Fact, Field(discriminator="kind")])
# Rows at a time. Threads take turns at one connection, and no turn may hold up the timers.
_PAGE = 500
_SEARCHED = 2_000
_PURGED = 50
_PAUSE_S = 0.002  # between turns: a lock is not fair to those who wait for it
_LAST_ID = 2**63 - 1
_UNBROKEN = "replace(" * 5 + "lower(text), ' ', ''), '-', ''), '.', ''), ',', ''), '''', '')"
_TRANSCRIPTS = (
    "SELECT id, t, time, channel, text, radio_id, from_dispatcher, marks, "
    "EXISTS (SELECT 1 FROM audio WHERE audio.id = transcripts.id) FROM transcripts"
)


def default_path() -> Path:
    return user_data_path("voice-dispatch", appauthor=False) / "journal.db"


def check_storable(entry: Entry, *texts: str | None) -> None:
    """An entry that can never be written would keep every later one from the disk."""
    try:
        _FACT.dump_json(entry.fact)
        "".join(filter(None, (entry.who, *texts))).encode()
    except ValueError as error:
        raise InputError("the message holds characters that are not valid Unicode") from error


class Journal:
    """Safe to share between threads. Any number of processes may read while one writes."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._quoted = quotations.to_words(database)
        self.path = database.path
        self.inbox = Inbox(database)
        self.lookback = Lookback(database)
        self.id: str = self.setting("id")

    @classmethod
    def open(cls, path: Path | None, *, readonly: bool = False) -> Self:
        """With no path, the journal lives in memory."""
        return cls(Database(path, readonly=readonly))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._database.close()

    def write(self, items: Iterable[Item]) -> None:
        with self._database.transaction() as connection:
            for item in items:
                match item:
                    case StoredEntry():
                        _insert(connection, item)
                    case Accepted():
                        add_call(connection, item)
                    case Progress():
                        note_progress(connection, item)
                    case BoardChanges():
                        _change_board(connection, item)

    def is_current(self) -> bool:
        """False for a journal of an older format, which is read but not added to."""
        return bool(self._database.value("PRAGMA user_version") == FORMAT)

    def replace_board(self, board: BoardChanges) -> None:
        """Store a whole board. In the same step, an older journal takes the present format."""
        older = not self.is_current()
        with self._database.transaction() as connection:
            if older:
                connection.execute("DROP TABLE snapshot")
                connection.execute(BOARD_TABLE)
                connection.execute(SOUNDPRINT_TABLE)
                connection.execute(LINES_BY_INCIDENT)
                connection.execute(f"PRAGMA user_version = {FORMAT}")
            connection.execute("DELETE FROM board")
            _change_board(connection, board)

    def board(self) -> dict[Place, bytes]:
        """Its records, in the order in which they were first stored."""
        query = "SELECT kind, key, piece FROM board ORDER BY rowid"
        rows = self._database.rows(query) if self.is_current() else []
        return {(kind, key): piece for kind, key, piece in rows}

    def first_format_snapshot(self) -> tuple[int, bytes] | None:
        """Format 1 stored the board every 500 entries: the entry that it follows, and the board."""
        rows = [] if self.is_current() else self._database.rows("SELECT entry, board FROM snapshot")
        return rows[0] if rows else None

    def entries(self, after: int = 0) -> Iterator[Entry]:
        return (entry for _, entry in self._entries(after))

    def told(self, after: int) -> Iterator[tuple[Entry, list[Line]]]:
        """Each entry after the one of this number, with the lines that it gave."""
        lines = self._lines(self._last_line_by(after))
        waiting = next(lines, None)
        for row, entry in self._entries(after):
            own = []
            while waiting and waiting[0] <= row:
                own.append(waiting[1])
                waiting = next(lines, None)
            yield entry, own

    def highest(self, keys: Collection[str], after: int) -> int:
        """The highest number under any of these keys, in the lines of the entries after one."""
        lines = self.lines(self._last_line_by(after))
        numbers = (line.details.get(key) for line in lines for key in keys)
        return max((each for each in numbers if isinstance(each, int)), default=0)

    def setups(self) -> list[tuple[int, Setup]]:
        """Each set of rules that was put in force, with the last line before it."""
        query = """SELECT id FROM entries WHERE fact LIKE '{"kind":"setup"%' ORDER BY id"""
        rows = [row for (row,) in self._database.rows(query)]
        facts = ((row, next(self._entries(row - 1, 1))[1].fact) for row in rows)
        return [(self._last_line_by(row - 1), x) for row, x in facts if isinstance(x, Setup)]

    def lines(self, after: int = 0) -> Iterator[Line]:
        return (line for _, line in self._lines(after))

    def _last_line_by(self, entry: int) -> int:
        """Lines are in the order of their entries, so no index is needed to find the place."""
        query = "SELECT entry FROM lines WHERE id >= ? ORDER BY id LIMIT 1"
        ids = range(1, self.last_line() + 1)
        return bisect_right(ids, entry, key=lambda id: int(self._database.value(query, id)))

    def _entries(self, after: int, page: int = _PAGE) -> Iterator[tuple[int, Entry]]:
        columns = "t, said, who, wall, fact FROM entries"
        for row, t, said, who, wall, fact in self._paged(columns, after, page):
            with self._database.decoding(f"entry {row}"):
                local = datetime.fromtimestamp(wall)
                whole = quotations.in_fact(_FACT.validate_json(fact), self._quoted)
                entry = Entry(float(t), whole, said, who, local)
            yield row, entry

    def _lines(self, after: int) -> Iterator[tuple[int, Line]]:
        columns = "entry, t, time, kind, type, unit, incident, text, details FROM lines"
        rows = self._paged(columns, after, _PAGE)
        for row, entry, t, iso, kind, type_, unit, incident, text, stored in rows:
            with self._database.decoding(f"line {row}"):
                details = quotations.in_details(json.loads(stored), self._quoted)
                text = text and self._quoted(text)
                if kind in QUOTING:
                    text = self._database.value(
                        "SELECT text FROM transcripts WHERE id = ?", details["transmission"]
                    )
                    if text is None:
                        details["purged"] = True
                line = Line(float(t), kind, type_, unit, incident, text, details, iso, row)
            yield entry, line

    def has_key(self, key: str) -> bool:
        return bool(self._database.value("SELECT 1 FROM entries WHERE key = ?", key))

    def fact_of(self, key: str) -> Fact | None:
        row = self._database.value("SELECT id FROM entries WHERE key = ?", key)
        return next(self._entries(row - 1, 1))[1].fact if row else None

    def last_moment(self) -> tuple[float, float] | None:
        """The newest entry's time: on the journal's clock, and in Unix seconds."""
        rows = self._database.rows("SELECT t, wall FROM entries ORDER BY id DESC LIMIT 1")
        return rows[0] if rows else None

    def last_line(self) -> int:
        return int(self._database.value("SELECT max(id) FROM lines") or 0)

    def last_transmission(self) -> int:
        query = "SELECT seq FROM sqlite_sequence WHERE name = 'transcripts'"
        return int(self._database.value(query) or 0)

    def transcript(self, transmission: int) -> StoredWords | None:
        rows = self._database.rows(f"{_TRANSCRIPTS} WHERE id = ?", _bounded(transmission))
        return self._transcript(rows[0]) if rows else None

    def transcripts(
        self,
        *,
        channel: str | None = None,
        search: str | None = None,
        before: int | None = None,
        most: int = 100,
        fits: Callable[[StoredWords], bool] | None = None,
    ) -> list[StoredWords]:
        """The newest `most` that hold `search` and that `fits` accepts, newest first.

        `search` is plain text, in any letter case, and may be broken by spaces or punctuation.
        """
        query = (
            f"{_TRANSCRIPTS} WHERE id BETWEEN ?1 AND ?2 AND (?3 IS NULL OR channel = ?3) AND "
            f"(instr(lower(text), lower(?4)) OR instr({_UNBROKEN}, lower(?4))) "
            "ORDER BY id DESC LIMIT ?5"
        )
        oldest = self._database.value("SELECT min(id) FROM transcripts") or _LAST_ID
        newest = min(self.last_transmission(), _LAST_ID if before is None else before - 1)
        found: list[StoredWords] = []
        for last in range(newest, oldest - 1, -_SEARCHED):
            first, wanted = last - _SEARCHED + 1, _SEARCHED if fits else most - len(found)
            rows = self._database.rows(query, first, last, channel, search or "", wanted)
            found += islice(filter(fits, map(self._transcript, rows)), most - len(found))
            if len(found) >= most:
                break
            time.sleep(_PAUSE_S)
        return found

    def audio(self, transmission: int) -> bytes | None:
        """A transmission's sound as FLAC, until it is purged."""
        query = "SELECT flac FROM audio WHERE id = ?"
        flac: bytes | None = self._database.value(query, _bounded(transmission))
        return flac

    def setting(self, name: str) -> Any:
        return self._database.value("SELECT value FROM meta WHERE name = ?", name)

    def set(self, name: str, value: str | float) -> None:
        with self._database.transaction() as connection:
            connection.execute("INSERT OR REPLACE INTO meta VALUES (?, ?)", (name, value))

    def cursor(self, name: str) -> int:
        """The last line that the reader of this name has dealt with."""
        return int(self.setting(f"cursor:{name}") or 0)

    def set_cursor(self, name: str, line: int) -> None:
        self.set(f"cursor:{name}", line)

    def purge(self, *, audio_before: float, transcripts_before: float) -> None:
        """Overwrite the sound and words stored before these times. Every entry and line stays."""
        purged = False
        for table, condition, before in (
            ("audio", "", audio_before),
            ("soundprints", "", audio_before),
            ("inbox", "AND set_aside IS NOT NULL", audio_before),
            ("transcripts", "", transcripts_before),
        ):
            old = f"SELECT id FROM {table} WHERE stored < ? {condition} LIMIT {_PURGED}"
            while self._database.rows(old, before):
                with self._database.transaction() as connection:
                    connection.execute(f"DELETE FROM {table} WHERE id IN ({old})", (before,))
                purged = True
                time.sleep(_PAUSE_S)
        if purged:
            self._database.rows("PRAGMA wal_checkpoint(TRUNCATE)")  # the log holds old pages too

    def copy_to(self, path: Path) -> None:
        self._database.copy_to(path)

    def _transcript(self, row: Any) -> StoredWords:
        transmission, t, iso, channel, text, radio_id, from_dispatcher, stored, has_audio = row
        with self._database.decoding(f"transcript {transmission}"):
            marks = tuple((start, end, kind) for start, end, kind in json.loads(stored))
        dispatcher, audio = bool(from_dispatcher), bool(has_audio)
        return StoredWords(transmission, t, iso, channel, text, radio_id, dispatcher, marks, audio)

    def _paged(self, columns: str, after: int, page: int) -> Iterator[Any]:
        query = f"SELECT id, {columns} WHERE id > ? ORDER BY id LIMIT {page}"
        while rows := self._database.rows(query, _bounded(after)):
            yield from rows
            after = rows[-1][0]


def _change_board(connection: sqlite3.Connection, changes: BoardChanges) -> None:
    for place, piece in changes.pieces.items():
        if piece is None:
            connection.execute("DELETE FROM board WHERE kind = ? AND key = ?", place)
        else:
            connection.execute(
                "INSERT INTO board VALUES (?1, ?2, ?3) "
                "ON CONFLICT (kind, key) DO UPDATE SET piece = ?3",
                (*place, piece),
            )


def _bounded(row: int) -> int:
    return max(0, min(row, _LAST_ID))  # SQLite's integers have 64 bits


def _insert(connection: sqlite3.Connection, record: StoredEntry) -> None:
    entry = record.entry
    if words := record.transcript:
        connection.execute(
            "INSERT INTO transcripts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (
                *(words.id, words.t, words.time, words.channel, words.text, words.radio_id),
                *(words.from_dispatcher, json.dumps(words.marks), entry.t),
            ),
        )
        if record.audio:
            connection.execute(
                "INSERT INTO audio VALUES (?, ?, ?)", (words.id, entry.t, record.audio)
            )
    placed = quotations.to_places(connection)
    row = connection.execute(
        "INSERT INTO entries (t, said, wall, who, key, fact) VALUES (?, ?, ?, ?, ?, ?)",
        (
            entry.t,
            entry.said,
            record.wall,
            entry.who,
            record.key,
            _FACT.dump_json(quotations.in_fact(entry.fact, placed)).decode(),
        ),
    ).lastrowid
    for line in record.lines:
        text = None if line.kind in QUOTING else line.text and placed(line.text)
        details = json.dumps(quotations.in_details(line.details, placed))
        connection.execute(
            "INSERT INTO lines VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (
                *(line.id, row, line.t, line.time, line.kind),
                *(line.type, line.unit, line.incident, text, details),
            ),
        )
