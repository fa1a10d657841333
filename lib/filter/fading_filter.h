// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "filter/filter_plan.h"
#include "filter/overlap_save.h"

namespace gr::fading
{

/// out_r[n] = sum over inputs t and paths p of gain_ptr[n] (taps_p * in_t)[n]
class fading_filter
{
public:
    explicit fading_filter(std::unique_ptr<path_source> source);

    const path_source& source() const { return *d_source; }
    path_source& source() { return *d_source; }
    size_t num_gains() const;

    /// What a plan needs and the filter lacks.
    struct workspace {
        filter_plan plan;
        std::optional<overlap_save> transforms;
        sample_buffer gain;
        sample_buffer filtered;
    };
    /// As plan_filter(). Slow, but may run beside any member except retune().
    workspace prepare(double doppler, size_t frame) const;
    /// Leaves in `prepared` what is no longer needed.
    void retune(workspace& prepared, const knot_clock& clock, uint64_t now);
    void redraw(uint64_t draw, uint64_t now);
    /// Takes the present draw on from where it was saved, with this clock.
    void keep(state_archive& archive, const knot_clock& clock);

    /// Readies the samples from `now` on, and returns how many: from 1 to `count`.
    size_t seek(uint64_t now, size_t count);
    /// Filters them. Each input has the source's length of history before it.
    void run(const sample* const* in, sample* const* out);
    /// Their gains, `width` per sample: path or tap x pairs + pair, with the receive index fastest.
    /// They take the share `start` + n `slope` of row n, and leave the rest to what is there.
    void report(sample* rows, size_t width, float start = 1, float slope = 0);
    /// Adds the paths at this sample, times `weight`. Taps that are shown may lie before delay 0.
    void look(uint64_t now, float weight, moment& seen);

private:
    knot_blend blend_at(uint64_t position);
    template <class Advance>
    void reach_segment(std::optional<uint64_t>& reached, Advance advance);
    const sample* read_gain(size_t gain);
    void convert_taps();
    void restart_segments(uint64_t now);

    const std::unique_ptr<path_source> d_source;
    const size_t d_num_paths = d_source->delays.size();
    size_t d_total_taps = 0; // in the first draw, which every plan is for
    knot_window d_window;
    std::vector<std::vector<float>> d_taps;
    knot_clock d_clock;
    filter_plan d_plan;
    size_t d_count = 0;
    sample_buffer d_gain;
    sample_buffer d_filtered;

    // With straight-line gains
    std::optional<overlap_save> d_transforms;
    uint64_t d_origin = 0; // segments count from the last change
    uint64_t d_start = 0;  // the present one's first sample
    uint64_t d_span = 1;   // and its length
    double d_along = 0;
    std::array<std::vector<sample>, 2> d_ends;
    // Where the segments end that d_ends and d_transforms hold; each catches up only when it is
    // needed.
    std::optional<uint64_t> d_ends_end;
    std::optional<uint64_t> d_transforms_end;
};

} // namespace gr::fading
