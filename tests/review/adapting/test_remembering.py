from dataclasses import replace
from functools import partial

from tests.sounds import CLIPS
from voice_dispatch.audio.call import Transmission
from voice_dispatch.audio.decode import read
from voice_dispatch.recognition.checks.with_head import WithHead
from voice_dispatch.recognition.loading import load_model
from voice_dispatch.recognition.recogniser import Recogniser
from voice_dispatch.review.adapting.remembering import Remembering
from voice_dispatch.review.evaluation.folder import load_folder


def test_a_second_head_is_given_the_same_words_with_no_more_work(monkeypatch):
    whisper, head, _ = load_model(None)
    site, shared = load_folder(CLIPS), Remembering(whisper)
    names = ("engine_13_responding", "the_fire_is_under_control")
    clips = [Transmission(read(CLIPS / f"{name}.flac"), 0.0) for name in names]

    def heard(whisper, head):
        return Recogniser(partial(WithHead, whisper, head), site.roster, site.agency, "").hear(
            clips
        )

    plain = heard(whisper, head)
    assert heard(shared, head) == plain
    for one in (whisper, shared):
        monkeypatch.setattr(one, "_model", None)
    assert heard(shared, replace(head)) == plain
