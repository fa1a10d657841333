# SPDX-License-Identifier: GPL-3.0-or-later
"""Response as a value, its frequency response, and Sionna's layouts."""

import copy
import pickle

import numpy as np
import pytest
from gnuradio import fading
from gnuradio.fading import Response

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
DELAYS = [0, 1e-6, 2.5e-6]


def drawn(*shape):
    random = np.random.default_rng(shape)
    return (random.normal(size=shape) + 1j * random.normal(size=shape)).astype(np.complex64)


def some_delays(*shape):
    return np.random.default_rng(shape).uniform(0, 1e-6, shape)


@pytest.mark.parametrize("antennas", [(), (1, 1), (2, 5), (70, 1)])
@pytest.mark.parametrize("delays", [some_delays(3), some_delays(4, 3)])
def test_it_holds_what_it_was_given(antennas, delays):
    gains = drawn(4, 3, *antennas)
    response = Response(np.asfortranarray(gains), np.asfortranarray(delays), 100)
    assert response.gains.dtype == np.complex64 and np.array_equal(response.gains, gains)
    assert response.delays_s.dtype == np.float64 and np.array_equal(response.delays_s, delays)
    assert response.update_rate_hz == 100 and response.repeat is False


@pytest.mark.parametrize("kind", ["?", "i1", "u8", "f2", ">f8", ">c16", np.clongdouble])
def test_any_type_of_number_will_do(kind):
    response = Response(np.array([[1, 0]], kind), np.array([0, 2], ">i2"), np.float32(8))
    assert response == Response([[1, 0]], [0.0, 2.0], 8)


def test_a_period_is_one_interval_longer():
    assert Response(drawn(5, 3), DELAYS, 8).duration_s == 4 / 8
    assert Response(drawn(5, 3), DELAYS, 8, repeat=True).duration_s == 5 / 8
    assert Response([[1]], 0, 8).duration_s == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"gains": [1, 2]}, r"shape of gains is \(2,\); it must be \(time, path\) or"),
        ({"gains": np.ones((3, 2, 2))}, r"shape of gains is \(3, 2, 2\)"),
        ({"gains": np.ones((0, 2))}, "gains has 0 values"),
        ({"gains": np.broadcast_to(1, (2**26 + 1, 2))}, "gains has 134,217,730 .* 134,217,728"),
        ({"gains": [["1", "2"]]}, "gains is an array of .U1; it must hold numbers"),
        ({"gains": None}, "gains is an array of object"),
        ({"gains": [[1, 2], [3]]}, "gains is .* array of"),
        ({"gains": [[1, 1], [1, np.nan]]}, "gains of path 1 in snapshot 1 is -?nan"),
        ({"gains": [[complex(0, np.inf), 1]]}, "gains of path 0 in snapshot 0 is inf"),
        ({"gains": [[1, 1e300]]}, "gains of path 1 in snapshot 0 .* up to 1e9"),
        ({"gains": np.ma.masked_equal([[1, 9]], 9)}, "gains has masked values"),
        ({"delays_s": [0, -1e-9]}, "delays_s of path 1 is .* no delay may be negative"),
        ({"delays_s": [[0, 0], [0, 0], [np.nan, 0]]}, "delays_s of path 0 in snapshot 2"),
        ({"delays_s": [0, np.inf]}, "delays_s of path 1 is inf"),
        ({"delays_s": [0, 1j]}, "delays_s .* must hold real numbers"),
        ({"delays_s": [0, 1, 2]}, r"delays_s is \(3,\); .* \(path,\) = \(2,\)"),
        ({"delays_s": np.zeros((2, 3))}, r"delays_s is \(2, 3\); .* \(time, path\) = \(3, 2\)"),
        *[({"update_rate_hz": bad}, "update_rate_hz") for bad in (0, -1, np.nan, 1e13, "9", None)],
        *[({"repeat": bad}, "repeat .* True or False") for bad in (2, "yes")],
    ],
)
@pytest.mark.filterwarnings("ignore:Creating an ndarray from ragged")
def test_refusals_name_the_cause(change, message):
    good = {"gains": np.ones((3, 2)), "delays_s": [0, 1e-6], "update_rate_hz": 10}
    with pytest.raises(ValueError, match=message):
        Response(**{**good, **change})


def test_its_arrays_are_its_own_and_cannot_be_changed():
    gains, delays = drawn(4, 3), some_delays(4, 3)
    response = Response(gains, delays, 10)
    gains[:], delays[:] = 0, 0
    held = response.gains, response.delays_s
    with pytest.raises(AttributeError):
        response.update_rate_hz = 20
    del response
    for array, expected in zip(held, (drawn(4, 3), some_delays(4, 3)), strict=True):
        assert np.array_equal(array, expected)
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
        with pytest.raises(ValueError, match="WRITEABLE"):
            array.flags.writeable = True


