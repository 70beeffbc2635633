"""The dispatcher's actions.

Each is planned before it is done. Planning only reads the board, and raises InputError for an
action that makes no sense, so the same code checks an action and carries it out.
"""

from collections.abc import Callable
from dataclasses import replace

from voice_dispatch.board.desk import confirmations, dismissal, following
from voice_dispatch.board.desk.confirmations import Plan
from voice_dispatch.board.desk.lookup import (
    assignment_of,
    incident_of,
    known_incident,
    known_unit,
    pick,
)
from voice_dispatch.board.entries import Desk
from voice_dispatch.board.incidents import (
    assignments,
    gate,
    messages,
    open_emergencies,
    undo,
    watches,
)
from voice_dispatch.board.memory.records import Claim, Prompt, Subject
from voice_dispatch.board.memory.state import State
from voice_dispatch.board.procedure import channels, prompts, timers
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.files.documents import did_you_mean

ACTIONS = {
    "confirm": "Apply a suggestion.",
    "reject": "Discard a suggestion.",
    "runner_up": "Apply a suggestion to the next likeliest unit.",
    "correct": "Apply a suggestion with another unit, type or incident.",
    "undo": "Take back a change, and all that followed from it.",
    "done": "Take down a prompt that has been acted on.",
    "no_answer": "A unit's station does not answer the phone.",
    "snooze": "Hide a prompt for a minute, then give it again.",
    "acknowledge": "Silence an emergency's alarm.",
    "raise_emergency": "Raise one by hand; `type` is `mayday` unless it says `emergency_traffic`.",
    "resolve_emergency": "End an open emergency, and its reminders.",
    "call_par": "Start a PAR of the units at the scene.",
    "release": "Release a unit; or, with no `unit`, all but an ambulance that has a patient.",
    "end_move_up": "Call a unit at its own station again.",
    "put_away": "Take down a watch that has been looked at.",
    "dismiss": "Remove a provisional incident.",
    "cancel_unit": "Take a unit off its incident, and end its timers.",
    "close_incident": "Close an incident, free its units and channels, and end its timers.",
    "assign_incident_dispatcher": "Give an incident a dispatcher of its own.",
    "assign_channel": "Give an incident the channel in `text`; `type` is its role.",
    "stop_elapsed_time": "End an incident's elapsed times, at Command's request.",
    "refusal": "Log that a unit or an agency refuses to respond.",
    "note": "Add `text` to an incident's history.",
}
CHANNEL_ROLES = ("command", "tactical", "air_to_ground")
PHONED = "call_station"  # the prompt that `no_answer` answers


def plan(state: State, desk: Desk) -> Plan:
    if desk.action not in ACTIONS:
        raise InputError(f"unknown action '{desk.action}'{did_you_mean(desk.action, ACTIONS)}")
    return _PLANS[desk.action](state, desk)


def _prompt(state: State, desk: Desk) -> Prompt:
    return pick(state, desk, state.prompts, "prompt")


def _text(desk: Desk) -> str:
    if not (text := " ".join((desk.text or "").split())):
        raise InputError(f"'{desk.action}' needs a text")
    return text


def _undo(state: State, desk: Desk) -> Plan:
    unit = desk.unit and known_unit(state, desk.unit)
    incident = desk.incident and known_incident(state, desk.incident).id
    changes = [
        each
        for each in (undo.on_the_board(state) if desk.target is None else state.changes)
        if desk.target in (None, each.id)
        and (not unit or any(line.unit == unit for line in each.logged))
        and (not incident or any(line.incident == incident for line in each.logged))
    ]
    if change := undo.newest(state, changes):
        return lambda: undo.undo(state, change)
    if changes and changes[-1].sealed:
        raise InputError(f"'{changes[-1].words}' cannot be undone: CAD has sent it too")
    if changes:
        raise InputError(f"'{changes[-1].words}' cannot be undone: later changes rest on it")
    raise InputError("there is nothing to undo")


def _done(state: State, desk: Desk) -> Plan:
    prompt = _prompt(state, desk)
    return lambda: prompts.close(state, prompt, "done")


def _snooze(state: State, desk: Desk) -> Plan:
    prompt = _prompt(state, desk)
    return lambda: prompts.snooze(state, prompt)


def _no_answer(state: State, desk: Desk) -> Plan:
    """The dispatcher may have phoned before being prompted to."""
    phoned = [each for each in state.prompts if each.type == PHONED]
    unit = desk.unit and known_unit(state, desk.unit)
    prompt = None
    if unit and desk.target is None and all(each.unit != unit for each in phoned):
        subject = Subject(assignment_of(state, desk).incident, unit)
    else:
        prompt = pick(state, desk, phoned, "call to a station")
        subject = prompt.subject

    def do() -> None:
        if prompt:
            state.prompts.drop(prompt)
        text = f"No answer on the phone for {subject.unit}"
        details = {"prompt": prompt and prompt.id}
        state.say("note", "no_answer", text, subject.incident, subject.unit, details)
        timers.trigger(state, "no_answer", subject, state.now)

    return do


