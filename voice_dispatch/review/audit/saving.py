"""Writes a finished audit into its folder."""

import json
import shutil
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from voice_dispatch.audio import decode, encode
from voice_dispatch.audio.call import Transmission
from voice_dispatch.core.errors import InputError
from voice_dispatch.review.audit import folder, wording
from voice_dispatch.review.audit.findings import NEAR_S
from voice_dispatch.review.audit.notebook import Said
from voice_dispatch.review.audit.result import Audit
from voice_dispatch.review.replay.moments import pieces_of
from voice_dispatch.review.reports import sections
from voice_dispatch.review.reports.page import template

_MOST_EMBEDDED = 15_000_000  # bytes, or an hour of sound. The rest is played from the folder


def save(
    audit: Audit, out: Path, on_progress: Callable[[float], None] = lambda share: None
) -> None:
    clips = _save_clips(audit, out, on_progress)
    summary = {**audit.as_json(), "notes": list(wording.remarks(audit))}
    (out / folder.SUMMARY).write_text(json.dumps(summary, indent=1), "utf-8")
    with (out / folder.DISAGREEMENTS).open("w", encoding="utf-8") as file:
        file.writelines(f"{json.dumps(row)}\n" for row in _to_label(audit, clips))

    embedded = 0

    def sound(said: Said) -> str | None:
        nonlocal embedded
        if said not in clips or embedded >= _MOST_EMBEDDED:
            return clips.get(said)
        url = encode.data_url(decode.read(out / clips[said]))
        embedded += len(url)
        return url

    page = template("audit/page.html").generate(
        audit=audit, words=wording, say=sections, sound=sound, near=NEAR_S
    )
    with (out / folder.PAGE).open("w", encoding="utf-8", errors="replace") as file:
        file.writelines(page)


def _save_clips(audit: Audit, out: Path, on_progress: Callable[[float], None]) -> dict[Said, str]:
    """Each recording that has one is cut again, as it was for the recogniser."""
    wanted: dict[int, dict[float | None, Said]] = defaultdict(dict)
    for _, transmissions in (*audit.evidence.disagreements, *audit.evidence.alerts):
        for said in transmissions:
            if said.cue is not None:
                wanted[said.cue][said.start] = said
    shutil.rmtree(out / folder.CLIPS, ignore_errors=True)
    (out / folder.CLIPS).mkdir()
    clips: dict[Said, str] = {}
    for done, place in enumerate(sorted(wanted)):
        on_progress(done / len(wanted))
        with suppress(InputError):  # it was reported when it was heard
            for piece in pieces_of(audit.radio.cues[place], lambda problem: None):
                if isinstance(piece, Transmission) and piece.start in wanted[place]:
                    said = wanted[place][piece.start]
                    when = audit.when(audit.radio.origin + said.t)
                    clips[said] = f"{folder.CLIPS}/{when:%Y%m%d-%H%M%S}-{len(clips) + 1}.flac"
                    (out / clips[said]).write_bytes(encode.flac(piece.samples))
    return clips


def _to_label(audit: Audit, clips: dict[Said, str]) -> Iterator[dict[str, Any]]:
    """Each clip once, with the first reason that there was to keep it."""
    reasons = [
        *((found.outcome, found.response.unit, of) for found, of in audit.evidence.disagreements),
        *((alert.kind, alert.unit, of) for alert, of in audit.evidence.alerts),
    ]
    left = dict(clips)
    for why, unit, transmissions in reasons:
        for said in transmissions:
            if file := left.pop(said, None):
                yield {
                    "file": file,
                    "why": why,
                    "unit": unit,
                    "time": audit.stamp(audit.radio.origin + said.t),
                    "channel": said.channel,
                    "transcript": said.text,
                }
