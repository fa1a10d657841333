# SPDX-License-Identifier: GPL-3.0-or-later
"""Each speed target, as a ratio to a peer in the same run."""

from collections.abc import Callable
from functools import partial
from typing import Any

import native
import numpy as np
import numpy_frames
import outage_trials
from gnuradio import analog, blocks, channels, fading, gr
from timing import (
    CHUNK,
    Effort,
    Timer,
    by_clock,
    by_cpu,
    calls,
    chain,
    figure,
    large_buffer,
    measure,
    row,
    signal,
    table,
)

LTE_RATE = 30.72e6
NR_RATE = 122.88e6
SAMPLE = gr.sizeof_gr_complex


def shadowed(module: Any, doppler: float) -> Any:
    return module.flat_channel(1e6, doppler * 1e6, k_factor=3, shadow_sigma_db=6)


def etu(module: Any) -> Any:
    return module.wssus_channel(LTE_RATE, "ETU", 300)


def in_tree_flat(doppler: float) -> Timer:
    return chain(lambda: channels.fading_model(8, doppler, True, 3, 0))


def in_tree_etu() -> Any:
    profile = fading.profile("ETU")
    delays = (np.array(profile.delays_s) * LTE_RATE).tolist()
    amplitudes = (10 ** (np.array(profile.powers_db) / 20)).tolist()
    taps = int(delays[-1]) + 8
    return channels.selective_fading_model(8, 300 / LTE_RATE, False, 0, 0, delays, amplitudes, taps)


def in_tree_noise(graph: Any, count: int) -> None:
    source = large_buffer(analog.noise_source_c(analog.GR_GAUSSIAN, 1, 0))
    graph.connect(source, large_buffer(blocks.head(SAMPLE, count)), blocks.null_sink(SAMPLE))


def seven_inputs(graph: Any, count: int, block: Any) -> None:
    # Fading in the inputs gives the probe real work.
    for port in range(7):
        gains = fading.kernel.shadowed_rician_source(1, 1e-3, seed=port).generate(1 << 16)
        source = large_buffer(blocks.vector_source_c(gains, True))
        if port == 0:
            graph.connect(source, source := large_buffer(blocks.head(SAMPLE, count)))
        graph.connect(source, (block, port))
    graph.connect(block, blocks.null_sink(SAMPLE))


def combiner_and_probe(graph: Any, count: int) -> None:
    combiner = fading.cochannel_combiner([0] * 6, cir_db=20, low_latency=False)
    probe = fading.outage_probe(10, low_latency=False)
    seven_inputs(graph, count, combiner)
    graph.connect((combiner, 1), (probe, 0))
    graph.connect((combiner, 2), (probe, 1))


def noisy_carrier(low_latency: bool | None, graph: Any, count: int) -> None:
    channel = fading.wssus_channel(NR_RATE, "TDLC300", 100, low_latency=low_latency)
    noise = fading.awgn(20, low_latency=low_latency)
    source, head = blocks.null_source(SAMPLE), blocks.head(SAMPLE, count)
    graph.connect(source, head, channel, noise, blocks.null_sink(SAMPLE))


HEADER = ["Case", "MS/s", "Peer", "MS/s", "Ratio", "Target"]


def comparison(
    effort: Effort, case: str, ours: Timer, peer: tuple[str, Timer], target: float | None
) -> None:
    rates = measure(effort, [ours, peer[1]])
    ours_rate, peer_rate = np.median(rates, axis=1) / 1e6
    ratio = float(np.median(rates[0] / rates[1]))  # round by round, since the machine drifts
    verdict = "" if target is None else figure(target) + " **missed**" * (ratio < target)
    row(case, figure(ours_rate), peer[0], figure(peer_rate), figure(ratio), verdict)


def frames(effort: Effort) -> None:
    compare = partial(comparison, Effort(effort.seconds, min(effort.rounds, 5)))
    profile = fading.profile("TDL-A", rms_delay_s=300e-9)
    channel = fading.kernel.wssus_channel(LTE_RATE, profile, 300)
    given = signal(10_000, 1024)

    def once(function: Callable[..., object], *arguments: object) -> Timer:
        return by_cpu(
            lambda times: [function(*arguments) is None for _ in range(times)], given.size
        )

    ours = once(channel.process_frames, given)
    table(HEADER)
    for case, name, peer in [
        (
            "10,000 frames of 1,024 through TDL-A",
            "NumPy, path by path",
            numpy_frames.process_by_path,
        ),
        ("The same", "NumPy, by our method", numpy_frames.process),
    ]:
        compare(case, ours, (name, once(peer, given, profile, LTE_RATE, 300)), 20)
    compare(
        "The same", ours, ("our stream, in one call", once(channel.process, given.ravel())), 0.5
    )


