// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <array>
#include <complex>
#include <cstdint>

namespace gr::fading
{

/// Four knots in a row, and what each counts.
struct knot_blend {
    uint64_t first;
    std::array<double, 4> weights;

    std::complex<float> of(const std::complex<float>* knots) const
    {
        std::complex<float> sum = 0;
        for (size_t knot = 0; knot < 4; ++knot)
            sum += knots[knot] * static_cast<float>(weights[knot]);
        return sum;
    }
};

/// The cubic through the four nearest of `count` knots, at a place from 0 to count - 1. A tone of
/// f cycles per knot comes out wrong by 3 (2 pi f)^4 / 128: -73 dB at f = 1/20, -49 dB at 1/10.
inline knot_blend lagrange_blend(double place, uint64_t count = UINT64_MAX)
{
    const uint64_t used = std::min<uint64_t>(count, 4);
    knot_blend blend{std::min(static_cast<uint64_t>(std::max(place - 1, 0.0)), count - used), {}};
    const double x = place - static_cast<double>(blend.first);
    for (uint64_t i = 0; i < used; ++i) {
        blend.weights[i] = 1;
        for (uint64_t j = 0; j < used; ++j)
            if (j != i)
                blend.weights[i] *= (x - j) / (static_cast<double>(i) - j);
    }
    return blend;
}

} // namespace gr::fading
