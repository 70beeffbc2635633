import json
import os
import time
from datetime import UTC, datetime

import pytest

from tests.sounds import encoded, tone
from voice_dispatch.audio import decode
from voice_dispatch.audio.call import RATE, Source
from voice_dispatch.audio.encode import wav
from voice_dispatch.audio.recordings import calls_in, read_call
from voice_dispatch.core.errors import InputError

NOON = 1_800_000_000
SOUND = wav(tone(500, 2))


def write(path, content=SOUND):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
    return path


def found(folder):
    problems = []
    return calls_in(folder, problems.append), problems


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_sidecar(tmp_path, encoding):
    sidecar = {
        "start_time": NOON,
        "start_time_ms": NOON * 1000 + 250,
        "short_name": "county",
        "talkgroup": 100.0,
        "talkgroup_tag": "Peña Fire ",
        "patched_talkgroups": [100, 200],
        "encrypted": 0,
        "emergency": None,
        "signal": -60,
        "srcList": [
            {"src": 13, "time": NOON, "pos": 0, "emergency": 1, "tag": ""},
            {"src": -1, "time": NOON + 4, "pos": "1.5"},
        ],
    }
    write(tmp_path / "any.json", json.dumps(sidecar, ensure_ascii=False).encode(encoding))
    call = read_call(write(tmp_path / "any.wav"))
    assert (call.start, call.system, call.talkgroup) == (NOON + 0.25, "county", "100")
    assert (call.channel, call.patches, call.emergency) == ("Peña Fire", ("100", "200"), True)
    assert call.sources == (Source("13", 0, NOON, emergency=True), Source(None, 1.5, NOON + 4))


@pytest.mark.parametrize(
    ("ending", "fraction"),
    [
        ("_851212500", 0),
        ("_851212500.000000", 0),
        ("_8.528e+08", 0),
        (".125_851212500.1-call_77", 0.125),
        ("", 0),
    ],
)
def test_a_trunk_recorder_name_with_no_sidecar(tmp_path, ending, fraction):
    call = read_call(write(tmp_path / f"county/2027/1/15/100-{NOON}{ending}.wav"))
    assert (call.system, call.talkgroup, call.start) == ("county", "100", NOON + fraction)


@pytest.mark.parametrize(
    ("name", "system", "radios"),
    [
        ("_County_North_Fire__TO_54131_FROM_1234", "County", ["1234"]),
        ("County_North_Fire__TO_54131_FROM_1234_V2", "County", ["1234"]),
        ("_County_North_Fire__TO_54131_FROM_1234_TONES_687_1403", "County", ["1234"]),
        ("_County_North_Fire__TO_P54131-54132_FROM_0", "County", []),
        (os.fsdecode(b"_Pe\xf1a_North_Fire__TO_54131"), "Peña", []),
    ],
    ids=ascii,
)
def test_an_sdrtrunk_name_gives_the_local_time_of_the_end(tmp_path, name, system, radios):
    call = read_call(write(tmp_path / f"20260103_003123{name}.mp3"))
    assert call.start == datetime(2026, 1, 3, 0, 31, 21).timestamp()
    assert (call.system, call.talkgroup) == (system, "54131")
    assert [source.radio_id for source in call.sources] == radios
    assert call.name.encode()


@pytest.mark.parametrize(
    ("ending", "talkgroups", "radio"),
    [
        ("P65144-[1801--1803]_FROM_7001301", ("65144", "1801", "1803"), "7001301"),
        ("P_65144_[1801__1803]_FROM_7001301_V3", ("65144", "1801", "1803"), "7001301"),
        ("P65144-[781824_421_1801--1803]", ("65144", "1801", "1803"), None),
        ("781824_421_1801_FROM_781824_421_7001301", ("1801",), "7001301"),
        ("1801_FROM_55(781824_421_7001301)_WITH_TONES", ("1801",), "55"),
        ("1801_FROM_ROAM-781824.421.7001301", ("1801",), "7001301"),
        ("1801_TONES_687_1403", ("1801",), None),
    ],
)
def test_sdrtrunks_patches_and_roaming_ids(tmp_path, ending, talkgroups, radio):
    call = read_call(write(tmp_path / f"20260301_100100_County_North_T-Control__TO_{ending}.wav"))
    assert ((call.talkgroup, *call.patches), call.first_radio) == (talkgroups, radio)


