# SPDX-License-Identifier: GPL-3.0-or-later
"""What SDR programs say in the names of their files.

Only their whole patterns count: in a name such as lte_20MHz, the number is no centre frequency.
"""

import re
from datetime import timedelta
from pathlib import Path

from .capture import LOCAL, UTC, capture, first_capture, parsed_time
from .sigmf_metadata import Metadata

_DATE = r"(?<!\d)(?P<Y>\d{4})(?P<M>\d\d)(?P<D>\d\d)"
_CLOCK = r"(?P<h>\d\d)(?P<m>\d\d)(?P<s>\d\d)"
_DASHED_CLOCK = r"(?P<h>\d\d)-(?P<m>\d\d)-(?P<s>\d\d)"
_BARE_HZ = r"(?P<hz>\d{1,12})"
_HZ = r"(?<![\d.])(?P<hz>\d{1,12}(?:\.\d+)?)(?P<prefix>[kM]?)H[zZ]"
_GQRX_IQ = rf"{_DATE}_{_CLOCK}_{_BARE_HZ}_(?P<rate>[1-9]\d{{0,11}})_fc\b"
#: Each pattern, and whether its time is UTC even without a Z.
_PATTERNS = {
    _GQRX_IQ: True,
    rf"gqrx_{_DATE}_{_CLOCK}_{_BARE_HZ}\b": True,
    rf"{_DATE}_{_CLOCK}(?P<Z>Z?)_{_HZ}": False,  # SDR#, HDSDR, SDRuno, SDRconnect
    rf"{_HZ}_{_DASHED_CLOCK}_(?P<D>\d\d)-(?P<M>\d\d)-(?P<Y>\d{{4}})": False,  # SDR++
    rf"^{_DASHED_CLOCK}_{_HZ}": False,  # SDR#, in a folder for each day
    rf"{_DATE}T{_CLOCK}Z_{_BARE_HZ}_": True,  # KiwiSDR
    r"(?P<Y>\d{4})-(?P<M>\d\d)-(?P<D>\d\d)T(?P<h>\d\d)_(?P<m>\d\d)_(?P<s>\d\d)_(?P<ms>\d{3})": True,
}
_PREFIXES = {"k": "e3", "M": "e6"}
_ZONE_STEP, _WIDEST_ZONE, _SAME_MOMENT = (timedelta(seconds=s) for s in (900, 14 * 3600, 5))


def gqrx_rate(name: str) -> float | None:
    """The sample rate, if this names one of GQRX's files of complex floats."""
    found = re.search(_GQRX_IQ, Path(name).name, re.A)
    return float(found["rate"]) if found else None


def _capture_named(name: str) -> Metadata:
    for pattern, is_utc in _PATTERNS.items():
        if found := re.search(pattern, Path(name).name, re.A):
            parts = dict.fromkeys(("Y", "M", "D", "hz", "ms"), "0") | found.groupdict()
            hz = float(parts["hz"] + _PREFIXES.get(parts.get("prefix", ""), ""))
            start = parsed_time("{Y}-{M}-{D}T{h}:{m}:{s}.{ms}".format(**parts))
            return capture(hz, start, UTC if is_utc or parts.get("Z") else LOCAL)
    return {}


def add_named_capture(name: str, metadata: Metadata) -> None:
    """Fill in what the header does not say."""
    named, stated = _capture_named(name), first_capture(metadata)
    if not named:
        return
    in_name, in_header = parsed_time(named.get(UTC)), parsed_time(stated.get(UTC))
    if in_name and in_header:
        # SDRangel's WAV header has the local time, and the name has the same moment in UTC.
        zone = round((in_name - in_header) / _ZONE_STEP) * _ZONE_STEP
        if abs(zone) <= _WIDEST_ZONE and abs(in_name - in_header - zone) < _SAME_MOMENT:
            stated |= capture(None, in_header + zone)
    if in_header:
        named.pop(LOCAL, None)
    if not stated:
        stated = {"core:sample_start": 0}
        metadata.setdefault("captures", []).insert(0, stated)
    stated |= named | stated
