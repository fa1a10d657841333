# SPDX-License-Identifier: GPL-3.0-or-later
"""SDRangel's .sdriq files: a header of 32 bytes, and then I and Q."""

import struct
import zlib
from datetime import timedelta

from .._warnings import warn
from .capture import EPOCH, FREQUENCY, UTC, capture, from_unix, parsed_time
from .encoding import Encoding
from .recording import Recording
from .sigmf_metadata import Metadata
from .source import Source, to_the_end

_FIELDS = struct.Struct("<IQQI4x")  # rate, centre frequency, start and bits; then their CRC-32
HEADER_BYTES = _FIELDS.size + 4
_ENCODINGS = {16: Encoding(True, "i", 16), 24: Encoding(True, "i", 32, full_scale=1 << 23)}
_MOST_SECONDS = 10**11  # the start is in milliseconds since version 6.16.2, and was in seconds


def _checksum(fields: bytes) -> bytes:
    return struct.pack("<I", zlib.crc32(fields))


def is_header(start: bytes) -> bool:
    return start[_FIELDS.size : HEADER_BYTES] == _checksum(start[: _FIELDS.size])


def read_sdriq(source: Source) -> Recording:
    header = source.read(HEADER_BYTES, "its header")
    if not is_header(header):
        raise source.damaged("its header fails its CRC; SDRangel's rescuesdriq can mend that")
    if is_header(source.peek(HEADER_BYTES)):  # some versions wrote it twice
        header = source.read(HEADER_BYTES, "its header")
    rate, hz, stamp, bits = _FIELDS.unpack_from(header)
    if bits not in _ENCODINGS:
        raise ValueError(f"{source.name} states samples of {bits} bits; allowed: 16 or 24")
    start = (
        from_unix(stamp) if stamp < _MOST_SECONDS else from_unix(stamp // 1000, stamp % 1000 / 1e3)
    )
    metadata = {"captures": [{"core:sample_start": 0} | capture(hz, start)]}
    walk = to_the_end(source)
    return Recording("sdriq", source, _ENCODINGS[bits], walk, float(rate) or None, metadata)


def sdriq_encoding(wanted: Encoding) -> Encoding:
    return _ENCODINGS[16 if wanted.bits <= 16 else 24]


def sdriq_header(encoding: Encoding, samp_rate: float, fields: Metadata) -> bytes:
    if samp_rate != int(samp_rate) or samp_rate >= 1 << 32:
        raise ValueError(
            f"an .sdriq file cannot state samp_rate {samp_rate:.12g}: it must be a whole number "
            "under 2^32; write SigMF instead"
        )
    hz = round(fields.get(FREQUENCY, 0))
    if hz < 0:
        warn(f"an .sdriq file cannot state the centre frequency of {hz:,} Hz; SigMF can")
    stamp = ((parsed_time(fields.get(UTC)) or EPOCH) - EPOCH) // timedelta(milliseconds=1)
    packed = _FIELDS.pack(int(samp_rate), max(hz, 0), max(stamp, 0), min(encoding.bits, 24))
    return packed + _checksum(packed)
