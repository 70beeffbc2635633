"""Claims that wait for the dispatcher. A suggestion stops no timer."""

from dataclasses import replace

from voice_dispatch.board.memory.records import ARRIVED, GOING, Assignment, Claim, Suggestion
from voice_dispatch.board.memory.state import HEARD_THERE, State
from voice_dispatch.board.procedure import prompts, timers
from voice_dispatch.board.procedure.phrasing import claim_in_words
from voice_dispatch.core.events import STATUSES

STALE_S = 600  # past this, the unit has moved on and the dispatcher no longer recalls the words
EARLY_S = 120  # how long before CAD's message a unit may have heard its dispatch and answered
MOST_SUGGESTIONS = 200  # nobody works through more; the oldest give way

_NOT_GOING = ("unable", "out_of_service")


def pending(state: State, claim: Claim) -> Suggestion | None:
    """The suggestion of which `claim` is a repeat."""
    waiting = (
        state.suggestions.of(claim.unit) if claim.unit else state.suggestions.on(claim.incident)
    )
    return next((each for each in waiting if _identity(each.claim) == _identity(claim)), None)


def _identity(claim: Claim) -> tuple[object, ...]:
    # Two releases or two new incidents are the same only if they name the same things.
    named = [claim.details.get(key) for key in ("released", "held", "units", "emergency")]
    return claim.type, claim.unit, claim.incident, named, claim.incident is None and claim.command


def suggest(state: State, claim: Claim, why: str, *, sure: bool) -> None:
    earlier = pending(state, claim)
    if earlier:
        # The first saying is when it happened; the latest is the one to listen to.
        details = {**earlier.claim.details, **claim.details}
        claim = replace(claim, said=min(claim.said, earlier.claim.said), details=details)
    suggestion = Suggestion(
        id=earlier.id if earlier else state.new_id(),
        incident=claim.incident,
        unit=claim.unit,
        claim=claim,
        why=why,
        t=state.now,
        sure=sure,
        repeats=earlier.repeats + 1 if earlier else 0,
    )
    state.suggestions.put(suggestion)
    if earlier and earlier.claim.details == claim.details:
        return
    shown = {
        **claim.details,
        "suggestion": suggestion.id,
        "why": why,
        "confidence": round(claim.confidence, 3),
        "runner_up": claim.runner_up,
        "transmission": claim.transmission,
        "source": claim.source,
    }
    text, t = claim_in_words(claim), None if earlier else claim.said
    state.say("suggestion", claim.type, text, claim.incident, claim.unit, shown, t=t)
    if not earlier:
        follow_up(state, suggestion, f"heard {claim.type}")
        _note_arrival(state, suggestion)
    if len(state.suggestions) > MOST_SUGGESTIONS:
        oldest = min(state.suggestions, key=lambda each: (is_urgent(state, each), each.t))
        close(state, oldest, "expired")


def _note_arrival(state: State, suggestion: Suggestion) -> None:
    """The mark outlives the suggestion, unless that is rejected."""
    claim = suggestion.claim
    if claim.type in ARRIVED and claim.unit:
        origin, state.origin = state.origin, suggestion.id
        state.set_mark(claim.incident, HEARD_THERE, claim.said, unit=claim.unit, each_unit=True)
        state.origin = origin


def follow_up(state: State, suggestion: Suggestion, event: str) -> None:
    """Start the rules that do not wait for confirmation. A rejection takes them back."""
    origin, state.origin = state.origin, suggestion.id
    timers.trigger(state, event, suggestion.claim.subject, suggestion.claim.said)
    state.origin = origin


def is_urgent(state: State, suggestion: Suggestion) -> bool:
    """Whether a timer is running that it might stop."""
    claim = suggestion.claim
    if claim.type in ("responding", "release", "command_established"):
        # Another unit's "responding" may be the awaited one's, misheard.
        return any(each.awaited for each in state.assignments.on(claim.incident))
    return claim.type in (*STATUSES, "monitoring") and state.is_awaited(claim.unit)


def close(state: State, suggestion: Suggestion, outcome: str, final: Claim | None = None) -> None:
    """`outcome` is `confirmed`, `corrected`, `rejected` or `expired`."""
    claim = final or suggestion.claim
    state.suggestions.drop(suggestion)
    details = {
        "suggestion": suggestion.id,
        "transmission": claim.transmission,
        "suggested": suggestion.claim.type,
        "suggested_unit": suggestion.unit,
        "applied": final and final.type,
        "change": state.origin if final else None,
    }
    text = f"{outcome.capitalize()}: {claim_in_words(claim)}"
    state.say("note", outcome, text, claim.incident, claim.unit, details)


def take_back(state: State, origin: int, incident: int | None) -> None:
    """Remove the timers and prompts that followed from a change or a suggestion."""
    for timer in state.timers.on(incident):
        if timer.origin == origin:
            state.timers.drop(timer)
    for mark in state.marks.on(incident):
        if mark.origin == origin:
            state.marks.drop(mark)
    for prompt in state.prompts.on(incident):
        if prompt.origin == origin:
            prompts.close(state, prompt, "withdrawn")


def overtake(state: State, claim: Claim) -> None:
    """Expire what an applied claim has made needless."""
    if repeat := pending(state, claim):
        close(state, repeat, "expired")
        if "address" in repeat.claim.details:
            take_back(state, repeat.id, repeat.incident)  # the wrong address has been put right
    if claim.type not in STATUSES:
        return
    for each in state.suggestions.of(claim.unit):
        if each.claim.type in STATUSES and each.claim.said < claim.said:
            close(state, each, "expired")
            if each.claim.type in _NOT_GOING and claim.type in GOING:
                take_back(state, each.id, each.incident)


def follow_dispatch(state: State, own: Assignment) -> None:
    """A unit may answer before CAD tells us of its dispatch. Its older statuses are now stale."""
    for each in state.suggestions.of(own.unit):
        early = own.dispatched - each.claim.said
        if each.claim.type == "responding" and early <= EARLY_S:
            details = {k: v for k, v in each.claim.details.items() if k != "self_dispatch"}
            claim = replace(each.claim, incident=own.incident, details=details)
            why = "it was heard before the dispatch" if each.sure else each.why
            sure = each.sure and own.before.incident is None  # or it was about its last call
            state.suggestions.put(
                replace(each, incident=own.incident, claim=claim, why=why, sure=sure)
            )
        elif each.claim.type in STATUSES:
            close(state, each, "expired")


def expires(state: State, suggestion: Suggestion) -> float | None:
    """None while its unit is awaited: it may be the very answer."""
    return None if state.is_awaited(suggestion.unit) else suggestion.t + STALE_S


def review(state: State, incident: int | None) -> None:
    found = state.incidents.get(incident)
    closed = found is not None and found.closed is not None
    for each in state.suggestions.on(incident):
        stale = expires(state, each)
        if (stale is not None and stale <= state.now) or (closed and each.claim.type in GOING):
            close(state, each, "expired")
