// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/filter_plan.h"
#include "filter/overlap_save.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace gr::fading
{
namespace
{

// A straight line over this much of a Doppler cycle is 69 dB from a tone, and 73 dB from Jakes
// fading: the error's rms is (2 pi cycles)^2 / sqrt(120).
constexpr double cycles_per_line = 0.01;
// A constant over this much is 72 dB and 75 dB from them: 2 pi cycles / sqrt(12).
constexpr double cycles_per_hold = 1.4e-4;

// Rough nanoseconds per sample or point on one core
constexpr double tap_cost = 0.05;
constexpr double pass_cost = 0.15;
constexpr double call_cost = 60;

double transform_cost(size_t size)
{
    return size * 0.07 * std::log2(size) * (size > 2048 ? 1.15 : 1) + call_cost;
}

} // namespace

filter_plan plan_filter(const path_source& paths, size_t taps, double doppler, size_t frame)
{
    const size_t num_tx = paths.num_tx;
    const size_t num_rx = paths.num_rx;
    const size_t pairs = paths.num_pairs();
    const double direct = taps * tap_cost * num_tx + 2 * pass_cost * paths.delays.size() * pairs;
    const bool own_time = paths.knot_rate > 0;
    const double knot_rate = own_time ? paths.knot_rate : std::abs(doppler) * knots_per_cycle;
    const auto samples_in = [&](double cycles) {
        return static_cast<size_t>(
            std::clamp(cycles / (std::abs(doppler) * paths.curvature), 1.0, 0x1p22));
    };
    // Only transforms can follow delays that move.
    const bool must = paths.delays_move;

    filter_plan best;
    best.cost = must ? infinity : direct;
    best.segment = own_time ? samples_in(cycles_per_line) : 0;
    // A piece's knots have to fit the window.
    if (!own_time && !paths.white && knot_rate > 1)
        best.block = static_cast<size_t>(best.block / knot_rate);
    if (paths.white)
        return best;

    const size_t overlap = overlap_save::overlap(paths);
    const size_t largest = std::min<size_t>(1 << 17, (must ? 1 << 22 : 1 << 20) / pairs);
    for (const bool held : {false, true}) {
        const size_t longest = samples_in(held ? cycles_per_hold : cycles_per_line);
        // Of a source with its own time, only the bend is known, and not the slope.
        if (held ? longest < 16 || (own_time && !paths.still) : longest < 16 && !must)
            continue;
        for (size_t size = block_fft::least_size; size <= largest; size *= 2) {
            if (size < overlap + 16)
                continue;
            if (getenv("FFT") && size != (size_t)atoi(getenv("FFT")))
                continue;
            const size_t ends = held ? 1 : 2;
            const size_t block = std::min(size - overlap, longest);
            const size_t segment = longest / block * block;
            // Responses that outgrow the second-level cache are slower to read.
            const double pass = pass_cost * size * (size * pairs > 8192 ? 1.7 : 1);
            const double per_block = transform_cost(size) * (num_tx + ends * num_rx) +
                                     pass * (ends * pairs * 0.7 + num_rx);
            const double per_segment = pairs * 2 * pass + call_cost;
            const double per_knot = pairs * (transform_cost(size) + taps / 2.0);
            const auto in_frame = [frame](size_t step) { return std::ceil(1.0 * frame / step); };
            // A last block may do with a smaller transform.
            const double frame_blocks =
                in_frame(block) - 1 +
                std::min(1.0, 1.5 * ((frame + block - 1) % block + 1 + overlap) / size);
            const double cost =
                frame
                    ? (per_block * frame_blocks + per_knot * (ends - 1 + in_frame(segment))) / frame
                    : per_block / block + per_segment / segment +
                          per_knot * std::min(knot_rate, (must ? 4.0 : 1.0) / segment);
            const size_t shortest =
                must ? 0 : static_cast<size_t>(per_block * 2 * (overlap + 32) / size / direct);
            if (cost < best.cost)
                best = {
                    size, block, segment, shortest, (frame > 0 || knot_rate * segment > 1) && !must,
                    held, cost};
        }
    }
    if (must && best.fft_size == 0)
        refuse("the span of the delays", text(overlap) + " samples",
               "under " + text(std::exp2(std::floor(std::log2(largest))) - 15) +
                   ", since they move. Leave a large common delay to moving_channel");
    return best;
}

} // namespace gr::fading
