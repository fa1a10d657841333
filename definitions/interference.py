# SPDX-License-Identifier: GPL-3.0-or-later
"""Noise and co-channel interference."""

import math
import re
from dataclasses import replace

from .channels import K_OF_MODEL, PASSBAND, SHADOWING
from .common import (
    BURSTS,
    BYPASS,
    CORRELATED,
    DOPPLER,
    LOW_LATENCY,
    LOW_LATENCY_OPTION,
    METHOD,
    NUM_GAINS,
    ROLLOFF,
    SAMP_RATE,
    SEED,
    SHADOW_TIME,
    STREAM_OPTIONS,
)
from .model import (
    IN_BAND,
    Block,
    Field,
    Form,
    Range,
    Struct,
    Type,
    decibels_or,
    on_tab,
    only,
    stream,
)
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
    def renamed(expression: str) -> str:
        return re.sub(r"(?<!')\b(shadowing|abdi|loo_db)\b", r"interferer_\1", expression)

    return replace(
        field, id=f"interferer_{field.id}", label=f"Interferer {field.label}", main=False,
        when=renamed(field.when), check=renamed(field.check), doc=f"each interferer's {field.id}.",
    )  # fmt: skip


def profile_field(name: str, label: str, doc: str) -> Field:
    return Field(
        name, label, "name", optional=True, live=True, doc=doc,
        check=f"isinstance({name}, str) or hasattr({name}, 'delays_s')",
        holds=Type("std::optional<Profile>", "Profile | str | None", python_read="Profile | None"),
        forms=(
            Form(f"{name} is None", "None", "std::nullopt"),
            Form("", f"(${{{name}}})", f"gr::fading::profile(${{cpp_value({name}())}})"),
        ),
    )  # fmt: skip


HOW_MANY = "max(num_interferers, len(interferer_powers_db))"
SPREAD = "profile is not None or interferer_profile is not None"
MULTIPATH = on_tab("Multipath", [
    profile_field(
        "profile", "Profile",
        "multipath for the desired link: a fading.Profile, or a standard one's name in quotes. It "
        "spreads the scatter, and K adds a line of sight at delay 0. A scenario that was made "
        "without profiles cannot be given any later.",
    ),
    profile_field(
        "interferer_profile", "Interferer Profile",
        "each interferer's profile. Left out, it is the desired link's.",
    ),
    *only(SPREAD, [
        Field(
            "bandwidth_hz", "Receiver Bandwidth (Hz)", "real", optional=True, live=True,
            allows=Range(0, "samp_rate"),
            doc="with a profile, the band around 0 Hz over which the reference powers are "
            "averaged. Left out, it is the whole band; 0 is a single subcarrier.",
        ),
        PASSBAND,
    ]),
])  # fmt: skip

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
        check=f"len(tone_hz) in (1, {HOW_MANY})", allows=IN_BAND,
        doc="one frequency for all tones, or one for each.",
    ),
    Field(
        "interferer_powers_db", "Relative Powers (dB)", "list", optional=True, live=True,
        check=f"num_interferers in (1, len(interferer_powers_db)) and {HOW_MANY} <= 100",
        allows=decibels_or(-math.inf, "to mute"),
        doc="one for each interferer, which shares out the total that the CIR sets. Left out, "
        "they are equal.",
    ),
    Field(
        "activity", "Activity (0 to 1)", "list", "1", live=True, allows=Range(0, 1),
        check=f"len(activity) in (1, {HOW_MANY})",
        doc="the share of the time that an interferer is on: one for all, or one for each. The "
        "CIR is that with all of them on.",
    ),
    Field(
        "mean_on_time_s", "Mean On-Time (s)", "real", "0.01", live=True, when=CORRELATED,
        allows=Range(1e-12, 1e15),
        doc="how long an interferer stays on, on average. On and off times are exponential.",
    ),
    *map(of_interferers, [K_OF_MODEL, *SHADOWING]),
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
        "interferer_doppler_hz shadow_time_s signal_power spectrum method seed num_rx combining "
        "shadowing abdi loo_db nakagami_m interferer_powers_db activity mean_on_time_s "
        "interferer_shadowing interferer_abdi interferer_loo_db interferer_nakagami_m profile "
        "interferer_profile bandwidth_hz passband",
    ),
    options=STREAM_OPTIONS, family="scenario", positional="samp_rate doppler_hz",
    fields=[
        SAMP_RATE,
        replace(DOPPLER, when=CORRELATED, otherwise="0"),
        Field(
            "num_interferers", "Interferers", "int", "1", main=True,
            allows=Range(1, 100),
            doc="the number of interferers. Left at 1, it follows the list of their powers.",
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
        Field(
            "num_rx", "Receive Antennas", "int", "1", allows=Range(1, 8),
            doc="the number of receive antennas. Each has its own fast fading and noise, and a "
            "link's shadowing is common to all.",
        ),
        Field(
            "combining", "Combining", "enum", "maximal_ratio", main=True, live=True,
            when="num_rx > 1",
            choices={
                "maximal_ratio": "Maximal ratio", "selection": "Selection", "optimum": "Optimum",
            },
            doc="the receiver that the reference powers are for. The antennas' own streams are "
            "not combined.",
        ),
        K_OF_MODEL,
        *SHADOWING,
        *only(CORRELATED, [SHADOW_TIME, *SPECTRUM]),
        SIGNAL_POWER,
        SEED,
        NUM_GAINS,
        replace(BYPASS, doc="passes the desired signal on without fading, interferers or noise."),
        LOW_LATENCY_OPTION,
        *INTERFERERS,
        *MULTIPATH,
        METHOD[0],
        *BURSTS,
    ],
    inputs=[
        stream("desired"),
        stream(
            "int", multiplicity=f"${{ int(min({HOW_MANY}, 100)) if source == 'inputs' else 1 }}",
            hide="${ source != 'inputs' }",
        ),
    ],
    outputs=[
        stream("out", multiplicity="${ int(min(num_rx, 8)) }"),
        *POWERS,
        stream("gain", vlen="${ int(num_gains) }", optional=True),
    ],
    doc="""A faded signal among independently faded interferers, and noise, at one antenna or more.
    Bypass takes away the interferers and the noise as well as the fading.""",
    ports_doc="""There is an output for each antenna. The two optional float outputs after them (C
    and I) are the power gains of the desired link and of all interferers, after combining, for an
    Outage Probe. The last has the desired link's complex gains. An optional output can be connected
    only together with those above it: use a Null Sink for one you do not need.""",
)  # fmt: skip
