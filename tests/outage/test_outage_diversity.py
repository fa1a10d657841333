# SPDX-License-Identifier: GPL-3.0-or-later
"""Simulated diversity against the exact outage, and against the model written out in NumPy."""

import json
from pathlib import Path

import numpy as np
import pytest
from gnuradio.fading import Link, simulate_outage, sweep_outage, theory
from sampling import FALSE_ALARM, tolerance

INF = np.inf
SURE = {"confidence": 1 - FALSE_ALARM, "seed": 1}
COMBINING = ["maximal_ratio", "selection", "optimum"]
SAVED = json.loads((Path(__file__).parents[1] / "saved/outage-seeds-1.json").read_text())

RAYLEIGH = [Link(0, 0, 6, activity=0.3), Link(-3), Link(2, 0, 3, activity=0.01)]
UNSHADOWED = [Link(0, 5), Link.nakagami(-2, 3, activity=0.4), Link(-3, INF, activity=0.5)]
CASES = {
    "part-time": (Link(0, 7, 4), RAYLEIGH + UNSHADOWED, 1, "maximal_ratio"),
    "nakagami": (Link.nakagami(0, 2.5, 4), [Link.nakagami(0, 0.6, 3)] * 2, 1, "maximal_ratio"),
    "rice, added": (Link(0, 7, 6), RAYLEIGH, 8, "maximal_ratio"),
    "nakagami, added": (Link.nakagami(0, 0.6), RAYLEIGH, 2, "maximal_ratio"),
    "abdi, added": (Link.abdi("average"), RAYLEIGH, 4, "maximal_ratio"),
    "rice, selected": (Link(0, 3, 6), UNSHADOWED, 8, "selection"),
    "loo, selected": (Link.loo(-0.5, 3, -15), UNSHADOWED[:2], 2, "selection"),
    "nulled": (Link(0, 0, 5), RAYLEIGH, 4, "optimum"),
    "deeply nulled": (Link(0), [Link(90), Link(70)], 3, "optimum"),
    "too many to null": (Link(0), [Link(-i) for i in range(10)], 8, "optimum"),
}


@pytest.mark.parametrize(("outage", "method"), [(0.05, "plain"), (1e-8, "tilted")])
@pytest.mark.parametrize("case", CASES)
def test_trials_find_the_exact_outage(case, outage, method):
    desired, others, branches, combining = CASES[case]
    model = {"noise_db": -10, "branches": branches, "combining": combining}
    cir_db = theory.required_cir_db(desired, others, 5, outage, **model)
    (found,) = sweep_outage(desired, others, 5, cir_db, trials=200_000, **model, **SURE)
    assert found.method == method
    assert outage / 1.15 < found.interval[0] <= outage <= found.interval[1] < outage * 1.15


def test_an_outage_that_needs_many_interferers_on_at_once():
    case = Link(9.5, INF), [Link(0, INF, activity=0.05)] * 10, 0
    low, high = simulate_outage(*case, trials=100_000, **SURE).interval
    assert low <= 0.05**9 * (10 * 0.95 + 0.05) <= high < 1.1 * low  # nine or ten are on


def written_out(links, combining, coherent, count, common=True):
    """The share of outages at three antennas, with noise of -5 dB and a protection of 0 dB."""
    rng, shape = np.random.default_rng(1), (count, 3)

    def gains(link):
        slow = (count, 1) if common else shape
        phase = np.exp(2j * np.pi * rng.random(shape))
        scatter = (rng.normal(size=shape) + 1j * rng.normal(size=shape)) / np.sqrt(2)
        fast = (np.sqrt(link.k_factor) * phase + scatter) / np.sqrt(1 + link.k_factor)
        if m := link.nakagami_m:
            fast = np.sqrt(rng.gamma(m, 1 / m, shape)) * phase
        level_db = link.power_db + link.shadow_sigma_db * rng.normal(size=slow)
        return fast * 10 ** (level_db / 20) * (rng.random(slow) < link.activity)

    h, *others = map(gains, links)
    g = np.stack([sum(others)] if coherent else others, axis=-1)
    covariance = g @ g.conj().transpose(0, 2, 1) + 10**-0.5 * np.eye(3)
    if combining == "selection":
        return np.mean(np.all(abs(h) ** 2 < np.einsum("nii->ni", covariance).real, axis=1))
    w = h if combining == "maximal_ratio" else np.linalg.solve(covariance, h[..., None])[..., 0]
    against = np.einsum("ni,nij,nj->n", w.conj(), covariance, w).real
    return np.mean(abs(np.sum(w.conj() * h, axis=1)) ** 2 < against)


@pytest.mark.parametrize("coherent", [False, True])
@pytest.mark.parametrize("combining", COMBINING)
@pytest.mark.parametrize("desired", [Link(1, 6, 5), Link.nakagami(1, 3, 5)])
def test_trials_follow_the_model_where_no_form_is_exact(desired, combining, coherent):
    others = [Link.nakagami(1, 4), Link(0, 20, 3), Link(3, 1, 4, activity=0.4), Link(-4)]
    count = 100_000
    expected = written_out([desired, *others], combining, coherent, count)
    wrong = written_out([desired, *others], combining, coherent, count // 2, common=False)
    model = {"noise_db": -5, "branches": 3, "combining": combining, "coherent": coherent}
    for method in ("plain", "tilted"):
        found = simulate_outage(desired, others, 0, method=method, trials=400_000, **model, **SURE)
        own = found.precision * found.outage
        allowed = np.hypot(tolerance(expected * (1 - expected), count), own)
        assert abs(found.outage - expected) < allowed < abs(found.outage - wrong)


def test_the_rice_factor_method_takes_the_new_interferers():
    case = Link(25, 7), UNSHADOWED, 10
    low, high = simulate_outage(*case, method="rice_factor", **SURE).interval
    assert low <= theory.outage(*case) <= high < 1.1 * low


def test_optimum_weights_null_what_they_can():
    with pytest.warns(UserWarning, match="nulls all"):
        found = simulate_outage(
            Link(-60), [Link(0, 3)] * 2, 0, branches=3, combining="optimum", trials=50_000, seed=1
        )
    assert found.outage == 0


@pytest.mark.parametrize(
    ("desired", "options", "named"),
    [
        (Link(0, 3), {"branches": 2, "method": "rice_factor"}, "one branch"),
        (Link.nakagami(0, 3), {"method": "rice_factor"}, "Rician desired link"),
        (Link(0), {"branches": 2, "combining": "optimum", "noise_db": -130}, "130 dB over"),
    ],
)
def test_refusals_name_the_cause(desired, options, named):
    with pytest.raises(ValueError, match=named):
        simulate_outage(desired, [Link(0)], 0, **options)


@pytest.mark.parametrize("case", SAVED["cases"], ids=lambda case: case["name"])
def test_a_seed_gives_what_it_gave(case):
    desired, *others = (Link(**link) for link in case["links"])
    found = simulate_outage(desired, others, **case["arguments"])
    assert found.outage == pytest.approx(case["outage"], rel=1e-3)  # CPUs round differently
