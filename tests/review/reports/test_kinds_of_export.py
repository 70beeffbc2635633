"""The shapes that CAD systems give to one and the same set of responses."""

import random
from datetime import datetime, time, timedelta
from pathlib import Path

import pytest
from openpyxl import Workbook

from voice_dispatch.agency.loading import load_agency
from voice_dispatch.agency.roster import Roster, load_roster
from voice_dispatch.core.errors import InputError
from voice_dispatch.review.reports.services import EMS, OTHER, UNKNOWN, service_of
from voice_dispatch.review.reports.sources import from_export

EXPORTS = Path(__file__).parent / "exports"
AGENCY = load_agency("santa-barbara-county")
NIGHT = datetime(2024, 3, 24, 23, 59)
# Incident, unit, minutes after NIGHT, and seconds to en route
RESPONSES = [("1", "E1", 0, 65), ("1", "T2", 0, 180), ("2", "M5", 600, 45), ("2", "E1", 600, None)]
FIGURES = {"responses": 4, "late": 1, "no_acknowledgement": 1, "turnout_p90_s": 157}


@pytest.fixture
def report(tmp_path):
    def read(source, **options):
        if isinstance(source, str):
            (tmp_path / "calls.csv").write_text(source)
            source = tmp_path / "calls.csv"
        return from_export(source, AGENCY, Roster(), **options).as_json()

    return read


def figures(found):
    return {name: found[name] for name in FIGURES}


def noted(found, words):
    return any(words in note for note in found["notes"])


def times():
    for incident, unit, minutes, turnout in RESPONSES:
        sent = NIGHT + timedelta(minutes=minutes)
        yield incident, unit, sent, turnout and sent + timedelta(seconds=turnout)


def turnouts(found):
    rows = (each for each in found["objectives"] if "1710 turnout" in each["name"])
    return {each["name"].split(", ")[1]: (each["met"], each["counted"]) for each in rows}


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("clear-is-a-duration.csv", {"check_backs": 1}),
        ("enroute-hours-before-dispatch.csv", {"late": 0, "turnout_p90_s": 54.3}),
        ("units-packed-in-cells.csv", {"responses": 4, "late": 1, "no_acknowledgement": 1}),
        ("ord-mob-no-unit.csv", {"responses": 2, "late": 1}),
        ("seconds-note.csv", {"notes": []}),
    ],
)
def test_small_exports(report, name, wanted):
    found = report(EXPORTS / name)
    assert {key: found[key] for key in wanted} == wanted


def test_what_was_left_out_or_stood_in_is_named(report):
    assert noted(report(EXPORTS / "enroute-hours-before-dispatch.csv"), "before the dispatch")
    assert noted(report(EXPORTS / "ord-mob-no-unit.csv"), "counts for its 'Station Name'")
    assert noted(report("Unit,Alarm Time,Ack\nE1,10:00:00,10:01:00\n"), "'Ack' was taken")


def test_a_count_of_the_crew_is_no_unit(report):
    assert report(EXPORTS / "unit-is-a-crew-count.csv")["columns"]["unit"] == "RadioName"
    rows = "2,E1,10:00:00,10:01:00\n1,M2,11:00:00,11:01:00\n"
    assert report("Units,Vehicle,Dispatched,En Route\n" + rows)["columns"]["unit"] == "Vehicle"
    assert noted(report("Units,Who,Dispatched,En Route\n" + rows), "'Units' was taken")


@pytest.mark.parametrize(
    ("name", "ems"), [("ems-by-code.csv", 4), ("ems-by-service-column.csv", 3)]
)
def test_ems_is_told_by_a_code_or_a_column(report, name, ems):
    assert turnouts(report(EXPORTS / name)) == {
        "EMS calls": (0, ems),
        "fire and other calls": (1, 1),
    }


def test_a_type_that_is_not_known_is_counted_as_unknown(report):
    rows = "".join(
        f"E1,{kind},Fire,10:00:0{n},10:01:10\n" for n, kind in enumerate(["XQ7", "Fall"])
    )
    found = report("Unit,Type,Agency,Dispatched,En Route\n" + rows)
    assert turnouts(found) == {"EMS calls": (0, 1), "calls of unknown type": (1, 1)}
    assert found["unknown_type"] == 1 and noted(found, "such as 'XQ7'")


@pytest.mark.parametrize(
    ("service", "types"),
    [
        (
            EMS,
            "10-D-2;06E01;17B1G;33C2 ;26 ALPHA 1;321 - EMS call;3211;Medical Alarm;MVA w/ injury",
        ),
        (OTHER, "69D03;52-B-1;111;745 Alarm system;structure_fire;Fallen tree;Paint spill"),
        (OTHER, "CO alarm - no illness;Service call non-EMS"),
        (EMS, "Fall from ladder;Smoke inhalation;Assault victim"),
        (UNKNOWN, "Structure fire with injuries;Tree fall;Non-medical assist;Box 12-A"),
        (UNKNOWN, "MVA no injuries;Mutual Aid;113D1;94118;Other;10-50;"),
    ],
)
def test_types(service, types):
    assert {name: service_of(name) for name in types.split(";")} == dict.fromkeys(
        types.split(";"), service
    )


