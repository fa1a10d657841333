# SPDX-License-Identifier: GPL-3.0-or-later
"""The acceptance test: a channel is sounded from outside, and compared with its definition."""
