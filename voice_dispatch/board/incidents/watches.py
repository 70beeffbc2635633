"""Watches: urgent words stay before the dispatcher until they are put away, or grow stale."""

from dataclasses import replace
from typing import Literal

from voice_dispatch.board.memory.records import Watch
from voice_dispatch.board.memory.state import State

SAME_MATTER_S = 90  # within this, more of the same joins the card and does not chime again
KEPT_S = 600


def show(state: State, watch: Watch) -> None:
    """The line has no text: the board never holds a transmission's words."""
    if same := next((each for each in state.watches if _is_repeat(watch, each)), None):
        watch = replace(watch, id=same.id, repeats=same.repeats + 1)
    else:
        watch = replace(watch, id=state.new_id())
    state.watches.put(watch)
    details = {
        "watch": watch.id,
        "channel": watch.channel,
        "transmission": watch.transmission,
        "repeats": watch.repeats,
        "spoken": False if same else None,
    }
    state.say("watch", watch.type, "", watch.incident, watch.unit, details, t=watch.t)


def _is_repeat(new: Watch, old: Watch) -> bool:
    """Words from nobody known may be another unit's, and a card shows only its newest words."""
    alike = (new.type, new.incident, new.channel) == (old.type, old.incident, old.channel)
    same = new.unit is not None and new.unit == old.unit
    return alike and same and abs(new.t - old.t) <= SAME_MATTER_S


def expires(watch: Watch) -> float:
    return watch.shown + KEPT_S


def review(state: State, incident: int | None) -> None:
    for watch in state.watches.on(incident):
        if expires(watch) <= state.now:
            close(state, watch, "expired")


def close(state: State, watch: Watch, outcome: Literal["put_away", "expired"]) -> None:
    state.watches.drop(watch)
    text = "The watch has expired" if outcome == "expired" else "The watch is put away"
    details = {"watch": watch.id, "outcome": outcome}
    state.say("note", "watch_closed", text, watch.incident, watch.unit, details)