@pytest.mark.parametrize("numbered", [True, False])
@pytest.mark.parametrize(
    "words",
    [
        ("DSP", "ENR", "ARV", "CLR"),
        ("Unit Dispatched", "En Route to Scene", "Arrived On Scene", "Back In Service"),
    ],
)
def test_a_row_for_each_status_in_any_order(report, words, numbered):
    rows = []
    for incident, unit, sent, going in times():
        steps = [(words[0], sent), (words[0], sent + timedelta(seconds=20)), ("ZZ", sent)]
        steps += [(words[1], going), (words[2], going + timedelta(0, 200))] if going else []
        for status, when in [*steps, (words[3], sent + timedelta(0, 900))]:
            number = incident if numbered and status != words[3] else ""
            rows.append(f"{number},{sent},{unit},{status},{when:%m/%d/%Y,%H:%M:%S}\n")
    random.Random(1).shuffle(rows)
    header = "Unit history\nIncident,Call Received,Unit,Status,Date,Time\n"
    found = report(header + "".join(rows) + "9,,E9,ENR,03/25/2024,11:00:00\n")
    assert (figures(found), found["travel_p90_s"]) == (FIGURES, 200)
    assert noted(found, "passed over: ZZ")
    assert [each["reason"] for each in found["skipped"]] == [
        "no dispatch of that unit came before it"
    ]


def test_a_logs_own_codes_are_asked_for(report):
    steps = {
        "D": "10:00:00",
        "E": "10:01:00",
        "TRN": "10:20:00",
        "ARV": "10:30:00",
        "C": "10:50:00",
    }
    log = "Unit,Status,Time\n" + "".join(f"M1,{code},{t}\n" for code, t in steps.items())
    with pytest.raises(InputError, match=r"which of 'Status' \(D, E, TRN, ARV, C\)"):
        report(log)
    found = report(log, codes={"D": "dispatched", "E": "responding", "C": "available"})
    assert (found["turnout_p90_s"], found["hospital_turnaround"][0]["p50_s"]) == (60, 1200)


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("TurnoutTimeSeconds", str),
        ("Turnout Time", str),
        ("Chute Time", lambda s: f"{s / 60:.2f}"),
        ("Turnout (min)", lambda s: f"{s / 60:.2f}"),
        ("Turnout", lambda s: f"{s // 60}:{s % 60:02}"),
        ("Turnout", lambda s: f"12:{s // 60:02}:{s % 60:02} AM"),
        ("Dispatch to En Route", lambda s: f"00:{s // 60:02}:{s % 60:02}"),
        ("Reaction Time", lambda s: f"{s // 60}m {s % 60}s"),
        ("Turnout", lambda s: f"{s / 86400:.8f}"),
    ],
)
@pytest.mark.parametrize("start", ["Dispatched", "Call Date"])
def test_lengths_of_time_in_place_of_moments(report, start, name, write):
    rows = (
        f"{unit},{sent},{write((going - sent).seconds) if going else ''},0:04:00\n"
        for _, unit, sent, going in times()
    )
    found = report(f"Unit,{start},{name},Travel Time\n" + "".join(rows))
    assert (figures(found), found["travel_p90_s"]) == (FIGURES, 240)
    assert noted(found, f"'{name}' was read as the length of time")


@pytest.mark.parametrize("long", ["1.250", "1 250", '"1,250"', "1.25E+03"])
def test_a_long_turnout_as_a_spreadsheet_writes_it(report, long):
    found = report(f"Unit,Paged,Turnout Seconds\nE1,10:00:00,70\nE2,11:00:00,{long}\n")
    assert found["turnout_p90_s"] == 1132


@pytest.mark.parametrize("numbers", [("", "7"), ("7", "8")], ids=["given late", "of the rows"])
def test_a_logs_numbers_may_not_tie_its_rows_together(report, numbers):
    log = "Event,Unit,Status,Time\n{},E1,DSP,10:00:00\n{},E1,ENR,10:01:00\n".format(*numbers)
    assert report(log)["turnout_p90_s"] == 60


def test_lengths_of_time_with_only_a_day(report):
    found = report("Date,Unit,Turnout (sec)\n3/14/2024,E1,70\n3/14/2024,E1,170\n")
    assert (found["late"], found["first_day"], found["by_hour"]) == (1, "2024-03-14", [])


