"""Made-up days whose truth is known. Their radio is typed, so no recogniser is needed."""

import json
import random
from collections import Counter
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from voice_dispatch.agency.loading import load_agency
from voice_dispatch.agency.roster import Roster, Unit
from voice_dispatch.board.entries import Setup
from voice_dispatch.core.errors import InputError
from voice_dispatch.review.audit import wording
from voice_dispatch.review.audit.auditing import Hearing, run_audit
from voice_dispatch.review.audit.clock import Offset
from voice_dispatch.review.audit.coverage import Coverage
from voice_dispatch.review.audit.findings import Tally
from voice_dispatch.review.replay.script import Cue, Script, Typed
from voice_dispatch.review.reports.cad_export import read_export

START = datetime(2024, 3, 25, 22, tzinfo=UTC).timestamp()
UNITS = {
    "E13": "Engine 13",
    "M4": "Medic 4",
    "T07": "Tanker 7",
    "3688": "3688",
    "BC1": "Battalion 1",
}
OUTCOMES = ("agreed", "heard_only", "cad_only", "neither")


class Day:
    def __init__(self, folder):
        self.folder, self.cues, self.rows = folder, [], []

    def say(self, t, text):
        self.cues.append(Cue(t, Typed(text), "radio", "Dispatch"))

    def send(self, t, unit, en_route=None, cleared=None, incident=None):
        times = (after and t + after for after in (en_route, cleared))
        self.rows.append((incident or len(self.rows) + 1, unit, t, *times))

    def fill(self, calls, seed=1, voiced=False, keying=(2, 12)):
        chance, truth, t = random.Random(seed), Counter(), 0
        for _ in range(calls):
            t += chance.randrange(420, 700)
            unit = chance.choice(list(UNITS))
            outcome = chance.choices(OUTCOMES, (5, 1, 1, 1))[0]
            turnout = chance.randrange(30, 90)
            call = f"{UNITS[unit]}, respond to 12 Lake Road for a fall"
            self.say(t + 5, call if voiced else "Radio check")
            if outcome in ("agreed", "heard_only"):
                self.say(t + turnout, f"{UNITS[unit]} responding")
            keyed = turnout + chance.randrange(*keying)
            self.send(t, unit, keyed if outcome in ("agreed", "cad_only") else None, 400)
            truth[outcome] += 1
        return {outcome: truth[outcome] for outcome in OUTCOMES}

    def audit(self, ahead=0, form="%Y-%m-%d %H:%M:%S", written_in=UTC, roster=(), **options):
        def cell(t):
            when = datetime.fromtimestamp(START + (t or 0) + ahead, written_in)
            return "" if t is None else when.strftime(form)

        rows = [f"{n},{u},{','.join(map(cell, ts))}\n" for n, u, *ts in self.rows]
        path = self.folder / "calls.csv"
        path.write_text("Incident,Unit,Dispatched,En Route,Cleared\n" + "".join(rows))
        setup = Setup(agency=load_agency(None), roster=roster)
        radio = Script(setup, tuple(sorted(self.cues, key=lambda cue: cue.t)), START)
        export = read_export(path, setup.agency, Roster(roster))
        options = {"zone": UTC, **options}
        return run_audit(radio, export, path, self.folder / "out", Hearing("", None), **options)


@pytest.fixture
def day(tmp_path):
    return Day(tmp_path)


def counts(audit):
    return {outcome: getattr(audit.total, outcome) for outcome in OUTCOMES}


@pytest.mark.parametrize("ahead", [0, 47, -95, 3600, -6 * 3600, 5.5 * 3600 + 200])
def test_each_kind_is_counted_whatever_the_clocks_say(day, ahead):
    truth = day.fill(24)
    audit = day.audit(ahead)
    assert counts(audit) == truth
    assert audit.total.would_apply == truth["agreed"] + truth["heard_only"]
    assert audit.total.check_backs == truth["cad_only"] + truth["neither"]
    assert audit.total.needless_check_backs == truth["cad_only"]
    assert audit.offset.seconds == pytest.approx(ahead, abs=0 if ahead % 1800 == 0 else 5)
    assert (audit.not_recorded, audit.problems) == (0, [])
    json.dumps(audit.as_json())


def test_a_slow_dispatcher_is_no_fast_clock_if_the_dispatches_are_voiced_on_time(day):
    truth = day.fill(16, voiced=True, keying=(30, 45))
    audit = day.audit()
    assert (counts(audit), audit.offset.seconds) == (truth, 0)
    assert 30 <= audit.total.delay_p50_s <= 45


