// SPDX-License-Identifier: GPL-3.0-or-later
#include "process/autoregression.h"
#include "process/spectrum_cells.h"
#include "process/spline.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

using complex = std::complex<double>;

// A band-limited process can be predicted without error. White noise this far down keeps the
// equations solvable, and is below the spline's own images.
constexpr double noise_floor = 1e-8;

// E[knot(k + lag) conj(knot(k))], for a spline through the knots to have the spectrum.
std::vector<complex> knot_correlation(const Spectrum::cells& table)
{
    std::vector<complex> correlation(knot_predictor::order + 1);
    for (size_t i = 0; i < Spectrum::cells::count; ++i) {
        const complex step = turn(table.centre(i) / knots_per_cycle);
        complex term = table.power(i) / std::pow(spline_response(table.centre(i)), 2);
        for (complex& sum : correlation) {
            sum += term;
            term *= step;
        }
    }
    correlation[0] += noise_floor;
    return correlation;
}

// Written out, since std::complex's product looks for infinities.
complex dot(const std::vector<complex>& weights, const complex* values, size_t stride)
{
    double rr = 0, ii = 0, ri = 0, ir = 0;
    for (size_t j = 0; j < weights.size(); ++j) {
        rr += weights[j].real() * values[j * stride].real();
        ri += weights[j].real() * values[j * stride].imag();
        ir += weights[j].imag() * values[j * stride].real();
        ii += weights[j].imag() * values[j * stride].imag();
    }
    return {rr - ii, ri + ir};
}

} // namespace

// Levinson and Durbin's recursion
knot_predictor::knot_predictor(const Spectrum& spectrum) : weights(1)
{
    const std::vector<complex> correlation = knot_correlation(spectrum.table());
    double variance = correlation[0].real();
    errors.push_back(std::sqrt(variance));
    for (size_t k = 1; k <= order; ++k) {
        const std::vector<complex>& last = weights.back();
        const complex reflection = (correlation[k] - dot(last, &correlation[1], 1)) / variance;
        std::vector<complex> next = {reflection};
        for (size_t j = 0; j < last.size(); ++j)
            next.push_back(last[j] - reflection * std::conj(last[last.size() - 1 - j]));
        weights.push_back(std::move(next));
        variance *= 1 - std::norm(reflection);
        errors.push_back(std::sqrt(variance));
    }
}

autoregression::autoregression(std::vector<std::shared_ptr<const knot_predictor>> predictors,
                               const random_stream& noise)
    : d_predictors(std::move(predictors)), d_noise(noise)
{
}

void autoregression::redraw(uint64_t draw)
{
    d_draw = draw;
    d_first = d_end = 0;
}

void autoregression::extend(size_t count)
{
    const size_t width = d_predictors.size();
    d_fresh.resize(count * width);
    d_noise.draw(d_draw).normals(d_end * width, count * width, d_fresh.data());
    d_knots.resize((d_end + count - d_first) * width);
    for (size_t n = 0; n < count; ++n, ++d_end) {
        const size_t known = std::min<uint64_t>(d_end, knot_predictor::order);
        complex* const row = &d_knots[(d_end - d_first) * width];
        for (size_t p = 0; p < width; ++p)
            row[p] = dot(d_predictors[p]->weights[known], row + p - known * width, width) +
                     d_predictors[p]->errors[known] * complex(d_fresh[n * width + p]);
    }
}

void autoregression::reach(uint64_t first, size_t count)
{
    constexpr size_t order = knot_predictor::order;
    if (first < d_first)
        redraw(d_draw);
    while (d_end < first + count) {
        if (const uint64_t needed = std::min(first, d_end); needed > d_first + 2 * order) {
            d_knots.erase(d_knots.begin(),
                          d_knots.begin() + (needed - order - d_first) * d_predictors.size());
            d_first = needed - order;
        }
        extend(std::min<uint64_t>(first + count - d_end, order));
    }
}

void autoregression::add_knots(size_t process, uint64_t first, size_t count, float amplitude,
                               sample* out) const
{
    for (size_t n = 0; n < count; ++n)
        out[n] +=
            amplitude * sample(d_knots[(first + n - d_first) * d_predictors.size() + process]);
}

} // namespace gr::fading
