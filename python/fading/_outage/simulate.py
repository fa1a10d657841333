# SPDX-License-Identifier: GPL-3.0-or-later
"""Simulated outage of one scenario, or against CIR."""

from collections.abc import Iterable
from typing import Any

from numpy.typing import ArrayLike

from .._keywords import checked
from ..theory._link import Link
from ..theory._scenario import Scenario
from .estimate import OutageEstimate
from .idle import warn_of_idle_options
from .runs import Options, estimates


@checked
def simulate_outage(
    desired: Link,
    interferers: Iterable[Link],
    protection_db: float,
    *,
    noise_db: float | None = None,
    branches: int = 1,
    combining: str = "maximal_ratio",
    trials: int | None = None,
    precision: float | None = None,
    confidence: float = 0.95,
    method: str = "auto",
    beta: float | None = None,
    coherent: bool = False,
    shadow_correlation: ArrayLike = 0,
    seed: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> OutageEstimate:
    """Estimate P(desired power < protection x (interference + noise)) from random trials.

    branches: receive antennas, each with its own fast fading and its own noise of `noise_db`.
    combining: "maximal_ratio", with the desired link's gains as weights; "selection" of the antenna
        with the best C/(I+N); or "optimum", with the weights that maximise C/(I+N).
    trials: how many (a million), or with `precision` the most to spend (a thousand million).
    precision: stop when the interval lies within this fraction of the outage.
    method: "plain"; "tilted", importance sampling for any links; "rice_factor", Ajridi's, which
        draws the desired link with its K times `beta`; or "auto", the better of the first two.
    coherent: add the interferers' amplitudes, with random phases, instead of their powers.
    shadow_correlation: one coefficient for all pairs of links, or a matrix, desired link first.
    workers, scheduler: the number of threads (all cores), or the address of a Dask scheduler.
        Neither changes the result.
    """
    options = Options(
        trials,
        precision,
        confidence,
        method,
        beta,
        coherent,
        shadow_correlation,
        seed,
        workers,
        scheduler,
        progress,
    )
    scenario = Scenario.checked(desired, interferers, protection_db, noise_db, branches, combining)
    warn_of_idle_options(scenario, options)
    (estimate,) = estimates([scenario], options)
    return estimate


@checked
def sweep_outage(
    desired: Link,
    interferers: Iterable[Link],
    protection_db: float,
    cir_db: ArrayLike,
    *,
    noise_db: float | None = None,
    branches: int = 1,
    combining: str = "maximal_ratio",
    **options: Any,
) -> list[OutageEstimate]:
    """`simulate_outage`, with its keywords, at each CIR. Only the desired link's power moves."""
    scenario = Scenario.checked(desired, interferers, protection_db, noise_db, branches, combining)
    points, checked = scenario.curve(cir_db), Options(**options)
    warn_of_idle_options(scenario, checked)
    return list(estimates(points, checked))
