# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading verify passes right channels, and fails wrong ones for the right reason."""

import json
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from gnuradio import fading
from gnuradio.fading._chain import Chain
from gnuradio.fading._cli import main
from gnuradio.fading._verify.condition import Antennas, condition_named
from gnuradio.fading._verify.verify import verify
from scipy import stats

kernel = fading.kernel
EPA = fading.profile("EPA")
STRAY = "power off the defined delays"


class Outside:
    """A channel of which nothing else can be asked."""

    def __init__(self, chain):
        self.process, self.latency, self.skip = chain.process, chain.latency, chain.skip


def run(*arguments):
    return CliRunner().invoke(main, ["verify", *arguments])


def failures(name, make, **antennas):
    ends = Antennas(**antennas)

    def device(rate):
        return Outside(Chain(make(rate), ends.num_tx, [[]] * ends.num_rx))

    return verify(condition_named(name, ends), device).failures


def epa(doppler_hz=5, **changes):
    paths = {"delays_s": EPA.delays_s, "powers_db": EPA.powers_db, "normalize": False} | changes
    return lambda rate: kernel.wssus_channel(rate, fading.Profile(**paths), doppler_hz, seed=1)


def one(path, value):
    return np.where(np.arange(7) == path - 1, value, 0)


@pytest.mark.parametrize(
    "arguments",
    [
        "TDLA30-10",
        "TDLD30-75 --num-tx 2 --num-rx 2 --correlation medium",
        "EPA5 --num-tx 2 --num-rx 2 --correlation high --polarization cross",
        "DRM3",
        "V2V_highway_los",
        "TDLC300-0",
        "static --num-tx 4 --num-rx 2",
        "CDL-E --num-rx 2 --link uplink",
        "HST-750",
        "HST-SFN-15kHz",
        "HST-DPS-15kHz",
        "moving_propagation_1",
        "moving_propagation_UMTS",
        "birth_death",
    ],
)
def test_right_channels_pass(arguments):
    result = run(*arguments.split())
    assert result.exit_code == 0 and "PASS" in result.output, result.output


def test_several_seeds_pass_and_their_errors_are_as_large_as_the_theory_says():
    """A path's power over its standard deviation is a normal variable."""
    condition, errors = condition_named("ITU_Indoor_A", Antennas()), []
    for seed in range(5):
        report = verify(condition, lambda rate: Outside(condition.channel(rate, seed)))  # noqa: B023
        assert report.failures == []
        powers = [each for each in report.findings.checks if each.quantity == "power"]
        errors += [(each.measured[0] - each.defined) / each.sigma for each in powers]
    low, high = stats.chi2.interval(1 - 1e-5, 30)
    assert len(errors) == 30 and low < np.sum(np.square(errors)) < high


def test_a_delay_that_is_1_ns_off_is_measured():
    found = failures("EPA5", epa(delays_s=EPA.delays_s + one(4, 1e-9)))
    (delay,) = [each for each in found if (each.quantity, each.where) == ("delay", "path 4")]
    assert delay.measured == pytest.approx(91, abs=0.1)


@pytest.mark.parametrize(("path", "error_db"), [(1, 1), (7, -1)])
def test_a_tap_that_is_1_db_off_fails_alone(path, error_db):
    found = failures("EPA5", epa(powers_db=EPA.powers_db + one(path, error_db)))
    assert [(each.quantity, each.where) for each in found] == [("power", f"path {path}")]


@pytest.mark.parametrize(
    ("make", "quantity"),
    [
        (epa(5.5), "rms spread"),
        (epa(4.5), "rms spread"),
        # with the same rms spread as Jakes's
        (epa(5 * 1.5**0.5, spectra="flat"), "autocorrelation"),
        (epa(k_factors=one(2, 3)), "time below the 10 % level"),
        (epa(delays_s=[*EPA.delays_s, 1e-6], powers_db=[*EPA.powers_db, -50]), STRAY),
    ],
    ids=["fast", "slow", "flat", "rice", "late echo"],
)
def test_wrong_fading_fails(make, quantity):
    assert quantity in {each.quantity for each in failures("EPA5", make)}


@pytest.mark.parametrize(
    "options",
    [
        {"tx_correlation": [[1, 0.9], [0.9, 1]], "rx_correlation": [[1, 0.3], [0.3, 1]]},
        {"correlation": "medium_a"},
    ],
    ids=["exchanged", "another level"],
)
def test_wrong_antenna_correlation_fails_alone(options):
    ends = {"num_tx": 2, "num_rx": 2}
    found = failures(
        "GSM_TI2-10",
        lambda rate: kernel.mimo_channel(rate, "GSM_TI2-10", seed=1, **ends, **options),
        correlation="medium",
        **ends,
    )
    assert {each.quantity for each in found} == {"real part"}


