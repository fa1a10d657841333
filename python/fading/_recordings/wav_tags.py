# SPDX-License-Identifier: GPL-3.0-or-later
"""The chunks of a WAV file that hold a centre frequency and a start time."""

import re
import struct
from contextlib import suppress
from datetime import datetime, timedelta

from .._warnings import warn
from .capture import FREQUENCY, LOCAL, UTC, capture, from_unix, parsed_time
from .sigmf_metadata import Metadata

# Start and stop as Windows' SYSTEMTIME, the centre frequency, the converter's rate, and fields that
# are left at 0. SpectraVue defined it, and HDSDR, SDRuno and SDRangel write it.
_AUXI = struct.Struct("<16s16sII124x")
_SYSTEMTIME = struct.Struct("<8H")


def chunk(label: bytes, body: bytes) -> bytes:
    return label + struct.pack("<I", len(body)) + body + bytes(len(body) % 2)


def capture_in(label: bytes, body: bytes) -> Metadata:
    if label == b"LIST" and (date := re.match(rb"INFO.*?ICRD....([ -~]+)", body, re.S)):
        text = date[1].decode()
        return capture(None, parsed_time(text), UTC if text.endswith("Z") else LOCAL)
    if label != b"auxi" or len(body) < 36:
        return {}
    text = body.replace(b"\0", b"").decode("latin-1")  # enough for digits, in UTF-8 or UTF-16
    if re.match(r"[\xef\xbb\xbf\xfe\xff\s]*<(\?xml|SDR)", text):
        return _from_xml(text)
    year, month, _, day, hour, minute, second, ms = _SYSTEMTIME.unpack_from(body)
    start = None
    with suppress(ValueError):  # all zeros, where it is not known
        start = datetime(year, month, day, hour, minute, second, 1000 * ms)
    return capture(int.from_bytes(body[32:36], "little"), start)


def _from_xml(text: str) -> Metadata:
    """SDR Console's two attributes, without the entities that an XML parser would expand."""
    hz, seconds = (
        re.search(rf"\b{name}\s*=\s*[\"'](\d{{1,15}}(?:\.\d+)?)[\"']", text, re.A)
        for name in ("RadioCenterFreq", "UTCSeconds")
    )
    return capture(
        float(hz[1]) if hz else None, from_unix(int(float(seconds[1]))) if seconds else None
    )


def _system_time(time: datetime | None) -> bytes:
    if time is None:
        return b""
    clock = time.hour, time.minute, time.second, time.microsecond // 1000
    return _SYSTEMTIME.pack(time.year, time.month, time.isoweekday() % 7, time.day, *clock)


def tag_chunks(fields: Metadata, samp_rate: float, length: int | None) -> bytes:
    """The chunks that say what a capture says. Their size does not depend on the length."""
    hz, start, stop = round(fields.get(FREQUENCY, 0)), parsed_time(fields.get(UTC)), None
    if not 0 <= hz < 1 << 32:
        warn(f"WAV cannot state the centre frequency of {hz:,} Hz; SigMF can")
        hz = 0
    with suppress(OverflowError):
        stop = start and start + timedelta(seconds=(length or 0) / samp_rate)
    tags = b""
    if hz or start:
        times = _system_time(start), _system_time(stop)
        tags = chunk(b"auxi", _AUXI.pack(*times, hz, int(samp_rate) % (1 << 32)))
    if local := parsed_time(fields.get(LOCAL)):  # readers take auxi's time for UTC
        tags += chunk(b"LIST", b"INFO" + chunk(b"ICRD", local.isoformat().encode() + b"\0"))
    return tags
