// SPDX-License-Identifier: GPL-3.0-or-later
#include "process/shadowing_law.h"
#include "base/numbers.h"
#include "base/special_functions.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

constexpr double table_reach = 7.5;
constexpr double table_step = 0.05;

// The log of the unit-power Nakagami amplitude with the same rank as z.
std::vector<double> log_nakagami_table(double m)
{
    std::vector<double> table(std::lround(2 * table_reach / table_step) + 1);
    for (size_t i = 0; i < table.size(); ++i)
        table[i] = std::log(gamma_of_normal(m, i * table_step - table_reach) / m) / 2;
    return table;
}

} // namespace

shadowing_law::shadowing_law(kind model, double power, double k_factor, double sigma_db,
                             double nakagami_m)
    : d_los(std::sqrt(power * (1 - scattered_share(k_factor)))),
      d_scatter(std::sqrt(power * scattered_share(k_factor))),
      d_nepers(sigma_db * std::log(10.0) / 20), d_shadows_scatter(model == lognormal)
{
    if (model == abdi)
        d_log_nakagami = log_nakagami_table(nakagami_m);
}

sample shadowing_law::amplitudes(double z) const
{
    double log_level = d_nepers * z;
    if (!d_log_nakagami.empty()) {
        const double place =
            std::clamp((z + table_reach) / table_step, 0.0, d_log_nakagami.size() - 1.001);
        const auto i = static_cast<size_t>(place);
        log_level = d_log_nakagami[i] + (place - i) * (d_log_nakagami[i + 1] - d_log_nakagami[i]);
    }
    const double level = std::exp(log_level);
    return {static_cast<float>(d_los * level),
            static_cast<float>(d_shadows_scatter ? d_scatter * level : d_scatter)};
}

} // namespace gr::fading
