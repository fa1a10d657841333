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

response_survey::response_survey(const snapshots& all) : least_delay(infinity)
{
    const size_t times = all.shape.num_times;
    const size_t last_window = times - std::min<size_t>(times, 4);
    size_t large = 0;
    size_t smooth = 0;
    double smooth_step = 0;
    double bend = 0;
    double power = 0;
    double sizes = 0;
    double alike = 0;
    for (size_t k = 0; k < times; ++k) {
        // The step back to the start is often a break, and says nothing of the Doppler.
        const bool seam = k + 1 == times;
        const bool has_next = !seam || all.response().repeat();
        double bend_here = 0;
        double power_here = 0;
        for (size_t p = 0; p < all.shape.num_paths; ++p) {
            const bool here = all.is_there(k, p);
            if (here) {
                least_delay = std::min(least_delay, all.delay(k, p));
                most_delay = std::max(most_delay, all.delay(k, p));
            }
            if (!has_next)
                continue;
            const double move = std::abs(all.delay(k + 1, p) - all.delay(k, p));
            const bool there = all.is_there(k + 1, p);
            bool goes_on = here && there;
            if (move <= small_step) {
                step = std::max(step, move);
            } else if (goes_on && !seam) {
                goes_on = false;
                for (size_t first = std::max<size_t>(k, 2) - 2; first <= k && !goes_on; ++first)
                    goes_on = all.is_smooth(std::min(first, last_window), p);
                ++large;
                smooth += goes_on ? 1 : 0;
                smooth_step = std::max(smooth_step, goes_on ? move : 0);
            } else {
                goes_on = false;
            }
            delays_move = delays_move || move > 0;
            delays_jump = delays_jump || (move > small_step && !goes_on);
            if (!goes_on) {
                worst_turns = here || there ? 0.5 : worst_turns;
                continue;
            }

            const bool has_last =
                k > 0 && all.is_there(k - 1, p) &&
                std::abs(all.delay(k, p) - all.delay(k - 1, p)) <= std::max(small_step, 2 * move);
            const sample* now = all.gains(k, p);
            const sample* next = all.gains(k + 1, p);
            const sample* last = all.gains(k + times - 1, p);
            for (size_t pair = 0; pair < all.shape.num_pairs(); ++pair) {
                const std::complex<double> a = last[pair];
                const std::complex<double> b = now[pair];
                const std::complex<double> c = next[pair];
                if (has_last) {
                    bend_here += std::norm(a - 2.0 * b + c);
                    power_here += (std::norm(a) + std::norm(b) + std::norm(c)) / 3;
                }
                if (!seam) {
                    sizes += std::sqrt(std::norm(b) * std::norm(c));
                    alike += b.real() * c.real() + b.imag() * c.imag();
                }
            }
        }
        worst_turns = std::max(worst_turns, turns_of_bend(bend_here, power_here));
        bend += seam ? 0 : bend_here;
        power += seam ? 0 : power_here;
    }
    least_delay = std::min(least_delay, most_delay);
    slides = 2 * smooth > large;
    delays_jump = delays_jump || (large > 0 && !slides);
    step = std::max(step, slides ? smooth_step : 0);
    // Two snapshots have no bend, but their phases still tell.
    const double by_phase = sizes > 0 ? std::acos(std::clamp(alike / sizes, -1.0, 1.0)) : 0;
    turns = std::max(turns_of_bend(bend, power), by_phase / (2 * pi));
    if (large > 0 && !slides)
        worst_turns = 0.5;
}

} // namespace gr::fading
