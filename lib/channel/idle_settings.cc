// SPDX-License-Identifier: GPL-3.0-or-later
#include "channel/idle_settings.h"
#include "base/numbers.h"
#include "model/antenna_mixing.h"
#include "process/method.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

// Under this, samp_rate may be 1, so that delays count samples and Doppler cycles per sample.
constexpr double least_radio_rate = 1000;
constexpr const char* independent_draws = "method='independent' draws every sample afresh";
constexpr const char* no_scatter = "with k_factor=inf there is no scatter to fade";

void review_doppler_unit(const char* name, double doppler_hz, double samp_rate, warnings& said)
{
    if (doppler_hz > 0 && doppler_hz < 1e-3 && samp_rate >= least_radio_rate)
        said.give(name, name + (" is " + text(doppler_hz)) +
                            ", so a fade lasts many minutes. It is in Hz: if you meant cycles per "
                            "sample, give " +
                            text(doppler_hz * samp_rate));
}

// `unit` is what the delay was more likely given in.
void review_delay_unit(const std::string& what, double delay_s, const char* unit, double samp_rate,
                       warnings& said)
{
    if (delay_s > 3 && samp_rate >= least_radio_rate)
        said.give("delays_s", what + " reach " + text(delay_s) +
                                  " s, more than to the Moon and back. They are in seconds, not " +
                                  unit);
}

void review_sinusoids(const std::string& name, int64_t count, warnings& said)
{
    said.idle("num_sinusoids",
              count != flat_config().num_sinusoids && !method(name, count).uses_sinusoids(),
              "this method is no sum of sinusoids");
}

// A slider that turns the shadowing off leaves its time idle on purpose.
void review_shadow_time(bool given, bool shadowed, warnings& said)
{
    if (shadowed)
        said.excuse("shadow_time_s");
    said.idle("shadow_time_s", given, "nothing is shadowed, with shadow_sigma_db at 0");
}

bool is_shadowed(const flat_config& link)
{
    return link.shadow_sigma_db > 0 || link.shadowing == "abdi";
}

void review_shadowing(const flat_config& link, const char* name, const std::string& prefix,
                      warnings& said)
{
    const std::string no_direct =
        "with " + prefix +
        "k_factor=0 there is no line of sight to shadow, so this is Rayleigh fading";
    said.idle(name, link.shadowing != "lognormal" && link.k_factor == 0, no_direct.c_str());
    said.idle(name, link.shadowing == "loo" && link.shadow_sigma_db == 0,
              (prefix + "shadow_sigma_db is 0").c_str());
}

void review_pulse(const wssus_config& config, warnings& said)
{
    const wssus_config usual;
    const bool rrc = config.pulse == "rrc";
    said.idle("rolloff", !rrc && config.rolloff != usual.rolloff, "it is for pulse='rrc'");
    said.idle("pulse_span", !rrc && config.pulse_span != usual.pulse_span, "it is for pulse='rrc'");
    said.idle("pulse_oversampling",
              config.pulse != "custom" && config.pulse_oversampling != usual.pulse_oversampling,
              "it is for pulse='custom'");
    said.idle("passband", config.pulse != "bandlimited" && config.passband != usual.passband,
              "it is for pulse='bandlimited'");
}

void review_delays(const Profile& profile, double samp_rate, warnings& said)
{
    const auto [first, last] =
        std::minmax_element(profile.delays_s().begin(), profile.delays_s().end());
    const double span = (*last - *first) * samp_rate;
    const std::string name = profile.name().empty() ? "the profile" : profile.name();
    // At a nominal rate, one's own paths may well lie a tenth of a sample apart.
    const double least_at_low_rates = profile.name().empty() ? 0.02 : 0.15;
    if (span > 0 && span < (samp_rate < least_radio_rate ? least_at_low_rates : 1e-3))
        said.give("samp_rate", "at samp_rate=" + text(samp_rate) + " the paths of " + name +
                                   " span " + text(span) +
                                   " samples, and fade as one. samp_rate is in Hz, not kHz or MHz");
    review_delay_unit("the delays of " + name + " (delays_s, rms_delay_s)", *last,
                      "microseconds or samples", samp_rate, said);
}

void review_antennas(const mimo_config& config, warnings& said)
{
    const bool level_used = (config.num_tx > 1 && config.tx_correlation.empty()) ||
                            (config.num_rx > 1 && config.rx_correlation.empty());
    said.idle("correlation", config.correlation != "low" && !level_used,
              "each end has one antenna or a matrix of its own");
    if (config.correlation.rfind("medium_", 0) == 0 && config.link == "uplink")
        said.give("correlation", "3GPP defines correlation='" + config.correlation +
                                     "' for the downlink only. With "
                                     "link='uplink' each end keeps its coefficient from there");
    const std::vector<double>& k_factors = config.profile.k_factors();
    said.idle("los_matrix",
              config.los_matrix != "auto" && k_factors == std::vector<double>(k_factors.size()),
              "the profile has no line of sight");
    if (lacks_static_matrix(config))
        said.give("los_matrix",
                  config.profile.name() +
                      " has one of 3GPP's static matrices for its line of sight, "
                      "but those are here only for a downlink from 2, 4 or 8 antennas to 1, 2, 4 "
                      "or 6. All pairs get the same; los_matrix='ones' says so");
}

} // namespace

