# SPDX-License-Identifier: GPL-3.0-or-later
"""Several antennas, and unequal or part-time interferers, in the scenario, against closed forms."""

import numpy as np
import pytest
from flowgraphs import error_db, noise, sinks_after
from gnuradio import blocks, fading, gr
from sampling import mean_is_plausible, share_is_plausible
from scipy import special
from variances import shadow_span

kernel = fading.kernel.cochannel_scenario
COUNT = 200_000
INDEPENDENT = {"method": "independent", "source": "noise", "seed": 1}
STEADY = {"k_factor": np.inf, "interferer_k_factor": np.inf, "source": "tone", "cir_db": 0}


def powers(count=COUNT, doppler=0, **options):
    return kernel(1, doppler, **options).process_with_powers(np.zeros(count))[1:]


def rayleigh_outage(combining, antennas, interferers, x):
    """x is the protection ratio times one interferer's power."""
    z = x / (1 + x)
    if combining == "selection":
        return (1 - (1 + x) ** -interferers) ** antennas
    freedom = interferers - (antennas - 1) * (combining == "optimum")
    return special.betainc(antennas, freedom, z)


@pytest.mark.parametrize(
    ("combining", "printed"),
    [("maximal_ratio", 0.043781), ("selection", 0.061844), ("optimum", 0.023291)],
)
def test_the_probe_reads_each_receiver_s_outage(combining, printed):
    assert rayleigh_outage(combining, 2, 3, 0.1) == pytest.approx(printed, abs=1e-6)
    options = {"num_interferers": 3, "cir_db": 10 * np.log10(100 / 3), "num_rx": 2}
    block = fading.cochannel_scenario(1, 0.1, combining=combining, seed=2, **options)
    probe = fading.outage_probe(10)
    graph = gr.top_block()
    graph.connect(blocks.null_source(8), blocks.head(8, 2 * COUNT), block, blocks.null_sink(8))
    graph.connect((block, 1), blocks.null_sink(8))
    graph.connect((block, 2), (probe, 0))
    graph.connect((block, 3), (probe, 1))
    graph.run()
    low, high = probe.interval(1 - 1e-5)
    assert low < printed < high < 1.2 * printed


@pytest.mark.parametrize("combining", ["maximal_ratio", "selection", "optimum"])
@pytest.mark.parametrize(("antennas", "interferers", "x"), [(2, 2, 0.3), (3, 5, 0.3), (8, 9, 1)])
def test_any_number_of_antennas(combining, antennas, interferers, x):
    cir_db = -10 * np.log10(interferers)
    x = min(x, 0.3) if combining == "selection" else x  # or it is nearly always out
    desired, others = powers(
        40_000,
        num_rx=antennas,
        num_interferers=interferers,
        cir_db=cir_db,
        combining=combining,
        **INDEPENDENT,
    )
    assert share_is_plausible(
        desired < x * others, rayleigh_outage(combining, antennas, interferers, x)
    )
    assert not share_is_plausible(
        desired < x * others, rayleigh_outage(combining, antennas - 1, interferers, x)
    )


@pytest.mark.parametrize(
    ("combining", "expected"),
    [
        ("maximal_ratio", special.gammainc(3, 1)),
        ("optimum", special.gammainc(3, 1)),
        ("selection", (1 - np.exp(-1)) ** 3),
    ],
)
def test_noise_alone(combining, expected):
    desired, _ = powers(num_rx=3, cir_db=np.inf, snr_db=0, combining=combining, **INDEPENDENT)
    assert share_is_plausible(desired < 1, expected)


@pytest.mark.parametrize(
    ("combining", "k_factor", "sigma_db"),
    [("maximal_ratio", 3, 6), ("selection", 3, 0), ("optimum", 0, 6)],
)
def test_block_theory_and_simulator_agree(combining, k_factor, sigma_db):
    """Two antennas, noise, and unequal part-time interferers. The scenario's powers are means."""
    shares, activity = np.array([0.5, 0.3, 0.2]), [0.9, 0.5, 0.3]
    desired, others = powers(
        num_rx=2, combining=combining, k_factor=k_factor, shadow_sigma_db=sigma_db,
        interferer_shadow_sigma_db=sigma_db, interferer_powers_db=10 * np.log10(shares),
        activity=activity, cir_db=10, snr_db=15, **INDEPENDENT,
    )  # fmt: skip
    median_db = -(sigma_db**2) * np.log(10) / 20
    links = [
        fading.Link(median_db - 10 + 10 * np.log10(share), 0, sigma_db, activity=on)
        for share, on in zip(shares, activity, strict=True)
    ]
    question = fading.Link(median_db, k_factor, sigma_db), links, 10
    receiver = {"noise_db": -15, "branches": 2, "combining": combining}
    exact = fading.theory.outage(*question, **receiver)
    low, high = fading.simulate_outage(*question, **receiver, confidence=1 - 1e-5, seed=1).interval
    is_out = desired < 10 * (others + 10**-1.5)
    assert low < exact < high and share_is_plausible(is_out, exact)
    assert not share_is_plausible(is_out, fading.theory.outage(*question, noise_db=-15))


