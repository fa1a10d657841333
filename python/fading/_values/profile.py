# SPDX-License-Identifier: GPL-3.0-or-later
"""Delay profiles."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from numpy.typing import ArrayLike

from .._keywords import checked
from .._pickling import State
from ..fading_python import _Profile, _Spectrum, _text
from .spectrum import Spectrum
from .value import Reading, Value, lists, numbers


@checked
class Profile(Value):
    """Power against delay.

    Each path has a delay, a power, a Rice factor (linear; inf for an unfaded path), a Doppler
    spectrum, and its line of sight's shift over doppler_hz. `normalize` scales the powers to sum
    to 1. `doppler_hz` is used by a channel that is given none. `los_phases_deg` fixes each line of
    sight's phase at the start, which is otherwise random, or 0 in an unfaded path. Profiles with
    the same numbers are equal, whatever their names.
    """

    continuous = Reading[bool]("Whether the powers are a density, and not those of paths.")
    delays_s = Reading[list[float]]("Each path's delay.")
    powers_db = Reading[list[float]]("Each path's power, after normalising.")
    k_factors = Reading[list[float]]("Each path's Rice factor.")
    los_doppler_ratios = Reading[list[float]]("Each line of sight's shift over doppler_hz.")
    doppler_hz = Reading[float | None]("The Doppler that the profile states, if any.")
    mean_delay_s = Reading[float]("The mean delay, weighted by power.")
    rms_delay_s = Reading[float]("The delay spread.")
    name = Reading[str]("Empty unless it is a standard profile.")
    standard = Reading[str]("The documents that define it.")
    read_in = Reading[str]("Where its numbers were read: standard, or implementation.")
    agreeing_sources = Reading[int]("How many independent implementations agree on its numbers.")

    def __init__(
        self,
        delays_s: ArrayLike,
        powers_db: ArrayLike,
        *,
        k_factors: ArrayLike | None = None,
        normalize: bool = True,
        spectra: Sequence[Spectrum | str] | Spectrum | str | None = None,
        los_doppler_ratios: ArrayLike | None = None,
        doppler_hz: float | None = None,
        los_phases_deg: ArrayLike | None = None,
    ) -> None:
        options = k_factors, normalize, spectra, los_doppler_ratios, doppler_hz, los_phases_deg
        self._native = _Profile(delays_s, powers_db, *options)

    @staticmethod
    def exponential(rms_delay_s: float, *, spectrum: Spectrum | str = "jakes") -> Profile:
        """A continuous, exponential profile."""
        spread = numbers(rms_delay_s=rms_delay_s)
        return Profile._of(_Profile.exponential(*spread, _Spectrum(spectrum)))

    @staticmethod
    def uniform(max_delay_s: float, *, spectrum: Spectrum | str = "jakes") -> Profile:
        """A continuous, even profile."""
        return Profile._of(_Profile.uniform(*numbers(max_delay_s=max_delay_s), _Spectrum(spectrum)))

    @staticmethod
    def tabulated(
        delays_s: ArrayLike, powers_db: ArrayLike, *, spectrum: Spectrum | str = "jakes"
    ) -> Profile:
        """A continuous profile of unit power, linear in dB between the points."""
        points = lists(delays_s=delays_s, powers_db=powers_db)
        return Profile._of(_Profile.tabulated(*points, _Spectrum(spectrum)))

    @property
    def spectra(self) -> list[Spectrum]:
        """Each path's Doppler spectrum."""
        shared: dict[Spectrum, Spectrum] = {}
        return [shared.setdefault(each, each) for each in map(Spectrum._of, self._native.spectra())]

    @property
    def los_phases_deg(self) -> list[float] | None:
        """Each line of sight's phase at the start, if they are fixed."""
        return list(self._native.los_phases_deg()) or None

    def _to_pickle(self) -> State:
        powers_db, normalize, rms_delay_s = self._native.made_from()
        if self.name:
            return {"name": self.name, "rms_delay_s": rms_delay_s}
        points = {"delays_s": self.delays_s, "powers_db": powers_db}
        if self.continuous:
            return {"density": points | {"spectrum": self.spectra[0]}}
        names = ("k_factors", "spectra", "los_doppler_ratios", "doppler_hz", "los_phases_deg")
        return {"paths": points | {"normalize": normalize} | {n: getattr(self, n) for n in names}}

    def _from_pickle(self, state: State) -> None:
        if "name" in state:
            made = profile(state["name"], rms_delay_s=state["rms_delay_s"])
        elif "density" in state:
            made = Profile.tabulated(**state["density"])
        else:
            made = Profile(**state["paths"])
        self._native = made._native

    def _key(self) -> Hashable:
        paths = self.delays_s, self.powers_db, self.k_factors, self.los_doppler_ratios, self.spectra
        direct = tuple(self.los_phases_deg or ()), self._native.static_matrix()
        return Profile, self.continuous, self.doppler_hz, tuple(zip(*paths, strict=True)), direct

    def __repr__(self) -> str:
        count = len(self.delays_s)
        kind = "continuous" if self.continuous else f"{count} path{'s' * (count > 1)}"
        name = f"{self.name}: " if self.name else ""
        return f"<Profile {name}{kind}, rms delay {self.rms_delay_s:.4g} s>"


@checked
def profile(name: str, *, rms_delay_s: float | None = None) -> Profile:
    """A standard profile, named in any case. Those that scale, as TDL-A does, need rms_delay_s.

    The name may end in a Doppler in Hz, as EVA70 and TDLA30-10 do.
    """
    return Profile._of(_Profile.named(_text("name", name), rms_delay_s))


def profile_names() -> list[str]:
    """The names of the standard profiles."""
    return list(_Profile.standard_names())
