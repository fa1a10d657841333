# SPDX-License-Identifier: GPL-3.0-or-later
"""Element sets of satellites that do not exist."""

from datetime import datetime, timezone

import numpy as np

LIGHT_M_S = 299_792_458
GM = 3.986004418e14
EPOCH = datetime(2026, 3, 1, 12, tzinfo=timezone.utc)


def signed(line):
    """With its checksum: the last digit of the sum of the digits, a minus counting as 1."""
    line = line[:68]
    return f"{line}{sum(map(int, filter(str.isdigit, line.replace('-', '1')))) % 10}"


def lines(
    turns, inclination, eccentricity=0, *, number="99001", year=2026, day=60.5, drag=" 00000+0"
):
    """`turns` is per day."""
    epoch = f"{year % 100:02d}{day:012.8f}"
    return [
        signed(f"1 {number}U 26001A   {epoch}  .00000000  00000+0 {drag} 0  999"),
        signed(
            f"2 {number} {inclination:8.4f} 130.0000 {round(eccentricity * 1e7):07d} 270.0000 "
            f"209.0000 {turns:11.8f}   10"
        ),
    ]


def turns_at(radius_m):
    return np.sqrt(GM / radius_m**3) * 86400 / (2 * np.pi)


LOW = lines(15.05, 97.6, 0.001, drag=" 60000-4")
#: Over longitude 270: its right ascension of 249 degrees, less the sidereal time of 339.
STATIONARY = lines(1.0027, 0.02, 0.0001)
DELFT = 52.0, 4.4
