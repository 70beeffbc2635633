import sqlite3
import stat
from contextlib import closing
from dataclasses import replace

import pytest

from voice_dispatch.board.entries import Dispatch, Entry, Heard
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.events import Event
from voice_dispatch.core.lines import Line
from voice_dispatch.journal.backup import back_up
from voice_dispatch.journal.items import StoredEntry, StoredWords
from voice_dispatch.journal.journal import Journal

WORDS = "Medic 4 transporting a diabetic from 9 Quince Street"
SOUND = b"the sound of it" * 1000


def heard(number, t, text=WORDS, channel="Dispatch"):
    event = Event("release", "Medic 4", {"held": ("Engine 13",), "crew": 2, "ok": True})
    return StoredEntry(
        Entry(t, Heard(transmission=number, channel=channel, events=(event,)), t - 1, "desk-1"),
        1_800_000_000 + t,
        (Line(t, "heard", text=text, details={"transmission": number}, time="T", id=number),),
        transcript=StoredWords(number, t, "T", channel, text, marks=((0, 7, "unit"),)),
        audio=SOUND,
    )


@pytest.fixture
def path(tmp_path):
    with Journal.open(tmp_path / "journal.db") as journal:
        journal.write([heard(1, 10), heard(2, 500, "100% 'contained'", "Command 2")])
    return tmp_path / "journal.db"


def run_sql(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute(statement)


def test_what_is_written_reads_back(path):
    with Journal.open(path, readonly=True) as journal:
        assert next(journal.entries()) == heard(1, 10).entry
        assert next(journal.lines()) == heard(1, 10).lines[0]
        assert journal.audio(1) == SOUND
        assert journal.transcript(1).marks == ((0, 7, "unit"),)


def test_a_search_is_plain_text(path):
    with Journal.open(path, readonly=True) as journal:
        found = {
            search: [one.id for one in journal.transcripts(search=search)]
            for search in ("", "DIABETIC", "%", "_", "'", "' OR 1 --")
        }
        assert found == {"": [2, 1], "DIABETIC": [1], "%": [2], "_": [], "'": [2], "' OR 1 --": []}
        assert [one.id for one in journal.transcripts(channel="Command 2")] == [2]
        assert journal.transcript(10**30) is None


@pytest.mark.parametrize("statement", ["DELETE FROM entries", "UPDATE lines SET unit = 'x'"])
def test_it_is_append_only(path, statement):
    with pytest.raises(sqlite3.IntegrityError, match="append-only"):
        run_sql(path, statement)


def test_a_failed_write_leaves_none_of_it(path):
    with Journal.open(path) as journal:
        with pytest.raises(InputError):
            journal.write([heard(3, 600), heard(3, 601)])
        assert journal.last_line() == 2


def test_purging_erases_words_and_sound_and_keeps_the_times(path):
    with Journal.open(path) as journal:
        journal.purge(audio_before=1000, transcripts_before=100)
        first, second = journal.lines()
        assert (first.t, first.text, first.details["purged"]) == (10, None, True)
        assert second.text == "100% 'contained'"
        assert not journal.transcript(2).has_audio
        assert len(list(journal.entries())) == 2
        on_disk = b"".join(file.read_bytes() for file in path.parent.iterdir())
        assert b"diabetic" not in on_disk
        assert SOUND[:30] not in on_disk


def test_a_transmissions_number_is_not_used_again_after_a_purge(path):
    with Journal.open(path) as journal:
        journal.purge(audio_before=1000, transcripts_before=1000)
        assert journal.last_transmission() == 2


def test_its_files_are_private(path):
    with Journal.open(path) as journal:
        journal.set_cursor("webhook", 2)
        assert {stat.S_IMODE(file.stat().st_mode) for file in path.parent.iterdir()} == {0o600}


def test_there_is_one_writer_and_any_number_of_readers(path):
    with Journal.open(path), Journal.open(path, readonly=True) as reader:
        assert reader.last_line() == 2
        with pytest.raises(InputError, match="another voice-dispatch"):
            Journal.open(path)


def someone_elses(path):
    path.unlink()
    run_sql(path, "CREATE TABLE recipes (name)")


@pytest.mark.parametrize("readonly", [False, True])
@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: run_sql(path, "PRAGMA user_version = 99"), "newer version"),
        (lambda path: path.write_bytes(path.read_bytes()[:6000]), "damaged"),
        (lambda path: path.write_bytes(b"id,callsign\n" * 100), "no journal at all"),
        (someone_elses, "not a voice-dispatch journal"),
    ],
)
def test_a_file_that_cannot_be_used_is_named_and_left_alone(path, spoil, message, readonly):
    spoil(path)
    before = path.read_bytes()
    with pytest.raises(InputError, match=message) as refusal:
        Journal.open(path, readonly=readonly)
    assert str(path) in str(refusal.value)
    assert path.read_bytes() == before


