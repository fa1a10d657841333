# SPDX-License-Identifier: GPL-3.0-or-later
"""The fields that make a Spectrum and a Profile."""

from .families import CHOSEN, Family, menus, standard_families
from .model import DECIBELS, Field, Form, Type, only, parts, rising


def factory(choice: str, kind: str, arguments: str, spectrum: bool = False) -> Form:
    """The form for a drop-down entry that is named after a static method."""
    python = arguments + (", spectrum={spectrum}" if spectrum else "")
    cpp = arguments + (", {spectrum}" if spectrum else "")
    return Form(
        f"{CHOSEN if kind == 'Profile' else kind.lower()} == '{choice}'",
        f"fading.{kind}.{choice}({python})",
        f"gr::fading::{kind}::{choice}({cpp})",
    )


SPECTRUM = [
    Field(
        "spectrum", "Doppler Spectrum", "enum", "jakes", flag=True,
        holds=Type("Spectrum", "Spectrum | str", cpp_default="{}"),
        choices={
            "jakes": "Jakes",
            "flat": "Flat",
            "gaussian": "Gaussian",
            "gaus1": "COST 207 GAUS1",
            "gaus2": "COST 207 GAUS2",
            "rounded": "Rounded (SUI)",
            "bell": "Bell (TGn)",
            "arc": "Arc of angles",
            "von_mises": "Von Mises angles",
            "angles": "Table of angles",
            "tabulated": "Table of frequencies",
        },
        forms=(
            factory("arc", "Spectrum", "{center_deg}, {width_deg}"),
            factory("von_mises", "Spectrum", "{center_deg}, {kappa}"),
            factory("angles", "Spectrum", "{angles_deg}, {powers}"),
            factory("tabulated", "Spectrum", "{frequencies}, {powers}"),
        ),
        doc="the shape of the Doppler spectrum. Angles of arrival count from the direction of "
        "motion. A table's frequencies rise from -1 to 1, in units of the Doppler.",
    ),
    *parts([
        Field(
            "center_deg", "Center Angle (deg)", "real", "0", main=True,
            when="spectrum in ('arc', 'von_mises')", allows="abs(x) <= 360",
        ),
        Field(
            "width_deg", "Arc Width (deg)", "real", "90", main=True, when="spectrum == 'arc'",
            allows="1e-6 <= x <= 360",
        ),
        Field(
            "kappa", "Concentration", "real", "3", main=True, when="spectrum == 'von_mises'",
            allows="0 <= x <= 1e6",
        ),
        Field(
            "angles_deg", "Angles (deg)", "list", "0, 90, 180", when="spectrum == 'angles'",
            allows="abs(x) <= 360",
            check=f"len(angles_deg) == len(powers) > 1 and {rising('angles_deg')}",
        ),
        Field(
            "frequencies", "Frequencies / Doppler", "list", "-1, 0, 1",
            when="spectrum == 'tabulated'", allows="abs(x) <= 1",
            check=f"len(frequencies) == len(powers) > 1 and {rising('frequencies')}",
        ),
        Field(
            "powers", "Spectrum Powers (linear)", "list", "0.5, 1, 0.5",
            when="spectrum in ('angles', 'tabulated')",
            allows="0 <= x <= 1e30", check="any(powers)",
        ),
    ]),
]  # fmt: skip

OWN_PROFILES = {
    "custom": "Custom paths",
    "exponential": "Continuous: exponential",
    "uniform": "Continuous: uniform",
    "tabulated": "Continuous: table",
    "expression": "Expression",
}
FAMILIES = [
    Family("profile_own", "Your own", OWN_PROFILES, ["own"] * len(OWN_PROFILES)),
    *standard_families(),
]
PATH_OPTIONS = (
    "k_factors={k_factors}, normalize={normalize}, los_doppler_ratios={los_doppler_ratios}, "
    "los_phases_deg={los_phases_deg}"
)


def paths(when: str, python_spectra: str, cpp_spectra: str) -> Form:
    return Form(
        when,
        f"fading.Profile({{delays_s}}, {{powers_db}}, {PATH_OPTIONS}, spectra={python_spectra})",
        "gr::fading::Profile({delays_s}, {powers_db}, "
        f"{{ {{k_factors}}, bool({{normalize}}), {cpp_spectra}, {{los_doppler_ratios}}, "
        "std::nullopt, {los_phases_deg} })",
    )


