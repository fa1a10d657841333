// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/trajectory.h>

#include "base/checks.h"
#include "base/numbers.h"

#include <algorithm>

namespace gr::fading
{

struct Trajectory::curves {
    virtual ~curves() = default;

    virtual double shift_hz(double /*time_s*/) const { return 0; }
    virtual double phase_cycles(double /*time_s*/) const { return 0; }
    virtual double delay_s(double /*time_s*/) const { return 0; }
    virtual double gain_db(double /*time_s*/) const { return 0; }
    virtual double next_corner_s(double /*time_s*/) const { return infinity; }

    double duration_s = 0;
    bool repeat = true;
    double max_shift_hz = 0;
    double min_delay_s = 0;
    double max_delay_s = 0;
};

namespace
{

constexpr size_t max_rows = 1 << 20;
constexpr double shift_limit_hz = 1e12;
constexpr double least_gain_db = -300; // a geostationary path loses some 200 dB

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

// TS 36.141 B.4: the delay is (A/2)(1 + sin(w t)), with A = 10 us.
class moving_propagation final : public Trajectory::curves
{
public:
    explicit moving_propagation(double radians_per_s) : d_rate(radians_per_s)
    {
        max_delay_s = 10e-6;
        duration_s = 2 * pi / radians_per_s;
    }

    double delay_s(double time_s) const override
    {
        return max_delay_s / 2 * (1 + std::sin(d_rate * time_s));
    }

private:
    double d_rate;
};

class table final : public Trajectory::curves
{
public:
    table(const std::vector<double>& times_s, const trajectory_options& options)
        : d_times(elapsed(times_s)),
          d_shifts(column("shifts_hz", options.shifts_hz, -shift_limit_hz, shift_limit_hz)),
          d_delays(column("delays_s", options.delays_s, 0, 1e6)),
          d_gains(column("gains_db", options.gains_db, least_gain_db, max_db)),
          d_phases(d_times.size())
    {
        if (options.repeat && d_times.size() < 2)
            refuse("the length of times_s", "1", "2 or more to repeat");
        repeat = options.repeat;
        duration_s = d_times.back();
        if (repeat)
            check_range("the span of times_s", duration_s, 1e-12, infinity, "to repeat");
        min_delay_s = *std::min_element(d_delays.begin(), d_delays.end());
        max_delay_s = *std::max_element(d_delays.begin(), d_delays.end());
        for (const double shift : d_shifts)
            max_shift_hz = std::max(max_shift_hz, std::abs(shift));
        long double phase = 0; // a million roundings would add up
        for (size_t i = 1; i < d_times.size(); ++i) {
            phase += (d_times[i] - d_times[i - 1]) * (d_shifts[i - 1] + d_shifts[i]) / 2;
            d_phases[i] = static_cast<double>(phase);
        }
    }

    double shift_hz(double time_s) const override { return value(d_shifts, find(time_s)); }
    double delay_s(double time_s) const override { return value(d_delays, find(time_s)); }
    double gain_db(double time_s) const override { return value(d_gains, find(time_s)); }

    double phase_cycles(double time_s) const override
    {
        const place at = find(time_s);
        return at.laps * d_phases.back() + d_phases[at.row] +
               at.since_s * (d_shifts[at.row] + value(d_shifts, at)) / 2;
    }

    double next_corner_s(double time_s) const override
    {
        const place at = find(time_s);
        const size_t next = at.since_s < 0 ? 0 : at.row + 1;
        return next < d_times.size() ? at.laps * duration_s + d_times[next] : infinity;
    }

private:
    struct place {
        double laps;
        size_t row;
        double since_s; // negative before the first row
    };

    static std::vector<double> elapsed(std::vector<double> times_s)
    {
        check_range("the length of times_s", times_s.size(), 1, max_rows);
        for (const double time : times_s)
            check_range("a value of times_s", time, -1e12, 1e12);
        check_rising("times_s", times_s);
        const double first = times_s.front();
        for (double& time : times_s)
            time -= first;
        return times_s;
    }

