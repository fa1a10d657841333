// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/panel_antennas.h"
#include "base/numbers.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

double cos_deg(double angle) { return std::cos(angle * pi / 180); }
double sin_deg(double angle) { return std::sin(angle * pi / 180); }

// Table 7.3-1
double element_gain_db(const vector3& local)
{
    const double below_deg = std::asin(std::clamp(local[2], -1.0, 1.0)) * 180 / pi;
    const double aside_deg = std::atan2(local[1], local[0]) * 180 / pi;
    return 8 - std::min(12 * (below_deg * below_deg + aside_deg * aside_deg) / (65 * 65), 30.0);
}

} // namespace

direction::direction(double cos_azimuth, double sin_azimuth, double cos_zenith, double sin_zenith)
    : along{sin_zenith * cos_azimuth, sin_zenith * sin_azimuth, cos_zenith},
      theta{cos_zenith * cos_azimuth, cos_zenith * sin_azimuth, -sin_zenith}, phi{-sin_azimuth,
                                                                                  cos_azimuth, 0}
{
}

direction::direction(double azimuth_deg, double zenith_deg)
    : direction(cos_deg(azimuth_deg), sin_deg(azimuth_deg), cos_deg(zenith_deg),
                sin_deg(zenith_deg))
{
}

direction::direction(const vector3& unit) : direction(1, 0, unit[2], 0)
{
    if (const double level = std::sqrt(unit[0] * unit[0] + unit[1] * unit[1]); level > 1e-12)
        *this = {unit[0] / level, unit[1] / level, unit[2], level};
}

panel_antennas::panel_antennas(const Panel& panel)
    : d_panel(panel), d_phases(panel.rows * panel.columns)
{
    const direction ahead(panel.bearing_deg, 90 + panel.downtilt_deg);
    d_axes = {ahead.along, ahead.phi, {-ahead.theta[0], -ahead.theta[1], -ahead.theta[2]}};
    for (const double offset :
         panel.polarization == "cross" ? std::vector{45.0, -45.0} : std::vector{0.0})
        d_slants.push_back({cos_deg(panel.slant_deg + offset), sin_deg(panel.slant_deg + offset)});
}

void panel_antennas::face(const direction& towards, bool phases)
{
    const auto locally = [this](const vector3& v) {
        return vector3{dot(v, d_axes[0]), dot(v, d_axes[1]), dot(v, d_axes[2])};
    };
    const direction local(locally(towards.along));
    const double amplitude =
        d_panel.pattern == "omni" ? 1 : amplitude_from_db(element_gain_db(local.along));
    // A tilt turns the panel's theta and phi against the world's.
    const vector3 theta = locally(towards.theta);
    const double cos = amplitude * dot(theta, local.theta);
    const double sin = -amplitude * dot(theta, local.phi);
    for (size_t i = 0; i < d_slants.size(); ++i)
        d_fields[i] = {cos * d_slants[i][0] - sin * d_slants[i][1],
                       sin * d_slants[i][0] + cos * d_slants[i][1]};

    const double up = local.along[2] * d_panel.row_spacing.value_or(d_panel.spacing);
    const double across = local.along[1] * d_panel.spacing;
    const auto rows = static_cast<size_t>(d_panel.rows);
    for (size_t place = 0; phases && place < d_phases.size(); ++place) {
        const size_t column = place / rows;
        d_phases[place] = place ? turn(up * (place % rows) + across * column) : 1;
    }
}

} // namespace gr::fading
