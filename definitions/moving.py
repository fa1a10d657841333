# SPDX-License-Identifier: GPL-3.0-or-later
"""The moving channel, and the fields that make a Trajectory."""

from .channels import GAINS, PASSBAND, multipath
from .common import BURSTS, SAMP_RATE, STREAM_OPTIONS
from .families import CHOSEN, Family, menus
from .model import Block, Field, Form, Range, Struct, Type, only, parts, rising, stream
from .profiles import FAMILIES, PROFILE_FORMS, PROFILE_PARTS, factory

NAMES = {
    "hst_open_space": "Train, open space",
    "hst_tunnel": "Train, tunnel",
    "hst_handset": "Train, handset",
    "moving_propagation_1": "Moving propagation 1",
    "moving_propagation_2": "Moving propagation 2",
}
SHIFT = "abs(x * shift_scale) <= samp_rate / 2"
DELAY = "0 <= x <= 1e6 and x + delay_offset_s <= 2**24 / samp_rate"


def column(name: str, label: str, allows: str, default: str = "") -> Field:
    check = f"len({name}) == len(times_s)"
    return Field(name, label, "list", default, optional=True, allows=allows, check=check)


TRAJECTORY = [
    Field(
        "trajectory", "Trajectory", "enum", start="hst_open_space", required=True, main=True,
        holds=Type("Trajectory", "Trajectory | str", cpp_default='Trajectory("hst_open_space")'),
        choices=NAMES | {
            "high_speed_train": "Train, custom",
            "table": "Table",
            "file": "CSV file",
            "expression": "Expression",
        },
        forms=(
            factory(
                "high_speed_train", "Trajectory",
                "{max_shift_hz}, {speed_m_s}, {spacing_m}, {distance_m}",
            ),
            Form(
                "trajectory == 'table'",
                "fading.Trajectory({times_s}, shifts_hz={shifts_hz}, "
                "delays_s={trajectory_delays_s}, gains_db={gains_db}, repeat={repeat})",
                "gr::fading::Trajectory({times_s}, "
                "{ {shifts_hz}, {trajectory_delays_s}, {gains_db}, bool({repeat}) })",
            ),
            Form(
                "trajectory == 'file'",
                "fading.read_trajectory({trajectory_file}, repeat={repeat})",
                '<% raise ValueError("C++ output reads no trajectory file: choose Table") %>',
            ),
            Form(
                "trajectory == 'expression'",
                "{trajectory_expression}",
                "gr::fading::Trajectory({trajectory_expression})",
            ),
            Form("", "'${trajectory}'", 'gr::fading::Trajectory("${trajectory}")'),
        ),
        doc="a 3GPP scenario, or your own table with straight lines between its rows. A column "
        "that is left out is all zeros.",
    ),
    *parts([
        *only("trajectory == 'high_speed_train'", [
            Field(
                "max_shift_hz", "Largest Shift (Hz)", "real", "750", allows=f"x >= 0 and {SHIFT}"
            ),
            Field("speed_m_s", "Speed (m/s)", "real", "300 / 3.6", allows="1e-3 <= x <= 1e6"),
            Field("spacing_m", "Station Spacing (m)", "real", "300", allows="1e-3 <= x <= 1e9"),
            Field("distance_m", "Station to Track (m)", "real", "2", allows="1e-3 <= x <= 1e9"),
        ]),
        *only("trajectory == 'table'", [
            Field(
                "times_s", "Times (s)", "list", "0, 10", allows="abs(x) <= 1e12",
                check=f"len(times_s) >= (2 if repeat else 1) and {rising('times_s')}",
            ),
            column("shifts_hz", "Shifts (Hz)", SHIFT, "100, -100"),
            column("trajectory_delays_s", "Common Delays (s)", DELAY),
            column("gains_db", "Gains (dB)", "-300 <= x <= 180"),
        ]),
        Field(
            "trajectory_file", "File", "file_open", main=True, when="trajectory == 'file'",
            check="trajectory_file != ''",
            doc="has the column time_s, and any of shift_hz, delay_s and gain_db. Python output "
            "only.",
        ),
        Field(
            "repeat", "Repeat", "bool", "False", when="trajectory in ('table', 'file')",
            doc="starts again after the last row, instead of holding its values.",
        ),
        Field(
            "trajectory_expression", "Trajectory Expression", "name", "'hst_tunnel'", main=True,
            when="trajectory == 'expression'", doc="a fading.Trajectory or a name in quotes.",
        ),
    ]),
    Field(
        "start_s", "Start Time (s)", "real", "0", allows=Range(0, 1e9),
        doc="the trajectory's time at the first sample.",
    ),
    Field(
        "shift_scale", "Shift Scale", "real", "1", live=True, allows=Range(-1e6, 1e6),
        doc="multiplies every shift, as another carrier frequency would. The phase stays "
        "continuous when it changes.",
    ),
    Field(
        "delay_offset_s", "Delay Offset (s)", "real", "0", allows=Range(-1e6, 1e6),
        doc="added to every delay. Minus the trajectory's least leaves only the part that moves.",
    ),
]  # fmt: skip

NO_PROFILE = Family("profile_none", "None", {"none": "The trajectory's, if any"}, ["none"])
OPTIONAL_PROFILE = menus(
    [NO_PROFILE, *FAMILIES],
    "none",
    (Form(f"{CHOSEN} == 'none'", "None", "std::nullopt"), *PROFILE_FORMS),
    holds=Type("std::optional<Profile>", "Profile | str | None", python_read="Profile | None"),
    doc="multipath fading on top. Left out, it is the trajectory's own, or none. A channel that "
    "was made without fading cannot be given any later.",
)

MOVING = Block(
    "moving_channel", "Moving Channel", "Channels",
    known_as="Doppler, satellite, train",
    config=Struct(
        "moving_config",
        "samp_rate trajectory profile doppler_hz start_s shift_scale delay_offset_s seed passband",
    ),
    options=STREAM_OPTIONS, family="moving", positional="samp_rate trajectory",
    fields=[
        SAMP_RATE,
        *TRAJECTORY,
        *multipath([*OPTIONAL_PROFILE, *PROFILE_PARTS], faded=f"{CHOSEN} != 'none'"),
        PASSBAND,
        *BURSTS,
    ],
    inputs=[stream("in")],
    outputs=[stream("out"), GAINS],
    doc="""A Doppler shift, a delay and a gain that follow a trajectory, such as a train's or a
    satellite's, with or without multipath fading. latency() leaves out the trajectory's delay.""",
    ports_doc="""The tags move by latency() alone. The optional second output has vectors of the
    paths' gains, times the trajectory's.""",
)  # fmt: skip
