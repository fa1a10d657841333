# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading satellite, the table that it writes, and what earlier releases saved."""

import base64
import csv
import json
import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest
from gnuradio import fading
from orbits import DELFT, LOW
from recording_files import gr_fading

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

ROOT = Path(__file__).parents[2]
SAVED = json.loads((ROOT / "tests/saved/satellite-1.json").read_text())
COMMAND = "satellite sat.tle --latitude-deg 52 --longitude-deg 4.4 --carrier-hz 2e9"


@pytest.fixture(autouse=True)
def in_tmp_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(ROOT / "examples/satellite_pass.tle", "sat.tle")


def curves(path, times_s):
    return np.array([path.shift_hz(times_s), path.delay_s(times_s), path.gain_db(times_s)])


def test_the_table_is_the_pass_that_python_gives():
    options = {
        "start": "2026-03-02T06:00Z",
        "name": "examplesat",
        "altitude_m": 900,
        "min_elevation_deg": 20,
        "duration_s": 50,
        "environment": "urban",
        "band": "Ka",
        "line_of_sight": "never",
        "shadow_time_s": 3,
        "seed": 0,
    }
    flags = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in options.items())
    summary = json.loads(gr_fading(f"{COMMAND} {flags} --absolute-gain --csv pass.csv --json"))
    path = fading.satellite_pass("sat.tle", *DELFT, 2e9, absolute_gain=True, **options)
    times_s = np.linspace(0, 50, 333)
    assert np.array_equal(
        curves(fading.read_trajectory("pass.csv"), times_s), curves(path, times_s)
    )
    table = np.genfromtxt("pass.csv", delimiter=",", names=True, skip_header=2)
    assert table["elevation_deg"] == pytest.approx(path.elevation_deg(table["time_s"]), abs=1e-4)
    assert summary["start"] == f"{path.start:%Y-%m-%dT%H:%M:%S}Z"
    assert summary["max_path_loss_db"] == pytest.approx(-table["gain_db"].min())
    assert (summary["seed"], summary["line_of_sight_share"]) == (0, 0)
    assert set(SAVED["summary"]) <= set(summary)


def test_apply_takes_the_table_and_the_signal_stays_usable():
    printed = gr_fading(f"{COMMAND} --csv pass.csv --plot pass.svg")
    path = fading.satellite_pass("sat.tle", *DELFT, 2e9)
    assert f"up to {path.max_elevation_deg:.1f} degrees" in printed and "Seed" not in printed
    assert "elevation (degrees)" in Path("pass.svg").read_text()
    np.ones(10_000, np.complex64).tofile("in.cf32")
    assert "Warning" not in gr_fading(
        "apply in.cf32 out.cf32 --samp-rate 2e5 --trajectory pass.csv"
    )
    before, last = np.fromfile("out.cf32", np.complex64)[9000:9002]
    assert np.angle(last / before) / (2 * np.pi) * 2e5 == pytest.approx(path.shift_hz(0.045), abs=1)
    assert 0.3 < abs(last) < 1


def test_the_printed_seed_repeats_the_table():
    seed = gr_fading(f"{COMMAND} --duration-s 9 --environment urban --csv a.csv").split()[-1]
    gr_fading(f"{COMMAND} --duration-s 9 --environment urban --csv b.csv --seed {seed}")
    assert Path("a.csv").read_text() == Path("b.csv").read_text()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--csv a.csv --plot a.jpg", "must end in"),
        ("--csv none/a.csv --plot a.png", "does not exist"),
        ("--csv sat.tle", "different files"),
        ("--csv a.csv --start 2030-01-01", "stale"),
    ],
)
def test_a_refusal_leaves_nothing(flags, message):
    assert message in gr_fading(f"{COMMAND} {flags}", status=1)
    assert [path.name for path in Path().iterdir()] == ["sat.tle"]


def test_a_name_stays_text_in_the_table():
    fading.satellite_pass(['=A1,"=B2;time_s\t|$', *LOW], *DELFT, 2e9, duration_s=2).save("a.csv")
    assert fading.read_trajectory("a.csv").duration_s == 2
    for delimiter in ",;\t|":
        [cell] = next(csv.reader(Path("a.csv").read_text().splitlines(), delimiter=delimiter))
        assert cell.startswith("# The pass of =A1")


def test_a_saved_seed_table_and_pickle_give_what_they_gave():
    path = fading.satellite_pass(**SAVED["arguments"])
    times_s = SAVED["times_s"]
    assert path.path_loss_db(times_s) == pytest.approx(SAVED["path_loss_db"], abs=0.01)
    assert path.line_of_sight(times_s).tolist() == SAVED["line_of_sight"]

    short = fading.satellite_pass(**SAVED["arguments"], duration_s=2)
    opened = pickle.loads(base64.b64decode(SAVED["pickle"]))  # which this project wrote
    assert (opened.start, opened.seed, opened.satellite) == (short.start, short.seed, "99001")
    assert opened.elevation_deg(1) == pytest.approx(short.elevation_deg(1), abs=0.01)
    # Later tables of the Earth's turning move the place by some metres.
    for saved in (opened, fading.read_trajectory(ROOT / "tests/saved/satellite-1.csv")):
        assert curves(saved, [0, 1, 2]) == pytest.approx(curves(short, [0, 1, 2]), rel=1e-3)
