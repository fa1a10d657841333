// SPDX-License-Identifier: GPL-3.0-or-later
#include "measure/compare_powers.h"

#include <algorithm>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "measure/compare_powers.cc"
#include <hwy/foreach_target.h>

#include "base/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{
namespace
{

// Fills up with zeros.
HWY_INLINE floats load_powers(const float* from, size_t count)
{
    if (HWY_LIKELY(count >= lanes))
        return hn::LoadU(float_tag(), from);
    float padded[lanes] = {};
    std::copy_n(from, count, padded);
    return hn::LoadU(float_tag(), padded);
}

HWY_INLINE auto is_valid(floats power)
{
    return hn::And(hn::Ge(power, splat(0.0F)),
                   hn::Le(power, splat(std::numeric_limits<float>::max())));
}

// A float's bits, read as an integer, are its logarithm to within a tenth of an octave.
HWY_INLINE ints logarithm(floats power) { return hn::BitCast(int_tag(), hn::Abs(power)); }

} // namespace

size_t find_invalid(const float* desired, const float* interference, size_t count)
{
    for (size_t n = 0; n < count; n += lanes) {
        const auto valid = hn::And(is_valid(load_powers(desired + n, count - n)),
                                   is_valid(load_powers(interference + n, count - n)));
        if (!hn::AllTrue(float_tag(), valid))
            return n + hn::FindFirstTrue(float_tag(), hn::Not(valid));
    }
    return count;
}

comparison compare(const float* desired, const float* interference, size_t count, float protection,
                   float noise, bool starts_in_outage)
{
    comparison found;
    uint32_t previous = starts_in_outage;
    ints margins = hn::Zero(int_tag());
    ints squares = hn::Zero(int_tag());
    for (size_t n = 0; n < count; n += lanes) {
        const size_t size = std::min(lanes, count - n);
        const floats wanted = load_powers(desired + n, size);
        floats threshold =
            hn::Mul(splat(protection), hn::Add(load_powers(interference + n, size), splat(noise)));
        if (size < lanes)
            threshold = hn::IfThenElseZero(hn::FirstN(float_tag(), size), threshold);

        uint8_t bytes[8] = {};
        hn::StoreMaskBits(float_tag(), hn::Lt(wanted, threshold), bytes);
        static_assert(lanes <= 16);
        const uint32_t outages = bytes[0] | bytes[1] << 8;
        found.outages += hwy::PopCount(outages);
        found.fades += hwy::PopCount(outages & ~(outages << 1 | previous));
        previous = outages >> (size - 1);

        const ints margin = hn::ShiftRight<20>(hn::Sub(logarithm(wanted), logarithm(threshold)));
        margins = hn::Add(margins, margin);
        squares = hn::Add(squares, hn::Mul(margin, margin));
    }
    found.ends_in_outage = previous != 0;
    found.margins = hn::GetLane(hn::SumOfLanes(int_tag(), margins));
    found.squared_margins = hn::GetLane(hn::SumOfLanes(int_tag(), squares));
    return found;
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(find_invalid);
HWY_EXPORT(compare);

size_t count_valid(const float* desired, const float* interference, size_t count)
{
    return HWY_DYNAMIC_DISPATCH(find_invalid)(desired, interference, count);
}

comparison compare_powers(const float* desired, const float* interference, size_t count,
                          float protection, float noise, bool starts_in_outage)
{
    return HWY_DYNAMIC_DISPATCH(compare)(desired, interference, count, protection, noise,
                                         starts_in_outage);
}

} // namespace gr::fading
#endif
