# SPDX-License-Identifier: GPL-3.0-or-later
"""Trajectory tables: the saved sample, the example pass, units and malformed files."""

from pathlib import Path

import numpy as np
import pytest
from flowgraphs import through
from gnuradio import fading
from hypothesis import given, settings
from hypothesis import strategies as st

ROOT = Path(__file__).parents[2]
SAVED = ROOT / "tests/saved/trajectory-1.csv"
EXAMPLE = ROOT / "examples/satellite_pass.csv"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("trajectory") / "pass.csv"

    def trajectory(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return fading.read_trajectory(path)

    return trajectory


def test_the_saved_sample_opens():
    path = fading.read_trajectory(str(SAVED), repeat=True)
    assert (path.duration_s, path.repeat) == (480, True)
    at = [0, 60, 240.5, 600]
    assert path.shift_hz(at) == pytest.approx([9500.5, 8250.25, 0, 7000])
    assert path.delay_s(at) == pytest.approx([6.1e-3, 4.75e-3, 2.1e-3, 3.4e-3])
    assert path.gain_db(at) == pytest.approx([-9.25, -6.875, 0, -4.5])


def test_the_example_pass_is_physical_and_a_tone_follows_it():
    path = fading.read_trajectory(EXAMPLE)
    # The slant range at 60 degrees of elevation, for 550 km of altitude
    nearest_m = np.sqrt(6921e3**2 - (6371e3 / 2) ** 2) - 6371e3 * np.sqrt(3) / 2
    assert path.min_delay_s == pytest.approx(nearest_m / 299_792_458)
    t = np.arange(path.duration_s) + 0.5
    rate = path.delay_s(t + 0.5) - path.delay_s(t - 0.5)
    assert path.shift_hz(t) == pytest.approx(-437e6 * rate, abs=0.5)
    block = fading.moving_channel(48e3, path, start_s=200)
    tone = through(block, np.ones(48_000))[1000:]
    t = 200 + (np.arange(1000, 48_000) - block.latency()) / 48e3
    shift = np.angle(tone[1:] / tone[:-1]) * 48e3 / (2 * np.pi)
    assert np.abs(shift - path.shift_hz(t[1:])).max() < 0.5
    assert np.abs(20 * np.log10(np.abs(tone)) - path.gain_db(t)).max() < 0.01


@pytest.mark.parametrize(
    "content",
    [
        "time_s,shift_hz,delay_s\n0,1500,0.002\n2,0,0",
        "Time (s);Doppler (kHz);Delay (ms);Note\n1700000000;1,5;2;rises at 12:00\n1700000002;0;0;",
        "Delay [\u00b5s]\tDoppler shift [Hz]\ttime_s\n2000\t1500\t-1\n0\t0\t1",
        "time_s,shift_hz,delay_ns\n0,1500,2e6\n2,0,0",
        "time_s,freq_offset_hz,delay_ms\n0,1500,2\n2,0,0",
        "time_s,Frequency offset (kHz),One-way delay (ms)\n0,1.5,2\n2,0,0",
        "time_s,CFO_Hz,PropagationDelay_us\n0,1500,2000\n2,0,0",
    ],
)
@pytest.mark.filterwarnings("error")
def test_units_and_other_names(read, content):
    path = read(content)
    assert (path.shift_hz(1), path.delay_s(1), path.gain_db(1)) == pytest.approx((750, 1e-3, 0))


@pytest.mark.parametrize("name", ["path_loss_db", "PathLoss (dB)", "attenuation_db", "FSPL [dB]"])
@pytest.mark.filterwarnings("error")
def test_a_loss_is_minus_the_gain(read, name):
    path = read(f"time_s,delay_ms,{name}\n0,6,150\n2,4,140")
    assert (path.delay_s(1), path.gain_db(1)) == pytest.approx((5e-3, -145))


def test_a_loss_with_a_gains_sign_is_pointed_out(read):
    with pytest.warns(UserWarning, match="path_loss_db is negative throughout"):
        assert read("time_s,path_loss_db\n0,-150\n2,-140").gain_db(1) == 145


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (
            "time_s,gain_db,elevation,site,range_km\n0,-3,10,A1,900",
            "columns elevation, range_km are",
        ),
        ("time_s,path_loss_db,gain_db\n0,150,-3", "column path_loss_db is"),
        ("time_s,attenuation_db,path_loss_db\n0,1,3", "column attenuation_db is"),
        ("time_s,gain_db,rain\n0,-3,n/a\n1,-3,\n2,-3,-\n3,-3,2.5 dB", "column rain is"),
        ("time_s;gain_db;range\n0;-3;1.234,5", "column range is"),
        (",time_s,,gain_db\n0,0,,-3", "column number 1 (no heading) is"),
    ],
)
def test_columns_of_numbers_that_are_passed_over_are_named_in_one_warning(read, content, named):
    with pytest.warns(UserWarning) as caught:
        assert read(content).gain_db(0) == -3
    [warning] = caught
    assert f"pass.csv: the {named} not read" in str(warning.message)
    assert warning.filename == __file__


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("shift_hz\n1", "no column time_s"),
        ("time_s,shift_hz", "no rows"),
        ("time_s,elevation\n0,1", "there must be one of"),
        ("time_s,shift_hz,delay\n0,1,2", "column delay must be named"),
        ("time_s,shift_hz,dealy_s\n0,1,2", "column dealy_s must be named"),
        ("time_s,shift_hz,Round-trip delay (ms)\n0,1,2", "column round_trip_delay_ms must be"),
        ("time_s,path_loss_db\n0,0\n1,305", "row 3, column path_loss_db.*-180 to 300"),
        ("time_s,delay_s,delay_ms\n0,1,2", "keep one"),
        ("time_s,delay_s\n0,0\n1,-1", "row 3, column delay_s"),
        ("time_s,gain_db\n0,nan", "row 2, column gain_db"),
        ("time_s,gain_db\n0,0\n1,", "row 3, column gain_db"),
        ("time_s,gain_db\n0,0\n2,0\n1,0", "row 4, column time_s"),
        ("version,time_s,gain_db\n2,0,0", "only version 1"),
    ],
)
def test_a_bad_file_is_refused_with_the_place(read, content, message):
    with pytest.raises(ValueError, match=f"pass.csv.*{message}"):
        read(content)


@settings(max_examples=300, deadline=None, derandomize=True)
@given(
    edits=st.lists(
        st.tuples(
            st.integers(0, 140),
            st.integers(0, 6),
            st.binary(max_size=3)
            | st.sampled_from([b"", b"e99", b"e-320", b"inf", b"-", b",", b"\n", b'"', b"9" * 12]),
        ),
        min_size=1,
        max_size=3,
    )
)
@pytest.mark.filterwarnings("ignore:.*not read")
def test_a_damaged_file_is_refused_or_gives_a_finite_signal(read, edits):
    content = bytearray(SAVED.read_bytes())
    for place, length, replacement in edits:
        content[place : place + length] = replacement
    try:
        channel = fading.kernel.moving_channel(1e5, read(bytes(content)))
    except ValueError as error:
        assert "pass.csv" in str(error) or "trajectory's largest" in str(error)
    else:
        assert np.isfinite(channel.process(np.ones(1000))).all()


def test_a_geostationary_path_loss_is_applied(tmp_path):
    (path := tmp_path / "geo.csv").write_text("time_s,path_loss_db\n0,205\n1,205\n")
    received = fading.kernel.moving_channel(1e3, fading.read_trajectory(path)).process([1] * 20)
    assert 20 * np.log10(abs(received[-1])) == pytest.approx(-205)
