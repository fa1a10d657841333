# SPDX-License-Identifier: GPL-3.0-or-later
"""The mean power of a stream, which SNR and CIR refer to: of all of it, or of its bursts."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from .._warnings import warn
from .encoding import Samples
from .recording import Recording

POWER_OF = ("whole", "bursts")
_SILENCE_DB = 20  # under the level that parts the energy in halves
_NOTABLE_DB = 0.25
_IQ_WINDOW, _AUDIO_WINDOW_S = 16, 5e-3  # audio's power is steady only over whole cycles
_LOWEST_DB, _LEVELS = -400, 800  # a bin for each dB that a sample can have


class PowerMeter:
    """Sorts short windows by their level, so that one pass in fixed memory finds the silence."""

    def __init__(self, recording: Recording) -> None:
        self._name, self._window = recording.name, _IQ_WINDOW
        if not recording.encoding.is_complex:
            self._window = min(max(int(recording.samp_rate * _AUDIO_WINDOW_S), _IQ_WINDOW), 4096)
        self._width = self._window * recording.encoding.components
        self._energy, self._count = 0.0, 0
        self._spare = np.zeros(0)
        self._recent = np.array([math.inf])  # the powers of windows that await a neighbour
        # Summed power and count, by a window's own level, and by the lowest around it.
        self._own, self._inner = np.zeros((2, 2, _LEVELS))

    def add(self, block: Samples) -> None:
        values = block.view(np.float32).astype(np.float64)
        self._energy += float(values @ values)
        self._count += len(block)
        if len(self._spare):
            values = np.concatenate([self._spare, values])
        whole = len(values) // self._width * self._width
        rows, self._spare = values[:whole].reshape(-1, self._width), values[whole:]
        powers = np.einsum("ij,ij->i", rows, rows) / self._window
        self._own += _by_level(powers, powers)
        joined = np.concatenate([self._recent, powers])
        lowest = np.minimum(np.minimum(joined[:-2], joined[1:-1]), joined[2:])
        self._inner += _by_level(joined[1:-1], lowest)
        self._recent = joined[-2:]

    def watch(self, blocks: Iterable[Samples]) -> Iterator[Samples]:
        for block in blocks:
            self.add(block)
            yield block

    def _burst_power(self) -> float:
        energies = np.cumsum(self._own[0])
        if not energies[-1]:
            return self._energy / self._count
        floor = max(int(np.searchsorted(energies, energies[-1] / 2)) - _SILENCE_DB, 1)
        own, inner = self._own[:, floor:].sum(axis=1), self._inner[:, floor:].sum(axis=1)
        # A window at a burst's edge is partly silent. Only very short bursts need such windows.
        energy, count = inner if inner[0] > own[0] / 2 else own
        return float(energy / count) if count else self._energy / self._count

    def power(self, power_of: str | None) -> float:
        if self._energy == 0:
            raise ValueError(
                f"{self._name} has only zeros in {self._count} samples: "
                "no power to set an SNR or a CIR by"
            )
        return self._burst_power() if power_of == "bursts" else self._energy / self._count

    def warn_of_silence(self) -> None:
        higher_db = 10 * math.log10(self.power("bursts") / self.power("whole"))
        if higher_db > _NOTABLE_DB:
            warn(
                f"{self._name} has silence, which counts in its power: while the signal is on, it "
                f"is {higher_db:.2f} dB stronger than the SNR or CIR assumes. Give --power-of "
                "bursts to leave the silence out, or --power-of whole to count it"
            )


def _by_level(powers: Samples, levels: Samples) -> Samples:
    bins = (10 * np.log10(np.maximum(levels, 10.0 ** (_LOWEST_DB / 10))) - _LOWEST_DB).astype(int)
    return np.array([np.bincount(bins, weights, _LEVELS) for weights in (powers, None)])


def mean_power(recording: Recording, blocks: Iterable[Samples], power_of: str | None) -> float:
    """With `power_of` None, that of the whole, and a warning if silence lowers it."""
    meter = PowerMeter(recording)
    for block in blocks:
        meter.add(block)
    if power_of is None:
        meter.warn_of_silence()
    return meter.power(power_of)
