# SPDX-License-Identifier: GPL-3.0-or-later
"""Arguments as Python's and NumPy's users write them."""

import numpy as np
import pytest
from gnuradio import fading

MIMO = {"samp_rate": 1e6, "profile": "EPA", "doppler_hz": 5, "num_tx": 2, "num_rx": 2, "seed": 1}


@pytest.mark.parametrize("count", [1e3, np.float32(1000), np.uint16(1000), np.array(1000)])
def test_a_count_is_any_whole_number(count):
    gains = []
    for n in (count, 1000):
        source = fading.kernel.shadowed_rician_source(1e3, 5, redraw_samples=n, seed=1)
        source.skip(n)
        gains.append(source.generate(n))
    assert np.array_equal(*gains)
    block = fading.wssus_channel(1e6, "EPA", 5, num_taps=count, num_gains=count)
    assert block.output_signature().sizeof_stream_item(1) == 8000
    fading.outage_probe(0, report_samples=count)
    fading.ber_probe(report_samples=count)


@pytest.mark.parametrize("module", [fading, fading.kernel])
@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("num_tx", [2.5, np.float32(2.5), np.nan, np.inf, 2**63, 10**400, "2", None]),
        ("num_taps", [30.5, -(2**64)]),
        ("samp_rate", ["1e6", None, [1e6, 2e6], 10**400]),
        ("doppler_hz", ["5", 5j]),
        ("method", [None, 3]),
        ("rx_correlation", [0.5, "high", [1, 0], np.ones((2, 2, 2))]),
    ],
)
def test_a_value_of_the_wrong_kind_is_refused_by_name(module, name, values):
    for value in values:
        with pytest.raises(ValueError, match=f"^{name} is"):
            module.mimo_channel(**MIMO | {name: value})


@pytest.mark.parametrize(("name", "value"), [("redraw_tag", 1), ("low_latency", "no")])
def test_so_is_a_stream_option(name, value):
    with pytest.raises(ValueError, match=f"^{name} is"):
        fading.flat_channel(1, 0, **{name: value})


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize("kind", [tuple, np.array, np.matrix, np.asfortranarray])
def test_a_correlation_matrix_is_any_table(kind):
    rows = [[1, 0.5j], [-0.5j, 1]]
    outputs = [
        fading.kernel.mimo_channel(**MIMO, rx_correlation=matrix).process(np.ones((2, 30)))
        for matrix in (rows, kind(rows))
    ]
    assert np.array_equal(*outputs)


@pytest.mark.parametrize("dtype", [np.complex64, np.complex128])
def test_complex_numbers_are_not_cut_to_their_real_part(dtype):
    taps = np.array([1, 1j], dtype)
    with pytest.raises(ValueError, match=r"pulse_taps .* a real number"):
        fading.wssus_channel(1e6, "EPA", 5, pulse="custom", pulse_taps=taps)
