# SPDX-License-Identifier: GPL-3.0-or-later
"""Who may have which samples, and who is being waited for. It knows no sockets.

There is one clock, the base station's. Before a stack reads a frame it sends up to that frame's
end, so the station that has sent least can always be served, and nobody waits for ever.
"""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .. import kernel
from .._channel import member_seed
from .._kernels import Samples
from .config import CHANNEL_KEYS, Config
from .level import in_db
from .link import Link
from .station import Station

#: A station is not asked for more while it is this many samples ahead of a listener.
MAX_AHEAD = 1 << 20
MAX_REPLY = 1 << 16  # far below what any stack takes in one frame
_MAX_QUEUED = 32  # replies for an antenna that does not ask while its neighbours do


class Network:
    def __init__(self, config: Config, say: Callable[[str], None]) -> None:
        self._config, self._say = config, say
        self.stations = [Station(each, config.samp_rate) for each in config.stations]
        self.base = self.stations[0]
        handsets = [each for each in self.stations if each.role == "handset"]
        self.links: list[Link] = []
        #: A handset's loss, or an interferer's CIR.
        self._loss_db: dict[Station, float] = {}
        self._snr_db: dict[Station, float] = {}
        for station, given in zip(self.stations, config.stations, strict=True):
            self._loss_db[station], self._snr_db[station] = given.loss_db, given.snr_db
            if station.role == "handset":
                pairs = [(self.base, station), (station, self.base)]
            else:
                heard_by = {"": [], "base": [self.base], "handsets": handsets}[given.heard_by]
                pairs = [(station, each) for each in heard_by]
            self.links += [
                Link(*pair, given.channel, config.samp_rate, config.seed) for pair in pairs
            ]
        self._into = {s: [k for k in self.links if k.receiver is s] for s in self.stations}
        self._from = {s: [k for k in self.links if k.sender is s] for s in self.stations}
        self._noise = {
            s: [
                kernel.awgn(0, seed=member_seed(config.seed, f"noise {rx} at {s.name}"))
                for rx in range(s.antennas)
            ]
            for s in self.stations
        }
        self._reference: dict[Station, float] = {}
        self.now = 0

    def join(self, station: Station) -> None:
        if station.present:
            return
        station.join(max([self.now, *(each.position for each in self.stations if each.present)]))
        for link in self._into[station] + self._from[station]:
            link.restart()
        self._say(f"{station.name} has joined")

    def leave(self, station: Station, why: str) -> None:
        """It may come back, and go on with its counts."""
        if station.present:
            self._say(f"{station.name} {why}")
        station.present = station.awaited = False

    def add(self, station: Station, antenna: int, samples: Samples | None, count: int) -> None:
        self.join(station)
        station.awaited = True
        station.add(antenna, samples, count)
        if station is self.base:
            self.now = max(self.now, station.horizon)
        station.forget(self._heard_to(station))

    def _heard_to(self, station: Station) -> int:
        listeners = (link.receiver for link in self._from[station])
        return min((each.position for each in listeners if each.present), default=self.now)

    def wants_more(self, station: Station, antenna: int) -> bool:
        return not station.present or station.sent(antenna) - self._heard_to(station) < MAX_AHEAD

    def serve(self, station: Station) -> None:
        """Puts into its outboxes what has been sent for it so far."""
        if not station.present or max(map(len, station.outboxes)) >= _MAX_QUEUED:
            return
        links = [link for link in self._into[station] if link.sender.awaited]
        ends = [link.sender.horizon - link.hold for link in links]
        if all(link.sender.role == "interferer" for link in links):
            ends.append(self.now)  # silence stands in for those who are away
        count = min(min(ends) - station.position, MAX_REPLY)
        if count > 0:
            station.give(self._received(station, links, count))

    def _wanted_power(self, station: Station) -> float | None:
        """What it would receive without loss: the measure of its noise and its interference."""
        for link in self._into[station]:
            if link.sender.role != "interferer" and link.sender.level.power:
                self._reference[station] = link.sender.level.power * link.chain.power_gain
                break
        return self._reference.get(station)

    def _power_gain(self, link: Link) -> float:
        gain: float = 10 ** (-self._loss_db[link.owner] / 10)
        is_interferer = link.sender.role == "interferer"
        if not is_interferer and self._snr_db[link.receiver] == math.inf:
            return gain
        # One noise serves all who send to a receiver, so all are brought to one level.
        wanted, own = self._wanted_power(link.receiver), link.sender.level.power
        if wanted and own:
            return gain * wanted / (own * link.chain.power_gain)
        return 0 if is_interferer else gain

    def _received(self, station: Station, links: list[Link], count: int) -> list[Samples]:
        overall = 10 ** (self._config.gain_db / 10)
        total: list[Samples] = []
        for link in links:
            rows = link.take(station.position, count)
            amplitude = math.sqrt(overall * self._power_gain(link))
            for rx, row in enumerate(rows):
                if amplitude != 1:
                    parts = row.view(np.float32)  # quicker than a complex product
                    parts *= amplitude
                if total:
                    total[rx] += row
            total = total or rows
        total = total or [np.zeros(count, np.complex64) for _ in range(station.antennas)]
        wanted = self._wanted_power(station)
        if not wanted or self._snr_db[station] == math.inf:
            return total
        power = min(max(overall * wanted * 10 ** (-self._snr_db[station] / 10), 1e-36), 1e36)
        for noise in self._noise[station]:
            if noise.signal_power() != math.sqrt(power):  # half each, to stay within their ranges
                noise.set(signal_power=math.sqrt(power), snr_db=-5 * math.log10(power))
        return [noise.process(row) for noise, row in zip(self._noise[station], total, strict=True)]

    def holding_up(self) -> list[Station]:
        """Those who keep the others waiting, when nothing moves."""
        if not self.base.awaited:
            return [self.base]
        senders = [each for each in self.stations if each.awaited]
        least = min(each.horizon for each in senders)
        found = []
        for station in (each for each in senders if each.horizon == least):
            if any(
                self.wants_more(station, antenna) and station.sent(antenna) == least
                for antenna in range(station.antennas)
            ):
                found.append(station)
            else:
                heard_to = self._heard_to(station)
                listeners = (link.receiver for link in self._from[station])
                found += [each for each in listeners if each.present and each.position == heard_to]
        return list(dict.fromkeys(found))

    def release(self, stations: list[Station], asking: list[Station]) -> bool:
        """Lets go what their links hold back from those who ask. Whether there was any."""
        theirs = [link for link in self.links if {link.sender, link.receiver} & {*stations}]
        return sum(link.release() for link in theirs if link.receiver in asking) > 0

    def change(self, changes: Mapping[str, Any]) -> None:
        """Makes all the changes, or none. They are to the station that `link` names, or to all."""
        by_name = {each.name: each for each in self.stations}
        name = changes.get("link")
        if name is not None and name not in by_name:
            raise ValueError(f"link is {name!r}; it must be one of {', '.join(by_name)}")
        stations = [by_name[name]] if name else self.stations
        of_channel = {key: value for key, value in changes.items() if key in CHANNEL_KEYS}
        roles = {"loss_db": ["handset"], "cir_db": ["interferer"], "snr_db": ["base", "handset"]}
        roles |= {key: ["handset", "interferer"] for key in of_channel}
        for key in changes.keys() & roles:
            if not any(each.role in roles[key] for each in stations):
                lack = f"{name} is none" if name else "there is none"
                raise ValueError(f"{key} is for a {' or '.join(roles[key])}, and {lack}")
        if "level_db" in changes and not name:
            raise ValueError("level_db is one station's: name it as link")
        links = [link for link in self.links if link.owner in stations and of_channel]
        for change in [link.prepare(link.channel.changed(of_channel)) for link in links]:
            change()
        for station in stations:
            for key, values in (
                ("loss_db", self._loss_db),
                ("cir_db", self._loss_db),
                ("snr_db", self._snr_db),
            ):
                if key in changes and station.role in roles[key]:
                    values[station] = changes[key]
            if "level_db" in changes:
                station.set_level(changes["level_db"])

    def report(self) -> list[dict[str, Any]]:
        """For each link: the level that is held, and the SNR of what was sent last."""
        rows = []
        for link in self.links:
            level, snr_db = link.sender.level, self._snr_db[link.receiver]
            wanted = self._wanted_power(link.receiver)
            received = (level.recent or 0) * link.chain.power_gain * self._power_gain(link)
            over_wanted = in_db(received / wanted) if wanted else None
            rows.append(
                {
                    "from": link.sender.name,
                    "to": link.receiver.name,
                    "flowing": link.sender.awaited and link.receiver.present,
                    "level_db": in_db(level.power),
                    "snr_db": None
                    if over_wanted is None or snr_db == math.inf
                    else snr_db + over_wanted,
                    "latency": link.latency,
                }
            )
        for station in self.stations:
            station.level.look_again()
        return rows
