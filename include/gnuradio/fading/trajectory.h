// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/profile.h>

#include <memory>

namespace gr::fading
{

/// Each list has one value per time, or none for zeros.
struct trajectory_options {
    std::vector<double> shifts_hz = {};
    std::vector<double> delays_s = {};
    std::vector<double> gains_db = {};
    /// Start again after the last row, instead of holding its values.
    bool repeat = false;
};

/// A Doppler shift, a delay and a gain against the time since the start.
class FADING_API Trajectory
{
public:
    /// One of trajectory_names(). Some have several paths, each with a shift and a delay of its
    /// own, which the curves below leave out.
    explicit Trajectory(const std::string& name);
    /// A table, with straight lines between its rows. The first row is the start.
    Trajectory(const std::vector<double>& times_s, const trajectory_options& options);
    /// 3GPP's train: it passes base stations `spacing_m` apart and `distance_m` from the track.
    static Trajectory high_speed_train(double max_shift_hz, double speed_m_s, double spacing_m,
                                       double distance_m);

    double shift_hz(double time_s) const;
    /// The integral of the shift from the start.
    double phase_cycles(double time_s) const;
    double delay_s(double time_s) const;
    double gain_db(double time_s) const;
    /// The first time after `time_s` at which a curve may have a corner; infinity if none.
    double next_corner_s(double time_s) const;

    /// The length of the table, or one period.
    double duration_s() const;
    bool repeat() const;
    /// No shift is larger in magnitude.
    double max_shift_hz() const;
    double min_delay_s() const;
    double max_delay_s() const;

    /// Empty unless this is a standard scenario.
    const std::string& name() const { return d_name; }
    const std::string& standard() const { return d_standard; }
    /// As of a Profile.
    const std::string& read_in() const { return d_read_in; }
    /// The fading that the scenario prescribes, if any.
    const std::optional<Profile>& profile() const { return d_profile; }
    std::optional<double> doppler_hz() const { return d_doppler_hz; }

    struct curves;

private:
    explicit Trajectory(std::shared_ptr<const curves> shape);

    std::shared_ptr<const curves> d_curves;
    std::string d_name;
    std::string d_standard;
    std::string d_read_in;
    std::optional<Profile> d_profile;
    std::optional<double> d_doppler_hz;
};

FADING_API std::vector<std::string> trajectory_names();

} // namespace gr::fading
