// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "paths/path_source.h"

namespace gr::fading
{

/// Turns a filter's taps into paths, none of which comes before delay 0. The taps before that are
/// the interpolator's precursors, so paths between the first samples can stand for them (-89 dB).
class precursors
{
public:
    explicit precursors(double passband);

    /// `taps` has delays from minus the interpolator's latency on, a sample apart.
    void absorb(moment& taps, size_t pairs) const;

private:
    size_t d_latency;
    std::vector<branch> d_paths;
    std::vector<double> d_fit; // from the precursors to each of those paths' gains
};

} // namespace gr::fading
