# SPDX-License-Identifier: GPL-3.0-or-later
"""Tables of an antenna's gain against the angle from its axis."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from .._warnings import warn
from ..theory._values import Floats
from .table import read_table

_VERSION = 1
_COLUMNS = ("angle_deg", "gain_db")
_ALIASES = {"azimuth_deg": "angle_deg", "gain_dbi": "gain_db", "gain_dbd": "gain_db"}
_WIDEST_GAP_DEG = 90


def read_pattern(path: Path) -> Callable[[Floats], Floats]:
    """Straight lines in dB between the rows. A table from 0 to 180 degrees is mirrored."""
    table = read_table(path, _COLUMNS, _ALIASES)
    table.check_version(_VERSION)
    table.warn_of_unread(["version", *_COLUMNS], "a pattern has angle_deg and gain_db")
    gains: dict[float, float] = {}
    for row in table.rows:
        gain_db = row.number("gain_db", -100, 100)
        if gains.setdefault(row.number("angle_deg", -360, 360) % 360, gain_db) != gain_db:
            raise row.error("angle_deg", "an earlier row has another gain for this direction")
    if max(gains) <= 180:
        gains |= {-angle % 360: gain_db for angle, gain_db in gains.items()}
    angles = np.array(sorted(gains))
    gaps = np.diff(angles, append=angles[0] + 360)
    if gaps.max() > _WIDEST_GAP_DEG:
        raise ValueError(
            f"{path}: there is no row for {gaps.max():g} degrees after {angles[gaps.argmax()]:g}; "
            f"angle_deg must go round in degrees, in steps of {_WIDEST_GAP_DEG} at most"
        )
    values = np.array([gains[angle] for angle in angles])

    def gain_at(angles_deg: Floats) -> Floats:
        return np.asarray(np.interp(angles_deg, angles, values, period=360))

    if (lower := values.max() - gain_at(np.zeros(1))[0]) > 3:
        warn(
            f"{path}: the gain at 0 degrees is {lower:.3g} dB below the largest; angles count from "
            "the antenna's axis, and gain_db is a gain, not an attenuation"
        )
    return gain_at
