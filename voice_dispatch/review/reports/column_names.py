"""What a column's name says that it holds."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import pairwise
from typing import Literal

from voice_dispatch.agency.cad_codes import ARRIVED, DISPATCHED, meaning_of
from voice_dispatch.core.files.tables import column_key


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _weights(*best_first: str) -> dict[str, int]:
    """Each step down outweighs a stray word, but not a word for the unit's own time."""
    return {word: 12 - 2 * step for step, words in enumerate(best_first) for word in words.split()}


@dataclass(frozen=True)
class ColumnMeaning:
    label: str
    words: dict[str, int]  # any one of these names it
    unless: frozenset[str]  # any one of these makes it something else
    at_a_pinch: frozenset[str] = frozenset()  # with one of these, it will do if nothing else does
    doubtful: frozenset[str] = frozenset()  # with one of these, the choice is pointed out


_UNIT = _weights(
    "unit callsign apparatus",
    "radio resource vehicle squad appliance rig veh app appar unid",
    "ambulance company truck engine medic responder car units crew asset",
)
_IDENTITY = _words("id identifier number num no nbr nr name code key designator designation sign")
_KIND = _words("type class category cat group description desc descr")
_COUNT = _words("count cnt total of sequence seq order qty size")
_WHEN = _words("date time datetime timestamp stamp dttm dtm dt tm ts dat utc local epoch unix ms")
_FILLER = _words("and at on in en the by cad gmt ems fire rescue out sub master iso")
_WHOLE_CALL = _words("call incident inc inci event alarm case run")
_ONE_OF_MANY = _words("first 1st last latest earliest second 2nd initial original prime")
_SPAN = _words("elapsed duration interval seconds secs sec minutes mins delay diff lag qy turnout")
_ELSEWHERE = _words(
    "hospital hosp destination dest facility transport transporting patient pt staging staged "
    "backup quarters psap queue eta estimated"
)
_NOT_A_MOMENT = _SPAN | _ELSEWHERE | _words("dispatcher center centre year month week hour day")
_NOT_THE_CALL = _words(
    "location property station address zip postal area box district map disposition outcome "
    "priority status source delay level"
)
_LEAVING = _words("depart departed departure left leave leaving from")
_SCENE = _words("scene location")
_HOSPITAL = _words("hospital hosp destination dest facility")

# Names that are a standard's or a vendor's codes: NEMSIS's, Intergraph's, then Irish brigades'.
_CODES = {
    "eresponse03": "incident",
    "eresponse14": "unit",
    "etimes03": "unit dispatched",
    "etimes05": "unit enroute",
    "etimes06": "unit arrived",
    "etimes11": "unit arrived hospital",
    "etimes13": "unit available",
    "dsts": "dispatched",
    "ents": "enroute",
    "arts": "arrived",
    "ord": "dispatched",
    "mob": "enroute",
    "ia": "arrived",
    "ah": "arrived hospital",
    "mav": "available",
}
# Words that mean something else together than apart.
_PHRASES = {
    r"call sign|radio name": "callsign",
    r"turn out": "turnout",
    r"in attendance": "arrived",
    r"(?<=\w )(?:on|per|in) (?:the )?(?:unit|apparatus|vehicle)": "count",
    r"(?:left|leave|depart\w*|out of)(?: from)? (?:station|quarters)|on (?:the )?way": "enroute",
    r"(?:12|24) hour|time of day|(?:epoch|unix) sec\w*": "time",
}

