# SPDX-License-Identifier: GPL-3.0-or-later
"""Each pip route, into a new virtual environment. Slow and online: run by ./run test-install."""

import shutil
from pathlib import Path

import pytest
from gnuradio import fading
from installations import (
    BASE_PYTHON,
    BUILD,
    FLOWGRAPH,
    ROOT,
    check_companion,
    check_cpp_example,
    doctor_rows,
    run,
    source_files,
)


@pytest.fixture(autouse=True)
def share_the_compiler_cache(monkeypatch, tmp_path):
    """With the same flags and relative paths everywhere, the routes compile at most once."""
    strict = "FADING_WERROR:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
    monkeypatch.setenv("CMAKE_ARGS", f"-DFADING_WERROR={strict}")
    monkeypatch.setenv("CMAKE_CXX_COMPILER_LAUNCHER", shutil.which("ccache") or "")
    monkeypatch.setenv("CCACHE_BASEDIR", str(tmp_path))
    monkeypatch.setenv("TMPDIR", str(tmp_path))


@pytest.fixture
def checkout(tmp_path):
    """A copy of the working tree, with its uncommitted changes."""
    names = run("git", "ls-files", "-z", "-co", "--exclude-standard", cwd=ROOT).stdout.split("\0")
    for name in filter(lambda name: (ROOT / name).is_file(), names):
        (tmp_path / "checkout" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / "checkout" / name)
    return tmp_path / "checkout"


@pytest.fixture
def venv(tmp_path):
    run(BASE_PYTHON, "-m", "venv", "--system-site-packages", tmp_path / "venv")
    return tmp_path / "venv"


def check_installation(venv, home):
    """`home` is the folder that the package must be in."""
    python, command = venv / "bin/python", venv / "bin/gr_fading"
    assert run(python, "-c", FLOWGRAPH).stdout.startswith(f"1000 {home}")
    assert run(command, "--version").stdout == f"gr_fading {fading.__version__}\n"
    assert "Needs" not in run(command, "--help").stdout
    rows = doctor_rows(command)
    assert [name for name in source_files() if not Path(rows["Package"], name).is_file()] == []
    assert Path(check_companion([command], venv.parent)).parent == python.parent
    return rows


def test_checkout_then_uninstall(checkout, venv):
    run(venv / "bin/pip", "install", checkout)
    shutil.rmtree(checkout)
    check_installation(venv, venv)
    run(venv / "bin/pip", "uninstall", "-y", "gr-fading")
    assert list(venv.rglob("*fading*")) == []


def test_editable(checkout, venv):
    run(venv / "bin/pip", "install", "-e", checkout)
    check_installation(venv, checkout)
    with (checkout / "python/fading/__init__.py").open("a") as source:
        source.write("print('edited')\n")
    assert run(venv / "bin/python", "-c", "from gnuradio import fading").stdout == "edited\n"


def test_sdist_to_wheel_and_a_cpp_project(checkout, venv, tmp_path):
    run(venv / "bin/pip", "install", "build")
    run(venv / "bin/python", "-m", "build", "--sdist", "--outdir", tmp_path, checkout)
    shutil.rmtree(checkout)
    run(venv / "bin/pip", "wheel", "--no-deps", "-w", tmp_path, *tmp_path.glob("*.tar.gz"))
    run(venv / "bin/pip", "install", *tmp_path.glob("*.whl"))
    check_cpp_example(check_installation(venv, venv), tmp_path / "cpp")


def test_git_url(checkout, venv):
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init"], ["add", "."], [*author, "commit", "-m", "Test"]):
        run("git", *arguments, cwd=checkout)
    run(venv / "bin/pip", "install", f"git+{checkout.as_uri()}")
    shutil.rmtree(checkout)
    check_installation(venv, venv)


def test_a_python_without_gnuradio_is_refused(checkout, tmp_path):
    run(BASE_PYTHON, "-m", "venv", tmp_path / "bare")
    done = run(tmp_path / "bare/bin/pip", "install", "--no-deps", checkout, check=False)
    assert done.returncode and "cannot import GNU Radio" in done.stderr
    assert "--system-site-packages" in done.stderr
