# SPDX-License-Identifier: GPL-3.0-or-later
"""A trajectory from a table of time, shift, delay and gain."""

import difflib
import os
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from ..fading_python import Trajectory
from .table import Table, read_table

_VERSION = 1


@dataclass(frozen=True)
class _Quantity:
    """`columns` gives each name's unit in terms of the first's, in which the limits are."""

    words: set[str]
    columns: dict[str, float]
    low: float
    high: float

    def read(self, path: Path, table: Table) -> list[float] | None:
        found = [name for name in table.columns if name in self.columns]
        if len(found) > 1:
            raise ValueError(f"{path}: the columns {' and '.join(found)} give the same; keep one")
        if found:
            unit = self.columns[found[0]]
            low, high = self.low / unit, self.high / unit
            return [row.number(found[0], low, high) * unit for row in table.rows]
        # Passing over a column that was meant for this would silently give zeros.
        for name in table.columns:
            if any(difflib.get_close_matches(word, self.words, 1, 0.8) for word in name.split("_")):
                raise ValueError(f"{path}: column {name} must be named {' or '.join(self.columns)}")
        return None


_QUANTITIES = (
    _Quantity({"shift", "doppler"}, {"shift_hz": 1, "shift_khz": 1e3}, -1e12, 1e12),
    _Quantity(
        {"delay"}, {"delay_s": 1, "delay_ms": 1e-3, "delay_us": 1e-6, "delay_ns": 1e-9}, 0, 1e6
    ),
    _Quantity({"gain"}, {"gain_db": 1}, -180, 180),
)
_ALIASES = {"delay_\u03bcs": "delay_us"} | {
    f"{name}_{unit}": f"shift_{unit}"
    for name in ("doppler", "doppler_shift")
    for unit in ("hz", "khz")
}


def read_trajectory(path: str | os.PathLike[str], *, repeat: bool = False) -> Trajectory:
    """Read a CSV file with the column time_s, and any of shift_hz, delay_s and gain_db.

    The shift may also be in kHz, and the delay in ms, us or ns. A column that is left out is 0.
    After the last row its values hold; with `repeat` the table starts again.
    """
    path = Path(path)
    table = read_table(path, ["time_s"], _ALIASES)
    for row in table.rows:
        if row.number("version", 0, 1e9, default=_VERSION) != _VERSION:
            raise row.error("version", f"this release reads only version {_VERSION}")
    times = [row.number("time_s", -1e12, 1e12) for row in table.rows]
    for row, (before, time) in zip(table.rows[1:], pairwise(times), strict=True):
        if time <= before:
            raise row.error("time_s", f"{time!r} comes after {before!r}, but times must rise")
    shifts, delays, gains = (quantity.read(path, table) for quantity in _QUANTITIES)
    if not (shifts or delays or gains):
        raise ValueError(f"{path}: beside time_s there must be one of shift_hz, delay_s, gain_db")
    return Trajectory(times, shifts_hz=shifts, delays_s=delays, gains_db=gains, repeat=repeat)
