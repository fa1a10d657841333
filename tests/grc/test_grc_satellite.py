# SPDX-License-Identifier: GPL-3.0-or-later
"""The moving channel's Satellite pass choice."""

import numpy as np
import pytest
from companion import PATTERN, add_wired, canvas, errors, generate, top_block, write_inputs
from flowgraphs import error_db, through
from gnuradio import fading
from gnuradio.grc.core.errors import TemplateError
from orbits import LOW, lines

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

RATE = 96_000
SHADOWED = {
    "altitude_m": 500,
    "min_elevation_deg": 20,
    "absolute_gain": True,
    "seed": 7,
    "environment": "urban",
    "band": "Ka",
    "line_of_sight": "never",
    "shadow_time_s": 2,
}


def drawn(language="python", **params):
    graph = canvas(language, samp_rate=RATE)
    params = {"trajectory": "satellite_pass", "latitude_deg": 52, "longitude_deg": 4.4} | params
    add_wired(graph, "fading_moving_channel", "block", **params)
    return graph


@pytest.mark.parametrize(
    ("params", "options"),
    [
        ({"tle": " ".join(LOW), "band": "Ka", "seed": 3}, {}),
        (
            {"tle": "it's.tle", "satellite_name": "99001", "pass_start": "2026-03-02T06:00"}
            | {"pass_duration_s": 5, **SHADOWED},
            {"start": "2026-03-02T06:00", "duration_s": 5, **SHADOWED},
        ),
    ],
)
def test_the_fields_give_the_pass_of_the_same_call(params, options, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path)
    (tmp_path / "it's.tle").write_text("\n".join([*lines(14, 98, number="99002"), *LOW]))
    top_block(drawn(**params), ".").run()
    block = fading.moving_channel(RATE, fading.satellite_pass(LOW, 52, 4.4, 437e6, **options))
    assert error_db(np.fromfile("block_0", np.complex64), through(block, PATTERN)) < -100


@pytest.mark.parametrize("params", [{"tle": ""}, {"latitude_deg": 139}, {"carrier_hz": 437}])
def test_a_bad_value_is_marked_on_the_canvas(params):
    [message] = errors(drawn(**{"tle": "sat.tle"} | params))
    assert next(iter(params)) in message


def test_cpp_output_says_what_to_choose(tmp_path):
    with pytest.raises(TemplateError, match="no satellite pass: choose Table"):
        generate(drawn("cpp", tle="sat.tle"), tmp_path)
