# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
"""The parameters that are flags: type, the channels that take it, and help."""

FLAGS: dict[str, tuple[type, tuple[str, ...], str]] = {
    "doppler_hz": (
        float,
        ("flat_channel", "wssus_channel"),
        "The largest Doppler shift. From 0 to samp_rate / 2.",
    ),
    "k_factor": (
        float,
        ("flat_channel",),
        "Line-of-sight power over scattered power, linear. From 0 to inf. Default: 0.",
    ),
    "shadowing": (
        str,
        ("flat_channel",),
        "The shadowing model. One of lognormal, loo, abdi, abdi_heavy, abdi_average, "
        "abdi_light. Default: lognormal.",
    ),
    "abdi": (
        list,
        ("flat_channel",),
        "Abdi's b, m and omega as papers print them, in place of K and m. From 0 to 1e6.",
    ),
    "loo_db": (
        list,
        ("flat_channel",),
        "Loo's mean, deviation and multipath power as papers print them, in place of K "
        "and sigma. From -60 to 60.",
    ),
    "shadow_sigma_db": (
        float,
        ("flat_channel",),
        "The standard deviation of the shadowing. From 0 to 30. Default: 0.",
    ),
    "nakagami_m": (
        float,
        ("flat_channel",),
        "The shape of the line of sight's shadowing in Abdi's model. From 0.1 to 10000. "
        "Default: 1.",
    ),
    "shadow_time_s": (
        float,
        ("flat_channel",),
        "The time in which the shadowing's correlation falls to 1/e. From 1e-12 to 1e15. "
        "Default: 1.",
    ),
    "los_doppler_hz": (
        float,
        ("flat_channel",),
        "The Doppler shift of the line of sight. From -samp_rate / 2 to samp_rate / 2. Default: 0.",
    ),
    "spectrum": (str, ("flat_channel",), "The shape of the Doppler spectrum. Default: jakes."),
    "method": (
        str,
        ("flat_channel", "wssus_channel"),
        "How the fading is made. One of gaussian, independent, echoes, controlled_echoes,"
        " phasors, exact_doppler, exact_doppler_real. Default: gaussian.",
    ),
    "passband": (
        float,
        ("wssus_channel",),
        "The share of the band that is right to -60 dB. From 0.01 to 0.98. Default: 0.8.",
    ),
}
