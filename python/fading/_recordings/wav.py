# SPDX-License-Identifier: GPL-3.0-or-later
"""WAV and RF64 headers: two channels are I and Q, one is audio.

The wave module reads no floats, and libsndfile takes a truncated file for a short one.
"""

import struct
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedIOBase
from typing import IO

from .encoding import Encoding
from .recording import Recording, Sink, Span, is_wav, rest_of

_PCM, _FLOAT, _EXTENSIBLE = 1, 3, 0xFFFE
_KINDS = {(_PCM, 8): "u", (_PCM, 16): "i", (_PCM, 24): "i", (_PCM, 32): "i"}
_KINDS |= {(_FLOAT, 32): "f", (_FLOAT, 64): "f"}
_UNKNOWN = 0xFFFFFFFF
_PIPED_SIZES = range(0x7FFF0000, 0x80000001)  # sox and arecord write these for "unknown"
_MOST_HEADER_BYTES = 1 << 24
_MOST_CHUNKS = 1000


def read_wav(name: str, handle: BufferedIOBase) -> Recording:
    head = handle.read(12)
    if not is_wav(head):
        raise ValueError(f"{name} is not a WAV file: it does not start with RIFF or RF64 and WAVE")
    chunks, stated = _chunks_before_data(name, handle)
    encoding, samp_rate = _format(name, chunks.get(b"fmt ", b""))
    if stated == _UNKNOWN and len(chunks.get(b"ds64", b"")) >= 16:
        stated = int.from_bytes(chunks[b"ds64"][8:16], "little")
    span = rest_of(handle)
    # A recorder that was killed leaves size 0 here, and the file's own size unfinished too.
    finished = span.start + (span.size or 0) == 8 + int.from_bytes(head[4:8], "little")
    open_ended = stated == _UNKNOWN or (stated == 0 and not finished)
    if stated in _PIPED_SIZES:
        open_ended = span.size is None or span.size < stated
    if not open_ended:
        if span.size is not None and span.size < stated:
            raise ValueError(
                f"{name} is truncated: its header promises {stated} bytes of samples, "
                f"and {span.size} are there"
            )
        span = Span(span.start, stated)
    return Recording(name, "wav", handle, encoding, [span], samp_rate)


def _chunks_before_data(name: str, handle: BufferedIOBase) -> tuple[dict[bytes, bytes], int]:
    chunks: dict[bytes, bytes] = {}
    budget = _MOST_HEADER_BYTES
    for _ in range(_MOST_CHUNKS):
        head = handle.read(8)
        if len(head) < 8:
            raise ValueError(f"{name} is truncated: it ends before its samples begin")
        label, size = struct.unpack("<4sI", head)
        if label == b"data":
            return chunks, size
        budget -= size
        if budget < 0:
            break
        chunks[label] = handle.read(size + size % 2)
    raise ValueError(
        f"{name} is damaged: no samples within {_MOST_CHUNKS} chunks "
        f"and {_MOST_HEADER_BYTES >> 20} MiB of header"
    )


def _format(name: str, chunk: bytes) -> tuple[Encoding, float | None]:
    if len(chunk) < 16:
        raise ValueError(f"{name} is damaged: no whole fmt chunk comes before its samples")
    tag, channels, samp_rate, _, frame_bytes, bits = struct.unpack_from("<HHIIHH", chunk)
    if tag == _EXTENSIBLE:
        tag = int.from_bytes(chunk[24:26], "little")
    if channels not in (1, 2):
        raise ValueError(f"{name} has {channels} channels; allowed: 1 (audio) or 2 (I and Q)")
    bits += -bits % 8  # 12-bit samples fill the top of 16
    if (tag, bits) not in _KINDS:
        raise ValueError(
            f"{name} has WAV format {tag} with {bits} bits; "
            "allowed: uncompressed PCM of 8 to 32 bits, or floats of 32 or 64"
        )
    encoding = Encoding(channels == 2, _KINDS[tag, bits], bits)
    if frame_bytes != encoding.sample_bytes:
        raise ValueError(
            f"{name} is damaged: {channels} x {bits} bits do not make frames of {frame_bytes} bytes"
        )
    return encoding, float(samp_rate) or None


def wav_encoding(wanted: Encoding) -> Encoding:
    """The same precision as WAV stores it: bytes unsigned, wider integers signed."""
    tag = _FLOAT if wanted.kind == "f" else _PCM
    return Encoding(wanted.is_complex, _KINDS[tag, wanted.bits], wanted.bits)


def wav_header(encoding: Encoding, samp_rate: float, length: int | None) -> bytes:
    """RF64 where the length needs it."""
    frame = encoding.sample_bytes
    if samp_rate != int(samp_rate) or samp_rate * frame > _UNKNOWN:
        raise ValueError(
            f"a WAV file cannot state samp_rate {samp_rate:.12g}: it must be a whole number "
            f"up to {_UNKNOWN // frame}; write SigMF instead"
        )
    tag = _FLOAT if encoding.kind == "f" else _PCM
    rate = int(samp_rate)
    form = struct.pack(
        "<HHIIHH", tag, encoding.components, rate, rate * frame, frame, encoding.bits
    )
    if tag == _FLOAT:
        form += bytes(2)  # all but PCM state the size of an extension
    body = b"fmt " + struct.pack("<I", len(form)) + form + b"data"
    unknown = struct.pack("<I", _UNKNOWN)
    if length is None:
        return b"RIFF" + unknown + b"WAVE" + body + unknown
    size = length * frame
    total = 8 + len(body) + size + size % 2
    if total < _UNKNOWN:
        return b"RIFF" + struct.pack("<I", total) + b"WAVE" + body + struct.pack("<I", size)
    sizes = struct.pack("<4sIQQQI", b"ds64", 28, total + 36, size, length, 0)
    return b"RF64" + unknown + b"WAVE" + sizes + body + unknown


@contextmanager
def writing_wav(
    handle: IO[bytes], encoding: Encoding, samp_rate: float, length: int | None, *, rewind: bool
) -> Iterator[Sink]:
    """With `rewind`, a length that was unknown is filled in at the end, if it fits."""
    header = wav_header(encoding, samp_rate, length)
    handle.write(header)
    sink = Sink(handle, encoding)
    yield sink
    final = wav_header(encoding, samp_rate, sink.length)
    mend = length is None and rewind and len(final) == len(header)
    if mend or length is not None:
        handle.write(bytes(sink.length * encoding.sample_bytes % 2))
    if mend:
        handle.seek(0)
        handle.write(final)
