# SPDX-License-Identifier: GPL-3.0-or-later
"""How the kernels' cost grows, how near they come to the machine's limits, and their memory."""

import resource
from collections.abc import Callable, Sequence
from typing import Any

import conformance
import native
import numpy as np
import release
import replay
from against_peers import LTE_RATE, etu, shadowed
from gnuradio import fading
from timing import (
    CHUNK,
    STRETCH,
    Effort,
    Timer,
    by_cpu,
    calls,
    chain,
    figure,
    medians,
    row,
    signal,
    table,
)

kernel = fading.kernel


def spread_paths(count: int, longest_s: float) -> Timer:
    profile = fading.Profile(np.linspace(longest_s / count, longest_s, count), [0] * count)
    return calls(kernel.wssus_channel(LTE_RATE, profile, 300).process)


def antennas(count: int) -> Timer:
    channel = kernel.mimo_channel(LTE_RATE, "ETU", 300, num_tx=count, num_rx=count)
    return calls(channel.process, signal(count, CHUNK))


def growth(effort: Effort) -> None:
    def line(name: str, values: Sequence[Any], make: Callable[[Any], Timer]) -> None:
        rates = medians(effort, [make(value) for value in values])
        row(name, ", ".join(map(str, values)), ", ".join(figure(1e9 / rate) for rate in rates))

    table(["From ETU at 300 Hz and 30.72 MS/s, varying", "Values", "ns per sample"])
    line("Paths within 5 us", [1, 3, 9, 27, 243], lambda count: spread_paths(count, 5e-6))
    line("Longest of 9 paths, us", [0.5, 5, 50, 500], lambda us: spread_paths(9, us * 1e-6))
    line(
        "Doppler, Hz",
        [3, 300, 3000, 30_000, 3_000_000],
        lambda hz: calls(kernel.wssus_channel(LTE_RATE, "ETU", hz).process),
    )
    line("Antennas at each end", [1, 2, 4, 8], antennas)
    line(
        "`moving_channel`, on its own",
        ["hst_open_space", "moving_propagation_2", "moving_propagation_1"],
        lambda name: calls(kernel.moving_channel(LTE_RATE, name).process),
    )
    chunks = [64, 256, 1024, 4096, 65_536]
    line("Samples per call", chunks, lambda size: calls(etu(kernel).process, signal(size)))
    line(
        "Samples per call, flat",
        chunks,
        lambda size: calls(shadowed(kernel, 1e-4).process, signal(size)),
    )
    line(
        "Input amplitude",
        [1, 0, 1e-40],
        lambda size: calls(etu(kernel).process, size * signal(CHUNK)),
    )


def limits(effort: Effort) -> None:
    def line(name: str, ours: Timer, limit_name: str, limit: Timer, per_sample: float) -> None:
        rate, most = medians(effort, [ours, limit])
        row(name, limit_name, f"{100 * rate * per_sample / most:.0f} %")

    peak = native.multiply_adds()

    def transforms(name: str, channel: Any, taps: int, antennas: int, ends: int) -> None:
        """A split-radix transform takes 3 log2(size) operations a point, and a product 4."""
        sizes = [size for size in 2 ** np.arange(6, 15) if size > taps]
        count = min(
            antennas * ((1 + ends) * 3 * np.log2(size) + 4 * ends * antennas) * size / (size - taps)
            for size in sizes
        )
        ours = calls(channel.process, np.squeeze(signal(antennas, CHUNK)))
        line(name, ours, f"{count:.0f} multiply-adds per sample", peak, count)

    table(["Kernel", "Limit", "Share"])
    line(
        "Flat, Doppler 1e-4",
        calls(shadowed(kernel, 1e-4).process),
        "copying the array",
        calls(np.copy),
        1,
    )
    for case, (_, _, doppler_hz, antennas) in release.CASES.items():
        channel = release.made(case)
        transforms(case, channel, len(channel.covariance()), antennas, 1 if doppler_hz == 10 else 2)
    transforms("Replay of 24 paths", kernel.replay_channel(LTE_RATE, replay.rays(24, 1)), 177, 1, 2)
    transforms("2x2 CDL-C", conformance.clusters(), 103, 2, 2)
    fast = kernel.wssus_channel(LTE_RATE, "ETU", 30_000)
    operations = (
        2 * int(np.count_nonzero(fast.factor())) + 10 * fast.num_gains()
    )  # taps; spline, product
    line(
        "ETU, 30 kHz",
        calls(fast.process),
        f"{operations} multiply-adds per sample",
        peak,
        operations,
    )
    line("`awgn`", calls(kernel.awgn(0).process), "Philox's 60 operations per sample", peak, 60)


def construction(effort: Effort) -> None:
    makers: dict[str, Callable[[], Any]] = {
        "Flat": lambda: shadowed(kernel, 1e-4),
        "ETU": lambda: etu(kernel),
        "TDL-A": lambda: kernel.wssus_channel(
            LTE_RATE, fading.profile("TDL-A", rms_delay_s=3e-7), 300
        ),
        "Exponential, 1 us": lambda: kernel.wssus_channel(
            LTE_RATE, fading.Profile.exponential(1e-6), 300
        ),
    }
    first = signal(1000)

    def building(make: Callable[[], Any]) -> Timer:
        # by_cpu counts samples, so a channel stands for a chunk of them.
        return by_cpu(lambda count: [make().process(first).size for _ in range(count)], CHUNK)

    table(["Channel", "ms to build it and run 1,000 samples"])
    for name, rate in zip(
        makers, medians(effort, [building(m) for m in makers.values()]), strict=True
    ):
        row(name, figure(1e3 * CHUNK / rate))


def memory(effort: Effort) -> None:
    """Must run first: the peak is the process's."""
    table(["ETU flowgraph, samples", "Peak memory, MB"])
    for count in [effort.rounds * 2_000_000, effort.rounds * 20_000_000]:
        chain(lambda: etu(fading))(count // STRETCH)
        row(f"{count:,}", f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.1f}")
