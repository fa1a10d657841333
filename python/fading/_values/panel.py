# SPDX-License-Identifier: GPL-3.0-or-later
"""Antenna arrays."""

from dataclasses import KW_ONLY, asdict, dataclass, fields

from .._keywords import checked
from .._pickling import Pickled, State
from ..fading_python import _checked_panel
from .value import call_text


@checked
@dataclass(frozen=True, repr=False)
class Panel(Pickled):
    """A flat array of antennas, as in TR 38.901. Unturned, it stands upright and faces along x.

    Each place has one antenna, slanted by `slant_deg` from the vertical; or with
    polarization="cross" two, 45 degrees more and less than that. They are numbered up each column
    in turn, and all of one polarisation first. Spacings are in wavelengths. The pattern is "omni",
    or "38.901" for 8 dBi and a beam 65 degrees wide. `bearing_deg` turns the panel anticlockwise.
    """

    rows: int = 1
    columns: int = 1
    _: KW_ONLY
    polarization: str = "single"
    spacing: float = 0.5
    pattern: str = "omni"
    row_spacing: float | None = None
    slant_deg: float = 0.0
    bearing_deg: float = 0.0
    downtilt_deg: float = 0.0

    def __post_init__(self) -> None:
        vars(self).update(_checked_panel(vars(self)))

    @property
    def num_antennas(self) -> int:
        """The streams that it has."""
        return self.rows * self.columns * (2 if self.polarization == "cross" else 1)

    def _to_pickle(self) -> State:
        return {"members": asdict(self)}

    def _from_pickle(self, state: State) -> None:
        vars(self).update(vars(Panel(**state["members"])))

    def __repr__(self) -> str:
        unusual = {
            f.name: vars(self)[f.name] for f in fields(self)[2:] if vars(self)[f.name] != f.default
        }
        return call_text("Panel", self.rows, self.columns, **unusual)