void review(const flat_config& config, warnings& said)
{
    const flat_config usual;
    const bool independent = config.method == "independent";
    const bool unfaded = config.k_factor == infinity;
    const bool shaped = config.spectrum.name() != usual.spectrum.name();
    const bool timed = config.shadow_time_s != usual.shadow_time_s;

    said.idle("doppler_hz", config.doppler_hz > 0 && independent, independent_draws);
    said.idle("doppler_hz", config.doppler_hz > 0 && unfaded,
              "with k_factor=inf there is no scatter to fade. los_doppler_hz shifts the line of "
              "sight");
    review_doppler_unit("doppler_hz", config.doppler_hz, config.samp_rate, said);
    said.idle("spectrum", shaped && independent, independent_draws);
    said.idle("spectrum", shaped && unfaded, no_scatter);
    said.idle("method", config.method != usual.method && !independent && unfaded, no_scatter);
    review_sinusoids(config.method, config.num_sinusoids, said);
    said.idle("redraw_samples", config.redraw_samples > 0 && independent, independent_draws);

    said.idle("los_doppler_hz", config.los_doppler_hz != 0 && config.k_factor == 0,
              "with k_factor=0 there is no line of sight to shift");
    said.idle("los_doppler_hz", config.los_doppler_hz != 0 && independent, independent_draws);

    review_shadowing(config, "shadowing", "", said);
    said.idle("shadow_time_s", timed && independent, independent_draws);
    review_shadow_time(timed, is_shadowed(config), said);
}

void review(const mimo_config& config, const wssus_source& source, warnings& said)
{
    review_antennas(config, said);
    const double kept = source.kept();
    const Profile& profile = config.profile;
    bool moves = false;
    for (size_t i = 0; i < profile.k_factors().size(); ++i)
        moves |= profile.k_factors()[i] != infinity || profile.los_doppler_ratios()[i] != 0;
    const double doppler_hz = config.doppler_hz.value_or(0);
    said.idle("doppler_hz", doppler_hz > 0 && config.method == "independent", independent_draws);
    said.idle("doppler_hz", doppler_hz > 0 && !moves,
              "every path has a K of inf, and no line of sight is shifted");
    review_doppler_unit("doppler_hz", doppler_hz, config.samp_rate, said);
    review_sinusoids(config.method, config.num_sinusoids, said);
    said.idle("redraw_samples", config.redraw_samples > 0 && config.method == "independent",
              independent_draws);
    review_pulse(config, said);
    review_delays(profile, config.samp_rate, said);
    if (config.num_taps && kept < 0.5)
        said.give("num_taps", "num_taps=" + text(*config.num_taps) + " cuts away " +
                                  text(std::round(-10 * db_from_power(kept)) / 10) +
                                  " dB of the profile's power. The first latency() taps come "
                                  "before a path of delay 0; left out, the filter sizes itself");
}

void review(const cdl_config& config, const cdl_source& source, warnings& said)
{
    if (config.carrier_hz < 3e4)
        said.give("carrier_hz",
                  "carrier_hz is " + text(config.carrier_hz) + ". It is in Hz, not MHz or GHz");
    review_delays(source.clusters(), config.samp_rate, said);
}

void review(const moving_config& config, warnings& said)
{
    const Trajectory& path = config.trajectory;
    said.idle("shift_scale", config.shift_scale != 1 && path.max_shift_hz() == 0,
              "the trajectory has no shift");
    if (!path.repeat() && config.start_s > 0 && config.start_s >= path.duration_s())
        said.give("start_s", "start_s is " + text(config.start_s) +
                                 ", past the end of the trajectory at " + text(path.duration_s()) +
                                 " s, so its last row holds. Times count from the first row, "
                                 "whatever that row's own time");
    review_delay_unit("the trajectory's delays (delays_s, delay_offset_s)",
                      path.max_delay_s() + config.delay_offset_s, "milliseconds", config.samp_rate,
                      said);
}

void review(const replay_config& config, const replay_source& source, warnings& said)
{
    const Response& response = config.response;
    if (const double turns = source.survey().turns; turns > most_turns_per_snapshot)
        said.give(
            "update_rate_hz",
            "the response's snapshots are too far apart for its Doppler: at an "
            "update_rate_hz of " +
                text(response.update_rate_hz()) + ", its gains move by " +
                text(std::round(100 * turns) / 100) +
                " of a turn from one to the next. The replay is right to -55 dB only up to 0.05");
    if (!response.repeat() && response.duration_s() > 0 && config.start_s > response.duration_s())
        said.give("start_s", "start_s is " + text(config.start_s) +
                                 ", past the end of the response at " +
                                 text(response.duration_s()) + " s, so its last snapshot holds");
    review_delay_unit("the response's delays_s", source.survey().most_delay / config.samp_rate,
                      "microseconds", config.samp_rate, said);
}

