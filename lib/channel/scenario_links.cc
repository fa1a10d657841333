// SPDX-License-Identifier: GPL-3.0-or-later
#include "channel/scenario_links.h"
#include "channel/weighted_sum.h"
#include "model/flat_law.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

std::optional<Profile> given_profile(const scenario_config& config, size_t link)
{
    return link > 0 && config.interferer_profile ? config.interferer_profile : config.profile;
}

Profile of_unit_power(const Profile& given)
{
    if (given.continuous() || given.made_from().normalize)
        return given;
    const auto quiet = warning_listener::deaf();
    return {given.delays_s(),
            given.powers_db(),
            {given.k_factors(), true, given.spectra(), given.los_doppler_ratios()}};
}

void check_line_of_sight(const Profile& profile, const std::string& prefix)
{
    const auto& delays = profile.delays_s();
    const auto& k_factors = profile.k_factors();
    const bool has_own = *std::max_element(k_factors.begin(), k_factors.end()) > 0;
    if (has_own || *std::min_element(delays.begin(), delays.end()) > 0)
        refuse(prefix + "k_factor", "above 0, or set by the shadowing model",
               has_own ? "0, since the link's profile has a line of sight of its own"
                       : "0, since the link's profile has no path at delay 0 for a line of sight");
}

} // namespace

bool has_multipath(const scenario_config& config)
{
    return config.profile || config.interferer_profile;
}

scenario_config consistent(scenario_config config)
{
    const size_t powers = config.interferer_powers_db.size();
    check_range("the length of interferer_powers_db", powers, 0, 100);
    if (config.num_interferers == 1 && powers > 0)
        config.num_interferers = static_cast<int64_t>(powers);
    const auto count = static_cast<size_t>(config.num_interferers);
    if (powers != 0 && powers != count)
        refuse("the length of interferer_powers_db", text(powers),
               text(count) + ", num_interferers");
    for (const auto& [name, list] :
         {std::pair{"tone_hz", &config.tone_hz}, {"activity", &config.activity}})
        if (list->size() != 1 && list->size() != count)
            refuse(std::string("the length of ") + name, text(list->size()),
                   "1, or num_interferers");

    size_t gains = 0;
    for (const size_t link : {0, 1}) {
        const auto profile = given_profile(config, link);
        const size_t paths = !profile ? 1
                             : profile->continuous()
                                 ? static_cast<size_t>(std::min(
                                       profile->delays_s().back() * config.samp_rate, 1e9)) +
                                       1
                                 : profile->delays_s().size();
        gains += paths * (link ? count : 1) * config.num_rx;
    }
    check_range("the number of paths or taps, in all links at all antennas,", gains, 1,
                2 * gain_bank::max_gains);
    return config;
}

// Number 0 is the noise, 1 the desired link, and the rest are the interferers.
uint64_t noise_seed(const scenario_config& config)
{
    return random_stream(config.seed.value_or(0), purpose::member_seeds).bits(0);
}

uint64_t link_seed(const scenario_config& config, size_t link, size_t antenna)
{
    return random_stream(config.seed.value_or(0), purpose::member_seeds, antenna).bits(link + 1);
}

spread_fader::setup link_setup(const scenario_config& config, size_t link, size_t antenna)
{
    const bool wanted = link == 0;
    const std::string prefix = wanted ? "" : "interferer_";
    flat_config flat{config.samp_rate};
    flat.doppler_hz =
        wanted ? config.doppler_hz : config.interferer_doppler_hz.value_or(config.doppler_hz);
    flat.k_factor = wanted ? config.k_factor : config.interferer_k_factor;
    flat.shadow_sigma_db = wanted ? config.shadow_sigma_db : config.interferer_shadow_sigma_db;
    flat.shadowing = wanted ? config.shadowing : config.interferer_shadowing;
    flat.nakagami_m = wanted ? config.nakagami_m : config.interferer_nakagami_m;
    flat.abdi = wanted ? config.abdi : config.interferer_abdi;
    flat.loo_db = wanted ? config.loo_db : config.interferer_loo_db;
    flat.shadow_time_s = config.shadow_time_s;
    flat.spectrum = config.spectrum;
    flat.method = config.method;
    flat.seed = link_seed(config, link, antenna);
    const flat_config plain = resolved(flat, prefix);
    flat.power_db = -mean_power_db(plain);

    const auto profile = given_profile(config, link);
    if (!profile)
        return {flat, {}};
    if (plain.k_factor > 0)
        check_line_of_sight(*profile, prefix);
    return {flat, of_unit_power(*profile)};
}

std::vector<float> interferer_amplitudes(const scenario_config& config)
{
    std::vector<double> powers_db = config.interferer_powers_db;
    powers_db.resize(config.num_interferers);
    return shared_out(powers_db, config.cir_db);
}

} // namespace gr::fading
