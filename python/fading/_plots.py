# SPDX-License-Identifier: GPL-3.0-or-later
"""Figures. One that is written to a file needs no display and no global Matplotlib state."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ._files.atomic import replacing

FORMATS = (".png", ".svg", ".pdf")


def check_plot_path(path: Path) -> None:
    """Refuse a name that cannot be written, before any long work."""
    if path.suffix.lower() not in FORMATS:
        raise ValueError(f"plot file {path}: the name must end in one of {', '.join(FORMATS)}")
    if not path.parent.is_dir():
        raise ValueError(f"plot file {path}: the folder {path.parent} does not exist")


def plain(text: str) -> str:
    """A user's text as a label: a dollar sign would start Matplotlib's mathematics."""
    return text.replace("$", r"\$")


@contextmanager
def figure(path: Path | None, title: str, rows: int = 1, columns: int = 1) -> Iterator[list[Any]]:
    """Yield the axes, row by row, then add legends and save. With no path, show it."""
    from matplotlib.figure import Figure  # slow to import, and most commands draw nothing

    if path:
        check_plot_path(path)
    else:
        from matplotlib import pyplot
    width = 7.0 if columns == 1 else 5.2 * columns
    page = (Figure if path else pyplot.figure)(figsize=(width, 4.2 * rows), constrained_layout=True)
    panels = [page.add_subplot(rows, columns, i + 1) for i in range(rows * columns)]
    page.suptitle(plain(title))
    yield panels
    for axes in panels:
        axes.grid(True, alpha=0.3)
        if axes.get_legend_handles_labels()[0]:
            axes.legend(fontsize="small")
    if path:
        with replacing(path) as draft:
            page.savefig(draft, dpi=110)
    elif page.canvas.required_interactive_framework:
        pyplot.show()
