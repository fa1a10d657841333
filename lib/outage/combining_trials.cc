// SPDX-License-Identifier: GPL-3.0-or-later
// Maximal-ratio and optimum combining. Every interferer's phase is uniform and independent at each
// antenna, so the desired link's line of sight can be given the phase 0 at all of them.
#include "outage/batch.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "outage/combining_trials.cc"
#include <hwy/foreach_target.h>

#include "outage/antenna-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{
namespace
{

using outage::max_branches;

// The sum of the antennas has `branches` times the desired link's terms. The weights scramble an
// interferer's rays, so for the choice of a tilt it is taken as Rayleigh.
tilt maximal_ratio_tilt(batch& trials, const column& noise)
{
    const auto branches = static_cast<float>(trials.setup.branches);
    link_batch& sum = trials.apparent[0];
    sum.shape = trials.links[0].shape * branches;
    sum.scatter = trials.links[0].scatter;
    for (size_t n = 0; n < batch_size; n += lanes)
        put(hn::Mul(get(trials.links[0].direct, n), splat(std::sqrt(branches))), sum.direct, n);
    for (size_t i = 1; i < trials.apparent.size(); ++i) {
        const members group(trials, i);
        trials.apparent[i].direct.fill(0);
        for (size_t n = 0; n < batch_size; n += lanes) {
            floats power = splat(0);
            for (size_t member = group.begin; member < group.end; ++member)
                power = hn::Add(power, mean_power(trials.links[member], n));
            put(hn::Sqrt(power), trials.apparent[i].scatter, n);
        }
    }
    return find_tilt(trials.apparent, noise);
}

// Behind weights of unit norm, the noise and an interferer's scatter are what they were at one
// antenna. Only its rays need adding up.
void maximal_ratio(batch& trials, column& limit)
{
    const size_t branches = trials.setup.branches;
    const tilt found = trials.setup.tilted ? maximal_ratio_tilt(trials, limit) : tilt();
    const tilt* by = trials.setup.tilted ? &found : nullptr;
    std::array<column, max_branches> weights{};
    for (size_t antenna = 0; antenna < branches; ++antenna)
        draw_power(trials, trials.links[0], antenna, by, true, weights[antenna]);
    column desired{};
    for (size_t n = 0; n < batch_size; n += lanes) {
        for (size_t antenna = 0; antenna < branches; ++antenna)
            add(get(weights[antenna], n), desired, n);
        const floats total = hn::Max(get(desired, n), splat(1e-37F));
        for (size_t antenna = 0; antenna < branches; ++antenna)
            put(hn::Sqrt(hn::Div(get(weights[antenna], n), total)), weights[antenna], n);
    }
    for (size_t i = 1; i < trials.apparent.size(); ++i) {
        const members group(trials, i);
        gains sum;
        for (size_t antenna = 0; antenna < branches; ++antenna) {
            const gains rays = draw_rays(trials, group, antenna);
            for (size_t n = 0; n < batch_size; n += lanes) {
                add(hn::Mul(get(weights[antenna], n), get(rays.re, n)), sum.re, n);
                add(hn::Mul(get(weights[antenna], n), get(rays.im, n)), sum.im, n);
            }
        }
        link_batch& link = trials.apparent[i];
        link.scatter = joint_scatter(trials, group);
        for (size_t n = 0; n < batch_size; n += lanes)
            put(hn::Sqrt(norm(get(sum.re, n), get(sum.im, n))), link.direct, n);
        draw_power(trials, link, 0, by, false, limit);
    }
    weigh_outages(trials, desired, limit);
}

using antenna_gains = std::array<gains, max_branches>;

// The covariance of interference and noise as L D L^H, with ones on the diagonal of L. Forming the
// covariance itself would lose noise that is 70 dB under an interferer.
struct factored_covariance {
    std::array<column, max_branches> pivots{};
    std::array<gains, max_branches*(max_branches - 1) / 2> lower{};

    gains& at(size_t row, size_t place) { return lower[row * (row - 1) / 2 + place]; }

    /// gain[row] -= L[row, place] (re + j im)
    HWY_INLINE void eliminate(size_t row, size_t place, floats re, floats im, gains& gain, size_t n)
    {
        const floats l_re = get(at(row, place).re, n);
        const floats l_im = get(at(row, place).im, n);
        add(hn::NegMulAdd(l_re, re, hn::Mul(l_im, im)), gain.re, n);
        add(hn::Neg(hn::MulAdd(l_re, im, hn::Mul(l_im, re))), gain.im, n);
    }

