"""Audio files of any format, read as a stream of mono blocks at RATE."""

import io
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import BinaryIO, cast

import av
import numpy as np
from av.audio.stream import AudioStream
from av.container import InputContainer
from numpy.typing import NDArray

from voice_dispatch.audio import headers
from voice_dispatch.audio.call import RATE, Samples
from voice_dispatch.audio.mixing import Resampler, mono
from voice_dispatch.core import limits
from voice_dispatch.core.errors import InputError, reason

SUFFIXES = frozenset(
    f".{suffix}"
    for suffix in "aac aif aiff amr au caf flac m4a mka mp3 mp4 oga ogg opus wav webm wma".split()  # noqa: SIM905
)
RATES = range(4_000, 768_001)  # outside these, the header is damaged
# Only formats that hold their own sound: a playlist would have FFmpeg open other files and hosts.
_FORMATS = "aac,aiff,amr,asf,au,caf,flac,matroska,mov,mp3,ogg,w64,wav"
_GUESSED = ("aac", "amr", "mp3")  # FFmpeg may reckon their length from the first frames' size
_BLOCK_S = 1.0
_SLACK_S = 0.25  # encoders pad, so a header may count a few frames more than come out
_LOUDEST = 2.0**31  # some programs write floats on the scale of integers; beyond that is damage


class CutShort(InputError):
    """The file stops early or has holes. What could be read of it has been given."""


def blocks(source: Path | bytes, name: str = "") -> Iterator[Samples]:
    """The sound, about a second at a time. `name` is what messages call it."""
    name = _name(source, name)
    with _opened(source, name) as (file, stream):
        count = 0
        for block in converted(_frames(stream, name)):
            count += len(block)
            yield block
        seconds = count / RATE
        promised = headers.promised_seconds(file, stream) or 0
        if seconds < promised - _SLACK_S:
            raise CutShort(f"{name}: cut short: it holds {seconds:.1f} s of {promised:.1f} s")
        if not count:
            raise InputError(f"{name}: holds no sound")
        if headers.lacks_last_page(file):
            raise CutShort(f"{name}: cut short after {seconds:.1f} s")


def read(source: Path | bytes, name: str = "") -> Samples:
    """The whole of a short file."""
    return np.concatenate(list(blocks(source, name)))


def decodable(source: Path | bytes | None) -> Samples:
    """What there is of a call's sound, however damaged, up to the limit on its length."""
    held = [np.zeros(0, np.float32)]
    with suppress(InputError):
        for block in islice(blocks(source or b""), math.ceil(limits.CALL_SECONDS / _BLOCK_S)):
            held.append(block)
    return np.concatenate(held)


def duration(source: Path | bytes, name: str = "") -> float:
    """Seconds, by the header where it counts them. Only `blocks` finds out that a file is cut."""
    name = _name(source, name)
    with _opened(source, name) as (_, stream):
        if stream.container.format.name in _GUESSED:
            packets = cast(InputContainer, stream.container).demux(stream)
            with suppress(av.FFmpegError, IndexError):
                return float(
                    sum(packet.duration or 0 for packet in packets) * (stream.time_base or 0)
                )
            return 0.0
        return headers.stream_seconds(stream) or sum(
            frame.samples / frame.sample_rate for frame in _frames(stream, name)
        )


def converted(frames: Iterable[av.AudioFrame], block_s: float = _BLOCK_S) -> Iterator[Samples]:
    """Decoded frames of any format, rate and layout, as mono blocks at RATE."""
    resampler = Resampler()
    for channels, rate in _gathered(frames, block_s):
        if len(block := resampler.feed(mono(channels), rate)):
            yield block
    if len(block := resampler.flush()):
        yield block


def _gathered(
    frames: Iterable[av.AudioFrame], block_s: float
) -> Iterator[tuple[NDArray[np.float32], int]]:
    """Frames joined into blocks with a row for each channel, and their rate."""
    held: list[NDArray[np.float32]] = []
    count = rate = 0
    for frame in frames:
        channels = _channels(frame)
        if held and (frame.sample_rate, len(channels)) != (rate, len(held[0])):
            yield np.hstack(held), rate
            held, count = [], 0
        held.append(channels)
        count, rate = count + frame.samples, frame.sample_rate
        if count >= block_s * rate:
            yield np.hstack(held), rate
            held, count = [], 0
    if held:
        yield np.hstack(held), rate


def _channels(frame: av.AudioFrame) -> NDArray[np.float32]:
    if frame.format.is_planar and frame.layout.nb_channels > 1:
        # PyAV reads past the end of its table of planes when there are eight or more.
        frame = av.AudioResampler(format=frame.format.packed).resample(frame)[0]
    values = frame.to_ndarray().reshape(frame.samples, -1).T
    if values.dtype.kind == "f":
        return np.asarray(
            np.nan_to_num(values, posinf=0, neginf=0).clip(-_LOUDEST, _LOUDEST), np.float32
        )
    scaled = values.astype(np.float32) / 2 ** (8 * values.itemsize - 1)
    return np.asarray(scaled - 1 if values.dtype.kind == "u" else scaled)


def _frames(stream: AudioStream, name: str) -> Iterator[av.AudioFrame]:
    """Every frame that can be decoded. What is lost to damage shows in the length."""
    try:
        for packet in cast(InputContainer, stream.container).demux(stream):
            try:
                frames = packet.decode()
            except av.FFmpegError:
                continue
            for frame in frames:
                if frame.sample_rate not in RATES:
                    raise InputError(f"{name}: damaged: a sample rate of {frame.sample_rate} Hz")
                if frame.samples:
                    yield frame
    except (av.FFmpegError, IndexError):  # IndexError: a stream that the header did not have
        return


@contextmanager
def _opened(source: Path | bytes, name: str) -> Iterator[tuple[BinaryIO, AudioStream]]:
    # FFmpeg gets a file object, so that no file name is taken for a protocol.
    with _file(source, name) as written:
        if not written.read(1):
            raise InputError(f"{name}: the file is empty")
        written.seek(0)
        file = headers.without_broken_tags(written)
        try:
            container = av.open(
                file,
                "r",
                container_options={"format_whitelist": _FORMATS, "protocol_whitelist": "none"},
                metadata_errors="replace",
            )
        except (av.FFmpegError, OSError, ValueError) as error:
            raise InputError(f"{name}: not an audio file, or cut short in its header") from error
        with container:
            if not container.streams.audio or not container.streams.audio[0].codec_context:
                raise InputError(f"{name}: has no audio track in a known format")
            yield file, container.streams.audio[0]


def _file(source: Path | bytes, name: str) -> BinaryIO:
    if isinstance(source, bytes):
        return io.BytesIO(source)
    try:
        file = source.open("rb")
        if file.seekable():
            return file
        with file:  # a pipe
            return io.BytesIO(file.read())
    except OSError as error:
        raise InputError(f"{name}: {reason(error)}") from error


def _name(source: Path | bytes, name: str) -> str:
    return name or (str(source) if isinstance(source, Path) else "audio")
