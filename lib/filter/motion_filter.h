// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "filter/delay_line.h"
#include "filter/sliding_delay.h"
#include "paths/path_source.h"

namespace gr::fading
{

/// Applies a common_motion: the delay before the paths, and the gain after them.
class motion_filter
{
public:
    static constexpr size_t piece = 16384; ///< several of the fading filter's blocks

    explicit motion_filter(const path_source& paths);

    size_t latency() const { return d_slide.latency(); }

    /// Takes in up to `piece` samples of an input. Returns where they are, after their history.
    const sample* push(size_t tx, const sample* in, size_t count)
    {
        return d_lines[tx].push(in, count);
    }
    /// Delays what push() returned, whose first sample is number `position`.
    void delay(uint64_t position, const sample* pushed, sample* out, size_t count);
    /// Multiplies each output, and the rows of `width` gains unless null, by the common gain.
    void weigh(uint64_t position, const std::vector<sample*>& outputs, size_t count, sample* gains,
               size_t width);

    void clear();
    /// Time is about to go back.
    void rewind();
    void keep(state_archive& archive);

private:
    const std::shared_ptr<common_motion> d_motion;
    sliding_delay d_slide;
    std::vector<delay_line> d_lines;
    sample_buffer d_gain = sample_buffer(chords::longest);
    sample_buffer d_levels = sample_buffer(chords::longest);
};

} // namespace gr::fading
