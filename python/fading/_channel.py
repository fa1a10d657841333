# SPDX-License-Identifier: GPL-3.0-or-later
"""A channel as the flags of apply and bridge describe it, and the kernels that make it."""

import hashlib
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from . import kernel
from ._files.response import read_response
from ._files.trajectory import read_trajectory
from ._flags import FLAGS as PARAMETERS
from ._kernels import Samples
from ._values import (
    Profile,
    Response,
    Trajectory,
    profile,
    profile_names,
    trajectory,
    trajectory_names,
)

_FLAT = [name for name, (_, channels, _) in PARAMETERS.items() if "wssus_channel" not in channels]
_SPREAD = [name for name, (_, channels, _) in PARAMETERS.items() if "flat_channel" not in channels]
PATHS = ("profile", "rms_delay_s", "delays_s", "powers_db")
_REPLAY = ("response", "response_end")

#: Each flag's type and help. A list is of numbers.
FLAGS: dict[str, tuple[type, str]] = {
    "profile": (str, "Multipath profile, such as ETU or EVA70. Default: flat."),
    "rms_delay_s": (float, "Delay spread, for a profile that is scaled to one."),
    "delays_s": (list, "Your own profile: each path's delay."),
    "powers_db": (list, "Your own profile: each path's power. Default: equal."),
    **{
        name: (kind, "Flat only. " * (name in _FLAT) + "With paths. " * (name in _SPREAD) + text)
        for name, (kind, _, text) in PARAMETERS.items()
    },
    "shift_hz": (float, "Move the whole signal up by this, as a tuning error does."),
    "trajectory": (str, "A table of shift, delay and gain against time, or a standard one's name."),
    "response": (str, "Replay the paths in this .npz, .mat or HDF5 file, in place of fading."),
    "response_end": (str, "After it: hold or repeat. Default: as the file says, or hold."),
}


class OptionError(ValueError):
    """Options that do not go together."""


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _makes_fading(name: str) -> bool:
    return name in (*PATHS, *PARAMETERS, "correlation") and name != "passband"


def member_seed(seed: int, member: str) -> int:
    """Hashed, so that no member of one run fades as another run does."""
    return int.from_bytes(hashlib.sha256(f"{member} of {seed}".encode()).digest()[:8], "little")


class Chain:
    """Kernels in a row. The fading mixes the antennas, and the rest act on each of them."""

    def __init__(self, fading: Any, num_tx: int, after: Sequence[Sequence[Any]]) -> None:
        self.fading, self._after = fading, after
        #: The mean power at an output, over that at one input.
        self.power_gain: float = num_tx if fading else math.ceil(num_tx / len(after))
        if isinstance(fading, kernel.replay_channel):
            gains = fading.response().gains
            energy = sum(float(np.vdot(part, part).real) for part in np.array_split(gains, 64))
            self.power_gain = max(energy / (len(gains) * len(after)), 1e-60)

    def latency(self) -> int:
        return sum(each.latency() for each in [self.fading, *self._after[0]] if each)

    def process(self, rows: Sequence[Samples]) -> list[Samples]:
        """From a row for each transmit antenna to one for each receive antenna."""
        count = len(self._after)
        if isinstance(self.fading, kernel.mimo_channel | kernel.replay_channel):
            outputs = list(self.fading.process(rows))
        elif self.fading:
            outputs = [self.fading.process(rows[0])]
        else:  # cables: from each antenna to the one of its number, and the rest in turn
            outputs = [np.sum(rows[rx % len(rows) :: count], axis=0) for rx in range(count)]
        for rx, stages in enumerate(self._after):
            for stage in stages:
                outputs[rx] = stage.process(outputs[rx])
        return outputs


