# SPDX-License-Identifier: GPL-3.0-or-later
"""The channel's output follows each profile's table, which test_published_profiles.py judges."""

import json
from pathlib import Path

import numpy as np
import pytest
from gnuradio import fading
from gnuradio.fading import kernel
from moments import gains_of
from sampling import mean_is_plausible
from variances import fading_span

TABLE = json.loads((Path(__file__).parents[2] / "lib/profile/standard_profiles.json").read_text())
COUNT = 100_000
STEP = 5e-5  # cycles a sample, small against one over the longest delay
TONE = np.exp(2j * np.pi * STEP * np.arange(COUNT + 200)).astype(np.complex64)


def response(profile, samp_rate, tone):
    """The transfer function against time, at one tone's frequency."""
    channel = kernel.wssus_channel(samp_rate, profile, 0.4 * samp_rate, seed=1)
    faded = channel.process(tone)[200:]
    return faded * tone[200 - channel.latency() :][:COUNT].conj()


def spans(entry):
    """Of each path, in response()."""
    shapes = np.broadcast_to(entry["spectra"], len(entry["powers_db"]))
    dopplers = np.array(entry.get("doppler_hz", 1))
    return np.array([fading_span(0.4, shape) for shape in shapes]) * dopplers.max() / dopplers


def test_there_are_94():
    assert fading.profile_names() == [entry["name"] for entry in TABLE]
    assert len(set(fading.profile_names())) == 94


# tests/conformance has those with steady paths, or with a spectrum made for each path.
FADING = [entry for entry in TABLE if not entry["name"].startswith(("static", "DRM", "V2V"))]


@pytest.mark.parametrize("entry", FADING, ids=lambda entry: entry["name"])
def test_power_and_delay_spread(entry):
    scalable = "delays_over_rms" in entry
    profile = fading.profile(entry["name"], rms_delay_s=300e-9 if scalable else None)
    unit_s = 300e-9 if scalable else 1
    delays_s = unit_s * np.array(entry["delays_over_rms" if scalable else "delays_s"])
    assert profile.rms_delay_s == pytest.approx(entry["rms_delay"] * unit_s, rel=1e-4)

    samp_rate = 97.3 / delays_s.max() if delays_s.max() else 1e3
    above, below = (response(profile, samp_rate, tone) for tone in (TONE, TONE.conj()))
    gain = (above + below) / 2
    powers = 10 ** (np.array(entry["powers_db"]) / 10)
    span = np.average(spans(entry), weights=powers)  # a bound, since a square is convex
    assert mean_is_plausible(np.abs(gain) ** 2, 1, span)
    assert not mean_is_plausible(np.abs(gain) ** 2, 1.1, span)

    # The slope against frequency is the sum of the paths' gains, each times its delay.
    moment = (below - above) / (4j * np.pi * STEP)
    mean = np.average(delays_s, weights=powers) * samp_rate
    squares = np.abs(moment - mean * gain) ** 2
    spread = entry["rms_delay"] * unit_s * samp_rate
    if spread:
        span = np.average(spans(entry), weights=powers * (delays_s * samp_rate - mean) ** 2)
        assert mean_is_plausible(squares, spread**2, span * spread**4)
        assert not mean_is_plausible(squares, (1.05 * spread) ** 2, span * spread**4)
    else:
        assert squares.max() < 1e-4


@pytest.mark.parametrize(
    ("name", "k_factor", "shift", "span"),
    [
        ("TDL-D", 10**1.33, 0.7, fading_span(0.25)),
        ("TDL-E", 10**2.2, 0.7, fading_span(0.25)),
        ("SUI-1", 4, 0, fading_span(0.25 * 0.4 / 0.5, "rounded")),
    ],
    ids=["TDL-D", "TDL-E", "SUI-1"],
)
def test_line_of_sight(name, k_factor, shift, span):
    profile = fading.profile(name, rms_delay_s=1 if name.startswith("TDL") else None)
    first = gains_of(kernel.wssus_channel(1, profile, 0.25, seed=2), COUNT)[:, 0]
    still = first * np.exp(-2j * np.pi * 0.25 * shift * np.arange(COUNT))
    scatter = np.abs(still - still.mean()) ** 2 / 10 ** (profile.powers_db[0] / 10)
    assert mean_is_plausible(scatter * (1 + k_factor), 1, span)
    assert not mean_is_plausible(scatter * (1 + k_factor), 1.1, span)


@pytest.mark.parametrize("name", ["etu", "Tdla30", "itu vehicular-a", "cost207_tu6ALT", "sui3"])
def test_case_and_separators_do_not_matter(name):
    letters = [letter for letter in fading.profile(name).name.lower() if letter.isalnum()]
    assert letters == [letter for letter in name.lower() if letter.isalnum()]


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("EUT", ["ETU"]),
        ("TU6", ["COST207_TU6", "GSM_TU6_1", "GSM_TU6_2"]),
        ("ITU_Vehiclar_A", ["ITU_Vehicular_A"]),
        ("TDLC30", ["TDLC300"]),
        ("pedestrian", ["ITU_Pedestrian_A", "ITU_Pedestrian_B"]),
    ],
)
def test_a_misspelt_name_gets_the_nearest(typed, offered):
    with pytest.raises(ValueError, match=f"'{typed}'.*nearest") as refusal:
        kernel.wssus_channel(1e6, typed, 10)
    nearest = str(refusal.value).split("nearest are ")[1].split(", ")
    assert set(offered) <= set(nearest)
    assert len(nearest) <= 5


@pytest.mark.parametrize(
    ("typed", "name", "plain", "doppler_hz"),
    [
        ("eva70", "EVA70", "EVA", 70),
        ("EPA-5", "EPA5", "EPA", 5),
        ("ETU 300", "ETU300", "ETU", 300),
        ("tdla30-10", "TDLA30-10", "TDLA30", 10),
        ("SUI-3-0.25", "SUI-3-0.25", "SUI-3", 0.25),
    ],
)
def test_a_name_may_end_in_a_doppler(typed, name, plain, doppler_hz):
    profile = fading.profile(typed)
    assert (profile.name, profile.doppler_hz) == (name, doppler_hz)
    named, given = (
        kernel.wssus_channel(1e7, *arguments, seed=1).process(np.ones(3000))
        for arguments in ([typed], [plain, doppler_hz])
    )
    assert np.array_equal(named, given)
    with pytest.raises(ValueError, match=f"doppler_hz is 7, but must be that of {name}"):
        kernel.wssus_channel(1e7, typed, doppler_hz).set_doppler_hz(7)


@pytest.mark.parametrize(
    "typed", ["TDLA3010", "TDLA100", "ITU_Vehicular_A120", "EVA1.2.3", "70", "EVA."]
)
def test_a_number_that_may_be_something_else_is_no_doppler(typed):
    with pytest.raises(ValueError, match="the nearest are"):
        fading.profile(typed)
