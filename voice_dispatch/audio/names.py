"""What recorders say of a call in the name of its file."""

import os
import re
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from voice_dispatch.core.files.text import decode

_SAME_HOUR_S = 3600  # a file is written within this of the time in its name


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.ASCII | re.VERBOSE)


# Old versions write the frequency as 8.528e+08. A `filenameFormat` may put a label before the time.
TRUNK_RECORDER = _pattern(
    r"""(?P<talkgroup>\d{1,8}) [-_] (?: (?P<label>.*[A-Za-z].*?) [-_] )?
    (?P<epoch>\d{9,10} (?:\.\d+)?) (?: _ (?P<hz>[\d.e+]+) )? (?: -call_\d+ )?"""
)
_DATED_FOLDER = re.compile(r"([^/]+)/\d{4}/\d\d?/\d\d?$")
_SDRTRUNK = _pattern(
    r"""(?P<day>\d{8}) _ (?P<clock>\d{6}) _? (?P<system>[^_]*) (?P<site>.*?) _TO_ (?P<to>.*?)
    (?: _FROM_ (?P<radio>.*?) )? (?: _V\d+ | _TONES.* | _WITH_TONES )*"""
)
# A roaming ID is <network>_<system>_<id>. One with a local number has that first.
_SDRTRUNK_ID = _pattern(r"(?: \d+[_.]\d+[_.] )? (\d+) (?: [-_]?\( [^)]* \) )?")
_DSD_PLUS = _pattern(
    r"""(?P<clock>\d{6}) _ \d+ _ [^_]+ _ .* _ (?P<talkgroup>\d+) (?: \[ (?P<label>[^]]*) \] )?
    _ (?P<radio>\d*) (?: \[ [^]]* \] )?"""
)
_AIRBAND = _pattern(
    r"(?P<label>.+?) _ (?P<day>\d{8}) _ (?P<clock>\d\d (?:\d{4})?) (?: _ (?P<hz>\d{8,10}) )?"
)
_BROADCASTIFY_ARCHIVE = _pattern(r"(?P<day>\d{8}) (?P<clock>\d{4}) - \d+ - \d+")
# Broadcastify's calls. The recorders that feed it from a scanner write the time alone.
_UNIX_TIME = _pattern(r"(?P<epoch>1\d{9}) (?: - (?P<talkgroup>\d{1,8}) )?")

# DSD-FME, ProScan, scanners and scripts: a date and time, perhaps with labelled numbers.
_CLOCK = r"""(?P<clock>\d\d [-_.:]? \d\d [-_.:]? \d\d) (?: \.?\d{2,3} (?![\d.]) | (?!\d) )
    (?: [ _]? (?P<half>[AaPp])[Mm] (?![A-Za-z]) )?"""
