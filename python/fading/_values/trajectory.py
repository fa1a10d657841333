# SPDX-License-Identifier: GPL-3.0-or-later
"""Trajectories."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._keywords import checked
from .._pickling import State
from ..fading_python import _numbers, _text, _Trajectory
from .profile import Profile
from .value import Reading, Value, call_text, numbers

COLUMNS = ("times_s", "shifts_hz", "delays_s", "gains_db")


@checked
class Trajectory(Value):
    """A Doppler shift, a delay and a gain against the time since the start.

    A table, with straight lines between its rows. The first row is the start. Each column has one
    value per time, or is one number, or None for 0. After the last row its values hold; with
    `repeat` the table starts again. The phase is continuous either way.
    """

    duration_s = Reading[float]("The length of the table, or one period.")
    repeat = Reading[bool]("Whether it starts again after that.")
    max_shift_hz = Reading[float]("No shift is larger in magnitude.")
    min_delay_s = Reading[float]("The least delay.")
    max_delay_s = Reading[float]("The longest delay.")
    name = Reading[str]("Empty unless it is a standard one.")
    standard = Reading[str]("The documents that define it, if any.")
    read_in = Reading[str]("Where a standard one was read: standard, or implementation.")
    doppler_hz = Reading[float | None]("That of its profile.")

    #: One key, name, train or table. A table is the bytes of its four columns.
    _made: State

    def __init__(
        self,
        times_s: ArrayLike,
        *,
        shifts_hz: ArrayLike | None = None,
        delays_s: ArrayLike | None = None,
        gains_db: ArrayLike | None = None,
        repeat: bool = False,
    ) -> None:
        given = times_s, shifts_hz, delays_s, gains_db
        self._native = _Trajectory(*given, repeat)
        columns = np.broadcast_arrays(
            *(_numbers("", 0 if each is None else each) for each in given)
        )
        table = (np.array(columns) + 0.0).astype("<f8")  # which makes -0 equal to 0
        self._made = {"table": (table.tobytes(), self.repeat)}

    @staticmethod
    def high_speed_train(
        max_shift_hz: float, speed_m_s: float, spacing_m: float, distance_m: float
    ) -> Trajectory:
        """3GPP's train, past base stations spacing_m apart and distance_m from the track."""
        given = numbers(max_shift_hz=max_shift_hz, speed_m_s=speed_m_s)
        given += numbers(spacing_m=spacing_m, distance_m=distance_m)
        made = Trajectory._of(_Trajectory.high_speed_train(*given))
        made._made = {"train": tuple(given)}
        return made

    def shift_hz(self, time_s: ArrayLike) -> Any:
        """The shift at a time, or at an array of times."""
        return self._native.shift_hz(time_s)

    def phase_cycles(self, time_s: ArrayLike) -> Any:
        """The integral of the shift from the start."""
        return self._native.phase_cycles(time_s)

    def delay_s(self, time_s: ArrayLike) -> Any:
        """The delay at these times."""
        return self._native.delay_s(time_s)

    def gain_db(self, time_s: ArrayLike) -> Any:
        """The gain at these times."""
        return self._native.gain_db(time_s)

    @property
    def profile(self) -> Profile | None:
        """The fading that the scenario prescribes, or None."""
        native = self._native.profile()
        return native and Profile._of(native)

    def _to_pickle(self) -> State:
        return self._made

    def _from_pickle(self, state: State) -> None:
        if "name" in state:
            made = trajectory(state["name"])
        elif "train" in state:
            made = Trajectory.high_speed_train(*state["train"])
        else:
            table, repeat = state["table"]
            columns = np.frombuffer(table, "<f8").reshape(len(COLUMNS), -1)
            made = Trajectory(**dict(zip(COLUMNS, columns, strict=True)), repeat=repeat)
        self._native, self._made = made._native, made._made

    def _key(self) -> Hashable:
        return Trajectory, *self._made.items()

    def __repr__(self) -> str:
        if "train" in self._made:
            return call_text("Trajectory.high_speed_train", *self._made["train"])
        return (
            f"<Trajectory {f'{self.name}: ' if self.name else ''}{self.duration_s:.4g} s"
            f"{', repeating' * self.repeat}, shifts up to {self.max_shift_hz:.4g} Hz, delays "
            f"{self.min_delay_s:.4g} to {self.max_delay_s:.4g} s>"
        )


@checked
def trajectory(name: str) -> Trajectory:
    """A standard trajectory, named in any case."""
    made = Trajectory._of(_Trajectory.named(_text("name", name)))
    made._made = {"name": made.name}
    return made


def trajectory_names() -> list[str]:
    """The names that trajectory() takes."""
    return list(_Trajectory.standard_names())
