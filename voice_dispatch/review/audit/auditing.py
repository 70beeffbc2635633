"""An audit from end to end: find the clocks' offset, replay, and compare."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, closing, nullcontext
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, tzinfo
from pathlib import Path

import numpy as np

from voice_dispatch.agency.roster import Roster
from voice_dispatch.audio.call import Call
from voice_dispatch.audio.recordings import length
from voice_dispatch.board.entries import Setup
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.files.timestamps import DAY, HOUR
from voice_dispatch.core.lines import Line
from voice_dispatch.language.parser import Parser
from voice_dispatch.review.audit import cad, clock, folder, notebook
from voice_dispatch.review.audit.cad import CadResponse
from voice_dispatch.review.audit.clock import FARTHEST_S, Offset, Votes
from voice_dispatch.review.audit.coverage import Coverage
from voice_dispatch.review.audit.evidence import gather
from voice_dispatch.review.audit.findings import Tally
from voice_dispatch.review.audit.listening import listen
from voice_dispatch.review.audit.result import Audit
from voice_dispatch.review.replay.player import Listener
from voice_dispatch.review.replay.script import Cue, Script
from voice_dispatch.review.reports.cad_export import CadExport

Progress = Callable[[str, float], AbstractContextManager[Callable[[float], None]]]


@dataclass(frozen=True, slots=True)
class Hearing:
    """How the recordings are heard. Under another `name`, none counts as heard already."""

    name: str
    load: Callable[[Setup], Listener]


def _unseen(description: str, total: float) -> AbstractContextManager[Callable[[float], None]]:
    return nullcontext(lambda done: None)


def run_audit(
    radio: Script,
    export: CadExport,
    source: Path,
    out: Path,
    hearing: Hearing,
    *,
    zone: tzinfo | None = None,
    offset: Offset | None = None,
    progress: Progress = _unseen,
    problems: Sequence[str] = (),
) -> Audit:
    """`source` names the export. `out` is the audit's folder, which may hold an earlier run.

    `problems` are those met in finding the recordings.
    """
    if np.isnan(export.responses.day).all():
        raise InputError(f"{source}: its times have no dates; name them with --column date=NAME")
    coverage = Coverage(_stretch(cue, radio.origin) for cue in radio.cues)
    shift, reach = (offset.seconds, 0) if offset else (0, FARTHEST_S)
    first, last = coverage.first + shift - reach - HOUR, coverage.last + shift + reach + HOUR
    rows = cad.responses_between(export.responses, first, last, zone)
    if not rows:
        raise InputError(_apart(source, export, coverage, zone))
    setup, callsigns = cad.with_units(radio.setup, {each.unit for each in rows})
    responses = cad.each_once(replace(each, unit=callsigns[each.unit]) for each in rows)
    repeated = len(rows) - len(responses)
    radio = replace(radio, setup=setup)
    parser = Parser(Roster(setup.roster), setup.agency)

    met = list(problems)

    def recorded(offset: Offset) -> list[CadResponse]:
        moved = (each.earlier_by(offset.seconds) for each in responses)
        return [
            each
            for each in moved
            if coverage.holds(each.dispatched) or coverage.holds(each.en_route or 0)
        ]

    with notebook.opened(folder.claim(out)) as database:
        heard_by = (hearing.name, setup.agency.model_dump_json(), setup.roster)
        book = notebook.Notebook(
            database, radio.cues, lambda: hearing.load(setup), parser, heard_by
        )

        def lines(description: str, offset: Offset) -> Iterator[Line]:
            played = listen(radio, recorded(offset), book, met.append)
            with closing(played), progress(description, radio.length or 1) as advance:
                for line in played:
                    advance(max(0, line.t))
                    yield line

        if offset is None:
            votes = Votes(responses)
            for line in lines("Comparing the clocks", Offset()):
                for unit, status in _reports(line, parser):
                    votes.add(unit, status, radio.origin + line.t)
                if votes.enough:
                    break
            offset = votes.offset()
        if not (judged := recorded(offset)):
            raise InputError(_apart(source, export, coverage, zone))
        tally = Tally(judged, radio.origin, parser)
        for line in lines("Listening", offset):
            tally.add(line)
        evidence = gather(tally, book, parser, radio.origin)
    return Audit(
        source=source.name,
        radio=radio,
        zone=zone,
        offset=offset,
        coverage=coverage,
        findings=tally.findings,
        evidence=evidence,
        not_recorded=len(export.responses) - repeated - len(judged),
        repeated_rows=repeated,
        stray_check_backs=len(tally.stray_check_backs),
        callsigns={n: c for n, c in callsigns.items() if n != c},
        export=export,
        problems=list(dict.fromkeys(met)),  # some recordings are played twice
    )


def _stretch(cue: Cue, origin: float) -> tuple[float, float]:
    call = cue.what if isinstance(cue.what, Call) else Call("", notebook.file_of(cue), 0)
    return origin + cue.t, origin + cue.t + length(call) + call.gaps


def _reports(line: Line, parser: Parser) -> Iterator[tuple[str, str]]:
    """Who reported what. The words count too, since a board on the wrong clock drops some."""
    if line.kind in ("status", "suggestion") and line.details.get("source") == "radio":
        yield line.unit or "", line.type or ""
    for event in parser.read(line.text or "").events if line.kind == "heard" else ():
        sent = event.details.get("units") if event.type == "broadcast" else None
        if isinstance(sent, tuple):
            yield from ((unit, clock.DISPATCHED) for unit in sent)
        else:
            yield event.unit or "", event.type


def _apart(source: Path, export: CadExport, coverage: Coverage, zone: tzinfo | None) -> str:
    heard = [datetime.fromtimestamp(t, zone) for t in (coverage.first, coverage.last)]
    rows = export.responses
    written = rows.day * DAY + rows.clock
    sent = [
        datetime(1970, 1, 1) + timedelta(seconds=t)
        for t in (np.nanmin(written), np.nanmax(written))
    ]
    return (
        f"{source}: does not overlap the recordings: it runs {_span(sent)}, and they run "
        f"{_span(heard)}; export the same days, or give --dates, --zone or --offset"
    )


def _span(ends: Sequence[datetime]) -> str:
    return "from {:%Y-%m-%d %H:%M} to {:%Y-%m-%d %H:%M}".format(*ends)
