# SPDX-License-Identifier: GPL-3.0-or-later
"""Exact diversity, activity and Nakagami fading against closed forms and SciPy's integrals."""

import math
import pickle

import pytest
from gnuradio.fading import Link, theory
from scipy import integrate, special, stats

INF = math.inf
LN = math.log(10) / 10


def close(value):
    return pytest.approx(value, rel=1e-4, abs=0)


def over_shadowing(function, link):
    """The mean of function(line of sight's power, scatter's power)."""
    power, scatter = 10 ** (link.power_db / 10), 1 / (1 + link.k_factor)

    def given(z):
        gain = math.exp(LN * link.shadow_sigma_db * z)
        if link.shadowing == "abdi":
            gain = special.gammaincinv(link.nakagami_m, special.ndtr(z)) / link.nakagami_m
        both = gain if link.shadowing == "lognormal" else 1
        value = function(power * (1 - scatter) * gain, power * scatter * both)
        return value * math.exp(-z * z / 2) / math.sqrt(2 * math.pi)

    return integrate.quad(given, -9, 8, epsabs=0, epsrel=1e-7, points=[-4, -2, 0], limit=200)[0]


@pytest.mark.parametrize(
    ("combining", "expected"),
    [("maximal_ratio", 0.043781), ("selection", 0.061844), ("optimum", 0.023291)],
)
def test_two_antennas_among_three_rayleigh_interferers(combining, expected):
    receiver = {"branches": 2, "combining": combining}
    assert theory.outage(Link(20), [Link(0)] * 3, 10, **receiver) == close(expected)
    needed_db = theory.required_cir_db(Link(0), [Link(0)] * 3, 10, expected, **receiver)
    assert needed_db == pytest.approx(20 - 10 * math.log10(3), abs=1e-3)


@pytest.mark.parametrize("branches", [3, 8])
@pytest.mark.parametrize("m", [1, 0.6, 4])
def test_gamma_powers_follow_the_beta_law(branches, m):
    desired = Link(10) if m == 1 else Link.nakagami(10, m)
    z = m / (10 + m)
    for combining, expected in (
        ("maximal_ratio", special.betainc(branches * m, 9, z)),
        ("selection", special.betainc(m, 9, z) ** branches),
        ("optimum", special.betainc(branches * m, 10 - branches, z)),
    ):
        found = theory.outage(desired, [Link(0)] * 9, 0, branches=branches, combining=combining)
        assert found == close(expected)


SHADOWED = [
    Link(6, 0, 12),
    Link(3, 7, 6),
    Link(0, 300, 1),
    Link.loo(2, 3, -12),
    Link.abdi("heavy", power_db=8),
    Link.abdi("light"),
]


@pytest.mark.parametrize("branches", [2, 8])
@pytest.mark.parametrize("link", SHADOWED)
def test_noise_alone_with_shadowing_common_to_the_antennas(link, branches):
    def below(level, count):
        return lambda los, s: special.chndtr(2 * level / s, 2 * count, 2 * count * los / s)

    added = over_shadowing(below(branches / 2, branches), link)
    noise_db = 10 * math.log10(branches / 2)
    for combining in ("maximal_ratio", "optimum"):
        found = theory.outage(
            link, [], 0, noise_db=noise_db, branches=branches, combining=combining
        )
        assert found == close(added)
    best = over_shadowing(lambda *powers: below(1, 1)(*powers) ** branches, link)
    assert theory.outage(
        link, [], 0, noise_db=0, branches=branches, combining="selection"
    ) == close(best)


@pytest.mark.parametrize("link", [*SHADOWED, Link(0, INF, 4)])
def test_selection_against_a_part_time_rayleigh_interferer(link):
    def one(los, scatter):  # the desired power's Laplace transform
        return math.exp(-los / (0.3 + scatter)) / (1 + scatter / 0.3)

    other = Link(10 * math.log10(0.3), activity=0.4)
    found = theory.outage(link, [other], 0, branches=4, combining="selection")
    assert found == close(0.4 * over_shadowing(lambda *powers: one(*powers) ** 4, link))


