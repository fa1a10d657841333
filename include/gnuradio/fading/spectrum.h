// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/api.h>

#include <memory>
#include <string>
#include <vector>

namespace gr::fading
{

/// The shape of a Doppler power spectrum, against x = frequency / doppler_hz.
class FADING_API Spectrum
{
public:
    /// jakes, flat, gaussian, gaus1, gaus2, rounded or bell.
    Spectrum(const std::string& name);
    Spectrum(const char* name = "jakes") : Spectrum(std::string(name)) {}

    /// Linear power at rising x from -1 to 1: straight lines between, and zero outside.
    static Spectrum tabulated(const std::vector<double>& frequencies,
                              const std::vector<double>& powers);

    /// A Gaussian about x = `shift`, whose `spread` is two standard deviations.
    static Spectrum shifted_gaussian(double shift, double spread);

    // From angles of arrival, measured from the direction of motion: x = cos(angle).
    static Spectrum arc(double center_deg, double width_deg);
    static Spectrum von_mises(double center_deg, double kappa);
    static Spectrum angles(const std::vector<double>& angles_deg,
                           const std::vector<double>& powers);

    /// The same shape for a path whose Doppler is `factor` times the channel's.
    Spectrum scaled(double factor) const;

    const std::string& name() const;
    double mean() const;
    double rms_width() const;
    /// The x below which this share of the power lies.
    double quantile(double share) const;

    struct cells; ///< internal
    const cells& table() const { return *d_cells; }

private:
    explicit Spectrum(cells table);
    std::shared_ptr<const cells> d_cells;
};

/// carrier x speed / c
FADING_API double max_doppler_hz(double carrier_hz, double speed_m_s);

} // namespace gr::fading