    std::vector<double> column(const std::string& name, std::vector<double> values, double low,
                               double high) const
    {
        if (!values.empty() && values.size() != d_times.size())
            refuse("the length of " + name, text(values.size()),
                   text(d_times.size()) + ", that of times_s");
        const std::string label = "a value of " + name;
        for (const double entry : values)
            check_range(label, entry, low, high);
        values.resize(d_times.size());
        return values;
    }

    place find(double time_s) const
    {
        const double within = repeat && time_s > 0 ? std::fmod(time_s, duration_s) : time_s;
        const size_t row =
            std::upper_bound(d_times.begin() + 1, d_times.end(), within) - d_times.begin() - 1;
        return {repeat ? std::round((time_s - within) / duration_s) : 0, row,
                within - d_times[row]};
    }

    double value(const std::vector<double>& values, const place& at) const
    {
        const size_t i = at.row;
        if (at.since_s <= 0 || i + 1 == values.size())
            return values[i];
        return values[i] + at.since_s / (d_times[i + 1] - d_times[i]) * (values[i + 1] - values[i]);
    }

    std::vector<double> d_times;
    std::vector<double> d_shifts;
    std::vector<double> d_delays;
    std::vector<double> d_gains;
    std::vector<double> d_phases;
};

struct standard {
    std::string name;
    std::shared_ptr<const Trajectory::curves> shape;
    std::string profile = {};
    std::optional<double> doppler_hz = {};
};

const std::vector<standard>& standards()
{
    static const std::vector<standard> all = {
        {"hst_open_space", std::make_shared<train>(1340, 350 / 3.6, 1000, 50)},
        {"hst_tunnel", std::make_shared<train>(1150, 300 / 3.6, 300, 2)},
        {"hst_handset", std::make_shared<train>(750, 300 / 3.6, 300, 2)},
        {"moving_propagation_1", std::make_shared<moving_propagation>(0.04), "ETU", 200},
        {"moving_propagation_2", std::make_shared<moving_propagation>(0.13)}};
    return all;
}

} // namespace

std::vector<std::string> trajectory_names()
{
    std::vector<std::string> names;
    for (const standard& entry : standards())
        names.push_back(entry.name);
    return names;
}

Trajectory::Trajectory(const std::string& name)
{
    const auto found =
        std::find_if(standards().begin(), standards().end(),
                     [&](const standard& entry) { return folded(entry.name) == folded(name); });
    if (found == standards().end())
        refuse("trajectory", "'" + name + "'", "one of " + joined(trajectory_names()));
    d_curves = found->shape;
    d_name = found->name;
    d_doppler_hz = found->doppler_hz;
    if (!found->profile.empty())
        d_profile = fading::profile(found->profile);
}

Trajectory::Trajectory(std::shared_ptr<const curves> shape) : d_curves(std::move(shape)) {}

Trajectory::Trajectory(const std::vector<double>& times_s, const trajectory_options& options)
    : Trajectory(std::make_shared<table>(times_s, options))
{
}

Trajectory Trajectory::high_speed_train(double max_shift_hz, double speed_m_s, double spacing_m,
                                        double distance_m)
{
    return Trajectory(std::make_shared<train>(max_shift_hz, speed_m_s, spacing_m, distance_m));
}

double Trajectory::shift_hz(double time_s) const { return d_curves->shift_hz(time_s); }
double Trajectory::phase_cycles(double time_s) const { return d_curves->phase_cycles(time_s); }
double Trajectory::delay_s(double time_s) const { return d_curves->delay_s(time_s); }
double Trajectory::gain_db(double time_s) const { return d_curves->gain_db(time_s); }
double Trajectory::next_corner_s(double time_s) const { return d_curves->next_corner_s(time_s); }
double Trajectory::duration_s() const { return d_curves->duration_s; }
bool Trajectory::repeat() const { return d_curves->repeat; }
double Trajectory::max_shift_hz() const { return d_curves->max_shift_hz; }
double Trajectory::min_delay_s() const { return d_curves->min_delay_s; }
double Trajectory::max_delay_s() const { return d_curves->max_delay_s; }

} // namespace gr::fading
