// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "random/random_stream.h"

#include <gnuradio/fading/controls.h>
#include <gnuradio/fading/spectrum.h>

namespace gr::fading
{

/// The best predictions of a knot from the 0, 1, ... `order` before it, and their errors.
struct knot_predictor {
    static constexpr size_t order = 128; ///< 16 Doppler cycles

    explicit knot_predictor(const Spectrum& spectrum);

    /// Row k has k weights, the oldest knot's first.
    std::vector<std::vector<std::complex<double>>> weights;
    std::vector<double> errors; ///< rms
};

/// The knots of a stationary Gaussian process of unit power, one after the other (Baddour and
/// Beaulieu 2005). Unlike gaussian_process it costs next to nothing to begin, but more to go on.
class autoregression
{
public:
    autoregression(std::shared_ptr<const knot_predictor> predictor, const random_stream& noise);

    void restart(const random_stream& noise);
    /// Quick if `first` is near the last knot made.
    void add_knots(uint64_t first, size_t count, float amplitude, sample* out);

private:
    void extend(size_t count);

    std::shared_ptr<const knot_predictor> d_predictor;
    random_stream d_noise;
    uint64_t d_first = 0;
    std::vector<std::complex<double>> d_knots; // from d_first on
};

} // namespace gr::fading
