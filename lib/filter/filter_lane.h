// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "filter/filter_plan.h"
#include "filter/overlap_save.h"

namespace gr::fading
{

/// One thread's part of a fading_filter. What it makes of a piece depends on nothing that it has
/// done before.
class filter_lane
{
public:
    /// Lanes take a `turn` to ask the source for gains or to move its delays.
    filter_lane(path_source& source, std::mutex& turn);

    /// What a plan needs and the lane lacks.
    struct workspace {
        std::optional<overlap_save> transforms;
        sample_buffer gain;
        sample_buffer filtered;
    };
    workspace prepare(const filter_plan& plan) const;
    /// Leaves in `prepared` what is no longer needed.
    void retune(const filter_plan& plan, workspace& prepared);
    /// Segments count from `origin`.
    void restart(const knot_clock& clock, uint64_t origin);
    /// The source has another draw.
    void follow_source();

    /// How many of the samples from `now` on it takes at once: from 1 to `count`.
    size_t piece(uint64_t now, size_t count) const;
    /// Readies those, and returns their number.
    size_t seek(uint64_t now, size_t count);
    void run(const sample* const* in, sample* const* out);
    /// As in fading_filter::run().
    void report(sample* rows, size_t width, float start, float slope);
    /// Brings the knots of this sample into knots().
    knot_blend blend_at(uint64_t position);
    const sample* knots(size_t gain) const { return d_window.knots(gain); }

private:
    struct segment {
        uint64_t start;
        uint64_t length;
    };

    segment segment_of(uint64_t position) const;
    template <class Advance>
    void reach_segment(std::optional<uint64_t>& reached, Advance advance);
    const sample* read_gain(size_t gain);

    path_source& d_source;
    std::mutex& d_turn;
    knot_window d_window;
    std::vector<std::vector<float>> d_taps;
    knot_clock d_clock;
    filter_plan d_plan;
    size_t d_count = 0;
    sample_buffer d_gain;
    sample_buffer d_filtered;

    // With segments
    std::optional<overlap_save> d_transforms;
    uint64_t d_origin = 0;
    segment d_segment = {0, 1};
    double d_along = 0;
    std::array<std::vector<sample>, 2> d_ends;
    // Where the segments end that d_ends and d_transforms hold; each catches up only when needed.
    std::optional<uint64_t> d_ends_end;
    std::optional<uint64_t> d_transforms_end;
};

} // namespace gr::fading
