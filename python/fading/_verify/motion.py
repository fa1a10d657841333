# SPDX-License-Identifier: GPL-3.0-or-later
"""The standard trajectories' paths against time, from the standards' equations."""

from typing import Any, NamedTuple

import numpy as np

from .checks import Array

_LIGHT_M_S = 299_792_458


class Paths(NamedTuple):
    """Each is (time, path)."""

    shifts_hz: Array
    delays_s: Array
    powers: Array


def period_s(row: dict[str, Any]) -> float:
    """Of any but birth_death, which is random."""
    if "radians_per_s" in row:
        return float(2 * np.pi / row["radians_per_s"])
    return float((1 + (row["kind"] == "train")) * row["spacing_m"] / (row["speed_km_h"] / 3.6))


def _ahead_m(row: dict[str, Any], way_m: Array) -> Array:
    """Along the track to each radio head that is heard, positive ahead."""
    spacing = row["spacing_m"]
    if row["kind"] == "train":
        return np.asarray(abs(way_m % (2 * spacing) - spacing) - spacing / 2)
    since = way_m % spacing
    if row["kind"] == "sfn":
        return np.asarray((np.arange(row["heads"]) + 1 - row["heads"] // 2) * spacing - since)
    offset = row["offset_m"]
    head_m = {
        "nearest": np.where(since < spacing / 2, 0, spacing),
        "second_nearest": np.where(since < spacing / 2, spacing, 0),
        "ahead": offset + spacing,
        "behind": np.where(since < 2 * offset, offset - spacing, offset),
    }
    return np.asarray(head_m[row["serving"]] - since)


def paths_at(row: dict[str, Any], times_s: Array) -> Paths:
    times_s = times_s[:, None]
    if "swing_s" in row:
        delays_s = row["swing_s"] / 2 * (1 + np.sin(row["radians_per_s"] * times_s))
        if row["kind"] == "two_paths":
            delays_s = (row["least_s"] + delays_s) * [0, 1]
        return Paths(0 * delays_s, delays_s, np.full(delays_s.shape, 1 / delays_s.shape[1]))
    ahead_m = _ahead_m(row, times_s * row["speed_km_h"] / 3.6)
    ranges_m = np.hypot(ahead_m, row["distance_m"])
    shifts_hz = row["max_shift_hz"] * ahead_m / ranges_m
    if row.get("one_shift"):  # scheme B: that of the head behind the train
        shifts_hz = shifts_hz[:, [0, 0]]
    powers = ranges_m**-2 / np.sum(ranges_m**-2, axis=1, keepdims=True)
    return Paths(shifts_hz, ranges_m / _LIGHT_M_S * (row["kind"] == "sfn"), powers)
