# SPDX-License-Identifier: GPL-3.0-or-later
"""Standard trajectories."""

from pathlib import Path
from typing import Any

import numpy as np

from .. import kernel
from .._columns import columns, time_text
from .._conditions import Entry
from .._plots import figure
from .._values import trajectory
from .._verify.motion import paths_at, period_s

TITLE = "Trajectories, for moving_channel"
KEY = "trajectories"
COLUMNS = ["kind", "period", "shift", "fading"]
_KINDS = {
    "train": "A train that hears one path, whose shift swings as it passes each base station.",
    "sfn": "A train that hears several radio heads at once, each with a shift, delay and power.",
    "dps": "A train that one radio head serves at a time. The shift jumps at each change of head.",
    "moving": "The delay of all paths is (swing / 2) (1 + sin(w t)).",
    "two_paths": "Two equal, unfaded paths, least + (swing / 2) (1 + sin(w t)) apart.",
    "birth_death": "Two equal, unfaded paths take turns to jump to a random place on a grid.",
}
_PARAMETERS = {
    "max_shift_hz": "largest shift (Hz)",
    "speed_km_h": "speed (km/h)",
    "spacing_m": "spacing of the stations (m)",
    "distance_m": "their distance from the track (m)",
    "heads": "radio heads heard",
    "one_shift": "one shift for both heads",
    "serving": "serving head",
    "offset_m": "offset of the change of head (m)",
    "swing_s": "swing (s)",
    "least_s": "least (s)",
    "radians_per_s": "w (rad/s)",
    "profile": "fading",
    "doppler_hz": "its Doppler (Hz)",
    "places": "places",
    "step_s": "step between them (s)",
    "interval_s": "time between jumps (s)",
}


def _period_s(entry: Entry) -> float | None:
    return None if entry.row["kind"] == "birth_death" else trajectory(entry.name).duration_s


def record(entry: Entry, _rms_delay_s: float) -> dict[str, Any]:
    parameters = {key: entry.row[key] for key in _PARAMETERS if key in entry.row}
    return {"kind": entry.row["kind"], "period_s": _period_s(entry), **parameters}


def summary(entry: Entry) -> list[str]:
    row, period = entry.row, _period_s(entry)
    return [
        row["kind"],
        time_text(period) if period else "-",
        f"{row['max_shift_hz']:g} Hz" if "max_shift_hz" in row else "-",
        f"{row['profile']}-{row['doppler_hz']:g}" if "profile" in row else "-",
    ]


def details(entry: Entry, _rms_delay_s: float) -> str:
    row, period = entry.row, _period_s(entry)
    lines = [
        [label, "yes" if row[key] is True else str(row[key])]
        for key, label in _PARAMETERS.items()
        if key in row
    ]
    if period:
        lines.append(["period (s)", f"{period:.4g}"])
    return f"{_KINDS[row['kind']]}\n\n{columns(lines)}"


def plot(entry: Entry, _rms_delay_s: float, path: Path) -> None:
    row, title = entry.row, f"{entry.name}: {entry.row['standard']}"
    if row["kind"] == "birth_death":
        rate_hz = 20 / row["interval_s"]
        delays_s = kernel.moving_channel(1e6, entry.name, seed=1).response(6, rate_hz).delays_s
        times_s, title = np.arange(len(delays_s)) / rate_hz, f"{title}, with seed 1"
        series = {"delay (us)": 1e6 * delays_s}
    else:
        times_s = np.linspace(0, 2 * period_s(row), 4000, endpoint=False)
        shifts_hz, delays_s, powers = paths_at(row, times_s)
        every = {
            "shift (Hz)": shifts_hz,
            "delay (us)": 1e6 * delays_s,
            "power (dB)": 10 * np.log10(powers),
        }
        series = {label: values for label, values in every.items() if np.ptp(values)}
    with figure(path, title, columns=len(series)) as panels:
        for axes, (label, values) in zip(panels, series.items(), strict=True):
            axes.plot(times_s, values)
            axes.set(xlabel="time (s)", ylabel=label)
