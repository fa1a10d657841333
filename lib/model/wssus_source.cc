// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/wssus_source.h"
#include "model/antenna_mixing.h"

#include <algorithm>
#include <numeric>

namespace gr::fading
{
namespace
{

constexpr double max_delay = 1 << 20;
constexpr double max_continuous_delay = 8000;
constexpr double default_energy_threshold = 0.99999; // keeps an exponential's spread to 0.1 %

pulse choose_pulse(const wssus_config& config)
{
    if (config.pulse == "custom")
        return pulse::matched(config.pulse_taps, config.pulse_oversampling);
    if (!config.pulse_taps.empty())
        refuse("pulse", "'" + config.pulse + "'", "'custom' when pulse_taps is given");
    if (config.pulse == "rrc")
        return pulse::root_raised_cosine(config.rolloff, config.pulse_span);
    return config.pulse == "rectangular" ? pulse::matched({1}, 1)
                                         : pulse::bandlimited(config.passband);
}

const Profile& checked_profile(const wssus_config& config, const pulse& shape)
{
    const auto& delays = config.profile.delays_s();
    const double longest = *std::max_element(delays.begin(), delays.end());
    const double limit =
        config.profile.continuous() ? max_continuous_delay * shape.smooth_step() : max_delay;
    check_range("the profile's longest delay in seconds", longest, 0, limit / config.samp_rate,
                text(limit) + " samples");
    return config.profile;
}

size_t choose_length(const wssus_config& config, const tap_covariance& covariance)
{
    if (config.num_taps && config.energy_threshold)
        refuse("energy_threshold", text(*config.energy_threshold),
               "left out when num_taps is given");
    if (config.num_taps) {
        // The first tap with any power must be among them.
        check_range("num_taps", *config.num_taps, covariance.taps_for(1e-300), max_delay);
        return *config.num_taps;
    }
    if (!config.energy_threshold && !config.profile.continuous())
        return covariance.size();
    return covariance.taps_for(config.energy_threshold.value_or(default_energy_threshold));
}

} // namespace

wssus_source::wssus_source(const multipath_config& config, draws use)
    : d_pulse(choose_pulse(config)), d_profile(checked_profile(config, d_pulse)),
      d_method(config.method, config.num_sinusoids, use), d_samp_rate(config.samp_rate),
      d_covariance(d_profile, d_pulse, d_samp_rate),
      d_random(config.seed.value_or(0), purpose::echo_delays)
{
    length = std::max(choose_length(config, d_covariance), size_t{1});
    latency = d_pulse.latency();
    num_tx = config.reverse ? config.num_rx : config.num_tx;
    num_rx = config.reverse ? config.num_tx : config.num_rx;
    white = d_method.kind == method::independent;
    // No one gain describes a path of which the cut leaves a part.
    shows_paths = config.pulse == "bandlimited" && !d_profile.continuous() &&
                  !d_method.uses_echoes() && length >= d_covariance.size();
    passband = config.pulse == "bandlimited" ? config.passband : 0;
    redraw_samples = config.redraw_samples;
    d_kept = d_covariance.trace(length) / d_covariance.trace(d_covariance.size());

    if (d_method.uses_echoes()) {
        add_echoes();
    } else if (d_profile.continuous()) {
        delays = d_covariance.factor(length);
        d_gains.assign(delays.size(), {d_profile.spectra().front()});
    } else {
        for (size_t i = 0; i < d_profile.delays_s().size(); ++i)
            add_path(i, true);
    }
    pair_weights weights = antenna_weights(config);
    if (!config.mixing.empty()) {
        check_range("the length of mixing", config.mixing.size(), weights.mixing.size(),
                    weights.mixing.size());
        weights.mixing = config.mixing;
    }
    d_bank = std::make_unique<gain_bank>(config.seed.value_or(0), d_method, d_gains, weights);
    curvature = d_bank->curvature();
}

double wssus_source::doppler_hz(const wssus_config& config)
{
    const auto stated = config.doppler_hz ? config.doppler_hz : config.profile.doppler_hz();
    if (!stated)
        refuse("doppler_hz", "missing", "given, since the profile states none");
    if (config.profile.made_from().doppler_in_name && stated != config.profile.doppler_hz())
        refuse("doppler_hz", text(*stated),
               "that of " + config.profile.name() +
                   ", or left out. Or name the profile without a Doppler");
    check_range("doppler_hz", *stated, 0, config.samp_rate / 2, "half of samp_rate");
    return *stated;
}

void wssus_source::redraw(uint64_t draw)
{
    move_echoes(draw);
    d_bank->redraw(draw, d_gains);
}

void wssus_source::add_path(size_t index, bool with_scatter)
{
    const double power = power_from_db(d_profile.powers_db()[index]);
    const double k_factor = d_profile.k_factors()[index];
    const double scattered = scattered_share(k_factor);
    // An unfaded path passes its input unchanged.
    std::optional<double> phase = k_factor == infinity ? std::optional(0.0) : std::nullopt;
    if (!d_profile.los_phases_deg().empty())
        phase = d_profile.los_phases_deg()[index] / 360;
    d_gains.push_back({d_profile.spectra()[index], with_scatter ? std::sqrt(power * scattered) : 0,
                       std::sqrt(power * (1 - scattered)), d_profile.los_doppler_ratios()[index],
                       phase});
    d_pulse.place(d_profile.delays_s()[index] * d_samp_rate, delays.emplace_back());
    delays.back().cut(length);
}

// Schulze's model: equal phasors, with delays and shifts drawn from the scattering function.
void wssus_source::add_echoes()
{
    const auto& k_factors = d_profile.k_factors();
    double power = 1;
    if (d_profile.continuous()) {
        d_quantile.emplace(d_profile);
    } else {
        power = 0;
        for (size_t i = 0; i < k_factors.size(); ++i) {
            power += power_from_db(d_profile.powers_db()[i]) * scattered_share(k_factors[i]);
            d_scatter_below.push_back(power);
        }
    }
    const size_t count = d_method.num_sinusoids;
    d_strata.resize(count);
    d_gains.assign(count, {d_profile.spectra().front(), std::sqrt(power / count)});
    delays.resize(count);
    for (branch& echo : delays)
        echo.taps.reserve(d_pulse.span());
    for (size_t i = 0; i < k_factors.size(); ++i)
        if (k_factors[i] > 0)
            add_path(i, false);
    move_echoes(0);
}

void wssus_source::move_echoes(uint64_t draw)
{
    const random_stream random = d_random.draw(draw);
    // Shuffled strata for the delays, or controlled randomness would tie them to the shifts.
    std::iota(d_strata.begin(), d_strata.end(), 0);
    for (size_t n = 1; n < d_strata.size(); ++n)
        std::swap(d_strata[n], d_strata[random.bits(3 * n) % (n + 1)]);

    for (size_t n = 0; n < d_strata.size(); ++n) {
        const double share = sinusoid_share(d_method, d_strata[n], random.uniform(3 * n + 1));
        size_t path = 0;
        if (!d_quantile)
            path = std::lower_bound(d_scatter_below.begin(), d_scatter_below.end() - 1,
                                    share * d_scatter_below.back()) -
                   d_scatter_below.begin();
        const double delay_s = d_quantile ? (*d_quantile)(share) : d_profile.delays_s()[path];
        d_pulse.place(delay_s * d_samp_rate, delays[n]);
        delays[n].cut(length);
        d_gains[n].echo_doppler_ratio = d_profile.spectra()[path].quantile(
            sinusoid_share(d_method, n, random.uniform(3 * n + 2)));
    }
}

std::vector<std::vector<double>> wssus_source::matrix(size_t columns) const
{
    check_range("the number of taps", length, 1, 2048, "to show a matrix");
    return {length, std::vector<double>(columns)};
}

std::vector<std::vector<double>> wssus_source::covariance() const
{
    auto rows = matrix(length);
    for (size_t p = 0; p < length; ++p)
        for (size_t q = 0; q < length; ++q)
            rows[p][q] = d_covariance(p, q);
    return rows;
}

std::vector<std::vector<double>> wssus_source::factor() const
{
    auto rows = matrix(delays.size());
    for (size_t b = 0; b < delays.size(); ++b) {
        const double amplitude = std::hypot(d_gains[b].scatter_amplitude, d_gains[b].los_amplitude);
        for (size_t k = 0; k < delays[b].taps.size(); ++k)
            rows[delays[b].first + k][b] = delays[b].taps[k] * amplitude;
    }
    return rows;
}

} // namespace gr::fading
