// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "profile/pulse.h"

namespace gr::fading
{

/// How to run a filter: branch by branch with exact gains, or by overlap-save with gains that are
/// straight lines over segments. The costs behind the choice are fixed numbers, not measured, so
/// that a seed gives the same output on every CPU.
struct filter_plan {
    size_t fft_size = 0; ///< 0 for exact gains
    size_t block = 256;  ///< the most samples at a time
    uint64_t segment = 0;
    size_t shortest_fft = 0; ///< fewer samples than this are quicker branch by branch
};

/// `doppler` is in cycles per sample, times the gains' curvature.
filter_plan plan_filter(const std::vector<branch>& branches, size_t length, size_t num_tx,
                        size_t num_rx, double doppler);

} // namespace gr::fading
