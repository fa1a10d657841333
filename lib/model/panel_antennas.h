// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/panel.h>

#include <array>
#include <complex>
#include <vector>

namespace gr::fading
{

using vector3 = std::array<double, 3>;

inline double dot(const vector3& a, const vector3& b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/// A direction, and the two across it in which a field is measured.
struct direction {
    direction(double azimuth_deg, double zenith_deg);
    explicit direction(const vector3& unit);

    vector3 along;
    vector3 theta;
    vector3 phi;

private:
    direction(double cos_azimuth, double sin_azimuth, double cos_zenith, double sin_zenith);
};

/// What a Panel's antennas make of a plane wave (TR 38.901, 7.1 and 7.3.2, model 2).
class panel_antennas
{
public:
    using field = std::array<double, 2>; ///< along theta and phi

    explicit panel_antennas(const Panel& panel);

    size_t size() const { return d_phases.size() * d_slants.size(); }
    size_t num_slants() const { return d_slants.size(); }

    /// Turns the fields to this direction; and with `phases`, the phases too.
    void face(const direction& towards, bool phases = true);
    const field& field_of(size_t slant) const { return d_fields[slant]; }
    size_t slant_of(size_t antenna) const { return antenna / d_phases.size(); }
    std::complex<double> phase_of(size_t antenna) const
    {
        return d_phases[antenna % d_phases.size()];
    }

private:
    Panel d_panel;
    std::array<vector3, 3> d_axes; // its own: ahead, to the left and up
    std::vector<field> d_slants;   // cosine and sine
    std::array<field, 2> d_fields = {};
    std::vector<std::complex<double>> d_phases;
};

} // namespace gr::fading
