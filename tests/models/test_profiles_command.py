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
    assert {*fading.profile_names(), *fading.trajectory_names(), "CDL-A", "CDL-E"} <= set(lines)
    assert "990.9 ns" in lines["ETU"]
    assert "30 Hz" in lines["F1487_high_disturbed"]
    for name, read_in, clause in [
        ("TDLD30", "standard", "38.101-4 Table B.2.1.2-4"),
        ("DRM3", "implementation", "ES 201 980 Table B.1"),
        ("CDL-C", "standard", "38.901 Table 7.7.1-3"),
        ("moving_propagation_UMTS", "implementation", "25.141 Table D.2"),
    ]:
        assert read_in in lines[name].split() and clause in lines[name]


def test_json_has_a_list_for_each_kind_and_no_infinity():
    listed = json.loads(profiles("--json").output, parse_constant=pytest.fail)
    assert [each["name"] for each in listed["profiles"]] == fading.profile_names()
    scalable = [each["name"] for each in listed["profiles"] if each["scalable"]]
    assert scalable == [*(f"TDL-{x}" for x in "ABCDE"), *(f"NTN-TDL-{x}" for x in "ABCD")]
    assert [(each["name"], each["read_in"]) for each in listed["trajectories"]] == [
        (name, fading.trajectory(name).read_in) for name in fading.trajectory_names()
    ]
    clusters = listed["cdl_profiles"][3]
    assert clusters["rms_delay_s"] == pytest.approx(99.37e-9, rel=1e-4)
    powers_db = [*clusters["powers_db"], clusters["los_power_db"]]
    assert sum(10 ** (each / 10) for each in powers_db) == pytest.approx(1)


@pytest.mark.parametrize(
    ("word", "has", "lacks"),
    [
        ("ntn", ["NTN-TDLC5", "NTN-TDL-A"], "TDLA30"),
        ("hst", ["hst_tunnel", "HST-SFN-15kHz"], "birth_death"),
        ("38.101-4", ["TDLA30", "static", "HST-750"], "EVA"),
        ("tu6", ["COST207_TU6"], "COST207_TU12"),
    ],
)
def test_a_word_lists_those_that_match(word, has, lacks):
    names = {line.split()[0] for line in profiles(word).output.splitlines() if line}
    assert set(has) <= names and lacks not in names


@pytest.mark.parametrize(
    ("name", "text", "drawn"),
    [
        ("tdla30-10", "doppler_hz 10", "jakes"),
        ("V2V_highway_los", "only in other implementations", "arc"),
        ("cdl-d-50", "doppler_hz 50", "departure"),
        ("HST-SFN-15kHz", "read in the standard", "shift (Hz)"),
        ("birth_death", "0.191", "delay (us)"),
    ],
)
def test_each_kind_is_shown_and_plotted(name, text, drawn, tmp_path):
    assert text in profiles(name, "--plot", str(tmp_path / "a.svg")).output
    assert drawn in (tmp_path / "a.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "name", "doppler_hz"),
    [
        (["eva70"], "EVA70", 70),
        (["TDL-A-30"], "TDLA30", None),
        (["TDL-A-30", "--rms-delay-s", "1e-6"], "TDL-A-30", 30),
        (["SUI-1-2"], "SUI-1-2", 2),
        (["mpd"], "mpd", 2),
    ],
)
def test_names_are_those_of_profile(arguments, name, doppler_hz):
    (shown,) = json.loads(profiles(*arguments, "--json").output)["profiles"]
    assert (shown["name"], shown["doppler_hz"]) == (name, doppler_hz)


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
    assert {key: new[key] for key in old} == {
        key: pytest.approx(value) for key, value in old.items()
    }


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["TDLA31"], "TDLA30"),
        (["hst", "--plot", "hst.png"], "NAME of one"),
        (["HST-750", "--rms-delay-s", "1e-6"], "fixed delays"),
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
