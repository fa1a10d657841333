# SPDX-License-Identifier: GPL-3.0-or-later
"""What can keep GNU Radio Companion, or the fading blocks in it, from showing."""

import os
import shlex
import shutil
from pathlib import Path

import gnuradio.gr as gr

from _gr_fading.diagnosis import Finding
from _gr_fading.layout import Layout, python_command

DEFINITIONS = "fading_*.block.yml"


def missing_definitions(layout: Layout | None) -> Finding | None:
    if layout and any(layout.grc_blocks.glob(DEFINITIONS)):
        return None
    where = f"from {layout.grc_blocks}" if layout else "(the package has no _layout.json)"
    return Finding(f"The GRC block definitions are missing {where}.", "install gr-fading again.")


def missing_window() -> Finding | None:
    if not shutil.which("gnuradio-companion"):
        return Finding(
            "gnuradio-companion is not on PATH.",
            "sudo apt-get install gnuradio, or add your GNU Radio's bin folder to PATH.",
        )
    try:
        import gi

        gi.require_version("Gtk", "3.0")
    except (ImportError, ValueError):
        return Finding(
            "GRC cannot open its window without GTK 3 for Python.",
            "sudo apt-get install gir1.2-gtk-3.0 python3-gi-cairo",
        )
    return None


def unseen_definitions(layout: Layout) -> Finding | None:
    """Whether plain gnuradio-companion loads this installation's definitions."""
    from gnuradio.grc.core.Config import Config  # slow to import

    loaded: dict[str, Path] = {}  # as in GRC, the last of a name wins
    for folder in Config(gr.version(), prefs=gr.prefs()).block_paths:
        for parent, _, names in os.walk(folder):
            loaded.update({name: Path(parent, name) for name in names})
    for ours in sorted(layout.grc_blocks.glob(DEFINITIONS)):
        found = loaded.get(ours.name)
        if found is None or not found.is_file():
            return Finding(
                f"Plain gnuradio-companion and grcc lack the fading blocks: they do not search "
                f"{layout.grc_blocks}.",
                "start GRC with gr_fading companion. For grcc:\n"
                f"  export GRC_BLOCKS_PATH={shlex.quote(str(layout.grc_blocks))}\n"
                f'  {python_command()} "$(which grcc)" FILE',
            )
        if found.read_bytes() != ours.read_bytes():
            return Finding(
                f"GRC loads another version of the fading blocks, from {found.parent}.",
                f"uninstall that copy, or delete {DEFINITIONS} there.",
            )
    return None
