"""Whether a clause asserts its phrase as true now."""

from enum import StrEnum

from voice_dispatch.language.doubts import Doubt
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import NUMBER, UNIT, Pause
from voice_dispatch.language.names.digit_groups import could_be_time
from voice_dispatch.language.sentences.clauses import CLAUSE_WORDS, Clause, SubjectKind

_REACH = 2  # words between "if" or "confirm" and a subject that it still governs
_STATING = ("this", "is")  # "this is the" asks nothing
_QUESTION_WORDS = 4  # fewer may only be the end of the report: "responding, 12 Lake Road?"
_SENTENCE_WORDS = 2 * CLAUSE_WORDS


class Reason(StrEnum):
    """Why a phrase gave no event."""

    QUESTION = "a question"
    ORDER = "an order or a wish"
    DENIAL = "a denial"
    CONDITION = "a condition"
    PLAN = "a plan"
    PAST = "in the past"
    HEARSAY = "not confirmed"
    RETRACTED = "taken back"
    THIRD_PARTY = "about someone or something else"
    DESCRIPTION = "a description, not a report"
    NO_SUBJECT = "too common a phrase, with no unit before it"
    NO_REPORT = "a phrase that only looks like a report"


def objection(line: MatchedLine, clause: Clause) -> Reason | None:
    """Why the clause asserts nothing, whoever its subject is."""
    if clause.event == "crew_total_request":  # which is a question
        return None
    checks = (_governed, _inverted, _asked, _linked, _put_off)
    return next(filter(None, (check(line, clause) for check in checks)), None)


def wording_doubt(line: MatchedLine, clause: Clause) -> Doubt | None:
    claim = clause.claim
    if claim.rule.doubtful or (clause.is_status and _is_misspelt(line, clause)):
        return Doubt.VAGUE
    if clause.logged or claim.rule.request:
        # "Could you show us en route?" asserts it, and "have you got us en route?" asks.
        opening = [line.key(at) for at in range(clause.start - 3, clause.start)]
        return Doubt.QUESTION if opening == ["have", "you", "got"] else None
    # Crews say "we'll be clear" both of now and of later.
    if clause.is_status and _is_future(line, clause):
        return Doubt.PLAN
    end = line.next_pause(claim.end, claim.end + _SENTENCE_WORDS, Pause.STOP)
    return Doubt.QUESTION if _is_questioned(line, claim.end, end) else None


def _is_request(clause: Clause) -> bool:
    """Whether asking for it, or ordering it, is as good as saying it."""
    return clause.logged or clause.claim.rule.request


def _governed(line: MatchedLine, clause: Clause) -> Reason | None:
    """A word earlier in the clause, such as "if" or "need", suspends it."""
    opening = line.last_pause(clause.start, max(clause.floor, clause.start - CLAUSE_WORDS))
    # A new subject starts a new clause, even with no punctuation before it.
    fresh = clause.names_units or (clause.subject is SubjectKind.INCIDENT and clause.has_verb)
    sentence = fresh and clause.has_verb
    town = range(clause.group.start, clause.group.members[0]) if clause.group else ()  # "New Hope"

    def found(kind: str, reach: int = _REACH if fresh else CLAUSE_WORDS) -> list[range]:
        phrases = line.phrases(kind, opening, clause.claim.start)
        return [p for p in phrases if p.stop + reach >= clause.start and p.start not in town]

    if any(not line.precedes(each.start, "article") for each in found("condition")):  # "a while"
        return Reason.CONDITION
    asked = (q for q in found("question") if (line.key(q.start - 1), line.key(q.start)) != _STATING)
    if any(not (_is_request(clause) and line.after(q.start, "polite")) for q in asked):
        return Reason.QUESTION
    # "No" reaches over "no sign of a working fire", but not over "no injuries we're clear".
    no_reach = _REACH if clause.subject is SubjectKind.UNKNOWN and not clause.is_status else 0
    if found("disbelief") or (not sentence and (found("not") or found("no", no_reach))):
        return Reason.DENIAL
    if found("belief") or (found("wish") and not sentence and not _is_request(clause)):
        return Reason.ORDER
    # In "the reported fire was burnt food in service", what was reported is the disposition.
    leaving = clause.event in ("available", "returning")
    hearsay = found("hearsay", _REACH if fresh or leaving else CLAUSE_WORDS)
    # A drill that the unit is leaving makes no drill of its answer.
    starts = (phrase.start - line.precedes(phrase.start, "article") for phrase in hearsay)
    unconfirmed = any(not line.precedes(at, "finishing word", "origin word") for at in starts)
    return Reason.HEARSAY if unconfirmed else None


def _inverted(line: MatchedLine, clause: Clause) -> Reason | None:
    """A verb before the subject asks: "is Engine 13 responding"."""
    verb = clause.start - 1
    # Recognisers scatter commas: "Is, Truck 44 en route".
    asks = line.precedes(clause.start, "asking") or (
        line.after(verb, "asking") and line.pause(verb)
    )
    if clause.has_no_subject or clause.logged or not asks:
        return None
    stated = line.precedes(
        verb, "demonstrative", "speaker", "listener"
    )  # "this is Engine 13 responding"
    polite = clause.claim.rule.request and line.after(verb, "polite")
    return None if stated or polite else Reason.QUESTION


