# SPDX-License-Identifier: GPL-3.0-or-later
"""The bridge's flags and file."""

import math
import socket
from pathlib import Path

import pytest
from click.testing import CliRunner
from gnuradio.fading._bridge.config import configure
from gnuradio.fading._channel import Channel
from gnuradio.fading._cli import main
from gnuradio.fading._files.bridge import read_bridge_file
from stations import free_ports

ROOT = Path(__file__).parents[2]
SAVED = ROOT / "tests/saved/bridge-1.yaml"
GOOD = "version: 1\nsamp_rate: 11.52e6\nbase: 2000,2001\nhandsets:\n  - ports: [2100, 2101]\n"


def read(path, **flags):
    return configure(read_bridge_file(path), flags, path.parent)


def test_the_saved_file():
    config = read(SAVED, snr_db=12.0, handsets=["2400,2401"])
    base, near, far, cell, added = (config.stations[i] for i in (0, 1, 2, 4, 3))
    assert (config.samp_rate, config.seed, config.control) == (11.52e6, 0, "tcp://127.0.0.1:2999")
    assert base.ports == [("tcp://127.0.0.1:2000", "tcp://127.0.0.1:2001")]
    assert (base.snr_db, base.level_db, near.snr_db, far.snr_db) == (30, 64, 12, math.inf)
    assert near.channel.options == added.channel.options == {"profile": "EVA70"}
    assert far.channel.options["profile"] == "ETU300" and far.channel.course().duration_s > 0
    assert (added.name, cell.name, cell.loss_db, cell.heard_by) == (
        "handset3",
        "cell",
        10,
        "handsets",
    )
    assert config.schedule == [(5, {"profile": "EPA5"}), (10, {"link": "far", "loss_db": 30})]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_reads_the_same_from_windows(encoding, tmp_path):
    (tmp_path / "plain.yaml").write_text(GOOD + "seed: 1")
    (tmp_path / "other.yaml").write_text(GOOD + "seed: 1", encoding, newline="\r\n")
    assert read(tmp_path / "other.yaml") == read(tmp_path / "plain.yaml")


@pytest.mark.parametrize(
    ("old", "changes", "new"),
    [
        ({"profile": "EVA70"}, {"doppler_hz": 5}, {"profile": "EVA", "doppler_hz": 5}),
        ({"profile": "TDLA30-10"}, {"profile": "ETU"}, {"profile": "ETU", "doppler_hz": 10}),
        ({"profile": "EVA", "doppler_hz": 5}, {"profile": "ETU300"}, {"profile": "ETU300"}),
        ({"profile": "SUI-1"}, {"doppler_hz": 5}, {"profile": "SUI-1", "doppler_hz": 5}),
        ({"doppler_hz": 5, "k_factor": 3}, {"delays_s": [0]}, {"delays_s": [0], "doppler_hz": 5}),
        (
            {"profile": "TDL-A", "rms_delay_s": 1e-7, "doppler_hz": 5},
            {"profile": None},
            {"doppler_hz": 5},
        ),
    ],
)
def test_a_change_takes_the_place_of_what_it_contradicts(old, changes, new):
    assert Channel(old).changed(changes).options == new


def refusal(line):
    result = CliRunner().invoke(main, f"bridge {line}".split())
    assert result.exit_code in (1, 2) and isinstance(result.exception, SystemExit)
    return result.output


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "beginning with version: 1"),
        (GOOD.replace("version: 1", "version: 2"), "must say version: 1"),
        (GOOD + "snr_db: 3\nsnr_db: 4", "line 7: snr_db is there twice"),
        (GOOD + "\tsnr_db: 3", "line 6"),
        (GOOD + "snr: 3", "Did you mean 'snr_db'"),
        (GOOD + "snr_db: 25 dB", "snr_db is '25 dB'; it must be a number"),
        (GOOD + "snr_db: nan", "snr_db is nan"),
        (GOOD + "seed: -1", "seed is '-1'"),
        (GOOD + "profile: !!python/object/apply:os.getcwd []", "profile holds a list"),
        (GOOD + "    cir_db: 3", "handset1 has the key 'cir_db'"),
        (GOOD + "    name: base", "the name base is given twice"),
        (GOOD + '    name: "\\e[2J"', "up to 32 letters"),
        (GOOD + "    k_factor: 3", "handset1: --k-factor needs --doppler-hz"),
        (GOOD + "interferers: [{ports: 2300}]", "interferer1 has no cir_db"),
        (GOOD + "interferers: [{ports: 2300, cir_db: 3, heard_by: all}]", "handsets or base"),
        (GOOD + "schedule: [{loss_db: 3}]", "entry 1 of the schedule has no at_s"),
        (GOOD + "schedule: [{at_s: 9, profile: ETU}]", "the change at 9 s: doppler_hz is missing"),
        (GOOD + "schedule: [{at_s: 9, link: ue, loss_db: 1}]", "link is 'ue'"),
        (GOOD + "schedule: &a [*a]", "line 6"),
        (GOOD + "schedule: " + "[" * 5000, "is not YAML"),
    ],
    ids=lambda text: text[-30:],
)
def test_a_bad_file_is_refused(text, message, tmp_path):
    (tmp_path / "bad.yaml").write_text(text)
    assert message in refusal(f"--config {tmp_path / 'bad.yaml'}")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--base 2000,2001 --handset 2100,2101", "give --samp-rate"),
        ("--samp-rate 11.52 --base 2000,2001 --handset 2100,2101", "samp_rate is 11.52"),
        ("--samp-rate 1e6 --base 2000,2001", "give --handset"),
        ("--samp-rate 1e6 --base 2000 --handset 2100,2101", "base has 1 ports"),
        ("--samp-rate 1e6 --base 2000,70000 --handset 2100,2101", "'70000' is neither a port"),
        ("--samp-rate 1e6 --base 2000,2001 --handset tcp://*:2001,2101", "2001 is given twice"),
        (
            "--samp-rate 1e6 --base 2000,2001 --handset 2100,2101 --profile EVA",
            "doppler_hz is missing",
        ),
        (
            "--samp-rate 1e6 --base 2000,2001,2002,2003 --handset 2100,2101 "
            "--doppler-hz 5 --shadow-sigma-db 3",
            "is for one antenna at each end",
        ),
    ],
)
def test_bad_flags_are_refused(line, message):
    assert message in refusal(line)


def test_a_port_in_use_is_named():
    ports = free_ports(3)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        line = f"--samp-rate 1e6 --base {ports[0]},{port} --handset {ports[1]},{ports[2]}"
        assert f"{port}, the rx_port of base: Address already in use" in refusal(line)
