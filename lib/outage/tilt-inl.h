// SPDX-License-Identifier: GPL-3.0-or-later
// The exponential tilt of the fast fading, compiled once for each Highway target.
#if defined(FADING_TILT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FADING_TILT_INL_H
#undef FADING_TILT_INL_H
#else
#define FADING_TILT_INL_H
#endif

#include "outage/columns-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{

using outage::link_batch;

HWY_INLINE floats mean_power(const link_batch& link, size_t n)
{
    const floats direct = get(link.direct, n);
    return hn::MulAdd(direct, direct, hn::Mul(square(get(link.scatter, n)), splat(link.shape)));
}

// Given the shadowing, Q = interference + noise - desired is a quadratic form of normals. Their
// density times exp(t Q) is normal again: a link's scatter power s and its line of sight's
// amplitude both grow by 1 / (1 - t s), with -t for the desired link. t is held as
// 1 / (largest + gap), where `largest` is the largest s of an interferer, so that nothing cancels.
// A Nakagami link grows in the same way, and counts `shape` times.
struct tilt {
    column largest{};
    column gap{};

    /// growth t, or growth (-t) for the desired link
    HWY_INLINE floats rate(bool desired, floats scatter_power, size_t n) const
    {
        const floats room = desired ? hn::Add(get(largest, n), scatter_power)
                                    : hn::Max(hn::Sub(get(largest, n), scatter_power), splat(0));
        return hn::Div(splat(desired ? -1 : 1), hn::Add(room, get(gap, n)));
    }
    HWY_INLINE floats growth(floats rate, size_t n) const
    {
        return hn::Mul(hn::Abs(rate), hn::Add(get(largest, n), get(gap, n)));
    }
};

// Scales each trial to a mean interference and noise of 1, with the desired power under 1e24.
inline void normalise(std::vector<link_batch>& links, column& noise)
{
    const size_t count = links.size();
    for (size_t n = 0; n < batch_size; n += lanes) {
        floats total = hn::Max(get(noise, n), splat(1e-37F));
        for (size_t i = 1; i < count; ++i)
            total = hn::Add(total, mean_power(links[i], n));
        put(hn::Div(get(noise, n), total), noise, n);
        const floats scale = hn::Div(splat(1), hn::Sqrt(total));
        const floats desired = hn::Add(get(links[0].direct, n), get(links[0].scatter, n));
        for (size_t i = 0; i < count; ++i) {
            link_batch& link = links[i];
            const floats factor = i ? scale : hn::Min(scale, hn::Div(splat(1e12F), desired));
            put(hn::Mul(get(link.direct, n), factor), link.direct, n);
            put(hn::Mul(get(link.scatter, n), factor), link.scatter, n);
        }
    }
}

// Bisects ln(gap) for a mean Q of 0, the saddle point. Any other gap is noisier, but not biased.
inline tilt find_tilt(const std::vector<link_batch>& links, const column& noise)
{
    const size_t count = links.size();
    constexpr int halvings = 12;
    constexpr float middle_gap = 0.03F;
    constexpr float first_step = 600; // the gaps in reach are 1e-7 to 1e4
    tilt found;
    for (size_t i = 1; i < count; ++i) {
        for (size_t n = 0; n < batch_size; n += lanes)
            put(hn::Max(get(found.largest, n), square(get(links[i].scatter, n))), found.largest, n);
    }
    found.gap.fill(middle_gap);
    float step = first_step;
    for (int halving = 0; halving < halvings; ++halving) {
        for (size_t n = 0; n < batch_size; n += lanes) {
            floats mean = get(noise, n);
            for (size_t i = 0; i < count; ++i) {
                const floats scatter = square(get(links[i].scatter, n));
                const floats growth = found.growth(found.rate(i == 0, scatter, n), n);
                const floats power = hn::MulAdd(growth, hn::Mul(scatter, splat(links[i].shape)),
                                                square(hn::Mul(growth, get(links[i].direct, n))));
                mean = i ? hn::Add(mean, power) : hn::Sub(mean, power);
            }
            const floats factor =
                hn::IfThenElse(hn::Ge(mean, splat(0)), splat(step), splat(1 / step));
            put(hn::Mul(get(found.gap, n), factor), found.gap, n);
        }
        step = std::sqrt(step);
    }
    return found;
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
