# SPDX-License-Identifier: GPL-3.0-or-later
"""The Python that GRC writes makes the block that the dialog describes."""

import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from companion import (
    COUNT,
    PATTERN,
    ROOT,
    add,
    add_wired,
    canvas,
    errors,
    fading_ids,
    generate,
    platform,
    top_block,
    write_inputs,
)
from flowgraphs import error_db, record, through
from gnuradio import fading
from grc_cases import CASES, RATE

pytestmark = pytest.mark.usefixtures("in_tmp_path")


@pytest.fixture
def in_tmp_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path)


def drawn(name, variables=None, **params):
    graph = canvas(**variables or {})
    add_wired(graph, f"fading_{name}", "block", **params)
    return graph


def shown(name, **params):
    block = add(canvas(), f"fading_{name}", "block", **params)
    block.rewrite()
    return {key for key, param in block.params.items() if param.hide != "all"}


def test_every_block_has_a_field_for_each_argument_and_a_callback_for_each_setter():
    classes = {name: getattr(fading, name) for name in fading.__all__}
    blocks = {name: cls for name, cls in classes.items() if hasattr(cls, "message_ports_in")}
    assert sorted(f"fading_{name}" for name in blocks) == fading_ids()
    for name, cls in blocks.items():
        definition = platform().blocks[f"fading_{name}"]
        fields = {field["id"] for field in definition.parameters_data}
        arguments = set(inspect.signature(cls).parameters)
        one_gain = name == "flat_channel"
        assert arguments - fields == ({"num_gains"} if one_gain else set()), name
        setters = {key for key in fields if hasattr(cls, f"set_{key}")}
        for templates in (definition.templates, definition.cpp_templates):
            callbacks = "\n".join(templates["callbacks"])
            assert set(re.findall(r"^set_(\w+)\(", callbacks, re.MULTILINE)) == setters, name


def test_grcc_compiles_every_block_at_its_defaults_and_the_script_runs(tmp_path):
    graph = canvas()
    blocks = [add_wired(graph, key, key.removeprefix("fading_")) for key in fading_ids()]
    platform().save_flow_graph("drawn.grc", graph)
    grcc = "from gnuradio.grc.compiler import main; main()"
    environment = os.environ | {"GRC_BLOCKS_PATH": str(ROOT / "grc")}
    subprocess.run([sys.executable, "-c", grcc, "drawn.grc"], env=environment, check=True)
    subprocess.run([sys.executable, "drawn.py"], check=True, timeout=120)
    for block in blocks:
        if block.sources[0].domain == "stream":
            output = np.fromfile(f"{block.name}_0", np.complex64)
            assert len(output) == COUNT and 0 < np.mean(np.abs(output) ** 2) < 100, block.name


@pytest.mark.parametrize("case", CASES)
def test_a_choice_gives_the_output_of_the_same_call_in_python(case):
    name, params, make = CASES[case]
    top_block(drawn(name, {"samp_rate": RATE}, **params), ".").run()
    block = make()
    inputs = [PATTERN] * block.input_signature().min_streams()
    outputs = block.output_signature().min_streams()
    expected = through(block, *inputs, outputs=outputs) if inputs else record(COUNT, block)
    assert error_db(np.fromfile("block_0", np.complex64), expected) < -100


def test_every_entry_of_every_drop_down_makes_a_block():
    Path("pass.csv").write_text("time_s,shift_hz\n0,100\n10,-100\n")
    fading.Response([[1]], [0], 1).save("paths.npz")
    for key in fading_ids():
        graph = canvas()
        files = {"trajectory_file": "pass.csv", "tle": str(ROOT / "examples/satellite_pass.tle")}
        files = files if "moving" in key else {"response_file": "paths.npz"}
        block = add(graph, key, "block", **files if "moving" in key or "replay" in key else {})
        for param in block.params.values():
            # The long list of profiles is the same in each block. A family's menu gives the same
            # code as that list: see test_grc_profile_menu.py.
            long = param.key == "profile" and "wssus" not in key
            if not param.is_enum() or long or (param.name == "Profile" and param.key != "profile"):
                continue
            for option in [*param.options, param.default]:
                param.set_value(option)
                block.rewrite()
                call = block.templates.render("make").split("\nself.")[0]
                assert eval(call, {"fading": fading, "samp_rate": 32000}).name() in key


def test_the_drop_down_has_every_standard_profile_and_trajectory():
    options = add(canvas(), "fading_wssus_channel", "block").params["profile"].options
    assert sorted(list(options)[6:]) == sorted(fading.profile_names())
    params = add(canvas(), "fading_moving_channel", "block").params
    first, menus = list(params["trajectory"].options)[:5], list(params["trajectory"].options)[5:-5]
    options = first + [name for menu in menus for name in params[f"trajectory_{menu}"].options]
    assert sorted(options) == sorted(fading.trajectory_names())


@pytest.mark.parametrize("key", fading_ids())
def test_low_latency_is_automatic_unless_chosen(key):
    def given(**params):
        call = add(canvas(flag=True), key, "block", **params).templates.render("make")
        return re.search(r"low_latency=(\w+),", call)[1]

    assert given() == "None"
    assert [given(low_latency=text) for text in ("False", "True", "flag")] == [
        "False",
        "True",
        "flag",
    ]


def test_blocks_have_fresh_seeds_unless_given_one():
    seeds = [top_block(drawn("awgn"), ".").block.seed() for _ in range(2)]
    assert seeds[0] != seeds[1]
    for seed in (0, 2**64 - 1):
        assert top_block(drawn("flat_channel", seed=seed), ".").block.seed() == seed


