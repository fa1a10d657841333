# SPDX-License-Identifier: GPL-3.0-or-later
"""From a failed import to its cause and its cure."""

import os
import re
import shlex
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from . import __version__
from .layout import package_folder, read_layout

REBUILD = "build gr-fading again in an empty build folder, and install it"

# Module: Debian's package, where Debian 12 has a usable one.
DEPENDENCIES = {
    "numpy": "python3-numpy",
    "scipy": "python3-scipy",
    "matplotlib": "python3-matplotlib",
    "click": "python3-click",
    "tqdm": "python3-tqdm",
    "jsonschema": "python3-jsonschema",
    "sigmf": None,
}


@dataclass(frozen=True)
class Finding:
    cause: str
    cure: str

    def __str__(self) -> str:
        return f"{self.cause}\n  Cure: {self.cure}"


def output_of(*command: str) -> str | None:
    """What a program prints, or None if it is missing or fails."""
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, check=True, timeout=60
        )
    except (OSError, subprocess.SubprocessError):
        return None
    return os.fsdecode(done.stdout).strip()


def summary() -> str:
    """The facts that a bug report needs."""
    rows: dict[str, object] = {
        "gr-fading": __version__,
        "Python": f"{sys.version.split()[0]}, {sys.executable}",
        "GNU Radio": output_of("gnuradio-config-info", "--version") or "not found",
        "Package": package_folder() or "not found",
    }
    if layout := read_layout():
        rows["GRC blocks"] = layout.grc_blocks
        rows["Examples"] = layout.examples
        rows["CMake package"] = layout.cmake_package
    return "\n".join(f"{name + ':':15}{value}" for name, value in rows.items())


def missing_package(module: str) -> Finding:
    """How to install a Python package for the running interpreter."""
    name = module.partition(".")[0]
    if _managed_by_distribution() and DEPENDENCIES.get(name):
        cure = f"sudo apt-get install {DEPENDENCIES[name]}"
    else:
        # Left free, pip may replace NumPy with one that GNU Radio cannot load.
        numpy = sys.modules.get("numpy")
        cure = _pip("install", name, *([f"numpy=={numpy.__version__}"] if numpy else []))
        if _managed_by_distribution():
            cure = f"sudo apt-get install python3-pip && {cure}"
    return Finding(f"The Python package {name} is not installed.", cure)


def wrong_numpy() -> Finding | None:
    """pybind11 before 2.12 misreads NumPy 2's arrays, even where the import succeeds."""
    try:
        numpy = import_module("numpy")
    except ImportError:
        return None
    if _numbers(numpy.__version__) < (2,):
        return None
    pybind11 = _gnuradio_pybind11()
    if not pybind11 or _numbers(pybind11) >= (2, 12):
        return None
    folder = Path(numpy.__path__[0]).parent
    return Finding(
        f"NumPy {numpy.__version__} in {folder} is too new: this GNU Radio needs NumPy 1.",
        f"{_pip('install', 'numpy<2', 'scipy', 'matplotlib')}\n"
        "  or remove that NumPy, and the packages that need it, to use the distribution's.",
    )


def diagnose(error: BaseException) -> Finding:
    """Explain an exception from importing gnuradio.fading or the command."""
    while error.__cause__:
        error = error.__cause__
    text = str(error)
    module = error.name or "" if isinstance(error, ImportError) else ""
    if module in ("gnuradio", "gnuradio.gr") or module.startswith(("gnuradio.gr.", "pmt")):
        return _wrong_python()
    if match := re.search(r"(\S+): cannot open shared object file", text):
        return _missing_library(match[1])
    if "unknown base type" in text:
        return _wrong_pybind11()
    if "undefined symbol" in text:
        return Finding(
            f"A library is not the one that gr-fading was built with ({text}).",
            f"take older copies off LD_LIBRARY_PATH, or {REBUILD}.",
        )
    if finding := wrong_numpy():
        return finding
    if module.partition(".")[0] in DEPENDENCIES and isinstance(error, ModuleNotFoundError):
        return missing_package(module)
    if "fading_python" in text and (finding := _missing_extension()):
        return finding
    return Finding(f"gr-fading cannot be loaded ({type(error).__name__}: {text}).", f"{REBUILD}.")


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(int(part) for part in re.findall(r"\d+", version)[:2])


def _gnuradio_pybind11() -> str | None:
    return output_of("gnuradio-config-info", "--pybind")


def _managed_by_distribution() -> bool:
    marker = Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED")
    return sys.prefix == sys.base_prefix and marker.exists()


def _pip(*arguments: str) -> str:
    flags = ["--user", "--break-system-packages"] if _managed_by_distribution() else []
    return shlex.join([sys.executable, "-m", "pip", *arguments, *flags])


def _pythons() -> Iterator[str]:
    folders = dict.fromkeys(["/usr/bin", *os.get_exec_path()])
    return (os.path.join(folder, "python3") for folder in folders if os.path.isabs(folder))


def _wrong_python() -> Finding:
    cause = f"This Python, {sys.executable}, cannot import GNU Radio."
    for python in _pythons():
        if output_of(python, "-I", "-c", "from gnuradio import gr") is not None:
            python = shlex.quote(python)
            return Finding(
                f"{cause} GNU Radio is installed for {python}.",
                f"use {python}, or install gr-fading in a virtual environment made by\n"
                f"  {python} -m venv --system-site-packages FOLDER",
            )
    return Finding(
        f"{cause} Nor can any python3 on PATH.",
        "install GNU Radio 3.10 (sudo apt-get install gnuradio), or put yours on PYTHONPATH.",
    )


def _missing_library(name: str) -> Finding:
    cause = f"The library {name} is missing."
    if name.startswith("libgnuradio-fading"):
        return Finding(cause, "install gr-fading again; move an installation only as a whole.")
    if name.startswith("libgnuradio-"):
        return Finding(f"{cause} GNU Radio has changed since gr-fading was built.", f"{REBUILD}.")
    return Finding(
        cause,
        f"install the package that holds it (apt-file search {shlex.quote(name)}), or add its "
        f"folder to LD_LIBRARY_PATH. If a newer version has replaced it, {REBUILD}.",
    )


def _wrong_pybind11() -> Finding:
    layout = read_layout()
    ours = layout.pybind11_version if layout else "(unknown)"
    theirs = _gnuradio_pybind11() or "(unknown)"
    if ours == theirs:
        return Finding(
            f"gr-fading and GNU Radio both name pybind11 {ours}, but differ in its ABI: "
            "another compiler or other pybind11 headers were used.",
            f"with GNU Radio's compiler (gnuradio-config-info --cxx), {REBUILD}.",
        )
    return Finding(
        f"gr-fading was built with pybind11 {ours}, but GNU Radio with pybind11 {theirs}.",
        f"with pybind11 {theirs} (Debian: pybind11-dev), {REBUILD}.",
    )


def _missing_extension() -> Finding | None:
    package = package_folder()
    built = [path.name for path in package.glob("fading_python.*.so")] if package else []
    if f"fading_python{sysconfig.get_config_var('EXT_SUFFIX')}" in built:
        return None
    if not built:
        return Finding(f"The compiled extension is missing from {package}.", f"{REBUILD}.")
    return Finding(
        f"gr-fading was built for another Python ({built[0]}) than this one, "
        f"{sys.version.split()[0]}.",
        f"use that Python, or {REBUILD}.",
    )
