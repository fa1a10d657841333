# SPDX-License-Identifier: GPL-3.0-or-later
"""satellite_pass: its arguments, and what can be read from it."""

from __future__ import annotations

import math
import os
import re
import secrets
from collections.abc import Collection
from datetime import datetime, timedelta
from numbers import Integral
from pathlib import Path
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from .._files.atomic import replacing
from .._files.tle import ElementSet, Source, read_element_set
from .._keywords import checked
from .._pickling import State
from .._values import Trajectory
from .._warnings import warn
from ..fading_python import _number
from . import clutter
from .orbit import DAY_S, Floats, Sky
from .rows import LIGHT_M_S, SEARCH_DAYS, find_pass, sample
from .times import next_second, read_start, utc_text

_STALE_DAYS = 14
_USELESS_DAYS = 365
_LEAST_GAIN_DB = -300  # of any trajectory
_ROWS_PER_SHADOW_TIME = 16
_SHADOW_TIME_S = 10.0
_TABLE_VERSION = 1
_COLUMNS = ("times_s", "elevations_deg", "losses_db", "clear")


def _within(name: str, value: object, low: float, high: float) -> float:
    number = cast(float, _number(name, value))
    if not low <= number <= high:
        raise ValueError(f"{name} is {number:g}; it must be from {low:g} to {high:g}")
    return number


def _one_of(name: str, value: object, choices: Collection[str]) -> str:
    for choice in choices:
        if isinstance(value, str) and re.sub("[ -]", "_", value).lower() == choice.lower():
            return choice
    raise ValueError(f"{name} is {value!r:.80}; it must be one of {', '.join(choices)}")


def _seed(seed: object) -> int:
    if seed is None:
        return secrets.randbits(53)  # any JSON reader holds it exactly
    if isinstance(seed, bool) or not isinstance(seed, Integral) or not 0 <= int(seed) < 2**64:
        raise ValueError(f"seed is {seed!r:.80}; it must be a whole number from 0 to 2^64 - 1")
    return int(seed)


def _check_age(elements: ElementSet, start: datetime) -> None:
    days = (start - elements.epoch) / timedelta(1)
    age = (
        f"start is {abs(days):.0f} days {'after' if days > 0 else 'before'} the epoch of the "
        f"element set of {elements.name}, {elements.epoch:%Y-%m-%d}"
    )
    cure = "take a set nearer in time, or leave start out"
    if abs(days) > _USELESS_DAYS:
        raise ValueError(f"{age}, and the limit is {_USELESS_DAYS}. The set is stale: {cure}")
    if abs(days) > _STALE_DAYS:
        warn(f"{age}. The set is stale, and the real pass may differ from this one: {cure}")


