// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/replay_source.h"
#include "base/checks.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

constexpr double max_replay_delay = 1 << 24;

const Response& playable(const Response& response)
{
    const response_shape& shape = response.shape();
    check_range("the response's transmit antennas", shape.num_tx, 1, replay_source::max_antennas);
    check_range("the response's receive antennas", shape.num_rx, 1, replay_source::max_antennas);
    check_range("the response's paths, times antenna pairs,", shape.num_paths * shape.num_pairs(),
                1, replay_source::max_gains);
    return response;
}

} // namespace

replay_source::replay_source(const Response& response, double samp_rate, double start_s,
                             double band)
    : d_all(playable(response), samp_rate), d_samp_rate(samp_rate)
{
    check_range("the response's longest delay in seconds", d_survey.most_delay / samp_rate, 0,
                max_replay_delay / samp_rate, "2^24 samples");
    const pulse shape = pulse::bandlimited(passband = band);
    const double update_hz = response.update_rate_hz();
    const size_t times = d_all.shape.num_times;
    latency = shape.latency();
    // A curve through the snapshots may pass a little beyond them.
    d_lowest = std::max(d_survey.least_delay - d_survey.step, 0.0);
    d_highest = d_survey.most_delay + d_survey.step;
    earliest = static_cast<size_t>(d_lowest);
    length = static_cast<size_t>(d_highest + 1e-6) + shape.span();
    num_tx = d_all.shape.num_tx;
    num_rx = d_all.shape.num_rx;
    delays_move = d_survey.delays_move;
    delays_jump = d_survey.delays_jump;
    still = times == 1;
    if (d_survey.slides)
        d_per_snapshot = static_cast<uint64_t>(
            std::ceil(std::min(2 * d_survey.step / d_survey.small_step, samp_rate / update_hz)));
    d_num_knots = response.repeat() ? times * d_per_snapshot : (times - 1) * d_per_snapshot + 1;
    knot_rate = update_hz * d_per_snapshot / samp_rate;
    // A rare sharp bend gets four straight lines to a snapshot, which hold a ray that turns by a
    // twentieth to -62 dB. A moving delay turns the band's edge.
    const double turns = std::max(d_survey.turns, std::min(d_survey.worst_turns, 0.04));
    d_doppler_hz = (turns + d_survey.step * passband / 2) * update_hz;

    delays.resize(d_all.shape.num_paths);
    if (delays_move)
        d_table.emplace(interpolator(passband));
    for (size_t p = 0; p < delays.size(); ++p) {
        const double delay = std::clamp(d_all.delay(0, p), d_lowest, d_highest);
        if (delays_move)
            d_table->place(delay, delays[p]);
        else
            shape.place(delay, delays[p]);
    }
    start(0, start_s);
}

void replay_source::start(uint64_t origin, double start_s)
{
    d_zero = origin + latency;
    d_start = start_s * d_samp_rate * knot_rate;
}

uint64_t replay_source::held_from() const
{
    if (response().repeat() || d_num_knots == 1)
        return UINT64_MAX;
    const double left = (static_cast<double>(d_num_knots - 1) - d_start) / knot_rate;
    return d_zero + static_cast<uint64_t>(std::clamp(left + 1 + 1e-6, 0.0, 0x1p62));
}

// Among `count` values that hold at the ends, or go round.
knot_blend replay_source::blend_of(double place, uint64_t count) const
{
    const auto size = static_cast<double>(count);
    if (!response().repeat() || count == 1)
        return lagrange_blend(std::clamp(place, 0.0, size - 1), count);
    // A lap further on, so that there is a value before the first.
    return lagrange_blend(place - size * (std::floor(place / size) - 1));
}

knot_blend replay_source::blend(uint64_t position) const
{
    return blend_of(d_start + static_cast<int64_t>(position - d_zero) * knot_rate, d_num_knots);
}

std::pair<uint64_t, uint64_t> replay_source::corners(uint64_t position) const
{
    const uint64_t held = std::max(held_from(), d_zero + 1);
    uint64_t before = 0;
    for (const uint64_t corner : {d_zero, held - 1, held}) {
        if (corner > position)
            return {before, corner};
        before = corner;
    }
    return {before, UINT64_MAX};
}

knot_blend replay_source::snapshots_of(uint64_t knot) const
{
    if (d_per_snapshot == 1)
        return {knot % d_num_knots, {1, 0, 0, 0}};
    return blend_of(static_cast<double>(knot % d_num_knots) / d_per_snapshot,
                    d_all.shape.num_times);
}

void replay_source::gains(uint64_t first, size_t count, sample* rows, size_t stride)
{
    const size_t width = delays.size() * num_pairs();
    for (size_t n = 0; n < count; ++n) {
        const knot_blend around = snapshots_of(first + n);
        for (size_t gain = 0; gain < width; ++gain)
            rows[gain * stride + n] = 0;
        for (size_t i = 0; i < 4; ++i) {
            const sample* given = d_all.gains(around.first + i, 0);
            const auto weight = static_cast<float>(around.weights[i]);
            for (size_t gain = 0; gain < width && weight != 0; ++gain)
                rows[gain * stride + n] += weight * given[gain];
        }
    }
}

double replay_source::sliding_delay_at(uint64_t knot, const knot_blend& around, size_t path) const
{
    if (d_all.is_smooth(around.first, path)) {
        double delay = 0;
        for (size_t i = 0; i < 4; ++i)
            delay += around.weights[i] * d_all.delay(around.first + i, path);
        return delay;
    }
    const size_t time = knot % d_num_knots / d_per_snapshot;
    const double from = d_all.delay(time, path);
    if (d_all.is_there(time, path) && d_all.is_there(time + 1, path))
        return from +
               (d_all.delay(time + 1, path) - from) * (knot % d_per_snapshot) / d_per_snapshot;
    // A path that comes or goes stays where it is seen.
    for (const size_t seen : {time, time + 1, around.first, around.first + 3})
        if (d_all.is_there(seen, path))
            return d_all.delay(seen, path);
    return from;
}

void replay_source::move_delays(uint64_t knot)
{
    if (!d_table)
        return;
    const knot_blend around = snapshots_of(knot);
    for (size_t p = 0; p < delays.size(); ++p) {
        const double delay =
            d_per_snapshot == 1 ? d_all.delay(around.first, p) : sliding_delay_at(knot, around, p);
        d_table->place(std::clamp(delay, d_lowest, d_highest), delays[p]);
    }
}

} // namespace gr::fading
