# SPDX-License-Identifier: GPL-3.0-or-later
"""Own profiles, shifts, trajectories, bursts, stereo and full scale; and the same from Python."""

import json
import math
import pickle
import re
from pathlib import Path

import numpy as np
import pytest
import sdr_files as sdr
from gnuradio import fading
from gnuradio.fading._cli import analyze, apply
from recording_files import gr_fading, noise, piped, read, written_metadata
from scipy.io import wavfile
from warned import warning_lines, warnings_of

SAVED = Path(__file__).parents[1] / "saved"
RATE = 8000
TIMES = np.arange(2 * RATE) / RATE
RAW = f"apply in.cf32 out.sigmf-meta --samp-rate {RATE} --seed 7"
MIDDLE = slice(600, -600)  # clear of the filters' ends
AUDIO = np.rint(8000 * np.cos(2 * np.pi * 1000 * TIMES)).astype(np.int16)


def phasor(cycles):
    return np.exp(2j * np.pi * cycles).astype(np.complex64)


def step():
    return written_metadata()["global"]["fading:history"][-1]


def test_ones_own_profile_has_its_paths_where_and_as_strong_as_given():
    np.tile(np.eye(1, 10, dtype=np.complex64)[0], 20000).tofile("in.cf32")
    gr_fading(f"{RAW} --delays-s 0,5e-4 --powers-db 0,-6 --doppler-hz 300")
    powers = np.mean(np.abs(read("out.sigmf-meta").reshape(-1, 10)) ** 2, axis=0)
    # 7,500 Doppler cycles give each mean a deviation under 2 %: 8 % is over 4 of them.
    weak = 10**-0.6
    assert powers[[0, 4]] == pytest.approx([1 / (1 + weak), weak / (1 + weak)], rel=0.08)
    assert np.delete(powers, [0, 4]).max() < 1e-5
    assert (step()["delays_s"], step()["powers_db"]) == ([0, 5e-4], [0, -6])


def test_a_tuning_error_moves_i_and_q_and_audio():
    phasor(1000 * TIMES).tofile("in.cf32")
    gr_fading(f"{RAW} --shift-hz -10")
    assert np.abs(read("out.sigmf-meta") - phasor(990 * TIMES)).max() < 1e-3
    assert (step()["channel"], step()["shift_hz"]) == ("none", -10)
    wavfile.write("in.wav", RATE, phasor(1000 * TIMES).real)
    gr_fading("apply in.wav out.wav --shift-hz -10")
    assert np.abs(read("out.wav") - phasor(990 * TIMES).real)[MIDDLE].max() < 2e-3


def test_noise_alone_does_not_fade():
    noise(200000).tofile("in.cf32")
    gr_fading(f"{RAW} --snr-db 5")
    added = read("out.sigmf-meta") - noise(200000)
    # 4e5 normal values: 1.5 % is over 6 deviations. Any gain or phase would add to it.
    assert np.mean(np.abs(added) ** 2) == pytest.approx(0.01 * 10**-0.5, rel=0.015)
    assert step()["channel"] == "none"


@pytest.mark.parametrize(("ending", "hz"), [("cf32", -3000), ("rf32", 500), ("rf32", 3800)])
def test_a_trajectory_gives_its_shift_delay_and_gain(ending, hz):
    Path("tables").mkdir()
    Path("tables/pass.csv").write_text("time_s,shift_hz,delay_ms,gain_db\n0,20,1,0\n2,-20,5,-6\n")
    kind = np.real if ending == "rf32" else np.asarray
    kind(phasor(hz * TIMES)).tofile(f"in.{ending}")
    gr_fading(f"{RAW.replace('cf32', ending)} --trajectory tables/pass.csv")
    delayed = TIMES - (1e-3 + 2e-3 * TIMES)
    exact = 10 ** (-3 * TIMES / 20) * phasor(hz * delayed + 20 * TIMES - 10 * TIMES**2)
    assert np.abs(read("out.sigmf-meta") - kind(exact))[MIDDLE].max() < 2e-3  # -60 and -70 dB
    assert (step()["channel"], step()["trajectory"]) == ("moving_channel", "pass.csv")


