# SPDX-License-Identifier: GPL-3.0-or-later
"""All that is said of a parameter follows from its one definition."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
pytest.importorskip("clang_format", reason="./run installs the formatters")


def generate(root, *options):
    command = [sys.executable, "-m", "definitions", *options]
    return subprocess.run(command, cwd=root, capture_output=True, text=True)


def test_the_generated_files_are_up_to_date():
    result = generate(ROOT, "--check")
    assert result.returncode == 0, result.stderr


def test_one_new_definition_reaches_every_language(tmp_path):
    for folder in ("definitions", "grc", "include", "lib", "python"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("_prefix"))
    for name in (".clang-format", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    channels = tmp_path / "definitions/channels.py"
    added = """MULTIPATH_FIELDS = [Field("tilt_db", "Tilt (dB)", "real", "1.25", live=True,
        flag=True, allows=Range(-7, 7), doc="the slope across the band."), """
    channels.write_text(channels.read_text().replace("MULTIPATH_FIELDS = [", added))

    stale = generate(tmp_path, "--check")
    assert stale.returncode == 1 and "parameters.h" in stale.stderr
    assert generate(tmp_path).returncode == generate(tmp_path, "--check").returncode == 0
    expected = {
        "include/gnuradio/fading/parameters.h": [
            "/// The slope across the band.\n    double tilt_db = 1.25;\n};",
            "void set_tilt_db(double value)",
        ],
        "lib/parameters/tables.cc": ['field("tilt_db", &c.tilt_db).live().within(-7, 7)'],
        "python/fading/kernel.py": ["tilt_db: float = 1.25", "across the band. From -7 to 7."],
        "python/fading/_blocks.py": ["tilt_db: float = 1.25"],
        "python/fading/_live.py": ["def set_tilt_db(self, tilt_db: float)"],
        "python/fading/_flags.py": ["The slope across the band. From -7 to 7. Default: 1.25."],
        "grc/fading_mimo_channel.block.yml": ["-7 <= tilt_db <= 7", "set_tilt_db(${tilt_db})"],
    }
    for name, texts in expected.items():
        assert [text for text in texts if text not in (tmp_path / name).read_text()] == [], name
