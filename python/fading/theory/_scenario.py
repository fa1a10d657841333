# SPDX-License-Identifier: GPL-3.0-or-later
"""A desired link, what competes with it, and the ratio that its receiver needs."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import islice

from numpy.typing import ArrayLike

from .._warnings import warn
from ._link import Link, altered, at_power
from ._values import MAX_DB, Floats, decibels, numbers, whole

MAX_INTERFERERS = 1000
MAX_POINTS = 10_000
MAX_BRANCHES = 8
COMBINING = ("maximal_ratio", "selection", "optimum")


def total_db(powers_db: Iterable[float]) -> float:
    """The sum of powers, in dB; -inf for none."""
    total = math.fsum(10 ** (power / 10) for power in powers_db)
    return 10 * math.log10(total) if total else -math.inf


def _link(name: str, value: object) -> Link:
    if not isinstance(value, Link):
        raise ValueError(f"{name} is {value!r}; it must be a Link")
    return value


def curve_points(name: str, values_db: ArrayLike) -> Floats:
    wanted = numbers(name, values_db, -MAX_DB, MAX_DB)
    if wanted.ndim > 1 or not 1 <= wanted.size <= MAX_POINTS:
        raise ValueError(f"{name} has shape {wanted.shape}; it must list 1 to {MAX_POINTS} values")
    return wanted.ravel()


@dataclass(frozen=True)
class Scenario:
    """In outage while desired < protection x (interference + noise), behind the combiner."""

    desired: Link
    interferers: tuple[Link, ...]
    protection_db: float
    noise_db: float | None
    branches: int = 1
    combining: str = "maximal_ratio"

    @classmethod
    def checked(
        cls,
        desired: Link,
        interferers: Iterable[Link],
        protection_db: float,
        noise_db: float | None = None,
        branches: int = 1,
        combining: str = "maximal_ratio",
    ) -> "Scenario":
        if not isinstance(interferers, Iterable):
            raise ValueError(f"interferers is {interferers!r}; it must be a list of Links")
        links = list(islice(interferers, MAX_INTERFERERS + 1))
        if len(links) > MAX_INTERFERERS:
            raise ValueError(f"interferers has too many links; the limit is {MAX_INTERFERERS}")
        if _link("desired", desired).activity < 1:
            raise ValueError(
                f"the desired link has activity {desired.activity:g}; it must be 1, since only "
                "an interferer can be on part of the time"
            )
        if not isinstance(combining, str) or combining not in COMBINING:
            raise ValueError(
                f"combining is {combining!r}; it must be one of {', '.join(COMBINING)}"
            )
        return cls(
            desired,
            tuple(_link(f"interferers[{i}]", link) for i, link in enumerate(links)),
            decibels("protection_db", protection_db),
            None if noise_db is None else decibels("noise_db", noise_db),
            whole("branches", branches, 1, MAX_BRANCHES),
            combining,
        )

    @property
    def cir_db(self) -> float:
        """The ratio of linear mean powers (Ajridi 1993, eq. 37 and 40). Noise is no part of it."""
        interference_db = total_db(link.mean_power_db for link in self.interferers)
        return self.desired.mean_power_db - interference_db

    def require_interferers(self) -> None:
        if not self.interferers:
            raise ValueError("interferers is empty; a CIR needs at least one")

    def nulls_all(self, coherent: bool = False) -> bool:
        """Whether optimum weights leave neither interference nor noise."""
        count = sum(link.activity > 0 for link in self.interferers)
        directions = min(count, 1) if coherent else count
        return self.combining == "optimum" and self.noise_db is None and directions < self.branches

    def warn_if_idle(self, coherent: bool = False) -> None:
        if not self.interferers and self.noise_db is None:
            warn("protection_db has no effect: with no interferer and no noise_db the outage is 0")
        elif self.branches > 1 and self.nulls_all(coherent):
            warn(
                f"protection_db has no effect: with no noise_db, optimum combining of "
                f"{self.branches} branches nulls all this interference, and the outage is 0"
            )
        if self.branches == 1 and self.combining != "maximal_ratio":
            warn(f"combining {self.combining!r} has no effect with branches 1")

    def curve(self, cir_db: ArrayLike) -> list["Scenario"]:
        """The same with the desired power moved to give each CIR."""
        self.require_interferers()
        powers_db = curve_points("cir_db", cir_db) + self.desired.power_db - self.cir_db
        return [replace(self, desired=at_power(self.desired, p)) for p in powers_db]

    def at_cir(self, cir_db: float) -> "Scenario":
        """As a point of `curve`, for a search, which may pass the limits of a link's power."""
        power_db = self.desired.power_db + cir_db - self.cir_db
        return replace(self, desired=altered(self.desired, power_db=power_db))

    def at_snr(self, snr_db: float) -> "Scenario":
        """The same with the noise at each antenna that far under the desired link's mean power."""
        return replace(self, noise_db=self.desired.mean_power_db - snr_db)
