# SPDX-License-Identifier: GPL-3.0-or-later
"""Where a satellite is, as seen from a place, and when it rises and sets."""

from datetime import datetime, timedelta
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._files.tle import ElementSet
from .times import utc_text

Floats = NDArray[np.float64]

DAY_S = 86_400
_STRIDE_S = 60  # of the search
_STRIDES_AT_ONCE = 360


class Sky:
    """Times are in seconds from `start`, and run on evenly through a leap second."""

    def __init__(
        self,
        elements: ElementSet,
        latitude_deg: float,
        longitude_deg: float,
        altitude_m: float,
        start: datetime,
    ) -> None:
        from skyfield.api import EarthSatellite, load, wgs84

        scale = load.timescale(builtin=True)  # from Skyfield's own tables, with no download
        self._elements, self._start = elements, start
        self._model: Any = EarthSatellite(*elements.lines, ts=scale).model
        self._first_day = self._model.jdsatepochF + (start - elements.epoch) / timedelta(1)
        self._zero: Any = scale.from_datetime(start)
        self._place_m = wgs84.latlon(latitude_deg, longitude_deg, altitude_m).itrs_xyz.m
        north, east = np.radians([latitude_deg, longitude_deg])
        self._up = np.array(
            [*np.cos(north) * np.array([np.cos(east), np.sin(east)]), np.sin(north)]
        )

    def _offsets_m(self, times_s: Floats) -> Floats:
        """From the place to the satellite, in axes that turn with the Earth: (time, 3)."""
        from skyfield.sgp4lib import SGP4_ERRORS, theta_GMST1982

        midnight, days = self._model.jdsatepoch, self._first_day + times_s / DAY_S
        errors, position_km, _ = self._model.sgp4_array(np.full(len(days), midnight), days)
        if (failed := np.flatnonzero(errors | ~np.isfinite(position_km).all(axis=1))).size:
            when = self._start + timedelta(seconds=round(times_s[failed[0]]))
            raise ValueError(
                f"the element set of {self._elements.name}, dated "
                f"{self._elements.epoch:%Y-%m-%d}, gives no orbit at {utc_text(when)} "
                f"({SGP4_ERRORS.get(errors[failed[0]], 'no position')}); it is stale or mistyped"
            )
        times = self._zero.ts.tt_jd(self._zero.whole, self._zero.tt_fraction + times_s / DAY_S)
        # SGP4's axes are a single turn from the Earth's. Skyfield's general route goes through
        # the nutation and back, which is slow and cancels.
        angle, _ = theta_GMST1982(times.whole, times.ut1_fraction)
        x, y, z = position_km.T
        turned = (x + 1j * y) * np.exp(-1j * angle)
        return np.asarray(1e3 * np.column_stack([turned.real, turned.imag, z]) - self._place_m)

    def ranges_and_elevations(self, times_s: Floats) -> tuple[Floats, Floats]:
        """In metres and degrees."""
        offsets_m = self._offsets_m(times_s)
        ranges_m = np.linalg.norm(offsets_m, axis=1)
        return ranges_m, np.degrees(np.arcsin(np.clip(offsets_m @ self._up / ranges_m, -1, 1)))

    def first_second(self, elevation_deg: float, begin: int, end: int, above: bool) -> int | None:
        """The first from `begin` to `end` at which it is above this elevation, or else below."""

        def lead_m(offsets_m: Floats) -> Floats:
            least_m = np.linalg.norm(offsets_m, axis=1) * np.sin(np.radians(elevation_deg))
            return np.asarray((offsets_m @ self._up - least_m) * (1 if above else -1))

        for first in range(begin, end, _STRIDE_S * _STRIDES_AT_ONCE):
            marks = first + _STRIDE_S * np.arange(_STRIDES_AT_ONCE + 1, dtype=np.float64)
            offsets_m = self._offsets_m(marks)
            leads_m = lead_m(offsets_m)
            # The lead changes by at most twice the way flown, so no short pass is stepped over.
            flown_m = 1.01 * np.linalg.norm(np.diff(offsets_m, axis=0), axis=1)
            for mark in marks[:-1][leads_m[:-1] + leads_m[1:] + 2 * flown_m >= 0]:
                seconds = mark + np.arange(_STRIDE_S + 1)
                if (found := seconds[lead_m(self._offsets_m(seconds)) > 0]).size:
                    return int(found[0]) if found[0] <= end else None
        return None
