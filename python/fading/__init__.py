# SPDX-License-Identifier: GPL-3.0-or-later
"""Fading channels and co-channel interference for GNU Radio."""

from . import kernel
from .fading_python import (
    Profile,
    Spectrum,
    awgn,
    ber_probe,
    cochannel_combiner,
    flat_channel,
    max_doppler_hz,
    mimo_channel,
    outage_probe,
    profile,
    profile_names,
    shadowed_rician_source,
    wssus_channel,
)

__all__ = [
    "Profile",
    "Spectrum",
    "awgn",
    "ber_probe",
    "cochannel_combiner",
    "flat_channel",
    "kernel",
    "max_doppler_hz",
    "mimo_channel",
    "outage_probe",
    "profile",
    "profile_names",
    "shadowed_rician_source",
    "wssus_channel",
]
