# SPDX-License-Identifier: GPL-3.0-or-later
"""Fitting the shadowed Rician source to a recording of a channel's gain or of a carrier."""
