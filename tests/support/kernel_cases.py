# SPDX-License-Identifier: GPL-3.0-or-later
"""Kernels of every kind, and one way to drive them all."""

import numpy as np
from flowgraphs import noise
from gnuradio import fading

ARC = fading.Spectrum.arc(30, 50)
RATES = {"samp_rate": 1e6, "doppler_hz": 300}
COURSE = fading.Trajectory(
    [0, 3e-3, 1], shifts_hz=[0, 9e3, 0], delays_s=[1e-5, 3e-5, 0], gains_db=-1
)
TDL = fading.profile("TDL-D", rms_delay_s=2e-6)
OWN = fading.Profile([0, 3.3e-6], [3, 0], k_factors=[2, 0], spectra=[ARC.scaled(0.5), "flat"])

TIMES = np.arange(50)[:, None]
RAYS = fading.Response(
    np.exp(0.3j * TIMES * [1, -0.5]), (3 + 0.01 * TIMES * [1, -1]) / 1e6, 2e4, repeat=True
)

#: kernel, its arguments, and a live change
CASES = {
    "source": ("shadowed_rician_source", RATES | {"spectrum": ARC}, {"doppler_hz": 7e4}),
    "flat": (
        "flat_channel",
        RATES | {"k_factor": 2, "shadow_sigma_db": 6, "shadow_time_s": 2e-3, "los_doppler_hz": 90},
        {"shadow_time_s": 1e-3, "los_doppler_hz": -500, "k_factor": 5},
    ),
    "abdi": (
        "flat_channel",
        RATES | {"shadowing": "abdi_light", "redraw_samples": 700},
        {"power_db": 3},
    ),
    "white": ("flat_channel", RATES | {"doppler_hz": 0, "method": "independent"}, {"k_factor": 1}),
    "wssus": ("wssus_channel", RATES | {"profile": TDL, "doppler_hz": 5}, {"doppler_hz": 20}),
    "swapped": ("wssus_channel", {"samp_rate": 1e6, "profile": "SUI-1"}, {"profile": "SUI-4"}),
    "own": ("wssus_channel", RATES | {"profile": OWN}, {"profile": fading.Profile.uniform(4e-6)}),
    "echoes": (
        "wssus_channel",
        RATES | {"profile": "ETU", "method": "echoes", "redraw_samples": 900},
        {"doppler_hz": 1},
    ),
    "mimo": (
        "mimo_channel",
        RATES
        | {
            "profile": "EVA",
            "num_tx": 2,
            "num_rx": 3,
            "tx_correlation": np.array([[1, 0.5j], [-0.5j, 1]]),
        },
        {"doppler_hz": 3},
    ),
    "moving": (
        "moving_channel",
        RATES | {"trajectory": COURSE, "profile": "EPA"},
        {"shift_scale": -2},
    ),
    "train": (
        "moving_channel",
        {"samp_rate": 1e6, "trajectory": "hst_tunnel", "start_s": 1.79},
        {"shift_scale": 3},
    ),
    "cdl": (
        "cdl_channel",
        {
            "samp_rate": 1e6,
            "profile": "CDL-D",
            "rms_delay_s": 1e-6,
            "carrier_hz": 3e9,
            "speed_m_s": 30,
            "rx_array": fading.Panel(polarization="cross", pattern="38.901", bearing_deg=170),
        },
        {"speed_m_s": 70, "rms_delay_s": 2e-6},
    ),
    "heads": (
        "moving_channel",
        {"samp_rate": 1e6, "trajectory": "HST-SFN-15kHz", "start_s": 5.038},
        {"shift_scale": 2},
    ),
    "births": (
        "moving_channel",
        {"samp_rate": 1e6, "trajectory": "birth_death", "start_s": 0.188},
        {"shift_scale": 1},
    ),
    "replay": (
        "replay_channel",
        {"samp_rate": 1e6, "response": RAYS, "glide_s": 2e-3},
        {"response": fading.Response([[0.5j, 1, 0.2]], [0, 2.5e-6, 7e-6], 1e3)},
    ),
    "scenario": (
        "cochannel_scenario",
        RATES | {"num_interferers": 2, "cir_db": 0, "snr_db": 3, "shadow_sigma_db": 4},
        {"cir_db": 5, "interferer_doppler_hz": 40},
    ),
    "tones": (
        "cochannel_scenario",
        RATES | {"source": "tone", "tone_hz": 1e3, "cir_db": 0},
        {"tone_hz": [7e3]},
    ),
    "diversity": (
        "cochannel_scenario",
        RATES
        | {
            "profile": "EVA",
            "doppler_hz": 30,
            "num_rx": 2,
            "interferer_powers_db": [0, -3],
            "cir_db": 0,
            "loo_db": (0, 3, -5),
            "shadow_time_s": 0.01,
            "activity": 0.5,
            "mean_on_time_s": 2e-3,
        },
        {"activity": [0.2, 0.9], "interferer_profile": "ETU"},
    ),
    "awgn": ("awgn", {"snr_db": 3}, {"snr_db": 0}),
    "combiner": (
        "cochannel_combiner",
        {"gains_db": np.array([0, -3])},
        {"gains_db": [1, 2], "cir_db": 3},
    ),
    "outage": ("outage_probe", {"protection_db": 0, "window": 7}, {"protection_db": -1}),
    "ber": ("ber_probe", {"max_delay": 40, "skip_bits": 9}, {"burst_errors": 3}),
}
UNSEEDED = ("cochannel_combiner", "outage_probe", "ber_probe")


