// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/fft.h"
#include "paths/path_source.h"
#include "process/knot_window.h"

#include <array>

namespace gr::fading
{

/// Convolution with a response that moves in a straight line: the input goes through the responses
/// at both ends of a segment, and the results are crossfaded.
class overlap_save
{
public:
    overlap_save(size_t fft_size, const path_source& paths);

    /// The gains' knots have changed.
    void forget_knots() { d_knot_numbers.fill({}); }
    /// Makes the segment's end its start, and this blend of the window's knots its end. In a
    /// `brief` run, the knots are not worth their transforms.
    void advance(path_source& paths, const knot_window& window, const knot_blend& blend,
                 bool brief);

    /// `in` has the filter's history before it. The output's first sample lies `start` of the way
    /// along the segment, and each next one `slope` further.
    void run(const sample* const* in, sample* const* out, size_t count, float start, float slope);

private:
    using responses = std::vector<sample_buffer>; // one for each antenna pair

    template <class Gain>
    void transform(const std::vector<branch>& delays, Gain gain, responses& out);

    fft d_fft;
    size_t d_earliest;
    size_t d_length;
    size_t d_num_rx;
    // The response is a spline too. Its knots last a dozen segments or more, which saves an FFT
    // in each.
    std::array<responses, 4> d_knots;
    std::array<std::optional<uint64_t>, 4> d_knot_numbers;
    std::array<responses, 2> d_ends;
    std::vector<sample_buffer> d_inputs;
    sample_buffer d_work;
    std::array<sample_buffer, 2> d_outputs;
};

} // namespace gr::fading
