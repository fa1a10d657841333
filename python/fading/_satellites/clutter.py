# SPDX-License-Identifier: GPL-3.0-or-later
"""The line of sight, shadowing and clutter loss of 3GPP TR 38.811, drawn along a pass.

The tables are as two public implementations agree on them; they were not read in the report.
Their columns are the elevations 10, 20, ... 90 degrees.
"""

import math

import numpy as np
from numpy.typing import NDArray

from .. import kernel
from .._warnings import warn
from .orbit import Floats

#: Table 6.6.1-1: the probability of a line of sight.
ENVIRONMENTS = {
    "dense_urban": (0.282, 0.331, 0.398, 0.468, 0.537, 0.612, 0.738, 0.82, 0.981),
    "urban": (0.246, 0.386, 0.493, 0.613, 0.726, 0.805, 0.919, 0.968, 0.992),
    "suburban_rural": (0.782, 0.869, 0.919, 0.929, 0.935, 0.94, 0.949, 0.952, 0.998),
}
#: Tables 6.6.2-1 to -3, in dB: sigma with a line of sight, sigma without, and the loss without.
_SHADOWING = {
    ("dense_urban", "S"): (
        (3.5, 3.4, 2.9, 3, 3.1, 2.7, 2.5, 2.3, 1.2),
        (15.5, 13.9, 12.4, 11.7, 10.6, 10.5, 10.1, 9.2, 9.2),
        (34.3, 30.9, 29, 27.7, 26.8, 26.2, 25.8, 25.5, 25.5),
    ),
    ("dense_urban", "Ka"): (
        (2.9, 2.4, 2.7, 2.4, 2.4, 2.7, 2.6, 2.8, 0.6),
        (17.1, 17.1, 15.6, 14.6, 14.2, 12.6, 12.1, 12.3, 12.3),
        (44.3, 39.9, 37.5, 35.8, 34.6, 33.8, 33.3, 33, 32.9),
    ),
    ("urban", "S"): (
        (4, 4, 4, 4, 4, 4, 4, 4, 4),
        (6, 6, 6, 6, 6, 6, 6, 6, 6),
        (34.3, 30.9, 29, 27.7, 26.8, 26.2, 25.8, 25.5, 25.5),
    ),
    ("urban", "Ka"): (
        (4, 4, 4, 4, 4, 4, 4, 4, 4),
        (6, 6, 6, 6, 6, 6, 6, 6, 6),
        (44.3, 39.9, 37.5, 35.8, 34.6, 33.8, 33.3, 33, 32.9),
    ),
    ("suburban_rural", "S"): (
        (1.79, 1.14, 1.14, 0.92, 1.42, 1.56, 0.85, 0.72, 0.72),
        (8.93, 9.08, 8.78, 10.25, 10.56, 10.74, 10.17, 11.52, 11.52),
        (19.52, 18.17, 18.42, 18.28, 18.63, 17.68, 16.5, 16.3, 16.3),
    ),
    ("suburban_rural", "Ka"): (
        (1.9, 1.6, 1.9, 2.3, 2.7, 3.1, 3, 3.6, 0.4),
        (10.7, 10, 11.2, 11.6, 11.8, 10.8, 10.8, 10.8, 10.8),
        (29.5, 24.6, 21.9, 20, 18.7, 17.8, 17.2, 16.9, 16.8),
    ),
}
#: The carriers for which a band's table is taken without a warning.
BANDS_HZ = {"S": (1.5e9, 4e9), "Ka": (17e9, 40e9)}
LINES_OF_SIGHT = ("drawn", "always", "never")

_POINTS = 128  # of the shadowing, per correlation time


def band_of(carrier_hz: float) -> str:
    band = "S" if carrier_hz < 8e9 else "Ka"  # the geometric mean of 4 and 17 GHz
    low, high = BANDS_HZ[band]
    if not low <= carrier_hz <= high:
        warn(
            f"TR 38.811 has no table for {carrier_hz / 1e9:g} GHz, so that of the {band} band is "
            "used; set band to S or Ka to choose one yourself"
        )
    return band


def _levels(ages: Floats, seed: int) -> Floats:
    """Standard normal, with the correlation exp(-difference in age)."""
    source = kernel.shadowed_rician_source(
        _POINTS, 0, k_factor=math.inf, shadow_sigma_db=1, shadow_time_s=1, seed=seed
    )
    gains = source.generate(int(ages[-1] * _POINTS) + 2)
    levels = 20 * np.log10(np.abs(gains).astype(float))
    return np.asarray(np.interp(ages * _POINTS, np.arange(len(levels)), levels))


def _ranks(ages: Floats, bits: np.random.Philox) -> Floats:
    """Uniform from 0 to 1, and drawn afresh at the events of a Poisson process of rate 1."""
    # NumPy keeps a bit generator's raw output between releases, but not its distributions'.
    words = np.asarray(bits.random_raw(2 * (2 * int(ages[-1]) + 100)))
    ranks, waits = (words >> np.uint64(11)).reshape(-1, 2).T / 2.0**53
    events = np.cumsum(-np.log1p(-waits[:-1]))
    return np.asarray(ranks[np.searchsorted(events, ages)])


def draw(
    ages: Floats, elevations_deg: Floats, environment: str, band: str, line_of_sight: str, seed: int
) -> tuple[Floats, NDArray[np.bool_]]:
    """The loss in dB, and whether there is a line of sight. `ages` are in correlation times."""
    bits = np.random.Philox(key=seed)
    levels = _levels(ages, int(bits.random_raw()))
    nearest = np.clip(np.floor(elevations_deg / 10 + 0.5), 1, 9).astype(int) - 1
    if line_of_sight == "drawn":
        clear = _ranks(ages, bits) < np.array(ENVIRONMENTS[environment])[nearest]
    else:
        clear = np.full(len(ages), line_of_sight == "always")
    clear_sigma_db, sigma_db, clutter_db = np.array(_SHADOWING[environment, band])[:, nearest]
    return np.where(clear, clear_sigma_db * levels, clutter_db + sigma_db * levels), clear
