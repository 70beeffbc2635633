"""Kills the real service at random moments under traffic, then audits its journal."""

import json
import math
import random
import threading
import time
from collections import Counter, defaultdict
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx

from tests import running
from tests.audio.feeds.recorders import free_port
from voice_dispatch.board.board import Board
from voice_dispatch.journal.journal import Journal
from voice_dispatch.service.cad.webhook import payload
from voice_dispatch.service.pipeline import Pipeline

KEY = "a key for this test"
CLIPS = ("medic_4_responding", "engine_13_on_scene", "engine_314_responding_with_4")
LAPSES_IN_S = 2  # each dispatch is nearly at its deadline, so timers lapse across the kills
LONGEST_LIFE_S = 2.5


class Traffic:
    """Sends as a recorder, CAD and a desk do: each message again, until it is answered."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.sent = 0
        self.unanswered = []
        self.answered = defaultdict(list)  # names, by what must have become of each once

    def send(self, url, until):
        with httpx.Client(timeout=90) as client:
            while not until.is_set():
                self.unanswered = self.unanswered or self._next()
                with suppress(httpx.TransportError):  # it is not up yet, or has just been killed
                    self.finish(url, client)
                until.wait(0.05 if self.unanswered else self.random.uniform(0.2, 1.2))

    def finish(self, url, client=httpx):
        while self.unanswered:
            outcomes, name, path, request = self.unanswered[0]
            client.post(url + path, timeout=90, **request).raise_for_status()
            for outcome in outcomes:
                self.answered[outcome].append(name)
            del self.unanswered[0]

    def _next(self):
        self.sent += 1
        radio, silent, answering = str(self.sent), f"Tanker {self.sent}", f"Brush {self.sent}"
        audio, outcomes = running.call(self.random.choice(CLIPS)).audio, ["heard"]
        if self.sent % 5 == 2:
            audio, outcomes = audio[:200] + bytes(len(audio) - 200), ["set aside"]
        flagged = self.sent % 7 == 2
        fields = {"key": KEY, "system": "1", "talkgroup": radio, "source": radio}
        upload = {
            "data": fields | {"dateTime": str(int(time.time())), "emergency": str(int(flagged))},
            "files": {"audio": ("a.flac", audio)},
        }
        lapsing = {"incident": radio, "units": [silent], "time": time.time() - 120 + LAPSES_IN_S}
        fresh = {"incident": f"B{radio}", "units": [answering], "message_id": radio}
        return [
            (outcomes + ["alarmed"] * flagged, radio, "/api/call-upload", upload),
            (["dispatched", "prompted"], silent, "/api/dispatches", {"json": lapsing}),
            (["dispatched"], answering, "/api/dispatches", {"json": fresh}),
            (["logged"], answering, "/api/entry", {"json": {"text": f"{answering} responding"}}),
        ]


class _Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        with suppress(OSError, ValueError):  # its sender was killed
            self.server.taken.append((self.headers["webhook-id"], json.loads(body)))
            time.sleep(0.05)  # so that some kills come between a delivery and its answer
            self.send_response(204)
            self.end_headers()

    def log_message(self, *_):
        pass


def kill_under_traffic(db, kills, seed, *flags, within_s=math.inf):
    """How often each thing was answered for, and every fault that the audit found."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Receiver) as cad:
        cad.taken = []
        threading.Thread(target=cad.serve_forever, daemon=True).start()
        try:
            flags += ("--webhook", f"http://127.0.0.1:{cad.server_port}/")
            traffic, killed = _kill(db, kills, seed, flags, time.monotonic() + within_s)
        finally:
            cad.shutdown()
    totals = Counter({outcome: len(names) for outcome, names in traffic.answered.items()})
    totals.update(
        {"sent to CAD": len(dict(cad.taken)), "with repeats": len(cad.taken), "kills": killed}
    )
    return totals, _audit(db, traffic, cad.taken)


def _kill(db, kills, seed, flags, deadline):
    chance, traffic, port = random.Random(seed), Traffic(seed), free_port()
    url, to_be_ready = f"http://127.0.0.1:{port}", None

    def start(**options):
        env = {"VOICE_DISPATCH_UPLOAD_KEY": KEY, "VOICE_DISPATCH_WEBHOOK_SECRET": KEY}
        site = "--mute", "--roster", running.ROSTER, "--port", port
        return running.Listening(db, *site, *flags, env=env, **options)

    done = 0
    while done < kills and time.monotonic() < deadline:
        done += 1
        # One in three is killed while it starts, when it may already be taking calls.
        starting, began = to_be_ready and chance.random() < 1 / 3, time.monotonic()
        with start(wait=not starting) as service:
            to_be_ready = to_be_ready if starting else time.monotonic() - began
            killed = threading.Event()
            sender = threading.Thread(target=traffic.send, args=(url, killed))
            sender.start()
            time.sleep(chance.uniform(0, to_be_ready if starting else LONGEST_LIFE_S))
            service.process.kill()
            killed.set()
            sender.join()
    with start(), Journal.open(db, readonly=True) as journal:
        traffic.finish(url)
        time.sleep(LAPSES_IN_S)
        httpx.post(f"{url}/api/entry", json={"text": "T7 available"}, timeout=90)  # fires timers
        running.wait_for(lambda: not journal.inbox.waiting(), 900)
        last = journal.last_line()
        running.wait_for(lambda: journal.cursor("webhook") >= last, 900)
    return traffic, done


def _audit(db, traffic, taken):
    with Journal.open(db, readonly=True) as journal:
        lines = list(journal.lines())
        restarted = Pipeline(journal, running.setup(), float).board
        replayed, again = Board(), []
        for entry in journal.entries():
            again += replayed.apply(entry)
        t = journal.last_moment()[0]
    heard = [x for x in lines if x.kind == "heard"]
    found = {
        "heard": [x.details["radio_id"] for x in heard if "seconds" in x.details],
        "alarmed": [x.details["radio_id"] for x in heard if "seconds" not in x.details],
        "set aside": [x.details["radio_id"] for x in lines if x.type == "not_heard"],
        "dispatched": [x.unit for x in lines if x.type == "dispatched"],
        "prompted": [x.unit for x in lines if x.type == "check_back" and "Tanker" in x.unit],
        "logged": [x.unit for x in lines if x.kind == "status" and "Brush" in x.unit],
    }
    faults = [
        f"{name} was {what} {counted[name]} times"
        for what, counted in ((what, Counter(names)) for what, names in found.items())
        for name in {*traffic.answered[what], *counted}
        if counted[name] != 1
    ]
    # CAD drops the ids that it has seen, and must be left with each change once, in order.
    if list(dict(taken).values()) != list(filter(None, map(payload, lines))):
        faults.append("CAD was left with other changes than the journal's")
    if restarted.view(t) != replayed.view(t):
        faults.append("a restart gives another board than a replay of the whole journal")
    told = [(_when(x), x.kind, x.type, x.unit) for x in lines if x.kind != "heard"]
    if told != [(x.t, x.kind, x.type, x.unit) for x in again]:
        faults.append("a replay of the whole journal gives other lines")
    return faults


def _when(line):
    return line.details["due"] if "late_s" in line.details else line.t
