# SPDX-License-Identifier: GPL-3.0-or-later
"""The fading source and channels."""

from dataclasses import replace

from .common import (
    BURSTS,
    BYPASS,
    CORRELATED,
    DOPPLER,
    K_FACTOR,
    LOW_LATENCY,
    LOW_LATENCY_OPTION,
    METHOD,
    NUM_GAINS,
    ONE_GAIN,
    ROLLOFF,
    SAMP_RATE,
    SEED,
    SHADOW_SIGMA,
    SHADOW_TIME,
    STREAM_OPTIONS,
    THREADS,
)
from .families import CHOSEN
from .model import DECIBELS, IN_BAND, Block, Field, Range, Struct, Type, both, on_tab, only, stream
from .profiles import PROFILE, SPECTRUM

FLAT_CONFIG = Struct(
    "flat_config",
    "samp_rate doppler_hz k_factor power_db shadow_sigma_db shadow_time_s los_doppler_hz "
    "spectrum method shadowing nakagami_m num_sinusoids redraw_samples seed abdi loo_db",
)
WSSUS_CONFIG = Struct(
    "wssus_config",
    "samp_rate profile doppler_hz pulse method num_sinusoids redraw_samples rolloff "
    "pulse_span pulse_taps pulse_oversampling num_taps energy_threshold seed passband "
    "threads",
)
MIMO_CONFIG = Struct(
    "mimo_config",
    "num_tx num_rx correlation link tx_correlation rx_correlation polarization los_matrix reverse",
    WSSUS_CONFIG,
)

AS_PRINTED = "(shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)"
K_OF_MODEL = replace(
    K_FACTOR, when=f"shadowing in ('lognormal', 'loo', 'abdi') and not {AS_PRINTED}"
)
SHADOWING = [
    Field(
        "shadowing", "Shadowing", "enum", "lognormal", flag=True,
        choices={
            "lognormal": "Log-normal",
            "loo": "Loo (satellite)",
            "abdi": "Abdi (satellite)",
            "abdi_heavy": "Abdi, heavy",
            "abdi_average": "Abdi, average",
            "abdi_light": "Abdi, light",
        },
        doc="the shadowing model. Log-normal shadowing scales the whole signal, as on land. The "
        "satellite models shadow only the line of sight, so they need K above 0: Loo's is "
        "log-normal and Abdi's Nakagami. Abdi's presets set K and m.",
    ),
    Field(
        "abdi", "Abdi's b, m, Omega", "list", optional=True, live=True, flag=True,
        when="shadowing == 'abdi'", allows=Range(0, 1e6),
        check="len(abdi) == 3 and abdi[0] >= 1e-6 and 0.1 <= abdi[1] <= 1e4",
        doc="Abdi's b, m and omega as papers print them, in place of K and m. The scatter has the "
        "power 2 b, and the line of sight omega.",
    ),
    Field(
        "loo_db", "Loo's Mean, Deviation, Multipath (dB)", "list", optional=True, live=True,
        flag=True, when="shadowing == 'loo'", allows=Range(-60, 60),
        check="len(loo_db) == 3 and 0 <= loo_db[1] <= 30",
        doc="Loo's mean, deviation and multipath power as papers print them, in place of K and "
        "sigma. The first two are those of the line of sight's level.",
    ),
    replace(SHADOW_SIGMA, when=f"shadowing in ('lognormal', 'loo') and not {AS_PRINTED}"),
    Field(
        "nakagami_m", "Nakagami m", "real", "1", main=True, live=True, flag=True,
        when=f"shadowing == 'abdi' and not {AS_PRINTED}", allows=Range(0.1, 1e4),
        doc="the shape of the line of sight's shadowing in Abdi's model.",
    ),
]  # fmt: skip

FLAT_FIELDS = [
    SAMP_RATE,
    replace(DOPPLER, when=CORRELATED, otherwise="0"),
    K_OF_MODEL,
    Field(
        "power_db", "Power (dB)", "real", "0", live=True, allows=DECIBELS,
        doc="the median of the local mean power gain.",
    ),
    *SHADOWING,
    *only(CORRELATED, [
        SHADOW_TIME,
        Field(
            "los_doppler_hz", "LOS Shift (Hz)", "real", "0", live=True, flag=True, allows=IN_BAND,
            doc="the Doppler shift of the line of sight. A positive one moves a tone up.",
        ),
        *SPECTRUM,
    ]),
    SEED,
    *METHOD,
]  # fmt: skip