_YEAR, _MONTH, _DATE = (rf"(?P<{part}>\d\d)" for part in ("year", "month", "date"))
_DATED = (
    _pattern(rf"(?<=Hz_) {_CLOCK} _ {_DATE} - {_MONTH} - 20 {_YEAR}"),  # SDR++
    _pattern(rf"(?<!\d) 20 {_YEAR} [-_.]? {_MONTH} [-_.]? {_DATE} [-_T\ ]* {_CLOCK}"),
    _pattern(rf"(?<!\d) {_MONTH} - {_DATE} - (?:20)? {_YEAR} [-_\ ]+ {_CLOCK}"),
)
_FREQUENCY = re.compile(r"(\d{8,10}(?=Hz)|\d+\.\d+(?= ?MHz))", re.ASCII | re.IGNORECASE)
_LEADING_TALKGROUP = re.compile(r"(\d{1,7})[-_].*-call_\d+", re.ASCII)  # trunk-recorder's
_TALKGROUP = re.compile(r"(?<![a-z])(?:TGID|TGT|TG|DST)[-_ ]?(\d+)", re.ASCII | re.IGNORECASE)
_RADIO = re.compile(r"(?<![a-z])(?:RID|RD|SRC|UID)[-_ ]?(\d+)", re.ASCII | re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Named:
    time: float  # Unix seconds
    at_end: bool = False  # the time is the recording's end, not its start
    system: str | None = None
    site: str | None = None
    talkgroup: str | None = None
    label: str | None = None
    radio_id: str | None = None
    patches: tuple[str, ...] = ()
    frequency: int | None = None


def read_name(path: Path, written: float) -> Named | None:
    """None if the name holds no time. `written` tells which clock the name was read from."""
    stem = readable(path.stem)
    folder = readable(path.absolute().parent.as_posix())
    try:
        return _by_epoch(stem, folder) or _by_program(stem, folder, written) or _any(stem, written)
    except (ValueError, OverflowError, OSError):  # the digits are no date
        return None


def named_time(day: str, clock: str, written: float) -> Named | None:
    try:
        return Named(_time(day, clock, written))
    except (ValueError, OverflowError, OSError):
        return None


def readable(name: Path | str) -> str:
    """A name from a Windows share may not be UTF-8, which the journal could not store."""
    return decode(os.fsencode(name))


def hertz(value: object) -> int | None:
    """A radio frequency, given in Hz or MHz."""
    try:
        number = float(str(value))
    except ValueError:
        return None
    number *= 1e6 if number < 1e4 else 1
    return round(number) if 1e6 < number < 1e10 else None


def _by_epoch(stem: str, folder: str) -> Named | None:
    if found := _UNIX_TIME.fullmatch(stem):
        return Named(float(found["epoch"]), talkgroup=found["talkgroup"])
    if not (found := TRUNK_RECORDER.fullmatch(stem)):
        return None
    filed = _DATED_FOLDER.search(folder)
    return Named(
        float(found["epoch"]),
        system=filed[1] if filed else None,
        talkgroup=found["talkgroup"],
        frequency=hertz(found["hz"]),
    )


def _by_program(stem: str, folder: str, written: float) -> Named | None:
    if found := _SDRTRUNK.fullmatch(stem):
        talkgroup, *patches = _SDRTRUNK_ID.findall(found["to"]) or [None]
        radios = _SDRTRUNK_ID.findall(found["radio"] or "")
        return Named(
            _time(found["day"], found["clock"], written),
            at_end=True,
            system=found["system"] or None,
            site=found["site"].strip("_") or None,
            talkgroup=talkgroup,
            radio_id=_number(radios[0]) if radios else None,
            patches=tuple(patches),
        )
    if (found := _DSD_PLUS.fullmatch(stem)) and (day := re.search(r"\d{8}$", folder)):
        return Named(
            _time(day[0], found["clock"], written),
            talkgroup=_number(found["talkgroup"]),
            label=(found["label"] or "").strip(" .,_-") or None,
            radio_id=_number(found["radio"]),
        )
    if found := _BROADCASTIFY_ARCHIVE.fullmatch(stem):
        return Named(_time(found["day"], found["clock"], written))
    if found := _AIRBAND.fullmatch(stem):
        # RTLSDR-Airband keeps UTC unless it is told not to. Without a frequency, it may be another.
        time = _time(found["day"], found["clock"], written, utc=bool(found["hz"]))
        named = _with_numbers(Named(time, frequency=hertz(found["hz"])), found["label"])
        return named if named.talkgroup else replace(named, label=found["label"])
    return None


def _any(stem: str, written: float) -> Named | None:
    if not (found := next(filter(None, (form.search(stem) for form in _DATED)), None)):
        return None
    day = f"20{found['year']}{found['month']}{found['date']}"
    clock = found["clock"]
    if found["half"]:
        clock = f"{int(clock[:2]) % 12 + 12 * (found['half'] in 'Pp'):02}{clock[2:]}"
    rest = f"{stem[: found.start()]} {stem[found.end() :]}"
    utc = re.match(r"(\.\d+)?Z", stem[found.end() :]) is not None
    return _with_numbers(Named(_time(day, clock, written, utc=utc)), rest)


def _with_numbers(named: Named, text: str) -> Named:
    talkgroup = _TALKGROUP.search(text) or _LEADING_TALKGROUP.fullmatch(text)
    radio, frequency = _RADIO.search(text), _FREQUENCY.search(text)
    return replace(
        named,
        talkgroup=_number(talkgroup[1]) if talkgroup else None,
        radio_id=_number(radio[1]) if radio else None,
        frequency=hertz(frequency[1]) if frequency else named.frequency,
    )


def _number(digits: str) -> str | None:
    return digits.lstrip("0") or None


def _time(day: str, clock: str, written: float, *, utc: bool = False) -> float:
    """By local time or UTC, whichever the file's own time bears out. A copy's bears out neither."""
    digits = re.sub(r"\D", "", day + clock).ljust(14, "0")
    stated = datetime.strptime(digits, "%Y%m%d%H%M%S")
    universal = stated.replace(tzinfo=UTC).timestamp()
    # When daylight saving ends, an hour comes twice.
    local = [stated.replace(fold=fold).timestamp() for fold in (0, 1)]
    nearest = min([*local, universal], key=lambda time: abs(time - written))
    if abs(nearest - written) <= _SAME_HOUR_S:
        return nearest
    return universal if utc else local[0]
