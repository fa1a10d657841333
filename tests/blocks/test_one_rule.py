# SPDX-License-Identifier: GPL-3.0-or-later
"""A constructor and a setter take the same values, and make the same of them."""

import warnings

import numpy as np
import pytest
from gnuradio import fading

RATES = {"samp_rate": 1e3, "doppler_hz": 10}
MADE = [
    ("shadowed_rician_source", RATES),
    *(("flat_channel", RATES | {"shadowing": s}) for s in ("loo", "abdi", "abdi_light")),
    ("wssus_channel", RATES | {"profile": "ETU"}),
    ("wssus_channel", {"samp_rate": 1e3, "profile": "SUI-1"}),
    ("mimo_channel", RATES | {"profile": "SUI-1", "num_tx": 1, "num_rx": 2}),
    ("moving_channel", {"samp_rate": 1e3, "trajectory": "moving_propagation_1"}),
    ("moving_channel", {"samp_rate": 1e4, "trajectory": "hst_tunnel", "profile": "SUI-1"}),
    ("replay_channel", {"samp_rate": 1e3, "response": fading.Response([[1]], [0], 1)}),
    (
        "cdl_channel",
        {
            "samp_rate": 1e6,
            "profile": "CDL-A",
            "rms_delay_s": 1e-6,
            "carrier_hz": 1e9,
            "speed_m_s": 1,
        },
    ),
    ("cochannel_scenario", RATES | {"profile": "EVA"}),
    ("cochannel_combiner", {"gains_db": [0]}),
    ("awgn", {"snr_db": 10}),
    ("outage_probe", {"protection_db": 10}),
    ("ber_probe", {}),
]
VALUES = [
    *(0, 1, 2, -1, 0.5, 1e3, 1e30, 10**400, np.inf, -np.inf, np.nan, True, None, 1j),
    *(np.float32(3), np.int8(3), np.True_, np.array(3.0), np.array([3.0]), np.complex64(3)),
    *("3", "none", "", "EPA", "SUI-2", "TDL-A", [3], (3,), [], [[3]], [None], {3}),
    fading.Profile([0], [0]),
]


def outcome(make, name):
    try:
        value = getattr(make(), name)()
    except ValueError:
        return "refused"
    return value.delays_s if isinstance(value, fading.Profile) else value


@pytest.mark.parametrize("module", [fading, fading.kernel], ids=["block", "kernel"])
@pytest.mark.parametrize(("kind", "given"), MADE, ids=[kind for kind, _ in MADE])
def test_every_live_parameter(module, kind, given):
    warnings.simplefilter("ignore")
    made = getattr(module, kind)
    live = [name[4:] for name in dir(getattr(fading.kernel, kind)) if name.startswith("set_")]
    assert len(live) >= 2
    differences = []
    for name in set(live) - {"bypass"}:  # which only has a setter
        for value in VALUES:

            def changed(name=name, value=value):
                existing = made(**given)
                getattr(existing, f"set_{name}")(value)
                return existing

            at_start = outcome(lambda: made(**given | {name: value}), name)  # noqa: B023
            if at_start != (later := outcome(changed, name)):
                differences.append((name, value, at_start, later))
    assert differences == []


def test_a_moving_channel_can_lose_its_profile_and_keep_its_latency():
    still = fading.Trajectory([0], gains_db=0)
    kernel = fading.kernel.moving_channel(1e6, still, profile="ETU", doppler_hz=5)
    kernel.set(profile=None, doppler_hz=None)
    ramp = np.arange(100)
    assert kernel.process(ramp)[22:] == pytest.approx(ramp[:-22])
    assert kernel.profile() is None