def made(case, seed=1):
    kind, arguments, _ = CASES[case]
    return getattr(fading.kernel, kind)(**arguments, **({} if kind in UNSEEDED else {"seed": seed}))


def run(kernel, count, seed=0):
    """What the kernel gives, or has measured, after so many more samples."""
    a, b = noise(count, seed), noise(count, seed + 1000)
    match type(kernel).__name__:
        case "shadowed_rician_source":
            return kernel.generate(count)
        case "mimo_channel":
            return kernel.process([a, b]).ravel()
        case "cochannel_scenario":
            return np.concatenate([each.ravel() for each in kernel.process_with_powers(a)])
        case "cochannel_combiner":
            return np.concatenate(kernel.process(a, [b, b * a]))
        case "outage_probe":
            kernel.process(abs(a) ** 2, abs(b) ** 2)
            return np.array([kernel.outage(), kernel.samples(), kernel.fades(), *kernel.interval()])
        case "ber_probe":
            kernel.mark()
            kernel.process(a.real > 0, np.roll(a + 0.3 * b, 5).real > 0)
            return np.array(
                [kernel.errors(), kernel.bits(), kernel.delay() or 0, *kernel.interval()]
            )
    return kernel.process(a).ravel()


def in_mid_stream(case, seed=1):
    kernel = made(case, seed)
    run(kernel, 1234, 1)
    kernel.set(**CASES[case][2])
    run(kernel, 1501, 2)
    return kernel


def values():
    """All different."""
    return [
        *map(fading.Spectrum, ["jakes", "flat"]),
        *(ARC, ARC.scaled(0.5), ARC.scaled(0.5).scaled(0.9), fading.Spectrum.arc(30, 51)),
        fading.Spectrum.von_mises(30, 50),
        fading.Spectrum.angles([0, 90], [1, 2]),
        fading.Spectrum.tabulated([-1, 0.5], [1, 2]),
        *map(fading.profile, ["ETU", "SUI-3"]),
        *(TDL, fading.profile("TDL-D", rms_delay_s=1e-6), OWN),
        fading.Profile([0, 1], [180, -180]),
        fading.Profile([0, 1], [3, 0], normalize=False),
        fading.Profile([0, 1], [3, 0], normalize=False, doppler_hz=2),
        fading.Profile([0, 1], [3, 0], k_factors=[np.inf, 0], los_doppler_ratios=[0.7, 0]),
        fading.Profile.tabulated([0, 1], [3, 0]),
        fading.Profile.exponential(1e-6, spectrum=ARC),
        COURSE,
        fading.Trajectory([0, 1], shifts_hz=5),
        fading.Trajectory([0, 1], shifts_hz=5, repeat=True),
        fading.Trajectory(3),
        fading.trajectory("moving_propagation_1"),
        fading.Trajectory.high_speed_train(750, 80, 300, 2),
        fading.Link(3, 7, 6),
        fading.Link.abdi("heavy"),
        fading.Spectrum.shifted_gaussian(0.2, 0.5),
        *map(fading.profile, ["DRM3", "TDLD30-5", "static"]),
        fading.Profile([0], [0], k_factors=[np.inf], doppler_hz=0),
        fading.Profile([0], [0], k_factors=[np.inf], doppler_hz=0, los_phases_deg=[30]),
        fading.trajectory("HST-SFN-LTE"),
        fading.Panel(),
        fading.Panel(2, 4, polarization="cross", row_spacing=0.8),
        RAYS,
    ]
