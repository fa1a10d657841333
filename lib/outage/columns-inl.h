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

HWY_INLINE floats get(const column& values, size_t n) { return hn::Load(float_tag(), &values[n]); }
HWY_INLINE void put(floats value, column& values, size_t n)
{
    hn::Store(value, float_tag(), &values[n]);
}

HWY_INLINE floats square(floats x) { return hn::Mul(x, x); }
HWY_INLINE floats norm(floats re, floats im) { return hn::MulAdd(re, re, square(im)); }
HWY_INLINE floats within(floats x, float low, float high)
{
    return hn::Min(hn::Max(x, splat(low)), splat(high));
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
