"""Doing again what a stored line says was done.

Nothing here decides: whether a thing was sure, whose it was and what it closed are in the lines.
Each function writes the records that the line stands for, and starts the rules that it started.
"""

from collections.abc import Callable
from dataclasses import replace

from voice_dispatch.board.desk.dispatching import digest
from voice_dispatch.board.entries import Dispatch, Heard, Paged
from voice_dispatch.board.incidents import (
    assignments,
    effects,
    fires,
    move_ups,
    open_emergencies,
    par,
    suggestions,
)
from voice_dispatch.board.incidents.consistency import EACH_UNIT, STATUS_DETAILS
from voice_dispatch.board.memory.records import (
    GOING,
    LEAVING,
    Assignment,
    Claim,
    Emergency,
    Incident,
    Logged,
    Subject,
    Suggestion,
)
from voice_dispatch.board.memory.state import State
from voice_dispatch.board.procedure import prompts, timers
from voice_dispatch.board.radio.provisional import PAGED
from voice_dispatch.board.rebuilding.retelling import Part, is_applied, said_details
from voice_dispatch.core.events import MESSAGES
from voice_dispatch.core.lines import Line

# As format 1 meant them. The board's own lists may change; these must not.
_ARRIVED = ("on_scene", "transporting", "at_hospital")
_REQUESTS = ("balance_of_assignment", "special_call", "crew_total_request")
# A suggestion's line does not say whether its words were sure, but these reasons come only then.
_REASONS_WHEN_SURE = ("heard clearly", " is not assigned to ", " is assigned to ")


def enact(state: State, part: Part) -> None:
    if isinstance(part.fact, Dispatch) and part.fact.incident and not part.notes("refused"):
        _open_for_cad(state, part, part.fact)
    _heard(state, part)
    for line in part.lines:
        if line.type == "dispatched":
            _dispatched(state, part, line)
        elif is_applied(line):
            _send(state, part)
            _applied(state, part, line)
        elif deed := _DEEDS.get(line.type or "" if line.kind == "note" else line.kind):
            deed(state, part, line)
        elif line.type in (*MESSAGES, "request"):
            _message(state, part, line)
    _send(state, part)
    _follow_news(state, part)


def claim_of(state: State, line: Line) -> Claim:
    incident, details = state.named(line.incident), line.details
    return Claim(
        type=line.type or "",
        unit=line.unit,
        incident=incident.id if incident else None,
        details=said_details(line),
        said=details.get("said", line.t),
        source=details.get("source", "radio"),
        transmission=details.get("transmission"),
        confidence=details.get("confidence", 1.0),
        runner_up=details.get("runner_up"),
    )


# Incidents


def _open_for_cad(state: State, part: Part, fact: Dispatch) -> None:
    """An incident with no unit yet has no line."""
    named = [line.incident for line in part.lines] + [x.details.get("into") for x in part.lines]
    if not state.named(fact.incident) and fact.incident not in named and not part.applied():
        _learn(state, part, Line(part.said, "note", incident=fact.incident))


def _learn(state: State, part: Part, line: Line) -> Incident:
    """The incident of a `dispatched` or `updated` line, with all that is known of it."""
    provisional = bool(line.details.get("provisional"))
    incident = state.named(line.incident)
    if incident is None:
        incident = assignments.open_incident(state, line.incident, line.t, provisional=provisional)
        part.opened.add(incident.id)
        prefix, _, number = incident.name.partition("-")
        if prefix in ("Air", "Desk") and number.isdecimal():
            state.numbered = max(state.numbered, int(number))
    cad = part.fact if isinstance(part.fact, Dispatch) else Dispatch()
    known = replace(
        incident,
        type=line.details.get("incident_type") or cad.type or incident.type,
        location=line.details.get("location") or cad.location or incident.location,
        cross_street=cad.cross_street or incident.cross_street,
        area=cad.area or incident.area,
        priority=cad.priority or incident.priority,
        scene_safety=cad.scene_safety or incident.scene_safety,
        closed=None,
        channels=incident.channels if incident.closed is None else {},
    )
    return incident if known == incident else state.incidents.put(known)


def _follow_news(state: State, part: Part) -> None:
    """CAD has said more of an incident, and sent nobody."""
    if isinstance(part.fact, Dispatch) and not part.notes("dispatched"):
        updated = (state.named(line.incident) for line in part.notes("updated"))
        for id in part.opened | {each.id for each in updated if each}:
            assignments.reconsider(state, id, part.said, opened=id in part.opened)


