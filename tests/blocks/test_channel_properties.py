# SPDX-License-Identifier: GPL-3.0-or-later
"""Any valid parameters and any chunking give finite output, equal to that of one large call."""

import numpy as np
from flowgraphs import error_db, noise
from gnuradio import fading
from hypothesis import given, settings
from hypothesis import strategies as st

COUNT = 6000
seeded = settings(max_examples=150, deadline=None, derandomize=True, database=None)

cuts = st.lists(st.integers(0, COUNT), max_size=12).map(sorted)
dopplers = st.floats(0, 0.5) | st.floats(-9, -1).map(lambda power: 10**power)
k_factors = st.sampled_from([0, np.inf]) | st.floats(0, 1000)
spectra = st.sampled_from(["jakes", "flat", "gaussian", "rounded", "bell"])
common = {
    "samp_rate": st.just(1),
    "doppler_hz": dopplers,
    "method": st.sampled_from(
        [
            "gaussian",
            "independent",
            "echoes",
            "controlled_echoes",
            "phasors",
            "exact_doppler",
            "exact_doppler_real",
        ]
    ),
    "num_sinusoids": st.integers(1, 20),
    "redraw_samples": st.just(0) | st.integers(200, 3000),
    "seed": st.integers(0, 2**64 - 1),
}
flat = st.fixed_dictionaries(
    common
    | {
        "k_factor": k_factors,
        "power_db": st.floats(-180, 180),
        "shadow_sigma_db": st.floats(0, 30),
        "shadow_time_s": st.floats(-12, 15).map(lambda power: 10**power),
        "los_doppler_hz": st.floats(-0.5, 0.5),
        "spectrum": spectra,
        "shadowing": st.sampled_from(["lognormal", "loo"]),
    }
)


def discrete(paths):
    delays, powers, k, shapes, ratios = zip(*paths, strict=True)
    return fading.Profile(delays, powers, k_factors=k, spectra=shapes, los_doppler_ratios=ratios)


paths = st.tuples(st.floats(0, 300), st.floats(-40, 40), k_factors, spectra, st.floats(-1, 1))
profiles = (
    st.lists(paths, min_size=1, max_size=8).map(discrete)
    | st.floats(1e-9, 4).map(fading.Profile.exponential)
    | st.floats(1e-9, 30).map(fading.Profile.uniform)
)
multipath = st.fixed_dictionaries(
    common
    | {
        "profile": profiles,
        "pulse": st.sampled_from(["bandlimited", "rectangular", "rrc"]),
        "rolloff": st.floats(0, 1),
        "pulse_span": st.integers(1, 12),
        "energy_threshold": st.none() | st.floats(0.5, 1),
        "num_tx": st.integers(1, 2),
        "num_rx": st.integers(1, 2),
        "correlation": st.sampled_from(["low", "high"]),
    }
)


def check(kernel, options, signal, cuts):
    whole = kernel(**options).process(signal)
    cut = kernel(**options)
    pieces = np.concatenate(
        [cut.process(part) for part in np.split(signal, cuts, axis=-1)], axis=-1
    )
    assert whole.shape[-1] == COUNT
    assert np.isfinite(whole).all()
    assert error_db(pieces, whole.astype(complex)) < -100


@seeded
@given(flat, cuts)
def test_flat(options, cuts):
    check(fading.kernel.flat_channel, options, noise(COUNT), cuts)


@seeded
@given(multipath, cuts)
def test_multipath(options, cuts):
    signal = noise(COUNT * options["num_tx"]).reshape(-1, COUNT)
    check(fading.kernel.mimo_channel, options, signal, cuts)
