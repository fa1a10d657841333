// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/response_survey.h"
#include "base/numbers.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

// A tone's second difference is 4 sin^2(pi turns) times itself.
double turns_of_bend(double bend, double power)
{
    return power > 0 ? std::asin(std::min(std::pow(bend / power, 0.25) / 2, 1.0)) / pi : 0;
}

} // namespace

bool snapshots::is_there(size_t time, size_t path) const
{
    const sample* first = gains(time, path);
    return std::any_of(first, first + shape.num_pairs(), [](sample g) { return g != sample(0); });
}

bool snapshots::is_smooth(size_t first, size_t path) const
{
    for (size_t time = first; time < first + std::min<size_t>(shape.num_times, 4); ++time)
        if (!is_there(time, path))
            return false;
    if (shape.num_times < 4)
        return true;
    const auto step = [&](size_t i) { return delay(first + i + 1, path) - delay(first + i, path); };
    return 4 * std::abs(step(0) - 2 * step(1) + step(2)) <=
           std::max({std::abs(step(0)), std::abs(step(1)), std::abs(step(2))});
}

bool snapshots::slides(size_t time, size_t path) const
{
    const size_t last = shape.num_times - std::min<size_t>(shape.num_times, 4);
    for (size_t first = std::max<size_t>(time, 2) - 2; first <= time; ++first)
        if (time + 1 < shape.num_times && is_smooth(std::min(first, last), path))
            return true;
    return false;
}

response_survey::response_survey(const snapshots& all) : least_delay(infinity)
{
    look_at_delays(all);
    look_at_gains(all);
}

void response_survey::look_at_delays(const snapshots& all)
{
    size_t large = 0;
    size_t smooth = 0;
    double smooth_step = 0;
    for (size_t k = 0; k < all.shape.num_times; ++k) {
        for (size_t p = 0; p < all.shape.num_paths; ++p) {
            if (all.is_there(k, p)) {
                least_delay = std::min(least_delay, all.delay(k, p));
                most_delay = std::max(most_delay, all.delay(k, p));
            }
            const double move = k < all.num_steps() ? all.move(k, p) : 0;
            delays_move = delays_move || move > 0;
            if (move <= small_step) {
                step = std::max(step, move);
            } else if (all.slides(k, p)) {
                ++smooth;
                smooth_step = std::max(smooth_step, move);
            } else {
                delays_jump = true;
                large += k + 1 < all.shape.num_times && all.is_there(k, p) && all.is_there(k + 1, p)
                             ? 1
                             : 0;
            }
        }
    }
    least_delay = std::min(least_delay, most_delay);
    // Paths in a random order look smooth now and then.
    slides = smooth > 2 * large;
    delays_jump = delays_jump || (smooth > 0 && !slides);
    step = std::max(step, slides ? smooth_step : 0);
}

void response_survey::look_at_gains(const snapshots& all)
{
    const auto goes_on = [&](size_t k, size_t p) {
        return all.move(k, p) <= small_step ? all.is_there(k, p) && all.is_there(k + 1, p)
                                            : slides && all.slides(k, p);
    };
    const size_t times = all.shape.num_times;
    double bend = 0;
    double power = 0;
    double sizes = 0;
    double alike = 0;
    for (size_t k = 0; k < all.num_steps(); ++k) {
        // The step back to the start is often a break, and says nothing of the Doppler.
        const double counts = k + 1 < times ? 1 : 0;
        double bend_here = 0;
        double power_here = 0;
        for (size_t p = 0; p < all.shape.num_paths; ++p) {
            if (!goes_on(k, p)) {
                worst_turns = all.is_there(k, p) || all.is_there(k + 1, p) ? 0.5 : worst_turns;
                continue;
            }
            const double has_last = k > 0 && goes_on(k - 1, p) ? 1 : 0;
            for (size_t pair = 0; pair < all.shape.num_pairs(); ++pair) {
                const std::complex<double> a = all.gains(k + times - 1, p)[pair];
                const std::complex<double> b = all.gains(k, p)[pair];
                const std::complex<double> c = all.gains(k + 1, p)[pair];
                bend_here += has_last * std::norm(a - 2.0 * b + c);
                power_here += has_last * (std::norm(a) + std::norm(b) + std::norm(c)) / 3;
                sizes += counts * std::sqrt(std::norm(b) * std::norm(c));
                alike += counts * (b.real() * c.real() + b.imag() * c.imag());
            }
        }
        worst_turns = std::max(worst_turns, turns_of_bend(bend_here, power_here));
        bend += counts * bend_here;
        power += counts * power_here;
    }
    // Two snapshots have no bend, but their phases still tell.
    const double by_phase = sizes > 0 ? std::acos(std::clamp(alike / sizes, -1.0, 1.0)) : 0;
    turns = std::max(turns_of_bend(bend, power), by_phase / (2 * pi));
}

} // namespace gr::fading
