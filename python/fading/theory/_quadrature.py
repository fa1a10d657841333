# SPDX-License-Identifier: GPL-3.0-or-later
"""Integrals of positive functions that are known by their logarithm."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ._values import Floats

Rows = NDArray[np.intp]
Integrand = Callable[[Rows, Floats], Floats]

_NEGLIGIBLE = 21.0  # a panel this far under the integrand's peak, in ln units, is left out


def gauss_legendre(order: int) -> tuple[Floats, Floats]:
    """Nodes and weights on [0, 1]."""
    nodes, weights = special.roots_legendre(order)
    return (nodes + 1) / 2, weights / 2


NODES, WEIGHTS = gauss_legendre(10)


def joined(low: Floats | float, high: Floats | float, *marks: Floats) -> Floats:
    """Panel edges, a row for each integral: all the marks, sorted and held within the limits.

    The first of `marks` has a row for each integral; the others may be one row for all.
    """
    rows = len(marks[0])
    together = np.hstack([np.broadcast_to(m, (rows, m.shape[-1])) for m in marks])
    return np.sort(np.clip(together, low, high), axis=1)


def log_integral(
    log_integrand: Integrand, edges: Floats, by_panel: Integrand | None = None
) -> Floats:
    """ln of the integral of exp(log_integrand(row, x)) over each row of `edges`.

    Every term is positive, so a tiny result keeps its relative accuracy.
    `by_panel` is a quicker form of the integrand, for x whose columns each lie in one panel.
    """
    count = len(edges)
    at_edges = log_integrand(np.arange(count)[:, None], edges)
    peak = at_edges.max(axis=1, keepdims=True)
    widths = np.diff(edges, axis=1)
    heights = np.maximum(at_edges[:, 1:], at_edges[:, :-1])
    row, panel = np.nonzero((heights > peak - _NEGLIGIBLE) & (widths > 0))
    width = widths[row, panel]
    x = edges[row, panel] + width * NODES[:, None]
    # Far out in a tail the peak can hide between two edges; such a result is 0 to its users.
    terms = np.exp(np.minimum((by_panel or log_integrand)(row, x) - peak[row, 0], 300))
    sums = np.bincount(row, np.einsum("ji,j->i", terms, WEIGHTS) * width, count)
    with np.errstate(divide="ignore"):
        return np.asarray(peak[:, 0] + np.log(sums))
