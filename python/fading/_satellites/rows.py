# SPDX-License-Identifier: GPL-3.0-or-later
"""Finding a pass, and sampling it closely enough for straight lines."""

import math
from dataclasses import dataclass

import numpy as np

from .._warnings import warn
from .orbit import DAY_S, Floats, Sky

LIGHT_M_S = 299_792_458.0
SEARCH_DAYS = 7
MAX_ROWS = 500_000  # whose table is still small enough to read

_LONGEST_STEP_S = 8.0
_DELAY_ERROR_S = 1e-9


@dataclass(frozen=True)
class Rows:
    times_s: Floats
    ranges_m: Floats
    rates_m_s: Floats
    elevations_deg: Floats


def find_pass(
    sky: Sky, satellite: str, least_deg: float, duration_s: float | None, whole: bool
) -> tuple[int, float]:
    """The second at which the first pass begins, and its length.

    With `whole`, one that is under way at second 0 is passed over, unless it has no end.
    """
    end = (whole and sky.first_second(least_deg, 0, DAY_S, above=False)) or 0
    rise = end
    while end <= rise + 1:  # a pass of a single second has no length
        found = sky.first_second(least_deg, end, SEARCH_DAYS * DAY_S, above=True)
        if found is None:
            highest = sky.ranges_and_elevations(np.arange(0.0, SEARCH_DAYS * DAY_S, 30))[1].max()
            raise ValueError(
                f"{satellite} does not rise above {least_deg:g} degrees (min_elevation_deg) at "
                f"this place in the {SEARCH_DAYS} days from the start, but only to about "
                f"{round(highest)}. Latitudes count north, and longitudes east"
            )
        rise = found
        last = rise + (DAY_S if duration_s is None else math.ceil(duration_s))
        setting = sky.first_second(least_deg, rise, last, above=False)
        if setting is None:
            if duration_s is None:
                raise ValueError(
                    f"{satellite} stays above {least_deg:g} degrees for over a day, as a "
                    "geostationary satellite does; give a duration_s"
                )
            return rise, duration_s
        end = setting
    if duration_s is not None:
        warn(f"duration_s is {duration_s:g}, but {satellite} sets after {end - 1 - rise} s")
    return rise, end - 1 - rise


def sample(sky: Sky, rise_s: float, duration_s: float, longest_step_s: float) -> Rows:
    """Evenly spaced rows, between which a straight line follows the delay to a nanosecond."""
    step_s = 2.0 ** math.floor(math.log2(min(_LONGEST_STEP_S, longest_step_s)))
    while (count := math.ceil(duration_s / step_s)) < MAX_ROWS:
        times_s = np.arange(-2, count + 3) * duration_s / count
        ranges_m, elevations_deg = sky.ranges_and_elevations(rise_s + times_s)
        if np.abs(np.diff(ranges_m, 2)).max() / 8 <= _DELAY_ERROR_S * LIGHT_M_S:
            # The phase is the trapezoid sum of the shifts. That returns the range, to the fourth
            # order in the step h, if they follow r' - h^2 r''' / 12. SGP4's own velocity is not
            # quite the slope of its position.
            slopes = (ranges_m[2:] - ranges_m[:-2]) * count / (2 * duration_s)
            rates_m_s = slopes[1:-1] - np.diff(slopes, 2) / 4
            return Rows(times_s[2:-2], ranges_m[2:-2], rates_m_s, elevations_deg[2:-2])
        step_s /= 2
    raise ValueError(
        f"{duration_s:g} s in steps of {step_s:g} s is too many rows; the limit is {MAX_ROWS}. "
        "Give a shorter duration_s" + ", or a longer shadow_time_s" * (2 * step_s > longest_step_s)
    )
