# SPDX-License-Identifier: GPL-3.0-or-later
"""Noise and co-channel interference."""

from .common import LOW_LATENCY, SEED
from .model import Block, Field, stream

POWERS = [stream("C", "float", optional=True), stream("I", "float", optional=True)]
COHERENT = Field(
    "coherent", "Coherent Sum", "bool", "False", live=True,
    doc="output I is the power of the interferers' complex sum, not the sum of their powers.",
)  # fmt: skip

AWGN = Block(
    "awgn", "AWGN", "Interference",
    config="awgn_config",
    fields=[
        Field(
            "snr_db", "SNR or Eb/N0 (dB)", "real", "10", main=True, live=True,
            check="snr_db >= -180",
            doc="signal power over the noise power in the whole sampled band; Eb/N0 once Bits per "
            "Symbol is filled in.",
        ),
        Field(
            "signal_power", "Signal Power (linear)", "real", "1", live=True,
            check="signal_power > 0", doc="the input's mean power. The block does not measure it.",
        ),
        Field(
            "bits_per_symbol", "Bits per Symbol", "real", optional=True, check="bits_per_symbol > 0"
        ),
        Field(
            "samples_per_symbol", "Samples per Symbol", "real", "1",
            when="bits_per_symbol is not None", check="samples_per_symbol > 0",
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
    config="cochannel_combiner_config",
    fields=[
        Field(
            "gains_db", "Interferer Gains (dB)", "list", "0", main=True, live=True,
            check="1 <= len(gains_db) <= 1000",
            doc="one for each interferer, such as 0, -3, -6. Each adds an input.",
        ),
        Field(
            "cir_db", "Total CIR (dB)", "real", optional=True, live=True,
            check="abs(cir_db) <= 180",
            doc="scales all gains so that inputs of unit power have this carrier-to-interference "
            "ratio. Blank uses the gains as they are.",
        ),
        COHERENT,
        LOW_LATENCY,
    ],
    inputs=[stream("desired"), stream("int", multiplicity="${ len(gains_db) }")],
    outputs=[stream("out"), *POWERS],
    doc="""Adds interferers to a desired signal. The optional outputs C and I are the desired and
    the interference power, for an Outage Probe. I can be connected only together with C.""",
)  # fmt: skip
