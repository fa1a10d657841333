# SPDX-License-Identifier: GPL-3.0-or-later
"""A scenario in the terms of the trials' kernel: see lib/outage/trials.h for the fields."""

import math
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..fading_python import _trials
from ..theory._link import Link, fading_m
from ..theory._scenario import Scenario, total_db
from ..theory._values import LN_PER_DB, Floats, numbers

MAX_INTERFERERS = 100
_MAX_LEVEL_DB = 150.0  # either side of the middle, so that powers fit in floats
_MAX_NULL_DB = 120.0  # the deepest null that single precision holds
_TABLE_POINTS = 8193
_ROUNDING = 1e-6  # allowed in a correlation matrix


@lru_cache(maxsize=MAX_INTERFERERS + 1)
def _gamma_table(m: float) -> Floats:
    """ln of the unit-mean gamma variable with the same quantile as a normal z."""
    z = np.linspace(-_trials.table_reach, _trials.table_reach, _TABLE_POINTS)
    tail = special.ndtr(-np.abs(z))
    gain = np.where(z < 0, special.gammaincinv(m, tail), special.gammainccinv(m, tail))
    return np.asarray(np.log(np.maximum(gain / m, 1e-30)))


@dataclass(frozen=True)
class TrialLink:
    direct: float
    scatter: float
    sigma: float
    nakagami_m: float | None
    scatter_is_shadowed: bool
    fading_m: float | None
    activity: float
    drawn_activity: float

    @classmethod
    def of(cls, link: Link, power_db: float) -> "TrialLink":
        scatter = 1 / (1 + link.k_factor)
        amplitude = 10 ** (power_db / 20) if link.activity else 0.0
        m = fading_m(link)
        activity = link.activity or 1  # a link that is never on has no power instead
        return cls(
            amplitude * math.sqrt(1 - scatter),
            amplitude * math.sqrt(scatter / (m or 1)),
            link.shadow_sigma_db * LN_PER_DB if link.shadow_sigma_db > 1e-9 else 0,
            None if m else link.nakagami_m,
            link.shadowing == "lognormal",
            m,
            activity,
            activity,
        )

    @property
    def gain_table(self) -> Floats:
        return _gamma_table(self.nakagami_m) if self.nakagami_m else np.zeros(0)

    @property
    def fading_table(self) -> Floats:
        return _gamma_table(self.fading_m) if self.fading_m else np.zeros(0)

    @property
    def shape(self) -> float:
        return self.fading_m or 1

    @property
    def power(self) -> float:
        return self.direct**2 + self.shape * self.scatter**2

    @property
    def shadowed(self) -> bool:
        return bool(self.sigma or self.nakagami_m)


@dataclass(frozen=True)
class Experiment:
    links: list[TrialLink]
    noise_power: float
    coherent: bool
    mixing: list[list[float]]
    seed: int
    branches: int
    combining: str
    centres: list[list[float]] = field(default_factory=list)
    shares: list[float] = field(default_factory=list)
    tilted: bool = False
    beta: float = 1


def correlation_matrix(shadow_correlation: ArrayLike, count: int) -> Floats:
    """From one coefficient for every pair of the `count` links, or from their matrix."""
    matrix = numbers("shadow_correlation", shadow_correlation, -1 - _ROUNDING, 1 + _ROUNDING)
    if matrix.ndim == 0:
        matrix = np.where(np.eye(count), 1.0, matrix)
    if matrix.shape != (count, count):
        raise ValueError(
            f"shadow_correlation has shape {matrix.shape}; it must be one number or a "
            f"{count} x {count} matrix, with the desired link first"
        )
    if max(np.abs(matrix - matrix.T).max(), np.abs(np.diag(matrix) - 1).max()) > _ROUNDING:
        raise ValueError("shadow_correlation must be symmetric, with ones on its diagonal")
    if (lowest := np.linalg.eigvalsh(matrix)[0]) < -_ROUNDING:
        raise ValueError(
            f"shadow_correlation is impossible for {count} links: its matrix has the eigenvalue "
            f"{lowest:.3g}, and none may be negative"
        )
    return matrix


def _mixing(correlation: Floats) -> list[list[float]]:
    """The symmetric square root: it is unique, and exists where Cholesky's factor does not."""
    if np.array_equal(correlation, np.eye(len(correlation))):
        return []
    values, vectors = np.linalg.eigh(correlation)
    rows: list[list[float]] = (vectors * np.sqrt(np.maximum(values, 0)) @ vectors.T).tolist()
    return rows


def _check_null_depth(scenario: Scenario, coherent: bool, noise_db: float) -> None:
    powers_db = sorted((one.power_db for one in scenario.interferers if one.activity), reverse=True)
    if scenario.combining != "optimum" or scenario.branches == 1 or not powers_db:
        return
    left_db = total_db([noise_db, *([] if coherent else powers_db[scenario.branches - 1 :])])
    if _MAX_NULL_DB < powers_db[0] - left_db < math.inf:
        raise ValueError(
            f"an interferer is {powers_db[0] - left_db:.0f} dB over the noise and interference "
            f"that optimum combining leaves; the limit of a simulation is {_MAX_NULL_DB:g} dB"
        )


def plain_experiment(
    scenario: Scenario, coherent: bool, shadow_correlation: ArrayLike, seed: int
) -> Experiment:
    others = scenario.interferers
    if len(others) > MAX_INTERFERERS:
        raise ValueError(
            f"interferers has {len(others)} links; the limit of a simulation is {MAX_INTERFERERS}"
        )
    noise_db = -math.inf if scenario.noise_db is None else scenario.noise_db
    _check_null_depth(scenario, coherent, noise_db)
    against_db = max(total_db([noise_db, *(link.power_db for link in others)]), -1000)
    margin_db = scenario.desired.power_db - scenario.protection_db - against_db
    level_db = min(max(margin_db / 2, -_MAX_LEVEL_DB), _MAX_LEVEL_DB)
    links = [TrialLink.of(scenario.desired, level_db)]
    links += [TrialLink.of(link, link.power_db - against_db - level_db) for link in others]
    shadowed = np.flatnonzero([link.shadowed for link in links])
    correlation = correlation_matrix(shadow_correlation, len(links))[np.ix_(shadowed, shadowed)]
    noise_power = 10 ** ((noise_db - against_db - level_db) / 10)
    return Experiment(
        links,
        noise_power,
        coherent,
        _mixing(correlation),
        seed,
        scenario.branches,
        scenario.combining,
    )
