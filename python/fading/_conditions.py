# SPDX-License-Identifier: GPL-3.0-or-later
"""Finds a standard condition by its name: a profile of taps, a CDL profile or a trajectory."""

import difflib
import re
from dataclasses import dataclass
from typing import Any

from ._standards import table
from ._values import profile

#: What a profile is shown and sounded at, where neither it nor the user says.
NOMINAL_RMS_DELAY_S = 100e-9
NOMINAL_DOPPLER_HZ = 100.0
TABLES = {"taps": "standard_profiles", "cdl": "cdl_profiles", "trajectory": "standard_trajectories"}


@dataclass(frozen=True)
class Entry:
    """A row of one of the TABLES, and any Doppler that its name ended in."""

    kind: str
    row: dict[str, Any]
    name: str
    doppler_hz: float | None = None

    @property
    def scalable(self) -> bool:
        return "delays_over_rms" in self.row

    @property
    def read_in(self) -> str:
        return str(self.row.get("read_in", "implementation"))

    @property
    def source(self) -> str:
        """Where its numbers were read, as a sentence."""
        if self.read_in == "standard":
            return "Its numbers were read in the standard."
        count = self.row.get("agreeing_sources")
        sources = f" Sources: {count}." if count else ""
        return f"Its numbers were read only in other implementations, not in the standard.{sources}"


def _folded(text: str) -> str:
    return re.sub("[-_ ]", "", text.lower())


def entries() -> list[Entry]:
    return [
        Entry(kind, row, name) for kind, file in TABLES.items() for name, row in table(file).items()
    ]


def find(name: str, has_spread: bool = False) -> Entry | None:
    """TDL-A-30 is TDLA30, unless a delay spread shows it to be TDL-A at 30 Hz."""
    rows = table("standard_profiles")
    for spread in (NOMINAL_RMS_DELAY_S, None) if has_spread else (None, NOMINAL_RMS_DELAY_S):
        try:
            found = profile(name, rms_delay_s=spread)
        except ValueError:
            continue
        if found.name in rows:
            return Entry("taps", rows[found.name], found.name)
        parts = re.fullmatch(r"(.*?)(?:-([\d.]+)|(?<=EPA|EVA|ETU)([\d.]+))?", found.name)
        assert parts
        # codec2's two channels have no row.
        bare = {"standard": found.standard, "agreeing_sources": found.agreeing_sources}
        stated = float(digits) if (digits := parts[2] or parts[3]) else None
        return Entry("taps", rows.get(parts[1], bare), found.name, stated)
    if parts := re.fullmatch(r"CDL[-_ ]?([A-E])-(\d+\.?\d*)", name.upper()):
        row = table("cdl_profiles")[f"CDL-{parts[1]}"]
        return Entry("cdl", row, f"{row['name']}-{parts[2]}", float(parts[2]))
    return next((each for each in entries() if _folded(each.name) == _folded(name)), None)


def matching(word: str) -> list[Entry]:
    """Those with this word in their name or their clause."""
    wanted = _folded(word)
    return [
        each
        for each in entries()
        if wanted and any(wanted in _folded(text) for text in (each.name, each.row["standard"]))
    ]


def no_such_name(name: str) -> str:
    names = {_folded(each.name): each.name for each in entries()}
    near = [each.name for each in matching(name)[:5]] or [
        names[each] for each in difflib.get_close_matches(_folded(name[:200]), names, 5)
    ]
    advice = f"; the nearest are {', '.join(near)}" if near else ""
    return f"no standard condition is called {name[:200]!r}{advice}. `gr_fading profiles` lists all"
