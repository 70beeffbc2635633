"""What a scanner writes of a call inside its file. It gives all its channels' files like names."""

import re
from dataclasses import replace
from pathlib import Path

from voice_dispatch.audio.names import Named, hertz, named_time
from voice_dispatch.core.files.text import decode

_HEAD_BYTES = 4096
_PROSCAN = re.compile(rb"pros.{4}(Scanner:.*?\0ScannerMode:)", re.DOTALL)
_PROSCAN_START = re.compile(rb"(?:ICRD|TRDA).{4,7}(\d{8})(\d{6})-", re.DOTALL)
_UNIDEN = re.compile(rb"IPRD.{4}(?:HomePatrol|U?BCD|U?SDS)", re.DOTALL)
# A field ends at its first zero; what follows is left over from an earlier call.
_UNIDEN_FIELD = re.compile(rb"(IART|INAM|ICMT|ITCH).\0\0\0([^\0]*)", re.DOTALL)
_ID = re.compile(r"(?:TGID|UID)?[: ]*(\d+(?:-\d+)*)")  # LTR and EDACS write 0-06-002
_MHZ = re.compile(r"\d+\.\d+")


def with_tags(path: Path, named: Named | None, written: float) -> Named | None:
    """`named`, with what Uniden's scanners and ProScan add to it."""
    try:
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES)
    except OSError:  # reported when the call is heard
        return named
    if found := _PROSCAN.search(head):
        pairs = (field.partition(b":") for field in found[1].split(b"\0"))
        fields = {key: value for key, _, value in pairs}
        keys = (b"SystemName", b"ChannelName", b"TGID", b"UID#", b"Frequency")
        if not named and (start := _PROSCAN_START.search(head)):
            named = named_time(start[1].decode(), start[2].decode(), written)
    elif _UNIDEN.search(head):
        fields = dict(_UNIDEN_FIELD.findall(head))
        keys = (b"IART", b"INAM", b"ICMT", b"ITCH", b"ICMT")
    else:
        return named
    system, label, talkgroup, radio, mhz = (decode(fields.get(key, b"")).strip() for key in keys)
    frequency = _MHZ.match(mhz)
    return named and replace(
        named,
        system=system or None,
        label=label or None,
        talkgroup=_id(talkgroup),
        radio_id=_id(radio) or named.radio_id,
        frequency=hertz(frequency[0]) if frequency else named.frequency,
    )


def _id(text: str) -> str | None:
    found = _ID.fullmatch(text)
    return found[1] if found and found[1].strip("0") else None
