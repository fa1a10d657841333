# SPDX-License-Identifier: GPL-3.0-or-later
"""What gr_fading apply does to the samples and to the metadata."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from gnuradio import fading
from recording_files import gr_fading, metadata, noise, read, write_sigmf
from scipy import signal
from scipy.io import wavfile

SAVED = Path(__file__).parents[1] / "saved"
RAW = "apply in.cf32 out.cf32 --samp-rate 1e6 --seed 7"
UNFADED = "--doppler-hz 0 --k-factor inf"


def power(samples):
    return np.mean(np.abs(samples) ** 2)


def tone(hz, count, samp_rate=1e6):
    return np.exp(2j * np.pi * hz / samp_rate * np.arange(count)).astype(np.complex64)


def history(path):
    return json.loads(Path(path).read_text())["global"]["fading:history"]


def test_without_a_profile_it_is_the_flat_channel():
    noise(150000).tofile("in.cf32")
    gr_fading(f"{RAW} --doppler-hz 70 --k-factor 3 --shadow-sigma-db 4 --los-doppler-hz 20")
    channel = fading.kernel.flat_channel(
        1e6, 70, k_factor=3, shadow_sigma_db=4, los_doppler_hz=20, seed=7
    )
    assert np.allclose(read("out.cf32"), channel.process(noise(150000)), atol=1e-5)


@pytest.mark.parametrize(("name", "three"), [("abdi", [0.1, 2, 0.8]), ("loo_db", [-3, 2, -12])])
def test_a_satellite_model_goes_in_as_it_is_printed(name, three):
    noise(1000).tofile("in.cf32")
    line = f"{RAW.replace('out.cf32', 'out.sigmf-meta')} --doppler-hz 70 --{name.replace('_', '-')}"
    gr_fading(f"{line} {','.join(map(str, three))}")
    channel = fading.kernel.flat_channel(1e6, 70, seed=7, **{name: three})
    assert np.allclose(read("out.sigmf-meta"), channel.process(noise(1000)), atol=1e-5)
    assert history("out.sigmf-meta")[0][name] == three


@pytest.mark.parametrize("count", [1, 7, 1000, 140000])
def test_with_a_profile_it_is_the_wssus_channel_less_its_latency(count):
    noise(count).tofile("in.cf32")
    gr_fading(f"{RAW} --profile etu --doppler-hz 70")
    channel = fading.kernel.wssus_channel(1e6, "ETU", 70, seed=7)
    assert channel.latency() > 0
    late = channel.process(np.pad(noise(count), (0, channel.latency())))
    assert len(read("out.cf32")) == count
    assert np.allclose(read("out.cf32"), late[channel.latency() :], atol=1e-5)


def test_a_wide_passband_keeps_a_tone_at_the_bands_edge_right_and_aligned():
    hz, count = 0.478e6, 3000
    tone(hz, count).tofile("in.cf32")
    line = RAW.replace("out.cf32", "out.sigmf-meta")
    gr_fading(f"{line} --profile ETU --doppler-hz 0 --passband 0.98")
    channel = fading.kernel.wssus_channel(1e6, "ETU", 0, seed=7, passband=0.98)
    gains = channel.process_with_gains(np.ones(count))[1][-1]
    response = gains @ np.exp(-2j * np.pi * hz * np.array(fading.profile("ETU").delays_s))
    error = read("out.sigmf-meta") - response * tone(hz, count)
    assert np.abs(error[300:-300]).max() < 1e-3 * np.abs(gains).sum()  # -60 dB of each path
    assert history("out.sigmf-meta")[0]["passband"] == 0.98


def test_a_passband_needs_a_profile():
    assert "--passband needs --profile" in gr_fading(f"{RAW} --doppler-hz 5 --passband 0.9", 2)


def test_an_impulse_stays_on_its_annotation_and_the_metadata_is_kept(tmp_path):
    impulse = np.zeros(300, np.complex64)
    impulse[100] = 1
    notes = [{"core:sample_start": 100, "core:sample_count": 1, "core:label": "ping", "x:y": [1]}]
    captures = [{"core:sample_start": 0, "core:frequency": 9e8}]
    write_sigmf(tmp_path, impulse.tobytes(), metadata("cf32_le", captures, notes, author="Zoë"))
    gr_fading(
        "apply in.sigmf-meta out.sigmf-meta --profile TDL-C --rms-delay-s 3e-8 --doppler-hz 5"
    )
    assert np.argmax(np.abs(read("out.sigmf-meta"))) == 100
    written = json.loads(Path("out.sigmf-meta").read_text())
    assert (written["annotations"], written["captures"]) == (notes, captures)
    assert written["global"]["core:author"] == "Zoë"


def test_a_fresh_seed_is_printed_and_recorded_and_repeats_the_run():
    noise(1000).tofile("in.cf32")
    line = "apply in.cf32 {}.sigmf-meta --samp-rate 1e6 --profile EVA --doppler-hz 70 --snr-db 9"
    printed = gr_fading(line.format("a"))
    gr_fading(line.format("b"))
    [step] = history("a.sigmf-meta")
    assert f"seed {step['seed']}" in printed
    assert (step["profile"], step["doppler_hz"], step["snr_db"]) == ("EVA", 70, 9)
    gr_fading(f"{line.format('c')} --seed {step['seed']}")
    assert np.array_equal(read("a"), read("c"))
    assert not np.allclose(read("a"), read("b"))


def test_the_saved_recording_of_version_1_opens_and_its_history_grows():
    saved = SAVED / "faded-1.sigmf-meta"
    assert len(read(saved)) == 64
    Path("in.sigmf-meta").write_bytes(saved.read_bytes())
    Path("in.sigmf-data").write_bytes(saved.with_suffix(".sigmf-data").read_bytes())
    Path("other.cf32").write_bytes(noise(10).tobytes())
    gr_fading(
        "apply in out.sigmf-meta --profile ETU --doppler-hz 70 --snr-db 20 --seed 1 "
        "--interferer other.cf32 --cir-db 15 --signal-power 0.01"
    )
    assert history("out.sigmf-meta") == 2 * history(saved)


# A power from 2e5 normal values has a relative deviation of 0.32 %: 1.5 % fails once in 4e5.
# Noise set by amplitude, by full scale or over the wrong band is off by 2 times or more.
@pytest.mark.parametrize(
    ("options", "expected"),
    [("", 4e-3), ("--snr-bandwidth-hz 2.5e5", 16e-3), ("--signal-power 1", 0.1)],
)
def test_noise_is_set_by_the_inputs_power(options, expected):
    (0.2 * tone(1e3, 200000)).tofile("in.cf32")
    gr_fading(f"{RAW} --doppler-hz 70")
    clean = read("out.cf32")
    gr_fading(f"{RAW} --doppler-hz 70 --snr-db 10 {options}")
    assert power(read("out.cf32") - clean) == pytest.approx(expected, rel=0.015)


def test_noise_in_audio_is_stated_in_its_bandwidth():
    wavfile.write("in.wav", 12000, 0.2 * tone(1500, 200000, 12000).real)
    gr_fading("apply in.wav clean.wav --doppler-hz 1 --seed 1")
    gr_fading("apply in.wav out.wav --doppler-hz 1 --seed 1 --snr-db 10 --snr-bandwidth-hz 3000")
    assert power(read("out.wav") - read("clean.wav")) == pytest.approx(0.002 * 2, rel=0.015)


def test_interferers_share_the_cir_and_short_ones_repeat():
    (0.1 * tone(0, 200000)).tofile("in.cf32")
    (5 * tone(1e5, 10)).tofile("short.cf32")
    (0.01 * tone(-2e5, 70000)).tofile("long.cf32")
    gr_fading(f"{RAW} {UNFADED} --interferer short.cf32 --interferer long.cf32 --cir-db 10")
    lines = [abs(np.mean(read("out.cf32") * tone(-hz, 200000))) ** 2 for hz in (0, 1e5, -2e5)]
    assert lines == pytest.approx([0.01, 0.0005, 0.0005], rel=1e-3)


def test_an_interferer_fades_independently():
    tone(0, 200000).tofile("in.cf32")
    gr_fading(f"{RAW} --doppler-hz 5e4")
    wanted = read("out.cf32")
    gr_fading(f"{RAW} --doppler-hz 5e4 --interferer in.cf32 --cir-db 0")
    other = read("out.cf32") - wanted
    # In 1e4 cycles these means deviate by 0.012: 0.06 is 5 deviations. A shared seed gives 1.
    assert abs(np.mean(other * wanted.conj())) < 0.06
    assert power(other) == pytest.approx(1, abs=0.06)
    assert abs(other.mean()) < 0.06  # 1 if it were not faded


def test_audio_is_shifted_to_one_side_at_the_same_level():
    wavfile.write("in.wav", 8000, (16384 * tone(1000, 8000, 8000).real).astype(np.int16))
    gr_fading("apply in.wav out.wav --doppler-hz 20 --k-factor inf --los-doppler-hz 10")
    rate, audio = wavfile.read("out.wav")
    assert (rate, audio.dtype, audio.shape) == (8000, np.int16, (8000,))
    lines = np.abs(np.fft.rfft(audio * signal.get_window("hann", 8000))) / 2000
    assert lines[1010] == pytest.approx(16384, rel=1e-3)
    assert lines[990] < 16384 * 1e-3


def test_audio_keeps_its_top_octave_through_multipath():
    wavfile.write("in.wav", 8000, tone(3800, 4000, 8000).real)
    wavfile.write("low.wav", 8000, tone(500, 4000, 8000).real)
    for name in ("in", "low"):
        gr_fading(f"apply {name}.wav {name}.rf32 --profile EPA --doppler-hz 0 --seed 3")
    # EPA's 0.4 us are flat over an audio band.
    high, low = (power(read(f"{name}.rf32")[1000:3000]) for name in ("in", "low"))
    assert high == pytest.approx(low, rel=0.03)


def test_clipping_is_counted_and_the_advice_cures_it():
    (0.9 * tone(0, 20000)).tofile("in.cf32")
    gr_fading(f"{RAW} --doppler-hz 1e4")
    steps = np.rint(read("out.cf32").view(np.float32) * 32768).reshape(-1, 2)
    expected = np.any((steps > 32767) | (steps < -32768), axis=1).sum()
    line = f"{RAW} --doppler-hz 1e4 --out-format ci16"
    printed = gr_fading(line)
    assert f"Warning: {expected:,} samples" in printed
    assert "clipped" not in gr_fading(f"{line} {re.search(r'--gain-db -[0-9]+', printed)[0]}")


def test_progress_is_shown_on_request_and_not_in_a_log():
    noise(1000).tofile("in.cf32")
    assert "fading:" in gr_fading(f"{RAW} {UNFADED} --progress")
    assert "fading:" not in gr_fading(f"{RAW} {UNFADED}")