def test_equality_takes_every_part():
    def all_different():
        return [
            Response([[1, 0]], [0, 1], 10),
            Response([[1, 1e-30j]], [0, 1], 10),
            Response([[1, 0]], [0, 2], 10),
            Response([[1, 0]], [0, 1], 11),
            Response([[1, 0]], [0, 1], 10, repeat=True),
            Response([[1], [0]], [[0], [1]], 10),
            Response([[[[1]], [[0]]]], [0, 1], 10),
        ]

    table = [[one == other for one in all_different()] for other in all_different()]
    assert np.array_equal(table, np.eye(7))
    assert len({*all_different(), *all_different(), Response([[1, -0.0]], [-0.0, 1], 10)}) == 7
    assert all_different()[0] not in (None, fading.profile("EVA"))


@pytest.mark.parametrize(
    "again", [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))]
)
@pytest.mark.parametrize("shape", [(1, 3), (4, 3), (4, 3, 1, 1), (4, 3, 2, 5)])
def test_copies_and_pickles_are_equal(again, shape):
    response = Response(drawn(*shape), some_delays(*shape[:2]), 12.5, repeat=True)
    made = again(response)
    assert made == response and np.array_equal(made.gains, drawn(*shape))
    assert not made.gains.flags.writeable


def test_repr():
    assert repr(Response(drawn(5, 3, 2, 4), DELAYS, 100, repeat=True)) == (
        "<Response: 3 paths up to 2.5e-06 s late, 2 x 4 antennas, 5 snapshots at 100 Hz; "
        "after 0.05 s it repeats>"
    )
    assert repr(Response([[1]], [0], 1)) == (
        "<Response: 1 path up to 0 s late, 1 snapshot at 1 Hz; after 0 s it holds>"
    )


@pytest.mark.parametrize("is_moving", [False, True])
@pytest.mark.parametrize(
    ("shape", "count"),
    [
        ((1, 3), 5),
        ((4, 3), 4),
        ((4, 3, 2, 5), 6),
        # These are worked out in pieces: of frequencies, of times, and of both.
        ((2, 600), 450),
        ((700, 20), 20),
        ((12, 600, 8, 6), 450),
    ],
)
def test_the_frequency_response_is_the_sum_over_the_paths(shape, count, is_moving):
    gains, delays = drawn(*shape), some_delays(*shape[not is_moving : 2])
    frequencies = np.linspace(-7e6, 9e6, count)
    expected = 0
    for path in range(shape[1]):
        turns = np.broadcast_to(delays, shape[:2])[:, path, None] * frequencies
        expected += np.einsum("tf,t...->tf...", np.exp(-2j * np.pi * turns), gains[:, path])
    found = Response(gains, delays, 10).frequency_response(frequencies)
    assert found.dtype == np.complex64 and found.shape == (shape[0], count, *shape[2:])
    assert abs(found - expected).max() < 1e-6 * abs(expected).max()


def test_a_long_delay_keeps_its_phase_and_one_frequency_has_no_axis():
    found = Response([[1], [2]], [0.25], 10).frequency_response(10**9 + 1)
    assert found == pytest.approx(np.array([-1j, -2j]), abs=1e-6)


@pytest.mark.parametrize("bad", [[], [np.nan], [1e300], [[1, 2]], [1j], "1", np.zeros(2**14 + 1)])
def test_bad_frequencies_are_refused(bad):
    with pytest.raises(ValueError, match="frequencies_hz"):
        Response(np.ones((2**13, 1)), [0], 10).frequency_response(bad)


# Sionna's axes, each of another length: rx, rx_ant, tx, tx_ant, path, time
SIONNA = (2, 3, 4, 5, 6, 7)


def assert_is_link(response, a, tau, rx, tx):
    """`tau` has an entry for each pair of antennas."""
    frequencies = np.linspace(-5e6, 5e6, 9)
    phasors = np.exp(-2j * np.pi * tau[rx, :, tx, ..., None] * frequencies)
    expected = np.einsum("rspt,rspf->tfsr", a[rx, :, tx], phasors)
    assert response.frequency_response(frequencies) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(("rx", "tx"), [(0, 0), (1, 0), (1, 3)])
def test_sionna_s_synthetic_arrays(rx, tx):
    a, tau = drawn(*SIONNA), some_delays(2, 4, 6)
    response = Response.from_sionna(a, tau, 500, rx=rx, tx=tx, repeat=True)
    assert (
        response.gains.shape == (7, 6, 5, 3) and response.gains[6, 1, 4, 2] == a[rx, 2, tx, 4, 1, 6]
    )
    assert np.array_equal(response.delays_s, tau[rx, tx])
    assert (response.update_rate_hz, response.repeat) == (500, True)
    assert_is_link(response, a, np.broadcast_to(tau[:, None, :, None], SIONNA[:5]), rx, tx)


