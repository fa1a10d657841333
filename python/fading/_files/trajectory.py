# SPDX-License-Identifier: GPL-3.0-or-later
"""A trajectory from a table of time, shift, delay and gain."""

import difflib
import os
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from .._keywords import checked
from .._values import Trajectory
from .._warnings import warn
from .table import Table, read_table

_VERSION = 1


@dataclass(frozen=True)
class _Quantity:
    """A column's name is a stem and a unit. The stems are written without underscores."""

    name: str
    units: dict[str, float]  # in terms of the name's, in which the limits are
    low: float
    high: float
    stems: tuple[str, ...]  # which can mean nothing else
    other_stems: tuple[str, ...]  # the first of these serves where there is none of those
    negated_stems: tuple[str, ...] = ()  # and then these

    def column(self, table: Table) -> str | None:
        parts = {name: _stem_and_unit(name) for name in table.columns}
        stems = {name: stem for name, (stem, unit) in parts.items() if unit in self.units}
        found = [name for name, stem in stems.items() if stem in self.stems]
        if len(found) > 1:
            raise ValueError(
                f"{table.path}: the columns {' and '.join(found)} give the same; keep one"
            )
        for other in (*self.other_stems, *self.negated_stems):
            found += [name for name, stem in stems.items() if stem == other]
        if found:
            return found[0]
        # Passing over a column that was meant for this would silently give zeros.
        for name in table.columns:
            if any(difflib.get_close_matches(word, self.stems, 1, 0.8) for word in name.split("_")):
                raise ValueError(
                    f"{table.path}: column {name} must be named {self.name}, "
                    f"with its unit one of {', '.join(self.units)}"
                )
        return None

    def values(self, table: Table, column: str) -> list[float]:
        stem, unit = _stem_and_unit(column)
        scale = -self.units[unit] if stem in self.negated_stems else self.units[unit]
        low, high = sorted((self.low / scale, self.high / scale))
        values = [row.number(column, low, high) * scale for row in table.rows]
        if scale < 0 and min(values) > 0:
            warn(
                f"{table.path}: column {column} is negative throughout, and so amplifies; "
                f"if it holds gains, name it {self.name}"
            )
        return values


def _stem_and_unit(column: str) -> tuple[str, str]:
    stem, _, unit = column.rpartition("_")
    return stem.replace("_", ""), unit


def _stems(names: str) -> tuple[str, ...]:
    return tuple(names.replace("_", "").split())


_SHIFT = _Quantity(
    "shift_hz",
    {"hz": 1, "khz": 1e3},
    -1e12,
    1e12,
    _stems("shift doppler doppler_shift"),
    _stems(
        "shifts doppler_frequency doppler_freq doppler_offset frequency_shift freq_shift "
        "frequency_offset freq_offset carrier_frequency_offset carrier_offset cfo"
    ),
)
_DELAY = _Quantity(
    "delay_s",
    {"s": 1, "ms": 1e-3, "us": 1e-6, "\u03bcs": 1e-6, "ns": 1e-9},
    0,
    1e6,
    _stems("delay"),
    _stems("delays propagation_delay prop_delay path_delay one_way_delay time_delay latency"),
)
_GAIN = _Quantity(
    "gain_db",
    {"db": 1},
    -300,
    180,
    _stems("gain"),
    _stems("gains path_gain channel_gain"),
    _stems(
        "total_loss path_loss propagation_loss loss free_space_path_loss free_space_loss fspl "
        "attenuation atten"
    ),
)


@checked
def read_trajectory(path: str | os.PathLike[str], *, repeat: bool = False) -> Trajectory:
    """Read a CSV file with the column time_s, and any of shift_hz, delay_s and gain_db.

    The shift may also be in kHz, and the delay in ms, us or ns. Usual names such as freq_offset_hz
    and path_loss_db (minus the gain) are read too. A column that is left out is 0.
    Two columns without a header are time_s and shift_hz, as in gr-satellites' Doppler files.
    After the last row its values hold; with `repeat` the table starts again.
    """
    path = Path(path)
    table = read_table(path, ["time_s"], unnamed=["time_s", "shift_hz"])
    table.check_version(_VERSION)
    times = [row.number("time_s", -1e12, 1e12) for row in table.rows]
    for row, (before, time) in zip(table.rows[1:], pairwise(times), strict=True):
        if time <= before:
            raise row.error("time_s", f"{time!r} comes after {before!r}, but times must rise")
    columns = [(quantity, quantity.column(table)) for quantity in (_SHIFT, _DELAY, _GAIN)]
    read = [column for _, column in columns if column]
    if not read:
        raise ValueError(f"{path}: beside time_s there must be one of shift_hz, delay_s, gain_db")
    shifts, delays, gains = (
        quantity.values(table, column) if column else None for quantity, column in columns
    )
    table.warn_of_unread(
        ["version", "time_s", "elevation_deg", *read],  # satellite_pass writes the elevation
        f"the trajectory is from time_s, {', '.join(read)}",
    )
    return Trajectory(times, shifts_hz=shifts, delays_s=delays, gains_db=gains, repeat=repeat)
