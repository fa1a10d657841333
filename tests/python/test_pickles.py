# SPDX-License-Identifier: GPL-3.0-or-later
"""Kernels and values pickle, copy, compare and print."""

import base64
import copy
import json
import pickle
import pickletools
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pytest
from flowgraphs import error_db
from gnuradio import fading
from hypothesis import given, settings
from hypothesis import strategies as st
from kernel_cases import CASES, in_mid_stream, made, run, values
from warned import warnings_of

SAVED = json.loads((Path(__file__).parents[1] / "saved/pickles-1.json").read_text())
COPIERS = {
    "copy": copy.copy,
    "deepcopy": copy.deepcopy,
    **{f"protocol {n}": lambda it, n=n: pickle.loads(pickle.dumps(it, n)) for n in (0, 2, 5)},
}


def same(one, other):
    return np.allclose(one, other, rtol=1e-5, atol=1e-5, equal_nan=True)


@pytest.mark.parametrize("how", COPIERS)
@pytest.mark.parametrize("case", CASES)
def test_a_copy_goes_on_as_the_kernel_does_and_apart_from_it(case, how):
    kernel = in_mid_stream(case, seed=None)
    twin = COPIERS[how](kernel)
    assert type(twin) is type(kernel) and repr(twin) == repr(kernel)
    assert same(run(twin, 3000), run(kernel, 3000))


STEPS = st.lists(
    st.tuples(st.sampled_from(["run", "skip", "redraw", "set", "bypass"]), st.integers(0, 5000)),
    max_size=6,
)


@pytest.mark.parametrize("case", CASES)
@settings(max_examples=15, deadline=None, derandomize=True)
@given(before=STEPS, after=STEPS)
def test_whatever_came_before_and_comes_after(case, before, after):
    def follow(kernel, steps):
        for step, count in steps:
            if step == "run":
                run(kernel, count)
            elif step == "set":
                kernel.set(**CASES[case][2])
            elif hasattr(kernel, step):
                arguments = {"skip": [count], "redraw": [], "bypass": [count % 2]}[step]
                getattr(kernel, step.replace("bypass", "set_bypass"))(*arguments)
        return kernel

    kernel = follow(made(case), before)
    twin = copy.copy(kernel)
    assert same(run(follow(twin, after), 2000), run(follow(kernel, after), 2000))


def test_a_doppler_that_was_left_to_the_profile_stays_so():
    twin = copy.copy(fading.kernel.wssus_channel(1e6, "SUI-1"))
    twin.set_profile("SUI-5")
    assert (
        twin.doppler_hz()
        == fading.profile("SUI-5").doppler_hz
        != fading.profile("SUI-1").doppler_hz
    )


def test_the_history_of_a_long_profile_that_has_gone_is_kept():
    long = fading.Profile([0, 6000], [0, 0])
    kernel = fading.kernel.wssus_channel(1, fading.Profile([0], [0]), 0)
    kernel.set_profile(long)
    kernel.set_profile(fading.Profile([0], [0]))
    run(kernel, 7000)
    twin = copy.copy(kernel)
    for each in (kernel, twin):
        each.set_profile(long)
    assert same(run(twin, 100), run(kernel, 100))


def test_an_array_that_the_caller_changes_later_is_not_the_kernel_s():
    taps = np.array([1.0, 2, 1])
    kernel = fading.kernel.wssus_channel(1e6, "ETU", 5, pulse="custom", pulse_taps=taps)
    taps[0] = 9
    assert same(run(copy.copy(kernel), 100), run(kernel, 100))


def test_whatever_a_constructor_takes_can_be_pickled():
    one = np.array([2.0])
    for kernel in (fading.kernel.awgn(one), fading.kernel.cochannel_combiner([one, 2], cir_db=one)):
        assert same(run(copy.copy(kernel), 10), run(kernel, 10))
    assert copy.copy(fading.Trajectory([0, one], gains_db=[one, 2])).gain_db(1) == 2


def test_a_copy_does_not_warn_again():
    with pytest.warns(UserWarning):
        idle = [
            fading.kernel.flat_channel(1e3, 5, k_factor=np.inf),
            fading.Profile([0, 1], [1, 0.5]),
            fading.Link(0, shadowing="loo"),
        ]
    assert warnings_of(lambda: copy.deepcopy(idle)) == []


class Labelled(fading.kernel.awgn):
    def __init__(self, label):
        super().__init__(3)
        self.label = self.kernel = self._state = label