PASSBAND = Field(
    "passband", "Passband (share)", "real", "0.8", flag=True,
    allows=Range(0.01, 0.98, "a share of the band"),
    doc="the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a), 0.9 "
    "(ac) or 0.96 (ax). More costs latency.",
)  # fmt: skip

PULSE = on_tab("Pulse", [
    Field(
        "pulse", "Pulse", "enum", "bandlimited",
        choices={
            "bandlimited": "Band-limited waveform",
            "rectangular": "Symbols, rectangular",
            "rrc": "Symbols, root raised cosine",
            "custom": "Symbols, custom taps",
        },
        doc="what a sample is. Band-limited suits any sampled waveform. The others take one sample "
        "per symbol, and include the transmit and the matched filter.",
    ),
    replace(PASSBAND, when="pulse == 'bandlimited'"),
    *only("pulse == 'rrc'", [
        ROLLOFF,
        Field(
            "pulse_span", "Span Each Side (symbols)", "int", "8", allows=Range(1, 32),
            doc="the symbols of the root-raised-cosine pulse kept on each side of its peak.",
        ),
    ]),
    *only("pulse == 'custom'", [
        Field(
            "pulse_taps", "Pulse Taps", "list", optional=True, start="1, 1",
            allows=Range(-1e15, 1e15), blank_when="False",
            check="any(pulse_taps) and len(pulse_taps) <= 32 * pulse_oversampling",
            doc="the custom transmit pulse. The receiver is matched to it.",
        ),
        Field(
            "pulse_oversampling", "Pulse Taps per Symbol", "int", "1", start="2",
            allows=Range(1, 64), doc="the custom pulse's samples per symbol.",
        ),
    ]),
    Field(
        "num_taps", "Filter Taps", "int", optional=True, allows=Range(1, 2**20),
        doc="cuts the filter to this length. Left out, the filter sizes itself.",
    ),
    Field(
        "energy_threshold", "Energy Kept (0 to 1)", "real", optional=True,
        when="num_taps is None", allows=Range(0.01, 1),
        doc="cuts the filter to the fewest taps that hold this share of the energy.",
    ),
])  # fmt: skip


def multipath(profile: list[Field], faded: str = "") -> list[Field]:
    """The main tab's fields from the profile on. There is a Doppler while `faded` holds."""
    stated = Field(
        "profile_doppler", "Doppler From", "enum", "profile", main=True, goes="part",
        choices={"profile": "The standard", "field": "The field below"},
        when=f"{CHOSEN}.kind == 'doppler'",
        doc="the HF and SUI profiles state their own Doppler. So may a Profile Expression: leave "
        "Doppler blank to use it.",
    )  # fmt: skip
    given = both(faded, f"{CHOSEN}.kind != 'doppler' or profile_doppler == 'field'")
    # A moving channel may take its Doppler from the trajectory, which only the block can tell.
    states_one = "" if faded else f"{CHOSEN}.kind == 'doppler' or {CHOSEN} == 'expression'"
    doppler = replace(
        DOPPLER, default="", required=False, optional=True, when=given, blank_when=states_one,
        holds=None if faded else Type("std::optional<double>", "float | None", "double", "float"),
        doc=f"{DOPPLER.doc} It may be left out where the profile states its own.",
    )  # fmt: skip
    return [*profile, stated, doppler, NUM_GAINS, SEED, BYPASS, LOW_LATENCY_OPTION]


MULTIPATH_FIELDS = [*multipath(PROFILE), THREADS, *PULSE, *METHOD, *BURSTS]

REVERSE = Field(
    "reverse", "Reverse", "bool", "False",
    doc="gives the same channel from the other end, as a TDD link has it: with the same seed, the "
    "inputs and outputs change places and the matrix is transposed.",
)  # fmt: skip

