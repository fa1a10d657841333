# SPDX-License-Identifier: GPL-3.0-or-later
"""Averages of gains, with tolerances that a right model exceeds once in 100,000 comparisons."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import signal, stats

from .report import Run

FALSE_ALARM = 1e-5


def seeds(run: Run, count: int) -> list[int]:
    """Different seeds, which the next `run.seed` does not share."""
    return [int(seed) for seed in np.random.SeedSequence(run.seed).generate_state(count, np.uint64)]


def mean_and_tolerance(batches: ArrayLike) -> tuple[Any, Any]:
    """Over the first axis, whose entries are independent and near normal."""
    values = np.asarray(batches)
    count = len(values)
    error = values.std(axis=0, ddof=1) / np.sqrt(count)
    return values.mean(axis=0), stats.t.isf(FALSE_ALARM / 2, count - 1) * error


def correlation(first: NDArray[Any], second: NDArray[Any], lags: int) -> NDArray[np.complex128]:
    """The time average of first[k + l] conj(second[k]), for l from 0 to `lags`."""
    count = len(second) - lags
    sums = signal.correlate(first.astype(complex), second[:count].astype(complex), mode="valid")
    return np.asarray(sums / count)
