import base64
import logging
import queue
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tests.audio.feeds.recorders import (
    bare_mp3,
    chunks,
    encoded,
    free_port,
    json_packet,
    pcm,
    rtp_packet,
    seconds,
    send_datagrams,
)
from tests.running import wait_for
from tests.sounds import clip, joined, open_microphone
from voice_dispatch.audio.feeds import http_stream
from voice_dispatch.audio.feeds.simplestream import Simplestream
from voice_dispatch.audio.feeds.stream import stream_feed
from voice_dispatch.core.errors import InputError

SHORT, LONG = clip("mayday"), clip("engine_314_responding_with_4")
OK = b"HTTP/1.0 200 OK\r\n\r\n"


def with_pauses(*clips):
    return joined(*(part for one in clips for part in (1, one, 1.5)))


@pytest.fixture
def icecast(desk, monkeypatch):
    """Gives each connection the next of its `answers`. It holds the last open while it runs."""
    monkeypatch.setattr(http_stream, "RETRY_S", 0.05)
    monkeypatch.setattr(http_stream, "STALL_S", 600)
    monkeypatch.setattr(http_stream, "_BURST_S", 600)
    ending = threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.requests.append((self.path, self.headers["Authorization"]))
            self.wfile.write(server.answers.get())
            if server.answers.empty():
                ending.wait()

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.answers, server.requests = queue.Queue(), []

    def listen(*answers):
        for answer in answers:
            server.answers.put(answer)
        url = f"http://desk:s3cret%21@127.0.0.1:{server.server_port}/s3cret.mp3?token=s3cret"
        desk.start(stream_feed, "Fireground", url)
        return server

    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    yield listen
    server.shutdown()
    ending.set()
    server.socket.close()


@pytest.mark.parametrize(
    ("kind", "content_type"),
    [
        ("mp3", "audio/mpeg"),
        ("mp3", "application/octet-stream"),
        ("aac", "audio/aacp"),
        ("opus", "application/ogg"),
        ("wav", "audio/x-wav"),
    ],
)
def test_a_transmission_is_heard_while_the_stream_goes_on(icecast, desk, kind, content_type):
    sound = with_pauses(LONG)
    # A listener may join an MP3 stream in the middle of a frame.
    data = bare_mp3(sound)[211:] if kind == "mp3" else encoded(sound, kind)
    server = icecast(f"HTTP/1.0 200 OK\r\nContent-Type: {content_type}\r\n\r\n".encode() + data)
    [call] = wait_for(lambda: desk.calls)
    assert (call.channel, call.live) == ("Fireground", True)
    assert seconds(call) == pytest.approx(len(LONG) / 16000, abs=0.6)
    login = f"Basic {base64.b64encode(b'desk:s3cret!').decode()}"
    assert server.requests == [("/s3cret.mp3?token=s3cret", login)]


def test_it_reconnects_and_does_not_hear_the_servers_stored_seconds_again(icecast, desk):
    data = bare_mp3(with_pauses(SHORT, LONG))
    broke_at = 2000 * 3
    icecast(OK + data[:broke_at], *[b"HTTP/1.0 404 Not Found\r\n\r\n"] * 2, OK + data[1000:])
    wait_for(lambda: desk.calls and seconds(desk.calls[-1]) > 1.8)
    assert len(desk.calls) == 2
    assert "HTTP 404 Not Found; trying again" in desk.messages[0]
    assert not desk.faults


def test_a_stream_that_stalls_is_a_fault(icecast, desk, monkeypatch):
    monkeypatch.setattr(http_stream, "STALL_S", 0.2)
    icecast(OK + bare_mp3(joined(3)))
    assert "nothing arrives" in wait_for(lambda: desk.messages)[0]


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (b"HTTP/1.0 401 No s3cret\r\n\r\n", "HTTP 401 Unauthorized"),
        (b"HTTP/1.0 302 Found\r\nLocation: file:///s3cret\r\n\r\n", "HTTP 302"),
        (b"s3cret\r\n\r\n", "does not speak HTTP"),
        (OK + b"<html>s3cret</html>", "not an MP3"),
        (OK + b"#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\ns3cret.ts\n", "for a playlist"),
    ],
)
def test_a_fault_names_the_cause_and_no_secret(icecast, desk, caplog, capfd, answer, cause):
    caplog.set_level(logging.DEBUG)
    icecast(*[answer] * 3)
    message = wait_for(lambda: desk.messages)[0]
    assert message.startswith("stream Fireground: http://127.0.0.1:")
    assert cause in message
    assert "s3cret" not in message + caplog.text + "".join(capfd.readouterr())


def test_a_redirect_does_not_get_the_password(icecast):
    server = icecast(b"HTTP/1.0 302 Found\r\nLocation: /moved\r\n\r\n", OK)
    wait_for(lambda: len(server.requests) == 2)
    assert server.requests[1] == ("/moved", None)


@pytest.mark.parametrize(
    "url", ["file:///s3cret", "http://desk:s3cret", "http://s3cret:12/3@host/", "http://[s3cret"]
)
def test_a_bad_address_is_refused_without_quoting_it(desk, url):
    with pytest.raises(InputError, match="should look like") as refusal:
        stream_feed("Fireground", url, desk.accept, desk.on_fault)
    assert "s3cret" not in str(refusal.value)


@pytest.mark.parametrize(("codec", "kind", "options"), [("ulaw", 0, ""), ("l16", 96, "codec=l16")])
def test_each_rtp_burst_is_a_transmission(desk, codec, kind, options):
    port = free_port(socket.SOCK_DGRAM)
    desk.start(stream_feed, "Fireground", f"rtp://127.0.0.1:{port}?{options}")
    for count, sound in enumerate([SHORT, LONG], 1):
        payloads = chunks(encoded(sound, codec), 320)
        send_datagrams(port, [rtp_packet(n, payload, kind) for n, payload in enumerate(payloads)])
        wait_for(lambda count=count: len(desk.calls) == count)
        assert seconds(desk.calls[-1]) == pytest.approx(len(sound) / 16000, abs=0.4)
    assert {call.channel for call in desk.calls} == {"Fireground"}
    assert not desk.messages


@pytest.mark.parametrize("kind", ["rtp", "simplestream"])
def test_speech_is_told_of_before_it_ends(desk, kind):
    port, told, sound = free_port(socket.SOCK_DGRAM), [], open_microphone(5)
    if kind == "rtp":
        feed = desk.start(stream_feed, "Fireground", f"rtp://127.0.0.1:{port}")
        packets = [rtp_packet(*one) for one in enumerate(chunks(encoded(sound, "ulaw"), 320))]
    else:
        feed = desk.start(Simplestream, f"udp://:{port}?channel=Fireground")
        packets = map(json_packet, chunks(pcm(sound), 960))
    feed.on_speech = told.append
    send_datagrams(port, packets)
    call = wait_for(lambda: desk.calls)[0]
    early = told[0].call
    assert (early.channel, early.talkgroup, early.keyed) == (
        "Fireground",
        call.talkgroup,
        call.keyed,
    )
    assert early.keyed and seconds(early) < seconds(call)
