# SPDX-License-Identifier: GPL-3.0-or-later
"""A setting that does nothing, or is almost surely in the wrong unit, is named once."""

import warnings

import numpy as np
import pytest
from channels import unfaded
from gnuradio import fading
from numpy import inf

TABLE = fading.Trajectory([43_200, 43_800], shifts_hz=[9e3, -9e3])
USUAL = {
    "flat_channel": {"samp_rate": 1e6, "doppler_hz": 10},
    "wssus_channel": {"samp_rate": 1e6, "profile": "ETU", "doppler_hz": 10},
    "mimo_channel": {
        "samp_rate": 1e6,
        "profile": "ETU",
        "doppler_hz": 10,
        "num_tx": 2,
        "num_rx": 2,
    },
    "moving_channel": {"samp_rate": 1e6, "trajectory": TABLE},
    "cochannel_scenario": {"samp_rate": 1e6, "doppler_hz": 10},
    "cochannel_combiner": {"gains_db": [0]},
}
USUAL["shadowed_rician_source"] = USUAL["flat_channel"]
INDEPENDENT = {"method": "independent", "doppler_hz": 0}
UNFADED = {"k_factor": inf, "doppler_hz": 0}
FLAT = [
    ("doppler_hz", {"k_factor": inf}),
    ("doppler_hz", {"method": "independent"}),
    ("doppler_hz", {"doppler_hz": 1e-4}),
    ("shadowing", {"shadowing": "loo", "shadow_sigma_db": 3}),
    ("shadowing", {"shadowing": "loo"}),
    ("shadowing", {"shadowing": "loo", "k_factor": 3}),
    ("shadowing", {"shadowing": "abdi", "nakagami_m": 3}),
    ("los_doppler_hz", {"los_doppler_hz": 5}),
    ("los_doppler_hz", INDEPENDENT | {"los_doppler_hz": 5, "k_factor": 1}),
    ("shadow_time_s", {"shadow_time_s": 5}),
    ("redraw_samples", INDEPENDENT | {"redraw_samples": 5}),
    ("spectrum", UNFADED | {"spectrum": "flat"}),
    ("spectrum", INDEPENDENT | {"spectrum": "flat"}),
    ("method", UNFADED | {"method": "echoes"}),
    ("num_sinusoids", {"num_sinusoids": 8}),
]
MULTIPATH = [
    ("samp_rate", {"samp_rate": 30.72}),
    ("samp_rate", {"samp_rate": 245.76}),
    ("samp_rate", {"samp_rate": 48, "profile": "CCIR520_poor", "doppler_hz": None}),
    ("delays_s", {"samp_rate": 32e3, "profile": fading.Profile([0, 5], [0, -3])}),
    ("doppler_hz", {"profile": unfaded(0)}),
    ("doppler_hz", {"method": "independent"}),
    ("rolloff", {"rolloff": 0.2}),
    ("pulse_span", {"pulse_span": 4}),
    ("pulse_oversampling", {"pulse_oversampling": 4}),
    ("passband", {"pulse": "rrc", "passband": 0.9}),
    ("num_sinusoids", {"num_sinusoids": 8}),
    ("num_taps", {"samp_rate": 30.72e6, "num_taps": 8}),
]
IDLE = {
    "flat_channel": FLAT,
    "shadowed_rician_source": FLAT,
    "wssus_channel": MULTIPATH,
    "mimo_channel": [
        *MULTIPATH,
        ("correlation", {"num_tx": 1, "num_rx": 1, "correlation": "high"}),
        ("correlation", {"num_tx": 1, "rx_correlation": np.eye(2), "correlation": "high"}),
        ("correlation", {"correlation": "medium_a", "link": "uplink"}),
    ],
    "moving_channel": [
        ("start_s.*past the end.*first row", {"start_s": 43_260}),
        ("shift_scale", {"trajectory": "moving_propagation_2", "shift_scale": 2}),
        ("delays_s", {"samp_rate": 48e3, "trajectory": fading.Trajectory([0], delays_s=6.04)}),
        ("doppler_hz", {"profile": unfaded(0), "doppler_hz": 5}),
    ],
    "cochannel_scenario": [
        ("doppler_hz", {"k_factor": inf, "interferer_k_factor": inf}),
        ("doppler_hz", {"method": "independent", "num_interferers": 5}),
        ("interferer_doppler_hz", {"interferer_k_factor": inf, "interferer_doppler_hz": 5}),
        ("shadow_time_s", {"shadow_time_s": 5}),
        ("tone_hz", {"tone_hz": 5}),
        ("samples_per_symbol", {"source": "noise", "samples_per_symbol": 2}),
        ("rolloff", {"samples_per_symbol": 1, "rolloff": 0.2}),
        ("signal_power", {"source": "inputs", "signal_power": 2}),
        ("shadowing", {"shadowing": "abdi"}),
        ("interferer_shadowing", {"interferer_shadowing": "loo", "interferer_k_factor": 3}),
        ("bandwidth_hz", {"bandwidth_hz": 5}),
        ("passband", {"passband": 0.9}),
        ("spectrum", {"samp_rate": 1e7, "profile": "ETU", "spectrum": "flat"}),
        (
            "interferer_profile",
            {"samp_rate": 1e7, "interferer_profile": "ETU", "interferer_k_factor": inf},
        ),
        ("samp_rate", {"samp_rate": 30.72, "interferer_profile": "ETU"}),
        ("combining", {"combining": "selection"}),
        ("interferer_powers_db", {"interferer_powers_db": [-3]}),
        ("mean_on_time_s", {"mean_on_time_s": 5}),
        ("mean_on_time_s.*less than a sample", {"mean_on_time_s": 1e-9, "activity": 0.5}),
    ],
    "cochannel_combiner": [
        ("coherent", {"coherent": True}),
        ("gains_db", {"gains_db": [-3], "cir_db": 10}),
    ],
}
MEANT = [
    *((kind, {}) for kind in USUAL),
    ("flat_channel", UNFADED | {"shadow_sigma_db": 6, "shadow_time_s": 5, "los_doppler_hz": 5}),
    ("flat_channel", {"shadowing": "abdi_heavy", "shadow_time_s": 5}),
    ("flat_channel", {"samp_rate": 1, "doppler_hz": 1e-9}),
    ("wssus_channel", {"samp_rate": 8e3, "profile": "EPA"}),
    (
        "wssus_channel",
        {"samp_rate": 1, "profile": fading.Profile([0, 50], [0, 0]), "doppler_hz": 0},
    ),
    ("wssus_channel", {"samp_rate": 100, "profile": "CCIR520_poor", "doppler_hz": None}),
    ("mimo_channel", {"correlation": "medium", "link": "uplink"}),
    ("moving_channel", {"start_s": 60}),
    ("moving_channel", {"trajectory": "hst_tunnel", "start_s": 1e4}),
    ("cochannel_scenario", {"k_factor": inf, "interferer_shadow_sigma_db": 3, "shadow_time_s": 5}),
]
each_module = pytest.mark.parametrize("module", [fading, fading.kernel], ids=["block", "kernel"])


