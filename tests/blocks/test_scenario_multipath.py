# SPDX-License-Identifier: GPL-3.0-or-later
"""The scenario with profiles: what is received, and the powers across the band."""

import numpy as np
import pytest
from channels import bandlimited_noise, delayed, unfaded
from flowgraphs import error_db, noise, sinks_after, tag, tags_of
from gnuradio import fading
from sampling import mean_is_plausible, share_is_plausible
from scipy import special
from variances import fading_span, power_variance

kernel = fading.kernel.cochannel_scenario
FLAT = fading.Profile([0], [0])
TWO = fading.Profile([0, 3], [0, 0])
THREE = fading.Profile([0, 0.4, 2.7], [0, -3, -5], normalize=False)
COUNT = 30_000
INDEPENDENT = {"method": "independent", "source": "noise", "seed": 1}


def powers(count=COUNT, **options):
    return kernel(1, 0, **options).process_with_powers(np.zeros(count))[1:]


@pytest.mark.parametrize("doppler", [1e-4, 0.02])
def test_each_antenna_gets_the_paths_with_the_gains_that_are_reported(doppler):
    options = {"profile": THREE, "k_factor": 2, "shadow_sigma_db": 5, "shadow_time_s": 900}
    channel = kernel(1, doppler, cir_db=np.inf, num_rx=2, seed=2, **options)
    sent = bandlimited_noise(8192)
    received, gains = channel.process_with_gains(sent)
    paths = np.array([delayed(sent, channel.latency() + delay) for delay in THREE.delays_s])
    assert channel.latency() == 11 and gains.shape == (8192, 3, 2) and channel.num_gains() == 6
    assert error_db(received[:, 50:], np.einsum("npa,pn->an", gains, paths)[:, 50:]) < -60


def test_the_interferers_take_their_own_profile_or_else_the_desired_link_s():
    def echoes(**profiles):
        channel = kernel(1, 0, source="inputs", cir_db=0, seed=3, **profiles)
        impulse, silence = np.eye(30)[0], np.zeros(30)
        outputs = channel.process(impulse, [silence]), channel.process(silence, [impulse])
        return [list(np.flatnonzero(abs(each) > 1e-4) - 11) for each in outputs]

    assert echoes(profile=TWO) == [[0, 3], [0, 3]]
    assert echoes(profile=TWO, interferer_profile=unfaded(1, 7)) == [[0, 3], [1, 7]]
    assert echoes(interferer_profile=TWO) == [[0], [0, 3]]


def test_a_profile_of_one_path_is_the_flat_scenario_but_late():
    options = {
        "k_factor": 3,
        "shadow_sigma_db": 4,
        "shadow_time_s": 300,
        "cir_db": np.inf,
        "seed": 4,
    }
    flat, spread = (
        kernel(1, 0.01, profile=p, **options).process_with_gains(np.ones(4000))[1]
        for p in (None, FLAT)
    )
    assert error_db(spread, flat) < -80


@pytest.mark.parametrize(
    "profile", [THREE, fading.Profile.exponential(0.7)], ids=["paths", "density"]
)
@pytest.mark.parametrize("band", [0.8, 0.25])
def test_the_reference_powers_are_those_received_in_the_band(profile, band):
    size = 4096
    in_band = abs(np.fft.fftfreq(size)) < band / 2
    flat_spectrum = (
        np.fft.ifft(in_band * np.exp(1j * np.angle(noise(size)))) * size / np.sqrt(in_band.sum())
    )
    sent = np.tile(flat_spectrum, 2)
    for seed in range(4):
        for link in (0, 1):
            channel = kernel(
                1, 0, profile=profile, source="inputs", cir_db=3, bandwidth_hz=band, seed=seed
            )
            received, *reference = channel.process_with_powers(
                sent * (link == 0), [sent * (link == 1)]
            )
            assert reference[link] == pytest.approx(np.mean(abs(received[size:]) ** 2), abs=0.01)


def test_the_cir_and_the_snr_hold_with_a_profile_that_is_not_normalised():
    options = {"k_factor": 2, "interferer_shadow_sigma_db": 3, "shadow_time_s": 20, "seed": 5}
    channel = kernel(1, 0.05, profile=THREE, cir_db=7, source="noise", **options)
    received, desired, interference = channel.process_with_powers(np.zeros(COUNT))
    assert mean_is_plausible(desired, 1, power_variance(0, 0, 0.05, 20))
    variance = 10**-1.4 * (power_variance(0, 3, 0.05, 20) + 4)
    assert mean_is_plausible(interference, 10**-0.7, variance)
    # White noise loses up to 0.4 dB at the band's edges, which this tolerance does not see.
    assert mean_is_plausible(abs(received) ** 2, 10**-0.7, variance)
    assert not mean_is_plausible(interference, 1.8 * 10**-0.7, variance)


