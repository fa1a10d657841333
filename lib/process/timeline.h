// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/state_archive.h"

#include <limits>

namespace gr::fading
{

/// A channel's sample count, and which draw of its random parameters is in force.
class timeline
{
public:
    /// Periodic redraws fall `latency` samples late, where the input's blocks come out.
    timeline(uint64_t redraw_samples, size_t latency) : d_period(redraw_samples), d_latency(latency)
    {
    }

    /// Back to sample 0, with the draws counting from this one.
    void restart(uint64_t draw)
    {
        d_now = d_counted = 0;
        d_requested = draw;
    }
    void keep(state_archive& archive)
    {
        archive.number("now", d_now);
        archive.number("counted", d_counted);
        archive.number("redraws", d_requested);
    }

    uint64_t now() const { return d_now; }
    void advance(uint64_t count)
    {
        d_now += count;
        d_counted += count;
    }
    /// Time that does not bring the next periodic redraw nearer.
    void pause(uint64_t count) { d_now += count; }
    void redraw() { ++d_requested; }

    uint64_t draw() const
    {
        const uint64_t periodic =
            d_period && d_counted > d_latency ? (d_counted - d_latency) / d_period : 0;
        return periodic + d_requested;
    }

    uint64_t samples_to_redraw() const
    {
        if (d_period == 0)
            return std::numeric_limits<uint64_t>::max();
        if (d_counted <= d_latency)
            return d_latency + d_period - d_counted;
        return (d_period - (d_counted - d_latency) % d_period) % d_period;
    }

    uint64_t samples_since_periodic_redraw() const
    {
        return d_period && d_counted >= d_latency + d_period ? (d_counted - d_latency) % d_period
                                                             : d_counted;
    }

    /// How many of the next `count` samples share the present draw.
    size_t within_draw(size_t count) const
    {
        const uint64_t left = samples_to_redraw();
        return std::min<uint64_t>(count, left ? left : d_period);
    }

private:
    uint64_t d_period;
    uint64_t d_latency;
    uint64_t d_now = 0;
    uint64_t d_counted = 0;
    uint64_t d_requested = 0;
};

} // namespace gr::fading
