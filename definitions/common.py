# SPDX-License-Identifier: GPL-3.0-or-later
"""Fields that several blocks have."""

from dataclasses import replace

from .model import LINEAR, UP_TO_NYQUIST, Field, Range, Struct, Type, on_tab

STREAM_OPTIONS = Struct("stream_options", "burst_mode length_tag redraw_tag num_gains low_latency")

SAMP_RATE = Field(
    "samp_rate", "Sample Rate (Hz)", "real", "0", required=True, start="samp_rate", main=True,
    allows=Range(1e-6, 1e12), doc="samples per second.",
)  # fmt: skip
DOPPLER = Field(
    "doppler_hz", "Doppler (Hz)", "real", "0", required=True, start="10", main=True, live=True,
    flag=True, allows=UP_TO_NYQUIST,
    doc="the largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives it, "
    "and 0 freezes one draw. The gain stays continuous when it changes.",
)  # fmt: skip
K_FACTOR = Field(
    "k_factor", "K Factor (linear)", "real", "0", main=True, live=True, flag=True, allows=LINEAR,
    doc="line-of-sight power over scattered power, linear. 0 is Rayleigh fading, and inf leaves "
    "only the shadowing.",
)  # fmt: skip
SHADOW_SIGMA = Field(
    "shadow_sigma_db", "Shadow Sigma (dB)", "real", "0", live=True, flag=True,
    allows=Range(0, 30), doc="the standard deviation of the shadowing.",
)  # fmt: skip
SHADOW_TIME = Field(
    "shadow_time_s", "Shadow Time (s)", "real", "1", live=True, flag=True,
    allows=Range(1e-12, 1e15), doc="the time in which the shadowing's correlation falls to 1/e.",
)  # fmt: skip
ROLLOFF = Field(
    "rolloff", "Roll-off", "real", "0.35", allows=Range(0, 1),
    doc="the excess bandwidth of the root-raised-cosine pulse.",
)  # fmt: skip
SEED = Field(
    "seed", "Seed", "int", optional=True, holds=Type("std::optional<uint64_t>", "int | None"),
    allows="0 <= x < 2**64", check="not isinstance(seed, (bool, float))",
    doc="any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.",
)  # fmt: skip
BYPASS = Field(
    "bypass", "Bypass", "bool", "False", live=True, goes="setter",
    doc="passes the input on unfaded, with the same latency.",
)  # fmt: skip
NUM_GAINS = Field(
    "num_gains", "Gain Vector Length", "int", "1", goes="options", allows=Range(1, 8192),
    doc="the vector length of the optional gain output. The gains are cut to it, or filled up "
    "with zeros. A channel has one for each uncut path with the band-limited pulse, and else one "
    "for each tap, times the antenna pairs. num_gains() gives that number.",
)  # fmt: skip
ONE_GAIN = replace(NUM_GAINS, in_grc=False)
LOW_LATENCY = Field(
    "low_latency", "Low Latency", "bool", "None", optional=True, goes="argument",
    holds=Type("buffer_choice", "bool | None"), allows="x in (0, 1)",
    choices={"None": "Automatic", "False": "No: large buffers", "True": "Yes"},
    doc="whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of "
    "samples where that is more. Without it they are large, which is fastest, but at low rates a "
    "slider lags by seconds.",
)  # fmt: skip
LOW_LATENCY_OPTION = replace(LOW_LATENCY, goes="options")

THREADS = Field(
    "threads", "Threads", "int", optional=True, allows=Range(0, 64),
    doc="the most cores that it uses; the output is the same with any number. 0 takes one for each "
    "antenna at the larger end, as far as there are cores. Left out, that is 0 in a block and 1 in "
    "a kernel.",
)  # fmt: skip

CORRELATED = "method != 'independent'"
METHOD = on_tab("Method", [
    Field(
        "method", "Method", "enum", "gaussian", flag=True,
        choices={
            "gaussian": "Gaussian process",
            "independent": "Independent samples",
            "echoes": "Echoes (Schulze)",
            "controlled_echoes": "Controlled echoes",
            "phasors": "Phasors (Yip and Ng)",
            "exact_doppler": "Exact Doppler spread",
            "exact_doppler_real": "Exact Doppler spread, real",
        },
        doc="how the fading is made. The Gaussian process has the right statistics for every seed. "
        "Independent samples have no correlation in time. The others are the papers' sums of "
        "sinusoids.",
    ),
    Field(
        "num_sinusoids", "Sinusoids", "int", "16", allows=Range(1, 4096),
        when="method not in ('gaussian', 'independent')", doc="the terms in a sum of sinusoids.",
    ),
    Field(
        "redraw_samples", "Redraw Every (samples)", "int", "0", allows=Range(0, 2**52),
        when=CORRELATED,
        doc="draws the channel afresh every so many samples; 0 is never. A block marks the sample "
        "with a fading_redraw tag.",
    ),
])  # fmt: skip

BURSTS = on_tab("Bursts", [
    Field(
        "burst_mode", "Burst Mode", "enum", "off", goes="options",
        choices={
            "off": "Off",
            "auto": "If the stream starts with a burst",
            "continuous": "No time between bursts",
            "timed": "Age by tx_time",
            "redraw": "Redraw for each burst",
        },
        doc="how the channel ages between bursts. Unless it is off, each burst, marked by the "
        "length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency.",
    ),
    Field(
        "length_tag", "Length Tag", "string", "packet_len", goes="options",
        when="burst_mode != 'off'", doc="the key of the tag that marks a burst by its length.",
    ),
    Field(
        "redraw_tag", "Redraw at Tag", "string", goes="options",
        doc="the channel is drawn afresh at each tag with this key. Empty for none.",
    ),
])  # fmt: skip
