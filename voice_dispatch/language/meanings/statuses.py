"""What a status means in its place, and its details."""

from dataclasses import dataclass, field

from voice_dispatch.core.events import Detail, Expected
from voice_dispatch.language.doubts import Doubt
from voice_dispatch.language.grammar.lexicon import Lexicon
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import HOSPITAL, NUMBER, UNIT
from voice_dispatch.language.names import places
from voice_dispatch.language.sentences.clauses import Clause, SubjectKind

_DETAIL_WORDS = 14  # how far from a status its details are sought
_OPENING_WORDS = 3  # a call-up or a courtesy before a report
_LARGEST_COUNT = 30  # of a crew; a hand crew has about twenty


@dataclass(frozen=True, slots=True)
class Meaning:
    type: str | None  # None: no event after all
    details: dict[str, Detail] = field(default_factory=dict)
    doubt: Doubt | None = None


class StatusReader:
    """One status of one unit. "En route" and "arrived" depend on who goes where."""

    def __init__(
        self,
        line: MatchedLine,
        clause: Clause,
        unit: str | None,
        lexicon: Lexicon,
        expected: Expected,
    ) -> None:
        self._line = line
        self._clause = clause
        self._claim = claim = clause.claim
        self._lexicon = lexicon
        self._role = lexicon.role(unit) if unit else None
        self._awaited = unit in expected.awaited
        self._assigned = unit in expected.assigned
        self._start = max(clause.floor, claim.start - _DETAIL_WORDS)
        self._end = min(clause.ceiling, claim.end + _DETAIL_WORDS)
        self._hospital = self._named_hospital()
        name = places.destination(line, claim.start, self._end, lexicon)
        at_incident = name and any(name.lower() in place.lower() for place in expected.locations)
        self._destination = None if at_incident else name

    def read(self) -> Meaning:
        line, claim = self._line, self._claim
        kind, doubt = self._kind()
        details: dict[str, Detail] = dict(claim.rule.details)
        if kind in ("transporting", "at_hospital") and (
            name := self._hospital or self._destination or self._street_named_hospital()
        ):
            details["hospital"] = name
        if kind in ("responding", "transporting"):
            details |= self._count("code", self._start)
        if kind in ("responding", "on_scene", "available"):
            details |= self._count("crew", claim.end) or self._count("crew", self._start)
        if kind == "responding":
            after = places.find_address(line, claim.end, self._end, self._lexicon)
            if found := after or places.find_address(line, self._start, claim.start, self._lexicon):
                details["address"] = found.text
        return Meaning(kind, details, doubt)

    def _kind(self) -> tuple[str | None, Doubt | None]:
        line, claim, kind = self._line, self._claim, self._clause.event
        carries_no_patients = self._role in ("apparatus", "officer")
        if kind == "responding":
            return self._setting_out()
        if kind == "available" and self._only_acknowledges():
            return None, None
        if kind == "transporting" and self._describes_the_call():
            return None, None
        if kind in ("transporting", "at_hospital") and (purpose := self._purpose()):
            return (None, None) if purpose == "to" else (kind, Doubt.VAGUE)
        if kind == "transporting" and not line.first("transport", claim.start, claim.end):
            if carries_no_patients or self._awaited:  # then it has been sent to the hospital
                return (None if line.key(claim.start) == "to" else "responding"), Doubt.VAGUE
        elif kind == "at_hospital" and claim.end - claim.start == 1:  # "at" and a name
            proper = self._destination and line.capitalised(claim.end)
            return (kind if proper and self._role == "ambulance" else None), Doubt.DESTINATION
        elif kind == "at_hospital" and carries_no_patients and line.key(claim.start) == "on":
            return "on_scene", None
        elif kind == "on_scene" and self._role == "ambulance" and self._destination:
            arrives = line.after(claim.start, "arrival") and line.key(claim.start + 1) == "at"
            return ("at_hospital", Doubt.DESTINATION) if arrives else (kind, None)
        return kind, None

    def _setting_out(self) -> tuple[str | None, Doubt | None]:
        line, end = self._line, self._claim.end
        if self._claim.rule.details.get("names") == "destination" and not self._heads_for_a_call():
            return None, None
        said_responding = line.key(self._claim.start) == "responding"
        carries = not self._awaited and self._role in ("ambulance", None)
        if said_responding and not self._awaited and self._takes_a_patient():
            return "transporting", Doubt.DESTINATION
        if not said_responding and carries:
            named = self._destination is not None
            if self._hospital is not None or line.first("patient_aboard", self._start, self._end):
                return "transporting", None
            if named and line.first("acuity", end, self._end):
                return "transporting", None if self._role else Doubt.DESTINATION
            if named and (self._role or self._assigned):  # a bare number has already set out
                return "transporting", Doubt.DESTINATION
        # "Responding to a fall" tells of a call that is news to someone, so it may be the dispatch.
        announces = line.key(end) in ("to", "for", "on") and line.key(end + 1) in ("a", "an")
        if self._clause.subject is SubjectKind.LISTENER and line.follows(end, "preposition"):
            if announces or line.first("nature", end, self._end):
                return None, None
            announces = said_responding and line.key(end) in ("to", "for")
        if announces and self._clause.subject is not SubjectKind.SPEAKER:
            return "responding", Doubt.ORDER
        return "responding", Doubt.VAGUE if line.follows(end, "errand") else None

    def _heads_for_a_call(self) -> bool:
        """The dispatcher sends a unit with the same words, but for "we" or "is"."""
        line, clause, end = self._line, self._clause, self._claim.end
        own = clause.has_verb or line.first("speaker", 0, end) is not None
        own = own or line.key(self._claim.start) == "proceeding"  # a report, as "responding" is
        address = places.find_address(line, end, self._end, self._lexicon)
        placed = (address and address.start == end) or line.after(end, "call word")
        return bool(self._awaited and own and placed) and clause.subject is not SubjectKind.LISTENER

    def _takes_a_patient(self) -> bool:
        """Some say "responding" of the trip to hospital: "responding Bayfront, one patient"."""
        line, end = self._line, self._claim.end
        aboard = line.first("patient_aboard", end, self._end)
        if aboard is None or self._role == "officer" or line.first("nature", end, aboard.start):
            return False
        # A centre's name, such as "County", may be part of the hospital's.
        named = (
            self._hospital is not None
            or self._destination
            or any(line.first(kind, end, aboard.start) for kind in ("hospital_name", "hospital"))
        )
        bare = self._role == "ambulance" and places.name_end(line, end, self._lexicon) > end
        return bool(named or bare) and not line.first("street", end, aboard.start)

    def _purpose(self) -> str | None:
        """The word that opens an errand at a hospital: "to pick up our crew", "for supplies"."""
        line, claim = self._line, self._claim
        loaded = any(line.first(k, claim.start, claim.end) for k in ("transport", "acuity"))
        if loaded or line.first("patient_aboard", self._start, self._end) or self._awaited:
            return None
        word, following = line.key(claim.end), line.key(claim.end + 1)
        named = following.startswith("{") or line.after(claim.end + 1, "article", "dispatcher")
        return word if word == "for" or (word == "to" and following and not named) else None

    def _describes_the_call(self) -> bool:
        """As a dispatch does: "Medic 7, Oak Manor, room 12, going to Mercy"."""
        line, clause, start = self._line, self._clause, self._claim.start
        nobodys = clause.subject in (SubjectKind.UNSAID, SubjectKind.UNKNOWN) and not clause.floor
        if not nobodys or line.key(start) not in ("going", "transport"):
            return False
        own = any(line.first(kind, 0, start) for kind in ("speaker", "patient_aboard", "acuity"))
        return start > _OPENING_WORDS and not own

    def _only_acknowledges(self) -> bool:
        """In some regions "clear" means "understood": "Engine 5 is clear, en route"."""
        line, claim = self._line, self._claim
        if claim.end - claim.start > 1 or line.key(claim.start) != "clear":
            return False
        following = line.skip(claim.end, "joint", "speaker", "is", "will", "log")
        events = {event for other in line.claims.get(following, ()) for event in other.rule.events}
        going = not events.isdisjoint(("responding", "on_scene", "staged"))
        return (going and "returning" not in events) or (
            claim.start == 0 and line.key(claim.end) == UNIT
        )

    def _named_hospital(self) -> str | None:
        """Its name; "" if it has none, and None if there is no hospital."""
        line = self._line
        for place in range(self._claim.start, self._end):
            if line.key(place) == HOSPITAL and line.key(place - 1) != "from":
                return line.words[place].value
        return None

    def _street_named_hospital(self) -> str | None:
        """Whatever a patient is taken to is one, even if it is called "Palm Drive"."""
        line, start = self._line, self._claim.end + 1
        if line.key(start - 1) != "to" or not line.first("transport", self._claim.start, start):
            return None
        end = places.name_end(line, start, self._lexicon)
        return line.quote(start, end) if end > start else None

    def _count(self, kind: str, start: int) -> dict[str, Detail]:
        line = self._line
        for phrase in line.phrases(kind, start, self._end):
            place = next(at for at in phrase if line.key(at) == NUMBER)
            # "With two patients" and "with 2-14" count no crew.
            counts_other = line.follows(place + 1, "measure") and not line.after(place, kind)
            runs_on = line.key(place + 1) == NUMBER and line.words[place + 1].glue is not None
            digits = line.words[place].value
            if len(digits) <= 2 and int(digits) <= _LARGEST_COUNT and not (counts_other or runs_on):
                return {kind: int(digits)}
        return {}
