# SPDX-License-Identifier: GPL-3.0-or-later
"""Spectra, profiles and trajectories: values that never change, around the compiled ones."""

from .profile import Profile, profile, profile_names
from .spectrum import Spectrum, max_doppler_hz
from .trajectory import Trajectory, trajectory, trajectory_names

__all__ = [
    "Profile",
    "Spectrum",
    "Trajectory",
    "max_doppler_hz",
    "profile",
    "profile_names",
    "trajectory",
    "trajectory_names",
]
