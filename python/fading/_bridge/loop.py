# SPDX-License-Identifier: GPL-3.0-or-later
"""The bridge at work: one thread that moves frames, and watches the time."""

import json
import time
from collections import deque
from collections.abc import Callable
from typing import Any

import numpy as np
import zmq

from .._warnings import warn
from .config import Config, checked_change
from .network import Network
from .station import Station
from .wire import Antenna, bound

_RELEASE_S = 0.5  # of stillness, before samples that are held back are let go
_MENTION_S = 1.0
_REPORT_S = 1.0


class Bridge:
    """`say` gets a line for each event, and `show` the status once a second."""

    def __init__(
        self,
        config: Config,
        context: Any,
        say: Callable[[str], None],
        show: Callable[[dict[str, Any]], None],
    ) -> None:
        self._config, self._say, self._show = config, say, show
        rehearsal = Network(config, say)
        for at_s, change in config.schedule:
            try:
                rehearsal.change(change)
            except ValueError as error:
                raise ValueError(f"the change at {at_s:g} s: {error}") from error
        self._network = Network(config, say)
        self._schedule = deque(config.schedule)
        self._poller = zmq.Poller()
        self._antennas = {
            station: [Antenna(context, self._poller, *ports, station.name) for ports in given.ports]
            for station, given in zip(self._network.stations, config.stations, strict=True)
        }
        self._control: Any = None
        if config.control:
            self._control = bound(context, zmq.REP, config.control, "for --control")
            self._poller.register(self._control, zmq.POLLIN)
        self._moved_at = time.monotonic()
        self._waiting_for: list[str] = []
        self._reported = self._moved_at, 0
        self._speed = 0.0

    def run(self) -> None:
        while True:
            while (
                self._schedule
                and self._schedule[0][0] * self._config.samp_rate <= self._network.now
            ):
                self._change_on_schedule(*self._schedule.popleft())
            for station, antennas in self._antennas.items():
                for index, antenna in enumerate(antennas):
                    if self._network.wants_more(station, index):
                        antenna.ask()
            if sum(map(self._answer, self._antennas)):
                self._moved()
                ready = dict(self._poller.poll(0))
            else:
                ready = dict(self._poller.poll(50))
            for station in self._antennas:
                self._listen(station, ready)
            if self._control in ready:
                self._obey()
            self._watch()

    def _moved(self) -> None:
        self._moved_at, self._waiting_for = time.monotonic(), []

    def _change_on_schedule(self, at_s: float, change: dict[str, Any]) -> None:
        try:
            self._network.change(change)
            self._say(f"at {at_s:g} s: " + ", ".join(f"{k} {v}" for k, v in change.items()))
        except ValueError as error:  # the control socket has changed what it builds on
            warn(f"the change at {at_s:g} s is not made: {error}")

    def _listen(self, station: Station, ready: dict[Any, int]) -> None:
        for index, antenna in enumerate(self._antennas[station]):
            if antenna.requests in ready:
                if antenna.read_request() and not station.awaited:
                    self._restart(station, "has started again")
                self._network.join(station)
            if antenna.frames in ready:
                samples, count, fault = antenna.read_frame()
                if fault:
                    warn(f"{station.name} has sent {fault}; such frames count as silence")
                self._network.add(station, index, samples, count)
                if count:
                    self._moved()
            if antenna.events in ready and (ending := antenna.read_event()):
                if ending == "refused":
                    where = f"{antenna.tx}, the tx_port of {station.name}"
                    warn(f"what listens at {where}, is no ZeroMQ REP socket")
                    antenna.hang_up()
                    continue
                self._restart(station, "has disconnected")
                for each in self._antennas[station]:
                    each.hang_up()

    def _restart(self, station: Station, why: str) -> None:
        self._network.leave(station, why)
        station.restart()
        for antenna in self._antennas[station]:
            antenna.peer = None

    def _answer(self, station: Station) -> bool:
        answered = False
        for index, antenna in enumerate(self._antennas[station]):
            if antenna.asker and not station.outboxes[index]:
                self._network.serve(station)
            if antenna.asker and station.outboxes[index]:
                if antenna.reply(station.outboxes[index][0]):
                    station.outboxes[index].popleft()
                    answered = True
                elif not station.awaited:
                    self._restart(station, "has disconnected")
        return answered

    def _obey(self) -> None:
        parts = self._control.recv_multipart()
        try:
            self._network.change(checked_change(json.loads(b"".join(parts)), "the message"))
            reply = self._status()
        except (ValueError, RecursionError) as error:
            reply = {"version": 1, "error": str(error)}
        self._control.send_json(reply)

    def _status(self) -> dict[str, Any]:
        return {
            "version": 1,
            "time_s": self._network.now / self._config.samp_rate,
            "speed": self._speed,
            "waiting_for": self._waiting_for,
            "links": self._network.report(),
        }

    def _watch(self) -> None:
        now = time.monotonic()
        if now - self._moved_at >= _RELEASE_S:
            self._tend_stall(now - self._moved_at)
        then, samples = self._reported
        if now - then >= _REPORT_S:
            self._speed = (self._network.now - samples) / self._config.samp_rate / (now - then)
            self._reported = now, self._network.now
            self._show(self._status())

    def _tend_stall(self, still_s: float) -> None:
        network = self._network
        slow = network.holding_up()
        asking = [each for each, ends in self._antennas.items() if any(end.asker for end in ends)]
        if network.release(slow, asking):
            return self._moved()
        names = [station.name for station in slow]
        if still_s >= _MENTION_S and names != self._waiting_for:
            self._waiting_for = names
            for station in slow:
                antenna = self._antennas[station][0]
                ports = f"tx_port {antenna.tx}" + (f", rx_port {antenna.rx}" if antenna.rx else "")
                self._say(f"waiting for {station.name} ({ports})")
        if still_s >= self._config.patience_s and network.base not in slow:
            for station in slow:
                why = f"has kept the others waiting for {still_s:.0f} s"
                network.leave(station, f"{why}, and is left out until it goes on")
                # It can only come back with a new request, so the open one gets an answer.
                station.give([np.zeros(1, np.complex64)] * station.antennas)
            self._moved()
