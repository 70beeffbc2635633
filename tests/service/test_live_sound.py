"""The whole way: sound card in, recogniser, board, timer, voice, sound card out."""

import time

import httpx

from tests.running import PATIENCE_S, ROSTER, wait_for
from tests.sounds import clip, cut, joined, open_microphone, words
from voice_dispatch.audio.call import RATE

DEADLINE_S = 120  # the generic agency's


def settled(listening):
    """Whether every call has been heard, and every line printed."""
    if httpx.get(f"{listening.url}/api/health", timeout=PATIENCE_S).json()["health"]["backlog"]:
        return False
    last = httpx.get(f"{listening.url}/api/site", timeout=PATIENCE_S).json()["last_line"]
    return listening.lines[-1].get("id", 0) >= last


def test_one_unit_answers_and_the_other_gets_a_spoken_check_back(sound_server, listen, recogniser):
    listening = listen(
        *("--roster", ROSTER, "--speaker", "speaker"),
        *("--input", "Dispatch=radio", "--input", "Room=microphone"),
    )

    def dispatch(unit, ago=0):
        message = {"incident": unit, "units": [unit], "time": time.time() - ago}
        url = f"{listening.url}/api/dispatches"
        httpx.post(url, json=message, timeout=PATIENCE_S).raise_for_status()

    def answer(name, unit):
        for _ in range(3):  # a busy machine drops sound, and the crew is then asked again
            before = len(listening.found(kind="heard"))
            sound_server.play(joined(0.5, clip(name)))
            wait_for(
                lambda before=before: listening.found(kind="heard")[before:] and settled(listening)
            )
            if listening.found(kind="status", type="responding", unit=unit):
                return
        raise AssertionError(f"{unit} was never marked")

    dispatch("M4")
    answer("medic_4_responding", "Medic 4")
    with sound_server.recording() as recorded:
        dispatch("E13", ago=DEADLINE_S - 1)
        wait_for(lambda: (sound := recorded()).any() and not sound[-3 * RATE // 2 :].any())
        (check_back,) = recogniser.hear(cut(recorded()))
    assert check_back.units == ("Engine 13",)
    assert "confirm response" in check_back.text.lower()

    # The room's microphone heard that too. Once a later call is through, so is the echo.
    dispatch("T7")
    answer("truck_7_responding", "Truck 7")
    assert [line["unit"] for line in listening.found(type="check_back")] == ["Engine 13"]
    assert not listening.found(kind="suggestion", unit="Engine 13")
    assert not listening.found(kind="heard", channel="Room")


def test_a_mayday_alarms_while_its_microphone_is_still_open(sound_server, listen):
    listening = listen("--roster", ROSTER, "--mute", "--input", "Fireground=radio")
    with sound_server.playing() as play:
        play(open_microphone(15))
        deadline = time.monotonic() + PATIENCE_S
        while not listening.found(kind="emergency"):  # a slow machine is given more of the talk
            assert time.monotonic() < deadline
            play(words("show_me_on_a_traffic_stop_with_a_blue"))
    sound_server.play(joined(2))
    wait_for(lambda: listening.found(kind="heard")[1:] and settled(listening), 10 * PATIENCE_S)

    early, *whole = listening.found(kind="heard")
    [alarm] = listening.found(kind="emergency")
    assert early["partial"] and alarm["transmission"] == early["transmission"]
    assert any("mayday" in line["text"].lower() for line in whole)
    board = httpx.get(f"{listening.url}/api/board", timeout=PATIENCE_S).json()
    assert len(board["emergencies"]) == 1
