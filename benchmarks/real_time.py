# SPDX-License-Identifier: GPL-3.0-or-later
"""What a live radio needs: several cores, short calls, and no call that takes too long."""

import time
from functools import partial
from typing import Any

import numpy as np
from against_peers import HEADER, SAMPLE, comparison
from gnuradio import blocks, fading
from release import CASES, made, samples_for
from timing import Effort, Timer, by_clock, calls, figure, row, table

ETU, SINGLE, DOUBLE, QUADRUPLE = CASES


def _by_the_clock(case: str, threads: int) -> Timer:
    """In calls of 1 ms."""
    channel, samples = made(case, threads=threads), samples_for(case, int(CASES[case][0] / 1000))

    def timer(count: int) -> float:
        times, start = max(count // samples.shape[-1], 1), time.perf_counter()
        for _ in range(times):
            channel.process(samples)
        return float(times * samples.shape[-1] / (time.perf_counter() - start))

    return timer


def _flowgraph(case: str, graph: Any, count: int) -> None:
    channel = made(case, fading)
    for antenna in range(CASES[case][-1]):
        # One stream's end ends them all.
        ending = [blocks.head(SAMPLE, count)] if antenna == 0 else []
        graph.connect(blocks.null_source(SAMPLE), *ending, (channel, antenna))
        graph.connect((channel, antenna), blocks.null_sink(SAMPLE))


def report(effort: Effort) -> None:
    compare = partial(comparison, effort)
    table(HEADER)
    for case, spare in (DOUBLE, 1), (QUADRUPLE, 1.2):
        one = "one thread", _by_the_clock(case, 1)
        compare(f"{case}, kernel with two threads", _by_the_clock(case, 2), one, 1.6)
        real_time = "real time", partial(lambda rate, _: rate, CASES[case][0])
        compare(
            "The same, flowgraph at its defaults",
            by_clock(partial(_flowgraph, case)),
            real_time,
            spare,
        )
    long = "calls of 32,768", calls(made(ETU).process)
    compare(f"{ETU}, calls of 1,024", calls(made(ETU).process, samples_for(ETU, 1024)), long, 0.7)


def _block_times_ms(case: str, count: int, threads: int, change: dict[str, list[Any]]) -> Any:
    """A change, if any, comes before every tenth block, and its time counts with that block's."""
    channel, samples = made(case, threads=threads), samples_for(case, int(CASES[case][0] / 1000))
    channel.process(samples)
    times = np.zeros(count)
    for block in range(count):
        start = time.perf_counter()
        if change and block % 10 == 0:
            channel.set(**{key: values[block // 10 % 2] for key, values in change.items()})
        channel.process(samples)
        times[block] = time.perf_counter() - start
    return 1e3 * times


def worst(effort: Effort) -> None:
    table(["A block of 1 ms takes, in ms", "Changes", "Median", "99.9 %", "Longest"])
    for case, (_, profile, doppler_hz, antennas) in CASES.items():
        changes: dict[str, dict[str, list[Any]]] = {
            "none": {},
            "Doppler": {"doppler_hz": [doppler_hz / 2, doppler_hz]},
            "profile": {"profile": ["TDLB100", profile]},
        }
        for name, change in changes.items():
            times = _block_times_ms(case, 300 * effort.rounds, min(antennas, 2), change)
            row(
                case if name == "none" else "",
                name,
                *map(figure, np.percentile(times, [50, 99.9, 100])),
            )
