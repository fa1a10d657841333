# SPDX-License-Identifier: GPL-3.0-or-later
"""Sources, channels, combiner and probes together, against exact values."""

import numpy as np
import pytest
from gnuradio import blocks, digital, fading, gr
from gnuradio.fading import theory
from sampling import FALSE_ALARM, SIGMAS
from scipy import stats


def run_links(count, sources, combiner, probe):
    graph = gr.top_block()
    graph.connect(sources[0], blocks.head(gr.sizeof_gr_complex, count), combiner)
    for port, source in enumerate(sources[1:], 1):
        graph.connect(source, (combiner, port))
    graph.connect(combiner, blocks.null_sink(gr.sizeof_gr_complex))
    graph.connect((combiner, 1), (probe, 0))
    graph.connect((combiner, 2), (probe, 1))
    graph.run()
    assert probe.samples() == count
    return probe


def holds(probe, value):
    low, high = probe.interval(1 - FALSE_ALARM)
    return low <= value <= high


# Ajridi (1993), Tables 1 and 3: the shadowing, the third interferer's power, the exact outage.
@pytest.mark.parametrize(
    ("sigma_db", "third_db", "exact"),
    [
        (0, 0, 5.231077e-2),
        (0, 6, 2.362586e-1),
        (0, 12, 7.415264e-1),
        (6, 0, 3.490430e-1),
        (6, 6, 4.759480e-1),
        (6, 12, 6.525405e-1),
    ],
)
@pytest.mark.parametrize("method", ["independent", "gaussian"])
def test_tables_1_and_3(method, sigma_db, third_db, exact):
    count = 2_000_000
    shared = {"shadow_sigma_db": sigma_db, "shadow_time_s": 20, "method": method}
    sources = [fading.shadowed_rician_source(1, 0.05, k_factor=7, power_db=20, seed=0, **shared)]
    sources += [
        fading.shadowed_rician_source(1, 0.05, k_factor=3, seed=seed, **shared)
        for seed in (1, 2, 3)
    ]
    combiner = fading.cochannel_combiner([0, 0, third_db])
    probe = run_links(count, sources, combiner, fading.outage_probe(10))
    if method == "independent":
        assert abs(probe.outage() - exact) < SIGMAS * np.sqrt(exact * (1 - exact) / count)
    assert holds(probe, exact)
    interferers = [theory.Link(power_db, 3, sigma_db) for power_db in (0, 0, third_db)]
    assert not holds(probe, theory.outage(theory.Link(20.5, 7, sigma_db), interferers, 10))


@pytest.mark.parametrize("coherent", [False, True])
def test_rayleigh_interferers_act_as_one_only_if_coherent(coherent):
    sources = [fading.shadowed_rician_source(1, 0.05, seed=seed) for seed in range(4)]
    combiner = fading.cochannel_combiner([0, 0, 0], coherent=coherent, cir_db=10)
    probe = run_links(1_000_000, sources, combiner, fading.outage_probe(10))
    assert holds(probe, 1 / 2) == coherent
    assert holds(probe, 1 - (3 / 4) ** 3) != coherent


def fades_are_plausible(probe, rate_hz, seconds):
    # Crossings of a band-limited process are more regular than Poisson's events.
    low, high = stats.poisson.interval(1 - FALSE_ALARM, rate_hz * seconds)
    return low <= probe.rate_hz() * seconds <= high


@pytest.mark.parametrize("k_factor", [0, 3])
def test_rate_and_duration_against_noise(k_factor):
    sources = [
        fading.shadowed_rician_source(1e4, 50, k_factor=k_factor, seed=seed) for seed in (5, 6)
    ]
    probe = fading.outage_probe(10, noise_db=-15, samp_rate=1e4)
    run_links(8_000_000, sources, fading.cochannel_combiner(-np.inf), probe)
    level = 10**-0.5
    rate_hz = theory.level_crossing_rate(level, 50, k_factor=k_factor)
    assert fades_are_plausible(probe, rate_hz, 800)
    assert not fades_are_plausible(probe, 1.1 * rate_hz, 800)
    # Fade lengths scatter by about their mean.
    assert probe.mean_duration_s() == pytest.approx(
        theory.fade_duration(level, 50, k_factor=k_factor), rel=SIGMAS / np.sqrt(probe.fades())
    )


def test_rate_against_a_rayleigh_interferer():
    sources = [fading.shadowed_rician_source(1e4, 50, seed=seed) for seed in (7, 8)]
    probe = fading.outage_probe(10, samp_rate=1e4)
    run_links(8_000_000, sources, fading.cochannel_combiner(0, cir_db=15), probe)
    # Rice's formula for a ratio of two Rayleigh envelopes, with m = CIR / protection.
    margin = 10**0.5
    rate_hz = np.pi * 50 * np.sqrt(margin / 2) / (1 + margin)
    assert fades_are_plausible(probe, rate_hz, 800)
    assert not fades_are_plausible(probe, theory.level_crossing_rate(1 / margin, 50), 800)


@pytest.mark.parametrize("skip_bits", [0, 1])
def test_dpsk_error_rate_needs_the_bit_after_each_redraw_left_out(skip_bits):
    count = 1_000_000
    source = digital.glfsr_source_b(23, True)
    head = blocks.head(1, count)
    probe = fading.ber_probe(skip_bits=skip_bits)
    graph = gr.top_block()
    graph.connect(source, head, (probe, 0))
    graph.connect(
        head,
        digital.diff_encoder_bb(2),
        digital.chunks_to_symbols_bc([1, -1]),
        fading.flat_channel(1, 0.01, redraw_samples=100, seed=9),
        noise := fading.awgn(20, seed=10),
        product := blocks.multiply_conjugate_cc(),
        blocks.complex_to_real(),
        blocks.multiply_const_ff(-1),
        digital.binary_slicer_fb(),
        (probe, 1),
    )
    late = blocks.delay(gr.sizeof_gr_complex, 1)
    late.set_tag_propagation_policy(gr.TPP_DONT)
    graph.connect(noise, late, (product, 1))
    graph.run()
    assert probe.delay() == 0
    assert holds(probe, 5.4390e-3) == (skip_bits == 1)  # Hoeher and Steingass, eq. 13
