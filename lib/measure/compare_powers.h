// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstdint>

namespace gr::fading
{

/// Keeps the sum of squared margins inside 32 bits.
inline constexpr size_t max_compared = 512;

struct comparison {
    uint32_t outages = 0;
    uint32_t fades = 0;
    bool ends_in_outage = false;
    /// Sums of a coarse log(desired / threshold), 8 steps to the octave, and of its square. As
    /// integers they do not depend on the order of adding.
    int32_t margins = 0;
    int32_t squared_margins = 0;
};

/// How many samples come before the first with a NaN, infinite or negative power.
size_t count_valid(const float* desired, const float* interference, size_t count);

/// Tests desired < protection x (interference + noise) on at most max_compared valid samples.
comparison compare_powers(const float* desired, const float* interference, size_t count,
                          float protection, float noise, bool starts_in_outage);

} // namespace gr::fading
