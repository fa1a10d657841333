# SPDX-License-Identifier: GPL-3.0-or-later
"""Doppler spectra."""

from __future__ import annotations

from collections.abc import Hashable

from numpy.typing import ArrayLike

from .._keywords import checked
from .._pickling import State
from ..fading_python import _max_doppler_hz, _Spectrum
from .value import Reading, Value, call_text, lists, numbers


@checked
class Spectrum(Value):
    """The shape of a Doppler power spectrum, against x = frequency / doppler_hz.

    `name` is jakes, flat, gaussian, gaus1, gaus2, rounded or bell.
    """

    name = Reading[str]("That name, or that of the method that made it.")
    mean = Reading[float]("The mean of x.")
    rms_width = Reading[float]("The standard deviation of x.")

    def __init__(self, name: str) -> None:
        self._native = _Spectrum(name)

    @staticmethod
    def tabulated(frequencies: ArrayLike, powers: ArrayLike) -> Spectrum:
        """Linear power at rising x from -1 to 1, with straight lines between."""
        return Spectrum._of(_Spectrum.tabulated(*lists(frequencies=frequencies, powers=powers)))

    @staticmethod
    def shifted_gaussian(shift: float, spread: float) -> Spectrum:
        """A Gaussian about x = `shift`, whose `spread` is two standard deviations."""
        return Spectrum._of(_Spectrum.shifted_gaussian(*numbers(shift=shift, spread=spread)))

    @staticmethod
    def arc(center_deg: float, width_deg: float) -> Spectrum:
        """Waves arriving evenly over an arc. 0 degrees is straight ahead."""
        return Spectrum._of(_Spectrum.arc(*numbers(center_deg=center_deg, width_deg=width_deg)))

    @staticmethod
    def von_mises(center_deg: float, kappa: float) -> Spectrum:
        """Waves whose angle has the density exp(kappa cos(angle - center))."""
        return Spectrum._of(_Spectrum.von_mises(*numbers(center_deg=center_deg, kappa=kappa)))

    @staticmethod
    def angles(angles_deg: ArrayLike, powers: ArrayLike) -> Spectrum:
        """Linear power at rising angles of arrival, with straight lines between."""
        return Spectrum._of(_Spectrum.angles(*lists(angles_deg=angles_deg, powers=powers)))

    def scaled(self, factor: float) -> Spectrum:
        """The same shape for a path whose Doppler is `factor` times the channel's."""
        return Spectrum._of(self._native.scaled(*numbers(factor=factor)))

    def quantile(self, share: float) -> float:
        """The x below which this share of the power lies."""
        return float(self._native.quantile(*numbers(share=share)))

    def _to_pickle(self) -> State:
        # No table has a single point.
        arguments = [each if len(each) > 1 else each[0] for each in self._native.arguments()]
        return {"name": self.name, "arguments": arguments, "factors": self._native.factors()}

    def _from_pickle(self, state: State) -> None:
        name, arguments = state["name"], state["arguments"]
        self._native = getattr(_Spectrum, name)(*arguments) if arguments else _Spectrum(name)
        for factor in state["factors"]:
            self._native = self._native.scaled(factor)

    def _key(self) -> Hashable:
        native = self._native
        return Spectrum, self.name, *map(tuple, [*native.arguments(), native.factors()])

    def __repr__(self) -> str:
        name, arguments, factors = self._to_pickle().values()
        made = call_text(f"Spectrum.{name}", *arguments) if arguments else f"Spectrum({name!r})"
        return made + "".join(call_text(".scaled", factor) for factor in factors)


@checked
def max_doppler_hz(carrier_hz: float, speed_m_s: float) -> float:
    """The largest Doppler shift at this carrier and speed."""
    return float(_max_doppler_hz(*numbers(carrier_hz=carrier_hz, speed_m_s=speed_m_s)))
