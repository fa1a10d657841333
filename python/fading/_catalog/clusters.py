# SPDX-License-Identifier: GPL-3.0-or-later
"""Clustered delay lines."""

from pathlib import Path
from typing import Any

import numpy as np

from .._columns import columns, time_text, time_unit
from .._conditions import Entry
from .._plots import figure
from .._values import Profile

TITLE = "Clustered delay lines, for cdl_channel"
KEY = "cdl_profiles"
COLUMNS = ["clusters", "rms delay", "line of sight"]
_ANGLES = ("aod_deg", "zod_deg", "aoa_deg", "zoa_deg")


def record(entry: Entry, rms_delay_s: float) -> dict[str, Any]:
    row, direct = entry.row, "los_power_db" in entry.row
    delays_s = [each * rms_delay_s for each in row["delays_over_rms"]]
    # The line of sight comes last, at the first cluster's delay.
    whole = Profile(delays_s + [0] * direct, row["powers_db"] + [row.get("los_power_db")] * direct)
    offset_db = max(whole.powers_db) - max(*row["powers_db"], row.get("los_power_db", -np.inf))
    return {
        "scalable": True,
        "mean_delay_s": whole.mean_delay_s,
        "rms_delay_s": whole.rms_delay_s,
        "doppler_hz": entry.doppler_hz,
        "delays_s": delays_s,
        "powers_db": [each + offset_db for each in row["powers_db"]],
        "los_power_db": row["los_power_db"] + offset_db if direct else None,
        **{key: row[key] for key in (*_ANGLES, "spreads_deg", "xpr_db")},
    }


def summary(entry: Entry) -> list[str]:
    return [str(len(entry.row["powers_db"])), "any", "yes" if "los_power_db" in entry.row else "no"]


def details(entry: Entry, rms_delay_s: float) -> str:
    shown = record(entry, rms_delay_s)
    size, unit = time_unit(max(shown["delays_s"]))
    rows = [(str(i + 1), i, power_db) for i, power_db in enumerate(shown["powers_db"])]
    if shown["los_power_db"] is not None:
        rows.insert(0, ("line of sight", 0, shown["los_power_db"]))
    lines = [["cluster", f"delay ({unit})", "power (dB)", "   AOD", "   ZOD", "   AOA", "   ZOA"]]
    for label, i, power_db in rows:
        angles = (f"{shown[key][i]:6.1f}" for key in _ANGLES)
        lines.append([label, f"{shown['delays_s'][i] / size:.6g}", f"{power_db:6.2f}", *angles])
    lines.append(["spread of rays", "", "", *(f"{each:6.1f}" for each in shown["spreads_deg"])])
    mean, spread = time_text(shown["mean_delay_s"]), time_text(shown["rms_delay_s"])
    doppler = "" if entry.doppler_hz is None else f", doppler_hz {entry.doppler_hz:g}"
    return (
        f"Mean delay {mean}, rms delay {spread}, "
        f"cross-polarisation ratio {shown['xpr_db']:g} dB{doppler}\n\n{columns(lines)}\n\n"
        "The powers sum to 0 dB. Angles are the azimuth and zenith of departure and of arrival, in "
        "degrees."
    )


def plot(entry: Entry, rms_delay_s: float, path: Path) -> None:
    shown = record(entry, rms_delay_s)
    size, unit = time_unit(max(shown["delays_s"]))
    delays, powers = np.array(shown["delays_s"]) / size, np.array(shown["powers_db"])
    floor = powers.min() - 5
    with figure(path, f"{entry.name}: {entry.row['standard']}", columns=2) as (paths, angles):
        paths.vlines(delays, floor, powers)
        paths.plot(delays, powers, "o", label="clusters")
        if shown["los_power_db"] is not None:
            paths.plot(0, shown["los_power_db"], "k*", label="line of sight")
        for label, keys in ("departure", _ANGLES[:2]), ("arrival", _ANGLES[2:]):
            angles.scatter(
                *(shown[key] for key in keys), 4 * (powers - floor), alpha=0.6, label=label
            )
        paths.set(xlabel=f"delay ({unit})", ylabel="power (dB)", ylim=(floor, None))
        angles.set(
            xlabel="azimuth (degrees)", ylabel="zenith (degrees)", xlim=(-190, 190), ylim=(180, 0)
        )
