# SPDX-License-Identifier: GPL-3.0-or-later
"""Sounds a channel with impulses, through its input and its output alone."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Protocol

import numpy as np
from scipy import fft

from .checks import Array

#: The band that is judged, in cycles a sample either way: that of the default passband.
BAND = 0.4
USUAL_RATE = 30.72e6
_MOST_SAMPLES = 20_000


class Device(Protocol):
    """All that is asked of the channel under test."""

    def process(self, rows: Sequence[Array]) -> Sequence[Array]: ...
    def latency(self) -> int: ...
    def skip(self, count: int) -> None: ...


def sounding_rate(delays_s: Array, doppler_hz: float, swing_s: float = 0) -> float:
    """A rate that tells the closest paths apart, and at which a path is still during its pulse."""
    span_s, rate = delays_s[-1] + swing_s, USUAL_RATE
    if len(delays_s) > 1:
        gap_s = np.diff(delays_s).min()
        rate = max(0.4 / gap_s, min(2.13 / gap_s, 500 / span_s))  # between samples, on purpose
    rate = float(f"{max(rate, 2000 * doppler_hz):.3g}")
    if rate * span_s > _MOST_SAMPLES:
        raise ValueError(
            f"a Doppler of {doppler_hz:g} Hz with delays up to {span_s:g} s cannot be sounded: "
            f"their product may be at most {_MOST_SAMPLES / 2000:g}"
        )
    return rate


class Sounder:
    """Sends an impulse from each transmit antenna in turn, and listens for a window after it."""

    def __init__(self, device: Device, rate: float, num_tx: int, num_rx: int) -> None:
        self._device, self.rate, self.num_tx, self.num_rx = device, rate, num_tx, num_rx
        #: In samples since the start.
        self.now = 0
        self.soundings = 0
        self.listen_for(0)

    def listen_for(self, span_s: float) -> None:
        latency = self._device.latency()
        self.window: int = fft.next_fast_len(math.ceil(span_s * self.rate) + 2 * latency + 16)
        every = fft.fftfreq(self.window)
        self._inside = np.flatnonzero(abs(every) < BAND)
        self.frequencies_hz: Array = every[self._inside] * self.rate
        self._advance = np.exp(2j * np.pi * every[self._inside] * latency).astype(np.complex64)

    @property
    def length(self) -> int:
        """The samples of one sounding of all antennas."""
        return self.window * self.num_tx

    def turns_s(self) -> Array:
        """For each pair of antennas, how long after a sounding's start it has its turn."""
        return np.repeat(np.arange(self.num_tx), self.num_rx) * self.window / self.rate

    def steering(self, delays_s: Array) -> Array:
        """The frequency response of paths of unit gain, along a new last axis."""
        return np.asarray(np.exp(-2j * np.pi * delays_s[..., None] * self.frequencies_hz))

    def responses(
        self, starts: Array, common_delay_s: Callable[[Array], Array] | None = None
    ) -> Iterator[Array]:
        """In batches of (sounding, pair, frequency), with the receive antenna's index fastest.

        `starts` are in samples. The latency is taken out, and so is a delay that all paths share.
        """
        sent = np.zeros((self.num_tx, self.length), np.complex64)
        sent[range(self.num_tx), range(0, self.length, self.window)] = 1
        rows, size = list(sent), max(2**18 // (self.length * self.num_rx), 1)
        for batch in np.split(starts, range(size, len(starts), size)):
            heard = np.empty((len(batch), self.num_rx, self.length), np.complex64)
            for output, start in zip(heard, batch.tolist(), strict=True):
                self._device.skip(start - self.now)
                output[:] = self._device.process(rows)
                self.now = start + self.length
            if not np.isfinite(heard).all():
                raise ValueError("the channel's output is not finite")
            self.soundings += len(batch)
            pairs = heard.reshape(len(batch), self.num_rx, self.num_tx, -1).swapaxes(1, 2)
            found = fft.fft(pairs.reshape(len(batch), -1, self.window))[..., self._inside]
            found *= self._advance
            if common_delay_s:
                found *= self.steering(-common_delay_s(batch / self.rate))[:, None]
            yield found

    def gains(
        self, starts: Array, delays_s: Array, common_delay_s: Callable[[Array], Array] | None = None
    ) -> Array:
        """The gains of paths at these delays, by least squares, as (path, pair, sounding)."""
        fit = np.linalg.pinv(self.steering(delays_s)).astype(np.complex64)
        found = [
            (batch.reshape(-1, len(fit)) @ fit).reshape(len(batch), -1, len(delays_s))
            for batch in self.responses(starts, common_delay_s)
        ]
        return np.asarray(np.concatenate(found).T)

    def error_gains(self, delays_s: Array) -> Array:
        """How much the fit magnifies an error's power in each path: 1 if they are far apart."""
        steering = self.steering(delays_s)
        overlap = steering @ steering.conj().swapaxes(-1, -2) / len(self.frequencies_hz)
        return np.asarray(np.diagonal(np.linalg.inv(overlap), 0, -1, -2).real)
