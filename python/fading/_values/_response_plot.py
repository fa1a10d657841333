# SPDX-License-Identifier: GPL-3.0-or-later
"""The picture of a Response."""

from pathlib import Path
from typing import Any

import numpy as np

from .._plots import figure
from .response import Response

_MOST_ROWS = 600  # of the response over time
_RANGE_DB = 50


def _db(power: Any) -> Any:
    return 10 * np.log10(np.maximum(power, 1e-30))


def _unit(longest_s: float) -> tuple[str, float]:
    units = ("s", 1.0), ("ms", 1e3), ("\N{MICRO SIGN}s", 1e6), ("ns", 1e9)
    return next((unit for unit in units if longest_s * unit[1] >= 1), units[-1])


def _delay_profile(axes: Any, delays_s: Any, powers: Any) -> None:
    """Both are (time, path). Delays that move are counted in bins."""
    there = powers > 0 if powers.any() else np.ones(powers.shape, bool)
    delays, shares = delays_s[there], powers[there] / len(powers)
    places, bins = np.unique(delays, return_inverse=True)
    if len(places) > 500:
        edges = np.linspace(places[0], places[-1], 200, endpoint=False)
        places, bins = edges, np.digitize(delays, edges) - 1
    levels = _db(np.bincount(bins, shares, len(places)))
    name, scale = _unit(places[-1])
    floor = levels.max() - _RANGE_DB
    axes.stem(places * scale, np.maximum(levels, floor - 9), bottom=floor, basefmt=" ")
    axes.set(title="Delay profile", xlabel=f"Delay ({name})", ylabel="Mean power (dB)")
    axes.set_ylim(floor, levels.max() + 3)


def _doppler_spectrum(axes: Any, over_band: Any, rate_hz: float) -> None:
    """From the response at some frequencies, so that the order of the paths does not matter."""
    length = min(len(over_band), 1024)
    window = np.hanning(length + 2)[1:-1, None]
    starts = np.unique(np.linspace(0, len(over_band) - length, 32).astype(int))
    spectra = (np.fft.fft(over_band[n : n + length] * window, axis=0) for n in starts)
    density = np.mean([np.mean(abs(each) ** 2, axis=1) for each in spectra], axis=0)
    levels = _db(np.fft.fftshift(density) / (rate_hz * np.sum(window**2)))
    shifts = np.fft.fftshift(np.fft.fftfreq(length, 1 / rate_hz))
    axes.plot(shifts, levels, marker="." * (length < 50))
    axes.set(title="Doppler spectrum", xlabel="Shift (Hz)", ylabel="Density (dB/Hz)")
    axes.set_ylim(levels.max() - _RANGE_DB, levels.max() + 3)
    reach = 1.5 * abs(shifts[levels > levels.max() - _RANGE_DB]).max() + 2 * rate_hz / length
    axes.set_xlim(-min(reach, rate_hz / 2), min(reach, rate_hz / 2))


def draw(response: Response, path: Path | None) -> Any:
    """Of the first antenna at each end."""
    gains = response.gains.reshape(*response.gains.shape[:2], -1)[:, :, 0]
    delays, rate_hz = response.delays_s, response.update_rate_hz
    powers, all_delays = abs(gains) ** 2, np.broadcast_to(delays, gains.shape)
    weights = powers + 1e-30
    mean_s = np.average(all_delays, weights=weights, axis=1)[:, None]
    spread_s = np.sqrt(np.average((all_delays - mean_s) ** 2, weights=weights))
    # Some ten notches wide
    half_band = min(1 / spread_s, 1e10) if spread_s > 1e-12 else 1e6
    first = Response(gains[:65536], delays[:65536] if delays.ndim == 2 else delays, rate_hz)
    every = -(-len(gains) // _MOST_ROWS)
    thinned = Response(gains[::every], delays[::every] if delays.ndim == 2 else delays, rate_hz)

    title = "Response" + ", first antenna to first" * (response.gains.size > gains.size)
    with figure(path, title, 1, 3) as (left, middle, right):
        _delay_profile(left, all_delays, powers)
        _doppler_spectrum(
            middle, first.frequency_response(np.linspace(-1, 1, 16) * half_band), rate_hz
        )
        levels = _db(abs(thinned.frequency_response(np.linspace(-1, 1, 300) * half_band)) ** 2)
        image = right.imshow(
            levels.T,
            origin="lower",
            aspect="auto",
            extent=(0, len(gains) / rate_hz, -half_band / 1e6, half_band / 1e6),
            vmin=levels.max() - 35,
        )
        right.figure.colorbar(image, ax=right, label="Gain (dB)")
        right.set(title="Response over time", xlabel="Time (s)", ylabel="Frequency (MHz)")
    return left.figure
