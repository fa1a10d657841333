# SPDX-License-Identifier: GPL-3.0-or-later
"""The density of a link's ln(power): Rice's or Nakagami's, averaged over the shadowing."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from ._link import Link, altered, fading_m
from ._log_density import LogDensity, paired, tabulate
from ._quadrature import Rows, joined, log_integral
from ._values import LN_PER_DB, Floats

# Beyond these the power moves by under 1e-4 dB, and is taken as steady.
STEADY_K = 1e10
_STEADY_SIGMA_DB = 1e-4

_OFFSETS = np.arange(-8.0, 8.5)
_DEEP = np.array([-60, -48, -36, -26, -18, -12, -8, -5, -3, -1.5])


@dataclass(frozen=True)
class Shadow:
    """The law of ln(gain), such as shadowing's, and marks between which it is smooth."""

    log_density: Callable[[Floats], Floats]
    marks: Floats


def marks_about(amplitude: Floats) -> Floats:
    """ln(r^2) at the points that resolve exp(-(r - amplitude)^2), along a new last axis."""
    near = 2 * np.log(np.maximum(amplitude[..., None] + _OFFSETS, 0.7))
    return np.concatenate([np.broadcast_to(_DEEP, (*amplitude.shape, len(_DEEP))), near], axis=-1)


def gamma_law(m: float) -> Shadow:
    """Of unit mean: Abdi's shadowing, and Nakagami's fading."""
    scale = m * math.log(m) - m - math.lgamma(m)
    marks = marks_about(np.array(math.sqrt(m))) - math.log(m)
    tail = marks[0] - np.arange(10, 60 - 60 * m, 10) / m  # for m < 1 it reaches further
    return Shadow(lambda v: scale + m * (v - np.expm1(np.minimum(v, 300))), np.union1d(tail, marks))


def shadow_of(link: Link) -> Shadow | None:
    if link.shadowing != "lognormal" and link.k_factor == 0:
        return None
    if link.shadowing == "abdi" and link.nakagami_m is not None:
        return gamma_law(link.nakagami_m)
    if link.shadow_sigma_db < _STEADY_SIGMA_DB:
        return None
    sigma = link.shadow_sigma_db * LN_PER_DB
    scale = -math.log(sigma * math.sqrt(2 * math.pi))
    return Shadow(lambda v: scale - (v / sigma) ** 2 / 2, sigma * np.linspace(-12, 12, 19))


def _log_bessel(z: Floats, order: int) -> Floats:
    """ln(e^-z I(z) / (z/2)^order). SciPy's ive is slow, and gives up at large z."""
    if not order:
        return np.asarray(np.log(special.i0e(z)))
    result = np.empty_like(z)
    small = z < 8
    x = z[small] ** 2 / 4
    series = np.ones_like(x)
    for k in range(18, 0, -1):
        series = 1 + series * x / (k * (k + order))
    result[small] = np.log(series) - z[small] - math.lgamma(order + 1)
    x = z[~small]
    before, now = special.i0e(x), special.i1e(x)
    for k in range(1, order):
        before, now = now, before - 2 * k / x * now
    result[~small] = np.log(now) - order * np.log(x / 2)
    return result


def log_rice(u: Floats, direct: Floats | float, branches: int = 1) -> Floats:
    """ln density of u = ln(power), for unit scatter power and a line of sight of that amplitude.

    With `branches`, the power is a sum, and `direct` squared is that of all the lines of sight.
    """
    r = np.exp(u / 2)
    return np.asarray(branches * u - (r - direct) ** 2 + _log_bessel(2 * r * direct, branches - 1))


def _scaled_average(fading: Shadow, u: Floats, shadow: Shadow | None) -> Floats:
    """ln of the mean of exp(fading.log_density(u - ln gain))."""
    if shadow is None:
        return fading.log_density(u)
    return log_integral(
        lambda row, v: shadow.log_density(v) + fading.log_density(u[row] - v),
        joined(shadow.marks[0], shadow.marks[-1], u[:, None] - fading.marks, shadow.marks),
    )


def shadow_average(
    log_function: Callable[[Floats], Floats], u: Floats, k_factor: float, shadow: Shadow | None
) -> Floats:
    """ln of the mean of exp(log_function(u - ln gain)), for a function shaped as `log_rice`."""
    marks = marks_about(np.array(math.sqrt(k_factor)))
    return _scaled_average(Shadow(log_function, marks), u, shadow)


def _line_of_sight_average(u: Floats, k_factor: float, shadow: Shadow, branches: int) -> Floats:
    """Over t = ln(line of sight's power) - u, so that no two large amplitudes are subtracted."""
    r, level = np.exp(u / 2), u - math.log(k_factor)

    def integrand(row: Rows, t: Floats) -> Floats:
        bessel = _log_bessel(2 * np.exp(u[row] + t / 2), branches - 1)
        rice = branches * u[row] - (r[row] * np.expm1(t / 2)) ** 2 + bessel
        return np.asarray(shadow.log_density(level[row] + t) + rice)

    near = 2 * np.log1p(np.maximum(_OFFSETS, 0.7 - r[:, None]) / r[:, None])
    marks = shadow.marks - level[:, None]
    edges = joined(marks[:, :1], marks[:, -1:], marks, near, _DEEP - u[:, None])
    return log_integral(integrand, edges)


@lru_cache(maxsize=256)
def _unit_law(link: Link, tolerance: float, branches: int) -> LogDensity | None:
    """Of the mean of the branches' powers."""
    shadow, k = shadow_of(link), link.k_factor
    if k > STEADY_K:
        return tabulate(shadow.log_density, shadow.marks, tolerance) if shadow else None
    direct = math.sqrt(branches * k)
    if m := fading_m(link):
        fading, unit = gamma_law(branches * m), 0.0
    else:
        marks = np.unique(marks_about(np.array(math.sqrt(branches * k + branches - 1))))
        fading = Shadow(lambda x: log_rice(x, direct, branches), marks)
        unit = math.log1p(k) + math.log(branches)
    fast, gain = paired(fading.marks, shadow.marks if shadow else np.zeros(2))
    if shadow and link.shadowing != "lognormal":
        amplitudes = (
            direct * np.exp(gain / 2) + np.linspace(-8, 8, len(gain)) + math.sqrt(branches - 1)
        )
        marks = np.union1d(_DEEP, 2 * np.log(np.maximum(amplitudes, 0.7)))
        table = tabulate(
            lambda u: _line_of_sight_average(u, branches * k, shadow, branches), marks, tolerance
        )
    else:
        table = tabulate(lambda u: _scaled_average(fading, u, shadow), fast + gain, tolerance)
    return table.shifted(-unit)


def power_law(link: Link, tolerance: float, branches: int = 1) -> LogDensity | None:
    """The distribution of the link's ln(power) while it is on, or None if that is constant.

    With `branches`, the power is the sum over so many antennas.
    """
    law = _unit_law(altered(link, power_db=0, activity=1), tolerance, branches)
    return law.shifted(link.power_db * LN_PER_DB + math.log(branches)) if law else None
