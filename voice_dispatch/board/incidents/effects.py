"""What a claim does to the board once it is accepted."""

from dataclasses import replace
from typing import Any

from voice_dispatch.board.incidents import (
    assignments,
    consistency,
    fires,
    move_ups,
    open_emergencies,
    par,
    stations,
    suggestions,
)
from voice_dispatch.board.memory.records import (
    ARRIVED,
    GOING,
    LEAVING,
    Assignment,
    Claim,
    Details,
    Logged,
    Subject,
)
from voice_dispatch.board.memory.state import State
from voice_dispatch.board.procedure import timers
from voice_dispatch.board.procedure.phrasing import claim_in_words, listed
from voice_dispatch.core.events import BENCHMARKS, STATUSES
from voice_dispatch.core.lines import Kind


def apply(state: State, claim: Claim, suggestion: int | None = None) -> None:
    """`suggestion` is the one that the dispatcher has just confirmed."""
    suggestions.overtake(state, claim)
    if claim.type in STATUSES and claim.unit:
        _status(state, claim, claim.unit, suggestion)
    elif claim.type == "release":
        _release(state, claim, suggestion)
    elif claim.type == open_emergencies.RESOLVE:
        emergency = state.emergencies.get(int(listed(claim.details.get("emergency")) or 0))
        if emergency and emergency.is_open:
            open_emergencies.resolve(state, emergency, claim.said)
    elif claim.type == "new_incident" and claim.unit:
        _new_incident(state, claim, claim.unit, suggestion)
    else:
        _mark(state, claim, suggestion)


def _log(state: State, kind: Kind, claim: Claim, suggestion: int | None) -> None:
    """A confirmed claim is logged when it is confirmed, with the time when it was said."""
    details: dict[str, Any] = {
        **claim.details,
        "source": claim.source,
        "transmission": claim.transmission,
        "change": state.origin,
        "station": claim.unit and state.station_of(claim.unit),
        "command": claim.command if kind == "benchmark" else None,
    }
    if suggestion:
        details |= {"suggestion": suggestion, "said": round(claim.said, 3)}
    text, t = claim_in_words(claim), None if suggestion else claim.said
    state.logged.append(Logged(claim.type, claim.unit, claim.incident))
    state.say(kind, claim.type, text, claim.incident, claim.unit, details, t=t)


def _mark(state: State, claim: Claim, suggestion: int | None) -> None:
    ended = state.mark(claim.incident, "command_terminated")
    command, renewed = None, fires.is_renewed(state, claim)
    previous = state.commander(claim.incident) if claim.type == "command_established" else None
    if previous and claim.unit not in (None, previous):
        claim = replace(claim, details={**claim.details, "previous": previous})
    if renewed:
        claim = replace(claim, details={**claim.details, "renewed": True})
        fires.forget_ends(state, claim.incident, (*fires.STOPS, "loss_stopped"))
    if claim.type == "command_established":
        command = claim.command or state.command_name(claim.incident)
        if ended:
            state.marks.drop(ended)
    state.set_mark(
        claim.incident,
        claim.type,
        claim.said,
        unit=claim.unit,
        each_unit=claim.type in consistency.EACH_UNIT,
        words=command,
    )
    _log(state, "benchmark" if claim.type in BENCHMARKS else "note", claim, suggestion)
    add_milestone(state, claim)
    timers.trigger(state, "fire_renewed" if renewed else claim.type, claim.subject, claim.said)
    if "previous" in claim.details:
        timers.trigger(state, "command_transfer", claim.subject, claim.said)
    if renewed or (ended and claim.type == "command_established"):
        fires.run_clocks(state, claim.incident)
    if claim.type == "par":
        par.tick(state, claim)


def add_milestone(state: State, claim: Claim) -> None:
    type = "command_transferred" if "previous" in claim.details else claim.type
    if type != "monitoring":
        state.add_milestone(claim.incident, type, claim.said, claim.unit, claim_in_words(claim))


def _status(state: State, claim: Claim, unit: str, suggestion: int | None) -> None:
    own = state.assignment(unit)
    if claim.type in GOING and (not own or claim.incident not in (None, own.incident)):
        own = _join(state, claim, unit) or own
    elif own and claim.details.get("self_dispatch"):
        own = _substitute(state, claim, own)
    standing = state.standing(unit)
    is_update = standing.status == claim.type and standing.since is not None
    known = standing.details if is_update else _unsaid(state, claim.type)
    if claim.type == "at_hospital" and "hospital" in standing.details:
        known = {**known, "hospital": standing.details["hospital"]}
    moved_up = move_ups.arrives(state, own, claim)
    claim = replace(
        claim, incident=own.incident if own else None, details={**known, **claim.details}
    )
    _log(state, "status", claim, suggestion)

    since = standing.since if is_update and standing.since is not None else claim.said
    kept = {key: claim.details[key] for key in consistency.STATUS_DETAILS if key in claim.details}
    stays_on = None if claim.type in LEAVING else claim.incident
    assignments.set_status(state, unit, claim.type, since, stays_on, kept)
    move_ups.follow(state, own, standing, claim)
    if own and moved_up and own.arrived is None:
        own = replace(own, arrived=claim.said)
    if own:
        _progress(state, own, claim)
        _answer_for_station(state, own, claim)
    if not is_update:
        timers.trigger(state, claim.type, claim.subject, claim.said)
    if claim.details.get("self_dispatch"):
        timers.trigger(state, "self_dispatch", claim.subject, claim.said)
    if own and moved_up and claim.type == "on_scene":  # and so free for that station's calls
        _status(state, replace(claim, type="in_quarters", details={}), unit, suggestion)
    if own and claim.type in LEAVING and (claim.type != "unable" or own.arrived is not None):
        _note_turning_back(state, own, claim)
        assignments.close_if_empty(state, own.incident)


