"""Reads a voiced dispatch from its shape: units and a place, in any order, with any other words.

A dispatch is a row of fields. What tells an update from one is that it is a sentence about
something already known, so only the words up to the first units and place are weighed.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from voice_dispatch.core.events import EMERGENCIES, STATUSES, Detail, Event
from voice_dispatch.language.doubts import Doubt, doubted
from voice_dispatch.language.grammar.lexicon import Lexicon
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import COMMAND, HOSPITAL, STATION, UNIT, Pause
from voice_dispatch.language.meanings import dispatch_fields
from voice_dispatch.language.meanings.dispatch_fields import Fields
from voice_dispatch.language.names.locations import Kind
from voice_dispatch.language.sentences.parties import Parties

# In a dispatch, the words of these only tell what the call is, or who is wanted for it.
_DESCRIPTIONS = (
    *("working_fire", "working_hazmat", "major_medical", "size_up", "knocked_down"),
    *("special_call", "balance_of_assignment", "authorization", "new_incident"),
)
_SUBJECT_WORDS = 3  # from a place to a verb whose subject it is part of
_CLAUSE_WORDS = 6  # before an order, where there is no punctuation


@dataclass(frozen=True, slots=True)
class _Opening:
    """The words up to the first units and the first place, without the place's own."""

    line: MatchedLine
    fields: Fields

    def phrases(self, *kinds: str) -> list[range]:
        line, fields = self.line, self.fields
        found = (each for kind in kinds for each in line.phrases(kind, 0, fields.opening_end))
        return [each for each in found if not fields.in_a_place(each.start)]

    def opens_a_clause(self, at: int) -> bool:
        line = self.line
        called = line.key(at - 1) in (UNIT, STATION) or line.before(at, "copy", "dispatcher")
        return bool(line.pause(at) or called)


def with_dispatch(
    line: MatchedLine,
    parties: Parties,
    events: Sequence[Event],
    lexicon: Lexicon,
    *,
    by_dispatcher: bool = False,
) -> list[Event]:
    """The events with a `broadcast`, if this is one, and without those that only describe it.

    Unless the dispatcher is known to speak, the words must be such as no crew would say.
    """
    if not parties.groups or (not by_dispatcher and _is_a_report(line, events)):
        return list(events)
    fields = dispatch_fields.read(line, parties, lexicon)
    if not fields.members or not (fields.place or (fields.order and fields.nature)):
        return list(events)
    opening = _Opening(line, fields)
    evident = bool(fields.order or fields.repeated or fields.nature == dispatch_fields.MOVE_UP)
    if _sends_nobody(opening) or not (by_dispatcher or evident or _is_formal(opening, parties)):
        return list(events)
    units = line.callsigns(fields.members)
    kept = [event for event in events if _stands_beside(event, units, opening)]
    kept += [event for event in events if by_dispatcher and event.type == "self_dispatch"]
    rest = [event for event in events if event not in kept and not _is_a_name(event, opening)]
    if rest and not ((evident or by_dispatcher) and all(_describes(e, opening) for e in rest)):
        return list(events)
    # Command gives orders too: "respond to 15 Dock Street for the rear exposure".
    ordered = bool(fields.order) and (by_dispatcher or not fields.nature)
    plain = ordered or fields.repeated or fields.nature == dispatch_fields.MOVE_UP
    return [*kept, _broadcast(opening, evident=plain)]


def after_tones(line: MatchedLine, parties: Parties, lexicon: Lexicon) -> list[Event]:
    """The tones have said who goes, so a place is all that the voice needs."""
    fields = dispatch_fields.read(line, parties, lexicon)
    opening = _Opening(line, fields)
    if not fields.place or fields.place.kind is Kind.NAME or _sends_nobody(opening):
        return []
    return [_broadcast(opening, evident=True)]


def _is_a_report(line: MatchedLine, events: Sequence[Event]) -> bool:
    """Most traffic is, and is spared the search for a place."""
    sure = any(event.sure and event.type in STATUSES for event in events)
    return sure and not line.first("sending") and len(line) < dispatch_fields.SHORTEST_REPEAT


