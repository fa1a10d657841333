// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/state_archive.h"
#include "process/spline.h"

namespace gr::fading
{

/// Where each sample falls among the knots, as exactly after 2^50 samples as at the start.
class knot_clock
{
public:
    struct place {
        uint64_t whole;
        double fraction;
    };

    /// Knots per sample.
    double rate() const { return d_rate; }

    /// A new speed from sample `now` on, without a jump.
    void set_doppler(uint64_t now, double cycles_per_sample)
    {
        d_origin = at(now);
        d_start = now;
        d_rate = cycles_per_sample * knots_per_cycle;
    }

    place at(uint64_t position) const
    {
        const auto elapsed = static_cast<double>(position - d_start);
        const double product = elapsed * d_rate;
        const double whole = std::floor(product);
        // fma recovers what rounding took from the product.
        const double rest =
            (product - whole) + std::fma(elapsed, d_rate, -product) + d_origin.fraction;
        const double carry = std::floor(rest);
        return {d_origin.whole + static_cast<uint64_t>(whole) + static_cast<int64_t>(carry),
                rest - carry};
    }

    /// All but the speed.
    void keep(state_archive& archive)
    {
        archive.number("start", d_start);
        archive.number("knot", d_origin.whole);
        archive.number("fraction", d_origin.fraction);
        archive.check("fraction", d_origin.fraction >= 0 && d_origin.fraction <= 1);
    }

private:
    uint64_t d_start = 0;
    place d_origin = {0, 0};
    double d_rate = 0;
};

} // namespace gr::fading
