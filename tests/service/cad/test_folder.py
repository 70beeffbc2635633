import json
import os
import time
from datetime import datetime
from pathlib import Path

import pytest

from voice_dispatch.board.entries import Dispatch, Report
from voice_dispatch.core.errors import InputError, NotSaved, Unavailable
from voice_dispatch.service.cad.folder import DropFolder

DISPATCH = Dispatch(incident="24-1", location="12 Cañon Road", units=("E13", "M4"))
STATUS = Report(type="responding", unit="E13")
AS_JSON = [
    {"incident": "24-1", "location": "12 Cañon Road", "units": ["E13", "M4"]},
    {"unit": "E13", "status": "responding"},
]


class Drop:
    """A drop folder, and what it submitted."""

    def __init__(self, folder):
        self.folder, self.facts, self.times, self.keys, self.faults = folder, [], [], set(), []
        self.refusal = None

    def open(self, **patience):
        return DropFolder(self.folder, self.submit, lambda _, m: self.faults.append(m), **patience)

    def sweep(self):
        self.open(stall=0, linger=0).sweep()

    def submit(self, fact, *, who, at, key):
        if self.refusal:
            raise self.refusal
        if key not in self.keys:
            self.keys.add(key)
            self.facts.append(fact)
            self.times.append(at)

    def write(self, name, text, mode="w", encoding="utf-8"):
        with (self.folder / name).open(mode, encoding=encoding, newline="") as file:
            file.write(text)


@pytest.fixture
def drop(tmp_path):
    return Drop(tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.json", json.dumps(AS_JSON, indent=2, ensure_ascii=False)),
        ("a.JSONL", "\r\n\r\n".join(map(json.dumps, AS_JSON))),
        ("a.txt", "".join(map(json.dumps, AS_JSON))),
        (
            "a.csv",
            'incident,location,units,unit,status\n24-1,12 Cañon Road,"E13,M4",,\n,,,E13,responding',
        ),
        (
            "a.csv",
            "CAD export\r\nIncident Number;ADDRESS;Unit ID;Status;Console\r\n"
            "24-1;12 Cañon Road;E13,M4;Dispatched;2\r\n;;;;\r\nNA;NA;E13;En Route;2\r\n",
        ),
    ],
    ids=range(5),
)
def test_each_form_gives_the_same_facts(drop, name, text, encoding):
    drop.write(name, text, encoding=encoding)
    drop.sweep()
    assert (drop.facts, drop.faults) == ([DISPATCH, STATUS], [])
    assert [path.name.partition("-")[2] for path in (drop.folder / "done").iterdir()] == [name]


@pytest.mark.parametrize("form", ["%m/%d/%y %I:%M:%S %p", "%d/%m/%Y %H:%M:%S", "%H:%M:%S", "%s"])
def test_a_time_is_read_as_the_one_nearest_to_now(drop, form):
    then = int(time.time()) - 90
    drop.write("a.csv", f"unit,status,time\nE13,responding,{datetime.fromtimestamp(then):{form}}\n")
    drop.sweep()
    assert drop.times == [then]


@pytest.mark.parametrize(
    "form", ["%m/%d/%Y,%H:%M:%S", "%Y-%m-%d 00:00:00,%H:%M:%S", "%m/%d/%Y,%Y-%m-%dT%H:%M:%S"]
)
def test_a_date_may_have_a_column_of_its_own(drop, form):
    then = int(time.time()) - 3 * 86_400
    stamp = datetime.fromtimestamp(then).strftime(form)
    drop.write("a.csv", f"unit,status,date,time\nE13,responding,{stamp}\n")
    drop.sweep()
    assert drop.times == [then]


def test_files_that_waited_are_taken_oldest_first_and_timed_by_their_age(drop):
    for name, message, written in (("a.json", 1, 1_700_000_060), ("b.json", 0, 1_700_000_000)):
        drop.write(name, json.dumps(AS_JSON[message]))
        os.utime(drop.folder / name, (written, written))
    drop.sweep()
    assert (drop.facts, drop.times) == ([DISPATCH, STATUS], [1_700_000_000, 1_700_000_060])


