# SPDX-License-Identifier: GPL-3.0-or-later
"""Every refusal names its parameter, and comes before any large allocation."""

import resource

import numpy as np
import pytest
from flowgraphs import noise
from gnuradio import fading
from numpy import inf, nan

Profile, Spectrum = fading.Profile, fading.Spectrum
STREAM = {"burst_mode": ["on"], "num_gains": [0, 10**6]}
FADING = {
    "samp_rate": [0, -1, nan, inf],
    "doppler_hz": [-1, 500_001, nan, inf],
    "method": ["jakes"],
    "num_sinusoids": [0, -1, 10**9],
    "redraw_samples": [-1],
}
FLAT = FADING | {
    "k_factor": [-2, nan],
    "power_db": [nan, inf, -inf, 1000],
    "shadow_sigma_db": [-1, nan, inf],
    "shadow_time_s": [0, -1, nan, inf],
    "los_doppler_hz": [nan, -1e7, inf],
    "nakagami_m": [0, nan, 2],
    "spectrum": ["jokes", 3],
    "shadowing": ["deep"],
}
MULTIPATH = FADING | {
    "profile": ["ETV", 3, Profile([0, 3600], [0, 0]), Profile.exponential(1)],
    "pulse": ["sinc"],
    "rolloff": [-0.1, 2, nan],
    "pulse_span": [0, 10**6],
    "pulse_taps": [[1, 1]],
    "pulse_oversampling": [0],
    "num_taps": [0, -1, 10**9],
    "energy_threshold": [0, 1.1, nan],
}
MATRICES = [[], [[1]], [[1, 0], [0]], [[2, 0], [0, 1]], [[1, 0.5], [0.2, 1]], [[1, nan], [nan, 1]]]
MIMO = MULTIPATH | {
    "num_tx": [0, 9, 10**6],
    "num_rx": [-1, 10**6],
    "correlation": ["none"],
    "link": ["sidelink"],
    "tx_correlation": MATRICES,
    "rx_correlation": [[[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]]],
}
RATES = {"samp_rate": 1e6, "doppler_hz": 10}
TWO_PATHS = {"delays_s": [0, 1e-6], "powers_db": [0, -3]}
# What to call, good arguments, and bad values for each
CALLS = [
    (fading.shadowed_rician_source, RATES, FLAT),
    (fading.flat_channel, RATES, FLAT | STREAM),
    (fading.flat_channel, RATES | {"shadowing": "abdi"}, {"shadow_sigma_db": [3]}),
    (
        fading.flat_channel,
        RATES | {"shadowing": "abdi_light"},
        {"k_factor": [3], "nakagami_m": [3]},
    ),
    (fading.flat_channel, RATES | {"method": "exact_doppler_real"}, {"spectrum": ["gaus1"]}),
    (
        fading.wssus_channel,
        RATES | {"profile": "ETU"},
        MULTIPATH | STREAM | {"doppler_hz": [None, -1]},
    ),
    (fading.wssus_channel, RATES | {"profile": "ETU", "num_taps": 30}, {"energy_threshold": [0.9]}),
    (
        fading.wssus_channel,
        RATES | {"profile": "ETU", "pulse": "custom", "pulse_taps": [1]},
        {"pulse_taps": [None, [], [0], [nan], [inf], [1] * 1000]},
    ),
    (fading.mimo_channel, RATES | {"profile": "ETU", "num_tx": 2, "num_rx": 3}, MIMO),
    (
        fading.awgn,
        {"snr_db": 10},
        {
            "snr_db": [nan, -inf, 1e4],
            "signal_power": [0, -1, nan, inf],
            "bits_per_symbol": [0, nan],
            "samples_per_symbol": [0, 4],
        },
    ),
    (
        Profile,
        TWO_PATHS,
        {
            "delays_s": [[], [0, -1], [0, nan], [0, inf], [0, "x"], range(10**9)],
            "powers_db": [[], [0], [0, nan], [0, inf]],
            "k_factors": [[], [1], [0, -1], [0, nan]],
            "spectra": [[], ["flat"] * 3],
            "los_doppler_ratios": [[0], [0, 2]],
            "doppler_hz": [-1, nan],
        },
    ),
    (Profile.tabulated, TWO_PATHS, {"delays_s": [[0], [1, 0], [1, 1]]}),
    (Profile.exponential, {"rms_delay_s": 1}, {"rms_delay_s": [0, -1, nan, inf]}),
    (Profile.uniform, {"max_delay_s": 1}, {"max_delay_s": [0, nan, inf]}),
    (fading.profile, {"name": "TDL-A", "rms_delay_s": 1e-7}, {"rms_delay_s": [None, 0, nan]}),
    (fading.profile, {"name": "ETU"}, {"rms_delay_s": [1e-7]}),
    (
        Spectrum.tabulated,
        {"frequencies": [-1, 1], "powers": [1, 2]},
        {
            "frequencies": [[], [1, -1], [0, 2], [0, nan]],
            "powers": [[1], [0, 0], [-1, 2], [1, inf]],
        },
    ),
    (Spectrum.arc, {"center_deg": 0, "width_deg": 9}, {"center_deg": [nan], "width_deg": [0, 361]}),
    (Spectrum.von_mises, {"center_deg": 0, "kappa": 1}, {"kappa": [-1, nan, inf]}),
    (Spectrum.angles, {"angles_deg": [0, 9], "powers": [1, 1]}, {"angles_deg": [[9, 0], [0, 999]]}),
    (Spectrum("flat").scaled, {"factor": 0.5}, {"factor": [0, 2, nan]}),
    (fading.max_doppler_hz, {"carrier_hz": 1e9, "speed_m_s": 3}, {"speed_m_s": [-1, nan, 1e9]}),
]


@pytest.mark.parametrize(("call", "good", "bad"), CALLS)
def test_constructors(call, good, bad):
    call(**good)
    peak_kib = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    for name, values in bad.items():
        for value in values:
            with pytest.raises(ValueError, match=name):
                call(**good | {name: value})
    assert resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - peak_kib < 50_000


@pytest.mark.parametrize(
    ("kernel", "good", "bad"),
    [
        (fading.kernel.flat_channel, RATES, FLAT),
        (fading.kernel.wssus_channel, RATES | {"profile": "ETU"}, MULTIPATH),
    ],
)
def test_a_refused_change_changes_nothing(kernel, good, bad):
    tried, untouched = kernel(**good, seed=1), kernel(**good, seed=1)
    for name, values in (bad | {"bypass": [2, nan, "yes"], "colour": [1]}).items():
        for value in values:
            with pytest.raises(ValueError, match=name):
                tried.set(**{"doppler_hz": 777, name: value})
    assert tried.doppler_hz() == 10
    assert np.array_equal(tried.process(noise(999)), untouched.process(noise(999)))


def test_arrays_of_the_wrong_shape():
    with pytest.raises(ValueError, match="one-dimensional"):
        fading.kernel.flat_channel(1, 0).process(np.zeros((2, 2)))
    with pytest.raises(ValueError, match="one row for each input"):
        fading.kernel.mimo_channel(1, "EPA", 0, num_tx=2, num_rx=2).process(np.zeros((3, 5)))
    with pytest.raises(ValueError, match="count"):
        fading.kernel.shadowed_rician_source(1, 0).generate(-1)
