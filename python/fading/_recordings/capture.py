# SPDX-License-Identifier: GPL-3.0-or-later
"""A recording's centre frequency and start time, as the fields of a SigMF capture."""

import re
from contextlib import suppress
from datetime import datetime, timedelta

from .sigmf_metadata import HIGHEST_RATE, Metadata

FREQUENCY, UTC = "core:frequency", "core:datetime"
LOCAL = "fading:local_datetime"  # SigMF has no field for a time in an unknown zone
EPOCH = datetime(1970, 1, 1)

_TIME = re.compile(r"(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(\.\d+)?Z?", re.A)
_CALENDAR_S = range(10**8, 10**11)  # a radio's clock that was never set counts from 0


def capture(hz: float | None = None, start: datetime | None = None, key: str = UTC) -> Metadata:
    """Without what is missing. Recorders write 0 for a frequency that they do not know."""
    fields: Metadata = {FREQUENCY: float(hz)} if hz and abs(hz) <= HIGHEST_RATE else {}
    if start:
        fields[key] = start.isoformat() + "Z" * (key == UTC)
    return fields


def from_unix(seconds: int, fraction: float = 0) -> datetime | None:
    if seconds not in _CALENDAR_S or not abs(fraction) < 1e6:
        return None
    return EPOCH + timedelta(seconds=seconds) + timedelta(seconds=fraction)


def parsed_time(text: object) -> datetime | None:
    if found := _TIME.fullmatch(str(text)):
        year, month, day, hour, minute, second = map(int, found.groups()[:6])
        with suppress(ValueError, OverflowError):
            whole = datetime(year, month, day, hour, minute, second)
            return whole + timedelta(seconds=float(found[7] or 0))
    return None


def first_capture(metadata: Metadata) -> Metadata:
    """Empty unless it is at the first sample."""
    first: Metadata = next(iter(metadata.get("captures", [])), {})
    starts = 0, metadata.get("global", {}).get("core:offset", 0)
    return first if first.get("core:sample_start") in starts else {}