@pytest.mark.pitfall
@pytest.mark.parametrize(
    ("first", "rest"),
    [
        ("status,unit\nresponding,E1", "3\n"),
        ('{"status": "responding", "unit": "E1', '3"}'),
        ("", '{"unit":"E13","status":"responding"}'),
    ],
)
def test_a_half_written_file_is_read_whole_and_once(drop, first, rest):
    folder = drop.open()
    drop.write("a.txt", first)
    folder.sweep()
    assert drop.facts == []
    drop.write("a.txt", rest, "a")
    folder.sweep()
    folder.sweep()
    assert (drop.facts, drop.faults) == ([STATUS], [])


def test_a_file_that_grows_or_is_written_again_loses_and_repeats_nothing(drop):
    folder = drop.open()
    for second, (mode, status) in enumerate(
        [("w", "responding"), ("a", "on_scene"), ("w", "available"), ("w", "responding")]
    ):
        drop.write("a.jsonl", json.dumps({"unit": "E13", "status": status}), mode)
        os.utime(drop.folder / "a.jsonl", (time.time() + second,) * 2)
        folder.sweep()
    assert [fact.type for fact in drop.facts] == [
        "responding",
        "on_scene",
        "available",
        "responding",
    ]


def test_an_ignored_status_does_not_make_a_growing_file_count_twice(drop):
    folder = drop.open(codes={"ak": "ignore"})
    for second, status in enumerate(["AK", "responding", "on_scene"]):
        drop.write("a.jsonl", json.dumps({"unit": "E13", "status": status}), "a")
        os.utime(drop.folder / "a.jsonl", (time.time() + second,) * 2)
        folder.sweep()
    assert [fact.type for fact in drop.facts] == ["responding", "on_scene"]


def test_a_restart_or_a_second_copy_repeats_nothing(drop):
    drop.write("a.json", json.dumps(AS_JSON[0]))
    drop.write("b.json", json.dumps({**AS_JSON[1], "message_id": 7}))
    drop.open().sweep()
    drop.write("c.json", json.dumps({"message_id": "7", **AS_JSON[1]}))
    drop.sweep()
    assert drop.facts == [DISPATCH, STATUS]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"unit": "E13", "status": "dancing"}', "a.txt:1: status: 'dancing' is no status"),
        ('\n{"unit": "E13"}', "a.txt:2: 'status' is missing"),
        ('{"unit": "E13", "status": "responding", "time": "soon"}', "'soon' is no date and time"),
        ('{"unit": ', "a.txt:1: not valid JSON"),
        ("[" * 100_000, "nested too deep"),
        ("<incident/>", "not JSON, nor CSV"),
        ("units,incident\nE13,M4,1\n", "a.txt:2: more cells than columns"),
        (" " * 2**21, "larger than the limit"),
    ],
    ids=range(8),
)
def test_a_bad_file_is_shown_and_kept_with_its_cause(drop, text, cause):
    drop.write("a.txt", text)
    drop.sweep()
    kept, why = sorted((drop.folder / "rejected").iterdir())
    assert (kept.read_text(), drop.facts) == (text, [])
    assert cause in why.read_text() and cause in drop.faults[0]


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (json.dumps([3, AS_JSON[1]]), "a.txt: message 1"),
        ('{"unit": "E1\n' + json.dumps(AS_JSON[1]), "a.txt:1"),
        ("unit,status\nE1,M4,responding\nE13,responding\n", "a.txt:2"),
    ],
)
def test_one_bad_message_does_not_stop_the_next(drop, text, place):
    drop.write("a.txt", text)
    drop.sweep()
    assert drop.facts == [STATUS]
    assert place in drop.faults[0]


