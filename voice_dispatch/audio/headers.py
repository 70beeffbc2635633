"""What an audio file's own structure says: how long it is, and whether it is all there.

FFmpeg reads a file that was cut short without a word. Nor is it enough to wait for one to stop
growing: a writer may stall for seconds, and a wait that outlasts any stall makes every call late.
"""

import io
import os
import re
import struct
from enum import Enum, auto
from typing import BinaryIO

import av
from av.audio.stream import AudioStream

# A program that writes to a pipe cannot go back to the header, and puts a huge size there.
_UNKNOWN_WAV_SIZE = 0x7FFF_0000
_MOST_WAV_CHUNKS = 64
_WAV_TAG_BYTES = 4096
_MP3_FIRST_FRAME_BYTES = 200  # the tag that counts the frames lies within this
_OGG_PAGE_BYTES = 65_307  # the largest that the format allows
_OGG_LAST_PAGE = 0x04
_COUNTED = ("flac", "mov", "aiff")  # formats whose header always counts the samples
_MP3_KBITS = {  # Layer III, by whether it is MPEG-1
    True: (0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0),
    False: (0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0),
}
_MP3_RATES = {3: (44100, 48000, 32000), 2: (22050, 24000, 16000), 0: (11025, 12000, 8000)}
_MP3_TAGS = (b"TAG", b"APETAGEX")  # these follow the last frame
_XING_WITHIN = 44  # bytes into the first frame


class Completeness(Enum):
    WHOLE = auto()  # it states its length, and has it
    PLAUSIBLE = auto()  # it states no length, but ends where a file can
    CUT = auto()  # more is due, or nothing can be told


def promised_seconds(file: BinaryIO, stream: AudioStream) -> float | None:
    """The length by the header; None where the header has none, or only an estimate."""
    kind = stream.container.format.name.split(",")[0]
    if kind == "wav":
        size, bytes_per_second = _wav_sound(file)
        return size / bytes_per_second if bytes_per_second and size < _UNKNOWN_WAV_SIZE else None
    if kind in _COUNTED or (kind == "mp3" and _counts_frames(file)):
        return stream_seconds(stream)
    return None


def stream_seconds(stream: AudioStream) -> float | None:
    if not stream.duration or not stream.time_base:
        return None
    return float(stream.duration * stream.time_base)


def without_broken_tags(file: BinaryIO) -> BinaryIO:
    """ProScan misstates the size of a WAV file's tags, which hides the sound behind them."""
    head = file.read(_WAV_TAG_BYTES)
    at = head.find(b"fmt ")
    hidden = head.startswith(b"RIFF") and at > 0 and not _wav_sound(file)[1]
    file.seek(at if hidden else 0)
    return io.BytesIO(head[:12] + file.read()) if hidden else file


def lacks_last_page(file: BinaryIO) -> bool:
    """Whether this is an Ogg file that stops early. Ogg has no length, but marks its end."""
    file.seek(0)
    if file.read(4) != b"OggS":
        return False
    file.seek(max(0, file.seek(0, os.SEEK_END) - _OGG_PAGE_BYTES))
    tail = file.read()
    at = tail.rfind(b"OggS\0")
    end, last = _ogg_page(tail, max(at, 0))
    return at < 0 or not last or end > len(tail)


def completeness(data: bytes) -> Completeness:
    if data[4:8] == b"ftyp":
        whole = _mp4_is_whole(data)
    elif data.startswith(b"RIFF"):
        whole = _wav_is_whole(data)
    elif data.startswith(b"OggS"):
        whole = _ogg_is_whole(data)
    elif data.startswith(b"fLaC"):
        whole = _flac_is_whole(data)
    else:
        return _mp3(data)
    return Completeness.WHOLE if whole else Completeness.CUT


def _wav_sound(file: BinaryIO) -> tuple[int, int]:
    """The sound's stated size and bytes a second, or zeros. Leaves the file at its first byte."""
    file.seek(0)
    if file.read(12)[:4] != b"RIFF":
        return 0, 0
    bytes_per_second = 0
    for _ in range(_MOST_WAV_CHUNKS):
        head = file.read(8)
        if len(head) < 8:
            break
        tag, size = struct.unpack("<4sI", head)
        if tag == b"data":
            return size, bytes_per_second
        following = file.tell() + size + size % 2
        if tag == b"fmt ":
            bytes_per_second = int.from_bytes(file.read(12)[8:], "little")
        file.seek(following)
    return 0, 0


