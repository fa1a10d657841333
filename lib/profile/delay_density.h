// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/profile.h>

namespace gr::fading
{

struct delay_point {
    double delay_s;
    double power;
};

/// Points for integrating over a profile: its paths, or a quadrature rule of unit total power that
/// does not straddle any multiple of `step_s`.
std::vector<delay_point> delay_points(const Profile& profile, double step_s);

/// The delay below which this share of a continuous profile's power lies.
class delay_quantile
{
public:
    explicit delay_quantile(const Profile& profile);
    double operator()(double share) const;

private:
    std::vector<double> d_delays_s;
    std::vector<double> d_nepers; // the change of the log density over each segment
    std::vector<double> d_below;
};

} // namespace gr::fading
