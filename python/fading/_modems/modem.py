# SPDX-License-Identifier: GPL-3.0-or-later
"""A user's two functions, with checks on what they return."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import kernel

Bits = NDArray[np.uint8]
Samples = NDArray[np.complex64]
Channel = kernel.flat_channel | kernel.wssus_channel


@dataclass(frozen=True)
class Modem:
    modulate: Callable[[Bits], ArrayLike]
    demodulate: Callable[..., ArrayLike]
    known_gains: bool

    def send(self, bits: Bits) -> Samples:
        samples = np.asarray(self.modulate(bits.copy()))
        if samples.ndim != 1 or samples.dtype.kind not in "iufc":
            raise ValueError(
                f"modulate returned {_described(samples)}; it must be a row of samples"
            )
        if not (np.isfinite(samples).all() and samples.any()):
            raise ValueError("modulate returned no finite power; it must be finite and above 0")
        return samples.astype(np.complex64)

    def receive(self, samples: Samples, gains: Samples | None) -> Bits:
        bits = np.asarray(self.demodulate(*([samples, gains] if self.known_gains else [samples])))
        if bits.ndim != 1 or bits.dtype.kind not in "biuf" or ((bits != 0) & (bits != 1)).any():
            raise ValueError(
                f"demodulate returned {_described(bits)}; it must be a row of bits, each 0 or 1"
            )
        return bits.astype(np.uint8)

    def fade(self, channel: Channel, samples: Samples) -> tuple[Samples, Samples | None]:
        """A frame through a channel, with the channel's latency taken out."""
        late = channel.latency()
        padded = np.pad(samples, (0, late))
        if not self.known_gains:
            return channel.process(padded)[late:], None
        faded, gains = channel.process_with_gains(padded)
        return faded[late:], gains[late:]

    def delay(self, channel: Channel, bits: Bits) -> int:
        """How many bits late a frame comes back with no fading and no noise."""
        channel.set_bypass(True)
        received = self.receive(*self.fade(channel, self.send(bits)))
        count = min(len(bits), len(received))
        probe = kernel.ber_probe(max_delay=min(count // 2, 4096))
        probe.process(bits[:count], received[:count])
        delay = probe.delay()
        if delay is None or not probe.ber() < 0.25:
            raise ValueError(
                f"demodulate returned {len(received)} bits that are not the {len(bits)} sent, even "
                "with no fading and no noise; are they inverted, or over half a frame late?"
            )
        return delay


def _described(values: NDArray[Any]) -> str:
    return f"{values.dtype} values of shape {values.shape}"
