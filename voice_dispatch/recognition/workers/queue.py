"""The service's end of the work queue.

Nothing here needs to be durable. A call stays in the journal until it has been heard, and
whatever goes wrong, `hear` gives None and the service hears the call itself.
"""

import asyncio
import concurrent.futures
import threading
import time
import uuid
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from pydantic import ValidationError

from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.roster import Roster
from voice_dispatch.audio.call import Transmission
from voice_dispatch.audio.feeds.delivery import RETRY_S
from voice_dispatch.core.events import NOBODY, Expected
from voice_dispatch.core.faults import Faults, OnFault
from voice_dispatch.language.reading import Reading
from voice_dispatch.recognition.workers.broker import BEAT_S, FAILURES, SILENT_S, Broker
from voice_dispatch.recognition.workers.protocol import (
    RELEASE,
    Heartbeat,
    Job,
    Result,
    SiteSetup,
    Welcome,
    clips_of,
    digest,
)

if TYPE_CHECKING:
    from nats.aio.client import Client
    from nats.aio.msg import Msg

_ALLOWED_S = 15.0  # and twice the sound's length: room for one worker to die and another to hear it
_FIRST_WORKER_S = 60.0  # to load its model, before having no worker is a fault
_CHECK_S = 0.1
_LOCALLY = "hearing on this machine"


class WorkQueue:
    """`model` gives the name of this machine's own, once that is known."""

    def __init__(
        self,
        url: str,
        roster: Roster,
        agency: Agency,
        on_fault: OnFault,
        model: Callable[[], str | None] = lambda: None,
    ) -> None:
        self._broker = Broker(url)
        self._model = model
        self._strangers: dict[str, float] = {}  # by each fault about a model, its last beat
        self._reply = f"_INBOX.{uuid.uuid4().hex}"
        self._faults = Faults("workers", on_fault)
        self._client: Client | None = None
        self._last_beats: dict[str, float]  # replaced whole, since other threads read it
        self._results: dict[str, asyncio.Future[Result]] = {}
        self.set_up(roster, agency)
        self._loop: asyncio.AbstractEventLoop | None = None
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="workers", daemon=True)

    def set_up(self, roster: Roster, agency: Agency) -> None:
        """Each worker is counted again once it has them. Meanwhile this machine hears."""
        self._site = SiteSetup(roster=roster.units, agency=agency).encoded()
        self._digest, self._last_beats = digest(self._site), {}
        self._workers_due = time.monotonic() + _FIRST_WORKER_S

    def start(self) -> None:
        self._workers_due = time.monotonic() + _FIRST_WORKER_S
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join(2 * SILENT_S)

    def capacity(self) -> int:
        """How many workers are ready. With none, use the local engine."""
        if not (client := self._client) or not client.is_connected:
            return 0
        since = time.monotonic() - SILENT_S
        return sum(beat > since for beat in self._last_beats.values())

    def hear(
        self, transmissions: Sequence[Transmission], expected: Expected = NOBODY
    ) -> list[Reading] | None:
        """A worker's readings, one for each transmission; None if the caller must hear them."""
        if not self.capacity() or not self._loop:
            return None
        job = Job(
            id=uuid.uuid4().hex,
            site=self._digest,
            reply=self._reply,
            allowed_s=_ALLOWED_S + 2 * sum(one.end - one.start for one in transmissions),
            expected=expected,
            clips=clips_of(transmissions),
        )
        asking = self._ask(job, job.encoded())
        try:
            asked = asyncio.run_coroutine_threadsafe(asking, self._loop)
        except RuntimeError:  # stopped meanwhile
            asking.close()
            return None
        try:
            readings = asked.result(job.allowed_s + 2 * SILENT_S)
        except (*FAILURES, concurrent.futures.CancelledError):
            return None
        return list(readings) if readings and len(readings) == len(transmissions) else None

    async def _ask(self, job: Job, encoded: bytes) -> tuple[Reading, ...] | None:
        if not (client := self._client):
            return None
        jetstream = client.jetstream(timeout=SILENT_S)
        deadline = time.monotonic() + job.allowed_s
        result = self._results[job.id] = asyncio.Future[Result]()
        try:
            stored = await jetstream.publish(self._broker.jobs, encoded)
            while client is self._client and self.capacity() and time.monotonic() < deadline:
                if job.site != self._digest:
                    break
                if (await asyncio.wait([result], timeout=_CHECK_S))[0]:
                    return result.result().readings
            await jetstream.delete_msg(self._broker.stream, stored.seq)
            return None
        finally:
            del self._results[job.id]

    def _run(self) -> None:
        asyncio.run(self._keep_connected())

    async def _keep_connected(self) -> None:
        self._loop = asyncio.get_running_loop()
        while not self._stopping.is_set():
            try:
                async with self._broker.connected() as client:
                    await self._serve(client)
            except Exception as error:
                self._faults.report("server", f"{self._broker.explain(error)}; {_LOCALLY}")
                self._faults.clear("workers")
                await asyncio.sleep(RETRY_S)

    async def _serve(self, client: "Client") -> None:
        await self._broker.make_queue(client)
        await client.subscribe(self._reply, cb=self._on_result)
        await client.subscribe(self._broker.site, cb=self._on_site_request)
        await client.subscribe(self._broker.heartbeats, cb=self._on_heartbeat)
        self._workers_due = max(self._workers_due, time.monotonic() + 2 * SILENT_S)
        self._client, self._last_beats = client, {}
        self._faults.clear("server")
        try:
            while not self._stopping.is_set():
                if not client.is_connected:
                    raise ConnectionError
                if self.capacity():
                    self._workers_due = 0
                    self._faults.clear("workers")
                elif time.monotonic() > self._workers_due:
                    self._faults.report("workers", f"no worker is running; {_LOCALLY}")
                for fault, beat in list(self._strangers.items()):
                    if beat < time.monotonic() - SILENT_S:
                        del self._strangers[fault]
                        self._faults.clear(fault)
                await asyncio.sleep(BEAT_S)
        finally:
            self._client = None

    async def _on_site_request(self, message: "Msg") -> None:
        await message.respond(self._site)

    async def _on_heartbeat(self, message: "Msg") -> None:
        with suppress(ValidationError):
            beat, now = Heartbeat.model_validate_json(message.data), time.monotonic()
            beats = {name: at for name, at in self._last_beats.items() if at > now - SILENT_S}
            beats.pop(beat.worker, None)
            if beat.site == self._digest and not beat.leaving:
                beats[beat.worker] = now
            self._last_beats = beats
            if beat.model and (own := self._model()) and beat.model != own:
                fault = f"the worker on {beat.host} hears with {beat.model}, and this PC with {own}"
                self._strangers[fault] = now
                self._faults.report(fault, fault)
        await message.respond(Welcome(site=self._digest, release=RELEASE).encoded())

    async def _on_result(self, message: "Msg") -> None:
        with suppress(ValidationError):
            result = Result.model_validate_json(message.data)
            waiting = self._results.get(result.id)
            if waiting and not waiting.done():  # a job that was delivered twice is answered twice
                waiting.set_result(result)
