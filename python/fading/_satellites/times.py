# SPDX-License-Identifier: GPL-3.0-or-later
"""Moments in UTC, as users write them and as they are shown."""

import re
from datetime import datetime, timedelta, timezone


def next_second(moment: datetime) -> datetime:
    return moment + timedelta(microseconds=-moment.microsecond % 10**6)


def utc_text(moment: datetime) -> str:
    return moment.isoformat().replace("+00:00", "Z")


def read_start(start: object) -> datetime:
    if isinstance(start, datetime) and start.utcoffset() is None:
        raise ValueError(
            f"start is {start}, with no time zone; give it tzinfo=timezone.utc, or call its "
            "astimezone() if it is local time"
        )
    try:
        if isinstance(start, str):
            if start.strip().lower() == "now":
                return next_second(datetime.now(timezone.utc))
            # Python 3.10 reads no Z, and only 3 or 6 decimals.
            text = re.sub(r" ?(Z|UTC)$", "", start.strip().upper())
            text = re.sub(r"(?<=:\d\d)\.(\d+)", lambda found: f".{found[1]:0<6.6}", text)
            read = datetime.fromisoformat(text)
            return read.replace(tzinfo=read.tzinfo or timezone.utc).astimezone(timezone.utc)
        if isinstance(start, datetime):
            return start.astimezone(timezone.utc)
    except (ValueError, OverflowError):
        pass
    raise ValueError(
        f"start is {start!r:.80}; it must be a datetime, a time such as '2026-03-01T18:30:00Z', "
        "or 'now'"
    )
