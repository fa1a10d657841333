# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from channels import correlation
from flowgraphs import record
from gnuradio import analog, blocks, fading
from gnuradio.fading import theory
from sampling import FALSE_ALARM, mean_is_plausible
from scipy import special, stats

DOPPLER = 0.01
COUNT = 4_000_000  # 40,000 cycles
SEEDS = [0, 1, 2**32 + 1]


def gains(count=COUNT, doppler=DOPPLER, **options):
    return record(count, fading.shadowed_rician_source(1, doppler, **options))


def second_order_errors(gain, doppler):
    lags = int(10 / doppler) + 1
    jakes = special.j0(2 * np.pi * doppler * np.arange(lags))
    autocorrelation = correlation(gain, gain, lags)
    return np.abs(autocorrelation - jakes).max(), np.abs(correlation(gain, gain.conj(), lags)).max()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("doppler", [0.01, 0.137, 0.5])
def test_each_seed_has_the_jakes_correlation_and_is_proper(seed, doppler):
    gain = gains(int(40_000 / doppler), doppler, seed=seed)
    assert max(second_order_errors(gain, doppler)) < 0.025


def test_a_finite_sum_of_sinusoids_fails_that():
    gain = gains(400_000, 0.1, method="phasors", seed=0)
    assert second_order_errors(gain, 0.1)[0] > 0.1


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("sigma_db", [0, 6, 12])
@pytest.mark.parametrize("k_factor", [0, 3, 7])
def test_power_law_and_both_its_tails(k_factor, sigma_db, seed):
    gain = gains(
        400_000, 0.1, k_factor=k_factor, shadow_sigma_db=sigma_db, shadow_time_s=10, seed=seed
    )
    power = np.abs(gain) ** 2
    grid = np.logspace(-6, 5, 221)
    cdf = theory.shadowed_rice_cdf(grid, k_factor, sigma_db)
    for share in [0.001, 0.1, 0.5, 0.9, 0.999]:
        i = np.searchsorted(cdf, share) - (share > 0.5)
        assert mean_is_plausible(power < grid[i], cdf[i])
    median = grid[np.searchsorted(cdf, 0.5)]
    wrong = theory.shadowed_rice_cdf(median, k_factor, sigma_db, power_db=0.2 + sigma_db / 12)
    assert not mean_is_plausible(power < median, wrong)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("sigma_db", [0, 6, 12])
@pytest.mark.parametrize("k_factor", [0, 3, 7])
def test_crossing_rate_and_fade_duration(k_factor, sigma_db, seed):
    # The theory takes shadowing as frozen. At 50 cycles its own slope adds 2 % at most.
    model = {"k_factor": k_factor, "shadow_sigma_db": sigma_db}
    power = np.abs(gains(seed=seed, shadow_time_s=5000, **model)) ** 2
    for level in [0.3, 1]:
        below = power < level
        crossings = below[1:] & ~below[:-1]
        assert mean_is_plausible(crossings, theory.level_crossing_rate(level, DOPPLER, **model))
        duration = np.float32(theory.fade_duration(level, DOPPLER, **model))
        assert mean_is_plausible(below[1:] - duration * crossings, 0)
        assert not mean_is_plausible(below[1:] - 2 * duration * crossings, 0)