def _broadcast(opening: _Opening, *, evident: bool) -> Event:
    line, fields = opening.line, opening.fields
    stations = (line.words[at].value for at in fields.members if line.key(at) == STATION)
    details: dict[str, Detail | None] = {
        "units": line.callsigns(fields.members),
        "stations": tuple(dict.fromkeys(stations)),
        "nature": fields.nature,
        "address": fields.place.text if fields.place else None,
    }
    stated = {key: value for key, value in details.items() if value}
    event = Event("broadcast", None, stated, span=line.span(0, len(line)), rule="units and a place")
    # These still start timers, but take no unit off another call.
    news = line.first("nature") or line.first("for_a_call")
    plain = evident or news or (fields.nature and fields.stands_alone)
    return doubted(doubted(event, fields.doubt), None if plain else Doubt.VAGUE)


def _stands_beside(event: Event, units: Sequence[str], opening: _Opening) -> bool:
    """Whether an event holds whether or not this is a dispatch: "Engine 3 is out of service"."""
    if event.type in (*EMERGENCIES, "radio_code"):
        return True
    anothers = event.type in STATUSES and event.unit is not None and event.unit not in units
    return anothers and bool(opening.fields.order or _is_late(event, opening))


def _is_a_name(event: Event, opening: _Opening) -> bool:
    """Whether its words are part of an address: "40 Clear Lake Court"."""
    line, fields = opening.line, opening.fields
    spans = (line.span(place.start, place.end) for place in fields.copies if place.house)
    inside = any(start < event.span[0] and event.span[1] < end for start, end in spans)
    return inside and event.type not in EMERGENCIES and fields.nature is not None


def _describes(event: Event, opening: _Opening) -> bool:
    if event.type in _DESCRIPTIONS or (opening.fields.repeated and not event.sure):
        return True
    if event.type == "release":  # "Engine 5 will handle a brush fire at"
        return "released" not in event.details and bool(opening.phrases("indefinite"))
    line, place = opening.line, opening.fields.place
    if event.type == "at_hospital" and not event.sure and place and place.house:
        return bool(opening.phrases("nature"))  # "a fire alarm at the General, 12 Lake Road"
    told = event.doubt == Doubt.PLAN and any(_is_told_to_be(line, at) for at in range(len(line)))
    if event.type == "responding" and (told or event.doubt == Doubt.ORDER):
        return opening.fields.nature is not None and "read_back" not in event.details
    remark = opening.fields.repeated or opening.fields.order or not event.sure
    return bool(remark) and opening.fields.nature is not None and _is_late(event, opening)


def _is_late(event: Event, opening: _Opening) -> bool:
    return event.span[0] >= opening.line.words[opening.fields.opening_end - 1].end


def _is_formal(opening: _Opening, parties: Parties) -> bool:
    """Whether it has a nature and a plain place, and none of the words of a conversation."""
    line, fields = opening.line, opening.fields
    if not fields.place or not fields.nature:
        return False
    to_the_centre = parties.caller is not None and line.first("dispatcher", 0, parties.caller)
    # An automated voice ends on the time, and its nature may be misheard as anything.
    heeded = fields.opening_end if line.first("time_stamp") else len(line)
    speakers = line.phrases("speaker", 0, heeded)
    chatter = opening.phrases("copy") or any(not fields.in_a_place(s.start) for s in speakers)
    commanded = any(word.key == COMMAND for word in line.words[: fields.opening_end])
    listed = fields.stands_alone and line.key(fields.place.start) != HOSPITAL
    placed = fields.place.kind <= Kind.ROAD or (
        fields.place.kind < Kind.NAME and (listed or line.first("nature"))
    )
    between_units = parties.stated and None not in (parties.caller, parties.called)
    return bool(placed) and not (to_the_centre or chatter or commanded or between_units)


def _sends_nobody(opening: _Opening) -> bool:
    line, fields = opening.line, opening.fields
    if line.first("testing"):
        return True
    if fields.order:
        return _is_withheld(opening, fields.order)
    if (
        line.first("on_bypass")
        or _is_to_a_hospital(opening)
        or opening.phrases("calling_off", "informing")
        or _closes_the_call(opening)
    ):
        return True
    if fields.repeated:  # whatever else it seems to say was misheard
        return False
    if _asks(opening) or opening.phrases("copy_of", "reading_back"):
        return True
    if _brings_news(opening):
        return False
    directs = fields.nature != dispatch_fields.MOVE_UP and _directs(opening)
    return directs or _tells(opening)


