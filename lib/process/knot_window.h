// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "process/gaussian_process.h"
#include "process/knot_clock.h"

#include <functional>

namespace gr::fading
{

/// Holds the present stretch of some gains' knots, and reads the gains from them.
class knot_window
{
public:
    /// Writes `count` knots of each gain, from knot `first` on, into rows that are `stride` apart.
    using filler = std::function<void(uint64_t first, size_t count, sample* rows, size_t stride)>;
    static constexpr size_t length = 512;
    /// A Gaussian process makes its knots in blocks, and keeps only the last.
    static constexpr size_t block = doppler_filter::block;

    /// `white` gains have one value per sample in place of knots. With only seek_knot() to be
    /// called, 4 are enough to hold.
    knot_window(size_t num_gains, bool white, filler fill, size_t held = length);

    /// The knots have changed.
    void forget() { d_filled = 0; }

    /// Readies samples from `position` on, and returns how many: from 1 to `count`. It is all of
    /// them with `uncut`, for which their knots must fit the window.
    size_t seek(const knot_clock& clock, uint64_t position, size_t count, bool uncut = false);
    /// Readies four knots for knots() alone.
    void seek_knot(uint64_t first);
    /// One gain at the samples that seek() readied.
    void read(size_t gain, sample* out) const;
    /// Where the first of them falls, and one gain's knots from there on.
    knot_clock::place place() const { return {d_first + d_offset, d_fraction}; }
    const sample* knots(size_t gain) const { return d_knots.data() + gain * d_stride + d_offset; }

private:
    size_t d_stride;
    bool d_white;
    filler d_fill;
    sample_buffer d_knots;
    uint64_t d_first = 0;
    size_t d_filled = 0;

    // What seek() readied
    size_t d_offset = 0;
    double d_fraction = 0;
    double d_rate = 0;
    size_t d_count = 0;
};

} // namespace gr::fading
