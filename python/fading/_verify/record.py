# SPDX-License-Identifier: GPL-3.0-or-later
"""Judges one tap's gains: line of sight, power, Doppler spectrum and amplitude law."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import fft

from . import laws
from .checks import (
    ACCURACY,
    ANTENNAS,
    DELAYS,
    DOPPLER,
    Array,
    Check,
    Findings,
    Picture,
    decibels,
    faint,
    parts,
)
from .taps import Tap

_LAGS = np.arange(1, 7)


@dataclass
class Record:
    """One tap's gains at even intervals, as (pair, sounding), beside its defined spectrum."""

    tap: Tap
    gains: Array
    rate_hz: float
    turns_s: Array
    error_gain: float
    frequencies_hz: Array
    shares: Array

    @cached_property
    def independent(self) -> float:
        """The count over the sum of |autocorrelation|^2, by Parseval."""
        return float(1 / (self.shares @ self.shares))

    @property
    def scattered(self) -> float:
        return self.tap.power * (1 - self.tap.direct)

    @property
    def beside_direct(self) -> float:
        """The scatter's share in one bin at the line of sight's shift."""
        middle = round(self.tap.direct_hz / self.rate_hz * len(self.shares))
        return float(self.shares.take(middle + np.arange(-8, 9), mode="wrap").max())

    def split(self) -> tuple[Array, Array]:
        """Each pair's line of sight, and what is left."""
        if not self.tap.direct:
            return np.zeros(len(self.gains)), self.gains
        times_s = self.turns_s[:, None] + np.arange(self.gains.shape[1]) / self.rate_hz
        tone = np.exp(2j * np.pi * self.tap.direct_hz * times_s)
        direct = np.mean(self.gains * tone.conj(), axis=1)
        return direct, (self.gains - direct[:, None] * tone).astype(np.complex64)


def _spread(weights: Array, shares: Array) -> tuple[Array, Array]:
    """Sigma and skew of a weighted sum of a periodogram's bins: independent exponentials."""
    terms = weights * shares
    variance = np.sum(terms**2, axis=-1)
    return np.sqrt(variance), np.sum(terms * terms * terms, axis=-1) / (3 * variance + 1e-300)


def _judge_spectrum(found: Findings, record: Record, scatter: Array) -> Picture:
    frequencies, shares, label = record.frequencies_hz, record.shares, record.tap.label
    measured = abs(fft.fft(scatter)).astype(float) ** 2
    measured /= measured.sum(axis=1, keepdims=True) + 1e-300
    # The share that may be misplaced: by the accuracy, and by the leakage of a finite record
    misplaced = ACCURACY + ACCURACY**2 * record.error_gain / record.scattered + 2 / len(shares)

    def check(quantity: str, unit: str, weights: Array, shown: Callable[[Array], Array]) -> None:
        defined = weights @ shares
        sigma, skew = _spread(weights - defined[..., None], shares)
        slack = misplaced * abs(weights - defined[..., None]).max(axis=-1)
        values = defined, measured @ weights.T, slack, sigma, skew
        found.checks.append(Check(DOPPLER, quantity, label, unit, *values, shown))

    turned = np.exp(2j * np.pi * np.outer(_LAGS, frequencies) / record.rate_hz)
    squares = (frequencies - frequencies @ shares) ** 2
    check("mean shift", "Hz", frequencies[None], np.asarray)
    check("rms spread", "Hz", squares[None], lambda values: np.sqrt(np.maximum(values, 0)))
    check("autocorrelation", "", np.concatenate([turned.real, turned.imag]), np.asarray)
    bands = np.array_split(np.argsort(frequencies), 75)
    x, defined, seen = (
        np.array([values[band].mean() for band in bands])
        for values in (frequencies, shares, measured.mean(axis=0))
    )
    per_hz = len(shares) / record.rate_hz
    labels = "frequency (Hz)", "share of the scatter per Hz"
    return Picture(f"{DOPPLER}, {label}", labels, (x, defined * per_hz), (x, seen * per_hz))


def _judge_direct(found: Findings, record: Record, direct: Array, matrix: Array | None) -> None:
    tap, size = record.tap, np.sqrt(record.tap.power * record.tap.direct)
    sigma = np.sqrt(record.scattered * record.beside_direct / 2)
    slack = ACCURACY * np.sqrt(record.error_gain)
    wanted = size * (1 if matrix is None else abs(matrix))
    found.checks.append(
        Check(
            DELAYS,
            "line of sight",
            f"{tap.label} at {tap.direct_hz:g} Hz",
            "dB",
            wanted,
            abs(direct),
            slack * np.maximum(wanted, 1),
            sigma,
            shown=lambda values: decibels(np.maximum(values, 0) ** 2),
        )
    )
    if matrix is None:
        found.omitted[ANTENNAS] = (
            "the line of sight's matrix, which the tables lack for these antennas"
        )
    elif len(matrix) > 1:
        # All pairs share one phase, which is free. The first pair's error adds to each other's.
        turned = parts(direct * np.exp(-1j * np.angle(direct[0] / matrix[0])) / size)
        both = (1 + abs(matrix)) / size
        values = parts(matrix), turned, slack * both, sigma * both
        found.checks.append(Check(ANTENNAS, "line of sight's matrix", tap.label, "", *values))


def judge_tap(found: Findings, record: Record, matrix: Array | None) -> tuple[Array, list[Picture]]:
    """Returns its scatter, scaled to unit power, and its pictures."""
    tap, (direct, scatter) = record.tap, record.split()
    power = np.mean(abs(scatter) ** 2, axis=1, dtype=float)
    if tap.direct:
        _judge_direct(found, record, direct, matrix)
    if not tap.scatter:
        found.checks.append(
            faint(DOPPLER, "change of an unfaded path", tap.label, power, record.error_gain)
        )
        return scatter, []
    sigma, skew = _spread(np.ones(1), record.shares * record.scattered)
    slack = laws.power_slack(record.scattered, record.error_gain)
    slack += record.scattered * record.beside_direct * bool(tap.direct)  # taken for the direct part
    values = record.scattered, power, slack, sigma, skew
    quantity = "scattered power" if tap.direct else "power"
    found.checks.append(Check(DELAYS, quantity, tap.label, "dB", *values, decibels))
    pictures = [_judge_spectrum(found, record, scatter)]
    # By Mehler's formula no function of the amplitude stays correlated for longer than the power.
    independent = 1 / max(1 / record.independent, record.beside_direct * bool(tap.direct))
    same = (
        np.ones(len(power), bool)
        if matrix is None or not tap.direct
        else np.isclose(abs(matrix), 1)
    )
    error = ACCURACY * np.sqrt(record.error_gain)
    slack = ACCURACY**2 * record.error_gain / record.scattered
    found.checks += laws.amplitude_checks(
        tap.label, record.gains[same], tap.direct, independent, error, slack
    )
    pictures.append(laws.amplitude_picture(tap.label, record.gains[0], tap.direct))
    return scatter / np.float32(np.sqrt(power.mean()) + 1e-15), pictures
