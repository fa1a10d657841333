# SPDX-License-Identifier: GPL-3.0-or-later
"""Fading channels and co-channel interference for GNU Radio."""

from _gr_fading import __version__ as __version__

from . import _import_check as _import_check
from . import kernel, theory
from ._files.trajectory import read_trajectory
from ._modems.curve import BerCurve
from ._modems.sweep import sweep_ber
from ._outage.estimate import OutageEstimate, trials_needed
from ._outage.simulate import simulate_outage, sweep_outage
from .fading_python import (
    Profile,
    Spectrum,
    Trajectory,
    awgn,
    ber_probe,
    cochannel_combiner,
    cochannel_scenario,
    flat_channel,
    max_doppler_hz,
    mimo_channel,
    moving_channel,
    outage_probe,
    profile,
    profile_names,
    shadowed_rician_source,
    trajectory,
    trajectory_names,
    wssus_channel,
)
from .theory import Link

__all__ = [
    "BerCurve",
    "Link",
    "OutageEstimate",
    "Profile",
    "Spectrum",
    "Trajectory",
    "awgn",
    "ber_probe",
    "cochannel_combiner",
    "cochannel_scenario",
    "flat_channel",
    "kernel",
    "max_doppler_hz",
    "mimo_channel",
    "moving_channel",
    "outage_probe",
    "profile",
    "profile_names",
    "read_trajectory",
    "shadowed_rician_source",
    "simulate_outage",
    "sweep_ber",
    "sweep_outage",
    "theory",
    "trajectory",
    "trajectory_names",
    "trials_needed",
    "wssus_channel",
]
