// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/worker_pool.h"
#include "filter/filter_lane.h"

#include <atomic>
#include <deque>

namespace gr::fading
{

/// out_r[n] = sum over inputs t and paths p of gain_ptr[n] (taps_p * in_t)[n]
/// Threads share a long run out by time, each with a lane of its own.
class fading_filter
{
public:
    static constexpr size_t max_antennas = 64;

    fading_filter(std::unique_ptr<path_source> source, size_t threads);

    const path_source& source() const { return *d_source; }
    path_source& source() { return *d_source; }
    size_t num_gains() const;
    /// How far back it reads its inputs.
    size_t reach() const { return d_source->length + block_fft::step; }

    struct workspace {
        filter_plan plan;
        std::vector<filter_lane::workspace> lanes;
    };
    /// As plan_filter(). Slow, but may run beside any member except retune().
    workspace prepare(double doppler, size_t frame) const;
    /// Leaves in `prepared` what is no longer needed.
    void retune(workspace& prepared, const knot_clock& clock, uint64_t now);
    void redraw(uint64_t draw, uint64_t now);
    /// Takes the present draw on from where it was saved, with this clock.
    void keep(state_archive& archive, const knot_clock& clock);

    struct task {
        uint64_t now;
        size_t count;
        const sample* const* in;
        sample* const* out;
        /// Unless null, `width` gains per sample: path or tap x pairs + pair, with the receive
        /// index fastest. They take the share `start` + n `slope` of row n, and leave the rest to
        /// what is there.
        sample* rows;
        size_t width;
        float start = 1;
        float slope = 0;
    };
    /// It is quickest for runs that end where a piece does.
    size_t piece(uint64_t now, size_t count) const { return d_lanes[0].piece(now, count); }
    /// `pool` has a helper for each of the threads but one.
    void run(const task& whole, worker_pool& pool);

    /// Adds the paths at this sample, times `weight`. Taps that are shown may lie before delay 0.
    void look(uint64_t now, float weight, moment& seen);

private:
    /// A thread's share of the parts. When it is done, it goes on with the others'.
    struct alignas(64) share {
        std::atomic<size_t> next;
        size_t end;
    };

    void run_part(filter_lane& lane, const task& whole, size_t first, size_t end);
    size_t within_block(uint64_t now, size_t count) const;
    /// Runs some samples from `first` on, and returns their end.
    size_t run_together(const task& whole, size_t first, worker_pool& pool);
    void restart(uint64_t origin);

    const std::unique_ptr<path_source> d_source;
    size_t d_total_taps = 0; // in the first draw, which every plan is for
    std::mutex d_turn;
    std::deque<filter_lane> d_lanes;
    std::vector<share> d_shares;
    double d_cost = 0;
    knot_clock d_clock;
    uint64_t d_origin = 0; // segments count from the last change
};

} // namespace gr::fading
