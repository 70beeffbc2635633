"""Clips to label: from a journal, from recordings, or from an audit's disagreements."""

import hashlib
import json
from collections.abc import Callable, Collection, Iterator
from itertools import islice
from pathlib import Path

from voice_dispatch.agency.model import Agency
from voice_dispatch.audio.call import RATE, Call, Transmission
from voice_dispatch.audio.cutting import cut_call, cut_file
from voice_dispatch.audio.decode import decodable
from voice_dispatch.audio.encode import flac
from voice_dispatch.audio.recordings import OnProblem, calls_in, length, read_call
from voice_dispatch.board.entries import Heard
from voice_dispatch.core import limits
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.files.text import read_text
from voice_dispatch.journal.journal import Journal
from voice_dispatch.recognition.recogniser import BATCH, Recogniser
from voice_dispatch.review.adapting.split import lot
from voice_dispatch.review.audit.folder import DISAGREEMENTS
from voice_dispatch.review.labelling.queue import Offer, Why, in_order
from voice_dispatch.review.learning.clips import clip_name
from voice_dispatch.review.learning.decisions import judged_transmissions
from voice_dispatch.service.pipeline import channel_of

Found = Iterator[tuple[Offer, bytes]]  # each with its sound, as FLAC

_NEWEST = 20_000  # of a journal's clips are chosen from
_AUDITS_REASONS = {"cad_only": Why.NOT_HEARD, "heard_only": Why.NOT_IN_CAD}
_SPEECHLESS_S = (0.3, 30)  # a call of this length is offered even if no speech was found in it


def from_journal(journal: Journal, known: Collection[str]) -> Found:
    """`known` are the files that have been offered before."""
    kept = {w.id: w for w in journal.transcripts(most=_NEWEST, fits=lambda words: words.has_audio)}
    overruled = {
        judged.heard.transmission
        for judged in judged_transmissions(journal)
        if any(verdict.type != "confirmed" for verdict in judged.verdicts)
    }
    numbers = {}
    for entry in journal.entries():
        heard = entry.fact
        if isinstance(heard, Heard) and not heard.partial and heard.transmission in kept:
            words, name = kept[heard.transmission], clip_name(journal, heard.transmission)
            why = Why.of(words.text, heard.units, heard.events)
            why = Why.OVERRULED if words.id in overruled else why
            time = words.time[:19].replace("T", " ")
            offer = Offer(
                name, words.text, why, "journal", time, words.channel, words.radio_id or ""
            )
            numbers[offer] = words.id
    for offer in in_order(offer for offer in numbers if offer.file not in known):
        if sound := journal.audio(numbers[offer]):
            yield offer, sound


def from_audit(folder: Path, known: Collection[str], on_problem: OnProblem) -> Found:
    path, paths = folder / DISAGREEMENTS, {}
    for number, line in enumerate(read_text(path).splitlines(), 1):
        try:
            if not line.strip():
                continue
            row = json.loads(line)
            clip = folder / row["file"]
            if not clip.resolve().is_relative_to(folder.resolve()):
                raise ValueError
            why = _AUDITS_REASONS.get(row["why"], Why.URGENT)
            time, channel = row["time"][:19].replace("T", " "), str(row["channel"] or "")
            offer = Offer(
                _name(clip.read_bytes()), row["transcript"] or "", why, "audit", time, channel
            )
            paths[offer] = clip
        except (ValueError, KeyError, TypeError, OSError):
            on_problem(f"{path}:{number}: its clip is missing, or the line is damaged")
    for offer in in_order(offer for offer in paths if offer.file not in known):
        yield offer, paths[offer].read_bytes()


def calls_of(path: Path, agency: Agency, on_problem: OnProblem) -> list[Call]:
    """In an order that is drawn by lot, so that the first are a fair sample of all."""
    calls = calls_in(path, on_problem) if path.is_dir() else [read_call(path)]
    if not (calls := [call for call in calls if call.audio is not None]):
        raise InputError(f"{path}: it holds no recordings, and is no audit's folder")
    if not (calls := [call for call in calls if not call.dated or channel_of(agency, call)]):
        raise InputError(f"{path}: the agency's `channels` name none of its talkgroups")
    return sorted(calls, key=lambda call: lot(Path(call.name).name))


def from_recordings(
    calls: list[Call],
    agency: Agency,
    recogniser: Callable[[], Recogniser],
    known: Collection[str],
    most: int,
    on_problem: OnProblem,
) -> Found:
    """The recogniser is asked for only if there is something new to hear."""
    cut = ((call, one, flac(one.samples)) for call in calls for one in _cut(call, on_problem))
    new = islice((found for found in cut if _name(found[2]) not in known), most)
    while batch := list(islice(new, BATCH)):
        readings = recogniser().hear([one for _, one, _ in batch])
        for (call, one, sound), reading in zip(batch, readings, strict=True):
            why = Why.of(reading.text, reading.units, reading.events)
            origin = f"{Path(call.name).name}, at {one.start:.0f} s"
            channel = channel_of(agency, call) if call.talkgroup else None
            radio = one.radio_id or ""
            yield (
                Offer(_name(sound), reading.text, why, "recordings", origin, channel or "", radio),
                sound,
            )


def _cut(call: Call, on_problem: OnProblem) -> Iterator[Transmission]:
    try:
        seconds = length(call)
        archive = call.audio if seconds > limits.CALL_SECONDS else None
        pieces = cut_file(archive) if isinstance(archive, Path) else cut_call(call, on_problem)
        found = False
        for piece in pieces:
            found = True
            if isinstance(piece, Transmission):
                yield piece
        if not found and _SPEECHLESS_S[0] <= seconds <= _SPEECHLESS_S[1]:
            samples = decodable(call.audio)  # the voice detector misses things too
            if samples.any() and len(samples) >= _SPEECHLESS_S[0] * RATE:
                yield Transmission(samples, 0.0, call.first_radio)
    except InputError as error:
        on_problem(str(error))


def _name(sound: bytes) -> str:
    """By its sound, so that a clip is never offered twice."""
    return f"{hashlib.sha256(sound).hexdigest()[:12]}.flac"
