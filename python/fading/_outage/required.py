# SPDX-License-Identifier: GPL-3.0-or-later
"""The CIR or SNR that an outage needs, by simulation."""

from collections.abc import Callable

import numpy as np

from ..theory._scenario import Scenario
from ..theory._search import check_max_outage, crossing_db
from .estimate import OutageEstimate
from .runs import Options, estimates

_ROUGH_TRIALS = 1 << 15
_REACH_DB = 320.0
_FIRST_STEP_DB = 0.05
_STEPS = 7  # each three times the last, so up to 36 dB


def _crossings_db(ratios_db: list[float], outages: list[float], target: float) -> list[float]:
    """Where straight lines between the logarithms of the outages fall through the target."""
    excess = np.log(np.maximum(outages, 1e-300) / target)
    return [
        float(np.interp(0, [excess[i + 1], excess[i]], [ratios_db[i + 1], ratios_db[i]]))
        for i in np.flatnonzero((excess[:-1] > 0) & (excess[1:] <= 0)).tolist()
    ]


def simulated_required_db(
    at: Callable[[float], Scenario], max_outage: float, name: str, options: Options
) -> tuple[float, float, float]:
    """The ratio, and the ends of its interval: the ratios whose own interval holds the target.

    Short runs find the place. Full ones then step out to each side until they exclude the target.
    """
    target = check_max_outage(max_outage)

    def run(ratio_db: float, how: Options) -> OutageEstimate:
        (estimate,) = estimates([at(ratio_db)], how)
        return estimate

    rough = Options(
        _ROUGH_TRIALS,
        coherent=options.coherent,
        shadow_correlation=options.shadow_correlation,
        seed=options.seed,
        workers=1,
    )
    middle_db = crossing_db(
        lambda db: run(db, rough).outage, target, name, at(0).protection_db, _REACH_DB, 0.01
    )
    found: dict[float, OutageEstimate] = {}
    for side in (-1, 1):
        for step in range(_STEPS):
            ratio_db = middle_db + side * _FIRST_STEP_DB * 3**step
            found[ratio_db] = run(ratio_db, options)
            low, high = found[ratio_db].interval
            if low > target if side < 0 else high < target:
                break
        else:
            raise ValueError(
                f"max_outage is {target:g}; {found[ratio_db].trials} trials of the method "
                f"{found[ratio_db].method!r} cannot bound the {name} that it needs; add trials"
            )
    ratios_db = sorted(found)
    lows, outages, highs = zip(
        *((found[db].interval[0], found[db].outage, found[db].interval[1]) for db in ratios_db),
        strict=True,
    )
    return (
        float(np.median(_crossings_db(ratios_db, list(outages), target))),
        _crossings_db(ratios_db, list(lows), target)[0],
        _crossings_db(ratios_db, list(highs), target)[-1],
    )
