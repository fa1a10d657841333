# SPDX-License-Identifier: GPL-3.0-or-later
"""The ratio at which a falling outage meets its target."""

import math
from collections.abc import Callable
from functools import cache

from ._values import number


def check_max_outage(max_outage: float) -> float:
    return number("max_outage", max_outage, 1e-15, 0.999999)


def crossing_db(
    outage_at: Callable[[float], float],
    target: float,
    name: str,
    start_db: float,
    reach_db: float = 2560,  # more than any allowed powers and spreads can need
    tolerance_db: float = 1e-8,
) -> float:
    """`name` is the ratio's, for the error when the outage never crosses the target."""
    from scipy import optimize  # slow to import

    @cache
    def excess(ratio_db: float) -> float:
        return math.log(max(outage_at(ratio_db), 1e-30) / target)

    too_high = excess(start_db) > 0
    near_db, step_db = start_db, 10.0
    while step_db <= reach_db:
        far_db = start_db + (step_db if too_high else -step_db)
        if (excess(far_db) > 0) != too_high:
            return float(optimize.brentq(excess, near_db, far_db, xtol=tolerance_db))
        near_db, step_db = far_db, 2 * step_db
    bound = f"{outage_at(near_db):.3g}"
    if too_high:
        raise ValueError(
            f"max_outage is {target:g}; no {name} meets it, since the outage stays above {bound}"
        )
    raise ValueError(
        f"max_outage is {target:g}; any {name} meets it, since the outage is at most {bound}"
    )
