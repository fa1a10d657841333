# SPDX-License-Identifier: GPL-3.0-or-later
"""The clustered delay line, and the fields that make a Panel."""

from dataclasses import replace

from .channels import GAINS, PASSBAND, REVERSE
from .common import (
    BURSTS,
    BYPASS,
    LOW_LATENCY_OPTION,
    METHOD,
    NUM_GAINS,
    SAMP_RATE,
    SEED,
    STREAM_OPTIONS,
    THREADS,
)
from .model import Block, Field, Form, Range, Struct, Type, on_tab, parts, stream

ANGLES = {
    "slant_deg": ("Slant", 180),
    "bearing_deg": ("Bearing", 360),
    "downtilt_deg": ("Downtilt", 90),
}


def count(end: str) -> str:
    return f"{end}_rows * {end}_columns * (2 if {end}_polarization == 'cross' else 1)"


def panel(end: str, word: str, whose: str) -> list[Field]:
    later = ["polarization", "spacing", "pattern", "row_spacing", *ANGLES]
    python = ", ".join(f"{name}={{{end}_{name}}}" for name in later)
    cpp = ", ".join(f"{{{end}_{name}}}" for name in later)
    array = Field(
        f"{end}_array", f"{word} Array", "enum", start="panel", hidden="True",
        choices={"panel": "Panel"}, check=f"{count(end)} <= 64",
        holds=Type("Panel", "Panel", cpp_default="{}", python_default="Panel()"),
        forms=(
            Form(
                f"{end}_array == 'panel'",
                f"fading.Panel({{{end}_rows}}, {{{end}_columns}}, {python})",
                f"gr::fading::Panel{{ int64_t({{{end}_rows}}), "
                f"int64_t({{{end}_columns}}), {cpp} }}",
            ),
        ),
        doc=f"the {whose}'s antennas, up to 64.",
    )  # fmt: skip
    members = [
        Field(f"{end}_rows", f"{word} Rows", "int", "1", allows=Range(1, 64)),
        Field(f"{end}_columns", f"{word} Columns", "int", "1", allows=Range(1, 64)),
        Field(
            f"{end}_polarization", f"{word} Polarization", "enum", "single",
            choices={"single": "Single", "cross": "Cross"},
        ),
        Field(
            f"{end}_spacing", f"{word} Spacing (wavelengths)", "real", "0.5", allows=Range(0, 1e4)
        ),
        Field(
            f"{end}_row_spacing", f"{word} Row Spacing, if Other", "real", optional=True,
            allows=Range(0, 1e4),
        ),
        Field(
            f"{end}_pattern", f"{word} Pattern", "enum", "omni",
            choices={"omni": "Omnidirectional", "38.901": "TR 38.901"},
        ),
        *(
            Field(f"{end}_{name}", f"{word} {label} (deg)", "real", "0", allows=Range(-most, most))
            for name, (label, most) in ANGLES.items()
        ),
    ]  # fmt: skip
    return on_tab(f"{word} Array", [array, *parts(members)])


def ports(label: str, end: str, other: str) -> dict[str, str | bool]:
    return stream(
        label, multiplicity=f"${{ int(min({count(other)} if reverse else {count(end)}, 64)) }}"
    )


CDL = Block(
    "cdl_channel", "CDL Channel", "Channels",
    known_as="3GPP 5G clusters, panels",
    config=Struct(
        "cdl_config",
        "samp_rate profile rms_delay_s carrier_hz speed_m_s tx_array rx_array direction_deg "
        "reverse normalize passband seed threads redraw_samples"
    ),
    options=STREAM_OPTIONS, family="cdl", positional="samp_rate profile",
    fields=[
        SAMP_RATE,
        Field(
            "profile", "Profile", "enum", start="CDL-C", required=True, main=True, live=True,
            holds=Type("std::string", "str", cpp_default='"CDL-C"'),
            choices={f"CDL-{letter}": f"CDL-{letter}" for letter in "ABCDE"},
            doc="CDL-A to CDL-E. The last two have a line of sight.",
        ),
        Field(
            "rms_delay_s", "RMS Delay Spread (s)", "real", "0", start="300e-9", required=True,
            main=True, live=True, allows=Range(1e-15, 1e4),
            check="rms_delay_s * max(samp_rate, 1) <= 5e4",
            doc="the delay spread to which the clusters' delays are scaled.",
        ),
        Field(
            "carrier_hz", "Carrier (Hz)", "real", "0", start="3.5e9", required=True, main=True,
            live=True, allows=Range(1, 1e16), doc="the carrier, which sets the Doppler of a speed.",
        ),
        Field(
            "speed_m_s", "Speed (m/s)", "real", "0", start="3 / 3.6", required=True, main=True,
            live=True, allows=Range(0, 1e6),
            check="carrier_hz * speed_m_s / 299792458 <= samp_rate / 2",
            doc="the handset's speed. The gains stay continuous when it changes.",
        ),
        Field(
            "direction_deg", "Direction (deg)", "real", "0", allows=Range(-360, 360),
            doc="the azimuth in which the handset moves, on the level. 0 is along x, which in "
            "CDL-D and CDL-E is away from the base station.",
        ),
        *panel("tx", "Transmit", "base station"),
        *panel("rx", "Receive", "handset"),
        REVERSE,
        Field(
            "normalize", "Normalize Power", "bool", "False",
            doc="takes out the mean gain of the patterns and polarisations, so that a pair of "
            "antennas has unit power on average.",
        ),
        PASSBAND,
        NUM_GAINS,
        SEED,
        BYPASS,
        LOW_LATENCY_OPTION,
        THREADS,
        replace(METHOD[-1], when="", tab="Bursts"),
        *BURSTS,
    ],
    inputs=[ports("tx", "tx", "rx")],
    outputs=[ports("rx", "rx", "tx"), GAINS],
    doc="""TR 38.901's clustered delay line from a base station's panel to a handset's: clusters of
    20 rays, with their angles and polarisations. The output is late by latency().""",
    ports_doc="There is one stream for each antenna. An optional last output has vectors of gains.",
)  # fmt: skip