@pytest.mark.parametrize(
    ("name", "talkgroup", "radio", "channel"),
    [
        ("20260301 130500 CC 1 - TG 1801 - RD 9001", "1801", "9001", None),
        ("2026-03-01 130500 CC 4 - Group - DST 647 - SRC 669", "647", "669", None),
        ("20260301_130500_32496_P25_293_GROUP_TGT_1801_SRC_0", "1801", None, None),
        ("20260301/130500_004_P25_BEE00.1A5-1.1__GC_1801[Fire_1]_77[E13]", "1801", "77", "Fire_1"),
        ("20260301/130500_004_DMR(BS)_1-899_DCC2_Slot1_GC_750_901", "750", "901", None),
        ("Fireground_20260301_130500", None, None, "Fireground"),
        ("202603011305-482913-14439", None, None, None),
        ("03-01-26 13-05-00 County Fire TGID 1801 UID 77", "1801", "77", None),
        ("Scanner 2026-03-01 01.05.00 PM", None, None, None),
        ("2026-03-01_13-05-00", None, None, None),
        ("20260301_130500_County_North_Fire_", None, None, None),
    ],
)
def test_other_programs_names_give_a_local_start(tmp_path, name, talkgroup, radio, channel):
    call = read_call(write(tmp_path / f"{name}.wav"))
    assert (call.dated, call.start) == (True, datetime(2026, 3, 1, 13, 5).timestamp())
    assert (call.talkgroup, call.first_radio, call.channel) == (talkgroup, radio, channel)


@pytest.mark.parametrize("name", [f"1801-FD_Disp-{NOON}_851012500-call_1", f"{NOON}-1801"])
def test_other_names_with_unix_seconds(tmp_path, name):
    call = read_call(write(tmp_path / f"{name}.wav"))
    assert (call.start, call.talkgroup) == (NOON, "1801")


@pytest.fixture
def in_chicago(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "CST6")
        time.tzset()
        yield
    time.tzset()


@pytest.mark.usefixtures("in_chicago")
@pytest.mark.parametrize(("written_hours", "start_hours"), [(0, 0), (6, 6), (900, 0)])
def test_airband_keeps_utc_unless_the_file_says_otherwise(tmp_path, written_hours, start_hours):
    stated = datetime(2026, 3, 1, 10, tzinfo=UTC).timestamp()
    path = write(tmp_path / "dispatch_20260301_100000_153025000.mp3")
    os.utime(path, (stated + written_hours * 3600,) * 2)
    call = read_call(path)
    assert (call.start, call.frequency) == (stated + start_hours * 3600, 153_025_000)


def test_digits_that_are_no_date_leave_a_plain_file(tmp_path):
    assert not read_call(write(tmp_path / "take_20261399_999999.wav")).dated


@pytest.mark.parametrize("stem", ["1801-FD_Disp-1800000000_851012500-call_2", "FD Disp/noon"])
def test_an_encrypted_emergency_under_any_name(tmp_path, stem):
    sidecar = {"start_time": NOON, "talkgroup": 1801, "encrypted": 1, "emergency": 1}
    write(tmp_path / f"{stem}.json", sidecar)
    (call,), problems = found(tmp_path)
    assert (call.flagged, call.encrypted, call.start, problems) == (True, True, NOON, [])


def test_two_frequencies_with_one_number_are_two_calls(tmp_path):
    write(tmp_path / f"1-{NOON}_154190000-call_1.wav")
    write(tmp_path / f"1-{NOON}_154280000-call_2.wav")
    write(tmp_path / f"1-{NOON}_154310000-call_3.json", {"encrypted": 1})
    assert len({call.frequency for call in found(tmp_path)[0]}) == 3


@pytest.mark.pitfall
def test_a_call_saved_twice_is_counted_once(tmp_path):
    sidecar = {"start_time": NOON, "talkgroup": 100, "srcList": [{"src": 13, "pos": 0}]}
    write(tmp_path / f"100-{NOON}_851212500.json", sidecar)
    best = write(tmp_path / f"100-{NOON}_851212500.wav")
    m4a = write(tmp_path / f"100-{NOON}.m4a", encoded(tone(500, 2), "ipod", "aac"))
    write(tmp_path / f"100-{NOON}_851212500.raw.wav")
    other = write(tmp_path / f"200-{NOON}_851212500.wav")
    calls, problems = found(tmp_path)
    assert ([call.audio for call in calls], problems) == ([best, other], [])
    assert read_call(m4a).sources == calls[0].sources


def test_a_bad_call_is_reported_and_the_rest_go_on(tmp_path):
    write(tmp_path / f"100-{NOON + 50}_8.wav")
    write(tmp_path / f"100-{NOON + 50}_8.json", b'{"start_time": 18')
    write(tmp_path / f"100-{NOON + 40}_8.json", {"talkgroup": 100})
    write(tmp_path / f"100-{NOON + 30}_8.json", {"encrypted": 1})
    write(tmp_path / f"100-{NOON + 20}_8.json", {"emergency": 1})
    write(tmp_path / f"deeper/200-{NOON + 10}_8.WAV")
    write(tmp_path / "empty.wav", b"")
    for name in ("agency.yaml", "config.json", f"._100-{NOON}_8.wav"):
        write(tmp_path / name, b"not a call")
    calls, problems = found(tmp_path)
    assert [(c.start - NOON, c.audio is None, c.emergency, c.encrypted) for c in calls] == [
        (10, False, False, False),
        (20, True, True, False),
        (30, True, False, True),
        (50, False, False, False),
    ]
    assert sorted(problem.split(": ")[1] for problem in problems) == [
        "its audio file is missing",
        "its audio file is missing",
        "not valid JSON",
        "the file is empty",
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"[]", "expected keys and values"),
        (b"[" * 100_000, "too deep"),
        (b'{"start_time": "soon"}', "start_time: should be a valid number"),
        (b'{"start_time": 1e300}', "start_time: should be less"),
        (b'{"srcList": [{"pos": NaN}]}', "pos: should be a finite number"),
    ],
    ids=lambda value: value[:20],
)
def test_a_broken_sidecar_is_named(tmp_path, content, cause):
    write(tmp_path / "call.json", content)
    with pytest.raises(InputError, match=f"call.json: .*{cause}"):
        read_call(write(tmp_path / "call.wav"))