@checked
class satellite_pass(Trajectory):
    """The Trajectory of a satellite's first pass over a place, from a two-line element set.

    tle: the two or three lines as one text or a sequence, or the path of a file of them.
    latitude_deg, longitude_deg, altitude_m: the place, north and east, on WGS 84.
    carrier_hz: sets the shift and the path loss.
    start: where the search begins: a datetime, ISO text (UTC unless it names an offset) or "now".
        A pass that is under way then begins there. Left out, the pass is the first whole one
        after the element set's epoch.
    name: the satellite's name or catalogue number, where there are several.
    min_elevation_deg: the pass is the time above this.
    duration_s: cuts the pass short. A satellite that never sets needs it.
    absolute_gain: makes the gain minus the whole path loss. Otherwise free space at the nearest
        point is 0 dB.
    environment: adds TR 38.811's shadowing and clutter: dense_urban, urban or suburban_rural.
    band: whose tables these come from: S, Ka, or auto for the nearer to the carrier.
    line_of_sight: drawn by its probability at each elevation, always or never.
    shadow_time_s: the correlation time of the shadowing and the line of sight; inf for one draw.
    seed: any whole number from 0 repeats their draw. Left out, a fresh one is taken.
    """

    def __init__(
        self,
        tle: Source,
        latitude_deg: float,
        longitude_deg: float,
        carrier_hz: float,
        *,
        start: datetime | str | None = None,
        name: str | int | None = None,
        altitude_m: float = 0.0,
        min_elevation_deg: float = 10.0,
        duration_s: float | None = None,
        absolute_gain: bool = False,
        environment: str | None = None,
        band: str = "auto",
        line_of_sight: str = "drawn",
        shadow_time_s: float = _SHADOW_TIME_S,
        seed: int | None = None,
    ) -> None:
        place = (
            _within("latitude_deg", latitude_deg, -90, 90),
            _within("longitude_deg", longitude_deg, -180, 360),
            _within("altitude_m", altitude_m, -1e3, 1e5),
        )
        carrier_hz = _within("carrier_hz", carrier_hz, 1e6, 1e12)
        least_deg = _within("min_elevation_deg", min_elevation_deg, -10, 90)
        if duration_s is not None:
            duration_s = _within("duration_s", duration_s, 1, SEARCH_DAYS * DAY_S)
        if not isinstance(absolute_gain, Integral | np.bool_) or absolute_gain not in (0, 1):
            raise ValueError(f"absolute_gain is {absolute_gain!r:.80}; it must be True or False")
        band = _one_of("band", band, ("auto", *clutter.BANDS_HZ))
        line_of_sight = _one_of("line_of_sight", line_of_sight, clutter.LINES_OF_SIGHT)
        shadow_time_s = _within("shadow_time_s", shadow_time_s, 0.1, math.inf)
        drawn_seed = _seed(seed)
        if environment is None:
            for idle, is_given in {
                "band": band != "auto",
                "line_of_sight": line_of_sight != "drawn",
                "shadow_time_s": shadow_time_s != _SHADOW_TIME_S,
                "seed": seed is not None,
            }.items():
                if is_given:
                    warn(f"{idle} has no effect: without an environment the path is free space")
        else:
            environment = _one_of("environment", environment, clutter.ENVIRONMENTS)
            band = clutter.band_of(carrier_hz) if band == "auto" else band

        moment = None if start is None else read_start(start)
        elements = read_element_set(tle, name, moment)
        moment = moment or next_second(elements.epoch)
        _check_age(elements, moment)
        sky = Sky(elements, *place, moment)
        rise_s, duration_s = find_pass(sky, elements.name, least_deg, duration_s, start is None)
        step_s = shadow_time_s / _ROWS_PER_SHADOW_TIME if environment else math.inf
        rows = sample(sky, rise_s, duration_s, step_s)

        wavelength_m = LIGHT_M_S / carrier_hz
        losses_db = 20 * np.log10(4 * np.pi * rows.ranges_m / wavelength_m)
        reference_db = 0.0 if absolute_gain else float(losses_db.min())
        clear = np.full(len(losses_db), True)
        if environment:
            ages = rows.times_s / shadow_time_s
            more_db, clear = clutter.draw(
                ages, rows.elevations_deg, environment, band, line_of_sight, drawn_seed
            )
            losses_db += more_db
        super().__init__(
            rows.times_s,
            shifts_hz=-rows.rates_m_s / wavelength_m,
            delays_s=rows.ranges_m / LIGHT_M_S,
            gains_db=np.maximum(reference_db - losses_db, _LEAST_GAIN_DB),
        )
        self._made |= {
            "columns": np.array(
                [rows.times_s, rows.elevations_deg, losses_db, clear], "<f8"
            ).tobytes(),
            "satellite": elements.name,
            "epoch": elements.epoch.isoformat(),
            "start": (moment + timedelta(seconds=rise_s)).isoformat(),
            "carrier_hz": carrier_hz,
            "reference_db": reference_db,
            "seed": drawn_seed if environment else None,
        }

    @property
    def satellite(self) -> str:
        """Its name, or its catalogue number if the element set has no name."""
        return str(self._made["satellite"])

    @property
    def epoch(self) -> datetime:
        """That of the element set, in UTC."""
        return datetime.fromisoformat(self._made["epoch"])

    @property
    def start(self) -> datetime:
        """The trajectory's time 0, in UTC."""
        return datetime.fromisoformat(self._made["start"])

    @property
    def seed(self) -> int | None:
        """That of the shadowing and the line of sight, or None without an environment."""
        return cast("int | None", self._made["seed"])

    @property
    def max_elevation_deg(self) -> float:
        """The highest elevation."""
        return float(self._column("elevations_deg").max())

    def elevation_deg(self, time_s: ArrayLike) -> Any:
        """The elevation at a time, or at an array of times."""
        return self._read("elevations_deg", time_s)

    def path_loss_db(self, time_s: ArrayLike) -> Any:
        """The loss between isotropic antennas, with any shadowing and clutter."""
        return self._read("losses_db", time_s)

    def line_of_sight(self, time_s: ArrayLike) -> Any:
        """Whether there is one at these times."""
        return self._read("clear", time_s) >= 0.5

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the table, with the elevation, as a CSV file that read_trajectory() reads."""
        times_s = self._column("times_s")
        curves = self.shift_hz, self.delay_s, self.gain_db, self.elevation_deg
        rows = np.column_stack([times_s, *(curve(times_s) for curve in curves)]).tolist()
        name = re.sub(r'[,;|"]', " ", self.satellite)  # so that it starts no cell of its own
        with replacing(Path(path)) as draft, draft.open("w", encoding="utf-8") as file:
            file.write(
                f"# The pass of {name} from {utc_text(self.start)}"
                f" at {self._made['carrier_hz']:.12g} Hz"
                f"{'' if self.seed is None else f' with seed {self.seed}'}\n"
                f"# The path loss in dB is {self._made['reference_db']:.4f} minus the gain\n"
                "version,time_s,shift_hz,delay_s,gain_db,elevation_deg\n"
            )
            file.writelines(
                f"{_TABLE_VERSION},{time!r},{shift!r},{delay!r},{gain!r},{elevation:.4f}\n"
                for time, shift, delay, gain, elevation in rows
            )

    def _column(self, name: str) -> Floats:
        columns = np.frombuffer(self._made["columns"], "<f8").reshape(len(_COLUMNS), -1)
        return np.asarray(columns[_COLUMNS.index(name)])

    def _read(self, name: str, time_s: ArrayLike) -> Any:
        self.delay_s(time_s)  # refuses what is no time
        found = np.interp(np.asarray(time_s, float), self._column("times_s"), self._column(name))
        return found if np.ndim(found) else float(found)

    def _from_pickle(self, state: State) -> None:
        super()._from_pickle(state)
        self._made |= {key: state[key] for key in state if key not in ("version", "attributes")}

    def __repr__(self) -> str:
        return (
            f"<satellite_pass of {self.satellite} from {utc_text(self.start)}: "
            f"{self.duration_s:g} s, up to {self.max_elevation_deg:.1f} degrees, shifts up to "
            f"{self.max_shift_hz:.0f} Hz{'' if self.seed is None else f', seed {self.seed}'}>"
        )
