# SPDX-License-Identifier: GPL-3.0-or-later
"""Trajectory tables: the saved sample, the example pass, units and malformed files."""

import runpy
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


def test_the_example_is_what_its_script_prints(capsys):
    runpy.run_path(str(EXAMPLE.with_suffix(".py")), run_name="__main__")
    assert capsys.readouterr().out == EXAMPLE.read_text()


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
        "Time (s);Doppler (kHz);Delay (ms);Elevation\n1700000000;1,5;2;10\n1700000002;0;0;11",
        "Delay [\u00b5s]\tDoppler shift [Hz]\ttime_s\n2000\t1500\t-1\n0\t0\t1",
        "time_s,shift_hz,delay_ns,doppler_rate_hz_s\n0,1500,2e6,5\n2,0,0,5",
    ],
)
def test_units_and_other_columns(read, content):
    path = read(content)
    assert (path.shift_hz(1), path.delay_s(1), path.gain_db(1)) == pytest.approx((750, 1e-3, 0))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("shift_hz\n1", "no column time_s"),
        ("time_s,shift_hz", "no rows"),
        ("time_s,elevation\n0,1", "there must be one of"),
        ("time_s,shift_hz,delay\n0,1,2", "column delay must be named"),
        ("time_s,shift_hz,dealy_s\n0,1,2", "column dealy_s must be named"),
        ("time_s,shift_hz,One-way delay (ms)\n0,1,2", "column one_way_delay_ms must be named"),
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
