# SPDX-License-Identifier: GPL-3.0-or-later
"""process_frames: an independent draw for each frame, whatever the batch or the worker."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from channels import bandlimited_noise, delayed, unfaded
from flowgraphs import error_db, noise
from gnuradio import fading
from kernel_cases import CASES, made, run
from sampling import mean_is_plausible, share_is_plausible
from scipy import special
from warned import warnings_of

FRAMED = [
    case
    for case, (kind, *_) in CASES.items()
    if hasattr(getattr(fading.kernel, kind), "process_frames")
]
RANDOM = [case for case in FRAMED if case not in ("train", "heads")]
COUNT = 20_000
pytestmark = pytest.mark.filterwarnings("ignore:first_frame has no effect")


def frames_for(case, count, length):
    shape = (count, 2, length) if case == "mimo" else (count, length)
    return noise(np.prod(shape), 5).reshape(shape)


def product_is_plausible(a, b, expected):
    """E[a conj(b)] of unit-power complex normals. Each part has a variance of at most 1."""
    product = a * b.conj()
    return all(mean_is_plausible(part(product), part(expected), 1) for part in (np.real, np.imag))


@pytest.mark.parametrize("case", FRAMED)
@pytest.mark.parametrize("length", [1, 5, 1300])
def test_a_frame_depends_on_the_seed_and_its_number_alone(case, length):
    frames = frames_for(case, 5, length)
    whole = made(case).process_frames(frames, 2**40)
    used = made(case)
    run(used, 777)
    used.process_frames(frames_for(case, 2, 64))
    for index in (3, 3, 0, 4, 1):
        alone = used.process_frames(frames[index : index + 1], first_frame=2**40 + index)
        assert np.array_equal(alone[0], whole[index])


@pytest.mark.parametrize("case", RANDOM)
def test_other_numbers_and_seeds_give_other_draws(case):
    frame = frames_for(case, 1, 300)
    draws = [made(case, seed).process_frames(frame, first) for seed in (1, 2) for first in (0, 1)]
    assert min(error_db(a, b) for i, a in enumerate(draws) for b in draws[:i]) > -25


@pytest.mark.parametrize("case", FRAMED)
def test_a_longer_frame_begins_as_a_shorter_one(case):
    short = frames_for(case, 3, 200)
    long = np.concatenate([short, np.zeros((*short.shape[:-1], 30_000))], axis=-1)
    kernel = made(case)
    assert error_db(kernel.process_frames(long)[..., :200], kernel.process_frames(short)) < -60


@pytest.mark.parametrize("case", FRAMED)
def test_the_stream_is_left_as_it_was(case):
    used, other = made(case), made(case)
    run(used, 500), run(other, 500)
    used.process_frames(frames_for(case, 3, 100))
    assert np.array_equal(run(used, 500), run(other, 500))


@pytest.mark.parametrize("case", FRAMED)
def test_frames_follow_the_live_parameters(case):
    kind, arguments, change = CASES[case]
    frames = frames_for(case, 3, 400)
    kernel = made(case)
    kernel.process_frames(frames)
    kernel.set(**change)
    fresh = getattr(fading.kernel, kind)(**arguments | change, seed=1)
    assert np.array_equal(kernel.process_frames(frames), fresh.process_frames(frames))


@pytest.mark.parametrize("case", sorted(set(FRAMED) - {"awgn", "mimo", "cdl"}))
def test_in_bypass_a_frame_comes_out_as_it_went_in(case):
    frames = frames_for(case, 3, 50)
    kernel = made(case)
    kernel.set_bypass(True)
    assert np.all(kernel.process_frames(frames[:, None]) == frames[:, None])


@pytest.mark.parametrize("case", FRAMED)
def test_nothing_leaks_into_the_next_frame(case):
    frames = frames_for(case, 3, 128)
    clean = made(case).process_frames(frames)
    frames[1] = np.nan
    assert np.array_equal(made(case).process_frames(frames)[::2], clean[::2])


@pytest.mark.parametrize("delays", [(0,), (0, 2.5), (0.3, 1.1, 4.4, 7.7, 20.2, 31.5)])
def test_a_frame_is_aligned_and_filtered_from_silence(delays):
    burst = bandlimited_noise(1024) * np.hanning(1024)
    padded = np.concatenate([burst, np.zeros(1024)])
    expected = sum(delayed(padded, delay) for delay in delays)[:1024] / np.sqrt(len(delays))
    kernel = fading.kernel.wssus_channel(1, unfaded(*delays), 0)
    assert error_db(kernel.process_frames([burst, burst]), np.array([expected] * 2)) < -60


def test_each_frame_starts_the_trajectory_at_start_s():
    course = fading.Trajectory([0, 1], shifts_hz=[0, 1000])
    kernel = fading.kernel.moving_channel(1e4, course, start_s=0.5)
    expected = np.exp(2j * np.pi * 500 * (0.5 + np.arange(900) / 1e4) ** 2)
    assert warnings_of(lambda: kernel.process_frames([[1]])) == [
        "first_frame has no effect: without a profile all frames get the same channel"
    ]
    assert error_db(kernel.process_frames(np.ones((2, 900)), 9), np.array([expected] * 2)) < -60


SPECTRA = {
    "jakes": ("jakes", lambda t: special.j0(2 * np.pi * t)),
    "flat": ("flat", lambda t: np.sinc(2 * t)),
    "gaussian": ("gaussian", lambda t: np.exp(-((np.pi * t) ** 2) / 2)),
    "one ray": (fading.Spectrum.arc(60, 1e-3), lambda t: np.exp(1j * np.pi * t)),
    "von Mises": (
        fading.Spectrum.von_mises(0, 3),
        lambda t: special.iv(0, 3 + 2j * np.pi * t) / special.iv(0, 3),
    ),
}


@pytest.mark.parametrize("name", SPECTRA)
def test_the_gain_has_its_autocorrelation_from_the_first_sample_and_late_in_a_frame(name):
    spectrum, correlation = SPECTRA[name]
    kernel = fading.kernel.flat_channel(5, 1, spectrum=spectrum, seed=3)
    gains = kernel.process_frames(np.ones((COUNT // 4, 400)))
    for start in (0, 330):
        for lag in (0, 1, 2, 3, 5, 12, 60):
            assert product_is_plausible(
                gains[:, start + lag], gains[:, start], correlation(lag / 5)
            )
    assert not product_is_plausible(gains[:, 1], gains[:, 0], correlation(0.3))


@pytest.mark.parametrize("name", SPECTRA)
def test_the_power_holds_through_thousands_of_doppler_cycles(name):
    kernel = fading.kernel.flat_channel(2, 1, spectrum=SPECTRA[name][0], seed=4)
    last = kernel.process_frames(np.ones((150, 4000)))[:, -1]
    assert mean_is_plausible(abs(last) ** 2, 1, 1)


def test_a_narrow_spectrum_keeps_its_autocorrelation_over_its_own_cycles():
    kernel = fading.kernel.flat_channel(2, 1, spectrum=fading.Spectrum("jakes").scaled(0.1), seed=3)
    gains = kernel.process_frames(np.ones((COUNT // 4, 128)))
    for lag in (62, 82, 102, 122):
        assert product_is_plausible(gains[:, lag], gains[:, 0], special.j0(0.1 * np.pi * lag))


def test_a_large_frame_number_is_not_rounded():
    kernel = made("flat")
    draws = [kernel.process_frames([[1]], n) for n in (2**60 + 1, np.int64(2**60 + 1), 2**60)]
    assert draws[0] == draws[1] != draws[2]


def test_frames_fade_as_rayleigh_and_apart_from_each_other_and_from_other_seeds():
    one, other = (
        fading.kernel.flat_channel(1e6, 0, seed=seed).process_frames(np.ones((COUNT, 1)))[:, 0]
        for seed in (5, 6)
    )
    for level in (0.01, 0.1, 1, 4):
        assert share_is_plausible(abs(one) ** 2 < level, 1 - np.exp(-level))
    assert product_is_plausible(one[1:], one[:-1], 0) and product_is_plausible(one, other, 0)
    assert product_is_plausible(one, one.conj(), 0)


def test_each_frame_has_its_own_shadowing_and_line_of_sight():
    ones = np.ones((COUNT, 1))
    shadowed = fading.kernel.flat_channel(1e6, 0, k_factor=np.inf, shadow_sigma_db=6, seed=7)
    levels = 20 * np.log10(abs(shadowed.process_frames(ones)[:, 0])) / 6
    assert mean_is_plausible(levels**2, 1, 2) and mean_is_plausible(levels[1:] * levels[:-1], 0, 1)
    rician = fading.kernel.flat_channel(1e6, 0, k_factor=100, seed=7).process_frames(ones)[:, 0]
    assert mean_is_plausible(rician.real, 0, 0.5)


@pytest.mark.parametrize("method", ["gaussian", "phasors", "echoes"])
def test_paths_have_their_powers_and_are_uncorrelated(method):
    powers = np.array([0.6, 0.3, 0.1])
    profile = fading.Profile([0, 1, 2], 10 * np.log10(powers))
    kernel = fading.kernel.wssus_channel(1, profile, 1e-3, method=method, num_sinusoids=64, seed=8)
    taps = kernel.process_frames(np.tile([1, 0, 0], (COUNT, 1))).T / np.sqrt(powers)[:, None]
    # The number of echoes on a path varies, which adds under a third to the variance of its power.
    assert all(mean_is_plausible(abs(tap) ** 2, 1, 1.3) for tap in taps)
    assert product_is_plausible(taps[0], taps[1], 0) and product_is_plausible(taps[1], taps[2], 0)


def test_antennas_have_their_correlation():
    one_path = fading.Profile([0], [0])
    kernel = fading.kernel.mimo_channel(
        1, one_path, 0, num_tx=2, num_rx=2, correlation="medium", seed=9
    )
    gains = kernel.process_frames(np.tile(np.eye(2), (COUNT, 1, 1)))  # (frame, rx, tx)
    for rx, tx, expected in [(0, 0, 1), (1, 0, 0.9), (0, 1, 0.3), (1, 1, 0.27)]:
        assert product_is_plausible(gains[:, rx, tx], gains[:, 0, 0], expected)


def test_redraw_samples_count_from_the_start_of_each_frame():
    kernel = fading.kernel.wssus_channel(1, fading.Profile([0], [0]), 0, redraw_samples=40, seed=1)
    changes = abs(np.diff(kernel.process_frames(np.ones((2, 100))))) > 1e-4
    assert [list(np.flatnonzero(row) + 1) for row in changes] == [[40, 80]] * 2


@pytest.mark.parametrize("source", ["qpsk", "noise", "tone", None])
def test_noise_and_interferers_are_new_in_each_frame(source):
    unfading = {"k_factor": np.inf, "interferer_k_factor": np.inf, "cir_db": 0, "seed": 2}
    kernel = (
        fading.kernel.cochannel_scenario(1e6, 0, source=source, **unfading)
        if source
        else fading.kernel.awgn(0, seed=2)
    )
    added = kernel.process_frames(np.zeros((4000, 1)))[:, 0]
    assert mean_is_plausible(abs(added) ** 2, 1, 1) and product_is_plausible(
        added[1:], added[:-1], 0
    )


def test_shapes():
    def shape(kernel, *given):
        return kernel.process_frames(np.ones(given)).shape

    one_in = fading.kernel.mimo_channel(1e6, "EPA", 5, num_tx=1, num_rx=2)
    inputs = fading.kernel.cochannel_scenario(1e6, 5, source="inputs", num_interferers=2)
    assert shape(made("wssus"), 4, 1, 9) == shape(inputs, 4, 3, 9) == (4, 1, 9)
    assert shape(one_in, 4, 9) == (4, 2, 9) and shape(made("mimo"), 4, 2, 9) == (4, 3, 9)
    assert shape(made("wssus"), 0, 9) == (0, 9) and shape(made("wssus"), 4, 0) == (4, 0)


@pytest.mark.parametrize(
    ("case", "frames", "first", "message"),
    [
        ("flat", np.ones(9), 0, r"shape of frames is \(9,\), but must be \(frame, sample\)"),
        ("awgn", np.ones((4, 2, 9)), 0, "shape of frames"),
        ("mimo", np.ones((2, 9)), 0, r"\(frame, 2, sample\)"),
        ("flat", [[1, 2], [3]], 0, "frames is .* an array of complex numbers"),
        *(("flat", [[1]], first, "first_frame is") for first in (-1, 0.5, 2**63, None)),
    ],
)
def test_refusals(case, frames, first, message):
    with pytest.raises(ValueError, match=message):
        made(case).process_frames(frames, first)


def test_the_example_makes_the_same_set_with_any_workers_and_batches(tmp_path):
    script = Path(__file__).parents[2] / "examples/training_set.py"
    sets = []
    for workers, batch in [(1, 300), (2, 70)]:
        path = tmp_path / f"{workers}.npz"
        options = f"--frames 300 --workers {workers} --batch {batch}".split()
        subprocess.run([sys.executable, script, path, *options], check=True)
        sets.append(dict(np.load(path)))
    assert sets[0]["frames"].shape == (300, 1024) and set(sets[0]["labels"]) == {0, 1, 2}
    assert all(np.array_equal(sets[0][name], sets[1][name]) for name in sets[0])
