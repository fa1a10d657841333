# SPDX-License-Identifier: GPL-3.0-or-later
"""The CDFs against SciPy's distributions, adaptive quadrature and published values."""

import numpy as np
import pytest
from gnuradio.fading import theory
from gnuradio.fading.theory import Link
from scipy import integrate, special, stats

POWERS = np.array([1e-9, 1e-4, 0.03, 0.5, 0.9, 1.0, 1.2, 3.0, 40.0])


def rice(power, scatter, direct):
    return stats.ncx2.cdf(2 * power / scatter, 2, 2 * direct / scatter + 1e-300)


def over_shadowing(function, sigma_db, points=8001):
    def integrand(z):
        return np.exp(-z * z / 2) / np.sqrt(2 * np.pi) * function(10 ** (sigma_db * z / 10))

    z = np.linspace(-10, 10, points)
    return integrate.trapezoid(integrand(z[:, None]), z, axis=0)


def test_rayleigh_is_exponential_in_power():
    expected = stats.expon.cdf(POWERS, scale=10**0.3)
    np.testing.assert_allclose(theory.rayleigh_cdf(POWERS, power_db=3), expected, rtol=1e-13)


@pytest.mark.parametrize("k", [0, 0.3, 7, 30, 100, 1e4])
def test_rice_is_noncentral_chi_square(k):
    expected = rice(POWERS, 1 / (1 + k), k / (1 + k))
    np.testing.assert_allclose(theory.rice_cdf(POWERS, k), expected, rtol=1e-10, atol=1e-40)


@pytest.mark.parametrize(("k", "sigma"), [(0, 6), (7, 0.1), (7, 6), (100, 12), (2, 30)])
def test_shadowed_rice(k, sigma):
    expected = over_shadowing(lambda g: rice(np.minimum(POWERS / g, 1e3) * (1 + k), 1, k), sigma)
    found = theory.shadowed_rice_cdf(POWERS * 100, k, sigma, power_db=20)
    np.testing.assert_allclose(found, expected, rtol=1e-7, atol=1e-19)


@pytest.mark.parametrize(("k", "sigma"), [(0, 6), (0.1, 4), (7, 0.1), (7, 3), (100, 2)])
@pytest.mark.filterwarnings("ignore:.* no effect with k_factor 0")
def test_loo(k, sigma):
    # Given the line of sight, the power is a gamma variable whose shape is 1 + a Poisson count.
    j = np.arange(5000)
    counts = over_shadowing(lambda g: stats.poisson.pmf(j, k * g), sigma, points=2001)
    expected = counts @ special.gammainc(j[:, None] + 1, POWERS * (1 + k))
    np.testing.assert_allclose(theory.loo_cdf(POWERS, k, sigma), expected, rtol=1e-7, atol=1e-19)


@pytest.mark.parametrize(("k", "m"), [(0.007, 0.739), (3, 0.1), (4, 19.4), (100, 1), (9, 1e4)])
def test_abdi_is_a_negative_binomial_mixture_of_gamma_laws(k, m):
    j = np.arange(6000)[:, None]
    terms = np.exp(stats.nbinom.logpmf(j, m, m / (m + k))) * special.gammainc(
        j + 1, POWERS * (1 + k)
    )
    np.testing.assert_allclose(theory.abdi_cdf(POWERS, k, m), terms.sum(0), rtol=1e-7, atol=1e-19)


@pytest.mark.parametrize(
    ("preset", "mean", "below"),
    [("heavy", 0.126897, 0.545267), ("average", 1.087, 0.0289448), ("light", 1.606, 0.0107254)],
)
def test_abdi_presets(preset, mean, below):
    link = Link.abdi(preset)
    assert link == Link(0, shadowing=f"abdi_{preset}")
    assert 10 ** (link.mean_power_db / 10) == pytest.approx(mean)
    found = theory.abdi_cdf(0.1, link.k_factor, link.nakagami_m, power_db=link.power_db)
    assert found == pytest.approx(below, rel=5e-6)


def test_without_scatter_only_the_shadowing_is_left():
    normal = stats.norm.cdf(10 * np.log10(POWERS) / 8)
    for cdf in (theory.shadowed_rice_cdf, theory.loo_cdf):
        np.testing.assert_allclose(cdf(POWERS, np.inf, 8), normal, rtol=1e-7, atol=1e-19)
    gamma = stats.gamma.cdf(POWERS, 0.6, scale=1 / 0.6)
    np.testing.assert_allclose(theory.abdi_cdf(POWERS, np.inf, 0.6), gamma, rtol=1e-7)
    assert theory.rice_cdf([0.99, 1.01], np.inf).tolist() == [0, 1]


def test_shapes_and_ends():
    for sigma in (0, 6):
        assert isinstance(theory.shadowed_rice_cdf(1, 3, sigma), float)
        assert theory.shadowed_rice_cdf([[0], [np.inf]], 3, sigma).tolist() == [[0], [1]]
        assert theory.shadowed_rice_cdf([], 3, sigma).shape == (0,)


def test_mean_power():
    lift = over_shadowing(lambda g: g, 6)[0]
    assert Link(3, 4, 6).mean_power_db == pytest.approx(3 + 10 * np.log10(lift))
    loo = Link(3, 4, 6, shadowing="loo")
    assert loo.mean_power_db == pytest.approx(3 + 10 * np.log10(0.2 + 0.8 * lift))


def test_abdi_from_the_papers_parameters():
    assert Link.abdi(b=0.126, m=10.1, omega=0.835) == Link.abdi("average")
    assert Link.abdi(b=0.25, m=2, omega=0.5, power_db=7) == Link(
        7, 1, shadowing="abdi", nakagami_m=2
    )


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: Link(np.nan), "power_db"),
        (lambda: Link(np.inf), "power_db"),
        (lambda: Link("3"), "power_db"),
        (lambda: Link(0, -2), "k_factor"),
        (lambda: Link(0, 1, -1), "shadow_sigma_db"),
        (lambda: Link(0, shadowing="suzuki"), "shadowing"),
        (lambda: Link(0, shadowing="abdi"), "nakagami_m"),
        (lambda: Link(0, 1, 3, shadowing="abdi", nakagami_m=2), "shadow_sigma_db"),
        (lambda: Link(0, 1, nakagami_m=2), "nakagami_m"),
        (lambda: Link(0, 3, shadowing="abdi_light"), "takes no k_factor"),
        (lambda: Link.abdi("medium"), "heavy, average, light"),
        (lambda: Link.abdi("heavy", m=2), "either"),
        (lambda: Link.abdi(b=1, m=2), "omega"),
        (lambda: theory.rice_cdf([1, -1], 3), "power is -1"),
        (lambda: theory.rayleigh_cdf(np.nan), "power is nan"),
        (lambda: theory.rayleigh_cdf(1j), "real numbers"),
    ],
)
def test_refusals_name_the_cause(call, named):
    with pytest.raises(ValueError, match=named):
        call()
