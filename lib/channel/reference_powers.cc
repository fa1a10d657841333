// SPDX-License-Identifier: GPL-3.0-or-later
#include "channel/reference_powers.h"

#include <algorithm>
#include <numeric>

namespace gr::fading
{
namespace
{

// A power is held for this share of a Doppler cycle, a shadowing time or a mean time on or off.
constexpr double held_share = 0.01;

std::vector<const sample*> starts_of(const std::vector<sample_buffer>& arrays)
{
    std::vector<const sample*> starts;
    starts.reserve(arrays.size());
    for (const sample_buffer& array : arrays)
        starts.push_back(array.data());
    return starts;
}

double longest_delay_s(const std::optional<Profile>& profile)
{
    return profile ? *std::max_element(profile->delays_s().begin(), profile->delays_s().end()) : 0;
}

} // namespace

reference_powers::reference_powers(size_t num_links, size_t num_rx, size_t piece, bool spread)
    : d_spread(spread), d_gains(num_links * num_rx, sample_buffer(piece)),
      d_receiver(starts_of(d_gains), num_rx, piece)
{
    d_powers.fill(std::vector<float>(spread ? piece : 0));
}

void reference_powers::tune(const scenario_config& config, const std::vector<float>& amplitudes)
{
    const auto rule = static_cast<diversity_receiver::rule>(
        choose("combining", config.combining, {"maximal_ratio", "selection", "optimum"}));
    d_receiver.tune(rule, amplitudes, power_from_db(-config.snr_db));
    forget();

    // Two points or more to each ripple across the band: the midpoint rule's error is then 1 % of
    // two paths' product at most.
    const double band_hz = config.bandwidth_hz.value_or(config.samp_rate);
    const double ripples = band_hz * std::max(longest_delay_s(config.profile),
                                              longest_delay_s(config.interferer_profile));
    d_band = band_hz / config.samp_rate;
    d_num_frequencies = static_cast<size_t>(
        std::min<double>(band_hz > 0 ? 2 * std::ceil(ripples) + 32 : 1, d_gains[0].size()));

    double quickest_s =
        std::min(1 / std::max(config.doppler_hz, config.interferer_doppler_hz.value_or(0)),
                 config.shadow_time_s);
    for (const double share : config.activity)
        if (share > 0 && share < 1)
            quickest_s =
                std::min(quickest_s, config.mean_on_time_s * std::min(1.0, (1 - share) / share));
    const double samples =
        config.method == "independent" ? 1 : held_share * quickest_s * config.samp_rate;
    d_hold = static_cast<uint64_t>(std::clamp(samples, 1.0, 0x1p20));
}

bool reference_powers::wants_gains(uint64_t now, size_t& count) const
{
    if (d_spread)
        count = now < d_held_until ? std::min<uint64_t>(count, d_held_until - now) : 1;
    return !d_spread || now >= d_held_until;
}

void reference_powers::take_response(size_t index, const spread_fader& fader, const sample* gains)
{
    sample* const response = d_gains[index].data();
    std::fill_n(response, d_num_frequencies, 0);
    const double step = d_band / static_cast<double>(d_num_frequencies);
    for (size_t p = 0; p < fader.num_gains(); ++p) {
        const double delay = fader.delay_of(p);
        const double lowest = std::arg(gains[p]) / (2 * pi) + delay * (d_band - step) / 2;
        ops::add_tone(
            {tone::from_turns(lowest), tone::from_turns(-delay * step), std::abs(gains[p])},
            response, d_num_frequencies);
    }
}

void reference_powers::give(uint64_t now, bool took_gains, float* desired, float* interference,
                            size_t count)
{
    if (!d_spread)
        return d_receiver.powers(desired, interference, count);
    if (took_gains) {
        d_receiver.powers(d_powers[0].data(), d_powers[1].data(), d_num_frequencies);
        for (const size_t side : {0, 1})
            d_means[side] = std::accumulate(d_powers[side].begin(),
                                            d_powers[side].begin() + d_num_frequencies, 0.0) /
                            d_num_frequencies;
        d_held_until = now + d_hold;
    }
    if (desired)
        std::fill_n(desired, count, d_means[0]);
    if (interference)
        std::fill_n(interference, count, d_means[1]);
}

void reference_powers::keep(state_archive& archive)
{
    archive.number("held_until", d_held_until);
    archive.number("desired", d_means[0]);
    archive.number("interference", d_means[1]);
}

} // namespace gr::fading
