// SPDX-License-Identifier: GPL-3.0-or-later
#include "profile/delay_density.h"
#include "base/numbers.h"

#include <boost/math/quadrature/gauss.hpp>

#include <algorithm>

namespace gr::fading
{
namespace
{

using rule = boost::math::quadrature::gauss<double, 8>;

double nepers(const Profile& profile, size_t segment)
{
    return (profile.powers_db()[segment + 1] - profile.powers_db()[segment]) * std::log(10.0) / 10;
}

} // namespace

std::vector<delay_point> delay_points(const Profile& profile, double step_s)
{
    const auto& delays = profile.delays_s();
    std::vector<delay_point> points;
    if (!profile.continuous()) {
        for (size_t i = 0; i < delays.size(); ++i)
            points.push_back({delays[i], power_from_db(profile.powers_db()[i])});
        return points;
    }
    double total = 0;
    for (size_t i = 0; i + 1 < delays.size(); ++i) {
        const double width = delays[i + 1] - delays[i];
        const double change = nepers(profile, i);
        const double first = power_from_db(profile.powers_db()[i]);
        const double longest = width / std::max(1.0, std::abs(change) / 3);
        for (double from = delays[i]; from < delays[i + 1];) {
            const double grid = (std::floor(from / step_s + 1e-9) + 1) * step_s;
            const double to = std::max(std::min({delays[i + 1], from + longest, grid}),
                                       std::nextafter(from, infinity));
            for (size_t k = 0; k < rule::abscissa().size(); ++k) {
                for (const double side : {-1, 1}) {
                    const double delay = (from + to + side * rule::abscissa()[k] * (to - from)) / 2;
                    const double density = first * std::exp(change * (delay - delays[i]) / width);
                    points.push_back({delay, rule::weights()[k] * (to - from) * density});
                    total += points.back().power;
                }
            }
            from = to;
        }
    }
    for (delay_point& point : points)
        point.power /= total;
    return points;
}

delay_quantile::delay_quantile(const Profile& profile) : d_delays_s(profile.delays_s()), d_below(1)
{
    for (size_t i = 0; i + 1 < d_delays_s.size(); ++i) {
        const double change = nepers(profile, i);
        d_nepers.push_back(change);
        d_below.push_back(d_below.back() + power_from_db(profile.powers_db()[i]) *
                                               (d_delays_s[i + 1] - d_delays_s[i]) *
                                               (change == 0 ? 1 : std::expm1(change) / change));
    }
}

double delay_quantile::operator()(double share) const
{
    const double power = share * d_below.back();
    const size_t i =
        std::lower_bound(d_below.begin() + 1, d_below.end() - 1, power) - d_below.begin() - 1;
    const double part = (power - d_below[i]) / (d_below[i + 1] - d_below[i]);
    const double change = d_nepers[i];
    const double along = change == 0 ? part : std::log1p(part * std::expm1(change)) / change;
    return d_delays_s[i] + std::clamp(along, 0.0, 1.0) * (d_delays_s[i + 1] - d_delays_s[i]);
}

} // namespace gr::fading