def report(effort: Effort) -> None:
    compare = partial(comparison, effort)
    kernel = fading.kernel
    table(HEADER)
    rician = fading.Profile([0], [0], k_factors=[3])
    flat_graph = chain(lambda: shadowed(fading, 1e-4))
    case = "Flat shadowed Rician, Doppler 1e-4"
    compare(
        f"{case}, kernel",
        calls(shadowed(kernel, 1e-4).process),
        native.fastest_itpp(1, rician, 1e-4),
        10,
    )
    for tuned, graph in [(False, "flowgraph with no buffer set by hand"), (True, "flowgraph")]:
        multiply = chain(lambda: blocks.multiply_const_cc(1j), tuned)
        ours = chain(lambda: shadowed(fading, 1e-4), tuned)
        compare(f"The same, {graph}", ours, ("`multiply_const_cc`", multiply), 0.7)
    compare("The same, flowgraph", flat_graph, ("`fading_model`", in_tree_flat(1e-4)), 50)
    for doppler in [0.01, 0.05]:
        ours = chain(partial(shadowed, fading, doppler))
        compare(
            f"The same, Doppler {doppler}, flowgraph",
            ours,
            ("`fading_model`", in_tree_flat(doppler)),
            30,
        )

    case = "ETU, 300 Hz, 30.72 MS/s"
    etu_kernel = calls(etu(kernel).process)
    compare(
        f"{case}, kernel", etu_kernel, native.fastest_itpp(LTE_RATE, fading.profile("ETU"), 300), 20
    )
    compare(
        f"{case}, flowgraph",
        chain(lambda: etu(fading)),
        ("`selective_fading_model`", chain(in_tree_etu)),
        1000,
    )

    case = "TDLC300, 100 Hz, 122.88 MS/s"
    carrier = calls(kernel.wssus_channel(NR_RATE, "TDLC300", 100).process)
    compare(f"{case}, kernel", carrier, ("our ETU", etu_kernel), 0.8)
    carrier = chain(lambda: fading.wssus_channel(NR_RATE, "TDLC300", 100))
    compare(f"{case}, flowgraph", carrier, ("real time", lambda _: NR_RATE), 1)
    compare(
        f"{case}, then `awgn`, flowgraph with no buffer set by hand",
        by_clock(partial(noisy_carrier, None)),
        ("`low_latency=False`", by_clock(partial(noisy_carrier, False))),
        0.9,
    )
    tdl_a = kernel.wssus_channel(LTE_RATE, fading.profile("TDL-A", rms_delay_s=300e-9), 300)
    compare(
        "TDL-A, 300 ns, 300 Hz, 30.72 MS/s, kernel",
        calls(tdl_a.process),
        ("our ETU", etu_kernel),
        0.7,
    )
    mimo = calls(
        kernel.mimo_channel(LTE_RATE, "EVA", 70, num_tx=2, num_rx=2).process, signal(2, CHUNK)
    )
    pair = calls(kernel.wssus_channel(LTE_RATE, "EVA", 70).process)
    compare("2x2 EVA, 70 Hz, 30.72 MS/s, kernel", mimo, ("one antenna pair", pair), 1 / 3)

    compare(
        "`awgn`, flowgraph",
        chain(lambda: fading.awgn(10)),
        ("`noise_source_c`", by_clock(in_tree_noise)),
        20,
    )
    adder = by_clock(lambda graph, count: seven_inputs(graph, count, large_buffer(blocks.add_cc())))
    compare(
        "Combiner and probe, 6 interferers",
        by_clock(combiner_and_probe),
        ("`add_cc`, 7 inputs", adder),
        0.5,
    )
    trials = by_cpu(lambda chunks: outage_trials.ours(chunks * CHUNK), CHUNK)
    for dtype, target in [(np.float64, 10), (np.float32, None)]:
        peer = by_cpu(lambda chunks: outage_trials.peer(chunks * CHUNK, dtype), CHUNK)  # noqa: B023
        compare(
            "Monte Carlo outage trials, one core",
            trials,
            (f"NumPy, {dtype.__name__}", peer),
            target,
        )
    exact_ms = outage_trials.exact_seconds() * 1e3
    print(f"\nExact outage of the Delft floor's 11 interferers: {exact_ms:.0f} ms")
