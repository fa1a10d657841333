# SPDX-License-Identifier: GPL-3.0-or-later
"""Where the parts of this installation are."""

import json
import os
import shlex
import site
import sys
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path


@dataclass(frozen=True)
class Layout:
    package: Path
    grc_blocks: Path
    examples: Path
    cmake_package: Path
    pybind11_version: str


def package_folder() -> Path | None:
    """The gnuradio.fading that this Python would import, found without importing it."""
    try:
        spec = find_spec("gnuradio.fading")
    except ImportError:
        return None
    return Path(spec.origin).parent if spec and spec.origin else None


def read_layout() -> Layout | None:
    """What CMake recorded beside the extension, or None if that is gone."""
    package = package_folder()
    if package is None:
        return None
    try:
        record = json.loads((package / "_layout.json").read_text(encoding="utf-8"))
        folders = [record[key] for key in ("grc_blocks", "examples", "cmake_package")]
        grc_blocks, examples, cmake_package = ((package / name).resolve() for name in folders)
        return Layout(package, grc_blocks, examples, cmake_package, record["pybind11_version"])
    except (OSError, ValueError, KeyError):
        return None


def private_root() -> Path | None:
    """The folder that another process needs on its PYTHONPATH, if it needs one."""
    root = Path(__file__).parents[1]
    searched = [*site.getsitepackages(), site.getusersitepackages()]
    if not (root / "gnuradio").is_dir() or os.path.realpath(root) in map(
        os.path.realpath, searched
    ):
        return None
    return root


def python_command() -> str:
    """The shell words that start a Python which imports this installation."""
    root = private_root()
    setting = f"PYTHONPATH={shlex.quote(str(root))} " if root else ""
    return setting + shlex.quote(sys.executable)
