# SPDX-License-Identifier: GPL-3.0-or-later
"""From a failed import to its cause and its cure."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import find_spec
from pathlib import Path

from . import __version__, system
from .layout import package_folder, read_layout

REBUILD = "build gr-fading again in an empty build folder, and install it"

DEPENDENCIES = (
    *("numpy", "scipy", "matplotlib", "click", "tqdm", "jsonschema", "sigmf"),
    *("zmq", "yaml", "h5py", "skyfield"),
)
_NAMES_ON_PYPI = {"zmq": "pyzmq", "yaml": "PyYAML"}
# What the loaders of Linux and macOS say
_NO_LIBRARY = r"(\S+): cannot open shared object file|Library not loaded: (?:\S*/)?(\S+)"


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
        "GNU Radio": _gnuradio_says("--version") or "not found",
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
    name = _NAMES_ON_PYPI.get(name, name)
    return Finding(f"The Python package {name} is not installed.", system.install_module(name))


def wrong_numpy() -> Finding | None:
    """pybind11 before 2.12 misreads NumPy 2's arrays, even where the import succeeds."""
    try:
        numpy = import_module("numpy")
    except ImportError:
        return None
    if _numbers(numpy.__version__) < (2,):
        return None
    pybind11 = _gnuradio_says("--pybind")
    if not pybind11 or _numbers(pybind11) >= (2, 12):
        return None
    folder = Path(numpy.__path__[0]).parent
    return Finding(
        f"NumPy {numpy.__version__} in {folder} is too new: this GNU Radio needs NumPy 1.",
        f"{system.pip_install('numpy<2', 'scipy', 'matplotlib')}\n"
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
    if match := re.search(_NO_LIBRARY, text):
        return _missing_library(match[1] or match[2])
    if "unknown base type" in text:
        layout = read_layout()
        return wrong_pybind11(layout.pybind11_version if layout else "(unknown)")
    if "undefined symbol" in text or "Symbol not found" in text:
        return Finding(
            f"A library is not the one that gr-fading was built with ({text}).",
            f"take older copies off LD_LIBRARY_PATH, or {REBUILD}.",
        )
    if finding := wrong_numpy():
        return finding
    if module.partition(".")[0] in DEPENDENCIES and isinstance(error, ModuleNotFoundError):
        return missing_package(module)
    if "numpy" in text.lower():
        return Finding(
            f"GNU Radio cannot load this Python's NumPy ({text}).",
            "remove any NumPy that pip or PYTHONPATH has put before the one that came with GNU "
            "Radio.",
        )
    if "fading_python" in text and (finding := _missing_extension()):
        return finding
    return Finding(f"gr-fading cannot be loaded ({type(error).__name__}: {text}).", f"{REBUILD}.")


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(int(part) for part in re.findall(r"\d+", version)[:2])


def _gnuradio_says(option: str) -> str | None:
    """Of the GNU Radio that this Python imports, which need not be the first on PATH."""
    try:
        spec = find_spec("gnuradio")
    except ValueError:
        spec = None
    prefixes = Path(spec.origin).parents if spec and spec.origin else ()
    folders = [prefix / name for prefix in prefixes for name in ("bin", "Library/bin")]
    path = os.pathsep.join([*map(str, folders), *os.get_exec_path()])
    program = shutil.which("gnuradio-config-info", path=path)
    return output_of(program, option) if program else None


def _pythons() -> Iterator[str]:
    folders = dict.fromkeys([os.path.join(sys.base_prefix, "bin"), "/usr/bin", *os.get_exec_path()])
    found = (shutil.which("python3", path=folder) for folder in folders if os.path.isabs(folder))
    return filter(None, found)


def _wrong_python() -> Finding:
    cause = f"This Python, {sys.executable}, cannot import GNU Radio."
    here = system.install("GNU Radio")
    for python in _pythons():
        if output_of(python, "-I", "-c", "from gnuradio import gr") is not None:
            python = shlex.quote(python)
            cure = (
                f"use {python}, or install gr-fading in a virtual environment made by\n"
                f"  {python} -m venv --system-site-packages FOLDER"
            )
            if system.in_conda():
                cure += f"\n  or give this conda environment its own: {here}"
            return Finding(f"{cause} GNU Radio is installed for {python}.", cure)
    return Finding(
        f"{cause} Nor can any python3 on PATH.",
        f"get GNU Radio 3.10 ({here}), or put yours on PYTHONPATH.",
    )


def _missing_library(name: str) -> Finding:
    cause = f"The library {name} is missing."
    if name.startswith("libgnuradio-fading"):
        return Finding(cause, "install gr-fading again; move an installation only as a whole.")
    if name.startswith("libgnuradio-"):
        return Finding(f"{cause} GNU Radio has changed since gr-fading was built.", f"{REBUILD}.")
    return Finding(
        cause,
        "install the package that holds it, or add its folder to LD_LIBRARY_PATH. "
        f"If a newer version has replaced it, {REBUILD}.",
    )


def wrong_pybind11(ours: str) -> Finding:
    theirs = _gnuradio_says("--pybind") or "(unknown)"
    if ours == theirs:
        return Finding(
            f"gr-fading and GNU Radio both name pybind11 {ours}, but differ in its ABI: "
            "another compiler or other pybind11 headers were used.",
            f"with GNU Radio's compiler (gnuradio-config-info --cxx), {REBUILD}.",
        )
    return Finding(
        f"gr-fading was built with pybind11 {ours}, but GNU Radio with pybind11 {theirs}, and the "
        "two differ in their ABI. Another compiler does that too.",
        f"with GNU Radio's compiler and the pybind11 that comes with it "
        f"({system.install('pybind11')}), {REBUILD}.",
    )


def _missing_extension() -> Finding | None:
    package = package_folder()
    files = package.glob("fading_python.*") if package else []
    built = [path.name for path in files if path.suffix in (".so", ".pyd")]
    if any(f"fading_python{suffix}" in built for suffix in EXTENSION_SUFFIXES):
        return None
    if not built:
        return Finding(f"The compiled extension is missing from {package}.", f"{REBUILD}.")
    return Finding(
        f"gr-fading was built for another Python ({built[0]}) than this one, "
        f"{sys.version.split()[0]}.",
        f"use that Python, or {REBUILD}.",
    )