def test_a_subclass_keeps_what_it_adds():
    kernel = Labelled("hiss")
    twin = pickle.loads(pickle.dumps(kernel))
    assert twin.label == twin.kernel == twin._state == "hiss" and same(
        run(twin, 10), run(kernel, 10)
    )


def test_a_kernel_goes_on_in_a_new_process():
    kernel = in_mid_stream("moving")
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        there = pool.submit(kernel.process, np.ones(500)).result()
    assert same(there, kernel.process(np.ones(500)))


@pytest.mark.parametrize("how", COPIERS)
def test_a_block_says_what_can_be_pickled_instead(how):
    with pytest.raises(TypeError, match=r"awgn .* fading\.kernel"):
        COPIERS[how](fading.awgn(3))


@pytest.mark.parametrize("how", COPIERS)
def test_a_value_equals_its_copy_and_no_other(how):
    originals = values()
    copies = [COPIERS[how](value) for value in originals]
    assert np.array_equal([[a == b for a in copies] for b in originals], np.eye(len(copies)))
    assert [(hash(a), repr(a)) for a in copies] == [(hash(a), repr(a)) for a in originals]


def test_values_are_equal_however_they_were_written():
    etu = fading.profile("etu")
    assert fading.Spectrum("Jakes") == etu.spectra[0] != "jakes"
    assert etu == fading.Profile(np.array(etu.delays_s), etu.powers_db, normalize=False)
    assert etu == fading.wssus_channel(1e7, "ETU", 5).profile()
    assert etu == fading.trajectory("Moving propagation 1").profile
    assert fading.Trajectory((0, 1), gains_db=-0.0, shifts_hz=2) == fading.Trajectory(
        np.arange(2), shifts_hz=[2, 2]
    )


def test_all_print_what_they_are():
    kernel = fading.kernel.wssus_channel(1e7, "EPA", 5, passband=0.9, seed=3)
    kernel.set(doppler_hz=70, bypass=True)
    assert repr(kernel) == (
        "kernel.wssus_channel(samp_rate=10000000.0, profile=<Profile EPA: 7 paths, rms delay "
        "4.313e-08 s>, doppler_hz=70.0, seed=3, passband=0.9), bypassed"
    )
    assert repr(fading.Spectrum.arc(30, 50).scaled(0.5)) == "Spectrum.arc(30.0, 50.0).scaled(0.5)"
    assert repr(fading.trajectory("hst_tunnel")) == (
        "<Trajectory hst_tunnel: 7.2 s, repeating, shifts up to 1150 Hz, delays 0 to 0 s>"
    )
    assert len(repr(fading.kernel.cochannel_combiner(np.zeros(1000)))) < 100


def test_a_pickle_names_only_what_is_public():
    data = pickle.dumps([*map(in_mid_stream, CASES), *values()], 2)
    named = {argument for code, argument, _ in pickletools.genops(data) if code.name == "GLOBAL"}
    modules = {name.split()[0] for name in named}
    assert modules == {"gnuradio.fading", "gnuradio.fading.kernel", "_codecs", "__builtin__"}


@pytest.mark.parametrize("thing", [made("flat"), *values()[::9]], ids=lambda it: type(it).__name__)
def test_a_later_version_is_refused(thing):
    state = thing.__getstate__()
    assert state["version"] == 1
    with pytest.raises(ValueError, match=r"version 2 .* upgrade"):
        object.__new__(type(thing)).__setstate__(state | {"version": 2})


@pytest.mark.parametrize("case", CASES)
def test_a_state_that_lacks_a_part_is_refused(case):
    kernel = in_mid_stream(case)
    state = kernel.__getstate__()
    for name in state["place"]:
        rest = {key: value for key, value in state["place"].items() if key != name}
        with pytest.raises(ValueError, match=f"the saved {name} is missing"):
            object.__new__(type(kernel)).__setstate__(state | {"place": rest})


def opened(text):
    """A pickle that this project wrote into its own tests."""
    return pickle.loads(base64.b64decode(text))


@pytest.mark.parametrize("case", SAVED["kernels"])
def test_a_saved_kernel_goes_on_as_one_that_was_never_saved(case):
    assert error_db(run(opened(SAVED["kernels"][case]), 2000), run(in_mid_stream(case), 2000)) < -60


def test_saved_values_open():
    saved = opened(SAVED["values"])
    assert saved == values()[: len(saved)]
    assert opened(SAVED["link_of_the_first_release"]) == fading.Link(3, 7, 6)