def _wav_is_whole(data: bytes) -> bool:
    size, _ = _wav_sound(file := io.BytesIO(data))
    # A writer that has not yet gone back to the header leaves sound beyond what it states.
    stated = 8 + int.from_bytes(data[4:8], "little")
    return 0 < size <= len(data) - file.tell() and len(data) <= stated + 8


def _mp4_is_whole(data: bytes) -> bool:
    at, kinds = 0, set()
    while at + 8 <= len(data):
        size, kind = struct.unpack_from(">I4s", data, at)
        if size == 1:
            size = int.from_bytes(data[at + 8 : at + 16])
        if size < 8:  # 0 is "to the end", which the writer replaces when it gets there
            return False
        kinds.add(kind)
        at += size
    return at == len(data) and kinds >= {b"moov", b"mdat"}


def _ogg_page(data: bytes, at: int) -> tuple[int, bool]:
    """Where the page that begins here ends, and whether it is the last of its stream."""
    if at + 27 > len(data):
        return at + 27, False
    sizes = at + 27 + data[at + 26]
    return sizes + sum(data[at + 27 : sizes]), bool(data[at + 5] & _OGG_LAST_PAGE)


def _ogg_is_whole(data: bytes) -> bool:
    at, last = 0, False
    while data.startswith(b"OggS", at):
        at, last = _ogg_page(data, at)
    return last and at == len(data)


def _flac_is_whole(data: bytes) -> bool:
    """FLAC's frames do not state their size, so the samples are counted."""
    stated = int.from_bytes(data[21:26]) % 2**36
    try:
        with av.open(io.BytesIO(data), "r", format="flac", metadata_errors="ignore") as file:
            return 0 < stated <= sum(frame.samples for frame in file.decode(audio=0))
    except av.FFmpegError:
        return False


def _id3_size(head: bytes) -> int:
    if not head.startswith(b"ID3"):
        return 0
    return 10 + sum(byte << 7 * place for place, byte in enumerate(reversed(head[6:10])))


def _xing(frame: bytes, within: int) -> tuple[int, int] | None:
    """The flags and the count of frames that an encoder may put in the first frame."""
    if not (tag := re.search(b"Xing|Info", frame[:within])):
        return None
    fields = frame[tag.end() : tag.end() + 8]
    return int.from_bytes(fields[:4]), int.from_bytes(fields[4:])


def _counts_frames(file: BinaryIO) -> bool:
    file.seek(0)
    file.seek(_id3_size(file.read(10)))
    xing = _xing(file.read(_MP3_FIRST_FRAME_BYTES), _MP3_FIRST_FRAME_BYTES)
    return bool(xing and xing[0] & 1)


def _mp3(data: bytes) -> Completeness:
    at = first = data.find(b"\xff", _id3_size(data))
    frames = 0
    while at >= 0 and (size := _mp3_frame_size(data[at : at + 4])):
        at += size
        frames += 1
    if not frames or not (at == len(data) or data.startswith(_MP3_TAGS, at)):
        return Completeness.CUT
    if not (xing := _xing(data[first : first + _MP3_FIRST_FRAME_BYTES], _XING_WITHIN)):
        return Completeness.PLAUSIBLE
    stated = xing[1]
    if not 0 < stated <= frames:
        return Completeness.CUT
    # Most encoders leave the frame that holds the count out of it.
    return Completeness.WHOLE if stated < frames else Completeness.PLAUSIBLE


def _mp3_frame_size(header: bytes) -> int:
    """The size of the Layer III frame that begins so; 0 if none does."""
    if len(header) < 4 or header[0] != 0xFF or header[1] & 0xE6 != 0xE2:
        return 0
    version, rate_index = header[1] >> 3 & 3, header[2] >> 2 & 3
    kbits = _MP3_KBITS[version == 3][header[2] >> 4]
    if version not in _MP3_RATES or rate_index == 3 or not kbits:
        return 0
    samples = 1152 if version == 3 else 576
    return samples * kbits * 125 // _MP3_RATES[version][rate_index] + (header[2] >> 1 & 1)
