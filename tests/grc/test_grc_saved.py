# SPDX-License-Identifier: GPL-3.0-or-later
"""Users' flowgraphs keep their meaning. GRC silently drops a key or a choice that has gone."""

import json

import pytest
from companion import ROOT, generate, load, platform, top_block, write_inputs

SAVED = ROOT / "tests/saved"
KEYS = json.loads((SAVED / "grc-keys-1.json").read_text())


@pytest.mark.parametrize("path", sorted(SAVED.glob("grc-keys-*.json")), ids=lambda path: path.stem)
def test_blocks_keep_their_keys_and_choices(path):
    for key, saved in json.loads(path.read_text()).items():
        fields = {field["id"]: field for field in platform().blocks[key].parameters_data}
        for name, choices in saved["parameters"].items():
            assert set(choices) <= set(fields[name].get("options", [])), (key, name)


@pytest.mark.parametrize("key", KEYS)
def test_a_block_keeps_its_ports(key):
    definition = platform().blocks[key]
    for side in ("inputs", "outputs"):
        ports = [
            f"{p['id']} {p.get('dtype', 'message')}" for p in getattr(definition, f"{side}_data")
        ]
        assert set(KEYS[key][side]) <= set(ports)


def test_a_saved_flowgraph_of_every_block_runs_with_its_settings(tmp_path, monkeypatch):
    graph = load(SAVED / "every-block-1.grc")
    assert set(KEYS) <= {block.key for block in graph.blocks}
    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path)
    top = top_block(graph, tmp_path)
    top.run()
    assert top.flat_channel.k_factor() == 3
    assert top.wssus_channel.profile().name == "TDL-C"
    assert top.cochannel_combiner.gains_db() == [0, -3]
    assert top.outage_probe.outage() == 0.6  # both inputs are the pattern, in outage at its ones

    graph.options_block.params["output_language"].set_value("cpp")
    assert "gr::fading::mimo_channel::make" in (generate(graph, tmp_path) / "saved.cpp").read_text()


def test_a_saved_scenario_with_antennas_and_profiles_keeps_its_ports(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path)
    top = top_block(load(SAVED / "scenario-1.grc"), tmp_path)
    top.run()
    assert top.diversity.interferer_profile().name == "ETU" and top.diversity.activity() == [0.5, 1]
    assert top.abdi_as_printed.k_factor() == 4
    sizes = [(tmp_path / f"diversity_{port}").stat().st_size // 2000 for port in range(5)]
    assert sizes == [8, 8, 4, 4, 18 * 8]


def test_a_saved_flowgraph_of_replay_and_the_conformance_conditions(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path)
    top = top_block(load(SAVED / "conditions-1.grc"), tmp_path)
    top.run()
    assert top.replay.response().repeat and top.replay.response().gains.shape == (2, 2)
    assert top.panels.profile() == "CDL-C" and top.panels.num_gains() == 24 * 4 * 2
    assert top.heads.num_gains() == 2 and top.phases.profile().los_phases_deg == [30, -90]
    assert top.crossed.input_signature().min_streams() == 2
