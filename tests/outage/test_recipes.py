# SPDX-License-Identifier: GPL-3.0-or-later
"""Each recipe of the manual prints what the page shows, and that is what theory says."""

import re
from pathlib import Path

import numpy as np
import pytest
from recording_files import gr_fading
from sampling import share_is_plausible
from scipy import integrate, special, stats

PAGE = (Path(__file__).parents[2] / "docs/recipes.md").read_text()
RECIPES = re.findall(r"^## (.*?)\n.*?^\$ gr_fading (.*?)\n(.*?)^```", PAGE, re.S | re.M)
NUMBER = r"-?\d+\.\d+(?:e[-+]\d+)?"
OUTAGE, NEEDED = r"\d\.\d+e-\d+", r"needs an? \w+ of (\S+) dB"


def shown(question, pattern):
    (output,) = (output for asked, _, output in RECIPES if question in asked)
    return [float(each) for each in re.findall(pattern, output)]


def abdi_outage(b, m, omega, share_of_mean):
    """Abdi et al. (2003), eq. 6."""

    def density(power):
        rise = special.hyp1f1(m, 1, omega * power / (2 * b * (2 * b * m + omega)))
        return (2 * b * m / (2 * b * m + omega)) ** m * np.exp(-power / (2 * b)) * rise / (2 * b)

    return integrate.quad(density, 0, share_of_mean * (2 * b + omega))[0]


@pytest.mark.parametrize(("question", "line", "output"), RECIPES, ids=[r[0] for r in RECIPES])
def test_a_recipe_prints_what_the_page_shows(question, line, output, tmp_path, monkeypatch):
    assert len(RECIPES) == PAGE.count("\n## ")
    monkeypatch.chdir(tmp_path)
    printed = gr_fading(line)
    assert re.sub(NUMBER, "", printed).split() == re.sub(NUMBER, "", output).split()
    # Another CPU may round a simulation's trials differently.
    numbers = [[float(each) for each in re.findall(NUMBER, text)] for text in (printed, output)]
    assert numbers[0] == pytest.approx(numbers[1], rel=2e-3 if "--seed" in line else 1e-4)
    assert [each.name for each in tmp_path.iterdir()] == re.findall(r"--plot (\S+)", line)


@pytest.mark.parametrize(
    ("question", "pattern", "expected"),
    [
        ("three co-channel", OUTAGE, [1 - 1.1**-3]),
        ("fade margin", NEEDED, [4.77 - 10 * np.log10(-np.log(0.99))]),
        ("against SNR", OUTAGE, -np.expm1(-(10 ** ((4.77 - np.array([0, 6, 12])) / 10)))),
        ("second antenna", OUTAGE, [special.betainc(2, 3, 1 / 11)]),
        ("30 %", OUTAGE, [1 - (0.7 + 0.3 / 1.1) ** 3]),
        ("Nakagami", OUTAGE, [(1 + 10 / 2) ** -2]),
        ("satellite", OUTAGE, [abdi_outage(0.126, 10.1, 0.835, 10**-1.2)]),
        ("correlated", NEEDED, [10 + stats.norm.isf(0.1) * np.sqrt(2 * 6**2 * (1 - 0.5))]),
        ("sectors", r"(?m)^7 +3 +(\d+\.\d)", [21.8]),
    ],
)
def test_the_page_agrees_with_theory(question, pattern, expected):
    assert shown(question, pattern) == pytest.approx(expected, rel=2e-4)


def test_the_shadowed_link_is_out_1_percent_of_the_time_at_the_cir_shown():
    random = np.random.default_rng(0)

    def powers(k_factor):
        fading = random.noncentral_chisquare(2, 2 * k_factor, 10**6) / (2 * (k_factor + 1))
        return fading * 10 ** random.normal(0, 0.6, 10**6)

    (cir_db,) = shown("shadowed Rician", NEEDED)
    ratio_db = 10 * np.log10(powers(7) / np.mean([powers(3) for _ in range(3)], axis=0))
    assert share_is_plausible(ratio_db + cir_db < 10, 0.01)
    assert not share_is_plausible(ratio_db + cir_db + 0.5 < 10, 0.01)
