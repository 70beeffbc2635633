import json
import sys
from contextlib import contextmanager

import pytest

from tests.sounds import CLIPS
from voice_dispatch.audio.decode import read
from voice_dispatch.audio.encode import flac
from voice_dispatch.cli.commands.train import command
from voice_dispatch.core.errors import InputError
from voice_dispatch.recognition.head.parts import load_head
from voice_dispatch.recognition.loading import load_model
from voice_dispatch.review.adapting import adaptation, lessons
from voice_dispatch.review.evaluation.folder import load_folder
from voice_dispatch.service.settings import load_settings


def labelled(folder, count):
    """As `export` writes them, with events alone, but for a few. Each has its own loudness."""
    folder.mkdir()
    sound = read(CLIPS / "medic_4_responding.flac")
    rows = ["file,text,events"]
    for n in range(count):
        (folder / f"{n}.flac").write_bytes(flac(sound * (1 - n / 50)))
        rows.append(f"{n}.flac,{'Medic 4 responding' * (n > 5)},responding: Medic 4")
    (folder / "labels.csv").write_text("\n".join(rows))
    return folder


@pytest.fixture(autouse=True)
def toy(monkeypatch):
    monkeypatch.setattr(lessons, "_SPEEDS", (1.0,))


def test_a_model_is_trained_tested_and_then_used_by_the_site(tmp_path, capsys, caplog):
    folder, out = labelled(tmp_path / "ours", 22), tmp_path / "model"
    (folder / "20.flac").write_bytes(b"damaged")
    (folder / "21.flac").write_bytes((folder / "0.flac").read_bytes())
    command(folder, out)
    printed, report = capsys.readouterr().out, json.loads((out / "training.json").read_text())
    assert "the same sound as 0.flac" in caplog.text
    assert (report["trained"], len(report["tested_on"])) == (15, 5)
    assert report["words_inferred"] > 0
    assert report["objections"] == ["5 test clips are too few to tell; it takes 20"]
    assert report["bundled"]["new"]["emergencies_missed"]["of"] == 2
    assert "Not recommended" in printed
    assert "Emergencies missed" in printed

    (tmp_path / "site.yaml").write_text("model: model")
    loaded = load_model(load_settings(tmp_path / "site.yaml").model)
    assert loaded.head.digest == load_head(out).digest != load_head().digest
    assert "did not recommend this model" in caplog.text


def test_an_interrupted_run_leaves_no_model(tmp_path):
    @contextmanager
    def interrupted(*_):
        yield sys.exit

    folder = load_folder(labelled(tmp_path / "ours", 20))
    with pytest.raises(SystemExit):
        adaptation.adapt(folder, tmp_path / "model", None, interrupted, print)
    assert [path.name for path in tmp_path.iterdir()] == ["ours"]


def test_what_is_refused_says_what_to_do(tmp_path, monkeypatch):
    folder, out = labelled(tmp_path / "ours", 8), tmp_path / "model"
    with pytest.raises(InputError, match=r"too few clips: 6 to train on and 2 .* label more"):
        command(folder, out)
    with pytest.raises(InputError, match="exists already; name a new folder"):
        command(folder, folder)
    with pytest.raises(InputError, match="use --engine whisper"):
        command(folder, out, engine="vosk")
    monkeypatch.setitem(sys.modules, "torch", None)
    with pytest.raises(InputError, match=r"pip install .voice-dispatch\[train\]"):
        command(folder, out)
    assert not out.exists()
