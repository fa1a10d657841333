# SPDX-License-Identifier: GPL-3.0-or-later
"""Settings of a simulation that its scenario gives nothing to act on."""

import numpy as np

from .._warnings import warn
from ..theory._link import fading_m
from ..theory._power_law import shadow_of
from ..theory._scenario import Scenario
from .experiment import correlation_matrix
from .runs import Options


def warn_of_idle_options(scenario: Scenario, options: Options) -> None:
    """Once for a whole curve: its points differ only in the desired power."""
    scenario.warn_if_idle(bool(options.coherent))
    if options.coherent and len(scenario.interferers) < 2:
        warn("coherent has no effect: it takes two interferers or more to add amplitudes")
    if _correlates_nothing(scenario, options):
        warn(
            "shadow_correlation has no effect: no two of the links that it correlates "
            "are both shadowed"
        )
    refused = scenario.branches > 1 or fading_m(scenario.desired)
    if options.method == "rice_factor" and scenario.desired.k_factor == 0 and not refused:
        idle = "method 'rice_factor' has" if options.beta is None else "beta and its method have"
        warn(f"{idle} no effect: the desired link has k_factor 0; method 'tilted' suits any link")


def _correlates_nothing(scenario: Scenario, options: Options) -> bool:
    links = [scenario.desired, *scenario.interferers]
    pairs = np.triu(correlation_matrix(options.shadow_correlation, len(links)), 1)
    shadowed = np.array([shadow_of(link) is not None for link in links])
    return bool(pairs.any() and not pairs[np.ix_(shadowed, shadowed)].any())