def _brings_news(opening: _Opening) -> bool:
    """Whether it tells of trouble that is new, at a plain place. Then it may be any sentence.

    What a unit knows of is "the fire", has something said of it, or is "now" or "still" so.
    """
    line, fields = opening.line, opening.fields
    place = fields.first_place
    if not place or place.kind is Kind.NAME or line.first("old news word"):
        return False
    for phrase in (*line.phrases("nature"), *line.phrases("happening word")):
        near = max(0, phrase.start - 2)
        known = line.first("definite", line.last_pause(phrase.start, near), phrase.start)
        denied = line.first("denial", line.last_pause(phrase.start, near), phrase.start)
        subject = line.first("stating", phrase.stop, line.next_pause(phrase.stop, len(line)))
        told = line.after(phrase.start, "happening word") or not (known or subject)
        if told and not denied and not fields.in_a_place(phrase.start):
            return True
    return False


def _is_to_a_hospital(opening: _Opening) -> bool:
    """A unit that is diverted to a call is sent; one with a patient only changes its hospital."""
    line, place = opening.line, opening.fields.place
    to_a_call = place is not None and place.kind < Kind.NAME and line.key(place.start) != HOSPITAL
    return line.first("diverting") is not None and not to_a_call


def _is_withheld(opening: _Opening, order: range) -> bool:
    """Whether an order is denied, asked about, put off, or the speaker's own offer."""
    line = opening.line
    start = line.last_pause(order.start, max(0, order.start - _CLAUSE_WORDS))
    if line.first("condition", 0, order.start) or line.first("withholding", start, order.start):
        return True
    questions = line.phrases("question", start, order.start + 1)
    if any(opening.opens_a_clause(q.start) and _is_question(line, q) for q in questions):
        return True
    own = line.first("speaker", max(start, order.start - 2), order.start)
    return own is not None and not line.first("wish", own.start, order.start)


def _is_question(line: MatchedLine, phrase: range) -> bool:
    errand = line.key(phrase.start) == "check" and len(phrase) == 1  # "check for a gas leak"
    return not errand and not line.after(phrase.start, "polite")


def _closes_the_call(opening: _Opening) -> bool:
    """As in "Engine 5, 12 Lake Road, you can cancel"."""
    line, fields = opening.line, opening.fields
    if fields.repeated:
        return False
    return bool(line.first("calling_off") or line.after(fields.opening_end, "informing"))


def _asks(opening: _Opening) -> bool:
    line, end = opening.line, opening.fields.opening_end
    questions = opening.phrases("question", "asking")
    if line.first("listener", end, end + _SUBJECT_WORDS):  # "12 Lake Road, are you there"
        questions += line.phrases("question", end, end + 1)
    if any(opening.opens_a_clause(q.start) and _is_asked(line, q) for q in questions):
        return True
    if opening.phrases("polite") and (line.first("later") or line.after(end, "tag")):
        return True
    sentence_end = line.next_pause(end, len(line), Pause.STOP)
    return line.pause(sentence_end) == Pause.QUESTION and not opening.phrases("polite")


def _is_asked(line: MatchedLine, phrase: range) -> bool:
    if line.after(phrase.start, "question"):
        return _is_question(line, phrase)
    # "Is the road open" asks; "Engine 5 is needed" and "have a fire alarm" do not.
    subject = line.after(phrase.stop, "definite", "third_party") or line.key(phrase.stop) == UNIT
    return bool(subject) and not line.after(phrase.start, "announcing")


def _directs(opening: _Opening) -> bool:
    """An order that only makes sense to a unit that has its call: "use the Oak Street gate"."""
    line, place = opening.line, opening.fields.first_place
    for phrase in opening.phrases("directing"):
        if line.key(phrase.start) == "return" and place and place.house:
            continue  # "return to 12 Lake Road" sends it back
        if line.key(phrase.start) == "pick" and line.key(phrase.stop) in ("at", "from"):
            continue  # with nothing named to fetch, it is a patient
        link = line.before(phrase.start, "order", "polite", "wish")
        told = phrase.start > opening.fields.members[0] if opening.fields.members else True
        if told and (opening.opens_a_clause(phrase.start) or link) and not line.first("for_a_call"):
            return True
    return False


