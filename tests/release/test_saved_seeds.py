# SPDX-License-Identifier: GPL-3.0-or-later
"""A seed keeps its draw. The saved outputs pin it; other tests judge whether it is right.

A case gives a kernel's arguments, and may give "steps": calls made at even intervals of the run.
An argument {"make": "Profile.uniform", ...} is that call's result. With "frames", the run is
cut into so many, and goes through process_frames.
"""

import json
from operator import attrgetter
from pathlib import Path

import numpy as np
import pytest
from flowgraphs import error_db
from gnuradio import fading

CASES = [
    pytest.param(case, id=f"{path.stem}-{case.get('name', case['kernel'])}")
    for path in sorted((Path(__file__).parents[1] / "saved").glob("seeds-*.json"))
    for case in json.loads(path.read_text())["cases"]
]


def built(value):
    if isinstance(value, list):
        return [built(item) for item in value]
    if not isinstance(value, dict):
        return value
    arguments = {name: built(item) for name, item in value.items() if name != "make"}
    if "make" not in value:
        return arguments
    make = complex if value["make"] == "complex" else attrgetter(value["make"])(fading)
    return make(**arguments)


def run(kernel, case, tone):
    if "frames" in case:
        inputs = [tone, tone.conj()][: case["arguments"].get("num_tx", 1)]
        frames = np.stack([np.split(each, case["frames"]) for each in inputs], axis=1)
        return kernel.process_frames(frames, first_frame=3)
    if case["kernel"] == "shadowed_rician_source":
        return kernel.generate(len(tone))
    if inputs := case.get("inputs", case["arguments"].get("num_tx")):
        return kernel.process([tone, tone.conj(), tone**2][:inputs])
    if case["arguments"].get("source") == "inputs":
        return kernel.process(tone, [tone.conj()])
    return kernel.process(tone)


def output(case):
    kernel = getattr(fading.kernel, case["kernel"])(**built(case["arguments"]))
    steps = built(case.get("steps", []))
    first, *later = np.array_split(np.exp(0.5j * np.arange(20_000)), len(steps) + 1)
    pieces = [run(kernel, case, first)]
    for (method, arguments), tone in zip(steps, later, strict=True):
        getattr(kernel, method)(**arguments)
        pieces.append(run(kernel, case, tone))
    return np.concatenate(pieces, axis=-1).ravel()[1999::2000]


@pytest.mark.parametrize("case", CASES)
def test_a_seed_gives_what_it_gave(case):
    saved = np.array(case["real"]) + 1j * np.array(case["imag"])
    assert error_db(output(case), saved) < -60
