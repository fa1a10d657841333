# SPDX-License-Identifier: GPL-3.0-or-later
"""Closed forms and exact numerics. Nothing here uses a kernel, so it can judge them."""

from ._distributions import abdi_cdf, loo_cdf, rayleigh_cdf, rice_cdf, shadowed_rice_cdf
from ._dynamics import autocorrelation, fade_duration, level_crossing_rate
from ._error_rates import bpsk_ber, dpsk_ber
from ._link import Link
from ._outage import cir_db, outage, required_cir_db, required_snr_db

__all__ = [
    "Link",
    "abdi_cdf",
    "autocorrelation",
    "bpsk_ber",
    "cir_db",
    "dpsk_ber",
    "fade_duration",
    "level_crossing_rate",
    "loo_cdf",
    "outage",
    "rayleigh_cdf",
    "required_cir_db",
    "required_snr_db",
    "rice_cdf",
    "shadowed_rice_cdf",
]