def _ended(state: State, part: Part, line: Line) -> None:
    if not (incident := state.named(line.incident)):
        return
    into = line.details.get("into")
    if line.text == f"{line.incident} is {into}":  # it takes CAD's number, and goes on
        state.incidents.put(replace(incident, name=str(into).strip(), provisional=False))
        part.opened.add(incident.id)
        return
    state.incidents.put(replace(incident, closed=state.now))
    timers.trigger(state, "closed", Subject(incident.id), state.now)
    for each in part.notes("released") if line.type == "dismissed" else ():
        own = state.assignments.get(incident.id, each.unit)
        earlier = own and state.assignments.get(own.before.incident, own.unit)
        if not (own and earlier) or earlier.incident == own.incident or earlier.silent:
            continue
        if own.acknowledged is None and state.incidents[earlier.incident].closed is None:
            state.assignments.put(replace(earlier, left=None))  # given back, with no line
            state.standings.put(own.before)


# Units


def _joins(part: Part, unit: str | None) -> bool:
    """Whether the unit puts itself on the incident, by a status of its own."""
    return part.change is not None and any(line.unit == unit for line in part.applied())


def _dispatched(state: State, part: Part, line: Line) -> None:
    incident, unit, details = _learn(state, part, line), line.unit or "", line.details
    own = Assignment(
        id=state.new_id(),
        incident=incident.id,
        unit=unit,
        dispatched=details.get("said", line.t),
        source=details.get("source", "cad"),
        before=state.standing(unit),
        message=digest(part.fact) if isinstance(part.fact, Dispatch) else "",
        by_station=state.is_station(unit) or _stands_for_station(state, part, unit),
        covers=details.get("replaces"),
    )
    assignments.set_status(state, unit, "dispatched", own.dispatched, incident.id, {})
    suggestions.follow_dispatch(state, own)
    state.assignments.put(own)
    state.logged.append(Logged("dispatched", unit, incident.id))
    replaced = ("replaced", Subject(incident.id, own.covers))
    if own.covers and isinstance(part.fact, Dispatch) and replaced not in part.owed:
        part.owed.append(replaced)


def _stands_for_station(state: State, part: Part, unit: str) -> bool:
    if isinstance(part.fact, Paged):
        tones = (t for t in state.agency.tones if t.sounds_like(part.fact.hz, part.fact.digits))
        return unit not in [state.callsign(name) for tone in tones for name in tone.units]
    heard = [each.claim for each in part.settled if part.notes("confirmed")]
    heard += [Claim(type=event.type, details=event.details, said=0) for event in part.events()]
    calls = [each for each in heard if each.type == "broadcast" and each.named("stations")]
    named = [state.callsign(name) for each in calls for name in each.named("units")]
    return bool(calls) and unit not in named and not _joins(part, unit)


def _send(state: State, part: Part) -> None:
    """Start the rules that wait until every unit of an alarm is on the board."""
    for event, subject in part.owed:
        timers.trigger(state, event, subject, part.said)
    part.owed.clear()
    sent = [line for line in part.notes("dispatched") if not _joins(part, line.unit)]
    if sent and (incident := state.named(sent[0].incident)):
        if isinstance(part.fact, Paged):
            state.set_mark(incident.id, PAGED, sent[0].t)
        units = [line.unit or "" for line in sent]
        assignments.start_rules(
            state, incident.id, units, sent[0].t, opened=incident.id in part.opened
        )


def _released(state: State, part: Part, line: Line) -> None:
    incident, why = state.named(line.incident), line.details.get("why")
    own = state.assignments.get(incident.id, line.unit) if incident else None
    if not own or own.left is not None or why == "command":  # then its status follows
        return
    if why == "reassigned":
        assignments.leave(state, own, part.said)
        if own.awaited or (_joins(part, own.unit) and own.arrived is None):
            timers.trigger(state, "diverted", Subject(own.incident, own.unit), part.said)
        return
    said = state.now if why == "released" else part.said
    assignments.take_off(
        state, replace(own, excused=own.excused or why != "replaced"), said, "", ""
    )
    if why in ("replaced", "swapped"):
        part.owed.append((why, Subject(own.incident, own.unit)))
    if why == "replaced" and isinstance(part.fact, Dispatch) and not part.notes("dispatched"):
        _cover(state, own.incident, state.callsign(part.fact.units[0]), own.unit)


def _cover(state: State, incident: int, unit: str, covered: str) -> None:
    own = state.assignments.get(incident, unit)
    if own and own.covers != covered != unit and state.assignments.get(incident, covered):
        state.assignments.put(replace(own, id=state.new_id(), covers=covered))


# What was said


def _heard(state: State, part: Part) -> None:
    """Some rules start when a thing is heard, before it changes the board."""
    applied = part.applied()
    if applied and not part.notes("confirmed"):
        claim = claim_of(state, applied[0])
        if part.notes("corrected") or not suggestions.pending(state, claim):
            timers.trigger(state, f"heard {claim.type}", claim.subject, claim.said)


