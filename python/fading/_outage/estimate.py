# SPDX-License-Identifier: GPL-3.0-or-later
"""From weighted trials to an outage and its interval."""

import math
from dataclasses import dataclass

from scipy import special

from .._keywords import checked
from ..fading_python import _trials
from ..theory._values import number


def check_confidence(confidence: float) -> float:
    return number("confidence", confidence, 0.5, 0.999999)


def check_precision(precision: float) -> float:
    return number("precision", precision, 1e-6, 1)


def _deviations(confidence: float) -> float:
    return float(special.ndtri((1 + confidence) / 2))


@checked
def trials_needed(outage: float, precision: float = 0.1, confidence: float = 0.95) -> int:
    """The plain trials after which the interval is about `outage` (1 +- `precision`)."""
    p = number("outage", outage, 1e-30, 1)
    ratio = _deviations(check_confidence(confidence)) / check_precision(precision)
    return max(math.ceil(ratio**2 * (1 - p) / p), 1)


def _binomial_interval(p: float, trials: float, confidence: float) -> tuple[float, float]:
    """Clopper and Pearson's, for counts that need not be whole."""
    tail, hits, misses = (1 - confidence) / 2, p * trials, (1 - p) * trials
    low = _trials.beta_quantile(hits, misses + 1, tail) if hits else 0.0
    high = _trials.beta_quantile(hits + 1, misses, 1 - tail) if misses else 1.0
    return min(low, p), max(high, p)


@dataclass(frozen=True)
class Sums:
    """Of some trials: how many were in outage, and the sums of those weights and their squares."""

    trials: int = 0
    events: int = 0
    weights: float = 0
    squares: float = 0

    def __add__(self, other: "Sums") -> "Sums":
        return Sums(
            self.trials + other.trials,
            self.events + other.events,
            self.weights + other.weights,
            self.squares + other.squares,
        )

    @property
    def outage(self) -> float:
        return min(self.weights / self.trials, 1.0)

    def interval(self, confidence: float) -> tuple[float, float]:
        """Weighted trials count as the number of plain ones that has the same variance."""
        mean = self.weights / self.trials
        variance = max(self.squares / self.trials - mean**2, 0)
        if 0 < mean < 0.5 and variance > 0:
            return _binomial_interval(mean, self.trials * mean * (1 - mean) / variance, confidence)
        low, high = _binomial_interval(self.outage, self.trials, confidence)
        if self.weights == self.events:
            return low, high
        half = _deviations(confidence) * math.sqrt(variance / self.trials)  # weights can pass 1
        return max(min(low, self.outage - half), 0), min(max(high, mean + half), 1)


@dataclass(frozen=True)
class OutageEstimate:
    """A simulated outage. `events` of the `trials` were in outage, as `method` drew them."""

    outage: float
    interval: tuple[float, float]
    confidence: float
    trials: int
    events: int
    method: str
    seed: int

    @property
    def precision(self) -> float:
        """The interval's longer side over the outage; inf if no outage was seen."""
        low, high = self.interval
        return max(high - self.outage, self.outage - low) / self.outage if self.outage else math.inf
