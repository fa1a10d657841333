# SPDX-License-Identifier: GPL-3.0-or-later
"""Searching GRC's block tree finds a block by what users call it."""

import pytest
from companion import fading_ids, platform

WORDS = {
    "flat_channel": "rayleigh rician rice",
    "shadowed_rician_source": "rayleigh rician rice shadowing",
    "wssus_channel": "multipath tdl watterson hf 3gpp lte",
    "mimo_channel": "antenna tdl 3gpp",
    "moving_channel": "doppler satellite train",
    "replay_channel": "ray sounder sionna",
    "cdl_channel": "cdl 3gpp cluster panel",
    "awgn": "noise gaussian snr",
    "cochannel_combiner": "interference cir",
    "cochannel_scenario": "interference interferer",
    "outage_probe": "outage sinr",
    "ber_probe": "ber error",
}


@pytest.mark.parametrize("key", fading_ids())
def test_a_block_is_found_by_its_other_names_and_stays_narrow(key):
    label = platform().blocks[key].label
    # GRC's rule: the text typed is a part of the id or of the label.
    searched = f"{key} {label}".lower()
    assert [
        word for word in WORDS[key.removeprefix("fading_")].split() if word not in searched
    ] == []
    # A wider block would run into its neighbours in saved flowgraphs.
    assert max(map(len, label.splitlines())) <= 26