def _acknowledge(state: State, desk: Desk) -> Plan:
    emergency = pick(state, desk, open_emergencies.sounding(state), "emergency")
    return lambda: open_emergencies.acknowledge(state, emergency)


def _put_away(state: State, desk: Desk) -> Plan:
    watch = pick(state, desk, state.watches, "watch")
    return lambda: watches.close(state, watch, "put_away")


def _dismiss(state: State, desk: Desk) -> Plan:
    incident = incident_of(state, desk, provisional=True)

    def do() -> None:
        with undo.change(state, f"Dismissal of {incident.name}"):
            dismissal.dismiss(state, incident)

    return do


def _close_incident(state: State, desk: Desk) -> Plan:
    incident = incident_of(state, desk)

    def do() -> None:
        with undo.change(state, f"Closing of {incident.name}"):
            for prompt in state.prompts.on(incident.id):
                prompts.close(state, prompt, "withdrawn")
            assignments.close(state, incident.id, "closed", "by the dispatcher")

    return do


def _cancel_unit(state: State, desk: Desk) -> Plan:
    own = assignment_of(state, desk)

    def do() -> None:
        with undo.change(state, f"Cancellation of {own.unit}"):
            assignments.cancel(state, own, state.now, "cancelled")
            assignments.close_if_empty(state, own.incident)

    return do


def _assign_incident_dispatcher(state: State, desk: Desk) -> Plan:
    incident, event = incident_of(state, desk), "incident_dispatcher"

    def do() -> None:
        if not state.mark(incident.id, event):
            text = "An incident dispatcher is assigned"
            with undo.change(state, text):
                state.set_mark(incident.id, event, state.now)
                state.say("note", event, text, incident.id, details={"change": state.origin})
                timers.trigger(state, event, Subject(incident.id), state.now)

    return do


def _assign_channel(state: State, desk: Desk) -> Plan:
    incident, channel, role = incident_of(state, desk), _text(desk), desk.type or CHANNEL_ROLES[0]
    if role not in CHANNEL_ROLES:
        raise InputError(f"a channel's type is one of {', '.join(CHANNEL_ROLES)}, not '{role}'")

    def do() -> None:
        with undo.change(state, f"{channel} for {incident.name}"):
            channels.set_channels(state, incident, {role: channel})

    return do


def _claim(state: State, type: str, incident: int | None) -> Claim:
    return Claim(type=type, incident=incident, said=state.now, source="desk")


def _stop_elapsed_time(state: State, desk: Desk) -> Plan:
    claim = _claim(state, "discontinue_elapsed_time", incident_of(state, desk).id)
    return lambda: None if gate.is_old_news(state, claim) else gate.accept(state, claim)


def _whereabouts(state: State, desk: Desk) -> tuple[int | None, str | None]:
    """The incident and unit of something that may have neither."""
    unit = known_unit(state, desk.unit, mutual_aid=True) if desk.unit else None
    if desk.incident:
        return known_incident(state, desk.incident).id, unit
    return state.standing(unit).incident if unit else None, unit


def _refusal(state: State, desk: Desk) -> Plan:
    incident, unit = _whereabouts(state, desk)
    details = {"reason": _text(desk)} if desk.text else {}
    claim = replace(_claim(state, "refusal", incident), unit=unit, details=details)
    return lambda: messages.note(state, claim)


def _note(state: State, desk: Desk) -> Plan:
    text, (incident, unit) = _text(desk), _whereabouts(state, desk)
    return lambda: state.say("note", "remark", text, incident, unit, {"source": "desk"})


_PLANS: dict[str, Callable[[State, Desk], Plan]] = {
    "confirm": confirmations.confirm,
    "reject": confirmations.reject,
    "runner_up": confirmations.runner_up,
    "correct": confirmations.correct,
    "undo": _undo,
    "done": _done,
    "no_answer": _no_answer,
    "snooze": _snooze,
    "acknowledge": _acknowledge,
    "raise_emergency": following.raise_emergency,
    "resolve_emergency": following.resolve_emergency,
    "call_par": following.call_par,
    "release": following.release,
    "end_move_up": following.end_move_up,
    "put_away": _put_away,
    "dismiss": _dismiss,
    "cancel_unit": _cancel_unit,
    "close_incident": _close_incident,
    "assign_incident_dispatcher": _assign_incident_dispatcher,
    "assign_channel": _assign_channel,
    "stop_elapsed_time": _stop_elapsed_time,
    "refusal": _refusal,
    "note": _note,
}