def test_a_length_that_may_be_another_is_asked_about(report):
    text = "Unit,Dispatched,Response Time\nE1,10:00:00,00:01:10\n"
    with pytest.raises(InputError, match="'Response Time' is mostly lengths of time"):
        report(text)
    assert report(text, overrides={"en_route": "Response Time"})["turnout_p90_s"] == 70


@pytest.mark.parametrize(
    ("form", "between"),
    [
        ("{}={:%H:%M:%S}", ","),
        ("{}: {:%H:%M:%S}", "; "),
        ("{} ({:%m/%d/%Y %I:%M:%S %p})", "\n"),
        ("{} {:%H:%M:%S}", " | "),
        ("{1:%H:%M:%S}", ";"),
    ],
)
def test_several_units_in_a_cell_each_with_its_time(report, form, between):
    text = "Date,Units,Dispatch Times,Enroute Times\n"
    for incident in "12":
        _, units, *columns = zip(*(row for row in times() if row[0] == incident), strict=True)
        cells = (
            between.join(form.format(u, t) if t else "" for u, t in zip(units, ts, strict=True))
            for ts in columns
        )
        text += '{:%m/%d/%Y},"{}","{}","{}"\n'.format(columns[0][0], ", ".join(units), *cells)
    assert figures(report(text)) == FIGURES


@pytest.mark.parametrize("units", ["E1 T2", "E1/T2", "Engine 1, Truck 2", "3688;3610"])
def test_several_units_with_one_set_of_times(report, units):
    found = report(f'Units,Paged,En Route\n"{units}",10:00:00,10:03:00\nMedic 4,11:00:00,\n')
    assert (found["responses"], found["late"]) == (3, 2)
    assert noted(found, "Several units share")


def test_hospital_turnaround_from_an_export(report):
    found = report(
        "Unit,Dispatched,En Route,En Route to Hospital,At Hospital,Hospital,Available\n"
        "M1,10:00:00,10:01:00,10:20:00,10:30:00,Valley,11:05:00\nE1,10:00:00,10:01:00,,,,10:20:00\n"
    )
    assert tuple(found["hospital_turnaround"][1].values()) == ("Valley", 1, 1, 2100, 2100, 1)


def workbook(path, **sheets):
    book = Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("cell", [lambda t: t, datetime.time, str], ids=["moment", "clock", "text"])
def test_a_workbook_with_a_cover_and_a_sheet_for_each_day(report, tmp_path, cell):
    header = [None, "Incident", "Unit", "Dispatched", "En\nRoute"]
    rows = [[None, int(n), u, cell(sent), going and cell(going)] for n, u, sent, going in times()]
    path = workbook(
        tmp_path / "calls.xls",  # whatever it is called
        Cover=[["Unit responses"]],
        Sunday=[[], ["March"], header, *rows[:2]],
        Monday=[header, [], *rows[2:], [None, 3, None, time(1)]],
    )
    found = report(path)
    assert (figures(found), found["skipped"][0]["first_line"]) == (FIGURES, 5)
    assert noted(found, "read as one: Sunday, Monday")


def test_an_old_workbook(report):
    found = report(EXPORTS / "workbook.xls")
    assert (found["responses"], found["turnout_p90_s"]) == (4, 70)


def test_a_roster_in_a_workbook(tmp_path):
    rows = [["id", "callsign", "station", "radio_ids", "mdc"], [3688, 3688, 6, 7001301, True]]
    path = workbook(tmp_path / "roster.xlsx", Now=rows, Before=[rows[0], ["E1", "Engine 1"]])
    (unit,) = load_roster(path)
    assert (unit.callsign, unit.station, unit.radio_ids, unit.mdc) == (
        "3688",
        "6",
        ("7001301",),
        True,
    )
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        load_roster(path)


@pytest.mark.parametrize("codes", ["DP ER OS AV", "ASSGN ENRT ARRVD CMPLT", "DSP ENR ONSCNE OS"])
def test_a_logs_codes_may_be_words_with_letters_dropped(report, codes):
    rows = (f"E1,{code},2024-03-24 10:0{n * n}:00\n" for n, code in enumerate(codes.split()))
    found = report("Unit,Status,Time\n" + "".join(rows))
    assert (found["turnout_p90_s"], found["travel_p90_s"]) == (60, 180)
    assert noted(found, "passed over: OS") == codes.endswith("OS")


def test_a_length_of_time_may_be_named_by_its_two_ends(report):
    found = report("Unit,Dispatched,dispatch_enroute,enroute_arrive\nE1,2024-03-24 10:00,65,200\n")
    assert (found["turnout_p90_s"], found["travel_p90_s"]) == (65, 200)


def test_seconds_that_all_have_a_continental_thousand(report):
    found = report("Unit;Dispatched;Turnout Sec;Commit Sec\nE1;2024-03-24 10:00;150;2.412\n")
    assert found["check_backs"] == 1
