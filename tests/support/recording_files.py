# SPDX-License-Identifier: GPL-3.0-or-later
"""Recordings made by hand, and the command that reads them."""

import json
import os
import struct
import sys
import threading
import warnings
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
from click.testing import CliRunner
from gnuradio.fading._cli import main
from gnuradio.fading._recordings.reading import open_recording

COMMAND = [sys.executable, "-c", "from gnuradio.fading._cli import main; main()"]


def gr_fading(line, status=0):
    """Runs the command in this process, and returns all that it printed."""
    result = CliRunner().invoke(main, line.split(), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def noise(count, seed=0, power=0.01):
    values = np.random.default_rng(seed).normal(0, np.sqrt(power / 2), 2 * count)
    return values.astype(np.float32).view(np.complex64)


def read(path, form=None):
    with open_recording(str(path), form) as recording:
        return np.concatenate(list(recording.blocks()))


def metadata(datatype="ci16_le", captures=(), annotations=(), **core):
    info = {"datatype": datatype, "sample_rate": 48000, "version": "1.0.0", **core}
    return {
        "global": {f"core:{name}": value for name, value in info.items()},
        "captures": list(captures) or [{"core:sample_start": 0}],
        "annotations": list(annotations),
    }


def write_sigmf(folder, data, document, name="in"):
    text = document if isinstance(document, bytes) else json.dumps(document).encode()
    (folder / f"{name}.sigmf-data").write_bytes(data)
    (folder / f"{name}.sigmf-meta").write_bytes(text)
    return folder / f"{name}.sigmf-meta"


def chunk(label, body, size=None):
    stated = len(body) if size is None else size
    return label + struct.pack("<I", stated) + body + bytes(len(body) % 2)


def fmt_chunk(tag=1, channels=2, bits=16, extension=b""):
    frame = channels * bits // 8
    fields = struct.pack("<HHIIHH", tag, channels, 48000, 48000 * frame, frame, bits)
    return chunk(b"fmt ", fields + extension)


def riff(*chunks, label=b"RIFF", size=None):
    return chunk(label, b"WAVE" + b"".join(chunks), size)


@contextmanager
def piped(data):
    """The name of a pipe that gives these bytes."""
    reading, writing = os.pipe()

    def feed():
        with suppress(BrokenPipeError), open(writing, "wb") as end:
            end.write(data)

    feeder = threading.Thread(target=feed)
    feeder.start()
    try:
        yield f"/dev/fd/{reading}"
    finally:
        os.close(reading)
        feeder.join()


def read_and_told(path, form=None):
    """The samples, and the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        samples = read(path, form)
    return samples, [str(each.message) for each in caught]


def written_metadata(path="out.sigmf-meta"):
    return json.loads(Path(path).read_text())
