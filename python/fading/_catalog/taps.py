# SPDX-License-Identifier: GPL-3.0-or-later
"""Profiles of taps."""

from pathlib import Path
from typing import Any

import numpy as np

from .._columns import columns, time_text, time_unit
from .._conditions import NOMINAL_RMS_DELAY_S, Entry
from .._plots import figure
from .._values import Profile, profile

TITLE = "Profiles of taps, for wssus_channel and mimo_channel"
KEY = "profiles"
COLUMNS = ["paths", "rms delay", "Doppler", "sources"]
_UNFADED_K = 1e30


def _load(entry: Entry, rms_delay_s: float) -> Profile:
    return profile(entry.name, rms_delay_s=rms_delay_s if entry.scalable else None)


def record(entry: Entry, rms_delay_s: float) -> dict[str, Any]:
    shown = _load(entry, rms_delay_s)
    return {
        "agreeing_sources": shown.agreeing_sources,
        "scalable": entry.scalable,
        "mean_delay_s": shown.mean_delay_s,
        "rms_delay_s": shown.rms_delay_s,
        "doppler_hz": shown.doppler_hz,
        "delays_s": shown.delays_s,
        "powers_db": shown.powers_db,
        # JSON has no infinity, and readers expect a number.
        "k_factors": [min(each, _UNFADED_K) for each in shown.k_factors],
        "unfaded": np.isinf(shown.k_factors).tolist(),
        "los_doppler_ratios": shown.los_doppler_ratios,
        "spectra": [
            {"name": each.name, "mean": round(each.mean, 6) + 0.0, "rms_width": each.rms_width}
            for each in shown.spectra
        ],
    }


def summary(entry: Entry) -> list[str]:
    shown = _load(entry, NOMINAL_RMS_DELAY_S)
    return [
        str(len(shown.delays_s)),
        "any" if entry.scalable else time_text(shown.rms_delay_s),
        "any" if shown.doppler_hz is None else f"{shown.doppler_hz:g} Hz",
        str(shown.agreeing_sources or "-"),
    ]


def details(entry: Entry, rms_delay_s: float) -> str:
    shown = _load(entry, rms_delay_s)
    size, unit = time_unit(max(shown.delays_s))
    lines = [[f"delay ({unit})", "power (dB)", "spectrum", "mean", "rms width", "line of sight"]]
    for i, spectrum in enumerate(shown.spectra):
        direct = f"K = {shown.k_factors[i]:.4g}, shift {shown.los_doppler_ratios[i]:g}"
        scatter = [
            spectrum.name,
            f"{round(spectrum.mean, 3) + 0.0:6.3f}",
            f"{spectrum.rms_width:.3f}",
        ]
        lines.append(
            [
                f"{shown.delays_s[i] / size:.6g}",
                f"{shown.powers_db[i]:6.2f}",
                *(["unfaded", "", ""] if np.isinf(shown.k_factors[i]) else scatter),
                direct if shown.k_factors[i] else "",
            ]
        )
    doppler = "" if shown.doppler_hz is None else f", doppler_hz {shown.doppler_hz:g}"
    return (
        f"Mean delay {time_text(shown.mean_delay_s)}, "
        f"rms delay {time_text(shown.rms_delay_s)}{doppler}\n\n"
        f"{columns(lines)}\n\n"
        "The powers sum to 0 dB. Mean, width and shift are shares of doppler_hz."
    )


def plot(entry: Entry, rms_delay_s: float, path: Path) -> None:
    shown = _load(entry, rms_delay_s)
    size, unit = time_unit(max(shown.delays_s))
    delays, powers = np.array(shown.delays_s) / size, np.array(shown.powers_db)
    labels = np.array([f"{each.name}, rms width {each.rms_width:.2f}" for each in shown.spectra])
    labels = np.where(np.isinf(shown.k_factors), "unfaded", labels)
    shares = np.linspace(0, 1, 20_001)
    edges = np.linspace(-1.5, 1.5, 151)
    floor = powers.min() - 5
    with figure(path, f"{shown.name}: {shown.standard}", columns=2) as (paths, spectra):
        for label, spectrum in dict(zip(labels, shown.spectra, strict=True)).items():
            below = np.interp(edges, [spectrum.quantile(share) for share in shares], shares)
            centres = (edges[1:] + edges[:-1]) / 2
            these, color = labels == label, "k"
            if label != "unfaded":
                (line,) = spectra.plot(centres, np.diff(below) / np.diff(edges), label=label)
                color = line.get_color()
            paths.vlines(delays[these], floor, powers[these], color=color)
            paths.plot(delays[these], powers[these], "o", color=color)
        for k_factor, shift in zip(shown.k_factors, shown.los_doppler_ratios, strict=True):
            if k_factor:
                spectra.axvline(shift, c="k", ls="--", label=f"line of sight, K = {k_factor:.3g}")
        paths.set(xlabel=f"delay ({unit})", ylabel="power (dB)", ylim=(floor, None))
        spectra.set(xlabel="frequency / doppler_hz", ylabel="density of the scattered power")
