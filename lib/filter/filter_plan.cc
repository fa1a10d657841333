// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/filter_plan.h"
#include "filter/overlap_save.h"

#include <algorithm>
#include <cmath>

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
    const double cache = size <= 512 ? 1 : size == 1024 ? 1.15 : 1.35;
    return size * 0.07 * std::log2(size) * cache + call_cost;
}

// What one size of transform costs.
struct transform_costs {
    transform_costs(const path_source& paths, size_t taps, size_t points, bool held)
        : size(points), overlap(overlap_save::overlap(paths)), ends(held ? 1 : 2)
    {
        const size_t pairs = paths.num_pairs();
        // Responses that outgrow the second-level cache are slower to read.
        const double pass = pass_cost * size * (size * pairs > 8192 ? 1.7 : 1);
        per_block = transform_cost(size) * (paths.num_tx + ends * paths.num_rx) +
                    pass * (0.7 * ends * pairs + paths.num_rx);
        per_segment = pairs * 2 * pass + call_cost;
        per_knot = pairs * (transform_cost(size) + taps / 2.0);
    }

    // Of so many samples within one segment. Their last block may do with a smaller transform.
    double of_run(size_t count) const
    {
        const size_t whole = (count - 1) / (size - overlap);
        const double last =
            std::exp2(std::ceil(std::log2(count - whole * (size - overlap) + overlap)));
        return per_block * (whole + std::min(1.1 * last / size, 1.0));
    }

    // The rest are per sample.
    double of_frame(size_t frame, size_t segment) const
    {
        const size_t whole = (frame - 1) / segment;
        return (whole * of_run(segment) + of_run(frame - whole * segment) +
                per_knot * (whole + ends)) /
               frame;
    }

    double of_stream(size_t segment) const { return (of_run(segment) + per_segment) / segment; }

    size_t size;
    size_t overlap;
    size_t ends;
    double per_block;
    double per_segment;
    double per_knot;
};

} // namespace

filter_plan plan_filter(const path_source& paths, size_t taps, double doppler, size_t frame)
{
    const double direct =
        taps * tap_cost * paths.num_tx + 2 * pass_cost * paths.delays.size() * paths.num_pairs();
    const bool own_time = paths.knot_rate > 0;
    const double knot_rate = own_time ? paths.knot_rate : std::abs(doppler) * knots_per_cycle;
    const auto samples_in = [&](double cycles) {
        return static_cast<size_t>(
            std::clamp(cycles / (std::abs(doppler) * paths.curvature) + 1e-6, 1.0, 0x1p22));
    };
    // Only transforms can follow delays that move.
    const bool must = paths.delays_move;

    filter_plan best;
    best.cost = must ? infinity : direct;
    best.segment = own_time ? samples_in(cycles_per_line) : 0;
    if (paths.white)
        return best;
    if (!own_time && knot_rate > 1) // a piece's knots have to fit the window
        best.block = static_cast<size_t>(best.block / knot_rate);

    const size_t overlap = overlap_save::overlap(paths);
    const size_t largest =
        std::min<size_t>(1 << 17, (must ? 1 << 22 : 1 << 20) / paths.num_pairs());
    for (const bool held : {false, true}) {
        const size_t longest = samples_in(held ? cycles_per_hold : cycles_per_line);
        // Of a source with its own time, only the bend is known, and not the slope.
        if (held ? longest < 16 || (own_time && !paths.still) : longest < 16 && !must)
            continue;
        for (size_t size = block_fft::least_size; size <= largest; size *= 2) {
            if (size < overlap + 16)
                continue;
            const transform_costs costs(paths, taps, size, held);
            const size_t block = std::min(size - overlap, longest);
            const size_t segment = longest / block * block;
            const double knots = std::min(knot_rate, (must ? 4.0 : 1.0) / segment);
            const double cost = frame ? costs.of_frame(frame, segment)
                                      : costs.of_stream(segment) + costs.per_knot * knots;
            if (cost < best.cost)
                best = {size,
                        block,
                        segment,
                        must ? 0 : static_cast<size_t>(costs.of_run(16) / direct),
                        (frame > 0 || knot_rate * segment > 1) && !must,
                        held,
                        cost};
        }
    }
    if (must && best.fft_size == 0)
        refuse("the span of the delays", text(overlap) + " samples",
               "under " + text(std::exp2(std::ilogb(largest)) - 15) +
                   ", since they move. Leave a large common delay to moving_channel");
    return best;
}

} // namespace gr::fading
