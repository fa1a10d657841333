// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/state_archive.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>

namespace gr::fading
{

/// Follows a curve against the sample number with straight lines, each as long as a tolerance
/// allows. Every line starts on the curve, so no error builds up, and the lines do not depend on
/// how many samples are asked for at once.
class chords
{
public:
    static constexpr size_t longest = 2048;

    struct curve {
        std::function<double(double sample)> value;
        /// The error allowed where the curve has this value.
        std::function<double(double sample, double value)> tolerance;
        std::function<double(double sample)> next_corner;
    };

    /// start + n slope, for n below count
    struct line {
        double start;
        double slope;
        size_t count;
    };

    explicit chords(curve followed) : d_curve(std::move(followed)) {}

    double exactly(double position) const { return d_curve.value(position); }

    /// The line from `position` on, for at most `count` samples.
    line at(uint64_t position, size_t count)
    {
        if (position - d_first >= d_line.count)
            fit(position);
        const size_t into = position - d_first;
        return {d_line.start + into * d_line.slope, d_line.slope,
                std::min(count, d_line.count - into)};
    }

    void forget()
    {
        d_line.count = 0;
        d_reach = 1;
    }

    void keep(state_archive& archive)
    {
        archive.number("first", d_first);
        archive.number("reach", d_reach);
        archive.number("count", d_line.count);
        archive.check("count", d_line.count <= longest && d_reach <= longest);
        if (archive.restoring() && d_line.count > 0) {
            const auto first = static_cast<double>(d_first);
            const auto span = static_cast<double>(d_line.count - 1);
            d_line.start = d_curve.value(first);
            d_line.slope = span > 0 ? (d_curve.value(first + span) - d_line.start) / span : 0;
        }
    }

private:
    void fit(uint64_t position)
    {
        const auto first = static_cast<double>(position);
        const double before_corner = std::max(std::ceil(d_curve.next_corner(first) - first), 1.0);
        d_first = position;
        d_line = {d_curve.value(first), 0, 1};
        const double allowed = d_curve.tolerance(first, d_line.start);
        // A line is likely to be about as long as the one before.
        for (d_reach = std::min(d_reach + d_reach / 8 + 1, longest); d_reach > 1;
             d_reach = d_reach * 2 / 3) {
            const double span = std::min<double>(d_reach, before_corner) - 1;
            if (span == 0)
                return;
            const double rise = d_curve.value(first + span) - d_line.start;
            if (std::abs(d_curve.value(first + span / 2) - d_line.start - rise / 2) <= allowed) {
                d_line = {d_line.start, rise / span, static_cast<size_t>(span) + 1};
                return;
            }
        }
    }

    curve d_curve;
    uint64_t d_first = 0;
    line d_line = {0, 0, 0};
    size_t d_reach = 1;
};

} // namespace gr::fading
