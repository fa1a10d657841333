# SPDX-License-Identifier: GPL-3.0-or-later
"""The part of gr-fading that must work when `gnuradio.fading` cannot be imported.

It needs only the standard library.
"""

__version__ = "1.1.0"  # CMake and pip read it from here
