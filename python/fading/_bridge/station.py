# SPDX-License-Identifier: GPL-3.0-or-later
"""What a station has sent and is owed, on the bridge's clock."""

from collections import deque

import numpy as np

from .._kernels import Samples
from .config import StationConfig
from .level import Level

_LEVEL_S = 0.02  # two of LTE's radio frames


class Station:
    """It counts its samples from its own start, and `offset` puts that on the bridge's clock."""

    def __init__(self, config: StationConfig, samp_rate: float) -> None:
        self.name, self.role, self.antennas = config.name, config.role, len(config.ports)
        self._level_samples = _LEVEL_S * samp_rate
        self._level_db = config.level_db
        self.restart()

    def restart(self) -> None:
        """The next samples will be those of a new run of the stack."""
        self.present = False
        #: It has sent since it joined, so its listeners wait for it.
        self.awaited = False
        self.offset = 0
        self.set_level(self._level_db)
        self.outboxes: list[deque[Samples]] = [deque() for _ in range(self.antennas)]
        self._frames: list[deque[tuple[int, Samples]]] = [deque() for _ in range(self.antennas)]
        self._sent = [0] * self.antennas
        self._given = 0

    def set_level(self, level_db: float | None) -> None:
        self._level_db = level_db
        self.level = Level(self._level_samples * self.antennas, level_db)

    def join(self, now: int) -> None:
        """The next sample that it gets is the one at `now`."""
        self.present, self.offset = True, now - self._given

    def sent(self, antenna: int) -> int:
        return self.offset + self._sent[antenna]

    @property
    def horizon(self) -> int:
        """All its antennas have sent up to here."""
        return self.offset + min(self._sent)

    @property
    def position(self) -> int:
        """What it receives has been made up to here."""
        return self.offset + self._given

    def add(self, antenna: int, samples: Samples | None, count: int) -> None:
        """None is silence."""
        if samples is not None:
            self._frames[antenna].append((self._sent[antenna], samples))
            self.level.add(samples)
        self._sent[antenna] += count

    def give(self, rows: list[Samples]) -> None:
        for outbox, row in zip(self.outboxes, rows, strict=True):
            outbox.append(row)
        self._given += len(rows[0])

    def read(self, start: int, count: int) -> list[Samples]:
        """Each antenna's samples, with zeros where it sent none. They must not be changed."""
        return [_cut(frames, start - self.offset, count) for frames in self._frames]

    def forget(self, before: int) -> None:
        for frames in self._frames:
            while frames and self.offset + frames[0][0] + len(frames[0][1]) <= before:
                frames.popleft()


def _cut(frames: deque[tuple[int, Samples]], start: int, count: int) -> Samples:
    parts, end = [], start + count
    for first, samples in frames:
        if first >= end:
            break
        if first > start:
            parts.append(np.zeros(first - start, np.complex64))
        if len(part := samples[max(start - first, 0) : end - first]):
            parts.append(part)
            start = max(start, first) + len(part)
    if start < end:
        parts.append(np.zeros(end - start, np.complex64))
    return parts[0] if len(parts) == 1 else np.concatenate(parts)
