// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/trajectory.h>

#include "base/checks.h"
#include "model/trajectory_curves.h"

#include <algorithm>

namespace gr::fading
{

namespace
{

constexpr size_t max_rows = 1 << 20;
constexpr double least_gain_db = -300; // a geostationary path loses some 200 dB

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

} // namespace

Trajectory::Trajectory(std::shared_ptr<const curves> shape) : d_curves(std::move(shape)) {}

Trajectory::Trajectory(const std::vector<double>& times_s, const trajectory_options& options)
    : Trajectory(std::make_shared<table>(times_s, options))
{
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