def test_an_unreadable_entry_is_named(path):
    run_sql(path, "INSERT INTO entries (t, wall, fact) VALUES (1, 1, '{\"kind\": ')")
    with Journal.open(path) as journal, pytest.raises(InputError, match="entry 3 cannot be read"):
        list(journal.entries())


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        (b"diabetic", b"dia\xffetic"),
        (b'[[0, 7, "unit"]]', b'[[0, 7, "unit"]{'),
        (b'{"transmission": 1}', b'{"transmissiom": 1}'),
        (b"CREATE TABLE calls", b"CREATE T\xffBLE calls"),
    ],
)
def test_damage_in_the_middle_is_named_without_quoting_the_radio(path, good, bad):
    path.write_bytes(path.read_bytes().replace(good, bad))
    with pytest.raises(InputError, match="damaged") as refusal, Journal.open(path) as journal:
        list(journal.lines()) + journal.transcripts()
    assert "Quince" not in str(refusal.value)


def test_a_search_goes_back_a_stretch_at_a_time(path, monkeypatch):
    monkeypatch.setattr("voice_dispatch.journal.journal._SEARCHED", 2)
    with Journal.open(path) as journal:
        journal.write([heard(number, 600) for number in range(3, 9)])
        assert [one.id for one in journal.transcripts(search="quince")] == [8, 7, 6, 5, 4, 3, 1]
        assert [one.id for one in journal.transcripts(before=7, most=3)] == [6, 5, 4]


def test_reading_does_not_create_a_journal(tmp_path):
    with pytest.raises(InputError, match="no such journal"):
        Journal.open(tmp_path / "absent.db", readonly=True)
    assert not list(tmp_path.iterdir())


def test_a_backup_holds_what_a_running_writer_has_not_yet_checkpointed(path, tmp_path):
    (folder := tmp_path / "backups").mkdir()
    with Journal.open(path) as journal:
        journal.write([StoredEntry(Entry(600, Dispatch(incident="A")), 0, ())])
        copy = back_up(path, folder)
        with Journal.open(copy) as restored:
            assert list(restored.entries()) == list(journal.entries())
            assert restored.audio(1) == SOUND
            assert restored.id == journal.id
    assert stat.S_IMODE(copy.stat().st_mode) == 0o600
    with pytest.raises(InputError, match="never overwrites"):
        back_up(path, copy)


def test_words_that_a_reason_quotes_are_purged_with_their_transcript(path):
    why = "also said: “to the quarry…”"
    first = heard(3, 600, "Medic 4 responding to the quarry for gravel")
    fact = replace(first.entry.fact, events=(Event("responding", "Medic 4", doubt=why),))
    lines = (
        Line(600, "suggestion", text="Responding", details={"why": why}, time="T", id=3),
        Line(600, "prompt", text="Medic 4 said “for gravel”, not “tar”", time="T", id=4),
    )
    stored = replace(first, entry=replace(first.entry, fact=fact), lines=lines)
    with Journal.open(path) as journal:
        journal.write([stored])
        assert (list(journal.entries(2)), tuple(journal.lines(2))) == ([stored.entry], lines)
        journal.purge(audio_before=1000, transcripts_before=1000)
        suggestion, prompt = journal.lines(2)
        assert suggestion.details["why"] == "also said: “…”"
        assert prompt.text == "Medic 4 said “…”, not “tar”"
        on_disk = b"".join(file.read_bytes() for file in path.parent.iterdir())
        assert b"quarry" not in on_disk
        assert b"gravel" not in on_disk
