// SPDX-License-Identifier: GPL-3.0-or-later
#include "process/autoregression.h"
#include "base/forks.h"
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
std::vector<complex> knot_correlation(const Spectrum::cells& table, size_t order)
{
    std::vector<complex> correlation(order + 1);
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

// Levinson and Durbin's recursion
knot_predictor solve(const Spectrum& spectrum)
{
    // 16 cycles of the channel's Doppler, or of a narrower spectrum's own
    const double half_width = (spectrum.quantile(0.999) - spectrum.quantile(0.001)) / 2;
    const size_t order = std::lround(std::min<double>(
        16 * knots_per_cycle / std::min(half_width, 1.0), knot_predictor::max_order));
    const std::vector<complex> correlation = knot_correlation(spectrum.table(), order);
    double variance = correlation[0].real();
    knot_predictor made;
    made.errors.push_back(std::sqrt(variance));
    for (size_t k = 1; k <= order; ++k) {
        const std::vector<complex>& last = made.weights.back();
        const complex reflection = (correlation[k] - dot(last, &correlation[1], 1)) / variance;
        std::vector<complex> next = {reflection};
        for (size_t j = 0; j < last.size(); ++j)
            next.push_back(last[j] - reflection * std::conj(last[last.size() - 1 - j]));
        made.weights.push_back(std::move(next));
        variance *= 1 - std::norm(reflection);
        made.errors.push_back(std::sqrt(variance));
    }
    return made;
}

} // namespace

std::shared_ptr<const knot_predictor> knot_predictor::of(const Spectrum& spectrum)
{
    const std::scoped_lock lock(shared_tables_mutex());
    auto& kept = spectrum.table().predictor;
    if (!kept)
        kept = std::make_shared<const knot_predictor>(solve(spectrum));
    return kept;
}

autoregression::autoregression(std::vector<std::shared_ptr<const knot_predictor>> predictors,
                               const random_stream& noise)
    : d_predictors(std::move(predictors)), d_noise(noise)
{
}

void autoregression::redraw(uint64_t draw)
{
    d_draw = draw;
    d_origin.reset();
}

void autoregression::extend(size_t count)
{
    const size_t width = d_predictors.size();
    d_fresh.resize(count * width);
    d_noise.draw(d_draw).normals(d_end * width, count * width, d_fresh.data());
    d_knots.resize((d_end + count - d_first) * width);
    for (size_t n = 0; n < count; ++n, ++d_end) {
        complex* const row = &d_knots[(d_end - d_first) * width];
        for (size_t p = 0; p < width; ++p) {
            const knot_predictor& best = *d_predictors[p];
            const size_t known = std::min<uint64_t>(d_end, best.order());
            row[p] = dot(best.weights[known], row + p - known * width, width) +
                     best.errors[known] * complex(d_fresh[n * width + p]);
        }
    }
}

void autoregression::reach(uint64_t first, size_t count)
{
    constexpr size_t order = knot_predictor::max_order;
    if (!d_origin || first < *d_origin + d_first)
        d_first = d_end = 0;
    d_origin = std::min(d_origin.value_or(first), first);
    first -= *d_origin;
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
    first -= d_origin.value_or(0);
    for (size_t n = 0; n < count; ++n)
        out[n] +=
            amplitude * sample(d_knots[(first + n - d_first) * d_predictors.size() + process]);
}

} // namespace gr::fading
