// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/checks.h"
#include "base/fields.h"

#include <cmath>

namespace gr::fading
{

inline uint64_t checked_whole(const std::string& name, double value, double low, double high)
{
    if (!(value >= low && value <= high && value == std::floor(value)))
        refuse(name, text(value), "a whole number from " + text(low) + " to " + text(high));
    return static_cast<uint64_t>(value);
}

/// As assign(), with one more key, "reset". Returns whether that was asked for.
inline bool assign_or_reset(fields live, const settings& changes)
{
    bool reset = false;
    live.emplace("reset", &reset);
    assign(live, changes);
    return reset;
}

} // namespace gr::fading
