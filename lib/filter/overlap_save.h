// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/fft.h"
#include "profile/pulse.h"

#include <array>

namespace gr::fading
{

/// Convolution with a response that moves in a straight line: the input goes through the responses
/// at both ends of a segment, and the results are crossfaded.
class overlap_save
{
public:
    overlap_save(size_t fft_size, size_t length, size_t num_tx, size_t num_rx);

    /// The gains at the ends have changed; if `continued`, the old end is the new start.
    void new_segment(bool continued);

    /// `in` has the filter's history before it. The output's first sample lies `start` of the way
    /// along the segment, and each next one `slope` further.
    void run(const std::vector<branch>& branches, const std::array<std::vector<sample>, 2>& ends,
             const sample* const* in, sample* const* out, size_t count, float start, float slope);

private:
    void transform(const std::vector<branch>& branches, const std::vector<sample>& gains,
                   std::vector<sample_buffer>& responses);

    fft d_fft;
    size_t d_length;
    size_t d_num_rx;
    std::array<std::vector<sample_buffer>, 2> d_responses; // at each end, for each pair
    std::array<bool, 2> d_ready = {false, false};
    std::vector<sample_buffer> d_inputs;
    sample_buffer d_work;
    std::array<sample_buffer, 2> d_outputs;
};

} // namespace gr::fading