@pytest.mark.parametrize(
    "options",
    [
        {"form": "%Y-%m-%dT%H:%M:%S%z", "written_in": ZoneInfo("America/Denver")},
        {"written_in": ZoneInfo("Asia/Kathmandu"), "zone": ZoneInfo("Asia/Kathmandu")},
        {"form": "%m/%d/%Y %H:%M"},
    ],
    ids=["written offset", "named zone", "no seconds"],
)
def test_times_that_are_only_written_another_way_are_no_offset(day, options):
    truth = day.fill(16)
    audit = day.audit(**options)
    assert (counts(audit), audit.offset.seconds, audit.offset.basis) == (truth, 0, "measured")


def test_the_delay_runs_from_the_unit_and_not_from_the_read_back(day):
    day.send(0, "E13", 52)
    day.say(40, "Engine 13 responding")
    day.say(46, "Copy, Engine 13 responding")
    assert day.audit().total.delay_p50_s == 12


def test_an_answer_far_from_cads_time_is_heard_only_and_a_late_unit_needs_its_check_back(day):
    day.send(0, "E13", 400)
    day.say(40, "Engine 13 responding")
    day.send(600, "M4", 165)
    day.say(760, "Medic 4 responding")
    day.send(900, "E13", cleared=30)
    day.say(910, "Is Engine 13 responding?")
    audit = day.audit()
    assert [(f.outcome, f.check_back is not None, f.needless) for f in audit.findings] == [
        ("heard_only", False, False),
        ("agreed", True, False),
        ("neither", False, False),
    ]


def test_calls_that_cad_never_clears_do_not_pile_up_on_the_board(day, monkeypatch):
    lines = []
    monkeypatch.setattr(Tally, "add", lambda tally, line: lines.append(line))
    day.fill(8)
    day.rows = [(*row[:4], None) for row in day.rows]
    day.audit()
    assert sum(line.type == "closed" for line in lines) == 8


def test_a_roster_says_what_cads_names_mean(day):
    day.send(0, "X9", 45)
    day.send(0, "M4", 55)  # from next door
    day.say(40, "Rescue 2 responding")
    day.say(50, "Medic 4 responding")
    assert day.audit(roster=(Unit("X9", "Rescue 2"),)).total.agreed == 2


def test_a_roster_is_searched_for_what_an_abbreviation_may_mean(day):
    day.send(0, "T7", 45)
    day.say(40, "Tanker 7 responding")
    audit = day.audit(roster=(Unit("X9", "Tanker 7"),))
    assert (audit.callsigns, audit.total.would_apply) == ({"T7": "Tanker 7"}, 1)


def test_cads_spellings_serve_as_a_roster(day):
    spellings = {
        **{"E314": "Engine 314", "m-4": "Medic 4", "ENG 013": "Engine 13", "LDR2": "Ladder 2"},
        **{"A422P": "Ambulance 422P", "BATT1": "Battalion 1", "B6": "Brush 6", "SQD5": "Squad 5"},
        **{"RESCUE_8": "Rescue 8", "WT3": "Water Tender 3", "MED09": "Medic 9", "3688": "3688"},
    }
    for n, (written, said) in enumerate(spellings.items()):
        day.send(n * 200, written, 45)
        day.say(n * 200 + 40, f"{said} responding")
    findings = day.audit().findings
    assert [f.response.unit for f in findings if not (f.outcome == "agreed" and f.applied)] == []


def test_a_unit_that_is_never_heard_by_cads_name_is_pointed_out(day):
    for t in range(0, 6000, 500):
        day.send(t, "WLFD-9X", 45)
        day.say(t + 40, "Rescue 2 responding")
    assert "Nothing agrees for WLFD-9X." in " ".join(wording.remarks(day.audit()))


def test_a_row_that_is_repeated_is_one_response(day):
    day.send(0, "E13", incident=7)
    day.send(0, "E013", 45, incident=7)
    day.send(0, "E13", 45, incident=7)
    day.send(0, "M4", incident=7)
    day.say(40, "Engine 13 responding")
    audit = day.audit()
    assert counts(audit) == {"agreed": 1, "heard_only": 0, "cad_only": 0, "neither": 1}
    assert (audit.repeated_rows, audit.not_recorded) == (2, 0)
    assert "Counted again" not in " ".join(wording.remarks(audit))