def one_warning(pattern, call, *arguments, **keywords):
    with pytest.warns(UserWarning, match=pattern) as given:
        call(*arguments, **keywords)
    assert [warning.filename for warning in given] == [__file__]


@each_module
@pytest.mark.parametrize("kind", IDLE)
def test_one_warning_names_it(module, kind):
    for pattern, changes in IDLE[kind]:
        one_warning(pattern, getattr(module, kind), **USUAL[kind] | changes)


@each_module
@pytest.mark.filterwarnings("error")
def test_ordinary_settings_get_none(module):
    for kind, changes in MEANT:
        getattr(module, kind)(**USUAL[kind] | changes)
    module.flat_channel(1e6, 10, shadow_sigma_db=6, shadow_time_s=5).set_shadow_sigma_db(0)
    for name in fading.profile_names():
        profile = fading.profile(name, rms_delay_s=1e-7 if "TDL-" in name else None)
        module.wssus_channel(1e6, profile, None if name in ("static", "DRM1") else 5)


def test_stream_options():
    one_warning("length_tag", fading.flat_channel, 1e6, 10, length_tag="frame_len")
    one_warning("redraw", fading.moving_channel, 1e6, TABLE, burst_mode="redraw")
    one_warning("redraw_tag", fading.moving_channel, 1e6, TABLE, redraw_tag="new")
    one_warning("skip_tag", fading.ber_probe, skip_tag="new")


def test_profiles_and_carriers():
    one_warning("powers_db", fading.Profile, [0, 1e-6], [1, 0.5])
    one_warning("powers_db", fading.Profile.tabulated, [0, 1e-6], [1, 0.5])
    one_warning("los_doppler_ratios", fading.Profile, [0], [0], los_doppler_ratios=[0.7])
    one_warning("carrier_hz", fading.max_doppler_hz, 900, 30)


@each_module
def test_a_slider_warns_once(module):
    def slide(channel):
        for doppler_hz in range(1, 50):
            channel.set_doppler_hz(doppler_hz)
            channel.set(doppler_hz=0)

    one_warning("doppler_hz", slide, module.flat_channel(1e6, 0, k_factor=inf))
    one_warning("doppler_hz", slide, module.wssus_channel(1e6, unfaded(0), 0))
    one_warning("doppler_hz", slide, module.cochannel_scenario(1e6, 0, method="independent"))


def test_a_filter_can_make_it_an_error():
    warnings.simplefilter("error")
    with pytest.raises(UserWarning, match="doppler_hz"):
        fading.flat_channel(1e6, 10, k_factor=inf)


def test_what_a_probe_is_fed():
    def twice(probe, *inputs):
        probe.process(*inputs)
        probe.process(*inputs)

    one_warning("not in dB", twice, fading.kernel.outage_probe(0), [-3, -20], [-10, -10])
    packed = np.arange(256, dtype=np.uint8)
    one_warning("received.*not packed", twice, fading.kernel.ber_probe(), packed % 2, packed)
