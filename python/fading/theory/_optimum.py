# SPDX-License-Identifier: GPL-3.0-or-later
"""The exact outage of optimum combining among Rayleigh interferers."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np
from scipy import special

from ._interference import NoExactFormError, states
from ._link import Link, is_rayleigh
from ._log_density import BEND
from ._maximal_ratio import maximal_ratio_outage
from ._power_law import shadow_of
from ._quadrature import Rows, joined, log_integral
from ._scenario import Scenario
from ._values import LN_PER_DB, Floats


def _chance_to_win(link: Link, level: Floats) -> Floats:
    """That this interferer alone passes a Rayleigh link of each ln(mean power), at one antenna."""
    lead = link.power_db * LN_PER_DB - level
    if (shadow := shadow_of(link)) is None:
        return np.asarray(link.activity * special.expit(lead))
    found = log_integral(
        lambda row, v: shadow.log_density(v) - np.logaddexp(0, -lead[row] - v),
        joined(shadow.marks[0], shadow.marks[-1], BEND - lead[:, None], shadow.marks),
    )
    return np.asarray(link.activity * np.minimum(np.exp(found), 1))


def _rayleigh(scenario: Scenario, level: Floats) -> Floats:
    """The outage at each ln(mean desired power over the protection ratio).

    It is the chance that a count reaches the number of branches. The count is a Poisson variable of
    mean noise / level, plus 1 for each interferer that would win alone.
    """
    noise = -math.inf if scenario.noise_db is None else scenario.noise_db * LN_PER_DB
    mean = np.exp(np.minimum(noise - level, 30))
    counts = np.array(
        [np.exp(-mean) * mean**n / math.factorial(n) for n in range(scenario.branches)]
    )
    reached: Floats = special.gammainc(scenario.branches, mean)
    for link, copies in Counter(scenario.interferers).items():
        wins = _chance_to_win(link, level)
        for _ in range(copies):
            moved = counts * wins
            reached += moved[-1]
            counts -= moved
            counts[1:] += moved[:-1]
    return reached


def _shadowed_rayleigh(scenario: Scenario) -> float:
    level = (scenario.desired.power_db - scenario.protection_db) * LN_PER_DB
    if (shadow := shadow_of(scenario.desired)) is None:
        return float(_rayleigh(scenario, np.array([level]))[0])

    def integrand(_: Rows, v: Floats) -> Floats:
        given = _rayleigh(scenario, level + v.ravel()).reshape(v.shape)
        return np.asarray(shadow.log_density(v) + np.log(np.maximum(given, 1e-300)))

    edges = np.union1d(shadow.marks, np.arange(shadow.marks[0], shadow.marks[-1], 1.5))
    return math.exp(log_integral(integrand, edges[None])[0])


def optimum_outage(scenario: Scenario) -> float:
    others = tuple(link for link in scenario.interferers if link.activity)
    if not others:
        return maximal_ratio_outage(scenario)
    if scenario.nulls_all():
        return 0.0
    if not all(map(is_rayleigh, others)):
        raise NoExactFormError("optimum combining among Rician or Nakagami interferers")
    if is_rayleigh(scenario.desired):
        return _shadowed_rayleigh(scenario)
    if scenario.noise_db is not None or len(set(others)) > 1 or shadow_of(others[0]):
        raise NoExactFormError(
            "optimum combining of a Rician or Nakagami link with noise, "
            "or among unequal or shadowed interferers"
        )
    # By Wishart's law the ratio is that of maximal-ratio weights with branches - 1 of them gone.
    return math.fsum(
        chance * maximal_ratio_outage(replace(scenario, interferers=on[scenario.branches - 1 :]))
        for on, chance in states(others)
    )
