# SPDX-License-Identifier: GPL-3.0-or-later
"""Any valid Link, for property tests."""

import math

from gnuradio.fading import Link
from hypothesis import strategies as st

LINKS = st.builds(
    lambda power, k, sigma, model, m: (
        Link(power, k, shadowing=model, nakagami_m=m)
        if model == "abdi"
        else Link(power, k, sigma, shadowing=model)
    ),
    st.floats(-300, 300) | st.floats(-20, 20),
    st.floats(0, 100) | st.floats(0, 1e11) | st.just(math.inf),
    st.floats(0, 30) | st.floats(0, 0.01),
    st.sampled_from(["lognormal", "loo", "abdi"]),
    st.floats(0.1, 3) | st.floats(0.1, 1e4),
)