def _note_turning_back(state: State, own: Assignment, claim: Claim) -> None:
    """The prompt for a cover keeps the call open. `out_of_service` has a rule of its own."""
    last = not state.assigned_to(own.incident) and not assignments.is_reached(state, own.incident)
    if last and claim.type in ("available", "in_quarters") and not claim.details.get("cancelled"):
        timers.trigger(state, "turned_back", claim.subject, claim.said)


def _unsaid(state: State, status: str) -> Details:
    unsaid = state.agency.unsaid
    if status == "responding" and unsaid.crew is not None:
        return {"crew": unsaid.crew}
    if status == "transporting" and unsaid.transport_code is not None:
        return {"code": unsaid.transport_code}
    return {}


def _progress(state: State, own: Assignment, claim: Claim) -> None:
    if claim.type in LEAVING:
        # It has answered, if only to say no, so nobody need chase it.
        assignments.leave(state, replace(own, excused=own.acknowledged is None), claim.said)
        return
    crew = claim.details.get("crew")
    state.assignments.put(
        replace(
            own,
            acknowledged=claim.said if own.acknowledged is None else own.acknowledged,
            arrived=claim.said if own.arrived is None and claim.type in ARRIVED else own.arrived,
            crew=crew if isinstance(crew, int) else own.crew,
        )
    )


def _answer_for_station(state: State, own: Assignment, claim: Claim) -> None:
    call = stations.call_of(state, own.unit)
    if call and call.incident == own.incident and claim.type in GOING:
        answered = state.assignments.get(own.incident, own.unit) or own
        if not answered.covers:
            state.assignments.put(replace(answered, id=state.new_id(), covers=call.unit))
        text = f"{own.unit} answers for {call.unit}"
        assignments.take_off(state, replace(call, excused=True), claim.said, "swapped", text)


def _join(state: State, claim: Claim, unit: str) -> Assignment | None:
    """Put a unit that was not dispatched on the incident that it says it is going to."""
    called = consistency.stands_in_for(state, unit)
    if called and claim.incident in (None, called.incident):
        own = assignments.assign(
            state, called.incident, unit, called.dispatched, called.source, covers=called.unit
        )
        assignments.note_dispatch(state, own.incident, unit, claim.said)
        if not state.is_station(called.unit):
            assignments.replace_unit(state, called, unit, claim.said, "swapped")
        return own
    turnout = stations.turnout_of(state, unit) if claim.type == "responding" else None
    incident = state.incidents.get(claim.incident or (turnout.incident if turnout else None))
    if not incident or incident.closed is not None:
        return None
    own = assignments.assign(state, incident.id, unit, claim.said, claim.source, of_itself=True)
    own = _substitute(state, claim, own)
    assignments.note_dispatch(state, incident.id, unit, claim.said)
    return own


def _substitute(state: State, claim: Claim, own: Assignment) -> Assignment:
    name = listed(claim.details.get("replaces"))
    old = state.assignments.get(own.incident, state.callsign(name)) if name else None
    if old and old.unit != own.unit:
        own = state.assignments.put(replace(own, id=state.new_id(), covers=old.unit))
        if old.left is None:
            assignments.cancel(state, old, claim.said, "cancelled")
    return own


def _release(state: State, claim: Claim, suggestion: int | None) -> None:
    leaving = consistency.released_by(state, claim)
    claim = replace(claim, details={**claim.details, "released": tuple(a.unit for a in leaving)})
    _log(state, "note", claim, suggestion)
    add_milestone(state, claim)
    timers.trigger(state, "release", claim.subject, claim.said)
    for own in leaving:
        said = max(claim.said, state.standing(own.unit).since or 0)
        details = {"why": "command", "change": state.origin}
        state.say("note", "released", f"{own.unit} is released", own.incident, own.unit, details)
        if claim.details.get("cancelled"):
            timers.trigger(state, "cancelled", Subject(own.incident, own.unit), said)
        move_ups.call_off(state, own)
        why: Details = {"sent_back": True} if move_ups.destination(state, own.incident) else {}
        if claim.details.get("cancelled"):
            why = {**why, "cancelled": True}
        freed = replace(claim, type="available", unit=own.unit, details=why, said=said)
        apply(state, freed, suggestion)


def _new_incident(state: State, claim: Claim, unit: str, suggestion: int | None) -> None:
    incident = assignments.open_incident(state, None, claim.said, provisional=True)
    nature, address = (listed(claim.details.get(key)) or None for key in ("nature", "address"))
    state.incidents.put(replace(incident, type=nature, location=address))
    assignments.assign(state, incident.id, unit, claim.said, claim.source, of_itself=True)
    assignments.note_dispatch(state, incident.id, unit, claim.said)
    there = replace(claim, type="on_scene", incident=incident.id, details={})
    apply(state, there, suggestion)
    timers.trigger(state, "new_incident", Subject(incident.id, unit), claim.said)
    timers.trigger(state, "opened", Subject(incident.id, units=(unit,)), claim.said)
