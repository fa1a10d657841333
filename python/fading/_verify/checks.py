# SPDX-License-Identifier: GPL-3.0-or-later
"""Comparisons with a definition, and the limits that they get."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

Array = NDArray[Any]

#: The chance that a right channel fails anywhere in one report.
FALSE_ALARM = 1e-4
#: The channels' stated accuracy, -60 dB, as an amplitude.
ACCURACY = 1e-3
DELAYS, DOPPLER, AMPLITUDE, ANTENNAS = SECTIONS = (
    "Delay profile",
    "Doppler spectrum",
    "Amplitude law",
    "Antenna correlation",
)


def decibels(power: ArrayLike) -> Array:
    return np.asarray(10 * np.log10(np.maximum(power, 1e-20)))


def parts(values: ArrayLike) -> Array:
    """Real and imaginary, along a new first axis."""
    return np.array([np.real(values), np.imag(values)])


@dataclass(frozen=True)
class Verdict:
    """Of a check's comparisons, the one that is nearest to its limit or farthest beyond."""

    section: str
    quantity: str
    where: str
    unit: str
    defined: float
    measured: float
    low: float
    high: float
    comparisons: int
    #: Its error as a share of the error that is allowed.
    used: float
    passed: bool


@dataclass(frozen=True)
class Check:
    """Measured values beside the defined ones. The arrays broadcast together."""

    section: str
    quantity: str
    where: str
    unit: str
    defined: ArrayLike
    measured: ArrayLike
    #: What the stated accuracy allows.
    slack: ArrayLike = 0.0
    #: The sampling error's standard deviation under the definition.
    sigma: ArrayLike = 0.0
    #: Its third cumulant over six times its variance: Cornish and Fisher's term for a long tail.
    skew: ArrayLike = 0.0
    shown: Callable[[Array], Array] = np.asarray

    def _arrays(self) -> list[Array]:
        given = self.defined, self.measured, self.slack, self.sigma, self.skew
        return [
            each.ravel() for each in np.broadcast_arrays(*(np.asarray(x, float) for x in given))
        ]

    def chances(self) -> int:
        """How many of its comparisons can fail by chance."""
        return int(np.count_nonzero(self._arrays()[3]))

    def judge(self, sigmas: float) -> Verdict:
        defined, measured, slack, sigma, skew = self._arrays()
        below, above = (
            slack + sigmas * sigma + np.maximum(side * skew, 0) * (sigmas**2 - 1)
            for side in (-1, 1)
        )
        error = measured - defined
        used = abs(error) / np.maximum(np.where(error < 0, below, above), 1e-30)
        used = np.where(np.isfinite(used), used, 1e30)
        worst = int(np.argmax(used))
        values = np.array([defined, measured, defined - below, defined + above])[:, worst]
        wanted, found, low, high = map(float, self.shown(values))
        names = self.section, self.quantity, self.where, self.unit
        share = float(used[worst])
        return Verdict(*names, wanted, found, low, high, len(used), share, share <= 1)


def faint(section: str, quantity: str, where: str, power: ArrayLike, gain: float = 1) -> Check:
    """A share of the power that should be none. `gain` is the measurement's, for an error."""
    return Check(section, quantity, where, "dB", 0, power, gain * ACCURACY**2, shown=decibels)


@dataclass(frozen=True)
class Picture:
    """One panel of the plot. Each series is (x, y)."""

    title: str
    labels: tuple[str, str]
    defined: tuple[Array, Array]
    measured: tuple[Array, Array]
    #: Matplotlib's format of the defined series.
    style: str = "-"
    heard: tuple[Array, Array] | None = None
    scale: str = "linear"
    #: Keeps rounding from filling the axis of a constant.
    least_range: float = 0.0


@dataclass
class Findings:
    checks: list[Check] = field(default_factory=list)
    #: For a section, what does not apply and why.
    omitted: dict[str, str] = field(default_factory=dict)
    pictures: list[Picture] = field(default_factory=list)

    def sigmas(self) -> float:
        """The false alarms are shared evenly among all comparisons (Bonferroni)."""
        chances = max(sum(each.chances() for each in self.checks), 1)
        return float(-special.ndtri(FALSE_ALARM / chances / 2))
