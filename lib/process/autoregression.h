// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "random/random_stream.h"

#include <gnuradio/fading/controls.h>
#include <gnuradio/fading/spectrum.h>

namespace gr::fading
{

/// The best predictions of a knot from the 0, 1, ... order() before it, and their errors.
struct knot_predictor {
    static constexpr size_t max_order = 512;

    /// Worked out once for each spectrum, which takes a millisecond or more.
    static std::shared_ptr<const knot_predictor> of(const Spectrum& spectrum);

    size_t order() const { return errors.size() - 1; }

    /// Row k has k weights, the oldest knot's first.
    std::vector<std::vector<std::complex<double>>> weights = {{}};
    std::vector<double> errors; ///< rms
};

/// The knots of independent, stationary Gaussian processes of unit power, one after the other
/// (Baddour and Beaulieu 2005). Unlike gaussian_process they cost next to nothing to begin, but
/// more to go on.
class autoregression
{
public:
    /// One predictor for each process.
    autoregression(std::vector<std::shared_ptr<const knot_predictor>> predictors,
                   const random_stream& noise);

    void redraw(uint64_t draw);
    /// Readies these knots of all processes. A draw begins with the first knot that is asked for.
    void reach(uint64_t first, size_t count);
    void add_knots(size_t process, uint64_t first, size_t count, float amplitude,
                   sample* out) const;

private:
    void extend(size_t count);

    std::vector<std::shared_ptr<const knot_predictor>> d_predictors;
    random_stream d_noise;
    uint64_t d_draw = 0;
    std::optional<uint64_t> d_origin;
    uint64_t d_first = 0; // these two count from the origin
    uint64_t d_end = 0;
    std::vector<std::complex<double>> d_knots; // (knot - d_first, process)
    std::vector<sample> d_fresh;
};

} // namespace gr::fading
