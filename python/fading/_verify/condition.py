# SPDX-License-Identifier: GPL-3.0-or-later
"""A standard condition with all that its name leaves open, and the channel that should meet it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .._chain import Chain, make_chain
from .._channel import Channel, flag
from .._conditions import NOMINAL_DOPPLER_HZ, NOMINAL_RMS_DELAY_S, Entry, find, no_such_name


@dataclass(frozen=True)
class Antennas:
    num_tx: int = 1
    num_rx: int = 1
    correlation: str = "low"
    polarization: str = "single"
    link: str = "downlink"

    @property
    def pairs(self) -> int:
        return self.num_tx * self.num_rx


@dataclass(frozen=True)
class Condition:
    entry: Entry
    antennas: Antennas
    doppler_hz: float | None
    rms_delay_s: float | None
    #: The values that nobody gave.
    nominal: tuple[str, ...] = ()

    def channel(self, rate: float, seed: int, changes: Mapping[str, Any] | None = None) -> Chain:
        """This project's channel for the condition, with any of its flags changed."""
        entry, ends = self.entry, self.antennas
        options: dict[str, Any] = {"trajectory": entry.name}
        if entry.kind != "trajectory":
            options = {"profile": entry.name}
            if entry.doppler_hz is None and self.doppler_hz is not None:
                options["doppler_hz"] = self.doppler_hz
            if entry.scalable:
                options["rms_delay_s"] = self.rms_delay_s
        for name in "correlation", "polarization":
            if getattr(ends, name) != getattr(Antennas(), name):
                options[name] = getattr(ends, name)
        channel = Channel(options).changed(changes) if changes else Channel(options)
        # CDL's uplink is its downlink from the other end; taps have a table for each.
        reverse = ends.link == "uplink" and bool(channel.clusters())
        return make_chain(channel, rate, seed, ends.num_tx, ends.num_rx, reverse, ends.link)


def _check_antennas(entry: Entry, ends: Antennas) -> None:
    given = [name for name, usual in vars(Antennas()).items() if getattr(ends, name) != usual]
    if given and entry.kind == "trajectory":
        raise ValueError(f"{flag(given[0])} does not go with a trajectory, which has one antenna")
    if given and ends.pairs == 1:
        raise ValueError(f"{flag(given[0])} needs several antennas: give --num-tx or --num-rx")
    if ends.link == "uplink" and ends.correlation.startswith("medium_"):
        raise ValueError(f"3GPP defines --correlation {ends.correlation} for the downlink only")


def condition_named(
    name: str, antennas: Antennas, doppler_hz: float | None = None, rms_delay_s: float | None = None
) -> Condition:
    entry = find(name, rms_delay_s is not None)
    if not entry:
        raise ValueError(no_such_name(name))
    if "name" not in entry.row:
        raise ValueError(f"{entry.name} is in no standard, so there is no definition to compare")
    _check_antennas(entry, antennas)
    if rms_delay_s is not None and not entry.scalable:
        raise ValueError(f"--rms-delay-s does not go with {entry.name}, which has fixed delays")
    if doppler_hz is not None and (entry.kind == "trajectory" or entry.doppler_hz is not None):
        raise ValueError(f"--doppler-hz does not go with {entry.name}, which states its Doppler")
    doppler_hz = entry.doppler_hz if doppler_hz is None else doppler_hz
    if doppler_hz and entry.row.get("spectra") == ["unfaded"]:
        raise ValueError(f"{entry.row['name']} does not fade, so it takes no Doppler")
    if doppler_hz and not 1e-2 <= doppler_hz <= 1e5:
        raise ValueError(f"the Doppler is {doppler_hz:g} Hz; allowed: 0, or 0.01 to 100000")
    if rms_delay_s is not None and not 1e-9 <= rms_delay_s <= 1e-3:
        raise ValueError(f"--rms-delay-s is {rms_delay_s:g}; allowed: 1e-9 to 0.001 seconds")
    nominal = []
    if doppler_hz is None and entry.kind != "trajectory" and "doppler_hz" not in entry.row:
        doppler_hz = NOMINAL_DOPPLER_HZ
        nominal.append("doppler_hz")
    if rms_delay_s is None and entry.scalable:
        rms_delay_s = NOMINAL_RMS_DELAY_S
        nominal.append("rms_delay_s")
    return Condition(entry, antennas, doppler_hz, rms_delay_s, tuple(nominal))
