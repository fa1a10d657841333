# SPDX-License-Identifier: GPL-3.0-or-later
"""Steps that turn a stream of blocks into another of the same length."""

from collections.abc import Callable, Iterable, Iterator
from typing import Protocol

import numpy as np

from .encoding import Samples
from .recording import BLOCK_SAMPLES, Recording


class Stage(Protocol):
    """As the array kernels are: n samples in, n out, late by a fixed number."""

    def process(self, samples: Samples, /) -> Samples: ...

    def latency(self) -> int: ...


def aligned(stage: Stage, blocks: Iterable[Samples]) -> Iterator[Samples]:
    """Take the latency out: drop as many samples first, and push as many zeros in last."""

    def padded() -> Iterator[Samples]:
        yield from blocks
        for start in range(0, stage.latency(), BLOCK_SAMPLES):
            yield np.zeros(min(BLOCK_SAMPLES, stage.latency() - start), np.complex64)

    early = stage.latency()
    for block in padded():
        output = stage.process(block)[early:]
        early = max(0, early - len(block))
        if len(output):
            yield output


class Analytic:
    """x + j Hilbert(x), whose real part is x exactly.

    Negative frequencies are 70 dB down, except near 0 and near half the rate.
    """

    def __init__(self, samp_rate: float) -> None:
        from scipy import signal  # slow to import, and I/Q recordings do without

        self._convolve = signal.convolve
        edge_hz = min(max(50.0, samp_rate / 4000), samp_rate / 40)
        count, beta = signal.kaiserord(74, 4 * edge_hz / samp_rate)
        self._half = int(count) // 2
        lags = np.arange(-self._half, self._half + 1)
        ideal = np.divide(2 / np.pi, lags, out=np.zeros(len(lags)), where=lags % 2 == 1)
        self._taps = ideal * np.kaiser(len(lags), beta)
        self._past = np.zeros(len(lags) - 1)

    def latency(self) -> int:
        return self._half

    def process(self, samples: Samples) -> Samples:
        joined = np.concatenate([self._past, samples.real])
        self._past = joined[len(samples) :]
        output: Samples = joined[self._half : -self._half].astype(np.complex64)
        output.imag = self._convolve(joined, self._taps, mode="valid")
        return output


def as_complex(recording: Recording, blocks: Iterable[Samples]) -> Iterator[Samples]:
    """I and Q as they are, and audio as its analytic signal."""
    if recording.encoding.is_complex:
        return iter(blocks)
    return aligned(Analytic(recording.samp_rate), blocks)


def first_samples(blocks: Iterator[Samples], count: int) -> list[Samples]:
    """Whole blocks, until they hold `count` samples or the stream ends."""
    held = []
    while count > 0 and (block := next(blocks, None)) is not None:
        held.append(block)
        count -= len(block)
    return held


class Centred:
    """Runs a stage a quarter of the rate lower, so that all of an analytic signal is in band.

    There a delay turns the phase by a quarter cycle a sample too little. That is lost in a path's
    random phase, but not where the delay moves: `delay` gives it for output samples by number.
    """

    _TURNS = np.array([1, 1j, -1, -1j], np.complex64)

    def __init__(self, stage: Stage, delay: Callable[[Samples], Samples] | None = None) -> None:
        self._stage, self._delay = stage, delay
        self._count = 0

    def latency(self) -> int:
        return self._stage.latency()

    def process(self, samples: Samples) -> Samples:
        index = self._count + np.arange(len(samples))
        self._count += len(samples)
        output: Samples = self._stage.process(samples * self._TURNS[-index % 4])
        output *= self._TURNS[(index - self.latency()) % 4]
        if self._delay:
            output *= np.exp(-0.5j * np.pi * self._delay(index))
        return output


class Tap:
    """Hands out an endless stream in pieces of any size."""

    def __init__(self, blocks: Iterator[Samples]) -> None:
        self._blocks = blocks
        self._held: Samples = np.zeros(0, np.complex64)

    def take(self, count: int) -> Samples:
        more = first_samples(self._blocks, count - len(self._held))
        joined = np.concatenate([self._held, *more]) if more else self._held
        self._held = joined[count:]
        return joined[:count]
