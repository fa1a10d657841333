# SPDX-License-Identifier: GPL-3.0-or-later
"""A profile of taps as its table and the standards' formulas define it."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from ..fading_python import _standard_table
from .checks import Array
from .condition import Antennas

_LINES = 2**18


def _bump(x: Array, mean: float, sigma: float) -> Array:
    return np.asarray(np.exp(-(((x - mean) / sigma) ** 2) / 2))


#: Each density against x = frequency / Doppler, and how far it reaches.
_DENSITIES: dict[str, tuple[Callable[[Array], Array], float]] = {
    "flat": (np.ones_like, 1),
    "gaussian": (lambda x: _bump(x, 0, 0.5), 2.5),
    "shifted_gaussian": (lambda x: _bump(x, 0, 0.5), 2.5),
    "gaus1": (lambda x: _bump(x, -0.8, 0.05) + 0.1 * _bump(x, 0.4, 0.1), 1.25),
    "gaus2": (lambda x: _bump(x, 0.7, 0.1) + 10**-1.5 * _bump(x, -0.4, 0.15), 1.25),
    "rounded": (lambda x: 1 - 1.72 * x**2 + 0.785 * x**4, 1),
    "bell": (lambda x: 1 / (1 + 9 * x**2), 1),
}
#: The transmitter's and the receiver's coefficient: TS 38.101-4 B.2.3.1.2, TS 38.104 G.2.3.1.2.
LEVELS = {
    "low": (0, 0),
    "medium": (0.3, 0.9),
    "medium_a": (0.3, 0.3874),
    "medium_b": (0.3, 0.005154),
    "medium_c": (0, 0.07179),
    "high": (0.9, 0.9),
}
#: Those of crossed arrays, and gamma: TS 38.101-4 B.2.3.2.
_CROSSED = {"medium": (0.3, 0.6, 0.2), "medium_a": (0.3, 0.6, 0.2), "high": (0.9, 0.9, 0.3)}


@cache
def _lines(shape: str) -> tuple[Array, Array]:
    """A spectrum as many lines: their x, and their shares of the power."""
    even = (np.arange(_LINES) + 0.5) / _LINES
    if shape in ("jakes", "half_jakes"):
        return np.cos(even * np.pi / (1 if shape == "jakes" else 2)), np.full(_LINES, 1 / _LINES)
    density, reach = _DENSITIES[shape]
    x = reach * (2 * even - 1)
    return x, density(x) / density(x).sum()


@dataclass(frozen=True)
class Scatter:
    """A Doppler spectrum. A half-Jakes one lies on the side of its Doppler's sign."""

    shape: str
    doppler_hz: float
    shift_hz: float = 0

    @property
    def rate_hz(self) -> float:
        """How often to sound it: one and a half times its width."""
        return abs(self.doppler_hz) * (1.5 if self.shape == "half_jakes" else 3)

    def autocorrelation(self, lags_s: Array) -> Array:
        """At lags of a few cycles at most, for which a few of the lines will do."""
        x, shares = (each[64::128] for each in _lines(self.shape))
        turns = np.outer(lags_s, self.shift_hz + self.doppler_hz * x)
        return np.asarray(np.exp(2j * np.pi * turns) @ shares / shares.sum())

    def binned(self, rate_hz: float, count: int) -> tuple[Array, Array]:
        """The frequency of each bin of a transform, about the mean, and its share of the power."""
        x, shares = _lines(self.shape)
        lines_hz = self.shift_hz + self.doppler_hz * x
        bins = np.rint(lines_hz / rate_hz * count).astype(int) % count
        lowest_hz = lines_hz @ shares - rate_hz / 2
        frequencies = (np.arange(count) * rate_hz / count - lowest_hz) % rate_hz + lowest_hz
        return frequencies, np.bincount(bins, shares, count)


