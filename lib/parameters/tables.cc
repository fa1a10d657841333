// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#include "parameters/tables.h"

namespace gr::fading
{

fields fields_of(flat_config& c)
{
    return {
        field("samp_rate", &c.samp_rate).within(1e-6, 1e12),
        field("doppler_hz", &c.doppler_hz).live().within(0, c.samp_rate / 2, "half of samp_rate"),
        field("k_factor", &c.k_factor)
            .live()
            .within(0, std::numeric_limits<double>::infinity(), "linear"),
        field("power_db", &c.power_db).live().within(-180, 180),
        field("shadow_sigma_db", &c.shadow_sigma_db).live().within(0, 30),
        field("shadow_time_s", &c.shadow_time_s).live().within(1e-12, 1e15),
        field("los_doppler_hz", &c.los_doppler_hz)
            .live()
            .within(-c.samp_rate / 2, c.samp_rate / 2, "half of samp_rate"),
        field("spectrum", &c.spectrum),
        field("method", &c.method)
            .one_of({"gaussian", "independent", "echoes", "controlled_echoes", "phasors",
                     "exact_doppler", "exact_doppler_real"}),
        field("shadowing", &c.shadowing)
            .one_of({"lognormal", "loo", "abdi", "abdi_heavy", "abdi_average", "abdi_light"}),
        field("nakagami_m", &c.nakagami_m).live().within(0.1, 10000),
        field("num_sinusoids", &c.num_sinusoids).within(1, 4096),
        field("redraw_samples", &c.redraw_samples).within(0, 4503599627370496),
        field("seed", &c.seed),
        field("abdi", &c.abdi).live().optional().within(0, 1e6),
        field("loo_db", &c.loo_db).live().optional().within(-60, 60),
    };
}

fields fields_of(stream_options& c)
{
    return {
        field("burst_mode", &c.burst_mode).one_of({"off", "auto", "continuous", "timed", "redraw"}),
        field("length_tag", &c.length_tag),
        field("redraw_tag", &c.redraw_tag),
        field("num_gains", &c.num_gains).within(1, 8192),
        field("low_latency", &c.low_latency),
    };
}

fields fields_of(wssus_config& c)
{
    return {
        field("samp_rate", &c.samp_rate).within(1e-6, 1e12),
        field("profile", &c.profile).live(),
        field("doppler_hz", &c.doppler_hz).live().within(0, c.samp_rate / 2, "half of samp_rate"),
        field("pulse", &c.pulse).one_of({"bandlimited", "rectangular", "rrc", "custom"}),
        field("method", &c.method)
            .one_of({"gaussian", "independent", "echoes", "controlled_echoes", "phasors",
                     "exact_doppler", "exact_doppler_real"}),
        field("num_sinusoids", &c.num_sinusoids).within(1, 4096),
        field("redraw_samples", &c.redraw_samples).within(0, 4503599627370496),
        field("rolloff", &c.rolloff).within(0, 1),
        field("pulse_span", &c.pulse_span).within(1, 32),
        field("pulse_taps", &c.pulse_taps).optional().within(-1e15, 1e15),
        field("pulse_oversampling", &c.pulse_oversampling).within(1, 64),
        field("num_taps", &c.num_taps).within(1, 1048576),
        field("energy_threshold", &c.energy_threshold).within(0.01, 1),
        field("seed", &c.seed),
        field("passband", &c.passband).within(0.01, 0.98, "a share of the band"),
        field("threads", &c.threads).within(0, 64),
    };
}

fields fields_of(mimo_config& c)
{
    return {
        field("samp_rate", &c.samp_rate).within(1e-6, 1e12),
        field("profile", &c.profile).live(),
        field("doppler_hz", &c.doppler_hz).live().within(0, c.samp_rate / 2, "half of samp_rate"),
        field("pulse", &c.pulse).one_of({"bandlimited", "rectangular", "rrc", "custom"}),
        field("method", &c.method)
            .one_of({"gaussian", "independent", "echoes", "controlled_echoes", "phasors",
                     "exact_doppler", "exact_doppler_real"}),
        field("num_sinusoids", &c.num_sinusoids).within(1, 4096),
        field("redraw_samples", &c.redraw_samples).within(0, 4503599627370496),
        field("rolloff", &c.rolloff).within(0, 1),
        field("pulse_span", &c.pulse_span).within(1, 32),
        field("pulse_taps", &c.pulse_taps).optional().within(-1e15, 1e15),
        field("pulse_oversampling", &c.pulse_oversampling).within(1, 64),
        field("num_taps", &c.num_taps).within(1, 1048576),
        field("energy_threshold", &c.energy_threshold).within(0.01, 1),
        field("seed", &c.seed),
        field("passband", &c.passband).within(0.01, 0.98, "a share of the band"),
        field("threads", &c.threads).within(0, 64),
        field("num_tx", &c.num_tx).within(1, 8),
        field("num_rx", &c.num_rx).within(1, 8),
        field("correlation", &c.correlation)
            .one_of({"low", "medium", "medium_a", "high", "medium_b", "medium_c"}),
        field("link", &c.link).one_of({"downlink", "uplink"}),
        field("tx_correlation", &c.tx_correlation),
        field("rx_correlation", &c.rx_correlation),
        field("polarization", &c.polarization).one_of({"single", "cross"}),
        field("los_matrix", &c.los_matrix).one_of({"auto", "ones", "static"}),
        field("reverse", &c.reverse),
    };
}

fields fields_of(cdl_config& c)
{
    return {
        field("samp_rate", &c.samp_rate).within(1e-6, 1e12),
        field("profile", &c.profile).live(),
        field("rms_delay_s", &c.rms_delay_s).live().within(1e-15, 10000),
        field("carrier_hz", &c.carrier_hz).live().within(1, 1e16),
        field("speed_m_s", &c.speed_m_s).live().within(0, 1e6),
        field("tx_array", &c.tx_array),
        field("rx_array", &c.rx_array),
        field("direction_deg", &c.direction_deg).within(-360, 360),
        field("reverse", &c.reverse),
        field("normalize", &c.normalize),
        field("passband", &c.passband).within(0.01, 0.98, "a share of the band"),
        field("seed", &c.seed),
        field("threads", &c.threads).within(0, 64),
        field("redraw_samples", &c.redraw_samples).within(0, 4503599627370496),
    };
}

fields fields_of(moving_config& c)
{
    return {
        field("samp_rate", &c.samp_rate).within(1e-6, 1e12),
        field("trajectory", &c.trajectory),
        field("profile", &c.profile).live(),
        field("doppler_hz", &c.doppler_hz).live().within(0, c.samp_rate / 2, "half of samp_rate"),
        field("start_s", &c.start_s).within(0, 1e9),
        field("shift_scale", &c.shift_scale).live().within(-1e6, 1e6),
        field("delay_offset_s", &c.delay_offset_s).within(-1e6, 1e6),
        field("seed", &c.seed),
        field("passband", &c.passband).within(0.01, 0.98, "a share of the band"),
    };
}

fields fields_of(replay_config& c)
{
    return {
        field("samp_rate", &c.samp_rate).within(1e-6, 1e12),
        field("response", &c.response).live(),
        field("num_tx", &c.num_tx).within(1, 64),
        field("num_rx", &c.num_rx).within(1, 64),
        field("start_s", &c.start_s).within(0, 1e9),
        field("glide_s", &c.glide_s).live().within(0, 1e6),
        field("passband", &c.passband).within(0.01, 0.98, "a share of the band"),
        field("seed", &c.seed),
        field("threads", &c.threads).within(0, 64),
    };
}

fields fields_of(awgn_config& c)
{
    return {
        field("snr_db", &c.snr_db)
            .live()
            .within(-180, 180, "or inf for no noise")
            .or_else(std::numeric_limits<double>::infinity()),
        field("signal_power", &c.signal_power).live().within(1e-18, 1e18),
        field("bits_per_symbol", &c.bits_per_symbol).within(1e-6, 1e6),
        field("samples_per_symbol", &c.samples_per_symbol).within(1e-6, 1e9),
        field("seed", &c.seed),
    };
}

fields fields_of(cochannel_combiner_config& c)
{
    return {
        field("gains_db", &c.gains_db)
            .live()
            .within(-180, 180, "or -inf to mute")
            .or_else(-std::numeric_limits<double>::infinity()),
        field("coherent", &c.coherent).live(),
        field("cir_db", &c.cir_db)
            .live()
            .within(-180, 180, "or inf for no interference")
            .or_else(std::numeric_limits<double>::infinity()),
    };
}

fields fields_of(scenario_config& c)
{
    return {
        field("samp_rate", &c.samp_rate).within(1e-6, 1e12),
        field("doppler_hz", &c.doppler_hz).live().within(0, c.samp_rate / 2, "half of samp_rate"),
        field("num_interferers", &c.num_interferers).within(1, 100),
        field("cir_db", &c.cir_db)
            .live()
            .within(-180, 180, "or inf for no interference")
            .or_else(std::numeric_limits<double>::infinity()),
        field("snr_db", &c.snr_db)
            .live()
            .within(-180, 180, "or inf for no noise")
            .or_else(std::numeric_limits<double>::infinity()),
        field("source", &c.source).one_of({"qpsk", "bpsk", "noise", "tone", "inputs"}),
        field("samples_per_symbol", &c.samples_per_symbol).within(1, 1024),
        field("rolloff", &c.rolloff).within(0, 1),
        field("tone_hz", &c.tone_hz)
            .live()
            .within(-c.samp_rate / 2, c.samp_rate / 2, "half of samp_rate"),
        field("k_factor", &c.k_factor)
            .live()
            .within(0, std::numeric_limits<double>::infinity(), "linear"),
        field("shadow_sigma_db", &c.shadow_sigma_db).live().within(0, 30),
        field("interferer_k_factor", &c.interferer_k_factor)
            .live()
            .within(0, std::numeric_limits<double>::infinity(), "linear"),
        field("interferer_shadow_sigma_db", &c.interferer_shadow_sigma_db).live().within(0, 30),
        field("interferer_doppler_hz", &c.interferer_doppler_hz)
            .live()
            .within(0, c.samp_rate / 2, "half of samp_rate"),
        field("shadow_time_s", &c.shadow_time_s).live().within(1e-12, 1e15),
        field("signal_power", &c.signal_power).live().within(1e-18, 1e18),
        field("spectrum", &c.spectrum),
        field("method", &c.method)
            .one_of({"gaussian", "independent", "echoes", "controlled_echoes", "phasors",
                     "exact_doppler", "exact_doppler_real"}),
        field("seed", &c.seed),
        field("num_rx", &c.num_rx).within(1, 8),
        field("combining", &c.combining).live().one_of({"maximal_ratio", "selection", "optimum"}),
        field("shadowing", &c.shadowing)
            .one_of({"lognormal", "loo", "abdi", "abdi_heavy", "abdi_average", "abdi_light"}),
        field("abdi", &c.abdi).live().optional().within(0, 1e6),
        field("loo_db", &c.loo_db).live().optional().within(-60, 60),
        field("nakagami_m", &c.nakagami_m).live().within(0.1, 10000),
        field("interferer_powers_db", &c.interferer_powers_db)
            .live()
            .optional()
            .within(-180, 180, "or -inf to mute")
            .or_else(-std::numeric_limits<double>::infinity()),
        field("activity", &c.activity).live().within(0, 1),
        field("mean_on_time_s", &c.mean_on_time_s).live().within(1e-12, 1e15),
        field("interferer_shadowing", &c.interferer_shadowing)
            .one_of({"lognormal", "loo", "abdi", "abdi_heavy", "abdi_average", "abdi_light"}),
        field("interferer_abdi", &c.interferer_abdi).live().optional().within(0, 1e6),
        field("interferer_loo_db", &c.interferer_loo_db).live().optional().within(-60, 60),
        field("interferer_nakagami_m", &c.interferer_nakagami_m).live().within(0.1, 10000),
        field("profile", &c.profile).live(),
        field("interferer_profile", &c.interferer_profile).live(),
        field("bandwidth_hz", &c.bandwidth_hz).live().within(0, c.samp_rate),
        field("passband", &c.passband).within(0.01, 0.98, "a share of the band"),
    };
}

fields fields_of(outage_probe_config& c)
{
    return {
        field("protection_db", &c.protection_db).live().within(-180, 180),
        field("window", &c.window).live().within(1, 1048576).whole(),
        field("noise_db", &c.noise_db)
            .live()
            .within(-180, 180, "or -inf for no noise")
            .or_else(-std::numeric_limits<double>::infinity()),
        field("samp_rate", &c.samp_rate).live().within(1e-6, 1e12),
    };
}

fields fields_of(probe_options& c)
{
    return {
        field("report_samples", &c.report_samples).within(0, 1e18),
        field("low_latency", &c.low_latency),
    };
}

fields fields_of(ber_probe_config& c)
{
    return {
        field("max_delay", &c.max_delay).within(0, 65536).whole(),
        field("skip_bits", &c.skip_bits).live().within(0, 1e9).whole(),
        field("burst_errors", &c.burst_errors).live().within(1, 1e9),
    };
}

} // namespace gr::fading
