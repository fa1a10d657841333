# SPDX-License-Identifier: GPL-3.0-or-later
"""What a paper's module gives: EXPERIMENTS, a list of functions that plot and yield rows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Row:
    """One quantity as printed, as theory gives it, and as measured."""

    quantity: str
    paper: float | None
    theory: float | None
    measured: float
    tolerance: float | None  # on |measured - theory|; None: reported, not judged
    note: str = ""

    @property
    def agrees(self) -> bool:
        if self.theory is None or self.tolerance is None:
            return True
        return abs(self.measured - self.theory) <= self.tolerance


@dataclass(frozen=True)
class Run:
    """Where plots go, the seed, and whether to trade precision for time."""

    folder: Path
    seed: int
    quick: bool


Experiment = Callable[[Run], Iterator[Row]]
