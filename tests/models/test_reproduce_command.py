# SPDX-License-Identifier: GPL-3.0-or-later
import csv
from pathlib import Path

import pytest
from click.testing import CliRunner
from gnuradio.fading._cli import main
from gnuradio.fading._reproduce import yip_ng
from gnuradio.fading._reproduce.report import Row


def reproduce(folder, *arguments):
    return CliRunner().invoke(main, ["reproduce", "--out", str(folder), *arguments])


def read(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_quick_run(tmp_path):
    folder = tmp_path / "new" / "folder"
    result = reproduce(folder, "Hoeher-Steingass", "yip", "--quick")
    assert result.exit_code == 0, result.output
    plots = {f"hoeher_steingass_{number}.png" for number in range(1, 6)} | {"yip_ng_3.png"}
    assert plots <= {path.name for path in folder.iterdir()}

    rows = {row["quantity"]: row for row in read(folder / "reproduce.csv")}
    assert all(quantity in result.output for quantity in rows)
    assert {row["verdict"] for row in rows.values()} == {"agrees", "reported"}
    timing = rows["Table I: time of echoes, 20 paths"]
    assert (timing["paper"], timing["verdict"]) == ("2.76", "reported")
    last_tap = [rows[f"Fig. 3: {name}, tap 4, largest gap"] for name in ("echoes", "phasors")]
    assert float(last_tap[0]["measured"]) > 3 * float(last_tap[1]["measured"])

    for saved in read(Path(__file__).parents[1] / "saved" / "reproduce-1.csv"):
        row = rows[saved["quantity"]]
        assert list(row) == list(saved)
        assert row["format_version"] == saved["format_version"]
        assert float(row["theory"]) == pytest.approx(float(saved["theory"]))


@pytest.mark.parametrize("measured", [1.2, float("nan")])
def test_a_mismatch_fails_and_is_saved(tmp_path, monkeypatch, measured):
    def experiment(run):
        yield Row("seed", None, 5, run.seed, 0)
        yield Row("wrong", 1, 1, measured, 0.1)

    monkeypatch.setattr(yip_ng, "EXPERIMENTS", [experiment])
    result = reproduce(tmp_path, "yip_ng", "--seed", "5")
    assert result.exit_code == 1
    assert "1 of 2" in result.output
    assert [row["verdict"] for row in read(tmp_path / "reproduce.csv")] == ["agrees", "MISMATCH"]


@pytest.mark.parametrize(
    ("arguments", "named"), [(["jakes"], "yip_ng"), ([""], "yip_ng"), (["--seed", "-1"], "--seed")]
)
def test_bad_arguments_are_refused_before_any_work(tmp_path, arguments, named):
    result = reproduce(tmp_path / "out", *arguments)
    assert result.exit_code != 0
    assert named in result.output
    assert not list(tmp_path.iterdir())