PROFILE_FORMS = (
    paths(f"{CHOSEN} == 'custom' and spectra is None", "{spectrum}", "{ {spectrum} }"),
    paths(f"{CHOSEN} == 'custom'", "{spectra}", "{spectra}"),
    factory("exponential", "Profile", "{rms_delay_s}", spectrum=True),
    factory("uniform", "Profile", "{max_delay_s}", spectrum=True),
    factory("tabulated", "Profile", "{delays_s}, {powers_db}", spectrum=True),
    Form(
        f"{CHOSEN} == 'expression'",
        "{profile_expression}",
        "gr::fading::profile({profile_expression})",
    ),
    Form(
        f"{CHOSEN}.kind == 'scaled'",
        f"fading.profile('${{{CHOSEN}}}', rms_delay_s={{rms_delay_s}})",
        f'gr::fading::profile("${{{CHOSEN}}}", {{rms_delay_s}})',
    ),
    Form("", f"'${{{CHOSEN}}}'", f'gr::fading::profile("${{{CHOSEN}}}")'),
)

PROFILE_PARTS = parts([
    Field(
        "profile_expression", "Profile Expression", "name", "'ETU'", main=True,
        when=f"{CHOSEN} == 'expression'",
        doc="a fading.Profile or a name in quotes. Put a variable here to swap the profile "
        "during a run. C++ output takes only a name, and keeps it.",
    ),
    Field(
        "rms_delay_s", "RMS Delay Spread (s)", "real", "300e-9", main=True,
        when=f"{CHOSEN}.kind == 'scaled' or {CHOSEN} == 'exponential'",
        allows="1e-15 <= x <= 2**20",
    ),
    Field(
        "max_delay_s", "Longest Delay (s)", "real", "1e-6", main=True,
        when=f"{CHOSEN} == 'uniform'", allows="1e-15 <= x <= 2**20",
    ),
    *only(f"{CHOSEN} in ('custom', 'tabulated')", [
        Field(
            "delays_s", "Delays (s)", "list", "0, 1e-6", main=True, allows="0 <= x <= 2**20",
            check="1 <= len(delays_s) <= 1024",
        ),
        Field(
            "powers_db", "Powers (dB)", "list", "0, -3", main=True,
            allows=DECIBELS, check="len(powers_db) == len(delays_s)",
        ),
    ]),
    *only(f"{CHOSEN} == 'custom'", [
        Field(
            "k_factors", "K Factors (linear)", "list", optional=True,
            allows="x >= 0", check="len(k_factors) == len(delays_s)",
            doc="one for each path. Blank makes them all Rayleigh.",
        ),
        Field(
            "los_doppler_ratios", "LOS Shifts / Doppler", "list", optional=True,
            allows="abs(x) <= 1", check="len(los_doppler_ratios) == len(delays_s)",
            doc="the shift of each path's line of sight, from -1 to 1. Blank for none.",
        ),
        Field(
            "los_phases_deg", "LOS Phases (deg)", "list", optional=True,
            allows="abs(x) <= 360", check="len(los_phases_deg) == len(delays_s)",
            doc="the phase of each path's line of sight at the start. Blank draws them, but "
            "leaves an unfaded path at 0.",
        ),
        Field("normalize", "Normalize Power", "bool", "True"),
        Field(
            "spectra", "Spectrum of Each Path", "names", optional=True,
            doc="a list such as 'jakes', 'gaus1'. Blank gives all paths one Doppler Spectrum.",
        ),
    ]),
    *only(
        f"{CHOSEN} in ('exponential', 'uniform', 'tabulated') "
        f"or ({CHOSEN} == 'custom' and spectra is None)",
        SPECTRUM,
    ),
])  # fmt: skip

PROFILE = [
    *menus(
        FAMILIES, "EPA", PROFILE_FORMS,
        holds=Type("Profile", "Profile | str", python_read="Profile", cpp_default="{{0}, {0}}"),
        doc="a standard profile (gr_fading profiles lists them), your own paths, or a continuous "
        "delay power spectrum. The latency stays the same when it changes.",
    ),
    *PROFILE_PARTS,
]  # fmt: skip
