import time
from dataclasses import replace

import httpx

from tests.audio.feeds.recorders import KEY, encoded, post, trunk_recorder_upload
from tests.running import ROSTER, Listening, wait_for
from tests.sounds import clip
from voice_dispatch.recognition.head.parts import load_head


def test_a_worker_hears_with_the_sites_model_and_is_named_if_the_service_has_gone_back(
    nats, start_worker, tmp_path
):
    bundled, folder, config = load_head(), tmp_path / "our-model", tmp_path / "site.yaml"
    folder.mkdir()
    replace(bundled, weights={k: v * 1.002 for k, v in bundled.weights.items()}).save(folder)
    config.write_text("model: our-model")
    nats.start()
    worker = start_worker("--config", str(config))
    flags = ("--mute", "--roster", ROSTER, "--workers", nats.url)
    with Listening(tmp_path / "j.db", *flags, env={"VOICE_DISPATCH_UPLOAD_KEY": KEY}) as centre:

        def differences():
            health = httpx.get(f"{centre.url}/api/health", timeout=60).json()["health"]
            return [one["message"] for one in health["faults"] if "hears with" in one["message"]]

        theirs, ours = wait_for(differences)[0].split("and this PC")
        assert load_head(folder).digest[:6] in theirs and bundled.digest[:6] in ours
        upload = trunk_recorder_upload(encoded(clip("engine_13_responding"), "wav"), time.time())
        assert post(centre.url, upload)[0] == 200
        centre.wait_for(type="responding", unit="Engine 13")
        wait_for(lambda: "heard" in worker.kinds)
