// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cmath>
#include <complex>
#include <limits>

namespace gr::fading
{

inline constexpr double pi = 3.14159265358979323846;
inline constexpr double light_m_s = 299792458;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline double power_from_db(double db) { return std::pow(10.0, db / 10); }
inline double amplitude_from_db(double db) { return std::pow(10.0, db / 20); }
inline double db_from_power(double power) { return 10 * std::log10(power); }

/// The share of a Rician gain's power that is not in the line of sight.
inline double scattered_share(double k_factor) { return 1 / (1 + k_factor); }

/// exp(j 2 pi turns)
inline std::complex<double> turn(double turns)
{
    return std::polar(1.0, 2 * pi * (turns - std::floor(turns)));
}

inline double sinc(double x) { return std::abs(x) < 1e-9 ? 1 : std::sin(pi * x) / (pi * x); }

} // namespace gr::fading
