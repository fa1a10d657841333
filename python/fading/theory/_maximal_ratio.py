# SPDX-License-Identifier: GPL-3.0-or-later
"""The exact outage of one antenna, and of maximal-ratio combining.

Behind weights of unit norm the desired power is the sum over the antennas. The noise and a Rayleigh
interferer are what they were at one antenna, and are independent of the weights.
"""

import math

import numpy as np

from ._interference import TOLERANCE, NoExactFormError, interference, less
from ._link import is_rayleigh
from ._log_density import BEND, LogDensity
from ._power_law import power_law
from ._quadrature import Rows, joined, log_integral
from ._scenario import Scenario
from ._values import LN_PER_DB, Floats

_LEVELS_AT_ONCE = 128  # bounds the memory


def _under_both(desired: LogDensity, varying: LogDensity, steady: Floats) -> Floats:
    """P(desired < varying + steady), for each ln(steady power)."""

    def integrand(row: Rows, w: Floats) -> Floats:
        below = desired.cdf(np.logaddexp(w, steady[row]))
        return np.asarray(varying(w) + np.log(np.maximum(below, 1e-300)))

    marks = less(desired.edges, steady[:, None]), steady[:, None] + BEND, varying.edges
    edges = joined(varying.edges[0], varying.edges[-1], *marks)
    return np.asarray(np.exp(log_integral(integrand, edges)) / varying.total)


def maximal_ratio_outage(scenario: Scenario) -> float:
    branches = scenario.branches
    if branches > 1 and not all(is_rayleigh(one) for one in scenario.interferers if one.activity):
        raise NoExactFormError("maximal-ratio combining among Rician or Nakagami interferers")
    against = interference(scenario.interferers)
    steady = against.with_noise(scenario.noise_db)
    margin = -scenario.protection_db * LN_PER_DB
    law = power_law(scenario.desired, TOLERANCE, branches)
    if law is None:
        level = (scenario.desired.power_db - scenario.protection_db) * LN_PER_DB + math.log(
            branches
        )
        quiet = busy = np.where(level < steady - 1e-12, 1.0, 0.0)  # a tie is no outage
        if against.varying:
            busy = against.varying.mirrored().cdf(-less(np.array(level), steady))
    else:
        desired = law.shifted(margin)
        quiet = busy = desired.cdf(steady)
        if against.varying:
            pieces = np.array_split(steady, math.ceil(len(steady) / _LEVELS_AT_ONCE))
            busy = np.hstack([_under_both(desired, against.varying, piece) for piece in pieces])
    return float(against.chances @ (against.share * busy + (1 - against.share) * quiet))