@pytest.mark.parametrize(
    ("written", "order", "starts"),
    [((60, 0), ["10", "2"], [-2, 58]), ((0, 0), ["2", "10"], [-2, 1])],
    ids=["as recorded", "copied"],
)
def test_plain_files_keep_their_times_or_else_their_order(tmp_path, written, order, starts):
    for name, later in zip(("2", "10"), written, strict=True):
        os.utime(write(tmp_path / f"{name}.wav"), (NOON + later, NOON + later))
    calls, _ = found(tmp_path)
    assert [call.audio.stem for call in calls] == order
    assert [call.start - NOON for call in calls] == starts


def test_an_absent_folder(tmp_path):
    with pytest.raises(InputError, match="absent: no such folder"):
        found(tmp_path / "absent")


@pytest.mark.parametrize(
    ("name", "talkgroup", "frequency"),
    [
        ("audio_154190000Hz_13-05-00_01-03-2026", None, 154_190_000),
        ("2026_03_01_13-05-00 154.190 MHz", None, 154_190_000),
        ("2026030113050025", None, None),
        ("2026-03-01_13-05-00_Ambulance", None, None),
        ("1801-2026-03-01T13-05-00.250_851.0125-call_42", "1801", None),
        (str(int(datetime(2026, 3, 1, 13, 5).timestamp())), None, None),
    ],
)
def test_the_names_of_receivers_and_custom_formats(tmp_path, name, talkgroup, frequency):
    call = read_call(write(tmp_path / f"{name}.wav"))
    assert (call.dated, call.start) == (True, datetime(2026, 3, 1, 13, 5).timestamp())
    assert (call.talkgroup, call.frequency) == (talkgroup, frequency)


def chunk(tag, content):
    content += b"\0" * (len(content) % 2)
    return tag + len(content).to_bytes(4, "little") + content


@pytest.mark.parametrize(
    ("comment", "talkgroup", "frequency"),
    [(b"47152", "47152", None), (b"TGID:01-021", "01-021", None), (b"154.1900", None, 154_190_000)],
)
def test_a_uniden_scanner_tags_each_file(tmp_path, comment, talkgroup, frequency):
    fields = {b"IART": b"County", b"INAM": b"Fire 1", b"ICMT": comment, b"ITCH": b"UID:77"}
    stale = b"".join(chunk(tag, (text + b"\0ce 9").ljust(64)) for tag, text in fields.items())
    tags = chunk(b"LIST", b"INFO" + stale + chunk(b"IPRD", b"BCD536HP\0"))
    sound = chunk(b"RIFF", b"WAVE" + tags + SOUND[12:])
    call = read_call(write(tmp_path / "2026-03-01_13-05-00.wav", sound))
    assert (call.system, call.channel, call.first_radio) == ("County", "Fire 1", "77")
    assert (call.talkgroup, call.frequency) == (talkgroup, frequency)


@pytest.mark.parametrize("suffix", ["wav", "mp3"])
def test_proscan_tags_each_file_and_misstates_its_sizes(tmp_path, suffix):
    record = chunk(
        b"pros",
        b"Scanner:SDS200\0SystemName:County\0ChannelName:Fire 1\0Frequency:851.0125\0TGID:1801\0"
        b"UID:Engine 13  \0UID#:77      \0ScannerMode:Trunk Scan\0",
    )
    times = b"20260301130500-20260301130502\0"
    if suffix == "wav":
        info = chunk(b"ICRD", times)
        listed = b"LIST" + len(info).to_bytes(4, "little") + b"INFO" + info + record
        sound = b"RIFF\0\0\0\0WAVE" + listed + SOUND[12:40] + bytes(4) + SOUND[44:]
    else:
        tags = b"TRDA" + (len(times) + 1).to_bytes(4) + bytes(3) + times + record
        mp3 = encoded(tone(500, 2), "mp3", "libmp3lame", id3v2_version="0")
        sound = b"ID3\3\0\0\0\0" + bytes(divmod(len(tags), 128)) + tags + mp3
    call = read_call(write(tmp_path / f"Fire 1.{suffix}", sound))
    assert (call.dated, call.start) == (True, datetime(2026, 3, 1, 13, 5).timestamp())
    assert (call.system, call.talkgroup, call.first_radio) == ("County", "1801", "77")
    assert len(decode.read(call.audio)) == 2 * RATE
