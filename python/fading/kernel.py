# SPDX-License-Identifier: GPL-3.0-or-later
"""The blocks' maths on NumPy arrays, without a flowgraph. Kernels keep state between calls."""

from .fading_python import kernel as _compiled

__all__ = [name for name in dir(_compiled) if not name.startswith("_")]
globals().update({name: getattr(_compiled, name) for name in __all__})
