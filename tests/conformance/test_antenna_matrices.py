# SPDX-License-Identifier: GPL-3.0-or-later
"""mimo_channel against the matrices that TS 38.101-4 and TS 36.101 print."""

import numpy as np
import pytest
from flowgraphs import error_db, noise, sinks_after
from gnuradio import fading
from warned import warnings_of

kernel = fading.kernel.mimo_channel
ONE_PATH = fading.Profile([0], [0])
J = 1j


def gains_of(channel, num_tx, count=1):
    return channel.process_with_gains(np.zeros((num_tx, count)))[1]


def mixing(num_tx, num_rx, **options):
    """A seed has the same scatter at any correlation, so the root can be solved for exactly."""

    def pairs(**level):
        ends = {"num_tx": num_tx, "num_rx": num_rx, "method": "independent", "seed": 1}
        return gains_of(kernel(1, ONE_PATH, 0, **ends, **level), num_tx, 500).reshape(500, -1)

    return np.linalg.lstsq(pairs().astype(complex), pairs(**options), rcond=None)[0].T


@pytest.mark.parametrize(
    ("num_tx", "num_rx", "level", "polarization", "row", "printed"),
    [
        (1, 4, "medium_a", "single", 0, [1, 0.9, 0.6561, 0.3874]),
        (2, 4, "medium_a", "single", 0, [1, 0.9, 0.6561, 0.3874, 0.3, 0.27, 0.1968, 0.1162]),
        (4, 2, "medium", "single", 0, [1, 0.9, 0.8748, 0.7873, 0.5856, 0.5271, 0.3, 0.27]),
        (2, 2, "medium", "cross", 0, [1, 0, -0.2, 0]),
        (2, 2, "medium_a", "cross", 1, [0, 1, 0, 0.2]),
        (4, 2, "high", "cross", 0, [1, 0, 0.9, 0, -0.3, 0, -0.27, 0]),
        (4, 2, "high", "cross", 1, [0, 1, 0, 0.9, 0, 0.3, 0, 0.27]),
        (4, 2, "high", "cross", 6, [-0.27, 0, -0.3, 0, 0.9, 0, 1, 0]),
        (2, 2, "low", "cross", 2, [0, 0, 1, 0]),
    ],
)
def test_printed_rows(num_tx, num_rx, level, polarization, row, printed):
    root = mixing(num_tx, num_rx, correlation=level, polarization=polarization)
    assert (root @ root.conj().T)[row] == pytest.approx(printed, abs=1.7e-4)


@pytest.mark.parametrize(("level", "num_rx", "at_tx"), [("medium_b", 8, 0.3), ("medium_c", 6, 0)])
def test_medium_b_and_c_give_neighbours_0_9(level, num_rx, at_tx):
    root = mixing(2, num_rx, correlation=level)
    assert (root @ root.conj().T)[0, [1, num_rx]] == pytest.approx([0.9, at_tx], abs=2e-3)


def test_crossed_arrays_by_the_standard_s_permutation():
    """B.2.3.2.1, for 8 x 4 at medium."""
    steps = np.subtract.outer(range(4), range(4)) / 3
    slants = np.eye(4) + 0.2 * np.array([[0, 0, -1, 0], [0, 0, 0, 1], [-1, 0, 0, 0], [0, 1, 0, 0]])
    whole = np.kron(np.kron(0.3 ** (steps**2), slants), [[1, 0.6], [0.6, 1]])
    order = [(2 * j if j < 4 else 2 * (j - 4) + 1) * 4 + i for j in range(8) for i in range(4)]
    root = mixing(8, 4, correlation="medium", polarization="cross")
    assert abs(root @ root.conj().T - whole[np.ix_(order, order)]).max() < 1e-4


