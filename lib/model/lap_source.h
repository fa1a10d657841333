// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/numbers.h"
#include "paths/delay_table.h"
#include "paths/path_source.h"
#include "profile/standard_tables.h"
#include "random/random_stream.h"

#include <gnuradio/fading/parameters.h>

namespace gr::fading
{

/// A train's line, with radio heads beside it. u is how far ahead one of them is.
struct track {
    explicit track(const standard_row& row)
        : max_shift_hz(row.number("max_shift_hz")), speed_m_s(row.number("speed_km_h") / 3.6),
          spacing_m(row.number("spacing_m")), distance_m(row.number("distance_m"))
    {
    }

    double range_m(double u) const { return std::sqrt(u * u + distance_m * distance_m); }
    double shift_hz(double u) const { return max_shift_hz * u / range_m(u); }
    double turns(double u) const { return -max_shift_hz * range_m(u) / speed_m_s; }

    double max_shift_hz;
    double speed_m_s;
    double spacing_m;
    double distance_m;
};

/// The standard trajectories that have several unfaded paths: trains among radio heads that all
/// send, and UMTS's moving propagation and birth-death. Time goes in laps. Within one the paths are
/// smooth, and between two they may jump.
class lap_source final : public path_source
{
public:
    /// The trajectory's row if it is one of those, or else null.
    static const standard_row* row_of(const Trajectory& trajectory);
    static double lap_s(const standard_row& row);

    explicit lap_source(const moving_config& config);

    /// That of a tone which bends as sharply as the paths do.
    double doppler_hz() const { return d_doppler_hz; }
    bool is_random() const { return d_kind == births; }
    /// Takes each path's phase on from one with another shift_scale.
    void continue_from(const lap_source& other, uint64_t position);
    void keep(state_archive& archive) { archive.array("phases", d_turns.data(), d_turns.size()); }

    void gains(uint64_t first, size_t count, sample* rows, size_t stride) override;
    void move_delays(uint64_t knot) override;
    void redraw(uint64_t draw) override { d_draw = draw; }
    knot_blend blend(uint64_t position) const override;
    std::pair<uint64_t, uint64_t> corners(uint64_t position) const override;

private:
    enum kind : uint8_t { heads, two_paths, births };
    struct place {
        uint64_t lap;
        double share;
    };
    struct state {
        double amplitude;
        double turns;
        double delay_s;
    };

    uint64_t first_sample_of(uint64_t lap) const;
    place place_of(uint64_t position) const;
    place place_of_knot(uint64_t knot) const;
    state path_at(place at, size_t path) const;
    state head_at(place at, size_t path) const;
    uint64_t birthplace(uint64_t number) const;

    const standard_row& d_row;
    const kind d_kind;
    const double d_samp_rate;
    const double d_shift_scale;
    const delay_table d_table;
    const random_stream d_random;
    std::optional<track> d_track;
    bool d_one_shift;
    double d_swing_s;
    double d_step_s; // the least delay, or that between places
    uint64_t d_places;
    double d_lap_samples;
    double d_first_lap;   // where sample 0 is, in laps
    uint64_t d_knots = 1; // in a lap, with both its ends
    double d_doppler_hz = 0;
    uint64_t d_draw = 0;
    std::array<double, 4> d_turns = {}; // added to each head's phase, by its number
};

} // namespace gr::fading
