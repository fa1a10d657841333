// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "model/response_survey.h"
#include "paths/delay_table.h"
#include "paths/path_source.h"

namespace gr::fading
{

/// A Response's snapshots as knots. The filter blends whole impulse responses, so paths may come,
/// go and change their order. Delays that slide too quickly for that get knots in between.
class replay_source final : public path_source
{
public:
    static constexpr size_t max_antennas = 64;
    static constexpr size_t max_gains = 1 << 16;

    /// Sample `latency` is at the response's time `start_s`.
    replay_source(const Response& response, double samp_rate, double start_s, double band);

    const Response& response() const { return d_all.response(); }
    /// That of a tone which bends as sharply as the paths do.
    double doppler_hz() const { return d_doppler_hz; }
    const response_survey& survey() const { return d_survey; }

    /// Sample `origin` + `latency` is at this time. The filter must not have been there yet.
    void start(uint64_t origin, double start_s);
    /// The first sample that is past the last snapshot; never, if nothing ends there.
    uint64_t held_from() const;

    void gains(uint64_t first, size_t count, sample* rows, size_t stride) override;
    void move_delays(uint64_t knot) override;
    knot_blend blend(uint64_t position) const override;
    std::pair<uint64_t, uint64_t> corners(uint64_t position) const override;

private:
    knot_blend blend_of(double place, uint64_t count) const;
    knot_blend snapshots_of(uint64_t knot) const;
    double sliding_delay_at(uint64_t knot, const knot_blend& around, size_t path) const;

    const snapshots d_all;
    const response_survey d_survey{d_all};
    const double d_samp_rate;
    std::optional<delay_table> d_table;
    uint64_t d_per_snapshot = 1; // knots
    uint64_t d_num_knots;        // in all, or in one period
    double d_doppler_hz;
    double d_lowest; // the delays' range
    double d_highest;
    uint64_t d_zero = 0; // the sample that is at d_start
    double d_start = 0;  // in knots
};

} // namespace gr::fading
