# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading plan with sectors, against the geometry worked by hand."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from gnuradio.fading._cli import main
from scipy import optimize, stats

PLAN = "plan --path-loss-exponent 4 --max-cluster 7 --protection-db 10 --max-outage 0.1"
SAVED = Path(__file__).parents[1] / "saved/pattern-1.csv"
# With the corner at 1 and the serving site at 0, the sites of a cluster of 3 are 3 radii away, one
# of them straight behind the corner.
TO_CORNER = 1 - 3 * np.exp(1j * np.pi / 3 * np.arange(6))


def run(options, *more):
    return CliRunner().invoke(main, [*f"{PLAN} {options}".split(), *map(str, more)])


def plans(options, *more):
    result = run(f"--json {options}", *more)
    assert result.exit_code == 0, result.output
    return {plan["cluster"]: plan for plan in json.loads(result.output)["plans"]}


def test_three_sectors_lift_the_cluster_of_seven_by_4_to_6_db():
    assert plans("")[7]["cir_db"] == pytest.approx(17.82, abs=0.005)
    # A sector whose axis points at a corner has three.
    by_bearing = [plans(f"--sectors 3 --bearing-deg {b}")[7]["cir_db"] for b in (-60, 0, 60)]
    assert (min(by_bearing), max(by_bearing)) == pytest.approx((21.8, 24.1), abs=0.05)
    assert plans("--sectors 3")[7]["cir_db"] == pytest.approx(21.8, abs=0.05)


@pytest.mark.parametrize(("sectors", "squares"), [(3, [13, 13, 16]), (6, [16])])
def test_an_ideal_sector_hears_only_the_sites_that_face_it(sectors, squares):
    plan = plans(f"--sectors {sectors} --bearing-deg 0")[3]
    powers = np.array(squares, float) ** -2
    assert plan["interferers"] == len(squares)
    assert plan["outage"] == pytest.approx(1 - np.prod(1 / (1 + 10 * powers)))


def test_a_pattern_weighs_the_serving_site_too():
    def gain(angles_deg):
        return 10 ** (-np.minimum(12 * (angles_deg / 70) ** 2, 25) / 10)

    options = "--sectors 3 --beamwidth-deg 70 --front-to-back-db 25"
    angles = np.angle(TO_CORNER * np.exp(1j * np.radians(40)), deg=True)
    expected = -10 * np.log10(np.sum(gain(angles) / abs(TO_CORNER) ** 4) / gain(40))
    assert plans(f"{options} --bearing-deg 40")[3]["cir_db"] == pytest.approx(expected)
    worst = plans(options)[3]
    assert abs(worst["bearing_deg"]) == 60 and worst["cir_db"] < expected


def test_each_sector_has_its_own_channels():
    def blocked(offered):
        return stats.poisson.pmf(19, offered) / stats.poisson.cdf(19, offered) - 0.02

    carried = 0.98 * optimize.brentq(blocked, 1, 30)  # 400 channels over 7 cells of 3 sectors
    assert plans("--sectors 3")[7]["traffic_erlang"] == pytest.approx(3 * carried)


@pytest.mark.parametrize("angles", [range(181), range(-180, 181), range(360)], ids=str)
def test_a_table_is_the_pattern_that_it_samples(angles, tmp_path):
    rows = [f"{a};{17 - min(12 * (min(a, 360 - a) / 65) ** 2, 20):.3f}" for a in angles]
    path = tmp_path / "panel.csv"
    path.write_text("\n".join(["Azimuth (deg);Gain (dBi)", *rows]).replace(".", ","))
    expected = plans("--sectors 3 --beamwidth-deg 65")[7]["cir_db"]
    assert plans("--sectors 3 --pattern", path)[7]["cir_db"] == pytest.approx(expected, abs=0.01)


def test_the_saved_table():
    angles = abs(np.angle(TO_CORNER, deg=True))
    gains_db = np.interp(angles, [0, 30, 60, 90, 135, 180], [0, -2.2, -8.8, -19.8, -20, -20])
    expected = -10 * np.log10(np.sum(10 ** (gains_db / 10) / abs(TO_CORNER) ** 4))
    assert plans("--sectors 3 --bearing-deg 0 --pattern", SAVED)[3]["cir_db"] == pytest.approx(
        expected
    )


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("0,0\n1.57,-10\n3.14,-20", "must go round in degrees"),
        ("0,0\n90,-10\n180,-20\n-180,-25", "row 5, column angle_deg: an earlier row"),
        ("0,0\n90,\n180,-20", "row 3, column gain_db: the value is missing"),
        ("0,0\n90,10\n180,20", "Warning: .* not an attenuation"),
    ],
)
def test_a_bad_table_is_named(rows, message, tmp_path):
    (tmp_path / "bad.csv").write_text(f"angle_deg,gain_db\n{rows}\n")
    assert re.search(message, run("--sectors 3 --pattern", tmp_path / "bad.csv").output)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--sectors 4", "'1', '3', '6'"),
        ("--beamwidth-deg 70", "needs --sectors"),
        ("--sectors 3 --front-to-back-db 25", "needs --beamwidth-deg"),
        (f"--sectors 3 --beamwidth-deg 70 --pattern {SAVED.name}", "not both"),
        ("--sectors 6 --bearing-deg 45", "bearing_deg is 45"),
        ("--sectors 3 --beamwidth-deg nan", "beamwidth_deg is nan"),
    ],
)
def test_refusals(options, message):
    result = run(options)
    assert result.exit_code != 0 and message in result.output