TIMES = {
    "dispatched": ColumnMeaning(
        "dispatch time",
        _weights(
            "dispatch dispatched disp dsp dispd despatch despatched mobilised mobilized",
            "assigned assign assignment asgn notified notify notification notif paged toned",
            "alerted alert tone tones page activation activated committed sent allocated ordered",
            "alarm",
        ),
        _NOT_A_MOMENT | _words("received receive"),
        doubtful=_ONE_OF_MANY | {"alarm"},
    ),
    "en_route": ColumnMeaning(
        "en-route time",
        _weights(
            "enroute route enrt enr enrte responding mobile rolling roll",
            "responded respond",
            "response resp acknowledged acknowledge acknowledgement acknowledgment ack",
            "turnout",
        ),
        _NOT_A_MOMENT - {"turnout"} | _words("total cancel canceled cancelled"),
        doubtful=_ONE_OF_MANY
        | _words("acknowledged acknowledge acknowledgement acknowledgment ack"),
    ),
    "on_scene": ColumnMeaning(
        "on-scene time",
        _weights("scene onscene arrived arrival arrive arv arr arrv arvd", "location onsite"),
        _NOT_A_MOMENT | _LEAVING | _words("enroute route clear cleared total"),
    ),
    "at_hospital": ColumnMeaning(
        "time at the hospital",
        _weights("hospital hosp", "destination dest facility"),
        _NOT_A_MOMENT - _HOSPITAL - {"patient", "pt"}
        | _LEAVING
        | _words("enroute route to clear cleared available total notified alert transfer wait"),
    ),
    "cleared": ColumnMeaning(
        "clear time",
        _weights(
            "available avail clear cleared clr",
            "service inservice cancelled canceled cancel released",
            "closed close complete completed left",
        ),
        _NOT_A_MOMENT,
    ),
}
NAMES = {
    "unit": ColumnMeaning(
        "unit",
        _UNIT,
        _COUNT
        | _SPAN
        | _WHEN
        | _words("status apt apartment address suite disposition priority")
        | _words("personnel staff staffing people"),
        _KIND | _words("als bls station agency"),
    ),
    "incident": ColumnMeaning(
        "incident",
        _weights("incident inc inci", "event call case cfs run alarm", "cad"),
        _KIND | _COUNT | _WHEN | _words("phone unit address priority disposition code name"),
    ),
    "station": ColumnMeaning(
        "station", _weights("station sta stn firehouse"), _COUNT | _WHEN | _words("address type")
    ),
    "type": ColumnMeaning(
        "incident type",
        _weights("type nature problem", "complaint category classification description"),
        _WHEN
        | set(_UNIT)
        | _words("location property station alarms agency source delay activity status"),
    ),
    "service": ColumnMeaning(
        "service",
        _weights(
            "service discipline ems",
            "agency category class classification group type nature problem description "
            "determinant mpds emd nfirs code",
        ),
        _WHEN | set(_UNIT) | _NOT_THE_CALL | _HOSPITAL,
    ),
    "hospital": ColumnMeaning(
        "hospital",
        _weights("hospital hosp", "destination dest"),
        _WHEN | _SPAN | _words("times type address city county state zip reason miles mileage"),
    ),
}
# The two columns of a log that has a row for each change of status.
LOG = {
    "status": ColumnMeaning(
        "status", _weights("status", "action activity state event"), _WHEN | _words("previous old")
    ),
    "time": ColumnMeaning("status's time", dict.fromkeys(_WHEN | {"when", "logged"}, 12), _SPAN),
}
DATE = ColumnMeaning(
    "date", _weights("date dt day datetime dttm received"), _words("birth dob watch")
)
ROLES = {"unit": NAMES["unit"], **TIMES, "date": DATE, **NAMES, **LOG}

_KNOWN = _IDENTITY | _KIND | _COUNT | _WHEN | _FILLER | _WHOLE_CALL | _ONE_OF_MANY | {"to", "area"}
_VOCABULARY = _KNOWN.union(*(m.unless | m.at_a_pinch | set(m.words) for m in ROLES.values()))
_SPANS = {
    **dict.fromkeys(("turnout", "chute", "reaction"), ("en_route", "dispatched")),
    **dict.fromkeys(("travel", "drive"), ("on_scene", "en_route")),
    **dict.fromkeys(("committed", "commit"), ("cleared", "dispatched")),
}
_NO_RESPONSES_OWN = _ELSEWHERE | _words("goal target met compliance compliant avg average mean")
_VOCABULARY |= frozenset(_SPANS)
_ROLE_OF_STATUS = {
    DISPATCHED: "dispatched",
    "responding": "en_route",
    ARRIVED: "on_scene",
    "on_scene": "on_scene",
    "available": "cleared",
}
_SHORTENED = {
    **dict.fromkeys(("dispatched", "assigned"), "dispatched"),
    **dict.fromkeys(("enroute", "responding"), "en_route"),
    **dict.fromkeys(("arrived", "onscene"), "on_scene"),
    **dict.fromkeys(("available", "cleared", "completed", "inservice"), "cleared"),
}
_LONGEST_NAME = 80  # a longer "name" is a sentence in a title row
_UNMISTAKABLE = 7  # letters
_OWN_TIME = 5  # "Unit Dispatched" beats "Dispatch Time", which may be the whole call's
_PLAIN_WORD = 10  # but "Unit Response Time" does not beat "En Route"
_SHARED_TIME = 5  # "First Unit Dispatched" loses to both
_CALLS_TIME = 2  # "Incident Dispatched" loses to "Assigned", but not to "Alarm"
_LAST_RESORT = 1


def words_of(name: str) -> list[str]:
    """`DispatchDtTm`, `DISPATCHDTTM` and `dispatch.dt.tm` all say `dispatch`, and when."""
    key = column_key(name[:_LONGEST_NAME])
    pieces = re.findall(r"1st|2nd|\d+|[^\W\d_]+", _CODES.get(key.replace("_", ""), key))
    text = " ".join(word for piece in pieces for word in _spelt(piece))
    for phrase, meaning in _PHRASES.items():
        text = re.sub(rf"\b(?:{phrase})\b", meaning, text)
    return text.split()


