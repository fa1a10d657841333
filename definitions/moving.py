# SPDX-License-Identifier: GPL-3.0-or-later
"""The moving channel, and the fields that make a Trajectory."""

import json

from .channels import GAINS, PASSBAND, multipath
from .common import BURSTS, SAMP_RATE, STREAM_OPTIONS
from .families import CHOSEN, TABLE, Family, menus
from .model import Block, Field, Form, Range, Struct, Type, on_tab, only, parts, rising, stream
from .profiles import FAMILIES, PROFILE_FORMS, PROFILE_PARTS, factory

NAMES = {
    "hst_open_space": "Train, open space",
    "hst_tunnel": "Train, tunnel",
    "hst_handset": "Train, handset",
    "moving_propagation_1": "Moving propagation 1",
    "moving_propagation_2": "Moving propagation 2",
}
#: The menus of the other standard trajectories: each one's label, and the kinds in it.
GROUPS = {
    "one_head": ("Trains, one path", ("train",)),
    "several_heads": ("Trains, SFN and DPS", ("sfn", "dps")),
    "moving_paths": ("Moving propagation, birth-death", ("moving", "two_paths", "birth_death")),
}
STANDARD = json.loads(TABLE.with_name("standard_trajectories.json").read_text(encoding="utf-8"))
SHIFT = "abs(x * shift_scale) <= samp_rate / 2"
DELAY = "0 <= x <= 1e6 and x + delay_offset_s <= 2**24 / samp_rate"


def column(name: str, label: str, allows: str, default: str = "") -> Field:
    check = f"len({name}) == len(times_s)"
    return Field(name, label, "list", default, optional=True, allows=allows, check=check)


def group_menu(key: str, kinds: tuple[str, ...]) -> Field:
    names = [row["name"] for row in STANDARD if row["kind"] in kinds and row["name"] not in NAMES]
    return Field(
        f"trajectory_{key}", "Scenario", "enum", names[0], main=True, when=f"trajectory == '{key}'",
        choices={name: name for name in names},
    )  # fmt: skip


def satellite_form(when: str, more: str = "") -> Form:
    return Form(
        when,
        "fading.satellite_pass({tle}, {latitude_deg}, {longitude_deg}, {carrier_hz}, "
        "start={pass_start} or None, name={satellite_name} or None, altitude_m={altitude_m}, "
        "min_elevation_deg={min_elevation_deg}, duration_s={pass_duration_s}, "
        f"absolute_gain={{absolute_gain}}{more})",
        '<% raise ValueError("C++ output computes no satellite pass: choose Table") %>',
    )


SATELLITE = [
    Field(
        "tle", "Element Set (TLE)", "file_open", main=True, check="tle != ''",
        doc="a file of two-line element sets, or the two lines. The Satellite tab has more "
        "settings. Python output only.",
    ),
    Field(
        "satellite_name", "Satellite", "string",
        doc="its name or catalogue number, if the file holds several.",
    ),
    Field(
        "latitude_deg", "Latitude (deg north)", "real", "0", main=True, allows=Range(-90, 90)
    ),
    Field(
        "longitude_deg", "Longitude (deg east)", "real", "0", main=True, allows=Range(-180, 360)
    ),
    Field("carrier_hz", "Carrier (Hz)", "real", "437e6", main=True, allows=Range(1e6, 1e12)),
    *on_tab("Satellite", [
        Field(
            "pass_start", "First Pass From (UTC)", "string",
            doc="a time such as 2026-03-01T18:30, or now. Blank is the element set's epoch. The "
            "flowgraph begins with the pass, and does not wait for it.",
        ),
        Field("altitude_m", "Altitude (m)", "real", "0", allows=Range(-1e3, 1e5)),
        Field("min_elevation_deg", "Least Elevation (deg)", "real", "10", allows=Range(-10, 90)),
        Field(
            "pass_duration_s", "Duration (s)", "real", optional=True, allows=Range(1, 604_800),
            doc="cuts the pass short. A satellite that never sets needs it.",
        ),
        Field(
            "absolute_gain", "Absolute Gain", "bool", "False",
            doc="applies the whole path loss. Otherwise free space at the nearest point is 0 dB.",
        ),
        Field(
            "environment", "Environment", "enum", "none",
            choices={
                "none": "Free space",
                "suburban_rural": "Suburban or rural",
                "urban": "Urban",
                "dense_urban": "Dense urban",
            },
            doc="adds the shadowing and clutter loss of TR 38.811. The block's Seed repeats them.",
        ),
        *only("environment != 'none'", [
            Field(
                "band", "Band", "enum", "auto",
                choices={"auto": "Nearest to the carrier", "S": "S", "Ka": "Ka"},
            ),
            Field(
                "line_of_sight", "Line of Sight", "enum", "drawn",
                choices={"drawn": "By its probability", "always": "Always", "never": "Never"},
            ),
            Field(
                "shadow_time_s", "Shadowing Time (s)", "real", "10", allows="x >= 0.1",
                doc="the correlation time of the shadowing and the line of sight.",
            ),
        ]),
    ]),
]  # fmt: skip

TRAJECTORY = [
    Field(
        "trajectory", "Trajectory", "enum", start="hst_open_space", required=True, main=True,
        holds=Type("Trajectory", "Trajectory | str", cpp_default='Trajectory("hst_open_space")'),
        choices=NAMES | {key: label for key, (label, _) in GROUPS.items()} | {
            "high_speed_train": "Train, custom",
            "satellite_pass": "Satellite pass",
            "table": "Table",
            "file": "CSV file",
            "expression": "Expression",
        },
        forms=(
            factory(
                "high_speed_train", "Trajectory",
                "{max_shift_hz}, {speed_m_s}, {spacing_m}, {distance_m}",
            ),
            satellite_form("trajectory == 'satellite_pass' and environment == 'none'"),
            satellite_form(
                "trajectory == 'satellite_pass'",
                ", environment={environment}, band={band}, line_of_sight={line_of_sight}, "
                "shadow_time_s={shadow_time_s}, seed={seed}",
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
            *(
                Form(
                    f"trajectory == '{key}'", f"{{trajectory_{key}}}",
                    f"gr::fading::Trajectory({{trajectory_{key}}})",
                )
                for key in GROUPS
            ),
            Form("", "'${trajectory}'", 'gr::fading::Trajectory("${trajectory}")'),
        ),
        doc="a 3GPP scenario, or your own table with straight lines between its rows. A column "
        "that is left out is all zeros.",
    ),
    *parts([
        *(group_menu(key, kinds) for key, (_, kinds) in GROUPS.items()),
        *only("trajectory == 'high_speed_train'", [
            Field(
                "max_shift_hz", "Largest Shift (Hz)", "real", "750", allows=f"x >= 0 and {SHIFT}"
            ),
            Field("speed_m_s", "Speed (m/s)", "real", "300 / 3.6", allows="1e-3 <= x <= 1e6"),
            Field("spacing_m", "Station Spacing (m)", "real", "300", allows="1e-3 <= x <= 1e9"),
            Field("distance_m", "Station to Track (m)", "real", "2", allows="1e-3 <= x <= 1e9"),
        ]),
        *only("trajectory == 'satellite_pass'", SATELLITE),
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
