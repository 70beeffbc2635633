"""The recordings and CAD's dispatches, played together with nobody at the desk."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import replace

from voice_dispatch.board.entries import Desk, Tick
from voice_dispatch.core.lines import Line
from voice_dispatch.journal.database import Database
from voice_dispatch.journal.items import Item
from voice_dispatch.journal.journal import Journal
from voice_dispatch.review.audit import cad
from voice_dispatch.review.audit.cad import CadResponse
from voice_dispatch.review.audit.notebook import Notebook
from voice_dispatch.review.replay.moments import Moment, OnProblem, moments
from voice_dispatch.review.replay.player import Player
from voice_dispatch.review.replay.script import Cue, Script

RUN_ON_S = 900  # after the last cue, for the last check-backs to fall due
RESOLVED_AFTER_S = 600  # an emergency left open would take in every later one
_LULL_S = 60  # after so long a silence, what has been said is heard without waiting for more


class _Unkept(Journal):
    """A month's journal would fill memory, and nothing reads it."""

    def write(self, items: Iterable[Item]) -> None:
        pass


def listen(
    radio: Script, responses: Sequence[CadResponse], notebook: Notebook, on_problem: OnProblem
) -> Generator[Line, None, None]:
    """Each line, on the clock of `radio`."""
    notebook.begin(responses)
    from_cad = cad.cues(responses, radio.origin, "the export")
    cues = sorted([*from_cad, *radio.cues], key=lambda cue: cue.t)
    # The board's clock begins at nothing, and the first dispatch may come before any recording.
    lead = -min(0.0, cues[0].t)
    script = replace(radio, cues=tuple(cues), tolerant=True)
    played = replace(script, origin=radio.origin - lead, until=cues[-1].t + lead + RUN_ON_S)
    unresolved: deque[tuple[float, int]] = deque()

    def course() -> Iterator[Moment]:
        last = 0.0
        for moment in moments(script, on_problem, notebook.cut):
            t = moment.t + lead
            if t > last + _LULL_S:
                yield Moment(last, Cue(last, Tick(), ""))
            while unresolved and unresolved[0][0] <= t:
                due, emergency = unresolved.popleft()
                fact = Desk(action="resolve_emergency", target=emergency)
                yield Moment(due, Cue(due, fact, "the audit"))
            yield replace(moment, t=(last := t))

    with _Unkept(Database(None, readonly=False)) as journal:
        for line in Player(played, journal, notebook, None).play(course(), on_problem):
            emergency = line.details.get("emergency") if line.kind == "emergency" else None
            if emergency and all(emergency != known for _, known in unresolved):
                unresolved.append((line.t + RESOLVED_AFTER_S, emergency))
            line = replace(line, t=line.t - lead)
            if line.kind == "heard":
                notebook.note(line)
            yield line
