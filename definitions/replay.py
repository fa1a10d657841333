# SPDX-License-Identifier: GPL-3.0-or-later
"""The replay channel, and the fields that make a Response."""

from dataclasses import replace

from .channels import GAINS, PASSBAND
from .common import (
    BURSTS,
    BYPASS,
    LOW_LATENCY_OPTION,
    NUM_GAINS,
    SAMP_RATE,
    SEED,
    STREAM_OPTIONS,
    THREADS,
)
from .model import Block, Field, Form, Range, Struct, Type, only, parts, stream

RESPONSE = [
    Field(
        "response", "Response", "enum", start="table", required=True, main=True, live=True,
        needs_getter=False,
        holds=Type("Response", "Response", cpp_default="Response({sample(1)}, {}, {0}, 1000)"),
        choices={"table": "Table", "file": "File", "expression": "Expression"},
        check="response != 'table' or num_tx == num_rx == 1",
        forms=(
            Form(
                "response == 'table'",
                "fading.Response({gains}, {delays_s}, {update_rate_hz}, repeat={repeat})",
                "gr::fading::Response({gains}, {delays_s}, {update_rate_hz}, bool({repeat}))",
            ),
            Form(
                "response == 'file'",
                "fading.read_response({response_file}, repeat={repeat} or None)",
                '<% raise ValueError("C++ output reads no response file: choose Table") %>',
            ),
            Form(
                "",
                "{response_expression}",
                '<% raise ValueError("C++ output takes no expression: choose Table") %>',
            ),
        ),
        doc="the paths' gains and delays against time. A new one starts from its beginning, and "
        "the channel glides to it.",
    ),
    *parts([
        *only("response == 'table'", [
            Field(
                "gains", "Gains", "matrix", "[[0.8, 0.6j]]", main=True,
                check="len(gains) > 0 and all(len(row) == len(delays_s) for row in gains)",
                doc="a row of complex gains for each snapshot. A table has one antenna at each "
                "end. One row is enough to wait for messages.",
            ),
            Field("delays_s", "Delays (s)", "list", "0, 1e-6", main=True, allows=Range(0, 1e6)),
            Field(
                "update_rate_hz", "Update Rate (Hz)", "real", "1000", main=True,
                allows=Range(1e-9, 1e12),
            ),
        ]),
        Field(
            "response_file", "File", "file_open", main=True, when="response == 'file'",
            check="response_file != ''",
            doc="a .npz, .mat or HDF5 file with the arrays gains, delays_s and update_rate_hz. "
            "Python output only.",
        ),
        Field(
            "repeat", "Repeat", "bool", "False", main=True, when="response != 'expression'",
            doc="starts again after the last snapshot, instead of holding it. A file that was "
            "saved as repeating does so anyway.",
        ),
        Field(
            "response_expression", "Response Expression", "name",
            "fading.Response([[1]], [0], 1000)", main=True, when="response == 'expression'",
            doc="a fading.Response. Python output only.",
        ),
    ]),
]  # fmt: skip

REPLAY = Block(
    "replay_channel", "Replay Channel", "Channels",
    known_as="Rays, sounder, Sionna",
    config=Struct(
        "replay_config", "samp_rate response num_tx num_rx start_s glide_s passband seed threads"
    ),
    options=STREAM_OPTIONS, family="replay", base="replay_reading", positional="samp_rate response",
    fields=[
        SAMP_RATE,
        *RESPONSE,
        *(
            Field(
                f"num_{end}", f"{word} Antennas", "int", optional=True, start="1",
                allows=Range(1, 64), blank_when="False",
                doc=f"the number of {word.lower()} antennas, which must be the response's.",
            )
            for end, word in (("tx", "Transmit"), ("rx", "Receive"))
        ),
        Field(
            "start_s", "Start Time (s)", "real", "0", allows=Range(0, 1e9),
            doc="the response's time at the first sample.",
        ),
        Field(
            "glide_s", "Glide Time (s)", "real", optional=True, live=True, allows=Range(0, 1e6),
            doc="the time in which a new response or moment takes over. Left out, it is one "
            "interval of the update rate.",
        ),
        PASSBAND,
        NUM_GAINS,
        replace(
            SEED, hidden="True",
            doc="picks the times at which process_frames starts its frames. A stream needs none.",
        ),
        BYPASS,
        LOW_LATENCY_OPTION,
        THREADS,
        *BURSTS,
    ],
    inputs=[stream("tx", multiplicity="${ int(min(num_tx or 1, 64)) }")],
    outputs=[stream("rx", multiplicity="${ int(min(num_rx or 1, 64)) }"), GAINS],
    doc="""Plays a channel that was ray-traced, measured or recorded: its paths' gains and delays
    against time. The output is late by latency(). The keys gains and delays_s set one moment's
    paths, to which the channel glides.""",
    ports_doc="There is one stream for each antenna. An optional last output has vectors of gains.",
)  # fmt: skip
