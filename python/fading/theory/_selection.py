# SPDX-License-Identifier: GPL-3.0-or-later
"""The exact outage of selection: given all that the antennas share, one antenna's to a power."""

import math
from dataclasses import replace

import numpy as np

from ._interference import TOLERANCE, NoExactFormError, interference, less, state_count, states
from ._link import altered
from ._log_density import BEND, LogDensity, paired
from ._maximal_ratio import maximal_ratio_outage
from ._power_law import STEADY_K, log_rice, marks_about, power_law, shadow_of
from ._quadrature import Rows, joined, log_integral
from ._scenario import Scenario
from ._values import LN_PER_DB, Floats

_MAX_STATES = 16
_FAR = 200.0  # in ln(power): beyond any shadowing, and safe to square


class _Limit:
    """The interference and noise that the desired power must pass, in the unit of `scale`."""

    def __init__(self, varying: LogDensity | None, steady: float, scale: float) -> None:
        self._tail = varying.log_tail.shifted(-scale) if varying else None
        self._steady = steady - scale
        self.marks = np.array([self._steady])
        if self._tail:
            edges = self._tail.edges
            bend = np.clip(self._steady + BEND, edges[0], edges[-1])
            self.marks = np.logaddexp(np.union1d(edges, bend), self._steady)

    def log_above(self, u: Floats) -> Floats:
        """ln P(limit > e^u), up to the last mark."""
        return self._tail(less(u, self._steady)) if self._tail else np.zeros_like(u)


def _scaled(fading: LogDensity, limit: _Limit, v: Floats) -> Floats:
    """ln of one antenna's outage, with the desired power times each e^v."""
    high = np.clip(limit.marks[-1] - v[:, None], fading.edges[0], fading.edges[-1])
    edges = joined(fading.edges[0], high, limit.marks - v[:, None], fading.edges)
    return log_integral(lambda row, x: fading(x) + limit.log_above(x + v[row]), edges)


def _rician(direct: Floats, limit: _Limit) -> Floats:
    """The same for unit scatter power, with a line of sight of each amplitude."""
    marks = marks_about(direct)
    high = np.clip(limit.marks[-1], marks[:, :1], marks[:, -1:])
    edges = joined(marks[:, :1], high, marks, limit.marks)
    return log_integral(lambda row, u: log_rice(u, direct[row]) + limit.log_above(u), edges)


def _always_on(scenario: Scenario) -> float:
    desired, branches = scenario.desired, scenario.branches
    against = interference(scenario.interferers)
    shadow, k = shadow_of(desired), desired.k_factor
    steady = float(against.with_noise(scenario.noise_db)[0])
    if shadow is None:
        return maximal_ratio_outage(replace(scenario, branches=1)) ** branches
    if against.varying is None and (k > STEADY_K or steady == -math.inf):
        return maximal_ratio_outage(replace(scenario, branches=1))  # the antennas are all alike
    scale = (desired.power_db - scenario.protection_db) * LN_PER_DB
    rician = desired.shadowing != "lognormal" and k <= STEADY_K
    limit = _Limit(against.varying, steady, scale - math.log1p(k) if rician else scale)
    fading = None
    if rician:
        own, offsets = paired(np.clip(limit.marks, -_FAR, _FAR), np.array([-8.0, 8.0]))
        near = 2 * np.log(np.maximum(np.exp(own / 2) + offsets, 0.7))
        marks = np.union1d(near, BEND[:6]) - math.log(k)
    elif k > STEADY_K:
        marks = np.union1d(limit.marks, (limit.marks[1:] + limit.marks[:-1]) / 2)
    else:
        fading = power_law(altered(desired, power_db=0, shadow_sigma_db=0), TOLERANCE)
        assert fading
        marks = np.add(*paired(limit.marks, -fading.edges[::-1]))

    def integrand(_: Rows, v: Floats) -> Floats:
        if rician:
            one = _rician(np.sqrt(k * np.exp(np.minimum(v.ravel(), _FAR))), limit)
        elif fading:
            one = _scaled(fading, limit, v.ravel())
        else:
            one = np.where(v <= limit.marks[-1], limit.log_above(v), -np.inf)
        return np.asarray(shadow.log_density(v) + branches * np.maximum(one, -1e3).reshape(v.shape))

    edges = np.unique(np.clip(np.append(marks, shadow.marks), shadow.marks[0], shadow.marks[-1]))
    return math.exp(log_integral(integrand, edges[None])[0])


def selection_outage(scenario: Scenario) -> float:
    if any(shadow_of(link) for link in scenario.interferers if link.activity):
        raise NoExactFormError("selection among shadowed interferers")
    if state_count(scenario.interferers) > _MAX_STATES:
        raise NoExactFormError("selection among so many interferers that are on part of the time")
    return math.fsum(
        chance * _always_on(replace(scenario, interferers=on))
        for on, chance in states(scenario.interferers)
    )