def _spelt(piece: str) -> tuple[str, ...]:
    """Among unknown letters, only a long word is believed: "community" holds no unit."""
    if whole := _divided(piece):
        return whole
    found = [word for word in _VOCABULARY if len(word) >= _UNMISTAKABLE and word in piece]
    if not found:
        return (piece,) if piece else ()
    before, word, after = piece.partition(max(found, key=lambda word: (len(word), word)))
    return (*_spelt(before), word, *_spelt(after))


@cache
def _divided(piece: str) -> tuple[str, ...] | None:
    """The fewest known words that spell the piece."""
    if piece in _VOCABULARY:
        return (piece,)
    ways = (
        (piece[:cut], *rest)
        for cut in range(2, len(piece) - 1)
        if piece[:cut] in _VOCABULARY and (rest := _divided(piece[cut:]))
    )
    return min(ways, key=len, default=None)


def fit(name: str, role: str) -> int:
    """How well a column's name suits a role; 0 if not at all."""
    meaning = ROLES[role]
    listed = words_of(name)
    if role in TIMES and "to" in listed:
        # "Dispatch to Scene" and "Time to Dispatch" are spans; "En Route to Scene" is a moment.
        cut = listed.index("to") + 1
        listed, after = listed[:cut], set(listed[cut:])
        goal = after - _WHEN - _FILLER - _WHOLE_CALL - _UNIT.keys()
        if goal and not (role == "en_route" and goal <= _SCENE):
            return 0
    words = set(listed)
    if role == "unit" and "radio" in words and "name" not in words:
        return 0  # a radio's ID is no callsign
    named = words & meaning.words.keys()
    if not named:
        return _LAST_RESORT if _coded_role(name) == role else 0
    if words & meaning.unless:
        return 0
    identifies = any(word in named and after in _IDENTITY for word, after in pairwise(listed))
    if words & meaning.at_a_pinch and not identifies:
        return _LAST_RESORT
    score = max(meaning.words[word] for word in named)
    strangers = words - named - _IDENTITY - _WHEN - _FILLER
    if role not in TIMES:
        return max(_LAST_RESORT + 1, score - len(strangers))
    if words & _ONE_OF_MANY:
        score -= _SHARED_TIME
    elif words & _UNIT.keys():
        score += _OWN_TIME if score >= _PLAIN_WORD or role == "dispatched" else 0
    elif strangers & _WHOLE_CALL:
        score -= _CALLS_TIME
    return max(1, score - len(strangers - _UNIT.keys()))


def is_doubtful(name: str, role: str) -> bool:
    """Whether it may well mean something else: an alarm is not always the dispatch."""
    return fit(name, role) == _LAST_RESORT or not ROLES[role].doubtful.isdisjoint(words_of(name))


def shortened_role(code: str) -> str | None:
    """The time that a word with letters dropped stands for: ARRVD, CMPLT, In Svc."""
    letters = column_key(code).replace("_", "")
    if letters == "os":
        return "on_scene"
    roles = {
        role
        for word, role in _SHORTENED.items()
        if len(word) <= 2 * len(letters) and re.match(".*".join(letters[: len(word) + 1]), word)
    }
    return roles.pop() if len(roles) == 1 else None


@lru_cache(maxsize=1024)
def _coded_role(name: str) -> str | None:
    """For a column that is headed with a status's code."""
    code = "".join(word for word in words_of(name) if word not in _WHEN)
    return _ROLE_OF_STATUS.get(meaning_of(code) or "") or shortened_role(code)


def span_named(name: str) -> tuple[str, str] | None:
    """For a length of time, the roles of its end and its start: `Travel`, `Dispatch to Scene`."""
    listed = ["to" if word == "2" else word for word in words_of(name)]
    if not _NO_RESPONSES_OWN.isdisjoint(listed):
        return None
    if "to" in listed:
        cut = listed.index("to")
    elif known := next((_SPANS[word] for word in listed if word in _SPANS), None):
        return known
    else:  # dispatch_enroute_seconds
        ends = [i for i, word in enumerate(listed) if any(word in m.words for m in TIMES.values())]
        if len(ends) != len(("start", "end")):
            return None
        cut = ends[1]
    halves = [set(half) - _WHEN - _SPAN - _UNIT.keys() for half in (listed[:cut], listed[cut:])]
    start, end = (
        next((role for role, meaning in TIMES.items() if half & meaning.words.keys()), None)
        for half in halves
    )
    start, order = start if halves[0] else "dispatched", list(TIMES)
    return (end, start) if start and end and order.index(start) < order.index(end) else None


def says_only(name: str) -> Literal["date", "time"] | None:
    """Which half of a moment the name speaks of; None for both or neither."""
    words = set(words_of(name))
    date, time = bool(words & {"date", "dt"}), bool(words & {"time", "tm"})
    return None if date == time else "date" if date else "time"
