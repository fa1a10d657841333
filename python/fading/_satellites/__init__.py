# SPDX-License-Identifier: GPL-3.0-or-later
"""A satellite's pass over a place, as a trajectory."""
