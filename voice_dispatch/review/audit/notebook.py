"""What an audit has heard so far. It is on disk, so that memory stays flat and a run resumes."""

import hashlib
import json
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, fields, replace
from functools import cached_property
from pathlib import Path

import numpy as np
from pydantic import TypeAdapter

from voice_dispatch.audio.call import Button, Call, Page, Transmission
from voice_dispatch.audio.cutting import Piece
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.events import Expected
from voice_dispatch.core.lines import Line
from voice_dispatch.language.parser import Parser
from voice_dispatch.language.reading import Reading
from voice_dispatch.review.replay.moments import OnProblem, pieces_of
from voice_dispatch.review.replay.player import Listener
from voice_dispatch.review.replay.script import Cue

_DIGITS = 4  # of a time, by which a line and its sound find each other
_SCHEMA = """
PRAGMA journal_mode = WAL;
PRAGMA synchronous = NORMAL;
CREATE TABLE IF NOT EXISTS pieces (
    run TEXT, recording TEXT, number INTEGER, piece BLOB, PRIMARY KEY (run, recording, number)
);
CREATE INDEX IF NOT EXISTS pieces_of_any_run ON pieces (recording, number);
CREATE TABLE IF NOT EXISTS cut (
    run TEXT, recording TEXT, pieces INTEGER, PRIMARY KEY (run, recording)
);
CREATE TEMP TABLE heard (t REAL, channel TEXT, text TEXT);
CREATE INDEX heard_by_time ON heard (t);
CREATE TEMP TABLE sources (t REAL, channel TEXT, cue INTEGER, start REAL, PRIMARY KEY (t, channel));
"""


@dataclass(frozen=True, slots=True)
class Said:
    """A transmission, and where to find its sound."""

    t: float
    channel: str
    text: str
    cue: int | None  # its recording's place among the cues
    start: float | None


@dataclass(frozen=True, slots=True)
class _Read:
    start: float
    samples: int
    radio_id: str | None
    reading: Reading
    context: str = ""  # see `Notebook._context`


@dataclass(frozen=True, slots=True, eq=False)
class _Noted(Transmission):
    """One with a place in the notebook. If it has been read already, it needs no sound."""

    recording: str = ""
    number: int = 0
    reading: Reading | None = None


_STORED: TypeAdapter[_Read | Page | Button] = TypeAdapter(_Read | Page | Button)


