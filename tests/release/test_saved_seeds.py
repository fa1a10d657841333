# SPDX-License-Identifier: GPL-3.0-or-later
"""A seed keeps its draw. The saved outputs pin it; other tests judge whether it is right."""

import json
from pathlib import Path

import numpy as np
import pytest
from flowgraphs import error_db
from gnuradio import fading

SAVED = json.loads((Path(__file__).parents[1] / "saved/seeds-1.json").read_text())


def output(name, arguments):
    kernel = getattr(fading.kernel, name)(**arguments)
    tone = np.exp(0.5j * np.arange(20_000))
    result = kernel.process([tone, tone.conj()] if name == "mimo_channel" else tone)
    return np.ravel(result[0] if isinstance(result, tuple) else result)[1999::2000]


@pytest.mark.parametrize("case", SAVED["cases"], ids=lambda case: case["kernel"])
def test_a_seed_gives_what_it_gave(case):
    saved = np.array(case["real"]) + 1j * np.array(case["imag"])
    assert error_db(output(case["kernel"], case["arguments"]), saved) < -60
