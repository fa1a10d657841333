# SPDX-License-Identifier: GPL-3.0-or-later
"""The standards' tables that are compiled into the library."""

import json
from functools import cache
from typing import Any

from .fading_python import _standard_table


@cache
def table(name: str) -> dict[str, dict[str, Any]]:
    """The rows of standard_profiles, cdl_profiles or standard_trajectories, by their names."""
    return {row["name"]: row for row in json.loads(_standard_table(name))}


def has_own_paths(trajectory_name: str) -> bool:
    row = table("standard_trajectories").get(trajectory_name, {})
    return row.get("kind") in ("sfn", "two_paths", "birth_death")
