# SPDX-License-Identifier: GPL-3.0-or-later
"""The existing build, installed to a private prefix which is then moved."""

import sys
from pathlib import Path

import pytest
import yaml
from gnuradio import fading
from installations import (
    BASE_PYTHON,
    BUILD,
    FLOWGRAPH,
    ROOT,
    check_companion,
    check_cpp_example,
    doctor_rows,
    gnuradio_pybind11,
    install,
    packages_in,
    run,
    source_files,
)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    return install(folder / "first").rename(folder / "my prefix")


def test_blocks_run_with_the_distributions_python_and_the_installed_library(prefix):
    script = FLOWGRAPH + "print(open('/proc/self/maps').read())"
    output = run(BASE_PYTHON, "-c", script, PYTHONPATH=packages_in(prefix)).stdout
    assert output.startswith(f"1000 {prefix}")
    libraries = [line for line in output.splitlines() if "libgnuradio-fading" in line]
    assert libraries and all(str(prefix) in line for line in libraries)


def test_everything_is_installed_and_nothing_leads_back(prefix):
    package = packages_in(prefix) / "gnuradio/fading"
    assert [name for name in source_files() if not (package / name).is_file()] == []
    assert not (package.parent / "__init__.py").exists()  # it would hide GNU Radio
    blocks = {path.name for path in (prefix / "share/gnuradio/grc/blocks").iterdir()}
    assert blocks == {path.name for path in (ROOT / "grc").glob("*.yml")}
    for path in prefix.rglob("*"):
        assert prefix in path.resolve().parents
        if path.suffix in (".cmake", ".json") or path.name == "gr_fading":
            assert f"{ROOT}/" not in path.read_text() and f"{BUILD}/" not in path.read_text()


def test_importing_the_blocks_loads_nothing_heavy():
    script = "import sys; from gnuradio import fading; print(*sys.modules)"
    loaded = run(sys.executable, "-c", script, PYTHONPATH=BUILD / "python").stdout.split()
    assert not {"scipy", "matplotlib", "sigmf", "dask", "tqdm", "click", "skyfield"} & set(loaded)


def test_every_public_name_can_be_loaded():
    for name in fading.__all__:
        assert getattr(fading, name).__name__.rpartition(".")[2] == name
    assert not hasattr(fading, "simulate")


def test_the_version_is_the_same_everywhere(prefix):
    assert run(prefix / "bin/gr_fading", "--version").stdout == f"gr_fading {fading.__version__}\n"
    cmake = next(prefix.rglob("gnuradio-fadingConfigVersion.cmake")).read_text()
    assert f'set(PACKAGE_VERSION "{fading.__version__}")' in cmake


def test_the_conda_recipe_has_that_version_and_the_workflow_every_row():
    assert f'version: "{fading.__version__}"' in (ROOT / "packaging/conda/recipe.yaml").read_text()
    workflow = yaml.safe_load((ROOT / ".github/workflows/systems.yml").read_text())
    rows = run(ROOT / "run", "test-systems", "list").stdout.split()
    assert workflow["jobs"]["rows"]["strategy"]["matrix"]["row"] == rows


def test_a_cpp_project_builds_and_runs(prefix, tmp_path):
    rows = doctor_rows(prefix / "bin/gr_fading")
    assert prefix in Path(rows["CMake package"]).parents
    check_cpp_example(rows, tmp_path)


@pytest.mark.parametrize("installed", [True, False])
def test_companion_has_the_blocks_and_runs_flowgraphs_with_our_python(prefix, tmp_path, installed):
    command = (prefix if installed else BUILD) / "bin/gr_fading"
    assert check_companion([sys.executable, command], tmp_path) == sys.executable


def test_companion_without_a_display_says_so(prefix):
    done = run(prefix / "bin/gr_fading", "companion", check=False, DISPLAY="", WAYLAND_DISPLAY="")
    assert done.returncode == 1 and "needs a display" in done.stderr


def test_uninstall_removes_ours_and_keeps_the_rest(tmp_path):
    prefix = install(tmp_path / "prefix")
    manifest = tmp_path / "manifest.txt"
    manifest.write_text("\n".join(str(path) for path in prefix.rglob("*") if path.is_file()))
    run(prefix / "bin/gr_fading", "--version", PYTHONDONTWRITEBYTECODE="")
    kept = prefix / "share/gnuradio/examples/fading/mine.grc"
    kept.touch()
    run("cmake", f"-DMANIFEST={manifest}", "-P", ROOT / "cmake/Uninstall.cmake")
    assert [path for path in prefix.rglob("*") if not path.is_dir()] == [kept]
    assert list(prefix.rglob("*fading")) == [kept.parent]


def test_an_extension_that_does_not_fit_gnuradio_stops_the_build(tmp_path):
    built = Path(fading.fading_python.__file__)
    copy = tmp_path / built.name
    check = [BASE_PYTHON, "-I", "-B", ROOT / "cmake/check_import.py", copy, "2.4.3"]
    copy.write_bytes(built.read_bytes())
    run(*check)
    # Modules share their types only if this key, made of version and compiler, is the same.
    copy.write_bytes(
        built.read_bytes().replace(b"__pybind11_internals_v", b"__pybind11_internals_x")
    )
    done = run(*check, check=False)
    assert done.returncode and "built with pybind11 2.4.3" in done.stderr
    assert gnuradio_pybind11() in done.stderr and not copy.exists()
