# SPDX-License-Identifier: GPL-3.0-or-later
"""Tolerances from sampling theory. Each comparison raises a false alarm once in 100,000."""

import numpy as np
from scipy import stats

FALSE_ALARM = 1e-5
SIGMAS = stats.norm.isf(FALSE_ALARM / 2)


def count_is_plausible(count, expected):
    """For rare, independent events."""
    low, high = stats.poisson.interval(1 - FALSE_ALARM, expected)
    return low <= count <= high


def mean_is_plausible(values, expected, batches=100):
    """For a correlated series whose batches are long enough to be independent."""
    means = np.array([part.mean() for part in np.array_split(values, batches)])
    error = means.std(ddof=1) / np.sqrt(batches)
    return abs(means.mean() - expected) <= stats.t.isf(FALSE_ALARM / 2, batches - 1) * error
