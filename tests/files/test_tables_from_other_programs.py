# SPDX-License-Identifier: GPL-3.0-or-later
"""Every reader takes spaces and units, and a trajectory may be gr-satellites' Doppler file."""

from pathlib import Path

import numpy as np
import pytest
from gnuradio import fading
from gnuradio.fading._files.pattern import read_pattern
from gnuradio.fading._files.rooms import read_rooms
from gnuradio.fading._files.scenario import read_scenario

SAVED = Path(__file__).parents[1] / "saved"
pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def saved(tmp_path):
    def as_file(text):
        (tmp_path / "table.txt").write_text(text, encoding="utf-8")
        return tmp_path / "table.txt"

    return as_file


@pytest.mark.parametrize("gap", ["\t", " ", ",", "   "])
def test_gr_satellites_doppler_file(saved, gap):
    path = fading.read_trajectory(saved(f"1704164645.0{gap}9870.5\n1704164645.5{gap}-9480\n"))
    assert path == fading.Trajectory([1704164645, 1704164645.5], shifts_hz=[9870.5, -9480])


def test_without_unix_times_the_reading_of_bare_columns_is_told(saved):
    with pytest.warns(UserWarning, match="taken as time_s and shift_hz"):
        assert fading.read_trajectory(saved("0 5\n10 7\n")).shift_hz(5) == 6
    with pytest.raises(ValueError, match="no column time_s"):
        fading.read_trajectory(saved("0 5 1\n10 7 1\n"))


@pytest.mark.parametrize(
    "text",
    [
        "time,doppler,delay\ns,kHz,ms\n0,9.87,6.04\n60,9.48,4.7\n",
        "time_s,shift_hz,delay_s\n0,9870,6.04 ms\n60,9.48 kHz,4700 us\n",
        "Time Doppler Delay\n0 s 9870 Hz 6.04 ms\n60 s 9480 Hz 4.70 ms\n",
    ],
)
def test_a_trajectory_with_units(saved, text):
    path = fading.read_trajectory(saved(text))
    assert path.shift_hz([0, 60]) == pytest.approx([9870, 9480])
    assert path.delay_s([0, 60]) == pytest.approx([6.04e-3, 4.7e-3])


def test_a_pattern_with_units(saved):
    gain_at = read_pattern(saved("Azimuth Gain\n0\u00b0 15 dBi\n90\u00b0 0 dBi\n180\u00b0 -5 dBi"))
    assert gain_at(np.array([0, 45, 270])).tolist() == [15, 7.5, 0]


def test_rooms_with_units_keep_their_names_and_k_in_db_is_refused(saved):
    head = "room k_factor power shadow_sigma cluster_1\n"
    body = "1S 4 -40 2 1\n2S 0 -60 3 1\n"
    desired, plans = read_rooms(saved(f"{head}name ratio dBm dB -\n{body}"), "1S")
    assert (desired, plans) == (fading.Link(-40, 4, 2), {1: [fading.Link(-60, 0, 3)]})
    with pytest.raises(ValueError, match="k_factor: the unit 'dB' contradicts"):
        read_rooms(saved(f"{head}- dB dBm dB -\n{body}"), "1S")
    with pytest.raises(ValueError, match="k_factor: '6 dB' does not fit"):
        read_rooms(saved(f"{head}1S 6 dB -40 dBm 2 dB 1\n"), "1S")


def test_a_scenarios_version_may_be_text(saved):
    original = SAVED / "outage-scenario-v1.json"
    text = original.read_text()
    assert read_scenario(saved(text.replace(": 1,", ': "1",', 1))) == read_scenario(original)
    with pytest.raises(ValueError, match="version is '2'"):
        read_scenario(saved(text.replace(": 1,", ': "2",', 1)))


def test_a_pattern_may_state_its_version(saved):
    rows = "version,angle_deg,gain_db\n{0},0,0\n{0},90,-10\n{0},180,-20\n"
    assert read_pattern(saved(rows.format(1)))(np.array([-45.0])) == [-5]
    with pytest.raises(ValueError, match="reads only version 1"):
        read_pattern(saved(rows.format(2)))