@pytest.mark.parametrize(
    "fading_flags",
    ["--profile EPA", "--profile EPA --method echoes", "--k-factor 2"],
)
def test_a_moving_delay_moves_faded_audio_only_as_it_stretches_it(fading_flags):
    Path("pass.csv").write_text("time_s,delay_ms\n0,1\n2,5\n")
    wavfile.write("in.wav", RATE, phasor(500 * TIMES).real)
    gr_fading(f"apply in.wav out.wav --trajectory pass.csv --doppler-hz 0 --seed 1 {fading_flags}")
    lines = np.abs(np.fft.rfft(read("out.wav")[4000:][:RATE]))
    assert lines[499] ** 2 > 0.999 * np.sum(lines**2)  # 500 Hz (1 - 0.002)


def test_a_standard_trajectory_goes_by_name():
    np.ones(100, np.complex64).tofile("in.cf32")
    gr_fading(f"{RAW} --trajectory hst_tunnel")
    turns = np.diff(np.unwrap(np.angle(read("out.sigmf-meta")[30:70]))) / (2 * np.pi)
    assert turns * RATE == pytest.approx(1150, abs=1)


def test_a_trajectory_that_ends_early_is_told_and_is_never_overwritten():
    Path("pass.csv").write_text("time_s,shift_hz\n0,1\n0.5,2\n")
    phasor(TIMES).tofile("in.cf32")
    [text] = warning_lines(f"{RAW} --trajectory pass.csv")
    assert "ends after 0.5 s of the recording's 2 s" in text
    line = f"apply in.cf32 pass.csv --samp-rate {RATE} --trajectory pass.csv"
    assert "also an input" in gr_fading(line, 1)


@pytest.mark.parametrize(
    ("name", "delay_s", "spread_hz"),
    [
        ("mpg", 0.5e-3, 0.1),
        ("mpm", 1e-3, 0.5),
        ("MPP", 2e-3, 1),
        ("mpd", 4e-3, 2),
        ("mpf", 4e-3, 4),
        ("CCIR poor", 2e-3, 1),
        ("mpd-1.4", 4e-3, 1.4),
    ],
)
def test_hf_short_names(name, delay_s, spread_hz):
    paths = fading.Profile([0, delay_s], [0, 0], spectra="gaussian", doppler_hz=spread_hz)
    assert pickle.loads(pickle.dumps(fading.profile(name))) == paths
    wavfile.write("in.wav", RATE, AUDIO[:2000])
    fading.apply("in.wav", "named.wav", profile=name, seed=1)
    fading.apply("in.wav", "own.wav", profile=paths, seed=1)
    assert np.array_equal(read("named.wav"), read("own.wav"))


def burst(on=12640, whole=15000):
    """As FT8 fills its period: a power of 0.04 while it is on, over a floor 40 dB lower."""
    samples = noise(whole, power=4e-6)
    samples[1003 : 1003 + on] = 0.2 * phasor(0.11 * np.arange(on))
    return samples


@pytest.mark.parametrize(("on", "whole"), [(12640, 15000), (100, 200000)])
def test_the_power_of_bursts_leaves_the_silence_out(on, whole):
    burst(on, whole).tofile("in.cf32")
    assert warning_lines(f"{RAW} --snr-db 0 --power-of bursts") == []
    assert step()["signal_power"] == pytest.approx(0.04, rel=1e-4)
    # Under 3e4 normal values: 4 % is 5 deviations, and the silence would take off 16 % or more.
    added = read("out.sigmf-meta") - burst(on, whole)
    assert np.mean(np.abs(added) ** 2) == pytest.approx(0.04, rel=0.04)


def test_bursts_of_audio_on_a_pipe_and_in_an_interferer():
    with piped(burst().real.tobytes()) as name:
        options = {"samp_rate": RATE, "power_of": "bursts"}
        done = fading.apply(name, "out.wav", in_format="f32", snr_db=0, **options)
    assert done["signal_power"] == pytest.approx(0.02, rel=1e-3)
    np.ones(15000, np.complex64).tofile("in.cf32")
    burst().tofile("other.cf32")
    fading.apply("in.cf32", "out.cf32", interferer="other.cf32", cir_db=20, **options)
    assert np.abs(read("out.cf32")[2000:12000] - 1) == pytest.approx(0.1, rel=1e-3)


def test_by_default_the_silence_counts_and_is_told():
    burst().tofile("in.cf32")
    [text] = warning_lines(f"{RAW} --snr-db 0")
    assert f"{10 * math.log10(15000 / 12640):.2f} dB" in text and "--power-of bursts" in text
    assert step()["signal_power"] == pytest.approx(0.04 * 12640 / 15000, rel=1e-4)
    assert warning_lines(f"{RAW} --snr-db 0 --power-of whole") == []
    assert "--power-of has no effect" in warning_lines(f"{RAW} --shift-hz 1 --power-of whole")[0]
    fading.kernel.flat_channel(RATE, 20, seed=1).process(np.ones(100000)).tofile("in.cf32")
    assert warning_lines(f"{RAW} --snr-db 0") == []  # fades are not silence


