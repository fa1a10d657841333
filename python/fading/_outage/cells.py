# SPDX-License-Identifier: GPL-3.0-or-later
"""Hexagonal cells: where a channel is reused, and the traffic that a reuse plan carries."""

import cmath
import math
from dataclasses import dataclass
from itertools import product

from ..theory._values import number, whole

_MAX_CLUSTER = 100
_MAX_TIERS = 4
_MAX_CHANNELS = 100_000

# In cell radii, with the serving site at 0.
_STEP = cmath.rect(1, math.pi / 3)
_SITE_SPACING = math.sqrt(3)
_CORNER = cmath.rect(1, math.pi / 6)


def cochannel_powers_db(
    path_loss_exponent: float, max_cluster: int, tiers: int
) -> dict[int, list[float]]:
    """By cluster size, the power of each co-channel site over the serving one's, at a corner.

    The sizes are i^2 + ij + j^2, and tier t is the ring of 6 t sites.
    """
    exponent = number("path_loss_exponent", path_loss_exponent, 1, 10)
    largest = whole("max_cluster", max_cluster, 1, _MAX_CLUSTER)
    reach = whole("tiers", tiers, 1, _MAX_TIERS)
    shifts = {
        i * i + i * j + j * j: _SITE_SPACING * (i + j * _STEP)
        for i in range(1, math.isqrt(largest) + 1)
        for j in range(i + 1)
    }
    sites = [
        a + b * _STEP
        for a, b in product(range(-reach, reach + 1), repeat=2)
        if 0 < max(abs(a), abs(b), abs(a + b)) <= reach
    ]
    return {
        size: [-10 * exponent * math.log10(abs(shifts[size] * site - _CORNER)) for site in sites]
        for size in sorted(shifts)
        if size <= largest
    }


def _erlang_b(offered: float, channels: int) -> float:
    blocked = 1.0
    for count in range(1, channels + 1):
        blocked = offered * blocked / (count + offered * blocked)
    return blocked


@dataclass(frozen=True)
class Network:
    """The channels that a cluster shares out, and the size and blocking of a cell."""

    channels: int
    channel_width_hz: float
    cell_radius_m: float
    blocking: float

    def __post_init__(self) -> None:
        whole("channels", self.channels, 1, _MAX_CHANNELS)
        number("channel_width_hz", self.channel_width_hz, 1, 1e12)
        number("cell_radius_m", self.cell_radius_m, 0.01, 1e7)
        number("blocking", self.blocking, 1e-9, 0.5)

    def traffic_erlang(self, cluster: int) -> float:
        """What one cell carries, by Erlang's B formula."""
        from scipy import optimize  # slow to import

        count = self.channels // cluster
        if not count:
            return 0.0
        offered = optimize.brentq(lambda a: _erlang_b(a, count) - self.blocking, 0, 2 * count)
        return float(offered) * (1 - self.blocking)

    def efficiency(self, traffic_erlang: float) -> float:
        """Erlang/MHz/km^2 (Ajridi 1993, eq. 2)."""
        area_km2 = 1.5 * math.sqrt(3) * (self.cell_radius_m / 1e3) ** 2
        return traffic_erlang / (self.channels * self.channel_width_hz / 1e6 * area_km2)