def test_sionna_s_delays_for_each_pair_of_antennas():
    a, tau = drawn(*SIONNA), some_delays(*SIONNA[:5])
    tau[..., 0] = 0  # the same for all
    a[1, 2, 3, 4, 5], tau[1, 2, 3, 4, 5] = 0, -1  # hidden from one pair
    response = Response.from_sionna(a, tau, 500, rx=1, tx=3)
    assert response.gains.shape == (7, 1 + 5 * 15 - 1, 5, 3)
    assert_is_link(response, a, tau, 1, 3)


def test_sionna_s_unused_paths_are_left_out():
    a, tau = drawn(*SIONNA), some_delays(2, 4, 6)
    a[0, :, 0, :, 1:3], tau[0, 0, 1:3] = 0, -1
    used = [0, 3, 4, 5]
    assert Response.from_sionna(a, tau, 9) == Response.from_sionna(
        a[..., used, :], tau[..., used], 9
    )
    assert len(Response.from_sionna(a, tau, 9, rx=1).delays_s) == 6


@pytest.mark.parametrize("tau_shape", [(2, 4, 6), SIONNA[:5]])
def test_sionna_s_batches(tau_shape):
    a, tau = drawn(2, *SIONNA), some_delays(2, *tau_shape)
    for batch in range(2):
        found = Response.from_sionna(a, tau, 9, batch=batch, tx=2)
        assert found == Response.from_sionna(a[batch], tau[batch], 9, tx=2)


class Tensor:
    """As Dr.Jit's and TensorFlow's."""

    def __init__(self, values):
        self.shape, self.numpy = values.shape, lambda: values


class TorchTensor:
    """One with a gradient, on a GPU, whose conjugation is put off."""

    def __init__(self, values, steps=("detach", "cpu", "resolve_conj")):
        self.shape = values.shape
        for step in steps:
            setattr(self, step, lambda done=step: TorchTensor(values, set(steps) - {done}))
        if not steps:
            self.numpy = lambda: values


@pytest.mark.parametrize("kind", [np.asarray, Tensor, TorchTensor])
def test_sionna_s_tensors_and_pairs(kind):
    a, tau = drawn(*SIONNA), some_delays(2, 4, 6)
    expected = Response(a[0, :, 0].T, tau[0, 0], 9)
    assert Response.from_sionna(kind(a), kind(tau), 9) == expected
    assert Response.from_sionna((kind(a.real), kind(a.imag)), kind(tau), 9) == expected


A, TAU = np.ones((2, 1, 1, 1, 3, 4)), np.zeros((2, 1, 3))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rx": 2}, "rx is 2; it must be a whole number from 0 to 1"),
        ({"rx": -1}, "rx is -1"),
        ({"tx": 0.0}, "tx is 0.0"),
        ({"batch": 1}, "batch is 1; .* from 0 to 0"),
        ({"a": A[0]}, r"shapes of a and tau are \(1, 1, 1, 3, 4\) and \(2, 1, 3\)"),
        ({"a": A[None]}, "shapes of a and tau"),
        ({"tau": TAU[..., :2]}, "shapes of a and tau"),
        ({"a": TAU, "tau": A}, "shapes of a and tau"),
        ({"a": (A, A[:1])}, "the two parts of a have the shapes"),
        ({"a": (A * 1j, TAU)}, "each part of a .* must hold real numbers"),
        ({"a": A[..., :0, :], "tau": TAU[..., :0]}, "Sionna found no path"),
        ({"a": (Tensor(A[..., :0, :]),) * 2, "tau": TAU[..., :0]}, "Sionna found no path"),
        ({"a": 0 * A, "tau": TAU - 1, "rx": 1}, "no path from tx 0 to rx 1"),
        ({"tau": np.add(TAU, [0, -1, 0])}, "path 1 has the tau -1, .* but an a other than 0"),
        ({"tau": np.add(TAU, [0, 0, -1e-9])}, "path 2 has a tau that is negative"),
        ({"tau": np.add(TAU, [0, 0, np.nan])}, "path 2 has a tau that is negative or not finite"),
        ({"a": (A, A * [[1], [np.inf], [1]])}, "path 1 has an a that is not finite"),
        (
            {"a": np.ones((1, 64, 1, 64, 9, 1)), "tau": some_delays(1, 64, 1, 64, 9)},
            "150,994,944 gains; the limit is 134,217,728. Give Sionna synthetic_array=True",
        ),
    ],
)
def test_what_is_not_sionna_s_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        Response.from_sionna(**{"a": A, "tau": TAU, "update_rate_hz": 9, **change})
