// SPDX-License-Identifier: GPL-3.0-or-later
#include "measure/delay_search.h"

#include <cmath>

// Compiled for each target only to get the CPU's instruction for counting bits.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "measure/delay_search.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{

// Right less wrong pairs, and all pairs.
std::pair<double, double> agreement(const bit_history& history, int64_t delay)
{
    const uint64_t end = history.position();
    int64_t counted = 0;
    int64_t wrong = 0;
    for (uint64_t n = end - std::min(end, search_bits); n < end; n += 64) {
        const auto pairs = history.compare(n, end, delay);
        counted += hwy::PopCount(pairs.counted);
        wrong += hwy::PopCount(pairs.wrong);
    }
    return {counted - 2 * wrong, counted};
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(agreement);

std::optional<int64_t> better_delay(const bit_history& history, std::optional<int64_t> current,
                                    int64_t max_delay)
{
    // In standard deviations of unrelated bits, which reach this once in 10^10 tries.
    constexpr double significant = 6.5;
    double to_beat = significant;
    if (current) {
        const auto [lead, counted] = HWY_DYNAMIC_DISPATCH(agreement)(history, *current);
        if (lead >= counted / 2) // no more than a quarter are wrong
            return {};
        to_beat += std::max(lead, 0.0) / std::sqrt(counted);
    }
    std::optional<int64_t> best;
    // 0, 1, -1, 2, ...: of the equal delays of a repeating pattern, the shortest wins.
    for (int64_t delay = 0; delay <= max_delay; delay = delay > 0 ? -delay : 1 - delay) {
        const auto [lead, counted] = HWY_DYNAMIC_DISPATCH(agreement)(history, delay);
        const double score = lead / std::sqrt(std::max(counted, 1.0));
        if (score > to_beat) {
            to_beat = score;
            best = delay;
        }
    }
    return best;
}

uint64_t find_slip(const bit_history& history, uint64_t first, int64_t before, int64_t after)
{
    const auto wrong = [&](uint64_t received, int64_t delay) {
        const uint64_t pair = bit_history::pair_of(received, delay);
        return static_cast<int64_t>(history.compare(pair, pair + 1, delay).wrong);
    };
    uint64_t slip = first - std::min(first, bit_history::pair_of(0, before));
    int64_t excess = 0; // the errors of `before` less those of `after`, since `slip`
    for (uint64_t n = slip; bit_history::pair_of(n, std::min(before, after)) < history.position();
         ++n) {
        excess += wrong(n, before) - wrong(n, after);
        if (excess <= 0) {
            excess = 0;
            slip = n + 1;
        }
    }
    return slip;
}

} // namespace gr::fading
#endif
