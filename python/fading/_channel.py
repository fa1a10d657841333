# SPDX-License-Identifier: GPL-3.0-or-later
"""A channel as the flags of apply and bridge describe it."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ._files.response import read_response
from ._files.trajectory import read_trajectory
from ._flags import FLAGS as PARAMETERS
from ._values import (
    Profile,
    Response,
    Trajectory,
    max_doppler_hz,
    profile,
    profile_names,
    trajectory,
    trajectory_names,
)

FLAT = [name for name, (_, channels, _) in PARAMETERS.items() if "wssus_channel" not in channels]
SPREAD = [name for name, (_, channels, _) in PARAMETERS.items() if "flat_channel" not in channels]
_OWN_PATHS = ("powers_db", "k_factors", "los_phases_deg")
PATHS = ("profile", "rms_delay_s", "delays_s", *_OWN_PATHS)
#: The bridge's flags for several antennas, and their help.
ANTENNAS = {
    "correlation": "Between antennas: low, medium, medium_a, medium_b, medium_c or high.",
    "polarization": "Of the antennas: single or cross.",
    "los_matrix": "Of a line of sight: auto, ones or static.",
}
_REPLAY = ("response", "response_end")

#: Each flag's type and help. A list is of numbers.
FLAGS: dict[str, tuple[type, str]] = {
    "profile": (str, "Multipath profile, such as ETU, TDLA30-10 or CDL-C. Default: flat."),
    "rms_delay_s": (float, "Delay spread, for a profile that is scaled to one."),
    "delays_s": (list, "Your own profile: each path's delay."),
    "powers_db": (list, "Your own profile: each path's power. Default: equal."),
    "k_factors": (list, "Your own profile: each path's Rice factor; inf is unfaded. Default: 0."),
    "los_phases_deg": (list, "Your own profile: each line of sight's phase at the start."),
    **{
        name: (kind, "Flat only. " * (name in FLAT) + "With paths. " * (name in SPREAD) + text)
        for name, (kind, _, text) in PARAMETERS.items()
    },
    "speed_m_s": (float, "With --carrier-hz, in place of --doppler-hz."),
    "carrier_hz": (float, "The carrier that turns --speed-m-s into a Doppler."),
    "shift_hz": (float, "Move the whole signal up by this, as a tuning error does."),
    "trajectory": (
        str,
        "A table of shift, delay and gain against time, or a name such as HST-750.",
    ),
    "response": (str, "Replay the paths in this .npz, .mat or HDF5 file, in place of fading."),
    "response_end": (str, "After it: hold or repeat. Default: as the file says, or hold."),
}
_NEEDS = {
    "rms_delay_s": "profile",
    **dict.fromkeys(_OWN_PATHS, "delays_s"),
    "speed_m_s": "carrier_hz",
    "carrier_hz": "speed_m_s",
    "response_end": "response",
}


class OptionError(ValueError):
    """Options that do not go together."""


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def member_seed(seed: int, member: str) -> int:
    """Hashed, so that no member of one run fades as another run does."""
    return int.from_bytes(hashlib.sha256(f"{member} of {seed}".encode()).digest()[:8], "little")


def is_standard_trajectory(name: object) -> bool:
    def folded(text: str) -> str:
        return re.sub("[-_ ]", "", text.lower())

    return isinstance(name, str) and folded(name) in map(folded, trajectory_names())


def _makes_fading(name: str) -> bool:
    return (
        name in (*PATHS, *PARAMETERS, *ANTENNAS, "speed_m_s", "carrier_hz") and name != "passband"
    )


@dataclass(frozen=True)
class Channel:
    """The flags that were given. With none, the samples pass as they are."""

    options: Mapping[str, Any]

    def __post_init__(self) -> None:
        given = self.options
        for name, needed in _NEEDS.items():
            if name in given and needed not in given:
                raise OptionError(f"{flag(name)} needs {flag(needed)}")
        for one, other in ("profile", "delays_s"), ("doppler_hz", "speed_m_s"):
            if one in given and other in given:
                raise OptionError(f"give {flag(one)} or {flag(other)}, not both")
        if is_standard_trajectory(given.get("profile")):
            raise OptionError(f"{given['profile']} is a trajectory: give it to --trajectory")
        if (end := given.get("response_end", "hold")) not in ("hold", "repeat"):
            raise OptionError(f"--response-end is {end!r:.40}; give hold or repeat")
        has_delays = self.has_paths or given.keys() & {"trajectory", "response"}
        for name in given:
            if "response" in given and _makes_fading(name):
                raise OptionError(f"{flag(name)} does not go with --response, which is the fading")
            if name in SPREAD and not has_delays:
                raise OptionError(f"{flag(name)} needs --profile, --delays-s or --trajectory")
            if name in FLAT and self.has_paths:
                paths = flag("profile" if "profile" in given else "delays_s")
                raise OptionError(f"{flag(name)} is for flat fading: leave it or {paths} out")
            if name in (*FLAT, "method") and not self.has_paths and not self.doppler():
                raise OptionError(f"{flag(name)} needs --doppler-hz")

    @property
    def has_paths(self) -> bool:
        return "profile" in self.options or "delays_s" in self.options

    def some(self, *names: str) -> dict[str, Any]:
        return {name: self.options[name] for name in names if name in self.options}

    def doppler(self) -> dict[str, Any]:
        """The keyword doppler_hz, if the flags give it in either way."""
        if "speed_m_s" in self.options:
            return {"doppler_hz": max_doppler_hz(**self.some("carrier_hz", "speed_m_s"))}
        return self.some("doppler_hz")

    def clusters(self) -> tuple[str, float | None] | None:
        """The CDL profile's name, and any Doppler in it."""
        named = str(self.options.get("profile")).upper()
        found = re.fullmatch(r"CDL[-_ ]?([A-E])(?:-(\d+\.?\d*))?", named)
        return (f"CDL-{found[1]}", float(found[2]) if found[2] else None) if found else None

    def paths(self) -> Profile | None:
        """Of any but a CDL profile."""
        given = self.options
        if "delays_s" in given:
            powers_db = given.get("powers_db", [0] * len(given["delays_s"]))
            return Profile(given["delays_s"], powers_db, **self.some("k_factors", "los_phases_deg"))
        if isinstance(named := given.get("profile"), str):
            return None if self.clusters() else profile(named, **self.some("rms_delay_s"))
        return named

    def _stated(self) -> tuple[str, float | None]:
        """The profile's name without a Doppler, and the Doppler that the profile states."""
        if not (paths := self.paths()):
            return self.clusters() or ("", None)
        in_name = paths.name not in profile_names()
        return re.sub(r"-?[\d.]+$", "", paths.name) if in_name else paths.name, paths.doppler_hz

    def changed(self, changes: Mapping[str, Any]) -> "Channel":
        """With these options in place of the ones that they contradict. None takes one away."""
        kept = dict(self.options)

        def drop(*names: str) -> None:
            for name in names:
                kept.pop(name, None)

        has_paths = bool(changes.keys() & {"profile", "delays_s"})
        if has_paths or changes.keys() & {"doppler_hz", "speed_m_s"}:
            name, doppler_hz = self._stated()
            if doppler_hz is not None and name != getattr(
                self.paths(), "name", ""
            ):  # it ends in it
                kept |= {"profile": name} | ({} if self.doppler() else {"doppler_hz": doppler_hz})
        if has_paths:
            drop(*PATHS, *FLAT, *_REPLAY)
            named = {name: changes[name] for name in PATHS if changes.get(name) is not None}
            if Channel(named)._stated()[1] is not None:
                drop("doppler_hz", "speed_m_s", "carrier_hz")
        if "doppler_hz" in changes:
            drop("speed_m_s", "carrier_hz")
        if "speed_m_s" in changes:
            drop("doppler_hz")
        if "response" in changes:
            drop(*filter(_makes_fading, list(kept)) if changes["response"] else _REPLAY)
        return Channel({k: v for k, v in (kept | dict(changes)).items() if v is not None})

    def course(self) -> Trajectory | None:
        named = self.options.get("trajectory")
        if named is None or isinstance(named, Trajectory):
            return named
        return trajectory(named) if is_standard_trajectory(named) else read_trajectory(named)

    @cached_property
    def response(self) -> Response | None:
        given, end = self.options.get("response"), self.options.get("response_end")
        repeat = end and end == "repeat"
        if given is not None and not isinstance(given, Response):
            return read_response(given, repeat=repeat)
        if given is not None and end and given.repeat != repeat:
            return Response(given.gains, given.delays_s, given.update_rate_hz, repeat=bool(repeat))
        return given