@pytest.mark.parametrize(
    ("band", "antennas", "order"), [(None, 1, 2), (0, 1, 1), (None, 2, 4), (0, 2, 2)]
)
def test_paths_that_the_band_resolves_give_diversity(band, antennas, order):
    desired, _ = powers(profile=TWO, bandwidth_hz=band, num_rx=antennas, **INDEPENDENT)
    level = 0.5 * antennas
    assert share_is_plausible(desired < level, special.gammainc(order, order * 0.5))
    assert not share_is_plausible(desired < level, special.gammainc(2 * order, order))


def test_one_subcarrier_has_the_outage_of_a_flat_channel():
    options = {
        "num_interferers": 3,
        "cir_db": 10 * np.log10(100 / 3),
        "num_rx": 2,
        "combining": "optimum",
    }
    desired, others = powers(profile=THREE, bandwidth_hz=0, **options, **INDEPENDENT)
    assert share_is_plausible(desired < 10 * others, 0.023291)


def test_held_powers_follow_a_slow_channel_and_do_not_depend_on_the_chunks():
    def made():
        return kernel(
            1, 2e-4, profile=TWO, shadow_time_s=1e9, activity=0.5, mean_on_time_s=9e3, seed=6
        )

    _, desired, interference = made().process_with_powers(np.ones(COUNT))
    exact = np.sum(abs(made().process_with_gains(np.ones(COUNT))[1]) ** 2, axis=(1, 2))
    assert error_db(desired[::50], exact[::50]) < -60 and error_db(desired, exact) < -25
    cut = made()
    pieces = [cut.process_with_powers(np.ones(300))[1:] for _ in range(COUNT // 300)]
    assert error_db(np.hstack(pieces), np.array([desired, interference])) < -100


def test_the_received_signal_does_not_depend_on_which_outputs_are_connected():
    options = {
        "profile": "ETU",
        "num_rx": 2,
        "cir_db": 0,
        "activity": 0.5,
        "mean_on_time_s": 1e-4,
        "seed": 7,
    }
    sent = noise(20_000)
    outputs = [
        np.array(
            sinks_after(fading.cochannel_scenario(3e7, 900, **options), sent, outputs=n)[1].data()
        )
        for n in (2, 4, 5)
    ]
    assert max(error_db(each, outputs[0]) for each in outputs[1:]) < -100


def test_tags_and_bypass_have_the_latency_and_bursts_have_none():
    options = {"profile": unfaded(0), "num_rx": 2, "seed": 8}
    sent = noise(400)
    block = fading.cochannel_scenario(1, 0, **options)
    block.set_bypass(True)
    for sink in sinks_after(block, sent, tags=[tag(5, "mark")], outputs=2):
        assert np.array_equal(sink.data()[11:], sent[:-11]) and tags_of(sink) == [
            (16, "mark", True)
        ]

    marks = [tag(n, "packet_len", 100) for n in range(0, 400, 100)]
    block = fading.cochannel_scenario(
        1, 0, cir_db=0, source="tone", burst_mode="continuous", **options
    )
    received = np.array(sinks_after(block, sent, tags=marks, outputs=2)[0].data())
    # The interferer is there from each burst's first sample to its last.
    assert np.allclose(abs(received - sent), 1, atol=1e-4)


def test_profiles_are_live():
    channel = kernel(1, 0, profile=TWO, source="inputs", cir_db=0, seed=9)
    impulse = np.eye(30)[0]
    for change, expected in [
        ({"profile": unfaded(5)}, [5]),
        ({"interferer_profile": unfaded(2)}, [2, 5]),
        ({"profile": None}, [0, 2]),
        ({"interferer_profile": None}, [0]),
    ]:
        channel.set(**change)
        assert (
            list(np.flatnonzero(abs(channel.process(impulse, [impulse])) > 1e-4) - 11) == expected
        )


def test_the_doppler_reaches_the_paths():
    channel = kernel(1, 0, profile=TWO, seed=10)
    channel.set_doppler_hz(0.1)
    gain = channel.process_with_gains(np.ones(COUNT))[1][:, 1, 0] * np.sqrt(2)
    product = (gain[2:] * gain[:-2].conj()).real
    assert mean_is_plausible(product, special.j0(0.4 * np.pi), fading_span(0.1))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"profile": "SUI-1", "k_factor": 2}, "^k_factor .* line of sight of its own"),
        (
            {"profile": "SUI-1", "interferer_shadowing": "abdi_light"},
            "^interferer_k_factor .* of its own",
        ),
        ({"profile": fading.Profile([1e-6], [0]), "k_factor": 2}, "no path at delay 0"),
        ({"profile": "ETU", "bandwidth_hz": 2e7}, "bandwidth_hz is 2"),
        ({"interferer_profile": "EUT"}, "the nearest are"),
        (
            {
                "profile": "COST207_TU12",
                "num_interferers": 100,
                "num_rx": 8,
                "interferer_profile": fading.Profile.uniform(1e-5),
            },
            "number of paths or taps",
        ),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ValueError, match=message):
        kernel(1e7, 5, **options)


def test_a_flat_scenario_cannot_get_a_profile_since_its_latency_would_change():
    with pytest.raises(ValueError, match="made without a profile"):
        kernel(1e7, 5).set_interferer_profile("ETU")
