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

filter_plan plan_filter(const std::vector<branch>& branches, size_t length, size_t num_tx,
                        size_t num_rx, double doppler)
{
    const size_t pairs = num_tx * num_rx;
    double taps = 0;
    for (const branch& one : branches)
        taps += one.taps.size();
    const double direct = taps * tap_cost * num_tx + 2 * pass_cost * branches.size() * pairs;
    const auto longest = static_cast<size_t>(std::min(cycles_per_segment / doppler, 0x1p22));

    filter_plan best;
    double least = direct;
    for (size_t size = 64; size <= 1 << 17 && size * pairs <= 1 << 20 && longest >= 16; size *= 2) {
        if (size < length + 16)
            continue;
        const size_t block = std::min(size - length + 1, longest);
        const size_t segment = longest / block * block;
        const double per_block = transform_cost(size) * (num_tx + 2 * num_rx) +
                                 pass_cost * size * (num_tx + 2 * pairs + num_rx);
        const double per_segment = pairs * (2 * pass_cost * size + call_cost);
        const double per_knot = pairs * (transform_cost(size) + taps);
        const double cost =
            per_block / block + per_segment / segment + per_knot * doppler * knots_per_cycle;
        if (cost < least) {
            least = cost;
            best = {size, block, segment, static_cast<size_t>(per_block / direct)};
        }
    }
    return best;
}

} // namespace gr::fading
