# SPDX-License-Identifier: GPL-3.0-or-later
"""Telling shadowing from fast fading, by the spectrum of the logarithm of the power.

There the two add. Shadowing with correlation exp(-|t| / tau) has the density
2 sigma^2 tau / (1 + (2 pi f tau)^2), and fast fading is nearly flat far below the Doppler shift.
The fit maximises Whittle's likelihood, and its errors come from the Fisher information.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import fft, optimize

from .estimate import Array, Estimate

DB_PER_LN = 10 / math.log(10)
_FLAT_PART = 0.2  # of the band's half width
_CORNERS = 10  # the second fit reaches this far past 1 / (2 pi tau)
_LIKELIHOOD_GAIN = 10  # that shadowing must bring; chance gives it less than once in 10^4
LEAST_SHARE = 0.06  # of the variance: the long memory of Jakes's spectrum mimics up to this much
_FEWEST_BINS = 16


@dataclass(frozen=True)
class Split:
    """With no shadowing found, `sigma_db` is 0 and `time_s` is None."""

    sigma_db: Estimate
    time_s: Estimate | None
    mean_db: Estimate  # of the power in dB
    fast_variance: Estimate  # of ln(power), less the shadowing; the error is of that step alone
    variance: float  # of ln(power)

    def without_shadowing(self) -> "Split":
        return Split(Estimate(0, 0), None, self.mean_db, Estimate(self.variance, 0), self.variance)


def _density(logs: Array, hz: Array) -> tuple[Array, Array]:
    """From ln(variance, tau, floor): the density, and its logarithm's derivatives by the three."""
    variance, tau, floor = np.exp(logs)
    bend = (2 * np.pi * hz * tau) ** 2
    slow = 2 * variance * tau / (1 + bend)
    parts = np.array([slow, slow * (1 - bend) / (1 + bend), np.full_like(hz, floor)])
    return slow + floor, parts / (slow + floor)


def _fitted(
    hz: Array, seen: Array, start: Array, bounds: list[tuple[float, float]]
) -> tuple[Array, float]:
    def cost(logs: Array) -> tuple[float, Array]:
        density, slopes = _density(logs, hz)
        return float(np.sum(np.log(density) + seen / density)), slopes @ (1 - seen / density)

    best = optimize.minimize(cost, start, jac=True, bounds=bounds, options={"ftol": 1e-12})
    return best.x, float(best.fun)


def split_shadowing(power: Array, samp_rate: float, half_width_hz: float) -> Split:
    level = np.log(np.maximum(power, 1e-12 * power.mean()))
    count = fft.next_fast_len(len(level), real=True)
    duration_s = len(level) / samp_rate
    all_hz = fft.rfftfreq(count, 1 / samp_rate)[1:]
    periodogram = np.abs(fft.rfft(level - level.mean(), count)[1:]) ** 2 / (len(level) * samp_rate)
    periodogram += 1e-20 * duration_s
    used = max(_FEWEST_BINS, int(np.searchsorted(all_hz, _FLAT_PART * half_width_hz)))
    hz, seen = all_hz[:used], periodogram[:used]

    def mean_db(density_at_0: float) -> Estimate:
        return Estimate(DB_PER_LN * level.mean(), DB_PER_LN * math.sqrt(density_at_0 / duration_s))

    times = (-math.log(hz[-1]), math.log(duration_s))
    floor = math.log(seen[used // 2 :].mean())
    bounds = [(-50.0, 6.0), times, (floor - 15, floor + 2)]
    variance = math.log(2 * hz[0] * seen.sum())
    fits = [
        _fitted(hz, seen, np.array([variance, time, floor]), bounds)
        for time in np.linspace(*times, 5)[1:4]
    ]
    logs, cost = min(fits, key=lambda fit: fit[1])
    gain = used * (math.log(seen.mean()) + 1) - cost
    weak = gain < _LIKELIHOOD_GAIN or math.exp(logs[0]) < LEAST_SHARE * level.var()
    # At the shortest time allowed, the slope may be the fast fading's own.
    if weak or logs[1] < times[0] + 0.01:
        # What is at the lowest frequencies, found or not, moves the mean.
        at_0 = max(seen.mean(), seen[:_FEWEST_BINS].mean())
        return Split(Estimate(0, 0), None, mean_db(at_0), Estimate(level.var(), 0), level.var())

    # Again, near the corner only, where the shape of the floor matters little.
    reach_hz = _CORNERS / (2 * np.pi * math.exp(logs[1]))
    near = max(_FEWEST_BINS, int(np.searchsorted(hz, reach_hz)))
    logs, _ = _fitted(hz[:near], seen[:near], logs, [*bounds[:2], (logs[2], logs[2])])
    slopes = _density(logs, hz[:near])[1][:2]
    errors = np.sqrt(np.diag(np.linalg.pinv(slopes @ slopes.T)) * count / len(level))
    sigma_db, time_s = DB_PER_LN * math.exp(logs[0] / 2), math.exp(logs[1])
    # The shadowing's tail under the fast fading is extrapolated: trust it to a quarter.
    above = all_hz[used : np.searchsorted(all_hz, 1.6 * half_width_hz)]
    tail = 2 * hz[0] * np.sum(_density(logs, above)[0] - math.exp(logs[2]))
    fast = 2 * hz[0] * (periodogram[used:].sum() + used * math.exp(logs[2])) - tail
    return Split(
        Estimate(sigma_db, sigma_db * errors[0] / 2),
        Estimate(time_s, time_s * errors[1]),
        mean_db(_density(logs, np.zeros(1))[0][0]),
        Estimate(max(fast, tail / 4), tail / 4),
        level.var(),
    )
