"""What an entry line will do, said back in words, and the examples in the console's help."""

from voice_dispatch.agency.roster import Roster
from voice_dispatch.board.entries import Dispatch, Report
from voice_dispatch.board.view import BoardView
from voice_dispatch.service.web.entry.names import spaced
from voice_dispatch.service.web.entry.reader import Typed

EXAMPLES = {
    "E13 ME11 medical 40 Pine Road": "Dispatch units to a new incident",
    "E13 gas leak at Pine and Oak": "Any other type, with “at” before the place",
    "E13 mva Oak Lane area=coastal cross=Elm unsafe": "Area, cross street, unsafe scene",
    "E14 #12": "Add a unit to incident 12",
    "E14 replaces E13": "Send one unit in place of another",
    "E13 ME11 on scene": "A status, for one unit or several",
    "E13 responding with 4": "With the crew",
    "ME11 transporting to Mercy code 3": "With the hospital and code",
    "E13 on scene at 16:40": "A late entry, with its true time",
    "Station 13 medical 40 Pine Road": "Dispatch a station",
    "E14 move up to Station 13": "Cover a station",
    "#12 under control": "A benchmark",
    "#12 caller says 2 people trapped": "A note",
    "#12": "Open an incident's timeline",
    "call par #12": "Start a PAR",
    "mayday E13 trapped on floor 2": "Raise an emergency",
    "resolve mayday E13": "End one",
    "release E13": "Command lets a unit go",
    "cancel E13": "Take a unit off its incident",
    "close #12": "Close an incident",
    "assign incident dispatcher #12": "Give an incident its own dispatcher",
    "stop elapsed time #12": "At Command's request",
    "refusal E13 no crew": "Log a refusal to respond",
    "assign channel #12 tactical TAC 5": "Give an incident a channel",
    "no answer E13": "Any desk action, by its name",
}
_DETAILS = {
    "crew": "crew {}",
    "hospital": "{}",
    "patients": "patients {}",
    "code": "code {}",
    "priority": "priority {}",
    "where": "in {}",
}


def describe(fact: Typed, view: BoardView, roster: Roster) -> str:
    incident = incident_in_words(fact.incident, view)
    if isinstance(fact, Dispatch):
        return _dispatch(fact, incident, view, roster)
    details = [form.format(fact.details[k]) for k, form in _DETAILS.items() if k in fact.details]
    if isinstance(fact, Report):
        subject = " on ".join(filter(None, (fact.unit, incident)))
        return f"{subject}: {', '.join([spaced(fact.type), *details])}".removeprefix(": ")
    objects = ", ".join(
        filter(None, (fact.unit, fact.type and spaced(fact.type), *details, incident, fact.text))
    )
    return ": ".join(filter(None, (spaced(fact.action).capitalize(), objects)))


def incident_in_words(number: str | None, view: BoardView) -> str | None:
    """With its place, so that a mistyped number is seen."""
    for incident in view.incidents:
        if incident.id == number:
            return f"#{number} ({incident.location})" if incident.location else f"#{number}"
    return number and f"new incident #{number}"


def _dispatch(fact: Dispatch, incident: str | None, view: BoardView, roster: Roster) -> str:
    def named(unit: str) -> str:
        known = not roster or roster.find(unit) or unit.startswith("Station ")
        return unit if known else f"{unit} (not on the roster)"

    units = ", ".join(map(named, fact.units))
    head = (
        f"Dispatch {units}" if units else "Set",
        fact.replaces and f"in place of {fact.replaces}",
        (incident or fact.location) and units and "to",
        ", ".join(filter(None, (incident, fact.location))),
    )
    notes = (
        fact.type and spaced(fact.type),
        fact.cross_street and f"cross street {fact.cross_street}",
        fact.area and f"area {fact.area}",
        fact.priority and f"priority {fact.priority}",
        "scene not safe" if fact.scene_safety else None,
    )
    return ": ".join(filter(None, (" ".join(filter(None, head)), ", ".join(filter(None, notes)))))
