# SPDX-License-Identifier: GPL-3.0-or-later
"""How software is installed for the Python that is running."""

import platform
import shlex
import sys
import sysconfig
from pathlib import Path

_INSTALLERS = {
    "debian": "sudo apt-get install",
    "fedora": "sudo dnf install",
    "arch": "sudo pacman -S",
    "conda": "conda install -c conda-forge",
}
# In the order of the installers.
_PACKAGES: dict[str, tuple[str, ...]] = {
    "GNU Radio": ("gnuradio", "gnuradio", "gnuradio python-gnuradio", "gnuradio-core"),
    "GRC": ("gnuradio", "gnuradio", "gnuradio-companion", "gnuradio-grc"),
    "GTK 3 for Python": (
        "gir1.2-gtk-3.0 python3-gi-cairo",
        "gtk3 python3-gobject",
        "gtk3 python-gobject",
        "gtk3 pygobject",
    ),
    "pybind11": ("pybind11-dev", "pybind11-devel", "pybind11", "pybind11"),
    "matplotlib": ("python3-matplotlib",) * 2 + ("python-matplotlib", "matplotlib-base"),
    "pyzmq": ("python3-zmq", "python3-zmq", "python-pyzmq", "pyzmq"),
    "PyYAML": ("python3-yaml", "python3-pyyaml", "python-yaml", "pyyaml"),
    "skyfield": ("python3-skyfield", "", "", "skyfield"),  # the others get it by pip
    **{
        name: (f"python3-{name}", f"python3-{name}", f"python-{name}", name)
        for name in ("pip", "numpy", "scipy", "click", "tqdm", "jsonschema", "h5py")
    },
}


def family() -> str | None:
    """Whose packages this Python has: conda, debian, fedora, arch, or None for any other."""
    if Path(sys.base_prefix, "conda-meta").is_dir():
        return "conda"
    try:
        release = platform.freedesktop_os_release()
    except OSError:
        return None
    names = f"{release['ID']} {release.get('ID_LIKE', '')}".split()
    return next((name for name in names if name in _INSTALLERS), None)


def in_conda() -> bool:
    """Whether this is a conda environment's own Python, and not a virtual environment on it."""
    return family() == "conda" and sys.prefix == sys.base_prefix


def _package_command(thing: str) -> str | None:
    ours = family()
    package = dict(zip(_INSTALLERS, _PACKAGES.get(thing, ()), strict=False)).get(ours or "")
    return f"{_INSTALLERS[ours]} {package}" if ours and package else None


def install(thing: str) -> str:
    """The command that installs a program or a library, or else plain words."""
    return _package_command(thing) or f"install {thing} with your system's package manager"


def _refuses_pip() -> bool:
    marker = Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED")
    return sys.prefix == sys.base_prefix and marker.exists()


def pip_install(*requirements: str) -> str:
    flags = ["--user", "--break-system-packages"] if _refuses_pip() else []
    return shlex.join([sys.executable, "-m", "pip", "install", *requirements, *flags])


def install_module(name: str) -> str:
    """The command that installs a Python package where this Python finds it."""
    if (_refuses_pip() or in_conda()) and (command := _package_command(name)):
        return command
    # Left free, pip may replace NumPy with one that GNU Radio cannot load.
    numpy = sys.modules.get("numpy")
    command = pip_install(name, *([f"numpy=={numpy.__version__}"] if numpy else []))
    pip = _package_command("pip") if _refuses_pip() else None
    return f"{pip} && {command}" if pip else command
