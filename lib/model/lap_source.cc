// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/lap_source.h"

namespace gr::fading
{

const standard_row* lap_source::row_of(const Trajectory& trajectory)
{
    const standard_row* row = row_named(standard_table("standard_trajectories"), trajectory.name());
    return row && (row->has("heads") || row->has("least_s") || row->has("places")) ? row : nullptr;
}

double lap_source::lap_s(const standard_row& row)
{
    if (row.has("heads"))
        return track(row).spacing_m / track(row).speed_m_s;
    return row.has("places") ? row.number("interval_s") : 2 * pi / row.number("radians_per_s");
}

lap_source::lap_source(const moving_config& config)
    : d_row(*row_of(config.trajectory)), d_kind(d_row.has("heads")    ? heads
                                                : d_row.has("places") ? births
                                                                      : two_paths),
      d_samp_rate(config.samp_rate), d_shift_scale(config.shift_scale),
      d_table(interpolator(config.passband)), d_random(config.seed.value_or(0), purpose::births),
      d_one_shift(d_row.has("one_shift")), d_swing_s(d_row.number("swing_s", 0)),
      d_step_s(d_row.number("least_s", d_row.number("step_s", 0))),
      d_places(static_cast<uint64_t>(d_row.number("places", 0))),
      d_lap_samples(lap_s(d_row) * d_samp_rate)
{
    check_range("samp_rate", d_samp_rate, 100, 5e9, "for " + config.trajectory.name());
    passband = config.passband;
    latency = d_table.latency();
    delays_move = true;
    still = d_kind == births;
    delays.resize(static_cast<size_t>(d_row.number("heads", 2)));
    // The motion's filter comes first, and has the same latency.
    d_first_lap = (config.start_s * d_samp_rate - 2.0 * latency) / d_lap_samples;

    // A moving delay turns the band's edge.
    double longest_s = d_step_s * (d_places - 1.0);
    if (d_kind == heads) {
        d_track.emplace(d_row);
        longest_s = d_track->range_m(delays.size() * d_track->spacing_m / 2) / light_m_s;
        d_doppler_hz = std::abs(d_shift_scale) * d_track->max_shift_hz +
                       d_track->speed_m_s * (d_samp_rate / 2 / light_m_s + 1 / d_track->distance_m);
    } else if (d_kind == two_paths) {
        longest_s = d_step_s + d_swing_s;
        d_doppler_hz = d_row.number("radians_per_s") * (1 + d_swing_s * d_samp_rate / 4);
    }
    length = static_cast<size_t>(longest_s * d_samp_rate + 1e-6) + d_table.num_taps();
    if (d_kind != births)
        d_knots = static_cast<uint64_t>(20 * d_doppler_hz * lap_s(d_row)) + 4;
    knot_rate = d_knots / d_lap_samples;
    move_delays(0);
}

// Lap 0 also takes the samples before time 0.
uint64_t lap_source::first_sample_of(uint64_t lap) const
{
    const double first = std::ceil((static_cast<double>(lap) - d_first_lap) * d_lap_samples - 1e-6);
    return lap == 0 ? 0 : static_cast<uint64_t>(std::max(first, 0.0));
}

lap_source::place lap_source::place_of(uint64_t position) const
{
    const double laps = d_first_lap + static_cast<double>(position) / d_lap_samples;
    auto lap = static_cast<uint64_t>(std::max(laps, 0.0)) + 1;
    while (first_sample_of(lap) > position)
        --lap;
    return {lap, laps - static_cast<double>(lap)};
}

lap_source::place lap_source::place_of_knot(uint64_t knot) const
{
    return {knot / d_knots, static_cast<double>(knot % d_knots) / std::max(d_knots - 1.0, 1.0)};
}

knot_blend lap_source::blend(uint64_t position) const
{
    const place at = place_of(position);
    knot_blend around = lagrange_blend(std::max(at.share * (d_knots - 1.0), -1.0), d_knots);
    around.first += at.lap * d_knots;
    return around;
}

std::pair<uint64_t, uint64_t> lap_source::corners(uint64_t position) const
{
    const uint64_t lap = place_of(position).lap;
    const uint64_t last = std::max(first_sample_of(lap + 1), position + 1) - 1;
    return position == last ? std::pair(last, last + 1) : std::pair(first_sample_of(lap), last);
}

// TS 38.101-4 B.3.2, B.3.5 and B.3.6. Half of the heads that are heard are behind the train.
lap_source::state lap_source::head_at(place at, size_t path) const
{
    const size_t behind = delays.size() / 2 - 1;
    const auto ahead_m = [&](size_t head) {
        return (static_cast<double>(head) - behind - at.share) * d_track->spacing_m;
    };
    double total = 0;
    for (size_t head = 0; head < delays.size(); ++head)
        total += std::pow(d_track->range_m(ahead_m(head)), -2);
    const double range_m = d_track->range_m(ahead_m(path));
    return {1 / (range_m * std::sqrt(total)),
            d_shift_scale * d_track->turns(ahead_m(d_one_shift ? behind : path)) +
                d_turns[(at.lap + path) % d_turns.size()],
            range_m / light_m_s};
}

// Each is drawn evenly from all but the one before. It has a first choice and a second, so the
// last 32 decide it, but for a chance of (2 / 11)^32.
uint64_t lap_source::birthplace(uint64_t number) const
{
    const random_stream random = d_random.draw(d_draw);
    uint64_t last = d_places;
    for (uint64_t n = number - std::min<uint64_t>(number, 32); n <= number; ++n) {
        const uint64_t choice = random.bits(2 * n) % d_places;
        last = choice != last ? choice
                              : (choice + 1 + random.bits(2 * n + 1) % (d_places - 1)) % d_places;
    }
    return last;
}

lap_source::state lap_source::path_at(place at, size_t path) const
{
    if (d_kind == heads)
        return head_at(at, path);
    // TS 25.141 D.3, and TS 25.104 B.4: the paths take turns to move, and the first moves first.
    const double delay_s =
        d_kind == two_paths ? path * (d_step_s + d_swing_s / 2 * (1 + std::sin(2 * pi * at.share)))
                            : d_step_s * birthplace(at.lap + (at.lap + path) % 2);
    return {std::sqrt(0.5), 0, delay_s};
}

void lap_source::gains(uint64_t first, size_t count, sample* rows, size_t stride)
{
    for (size_t path = 0; path < delays.size(); ++path) {
        for (size_t n = 0; n < count; ++n) {
            const state now = path_at(place_of_knot(first + n), path);
            rows[path * stride + n] = sample(now.amplitude * turn(now.turns));
        }
    }
}

void lap_source::move_delays(uint64_t knot)
{
    for (size_t path = 0; path < delays.size(); ++path)
        d_table.place(path_at(place_of_knot(knot), path).delay_s * d_samp_rate, delays[path]);
}

void lap_source::continue_from(const lap_source& other, uint64_t position)
{
    const place at = place_of(position);
    for (size_t path = 0; path < delays.size(); ++path) {
        double& added = d_turns[(at.lap + path) % d_turns.size()];
        added = std::remainder(added + other.path_at(at, path).turns - path_at(at, path).turns, 1);
    }
}

} // namespace gr::fading
