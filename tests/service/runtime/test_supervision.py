"""The real recogniser's process is stopped, killed and kept waiting."""

import errno
import os
import signal
import subprocess
import threading
import time
from dataclasses import replace
from types import SimpleNamespace

import pytest

from tests.running import call
from voice_dispatch.audio.decode import duration
from voice_dispatch.board.entries import Dispatch
from voice_dispatch.core.errors import InputError
from voice_dispatch.language.reading import Reading
from voice_dispatch.service.caveats import UNHEARD
from voice_dispatch.service.runtime.clock import Clock, uptime


def kinds(service, kind):
    return [line for line in service.lines() if line.kind == kind]


def test_a_hung_recogniser_is_shown_and_replaced_and_the_check_back_says_so(make_service, wait_for):
    clock = Clock(uptime())
    service = make_service(clock=clock)
    service.hearing.load()
    service.submit(Dispatch(incident="A", units=("E13",)), at=time.time() - 10)
    os.kill(service.recogniser.pid, signal.SIGSTOP)
    service.accept(call("engine_13_responding"))
    clock.zero -= 115

    [prompt] = wait_for(lambda: kinds(service, "prompt"))
    assert prompt.text.endswith(UNHEARD)
    assert service.view().prompts[0].text.endswith(UNHEARD)
    assert "hung" in wait_for(service.faults)[0].message
    [status] = wait_for(lambda: kinds(service, "status"))
    assert (status.type, status.unit) == ("responding", "Engine 13")
    assert not service.faults()


def kill_on(service, name):
    """The process dies whenever it is given that call."""
    real = service.recogniser._exchange

    def exchange(child, request, seconds):
        if request[0] == "cut" and request[1].name == name:
            child.kill()
        return real(child, request, seconds)

    service.recogniser._exchange = exchange


def test_a_clip_that_kills_it_twice_is_set_aside_and_the_rest_go_on(service, wait_for):
    kill_on(service, "engine_13_responding")
    service.accept(call("engine_13_responding", time.time() - 5))
    service.accept(call("medic_4_responding"))
    wait_for(lambda: not service.backlog())
    [aside] = service.health().set_aside
    assert "twice" in aside.why
    assert duration(service.set_aside_audio(aside.call)) > 1
    assert [line.unit for line in kinds(service, "suggestion")] == ["Medic 4"]
    assert service.health().counts["recogniser_restarts_total"] == 2
    service.submit(Dispatch(incident="A", units=("E13",)), at=time.time() - 119.5)
    assert wait_for(lambda: kinds(service, "prompt"))[0].text.endswith(UNHEARD)


def test_a_call_heard_beside_a_deadly_one_is_not_blamed(service, wait_for):
    kill_on(service, "engine_13_responding")
    service.hearing.load()
    with service.recogniser._turn:
        service.accept(replace(call("engine_13_responding", time.time() - 5), channel="Fire 1"))
        service.accept(replace(call("medic_4_responding"), channel="Fire 2"))
    wait_for(lambda: not service.backlog())
    assert [aside.channel for aside in service.health().set_aside] == ["Fire 1"]
    assert [line.unit for line in kinds(service, "suggestion")] == ["Medic 4"]
    assert service.health().counts["recogniser_restarts_total"] == 2


def test_two_channels_are_heard_at_once(service, wait_for):
    real, both = service.recogniser._exchange, threading.Barrier(2, timeout=60)

    def exchange(child, request, seconds):
        if request[0] == "hear":
            both.wait()
        return real(child, request, seconds)

    service.recogniser._exchange = exchange
    service.accept(replace(call("engine_13_responding", time.time() - 5), channel="Fire 1"))
    service.accept(replace(call("medic_4_responding"), channel="Fire 2"))
    wait_for(lambda: not service.backlog())
    assert {line.unit for line in kinds(service, "suggestion")} == {"Engine 13", "Medic 4"}


def test_a_system_that_has_no_process_to_give_is_shown(service, wait_for, monkeypatch):
    def start(*arguments, **options):
        raise OSError(errno.ENOMEM, "Cannot allocate memory")

    monkeypatch.setattr(subprocess, "Popen", start)
    service.accept(call("mayday"))
    assert "Cannot allocate memory" in wait_for(service.faults)[0].message


@pytest.mark.pitfall
def test_a_mayday_behind_a_hundred_calls_is_heard_first(service, wait_for):
    now = time.time()
    with service.recogniser._turn:  # it is busy while they arrive
        for index in range(100):
            service.accept(call("engine_13_are_you_responding", now - 100 + index))
        service.accept(call("mayday_mayday_mayday_firefighter_down", now))
        assert service.health().backlog == 101
    [alarm] = wait_for(lambda: kinds(service, "emergency"))
    assert len([line for line in kinds(service, "heard") if line.id < alarm.id]) <= 2


def test_a_mayday_in_the_middle_of_a_backlog_is_found_by_a_look(service, wait_for):
    now, names = time.time(), ["engine_13_on_scene"] * 12
    names[3] = "mayday_mayday_mayday_firefighter_down"  # not the newest, oldest or shortest
    with service.recogniser._turn:
        for index, name in enumerate(names):
            service.accept(call(name, now - 200 + 10 * index))
    [alarm] = wait_for(lambda: kinds(service, "emergency"))
    assert len([line for line in kinds(service, "heard") if line.id < alarm.id]) <= 4


def test_an_emergency_is_never_left_to_a_worker(service, wait_for):
    service.hearing._workers = SimpleNamespace(hear=lambda *_: [Reading("Elsewhere")])
    service.accept(call("medic_4_responding", time.time() - 9))
    service.accept(call("engine_13_on_scene", emergency=True))
    wait_for(lambda: not service.backlog())
    texts = [line.text for line in kinds(service, "heard") if "seconds" in line.details]
    assert (len(texts), texts.count("Elsewhere")) == (2, 1)


def test_what_is_not_audio_is_refused_at_the_door(service):
    with pytest.raises(InputError, match="mayday"):
        service.accept(replace(call("mayday"), audio=b"<html>"))
    assert service.backlog() == 0
