# SPDX-License-Identifier: GPL-3.0-or-later
"""The exact outage of independent links whose powers add."""

import math
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from .._keywords import checked
from ._link import Link
from ._log_density import BEND, LogDensity, sum_of
from ._power_law import power_law
from ._quadrature import Rows, joined, log_integral
from ._scenario import Scenario, total_db
from ._values import LN_PER_DB, Floats, number

_TOLERANCE = 1e-5  # of each table; the outage comes out a hundred times closer


def check_max_outage(max_outage: float) -> float:
    return number("max_outage", max_outage, 1e-15, 0.999999)


def _repeated(law: LogDensity, count: int) -> LogDensity:
    """The sum of `count` independent copies, by doubling."""
    if count == 1:
        return law
    half = _repeated(law, count // 2)
    even = sum_of(half, half, _TOLERANCE)
    return sum_of(even, law, _TOLERANCE) if count % 2 else even


@lru_cache(maxsize=32)
def _interference(links: tuple[Link, ...]) -> tuple[LogDensity | None, float]:
    """The law of the sum of the links that vary, and the steady ones' power in dB."""
    varying, steady_db = [], []
    for link, count in Counter(links).items():
        if law := power_law(link, _TOLERANCE):
            varying.append(_repeated(law, count))
        else:
            steady_db += [link.power_db] * count
    while len(varying) > 1:  # in pairs, so that errors pass through few sums
        varying = [*varying[2:], sum_of(varying[0], varying[1], _TOLERANCE)]
    return (varying[0] if varying else None), total_db(steady_db)


def _less(u: Floats, steady: float) -> Floats:
    """ln(e^u - e^steady), and far below any power where that is not positive."""
    return np.asarray(u + np.log(np.maximum(-np.expm1(np.minimum(steady - u, 0)), 1e-300)))


def scenario_outage(scenario: Scenario, gain_db: float = 0) -> float:
    """The outage with the desired power raised by `gain_db`."""
    varying, steady_db = _interference(scenario.interferers)
    if scenario.noise_db is not None:
        steady_db = total_db([steady_db, scenario.noise_db])
    steady = steady_db * LN_PER_DB
    margin_db = gain_db - scenario.protection_db
    law = power_law(scenario.desired, _TOLERANCE)
    if law is None:
        level_db = scenario.desired.power_db + margin_db
        if varying is None:
            return float(level_db < steady_db)
        return float(varying.mirrored().cdf(-_less(np.array(level_db * LN_PER_DB), steady)))
    desired = law.shifted(margin_db * LN_PER_DB)
    if varying is None:
        return float(desired.cdf(np.array(steady))) if steady > -math.inf else 0.0

    def integrand(_: Rows, w: Floats) -> Floats:
        below = desired.cdf(np.logaddexp(w, steady))
        return np.asarray(varying(w) + np.log(np.maximum(below, 1e-300)))

    marks = varying.edges[None], _less(desired.edges, steady), steady + BEND
    edges = joined(varying.edges[0], varying.edges[-1], *marks)
    found = math.exp(log_integral(integrand, edges)[0]) / varying.total
    return min(found, 1.0) if found > 1e-290 else 0.0


@checked
def outage(
    desired: Link,
    interferers: Iterable[Link],
    protection_db: float,
    *,
    noise_db: float | None = None,
) -> float:
    """P(desired power < protection x (the sum of the interferers' powers + noise)).

    The links are independent. Outages under 1e-18 lose their relative accuracy, and may read 0.
    """
    scenario = Scenario.checked(desired, interferers, protection_db, noise_db)
    scenario.warn_if_unopposed()
    return scenario_outage(scenario)


@checked
def cir_db(desired: Link, interferers: Iterable[Link]) -> float:
    """The desired link's linear mean power over the sum of the interferers', in dB."""
    return Scenario.checked(desired, interferers, 0).cir_db


@checked
def required_cir_db(
    desired: Link,
    interferers: Iterable[Link],
    protection_db: float,
    max_outage: float,
    *,
    noise_db: float | None = None,
) -> float:
    """The CIR at which the outage is `max_outage`. Only the desired link's power moves."""
    from scipy import optimize  # slow to import

    scenario = Scenario.checked(desired, interferers, protection_db, noise_db)
    scenario.require_interferers()
    target = check_max_outage(max_outage)

    def excess(gain_db: float) -> float:
        return math.log(max(scenario_outage(scenario, gain_db), 1e-30) / target)

    reach_db = 4000  # more than any allowed powers and spreads can need
    return scenario.cir_db + float(optimize.brentq(excess, -reach_db, reach_db, xtol=1e-8))
