# SPDX-License-Identifier: GPL-3.0-or-later
"""Recordings as streams of samples: reading, fading and writing them in constant memory."""
