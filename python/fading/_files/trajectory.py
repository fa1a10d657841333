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

    columns: dict[str, float]
    low: float
    high: float

    def read(self, path: Path, table: Table) -> list[float] | None:
        found = [name for name in table.columns if name in self.columns]
        if len(found) > 1:
            raise ValueError(f"{path}: the columns {' and '.join(found)} give the same; keep one")
        if not found:
            return None
        unit = self.columns[found[0]]
        return [
            row.number(found[0], self.low / unit, self.high / unit) * unit for row in table.rows
        ]


_TIME = _Quantity({"time_s": 1}, -1e12, 1e12)
_SHIFT = _Quantity({"shift_hz": 1, "shift_khz": 1e3}, -1e12, 1e12)
_DELAY = _Quantity({"delay_s": 1, "delay_ms": 1e-3, "delay_us": 1e-6, "delay_ns": 1e-9}, 0, 1e6)
_GAIN = _Quantity({"gain_db": 1}, -180, 180)
_VALUES = [*_SHIFT.columns, *_DELAY.columns, *_GAIN.columns]
_ALIASES = {"delay_\u03bcs": "delay_us"} | {
    f"{name}_{unit}": f"shift_{unit}"
    for name in ("doppler", "doppler_shift")
    for unit in ("hz", "khz")
}


def _check_columns(path: Path, table: Table) -> None:
    """Other columns are passed over, but not one that looks meant for us."""
    for name in table.columns:
        bare = name.partition("_")[0] in {"shift", "doppler", "delay", "gain"}
        meant = (bare and name.count("_") < 2) or difflib.get_close_matches(name, _VALUES, 1, 0.8)
        if meant and name not in _VALUES:
            raise ValueError(f"{path}: column {name} must be named one of {', '.join(_VALUES)}")
    if not set(_VALUES) & set(table.columns):
        raise ValueError(f"{path}: beside time_s there must be one of {', '.join(_VALUES)}")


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
    _check_columns(path, table)
    times = _TIME.read(path, table) or []
    for row, (before, time) in zip(table.rows[1:], pairwise(times), strict=True):
        if time <= before:
            raise row.error("time_s", f"{time!r} comes after {before!r}, but times must rise")
    shifts, delays, gains = (quantity.read(path, table) for quantity in (_SHIFT, _DELAY, _GAIN))
    return Trajectory(times, shifts_hz=shifts, delays_s=delays, gains_db=gains, repeat=repeat)
