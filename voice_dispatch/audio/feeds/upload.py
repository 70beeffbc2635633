"""`POST /api/call-upload`: rdio-scanner's convention, which trunk-recorder and sdrtrunk speak."""

import asyncio
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from http import HTTPStatus

from fastapi import APIRouter, Request
from fastapi.responses import PlainTextResponse
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect

from voice_dispatch.audio.call import Call
from voice_dispatch.audio.feeds.delivery import Accept
from voice_dispatch.audio.feeds.upload_form import (
    Fields,
    Incomplete,
    call_from,
    is_flagged,
    read_form,
    text_of,
)
from voice_dispatch.core import limits
from voice_dispatch.core.errors import InputError, Unavailable
from voice_dispatch.core.faults import REFUSAL_SHOWN_S, OnFault

IMPORTED = "Call imported successfully."  # sdrtrunk looks for these words, and the full stop
WRONG_KEY = "A recorder's calls are not being heard: its upload key is wrong"
UNREAD = "An uploaded call was not heard: it stopped part of the way, or was too large"

# The key may be the last thing in a form, so anyone who can connect can have us hold a body.
_HELD_BYTES = 4 * limits.UPLOAD_BYTES
# An upload past the limit is still read to its end, for its emergency flag, unless it is absurd.
_READ_BYTES = 8 * limits.UPLOAD_BYTES
_END_BYTES = 2**16
_BODY_WITHIN_S = 120  # trunk-recorder has given up by then

_ANSWERS = {
    HTTPStatus.OK: "The call is on disk, is a duplicate, or is on a talkgroup that is not heard.",
    HTTPStatus.BAD_REQUEST: "The form or its audio cannot be read.",
    HTTPStatus.UNAUTHORIZED: "The key is wrong.",
    HTTPStatus.REQUEST_TIMEOUT: "The body stopped coming.",
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE: "The upload is past the limit.",
    HTTPStatus.EXPECTATION_FAILED: "The talkgroup, system, time or audio is missing.",
    HTTPStatus.SERVICE_UNAVAILABLE: "The queue or the disk is full. Send it again later.",
}
_FIELDS = {
    "key": "The upload key, or a feed's credential.",
    "audio": "The recording, in any common format.",
    "dateTime": "When the call began: Unix seconds or RFC 3339.",
    "timestamp": "In place of dateTime: Unix milliseconds.",
    "system": "The radio system's number.",
    "systemLabel": "The radio system's name.",
    "talkgroup": "The talkgroup's number.",
    "talkgroupLabel": "The talkgroup's name.",
    "source": "The radio that spoke.",
    "sources": "The radios that spoke, as JSON: [{pos, src}].",
    "patches": "The talkgroups patched with this one, as a JSON list.",
    "emergency": "1 if the radio's emergency button was pressed.",
}
_FORM = {
    "type": "object",
    "required": ["key", "audio"],
    "properties": {
        name: {"type": "string", "description": meaning}
        | ({"format": "binary"} if name == "audio" else {})
        for name, meaning in _FIELDS.items()
    },
}


class _Refusal(Exception):
    def __init__(self, status: HTTPStatus, message: str) -> None:
        self.status = status
        self.message = message


class _TurnedAway:
    """Uploads with no good key. Anyone may have sent them, so none of their words is shown."""

    def __init__(self, on_fault: OnFault) -> None:
        self._show = partial(on_fault, "uploads")
        self._lock = threading.Lock()
        self._clearing: threading.Timer | None = None

    def report(self, why: str) -> None:
        with self._lock:
            if self._clearing:
                self._clearing.cancel()
            self._show(why)
            self._clearing = threading.Timer(REFUSAL_SHOWN_S, self._show, [None])
            self._clearing.daemon = True
            self._clearing.start()


