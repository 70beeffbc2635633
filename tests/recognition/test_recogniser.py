"""The real models, on fixture clips and on speech made for the case."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import soxr

import synthesis
from benchmarks.adapting import Channel, carried
from synthesis import noises
from synthesis.radio import transmit, transmit_noise
from synthesis.voices import RMS, SLT
from tests.conftest import ROOT
from tests.sounds import encoded
from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.roster import Roster, Unit
from voice_dispatch.audio.call import RATE, Transmission
from voice_dispatch.audio.cutting import Cutter
from voice_dispatch.audio.decode import read
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.events import EMERGENCIES, STATUSES, Expected
from voice_dispatch.recognition.recogniser import open_recogniser


def clip(name):
    return Transmission(read(ROOT / "audio_fixtures" / "clips" / f"{name}.flac"), 0.0)


def received(sound):
    return Transmission(soxr.resample(sound, synthesis.RATE, RATE).astype(np.float32), 0.0)


@cache
def said(text, voice=RMS, condition="clear"):
    return received(transmit(voice.say(text), condition, np.random.default_rng(0)))


def awaiting(*units):
    return Expected(assigned=frozenset(units), awaited=frozenset(units))


def claims(reading, kinds=STATUSES):
    return [(e.type, e.unit, e.sure) for e in reading.events if e.type in kinds]


def alarms(reading):
    return [kind for kind, *_ in claims(reading, EMERGENCIES)]


@pytest.mark.pitfall
def test_noise_that_gets_past_the_cutter_gives_no_text(recogniser):
    random = np.random.default_rng(1)
    kinds = [(noises.static, 2), (noises.siren, 3), (noises.key_up, 0.3), (noises.page, 3)]
    kinds += [(noises.hum, 14), (noises.data_burst, 1), (noises.beeps, 2), (noises.hiss, 9)]
    sounds = [received(transmit_noise(kind, seconds, random)) for kind, seconds in kinds]
    sounds += [Transmission(np.zeros(count, np.float32), 0.0) for count in (0, RATE)]
    readings = recogniser.hear(sounds, awaiting("Engine 13"))
    assert [(reading.text, reading.events) for reading in readings] == [("", ())] * len(sounds)


@pytest.mark.pitfall
def test_a_stranger_is_reported_as_heard_even_while_its_neighbours_are_awaited(recogniser):
    [reading] = recogniser.hear([clip("engine_12_responding")], awaiting("Engine 2", "Engine 13"))
    assert claims(reading) == [("responding", "Engine 12", False)]


def test_a_unit_assigned_from_outside_can_be_sure(recogniser):
    [reading] = recogniser.hear([clip("engine_12_responding")], awaiting("Engine 12"))
    assert claims(reading) == [("responding", "Engine 12", True)]


def test_being_awaited_does_not_take_a_twins_answer(recogniser):
    [reading] = recogniser.hear([clip("engine_15_en_route")], awaiting("Engine 50"))
    assert reading.units == ("Engine 15",)
    assert reading.mentions[0].runner_up == "Engine 50"


@pytest.mark.parametrize(
    "name",
    [
        "engine_13_medic_4_respond_to_a_fall_at",
        "engine_13_confirm_response",
        "engine_13_are_you_responding",
    ],
)
def test_the_dispatchers_words_do_not_become_an_answer(recogniser, name):
    [reading] = recogniser.hear([clip(name)], awaiting("Engine 13", "Medic 4"))
    assert "Engine 13" in reading.units
    assert claims(reading) == []


def test_a_question_whose_first_word_is_faint_is_no_sure_report(recogniser):
    sounds = [said("Is Engine fifteen on scene?", voice, "digital") for voice in (RMS, SLT)]
    for reading in recogniser.hear(sounds, awaiting("Engine 15")):
        assert not any(sure for *_, sure in claims(reading))


def test_a_report_with_its_own_verb_is_not_taken_for_a_question(recogniser):
    sounds = [said("Dispatch, Truck seven is back in service.", voice) for voice in (RMS, SLT)]
    for reading in recogniser.hear(sounds):
        assert claims(reading) == [("available", "Truck 7", True)]


@pytest.mark.pitfall
def test_a_lost_start_that_could_hide_another_unit_is_only_suggested(recogniser):
    cut = replace(clip("engine_13_responding"), clipped=True)
    [reading] = recogniser.hear([cut], awaiting("Medic Engine 13"))
    assert claims(reading) == [("responding", "Engine 13", False)]
    assert reading.events[0].runner_up == "Medic Engine 13"


@pytest.mark.pitfall
def test_no_length_of_cut_makes_another_unit_sure(recogniser):
    whole = said("Engine three fourteen responding").samples
    cuts = [Transmission(whole[int(s * RATE) :], 0.0, clipped=True) for s in (0.35, 0.6, 0.85, 1.1)]
    for reading in recogniser.hear(cuts, awaiting("Engine 14")):
        assert {unit for _, unit, sure in claims(reading) if sure} <= {"Engine 314"}


def test_a_type_that_was_cut_away_is_not_sure(recogniser):
    whole = said("Lincoln fifteen responding", SLT).samples
    cuts = [Transmission(whole[int(s * RATE) :], 0.0, clipped=True) for s in (0.45, 0.55, 0.65)]
    for reading in recogniser.hear(cuts, awaiting("Engine 15")):
        assert not any(sure for *_, sure in claims(reading))


@pytest.mark.pitfall
@pytest.mark.parametrize("hurry", [False, True])
def test_a_mayday_alarms_at_any_length(recogniser, hurry):
    sounds = [clip("mayday"), said("Mayday, mayday, mayday", SLT, "digital")]
    assert sounds[0].end < 1.5
    assert [alarms(one) for one in recogniser.hear(sounds, hurry=hurry)] == [["mayday"]] * 2


@pytest.mark.pitfall
def test_words_like_mayday_do_not(recogniser):
    talk = ("Monday.", "It is payday.", "Medic four, Medic four.", "Test, test, test.")
    assert [alarms(one) for one in recogniser.hear([said(text) for text in talk])] == [[]] * 4


@pytest.mark.pitfall
def test_a_poor_mp3_is_heard_and_confidence_falls_with_quality(recogniser):
    clean = clip("water_tender_18_responding")
    static = np.random.default_rng(0).normal(0, clean.samples.std(), len(clean.samples))
    copies = []
    for samples in (clean.samples, (clean.samples + static).astype(np.float32)):
        for _ in range(2):
            samples = read(encoded([samples], "mp3", "mp3", rate=RATE, bit_rate=16_000))
        copies.append(Transmission(samples, 0.0))
    good, poor = recogniser.hear(copies)
    assert claims(good) == [("responding", "Water Tender 18", True)]
    assert poor.events[0].confidence < good.events[0].confidence


def test_a_batch_is_read_as_its_clips_are_alone(recogniser):
    sounds = [
        clip(name) for name in ("medic_4_available", "no_speech_static", "engine_13_on_scene")
    ]
    together = [claims(reading) for reading in recogniser.hear(sounds)]
    assert together == [claims(recogniser.hear([sound])[0]) for sound in sounds]
    assert together == [[("available", "Medic 4", True)], [], [("on_scene", "Engine 13", True)]]


@pytest.mark.pitfall
def test_a_mayday_under_another_talker_alarms_and_leaves_the_others_words(recogniser):
    talk = noises.levelled(RMS.say("We are going to need more hose at the back of the building"))
    mayday = noises.levelled(SLT.say("Mayday, mayday, mayday"))
    talk[4000 : 4000 + len(mayday)] += 0.8 * mayday
    [reading] = recogniser.hear([received(transmit(talk, "clear", np.random.default_rng(0)))])
    assert alarms(reading) == ["mayday"]
    assert "building" in reading.text


@pytest.mark.pitfall
def test_a_call_is_heard_through_a_microphone_that_deafens_the_voice_detector(recogniser):
    def cut(seed):
        cutter, random = Cutter(), np.random.default_rng(seed)
        thin = carried(clip("engine_13_responding").samples, Channel(700, 2000, 0, -10), random)
        return cutter.feed(thin) + cutter.flush()

    cuts = [cut(seed) for seed in range(8)]
    assert all(cuts)
    missed = next(piece for pieces in cuts for piece in pieces if piece.doubtful)
    answer, cry = recogniser.hear([missed, replace(clip("mayday"), doubtful=True)])
    assert "responding" in answer.text.lower()
    assert alarms(cry) == ["mayday"]


def test_a_quick_look_finds_a_mayday_in_the_sound_so_far(recogniser):
    so_far = clip("mayday_mayday_mayday_firefighter_down").samples[: RATE + RATE // 5]
    assert recogniser.hears_mayday(so_far)
    others = (clip("engine_13_responding").samples, clip("no_speech_siren").samples, so_far[:0])
    assert not any(map(recogniser.hears_mayday, others))


def test_words_that_are_no_report_stay_in_the_transcript(recogniser):
    [reading] = recogniser.hear([said("Engine thirteen responding, but we have a flat tire")])
    assert "flat tire" in reading.text


def test_another_site_shares_the_models(recogniser):
    other = recogniser.for_site(Roster([Unit("E12", "Engine 12")]), Agency())
    sounds = [clip("engine_12_responding")]
    assert claims(other.hear(sounds)[0]) == [("responding", "Engine 12", True)]
    assert claims(recogniser.hear(sounds)[0]) == [("responding", "Engine 12", False)]


def test_a_model_that_the_head_does_not_fit_says_so_and_is_sure_less_often(caplog):
    roster = Roster(Unit(name, name) for name in ("Truck 7", "Engine 15", "Engine 50"))
    recogniser = open_recogniser(roster, Agency(), model="tiny,base")
    assert "fewer events are sure" in caplog.text
    names = ("truck_7_responding", "engine_15_en_route", "mayday_mayday_mayday_firefighter_down")
    truck, twin, mayday = recogniser.hear([clip(name) for name in names])
    assert claims(truck) == [("responding", "Truck 7", True)]
    assert claims(twin) == [("responding", "Engine 15", False)]
    assert alarms(mayday) == ["mayday"]
    [hurried] = recogniser.hear([clip(names[0])], hurry=True)
    assert not any(event.sure for event in hurried.events)
    assert recogniser.hear([]) == []
    assert recogniser.hear([replace(clip("no_speech_static"), doubtful=True)])[0].text == ""


def test_an_unknown_engine_is_named():
    with pytest.raises(InputError, match="kaldi: no such engine"):
        open_recogniser(Roster(), Agency(), engine="kaldi")
