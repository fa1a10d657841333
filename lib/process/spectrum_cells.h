// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/spectrum.h>

namespace gr::fading
{

/// A spectrum as narrow cells, each with its power spread evenly.
struct Spectrum::cells {
    static constexpr size_t count = 4096;

    std::string name;
    std::vector<double> edges; ///< rising
    std::vector<double> below; ///< the share of the power below each edge
    /// What it was made from: the arguments of the function `name`, and then those of scaled().
    std::vector<std::vector<double>> arguments = {};
    std::vector<double> factors = {};
    /// For knot_predictor::of() alone.
    mutable std::shared_ptr<const struct knot_predictor> predictor = {};

    double centre(size_t i) const { return (edges[i] + edges[i + 1]) / 2; }
    double power(size_t i) const { return below[i + 1] - below[i]; }
    /// E[(x - about)^order]
    double moment(int order, double about = 0) const;
};

} // namespace gr::fading
