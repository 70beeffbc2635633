import numpy as np
import pytest
import soxr

from tests.sounds import clip, dtmf, joined, noisy, open_microphone, seconds, tone, words
from voice_dispatch.audio.call import RATE
from voice_dispatch.audio.cutting import cut_call
from voice_dispatch.audio.decode import read
from voice_dispatch.audio.encode import pcm
from voice_dispatch.audio.live import LiveCutter

NOON = 1_800_000_000


def streamed(sound, rate=RATE, as_bytes=False):
    """Each call, with how far into the stream it was given."""
    given = []
    cutter = LiveCutter("Dispatch", lambda call: given.append((call, now)))
    sound = soxr.resample(sound, RATE, rate)
    for at in range(0, len(sound), rate // 50):
        block, now = sound[at : at + rate // 50], at / rate + 0.02
        cutter.feed(pcm(block).tobytes() if as_bytes else block, rate, NOON + now)
    return given


@pytest.mark.parametrize(("rate", "as_bytes"), [(8000, True), (44_100, False), (48_000, False)])
def test_each_page_and_transmission_is_a_call_timed_by_when_it_began(rate, as_bytes):
    page = joined(tone(600, 1), tone(900, 3))
    sound = joined(1, page, page, 1, dtmf("911"), 1.4, clip(), 2)
    calls = [call for call, _ in streamed(sound, rate, as_bytes)]
    *pages, speech = pieces = [piece for call in calls for piece in cut_call(call)]
    pair = pytest.approx((600, 900), rel=0.002)
    assert [page.digits or page.hz for page in pages] == [pair, pair, "911"]
    starts = [call.start + piece.start - NOON for call, piece in zip(calls, pieces, strict=True)]
    assert starts == pytest.approx([1, 5, 10, 12], abs=0.45)  # speech has a lead-in
    assert not speech.clipped
    assert all(call.live and call.channel == "Dispatch" for call in calls)


@pytest.mark.parametrize(("sound", "wait"), [(clip, 0.25), (words, 0.75)], ids=["squelch", "none"])
def test_a_call_is_given_soon_after_it_ends(sound, wait):
    speech = sound("engine_314_responding_with_4")
    ((_, given),) = streamed(noisy(joined(1, speech, 2), 60))
    assert given - 1 - seconds(speech) < wait


def test_a_stream_that_stops_and_goes_on_much_later():
    calls = []
    cutter = LiveCutter(None, calls.append, system="county", talkgroup="100")
    speech = joined(0.3, words())
    for radio, at in (("13", NOON), ("4", NOON + 600)):
        cutter.radio_id = radio
        cutter.feed(speech, RATE, at + seconds(speech))
        assert cutter.busy
        cutter.flush()
        assert not cutter.busy
    assert [call.start - NOON for call in calls] == pytest.approx([0, 600], abs=0.3)
    assert [cut_call(call)[0].radio_id for call in calls] == ["13", "4"]


def overheard(sound):
    calls, told = [], []
    cutter = LiveCutter("Dispatch", calls.append, told.append)
    for at in range(0, len(sound), RATE // 50):
        cutter.feed(sound[at : at + RATE // 50], RATE, NOON + at / RATE)
    return calls, told


def test_long_speech_is_told_of_as_it_goes_and_its_parts_are_known_for_one():
    calls, told = overheard(noisy(joined(1, open_microphone(20), 2, words(), 2), 60))
    *parts, next_speaker = calls
    assert len(parts) == 2 and parts[0].keyed == parts[1].keyed != next_speaker.keyed
    looks = [one for one in told if not one.paused and one.call.keyed == parts[0].keyed]
    ends = [parts[0].keyed, *(one.call.start + one.seconds for one in looks)]
    assert len(looks) >= 12 and max(np.diff(ends)) < 2
    assert max(one.seconds for one in looks) == pytest.approx(6)


@pytest.mark.parametrize(
    "name",
    [
        "engine_13_responding",
        "engine_314_responding_with_4",
        "medic_4_available",
        "the_fire_is_under_control",
    ],
)
def test_a_pause_tells_of_the_very_call_that_follows(name):
    [call], told = overheard(noisy(joined(1, words(name), 2), 50))
    assert told[-1].paused and told[-1].call.audio == call.audio


def hiss(length, dbfs):
    return np.random.default_rng(1).normal(0, 10 ** (dbfs / 20), round(length * RATE))


def keyed(*parts, after=2):
    """On a carrier whose noise is only 12 dB above the idle channel's."""
    sound = joined(0.2, *parts)
    sound = joined(1, sound + hiss(seconds(sound), -45), after)
    return (sound + hiss(seconds(sound), -57)[::-1]).astype(np.float32)


SPEECH = words("engine_314_responding_with_4")


@pytest.mark.parametrize("crash", [0.05, 0.1, 0.15])
def test_the_squelchs_crash_ends_the_call_that_was_told_of_before_it(crash):
    sound = keyed(SPEECH, 0.3, hiss(crash, -22), after=0.3)
    [call], told = overheard(sound)
    assert told[-1].paused and told[-1].call.audio == call.audio


@pytest.mark.parametrize("name", ["mayday", "medic_4_available", "truck_7_responding"])
@pytest.mark.parametrize("length", [0.12, 0.2])
def test_a_syllable_just_before_the_unkey_is_not_taken_for_the_crash(name, length):
    syllable = words(name)[: round(length * RATE)]
    [call], _ = overheard(keyed(SPEECH, 0.3, syllable))
    assert call.start - NOON + seconds(read(call.audio)) > 1.45 + seconds(SPEECH) + length


def test_a_breath_or_static_on_a_carrier_that_stays_ends_nothing():
    [call], _ = overheard(keyed(SPEECH, 0.2, hiss(0.1, -22), 0.15, words(), 0.2))
    assert seconds(read(call.audio)) > seconds(SPEECH) + seconds(words())
