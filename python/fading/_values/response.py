# SPDX-License-Identifier: GPL-3.0-or-later
"""A channel's paths against time."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Hashable
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._keywords import checked
from .._pickling import State
from ..fading_python import _flag, _number, _Response
from .value import Reading, Value

MAX_GAINS: int = _Response.max_gains
_MOST_PHASES = 2**18  # that frequency_response holds at once


def number_array(name: str, given: object, kinds: str) -> NDArray[Any]:
    """`kinds` are NumPy's letters for the types allowed."""
    wanted = "numbers" if "c" in kinds else "real numbers"
    if isinstance(given, np.ma.MaskedArray) and np.any(given.mask):  # asarray would uncover them
        raise ValueError(f"{name} has masked values; fill them in first")
    try:
        values = np.asarray(given)
    except (ValueError, TypeError) as error:
        raise ValueError(f"{name} is no array of {wanted}: {error}") from None
    if values.dtype.kind not in kinds:
        raise ValueError(f"{name} is an array of {values.dtype}; it must hold {wanted}")
    if not 0 < values.size <= MAX_GAINS:
        raise ValueError(f"{name} has {values.size:,} values; it must have 1 to {MAX_GAINS:,}")
    return values


@checked
class Response(Value):
    """Paths' gains and delays against time, for replay_channel to play.

    `gains` is (time, path) or (time, path, tx, rx), and `delays_s` is (path,) or (time, path).
    Snapshot k is at the time k / update_rate_hz. A path that is not there has the gain 0. After
    the last snapshot it holds; with `repeat` the first one follows, one interval later.
    """

    update_rate_hz = Reading[float]("Snapshots per second.")
    repeat = Reading[bool]("Whether it starts again at the end.")
    duration_s = Reading[float]("From the first snapshot to the last, or one period.")

    def __init__(
        self, gains: ArrayLike, delays_s: ArrayLike, update_rate_hz: float, *, repeat: bool = False
    ) -> None:
        values = number_array("gains", gains, "biufc")
        delays = np.atleast_1d(number_array("delays_s", delays_s, "iuf"))
        if values.ndim not in (2, 4):
            raise ValueError(
                f"the shape of gains is {values.shape}; it must be (time, path) or "
                "(time, path, tx, rx)"
            )
        if delays.shape not in (values.shape[:2], values.shape[1:2]):
            raise ValueError(
                f"the shape of delays_s is {delays.shape}; with gains of {values.shape} it must "
                f"be (path,) = {values.shape[1:2]} or (time, path) = {values.shape[:2]}"
            )
        with np.errstate(over="ignore", invalid="ignore"):  # refused by name below
            values = np.ascontiguousarray(values, np.complex64)
        self._native = _Response(
            values, delays, _number("update_rate_hz", update_rate_hz), _flag("repeat", repeat)
        )

    @staticmethod
    def from_sionna(
        a: object,
        tau: object,
        update_rate_hz: float,
        *,
        rx: int = 0,
        tx: int = 0,
        batch: int = 0,
        repeat: bool = False,
    ) -> Response:
        """One link of what Sionna's Paths.cir(), CDL or TDL returns, with all its antennas.

        `update_rate_hz` is the sampling_frequency that Sionna was given.
        """
        from ._sionna import link_of

        return Response(*link_of(a, tau, batch, rx, tx), update_rate_hz, repeat=repeat)

    @property
    def gains(self) -> NDArray[np.complex64]:
        """(time, path) or (time, path, tx, rx); read-only."""
        return _read_only(self._native.gains(), self._native.shape())

    @property
    def delays_s(self) -> NDArray[np.float64]:
        """(path,), or (time, path) if they move; read-only."""
        delays, paths = self._native.delays_s(), self._native.shape()[1]
        return _read_only(delays, (-1, paths) if len(delays) > paths else (paths,))

    def frequency_response(self, frequencies_hz: ArrayLike) -> NDArray[np.complex64]:
        """At baseband frequencies, as (time, frequency) or (time, frequency, tx, rx)."""
        frequencies = number_array("frequencies_hz", frequencies_hz, "iuf")
        listed = frequencies.astype(float).ravel()
        if frequencies.ndim > 1 or not (abs(listed) <= 1e12).all():
            raise ValueError(
                "frequencies_hz must be a number from -1e12 to 1e12, or a list of them"
            )
        gains, delays = self.gains, self.delays_s
        if (size := gains.size // gains.shape[1] * frequencies.size) > MAX_GAINS:
            raise ValueError(
                f"frequencies_hz would give {size:,} values; the limit is {MAX_GAINS:,}"
            )
        by_pair = gains.reshape(*gains.shape[:2], -1)
        times, paths, pairs = by_pair.shape
        found = np.empty((times, frequencies.size, pairs), np.complex64)
        width = min(max(_MOST_PHASES // paths, 1), listed.size)
        is_moving = delays.ndim == 2
        height = max(_MOST_PHASES // (paths * width if is_moving else max(paths, width) * pairs), 1)
        for first, time in product(range(0, listed.size, width), range(0, times, height)):
            rows, columns = slice(time, time + height), slice(first, first + width)
            if is_moving or time == 0:
                turns = listed[columns, None] * (delays[rows, None] if is_moving else delays)
                # In single precision, the sum's error would depend on the system's BLAS.
                phasors = np.exp(-2j * np.pi * turns)
            found[rows, columns] = phasors @ by_pair[rows]
        return found.reshape(times, *frequencies.shape, *gains.shape[2:])

    def plot(self, path: str | os.PathLike[str] | None = None) -> Any:
        """Draw the delay profile, the Doppler spectrum and the response over time.

        With several antennas it draws the strongest pair.
        Returns Matplotlib's figure. It goes to a .png, .svg or .pdf file, or else to the screen.
        """
        from ._response_plot import draw

        return draw(self, None if path is None else Path(path))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a .npz file, which read_response() and NumPy open."""
        from .._files.response import write_response

        write_response(self, Path(path))

    def _to_pickle(self) -> State:
        return {
            "gains": (self.gains.astype("<c8").tobytes(), self.gains.shape),
            "delays_s": (self.delays_s.astype("<f8").tobytes(), self.delays_s.shape),
            "update_rate_hz": self.update_rate_hz,
            "repeat": self.repeat,
        }

    def _from_pickle(self, state: State) -> None:
        gains, delays = (
            np.frombuffer(state[name][0], kind).reshape(state[name][1])
            for name, kind in (("gains", "<c8"), ("delays_s", "<f8"))
        )
        made = Response(gains, delays, state["update_rate_hz"], repeat=state["repeat"])
        self._native = made._native

    def _key(self) -> Hashable:
        # Adding 0 makes -0 equal to 0.
        digests = (hashlib.sha256((each + 0).data).digest() for each in (self.gains, self.delays_s))
        return Response, self.gains.shape, *digests, self.update_rate_hz, self.repeat

    def __repr__(self) -> str:
        times, paths, *antennas = self.gains.shape
        return (
            f"<Response: {paths} path{'s' * (paths > 1)} up to {self.delays_s.max():.4g} s late"
            + (", {} x {} antennas".format(*antennas) if antennas else "")
            + f", {times} snapshot{'s' * (times > 1)} at {self.update_rate_hz:g} Hz; after "
            f"{self.duration_s:.4g} s it {'repeats' if self.repeat else 'holds'}>"
        )


def _read_only(values: NDArray[Any], shape: Any) -> NDArray[Any]:
    values.flags.writeable = False
    return values.reshape(shape)
