"""Toys, which prove the path."""

from dataclasses import replace

import numpy as np
import pytest
import torch

from synthesis.corpus.recipe import Recipe, trained
from synthesis.corpus.shards import Shard
from synthesis.corpus.takes import TALK
from tests.sounds import CLIPS
from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.roster import Roster
from voice_dispatch.audio.call import Transmission
from voice_dispatch.audio.decode import read
from voice_dispatch.recognition.head.network import ALARM, SPELLER, alarm_odds, listen
from voice_dispatch.recognition.head.parts import load_head
from voice_dispatch.recognition.loading import load_model
from voice_dispatch.recognition.recogniser import open_recogniser
from voice_dispatch.training.adapting import adapted, examples_of
from voice_dispatch.training.epochs import Course, Example, train
from voice_dispatch.training.network import Network

STATES = np.random.default_rng(0).normal(size=(4, 40, 768)).astype(np.float16)


def test_numpy_runs_the_network_as_pytorch_does():
    weights, states = load_head().weights, STATES[0].astype(np.float32)
    with torch.no_grad():
        odds = Network.of(ALARM, weights).eval()(torch.tensor(states)[None], torch.ones(1, 20, 1))
    np.testing.assert_allclose(alarm_odds(weights, states), odds[0, :, 0], atol=1e-3)


def test_a_run_that_was_stopped_ends_as_one_that_was_not(tmp_path):
    examples = [Example(states, None, n % 3) for n, states in enumerate(STATES)]
    course, checkpoint = Course(3, 1e-3), tmp_path / "checkpoint"

    def stop(epochs, loss):
        if epochs > 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        train(ALARM, examples, course, checkpoint=checkpoint, on_progress=stop)
    resumed = train(ALARM, examples, course, checkpoint=checkpoint)
    np.testing.assert_equal(resumed, train(ALARM, examples, course))


def test_the_recipe_makes_a_head_from_nothing(tmp_path):
    mix = replace(TALK, takes={"flite": 6, "espeak": 2}, long=0, crowded=3, harsh=1, silent=1)
    toy = Recipe(1, (Shard(mix, 0, 0),), (), 2, 2, "whisper-base")
    head, _ = trained(tmp_path / "work", toy)
    head.save(tmp_path)
    assert load_model(str(tmp_path)).name == f"whisper-base + head {head.digest[:6]}"


def test_an_adapted_head_learns_a_sites_word_and_still_hears_a_mayday(tmp_path):
    whisper, head, name = load_model(None)
    pairs = [(read(CLIPS / "truck_7_responding.flac"), "Trak 7 responding")]
    (example,) = examples_of(pairs, whisper, head)
    assert example.text == "trak seven responding"
    adapted(head, [example], Course(25, 1e-3)).save(tmp_path)
    weights = load_head(tmp_path).weights
    assert listen(weights, example.states.astype(np.float32)).rough == example.text
    assert all(
        key.startswith(SPELLER) or (weights[key] == head.weights[key]).all() for key in weights
    )

    recogniser = open_recogniser(Roster(), Agency(), model=str(tmp_path))
    [reading] = recogniser.hear([Transmission(read(CLIPS / "mayday.flac"), 0.0)])
    assert [event.type for event in reading.reports] == ["mayday"]
    assert recogniser.model != name
