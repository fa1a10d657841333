// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

namespace gr::fading
{

/// Turns a standard normal level z into the amplitudes of the line of sight and of the scatter.
class shadowing_law
{
public:
    /// The whole gain is log-normal, or the line of sight alone: as Loo, or Nakagami as Abdi.
    enum kind { lognormal, loo, abdi };

    shadowing_law(kind model, double power, double k_factor, double sigma_db, double nakagami_m);

    bool varies() const { return d_nepers != 0 || !d_log_nakagami.empty(); }

    /// The line of sight's amplitude as the real part, and the scatter's as the imaginary.
    sample amplitudes(double z) const;

private:
    double d_los;
    double d_scatter;
    double d_nepers;
    bool d_shadows_scatter;
    std::vector<double> d_log_nakagami;
};

} // namespace gr::fading
