# SPDX-License-Identifier: GPL-3.0-or-later
"""Bit error rates in flat Rician fading of unit mean power."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .._keywords import checked
from .._warnings import warn
from ._values import Floats, like_input, number, numbers, warn_if_no_scatter, whole

_MAX_BRANCHES = 1024


def _noise(ebn0_db: ArrayLike) -> Floats:
    """N0 / Eb, held between 1e-100 and 1e100."""
    return 10 ** (-np.clip(numbers("ebn0_db", ebn0_db, -math.inf, math.inf), -1000, 1000) / 10)


def _shares(k_factor: float) -> tuple[float, float]:
    """The powers of the scatter and of the line of sight."""
    scatter = 1 / (1 + number("k_factor", k_factor, 0, math.inf))
    return scatter, 1 - scatter


@checked
def dpsk_ber(ebn0_db: ArrayLike, *, doppler_per_symbol: float = 0, k_factor: float = 0) -> Any:
    """Binary DPSK with differential detection, Jakes's spectrum and an unshifted line of sight.

    `k_factor=inf` is noise alone, and `ebn0_db=inf` the floor that the Doppler sets.
    At K = 0 this is eq. 13 of Hoeher and Steingass (2000).
    """
    noise = _noise(ebn0_db)
    scatter, direct = _shares(k_factor)
    rho = special.j0(2 * math.pi * number("doppler_per_symbol", doppler_per_symbol, 0, 1e6))
    warn_if_no_scatter("doppler_per_symbol", doppler_per_symbol, k_factor)
    if scatter and doppler_per_symbol > 1:
        warn(
            f"doppler_per_symbol is {float(doppler_per_symbol):g} cycles in each symbol; "
            "if that is in Hz, divide it by the symbol rate"
        )
    total = scatter + noise
    return like_input((scatter * (1 - rho) + noise) / (2 * total) * np.exp(-direct / total))


@checked
def bpsk_ber(ebn0_db: ArrayLike, *, k_factor: float = 0, branches: int = 1) -> Any:
    """Coherent BPSK, with maximal-ratio combining of independent branches of `ebn0_db` each."""
    noise = _noise(ebn0_db)
    scatter, direct = _shares(k_factor)
    count = whole("branches", branches, 1, _MAX_BRANCHES)
    # Craig's form: the mean over theta in (0, pi/2) of half the SNR's moment generating function
    # at -1/sin^2(theta). With cot(theta) = e^t the trapezoid rule converges at any SNR.
    step = 0.125
    total = np.zeros_like(noise)
    for t in np.arange(-36, 36, step):
        level = noise / (1 + math.exp(2 * t))
        branch = level / (level + scatter) * np.exp(-direct / (level + scatter))
        total += branch**count / (2 * math.cosh(t))
    return like_input(total * step / math.pi)
