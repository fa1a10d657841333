// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/filter_plan.h"
#include "process/spline.h"

#include <algorithm>
#include <cmath>

namespace gr::fading
{
namespace
{

// A straight line over this much of a Doppler cycle is 69 dB from a tone, and 73 dB from Jakes
// fading: the error's rms is (2 pi cycles)^2 / sqrt(120).
constexpr double cycles_per_segment = 0.01;

// Rough nanoseconds per sample or point on one core
constexpr double tap_cost = 0.05;
constexpr double pass_cost = 0.15;
constexpr double call_cost = 100;

double transform_cost(size_t size)
{
    return size * (size <= 1024   ? 0.9
                   : size <= 2048 ? 1
                   : size <= 4096 ? 1.6
                   : size <= 8192 ? 2.6
                                  : 3.6) +
           call_cost;
}

} // namespace

filter_plan plan_filter(const path_source& paths, size_t taps, double doppler, size_t frame)
{
    const size_t num_tx = paths.num_tx;
    const size_t num_rx = paths.num_rx;
    const size_t pairs = paths.num_pairs();
    const double direct = taps * tap_cost * num_tx + 2 * pass_cost * paths.delays.size() * pairs;
    doppler = std::abs(doppler) * paths.curvature;
    const auto longest = static_cast<size_t>(std::clamp(cycles_per_segment / doppler, 1.0, 0x1p22));
    // Only transforms can follow delays that move.
    const bool must = paths.delays_move;
    filter_plan best;
    best.segment = paths.knot_rate > 0 ? longest : 0;
    if (paths.white || (longest < 16 && !must))
        return best;

    const size_t length = paths.length - paths.earliest;
    const double knot_rate = paths.knot_rate > 0 ? paths.knot_rate : doppler * knots_per_cycle;
    const size_t largest = std::min<size_t>(1 << 17, (must ? 1 << 22 : 1 << 20) / pairs);
    double least = must ? infinity : direct;
    for (size_t size = 64; size <= largest; size *= 2) {
        if (size < length + 16)
            continue;
        const size_t block = std::min(size - length + 1, longest);
        const size_t segment = longest / block * block;
        const double per_block = transform_cost(size) * (num_tx + 2 * num_rx) +
                                 pass_cost * size * (num_tx + 2 * pairs + num_rx);
        const double per_segment = pairs * (2 * pass_cost * size + call_cost);
        const double per_knot = pairs * (transform_cost(size) + taps);
        const auto in_frame = [frame](size_t step) { return std::ceil(1.0 * frame / step); };
        const double cost =
            frame ? (per_block * in_frame(block) + per_knot * (1 + in_frame(segment))) / frame
                  : per_block / block + per_segment / segment +
                        per_knot * std::min(knot_rate, (must ? 4.0 : 1.0) / segment);
        if (cost < least) {
            least = cost;
            best = {size, block, segment, must ? 0 : static_cast<size_t>(per_block / direct),
                    (frame > 0 || knot_rate * segment > 1) && !must};
        }
    }
    if (must && best.fft_size == 0)
        refuse("the span of the delays", text(length) + " samples",
               "under " + text(std::exp2(std::floor(std::log2(largest))) - 15) +
                   ", since they move. Leave a large common delay to moving_channel");
    return best;
}

} // namespace gr::fading