ANTENNAS = [
    *(
        Field(
            f"num_{end}", f"{word} Antennas", "int", "1", required=True, start="2", main=True,
            allows=Range(1, 8), doc=f"the number of {word.lower()} antennas.",
        )
        for end, word in (("tx", "Transmit"), ("rx", "Receive"))
    ),
    *only("tx_correlation is None or rx_correlation is None", [
        Field(
            "correlation", "Correlation", "enum", "low", main=True,
            choices={
                "low": "Low", "medium": "Medium", "medium_a": "Medium A", "high": "High",
                "medium_b": "Medium B", "medium_c": "Medium C",
            },
            doc="3GPP's level of correlation between antennas.",
        ),
        Field(
            "link", "Link", "enum", "downlink",
            choices={"downlink": "Downlink", "uplink": "Uplink"},
            doc="whose table of levels applies. Medium gives the transmitter 0.3 and the receiver "
            "0.9 in both.",
        ),
    ]),
    Field(
        "polarization", "Polarization", "enum", "single",
        choices={"single": "Single (ULA)", "cross": "Cross (XP)"},
        doc="of the arrays. Cross-polarised ones number all antennas of one slant first.",
    ),
    Field(
        "los_matrix", "Line of Sight", "enum", "auto",
        choices={"auto": "The profile's", "ones": "The same for all", "static": "Static matrix"},
        doc="what each pair of antennas gets of a line of sight: the same, or its entry of 3GPP's "
        "static matrix. The profiles static, TDLD10, TDLD30 and NTN-TDLC5 have that matrix.",
    ),
    REVERSE,
    *(
        Field(
            f"{end}_correlation", f"{word} Matrix", "matrix", optional=True,
            check=f"len({end}_correlation) == num_{end}",
            doc=f"your own E[h_i conj(h_j)] of the {word.lower()} antennas, such as "
            "[[1, 0.5j], [-0.5j, 1]]. Left out, the level's applies.",
        )
        for end, word in (("tx", "Transmit"), ("rx", "Receive"))
    ),
]  # fmt: skip

GAINS = stream("gains", vlen="${ int(num_gains) }", optional=True)

SOURCE = Block(
    "shadowed_rician_source", "Shadowed Rician Source", "Channels",
    known_as="Rayleigh, Rice, shadowing",
    config=FLAT_CONFIG, family="flat", positional="samp_rate doppler_hz",
    kernel_header="flat_channel",
    fields=[*FLAT_FIELDS, LOW_LATENCY],
    inputs=[],
    outputs=[stream("out")],
    doc="A complex gain against time: Rayleigh, Rician or shadowed Rician fading.",
)  # fmt: skip

FLAT = Block(
    "flat_channel", "Flat Fading Channel", "Channels",
    known_as="Rayleigh, Rician, Rice",
    config=FLAT_CONFIG, options=STREAM_OPTIONS, family="flat", positional="samp_rate doppler_hz",
    fields=[*FLAT_FIELDS, ONE_GAIN, BYPASS, LOW_LATENCY_OPTION, *BURSTS],
    inputs=[stream("in")],
    outputs=[stream("out"), stream("gain", optional=True)],
    doc="Multiplies its input by a Rayleigh, Rician or shadowed Rician gain, without delay.",
    ports_doc="The optional second output is that gain.",
)  # fmt: skip

WSSUS = Block(
    "wssus_channel", "Multipath Channel (WSSUS)", "Channels",
    known_as="3GPP LTE TDL, Watterson HF",
    config=WSSUS_CONFIG, options=STREAM_OPTIONS, family="wssus",
    positional="samp_rate profile doppler_hz",
    fields=[SAMP_RATE, *MULTIPATH_FIELDS],
    inputs=[stream("in")],
    outputs=[stream("out"), GAINS],
    doc="""Frequency-selective fading: a filter whose taps fade, for paths at any delays. The output
    is late by latency().""",
    ports_doc="Tags move by as much. The optional second output has vectors of gains.",
)  # fmt: skip

MIMO = Block(
    "mimo_channel", "MIMO Channel", "Channels",
    known_as="3GPP TDL, antennas",
    config=MIMO_CONFIG, options=STREAM_OPTIONS, family="wssus",
    positional="samp_rate profile doppler_hz",
    fields=[SAMP_RATE, *ANTENNAS, *MULTIPATH_FIELDS],
    inputs=[stream("tx", multiplicity="${ int(min(num_rx if reverse else num_tx, 8)) }")],
    outputs=[stream("rx", multiplicity="${ int(min(num_tx if reverse else num_rx, 8)) }"), GAINS],
    doc="""Multipath fading between up to 8 x 8 antennas, with 3GPP's correlation or your own.
    Each pair of antennas has unit mean power gain.""",
    ports_doc="There is one stream for each antenna. An optional last output has vectors of gains.",
)  # fmt: skip