def _applied(state: State, part: Part, line: Line) -> None:
    claim = claim_of(state, line)
    state.logged.append(Logged(claim.type, claim.unit, claim.incident))
    if line.kind == "status" and claim.unit:
        own, before = state.assignment(claim.unit), state.standing(claim.unit)
        _status(state, part, claim, claim.unit)
        move_ups.follow(state, own, before, claim)
        return
    if renewed := claim.details.get("renewed"):
        fires.forget_ends(state, claim.incident, (*fires.STOPS, "loss_stopped"))
    command = None
    if claim.type == "command_established":
        command = line.details.get("command") or state.command_name(claim.incident)
        if ended := state.mark(claim.incident, "command_terminated"):
            state.marks.drop(ended)
    if claim.type != "release":
        _mark(state, claim, command)
    effects.add_milestone(state, claim)
    timers.trigger(state, "fire_renewed" if renewed else claim.type, claim.subject, claim.said)
    if renewed:
        fires.run_clocks(state, claim.incident)
    if claim.type == "par":
        par.tick(state, claim)


def _mark(state: State, claim: Claim, words: str | None) -> None:
    each_unit = claim.type in EACH_UNIT
    state.set_mark(
        claim.incident, claim.type, claim.said, unit=claim.unit, each_unit=each_unit, words=words
    )


def _status(state: State, part: Part, claim: Claim, unit: str) -> None:
    for each in part.settled:  # what had been done about a suggestion that this overtakes
        refusal = each.claim.type in ("unable", "out_of_service") and claim.type in GOING
        misread = each.claim.type == claim.type and "address" in each.claim.details
        if each.unit == unit and (refusal or misread) and not part.notes("confirmed"):
            suggestions.take_back(state, each.id, each.incident)
    if claim.incident and claim.details.get("self_dispatch") and "replaces" in claim.details:
        _cover(state, claim.incident, unit, state.callsign(str(claim.details["replaces"])))
    standing, own = state.standing(unit), state.assignment(unit)
    since = standing.since if standing.status == claim.type else None
    kept = {key: claim.details[key] for key in STATUS_DETAILS if key in claim.details}
    stays_on = None if claim.type in LEAVING else claim.incident
    assignments.set_status(
        state, unit, claim.type, claim.said if since is None else since, stays_on, kept
    )
    if own and claim.type in LEAVING:
        assignments.leave(state, replace(own, excused=own.acknowledged is None), claim.said)
    elif own:
        crew = claim.details.get("crew")
        arrives = own.arrived is None and claim.type in _ARRIVED
        progress = replace(
            own,
            acknowledged=claim.said if own.acknowledged is None else own.acknowledged,
            arrived=claim.said if arrives else own.arrived,
            crew=crew if isinstance(crew, int) else own.crew,
        )
        state.assignments.put(progress)
    if since is None:
        timers.trigger(state, claim.type, claim.subject, claim.said)
    if claim.details.get("self_dispatch"):
        timers.trigger(state, "self_dispatch", claim.subject, claim.said)
    if claim.incident in part.opened:  # the unit has come upon it
        timers.trigger(state, "new_incident", Subject(claim.incident, unit), claim.said)
        timers.trigger(state, "opened", Subject(claim.incident, units=(unit,)), claim.said)


def _message(state: State, part: Part, line: Line) -> None:
    claim = claim_of(state, line)
    if line.type == "request":
        asked = [each for each in part.events() if each.type in _REQUESTS]
        asked.sort(key=lambda each: (each.unit, each.details) != (claim.unit, claim.details))
        claim = replace(claim, type=asked[0].type if asked else _REQUESTS[0])
    if line.type in ("negative_par", "partial_par"):
        par.fall_short(state, claim)
    _mark(state, claim, (line.text or "").removesuffix(" (unsure)"))
    timers.trigger(state, claim.type, claim.subject, claim.said)


def _suggested(state: State, part: Part, line: Line) -> None:
    claim, id, why = claim_of(state, line), line.details["suggestion"], line.details["why"]
    earlier = state.suggestions.get(id)
    if isinstance(part.fact, Heard):
        heard = [x.confidence for x in part.events() if round(x.confidence, 3) == claim.confidence]
        claim = replace(claim, command=part.fact.command, confidence=[*heard, claim.confidence][0])
    if earlier:
        claim = replace(claim, said=min(part.said, earlier.claim.said))
    suggestion = Suggestion(
        id=id,
        incident=claim.incident,
        unit=claim.unit,
        claim=claim,
        why=why,
        t=state.now,
        sure=claim.source != "radio" or any(each in why for each in _REASONS_WHEN_SURE),
        repeats=earlier.repeats + 1 if earlier else 0,
    )
    state.suggestions.put(suggestion)
    if not earlier:
        suggestions.follow_up(state, suggestion, f"heard {claim.type}")


