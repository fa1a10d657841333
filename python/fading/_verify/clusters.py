# SPDX-License-Identifier: GPL-3.0-or-later
"""Judges a clustered delay line (TR 38.901, 7.7.1).

One draw of it is a fixed sum of rays. Over a long time each cluster has exactly its power, but its
Doppler spectrum and the antennas' correlation depend on how that draw paired the rays' angles. So
it is sounded at random moments, and the limits allow for the pairing as well as for the sampling.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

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
    Picture,
    decibels,
    parts,
)
from .condition import Antennas
from .delays import SOUNDINGS, Survey
from .sounder import Sounder
from .taps import same_delays

MOMENTS = 2500
#: The moments span this many Doppler cycles, so that rays of nearly the same shift average out.
_CYCLES = 1e8
#: A count of samples that is exact as a double. At a low Doppler it holds fewer cycles.
_MOST_SAMPLES = 2.0**50
_LAG_CYCLES = np.array([0, 0.23, 1.27])  # uneven, so that no shift aliases in both
_SIZES = np.array([0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551])
_OFFSETS = np.concatenate([_SIZES, -_SIZES])  # Table 7.5-3
RAYS = len(_OFFSETS)


@dataclass(frozen=True)
class Cluster:
    """Or the line of sight, which is a cluster of one ray."""

    power: float
    #: Shifts over the Doppler, for each pairing of an azimuth and a zenith of arrival.
    shifts: Array
    #: Between the pairs of antennas, over all draws, with a mean diagonal of 1.
    correlation: Array

    @property
    def is_direct(self) -> bool:
        return self.shifts.size == 1


def _array(count: int, slants_deg: list[int], azimuth: Array, zenith: Array) -> Array:
    """(antenna, ray, field component) of a row along y, half a wavelength apart."""
    along = (np.sin(zenith) * np.sin(azimuth)).ravel()
    phases = np.exp(1j * np.pi * np.outer(np.arange(count // len(slants_deg)), along))
    fields = [(np.cos(slant), np.sin(slant)) for slant in np.radians(slants_deg)]
    return np.concatenate([phases[..., None] * field for field in fields])


def _cluster(row: dict[str, Any], ends: Antennas, n: int, direct: bool) -> Cluster:
    offsets = np.zeros(1) if direct else _OFFSETS
    keys = zip(("aod_deg", "zod_deg", "aoa_deg", "zoa_deg"), row["spreads_deg"], strict=True)
    angles = [np.radians(row[key][n] + spread * offsets) for key, spread in keys]
    departure, arrival = np.meshgrid(*angles[:2]), np.meshgrid(*angles[2:])
    crossed, order = ends.polarization == "cross", -1 if ends.link == "uplink" else 1
    at_base, at_handset = (ends.num_tx, ends.num_rx)[::order]
    tx, rx = (
        _array(at_base, [45, -45] if crossed else [0], *departure),
        _array(at_handset, [90, 0] if crossed else [0], *arrival),
    )[::order]
    if direct:
        sight = (tx[:, 0] * [1, -1] @ rx[:, 0].T).ravel()
        covariance = np.outer(sight, sight.conj())
    else:
        leak = 10 ** (-row["xpr_db"] / 10)
        at_tx, at_rx = (np.einsum("arp,brp->pab", x, x.conj()) / RAYS**2 for x in (tx, rx))
        whole = np.einsum("pq,pab,qcd->acbd", [[1, leak], [leak, 1]], at_tx, at_rx)
        covariance = whole.reshape(ends.pairs, ends.pairs)
    gain = np.trace(covariance).real / ends.pairs
    power = gain * 10 ** ((row["los_power_db"] if direct else row["powers_db"][n]) / 10)
    return Cluster(power, np.cos(arrival[0]) * np.sin(arrival[1]), covariance / gain)


def clusters_of(row: dict[str, Any], ends: Antennas) -> list[list[Cluster]]:
    """For each row of the table its cluster, and with the first any line of sight."""
    found = [[_cluster(row, ends, n, False)] for n in range(len(row["powers_db"]))]
    if "los_power_db" in row:
        found[0].append(_cluster(row, ends, 0, True))
    total = sum(each.power for group in found for each in group)
    return [[Cluster(x.power / total, x.shifts, x.correlation) for x in group] for group in found]


def _pairing_variance(values: Array) -> float:
    """Of the mean over a random pairing of the rows with the columns (Hoeffding, 1951)."""
    rest = values - values.mean(axis=0) - values.mean(axis=1, keepdims=True) + values.mean()
    return float(np.mean(abs(rest) ** 2) / (RAYS - 1))


def _judge_doppler(
    found: Findings, label: str, group: list[Cluster], gains: Array, cycles: Array, slack: float
) -> tuple[float, float]:
    """`gains` are (pair, moment, lag). Returns the defined and measured turn at the first lag."""
    shares = np.array([each.power for each in group]) / sum(each.power for each in group)
    turns = []
    for lag in range(1, len(cycles)):
        tones = [np.exp(2j * np.pi * cycles[lag] * each.shifts) for each in group]
        defined = shares @ [each.mean() for each in tones]
        first, later = gains[..., 0].astype(complex), gains[..., lag]
        measured = np.vdot(first, later) / (np.linalg.norm(first) * np.linalg.norm(later) + 1e-30)
        variance = (1 - abs(defined) ** 2) / (2 * MOMENTS)
        variance += shares**2 @ [_pairing_variance(each) for each in tones]
        values = parts(defined), parts(measured), slack, np.sqrt(variance)
        quantity = f"autocorrelation at {cycles[lag]:.3g} cycles"
        found.checks.append(Check(DOPPLER, quantity, label, "", *values))
        turns.append(np.angle([defined, measured]) / (2 * np.pi * cycles[lag]))
    return turns[0][0], turns[0][1]


def _judge_antennas(
    found: Findings,
    sounder: Sounder,
    groups: list[list[Cluster]],
    gains: Array,
    crossed: bool,
    slack: float,
) -> None:
    every = [each for group in groups for each in group]
    defined = np.sum([each.power * each.correlation for each in every], axis=0)
    measured = np.einsum("nam,nbm->ab", gains, gains.conj()) / gains.shape[-1]
    # A ray adds h_a conj(h_b): of unit size with one polarisation, and else of at most twice the
    # product of the mean powers in the mean square.
    variance = np.zeros(defined.shape)
    for each in every:
        sizes = np.outer(*[np.diag(each.correlation).real] * 2)
        mean_square = np.maximum((1 + crossed) * sizes - abs(each.correlation) ** 2, 0)
        variance += (not each.is_direct) * each.power**2 * mean_square / (RAYS - 1)
    for group in groups:
        powers = np.sum([each.power * np.diag(each.correlation).real for each in group], axis=0)
        variance += np.outer(powers, powers) / MOMENTS
    laws.judge_correlation(found, sounder.num_rx, defined, measured, np.sqrt(variance), slack)


def judge_clusters(
    sounder: Sounder, row: dict[str, Any], ends: Antennas, doppler_hz: float, rms_delay_s: float
) -> Findings:
    found, table, crossed = Findings(), clusters_of(row, ends), ends.polarization == "cross"
    every_s = np.array(row["delays_over_rms"]) * rms_delay_s
    labels, rows = zip(*same_delays(every_s, "cluster"), strict=True)
    groups = [[each for n in members for each in table[n]] for members in rows]
    delays_s, powers = np.unique(every_s), np.array([sum(x.power for x in each) for each in groups])
    if not doppler_hz:
        laws.judge_frozen(found, sounder, delays_s, powers)
        return found
    cycle = sounder.rate / doppler_hz
    cycles = min(_CYCLES, _MOST_SAMPLES / cycle)
    if cycles < 1e4:
        raise ValueError("the Doppler is too low for so short a delay spread; raise one of them")
    # In a shorter run, two rays may well stay in step, and add or cancel throughout.
    in_step = 2 / RAYS * (cycles < 1e7)
    survey = Survey(sounder, delays_s, 17.3 * SOUNDINGS / doppler_hz)
    survey.judge(found, labels, powers)
    sounder.listen_for(delays_s[-1])
    lags = np.rint(_LAG_CYCLES * max(cycle, sounder.length / _LAG_CYCLES[1])).astype(np.int64)
    # The moments are the same for every seed: the channel is what is drawn.
    gaps = np.random.default_rng(0).exponential(cycles * cycle / MOMENTS, MOMENTS)
    moments = sounder.now + np.cumsum(gaps.astype(np.int64) + lags[-1] + sounder.length)
    gains = sounder.gains(np.add.outer(moments, lags).ravel(), delays_s)
    gains = gains.reshape(len(groups), ends.pairs, MOMENTS, len(lags))
    measured, turns = np.mean(abs(gains[..., 0]) ** 2, axis=(1, 2), dtype=float), []
    for i, error_gain in enumerate(sounder.error_gains(delays_s)):
        direct = sum(each.power for each in groups[i] if each.is_direct) / powers[i]
        slack = laws.power_slack(powers[i], error_gain) + in_step * powers[i] * (1 - direct)
        sigma = powers[i] * np.sqrt((1 - direct**2) / MOMENTS)
        values = powers[i], measured[i], slack, sigma, powers[i] / (3 * MOMENTS)
        found.checks.append(Check(DELAYS, "power", labels[i], "dB", *values, decibels))
        turns.append(
            _judge_doppler(found, labels[i], groups[i], gains[i], lags / cycle, slack / powers[i])
        )
        if crossed and direct:
            found.omitted[AMPLITUDE] = (
                f"{labels[i]}, whose K between crossed antennas is the draw's"
            )
            continue
        # The law of n equal rays is within 0.12 / n of Rayleigh's; uneven ones are farther.
        error, few = ACCURACY * np.sqrt(error_gain), 0.12 * (1 + crossed) / RAYS
        found.checks += laws.amplitude_checks(
            labels[i], gains[i, ..., 0], direct, MOMENTS, error, few
        )
    shown = 1 + int(np.argmax(powers[1:]))
    numbers, (defined_hz, seen_hz) = (
        np.array([each[0] + 1 for each in rows]),
        doppler_hz * np.transpose(turns),
    )
    found.pictures += [
        survey.picture(powers, measured),
        Picture(
            DOPPLER, ("cluster", "mean shift (Hz)"), (numbers, defined_hz), (numbers, seen_hz), "o"
        ),
        laws.amplitude_picture(labels[shown], gains[shown, 0, :, 0], 0),
    ]
    if ends.pairs == 1:
        found.omitted[ANTENNAS] = laws.ONE_ANTENNA
    else:
        # The transmit antennas take turns, and the rays turn meanwhile.
        slack = 2 * ACCURACY + 2 * np.pi * doppler_hz * sounder.turns_s()[-1]
        _judge_antennas(found, sounder, groups, gains[..., 0], crossed, slack)
    return found
