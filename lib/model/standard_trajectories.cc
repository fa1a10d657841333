// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/checks.h"
#include "model/lap_source.h"
#include "model/trajectory_curves.h"

namespace gr::fading
{
namespace
{

// TS 36.101 B.3: the shift is fd u / sqrt(Dmin^2 + u^2), where u runs from Ds/2 to -Ds/2 and back.
class train final : public Trajectory::curves
{
public:
    train(double shift_hz, double speed_m_s, double spacing_m, double distance_m)
        : d_speed(speed_m_s), d_spacing(spacing_m), d_distance(distance_m)
    {
        check_range("max_shift_hz", shift_hz, 0, shift_limit_hz);
        check_range("speed_m_s", speed_m_s, 1e-3, 1e6);
        check_range("spacing_m", spacing_m, 1e-3, 1e9);
        check_range("distance_m", distance_m, 1e-3, 1e9);
        max_shift_hz = shift_hz;
        duration_s = 2 * spacing_m / speed_m_s;
    }

    double shift_hz(double time_s) const override
    {
        const double u = d_spacing / 2 - std::abs(travelled(time_s));
        return max_shift_hz * u / range(u);
    }

    // The integral is the change of range in wavelengths, and is 0 at each turn of u.
    double phase_cycles(double time_s) const override
    {
        const double way = travelled(time_s);
        const double nearer = range(d_spacing / 2) - range(d_spacing / 2 - std::abs(way));
        return std::copysign(nearer, way) * max_shift_hz / d_speed;
    }

private:
    double travelled(double time_s) const { return d_speed * std::remainder(time_s, duration_s); }
    double range(double u) const { return std::sqrt(d_distance * d_distance + u * u); }

    double d_speed;
    double d_spacing;
    double d_distance;
};

// TS 36.141 B.4: the delay is (A/2)(1 + sin(w t)).
class moving_propagation final : public Trajectory::curves
{
public:
    moving_propagation(double swing_s, double radians_per_s) : d_rate(radians_per_s)
    {
        max_delay_s = swing_s;
        duration_s = 2 * pi / radians_per_s;
    }

    double delay_s(double time_s) const override
    {
        return max_delay_s / 2 * (1 + std::sin(d_rate * time_s));
    }

private:
    double d_rate;
};

// TS 38.101-4 B.3.3 and B.3.4: one radio head serves at a time. With s the way since the last head,
// it is u = first - s ahead up to s = handover, and then second - s. The phase never jumps.
class switching_train final : public Trajectory::curves
{
public:
    explicit switching_train(const standard_row& row) : d_track(row)
    {
        const double spacing = d_track.spacing_m;
        const double offset = row.number("offset_m");
        const std::map<std::string, std::array<double, 3>> plans = {
            {"nearest", {0, spacing / 2, spacing}},
            {"second_nearest", {spacing, spacing / 2, 0}},
            {"ahead", {offset + spacing, spacing / 2, offset + spacing}},
            {"behind", {offset - spacing, 2 * offset, offset}}};
        const auto& plan = plans.at(row.word("serving"));
        d_first = plan[0];
        d_handover = plan[1];
        d_second = plan[2];
        max_shift_hz = d_track.max_shift_hz;
        duration_s = spacing / d_track.speed_m_s;
    }

    double shift_hz(double time_s) const override
    {
        const double s = way(time_s);
        return d_track.shift_hz((s < d_handover ? d_first : d_second) - s);
    }

    double phase_cycles(double time_s) const override
    {
        return std::floor(time_s / duration_s) * turns_to(d_track.spacing_m) +
               turns_to(way(time_s));
    }

    double next_corner_s(double time_s) const override
    {
        const double s = way(time_s);
        return time_s + ((s < d_handover ? d_handover : d_track.spacing_m) - s) / d_track.speed_m_s;
    }

private:
    double way(double time_s) const
    {
        return (time_s / duration_s - std::floor(time_s / duration_s)) * d_track.spacing_m;
    }

    double turns_to(double s) const
    {
        return d_track.turns(d_first - std::min(s, d_handover)) - d_track.turns(d_first) +
               d_track.turns(d_second - std::max(s, d_handover)) -
               d_track.turns(d_second - d_handover);
    }

    track d_track;
    double d_first;
    double d_handover;
    double d_second;
};

std::shared_ptr<const Trajectory::curves> curves_of(const standard_row& row)
{
    const std::string& kind = row.word("kind");
    if (kind == "train") {
        const track line(row);
        return std::make_shared<train>(line.max_shift_hz, line.speed_m_s, line.spacing_m,
                                       line.distance_m);
    }
    if (kind == "dps")
        return std::make_shared<switching_train>(row);
    if (kind == "moving")
        return std::make_shared<moving_propagation>(row.number("swing_s"),
                                                    row.number("radians_per_s"));
    // The rest have paths of their own, which share no motion.
    auto still = std::make_shared<Trajectory::curves>();
    still->duration_s = lap_source::lap_s(row);
    still->max_shift_hz = row.number("max_shift_hz", 0);
    return still;
}

} // namespace

std::vector<std::string> trajectory_names()
{
    return names_in(standard_table("standard_trajectories"));
}

Trajectory::Trajectory(const std::string& name)
{
    const auto& table = standard_table("standard_trajectories");
    const standard_row* row = row_named(table, name);
    if (!row)
        refuse("trajectory", "'" + name.substr(0, 200) + "'",
               "a standard one, such as hst_tunnel; the nearest are " +
                   joined(nearest_names(table, name)));
    d_curves = curves_of(*row);
    d_name = row->word("name");
    d_standard = row->word("standard");
    d_read_in = row->word("read_in");
    if (row->has("profile")) {
        d_profile = fading::profile(row->word("profile"));
        d_doppler_hz = row->number("doppler_hz");
    }
}

Trajectory Trajectory::high_speed_train(double max_shift_hz, double speed_m_s, double spacing_m,
                                        double distance_m)
{
    return Trajectory(std::make_shared<train>(max_shift_hz, speed_m_s, spacing_m, distance_m));
}

} // namespace gr::fading
