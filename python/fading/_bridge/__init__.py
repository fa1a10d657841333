# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading bridge: fading between cellular stacks that exchange samples over ZeroMQ."""
