# SPDX-License-Identifier: GPL-3.0-or-later
"""The distribution of ln(power), tabulated to a relative accuracy far into both tails."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ._quadrature import NODES, WEIGHTS, Rows, joined, log_integral
from ._values import Floats

_FLOOR = -54.0  # ln density at which a table ends
_TRUSTED = -32.0  # under this ln density the tolerance widens, as the table's end comes near
_MAX_RISE = 14.0  # of ln density within a panel, so that one Gauss rule integrates the panel
_MAX_HALVINGS = 30
_MAX_PANELS = 2000
_MAX_MODES = 64

# Chebyshev points. They include a panel's ends, so that a cliff cannot hide outside them.
_ANGLES = np.linspace(np.pi, 0, 10)
_POINTS = (1 + np.cos(_ANGLES)) / 2
_CHEBYSHEV = np.linalg.inv(np.cos(np.outer(_ANGLES, np.arange(len(_ANGLES)))))
_POWERS = np.linalg.inv(np.vander(_POINTS - 0.5))
BEND = np.array([-14, -10, -7, -4.5, -2, 0, 2, 4.5, 7, 10, 14])  # follows ln(1 + e^t)


@dataclass(frozen=True, eq=False)
class LogDensity:
    """ln of the density of u = ln(power): one polynomial between each two edges."""

    edges: Floats
    coefficients: Floats  # [power, panel], highest first, about the panel's middle

    def __call__(self, u: Floats, by_panel: bool = False) -> Floats:
        """The value at `u`, within the edges. `by_panel`: each column lies in one panel."""
        panel = np.searchsorted(self.edges[1:-1], u[len(u) // 2] if by_panel else u, side="right")
        place = (u - self.edges.take(panel)) / np.diff(self.edges).take(panel)
        place = np.clip(place - 0.5, -0.5, 0.5)
        value: Floats = self.coefficients[0].take(panel) * place
        for row in self.coefficients[1:-1]:
            value += row.take(panel)
            value *= place
        value += self.coefficients[-1].take(panel)
        return value

    def shifted(self, ln_gain: float) -> "LogDensity":
        return LogDensity(self.edges + ln_gain, self.coefficients)

    def mirrored(self) -> "LogDensity":
        """The law of -u, whose CDF is this one's upper tail with no loss of digits."""
        signs = (-1.0) ** np.arange(len(self.coefficients))[::-1, None]
        return LogDensity(-self.edges[::-1], signs * self.coefficients[:, ::-1])

    def anywhere(self, u: Floats) -> Floats:
        """The value at `u`, and -inf outside the edges."""
        return np.where((u >= self.edges[0]) & (u <= self.edges[-1]), self(u), -np.inf)

    @cached_property
    def peaks(self) -> Floats:
        """An edge near each mode."""
        return _peaks(self.edges, self(self.edges))

    @cached_property
    def log_tail(self) -> "LogDensity":
        """A table of ln P(ln(power) > u), which is quicker to read than `cdf`."""
        u = self.edges[:-1, None] + np.diff(self.edges)[:, None] * _POINTS
        tail = self.mirrored().cdf(-u) + np.exp(_FLOOR)
        return LogDensity(self.edges, _POWERS @ np.log(tail).T)

    def mass(self, low: Floats, high: Floats) -> Floats:
        """The probability between two points of one panel."""
        width = high - low
        density = np.exp(self(low[..., None] + width[..., None] * NODES))
        return np.asarray(np.einsum("...j,j", density, WEIGHTS) * width)

    @cached_property
    def _below_edges(self) -> Floats:
        return np.append(0.0, np.cumsum(self.mass(self.edges[:-1], self.edges[1:])))

    @property
    def total(self) -> float:
        """The whole mass: 1 but for the table's error."""
        return float(self._below_edges[-1])

    def cdf(self, u: Floats) -> Floats:
        inside = np.clip(u, self.edges[0], self.edges[-1])
        panel = np.searchsorted(self.edges, inside, side="right") - 1
        below = self._below_edges[panel] + self.mass(self.edges[panel], inside)
        return np.asarray(np.minimum(below / self.total, 1))


def _peaks(marks: Floats, heights: Floats) -> Floats:
    inner = heights[1:-1]
    return np.asarray(
        marks[1:-1][(inner > heights[:-2]) & (inner >= heights[2:]) & (inner > _FLOOR + 6)]
    )