@pytest.mark.parametrize(("right", "told"), [(1, True), (0, True), (-0.5, True), (None, False)])
def test_two_channels_of_audio_are_told(right, told):
    other = np.roll(AUDIO, 2) if right is None else (right * AUDIO).astype(np.int16)
    wavfile.write("in.wav", RATE, np.column_stack([AUDIO, other + 300]))
    line = "apply in.wav out.wav --shift-hz 5"
    assert ["--stereo" in text for text in warning_lines(line)] == [True] * told
    assert warning_lines(f"{line} --stereo iq") == []


@pytest.mark.parametrize(("stereo", "share"), [("left", 1), ("right", 0), ("mean", 0.5)])
def test_stereo_picks_the_audio(stereo, share):
    wavfile.write("in.wav", RATE, np.column_stack([AUDIO, 0 * AUDIO]))
    assert warning_lines(f"apply in.wav out.wav --shift-hz 5 --stereo {stereo}") == []
    expected = share * 8000 * phasor(1005 * TIMES).real
    assert np.abs(wavfile.read("out.wav")[1] - expected)[MIDDLE].max() < 8
    assert "no effect" in warning_lines("apply out.wav x.wav --shift-hz 5 --stereo left")[0]


def test_clipping_is_counted_against_the_full_scale():
    np.full((20000, 2), [1500, 0], "<i2").tofile("in.ci16")
    line = f"apply in.ci16 {{}} --samp-rate {RATE} --doppler-hz 100 --seed 1"
    assert warning_lines(line.format("wide.ci16")) == []
    wide = np.fromfile("wide.ci16", "<i2").reshape(-1, 2)
    line += " --full-scale 2048"
    [text] = warning_lines(line.format("out.ci16"))
    assert f"{np.any((wide > 2047) | (wide < -2048), axis=1).sum():,} samples" in text
    assert np.array_equal(np.fromfile("out.ci16", "<i2"), wide.clip(-2048, 2047).ravel())
    assert warning_lines(f"{line.format('out.ci16')} {re.search('--gain-db -.', text)[0]}") == []
    gr_fading(line.format("out.cf32"))
    assert np.allclose(read("out.cf32"), sdr.scaled(wide, 2048), atol=1 / 2048)


@pytest.mark.parametrize(
    ("files", "named"),
    [("in.ci16 out.cf32", "the value 3000, beyond"), ("in.ci8 out.cf32", "has no effect")],
)
def test_a_full_scale_that_does_not_fit_is_told(files, named):
    np.full(64, 3000, "<i2").tofile(files.split()[0])
    [text] = warning_lines(f"apply {files} --samp-rate {RATE} --shift-hz 0 --full-scale 2048")
    assert named in text


def test_the_saved_recording_of_version_1_1_opens_and_its_history_grows():
    saved = written_metadata(SAVED / "faded-1.1.sigmf-meta")
    Path("pass.csv").write_text("time_s,shift_hz\n0,1\n1,2\n")
    gr_fading(
        f"apply {SAVED}/faded-1.1.sigmf-meta out.sigmf-meta --delays-s 0,1e-4 --powers-db 0,-3 "
        "--doppler-hz 5 --shift-hz -10 --trajectory pass.csv --snr-db 20 --signal-power 0.01 "
        "--seed 1 --stereo iq --full-scale 2048"
    )
    written = written_metadata()
    assert written["global"]["fading:history"] == 2 * saved["global"]["fading:history"]
    assert written["global"]["core:extensions"] == saved["global"]["core:extensions"]
    assert written["captures"] == saved["captures"]


@pytest.mark.parametrize(("cli", "function"), [(apply, fading.apply), (analyze, fading.analyze)])
def test_every_flag_is_a_keyword(cli, function):
    names = {each.name for each in cli.command.params} - {"source", "target", "want_json"}
    with pytest.raises(FileNotFoundError):
        files = ["missing.wav", "out.wav"][: 1 + (cli is apply)]
        given = {"gain_db": 0, "interferer": (), "snr_db": 1} if cli is apply else {}
        function(*files, **dict.fromkeys(names) | given)


