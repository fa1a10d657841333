# SPDX-License-Identifier: GPL-3.0-or-later
"""P(received power <= power) for each fading model. `power` is linear, and may be an array."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .._keywords import checked
from ._link import Link
from ._power_law import STEADY_K, power_law, shadow_of
from ._quadrature import gauss_legendre
from ._values import Floats, like_input, numbers

_TOLERANCE = 1e-8
_NODES, _WEIGHTS = gauss_legendre(32)


def relative_power(power: ArrayLike, link: Link) -> Floats:
    """`power` over the link's own, held finite."""
    return np.asarray(
        np.minimum(numbers("power", power, 0, math.inf), 1e200) / 10 ** (link.power_db / 10)
    )


def _rice(power: Floats, k_factor: float) -> Floats:
    """Integrates the amplitude's density over the nearer tail, so that small values stay exact."""
    direct = math.sqrt(k_factor)
    r = np.minimum(np.sqrt(power * (1 + k_factor)), direct + 10)
    gap = np.abs(r - direct)
    reach = np.sqrt(gap**2 + 40) - gap  # over which the density falls by e^40
    lower = r < direct + 1
    width = np.where(lower, np.maximum(np.minimum(r, direct) - reach, 0) - r, reach)
    tail = np.zeros_like(r)
    for node, weight in zip(_NODES, _WEIGHTS, strict=True):
        x = r + width * node
        tail += weight * 2 * x * np.exp(-((x - direct) ** 2)) * special.i0e(2 * x * direct)
    tail *= np.abs(width)
    return np.where(lower, tail, 1 - tail)


def link_cdf(power: ArrayLike, link: Link) -> Any:
    relative = relative_power(power, link)
    if shadow_of(link) is None and link.k_factor <= STEADY_K:
        return like_input(_rice(relative, link.k_factor))
    law = power_law(link, _TOLERANCE)
    if law is None:
        return like_input(np.where(relative >= 1, 1.0, 0.0))
    with np.errstate(divide="ignore"):
        return like_input(law.cdf(np.log(np.asarray(power, dtype=np.float64))))


@checked
def rayleigh_cdf(power: ArrayLike, *, power_db: float = 0) -> Any:
    """Rayleigh fading of mean power `power_db`."""
    return like_input(-np.expm1(-relative_power(power, Link(power_db))))


@checked
def rice_cdf(power: ArrayLike, k_factor: float, *, power_db: float = 0) -> Any:
    """Rician fading of mean power `power_db`."""
    return link_cdf(power, Link(power_db, k_factor))


@checked
def shadowed_rice_cdf(
    power: ArrayLike, k_factor: float, shadow_sigma_db: float, *, power_db: float = 0
) -> Any:
    """Rician fading whose local mean is log-normal with median `power_db` (Suzuki's at K = 0)."""
    return link_cdf(power, Link(power_db, k_factor, shadow_sigma_db))


@checked
def loo_cdf(
    power: ArrayLike, k_factor: float, shadow_sigma_db: float, *, power_db: float = 0
) -> Any:
    """Loo's model: constant scatter power and a log-normal line of sight. See `Link`."""
    model = "loo" if shadow_sigma_db else "lognormal"  # the same at 0, which is no slip here
    return link_cdf(power, Link(power_db, k_factor, shadow_sigma_db, shadowing=model))


@checked
def abdi_cdf(power: ArrayLike, k_factor: float, nakagami_m: float, *, power_db: float = 0) -> Any:
    """Abdi's model: constant scatter power and a Nakagami line of sight. See `Link`."""
    return link_cdf(power, Link(power_db, k_factor, shadowing="abdi", nakagami_m=nakagami_m))