def _settled(state: State, part: Part, line: Line) -> None:
    if suggestion := state.suggestions.get(line.details["suggestion"]):
        state.suggestions.drop(suggestion)
        part.settled.append(suggestion)
        if line.type in ("confirmed", "corrected"):
            part.said = suggestion.claim.said
        if line.type in ("rejected", "corrected"):
            suggestions.take_back(state, suggestion.id, suggestion.incident)


def _emergency(state: State, part: Part, line: Line) -> None:
    claim, id = claim_of(state, line), line.details["emergency"]
    earlier = state.emergencies.get(id)
    emergency = Emergency(
        id=id,
        incident=claim.incident,
        unit=line.unit,
        type=earlier.type if earlier else claim.type,
        t=earlier.t if earlier else line.t,
        sounded=state.now,
        channel=line.details.get("channel"),
        transmission=claim.transmission,
        transmissions=earlier.transmissions if earlier else (),
        radio_id=line.details.get("radio_id"),
        drill=bool(line.details.get("drill")),
        text=line.details.get("words"),
    )
    open_emergencies.update(state, emergency)
    _talk(state, part, line)
    timers.trigger(state, claim.type, Subject(claim.incident, line.unit), line.t)


def _talk(state: State, part: Part, line: Line) -> None:
    heard = line.details.get("transmission")
    if (known := state.emergencies.get(line.details.get("emergency"))) and heard:
        over = part.said if line.type == "emergency_over" else known.reported_over
        transmissions = tuple(dict.fromkeys((*known.transmissions, heard)))
        known = replace(known, unit=known.unit or line.unit, reported_over=over)
        state.emergencies.put(replace(known, transmissions=transmissions))


def _par_called(state: State, part: Part, line: Line) -> None:
    claim = claim_of(state, line)
    if claim.incident is not None:
        state.add_milestone(claim.incident, claim.type, claim.said, None, line.text or "")
        par.ask(state, claim.incident, claim.named("units"), claim.said, anew=True)


# The desk


def _acknowledged(state: State, part: Part, line: Line) -> None:
    if emergency := state.emergencies.get(line.details["emergency"]):
        # In a journal of format 1, to acknowledge one was to end it.
        pinned = bool(line.details.get("open"))
        state.emergencies.put(replace(emergency, acknowledged=True, pinned=pinned))


def _resolved(state: State, part: Part, line: Line) -> None:
    if emergency := state.emergencies.get(line.details["emergency"]):
        open_emergencies.resolve(state, emergency, line.details.get("said", line.t))


def _prompt_answered(state: State, part: Part, line: Line) -> None:
    prompt = state.prompts.get(line.details.get("prompt"))
    if prompt and line.type == "snoozed":
        prompts.snooze(state, prompt)
    elif prompt:
        state.prompts.drop(prompt)
    if line.type == "no_answer":
        subject = prompt.subject if prompt else Subject(claim_of(state, line).incident, line.unit)
        timers.trigger(state, "no_answer", subject, state.now)


def _incident_dispatcher(state: State, part: Part, line: Line) -> None:
    incident = claim_of(state, line).incident
    state.set_mark(incident, "incident_dispatcher", state.now)
    timers.trigger(state, "incident_dispatcher", Subject(incident), state.now)


def set_channels(state: State, line: Line) -> None:
    channels = {role: name for role, name in line.details.items() if role != "who"}
    if (incident := state.named(line.incident)) and incident.channels != channels:
        state.incidents.put(replace(incident, channels=channels))


_DEEDS: dict[str, Callable[[State, Part, Line], object]] = {
    "updated": _learn,
    "released": _released,
    "suggestion": _suggested,
    "emergency": _emergency,
    "acknowledged": _acknowledged,
    "emergency_talk": _talk,
    "emergency_over": _talk,
    "emergency_resolved": _resolved,
    "par_request": _par_called,
    "move_up_ended": lambda state, _, line: move_ups.end(state, line.unit or ""),
    "incident_dispatcher": _incident_dispatcher,
    "channels": lambda state, _, line: set_channels(state, line),
    **dict.fromkeys(("closed", "dismissed", "merged"), _ended),
    **dict.fromkeys(("confirmed", "corrected", "rejected", "expired"), _settled),
    **dict.fromkeys(("done", "withdrawn", "snoozed", "no_answer"), _prompt_answered),
}
