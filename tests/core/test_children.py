import logging
import os
import time
from contextlib import closing

import pytest

from voice_dispatch.core.children import Child, Process
from voice_dispatch.core.errors import InputError


class Subject:
    def pid(self):
        print("what a library prints is no answer", flush=True)
        return os.getpid()

    def fetch(self):
        logging.getLogger("voice_dispatch.models").info("fetching a model")

    def refuse(self):
        raise InputError("no such card")

    def die(self):
        os._exit(1)

    def sleep(self):
        time.sleep(3600)

    def spin(self):
        while True:
            pass


@pytest.mark.parametrize(
    ("method", "within", "why"),
    [("refuse", 60, "no such card"), ("die", 60, "it stopped"), ("sleep", 0.1, "it did not")],
)
def test_a_failure_is_named_and_the_next_call_has_a_new_process(method, within, why):
    with closing(Child("it", Subject)) as child:
        first = child.call("pid", within=60)
        with pytest.raises(InputError, match=why):
            child.call(method, within=within)
        assert child.call("pid", within=60) not in (first, os.getpid())


def test_a_child_that_is_not_quiet_says_what_it_is_waiting_for(capfd):
    process = Process(quiet=False)
    try:
        process.ask(Subject, within=60)
        process.ask("fetch", within=60)
    finally:
        process.kill()
    assert "voice-dispatch: fetching a model" in capfd.readouterr().err


def test_a_busy_lane_is_waited_on_until_patience_ends_and_holds_up_no_other():
    process, patience = Process(lanes=2), [False, True]
    try:
        assert process.ask(Subject, within=60) == ("done", None)
        assert process.ask("spin", within=60, wait_on=patience.pop) == ("hung", None)
        assert not patience
        assert process.ask("pid", within=60) == ("done", process.pid)
    finally:
        process.kill()
    assert process.ask("pid", within=60) == ("stopped", None)
