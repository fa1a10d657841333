# SPDX-License-Identifier: GPL-3.0-or-later
"""The header of a WAV or RF64 file that is written."""

import struct

from .encoding import Encoding
from .wav import FLOAT, KINDS, PCM, UNKNOWN
from .wav_tags import chunk


def wav_encoding(wanted: Encoding) -> Encoding:
    """The same precision as WAV stores it: bytes unsigned, wider integers signed."""
    tag = FLOAT if wanted.kind == "f" else PCM
    return Encoding(wanted.is_complex, KINDS[tag, wanted.bits], wanted.bits)


def wav_header(
    encoding: Encoding, samp_rate: float, length: int | None, tags: bytes = b""
) -> bytes:
    """RF64 where the length needs it."""
    frame = encoding.sample_bytes
    if samp_rate != int(samp_rate) or samp_rate * frame > UNKNOWN:
        raise ValueError(
            f"a WAV file cannot state samp_rate {samp_rate:.12g}: it must be a whole number "
            f"up to {UNKNOWN // frame}; write SigMF instead"
        )
    tag = FLOAT if encoding.kind == "f" else PCM
    rate = int(samp_rate)
    form = struct.pack(
        "<HHIIHH", tag, encoding.components, rate, rate * frame, frame, encoding.bits
    )
    if tag == PCM:
        body = chunk(b"fmt ", form)
    else:  # all but PCM state the size of an extension, and their length
        stated = UNKNOWN if length is None or length * frame >= UNKNOWN else length
        body = chunk(b"fmt ", form + bytes(2)) + chunk(b"fact", struct.pack("<I", stated))
    body += tags + b"data"
    unknown = struct.pack("<I", UNKNOWN)
    if length is None:
        return b"RIFF" + unknown + b"WAVE" + body + unknown
    size = length * frame
    total = 8 + len(body) + size + size % 2
    if total < UNKNOWN:
        return b"RIFF" + struct.pack("<I", total) + b"WAVE" + body + struct.pack("<I", size)
    sizes = struct.pack("<4sIQQQI", b"ds64", 28, total + 36, size, length, 0)
    return b"RF64" + unknown + b"WAVE" + sizes + body + unknown
