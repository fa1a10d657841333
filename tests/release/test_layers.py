# SPDX-License-Identifier: GPL-3.0-or-later
"""Includes run one way: a folder of lib/ uses only those that it is allowed here."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
#: What each layer stands on. It may use those, and all that they may.
STANDS_ON = {
    "base": [],
    "random": ["base"],
    "process": ["random"],
    "paths": ["base"],
    "filter": ["paths", "process"],
    "profile": ["paths", "process"],
    "parameters": ["profile"],
    "model": ["parameters"],
    "channel": ["model", "filter"],
    "measure": ["parameters"],
    "outage": ["random"],
    "stream": ["base"],
    "blocks": ["channel", "measure", "stream"],
}
#: The layer of each public header, by the first pattern that fits its name.
PUBLIC = {
    "api|controls|response|optional_setting|buffer_choice|kernel/(channel|probe)": "base",
    "spectrum": "process",
    "profile|trajectory|panel": "profile",
    "parameters|.*_options": "parameters",
    "kernel/.*_probe": "measure",
    "kernel/.*": "channel",
    ".*": "blocks",
}


def usable(layer):
    return {layer}.union(*map(usable, STANDS_ON[layer]))


def layer_of(name):
    if name.startswith("gnuradio/fading/"):
        stem = name.removeprefix("gnuradio/fading/").removesuffix(".h")
        return next(layer for pattern, layer in PUBLIC.items() if re.fullmatch(pattern, stem))
    folder = name.split("/")[0]
    if folder in ("gnuradio", "pmt"):  # only its FFT planner's lock is not the scheduler's
        return "base" if name.startswith("gnuradio/fft/") else "blocks"
    return folder if folder in STANDS_ON else None


def wrong_includes(name, text):
    included = re.findall(r'^#include [<"](.*)[>"]', text, re.MULTILINE)
    return [each for each in included if layer_of(each) not in {None, *usable(layer_of(name))}]


def test_the_layers_are_the_folders_and_have_no_cycle():
    order = list(TopologicalSorter(STANDS_ON).static_order())
    assert sorted(order) == sorted(path.name for path in (ROOT / "lib").iterdir() if path.is_dir())


@pytest.mark.parametrize("top", ["lib", "include"])
def test_includes_run_one_way(top):
    files = [path for path in (ROOT / top).rglob("*") if path.suffix in (".h", ".cc")]
    found = {
        path.name: wrong_includes(path.relative_to(ROOT / top).as_posix(), path.read_text())
        for path in files
    }
    assert len(files) > 20 and {name: wrong for name, wrong in found.items() if wrong} == {}


@pytest.mark.parametrize(
    ("name", "included"),
    [
        ("filter/a.h", "model/wssus_source.h"),
        ("filter/a.h", "gnuradio/fading/profile.h"),
        ("model/a.cc", "filter/fading_filter.h"),
        ("process/a.h", "gnuradio/fading/kernel/flat_channel.h"),
        ("stream/a.cc", "gnuradio/fading/kernel/moving_channel.h"),
        ("channel/a.cc", "gnuradio/block.h"),
    ],
)
def test_an_include_the_other_way_is_found(name, included):
    assert wrong_includes(name, f"#include <vector>\n#include <{included}>\n") == [included]


def test_the_manual_s_new_model_is_the_one_that_is_tested():
    source = (ROOT / "tests/cpp/new_model_test.cc").read_text()
    example = re.search(r"// begin example\n(.*)// end example", source, re.DOTALL)[1]
    assert example in (ROOT / "docs/architecture.md").read_text()
