// SPDX-License-Identifier: GPL-3.0-or-later
// A link's fast fading at one antenna, compiled once for each Highway target.
#if defined(FADING_ANTENNA_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FADING_ANTENNA_INL_H
#undef FADING_ANTENNA_INL_H
#else
#define FADING_ANTENNA_INL_H
#endif

#include "outage/tilt-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{

/// Complex values, one for each trial.
struct gains {
    column re{};
    column im{};
};

/// The gamma variable of a Nakagami link, from the real part of a complex normal.
HWY_INLINE floats gamma_variable(const link_batch& link, const complex_column& normals, size_t n)
{
    floats re;
    floats im;
    get_parts(normals, n, re, im);
    const floats logarithm = look_up(*link.fading_table, hn::Mul(re, splat(std::sqrt(2.0F))));
    return hn::Mul(hn::Exp(float_tag(), logarithm), splat(link.shape));
}

// A gamma variable x that is drawn times `growth` has the weight growth^shape exp(x - growth x).
HWY_INLINE floats grown(floats x, floats growth, float shape, column& log_weight, size_t n)
{
    add(hn::MulAdd(splat(shape), hn::Log(float_tag(), growth),
                   hn::Mul(x, hn::Sub(splat(1), growth))),
        log_weight, n);
    return hn::Mul(x, growth);
}

inline void add_power(const link_batch& link, const complex_column& normals, float los_scale,
                      column& power)
{
    for (size_t n = 0; n < batch_size; n += lanes) {
        floats re;
        floats im;
        get_parts(normals, n, re, im);
        const floats scatter = get(link.scatter, n);
        re = hn::MulAdd(scatter, re, hn::Mul(get(link.direct, n), splat(los_scale)));
        put(hn::Add(get(power, n), norm(re, hn::Mul(scatter, im))), power, n);
    }
}

// The unit normal g stands for x = shift + sqrt(growth) g, with weight growth exp(|g|^2 - |x|^2).
inline void add_tilted_power(const link_batch& link, const complex_column& normals, const tilt& by,
                             bool desired, column& power, column& log_weight)
{
    for (size_t n = 0; n < batch_size; n += lanes) {
        floats re;
        floats im;
        get_parts(normals, n, re, im);
        const floats direct = get(link.direct, n);
        const floats scatter = get(link.scatter, n);
        const floats rate = by.rate(desired, square(scatter), n);
        const floats growth = by.growth(rate, n);
        const floats drawn = hn::Add(norm(re, im), hn::Log(float_tag(), growth));
        re = hn::Mul(re, hn::Sqrt(growth));
        im = hn::Mul(im, hn::Sqrt(growth));
        const floats meant = norm(hn::MulAdd(hn::Mul(rate, scatter), direct, re), im);
        put(hn::Add(get(log_weight, n), hn::Sub(drawn, meant)), log_weight, n);
        re = hn::MulAdd(scatter, re, hn::Mul(growth, direct));
        put(hn::Add(get(power, n), norm(re, hn::Mul(scatter, im))), power, n);
    }
}

/// Adds the link's power at an antenna, tilted if there is a tilt.
inline void draw_power(batch& trials, const link_batch& link, size_t antenna, const tilt* by,
                       bool desired, column& power)
{
    HWY_ALIGN complex_column normals;
    link.scatter_streams[antenna].normals(trials.first, batch_size, normals.data());
    if (link.fading_table) {
        for (size_t n = 0; n < batch_size; n += lanes) {
            const floats scale = square(get(link.scatter, n));
            floats x = gamma_variable(link, normals, n);
            if (by)
                x = grown(x, by->growth(by->rate(desired, scale, n), n), link.shape,
                          trials.log_weight, n);
            add(hn::Mul(scale, x), power, n);
        }
    } else if (by) {
        add_tilted_power(link, normals, *by, desired, power, trials.log_weight);
    } else {
        add_power(link, normals, desired ? std::sqrt(trials.setup.beta) : 1, power);
    }
}

/// The interferers, from `begin` up to `end`, that one of the batch's apparent links stands for.
struct members {
    members(const batch& trials, size_t apparent)
        : begin(apparent),
          end(apparent + 1 == trials.apparent.size() ? trials.links.size() : apparent + 1)
    {
    }
    size_t begin;
    size_t end;
};

/// The part of their summed gain that is not normal: lines of sight and Nakagami's gains, each
/// with a uniform phase.
inline gains draw_rays(const batch& trials, members group, size_t antenna)
{
    gains sum;
    HWY_ALIGN complex_column phasors;
    HWY_ALIGN complex_column normals;
    for (size_t i = group.begin; i < group.end; ++i) {
        const link_batch& link = trials.links[i];
        if (link.fading_table)
            link.scatter_streams[antenna].normals(trials.first, batch_size, normals.data());
        else if (trials.setup.links[i].direct == 0)
            continue;
        link.phase_streams[antenna].add_phasors(trials.first, batch_size, 1, nullptr,
                                                phasors.data());
        for (size_t n = 0; n < batch_size; n += lanes) {
            floats re;
            floats im;
            get_parts(phasors, n, re, im);
            const floats size =
                link.fading_table
                    ? hn::Mul(get(link.scatter, n), hn::Sqrt(gamma_variable(link, normals, n)))
                    : get(link.direct, n);
            put(hn::MulAdd(size, re, get(sum.re, n)), sum.re, n);
            put(hn::MulAdd(size, im, get(sum.im, n)), sum.im, n);
        }
    }
    return sum;
}

/// The amplitude of the normal part of their summed gain.
inline column joint_scatter(const batch& trials, members group)
{
    column scatter{};
    for (size_t n = 0; n < batch_size; n += lanes) {
        floats power = splat(0);
        for (size_t i = group.begin; i < group.end; ++i) {
            if (!trials.links[i].fading_table)
                power = hn::Add(square(get(trials.links[i].scatter, n)), power);
        }
        put(hn::Sqrt(power), scatter, n);
    }
    return scatter;
}

/// Sets the weight of the trials in which `desired` is under `limit`, and 0 for the others.
inline void weigh_outages(batch& trials, const column& desired, const column& limit)
{
    const outage::experiment& setup = trials.setup;
    const bool weighted = setup.tilted || setup.beta != 1 || !setup.centres.empty();
    for (size_t n = 0; n < batch_size; n += lanes) {
        const floats weight =
            weighted ? hn::Exp(float_tag(), within(get(trials.log_weight, n), -200, 80)) : splat(1);
        put(hn::IfThenElseZero(hn::Lt(get(desired, n), get(limit, n)), weight), trials.weight, n);
    }
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
