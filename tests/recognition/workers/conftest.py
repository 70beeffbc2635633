import json
import shutil
import socket
import subprocess
import sys
import threading
from contextlib import ExitStack

import pytest

from tests.audio.feeds.recorders import free_port
from tests.running import wait_for


class Nats:
    """A real server on loopback."""

    def __init__(self, folder):
        self.port = free_port()
        self.url = f"nats://127.0.0.1:{self.port}"
        self._folder = folder
        self._process = None

    def start(self, *flags, jetstream=True):
        program = shutil.which("nats-server") or "/usr/sbin/nats-server"  # not on a user's PATH
        flags = ("-a", "127.0.0.1", "-p", str(self.port), *flags)
        flags += ("-js", "-sd", self._folder) if jetstream else ()
        self._process = subprocess.Popen([program, *flags], stderr=subprocess.DEVNULL)
        wait_for(self._answers)

    def kill(self):
        if self._process:
            self._process.kill()
            self._process.wait()

    def _answers(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


class WorkerProcess:
    """`voice-dispatch worker --json`. `on_taken` is called as soon as it has a clip."""

    def __init__(self, url, flags):
        command = [sys.executable, "-m", "voice_dispatch", "worker", "--json", "--workers", url]
        command += flags or ["--model", "base"]  # the clips are clear, and it loads sooner
        self.kinds = []
        self.on_taken = lambda: None
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self):
        with self.process.stdout as output:
            for line in output:
                self.kinds.append(json.loads(line)["kind"])
                if self.kinds[-1] == "taken":
                    self.on_taken()


@pytest.fixture
def nats(tmp_path):
    server = Nats(tmp_path / "nats")
    yield server
    server.kill()


@pytest.fixture
def start_worker(nats):
    with ExitStack() as running:

        def start(*flags):
            worker = WorkerProcess(nats.url, flags)
            running.callback(worker.process.wait)
            running.callback(worker.process.kill)
            return worker

        yield start
