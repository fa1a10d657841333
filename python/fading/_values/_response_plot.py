# SPDX-License-Identifier: GPL-3.0-or-later
"""The picture of a Response."""

import math
from pathlib import Path
from typing import Any

import numpy as np

from .._plots import figure
from .response import Response

_RANGE_DB = 50
_MOST_STEMS = 200
_COLUMNS = 400  # of the response over time: about one for each pixel
# Rayleigh fading is this rough at 18 snapshots for each period of its Doppler frequency.
_MOST_ROUGHNESS = 0.03
_SECONDS = ("s", 1.0), ("ms", 1e-3), ("\N{MICRO SIGN}s", 1e-6), ("ns", 1e-9)
_HERTZ = ("GHz", 1e9), ("MHz", 1e6), ("kHz", 1e3), ("Hz", 1.0)


def _power(gains: Any) -> Any:
    return np.square(abs(gains), dtype=float)


def _db(power: Any) -> Any:
    return 10 * np.log10(np.maximum(power, 1e-100))


def _unit(largest: float, units: tuple[tuple[str, float], ...]) -> tuple[str, float]:
    return next((unit for unit in units if largest >= unit[1]), units[-1])


def _say(axes: Any, text: str) -> None:
    axes.text(0.5, 0.5, text, ha="center", va="center", transform=axes.transAxes)
    axes.set(xticks=[], yticks=[])


def _title(title: str, link: Response, times: int) -> str:
    """Says so if only the first snapshots are drawn."""
    if times >= len(link.gains):
        return title
    return f"{title}, first {times / link.update_rate_hz:.3g} s of {link.duration_s:.4g} s"


def _over_band(link: Response, times: slice, frequencies_hz: Any) -> Any:
    delays = link.delays_s[times] if link.delays_s.ndim == 2 else link.delays_s
    return Response(link.gains[times], delays, 1).frequency_response(frequencies_hz)


def _half_band_hz(delays_s: Any, powers: Any) -> float:
    """Wide enough for a few notches. Both are (time, path)."""
    weights = powers / powers.max() + 1e-30
    mean_s = np.average(delays_s, weights=weights, axis=1)[:, None]
    spread_s = math.sqrt(np.average((delays_s - mean_s) ** 2, weights=weights))
    return min(1 / spread_s, 1e10) if spread_s > 1e-12 else 1e6


def _stretch(link: Response, frequencies_hz: Any) -> slice:
    """The most snapshots, from the first on, in which one picture can show each fade."""

    def roughness(every: int) -> float:
        power = _power(_over_band(link, slice(0, _COLUMNS * every, every), frequencies_hz))
        return float(np.sum(np.diff(np.sqrt(power), axis=0) ** 2) / (power.sum() or 1))

    if (rough := roughness(1)) > _MOST_ROUGHNESS:  # then each snapshot needs several pixels
        return slice(0, max(round(_COLUMNS * math.sqrt(_MOST_ROUGHNESS / rough)), 80), 1)
    # From fine to coarse, since a coarse step may be a whole period and look smooth.
    every, for_all = 1, math.ceil(len(link.gains) / _COLUMNS)
    while every < for_all and roughness(wider := min(2 * every, for_all)) <= _MOST_ROUGHNESS:
        every = wider
    return slice(0, _COLUMNS * every, every)


def _delay_profile(axes: Any, delays_s: Any, powers: Any) -> None:
    """Both are (time, path)."""
    delays, shares = delays_s[powers > 0], powers[powers > 0] / len(powers)
    places, bins = np.unique(delays, return_inverse=True)
    name, unit = _unit(places[-1], _SECONDS)
    if len(places) > _MOST_STEMS:
        places, width = np.linspace(places[0], places[-1], _MOST_STEMS, retstep=True)
        bins = np.rint((delays - places[0]) / width).astype(int)
        axes.set_title(f"Delay profile, in bins of {width / unit:.3g} {name}")
    levels = _db(np.bincount(bins, shares, len(places)))
    floor = levels.max() - _RANGE_DB
    axes.stem(places[levels > floor] / unit, levels[levels > floor], bottom=floor, basefmt=" ")
    axes.set(xlabel=f"Delay ({name})", ylabel="Mean power (dB)", ylim=(floor, levels.max() + 3))
    axes.set_xlim(right=None if places[-1] else 1)


