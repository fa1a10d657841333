# SPDX-License-Identifier: GPL-3.0-or-later
"""Simulated outage, and the choice of a reuse cluster."""
