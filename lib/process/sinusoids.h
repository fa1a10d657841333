// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/array_ops.h"
#include "process/method.h"
#include "random/random_stream.h"

#include <gnuradio/fading/spectrum.h>

namespace gr::fading
{

/// The knots whose spline is amplitude exp(j (phase + 2 pi x doppler_hz t)).
tone knot_tone(double x, uint64_t phase, double amplitude);

/// Where in (0, 1) sinusoid n of an echo or phasor method samples a distribution, given a uniform
/// number. Controlled randomness gives each its own stratum (Hoeher and Steingass 2000, eq. 8).
double sinusoid_share(const method& how, size_t n, double uniform);

/// Appends one parameter set of a sinusoid method, of unit power. `index` numbers the channel's
/// processes, which the deterministic methods give different frequencies.
void draw_sinusoids(const method& how, const Spectrum& spectrum, size_t index,
                    const random_stream& random, std::vector<tone>& tones);

/// Refuses a spectrum that the method cannot make.
void check_spectrum(const method& how, const Spectrum& spectrum);

} // namespace gr::fading
