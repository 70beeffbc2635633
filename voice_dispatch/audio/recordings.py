"""Recorded calls on disk, with what their sidecars and names say of them."""

import glob
import os
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from voice_dispatch.audio.call import Call, Source
from voice_dispatch.audio.decode import SUFFIXES, duration
from voice_dispatch.audio.names import TRUNK_RECORDER, Named, hertz, read_name, readable
from voice_dispatch.audio.sidecars import Sidecar, read_sidecar
from voice_dispatch.audio.tags import with_tags
from voice_dispatch.core.errors import InputError, reason

OnProblem = Callable[[str], None]

_LOSSLESS = (".wav", ".flac")
_PLAIN_GAP_S = 1.0  # between files that carry no time of their own
_OVERLAP_S = 0.5  # such files' times may be out by this much


def read_call(path: Path, on_problem: OnProblem | None = None) -> Call:
    """The call in an audio file, or, given a sidecar, the call that it describes.

    Given `on_problem`, a broken sidecar is reported to it, and the name is read in its place.
    """
    sidecar = path.with_name(f"{path.stem}.json")
    if path.suffix.lower() in SUFFIXES and sidecar.is_file():  # saves listing a large folder
        return _read(path, [sidecar], on_problem)
    kin = sorted(path.parent.glob(f"{glob.escape(_identity(path))}*"))
    return _read(path, [other for other in kin if _are_kin(path, other)], on_problem)


def _read(path: Path, kin: list[Path], on_problem: OnProblem | None) -> Call:
    """`kin` are the files of the same call."""
    kin = sorted(kin, key=lambda other: (other.stem != path.stem, other.suffix not in _LOSSLESS))
    if _is_json(path):
        audio = next(filter(is_recording, kin), None)
        return _read(audio, [path], on_problem) if audio else _without_audio(path, on_problem)
    try:
        written = path.stat().st_mtime
    except OSError as error:
        raise InputError(f"{path}: {reason(error)}") from error
    named = read_name(path, written)
    if sidecar := next(filter(_is_json, kin), None):
        try:
            if call := _described_call(path, read_sidecar(sidecar), named):
                return call
        except InputError as error:
            if on_problem is None:
                raise
            on_problem(str(error))
    if not (named and named.talkgroup) and path.is_file():  # a pipe can be read only once
        named = with_tags(path, named, written)
    if named:
        return _named_call(path, named)
    return Call(readable(path), path, written - duration(path), dated=False)


def calls_in(folder: Path, on_problem: OnProblem) -> list[Call]:
    """Every call under a folder, by its start. A bad one is reported, and the rest go on.

    A call that was saved in two formats comes once. For other copies, see `copies.each_once`.
    """
    if not folder.is_dir():
        raise InputError(f"{folder}: {'not a folder' if folder.exists() else 'no such folder'}")
    calls = []
    for path, kin in _recordings(folder, on_problem):
        try:
            calls.append(_read(path, kin, on_problem))
        except InputError as error:
            on_problem(str(error))
    plain = _end_to_end([call for call in calls if not call.dated])
    return sorted([*(call for call in calls if call.dated), *plain], key=lambda call: call.start)


def is_recording(path: Path) -> bool:
    """Whether the name is an audio file's, and not a recorder's work in progress."""
    return path.suffix.lower() in SUFFIXES and not path.stem.endswith(".raw")


def _recordings(folder: Path, on_problem: OnProblem) -> Iterator[tuple[Path, list[Path]]]:
    """The audio files and the sidecars that have none, each with the files of its call."""
    for parent, folders, names in os.walk(
        folder, onerror=lambda error: on_problem(f"{error.filename}: {reason(error)}")
    ):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        by_call: dict[str, list[Path]] = {}
        for name in sorted(names, key=_natural):
            if not name.startswith("."):
                by_call.setdefault(_identity(Path(name)), []).append(Path(parent, name))
        for files in by_call.values():
            taken: set[Path] = set()
            for path in sorted(files, key=_worth, reverse=True):
                if path not in taken and (is_recording(path) or _is_sidecar(path)):
                    kin = [other for other in files if _are_kin(path, other)]
                    taken.update(other for other in kin if _is_spare(other, path))
                    yield path, kin


