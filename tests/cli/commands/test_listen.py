import json
import os
import signal
import subprocess
import sys
import time

import httpx

from tests.audio.feeds.recorders import KEY, encoded, post, trunk_recorder_upload
from tests.running import children, wait_for
from tests.sounds import clip


def test_a_new_site_listens_with_no_flags_and_refuses_a_second_instance(cli, listen, tmp_path):
    assert cli("init", "--agency", "redcom", cwd=tmp_path).returncode == 0
    first = listen("--mute", cwd=tmp_path)
    assert first.lines[0]["kind"] == "ready"
    assert httpx.get(f"{first.url}/api/health", timeout=90).status_code == 200

    second = cli("listen", "--mute", cwd=tmp_path)
    assert second.returncode == 2
    assert "another voice-dispatch is using this journal" in second.stderr
    same_port = cli("listen", "--mute", "--db", "b.db", "--port", first.url[17:], cwd=tmp_path)
    assert (same_port.returncode, len(same_port.stderr.splitlines())) == (2, 1)
    assert "in use" in same_port.stderr

    assert cli("backup", "copy.db", "--json", cwd=tmp_path).lines[0]["backup"] == "copy.db"
    first.process.terminate()
    assert first.process.wait(60) == 0


def test_a_missing_model_is_named(cli, tmp_path):
    model = tmp_path / "no" / "model"
    done = cli("listen", "--mute", "--port", 0, "--db", tmp_path / "j.db", "--model", model)
    [message] = done.stderr.splitlines()
    assert done.returncode == 2
    assert str(model) in message


def test_the_workers_address_may_come_from_the_environment(cli, tmp_path):
    env = os.environ | {"VOICE_DISPATCH_WORKERS": "no address"}
    done = cli("listen", "--mute", "--port", 0, "--db", tmp_path / "j.db", env=env)
    assert (done.returncode, "workers: " in done.stderr) == (2, True)


def test_a_reader_that_has_stopped_reading_holds_up_neither_a_restart_nor_the_end(tmp_path):
    command = [sys.executable, "-m", "voice_dispatch", "listen", "--json", "--mute", "--port", "0"]
    env = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    env["VOICE_DISPATCH_UPLOAD_KEY"] = KEY
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "pipesize": 4096}
    with subprocess.Popen([*command, "--db", tmp_path / "j.db"], env=env, **pipes) as process:
        try:
            url = json.loads(next(x for x in process.stdout if x.startswith(b"{")))["url"]
            units = [f"Tanker {number}" for number in range(100)]
            httpx.post(
                f"{url}/api/dispatches", json={"units": units}, timeout=90
            ).raise_for_status()
            for child in children(process.pid):
                os.kill(child, signal.SIGKILL)
            mayday = encoded(clip("mayday_mayday_mayday_firefighter_down"), "wav")
            post(url, trunk_recorder_upload(mayday, time.time()))
            wait_for(lambda: httpx.get(f"{url}/api/board", timeout=90).json()["emergencies"])
            process.terminate()
            assert process.wait(90) == 0
        finally:
            process.kill()