    /// Adds g g^H, by Givens rotations without square roots. Uses up g.
    void include(antenna_gains& g, size_t branches)
    {
        column left{};
        left.fill(1);
        for (size_t place = 0; place < branches; ++place) {
            for (size_t n = 0; n < batch_size; n += lanes) {
                const floats re = get(g[place].re, n);
                const floats im = get(g[place].im, n);
                const floats pivot = hn::MulAdd(get(left, n), norm(re, im), get(pivots[place], n));
                const floats kept = hn::Div(get(pivots[place], n), pivot);
                const floats taken = hn::Div(get(left, n), pivot);
                put(pivot, pivots[place], n);
                put(hn::Mul(get(left, n), kept), left, n);
                for (size_t row = place + 1; row < branches; ++row) {
                    const floats x = get(g[row].re, n);
                    const floats y = get(g[row].im, n);
                    eliminate(row, place, re, im, g[row], n);
                    gains& l = at(row, place);
                    put(hn::MulAdd(taken, hn::MulAdd(x, re, hn::Mul(y, im)),
                                   hn::Mul(kept, get(l.re, n))),
                        l.re, n);
                    put(hn::MulAdd(taken, hn::NegMulAdd(x, im, hn::Mul(y, re)),
                                   hn::Mul(kept, get(l.im, n))),
                        l.im, n);
                }
            }
        }
    }
};

void include_interferers(const batch& trials, factored_covariance& covariance)
{
    antenna_gains g;
    HWY_ALIGN complex_column normals;
    for (size_t i = 1; i < trials.apparent.size(); ++i) {
        const members group(trials, i);
        const column scatter = joint_scatter(trials, group);
        for (size_t antenna = 0; antenna < trials.setup.branches; ++antenna) {
            g[antenna] = draw_rays(trials, group, antenna);
            trials.apparent[i].scatter_streams[antenna].normals(trials.first, batch_size,
                                                                normals.data());
            for (size_t n = 0; n < batch_size; n += lanes) {
                floats re;
                floats im;
                get_parts(normals, n, re, im);
                add(hn::Mul(get(scatter, n), re), g[antenna].re, n);
                add(hn::Mul(get(scatter, n), im), g[antenna].im, n);
            }
        }
        covariance.include(g, trials.setup.branches);
    }
}

// The optimum ratio is the sum of |e|^2 / pivot, where e is what L leaves of the desired gain at
// each antenna. Tilting by exp(-t |e|^2 / pivot) shrinks e by pivot / (pivot + t scatter^2).
// This bisects ln t for a mean ratio of 1.
column optimum_tilt(const batch& trials, const factored_covariance& covariance)
{
    const link_batch& link = trials.links[0];
    column found{};
    found.fill(1);
    float step = 300;
    for (int halving = 0; halving < 10; ++halving) {
        for (size_t n = 0; n < batch_size; n += lanes) {
            const floats scatter = square(get(link.scatter, n));
            floats mean = splat(0);
            for (size_t antenna = 0; antenna < trials.setup.branches; ++antenna) {
                const floats pivot = get(covariance.pivots[antenna], n);
                const floats spread = hn::MulAdd(get(found, n), scatter, pivot);
                const floats direct = hn::Mul(square(get(link.direct, n)), hn::Div(pivot, spread));
                mean = hn::Add(mean, hn::Div(hn::Add(scatter, direct), spread));
            }
            put(hn::Mul(get(found, n),
                        hn::IfThenElse(hn::Gt(mean, splat(1)), splat(step), splat(1 / step))),
                found, n);
        }
        step = std::sqrt(step);
    }
    return found;
}

// Adds a Rician gain to `rest`, which holds what the earlier antennas take from it. With a tilt t,
// the unit normal g stands for x = shift + sqrt(growth) g, with weight growth exp(|g|^2 - |x|^2).
void add_rician_gain(batch& trials, const complex_column& normals, const column* t,
                     const column& pivot, gains& rest)
{
    const link_batch& link = trials.links[0];
    for (size_t n = 0; n < batch_size; n += lanes) {
        floats re;
        floats im;
        get_parts(normals, n, re, im);
        const floats scatter = get(link.scatter, n);
        floats mean_re = hn::Add(get(link.direct, n), get(rest.re, n));
        floats mean_im = get(rest.im, n);
        if (t) {
            const floats pull = hn::Mul(get(*t, n), scatter);
            const floats spread = hn::MulAdd(pull, scatter, get(pivot, n));
            const floats growth = hn::Max(hn::Div(get(pivot, n), spread), splat(1e-37F));
            const floats drawn = hn::Add(norm(re, im), hn::Log(float_tag(), growth));
            const floats shift = hn::Div(pull, spread);
            re = hn::Mul(re, hn::Sqrt(growth));
            im = hn::Mul(im, hn::Sqrt(growth));
            add(hn::Sub(drawn,
                        norm(hn::NegMulAdd(shift, mean_re, re), hn::NegMulAdd(shift, mean_im, im))),
                trials.log_weight, n);
            mean_re = hn::Mul(mean_re, growth);
            mean_im = hn::Mul(mean_im, growth);
        }
        put(hn::MulAdd(scatter, re, mean_re), rest.re, n);
        put(hn::MulAdd(scatter, im, mean_im), rest.im, n);
    }
}

// A Nakagami gain can only be scaled. Tilted, its mean power is at most that of the interference
// and noise, which is 1.
void add_nakagami_gain(batch& trials, const complex_column& normals, gains& rest)
{
    const link_batch& link = trials.links[0];
    for (size_t n = 0; n < batch_size; n += lanes) {
        floats x = gamma_variable(link, normals, n);
        if (trials.setup.tilted)
            x = grown(x, hn::Div(splat(1), hn::Max(mean_power(link, n), splat(1))), link.shape,
                      trials.log_weight, n);
        add(hn::Mul(get(link.scatter, n), hn::Sqrt(x)), rest.re, n);
    }
}

void optimum(batch& trials, const column& noise)
{
    constexpr float least_noise = 1e-32F; // keeps the pivots positive
    constexpr float empty_pivot = 1e-20F; // nothing but `least_noise` is left in that direction
    const size_t branches = trials.setup.branches;
    const link_batch& link = trials.links[0];
    factored_covariance covariance;
    for (size_t antenna = 0; antenna < branches; ++antenna) {
        for (size_t n = 0; n < batch_size; n += lanes)
            put(hn::Max(get(noise, n), splat(least_noise)), covariance.pivots[antenna], n);
    }
    include_interferers(trials, covariance);
    const bool tilted = trials.setup.tilted && !link.fading_table;
    const column t = tilted ? optimum_tilt(trials, covariance) : column{};
    antenna_gains rest;
    column ratio{};
    column limit{};
    HWY_ALIGN complex_column normals;
    for (size_t place = 0; place < branches; ++place) {
        const column& pivot = covariance.pivots[place];
        link.scatter_streams[place].normals(trials.first, batch_size, normals.data());
        if (link.fading_table)
            add_nakagami_gain(trials, normals, rest[place]);
        else
            add_rician_gain(trials, normals, tilted ? &t : nullptr, pivot, rest[place]);
        for (size_t n = 0; n < batch_size; n += lanes) {
            const floats re = get(rest[place].re, n);
            const floats im = get(rest[place].im, n);
            add(hn::Div(norm(re, im), get(pivot, n)), ratio, n);
            for (size_t row = place + 1; row < branches; ++row)
                covariance.eliminate(row, place, re, im, rest[row], n);
        }
    }
    for (size_t n = 0; n < batch_size; n += lanes)
        put(hn::IfThenElseZero(hn::Gt(get(covariance.pivots[branches - 1], n), splat(empty_pivot)),
                               splat(1)),
            limit, n);
    weigh_outages(trials, ratio, limit);
}

} // namespace

void combining_of_trials(batch& trials)
{
    column noise{};
    noise.fill(trials.setup.noise_power);
    normalise(trials.links, noise);
    if (trials.setup.combining == outage::combiner::optimum)
        optimum(trials, noise);
    else
        maximal_ratio(trials, noise);
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(combining_of_trials);

void outage::draw_combined(batch& trials) { HWY_DYNAMIC_DISPATCH(combining_of_trials)(trials); }

} // namespace gr::fading
#endif
