# SPDX-License-Identifier: GPL-3.0-or-later
"""Abdi's and Loo's parameters as papers print them, in the flat channel and in the scenario."""

import numpy as np
import pytest
from gnuradio import fading
from sampling import mean_is_plausible, share_is_plausible
from scipy import integrate, stats
from variances import rice_power

COUNT = 100_000
INDEPENDENT = {"method": "independent", "seed": 1}
ABDI = (0.158, 2.5, 0.9)
LOO = (-3.0, 4.0, -12.0)
#: The line of sight's power, and the scatter's mean power
MODELS = {
    "abdi": (ABDI, stats.gamma(2.5, scale=0.9 / 2.5), 2 * 0.158),
    "loo_db": (LOO, stats.lognorm(0.4 * np.log(10), scale=10**-0.3), 10**-1.2),
}


def below(level, name):
    _, direct, scatter = MODELS[name]
    return integrate.quad(lambda u: rice_power(direct.ppf(u), scatter).cdf(level), 0, 1)[0]


@pytest.mark.parametrize("name", MODELS)
def test_the_flat_channel_has_the_paper_s_distribution(name):
    source = fading.kernel.shadowed_rician_source(
        1, 0, power_db=10, **{name: MODELS[name][0]}, **INDEPENDENT
    )
    power = abs(source.generate(COUNT)) ** 2 / 10
    for level in (0.05, 0.4, 2):
        assert share_is_plausible(power < level, below(level, name))
    assert not share_is_plausible(power < 0.4, below(0.44, name))


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("prefix", ["", "interferer_"])
@pytest.mark.parametrize(
    "profile", [None, fading.Profile([0, 0.3, 5], [0, 0, 0])], ids=["flat", "paths"]
)
def test_the_scenario_has_it_too_at_unit_mean_power(name, prefix, profile):
    three, direct, scatter = MODELS[name]
    options = {prefix + name: three, "profile": profile, "bandwidth_hz": 0, "cir_db": 0}
    channel = fading.kernel.cochannel_scenario(1, 0, **options, **INDEPENDENT)
    power = channel.process_with_powers(np.zeros(COUNT // 4))[2 if prefix else 1]
    mean = direct.mean() + scatter
    assert mean_is_plausible(
        power, 1, (direct.var() + 2 * direct.mean() * scatter + scatter**2) / mean**2
    )
    assert share_is_plausible(power < 0.3, below(0.3 * mean, name))


@pytest.mark.parametrize(
    ("printed", "plain"),
    [
        ({"abdi": (0.126, 10.1, 0.835)}, {"shadowing": "abdi_average"}),
        (
            {"abdi": (0.25, 3, 0.5), "shadowing": "abdi"},
            {"shadowing": "abdi", "k_factor": 1, "nakagami_m": 3},
        ),
        (
            {"loo_db": (-10 * np.log10(2), 3, -10 * np.log10(2))},
            {"shadowing": "loo", "k_factor": 1, "shadow_sigma_db": 3},
        ),
    ],
)
@pytest.mark.parametrize("kind", ["flat_channel", "cochannel_scenario"])
def test_they_are_another_way_to_say_the_same_also_from_a_setter(kind, printed, plain):
    make = getattr(fading.kernel, kind)
    name = next(iter(printed))
    changed = make(1e3, 30, seed=2)
    changed.set(**{name: printed[name]})
    expected = make(1e3, 30, seed=2, **plain).process(np.ones(3000))
    for kernel in (make(1e3, 30, seed=2, **printed), changed):
        assert np.allclose(kernel.process(np.ones(3000)), expected, atol=1e-5)


def test_the_getters_give_what_is_in_force():
    block = fading.flat_channel(1e3, 5, loo_db=(0, 3, -10))
    assert (block.k_factor(), block.shadow_sigma_db(), block.loo_db()) == (
        pytest.approx(10),
        3,
        [0, 3, -10],
    )
    block.set(loo_db=None, abdi=(0.5, 2, 3))
    assert (block.k_factor(), block.shadow_sigma_db(), block.nakagami_m()) == (3, 0, 2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"abdi": (0.1, 2)}, "length of {0}abdi is 2, but must be 3: b, m and omega"),
        ({"abdi": (0, 2, 1)}, "the b of {0}abdi is 0"),
        ({"abdi": (0.1, 0, 1)}, "the m of {0}abdi is 0"),
        ({"abdi": (0.1, 2, -1)}, "{0}abdi is -1"),
        ({"loo_db": (0, -3, -10)}, "the deviation of {0}loo_db is -3"),
        ({"abdi": ABDI, "loo_db": LOO}, "{0}loo_db is given, but must be left out when {0}abdi is"),
        ({"abdi": ABDI, "k_factor": 3}, "{0}k_factor is 3, but must be left out: {0}abdi sets it"),
        ({"loo_db": LOO, "shadow_sigma_db": 1}, "{0}shadow_sigma_db is 1"),
        ({"loo_db": LOO, "shadowing": "abdi_light"}, "{0}shadowing is 'abdi_light'"),
    ],
)
@pytest.mark.parametrize(
    ("kind", "prefix"), [("flat_channel", ""), ("cochannel_scenario", "interferer_")]
)
def test_refusals(kind, prefix, options, message):
    with pytest.raises(ValueError, match=message.format(prefix)):
        getattr(fading, kind)(1e3, 5, **{prefix + name: value for name, value in options.items()})