void review(const scenario_config& config, const flat_config& desired, const flat_config& other,
            warnings& said)
{
    const scenario_config usual;
    const bool independent = config.method == "independent";
    const bool desired_fades = config.k_factor != infinity;
    const bool interferers_fade = config.interferer_k_factor != infinity;
    const bool followed = interferers_fade && !config.interferer_doppler_hz;
    const double interferer_doppler_hz = config.interferer_doppler_hz.value_or(0);
    const bool shaped = config.spectrum.name() != usual.spectrum.name();
    const bool timed = config.shadow_time_s != usual.shadow_time_s;

    said.idle("doppler_hz", config.doppler_hz > 0 && independent, independent_draws);
    said.idle("doppler_hz", config.doppler_hz > 0 && !desired_fades && !followed, no_scatter);
    review_doppler_unit("doppler_hz", config.doppler_hz, config.samp_rate, said);
    said.idle("interferer_doppler_hz", interferer_doppler_hz > 0 && independent, independent_draws);
    said.idle("interferer_doppler_hz", interferer_doppler_hz > 0 && !interferers_fade,
              "with interferer_k_factor=inf there is no scatter to fade");
    review_doppler_unit("interferer_doppler_hz", interferer_doppler_hz, config.samp_rate, said);
    said.idle("spectrum", shaped && independent, independent_draws);
    said.idle("spectrum", shaped && !desired_fades && !interferers_fade, no_scatter);
    said.idle("method",
              config.method != usual.method && !independent && !desired_fades && !interferers_fade,
              no_scatter);
    said.idle("shadow_time_s", timed && independent, independent_draws);
    review_shadow_time(timed, is_shadowed(desired) || is_shadowed(other), said);
    review_shadowing(desired, "shadowing", "", said);
    review_shadowing(other, "interferer_shadowing", "interferer_", said);

    const bool flat = !config.profile && !config.interferer_profile;
    said.idle("bandwidth_hz", flat && config.bandwidth_hz, "without a profile the channel is flat");
    said.idle("passband", flat && config.passband != usual.passband,
              "without a profile no path lies between samples");
    said.idle("spectrum", shaped && config.profile, "a profile has its own spectra");
    said.idle("profile",
              config.profile && !desired_fades && (config.interferer_profile || !interferers_fade),
              no_scatter);
    said.idle("interferer_profile", config.interferer_profile && !interferers_fade,
              "with interferer_k_factor=inf there is no scatter to fade");
    for (const auto* profile : {&config.profile, &config.interferer_profile})
        if (profile->has_value())
            review_delays(**profile, config.samp_rate, said);
    said.idle("combining", config.num_rx == 1 && config.combining != usual.combining,
              "there is only one antenna");
    said.idle("interferer_powers_db",
              config.interferer_powers_db.size() == 1 && config.interferer_powers_db[0] != 0 &&
                  config.interferer_powers_db[0] != -infinity,
              "cir_db alone sets the level of a single interferer");

    // As with the shadowing's time, a slider may leave it idle on purpose.
    const bool part_time = std::any_of(config.activity.begin(), config.activity.end(),
                                       [](double share) { return share > 0 && share < 1; });
    const bool on_timed = config.mean_on_time_s != usual.mean_on_time_s;
    said.idle("mean_on_time_s", on_timed && independent, independent_draws);
    if (part_time && !independent && config.mean_on_time_s * config.samp_rate < 1)
        said.give("mean_on_time_s", "mean_on_time_s is " + text(config.mean_on_time_s) +
                                        ", less than a sample, so interferers stay on for longer");
    if (part_time)
        said.excuse("mean_on_time_s");
    said.idle("mean_on_time_s", on_timed, "with activity at 1, the interferers are always on");

    const bool pulsed = config.source == "qpsk" || config.source == "bpsk";
    said.idle("samples_per_symbol",
              !pulsed && config.samples_per_symbol != usual.samples_per_symbol,
              "it is for source='qpsk' or 'bpsk'");
    said.idle("rolloff",
              (!pulsed || config.samples_per_symbol == 1) && config.rolloff != usual.rolloff,
              "it is for source='qpsk' or 'bpsk' at several samples per symbol");
    said.idle("tone_hz", config.source != "tone" && config.tone_hz != usual.tone_hz,
              "it is for source='tone'");
    said.idle("signal_power",
              config.source == "inputs" && config.snr_db == infinity &&
                  config.signal_power != usual.signal_power,
              "there is no noise and no built-in interferer to scale");
}

void review(const cochannel_combiner_config& config, warnings& said)
{
    const bool single = config.gains_db.size() == 1;
    said.idle("coherent", single && config.coherent, "there is only one interferer");
    said.idle("gains_db",
              single && config.cir_db && config.gains_db[0] != 0 && config.gains_db[0] != -infinity,
              "cir_db alone sets the level of a single interferer");
}

} // namespace gr::fading
