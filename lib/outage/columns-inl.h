// SPDX-License-Identifier: GPL-3.0-or-later
// Vector access to a batch's columns, compiled once for each Highway target.
#if defined(FADING_COLUMNS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FADING_COLUMNS_INL_H
#undef FADING_COLUMNS_INL_H
#else
#define FADING_COLUMNS_INL_H
#endif

#include "base/vectors-inl.h"
#include "outage/batch.h"

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{

using outage::batch;
using outage::batch_size;
using outage::column;
using complex_column = std::array<std::complex<float>, batch_size>;

HWY_INLINE floats get(const column& values, size_t n) { return hn::Load(float_tag(), &values[n]); }
HWY_INLINE void put(floats value, column& values, size_t n)
{
    hn::Store(value, float_tag(), &values[n]);
}

HWY_INLINE void add(floats value, column& values, size_t n)
{
    put(hn::Add(get(values, n), value), values, n);
}
HWY_INLINE void get_parts(const complex_column& values, size_t n, floats& re, floats& im)
{
    load_parts(&values[n], re, im);
}

HWY_INLINE floats square(floats x) { return hn::Mul(x, x); }
HWY_INLINE floats norm(floats re, floats im) { return hn::MulAdd(re, re, square(im)); }
HWY_INLINE floats within(floats x, float low, float high)
{
    return hn::Min(hn::Max(x, splat(low)), splat(high));
}

/// Of a table over a standard normal z.
HWY_INLINE floats look_up(const std::vector<float>& table, floats z)
{
    const float half = static_cast<float>(table.size() - 1) / 2;
    const floats place =
        within(hn::MulAdd(z, splat(half / outage::table_reach), splat(half)), 0, 2 * half - 1);
    const ints index = hn::ConvertTo(int_tag(), place);
    const floats low = hn::GatherIndex(float_tag(), table.data(), index);
    const floats high = hn::GatherIndex(float_tag(), table.data() + 1, index);
    return hn::MulAdd(hn::Sub(place, hn::ConvertTo(float_tag(), index)), hn::Sub(high, low), low);
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
