# SPDX-License-Identifier: GPL-3.0-or-later
"""A transmitter's power while it is on."""

import math

import numpy as np

from .._kernels import Samples

_SILENT = 1e-8  # of the highest power so far


def in_db(power: float | None) -> float | None:
    return 10 * math.log10(power) if power else None


class Level:
    """The mean over the first `count` samples that are not silent, unless it is given."""

    def __init__(self, count: float, given_db: float | None) -> None:
        self.power = None if given_db is None else 10 ** (given_db / 10)
        #: That of the latest frame that was looked at.
        self.recent: float | None = None
        self._missing = count if given_db is None else 0
        self._count, self._sum, self._peak = 0, 0.0, 0.0
        self._is_stale = True

    def add(self, samples: Samples) -> None:
        """Takes a frame that is not all zeros."""
        if self._missing <= 0 and not self._is_stale:
            return
        powers = samples.real**2 + samples.imag**2
        self._peak = max(self._peak, float(powers.max()))
        count = int(np.count_nonzero(powers > _SILENT * self._peak))
        if not count:
            return
        total = float(powers.sum(dtype=float))
        self.recent, self._is_stale = total / count, False
        if self._missing > 0:
            self._missing -= count
            self._count += count
            self._sum += total
            self.power = self._sum / self._count

    def look_again(self) -> None:
        self._is_stale = True
