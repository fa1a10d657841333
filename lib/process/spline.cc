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

// The spline between the middle two of four knots.
class cubic
{
public:
    // In differences, so that a constant comes out exactly.
    HWY_INLINE cubic(floats c0, floats c1, floats c2, floats c3)
    {
        const floats before = hn::Sub(c1, c0);
        const floats across = hn::Sub(c2, c1);
        const floats bend = hn::Sub(across, before);
        d_a0 = hn::MulAdd(bend, splat(1.0F / 6), c1);
        d_a1 = hn::Mul(hn::Add(across, before), splat(0.5F));
        d_a2 = hn::Mul(bend, splat(0.5F));
        d_a3 = hn::Mul(hn::Sub(hn::Sub(hn::Sub(c3, c2), across), bend), splat(1.0F / 6));
    }

    HWY_INLINE floats operator()(floats t) const
    {
        return hn::MulAdd(hn::MulAdd(hn::MulAdd(d_a3, t, d_a2), t, d_a1), t, d_a0);
    }

private:
    floats d_a0;
    floats d_a1;
    floats d_a2;
    floats d_a3;
};

// Many samples per knot: one polynomial for each interval. Stores finish(spline, sample indices,
// first sample, samples left).
template <class Finish>
HWY_INLINE void by_interval(const sample* knots, double start, double rate, sample* out,
                            size_t count, Finish finish)
{
    const double samples_per_knot = 1 / std::max(rate, 1e-30);
    const floats stride = splat(static_cast<float>(rate));
    for (size_t n = 0; n < count;) {
        const double position = start + static_cast<double>(n) * rate;
        const auto whole = static_cast<int64_t>(position);
        const double fraction = position - static_cast<double>(whole);
        const double more =
            std::min((1 - fraction) * samples_per_knot, static_cast<double>(count - n - 1));
        const size_t end = n + 1 + static_cast<int64_t>(more);
        const sample* c = knots + whole;
        const cubic piece(splat(c[0]), splat(c[1]), splat(c[2]), splat(c[3]));
        const floats first = splat(static_cast<float>(fraction));
        const floats before = splat(static_cast<float>(n));
        floats index = sample_indices();
        const auto write = [&](size_t left) HWY_ATTR {
            const floats value = piece(hn::MulAdd(index, stride, first));
            store(finish(value, hn::Add(before, index), n, left), out + n, left);
            index = hn::Add(index, splat(complex_lanes));
        };
        // A vector may run into the next interval, which then overwrites it.
        for (; n < end && n + complex_lanes <= count; n += complex_lanes)
            write(complex_lanes);
        if (n < end)
            write(count - n);
        n = end;
    }
}

void read_slowly(const sample* knots, double start, double rate, sample* out, size_t count)
{
    by_interval(knots, start, rate, out, count,
                [](floats value, floats, size_t, size_t) HWY_ATTR { return value; });
}

void multiply_slowly(const sample* knots, double start, double rate, sample constant,
                     weight_ramp weights, const sample* in, sample* out, size_t count)
{
    const floats offset = splat(constant * weights.start.real());
    const floats offset_slope = splat(constant * weights.slope.real());
    const floats scale = splat(weights.start.imag());
    const floats scale_slope = splat(weights.slope.imag());
    by_interval(knots, start, rate, out, count,
                [&](floats value, floats index, size_t n, size_t left) HWY_ATTR {
                    const floats gain = hn::MulAdd(hn::MulAdd(index, scale_slope, scale), value,
                                                   hn::MulAdd(index, offset_slope, offset));
                    return in ? complex_mul(gain, load(in + n, left)) : gain;
                });
}

// Few samples per knot: each lane picks its own knots from a vector of them.
void read_quickly(const sample* knots, double start, double rate, sample* out, size_t count)
{
    const float_tag d;
    const auto reach = static_cast<size_t>((complex_lanes - 1) / rate) + 1;
    const size_t stride = std::min(complex_lanes, reach); // samples whose knots a vector holds
    const floats offsets = hn::Mul(sample_indices(), splat(static_cast<float>(rate)));
    const ints last = hn::Set(int_tag(), complex_lanes - 1);
    const ints part = hn::And(hn::Iota(int_tag(), 0), hn::Set(int_tag(), 1));
    for (size_t n = 0; n < count; n += stride) {
        const double position = start + static_cast<double>(n) * rate;
        const auto whole = static_cast<int64_t>(position);
        const floats places =
            hn::Add(offsets, splat(static_cast<float>(position - static_cast<double>(whole))));
        const ints index = hn::Min(hn::ConvertTo(int_tag(), places), last);
        const auto picks = hn::IndicesFromVec(d, hn::Add(hn::Add(index, index), part));
        const auto knot = [&](size_t k) HWY_ATTR {
            return hn::TableLookupLanes(load(knots + whole + k), picks);
        };
        const cubic piece(knot(0), knot(1), knot(2), knot(3));
        store(piece(hn::Sub(places, hn::ConvertTo(d, index))), out + n, count - n);
    }
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(read_slowly);
HWY_EXPORT(read_quickly);
HWY_EXPORT(multiply_slowly);

void multiply_by_spline(const sample* knots, double start, double rate, sample constant,
                        weight_ramp weights, const sample* in, sample* out, size_t count)
{
    HWY_DYNAMIC_DISPATCH(multiply_slowly)(knots, start, rate, constant, weights, in, out, count);
}

void read_spline(const sample* knots, double start, double rate, sample* out, size_t count)
{
    if (rate < slow_rate)
        HWY_DYNAMIC_DISPATCH(read_slowly)(knots, start, rate, out, count);
    else
        HWY_DYNAMIC_DISPATCH(read_quickly)(knots, start, rate, out, count);
}

} // namespace gr::fading
#endif
