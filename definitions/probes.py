# SPDX-License-Identifier: GPL-3.0-or-later
"""The outage and bit error probes."""

import math
from dataclasses import replace

from .common import LOW_LATENCY_OPTION, SAMP_RATE
from .model import DECIBELS, Block, Field, Range, Struct, Type, decibels_or, message, stream

PROBE_OPTIONS = Struct("probe_options", "report_samples low_latency")
COUNT = Type("double", "int", cpp_read="uint64_t")
REPORTS = [
    Field(
        "report_samples", "Report Every (samples)", "int", "1000000", goes="options",
        allows=Range(0, 1e18),
        doc="the input items between messages on the result port; 0 for none. The end of the "
        "stream always sends one.",
    ),
    LOW_LATENCY_OPTION,
]  # fmt: skip

OUTAGE = Block(
    "outage_probe", "Outage Probe", "Probes",
    known_as="CIR, SIR, SINR",
    config=Struct("outage_probe_config", "protection_db window noise_db samp_rate"),
    options=PROBE_OPTIONS, family="outage_probe", base="outage_reading", positional="protection_db",
    fields=[
        Field(
            "protection_db", "Protection Ratio (dB)", "real", "10", required=True, main=True,
            live=True, allows=DECIBELS, doc="the ratio of powers that the receiver needs.",
        ),
        Field(
            "window", "Window (samples)", "int", "1", live=True, allows=Range(1, 2**20),
            holds=replace(COUNT, cpp_read="size_t"),
            doc="both powers are first averaged over this many samples.",
        ),
        Field(
            "noise_db", "Noise Power (dB)", "real", optional=True, live=True,
            allows=decibels_or(-math.inf, "for no noise"),
            doc="the noise power that is added to the interference, if any.",
        ),
        replace(
            SAMP_RATE, default="1", required=False, live=True,
            doc="gives the rate and duration of outages their units.",
        ),
        *REPORTS,
    ],
    inputs=[stream("C", "float"), stream("I", "float")],
    outputs=[message("result")],
    doc="""Measures how often the desired power C is below the protection ratio times the
    interference power I plus noise.""",
    ports_doc="""The result port sends a dictionary with the outage, its 95 % interval (low, high),
    rate_hz and mean_duration_s. A Function Probe can call outage() instead. The cmd key reset
    starts the counts again; changing a parameter does not.""",
)  # fmt: skip

BER = Block(
    "ber_probe", "BER Probe", "Probes",
    known_as="Bit error rate",
    config=Struct("ber_probe_config", "max_delay skip_bits burst_errors"),
    options=PROBE_OPTIONS, family="ber_probe", base="ber_reading",
    fields=[
        Field(
            "max_delay", "Longest Delay (bits)", "int", "1024", main=True, holds=COUNT,
            allows=Range(0, 65536),
            doc="the probe searches this far, either way, for the delay between its inputs.",
        ),
        Field(
            "skip_bits", "Skip After Tag (bits)", "int", "0", live=True, holds=COUNT,
            allows=Range(0, 1e9),
            doc="the received bits that are left out from each skip tag, or a kernel's mark(), on.",
        ),
        Field(
            "skip_tag", "Skip Tag", "string", "fading_redraw", goes="argument",
            doc="the key of that tag, on the received bits.",
        ),
        Field(
            "burst_errors", "Errors per Burst", "real", "1", live=True, allows=Range(1, 1e9),
            doc="how many errors a burst not seen yet may hold. It widens the interval while "
            "errors are few.",
        ),
        *REPORTS,
    ],
    inputs=[stream("sent", "byte"), stream("received", "byte")],
    outputs=[message("result")],
    doc="""Counts the errors between two streams of unpacked bits: the lowest of each byte. It finds
    their delay, and follows slips.""",
    ports_doc="""The result port sends a dictionary with the ber and its 95 % interval (low, high),
    which allows for errors in bursts. A Function Probe can call ber() instead. The cmd key reset
    starts the counts again.""",
)  # fmt: skip