def test_optimum_combining_gives_up_one_antenna_to_null_a_strong_interferer():
    desired, other = powers(num_rx=3, cir_db=-20, combining="optimum", **INDEPENDENT)
    assert other.max() < 1e-6 and share_is_plausible(desired < 1, special.gammainc(2, 1))


def test_optimum_combining_and_selection_weigh_the_noise():
    """Against h^H R^-1 h and the best antenna, from the gains that a unit input reads out."""
    options = {"num_rx": 3, "num_interferers": 2, "cir_db": 0, "source": "inputs", "seed": 3}
    h, *others = (
        kernel(1, 0.05, **options).process(inputs[0], inputs[1:]).T
        for inputs in np.eye(3)[:, :, None] * np.ones(500)
    )
    covariance = sum(g[:, :, None] * g[:, None, :].conj() for g in others) + 0.5 * np.eye(3)
    expected = {
        "optimum": np.sum(
            h.conj() * np.linalg.solve(covariance, h[..., None])[..., 0], axis=1
        ).real,
        "selection": np.max(abs(h) ** 2 / np.einsum("nii->ni", covariance).real, axis=1),
    }
    for combining, ratio in expected.items():
        noisy = kernel(1, 0.05, snr_db=10 * np.log10(2), combining=combining, **options)
        _, desired, interference = noisy.process_with_powers(np.ones(500), np.ones((2, 500)))
        assert desired / (interference + 0.5) == pytest.approx(ratio, rel=1e-4)


def test_combining_the_antennas_streams_gives_the_reference_powers():
    block = fading.cochannel_scenario(
        1, 0.01, num_rx=2, source="inputs", cir_db=3, num_gains=2, seed=4
    )
    sent = noise(3000)
    *streams, desired, interference, gains = (
        np.array(sink.data()) for sink in sinks_after(block, sent, np.ones(3000), outputs=5)
    )
    gains = gains.reshape(-1, 2).T
    combined = np.sum(gains.conj() * streams, axis=0) / np.linalg.norm(gains, axis=0)
    assert error_db(abs(combined - np.sqrt(desired) * sent) ** 2, interference) < -80


def test_antennas_share_the_shadowing_but_neither_noise_nor_phase():
    shadowed = kernel(1, 0, k_factor=np.inf, shadow_sigma_db=6, shadow_time_s=50, num_rx=3, seed=5)
    gains = shadowed.process_with_gains(np.ones(1000))[1][:, 0]
    assert np.ptp(abs(gains), axis=1).max() < 1e-5 < np.ptp(abs(gains), axis=0).min()
    assert len(set(np.round(np.angle(gains[0]), 2))) == 3
    one, other = kernel(1, 0, cir_db=np.inf, snr_db=0, num_rx=2, seed=5).process(np.zeros(COUNT))
    assert mean_is_plausible(abs(other) ** 2, 1, 1) and mean_is_plausible(
        (one * other.conj()).real, 0, 0.5
    )


def test_the_first_antenna_is_the_scenario_with_one():
    options = {"num_interferers": 2, "snr_db": 10, "k_factor": 1, "shadow_sigma_db": 4, "seed": 6}
    several = kernel(1e3, 30, num_rx=4, **options).process(noise(3000))
    assert error_db(several[0], kernel(1e3, 30, **options).process(noise(3000))) < -100


def test_unequal_powers_share_out_the_cir():
    shares = np.array([0.6, 0.3, 0.1, 0])
    with np.errstate(divide="ignore"):
        desired, others = powers(
            interferer_powers_db=10 * np.log10(shares) + 7, cir_db=0, **INDEPENDENT
        )
    assert mean_is_plausible(others, 1, np.sum(shares**2))
    assert share_is_plausible(desired < 3 * others, 1 - np.prod(1 / (1 + 3 * shares)))
    assert not share_is_plausible(desired < 3 * others, 1 - (1 + 3 / 4) ** -4)


