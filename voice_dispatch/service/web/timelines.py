"""An incident's whole story: its own lines, and the radio traffic that belongs to it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import takewhile
from math import inf

from voice_dispatch.board.desk.actions import CHANNEL_ROLES
from voice_dispatch.board.memory.records import LEAVING
from voice_dispatch.core.lines import Line
from voice_dispatch.journal.items import StoredWords
from voice_dispatch.journal.journal import Journal
from voice_dispatch.language.parser import Parser
from voice_dispatch.service.web.speakers import units_in

VOICED_BEFORE_S = 60  # the voice may send a unit this long before CAD's message comes
READ_BACK_S = 20  # and the dispatcher repeats its last status this long after
_LINES_AROUND = 200  # more than are written in either time


@dataclass(frozen=True, slots=True)
class Story:
    id: str
    lines: list[Line]
    transmissions: list[StoredWords]  # of its `heard` lines, but for those that are purged
    undone: set[int]  # the changes that were taken back


@dataclass(slots=True)
class _Tie:
    """A time during which a unit, a channel or a command's name was the incident's."""

    name: str
    since: float
    until: float = inf


def story_of(incident: str, journal: Journal, parser: Parser) -> Story | None:
    if not (span := journal.lookback.span_of(incident)):
        return None
    around = journal.lines(max(0, span.first - _LINES_AROUND))
    lines = list(takewhile(lambda line: span.open or line.id <= span.last + _LINES_AROUND, around))
    own = {x.id: x for x in lines if x.incident in span.names and span.first <= x.id <= span.last}
    undone = {line.details["change"] for line in lines if line.type == "undone"}
    ties = list(_ties(x for x in own.values() if x.details.get("change") not in undone))
    cited = {line.details.get("transmission") for line in own.values()}
    transmissions = []
    for line in (each for each in lines if each.kind == "heard"):
        id = line.details["transmission"]
        held = {tie.name for tie in ties if tie.since <= line.t <= tie.until}
        words = journal.transcript(id) if held or id in cited else None
        spoken = (words.text if words else "").casefold()
        if (
            id in cited
            or line.details.get("channel") in held
            or (words and held & units_in(words, parser))
            or any(name in spoken for name in held if name.endswith(" command"))
        ):
            own[line.id] = line
            transmissions += [words] if words else []
    in_order = sorted(own.values(), key=lambda line: (line.t, line.id))  # late entries too
    return Story(span.name, in_order, transmissions, undone)


def _ties(lines: Iterable[Line]) -> Iterator[_Tie]:
    """Each is given when it begins, and ended when a later line says so."""
    running: dict[str, _Tie] = {}
    for line in lines:
        begun: list[_Tie] = []
        if line.unit and line.type in ("dispatched", "returned"):
            begun = [_Tie(line.unit, line.t - VOICED_BEFORE_S)]
        elif line.kind == "channels":
            begun = [_Tie(name, line.t) for r in CHANNEL_ROLES if (name := line.details.get(r))]
        elif line.kind == "benchmark" and (command := line.details.get("command")):
            begun = [_Tie(f"{command.casefold().removesuffix(' command')} command", line.t)]
        for tie in begun:
            if running.setdefault(tie.name, tie) is tie:
                yield tie
        leaves = line.type == "released" or (line.kind == "status" and line.type in LEAVING)
        ended = [*running] if line.type in ("closed", "dismissed") else [line.unit] * leaves
        for name in ended:
            if name in running:
                running.pop(name).until = line.t + READ_BACK_S
