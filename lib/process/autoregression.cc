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
constexpr size_t batch = 64;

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
complex dot(const std::vector<complex>& weights, const complex* values)
{
    double rr = 0, ii = 0, ri = 0, ir = 0;
    for (size_t j = 0; j < weights.size(); ++j) {
        rr += weights[j].real() * values[j].real();
        ri += weights[j].real() * values[j].imag();
        ir += weights[j].imag() * values[j].real();
        ii += weights[j].imag() * values[j].imag();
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
        const complex reflection = (correlation[k] - dot(last, &correlation[1])) / variance;
        std::vector<complex> next = {reflection};
        for (size_t j = 0; j < last.size(); ++j)
            next.push_back(last[j] - reflection * std::conj(last[last.size() - 1 - j]));
        weights.push_back(std::move(next));
        variance *= 1 - std::norm(reflection);
        errors.push_back(std::sqrt(variance));
    }
}

autoregression::autoregression(std::shared_ptr<const knot_predictor> predictor,
                               const random_stream& noise)
    : d_predictor(std::move(predictor)), d_noise(noise)
{
}

void autoregression::restart(const random_stream& noise)
{
    d_noise = noise;
    d_first = 0;
    d_knots.clear();
}

void autoregression::extend(size_t count)
{
    if (d_knots.size() > 4 * knot_predictor::order) {
        d_first += d_knots.size() - knot_predictor::order;
        d_knots.erase(d_knots.begin(), d_knots.end() - knot_predictor::order);
    }
    std::array<sample, batch> fresh;
    d_noise.normals(d_first + d_knots.size(), count, fresh.data());
    for (size_t n = 0; n < count; ++n) {
        const size_t known = std::min(d_knots.size(), knot_predictor::order);
        const complex expected =
            dot(d_predictor->weights[known], d_knots.data() + d_knots.size() - known);
        d_knots.push_back(expected + d_predictor->errors[known] * complex(fresh[n]));
    }
}

void autoregression::add_knots(uint64_t first, size_t count, float amplitude, sample* out)
{
    if (first < d_first)
        restart(d_noise);
    for (uint64_t knot = first; knot < first + count; ++knot) {
        while (knot >= d_first + d_knots.size())
            extend(std::min<uint64_t>(first + count - d_first - d_knots.size(), batch));
        *out++ += amplitude * sample(d_knots[knot - d_first]);
    }
}

} // namespace gr::fading
