# SPDX-License-Identifier: GPL-3.0-or-later
"""The kernels beside those of the first release, which is built from git's history once."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from gnuradio import fading
from timing import CHUNK, Effort, Timer, calls, signal, table

RELEASE = "d3c0fa4"
ROOT = Path(__file__).parents[1]
#: Sample rate, profile, Doppler, and antennas at each end
CASES = {
    "ETU300, 30.72 MS/s": (30.72e6, "ETU", 300, 1),
    "TDLA30-10, 122.88 MS/s": (122.88e6, "TDLA30", 10, 1),
    "2x2 TDLA30-10, 122.88 MS/s": (122.88e6, "TDLA30", 10, 2),
    "4x4 TDLC300-100, 30.72 MS/s": (30.72e6, "TDLC300", 100, 4),
}
TARGETS = [1.2, 1.7, 1.7, 1.4]


def made(case: str, module: Any = fading.kernel, **options: Any) -> Any:
    *arguments, antennas = CASES[case]
    if antennas == 1:
        return module.wssus_channel(*arguments, **options)
    return module.mimo_channel(*arguments, num_tx=antennas, num_rx=antennas, **options)


def samples_for(case: str, count: int = CHUNK) -> Any:
    return np.squeeze(signal(CASES[case][-1], count))


def _built() -> Path:
    folder = ROOT / f"build-{RELEASE}"
    if not (folder / "CMakeLists.txt").exists():
        folder.mkdir(exist_ok=True)
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    options = [f"-DFADING_PYTHON={sys.executable}", "-DFADING_TESTS=OFF", "-Wno-dev", "-G", "Ninja"]
    for step in (["-B", "build", *options], ["--build", "build", "-j", str(os.cpu_count())]):
        subprocess.run(["cmake", *step], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "build/python"


@contextmanager
def _in_release(case: str, path: Path) -> Iterator[Timer]:
    """One process cannot hold both libraries."""
    with subprocess.Popen(
        [sys.executable, __file__, case],
        env=os.environ | {"PYTHONPATH": str(path)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as other:

        def timer(count: int) -> float:
            assert other.stdin and other.stdout
            print(count, file=other.stdin, flush=True)
            return float(other.stdout.readline())

        yield timer


def report(effort: Effort) -> None:
    from against_peers import HEADER, comparison  # which the release cannot import

    path = _built()
    table(HEADER)
    for case, target in zip(CASES, TARGETS, strict=True):
        ours = calls(made(case).process, samples_for(case))
        with _in_release(case, path) as theirs:
            comparison(effort, f"{case}, kernel", ours, ("the first release", theirs), target)


if __name__ == "__main__":
    assert f"build-{RELEASE}" in fading.__file__
    measured = calls(made(sys.argv[1]).process, samples_for(sys.argv[1]))
    for line in sys.stdin:
        print(measured(int(line)), flush=True)
