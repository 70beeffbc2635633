import os
import signal
import threading
import time
from contextlib import ExitStack

import numpy as np
import pytest

from tests.running import children, wait_for
from tests.sounds import seconds
from voice_dispatch.audio import decode
from voice_dispatch.audio.pitch import HOP_S, PitchReader
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.lines import Line
from voice_dispatch.service.voice import announcer as announcing
from voice_dispatch.service.voice.announcer import Announcer

MAYDAY = Line(0, "emergency", "mayday", text="Mayday")


def prompt(text, id=1, unit=None):
    return Line(0, "prompt", "check_back", unit, text=text, details={"prompt": id})


def said(announcer):
    return announcer.spoken_between(0, time.time())


def sounded(samples, hz):
    """The seconds for which a tone is present."""
    pitches = PitchReader().feed(samples)
    return HOP_S * sum(isinstance(pitch, float) and abs(pitch - hz) < 3 for pitch in pitches)


@pytest.fixture
def faults():
    return {}


@pytest.fixture
def start(faults, monkeypatch):
    monkeypatch.setattr(announcing, "PATIENCE_S", 3600)  # however slow the machine
    with ExitStack() as started:

        def start(*lines, **options):
            announcer = Announcer(on_fault=faults.__setitem__, **options)
            started.callback(announcer.stop)
            for line in lines:
                announcer.announce(line)
            announcer.start()
            return announcer

        yield start


def test_muted_prompts_are_saved_with_no_sound_system(start, faults, no_sound_system, tmp_path):
    folder = tmp_path / "prompts"
    due = [prompt(f"{unit}, go", id, unit) for id, unit in enumerate(["E1", "E2", "../E3"])]
    emergency = Line(0, "emergency", "emergency_traffic", details={"tone": 5})
    start(*due, emergency, mute=True, save_to=folder, still_wanted=lambda id: id != 1).drain()
    start(due[1], mute=True, save_to=folder).drain()
    files = sorted(folder.iterdir())
    assert [file.stem for file in files] == [
        "0001-emergency-traffic",
        "0002-e1-and-e3-go",
        "0003-e2-go",
    ]
    alarm = decode.read(files[0])
    assert sounded(alarm, 1500) + sounded(alarm, 800) == pytest.approx(5, abs=0.5)
    assert seconds(alarm) > 6
    assert faults == {}


def test_muted_it_starts_no_process(start):
    before = children()
    start(MAYDAY, mute=True).drain()
    assert children() == before


@pytest.mark.pitfall
def test_prompts_wait_for_the_channel_and_an_answered_one_is_dropped(start, sound_server):
    asked, busy, wanted = [], [True], {1, 2, 3}
    with sound_server.recording() as recorded:
        announcer = start(
            *(prompt(text, id) for id, text in enumerate(["One", "Two", "Three"], 1)),
            busy=lambda: asked.append(1) or busy[0],
            still_wanted=wanted.__contains__,
        )
        wait_for(lambda: len(asked) > 10)
        assert not recorded().any()
        wanted.remove(2)
        busy[0] = False
        announcer.drain()
        loud = np.flatnonzero(np.abs(recorded()) > 0.05)
    assert said(announcer) == ["One", "Three"]
    assert np.count_nonzero(np.diff(loud) > 4000) == 1
    assert announcer.spoken_between(time.time() + 2, time.time() + 5) == []


def test_a_watch_chimes_once_and_its_words_are_not_spoken(start, sound_server):
    watch = Line(0, "watch", "collapse", text="The roof is sagging")
    repeat = Line(5, "watch", "collapse", text="It is still sagging", details={"spoken": False})
    with sound_server.recording() as recorded:
        announcer = start(watch)
        announcer.drain()
        announcer.announce(repeat)
        announcer.drain()
        assert sounded(recorded(), 1320) == pytest.approx(0.14, abs=0.08)
    assert said(announcer) == []


def test_a_stuck_microphone_does_not_silence_it(start, sound_server, monkeypatch):
    monkeypatch.setattr(announcing, "PATIENCE_S", 0.3)
    announcer = start(prompt("Go"), busy=lambda: True)
    announcer.drain()
    assert said(announcer) == ["Go"]


def test_it_gives_way_to_a_transmission_and_to_an_emergency(start, sound_server):
    long, keyed = "Engine 13, confirm response. " * 9, threading.Event()
    wanted = {1, 2}
    announcer = start(
        prompt("Go", 1), prompt(long, 2), busy=keyed.is_set, still_wanted=wanted.__contains__
    )
    wait_for(lambda: said(announcer) == ["Go", long])
    keyed.set()
    wait_for(lambda: not announcer.spoken_between(time.time() + 1, time.time() + 2))
    keyed.clear()
    wait_for(lambda: said(announcer) == ["Go", long, long])
    announcer.announce(MAYDAY)
    wait_for(lambda: "Mayday" in said(announcer))
    wanted.clear()


def test_a_voice_that_dies_while_idle_is_shown_and_sounded(start, faults, sound_server):
    before = children()
    announcer = start(voice="en-us")
    voice = min(children() - before)
    with sound_server.recording() as recorded:
        os.kill(voice, signal.SIGKILL)
        assert "The voice has failed" in wait_for(lambda: faults.get("voice"))
        wait_for(lambda: sounded(recorded(), 660) > 0.15)
    announcer.say("Back")
    announcer.drain()
    assert said(announcer) == ["Back"]


def test_with_no_voice_at_all_a_prompt_is_a_sound(start, faults, monkeypatch, tmp_path):
    (tmp_path / "pyttsx3.py").write_text("raise OSError('eSpeak is not installed')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    start(prompt("Go"), mute=True, save_to=tmp_path).drain()
    assert "no voice is installed: eSpeak is not installed" in faults["voice"]
    assert sounded(decode.read(tmp_path / "0001-go.wav"), 660) > 0.15


@pytest.mark.pitfall
def test_an_unplugged_speaker_is_reported_and_used_again(start, faults, sound_server):
    announcer = start(device="speaker")
    sound_server.unplug()
    assert "cannot be played" in wait_for(lambda: faults.get("speaker"))
    sound_server.plug_in()
    with sound_server.recording() as recorded:
        announcer.say("Back")
        wait_for(lambda: recorded().any())


def test_an_unknown_speaker_lists_the_real_ones(start, sound_server):
    with pytest.raises(InputError, match="called 'headset'; there are: 'speaker'"):
        start(device="headset")


def test_no_default_speaker_is_a_fault_and_holds_nothing_up(start, faults, no_sound_system):
    start(prompt("Go")).drain()
    assert "no sound output was found" in faults["speaker"]