def _tells(opening: _Opening) -> bool:
    """Whether it is a sentence about something that the unit already knows of."""
    line, fields = opening.line, opening.fields
    end = fields.opening_end
    if _is_about_the_place(opening):
        return True
    for phrase in opening.phrases("definite"):
        new = fields.in_a_place(phrase.stop) or line.after(phrase.stop, "nature")
        first = line.key(phrase.start - 1) in (UNIT, STATION) or line.key(phrase.start) == "your"
        if first and not new:
            return True
    pronouns = opening.phrases("speaker", "listener", "demonstrative")
    if fields.stands_alone and not any(opening.opens_a_clause(each.start) for each in pronouns):
        return False
    if any(line.after(each.stop, "nature") for each in opening.phrases("indefinite")):
        return False
    news = min((each.start for each in opening.phrases("announcing", "indefinite")), default=end)
    if any(each.start < news for each in opening.phrases("known_matter")):
        return not opening.phrases("nature") or bool(opening.phrases("stating"))
    if any(_is_reported(line, at) for at in range(news)) or _is_topic(opening, known=news == end):
        return True
    if _is_about_a_party(opening, news):
        return True
    verbs = (verb for verb in opening.phrases("stating") if not _is_possessive(line, verb.start))
    return any(verb.start < news and not _sends(opening, verb) for verb in verbs)


def _is_about_the_place(opening: _Opening) -> bool:
    """As in "Mill Street is closed" and "Holiday Inn front desk has the key"."""
    line, place = opening.line, opening.fields.first_place
    if not place:
        return False
    end = line.skip(place.end, "bygone word")  # "the fire at 9 Elm Street last night was"
    clause = line.next_pause(place.end, end + (1 if place.house else _SUBJECT_WORDS))
    verb = line.first("stating", place.end, clause)
    if verb is None:
        return False
    # But "Oak Manor patient is not breathing".
    subject = line.before(verb.start, "known_party", "third_party")
    return subject is None or subject[0] < place.end or subject[1] == "known_party"


def _is_topic(opening: _Opening, *, known: bool) -> bool:
    """As in "nothing further on 12 Lake Road", but not "start for 12 Lake Road"."""
    line, place = opening.line, opening.fields.first_place
    if not place or line.before(place.start, "setting_out") or line.first("nature"):
        return False
    if line.key(place.start - 1) == "for" and line.key(place.start - 2) not in (UNIT, STATION):
        return place.kind is not Kind.NAME
    return known and bool(place.house) and line.precedes(place.start, "topic")


def _is_about_a_party(opening: _Opening, news: int) -> bool:
    """As in "patient left on foot toward Mill Street", whatever the verb."""
    line = opening.line
    if opening.phrases("nature", "relaying", "announcing") or line.first("for_a_call"):
        return False
    parties = (each for each in opening.phrases("known_party") if each.start < news)
    return any(
        opening.opens_a_clause(each.start) and not line.follows(each.stop, "denial")
        for each in parties
    )


def _is_possessive(line: MatchedLine, at: int) -> bool:
    named = line.capitalised(at - 1) and not line.before(at, "demonstrative", "third_party")
    return line.is_ending(at) and line.key(at) == "is" and named


def _is_reported(line: MatchedLine, at: int) -> bool:
    """Whether someone's status is given here: "police on scene", "keyholder en route"."""
    claims = line.claims.get(at, ())
    status = any(
        c.rule.events[:1] and c.rule.events[0] in STATUSES for c in claims if not c.rule.needs
    )
    if not status or line.precedes(at, "denial"):  # "baby not responding"
        return False
    sent = line.before(at, "listener", "will", "is") or line.key(at - 1) == UNIT
    sent = sent or _is_told_to_be(line, at)
    return not (sent and any(claim.rule.events == ("responding",) for claim in claims))


def _is_told_to_be(line: MatchedLine, at: int) -> bool:
    """As in "Medic 6, be en route"."""
    return line.key(at - 1) == "be" and line.key(at - 2) == UNIT


def _sends(opening: _Opening, verb: range) -> bool:
    """Whether a verb is the units' own, and about going: "you're headed to", "due are"."""
    line = opening.line
    if line.key(line.after(verb.start, "will") or verb.stop) in (UNIT, STATION) and not line.before(
        verb.start, "speaker"
    ):
        return True
    subject = verb.start - bool(line.before(verb.start, "will"))
    theirs = line.key(subject - 1) in (UNIT, STATION) or line.before(subject, "listener")
    rest = line.skip(verb.stop, "is")
    if (
        line.key(subject - 1) == UNIT
        and subject - 1 in opening.fields.members[1:]
        and line.key(verb.start) == "will"
    ):
        return line.key(subject - 2) == "and"  # "Medic 4, Medic 7 will take it" sends no Medic 4
    going = line.key(verb.start) == "will" or line.key(rest).endswith(("ing", "ed", "sent"))
    going = going or line.key(rest) in ("to", "en", "up", "first", "next")
    linking = line.key(verb.start) in ("is", "are", "will")
    return bool(theirs) and linking and going and not line.after(rest, "denial")
