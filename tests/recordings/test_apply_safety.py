# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading apply on pipes, and when things go wrong."""

import os
import resource
import shutil
import subprocess
import tracemalloc
from pathlib import Path
from subprocess import PIPE

import numpy as np
import pytest
from recording_files import COMMAND, gr_fading, metadata, noise, read, write_sigmf
from scipy.io import wavfile

FLAT = "--samp-rate 1e6 --doppler-hz 70 --seed 7"


def started(line, **options):
    return subprocess.Popen(COMMAND + line.split(), stdin=PIPE, stdout=PIPE, stderr=PIPE, **options)


def contents():
    return {path.name: path.read_bytes() for path in Path().iterdir()}


def test_a_pipe_gives_what_a_file_gives():
    noise(100000).tofile("in.cf32")
    options = f"{FLAT} --profile ETU --snr-db 10"
    gr_fading(f"apply in.cf32 out.cf32 {options}")
    piped, _ = started(f"apply - - {options}").communicate(noise(100000).tobytes())
    assert np.allclose(np.frombuffer(piped, np.complex64), read("out.cf32"), atol=1e-5)


def test_a_live_pipe_answers_at_once_and_a_cut_sample_is_an_error():
    with started(f"apply - - {FLAT} --in-format ci16 --snr-db 10 --signal-power 0.1") as process:
        for _ in range(3):
            process.stdin.write(bytes(401))
            process.stdin.flush()
            assert len(process.stdout.read(400)) == 400
        _, errors = process.communicate()
    assert process.returncode == 1
    assert b"standard input is truncated" in errors


def test_a_pipe_whose_power_changes_gets_a_warning_and_a_whole_wav_header():
    samples = np.concatenate([noise(1 << 18), 3 * noise(1 << 18)])
    _, errors = started(f"apply - out.wav {FLAT} --snr-db 10").communicate(samples.tobytes())
    assert b"+7.0 dB" in errors
    assert wavfile.read("out.wav")[1].shape == (1 << 19, 2)


def test_a_reader_that_leaves_ends_it_quietly():
    noise(200000).tofile("in.cf32")
    with started(f"apply in.cf32 - {FLAT}") as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_being_terminated_leaves_nothing_behind():
    with started(f"apply - out.sigmf-meta {FLAT}") as process:
        process.stdin.write(noise(200000).tobytes())  # more than a pipe holds, so it has begun
        process.terminate()
        assert process.wait() == 143
    assert contents() == {}


@pytest.mark.parametrize("target", ["out.cf32", "out.sigmf-meta"])
def test_a_write_that_fails_midway_spares_the_old_output(target):
    noise(200000).tofile("in.cf32")
    gr_fading(f"apply in.cf32 {target} {FLAT} --gain-db 3")
    before = contents()
    process = started(
        f"apply in.cf32 {target} {FLAT}",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10**6, 10**6)),
    )
    assert process.communicate()[1].decode().endswith(": File too large\n")
    assert contents() == before


def test_a_full_disk_is_named_and_is_seen_beforehand_if_possible(monkeypatch):
    noise(1000).tofile("in.cf32")
    assert "No space left" in gr_fading(f"apply in.cf32 /dev/full {FLAT}", 1)
    nearly_full = shutil.disk_usage(".")._replace(free=7999)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: nearly_full)
    assert "needs 8,000 bytes" in gr_fading(f"apply in.cf32 out.cf32 {FLAT}", 1)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("in.cf32 old.cf32 --doppler-hz 1", "give --samp-rate"),
        (f"in.sigmf-meta old.cf32 {FLAT}", "states a sample rate of 48000"),
        (f"missing.cf32 old.cf32 {FLAT}", "missing.cf32: No such file"),
        (f"late-nan.cf32 old.cf32 {FLAT}", "sample 70000"),
        (f"in.cf32 in.cf32 {FLAT}", "also an input"),
        (f"in.cf32 link.cf32 {FLAT}", "also an input"),
        ("in.sigmf-data in.sigmf-meta --doppler-hz 1", "also an input"),
        (f"in.cf32 old.cf32 {FLAT} --interferer old.cf32 --cir-db 3", "also an input"),
        (f"in.cf32 old.cf32 {FLAT} --interferer in.sigmf-meta --cir-db 3", "48000"),
        (f"old.cf32 new.cf32 {FLAT} --snr-db 3", "only zeros"),
        (f"in.cf32 no/new.cf32 {FLAT}", "does not exist"),
        (f"in.cf32 new.rf32 {FLAT}", "holds I and Q"),
        ("in.cf32 new.wav --doppler-hz 1 --samp-rate 1000.5", "whole number"),
        (f"in.cf32 old.cf32 {FLAT} --profile nowhere", "nowhere"),
        (f"in.cf32 old.cf32 {FLAT} --k-factor -2", "k_factor"),
        (f"in.cf32 old.cf32 {FLAT} --snr-db 3 --snr-bandwidth-hz 2e6", "snr_bandwidth_hz"),
        ("in.cf32 old.cf32 --doppler-hz 1 --samp-rate nan", "samp_rate is nan"),
    ],
)
def test_a_refusal_is_one_line_and_changes_no_file(tmp_path, line, message):
    noise(100).tofile("in.cf32")
    os.link("in.cf32", "link.cf32")
    write_sigmf(tmp_path, bytes(400), metadata())
    np.append(noise(70000), np.complex64(np.nan)).tofile("late-nan.cf32")
    Path("old.cf32").write_bytes(bytes(80))
    before = contents()
    printed = gr_fading(f"apply {line}", 1)
    assert message in printed
    assert printed.count("\n") == 1
    assert contents() == before


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "give --doppler-hz"),
        (f"{FLAT} --snr-db nan", "--snr-db"),
        (f"{FLAT} --cir-db 0", "needs --interferer"),
        (f"{FLAT} --interferer a.cf32", "needs --cir-db"),
        (f"{FLAT} --profile ETU --k-factor 0", "for flat fading"),
        ("--doppler-hz 1 --seed -1", "--seed"),
    ],
)
def test_options_that_would_do_nothing_or_nonsense_are_refused(options, message):
    assert message in gr_fading(f"apply in.cf32 out.cf32 {options}", 2)


def test_memory_does_not_grow_with_the_recording():
    def peak_bytes(count):
        np.ones(2 * count, np.int8).tofile("in.ci8")
        tracemalloc.start()
        gr_fading(f"apply in.ci8 out.sigmf {FLAT} --snr-db 9 --interferer in.ci8 --cir-db 9")
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    short = peak_bytes(1 << 18)
    assert peak_bytes(1 << 22) < short + 1e6  # its bytes alone are 8e6
