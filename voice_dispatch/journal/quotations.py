"""A reason or a prompt may quote a transmission. Only the place of the words is stored with it.

So they are shown for as long as the transcript is kept, and are purged with it.
"""

import re
import sqlite3
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from voice_dispatch.board.entries import Fact, Heard
from voice_dispatch.journal.database import Database

Rewriting = Callable[[str], str]

_QUOTED = re.compile("(?<=“)[^“”]+?(?=…?”)")
_PLACE = re.compile("\ue000([0-9]{1,18}) ([0-9]{1,6}) ([0-9]{1,6})\ue000…?")  # a private character
_RECENT = 500  # transmissions; a prompt is long gone before so many more are heard


def to_places(connection: sqlite3.Connection) -> Rewriting:
    def place(quoted: re.Match[str]) -> str:
        found = connection.execute(
            "SELECT id, instr(text, ?1) FROM transcripts WHERE instr(text, ?1) AND "
            f"id > (SELECT max(id) FROM transcripts) - {_RECENT} ORDER BY id DESC LIMIT 1",
            (quoted[0],),
        ).fetchone()
        return f"\ue000{found[0]} {found[1]} {len(quoted[0])}\ue000" if found else quoted[0]

    return lambda text: _QUOTED.sub(place, text)


def to_words(database: Database) -> Rewriting:
    def words(place: re.Match[str]) -> str:
        query = "SELECT substr(text, ?2, ?3) FROM transcripts WHERE id = ?1"
        kept = database.value(query, *map(int, place.groups()))
        return f"{kept}{'…' * place[0].endswith('…')}" if kept else "…"

    return lambda text: _PLACE.sub(words, text)


def in_details(details: Mapping[str, Any], rewrite: Rewriting) -> dict[str, Any]:
    return {key: rewrite(each) if isinstance(each, str) else each for key, each in details.items()}


def in_fact(fact: Fact, rewrite: Rewriting) -> Fact:
    if not isinstance(fact, Heard):
        return fact
    events = (
        replace(e, doubt=e.doubt and rewrite(e.doubt), details=in_details(e.details, rewrite))
        for e in fact.events
    )
    return replace(fact, events=tuple(events))
