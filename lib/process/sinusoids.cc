// SPDX-License-Identifier: GPL-3.0-or-later
#include "process/sinusoids.h"
#include "process/spline.h"

namespace gr::fading
{
namespace
{

constexpr uint64_t quarter_turn = uint64_t{1} << 62;

// The papers' midpoints for the first process. Steps of the golden ratio keep the others'
// frequencies apart, without which their time averages would be correlated.
double stratum_offset(size_t index)
{
    const double offset = 0.5 + 0.6180339887498949 * static_cast<double>(index);
    return offset - std::floor(offset);
}

// N real sinusoids in phase, and N + 1 in quadrature; each is a pair of phasors.
void draw_real_sinusoids(size_t count, const Spectrum& spectrum, double offset,
                         const random_stream& random, std::vector<tone>& tones)
{
    for (const size_t quadrature : {0, 1}) {
        const size_t terms = count + quadrature;
        const double amplitude = 0.5 / std::sqrt(terms);
        for (size_t n = 0; n < terms; ++n) {
            const double x = spectrum.quantile(0.5 + (n + offset) / (2 * terms));
            const uint64_t phase = random.bits(2 * n + quadrature);
            tones.push_back(knot_tone(x, quadrature * quarter_turn + phase, amplitude));
            tones.push_back(knot_tone(-x, quadrature * quarter_turn - phase, amplitude));
        }
    }
}

} // namespace

tone knot_tone(double x, uint64_t phase, double amplitude)
{
    const uint64_t step = tone::from_turns(x / knots_per_cycle);
    // Position 0 of the spline lies on knot 1.
    return {phase - step, step, static_cast<float>(amplitude / spline_response(x))};
}

double sinusoid_share(const method& how, size_t n, double uniform)
{
    return how.kind == method::controlled_echoes ? (n + uniform) / how.num_sinusoids : uniform;
}

void draw_sinusoids(const method& how, const Spectrum& spectrum, size_t index,
                    const random_stream& random, std::vector<tone>& tones)
{
    const size_t count = how.num_sinusoids;
    if (how.kind == method::exact_doppler_real)
        return draw_real_sinusoids(count, spectrum, stratum_offset(index), random, tones);
    for (size_t n = 0; n < count; ++n) {
        // Hoeher and Steingass 2000, eq. 12 and eq. 7
        const double share = how.kind == method::exact_doppler
                                 ? (n + stratum_offset(index)) / count
                                 : sinusoid_share(how, n, random.uniform(2 * n));
        tones.push_back(
            knot_tone(spectrum.quantile(share), random.bits(2 * n + 1), 1 / std::sqrt(count)));
    }
}

void check_spectrum(const method& how, const Spectrum& spectrum)
{
    if (how.kind != method::exact_doppler_real)
        return;
    for (const double share : {0.013, 0.11, 0.23, 0.37, 0.47})
        if (std::abs(spectrum.quantile(share) + spectrum.quantile(1 - share)) > 1e-3)
            refuse("spectrum", "'" + spectrum.name() + "'",
                   "symmetric about 0 for the method exact_doppler_real");
}

} // namespace gr::fading
