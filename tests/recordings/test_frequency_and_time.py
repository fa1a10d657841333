# SPDX-License-Identifier: GPL-3.0-or-later
"""The centre frequency and start time in a header or a name reach SigMF and WAV."""

import struct
from pathlib import Path

import pytest
import sdr_files as sdr
import sigmf
from recording_files import chunk, fmt_chunk, gr_fading, metadata, riff, write_sigmf
from recording_files import written_metadata as written
from warned import warning_lines

DATA = sdr.steps(24000).tobytes()
SAMPLES = chunk(b"data", DATA)
WAV = riff(fmt_chunk(), SAMPLES)
HZ = {"core:frequency": 7.1e6}
UTC = HZ | {"core:datetime": "2024-01-02T03:04:05Z"}
FINE = HZ | {"core:datetime": "2024-01-02T03:04:05.250000Z"}
LOCAL = HZ | {"fading:local_datetime": "2024-01-02T03:04:05"}
FILES = {
    "before.wav": (riff(fmt_chunk(), sdr.auxi(7_100_000), SAMPLES), FINE),
    "behind.wav": (riff(fmt_chunk(), SAMPLES, sdr.auxi(7_100_000)), FINE),
    "utf-8.wav": (riff(fmt_chunk(), sdr.auxi_xml(7_100_000, "utf-8"), SAMPLES), UTC),
    "utf-16.wav": (riff(fmt_chunk(), sdr.auxi_xml(7_100_000, "utf-16"), SAMPLES), UTC),
    "new.sdriq": (sdr.sdriq_header() + DATA, FINE),
    "old.sdriq": (sdr.sdriq_header(stamp=1704164645) + DATA, UTC),
    "SDRSharp_20240102_030405Z_7100000Hz_IQ.wav": (WAV, UTC),
    "03-04-05_7100000Hz.wav": (WAV, HZ),
    "HDSDR_20240102_030405Z_7100kHz_RF.wav": (WAV, UTC),
    "SDRconnect_IQ_20240102_030405_7100000HZ.wav": (WAV, LOCAL),
    "baseband_7100000Hz_03-04-05_02-01-2024.wav": (WAV, LOCAL),
    "20240102T030405Z_7100000_home_iq.wav": (sdr.kiwi(sdr.steps(600)), UTC),
    "gqrx_20240102_030405_7100000_48000_fc.raw": (bytes(800), UTC),
    # The header is exact where the name is rounded.
    "SDRuno_20240102_030405Z_7099kHz.wav": (riff(fmt_chunk(), sdr.auxi(7_100_000), SAMPLES), FINE),
    # SDRangel, two hours east of Greenwich
    "rec_2024-01-02T03_04_05_249.wav": (riff(fmt_chunk(), sdr.auxi(7_100_000, 5), SAMPLES), FINE),
    "lte_20MHz_1000Hz.wav": (WAV, {}),
    "SDRSharp_20241399_030405Z_7100kHz_IQ.wav": (WAV, HZ),
}


@pytest.mark.parametrize("name", FILES)
def test_they_are_kept_in_sigmf_and_through_wav(name):
    data, expected = FILES[name]
    Path(name).write_bytes(data)
    for source, target in ((name, "out.sigmf-meta"), (name, "x.wav"), ("x.wav", "x.sigmf-meta")):
        assert warning_lines(f"apply {source} {target} --shift-hz 0") == []
    for result in ("out.sigmf-meta", "x.sigmf-meta"):
        assert written(result)["captures"] == [{"core:sample_start": 0} | expected]
    assert written()["global"]["core:sample_rate"] == 48000
    sigmf.sigmffile.fromfile("out.sigmf-meta").validate()


def test_the_auxi_chunk_is_written_as_sdr_programs_read_it(tmp_path):
    write_sigmf(tmp_path, DATA, metadata(captures=[{"core:sample_start": 0} | FINE]))
    gr_fading("apply in out.wav --shift-hz 0")
    fields = struct.unpack_from("<4sI8H8HI", Path("out.wav").read_bytes(), 36)
    minute = (2024, 1, 2, 2, 3, 4)
    assert fields == (b"auxi", 164, *minute, 5, 250, *minute, 5, 750, 7_100_000)


def test_a_frequency_that_wav_cannot_hold_is_told(tmp_path):
    captures = [{"core:sample_start": 0, "core:frequency": 5.8e9}]
    write_sigmf(tmp_path, DATA, metadata(captures=captures))
    [text] = warning_lines("apply in out.wav --shift-hz 0")
    assert "5,800,000,000 Hz" in text and Path("out.wav").read_bytes() == WAV


def test_samp_rate_overrules_a_name_with_a_warning():
    name = "gqrx_20240102_030405_7100000_48000_fc.raw"
    Path(name).write_bytes(bytes(800))
    [text] = warning_lines(f"apply {name} out.sigmf-meta --shift-hz 0 --samp-rate 96000")
    assert "name says 48000" in text and written()["global"]["core:sample_rate"] == 96000