@dataclass(frozen=True)
class Tap:
    #: Its rows in the table, from 1. Paths of one delay are one tap.
    label: str
    delay_s: float
    power: float
    #: The line of sight's share of that power, and its shift.
    direct: float
    direct_hz: float
    scatter: Scatter | None


def same_delays(delays_s: Array, noun: str) -> list[tuple[str, Array]]:
    """In rising order of delay, a label and the rows that have that delay."""
    groups = [np.flatnonzero(delays_s == delay) for delay in np.unique(delays_s)]
    return [(f"{noun} " + "+".join(str(i + 1) for i in rows), rows) for rows in groups]


def taps_of(row: dict[str, Any], doppler_hz: float | None, rms_delay_s: float | None) -> list[Tap]:
    delays_s = np.array(row.get("delays_s") or row["delays_over_rms"]) * (rms_delay_s or 1)
    powers = 10 ** (np.array(row["powers_db"]) / 10)
    own_hz = np.array(row.get("doppler_hz", np.ones(len(powers))), float)
    largest_hz = abs(own_hz).max()
    factor = 1 if doppler_hz is None or not largest_hz else doppler_hz / largest_hz
    shifts_hz = factor * np.array(row.get("shifts_hz", np.zeros(len(powers))))
    taps = []
    for label, rows in same_delays(delays_s, "path"):
        i = rows[0]
        shape = row["spectra"][i % len(row["spectra"])]
        k_factor = row.get("k_factor", 0) if i == 0 else 0
        direct, scatter = 1.0, None
        if shape != "unfaded":
            direct = k_factor / (1 + k_factor)
            scatter = Scatter(shape, factor * own_hz[i], shifts_hz[i])
        direct_hz = row.get("los_doppler_ratio", 0) * factor * largest_hz
        power = powers[rows].sum() / powers.sum()
        taps.append(Tap(label, delays_s[i], power, direct, direct_hz, scatter))
    return taps


def _toeplitz(size: int, coefficient: float) -> Array:
    steps = np.subtract.outer(np.arange(size), np.arange(size)) / max(size - 1, 1)
    return np.asarray(float(coefficient) ** (steps**2))


def correlation_of(ends: Antennas) -> Array:
    """Between the pairs of antennas, with the receiver's index fastest."""
    if ends.polarization == "single" or ends.correlation == "low":
        at_tx, at_rx = LEVELS[ends.correlation]
        return np.kron(_toeplitz(ends.num_tx, at_tx), _toeplitz(ends.num_rx, at_rx))
    odd = ends.num_tx % 2 or ends.num_rx % 2
    if odd or ends.link == "uplink" or ends.correlation not in _CROSSED:
        raise ValueError(
            "beyond low, 3GPP defines crossed arrays only at medium, medium_a and high, on the "
            "downlink, with an even number of antennas at each end"
        )
    at_tx, at_rx, gamma = _CROSSED[ends.correlation]
    slants = np.eye(4) + gamma * np.kron([[0, 1], [1, 0]], np.diag([-1, 1]))
    # Each end numbers all antennas of one slant first.
    arrays = _toeplitz(ends.num_tx // 2, at_tx), _toeplitz(ends.num_rx // 2, at_rx)
    whole = np.einsum("pqPQ,iI,kK->piqkPIQK", slants.reshape(2, 2, 2, 2), *arrays)
    return np.asarray(whole.reshape(ends.pairs, ends.pairs))


def direct_matrix(row: dict[str, Any], ends: Antennas) -> Array | None:
    """What each pair gets of a line of sight, or None if the tables have no such matrix."""
    if ends.num_tx == 1 or "los_matrix" not in row:
        return np.ones(ends.pairs)
    for each in json.loads(_standard_table("static_matrices")):
        if (each["num_tx"], each["num_rx"], "downlink") == (ends.num_tx, ends.num_rx, ends.link):
            return np.asarray((np.array(each["real"]) + 1j * np.array(each["imag"])).T.ravel())
    return None
