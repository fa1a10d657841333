# SPDX-License-Identifier: GPL-3.0-or-later
"""Fading channels and interference for GNU Radio."""
