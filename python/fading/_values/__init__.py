# SPDX-License-Identifier: GPL-3.0-or-later
"""Spectra, profiles, panels, trajectories and responses: values that never change."""

from .panel import Panel
from .profile import Profile, profile, profile_names
from .response import Response
from .spectrum import Spectrum, max_doppler_hz
from .trajectory import Trajectory, trajectory, trajectory_names

__all__ = [
    "Panel",
    "Profile",
    "Response",
    "Spectrum",
    "Trajectory",
    "max_doppler_hz",
    "profile",
    "profile_names",
    "trajectory",
    "trajectory_names",
]
