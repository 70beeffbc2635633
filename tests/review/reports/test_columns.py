from pathlib import Path

import pytest

from voice_dispatch.core.errors import InputError
from voice_dispatch.review.reports.columns import find_layout, read_overrides

SAMPLES = {"U": "E13", "T": "2024-03-25 10:00:0{}", "C": "10:00:0{}", "D": "2024-03-25", "N": "4{}"}


def layout(columns, **overrides):
    """`columns` has names, each with a letter of SAMPLES and the role that it should get."""
    parts = [column.strip().split("|") for column in columns.split(",")]
    rows = [
        [
            SAMPLES[part[1]].format((i + row) % 10) + "x" * row * (part[1] == "U")
            for i, part in enumerate(parts)
        ]
        for row in (0, 1)
    ]
    header = [part[0] for part in parts]
    wanted = {}
    for name, _, *role in parts:
        if role:
            wanted[role[0]] = f"{wanted[role[0]]} + {name}" if role[0] in wanted else name
    return find_layout(Path("calls.csv"), header, rows, overrides).described(), wanted


HEADERS = [
    "Call Number|N,Unit ID|U|unit,Incident Number|N|incident,Call Type|U|type,Call Date|D,"
    "Received DtTm|T,Dispatch DtTm|T|dispatched,Response DtTm|T|en_route,On Scene DtTm|T|on_scene,"
    "Hospital DtTm|T|at_hospital,Available DtTm|T|cleared,Station Area|N|station,"
    "ALS Unit|U,Call Type Group|U,Unit Type|U,Unit sequence in call dispatch|N",
    "EMSCallNumber|N|incident,RescueSquadNumber|U|unit,CallDateTime|T,DispatchDateTime|T|dispatched,"
    "EnRouteDateTime|T|en_route,OnSceneDateTime|T|on_scene,CloseDateTime|T|cleared",
    "IncidentNumber|N|incident,ResourceMobilisationId|N,Resource_Code|U|unit,"
    "DateAndTimeMobilised|T|dispatched,DateAndTimeMobile|T|en_route,DateAndTimeArrived|T|on_scene,"
    "TurnoutTimeSeconds|N,DateAndTimeLeft|T|cleared,DeployedFromStation_Name|U|station",
    "Master_Incident_Number|U|incident,Response_Date|T,Problem|U|type,Radio_Name|U|unit,"
    "Time_First_Unit_Assigned|T,Time_Assigned|T|dispatched,Time_First_Unit_Enroute|T,"
    "Time_Enroute|T|en_route,Time_ArrivedAtScene|T|on_scene,Time_Depart_Scene|T,"
    "Time_Arrive_Destination|T|at_hospital,Time_Call_Cleared|T|cleared,Elapsed_Assigned_2_Enroute|C",
    "unit.type|U,unit.number|N|unit,dispatch.date|D|dispatched,dispatch.time|C|dispatched,"
    "en.route.date|D|en_route,en.route.time|C|en_route,response.time|C",
    "Date|D|date,Run #|N|incident,Apparatus|U|unit,Paged|C|dispatched,En Route|C|en_route,"
    "Arrived|C|on_scene,En Route to Hospital|C,In Service|C|cleared,Dispatch to En Route|C",
    "Alarm Date|D|date,Alarm Time|C,Vehicle|U|unit,Dispatch Time|C|dispatched,"
    "Responding|C|en_route",
    "Call Dispatched|T,Unit|U|unit,Unit Dispatched|T|dispatched,Unit Acknowledged|T,"
    "Unit Enroute|T|en_route,Dispatcher|U,Disposition|U,Community|U",
    "EMS Unit Call Sign|U|unit,PSAP Call Date Time|T,Dispatch Notified Date Time|T,"
    "Unit Notified By Dispatch Date Time|T|dispatched,Unit En Route Date Time|T|en_route,"
    "Unit Arrived On Scene Date Time|T|on_scene,Unit Left Scene Date Time|T,"
    "Unit Back In Service Date Time|T|cleared",
    "reported_unit_id|U|unit,dispatch|T|dispatched,enroute_to_scene|T|en_route,"
    "canceled_enroute|T|cleared,on_scene|T|on_scene,enroute_to_hospital|T",
    "Vehicle ID|U|unit,Dispatched|C|dispatched,En Route|C|en_route,Unit Response Time|C,Turnout|C",
    "APP_ID|U|unit,APP_TYPE|U,ALM_DTTM|T,NOTIF_DTTM|T|dispatched,ROLL_DTTM|T|en_route",
    "Responding Unit|U|unit,DSP|T|dispatched,ENR|T|en_route,ARV|T|on_scene,CLR|T|cleared",
    "Resource|U|unit,Incident Dispatch Time|T,Dispatch Time (UTC)|T|dispatched,En-Route|T|en_route",
    "Randomized Incident Number|N|incident,Dispatch Sequence|N,Unit Type|U|unit,"
    "Time of Dispatch (GMT)|C|dispatched,En Route Time (GMT)|C|en_route",
    "Unit|U|unit,Assigned to Call|T|dispatched,En Route to Scene Time|T|en_route,"
    "En Route to Station|T,Time to Dispatch|C,Time to Scene|C,Dispatch to Scene Time|C",
    "Agency Unit|U|unit,Incident Dispatched|T,Assigned|T|dispatched,Left Station|T|en_route",
    "Asset|U|unit,Dispatch Hour|N,Call Dispatched|T,Unit Alerted (24 hour)|C|dispatched,"
    "En Route Time of Day|C|en_route",
    "eResponse.03|N|incident,eResponse.14|U|unit,eTimes.01|T,eTimes.03|T|dispatched,"
    "eTimes.05|T|en_route,eTimes.06|T|on_scene",
    "unid|U|unit,ad_ts|T,ds_ts|T|dispatched,en_ts|T|en_route,ar_ts|T|on_scene",
    "inci_id|N|incident,primeunit|U|unit,firstdisp|T|dispatched,firstenr|T|en_route,"
    "firstarrv|T|on_scene",
    "agency_unit_id|U|unit,unit_type|U,dispatched_on|T|dispatched,enroute_on|T|en_route",
    "Unit|U|unit,DP|C|dispatched,ER|C|en_route,O/S|C|on_scene,In Svc|C|cleared",
    "Unit|U|unit,DIS|C|dispatched,Enroute|C|en_route,ER|C,Arrvd|C|on_scene",
]