def paired(first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """Two rising lists of marks, stretched to one length."""
    steps = np.linspace(0, 1, 48)
    return (
        np.interp(steps, np.linspace(0, 1, len(first)), first),
        np.interp(steps, np.linspace(0, 1, len(second)), second),
    )


def _first_edges(log_density: Callable[[Floats], Floats], marks: Floats) -> Floats:
    """Edges over the part of `marks` where the density counts, with an even rise between them."""
    heights = np.maximum(log_density(marks), _FLOOR)
    live = np.flatnonzero(heights > _FLOOR)
    span = slice(max(live[0] - 1, 0), live[-1] + 2)
    # The square root puts edges closer near the peak, where the logarithm bends most.
    depth = np.sqrt(heights.max() - heights[span] + 1)
    climb = np.append(0.0, np.cumsum(np.abs(np.diff(depth)) + 1e-9))
    edges: Floats = np.interp(np.linspace(0, climb[-1], 17), climb, marks[span])
    peaks = _peaks(marks, heights)
    return np.union1d(edges, peaks) if len(peaks) > 1 else edges  # so that no mode is stepped over


def tabulate(
    log_density: Callable[[Floats], Floats], marks: Floats, tolerance: float
) -> LogDensity:
    """Halve panels until each one's polynomial fits. `marks` rise through the whole support."""
    edges = _first_edges(log_density, marks)
    low, high = edges[:-1], edges[1:]
    done = []
    for _ in range(_MAX_HALVINGS):
        u = low[:, None] + (high - low)[:, None] * _POINTS
        values = np.maximum(log_density(u.ravel()).reshape(u.shape), _FLOOR - _MAX_RISE)
        top = values.max(axis=1)
        error = np.abs(values @ _CHEBYSHEV[-2:].T).sum(axis=1)
        allowed = np.minimum(tolerance * np.exp(np.maximum(_TRUSTED - top, 0)), 0.1)
        fits = (error <= allowed) & (top - values.min(axis=1) <= _MAX_RISE)
        faint = top < _FLOOR + 6
        values[faint & ~fits] = _FLOOR
        fits |= faint
        done.append(np.column_stack([low, high, values])[fits])
        if fits.all():
            return _assemble(np.vstack(done))
        if len(low) > _MAX_PANELS:
            break
        middle = (low + high)[~fits] / 2
        low, high = np.append(low[~fits], middle), np.append(middle, high[~fits])
    raise ArithmeticError("the distribution of the power could not be tabulated")


def _assemble(panels: Floats) -> LogDensity:
    """From rows of low edge, high edge and the values at the nodes, in any order."""
    panels = panels[np.argsort(panels[:, 0])]
    live = np.flatnonzero(panels[:, 2:].max(axis=1) > _FLOOR)
    panels = panels[live[0] : live[-1] + 1]
    return LogDensity(np.append(panels[:, 0], panels[-1, 1]), _POWERS @ panels[:, 2:].T)


def sum_of(
    first: LogDensity, second: LogDensity, tolerance: float, shares: tuple[float, float] = (1, 1)
) -> LogDensity:
    """The distribution of the sum of two independent powers.

    Each is there for its share of the time, and the result is for the time when either is.

    With w = ln(x + y) and t = ln(x / y), f(w) is the integral over t of
    f1(w - ln(1 + e^-t)) f2(w - ln(1 + e^t)).
    """

    def log_density(w: Floats) -> Floats:
        def integrand(row: Rows, t: Floats, by_panel: bool = False) -> Floats:
            larger = w[row] - np.log1p(np.exp(-np.abs(t)))
            return first(larger + np.minimum(t, 0), by_panel) + second(
                larger - np.maximum(t, 0), by_panel
            )

        # The t at which either power passes one of its edges.
        one = -np.log(np.maximum(np.expm1(w[:, None] - first.edges), 1e-300))
        two = np.log(np.maximum(np.expm1(w[:, None] - second.edges), 1e-300))
        low, high = np.maximum(one[:, :1], two[:, -1:]), np.minimum(one[:, -1:], two[:, :1])
        return log_integral(
            integrand, joined(low, high, one, two, BEND), partial(integrand, by_panel=True)
        )

    marks = np.logaddexp(*paired(first.edges, second.edges))
    if len(first.peaks) * len(second.peaks) > _MAX_MODES:
        raise ArithmeticError("the distribution of the power has too many modes to be tabulated")
    if len(first.peaks) * len(second.peaks) > 1:
        marks = np.union1d(marks, np.logaddexp.outer(first.peaks, second.peaks))
    a, b = shares
    if a == b == 1:
        return tabulate(log_density, marks, tolerance)
    either = a + b - a * b
    alone = [(law, p) for law, p in ((first, a * (1 - b)), (second, b * (1 - a))) if p > 0]

    def mixed(w: Floats) -> Floats:
        total = log_density(w) + np.log(a) + np.log(b)
        for law, share in alone:
            total = np.logaddexp(total, law.anywhere(w) + np.log(share))
        return np.asarray(total - np.log(either))

    return tabulate(
        mixed, np.unique(np.hstack([marks, *(law.edges for law, _ in alone)])), tolerance
    )
