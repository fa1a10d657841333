# SPDX-License-Identifier: GPL-3.0-or-later
"""Outage on one core: plain trials against vectorised NumPy, and the cost of diversity."""

import math
import time
from pathlib import Path
from typing import Any

import numpy as np
from gnuradio import fading
from gnuradio.fading._files.rooms import read_rooms
from gnuradio.fading.theory import _interference, _power_law
from timing import Effort, Timer, by_cpu, figure, medians, row, table

# The first row of Ajridi's Table 3.
DESIRED = fading.Link(20, 7, 6)
INTERFERERS = [fading.Link(0, 3, 6)] * 3
PROTECTION_DB = 10

_CHUNK = 1 << 14  # NumPy's arrays stay in the cache


def ours(trials: int) -> float:
    return fading.simulate_outage(
        DESIRED, INTERFERERS, PROTECTION_DB, trials=trials, method="plain", seed=1, workers=1
    ).outage


def peer(trials: int, dtype: type = np.float64) -> float:
    """The same trials in NumPy, in cache-sized chunks."""
    generator = np.random.default_rng(1)

    def power(link: fading.Link, count: int) -> Any:
        re, im, z = generator.standard_normal((3, count), dtype=dtype)
        re += math.sqrt(2 * link.k_factor)
        scale = 10 ** (link.power_db / 10) / (2 * (1 + link.k_factor))
        return (re * re + im * im) * np.exp(z * (link.shadow_sigma_db * math.log(10) / 10)) * scale

    events = 0
    for first in range(0, trials, _CHUNK):
        count = min(_CHUNK, trials - first)
        interference = sum(power(link, count) for link in INTERFERERS)
        outages = power(DESIRED, count) < 10 ** (PROTECTION_DB / 10) * interference
        events += int(np.count_nonzero(outages))
    return events / trials


def exact_seconds() -> float:
    """The Delft floor with 11 interferers. Only the first call counts: tables are cached."""
    desired, plans = read_rooms(Path(__file__).parents[1] / "examples/delft-floor19.csv", "28")
    start = time.process_time()
    fading.theory.outage(desired, plans[2], PROTECTION_DB)
    return time.process_time() - start


def _trials(interferers: int, **options: Any) -> Timer:
    others = [fading.Link(0, 3)] * interferers

    def run(chunks: int) -> None:
        fading.simulate_outage(
            fading.Link(25, 7),
            others,
            10,
            noise_db=0,
            trials=chunks * _CHUNK,
            seed=1,
            workers=1,
            **options,
        )

    return by_cpu(run, _CHUNK)


def _exact(desired: fading.Link, others: list[fading.Link], **receiver: Any) -> Timer:
    def timer(_: int) -> float:
        for cached in (_interference.interference, _interference._repeated, _power_law._unit_law):
            cached.cache_clear()
        start = time.process_time()
        fading.theory.outage(desired, others, PROTECTION_DB, noise_db=-10, **receiver)
        return 1 / (time.process_time() - start)

    return timer


def diversity(effort: Effort) -> None:
    sizes = [(1, 3), (2, 3), (8, 3), (2, 15), (8, 15)]
    table(
        [
            "Cost of a trial per branch and link, over one antenna's",
            *(f"{b} x {n + 1}" for b, n in sizes[1:]),
        ]
    )
    for method in ("plain", "tilted"):
        for combining in ("maximal_ratio", "selection", "optimum"):
            timers = [_trials(3, method=method)]
            timers += [
                _trials(n, method=method, branches=b, combining=combining) for b, n in sizes[1:]
            ]
            rates = medians(effort, timers)
            one, *costs = (
                1 / (rate * b * (n + 1)) for rate, (b, n) in zip(rates, sizes, strict=True)
            )
            row(f"{method}, {combining}", *(figure(cost / one) for cost in costs))

    link, dozen = fading.Link, range(12)
    rayleigh = [link(-i, 0, 3 + i / 4, activity=0.5) for i in dozen]
    cases = {
        "Shadowed Rician": _exact(DESIRED, [link(-i, i / 3, 3 + i / 4) for i in dozen]),
        "The same, part-time": _exact(
            DESIRED, [link(-i, i / 3, 3 + i / 4, activity=0.3) for i in dozen]
        ),
        "Shadowed Nakagami": _exact(DESIRED, [link.nakagami(-i, 0.5 + i / 3, 6) for i in dozen]),
        "Maximal ratio of 8": _exact(link.loo(20, 3, 5), rayleigh, branches=8),
        "Selection of 8": _exact(
            DESIRED, [link(-i, i / 3) for i in dozen], branches=8, combining="selection"
        ),
        "Optimum of 8": _exact(link(20, 0, 6), rayleigh, branches=8, combining="optimum"),
    }
    table(["Exact outage of 12 unequal interferers, with no table cached", "ms"])
    for name, rate in zip(cases, medians(effort, list(cases.values())), strict=True):
        row(name, figure(1e3 / rate))
