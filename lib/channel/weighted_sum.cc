// SPDX-License-Identifier: GPL-3.0-or-later
#include "channel/weighted_sum.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "channel/weighted_sum.cc"
#include <hwy/foreach_target.h>

#include "base/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{
namespace
{

// Adds the squares of each sample's two parts.
HWY_INLINE void store_powers(const floats (&squares)[2], float* to, size_t count)
{
    const floats powers = hn::Add(hn::ConcatEven(float_tag(), squares[1], squares[0]),
                                  hn::ConcatOdd(float_tag(), squares[1], squares[0]));
    if (count == lanes)
        return hn::StoreU(powers, float_tag(), to);
    float padded[lanes];
    hn::StoreU(powers, float_tag(), padded);
    std::copy_n(padded, count, to);
}

// Up to `lanes` samples from `first`: two complex vectors make one vector of powers.
HWY_INLINE void add_group(const sample* desired, const std::vector<weighted_input>& inputs,
                          bool coherent, sample* sum, float* desired_power,
                          float* interference_power, size_t first, size_t count)
{
    const size_t low = std::min(count, complex_lanes);
    const size_t starts[2] = {first, first + low};
    const size_t sizes[2] = {low, count - low};
    floats total[2] = {splat(0.0F), splat(0.0F)};
    floats squares[2] = {splat(0.0F), splat(0.0F)};
    for (const weighted_input& input : inputs) {
        for (const int half : {0, 1}) {
            const floats scaled =
                hn::Mul(splat(input.amplitude), load(input.samples + starts[half], sizes[half]));
            total[half] = hn::Add(total[half], scaled);
            squares[half] = hn::MulAdd(scaled, scaled, squares[half]);
        }
    }
    floats desired_squares[2];
    for (const int half : {0, 1}) {
        const floats wanted = load(desired + starts[half], sizes[half]);
        store(hn::Add(wanted, total[half]), sum + starts[half], sizes[half]);
        desired_squares[half] = hn::Mul(wanted, wanted);
        if (coherent)
            squares[half] = hn::Mul(total[half], total[half]);
    }
    if (desired_power)
        store_powers(desired_squares, desired_power + first, count);
    if (interference_power)
        store_powers(squares, interference_power + first, count);
}

} // namespace

void add_weighted(const sample* desired, const std::vector<weighted_input>& inputs, bool coherent,
                  sample* sum, float* desired_power, float* interference_power, size_t count)
{
    size_t n = 0;
    for (; n + lanes <= count; n += lanes)
        add_group(desired, inputs, coherent, sum, desired_power, interference_power, n, lanes);
    if (n < count)
        add_group(desired, inputs, coherent, sum, desired_power, interference_power, n, count - n);
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(add_weighted);

void weighted_sum(const sample* desired, const std::vector<weighted_input>& inputs, bool coherent,
                  sample* sum, float* desired_power, float* interference_power, size_t count)
{
    HWY_DYNAMIC_DISPATCH(add_weighted)
    (desired, inputs, coherent, sum, desired_power, interference_power, count);
}

} // namespace gr::fading
#endif
