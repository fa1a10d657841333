# SPDX-License-Identifier: GPL-3.0-or-later
"""Loads GNU Radio, then the extension, and turns a failure into advice."""

from importlib import import_module

try:
    import_module("gnuradio.gr")
    import_module(".fading_python", __package__)
except Exception as error:  # a wrong NumPy raises more than ImportError
    from _gr_fading.diagnosis import diagnose

    raise ImportError(str(diagnose(error)), name=__package__) from error
