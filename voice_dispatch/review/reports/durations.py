"""An export's lengths of time: `Turnout` as 65, 1.08, 1:05 or 00:01:05."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import isnan, nan
from statistics import median

from voice_dispatch.core.files.tables import bare
from voice_dispatch.core.files.timestamps import DAY, HOUR
from voice_dispatch.review.reports.column_names import words_of

LONGEST_TYPICAL_S = {
    "en_route": HOUR,
    "on_scene": 3 * HOUR,
    "at_hospital": 6 * HOUR,
    "cleared": DAY,
}

_NUMBER = re.compile(r"-?\d{0,9}[.,]?\d{1,20}(?:[Ee][+-]?\d\d?)?|\d{1,3} \d{3}")
# Access and Excel put their day zero before a length of time, and a spreadsheet may add "AM".
_COLONS = re.compile(
    r"(?:\S*(?:1899|1900)\S*[ T]|0 days )?(\d{1,4}):(\d\d)(?::(\d\d))?(\.\d+)?( AM)?"
)
_WORDED = re.compile(
    r"(?i)(?:PT)?(?:(\d{1,4}) ?h[a-z]* ?)?(?:(\d{1,5}) ?m[a-z]* ?)?(?:(\d{1,6}) ?s[a-z]*)?"
)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[,. ]\d{3}")
_UNITS = {"seconds": 1, "minutes": 60, "hours": HOUR, "days": DAY}
_UNIT_WORDS = {
    **dict.fromkeys(("seconds", "secs", "sec", "s"), "seconds"),
    **dict.fromkeys(("minutes", "mins", "min"), "minutes"),
    **dict.fromkeys(("hours", "hrs"), "hours"),
}
_USUAL_S = {"en_route": 75, "on_scene": 300, "at_hospital": 1800, "cleared": 1800}


@dataclass(frozen=True, slots=True)
class Duration:
    since: str  # the role of the time that it counts from
    unit: str  # of a plain number
    guessed: bool  # the column's name does not give that unit
    minutes_first: bool  # 1:05 is 65 seconds
    dotted_thousands: bool

    @classmethod
    def of(cls, name: str, values: Sequence[str], role: str, since: str) -> "Duration":
        named = next(filter(None, map(_UNIT_WORDS.get, words_of(name))), None)
        numbers = [n for value in values if _NUMBER.fullmatch(value) and (n := _number(value)) > 0]

        def strangeness(unit: str) -> float:
            ratio = median(numbers) * _UNITS[unit] / _USUAL_S[role]
            return max(ratio, 1 / ratio)

        # Among whole seconds, or where it is far too short, 1.250 is a continental thousand.
        parts = [value for value in values if "." in value]
        short = bool(named and numbers) and median(numbers) * 30 < _USUAL_S[role]
        dotted = (short or len(parts) * 2 <= len(values)) and all(map(_THOUSANDS.fullmatch, parts))
        unit = named or (min(("seconds", "minutes", "days"), key=strangeness) if numbers else "")
        return cls(
            since,
            unit or "seconds",
            bool(numbers) and not named,
            _USUAL_S[role] < 600,
            dotted and unit == "seconds",
        )

    def seconds(self, cell: str) -> float:
        """NaN for what is no length of time."""
        value = bare(cell)
        if _NUMBER.fullmatch(value):
            digits = (
                value.replace(".", "")
                if self.dotted_thousands and _THOUSANDS.fullmatch(value)
                else value
            )
            exact = _number(digits) * _UNITS[self.unit]
            return exact if self.unit == "seconds" else round(exact)
        if clock := _COLONS.fullmatch(value):
            first = int(clock[1]) % 12 if clock[5] else int(clock[1])
            fraction = float(clock[4] or 0)
            if clock[3] is None and self.minutes_first and not clock[5]:
                return first * 60 + int(clock[2]) + fraction
            return first * HOUR + int(clock[2]) * 60 + int(clock[3] or 0) + fraction
        if (worded := _WORDED.fullmatch(value)) and any(worded.groups()):
            hours, minutes, seconds = (int(part or 0) for part in worded.groups())
            return hours * HOUR + minutes * 60 + seconds
        return nan

    def typical(self, values: Sequence[str]) -> float:
        """The median; NaN unless half are lengths of time."""
        lengths = [length for value in values if not isnan(length := self.seconds(value))]
        return median(lengths) if lengths and len(lengths) * 2 >= len(values) else nan


def _number(value: str) -> float:
    return float(value.replace(" ", "").replace(",", "" if _THOUSANDS.fullmatch(value) else "."))
