// SPDX-License-Identifier: GPL-3.0-or-later
#include "process/on_off.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

// Each unit of the clock has its own stretch of the random table, with room for 32 events.
constexpr uint64_t unit_entries = 64;
// Beyond this many events to a sample, neighbours have a correlation under 2e-9.
constexpr double most_events = 20;

} // namespace

void on_off::tune(uint64_t now, double share, double on_samples)
{
    // An event ends a time on with the probability 1 - share.
    const double events = share < 1 ? 1 / (on_samples * (1 - share)) : 0;
    d_share = share;
    d_white = events > most_events;
    d_clock.set_doppler(now, d_white ? 0 : events / knots_per_cycle);
}

on_off::run on_off::at(uint64_t draw, uint64_t position, size_t count) const
{
    if (d_share == 0 || d_share == 1)
        return {d_share == 1, count};
    const random_stream random = d_first_draw.draw(draw);
    if (d_white)
        return {random.uniform(position) < d_share, 1};

    const knot_clock::place now = d_clock.at(position);
    double next = 1; // the next event, or the end of this unit
    std::optional<uint64_t> latest;
    for (uint64_t back = 0; !latest; ++back) {
        const uint64_t first = (now.whole - back) * unit_entries;
        double time = 0;
        for (uint64_t entry = first; entry - first < unit_entries; entry += 2) {
            time -= std::log(random.uniform(entry));
            if (time > (back ? 1 : now.fraction)) {
                next = back ? next : std::min(time, 1.0);
                break;
            }
            latest = entry;
        }
    }
    // Rounded down, since the clock rounds in its own way.
    const double ahead = std::floor((next - now.fraction) / d_clock.rate());
    return {random.uniform(*latest + 1) < d_share,
            static_cast<size_t>(std::clamp<double>(ahead, 1, count))};
}

} // namespace gr::fading
