# SPDX-License-Identifier: GPL-3.0-or-later
"""Choices in a block's dialog, each with the Python call that it stands for."""

import math

from gnuradio import fading
from gnuradio.fading import Profile, Spectrum, Trajectory

RATE = 1_000_000
DIVERSITY = {
    "num_rx": 2,
    "combining": "selection",
    "num_gains": 18,
    "source": "inputs",
    "interferer_powers_db": [0, -3],
    "activity": [0.5, 1],
    "mean_on_time_s": 1e-4,
    "bandwidth_hz": 2e5,
    "interferer_shadowing": "loo",
    "interferer_loo_db": [0, 2, -8],
}


def case(name, params, *arguments, **keywords):
    seed = {} if name == "cochannel_combiner" else {"seed": 0}
    return name, seed | params, lambda: getattr(fading, name)(*arguments, **seed | keywords)


def plain(name, *arguments, **keywords):
    """Fields that hold the keyword arguments as they are."""
    return case(name, keywords, *arguments, **keywords)


def multipath(params, profile, doppler_hz=10):
    return case("wssus_channel", params, RATE, profile, doppler_hz)


def bypassed():
    block = fading.wssus_channel(RATE, "EPA", 10)
    block.set_bypass(True)
    return block


CASES = {
    "rice": plain(
        "shadowed_rician_source",
        RATE,
        10,
        k_factor=3,
        power_db=-2,
        shadow_sigma_db=6,
        shadow_time_s=1e-3,
        los_doppler_hz=-50,
        spectrum="flat",
        seed=2**64 - 1,
    ),
    "independent": case(
        "shadowed_rician_source", {"method": "independent"}, RATE, 0, method="independent"
    ),
    "no_scatter": case(
        "flat_channel",
        {"k_factor": "float('inf')", "power_db": "-3/2"},
        RATE,
        10,
        k_factor=math.inf,
        power_db=-1.5,
    ),
    "abdi": plain("flat_channel", RATE, 10, shadowing="abdi", k_factor=5, nakagami_m=2.5),
    "hidden_fields": case(
        "flat_channel",
        {"shadowing": "abdi_heavy", "k_factor": 5, "shadow_sigma_db": 6},
        RATE,
        10,
        shadowing="abdi_heavy",
    ),
    "echoes": plain("flat_channel", RATE, 10, method="echoes", num_sinusoids=5, redraw_samples=300),
    "arc": case(
        "flat_channel",
        {"doppler_hz": "samp_rate/300", "spectrum": "arc", "center_deg": 30},
        RATE,
        RATE / 300,
        spectrum=Spectrum.arc(30, 90),
    ),
    "angles": case(
        "flat_channel",
        {"spectrum": "angles"},
        RATE,
        10,
        spectrum=Spectrum.angles([0, 90, 180], [0.5, 1, 0.5]),
    ),
    "scaled": multipath({"profile": "TDL-D"}, fading.profile("TDL-D", rms_delay_s=300e-9)),
    "by_family": multipath(
        {"profile_family": "profile_3gpp_tr_38_901", "profile_3gpp_tr_38_901": "TDL-B"},
        fading.profile("TDL-B", rms_delay_s=300e-9),
    ),
    "stated_doppler": multipath({"profile": "SUI-5"}, "SUI-5", None),
    "own_doppler": multipath({"profile": "SUI-5", "profile_doppler": "field"}, "SUI-5"),
    "expression": multipath({"profile": "expression"}, "ETU"),
    "one_path": multipath(
        {"profile": "custom", "delays_s": "0", "powers_db": "0"}, Profile([0], [0])
    ),
    "paths": multipath(
        {
            "profile": "custom",
            "delays_s": "0, 3/samp_rate",
            "k_factors": "[4, 0]",
            "los_doppler_ratios": "0.7, 0",
            "normalize": False,
            "spectra": "'jakes', 'gaus1'",
        },
        Profile(
            [0, 3e-6],
            [0, -3],
            k_factors=[4, 0],
            los_doppler_ratios=[0.7, 0],
            normalize=False,
            spectra=["jakes", "gaus1"],
        ),
    ),
    "exponential": multipath(
        {"profile": "exponential", "spectrum": "von_mises"},
        Profile.exponential(300e-9, spectrum=Spectrum.von_mises(0, 3)),
    ),
    "uniform": multipath(
        {"profile": "uniform", "spectrum": "tabulated"},
        Profile.uniform(1e-6, spectrum=Spectrum.tabulated([-1, 0, 1], [0.5, 1, 0.5])),
    ),
    "table": multipath({"profile": "tabulated"}, Profile.tabulated([0, 1e-6], [0, -3])),
    "rrc": plain(
        "wssus_channel", RATE, "EPA", 10, pulse="rrc", rolloff=0.2, pulse_span=4, num_taps=6
    ),
    "taps": plain(
        "wssus_channel",
        RATE,
        "EPA",
        10,
        pulse="custom",
        pulse_taps=[1, 2, 1],
        pulse_oversampling=3,
        energy_threshold=0.9,
        num_gains=3,
    ),
    "wide": plain("wssus_channel", RATE, "EPA", 10, passband=0.96, burst_mode="auto"),
    "wide_train": plain("moving_channel", RATE, "hst_open_space", passband=0.9, low_latency=False),
    "bypass": ("wssus_channel", {"bypass": True}, bypassed),
    "uplink": plain(
        "mimo_channel", RATE, "EPA", 10, num_tx=3, num_rx=2, correlation="medium", link="uplink"
    ),
    "matrix": plain(
        "mimo_channel", RATE, "EPA", 10, num_tx=2, num_rx=1, tx_correlation=[[1, 0.5j], [-0.5j, 1]]
    ),
    "eb_n0": plain("awgn", 10, signal_power=2, bits_per_symbol=2, samples_per_symbol=4),
    "train": case(
        "moving_channel",
        {"trajectory": "high_speed_train", "start_s": 1.7},
        RATE,
        Trajectory.high_speed_train(750, 300 / 3.6, 300, 2),
        start_s=1.7,
    ),
    "pass": case(
        "moving_channel",
        {
            "trajectory": "table",
            "times_s": "0, 1e-3",
            "trajectory_delays_s": "0, 1e-6",
            "gains_db": "0, -6",
            "repeat": True,
            "profile": "EVA",
        },
        RATE,
        Trajectory(
            [0, 1e-3], shifts_hz=[100, -100], delays_s=[0, 1e-6], gains_db=[0, -6], repeat=True
        ),
        profile="EVA",
        doppler_hz=10,
    ),
    "prescribed_fading": case(
        "moving_channel", {"trajectory": "moving_propagation_1"}, RATE, "moving_propagation_1"
    ),
    "crossed": plain(
        "mimo_channel",
        RATE,
        "EPA",
        10,
        num_tx=4,
        num_rx=2,
        correlation="high",
        polarization="cross",
        reverse=True,
    ),
    "phases": multipath(
        {"profile": "custom", "k_factors": "4, 1", "los_phases_deg": "30, -90"},
        Profile([0, 1e-6], [0, -3], k_factors=[4, 1], los_phases_deg=[30, -90]),
    ),
    "panels": case(
        "cdl_channel",
        {
            "tx_columns": 2,
            "tx_polarization": "cross",
            "tx_pattern": "38.901",
            "tx_downtilt_deg": 9,
            "rx_rows": 2,
            "rx_row_spacing": 0.8,
            "reverse": True,
        },
        RATE,
        "CDL-C",
        rms_delay_s=300e-9,
        carrier_hz=3.5e9,
        speed_m_s=3 / 3.6,
        tx_array=fading.Panel(1, 2, polarization="cross", pattern="38.901", downtilt_deg=9),
        rx_array=fading.Panel(2, row_spacing=0.8),
        reverse=True,
    ),
    "heads": case(
        "moving_channel",
        {"trajectory": "several_heads", "trajectory_several_heads": "HST-SFN-A-30kHz"},
        RATE,
        "HST-SFN-A-30kHz",
    ),
    "replay": case(
        "replay_channel",
        {"gains": "[[1, 0], [1, 0.5j]]", "repeat": True, "start_s": 1e-4},
        RATE,
        fading.Response([[1, 0], [1, 0.5j]], [0, 1e-6], 1000, repeat=True),
        start_s=1e-4,
    ),
    "tones": plain(
        "cochannel_scenario",
        RATE,
        10,
        num_interferers=2,
        source="tone",
        tone_hz=[-1e3, 5e3],
        snr_db=15,
        interferer_k_factor=2,
        interferer_doppler_hz=500,
    ),
    "own_interferers": plain("cochannel_scenario", RATE, 10, num_interferers=3, source="inputs"),
    "diversity": case(
        "cochannel_scenario",
        DIVERSITY | {"profile": "'EVA'", "interferer_profile": "'ETU'"},
        RATE,
        10,
        **DIVERSITY | {"profile": "EVA", "interferer_profile": "ETU"},
    ),
    "abdi_as_printed": plain("flat_channel", RATE, 10, shadowing="abdi", abdi=[0.1, 2, 0.8]),
    "muted": plain("cochannel_combiner", gains_db=[0, -math.inf]),
    "counts_as_floats": plain(
        "mimo_channel", RATE, "EPA", 10, num_tx=3.0, num_rx=1.0, num_gains=2.0, redraw_samples=1e3
    ),
    "cir": plain("cochannel_combiner", gains_db=[0, -3], cir_db=12, coherent=True),
}