@pytest.mark.parametrize("activity", [0.3, [0.9, 0.2, 0]])
def test_the_outage_with_part_time_interferers(activity):
    desired, others = powers(
        num_interferers=3, cir_db=10 * np.log10(100 / 3), activity=activity, **INDEPENDENT
    )
    on = np.broadcast_to(activity, 3)
    expected = 1 - np.prod(1 - on + on / 1.1)
    assert activity != 0.3 or expected == pytest.approx(0.079607, abs=1e-6)
    assert share_is_plausible(desired < 10 * others, expected)
    assert not share_is_plausible(desired < 10 * others, 1 - 1.1**-3)


@pytest.mark.parametrize(("activity", "on_samples"), [(0.3, 40), (0.9, 200), (0.5, 1.5)])
def test_times_on_and_off_are_exponential_with_the_stated_mean(activity, on_samples):
    count = int(3000 * on_samples / activity)
    channel = kernel(1e3, 0, activity=activity, mean_on_time_s=on_samples / 1e3, seed=7, **STEADY)
    received, _, power = channel.process_with_powers(np.zeros(count))
    on = power > 0
    assert np.allclose(abs(received), on, atol=1e-5)
    memory = on_samples * (1 - activity)
    assert share_is_plausible(on, activity, shadow_span(memory))
    # Sampled, the chain stays Markov: a time on ends at each sample with this probability.
    ending = (1 - activity) * -np.expm1(-1 / memory)
    edges = np.flatnonzero(np.diff(on)) + 1
    lengths = np.diff(edges)[int(on[0]) :: 2]
    assert mean_is_plausible(lengths, 1 / ending, 1 / ending**2)
    assert not mean_is_plausible(lengths, 1.3 / ending, 1 / ending**2)
    long = int(2 / ending)
    assert share_is_plausible(lengths > long, (1 - ending) ** long)


def test_interferers_come_and_go_apart_from_each_other_and_alike_at_all_antennas():
    options = STEADY | {
        "cir_db": -10 * np.log10(2),
        "activity": 0.5,
        "mean_on_time_s": 10,
        "seed": 8,
    }
    _, others = powers(num_interferers=2, **options)
    assert share_is_plausible(np.round(others) == 1, 0.5, shadow_span(5))
    one, other = kernel(1, 0, num_rx=2, **options).process(np.zeros(1000))
    assert np.array_equal(one == 0, other == 0) and 0 < np.mean(one == 0) < 1


@pytest.mark.parametrize("skipped", [777, 2**40])
def test_the_times_on_depend_on_neither_chunks_nor_skips(skipped):
    def made():
        return kernel(1, 0, activity=0.4, mean_on_time_s=30, seed=9, **STEADY)

    whole, cut = made(), made()
    whole.skip(skipped)
    cut.skip(skipped - 500)
    pieces = np.concatenate([cut.process(np.zeros(7)) for _ in range(500)])
    assert np.array_equal(pieces[500:] == 0, whole.process(np.zeros(3000)) == 0)


def test_activity_is_live():
    channel = kernel(1, 0, mean_on_time_s=10, seed=10, activity=0.5, **STEADY)
    for activity in (1, 0.2, 0, 0.7):
        channel.set_activity(activity)
        on = channel.process(np.zeros(50_000)) != 0
        assert share_is_plausible(on, activity, shadow_span(10))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            {"num_interferers": 2, "interferer_powers_db": [0, 0, 0]},
            "length of interferer_powers_db is 3",
        ),
        ({"interferer_powers_db": [0] * 101}, "length of interferer_powers_db is 101"),
        ({"num_interferers": 3, "activity": [1, 1]}, "length of activity is 2"),
        ({"activity": 30}, "activity is 30"),
        ({"mean_on_time_s": 0}, "mean_on_time_s is 0"),
        ({"num_rx": 9}, "num_rx is 9"),
        ({"combining": "mrc"}, "one of maximal_ratio, selection, optimum"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ValueError, match=message):
        fading.cochannel_scenario(1e3, 5, **options)


def test_a_setter_cannot_add_interferers():
    with pytest.raises(ValueError, match="length of interferer_powers_db is 2"):
        kernel(1e3, 5).set_interferer_powers_db([0, -3])
