# SPDX-License-Identifier: GPL-3.0-or-later
"""Judges a profile of taps, whose scatter is Gaussian: one long run has the model's statistics."""

from collections.abc import Callable

import numpy as np
from scipy import fft

from . import laws
from .checks import (
    ACCURACY,
    AMPLITUDE,
    ANTENNAS,
    DELAYS,
    DOPPLER,
    Array,
    Check,
    Findings,
    decibels,
    parts,
)
from .delays import SOUNDINGS, Survey
from .record import Record, judge_tap
from .sounder import Sounder
from .taps import Scatter, Tap

#: Each path is sounded until it has given this many independent values, or this many soundings.
INDEPENDENT = 3000
MOST_SOUNDINGS = 32_768
#: Two gaps, as shares of the even soundings' interval.
_UNEVEN = 0.0123, 0.3697


def _passes(taps: list[Tap]) -> list[tuple[float, list[int]]]:
    """Rates of sounding, each with the taps that it suits. A slow path needs a longer run."""
    passes: list[tuple[float, list[int]]] = []
    rates = {i: tap.scatter.rate_hz for i, tap in enumerate(taps) if tap.scatter}
    for i in sorted(rates, key=lambda i: -rates[i]):
        if not passes or rates[i] < passes[-1][0] / 1.6:
            passes.append((rates[i], []))
        passes[-1][1].append(i)
    passes = passes or [(10.0, [])]
    passes[0][1].extend(i for i in range(len(taps)) if i not in rates)
    return passes


def _count(spectra: set[Scatter], rate_hz: float) -> int:
    spans = [8192 * np.sum(each.binned(rate_hz, 8192)[1] ** 2) for each in spectra]
    wanted = round(INDEPENDENT * max(spans)) if spans else SOUNDINGS
    return int(fft.next_fast_len(min(wanted, MOST_SOUNDINGS)))


def _judge_independence(found: Findings, scatter: list[tuple[Record, Array]]) -> None:
    if len(scatter) > 1:
        rows = np.array([values[0] / (np.linalg.norm(values[0]) + 1e-15) for _, values in scatter])
        a, b = np.triu_indices(len(rows), 1)
        shares = np.array([record.shares for record, _ in scatter])
        leaks = ACCURACY * np.sqrt([each.error_gain / each.scattered for each, _ in scatter])
        values = parts((rows @ rows.conj().T)[a, b]), leaks[a] + leaks[b]
        sigma = np.sqrt((shares @ shares.T)[a, b] / 2)
        found.checks.append(Check(DELAYS, "correlation between paths", "", "", 0, *values, sigma))


def _judge_between(
    found: Findings, tap: Tap, gains: Array, lags_s: Array, error_gain: float
) -> None:
    """Even soundings cannot see a shift by a multiple of their rate, but these uneven ones do.

    `gains` are (pair, moment, lag). What a gain's autocorrelation r does not predict has the share
    1 - |r|^2 of its power.
    """
    kept = tap.direct * np.exp(2j * np.pi * tap.direct_hz * lags_s)
    if tap.scatter:
        kept += (1 - tap.direct) * tap.scatter.autocorrelation(lags_s)
    new = gains[0, :, 1:] - kept * gains[0, :, :1]
    measured = np.mean(abs(new) ** 2, axis=0) / (np.mean(abs(gains[0]) ** 2) + 1e-30)
    defined = np.maximum(1 - abs(kept) ** 2, 0)
    error = 2 * ACCURACY * np.sqrt(error_gain / tap.power)
    # Both means vary, and Jakes's slow decay leaves the moments not quite independent.
    sigma, skew = defined * np.sqrt(2.5 / SOUNDINGS), defined * 2.5 / SOUNDINGS
    values = defined, measured, error * (error + 2 * np.sqrt(defined)), sigma, skew
    found.checks.append(
        Check(DOPPLER, "change over a short time", tap.label, "dB", *values, decibels)
    )


def judge_taps(
    sounder: Sounder,
    taps: list[Tap],
    correlation: Array,
    matrix: Array | None,
    motion: tuple[float, float, Callable[[Array], Array]] | None = None,
) -> Findings:
    """`motion` is a delay that all paths share: its period, its largest value, and its equation."""
    found, passes = Findings(), _passes(taps)
    delays_s, powers = np.array([(tap.delay_s, tap.power) for tap in taps]).T
    if not passes[0][0]:
        laws.judge_frozen(found, sounder, delays_s, powers)
        return found
    period_s, swing_s, common = motion or (5 * SOUNDINGS / passes[-1][0], 0, None)
    survey = Survey(sounder, delays_s, period_s, swing_s, common)
    survey.judge(found, [tap.label for tap in taps], powers)
    sounder.listen_for(delays_s[-1] + swing_s)
    error_gains, turns_s = sounder.error_gains(delays_s), sounder.turns_s()
    measured, pictures, between = np.zeros(len(taps)), {}, []
    for wanted_hz, members in passes:
        step = max(round(sounder.rate / wanted_hz), sounder.length)
        rate_hz, spectra = sounder.rate / step, {each for i in members if (each := taps[i].scatter)}
        count = _count(spectra, rate_hz)
        binned = {each: each.binned(rate_hz, count) for each in spectra}
        gains = sounder.gains(sounder.now + step * np.arange(count), delays_s, common)
        lags = np.cumsum([0, *(max(round(share * step), sounder.length) for share in _UNEVEN)])
        starts = np.add.outer(sounder.now + 50 * step * np.arange(SOUNDINGS), lags)
        uneven = sounder.gains(starts.ravel(), delays_s, common).reshape(
            len(taps), -1, *starts.shape
        )
        scattered = []
        for i in sorted(members):
            tap = taps[i]
            spectrum = binned[tap.scatter] if tap.scatter else (np.zeros(count), np.zeros(count))
            record = Record(
                tap, np.ascontiguousarray(gains[i]), rate_hz, turns_s, error_gains[i], *spectrum
            )
            scatter, pictures[record.scattered] = judge_tap(found, record, matrix)
            _judge_between(found, tap, uneven[i], lags[1:] / sounder.rate, error_gains[i])
            measured[i] = np.mean(abs(record.gains) ** 2)
            if tap.scatter:
                scattered.append((record, scatter[:1].copy()))
            if tap.scatter and len(scatter) > 1:
                # The transmit antennas take turns, and the gains move on meanwhile.
                lags_s, places = np.unique(np.subtract.outer(turns_s, turns_s), return_inverse=True)
                kept = tap.scatter.autocorrelation(lags_s)[places].reshape(correlation.shape)
                leak = ACCURACY**2 * record.error_gain / record.scattered
                seen = scatter @ scatter.conj().T / count
                between.append((correlation * kept, seen, 1 / record.independent, leak))
        _judge_independence(found, scattered)
    found.pictures += [survey.picture(powers, measured), *pictures[max(pictures)]]
    if between:
        defined, seen, variance, leak = (
            np.mean(each, axis=0) for each in zip(*between, strict=True)
        )
        sigma = np.sqrt(variance / len(between))
        laws.judge_correlation(found, sounder.num_rx, defined, seen, sigma, 2 * ACCURACY + leak)
    if len(correlation) == 1:
        found.omitted[ANTENNAS] = laws.ONE_ANTENNA
    if not max(pictures):
        found.omitted[AMPLITUDE] = "no path fades"
    return found
