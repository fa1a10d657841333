# SPDX-License-Identifier: GPL-3.0-or-later
"""The thesis's figures and tables."""

import numpy as np
import pytest
from gnuradio.fading import Link, theory
from gnuradio.fading._reproduce import ajridi
from gnuradio.fading._reproduce.report import Run

# From the Laguerre series of the outage, and for Figure 17 from eq. 38.
EXACT = {
    "rice_factors": {0: 13.93, 2: 19.72, 4: 19.75},
    "one_shadowed_interferer": {0: 3.099614e-1, 1: 6.164048e-2, 2: 7.252422e-3},
    "shadowed_interferers": {0: 12.71, 1: 15.02},
    "propagation_models": {0: 12.95},
    "tables": {1: 2.362586e-1, 3: 4.357729e-4, 5: 3.490430e-1, 7: 6.525405e-1, 8: 5.112485e-2},
    "floor_plans": {0: 2.667343e-1, 1: 6.294221e-2, 2: 7.005926e-3},
}


@pytest.mark.parametrize("experiment", ajridi.EXPERIMENTS)
def test_simulation_agrees_with_theory(experiment, tmp_path):
    rows = list(experiment(Run(tmp_path, seed=1, quick=True)))
    assert rows
    assert [row for row in rows if not row.agrees] == []
    for place, value in EXACT.get(experiment.__name__, {}).items():
        assert rows[place].theory == pytest.approx(value, abs=0.005 if value > 1 else 1e-6 * value)


def test_figure_18_has_no_crossing_for_a_rayleigh_link():
    """Its CDF is concave, so by Jensen's inequality a spread at one mean always helps."""
    steady, spread = [Link(0, 3)] * 4, [Link(-Link(0, 3, 6).mean_power_db, 3, 6)] * 4
    for power_db in np.arange(0, 60, 5):
        assert theory.outage(Link(power_db), spread, 10) < theory.outage(Link(power_db), steady, 10)
