# SPDX-License-Identifier: GPL-3.0-or-later
"""A user's modem, measured through the channel kernels."""
