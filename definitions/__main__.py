# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes the generated files that are out of date. With --check, only names them."""

import subprocess
import sys
from pathlib import Path

from . import BLOCKS
from .writers import cpp, grc, python

ROOT = Path(__file__).parents[1]
HEADER = """\
{0} SPDX-License-Identifier: GPL-3.0-or-later
{0} Written by ./run generate from definitions/. Make changes there.
"""
CLANG_FORMAT = [sys.executable, "-c", "from clang_format import clang_format; clang_format()"]


def finished(path: Path, text: str) -> str:
    is_cpp = path.suffix in (".h", ".cc")
    text = HEADER.format("//" if is_cpp else "#") + text
    if path.suffix == ".yml":
        return text
    formatter = (
        [*CLANG_FORMAT, f"--assume-filename={path}"]
        if is_cpp
        else [sys.executable, "-m", "ruff", "format", f"--stdin-filename={path}"]
    )
    return subprocess.check_output(formatter, input=text, encoding="utf-8")


def main(check: bool) -> None:
    stale = []
    for name, draft in (cpp.files(BLOCKS) | python.files(BLOCKS) | grc.files(BLOCKS)).items():
        path = ROOT / name
        text = finished(path, draft)
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            stale.append(name)
            if not check:
                path.write_text(text, encoding="utf-8")
    if stale and check:
        sys.exit(f"Out of date: {', '.join(stale)}. Run ./run generate.")
    for name in stale:
        print(f"Wrote {name}")


main(check="--check" in sys.argv)
