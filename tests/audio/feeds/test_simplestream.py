import socket
import struct
from itertools import chain, zip_longest

import pytest

from tests.audio.feeds.recorders import (
    chunks,
    free_port,
    json_packet,
    pcm,
    seconds,
    send_datagrams,
)
from tests.running import wait_for
from tests.sounds import clip
from voice_dispatch.audio.call import RATE
from voice_dispatch.audio.feeds.simplestream import Simplestream, _Talkgroup
from voice_dispatch.audio.feeds.simplestream_frames import Connection, Frame
from voice_dispatch.core.errors import InputError, Unavailable

SOUND = pcm(clip())
FRAMED = {
    "json": json_packet,
    "tgid": lambda sound: struct.pack("<I", 58910) + sound,
    "pcm": bytes,
}


def send(desk, packets, scheme="udp", options=""):
    """Start a feed on a free port, and send it the packets."""
    port = free_port(socket.SOCK_DGRAM if scheme == "udp" else socket.SOCK_STREAM)
    desk.start(Simplestream, f"{scheme}://:{port}?{options}")
    if scheme == "udp":
        send_datagrams(port, packets)
    else:
        with socket.create_connection(("127.0.0.1", port)) as sender:
            sender.sendall(b"".join(packets))
    return port


def spoken(**header):
    return [json_packet(sound, **header) for sound in chunks(SOUND, 960)]


def who(call):
    return call.talkgroup, call.sources[0].radio_id if call.sources else None


@pytest.mark.parametrize("scheme", ["udp", "tcp"])
@pytest.mark.parametrize("framing", FRAMED)
def test_a_transmission_ends_when_its_packets_stop(desk, scheme, framing):
    options = f"framing={framing}" + ("&talkgroup=58910" if framing == "pcm" else "")
    send(desk, map(FRAMED[framing], chunks(SOUND, 960)), scheme, options)
    [call] = wait_for(lambda: desk.calls)
    assert who(call) == ("58910", "6801313" if framing == "json" else None)
    assert call.live
    assert seconds(call) == pytest.approx(len(clip()) / RATE, abs=0.4)
    assert not desk.messages


@pytest.mark.parametrize("framing", FRAMED)
@pytest.mark.parametrize("size", [1, 7, 333, 10**6])
def test_tcp_gives_the_same_sound_however_it_is_cut(framing, size):
    sound = SOUND[4000:6000] + b'\x09\0\0\0{"not":1}x' + SOUND[6000:7000]
    data = b"".join(map(FRAMED[framing], chunks(sound, 320)))
    connection = Connection(framing)
    frames = [frame for piece in [*chunks(data, size), b""] for frame in connection.read(piece)]
    assert b"".join(frame.pcm for frame in frames) == sound


@pytest.mark.parametrize("scheme", ["udp", "tcp"])
def test_talkgroups_at_once_are_kept_apart_each_at_its_rate(desk, scheme):
    analog = [
        json_packet(sound, talkgroup=7, src=-1, audio_sample_rate=16000)
        for sound in chunks(pcm(clip(), 16000), 1920)
    ]
    start = json_packet(event="call_start", talkgroup_tag="Fire Dispatch")
    send(desk, [start, *filter(None, chain(*zip_longest(spoken(), analog)))], scheme)
    wait_for(lambda: len(desk.calls) == 2)
    digital, analog = sorted(desk.calls, key=who)
    assert (who(digital), digital.channel) == (("58910", "6801313"), "Fire Dispatch")
    assert (who(analog), analog.system) == (("7", None), "county")
    assert seconds(digital) == pytest.approx(seconds(analog), abs=0.2)


def test_speech_is_told_of_under_the_name_that_its_call_will_have():
    calls, told = [], []
    talkgroup = _Talkgroup(calls.append, told.append)
    for sound in chunks(pcm(clip("engine_314_responding_with_4")), 960):
        talkgroup.take(Frame(sound, talkgroup="7", radio_id="13"), 8000, 0)
    talkgroup.flush()
    assert (who(told[0].call), told[0].call.keyed) == (("7", "13"), calls[0].keyed)


def test_each_turn_gets_its_own_radio_though_the_id_comes_late(desk):
    late = spoken(src=1)[:3] + spoken(src=2)[3:]
    send(desk, [*spoken(src=1), json_packet(event="call_end"), *late, *spoken(src=3)])
    wait_for(lambda: len(desk.calls) == 3)
    assert [who(call)[1] for call in desk.calls] == ["1", "2", "3"]


@pytest.mark.parametrize("scheme", ["udp", "tcp"])
def test_the_wrong_framing_is_a_fault_that_says_what_to_set(desk, scheme):
    send(desk, chunks(SOUND, 960), scheme)
    assert "set sendJSON" in wait_for(lambda: desk.messages)[0]
    assert not desk.calls


def test_a_refused_transmission_is_a_fault_and_the_next_is_heard(desk):
    desk.refusal = Unavailable("the queue is full")
    port = send(desk, [*spoken(), json_packet(event="call_end")])
    assert "not heard: the queue is full" in wait_for(lambda: desk.messages)[0]
    desk.refusal = None
    send_datagrams(port, [*spoken(), json_packet(event="call_end")])
    wait_for(lambda: desk.calls and not desk.faults)


def test_with_no_host_it_takes_loopback_and_a_port_in_use_is_refused(desk, caplog):
    port = send(desk, [])
    assert not caplog.records  # any other address is warned of
    with pytest.raises(InputError, match=rf"cannot use udp://127.0.0.1:{port}: .*in use"):
        desk.start(Simplestream, f"udp://:{port}")


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("9123", "should look like udp://"),
        ("udp://127.0.0.1:99999", "should look like"),
        ("udp://127.0.0.1", "needs a port"),
        ("udp://:9123?framming=pcm", "did you mean 'framing'"),
        ("udp://:9123?framing=wav", "one of json, tgid, pcm"),
        ("udp://:9123?rate=8", "samples a second"),
    ],
)
def test_a_bad_address_is_explained(desk, url, cause):
    with pytest.raises(InputError, match=cause):
        Simplestream(url, desk.accept, desk.on_fault)


def test_a_late_call_end_does_not_cut_the_next_transmission(desk):
    packets = spoken()
    send(desk, [*packets[:14], json_packet(event="call_end"), *packets[14:]])
    assert seconds(wait_for(lambda: desk.calls)[0]) == pytest.approx(len(clip()) / RATE, abs=0.4)


@pytest.mark.parametrize(
    ("sent_at", "site_says", "pace"), [(16_000, None, 1), (8000, None, 1), (16_000, 16_000, 0)]
)
def test_the_senders_rate_is_not_trusted(sent_at, site_says, pace):
    calls = []
    talkgroup = _Talkgroup(calls.append, lambda so_far: None)
    for index, sound in enumerate(chunks(pcm(clip(), sent_at), 960)):
        talkgroup.take(Frame(sound, rate=8000), site_says, pace * index * 480 / sent_at)
    talkgroup.flush()
    assert [seconds(call) for call in calls] == [pytest.approx(len(clip()) / RATE, abs=0.4)]