@pytest.mark.parametrize("power_db", [0, 20, 90])
@pytest.mark.parametrize(
    "others",
    [
        [Link(0, activity=0.3)] * 3,
        [Link(-1.3 * i, i * i, activity=0.05 + i / 15) for i in range(12)],
        [Link(-20 * i, 1000, activity=0.01**i / 2) for i in range(3)],
        [Link(0, INF, activity=0.2)] * 2 + [Link(-3, INF, activity=0.5), Link(-5, 2, activity=0.1)],
        [Link(5, 3, 8, activity=1e-4), Link(0, 1), Link(50, activity=0)],
        [Link.nakagami(0, 0.5, activity=0.6), Link.nakagami(-3, 30, 5)],
    ],
)
def test_a_rayleigh_link_survives_each_interferer_independently(others, power_db):
    s = 10 ** (-power_db / 10)

    def loss(link):
        m = link.nakagami_m or 1
        return link.activity * over_shadowing(
            lambda los, scatter: (
                -math.expm1(-s * los / (1 + s * scatter) - m * math.log1p(s * scatter / m))
            ),
            link,
        )

    expected = -math.expm1(sum(math.log1p(-loss(link)) for link in others) - s / 100)
    assert theory.outage(Link(power_db), others, 0, noise_db=-20) == close(expected)


def test_activity_leaves_the_cir_alone():
    others = [Link(0, activity=0.3)] * 3
    assert theory.outage(Link(20), others, 10) == close(0.079607)
    assert others[0].mean_power_db == 0
    assert theory.cir_db(Link(20), others) == pytest.approx(20 - 10 * math.log10(3))
    assert theory.outage(Link(5.5, INF), [Link(0, INF, activity=0.1)] * 9, 0) == close(
        stats.binom.sf(3, 9, 0.1)
    )


def test_the_required_snr():
    assert theory.required_snr_db(Link(7), 10 * math.log10(3), 0.01) == pytest.approx(
        24.75, abs=0.005
    )
    found = theory.required_snr_db(Link.nakagami(0, 2), 0, 1e-6, branches=4)
    assert found == close(-10 * math.log10(special.gammaincinv(8, 1e-6) / 2))
    found = theory.required_snr_db(Link(0), 0, 1e-6, branches=3, combining="selection")
    assert found == close(-10 * math.log10(-math.log1p(-0.01)))


def test_loo_s_parameters():
    link = Link.loo(-3, 2, -12, power_db=1)

    def below(z):
        direct = 10 ** ((-2 + 2 * z) / 20)
        deviation = math.sqrt(10**-1.1 / 2)
        return stats.rice.cdf(0.5, direct / deviation, scale=deviation) * stats.norm.pdf(z)

    expected = integrate.quad(below, -8, 8)[0]
    assert theory.outage(link, [], 0, noise_db=20 * math.log10(0.5)) == close(expected)


def test_the_new_links_pickle():
    links = [Link.nakagami(3, 2, 6, activity=0.5), Link.loo(0, 1, -9, activity=0.1)]
    assert pickle.loads(pickle.dumps(links)) == links


@pytest.mark.parametrize(
    ("desired", "others", "combining"),
    [
        (Link(0), [Link(0, 3)], "maximal_ratio"),
        (Link(0), [Link.nakagami(0, 2)], "maximal_ratio"),
        (Link(0), [Link(0, 0, 6)], "selection"),
        (Link(0), [Link(-i, activity=0.5) for i in range(5)], "selection"),
        (Link(0), [Link(0, 3)] * 2, "optimum"),
        (Link(0, 3), [Link(0), Link(1)], "optimum"),
    ],
)
def test_where_no_form_is_exact_the_simulator_is_named(desired, others, combining):
    with pytest.raises(ValueError, match=r"no exact outage .* fading\.simulate_outage"):
        theory.outage(desired, others, 0, branches=2, combining=combining)


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: Link(0, activity=1.5), "activity is 1.5"),
        (lambda: Link.nakagami(0, 0), "m is 0"),
        (lambda: Link.loo(0, -1, 0), "deviation_db is -1"),
        (lambda: theory.outage(Link(0, activity=0.5), [Link(0)], 0), "desired link has activity"),
        (lambda: theory.outage(Link(0), [Link(0)], 0, branches=9), "branches is 9"),
        (lambda: theory.outage(Link(0), [Link(0)], 0, combining="mrc"), "maximal_ratio, selection"),
        (lambda: theory.required_cir_db(Link(0), [Link(0, activity=0.05)], 0, 0.1), "any CIR"),
        (
            lambda: theory.outage(Link(0), [Link(-i, INF, activity=0.5) for i in range(13)], 0),
            "simulate_outage",
        ),
    ],
)
def test_refusals_name_the_cause(call, named):
    with pytest.raises(ValueError, match=named):
        call()


def test_a_combiner_with_nothing_to_do_is_named():
    with pytest.warns(UserWarning, match="no effect with branches 1"):
        theory.outage(Link(0), [Link(0)], 0, combining="selection")
    with pytest.warns(UserWarning, match="nulls all"):
        assert theory.outage(Link(0), [Link(0, 3)], 0, branches=2, combining="optimum") == 0