def test_a_file_waits_while_the_journal_cannot_be_written(drop):
    folder = drop.open(linger=0)
    drop.write("a.json", json.dumps(AS_JSON))
    drop.refusal = Unavailable("the disk is full")
    folder.sweep()
    drop.refusal = None
    folder.sweep()
    assert drop.facts == [DISPATCH, STATUS]
    assert drop.faults == ["the disk is full; CAD's files are waiting", None]


def test_unfinished_names_are_left_alone_and_old_files_are_cleared_from_done(drop):
    (drop.folder / "done").mkdir()
    for name in ("a.json.tmp", ".b.json", "c.json", f"done/{10**18}-old.json", "done/notes.txt"):
        drop.write(name, json.dumps(AS_JSON[1]))
    drop.sweep()
    assert drop.facts == [STATUS]
    assert sorted(path.suffix for path in (drop.folder / "done").iterdir()) == [".json", ".txt"]


def test_a_folder_that_goes_away_is_a_fault_until_it_is_back(tmp_path):
    drop = Drop(tmp_path / "share")
    with pytest.raises(InputError, match="no such folder"):
        drop.open()
    drop.folder.mkdir()
    folder = drop.open()
    drop.folder.rmdir()
    folder.sweep()
    drop.folder.mkdir()
    folder.sweep()
    assert [bool(fault) for fault in drop.faults] == [True, False]


def test_a_dropped_dispatch_reaches_the_board(service, wait_for, tmp_path):
    (path := tmp_path / "cad").mkdir()
    folder = DropFolder(path, service.submit, service.fault)
    folder.start()
    try:
        (path / "a.json").write_text('{"incident": "24-1", "units": "Engine 13"}')
        wait_for(lambda: service.view().incidents)
    finally:
        folder.stop()
    assert [unit.callsign for unit in service.view().incidents[0].units] == ["Engine 13"]


def test_done_is_not_listed_for_every_file(drop, monkeypatch):
    for number in range(50):
        drop.write(f"{number}.json", json.dumps(AS_JSON[0]))
    listed, real = [], Path.iterdir
    monkeypatch.setattr(Path, "iterdir", lambda path: listed.append(path.name) or real(path))
    drop.sweep()
    assert (len(drop.facts), listed.count("done")) == (50, 1)


def test_a_full_disk_holds_up_no_dispatch_and_files_nothing_away(drop):
    def unsaved(*fact, **more):
        real(*fact, **more)
        if full:
            raise NotSaved("the disk is full")

    real, drop.submit, full = drop.submit, unsaved, True
    drop.write("a.json", json.dumps(AS_JSON))
    folder = drop.open(stall=0, linger=0)
    folder.sweep()
    assert drop.facts == [DISPATCH, STATUS] and (drop.folder / "a.json").exists()
    full = False
    folder.sweep()
    assert drop.facts == [DISPATCH, STATUS] and not (drop.folder / "a.json").exists()


def test_status_codes_and_a_sites_own(drop):
    codes = ["DSP", "AK", "ENR", "ARV", "OS", "clr", "ZZ"]
    drop.write("a.csv", "Incident Number,Unit,Status\n" + "".join(f"1,E13,{c}\n" for c in codes))
    drop.open(stall=0, linger=0, codes={"ak": "ignore", "OS": "out of service"}).sweep()
    assert drop.facts[0] == Dispatch(incident="1", units=("E13",))
    statuses = [fact.type for fact in drop.facts[1:]]
    assert statuses == ["responding", "arrived", "out_of_service", "available"]
    assert "'ZZ' is no status; say what it means under `cad_statuses`" in drop.faults[0]


def test_a_unit_arrives_at_the_scene_and_then_at_the_hospital(make_service):
    service = make_service()
    service.submit(Dispatch(incident="1", units=("E13",)))
    for status in ("arrived", "transporting", "arrived"):
        service.submit(Report(type=status, unit="E13"))
    statuses = [line.type for line in service.lines(0, 99) if line.kind == "status"]
    assert statuses[-3:] == ["on_scene", "transporting", "at_hospital"]
