# SPDX-License-Identifier: GPL-3.0-or-later
"""Hexagonal cells: where a channel is reused, and the traffic that a reuse plan carries."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ..theory._values import Floats, number, whole

_MAX_CLUSTER = 100
_MAX_TIERS = 4
_MAX_CHANNELS = 100_000

# In cell radii, with the serving site at 0.
_STEP = cmath.rect(1, math.pi / 3)
_SITE_SPACING = math.sqrt(3)
_CORNER = cmath.rect(1, math.pi / 6)


@dataclass(frozen=True)
class Antenna:
    """A site's antenna. Angles are in degrees, anticlockwise from its axis."""

    sectors: int = 1
    #: Left out, the gain is even within the sector, and nothing outside it.
    gain_db: Callable[[Floats], Floats] | None = None

    def towards(self, angles_deg: Floats) -> Floats:
        angles_deg = (angles_deg + 180) % 360 - 180
        if self.gain_db:
            return self.gain_db(angles_deg)
        return np.where(np.abs(angles_deg) <= 180 / self.sectors + 1e-9, 0, -np.inf)


def parabolic(beamwidth_deg: float, front_to_back_db: float) -> Callable[[Floats], Floats]:
    """3GPP's sector antenna, which is 3 dB down at half the beamwidth."""
    width = number("beamwidth_deg", beamwidth_deg, 1, 360)
    most = number("front_to_back_db", front_to_back_db, 0, 100)
    return lambda angles_deg: -np.minimum(12 * (angles_deg / width) ** 2, most)


def interference(
    exponent: float, sites: Sequence[complex], antenna: Antenna, bearing_deg: float | None
) -> tuple[float, list[float]]:
    """The bearing, and the power of each site that reaches the corner over the serving one's.

    The bearing is the corner's, from the serving sector's axis. Left out, it is the one within the
    sector that gives the lowest CIR. All co-channel sectors point the same way.
    """
    exponent = number("path_loss_exponent", exponent, 1, 10)
    half = 180 / antenna.sectors
    if bearing_deg is None:
        bearings = np.linspace(-half, half, int(4 * half) + 1)
    else:
        bearings = np.array([number("bearing_deg", bearing_deg, -half, half)])
    bearings = bearings[np.argsort(np.abs(bearings), kind="stable")]  # a tie goes to the axis
    paths = (_CORNER - np.array(sites)) / _CORNER
    gains_db = antenna.towards(bearings[:, None] + np.degrees(np.angle(paths)))
    powers_db = gains_db - antenna.towards(bearings)[:, None] - 10 * exponent * np.log10(abs(paths))
    worst = np.argmax(np.sum(10 ** (powers_db / 10), axis=1).astype(np.float32))
    return float(bearings[worst]), [float(power) for power in powers_db[worst] if power > -np.inf]


def cochannel_sites(max_cluster: int, tiers: int) -> dict[int, list[complex]]:
    """By cluster size, where the sites are that use the serving one's channels.

    The sizes are i^2 + ij + j^2, and tier t is the ring of 6 t sites.
    """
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
        size: [shifts[size] * site for site in sites] for size in sorted(shifts) if size <= largest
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

    def traffic_erlang(self, cluster: int, sectors: int) -> float:
        """What one cell carries, by Erlang's B formula. Each sector has its own channels."""
        from scipy import optimize  # slow to import

        count = self.channels // (cluster * sectors)
        if not count:
            return 0.0
        offered = optimize.brentq(lambda a: _erlang_b(a, count) - self.blocking, 0, 2 * count)
        return sectors * float(offered) * (1 - self.blocking)

    def efficiency(self, traffic_erlang: float) -> float:
        """Erlang/MHz/km^2 (Ajridi 1993, eq. 2)."""
        area_km2 = 1.5 * math.sqrt(3) * (self.cell_radius_m / 1e3) ** 2
        return traffic_erlang / (self.channels * self.channel_width_hz / 1e6 * area_km2)
