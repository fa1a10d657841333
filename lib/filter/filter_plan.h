// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "paths/path_source.h"

namespace gr::fading
{

/// How to run a filter: branch by branch with exact gains, or by overlap-save with gains that are
/// straight lines over segments. The costs behind the choice are fixed numbers, not measured, so
/// that a seed gives the same output on every CPU.
struct filter_plan {
    size_t fft_size = 0;     ///< 0 for branch by branch
    size_t block = 256;      ///< the most samples at a time
    uint64_t segment = 0;    ///< 0 for exact gains, which a source with a knot_rate cannot have
    size_t shortest_fft = 0; ///< fewer samples than this are quicker branch by branch
    /// Transform the response at each segment's end, and not at the knots.
    bool brief = false;
    /// The gains move so little in a segment that those of its middle do for all of it.
    bool held = false;
    double cost = 0; ///< rough nanoseconds per sample
};

/// `taps` counts those of all paths. `doppler` is in cycles per sample. `frame` is how many samples
/// a draw lasts, or 0 in a stream.
filter_plan plan_filter(const path_source& paths, size_t taps, double doppler, size_t frame);

} // namespace gr::fading
