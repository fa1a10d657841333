# SPDX-License-Identifier: GPL-3.0-or-later
"""The compiled module. All of it is private: the package's Python classes have the types."""

from typing import Any

def __getattr__(name: str) -> Any: ...
