# SPDX-License-Identifier: GPL-3.0-or-later
"""The distribution of the interferers' total power."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np

from ._link import Link, altered
from ._log_density import LogDensity, sum_of
from ._power_law import power_law
from ._values import LN_PER_DB, Floats

TOLERANCE = 1e-5  # of each table; the outage comes out a hundred times closer
_MAX_LEVELS = 4096


class NoExactFormError(ValueError):
    def __init__(self, case: str) -> None:
        super().__init__(f"there is no exact outage for {case}; use fading.simulate_outage")
        self.case = case


@dataclass(frozen=True)
class _Part:
    """A power that follows `law` for a share of the time, and is 0 for the rest."""

    law: LogDensity
    share: float

    def __add__(self, other: "_Part") -> "_Part":
        a, b = self.share, other.share
        either = 1.0 if 1 in (a, b) else a + b - a * b
        return _Part(sum_of(self.law, other.law, TOLERANCE, (a, b)), either)


@dataclass(frozen=True)
class Interference:
    """Links that vary, on for `share` of the time, plus steady ones at one of `levels`."""

    varying: LogDensity | None
    share: float
    levels: Floats  # ln(power)
    chances: Floats

    def with_noise(self, noise_db: float | None) -> Floats:
        """The levels, with the noise added."""
        if noise_db is None:
            return self.levels
        return np.asarray(np.logaddexp(self.levels, noise_db * LN_PER_DB))


def less(u: Floats, steady: Floats | float) -> Floats:
    """ln(e^u - e^steady), and far below any power where that is not positive."""
    return np.asarray(u + np.log(np.maximum(-np.expm1(np.minimum(steady - u, 0)), 1e-300)))


def _numbers_on(link: Link, count: int) -> dict[int, float]:
    """The chance of each number of `count` such links being on."""
    a = link.activity
    chances = {n: math.comb(count, n) * a**n * (1 - a) ** (count - n) for n in range(count + 1)}
    return {n: chance for n, chance in chances.items() if chance}


def state_count(links: Iterable[Link]) -> int:
    return math.prod(len(_numbers_on(*group)) for group in Counter(links).items())


def states(links: Iterable[Link]) -> Iterator[tuple[tuple[Link, ...], float]]:
    """Each set of links that can be on together, and its chance."""
    groups = [
        [
            ((altered(link, activity=1),) * n, chance)
            for n, chance in _numbers_on(link, count).items()
        ]
        for link, count in Counter(links).items()
    ]
    for state in product(*groups):
        yield tuple(link for on, _ in state for link in on), math.prod(p for _, p in state)


@lru_cache(maxsize=256)
def _repeated(link: Link, count: int) -> _Part | None:
    """The sum of `count` independent copies, by doubling. None if the link is steady."""
    if count == 1:
        law = power_law(link, TOLERANCE)
        return _Part(law, link.activity) if law else None
    first = 1 if count % 2 else count // 2
    one, other = _repeated(link, first), _repeated(link, count - first)
    return one + other if one and other else None


def _total(links: tuple[Link, ...]) -> Interference:
    varying, levels, chances = [], np.array([-np.inf]), np.ones(1)
    for link, count in Counter(link for link in links if link.activity).items():
        if part := _repeated(link, count):
            varying.append(part)
            continue
        on = _numbers_on(link, count)
        if len(levels) * len(on) > _MAX_LEVELS:
            raise NoExactFormError(
                "so many unequal, steady interferers that are on part of the time"
            )
        own = [link.power_db * LN_PER_DB + math.log(n) if n else -math.inf for n in on]
        levels = np.logaddexp.outer(levels, own).ravel()
        chances = np.outer(chances, list(on.values())).ravel()
    while len(varying) > 1:  # in pairs, so that errors pass through few sums
        varying = [*varying[2:], varying[0] + varying[1]]
    if not varying:
        return Interference(None, 0, levels, chances)
    return Interference(varying[0].law, varying[0].share, levels, chances)


@lru_cache(maxsize=32)
def interference(links: tuple[Link, ...]) -> Interference:
    try:
        return _total(links)
    except ArithmeticError as error:
        if all(link.activity == 1 for link in links):
            raise
        raise NoExactFormError(
            "so many nearly steady interferers that are on part of the time"
        ) from error
