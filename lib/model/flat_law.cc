// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/flat_law.h"
#include "base/checks.h"
#include "base/numbers.h"

#include <utility>

namespace gr::fading
{
namespace
{

// (b, m, omega) of Abdi et al. 2003
const std::map<std::string, std::vector<double>>& abdi_presets()
{
    static const std::map<std::string, std::vector<double>> presets = {
        {"abdi_heavy", {0.063, 0.739, 8.97e-4}},
        {"abdi_average", {0.126, 10.1, 0.835}},
        {"abdi_light", {0.158, 19.4, 1.29}}};
    return presets;
}

} // namespace

flat_config resolved(flat_config config, const std::string& prefix)
{
    std::string setter;
    const auto claim = [&](const std::vector<double>& three, const std::string& name,
                           const std::string& model, const char* meaning) {
        if (three.size() != 3)
            refuse("the length of " + prefix + name, text(three.size()),
                   std::string("3: ") + meaning);
        if (!setter.empty())
            refuse(prefix + name, "given", "left out when " + setter + " is");
        if (config.shadowing != "lognormal" && config.shadowing != model)
            refuse(prefix + "shadowing", "'" + config.shadowing + "'",
                   "'" + model + "' or left out when " + prefix + name + " is given");
        setter = prefix + name;
    };
    const auto take = [&](const char* name, double& member, double usual, double value) {
        if (member != usual && member != value)
            refuse(prefix + name, text(member), "left out: " + setter + " sets it");
        member = value;
    };
    const auto take_powers = [&](double direct, double scatter) {
        take("k_factor", config.k_factor, 0, direct / scatter);
        config.power_db += db_from_power(direct + scatter);
    };

    if (!config.abdi.empty())
        claim(config.abdi, "abdi", "abdi", "b, m and omega");
    if (!config.loo_db.empty())
        claim(config.loo_db, "loo_db", "loo", "the mean, the deviation and the multipath power");
    if (const auto preset = abdi_presets().find(config.shadowing); preset != abdi_presets().end()) {
        config.abdi = preset->second;
        setter = "the preset " + config.shadowing;
    }
    if (const auto three = std::exchange(config.abdi, {}); !three.empty()) {
        check_range("the b of " + setter, three[0], 1e-6, 1e6);
        check_range("the m of " + setter, three[1], 0.1, 1e4);
        config.shadowing = "abdi";
        take_powers(three[2], 2 * three[0]);
        take("nakagami_m", config.nakagami_m, 1, three[1]);
    }
    if (const auto three = std::exchange(config.loo_db, {}); !three.empty()) {
        check_range("the deviation of " + setter, three[1], 0, 30);
        config.shadowing = "loo";
        take_powers(power_from_db(three[0]), power_from_db(three[2]));
        take("shadow_sigma_db", config.shadow_sigma_db, 0, three[1]);
    }

    if (config.shadowing == "abdi" && config.shadow_sigma_db != 0)
        refuse(prefix + "shadow_sigma_db", text(config.shadow_sigma_db),
               "0 in Abdi's model: use " + prefix + "nakagami_m");
    if (config.shadowing != "abdi" && config.nakagami_m != 1)
        refuse(prefix + "nakagami_m", text(config.nakagami_m),
               "left out unless " + prefix + "shadowing is abdi");
    return config;
}

shadowing_law law_of(const flat_config& config)
{
    const auto model = config.shadowing == "lognormal" ? shadowing_law::lognormal
                       : config.shadowing == "loo"     ? shadowing_law::loo
                                                       : shadowing_law::abdi;
    return {model, power_from_db(config.power_db), config.k_factor, config.shadow_sigma_db,
            config.nakagami_m};
}

double mean_power_db(const flat_config& config)
{
    // A log-normal power's mean lies sigma^2 ln(10) / 20 dB above its median.
    const double lift =
        power_from_db(config.shadow_sigma_db * config.shadow_sigma_db * std::log(10.0) / 20);
    const double steady = config.shadowing == "loo" ? scattered_share(config.k_factor) : 0;
    return config.power_db + db_from_power(steady + (1 - steady) * lift);
}

} // namespace gr::fading
