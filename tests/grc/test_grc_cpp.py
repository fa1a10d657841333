# SPDX-License-Identifier: GPL-3.0-or-later
"""The C++ that GRC writes builds, and does what its Python does."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from companion import (
    add_wired,
    canvas,
    fading_ids,
    generate,
    platform,
    top_block,
    write_inputs,
)
from flowgraphs import error_db
from gnuradio.fading import fading_python
from gnuradio.grc.core.errors import TemplateError
from grc_cases import CASES, RATE


def every_block(language):
    """Each block with a variable in every live number, and each of the cases."""
    graph = canvas(language, samp_rate=RATE, slider=2, gains="[0, -3]", flag=False)
    for key in fading_ids():
        definition = platform().blocks[key]
        callbacks = "".join(definition.cpp_templates["callbacks"])
        params = {"seed": 1} if any(f["id"] == "seed" for f in definition.parameters_data) else {}
        for field in definition.parameters_data:
            if "profile" in field["id"]:
                continue
            if f"set_{field['id']}(" in callbacks and field["dtype"] in ("real", "raw"):
                whole = any(f"{field['id']} % 1" in check for check in definition.asserts)
                params[field["id"]] = "8/slider" if whole else "7/slider"
            elif field["dtype"] == "bool":
                params[field["id"]] = "flag"
        if "cdl" in key:
            params["rms_delay_s"] = "7e-7/slider"
        add_wired(graph, key, key, **params)
    add_wired(graph, "fading_cochannel_combiner", "listed", gains_db="gains")
    add_wired(graph, "fading_cochannel_combiner", "mixed", gains_db="slider/4, -inf")
    for case, (name, params, _) in CASES.items():
        add_wired(graph, f"fading_{name}", f"case_{case}", **params)
    return graph


def test_the_cpp_flowgraph_gives_the_samples_of_the_python_one(tmp_path, monkeypatch):
    build_tree = Path(fading_python.__file__).parents[3]
    folder = generate(every_block("cpp"), tmp_path)
    # GRC 3.10.11 writes this Qt method into flowgraphs without a window too.
    source = folder / "drawn.cpp"
    source.write_text(re.sub(r"void drawn::closeEvent\(.*?\n}", "", source.read_text(), flags=re.S))
    configure = ["-G", "Ninja", f"-DCMAKE_PREFIX_PATH={build_tree}", "-DCMAKE_BUILD_TYPE=None"]
    subprocess.run(["cmake", *configure, "."], cwd=folder, check=True)
    subprocess.run(["cmake", "--build", "."], cwd=folder, check=True)
    write_inputs(folder)
    subprocess.run(["./drawn"], cwd=folder, check=True, timeout=120)

    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path)
    top_block(every_block("python"), tmp_path).run()
    outputs = list(tmp_path.glob("*_[0-9]"))
    assert len(outputs) > len(CASES)
    for path in outputs:
        expected = np.fromfile(path, np.float32)
        assert error_db(np.fromfile(folder / path.name, np.float32), expected) < -100, path.name


def test_a_python_object_is_refused_in_cpp(tmp_path):
    graph = canvas("cpp")
    params = {"profile": "expression", "profile_expression": "fading.Profile.uniform(1e-6)"}
    add_wired(graph, "fading_wssus_channel", "block", **params)
    with pytest.raises(TemplateError, match="takes names and numbers"):
        generate(graph, tmp_path)
