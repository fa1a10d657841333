# SPDX-License-Identifier: GPL-3.0-or-later
"""A progress bar for each pass over a recording."""

from collections.abc import Iterator

from tqdm import tqdm

from .encoding import Samples
from .recording import Recording


def with_progress(recording: Recording, task: str, show: bool | None) -> Iterator[Samples]:
    """The recording's blocks. With `show` None, the bar appears if stderr is a terminal."""
    hidden = None if show is None else not show
    with tqdm(
        desc=task, total=recording.length, unit="S", unit_scale=True, leave=False, disable=hidden
    ) as bar:
        for block in recording.blocks():
            yield block
            bar.update(len(block))