@pytest.mark.parametrize(
    "rows",
    [
        [[1], [1]],
        [[1, 1, J, J]],
        [[1, J], [1, -J]],
        [[1, 1, J, J], [1, 1, -J, -J]],
        [[1, J], [1, -J]] * 2,
        [[1, 1, J, J], [1, 1, -J, -J], [1, -1, J, -J], [1, -1, -J, J]],
    ],
)
def test_the_static_channel(rows):
    num_rx, num_tx = np.shape(rows)
    sent = noise(100 * num_tx).reshape(num_tx, -1)
    received = kernel(1e6, "static", num_tx=num_tx, num_rx=num_rx).process(sent)
    assert error_db(received[:, 11:], rows @ sent[:, :-11]) < -120


@pytest.mark.parametrize("num_tx", [2, 4, 8])
@pytest.mark.parametrize("num_rx", [2, 4, 6])
def test_a_static_matrix_has_full_rank_and_equal_layers(num_tx, num_rx):
    matrix = gains_of(kernel(1e6, "static", num_tx=num_tx, num_rx=num_rx), num_tx)[0, 0]
    layers = np.linalg.svd(matrix, compute_uv=False)
    assert np.mean(abs(matrix) ** 2) == pytest.approx(1) and np.ptp(layers) < 1e-5


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("TDLD30", {}, [[1, 1], [J, -J]]),
        ("NTN-TDLC5", {}, [[1, 1], [J, -J]]),
        ("TDLD30", {"los_matrix": "ones"}, np.ones((2, 2))),
        ("SUI-1", {}, np.ones((2, 2))),
        ("SUI-1", {"los_matrix": "static"}, [[1, 1], [J, -J]]),
    ],
)
def test_the_line_of_sight_s_matrix(name, options, expected):
    """Over 20,000 cycles, the scatter at its shift is under 1 % of it."""
    profile, n = fading.profile(name), np.arange(100_000)
    channel = kernel(1e9, profile, 2e8, num_tx=2, num_rx=2, seed=1, **options)
    turned = np.exp(-2j * np.pi * 0.2 * profile.los_doppler_ratios[0] * n)
    direct = np.tensordot(turned, gains_of(channel, 2, len(n))[:, 0], 1)
    assert abs(direct / direct[0, 0] - expected).max() < 0.05


@pytest.mark.parametrize(
    "options",
    [
        {"profile": "TDLD30-200", "correlation": "high", "polarization": "cross"},
        {"profile": "EVA70", "correlation": "medium"},
    ],
)
def test_reverse_is_the_same_channel_from_the_other_end(options):
    options |= {"num_tx": 4, "num_rx": 2, "seed": 2}
    down = gains_of(kernel(1e5, **options), 4, 3000)
    block = fading.mimo_channel(1e5, reverse=True, num_gains=down[0].size, **options)
    sent = noise(6000).reshape(2, -1)
    *received, up = (np.array(sink.data()) for sink in sinks_after(block, *sent, outputs=5))
    assert error_db(up, down.swapaxes(2, 3).ravel()) < -100
    assert error_db(received, kernel(1e5, reverse=True, **options).process(sent)) < -100


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"polarization": "cross", "num_tx": 3}, "num_tx is 3, but must be even"),
        ({"polarization": "cross", "correlation": "medium_b"}, "no other for a cross-polarised"),
        ({"polarization": "cross", "correlation": "high", "link": "uplink"}, "must be low"),
        ({"polarization": "cross", "tx_correlation": np.eye(2)}, "'single' when tx_correlation"),
        ({"polarization": "xp"}, "one of single, cross"),
        ({"los_matrix": "static", "num_rx": 8}, "static matrices are for a downlink"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ValueError, match=message):
        kernel(1e6, "TDLD30-5", **{"num_tx": 2, "num_rx": 2} | options)


def test_warnings():
    for name, options, text in [
        ("TDLD30-5", {"num_rx": 8}, "All pairs get the same"),
        ("EPA5", {"los_matrix": "static"}, "los_matrix has no effect"),
        ("EPA5", {"correlation": "medium_c", "link": "uplink"}, "for the downlink only"),
    ]:
        options = {"num_tx": 2, "num_rx": 2} | options
        said = warnings_of(lambda: kernel(30e6, name, **options))  # noqa: B023
        assert [text in each for each in said] == [True]
