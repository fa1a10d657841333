// SPDX-License-Identifier: GPL-3.0-or-later
#include "outage/batch.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "outage/shadowing_trials.cc"
#include <hwy/foreach_target.h>

#include "outage/columns-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{
namespace
{

constexpr float max_log_amplitude = 20; // 174 dB: sums of powers stay within a float

void combine(const std::vector<float>& factors, const std::vector<column>& normals, column& out)
{
    out.fill(0);
    for (size_t d = 0; d < factors.size(); ++d) {
        const floats factor = splat(factors[d]);
        for (size_t n = 0; n < batch_size; n += lanes)
            put(hn::MulAdd(factor, get(normals[d], n), get(out, n)), out, n);
    }
}

void move_to_centres(batch& trials)
{
    const auto& shares = trials.setup.shares;
    for (size_t n = 0; n < batch_size; ++n) {
        double left = trials.centre_stream.uniform(trials.first + n);
        uint32_t pick = 0;
        while (pick + 1 < shares.size() && left > shares[pick])
            left -= shares[pick++];
        trials.centre[n] = pick;
        for (size_t d = 0; d < trials.normals.size(); ++d)
            trials.normals[d][n] += trials.setup.centres[pick][d];
    }
}

// weight = 1 / sum over the centres c of share exp(c.x - c.c / 2), scaled by its largest term.
void weigh_centres(batch& trials)
{
    column largest{};
    column sum{};
    column product{};
    largest.fill(-1e9F);
    for (size_t m = 0; m < trials.setup.centres.size(); ++m) {
        float offset = std::log(trials.setup.shares[m]);
        for (const float c : trials.setup.centres[m])
            offset -= c * c / 2;
        combine(trials.setup.centres[m], trials.normals, product);
        for (size_t n = 0; n < batch_size; n += lanes) {
            const floats term = hn::Add(get(product, n), splat(offset));
            const floats top = get(largest, n);
            const floats ratio =
                hn::Exp(float_tag(), within(hn::Neg(hn::AbsDiff(term, top)), -80, 0));
            put(hn::IfThenElse(hn::Gt(term, top), hn::MulAdd(get(sum, n), ratio, splat(1)),
                               hn::Add(get(sum, n), ratio)),
                sum, n);
            put(hn::Max(term, top), largest, n);
        }
    }
    for (size_t n = 0; n < batch_size; n += lanes)
        put(hn::Neg(hn::Add(get(largest, n), hn::Log(float_tag(), get(sum, n)))), trials.log_weight,
            n);
}

void shade(const outage::link& link, const column& z, outage::link_batch& out)
{
    const floats direct = splat(link.direct);
    const floats scatter = splat(link.scatter);
    const floats sigma = splat(link.sigma);
    const bool tabulated = !link.gain_table.empty();
    const bool both = link.scatter_is_shadowed;
    for (size_t n = 0; n < batch_size; n += lanes) {
        const floats log_gain =
            tabulated ? look_up(link.gain_table, get(z, n)) : hn::Mul(sigma, get(z, n));
        const floats gain = hn::Exp(float_tag(), within(hn::Mul(log_gain, splat(0.5F)),
                                                        -max_log_amplitude, max_log_amplitude));
        put(hn::Mul(direct, gain), out.direct, n);
        put(both ? hn::Mul(scatter, gain) : scatter, out.scatter, n);
    }
}

// A complex normal's power is under -ln(1 - p) with probability p.
void switch_on_or_off(batch& trials, const outage::link& link, outage::link_batch& out)
{
    const double drawn = link.drawn_activity;
    const floats threshold = splat(static_cast<float>(-std::log1p(-drawn)));
    const floats if_on = splat(static_cast<float>(std::log(link.activity / drawn)));
    const floats if_off =
        splat(static_cast<float>(std::log1p(-link.activity) - std::log1p(-drawn)));
    HWY_ALIGN complex_column normals;
    out.activity_stream.normals(trials.first, batch_size, normals.data());
    for (size_t n = 0; n < batch_size; n += lanes) {
        floats re;
        floats im;
        get_parts(normals, n, re, im);
        const auto on = hn::Lt(norm(re, im), threshold);
        put(hn::IfThenElseZero(on, splat(1)), out.on, n);
        put(hn::IfThenElseZero(on, get(out.direct, n)), out.direct, n);
        put(hn::IfThenElseZero(on, get(out.scatter, n)), out.scatter, n);
        add(hn::IfThenElse(on, if_on, if_off), trials.log_weight, n);
    }
}

} // namespace

void shadowing_of_trials(batch& trials)
{
    const outage::experiment& setup = trials.setup;
    for (size_t d = 0; d < trials.shadowed.size(); ++d) {
        // The two parts of a complex normal serve two trials.
        trials.links[trials.shadowed[d]].shadow_stream.add_normals(
            trials.first / 2, batch_size / 2, std::sqrt(2.0F), nullptr,
            reinterpret_cast<std::complex<float>*>(trials.normals[d].data()));
    }
    if (setup.centres.empty()) {
        trials.log_weight.fill(0);
    } else {
        move_to_centres(trials);
        weigh_centres(trials);
    }
    column mixed{};
    for (size_t i = 0, d = 0; i < setup.links.size(); ++i) {
        const outage::link& link = setup.links[i];
        if (!link.shadowed()) {
            trials.links[i].direct.fill(link.direct);
            trials.links[i].scatter.fill(link.scatter);
        } else if (setup.mixing.empty()) {
            shade(link, trials.normals[d++], trials.links[i]);
        } else {
            combine(setup.mixing[d++], trials.normals, mixed);
            shade(link, mixed, trials.links[i]);
        }
        if (link.activity < 1)
            switch_on_or_off(trials, link, trials.links[i]);
    }
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(shadowing_of_trials);

void outage::draw_shadowing(batch& trials) { HWY_DYNAMIC_DISPATCH(shadowing_of_trials)(trials); }

} // namespace gr::fading
#endif
