# SPDX-License-Identifier: GPL-3.0-or-later
"""The bridge's YAML file."""

from pathlib import Path
from typing import Any

import yaml

from .text import read_text

VERSION = 1


class _Loader(yaml.BaseLoader):  # type: ignore[misc]
    """Builds nothing but text, lists and mappings. YAML's own rules take 11.52e6 for text."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        seen = set()
        for key in (key for key, _ in node.value if isinstance(key.value, str)):
            if key.value in seen:
                problem = f"{key.value} is there twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(key.value)
        return super().construct_mapping(node, deep)


def read_bridge_file(path: Path) -> dict[str, Any]:
    try:
        content = yaml.load(read_text(path), _Loader)
    except yaml.MarkedYAMLError as error:
        raise ValueError(f"{path}, line {error.problem_mark.line + 1}: {error.problem}") from None
    except (yaml.YAMLError, RecursionError) as error:
        raise ValueError(f"{path} is not YAML: {str(error).splitlines()[0]}") from None
    if not isinstance(content, dict):
        raise ValueError(f"{path} must hold keys and values, beginning with version: {VERSION}")
    if content.get("version") not in (str(VERSION), f"{VERSION}.0"):
        raise ValueError(
            f"{path} must say version: {VERSION}, the only one that this gr-fading reads"
        )
    return content
