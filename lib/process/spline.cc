// SPDX-License-Identifier: GPL-3.0-or-later
#include "process/spline.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "process/spline.cc"
#include <hwy/foreach_target.h>

#include "base/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{

// Many samples per knot: one polynomial for each interval.
void read_slowly(const sample* knots, double start, double rate, sample* out, size_t count)
{
    const double samples_per_knot = 1 / std::max(rate, 1e-30);
    const floats stride = splat(static_cast<float>(rate));
    for (size_t n = 0; n < count;) {
        const double position = start + static_cast<double>(n) * rate;
        const auto whole = static_cast<int64_t>(position);
        const double fraction = position - static_cast<double>(whole);
        const size_t end = n + 1 +
                           static_cast<int64_t>(std::min((1 - fraction) * samples_per_knot,
                                                         static_cast<double>(count - n - 1)));
        // In differences, so that a constant comes out exactly.
        const sample* c = knots + whole;
        const floats before = hn::Sub(splat(c[1]), splat(c[0]));
        const floats across = hn::Sub(splat(c[2]), splat(c[1]));
        const floats after = hn::Sub(splat(c[3]), splat(c[2]));
        const floats bend = hn::Sub(across, before);
        const floats a0 = hn::MulAdd(bend, splat(1.0F / 6), splat(c[1]));
        const floats a1 = hn::Mul(hn::Add(across, before), splat(0.5F));
        const floats a2 = hn::Mul(bend, splat(0.5F));
        const floats a3 = hn::Mul(hn::Sub(hn::Sub(after, across), bend), splat(1.0F / 6));
        const floats first = splat(static_cast<float>(fraction));
        floats index = sample_indices();
        // A vector may run into the next interval, which then overwrites it.
        for (; n < end; n += complex_lanes) {
            const floats t = hn::MulAdd(index, stride, first);
            store(hn::MulAdd(hn::MulAdd(hn::MulAdd(a3, t, a2), t, a1), t, a0), out + n, count - n);
            index = hn::Add(index, splat(complex_lanes));
        }
        n = end;
    }
}

// Few samples per knot: four weights for each sample, with two knots in each 128-bit vector.
void read_quickly(const sample* knots, double start, double rate, sample* out, size_t count)
{
    const hn::Full128<float> d;
    const auto pair = [&](float a, float b) HWY_ATTR {
        return hn::ConcatLowerLower(d, hn::Set(d, b / 6), hn::Set(d, a / 6));
    };
    // 32.32 fixed point drifts by under 2^-24 knots in one call.
    auto position = static_cast<uint64_t>(start * 0x1p32);
    const auto step = static_cast<uint64_t>(std::llround(rate * 0x1p32));
    for (size_t n = 0; n < count; ++n, position += step) {
        const auto* c = reinterpret_cast<const float*>(knots + (position >> 32));
        const auto t = hn::Set(d, static_cast<float>(static_cast<uint32_t>(position)) * 0x1p-32F);
        const auto early = hn::MulAdd(
            hn::MulAdd(hn::MulAdd(pair(-1, 3), t, pair(3, -6)), t, pair(-3, 0)), t, pair(1, 4));
        const auto late = hn::MulAdd(
            hn::MulAdd(hn::MulAdd(pair(-3, 1), t, pair(3, 0)), t, pair(3, 0)), t, pair(1, 0));
        const auto halves = hn::MulAdd(early, hn::LoadU(d, c), hn::Mul(late, hn::LoadU(d, c + 4)));
        hn::StoreU(hn::LowerHalf(hn::Add(halves, hn::Shuffle1032(halves))), hn::Full64<float>(),
                   reinterpret_cast<float*>(out + n));
    }
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(read_slowly);
HWY_EXPORT(read_quickly);

void read_spline(const sample* knots, double start, double rate, sample* out, size_t count)
{
    if (rate < 1.0 / 12)
        HWY_DYNAMIC_DISPATCH(read_slowly)(knots, start, rate, out, count);
    else
        HWY_DYNAMIC_DISPATCH(read_quickly)(knots, start, rate, out, count);
}

} // namespace gr::fading
#endif