@pytest.mark.parametrize("case", [str, str.upper, str.lower])
@pytest.mark.parametrize("columns", HEADERS, ids=range(len(HEADERS)))
def test_columns_are_known_by_meaning_in_any_letter_case(columns, case):
    renamed = (
        f"{case(name)}|{rest}" for name, rest in (c.split("|", 1) for c in columns.split(","))
    )
    found, wanted = layout(",".join(renamed))
    assert found == wanted


def test_two_columns_that_fit_alike_are_named():
    with pytest.raises(InputError, match="'Enroute' or 'Responding' could be the en-route time"):
        layout("Unit|U,Dispatched|T,Enroute|T,Responding|T")


def test_of_two_columns_with_one_name_the_position_is_offered():
    with pytest.raises(InputError, match="--column 'en_route=3'"):
        layout("Unit|U,Dispatched|T,Enroute|T,Enroute|T")


def test_two_names_for_each_unit_are_no_ambiguity():
    found, wanted = layout("Unit ID|U|unit,Unit Name|U,Dispatched|T|dispatched,Enroute|T|en_route")
    assert found == wanted


def test_the_user_names_a_column_by_name_number_or_pair_or_leaves_it_out():
    found, wanted = layout(
        "A|U|unit,B|D|dispatched,C|C|dispatched,Go Time|T|en_route,Enroute|T,Station|N",
        **read_overrides(["Unit=1", "dispatch=B+C", "en-route=go_time", "station="]),
    )
    assert found == wanted


@pytest.mark.parametrize(
    ("columns", "overrides", "message"),
    [
        ("Unit|U,Dispatched|T", {}, "no column for the en-route time among Unit, Dispatched"),
        ("Unit|U,Dispatched|T,Response Time|N", {}, "'Response Time' holds '42', which is no"),
        (
            "Unit|U,Dispatched|T,Enroute|T",
            {"unit": "Uint"},
            "no column 'Uint'; did you mean 'Unit'",
        ),
    ],
)
def test_a_missing_column_is_explained(columns, overrides, message):
    with pytest.raises(InputError, match=message):
        layout(columns, **overrides)


@pytest.mark.parametrize("option", ["unit", "truck=A"])
def test_a_bad_override_lists_the_roles(option):
    with pytest.raises(InputError, match="ROLE=NAME, with one of unit, dispatched, en_route"):
        read_overrides([option])
