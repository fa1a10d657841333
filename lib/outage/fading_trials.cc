// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/numbers.h"
#include "base/special_functions.h"
#include "outage/batch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "outage/fading_trials.cc"
#include <hwy/foreach_target.h>

#include "outage/antenna-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{
namespace
{

// Given the phases of their lines of sight, interferers that add as amplitudes are one Rician link.
void merge_interferers(batch& trials, size_t antenna)
{
    const members all(trials, 1);
    const gains rays = draw_rays(trials, all, antenna);
    trials.apparent[0].direct = trials.links[0].direct;
    trials.apparent[0].scatter = trials.links[0].scatter;
    trials.apparent[1].scatter = joint_scatter(trials, all);
    for (size_t n = 0; n < batch_size; n += lanes)
        put(hn::Sqrt(norm(get(rays.re, n), get(rays.im, n))), trials.apparent[1].direct, n);
}

bool merges(const batch& trials) { return trials.apparent.size() < trials.links.size(); }

// Ajridi (1993), eq. 50, in logarithms.
void weigh_rice_factor(batch& trials, const column& desired, const column& limit)
{
    const double beta = trials.setup.beta;
    for (size_t n = 0; n < batch_size; ++n) {
        const double scatter = trials.links[0].scatter[n];
        if (desired[n] < limit[n] && scatter > 0) {
            const double root_k = trials.links[0].direct[n] / scatter;
            const double x = 2 * root_k * std::sqrt(desired[n]) / scatter;
            trials.log_weight[n] +=
                static_cast<float>(root_k * root_k * (beta - 1) + log_bessel_i0(x) -
                                   log_bessel_i0(x * std::sqrt(beta)));
        }
    }
}

// `limit` comes in as the noise, and gains the interference.
void weigh_antenna(batch& trials, const std::vector<link_batch>& links, size_t antenna,
                   const std::optional<tilt>& by, column& limit)
{
    column desired{};
    for (size_t i = 0; i < links.size(); ++i)
        draw_power(trials, links[i], antenna, by ? &*by : nullptr, i == 0, i ? limit : desired);
    if (trials.setup.beta != 1)
        weigh_rice_factor(trials, desired, limit);
    weigh_outages(trials, desired, limit);
}

void one_antenna(batch& trials, column& noise)
{
    if (merges(trials))
        merge_interferers(trials, 0);
    std::vector<link_batch>& links = merges(trials) ? trials.apparent : trials.links;
    std::optional<tilt> by;
    if (trials.setup.tilted) {
        normalise(links, noise);
        by = find_tilt(links, noise);
    }
    weigh_antenna(trials, links, 0, by, noise);
}

// Given the shadowing, the antennas are alike and independent, so the product of the weights of any
// `branches` of them is an unbiased weight. Tilted trials would seldom have all in outage at once;
// they draw more antennas, and take the mean product over every choice among them.
void best_antenna(batch& trials, column& noise)
{
    const outage::experiment& setup = trials.setup;
    const size_t drawn = setup.branches * (setup.tilted ? outage::spare_antennas : 1);
    const std::vector<link_batch>& links = merges(trials) ? trials.apparent : trials.links;
    normalise(trials.links, noise);
    std::array<column, outage::max_branches + 1> means{}; // of the products of 0, 1, 2... weights
    for (size_t n = 0; n < batch_size; n += lanes)
        put(hn::Exp(float_tag(), within(get(trials.log_weight, n), -200, 80)), means[0], n);
    std::optional<tilt> by;
    for (size_t antenna = 0; antenna < drawn; ++antenna) {
        if (merges(trials))
            merge_interferers(trials, antenna);
        if (setup.tilted && (merges(trials) || !by))
            by = find_tilt(links, noise);
        trials.log_weight.fill(0);
        column limit = noise;
        weigh_antenna(trials, links, antenna, by, limit);
        for (size_t k = std::min(antenna + 1, setup.branches); k > 0; --k) {
            const float share = static_cast<float>(k) / static_cast<float>(antenna + 1);
            for (size_t n = 0; n < batch_size; n += lanes) {
                const floats with_this = hn::Mul(get(means[k - 1], n), get(trials.weight, n));
                put(hn::MulAdd(splat(share), with_this,
                               hn::Mul(splat(1 - share), get(means[k], n))),
                    means[k], n);
            }
        }
    }
    trials.weight = means[setup.branches];
}

} // namespace

void fading_of_trials(batch& trials)
{
    column noise{};
    noise.fill(trials.setup.noise_power);
    if (trials.setup.branches == 1)
        one_antenna(trials, noise);
    else
        best_antenna(trials, noise);
}

void sum_of_weights(const column& weight, outage::tally& total)
{
    const hn::ScalableTag<double> wide;
    const hn::Rebind<float, decltype(wide)> narrow;
    auto weights = hn::Zero(wide);
    auto squares = hn::Zero(wide);
    for (size_t n = 0; n < batch_size; n += hn::Lanes(wide)) {
        const auto value = hn::PromoteTo(wide, hn::Load(narrow, &weight[n]));
        total.events += hn::CountTrue(wide, hn::Gt(value, hn::Zero(wide)));
        weights = hn::Add(weights, value);
        squares = hn::MulAdd(value, value, squares);
    }
    total.weights += hn::GetLane(hn::SumOfLanes(wide, weights));
    total.squares += hn::GetLane(hn::SumOfLanes(wide, squares));
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(fading_of_trials);
HWY_EXPORT(sum_of_weights);

void outage::draw_fading(batch& trials) { HWY_DYNAMIC_DISPATCH(fading_of_trials)(trials); }

void outage::add_up(const column& weight, tally& total)
{
    HWY_DYNAMIC_DISPATCH(sum_of_weights)(weight, total);
}

} // namespace gr::fading
#endif
