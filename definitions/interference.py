# SPDX-License-Identifier: GPL-3.0-or-later
"""Noise and co-channel interference."""

import math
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
    ONE_GAIN,
    ROLLOFF,
    SAMP_RATE,
    SEED,
    SHADOW_SIGMA,
    SHADOW_TIME,
    STREAM_OPTIONS,
)
from .model import IN_BAND, Block, Field, Range, Struct, decibels_or, on_tab, only, stream
from .profiles import SPECTRUM

SNR = decibels_or(math.inf, "for no noise")
CIR = decibels_or(math.inf, "for no interference")
POWERS = [stream("C", "float", optional=True), stream("I", "float", optional=True)]
SIGNAL_POWER = Field(
    "signal_power", "Signal Power (linear)", "real", "1", live=True, allows=Range(1e-18, 1e18),
    doc="the mean power at an input, linear. It is not measured.",
)  # fmt: skip

AWGN = Block(
    "awgn", "AWGN", "Interference",
    known_as="Gaussian noise, SNR",
    config=Struct("awgn_config", "snr_db signal_power bits_per_symbol samples_per_symbol seed"),
    family="awgn", base="seeded", positional="snr_db",
    fields=[
        Field(
            "snr_db", "SNR or Eb/N0 (dB)", "real", "10", required=True, main=True, live=True,
            allows=SNR,
            doc="signal power over the noise power in the whole sampled band, or Eb/N0 if the "
            "bits per symbol are given.",
        ),
        SIGNAL_POWER,
        Field(
            "bits_per_symbol", "Bits per Symbol", "real", optional=True, allows=Range(1e-6, 1e6),
            doc="makes the SNR an Eb/N0.",
        ),
        Field(
            "samples_per_symbol", "Samples per Symbol", "real", "1",
            when="bits_per_symbol is not None", allows=Range(1e-6, 1e9),
            doc="the signal's oversampling, for Eb/N0.",
        ),
        SEED,
        LOW_LATENCY,
    ],
    inputs=[stream("in")],
    outputs=[stream("out")],
    doc="Adds white Gaussian noise to a complex stream.",
)  # fmt: skip

COMBINER = Block(
    "cochannel_combiner", "Co-channel Combiner", "Interference",
    known_as="Adds interference, CIR",
    config=Struct("cochannel_combiner_config", "gains_db coherent cir_db"),
    family="cochannel_combiner", base="", positional="gains_db",
    fields=[
        Field(
            "gains_db", "Interferer Gains (dB)", "list", "0", required=True, main=True, live=True,
            check="1 <= len(gains_db) <= 1000", allows=decibels_or(-math.inf, "to mute"),
            doc="one gain for each of 1 to 1000 interferers, such as 0, -3, -6. Each adds an "
            "input, so their number cannot change.",
        ),
        Field(
            "cir_db", "Total CIR (dB)", "real", optional=True, live=True, allows=CIR,
            doc="scales all gains so that inputs of unit power have this carrier-to-interference "
            "ratio. Left out, the gains are used as they are. The inputs are not measured.",
        ),
        Field(
            "coherent", "Coherent Sum", "bool", "False", live=True,
            doc="whether the interference power is that of the interferers' complex sum, and not "
            "the sum of their powers.",
        ),
        LOW_LATENCY,
    ],
    inputs=[stream("desired"), stream("int", multiplicity="${ len(gains_db) }")],
    outputs=[stream("out"), *POWERS],
    doc="Adds interferers to a desired signal, and gives the power of each side.",
    ports_doc="""The first input is the desired signal, whose tags go on. The optional float outputs
    1 and 2 (C and I) are the desired and the interference power, for an Outage Probe. I can be
    connected only together with C.""",
)  # fmt: skip


def of_interferers(field: Field) -> Field:
    return replace(
        field, id=f"interferer_{field.id}", label=f"Interferer {field.label}", main=False,
        doc=f"each interferer's {field.id}.",
    )  # fmt: skip


INTERFERERS = on_tab("Interferers", [
    Field(
        "source", "Interferers Send", "enum", "qpsk", main=True,
        choices={
            "qpsk": "QPSK", "bpsk": "BPSK", "noise": "Noise", "tone": "Tones", "inputs": "Inputs",
        },
        doc="what the interferers send: a built-in signal, or your own on one more input each.",
    ),
    *only("source in ('qpsk', 'bpsk')", [
        Field(
            "samples_per_symbol", "Samples per Symbol", "int", "4",
            allows=Range(1, 1024), doc="the interferers' oversampling. With 1 there is no pulse.",
        ),
        replace(ROLLOFF, when="samples_per_symbol != 1"),
    ]),
    Field(
        "tone_hz", "Tones (Hz)", "list", "0", main=True, live=True, when="source == 'tone'",
        check="len(tone_hz) in (1, num_interferers)", allows=IN_BAND,
        doc="one frequency for all tones, or one for each.",
    ),
    of_interferers(K_FACTOR),
    of_interferers(SHADOW_SIGMA),
    replace(
        of_interferers(DOPPLER), default="", start="", required=False, optional=True,
        when=CORRELATED, doc="each interferer's doppler_hz. Left out, it is the desired link's.",
    ),
])  # fmt: skip

SCENARIO = Block(
    "cochannel_scenario", "Co-channel Scenario", "Interference",
    known_as="Interference, interferers",
    config=Struct(
        "scenario_config",
        "samp_rate doppler_hz num_interferers cir_db snr_db source samples_per_symbol rolloff "
        "tone_hz k_factor shadow_sigma_db interferer_k_factor interferer_shadow_sigma_db "
        "interferer_doppler_hz shadow_time_s signal_power spectrum method seed",
    ),
    options=STREAM_OPTIONS, family="scenario", positional="samp_rate doppler_hz",
    fields=[
        SAMP_RATE,
        replace(DOPPLER, when=CORRELATED, otherwise="0"),
        Field(
            "num_interferers", "Interferers", "int", "1", main=True,
            allows=Range(1, 100), doc="the number of interferers.",
        ),
        Field(
            "cir_db", "CIR (dB)", "real", "20", main=True, live=True, allows=CIR,
            doc="the mean desired power over that of all interferers, shadowing included.",
        ),
        Field(
            "snr_db", "SNR (dB)", "real", "inf", start="float('inf')", live=True,
            allows=SNR,
            doc="the mean desired power over the noise power in the whole sampled band.",
        ),
        K_FACTOR,
        SHADOW_SIGMA,
        *only(CORRELATED, [SHADOW_TIME, *SPECTRUM]),
        SIGNAL_POWER,
        SEED,
        ONE_GAIN,
        replace(BYPASS, doc="passes the desired signal on without fading, interferers or noise."),
        LOW_LATENCY_OPTION,
        *INTERFERERS,
        METHOD[0],
        *BURSTS,
    ],
    inputs=[
        stream("desired"),
        stream(
            "int", multiplicity="${ int(min(num_interferers, 100)) if source == 'inputs' else 1 }",
            hide="${ source != 'inputs' }",
        ),
    ],
    outputs=[stream("out"), *POWERS, stream("gain", optional=True)],
    doc="""A faded signal among independently faded interferers of equal mean power, and noise.
    Bypass takes away the interferers and the noise as well as the fading.""",
    ports_doc="""The optional float outputs 1 and 2 (C and I) are the power gains of the desired
    link and of all interferers, for an Outage Probe. The last is the desired link's complex gain.
    An optional output can be connected only together with those above it: use a Null Sink for one
    you do not need.""",
)  # fmt: skip