def test_apply_from_python_is_the_command():
    noise(3000).tofile("in.cf32")
    noise(50, seed=1).tofile("other.cf32")
    gr_fading(
        f"{RAW} --delays-s 0,1e-3 --doppler-hz 3 --snr-db 9 --interferer other.cf32 --cir-db 6"
    )
    done = fading.apply(
        Path("in.cf32"),
        Path("own.sigmf-meta"),
        samp_rate=RATE,
        seed=np.int64(7),
        delays_s=np.array([0, 1e-3]),
        doppler_hz=np.float32(3),
        snr_db=np.int64(9),
        interferer=[Path("other.cf32")],
        cir_db=6,
    )
    assert written_metadata("own.sigmf-meta") == written_metadata()  # with the samples' hash
    assert done == {
        "seed": 7,
        "length": 3000,
        "samp_rate": RATE,
        "format": "cf32_le",
        "signal_power": pytest.approx(np.mean(np.abs(noise(3000)) ** 2)),
        "clipped": 0,
    }


def test_apply_from_python_takes_a_trajectory_and_warns_at_the_callers_line():
    phasor(0 * TIMES).tofile("in.cf32")
    options = {"samp_rate": RATE, "trajectory": fading.Trajectory([0, 1], shifts_hz=25)}
    [text] = warnings_of(lambda: fading.apply("in.cf32", "out.sigmf-meta", **options))
    assert "last row holds" in text and step()["trajectory"].startswith("<Trajectory")
    assert np.abs(read("out.sigmf-meta") - phasor(25 * TIMES))[MIDDLE].max() < 1e-3


@pytest.mark.parametrize(
    ("options", "error", "named"),
    [
        ({"doppler": 1}, TypeError, "Did you mean 'doppler_hz'"),
        ({"snr": 1}, TypeError, "Did you mean 'snr_db'"),
        ({}, ValueError, "another flag that acts"),
        ({"snr_db": math.nan}, ValueError, "--snr-db is nan"),
        ({"snr_db": "5"}, ValueError, "--snr-db is '5'"),
        ({"snr_db": 5, "seed": -1}, ValueError, "--seed is -1"),
        ({"snr_db": 5, "power_of": "on"}, ValueError, "whole or bursts"),
        ({"snr_db": 5, "stereo": "both"}, ValueError, "iq, left, right, mean"),
        ({"snr_db": 5, "full_scale": 0}, ValueError, "--full-scale is 0"),
    ],
)
def test_apply_from_python_refuses_before_it_writes(options, error, named):
    wavfile.write("in.wav", RATE, AUDIO)
    with pytest.raises(error, match=named):
        fading.apply("in.wav", "out.wav", **options)
    assert not Path("out.wav").exists()


def test_analyze_from_python_is_the_command_and_takes_arrays():
    gains = fading.kernel.shadowed_rician_source(1000, 50, k_factor=3, seed=1).generate(40000)
    np.save("gain.npy", gains)
    printed = json.loads(gr_fading("analyze gain.npy --samp-rate 1000 --json"))
    found = fading.analyze(gains, samp_rate=1000)
    for result in (found, fading.analyze(Path("gain.npy"), samp_rate=1000)):
        assert (result["estimates"], result["source"]) == (printed["estimates"], printed["source"])
    assert found["estimates"]["k_factor"]["value"] == pytest.approx(3, abs=0.35)  # 5 x 0.07
    assert fading.kernel.shadowed_rician_source(**found["source"]).generate(5).shape == (5,)
    with pytest.raises(ValueError, match="sample 2 is"):
        fading.analyze([1, 2, math.nan], samp_rate=1000)


def test_analyze_takes_full_scale_and_stereo():
    gains = fading.kernel.shadowed_rician_source(RATE, 50, k_factor=3, seed=1).generate(80000)
    audio = np.rint(500 * (gains * phasor(np.arange(80000) / 8)).real).astype(np.int16)
    wavfile.write("in.wav", RATE, np.column_stack([audio, audio]))
    found = fading.analyze("in.wav", stereo="left", full_scale=2048)["estimates"]
    assert found["carrier_offset_hz"]["value"] == pytest.approx(1000, abs=10)
    # 500 Doppler cycles: the stated error is 0.11 dB. Without full_scale it is 24 dB lower.
    assert found["power_db"]["value"] == pytest.approx(20 * math.log10(500 / 2048), abs=0.6)
