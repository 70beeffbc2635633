"""The wall clock is set while the service runs, and while it does not."""

import time

import pytest

from tests.running import call
from voice_dispatch.board.entries import Dispatch, Report
from voice_dispatch.service.runtime.clock import Clock, resume, uptime

DISPATCH = Dispatch(incident="A", type="medical", units=("E13",))


class WallClock:
    error = 0

    def __call__(self):
        return time.time() + self.error


def prompts(service):
    return [line.type for line in service.lines() if line.kind == "prompt"]


def due_in(service):
    return service.view().incidents[0].units[0].due - service.now()


@pytest.mark.parametrize("error", [3600, -3600, 86_400 * 365])
def test_setting_the_wall_clock_neither_fires_nor_loses_a_timer(make_service, wait_for, error):
    wall = WallClock()
    clock = Clock(uptime(), unix=wall)
    service = make_service(clock=clock)
    service.submit(DISPATCH)
    wall.error = error
    [heard] = service.say("radio check")
    assert prompts(service) == []
    assert abs(service.wall(heard.t).timestamp() - wall()) < 60
    clock.zero -= 121
    assert wait_for(lambda: prompts(service)) == ["check_back"]


def test_the_clock_goes_on_across_a_restart_whatever_the_wall_clock_did(make_service):
    service = make_service()
    service.submit(DISPATCH)
    wall = WallClock()
    wall.error = 7200
    before, resumed, after = service.now(), resume(service.journal, wall).now(), service.now()
    assert before - 0.01 <= resumed <= after + 0.01


@pytest.mark.parametrize(("error", "least", "most"), [(500, 500, 560), (-500, 0, 60)])
def test_across_a_reboot_it_counts_the_downtime_and_never_runs_back(
    make_service, error, least, most
):
    service = make_service()
    service.journal.set("boot", "an earlier one")
    wall = WallClock()
    wall.error = error
    assert least <= resume(service.journal, wall).now() <= most


def test_daylight_saving_changes_only_the_offset(make_service, wait_for, monkeypatch):
    monkeypatch.setenv("TZ", "PST8PDT,M3.2.0,M11.1.0")
    time.tzset()
    try:
        clock = Clock(None, origin=1_793_523_540)  # a minute before the clocks go back
        service = make_service(clock=clock)
        service.submit(DISPATCH)
        clock.zero = uptime() - 121
        wait_for(lambda: prompts(service))
        lines = service.lines()
        assert (lines[0].time[11:], lines[-1].time[11:], lines[-1].t) == (
            "01:59:00.000-07:00",
            "01:01:00.000-08:00",
            120,
        )
    finally:
        monkeypatch.undo()
        time.tzset()


@pytest.mark.parametrize("error", [3600, -3600, -86_400 * 30])
def test_cads_wrong_clock_neither_fires_nor_loses_a_timer(service, error):
    service.submit(DISPATCH, at=time.time() + error)
    assert 60 < due_in(service) <= 120


@pytest.mark.parametrize(("error", "status"), [(0, "dispatched"), (7200, "responding")])
def test_a_status_hours_old_counts_only_if_its_dispatch_was_too(service, error, status):
    service.submit(DISPATCH, at=time.time() - error)
    service.submit(Report(type="responding", unit="E13"), at=time.time() - 7200)
    assert service.view().incidents[0].units[0].status == status


def test_a_dispatch_delivered_late_counts_from_when_it_was_made(service):
    service.submit(DISPATCH, at=time.time() - 70)
    assert due_in(service) <= 50


def test_a_recorders_wrong_clock(service, wait_for):
    service.submit(Dispatch(incident="A", units=("E13", "M4")), at=time.time() - 10)
    service.accept(call("engine_13_responding", time.time() - 3600, system="behind"))
    service.accept(call("medic_4_responding", time.time() + 3600, system="ahead"))
    wait_for(lambda: not service.backlog())
    statuses = {unit.callsign: unit.status for unit in service.view().incidents[0].units}
    assert statuses == {"Engine 13": "dispatched", "Medic 4": "responding"}
    behind, ahead = (fault.message for fault in service.faults())
    assert "60 minutes behind; check its time zone" in behind
    assert "60 minutes ahead" in ahead


def test_a_replays_clock_waits_for_a_slow_recogniser_and_goes_on_from_there(monkeypatch):
    seconds = [0]
    monkeypatch.setattr("voice_dispatch.service.runtime.clock.uptime", lambda: seconds[0])
    clock = Clock(None, speed=2)
    clock.run_until(10)
    seconds[0] = 100
    assert clock.now() == 10
    clock.run_until(30)
    seconds[0] = 101
    assert clock.now() == 12
