# SPDX-License-Identifier: GPL-3.0-or-later
"""The mean power of a stream, which SNR and CIR refer to."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from .encoding import Samples


@dataclass
class PowerMeter:
    energy: float = 0.0
    count: int = 0

    def add(self, block: Samples) -> None:
        values = block.view(np.float32).astype(np.float64)
        self.energy += float(values @ values)
        self.count += len(block)

    def watch(self, blocks: Iterable[Samples]) -> Iterator[Samples]:
        for block in blocks:
            self.add(block)
            yield block

    @property
    def power(self) -> float:
        return self.energy / self.count


def mean_power(name: str, blocks: Iterable[Samples]) -> float:
    meter = PowerMeter()
    for block in blocks:
        meter.add(block)
    if meter.power == 0:
        raise ValueError(
            f"{name} has only zeros in {meter.count} samples: no power to set an SNR or a CIR by"
        )
    return meter.power