@dataclass(frozen=True)
class Channel:
    """The flags that were given. With none, the samples pass as they are."""

    options: Mapping[str, Any]

    def __post_init__(self) -> None:
        given = self.options
        needs = {"rms_delay_s": "profile", "powers_db": "delays_s", "response_end": "response"}
        for name, needed in needs.items():
            if name in given and needed not in given:
                raise OptionError(f"{flag(name)} needs {flag(needed)}")
        if "profile" in given and "delays_s" in given:
            raise OptionError("give --profile or --delays-s, not both")
        if given.get("response_end", "hold") not in ("hold", "repeat"):
            raise OptionError(
                f"--response-end is {given['response_end']!r:.40}; give hold or repeat"
            )
        for name in given:
            if "response" in given and _makes_fading(name):
                raise OptionError(f"{flag(name)} does not go with --response, which is the fading")
            if (
                name in _SPREAD
                and not self.has_paths
                and not given.keys() & {"trajectory", "response"}
            ):
                raise OptionError(f"{flag(name)} needs --profile, --delays-s or --trajectory")
            if name in _FLAT and self.has_paths:
                paths = flag("profile" if "profile" in given else "delays_s")
                raise OptionError(f"{flag(name)} is for flat fading: leave it or {paths} out")
            if name in (*_FLAT, "method") and not self.has_paths and "doppler_hz" not in given:
                raise OptionError(f"{flag(name)} needs --doppler-hz")

    @property
    def has_paths(self) -> bool:
        return "profile" in self.options or "delays_s" in self.options

    def _some(self, *names: str) -> dict[str, Any]:
        return {name: self.options[name] for name in names if name in self.options}

    def paths(self) -> Profile | None:
        given = self.options
        if "delays_s" in given:
            return Profile(given["delays_s"], given.get("powers_db", [0] * len(given["delays_s"])))
        if isinstance(named := given.get("profile"), str):
            return profile(named, rms_delay_s=given.get("rms_delay_s"))
        return named

    def changed(self, changes: Mapping[str, Any]) -> "Channel":
        """With these options in place of the ones that they contradict. None takes one away."""
        kept = dict(self.options)
        if changes.get("response") is not None:
            kept = {name: value for name, value in kept.items() if not _makes_fading(name)}
        elif "response" in changes or changes.keys() & {"profile", "delays_s"}:
            kept = {name: value for name, value in kept.items() if name not in _REPLAY}
        if changes.keys() & {"doppler_hz", "profile", "delays_s"}:
            old = self.paths()
            if old and old.name and old.name not in profile_names():  # it ends in a Doppler
                kept |= {
                    "profile": re.sub(r"-?[\d.]+$", "", old.name),
                    "doppler_hz": old.doppler_hz,
                }
        if changes.keys() & {"profile", "delays_s"}:
            kept = {name: value for name, value in kept.items() if name not in (*PATHS, *_FLAT)}
            named = {name: changes[name] for name in PATHS if changes.get(name) is not None}
            if (new := Channel(named).paths()) and new.doppler_hz is not None:
                kept.pop("doppler_hz", None)
        return Channel({k: v for k, v in (kept | dict(changes)).items() if v is not None})

    def course(self) -> Trajectory | None:
        named = self.options.get("trajectory")
        if named is None or isinstance(named, Trajectory):
            return named
        is_standard = str(named).lower().replace("-", "_") in trajectory_names()
        return trajectory(named) if is_standard else read_trajectory(named)

    @cached_property
    def response(self) -> Response | None:
        given, end = self.options.get("response"), self.options.get("response_end")
        repeat = end and end == "repeat"
        if given is not None and not isinstance(given, Response):
            return read_response(given, repeat=repeat)
        if given is not None and end and given.repeat != repeat:
            return Response(given.gains, given.delays_s, given.update_rate_hz, repeat=bool(repeat))
        return given

    def _replay(self, samp_rate: float, num_tx: int, num_rx: int, reverse: bool) -> Any:
        response = self.response
        if response and reverse and response.gains.ndim == 4:
            gains, rate_hz = response.gains.swapaxes(2, 3), response.update_rate_hz
            response = Response(gains, response.delays_s, rate_hz, repeat=response.repeat)
        antennas = {"num_tx": num_tx, "num_rx": num_rx, **self._some("passband")}
        return response and kernel.replay_channel(samp_rate, response, **antennas)

    def _fading(self, samp_rate: float, seed: int, num_tx: int, num_rx: int) -> Any:
        arguments = self._some(*PARAMETERS)
        paths = self.paths()
        if not paths:
            if "doppler_hz" not in arguments:
                return None
            arguments = {name: value for name, value in arguments.items() if name not in _SPREAD}
        if num_tx == num_rx == 1 and paths:
            return kernel.wssus_channel(samp_rate, paths, seed=seed, **arguments)
        if num_tx == num_rx == 1:
            return kernel.flat_channel(samp_rate, seed=seed, **arguments)
        if not paths:
            k_factor, spectrum = arguments.pop("k_factor", 0), arguments.pop("spectrum", None)
            if stray := [name for name in arguments if name in _FLAT]:
                raise OptionError(f"{flag(stray[0])} is for one antenna at each end")
            paths = Profile([0], [0], k_factors=[k_factor], spectra=spectrum)
            arguments["pulse"] = "rectangular"  # which has no latency
        antennas = {"num_tx": num_tx, "num_rx": num_rx, **self._some("correlation")}
        return kernel.mimo_channel(samp_rate, paths, seed=seed, **antennas, **arguments)

    def chain(
        self, samp_rate: float, seed: int, num_tx: int = 1, num_rx: int = 1, reverse: bool = False
    ) -> Chain:
        """With `reverse`, a response is played from its receiver to its transmitter."""
        course = self.course()
        # Where moving_channel can do it all, a seed gives what it gives in that block.
        flat = (
            "doppler_hz" in self.options and not self.has_paths and not (course and course.profile)
        )
        in_one = course and num_tx == num_rx == 1 and not flat and not self._some("method", *_FLAT)
        if course and course.profile and not in_one:
            raise OptionError(
                f"the trajectory {course.name} brings its own fading, which takes one antenna at "
                "each end, and neither --method nor the flags of flat fading"
            )
        moving: dict[str, Any] = self._some("passband") | (
            {"profile": self.paths(), **self._some("doppler_hz")} if in_one else {}
        )
        shift_hz = self.options.get("shift_hz", 0)
        if not abs(shift_hz) <= samp_rate / 2:
            raise ValueError(f"shift_hz is {shift_hz:g}; allowed: half of samp_rate, either way")

        def after() -> list[Any]:
            stages: list[Any] = []
            if course:
                stages.append(kernel.moving_channel(samp_rate, course, seed=seed, **moving))
            if shift_hz:
                stages.append(
                    kernel.flat_channel(samp_rate, 0, k_factor=math.inf, los_doppler_hz=shift_hz)
                )
            return stages

        fading = self._replay(samp_rate, num_tx, num_rx, reverse)
        if not fading and not in_one:
            fading = self._fading(samp_rate, seed, num_tx, num_rx)
        return Chain(fading, num_tx, [after() for _ in range(num_rx)])