def _doppler_spectrum(axes: Any, link: Response, frequencies_hz: Any, length: int) -> None:
    """From the response at some frequencies, so that the order of the paths does not matter."""
    rate_hz, paths = link.update_rate_hz, link.gains.shape[1]
    # Bounds the work: delays that move need new phases at each snapshot.
    times = min(len(link.gains), max(2**19 // paths, 1024) if link.delays_s.ndim == 2 else 2**18)
    # Several windows, or the middle would count for more than the ends
    length = min(length, times, max(times // 4, 256))
    over_band = _over_band(link, slice(times), frequencies_hz)
    window = np.hanning(length + 2)[1:-1, None]
    starts = np.linspace(0, times - length, math.ceil(3 * (times / length - 1)) + 1).astype(int)
    spectra = (np.fft.fft(over_band[n : n + length] * window, axis=0) for n in starts)
    density = np.mean([_power(each).mean(axis=1) for each in spectra], axis=0)
    axes.set_title(_title("Doppler spectrum", link, times))
    if not density.any():
        _say(axes, "Every gain is 0")
        return
    levels = _db(np.fft.fftshift(density) / (rate_hz * np.sum(window**2)))
    shifts = np.fft.fftshift(np.fft.fftfreq(length, 1 / rate_hz))
    floor = levels.max() - _RANGE_DB
    reach = min(1.5 * abs(shifts[levels > floor]).max() + 2 * rate_hz / length, rate_hz / 2)
    axes.plot(shifts, levels, marker="." * (length < 50))
    axes.set(
        xlabel=f"Shift (Hz), blurred over {2 * rate_hz / length:.3g} Hz", ylabel="Density (dB/Hz)"
    )
    axes.set(xlim=(-reach, reach), ylim=(floor, levels.max() + 3))


def _over_time(axes: Any, link: Response, half_band_hz: float, stretch: slice) -> None:
    frequencies, step_hz = np.linspace(-half_band_hz, half_band_hz, 301, retstep=True)
    levels = _db(_power(_over_band(link, stretch, frequencies)))
    name, unit = _unit(half_band_hz, _HERTZ)
    if len(levels) == 1:
        axes.plot(frequencies / unit, levels[0])
        axes.set(title="Frequency response", xlabel=f"Frequency ({name})", ylabel="Gain (dB)")
        axes.set_ylim(levels.max() - 35, levels.max() + 3)
        return
    step_s, edge = stretch.step / link.update_rate_hz, (half_band_hz + step_hz / 2) / unit
    time_name, time_unit = _unit(len(levels) * step_s, _SECONDS)
    first, last = np.array([-0.5, len(levels) - 0.5]) * step_s / time_unit
    image = axes.imshow(
        levels.T,
        origin="lower",
        aspect="auto",
        extent=(first, last, -edge, edge),
        vmin=levels.max() - 35,
    )
    axes.figure.colorbar(image, ax=axes, label="Gain (dB)")
    axes.set(xlabel=f"Time ({time_name})", ylabel=f"Frequency ({name})")
    axes.set_title(_title("Response over time", link, stretch.stop))


def _panels(left: Any, middle: Any, right: Any, link: Response) -> None:
    powers = _power(link.gains)
    if link.delays_s.ndim == 1:
        powers = powers.mean(axis=0, keepdims=True)
    delays = np.atleast_2d(link.delays_s)
    _delay_profile(left, delays, powers)
    half_band_hz = _half_band_hz(delays, powers)
    # Unevenly spaced, so that no two delays look alike at all of them.
    some = half_band_hz * (np.arange(24) * (math.sqrt(5) - 1) % 2 - 1)
    stretch = _stretch(link, some)
    if len(link.gains) == 1:
        _say(middle, "One snapshot has none")
    else:
        _doppler_spectrum(middle, link, some, 512 * stretch.step)
    _over_time(right, link, half_band_hz, stretch)


def draw(response: Response, path: Path | None) -> Any:
    link, title = response, "Response"
    if response.gains.ndim == 4:
        powers = _power(response.gains).sum(axis=(0, 1))
        tx, rx = np.argwhere(powers == powers.max())[0]
        link = Response(
            response.gains[:, :, tx, rx],
            response.delays_s,
            response.update_rate_hz,
            repeat=response.repeat,
        )
        if powers.size > 1:
            title += " from tx {} to rx {}, the strongest pair of {} x {}".format(
                tx, rx, *powers.shape
            )
    with figure(path, title, 1, 3) as (left, middle, right):
        left.set_title("Delay profile")
        middle.set_title("Doppler spectrum")
        right.set_title("Response over time")
        if link.gains.any():
            _panels(left, middle, right, link)
        else:
            for axes in (left, middle, right):
                _say(axes, "Every gain is 0")
    return left.figure
