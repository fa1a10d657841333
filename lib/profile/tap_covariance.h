// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "paths/pulse.h"

#include <gnuradio/fading/profile.h>

#include <map>

namespace gr::fading
{

/// The covariance of a channel's taps (Yip and Ng 1995, eq. 12). It is a band matrix, since two
/// taps further apart than the pulse is long share no path.
class tap_covariance
{
public:
    tap_covariance(const Profile& profile, const pulse& shape, double samp_rate);

    size_t size() const { return d_size; }
    double operator()(size_t p, size_t q) const;

    /// The power of the first `length` taps.
    double trace(size_t length) const;
    /// The fewest leading taps that hold this share of the trace.
    size_t taps_for(double share) const;
    /// Columns C with C C^T equal to the first `length` rows and columns, also if singular.
    std::vector<branch> factor(size_t length) const;

private:
    size_t d_width;
    size_t d_size = 0;
    std::map<size_t, std::vector<double>> d_rows; // from the diagonal rightwards; absent if zero
};

} // namespace gr::fading
