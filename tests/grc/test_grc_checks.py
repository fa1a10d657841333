# SPDX-License-Identifier: GPL-3.0-or-later
"""A field accepts the numbers that its block does, and marks the others on the canvas."""

import math
import re

import pytest
from companion import add, add_wired, canvas, errors, fading_ids, top_block, write_inputs
from gnuradio import fading

RATE = 32000
USUAL = [-math.inf, -1, 0, 0.5, 2.0, 2.5, 1e6, math.inf, math.nan]
#: Choices that bring further fields into a dialog.
CHOICES = [
    {},
    {"profile": "TDL-A"},
    *({"spectrum": name} for name in ("arc", "von_mises", "angles", "tabulated")),
    *({"profile": name} for name in ("custom", "uniform")),
    *({"trajectory": name} for name in ("high_speed_train", "table")),
    *({"pulse": name} for name in ("rrc", "custom")),
    {"shadowing": "abdi"},
    {"method": "echoes"},
    {"source": "tone"},
    {"num_rx": 2},
    {"bits_per_symbol": 2},
]
#: Only the block knows how large the filter gets, and where a named trajectory goes.
PARTLY_CHECKED = {
    *("delays_s", "rms_delay_s", "max_delay_s", "num_taps", "pulse_taps"),
    *("delay_offset_s", "shift_scale", ("fading_moving_channel", "samp_rate")),
    ("fading_mimo_channel", "num_sinusoids"),
}
#: The same code makes the Profile for every block, so one block's trial is enough.
PROFILE_FIELDS = {"delays_s", "powers_db", "k_factors", "los_doppler_ratios", "max_delay_s"}


def refusal(block):
    """What Python says to the call that GRC writes, or None."""
    call = block.templates.render("make").split("\nself.")[0]
    try:
        eval(call, {"fading": fading, "samp_rate": RATE})
    except ValueError as error:
        return str(error)
    return None


def enter(block, key, text):
    block.params[key].set_value(text)
    block.rewrite()
    block.validate()
    return not any(
        element.is_block or element.is_param for element, _ in block.iter_error_messages()
    )


def numbers_in(text):
    found = re.findall(r"(?<![\w.])-?\d[\d.]*(?:e[+-]?\d+|\*\*\d+)?", text or "")
    return {float(eval(number)) for number in found}


def numeric_fields(key):
    """Each field of numbers, in a block where it applies."""
    seen = {"minoutbuf", "maxoutbuf", "profile_expression", "trajectory_expression", "spectra"}
    seen |= {"tx_correlation", "rx_correlation"}
    if key in ("fading_mimo_channel", "fading_moving_channel"):
        seen |= PROFILE_FIELDS
    known = add(canvas(), key, "block").params
    for choice in (choice for choice in CHOICES if set(choice) <= set(known)):
        block = add(canvas(samp_rate=RATE), key, "block", **choice)
        for name, param in block.params.items():
            if param.hide != "all" and param.dtype in ("real", "int", "raw", "real_vector"):
                if name not in seen:
                    yield block, name
                seen.add(name)


def typed(value, name, block):
    """The value as a field's text. In a list it takes the last place."""
    text = repr(value) if math.isfinite(value) else f"float('{value}')"
    if block.params[name].dtype != "real_vector":
        return text
    others = block.params[name].default.split(",")[:-1] if block.params[name].default else ["0"]
    return ",".join([*others, text])


@pytest.mark.parametrize("key", fading_ids())
def test_grc_and_python_agree_on_usual_numbers_and_on_both_sides_of_each_limit(key):
    disagreements, tried = [], 0
    for block, name in numeric_fields(key):
        before = block.params[name].get_value()
        limits = numbers_in(
            " ".join(check for check in block.asserts if re.search(rf"\b{name}\b", check))
        )
        for far in (-1e40, 1e40, 1e17):
            enter(block, name, typed(far, name, block))
            limits |= numbers_in(refusal(block)) - {far}
        near = {limit * side for limit in limits for side in (0.999, 1, 1.001)}
        for value in [*USUAL, *near, *(round(limit) + 1 for limit in limits if limit < 2**52)]:
            in_grc = enter(block, name, typed(value, name, block))
            if in_grc and {name, (key, name)} & PARTLY_CHECKED:
                continue
            tried += 1
            if in_grc != (refusal(block) is None):
                disagreements.append(f"{name} = {value}: {refusal(block) or 'only GRC refuses'}")
        enter(block, name, before)
    assert tried > len(USUAL) and not disagreements, "\n".join(disagreements)


@pytest.mark.parametrize(
    ("key", "params", "name", "text"),
    [
        ("fading_awgn", {}, "seed", "__import__('numpy').uint64(7)"),
        ("fading_awgn", {}, "seed", "True"),
        ("fading_wssus_channel", {}, "doppler_hz", ""),
        (
            "fading_wssus_channel",
            {"profile": "SUI-1", "profile_doppler": "field"},
            "doppler_hz",
            "",
        ),
        (
            "fading_moving_channel",
            {"profile": "EPA", "trajectory": "moving_propagation_1"},
            "doppler_hz",
            "",
        ),
        ("fading_mimo_channel", {}, "tx_correlation", "[]"),
        ("fading_mimo_channel", {}, "rx_correlation", "[[1]]"),
    ],
)
def test_grc_and_python_agree_on_other_entries(key, params, name, text):
    block = add(canvas(), key, "block", **params)
    assert enter(block, name, text) == (refusal(block) is None)


@pytest.mark.parametrize(("variables", "expected"), [({}, math.inf), ({"inf": 99}, 99)])
def test_inf_is_infinity_unless_the_flowgraph_defines_it(
    variables, expected, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path)
    graph = canvas(**variables)
    add_wired(graph, "fading_cochannel_combiner", "block", cir_db="inf", gains_db="0, -inf")
    assert not errors(graph)
    block = top_block(graph, tmp_path).block
    assert (block.cir_db(), block.gains_db()) == (expected, [0, -expected])
