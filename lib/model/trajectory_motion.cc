// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/trajectory_motion.h"
#include "base/checks.h"
#include "paths/interpolator.h"

namespace gr::fading
{
namespace
{

constexpr double max_delay_samples = 1 << 24;
constexpr double tolerance = 5e-5; // -86 dB, for each of delay, phase and gain

// Follows a function of the trajectory's time, at a point of the chain that is `lag` late.
template <class Value, class Tolerance>
chords follow(const moving_config& config, size_t lag, Value value, Tolerance allowed)
{
    const double rate = config.samp_rate;
    const auto time_s = [start = config.start_s, rate, lag](double n) {
        return start + (n - lag) / rate;
    };
    return chords({[=](double n) { return value(time_s(n)); },
                   [=](double n, double level) { return allowed(time_s(n), level); },
                   [=, path = config.trajectory](double n) {
                       const double from = time_s(n);
                       return n + (path.next_corner_s(from) - from) * rate;
                   }});
}

} // namespace

trajectory_motion::trajectory_motion(const moving_config& config, size_t latency)
    : d_turning(std::make_shared<turning>(turning{config.shift_scale}))
{
    const Trajectory& path = config.trajectory;
    const double rate = config.samp_rate;
    const double offset_s = config.delay_offset_s;
    check_range("delay_offset_s", offset_s, 0 - path.min_delay_s(), 1e6,
                "no delay may be negative");
    const double longest_s = path.max_delay_s() + offset_s;
    check_range("the trajectory's largest delay in seconds", longest_s, 0, max_delay_samples / rate,
                "2^24 samples");

    const size_t sliding = interpolator(config.passband).half_span() - 1;
    const chords delay = follow(
        config, sliding, [=](double t) { return std::max(path.delay_s(t) + offset_s, 0.0) * rate; },
        [](double, double) { return tolerance / pi; });
    const chords turns = follow(
        config, sliding + latency,
        [path, now = d_turning](double t) {
            return now->offset + now->scale * path.phase_cycles(t);
        },
        // After years the rounding of a double outgrows the tolerance.
        [most = path.max_shift_hz(), now = d_turning](double t, double) {
            return tolerance / (2 * pi) + 1e-15 * std::abs(t * now->scale) * most;
        });
    const chords amplitude = follow(
        config, sliding + latency, [path](double t) { return amplitude_from_db(path.gain_db(t)); },
        [](double, double level) { return tolerance * level; });
    d_motion = std::make_shared<common_motion>(
        common_motion{delay, turns, amplitude, longest_s * rate, config.passband});
}

void trajectory_motion::rescale_shift(uint64_t now, double scale)
{
    if (scale == d_turning->scale)
        return;
    chords& turns = d_motion->turns;
    const double reached = turns.at(now, 1).start;
    *d_turning = {scale};
    turns.forget();
    d_turning->offset = std::remainder(reached - turns.at(now, 1).start, 1);
    turns.forget();
}

} // namespace gr::fading