@pytest.mark.parametrize(
    ("text", "gains"),
    [("0, 1.5", [0, 1.5]), ("[0, 1.5]", [0, 1.5]), ("0", [0]), ("g", [-3]), ("g, 2*g", [-3, -6])],
)
def test_a_list_may_be_typed_in_any_usual_way(text, gains):
    top = top_block(drawn("cochannel_combiner", {"g": -3}, gains_db=text), ".")
    assert top.block.gains_db() == gains
    top.set_g(-4)
    assert top.block.gains_db() == (list(np.multiply(gains, 4 / 3)) if "g" in text else gains)


def live_numbers():
    for key in fading_ids():
        name = key.removeprefix("fading_")
        for field in platform().blocks[key].parameters_data:
            scalar = (
                field["dtype"] in ("real", "int", "raw", "bool") and "profile" not in field["id"]
            )
            if scalar and hasattr(getattr(fading, name), f"set_{field['id']}"):
                yield name, field


def test_a_variable_in_a_live_field_changes_the_block():
    needs = {
        "nakagami_m": {"shadowing": "abdi"},
        "interferer_nakagami_m": {"interferer_shadowing": "abdi"},
        "bandwidth_hz": {"profile": "'EPA'"},
        ("moving_channel", "doppler_hz"): {"profile": "EPA"},
    }
    for name, field in live_numbers():
        key = field["id"]
        first, second = (False, True) if field["dtype"] == "bool" else (2, 3)
        if key == "rms_delay_s":
            first, second = 2e-7, 3e-7
        params = {key: "slider"} | needs.get((name, key), needs.get(key, {}))
        top = top_block(drawn(name, {"slider": first}, **params), ".")
        assert getattr(top.block, key)() == first
        top.set_slider(second)
        assert getattr(top.block, key)() == second, (name, key)


def test_variables_change_a_scenario_s_profile_and_lists():
    params = {"profile": "kind", "shadowing": "loo", "loo_db": "0, level, -10", "activity": "level"}
    top = top_block(drawn("cochannel_scenario", {"kind": "'EPA'", "level": 1}, **params), ".")
    top.set_kind("ETU")
    top.set_level(0.5)
    block = top.block
    assert (block.profile().name, block.shadow_sigma_db(), block.activity()) == ("ETU", 0.5, [0.5])


def test_variables_change_the_profile_even_when_named_like_its_arguments():
    variables = {"rms_delay_s": 1e-6, "profile": "'EPA'", "normalize": False, "powers_db": [0, -3]}
    graph = drawn("wssus_channel", variables, profile="TDL-A", rms_delay_s="rms_delay_s")
    add_wired(
        graph, "fading_wssus_channel", "named", profile="expression", profile_expression="profile"
    )
    paths = {"profile": "custom", "powers_db": "powers_db", "normalize": "normalize"}
    add_wired(graph, "fading_wssus_channel", "own", **paths)
    top = top_block(graph, ".")
    top.set_rms_delay_s(2e-6)
    top.set_profile("ETU")
    top.set_powers_db([0, -10])
    assert top.block.profile().rms_delay_s == pytest.approx(2e-6, rel=1e-3)
    assert top.named.profile().name == "ETU"
    assert top.own.profile().powers_db == [0, -10]


def test_only_the_fields_that_apply_are_shown():
    usual = shown("wssus_channel", profile="EPA")
    assert shown("wssus_channel", profile="TDL-C") - usual == {"rms_delay_s"}
    assert usual - shown("wssus_channel", profile="CCIR520_poor") == {"doppler_hz"}
    usual = shown("wssus_channel")
    assert shown("wssus_channel", pulse="rrc") - usual == {"rolloff", "pulse_span"}
    assert usual - shown("wssus_channel", pulse="rrc") == {"passband"}
    assert shown("wssus_channel", burst_mode="timed") - usual == {"length_tag"}
    usual = shown("flat_channel")
    assert usual - shown("flat_channel", shadowing="abdi_light") == {"k_factor", "shadow_sigma_db"}
    assert shown("awgn", bits_per_symbol=2) - shown("awgn") == {"samples_per_symbol"}


@pytest.mark.parametrize(
    ("name", "params"),
    [
        ("flat_channel", {"k_factor": -2}),
        ("flat_channel", {"doppler_hz": 16001}),
        ("flat_channel", {"seed": -1}),
        ("flat_channel", {"seed": "1, 2"}),
        ("flat_channel", {"method": "echoes", "num_sinusoids": 0}),
        ("wssus_channel", {"profile": "custom", "powers_db": "0"}),
        ("mimo_channel", {"num_rx": 9}),
        ("outage_probe", {"window": 0}),
    ],
)
def test_a_bad_value_is_marked_on_the_canvas(name, params):
    (message,) = errors(drawn(name, **params))
    assert "Assertion" in message and list(params)[-1] in message


@pytest.mark.parametrize("text", ["it's", 'a"); b("', "a\\", "${1/0}", "samp_rate", "größe"])
def test_a_tag_name_stays_text(text):
    graph = drawn("flat_channel", burst_mode="timed", length_tag=text)
    call = graph.get_block("block").templates.render("make").split("\nself.")[0]
    given = eval(call.replace("fading.flat_channel", "dict"), {"samp_rate": 1})
    assert given["length_tag"] == text
    compile(generate(graph, ".").read_text(), "drawn.py", "exec")

    graph.options_block.params["output_language"].set_value("cpp")
    source = Path(generate(graph, "."), "drawn.cpp").read_text()
    (literal,) = re.findall(r'length_tag = "([\w\\ -]*)";', source)
    assert literal.encode().decode("unicode_escape").encode("latin-1").decode() == text
