// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/block_fft.h"
#include "paths/path_source.h"
#include "process/knot_window.h"

#include <array>
#include <mutex>

namespace gr::fading
{

/// Convolution with a response that moves in a straight line: the input goes through the responses
/// at both ends of a segment, and the results are crossfaded. Or with one that stands still.
class overlap_save
{
public:
    overlap_save(size_t fft_size, const path_source& paths);

    /// The samples of each transform that the filter's own length takes up.
    static size_t overlap(const path_source& paths)
    {
        const size_t step = block_fft::step;
        return (paths.length - paths.earliest + step - 2) / step * step;
    }

    /// The gains' knots have changed.
    void forget_knots() { d_knot_numbers.fill({}); }
    /// Makes the segment's end its start, and this blend of the window's knots its end. In a
    /// `brief` run, the knots are not worth their transforms. `turn` guards delays that move.
    void advance(path_source& paths, std::mutex& turn, const knot_window& window,
                 const knot_blend& blend, bool brief);

    /// `in` has the overlap and the source's earliest delay before it. The output's first sample
    /// lies `start` of the way along the segment, and each next one `slope` further. With no slope,
    /// all are at its end.
    void run(const sample* const* in, sample* const* out, size_t count, float start, float slope);

private:
    /// Buffers of one transform each, and where they are.
    struct spectra {
        spectra(size_t count, size_t size);

        sample_buffer storage;
        std::vector<sample*> rows;
    };

    template <class Gain>
    void add_taps(const std::vector<branch>& delays, Gain gain, const spectra& out);
    void transform(const spectra& responses);

    size_t d_size;
    block_fft d_fft;
    size_t d_earliest;
    size_t d_overlap;
    size_t d_num_tx;
    size_t d_num_rx;
    // A response has a row for each pair of antennas, with the input's index fastest. It is a
    // spline too. Its knots last a dozen segments or more, which saves a transform in each.
    std::vector<spectra> d_knots;
    std::array<std::optional<uint64_t>, 4> d_knot_numbers;
    std::vector<spectra> d_ends;
    spectra d_inputs;
    spectra d_outputs;
};

} // namespace gr::fading
