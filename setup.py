# SPDX-License-Identifier: GPL-3.0-or-later
"""Builds the extension with CMake. The metadata is in pyproject.toml."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

from cmake_build_extension import BuildExtension, CMakeExtension
from setuptools import find_packages, setup


def check_python() -> None:
    # pip's isolated build hides GNU Radio; -I undoes that, but also drops a user's PYTHONPATH.
    for flags in (["-I"], []):
        command = [sys.executable, *flags, "-c", "from gnuradio import gr"]
        if subprocess.run(command, capture_output=True).returncode == 0:
            return
    # The package's own advice, from this Python as the user runs it.
    advise = """
import sys
sys.path.insert(0, "python")
from _gr_fading.diagnosis import diagnose
try:
    import gnuradio.gr
except Exception as error:
    print(diagnose(error))
"""
    advice = subprocess.run([sys.executable, "-I", "-c", advise], capture_output=True, text=True)
    sys.exit(f"error: gr-fading cannot be installed here. {advice.stdout}")


class Build(BuildExtension):
    def run(self) -> None:
        check_python()
        # One lasting folder for wheels and editable installs, so that rebuilds are incremental.
        self.build_temp = "build-pip"
        try:
            super().run()
        except subprocess.CalledProcessError:
            sys.exit("error: CMake could not build gr-fading; its message is above.")


subpackages = find_packages("python/fading")
setup(
    packages=["_gr_fading", "gnuradio.fading", *(f"gnuradio.fading.{p}" for p in subpackages)],
    package_dir={"_gr_fading": "python/_gr_fading", "gnuradio.fading": "python/fading"},
    ext_modules=[
        CMakeExtension(
            name="gnuradio.fading.fading_python",
            install_prefix="",
            source_dir=str(Path(__file__).parent.absolute()),
            cmake_configure_options=[
                "-Wno-dev",
                "-DFADING_WHEEL=ON",
                "-DFADING_TESTS=OFF",
                *shlex.split(os.environ.get("CMAKE_ARGS", "")),
            ],
        )
    ],
    cmdclass={"build_ext": Build},
    options={"build": {"build_base": "build-pip"}},
)