@pytest.mark.parametrize(
    ("doppler", "ebn0_db", "expected"),
    [
        (0.01, np.inf, 4.93e-4),
        *zip(
            [0.01] * 5,
            range(0, 50, 10),
            [2.5025e-1, 4.5903e-2, 5.4390e-3, 9.9237e-4, 5.4330e-4],
            strict=True,
        ),
        *zip(
            [0.05] * 5,
            range(0, 50, 10),
            [2.5613e-1, 5.6601e-2, 1.7090e-2, 1.2748e-2, 1.2310e-2],
            strict=True,
        ),
    ],
)
def test_dpsk_error_rate(doppler, ebn0_db, expected):
    """Hoeher and Steingass (2000), eq. 13."""
    symbols = np.random.default_rng(0).choice([-1.0, 1.0], 1000)
    received = record(
        COUNT,
        blocks.vector_source_c(symbols, True),
        fading.flat_channel(1, doppler, seed=5),
        fading.awgn(ebn0_db, bits_per_symbol=1, seed=5),
    )
    sent = np.tile(symbols.astype(np.float32), COUNT // 1000)
    errors = (received[1:] * received[:-1].conj()).real * sent[1:] * sent[:-1] < 0
    assert mean_is_plausible(errors, expected)
    assert not mean_is_plausible(errors, 1.3 * expected)


@pytest.mark.parametrize("time_s", [3, 40, 1000])
def test_shadowing_is_normal_in_db_with_exponential_correlation(time_s):
    gain = gains(k_factor=np.inf, power_db=-7, shadow_sigma_db=6, shadow_time_s=time_s, seed=6)
    level = (20 * np.log10(np.abs(gain)) + 7) / 6
    assert stats.kstest(level[:: 10 * time_s], "norm").pvalue > FALSE_ALARM
    for lag in [0, time_s, 2 * time_s]:
        assert mean_is_plausible(level[lag:] * level[: COUNT - lag], np.exp(-lag / time_s))
    assert not mean_is_plausible(level[time_s:] * level[:-time_s], np.exp(-2))


def test_independent_method_draws_everything_afresh():
    count = 200_000
    gain = gains(count, method="independent", k_factor=3, shadow_sigma_db=6, seed=7)
    power = np.abs(gain).astype(float) ** 2
    assert stats.kstest(power, lambda p: theory.shadowed_rice_cdf(p, 3, 6)).pvalue > FALSE_ALARM
    level = np.log(power) - np.log(power).mean()
    assert mean_is_plausible(level[1:] * level[:-1], 0)
    assert mean_is_plausible((gain[1:] * gain[:-1].conj()).real, 0)


def test_frozen_draws_are_rayleigh_over_seeds():
    runs = np.array(
        [fading.kernel.shadowed_rician_source(1, 0, seed=s).generate(50) for s in range(1500)]
    )
    assert np.all(runs == runs[:, :1])
    assert stats.kstest(np.abs(runs[:, 0]) ** 2, "expon").pvalue > FALSE_ALARM
    assert mean_is_plausible((runs[1:, 0] * runs[:-1, 0].conj()).real, 0)


@pytest.mark.parametrize("shift_hz", [125, -3])
def test_positive_doppler_shifts_a_tone_up(shift_hz):
    channel = fading.flat_channel(1000, 0, k_factor=np.inf, los_doppler_hz=shift_hz)
    received = record(100_000, analog.sig_source_c(1, analog.GR_CONST_WAVE, 0, 1), channel)
    expected = np.exp(2j * np.pi * shift_hz * np.arange(100_000) / 1000)
    assert np.abs(received - expected).max() < 1e-6


@pytest.mark.parametrize(
    ("preset", "mean", "below_tenth"),
    [("heavy", 0.126897, 0.545267), ("average", 1.087, 0.0289448), ("light", 1.606, 0.0107254)],
)
def test_abdi_presets(preset, mean, below_tenth):
    power = np.abs(gains(doppler=0.1, shadowing=f"abdi_{preset}", shadow_time_s=600, seed=8)) ** 2
    assert mean_is_plausible(power, mean)
    assert mean_is_plausible(power < 0.1, below_tenth)
    assert not mean_is_plausible(power < 0.1, 1.2 * below_tenth)


@pytest.mark.parametrize("method", ["gaussian", "independent"])
def test_satellite_models_shadow_the_line_of_sight_alone(method):
    common = {"count": 1_000_000, "doppler": 0.1, "method": method, "shadow_time_s": 50, "seed": 9}
    loo = np.abs(gains(shadowing="loo", k_factor=5, shadow_sigma_db=6, **common)) ** 2
    abdi = np.abs(gains(shadowing="abdi", k_factor=5, nakagami_m=0.7, **common)) ** 2
    for level in [0.03, 0.3, 1, 4]:
        assert mean_is_plausible(loo < level, theory.loo_cdf(level, 5, 6))
        assert mean_is_plausible(abdi < level, theory.abdi_cdf(level, 5, 0.7))
    assert not mean_is_plausible(loo < 0.3, theory.shadowed_rice_cdf(0.3, 5, 6))
    assert not mean_is_plausible(abdi < 0.3, theory.rice_cdf(0.3, 5))