@pytest.mark.parametrize(
    ("arguments", "channel", "quantity"),
    [
        ("HST-972", "--trajectory HST-1000", "shift"),
        ("HST-1-NR350-15kHz", "--trajectory hst_open_space", "shift"),
        ("HST-SFN-A-15kHz", "--trajectory HST-SFN-B-15kHz", "shift"),
        ("moving_propagation_Y_15kHz", "--trajectory moving_propagation_Z_15kHz", "delay"),
        ("moving_propagation_1", "--trajectory moving_propagation_2 --profile ETU200", STRAY),
        ("birth_death", "--trajectory moving_propagation_UMTS", "jumps at a wrong time"),
        ("static --num-tx 2 --num-rx 2", "--los-matrix ones", "line of sight's matrix"),
        ("static", "--shift-hz 0.01", "change of an unfaded path"),
        # These three shifts are multiples of a rate of sounding.
        ("static", "--shift-hz 100", "change over a short time"),
        ("GSM_TI2-10", "--shift-hz 30", "change over a short time"),
        ("moving_propagation_2", "--shift-hz 1000", "shift"),
        ("NTN-TDLC5-200", "--doppler-hz 201", "line of sight"),
        ("TDLC300-0", "--doppler-hz 0.01", "change in 100 s"),
        ("CDL-D", "--doppler-hz 110", "autocorrelation at 1.27 cycles"),
        ("CDL-D", "--profile TDL-D --rms-delay-s 1e-7", "autocorrelation at 0.23 cycles"),
        ("CDL-D --num-tx 2 --num-rx 2", "--polarization cross", "real part"),
    ],
)
def test_another_channel_under_test_fails(arguments, channel, quantity):
    result = run(*arguments.split(), "--channel", channel, "--json")
    report = json.loads(result.output[result.output.index("{") :], parse_constant=pytest.fail)
    assert result.exit_code == 1 and not report["passed"]
    assert quantity in {each["quantity"] for each in report["checks"] if not each["passed"]}


def test_the_report_states_what_is_nominal_and_what_does_not_apply(tmp_path):
    text = run("NTN-TDL-A", "--plot", str(tmp_path / "a.svg")).output
    assert "100 ns (nominal" in text and "100 Hz (nominal" in text
    assert "Does not apply: there is one antenna" in text and "not a certification" in text
    assert "Amplitude law, path 1" in (tmp_path / "a.svg").read_text()


def test_json_is_as_first_released():
    saved = json.loads((Path(__file__).parents[1] / "saved" / "verify-1.json").read_text())
    now = json.loads(run("HST-750", "--json").output)
    for old, new in zip(saved.pop("checks"), now["checks"], strict=True):
        # Which comparison is the worst is a matter of rounding.
        assert {key: type(new[key]) for key in old} == {key: type(old[key]) for key in old}
        assert all(new[key] == old[key] for key in old if not isinstance(old[key], float))
    assert saved.pop("duration_s") == pytest.approx(now["duration_s"])
    assert {key: now[key] for key in saved} == saved


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["TDLA31-10"], "nearest are TDLA30"),
        (["mpd"], "in no standard"),
        (["EVA70", "--doppler-hz", "5"], "states its Doppler"),
        (["static", "--doppler-hz", "5"], "does not fade"),
        (["EVA", "--doppler-hz", "nan"], "Doppler is nan"),
        (["EVA", "--rms-delay-s", "1e-7"], "fixed delays"),
        (["CDL-A", "--rms-delay-s", "300"], "allowed: 1e-9 to 0.001"),
        (["CDL-D-0.01", "--rms-delay-s", "1e-9"], "too low"),
        (["DRM6-5000"], "cannot be sounded"),
        (["EVA70", "--correlation", "high"], "needs several antennas"),
        (["HST-750", "--num-rx", "2"], "has one antenna"),
        (["CDL-A", "--num-rx", "2", "--correlation", "high"], "whose rays decide"),
        (["EPA5", "--num-tx", "3", "--polarization", "cross", "--correlation", "high"], "even"),
        (["EPA5", "--channel", "--dopler 5"], "in --channel: No such option"),
        (["EPA5", "--channel", ""], "needs flags"),
        (["EPA5", "--channel", "--trajectory absent.csv"], "absent.csv"),
        (["EPA5", "--plot", "a.doc"], ".png"),
    ],
)
def test_bad_usage_exits_with_2(arguments, message):
    result = run(*arguments)
    assert result.exit_code == 2 and message in result.output, result.output