def test_an_answer_that_is_keyed_only_when_repeated_agrees(day):
    day.send(0, "E13", 205)
    day.say(40, "Engine 13 responding")
    day.say(200, "Dispatch, Engine 13 responding")
    total = day.audit().total
    assert (total.agreed, total.delay_p50_s, total.would_apply, total.check_backs) == (1, 5, 1, 0)


def test_each_unit_of_a_call_is_judged_by_its_own_words(day):
    for unit, keyed in (("E13", 45), ("M4", 47), ("T7", 70), ("E11", None), ("BC1", None)):
        day.send(0, unit, keyed, incident=1)
    day.send(300, "E11", 30, incident=1)  # toned again
    day.say(40, "Engine 13 and Medic 4 responding")
    day.say(65, "Engine 7 responding")
    day.say(80, "Battalion 1 is not responding")
    day.say(325, "Engine 11 responding")
    outcomes = [finding.outcome for finding in day.audit().findings]
    assert outcomes == ["agreed", "agreed", "cad_only", "neither", "neither", "agreed"]


@pytest.mark.parametrize("ahead", [0, -5 * 3600])
def test_a_day_as_regular_as_clockwork_with_one_unit_gives_no_false_offset(day, ahead):
    keyed = [48, 48, 48, 48, None, None, 48, 48, None]
    for n, after in enumerate(keyed):
        day.send(n * 600, "E13", after)
        if n < 6:
            day.say(n * 600 + 40, "Engine 13 responding")
    day.say(5400, "Radio check")
    assert counts(day.audit(ahead)) == {"agreed": 4, "heard_only": 2, "cad_only": 2, "neither": 1}


@pytest.mark.parametrize("ahead", [0, 3600])
def test_a_habit_of_keying_late_is_no_wrong_clock(day, ahead):
    for n, (unit, said) in enumerate(UNITS.items()):
        day.send(n * 700, unit, 45 if n < 2 else 280)
        day.say(n * 700 + 40, f"{said} responding")
    audit = day.audit(ahead)
    assert (audit.offset.seconds, audit.total.agreed, audit.total.heard_only) == (ahead, 2, 3)


def test_a_quiet_spell_is_recorded_but_a_missing_archive_is_not():
    calls = [(t, t + 5) for t in (*range(0, 600, 20), 2000)]
    assert Coverage(calls).holds(1300)
    archives = Coverage([(0, 1800), (1801, 3600), (5400, 7200)])
    assert [archives.holds(t) for t in (-200, 1800.5, 3800, 5500)] == [False, True, False, True]
    assert archives.gaps() == [(3600, 5400)]


def test_a_period_with_no_recording_is_counted_apart(day):
    truth = day.fill(12)
    day.say(30_000, "Radio check")
    for t in (-200_000, 15_000, 20_000, 40_000):
        day.send(t, "E13", 50)
    audit = day.audit()
    assert (counts(audit), audit.not_recorded, len(audit.coverage.gaps())) == (truth, 4, 1)


def test_each_alarm_is_listed_though_nobody_resolves_the_last(day):
    day.send(0, "E13", 45)
    for t in (40, 50, 5_000):
        day.say(t, "Mayday, mayday, mayday, Engine 13")
    day.say(6_000, "Command, we've got fire underneath us and no visibility")
    found = day.audit().as_json()
    assert [(each["time"][11:], each["unit"]) for each in found["alarms"]] == [
        ("22:00:40", "Engine 13"),
        ("23:23:20", "Engine 13"),
    ]
    assert "fire underneath" in found["watches"][0]["text"]


def test_chance_is_not_taken_for_an_offset(day):
    day.send(0, "E13", 300)
    day.say(40, "Engine 13 responding")
    audit = day.audit()
    assert (audit.offset, audit.total.heard_only) == (Offset(), 1)
    assert "Too little matched" in wording.clocks(audit)
    assert day.audit(offset=Offset.given(260)).total.agreed == 1


@pytest.mark.parametrize("ahead", [7 * 86_400, 4 * 3600 + 700])
def test_an_export_of_another_time_is_refused(day, ahead):
    day.send(0, "E13", 45)
    day.say(40, "Radio check")
    with pytest.raises(InputError, match=r"does not overlap .* they run from 2024-03-25 22:00"):
        day.audit(ahead)


def test_an_export_with_no_dates_is_refused(day):
    day.fill(2)
    with pytest.raises(InputError, match="no dates"):
        day.audit(form="%H:%M:%S")