def _worth(path: Path) -> tuple[bool, bool, bool]:
    """Of one call's files, the best to read comes first."""
    filled = False
    with suppress(OSError):
        filled = is_recording(path) and path.stat().st_size > 0
    return filled, is_recording(path), path.suffix.lower() in _LOSSLESS


def _is_spare(other: Path, path: Path) -> bool:
    """Two files with plain names may hold different things, though only their formats differ."""
    return _is_json(other) or read_name(path, 0) is not None


def _is_json(path: Path) -> bool:
    return path.suffix.lower() == ".json"


def _is_sidecar(path: Path) -> bool:
    """A `filenameFormat` can give it any name, so other JSON is told by what it holds."""
    if not _is_json(path):
        return False
    if TRUNK_RECORDER.fullmatch(path.stem) or re.search(r"-call_\d+$", path.stem):
        return True
    with suppress(InputError):
        sidecar = read_sidecar(path)
        return bool(sidecar.start and sidecar.talkgroup)
    return False


def _natural(name: str) -> list[tuple[int, str]]:
    """Puts "call 2" before "call 10"."""
    return [(int(n or 0), text.casefold()) for text, n in re.findall(r"(\D*)(\d*)", name, re.ASCII)]


def _identity(path: Path) -> str:
    """What the files of one call share: an .m4a's name may lack the frequency."""
    named = TRUNK_RECORDER.fullmatch(path.stem)
    return path.stem[: named.end("epoch")] if named else path.stem


def _are_kin(one: Path, other: Path) -> bool:
    """Two conventional channels may share a talkgroup number, and start in the same second."""
    if _identity(one) != _identity(other):
        return False
    return one.stem == other.stem or _identity(one) in (one.stem, other.stem)


def _without_audio(path: Path, on_problem: OnProblem | None) -> Call:
    call = _described_call(path, read_sidecar(path), read_name(path, 0))
    if call is None:
        raise InputError(f"{path}: not the sidecar of a call: it has no start_time")
    if not call.encrypted:
        missing = f"{path}: its audio file is missing"
        if not (call.emergency and on_problem):  # an emergency button needs no words
            raise InputError(missing)
        on_problem(missing)
    return replace(call, audio=None)


def _described_call(path: Path, sidecar: Sidecar, named: Named | None) -> Call | None:
    """By its sidecar, and by its name for what that lacks."""
    start = sidecar.start
    if named and not named.at_end and (start is None or start == int(named.time)):
        start = named.time  # the name may have the milliseconds too
    if start is None:
        return None
    named = named or Named(start)
    return Call(
        name=readable(path),
        audio=None if sidecar.encrypted else path,
        start=start,
        system=sidecar.short_name or named.system,
        talkgroup=sidecar.talkgroup or named.talkgroup,
        channel=sidecar.label or named.label,
        patches=sidecar.patched_talkgroups,
        sources=sidecar.sources or _sources(named),
        emergency=sidecar.emergency or any(source.emergency for source in sidecar.sources),
        encrypted=sidecar.encrypted,
        frequency=hertz(sidecar.freq) or named.frequency,
    )


def _named_call(path: Path, named: Named) -> Call:
    return Call(
        name=readable(path),
        audio=path,
        start=named.time - (duration(path) if named.at_end else 0),
        system=named.system,
        site=named.site,
        talkgroup=named.talkgroup,
        channel=named.label,
        patches=named.patches,
        sources=_sources(named),
        frequency=named.frequency,
    )


def _sources(named: Named) -> tuple[Source, ...]:
    return (Source(named.radio_id, 0.0),) if named.radio_id else ()


def _end_to_end(calls: list[Call]) -> list[Call]:
    """Plain files at the times they were written, unless copying has made those meaningless."""
    lengths = {call.name: length(call) for call in calls}
    by_time = sorted(calls, key=lambda call: call.start)
    if all(a.start + lengths[a.name] <= b.start + _OVERLAP_S for a, b in pairwise(by_time)):
        return by_time
    start = by_time[0].start
    placed = []
    for call in calls:
        placed.append(replace(call, start=start))
        start += lengths[call.name] + _PLAIN_GAP_S
    return placed


def length(call: Call) -> float:
    try:
        return 0.0 if call.audio is None else duration(call.audio)
    except InputError:  # reported when the call is heard
        return 0.0