class Notebook:
    """Stands between the replay and the recogniser, which it loads only for what is new."""

    def __init__(
        self,
        database: sqlite3.Connection,
        recordings: Sequence[Cue],
        load: Callable[[], Listener],
        parser: Parser,
        hearing: object,
    ) -> None:
        """`hearing` is all that a reading depends on, beside its recording and the board."""
        self._database = database
        self._places = {id(cue): place for place, cue in enumerate(recordings)}
        self._load = load
        self._parser = parser
        self._hearing = _digest(hearing)
        self._run = ""

    def begin(self, board: object) -> None:
        """`board` is all that the board will be told, beside the radio."""
        self._run = _digest(self._hearing, board)
        self._database.executescript("DELETE FROM heard; DELETE FROM sources;")

    def cut(self, cue: Cue, if_cut_short: OnProblem | None) -> Iterator[Piece]:
        recording = _identity(cue)
        key = (self._run, recording)
        where = "WHERE run = ? AND recording = ?"
        rows = self._database.execute(f"SELECT piece FROM pieces {where} ORDER BY number", key)
        stored = [_piece(row) for (row,) in rows]
        whole = self._database.execute(f"SELECT pieces FROM cut {where}", key).fetchone()
        known = whole == (len(stored),)
        number = -1
        for number, piece in enumerate(stored if known else pieces_of(cue, if_cut_short)):
            if isinstance(piece, Transmission):
                t = round(cue.t + piece.start, _DIGITS)
                source = (t, cue.channel, self._places[id(cue)], piece.start)
                self._database.execute("REPLACE INTO sources VALUES (?, ?, ?, ?)", source)
                if not known:
                    own = {field.name: getattr(piece, field.name) for field in fields(piece)}
                    piece = _Noted(**own, recording=recording, number=number)
            elif not known:
                self._store(recording, number, piece)
            yield piece
        self._database.execute("REPLACE INTO cut VALUES (?, ?, ?)", (*key, number + 1))

    def hear(self, transmissions: Sequence[Transmission], expected: Expected) -> list[Reading]:
        noted = [each for each in transmissions if isinstance(each, _Noted)]
        readings = {each: each.reading for each in noted if each.reading}
        new = [each for each in noted if each not in readings]
        readings |= {each: known for each in new if (known := self._of_any_run(each, expected))}
        if unheard := [each for each in new if each not in readings]:
            readings.update(zip(unheard, self._recogniser.hear(unheard, expected), strict=True))
        for each in new:
            context = self._context(readings[each], expected)
            read = _Read(each.start, len(each.samples), each.radio_id, readings[each], context)
            self._store(each.recording, each.number, read)
        if new:
            self._database.commit()
        return [readings[each] for each in noted]

    def note(self, heard: Line) -> None:
        row = (round(heard.t, _DIGITS), heard.details["channel"], heard.text)
        self._database.execute("INSERT INTO heard VALUES (?, ?, ?)", row)

    def said_between(self, first: float, last: float) -> list[Said]:
        """With those in which no words were made out: a miss may well be one of them."""
        query = """
            SELECT t, channel, text, cue, start FROM heard LEFT JOIN sources USING (t, channel)
            WHERE t BETWEEN :first AND :last
            UNION ALL
            SELECT t, channel, '', cue, start FROM sources LEFT JOIN heard USING (t, channel)
            WHERE t BETWEEN :first AND :last AND text IS NULL
            ORDER BY t
        """
        rows = self._database.execute(query, {"first": first, "last": last})
        return [Said(*row) for row in rows]

    @cached_property
    def _recogniser(self) -> Listener:
        return self._load()

    def _of_any_run(self, noted: _Noted, expected: Expected) -> Reading | None:
        """Setting the clocks right changes the board, but seldom what is made of a transmission."""
        query = "SELECT piece FROM pieces WHERE recording = ? AND number = ?"
        for (row,) in self._database.execute(query, (noted.recording, noted.number)).fetchall():
            read = _STORED.validate_json(row)
            if isinstance(read, _Read) and read.context == self._context(read.reading, expected):
                return read.reading
        return None

    def _context(self, reading: Reading, expected: Expected) -> str:
        """What the board lends a reading: its words' meaning, and units from off the roster."""
        visitors = sorted(unit for unit in expected.assigned if not self._parser.roster.find(unit))
        return _digest(self._hearing, self._parser.read(reading.text, expected), visitors)

    def _store(self, recording: str, number: int, piece: _Read | Page | Button) -> None:
        row = (self._run, recording, number, _STORED.dump_json(piece))
        self._database.execute("REPLACE INTO pieces VALUES (?, ?, ?, ?)", row)


@contextmanager
def opened(path: Path) -> Iterator[sqlite3.Connection]:
    database = sqlite3.connect(path)
    try:
        database.executescript(_SCHEMA)
        yield database
        database.commit()
    except sqlite3.DatabaseError as error:
        advice = "if no other audit is using it and the disk has room, delete it"
        raise InputError(f"{path}: {error}; {advice}") from error
    finally:
        database.close()


def file_of(cue: Cue) -> Path | None:
    audio = cue.what.audio if isinstance(cue.what, Call) else cue.what
    return audio if isinstance(audio, Path) else None


def _digest(*facts: object) -> str:
    return hashlib.sha256(repr(facts).encode(errors="replace")).hexdigest()[:16]


def _identity(cue: Cue) -> str:
    """It changes if the file does, or the part of it that another copy holds."""
    what, path, size = cue.what, file_of(cue), None
    with suppress(OSError):  # reported when it is cut
        size = path and path.stat().st_size
    parts = repr(replace(what, name="", audio=None)) if isinstance(what, Call) else None
    return json.dumps([path and str(path.resolve()), size, cue.channel, parts])


def _piece(row: bytes) -> Piece:
    stored = _STORED.validate_json(row)
    if not isinstance(stored, _Read):
        return stored
    silence = np.broadcast_to(np.float32(0), stored.samples)
    return _Noted(silence, stored.start, stored.radio_id, reading=stored.reading)
