"""A few minutes of recordings, through the real recogniser."""

import json
import shutil
from datetime import UTC, datetime
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright
from typer import Typer
from typer.testing import CliRunner

from voice_dispatch.audio import decode
from voice_dispatch.audio.cutting import cut_call
from voice_dispatch.audio.recordings import read_call
from voice_dispatch.cli.commands.audit import command
from voice_dispatch.core.errors import InputError
from voice_dispatch.language.parser import Parser
from voice_dispatch.language.reading import Reading
from voice_dispatch.recognition import recogniser
from voice_dispatch.review.audit import saving
from voice_dispatch.review.labelling.sources import from_audit

CLIPS = Path(__file__).parents[3] / "audio_fixtures" / "clips"
START = int(datetime(2024, 3, 25, 12, tzinfo=UTC).timestamp())
RADIO = {
    40: "engine_13_responding",
    50: "medic_4_responding",
    70: "the_fire_is_under_control",
    200: "mayday_mayday_mayday_firefighter_down",
}
TO_HOSPITAL = "Medic 4 en route to the hospital"  # its meaning depends on the board
EXPORT = """Incident,Unit,Dispatched,En Route
<img src=x>,E13,2024-03-25 12:00:00,2024-03-25 12:00:46
<img src=x>,M4,2024-03-25 12:00:00,
<img src=x>,T7,2024-03-25 12:00:00,2024-03-25 12:01:15
<img src=x>,E11,2024-03-25 12:00:00,
"""


def run(*args):
    app = Typer()
    app.command()(command)
    return CliRunner().invoke(app, list(map(str, args)), catch_exceptions=False)


@pytest.fixture
def given(tmp_path):
    (calls := tmp_path / "calls").mkdir()
    for t, name in RADIO.items():
        shutil.copy(CLIPS / f"{name}.flac", calls / f"1801-{START + t}_851000000.flac")
    (export := tmp_path / "export.csv").write_text(EXPORT)
    return [calls, export, "--zone", "utc", "--out", tmp_path / "out"]


def test_an_audit_is_counted_resumed_and_played(given, monkeypatch):
    calls, out = given[0], given[-1]
    monkeypatch.setattr(saving, "_MOST_EMBEDDED", 1)  # the first is in the page, the rest beside it
    (calls / f"1801-{START + 90}_851000000.wav").write_text("no sound")
    found = json.loads(run(*given, "--json").stdout)
    assert f"{START + 90}" in found["problems"][0]
    wanted = {"responses": 4, "agreed": 1, "heard_only": 1, "cad_only": 1, "neither": 1}
    assert {**wanted, "would_apply": 2, "needless_check_backs": 1}.items() <= found.items()
    assert [alarm["type"] for alarm in found["alarms"]] == ["mayday"]

    with monkeypatch.context() as patch:
        patch.delattr(recogniser, "open_recogniser")
        assert json.loads(run(*given, "--json").stdout) == found
        assert "agree on 1 of 4 responses" in run(*given).stdout
        shutil.copy(CLIPS / "truck_7_responding.flac", calls / f"1801-{START + 76}_851000000.flac")
        with pytest.raises(ImportError):  # only what is new needs it
            run(*given)

    rows = [json.loads(row) for row in (out / "disagreements.jsonl").read_text().splitlines()]
    assert (rows[0]["why"], rows[0]["unit"]) == ("heard_only", "Medic 4")
    assert {row["why"] for row in rows} == {"heard_only", "cad_only", "emergency"}
    assert all(len(decode.read(out / row["file"])) for row in rows)
    offers = [offer for offer, _ in from_audit(out, (), pytest.fail)]
    assert {offer.transcript for offer in offers} == {row["transcript"] for row in rows}

    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        tab.goto(Path(found["page"]).as_uri())
        assert tab.locator("img, script").count() == 0
        assert "<img src=x>" in tab.locator("#cad_only").inner_text()
        assert tab.locator("svg").count() == 2
        for section in ("#alerts", "#heard_only", "#cad_only"):
            player = tab.locator(f"{section} audio").first
            assert player.evaluate("audio => audio.play().then(() => audio.duration)") > 1
        assert tab.pdf().startswith(b"%PDF")


def test_a_run_that_is_stopped_goes_on_from_where_it_was(given, monkeypatch):
    heard = []

    class Stopped:
        """The clip at 200 s comes after a lull, and so in a batch of its own."""

        def hear(self, transmissions, expected):
            heard.append(len(transmissions))
            if len(heard) == 2:
                raise KeyboardInterrupt
            return [Reading("Radio check")] * len(transmissions)

    monkeypatch.setattr(recogniser, "open_recogniser", lambda *_, **__: Stopped())
    assert "The same command will go on" in run(*given).stderr
    assert json.loads(run(*given, "--json").stdout)["responses"] == 4
    assert heard == [3, 1, 1]


def test_a_miss_can_be_played_though_no_words_were_made_out(given, monkeypatch):
    deaf = SimpleNamespace(hear=lambda transmissions, _: [Reading("")] * len(transmissions))
    monkeypatch.setattr(recogniser, "open_recogniser", lambda *_, **__: deaf)
    assert json.loads(run(*given, "--json").stdout)["cad_only"] == 2
    assert [offer.transcript for offer, _ in from_audit(given[-1], (), pytest.fail)] == [""] * 3
    assert "(no words made out)" in (given[-1] / "audit.html").read_text()


def test_what_was_heard_to_compare_the_clocks_is_not_heard_again(given, monkeypatch):
    said = ["Engine 13 responding", "Truck 7 responding", TO_HOSPITAL, "Radio check"]
    heard, roster = [], []

    class Counting:
        def hear(self, transmissions, expected):
            words = [said[lengths.index(len(one.samples))] for one in transmissions]
            heard.extend(words)
            return [Parser(*roster).read(one, expected) for one in words]

    def opened(units, agency, **_):
        roster[:] = units, agency
        return Counting()

    calls = sorted(given[0].iterdir())
    lengths = [len(next(iter(cut_call(read_call(path)))).samples) for path in calls]
    monkeypatch.setattr(recogniser, "open_recogniser", opened)
    given[1].write_text(EXPORT.replace(" 12:", " 07:"))
    found = json.loads(run(*given, "--json").stdout)
    assert (found["offset_s"], found["agreed"], found["would_apply"]) == (-5 * 3600, 2, 2)
    assert heard == [*said, TO_HOSPITAL]


@pytest.mark.parametrize(
    ("option", "message"),
    [
        (("--zone", "America/Chicgo"), "did you mean 'America/Chicago'"),
        (("--offset", "soon"), "write it as 90s"),
        (("--offset", "-48h"), "does not overlap"),
        (("--out", CLIPS), "exists, and is no audit's folder"),
    ],
)
def test_bad_options_are_refused_before_anything_is_heard(given, option, message):
    with pytest.raises(InputError, match=message):
        run(*given, *option)
    assert not given[-1].exists()


def test_recordings_with_no_times_are_refused(given):
    with pytest.raises(InputError, match="no recording says when it was made"):
        run(CLIPS, *given[1:])
