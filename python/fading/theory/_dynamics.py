# SPDX-License-Identifier: GPL-3.0-or-later
"""How the gain moves in time, for scatter with Jakes's spectrum."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .._keywords import checked
from .._warnings import warn
from ._distributions import link_cdf, relative_power
from ._link import Link
from ._power_law import STEADY_K, log_rice, shadow_average, shadow_of
from ._values import like_input, number, numbers, warn_if_no_scatter

_MAX_HZ = 1e12
_MAX_LAG_S = 1e12


@checked
def autocorrelation(
    lag_s: ArrayLike, doppler_hz: float, *, k_factor: float = 0, los_doppler_hz: float = 0
) -> Any:
    """E[g(t + lag) g*(t)] of a unit-power gain: (J0(2 pi fd lag) + K e^(j 2 pi f lag)) / (1 + K).

    The result is complex if `los_doppler_hz` is not 0, and real otherwise.
    """
    turn = 2 * np.pi * numbers("lag_s", lag_s, -_MAX_LAG_S, _MAX_LAG_S)
    scatter = special.j0(turn * number("doppler_hz", doppler_hz, 0, _MAX_HZ))
    share = 1 / (1 + number("k_factor", k_factor, 0, math.inf))
    shift = number("los_doppler_hz", los_doppler_hz, -_MAX_HZ, _MAX_HZ)
    warn_if_no_scatter("doppler_hz", doppler_hz, k_factor)
    if shift and k_factor == 0:
        warn("los_doppler_hz has no effect with k_factor 0: there is no line of sight to shift")
    direct = np.exp(1j * turn * shift) if shift else 1.0
    return like_input(share * scatter + (1 - share) * direct)


@checked
def level_crossing_rate(
    power: ArrayLike,
    doppler_hz: float,
    *,
    k_factor: float = 0,
    shadow_sigma_db: float = 0,
    power_db: float = 0,
) -> Any:
    """Downward crossings per second of the linear level `power`.

    The line of sight has no Doppler shift, and the shadowing is too slow to add crossings.
    """
    link = Link(power_db, k_factor, shadow_sigma_db)
    level = relative_power(power, link)
    speed = math.sqrt(2 * math.pi) * number("doppler_hz", doppler_hz, 0, _MAX_HZ)
    k = link.k_factor
    warn_if_no_scatter("doppler_hz", doppler_hz, k)
    if k > STEADY_K:
        return like_input(np.zeros_like(level))
    # Rice: sqrt(2 pi) fd r exp(-K - r^2) I0(2 r sqrt(K)), with r^2 = (1 + K) level.
    u = np.log(np.maximum(level.ravel(), 1e-300)) + math.log1p(k)
    log_rate = shadow_average(lambda x: log_rice(x, math.sqrt(k)) - x / 2, u, k, shadow_of(link))
    return like_input(np.where(level > 0, speed * np.exp(log_rate).reshape(level.shape), 0))


@checked
def fade_duration(
    power: ArrayLike,
    doppler_hz: float,
    *,
    k_factor: float = 0,
    shadow_sigma_db: float = 0,
    power_db: float = 0,
) -> Any:
    """Mean seconds of one stay under the linear level `power`: the CDF over the crossing rate."""
    rate = level_crossing_rate(
        power, doppler_hz, k_factor=k_factor, shadow_sigma_db=shadow_sigma_db, power_db=power_db
    )
    below = link_cdf(power, Link(power_db, k_factor, shadow_sigma_db))
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return like_input(np.where(below > 0, below / rate, 0))
