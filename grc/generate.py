# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes the GRC block files from definitions/: ./run python grc/generate.py [FOLDER]"""

import sys
from pathlib import Path

from definitions import BLOCKS
from definitions.block_file import block_file

if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    for block in BLOCKS:
        (folder / f"fading_{block.name}.block.yml").write_text(block_file(block), encoding="utf-8")