def _asked(line: MatchedLine, clause: Clause) -> Reason | None:
    claim = clause.claim
    if claim.rule.request:
        return None
    end = line.next_pause(claim.end, claim.end + CLAUSE_WORDS)
    for place in (claim.end, end):
        if line.pause(place) <= Pause.COMMA and line.after(place, "tag"):
            closes = line.after(place, "tag") == len(line) or line.key(place) == "or"
            if closes or line.pause(line.after(place, "tag")) == Pause.QUESTION:
                return Reason.QUESTION
    verbless = clause.links.isdisjoint(("is", "will", "order", "past"))
    if verbless and _only_addresses(line, clause):
        return Reason.QUESTION
    # "You en route" asks; "copy you en route" and "you en route, 14:02" read back.
    reads_back = line.precedes(clause.start, "copy_of") or _is_timed(line, claim.end)
    bare_you = (
        clause.subject is SubjectKind.LISTENER and clause.is_status and verbless and not reads_back
    )
    asked = bare_you or _is_questioned(line, claim.end, end)
    return Reason.QUESTION if asked and not clause.logged else None


def _only_addresses(line: MatchedLine, clause: Clause) -> bool:
    """As in "Medic 4 at the hospital, how long will you be?": the place tells who is asked."""
    claim = clause.claim
    placed = clause.event == "at_hospital" and line.key(claim.start) == "at"
    asks = line.after(claim.end, "question", "asking") and not line.after(claim.end, "polite")
    of_you = line.first("listener", claim.end) or "your" in map(
        line.key, range(claim.end, len(line))
    )
    return bool(placed and asks and of_you)


def _is_timed(line: MatchedLine, place: int) -> bool:
    """Whether only the time of day is left."""
    ends = line.after(place, "clock") == len(line)
    return ends and could_be_time(line.digits(place, len(line)))


def _is_questioned(line: MatchedLine, start: int, end: int) -> bool:
    """Whether words end in a question mark that belongs to no question of their own."""
    own = any(line.first(kind, start, end) for kind in ("question", "asking", "repeating word"))
    last = line.last_pause(end - 1, start - 1)  # "responding, you got a gate code?"
    apart = last >= start and not line.after(last, "preposition", "tag")
    own = own or (apart and end - last >= _QUESTION_WORDS)
    return line.pause(end) == Pause.QUESTION and not own


def _linked(line: MatchedLine, clause: Clause) -> Reason | None:
    links, end = clause.links, clause.claim.end
    if "denial" in links:
        return Reason.DENIAL
    if "past" in links or (clause.is_status and _is_recited(line, clause)):
        return Reason.PAST
    told = "order" in links or ("will" in links and clause.subject is SubjectKind.LISTENER)
    if told and not _is_request(clause):
        return Reason.ORDER
    counts = line.key(line.skip(end + 1, "listing")) == NUMBER  # "responding officer plus 3"
    noun = line.follows(end, "described") and not clause.has_verb and not counts
    noun = noun or ("article" in links and not _is_misspelt(line, clause))
    return Reason.DESCRIPTION if clause.is_status and noun else None


def _is_recited(line: MatchedLine, clause: Clause) -> bool:
    """As in "your times are en route 14:02, on scene 14:08"."""
    start, end = clause.claim.start, clause.claim.end
    recital = line.first("recital", max(0, start - _SENTENCE_WORDS), start)
    # A time before the next status looks like a bare callsign.
    timed = line.after(end, "clock") or (line.key(end) == UNIT and not line.pause(end))
    return recital is not None and bool(timed)


def _is_misspelt(line: MatchedLine, clause: Clause) -> bool:
    """Recognisers write "you're on scene" as "your on scene"."""
    opens = clause.subject in (SubjectKind.UNITS, SubjectKind.UNSAID) and not clause.has_verb
    return opens and line.key(clause.claim.start - 1) == "your"


def _put_off(line: MatchedLine, clause: Clause) -> Reason | None:
    claim = clause.claim
    if claim.rule.request and clause.event != "command_terminated":
        return None
    end = line.next_pause(claim.end, min(clause.ceiling, claim.end + CLAUSE_WORDS))
    lasts = clause.event in ("out_of_service", "staged")  # often said with how long
    later = _later(line, claim.end, end)
    if clause.logged or not _is_future(line, clause):
        # "On scene in five minutes" is a plan; "responding be there in five minutes" is not.
        verbs = ("will", "order", "speaker", "wish", "open_ended")
        own = later and not any(line.first(kind, claim.end, later.start) for kind in verbs)
        return Reason.PLAN if own else None
    opening = line.last_pause(
        clause.start, max(clause.floor, clause.start - _SENTENCE_WORDS), Pause.STOP
    )
    put_off = (
        _later(line, claim.end, end + 1)
        or (
            line.first("condition", claim.end, end + 1)
            and not line.first("until", claim.end, end + 1)
        )
        or any(line.first(kind, opening, clause.start) for kind in ("later", "condition"))
        or line.first("next", opening, claim.start)
        or (not lasts and any(line.first(k, claim.end, end + 1) for k in ("open_ended", "until")))
    )
    return Reason.PLAN if put_off else None


def _later(line: MatchedLine, start: int, end: int) -> range | None:
    soon = (phrase for phrase in line.phrases("soon", start, end) if line.pause(phrase.stop))
    return line.first("later", start, end) or next(soon, None)


def _is_future(line: MatchedLine, clause: Clause) -> bool:
    return "will" in clause.links or bool(line.after(clause.claim.start, "will"))