def router(accept: Accept, is_key: Callable[[str], bool], on_fault: OnFault) -> APIRouter:
    routes, turned_away = APIRouter(), _TurnedAway(on_fault)
    held = 0

    def take(content_type: str, body: bytes, damage: str | None = None) -> None:
        fields = read_form(content_type, body)
        if not is_key(text_of(fields, "key")):
            turned_away.report(WRONG_KEY)
            raise _Refusal(HTTPStatus.UNAUTHORIZED, "Invalid API key")
        try:
            call = call_from(fields)
        except InputError as error:
            if fields.get("audio") or is_flagged(fields) or text_of(fields, "talkgroup"):
                _show_refused(accept, fields, error)  # else it is only a test of the connection
            raise
        # A duplicate is a success too, or its sender would try again.
        accept(replace(call, audio=None, damage=f"{call.name}: {damage}") if damage else call)

    @routes.post(
        "/api/call-upload",
        summary="Upload a recorded call",
        tags=["feeds"],
        response_class=PlainTextResponse,
        responses={int(status): {"description": text} for status, text in _ANSWERS.items()},
        openapi_extra={
            "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FORM}}}
        },
    )
    async def upload_call(request: Request) -> PlainTextResponse:
        nonlocal held
        chunks: list[bytes] = []
        size, kept, whole = 0, 0, False
        try:
            _check_size(float(request.headers.get("content-length", 0)), _READ_BYTES)
            async with asyncio.timeout(_BODY_WITHIN_S):
                async for chunk in request.stream():
                    chunks.append(chunk)
                    size += len(chunk)
                    _check_size(size, _READ_BYTES)
                    grown = len(chunk)
                    if size > limits.UPLOAD_BYTES:
                        chunks = _ends_of(chunks)
                        grown = sum(map(len, chunks)) - kept
                    kept, held = kept + grown, held + grown
                    if held > _HELD_BYTES:
                        raise Unavailable("Too many large uploads at once")
            whole = True
            # sdrtrunk sends a second Content-Type, that of its audio.
            types = request.headers.getlist("content-type")
            content_type = next((one for one in types if "boundary" in one.lower()), "")
            if size > limits.UPLOAD_BYTES:
                with suppress(InputError, _Refusal):
                    await run_in_threadpool(take, content_type, b"".join(chunks), _too_large())
            _check_size(size, limits.UPLOAD_BYTES)
            await run_in_threadpool(take, content_type, b"".join(chunks))
        except _Refusal as refusal:
            return _answer(refusal.status, refusal.message)
        except (TimeoutError, ClientDisconnect):
            return _answer(HTTPStatus.REQUEST_TIMEOUT, "The upload stopped part of the way")
        except Incomplete as error:
            return _answer(HTTPStatus.EXPECTATION_FAILED, str(error))
        except Unavailable as error:
            return _answer(HTTPStatus.SERVICE_UNAVAILABLE, str(error))
        except InputError as error:
            return _answer(HTTPStatus.BAD_REQUEST, str(error))
        finally:
            held -= kept
            if not whole:
                await run_in_threadpool(turned_away.report, UNREAD)
        return _answer(HTTPStatus.OK, IMPORTED)

    return routes


def _show_refused(accept: Accept, fields: Fields, error: InputError) -> None:
    """A form that makes no call is still listed at the desk, and its flag still alarms."""
    flagged, why = is_flagged(fields), f"an upload: {error}"
    with suppress(InputError):
        accept(Call("upload", None, time.time(), emergency=flagged, damage=why))


def _ends_of(chunks: list[bytes]) -> list[bytes]:
    """A form without the middle of its sound. The other fields lie before it or after."""
    body = b"".join(chunks)
    return [body[:_END_BYTES], body[_END_BYTES:][-_END_BYTES:]]


def _too_large() -> str:
    return f"larger than the limit of {limits.UPLOAD_BYTES // 2**20} MiB"


def _check_size(size: float, most: int) -> None:
    if size > most:
        raise _Refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, f"The upload is {_too_large()}")


def _answer(status: HTTPStatus, message: str) -> PlainTextResponse:
    return PlainTextResponse(f"{message}\n", status)
