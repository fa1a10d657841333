// SPDX-License-Identifier: GPL-3.0-or-later
#include "process/gaussian_process.h"
#include "base/array_ops.h"
#include "process/spectrum_cells.h"
#include "process/spline.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

constexpr size_t points = 2 * doppler_filter::block;
constexpr double bin_width = knots_per_cycle / points;

// Blurring the spectrum by this much of doppler_hz makes its square root's impulse response fit
// the filter. The autocorrelation is multiplied by exp(-2 (pi blur lag)^2): 0.0013 off J0 at most
// over 10 cycles.
constexpr double blur = 0.0031;

double bin_frequency(size_t bin) { return std::remainder(bin * bin_width, knots_per_cycle); }

std::vector<double> blurred_power(const Spectrum::cells& table)
{
    constexpr int reach = 9; // bins: over five standard deviations
    constexpr double scale = bin_width * bin_width / (2 * blur * blur);
    std::vector<double> power(points);
    const double second_ratio = std::exp(-2 * scale);
    // A narrower Gaussian comes out of the blur as the one that is wanted. Released seeds keep the
    // other shapes as they are.
    double mean = 0;
    double shrink = 1;
    if (table.name == "shifted_gaussian") {
        mean = table.moment(1);
        shrink = std::sqrt(std::max(1 - blur * blur / table.moment(2, mean), 0.0));
    }
    for (size_t i = 0; i < Spectrum::cells::count; ++i) {
        const double centre = (mean + shrink * (table.centre(i) - mean)) / bin_width;
        const int64_t first = std::llround(centre) - reach;
        const double offset = static_cast<double>(first) - centre;
        // A Gaussian on an even grid is a product of ratios that form a geometric series.
        double weight = table.power(i) * std::exp(-scale * offset * offset);
        double ratio = std::exp(-scale * (2 * offset + 1));
        for (int64_t bin = first; bin <= first + 2 * reach; ++bin) {
            power[static_cast<size_t>(bin) % points] += weight;
            weight *= ratio;
            ratio *= second_ratio;
        }
    }
    return power;
}

bool fits_half_rate(const Spectrum::cells& table)
{
    return std::max(-table.edges.front(), table.edges.back()) < 0.9 * knots_per_cycle / 4;
}

} // namespace

doppler_filter::doppler_filter(const Spectrum& spectrum)
    : d_stuffing(fits_half_rate(spectrum.table()) ? 2 : 1), d_noise_fft(points / d_stuffing),
      d_fft(points), d_response(points), d_time(points), d_frequency(points)
{
    const std::vector<double> power = blurred_power(spectrum.table());
    std::vector<double> droop(points);
    for (size_t bin = 0; bin < points; ++bin) {
        droop[bin] = spline_response(bin_frequency(bin));
        d_frequency[bin] = static_cast<float>(std::sqrt(power[bin]) / droop[bin]);
    }
    // Keep lags from -block / 2 up to block / 2, so that half of each circular convolution is true.
    d_fft.inverse(d_frequency, d_time);
    std::fill_n(d_time.begin() + block / 2, block + 1, 0);
    d_fft.forward(d_time, d_response);

    double energy = 0;
    for (size_t bin = 0; bin < points; ++bin)
        energy += std::norm(d_response[bin]) * droop[bin] * droop[bin] / points;
    for (sample& value : d_response)
        value /= static_cast<float>(std::sqrt(energy / d_stuffing) * points);
}

void doppler_filter::make_block(const random_stream& noise, uint64_t index, sample* out)
{
    // Zeros between the noise samples would only repeat their spectrum.
    const size_t count = points / d_stuffing;
    noise.normals(index * count / 2, count, d_time.data());
    d_noise_fft.forward(d_time, d_frequency);
    for (size_t copy = d_stuffing; copy-- > 0;)
        ops::multiply_add(d_frequency.data(), &d_response[copy * count], nullptr,
                          &d_frequency[copy * count], count);
    d_fft.inverse(d_frequency, d_time);
    std::copy_n(d_time.begin() + block / 2, block, out);
    ++d_blocks_made;
}

gaussian_process::gaussian_process(std::shared_ptr<doppler_filter> filter,
                                   const random_stream& noise)
    : d_filter(std::move(filter)), d_noise(noise), d_knots(tail + doppler_filter::block)
{
}

void gaussian_process::restart(const random_stream& noise)
{
    d_noise = noise;
    d_first = d_end = 0;
}

void gaussian_process::add_knots(uint64_t first, size_t count, float amplitude, sample* out)
{
    constexpr size_t block = doppler_filter::block;
    for (size_t done = 0; done < count;) {
        const uint64_t knot = first + done;
        if (knot - d_first >= d_end - d_first) {
            const uint64_t start = knot - knot % block;
            const bool follows = start == d_end && d_first != d_end;
            std::copy_n(&d_knots[block], tail, d_knots.data());
            d_filter->make_block(d_noise, knot / block, &d_knots[tail]);
            d_first = follows ? start - tail : start;
            d_end = start + block;
        }
        const size_t left = d_end - knot;
        const size_t now = std::min(count - done, left);
        ops::add_scaled(amplitude, &d_knots[tail + block - left], out + done, now);
        done += now;
    }
}

} // namespace gr::fading
