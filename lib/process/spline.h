// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/numbers.h"

#include <gnuradio/fading/controls.h>

#include <array>

// Gains are made as the coefficients ("knots") of a cubic B-spline, a fixed number per Doppler
// cycle. The Doppler frequency is then only the speed at which the spline is read.
namespace gr::fading
{

/// Leaves the spline's images 68 dB down at the edge of the spectrum.
inline constexpr double knots_per_cycle = 8;

/// What the spline does to a component at x = frequency / doppler_hz.
inline double spline_response(double x)
{
    const double root = sinc(x / knots_per_cycle);
    return root * root * root * root;
}

/// The weights of the four knots at fraction t of an interval.
inline std::array<double, 4> spline_weights(double t)
{
    const double u = 1 - t;
    return {u * u * u / 6, 2.0 / 3 - t * t * (1 - t / 2), 2.0 / 3 - u * u * (1 - u / 2),
            t * t * t / 6};
}

/// Knots after the last one needed that read_spline() may load, and not use.
inline constexpr size_t spline_padding = 8;

/// out[n] = the spline at start + n rate. Position p reads knots floor(p) to floor(p) + 3.
void read_spline(const sample* knots, double start, double rate, sample* out, size_t count);

/// Below this many knots per sample, it pays to work interval by interval.
inline constexpr double slow_rate = 1.0 / 14;

/// The real part of `start + n slope` weighs a constant, and the imaginary part a spline.
struct weight_ramp {
    sample start;
    sample slope;
};

/// out[n] = (the weighted sum of `constant` and the spline) in[n], in one pass over memory.
/// A null `in` is ones; else it must not overlap `out`. Meant for a slow rate.
void multiply_by_spline(const sample* knots, double start, double rate, sample constant,
                        weight_ramp weights, const sample* in, sample* out, size_t count);

} // namespace gr::fading
