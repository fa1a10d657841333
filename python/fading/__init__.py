# SPDX-License-Identifier: GPL-3.0-or-later
"""Fading channels and co-channel interference for GNU Radio."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from _gr_fading import __version__ as __version__

from . import _import_check as _import_check
from . import fading_python, kernel
from ._blocks import (
    awgn,
    ber_probe,
    cdl_channel,
    cochannel_combiner,
    cochannel_scenario,
    flat_channel,
    mimo_channel,
    moving_channel,
    outage_probe,
    replay_channel,
    shadowed_rician_source,
    wssus_channel,
)
from ._files.response import read_response
from ._files.trajectory import read_trajectory
from ._satellites.passes import satellite_pass
from ._values import (
    Panel,
    Profile,
    Response,
    Spectrum,
    Trajectory,
    max_doppler_hz,
    profile,
    profile_names,
    trajectory,
    trajectory_names,
)

# These need SciPy, which a flowgraph should neither wait for nor depend on: name, and its module.
_ON_FIRST_USE = {
    "BerCurve": "._modems.curve",
    "Link": ".theory",
    "OutageEstimate": "._outage.estimate",
    "analyze": "._analysis.analyze",
    "apply": "._recordings.apply",
    "simulate_outage": "._outage.simulate",
    "sweep_ber": "._modems.sweep",
    "sweep_outage": "._outage.simulate",
    "theory": ".theory",
    "trials_needed": "._outage.estimate",
}

if TYPE_CHECKING:
    from . import theory
    from ._analysis.analyze import analyze
    from ._modems.curve import BerCurve
    from ._modems.sweep import sweep_ber
    from ._outage.estimate import OutageEstimate, trials_needed
    from ._outage.simulate import simulate_outage, sweep_outage
    from ._recordings.apply import apply
    from .theory import Link
else:

    def __getattr__(name: str) -> object:
        if name not in _ON_FIRST_USE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = _import_module(_ON_FIRST_USE[name], __name__)
        return module if name == "theory" else getattr(module, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


__all__ = [
    "BerCurve",
    "Link",
    "OutageEstimate",
    "Panel",
    "Profile",
    "Response",
    "Spectrum",
    "Trajectory",
    "analyze",
    "apply",
    "awgn",
    "ber_probe",
    "cdl_channel",
    "cochannel_combiner",
    "cochannel_scenario",
    "flat_channel",
    "kernel",
    "max_doppler_hz",
    "mimo_channel",
    "moving_channel",
    "outage_probe",
    "profile",
    "profile_names",
    "read_response",
    "read_trajectory",
    "replay_channel",
    "satellite_pass",
    "shadowed_rician_source",
    "simulate_outage",
    "sweep_ber",
    "sweep_outage",
    "theory",
    "trajectory",
    "trajectory_names",
    "trials_needed",
    "wssus_channel",
]

for _name in globals().keys() & __all__:
    # Programs have found these in the compiled module too.
    setattr(fading_python, _name, globals()[_name])
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__  # which is what a pickle names
