# SPDX-License-Identifier: GPL-3.0-or-later
"""The channel from one station to another."""

from collections.abc import Callable

from .._chain import make_chain
from .._channel import PATHS, Channel, member_seed
from .._kernels import Samples
from .station import Station

_TRIAL_S = 0.02
_RETRY_S = 1.0
_TRIES = 2


class Link:
    """It takes the channel's latency out by reading that far ahead, where the stacks allow it.

    Each end sends only a little ahead of what it has received, and some send nothing ahead. So
    once the link flows, it holds that many samples back on trial, and only if the flow goes on does
    it skip them.
    """

    def __init__(
        self, sender: Station, receiver: Station, channel: Channel, samp_rate: float, seed: int
    ) -> None:
        self.sender, self.receiver = sender, receiver
        #: The station whose settings are the link's.
        self.owner = receiver if sender.role == "base" else sender
        self.channel = channel
        self._shape = (
            samp_rate,
            member_seed(seed, f"{sender.name} to {receiver.name}"),
            sender.antennas,
            receiver.antennas,
            receiver.role == "base",
        )
        self._samp_rate = samp_rate
        self.chain = make_chain(channel, *self._shape)
        self.restart()

    def restart(self) -> None:
        #: Samples of the sender's that are not passed on until more have come.
        self.hold = 0
        self._lead = 0
        self._tries = _TRIES if self.sender.role != "interferer" and self.chain.latency() else 0
        self._due = _TRIAL_S * self._samp_rate

    @property
    def latency(self) -> int:
        return self.chain.latency() - self._lead

    def release(self) -> bool:
        """Stops holding samples back, since someone may be waiting for them. Whether it was."""
        if not self.hold:
            return False
        self.hold = self._lead = 0
        self._tries -= 1
        self._due = _RETRY_S * self._samp_rate
        return True

    def take(self, start: int, count: int) -> list[Samples]:
        """What each of the receiver's antennas gets, before the loss."""
        if self._due <= 0 and self.hold and not self._lead:
            self.chain.process(self.sender.read(start, self.hold))
            self._lead, self._tries = self.hold, _TRIES
        rows = self.chain.process(self.sender.read(start + self._lead, count))
        self._due -= count
        if self._due <= 0 and not self.hold and self._tries:
            self.hold, self._due = self.chain.latency(), _TRIAL_S * self._samp_rate
        return rows

    def prepare(self, channel: Channel) -> Callable[[], None]:
        """Refuses the channel, or returns what changes to it."""
        chain = make_chain(channel, *self._shape)
        old, new = self.channel.options, channel.options
        moved = {name for name in {*old, *new} if old.get(name) != new.get(name)}
        same_kind = (
            chain.fading
            and type(chain.fading) is type(self.chain.fading)
            and channel.has_paths == self.channel.has_paths
        )

        def change() -> None:
            # The fading goes on without a jump.
            if same_kind and moved <= {"doppler_hz", "speed_m_s", "carrier_hz", *PATHS}:
                live = {"doppler_hz", "speed_m_s"} | (
                    {"profile", "rms_delay_s"} if moved & set(PATHS) else set()
                )
                values = {
                    name: getattr(chain.fading, name)()
                    for name in live
                    if hasattr(chain.fading, name)
                }
                self.chain.fading.set(**values)
            elif moved:
                self.chain = chain
                self.restart()
            self.channel = channel

        return change
