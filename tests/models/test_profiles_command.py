# SPDX-License-Identifier: GPL-3.0-or-later
import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from gnuradio import fading
from gnuradio.fading._cli import main


def profiles(*arguments):
    return CliRunner().invoke(main, ["profiles", *arguments])


def test_the_list_has_every_profile_and_says_where_it_is_from():
    text = profiles().output
    lines = {line.split()[0]: line for line in text.splitlines() if line}
    assert set(fading.profile_names()) <= set(lines)
    assert "990.9 ns" in lines["ETU"]
    assert "30 Hz" in lines["F1487_high_disturbed"]
    assert "not read in the standards" in text
    listed = json.loads(profiles("--json").output)["profiles"]
    assert [each["name"] for each in listed if each["scalable"]] == [f"TDL-{x}" for x in "ABCDE"]


def test_one_profile_is_shown_and_plotted(tmp_path):
    result = profiles("tdl-d", "--rms-delay-s", "1e-6", "--plot", str(tmp_path / "d.svg"))
    assert result.exit_code == 0
    assert "rms delay 993.7 ns" in result.output
    assert "K = 21.38, shift 0.7" in result.output
    assert "line of sight" in (tmp_path / "d.svg").read_text()
    assert "Scaled to 100 ns" in profiles("TDL-D").output


def test_json_is_as_first_released():
    saved = json.loads((Path(__file__).parents[1] / "saved" / "profiles-1.json").read_text())
    now = json.loads(profiles("SUI-1", "--json").output)
    assert now["format_version"] == saved["format_version"]
    (old,), (new,) = saved["profiles"], now["profiles"]
    assert new.pop("spectra") == [pytest.approx(each) for each in old.pop("spectra")]
    assert new == {key: pytest.approx(value) for key, value in old.items()}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["tu6"], "COST207_TU6"),
        (["ETU", "--rms-delay-s", "1e-6"], "fixed delays"),
        (["TDL-A", "--rms-delay-s", "nan"], "rms_delay_s"),
        (["--rms-delay-s", "-1"], "rms_delay_s"),
        (["--plot", "all.png"], "NAME"),
        (["ETU", "--plot", "etu.doc"], ".png"),
    ],
)
def test_refusals(arguments, message):
    result = profiles(*arguments)
    assert result.exit_code != 0
    assert message in result.output
