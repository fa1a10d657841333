// SPDX-License-Identifier: GPL-3.0-or-later
#include "targets.h"

#include "base/block_fft.h"

#include <algorithm>

namespace gr::fading
{

// Two inputs through short filters, against a circular convolution in double precision. The
// filters' spectra are the first halves of larger ones.
TEST(BlockFft, ConvolvesAtEverySizeOnEveryTarget)
{
    on_every_target([] {
        const size_t first_out = block_fft::step;
        for (size_t size = block_fft::least_size; size <= 16384; size *= 2) {
            const block_fft transform(2 * size);
            const std::vector<sample> signal = white_noise(2 * size + 1, 1);
            const std::vector<sample> taps = white_noise(40, 2);
            std::vector<sample_buffer> inputs(2, sample_buffer(size));
            std::vector<sample_buffer> filters(2, sample_buffer(2 * size));
            for (size_t i = 0; i < 2; ++i) {
                transform.forward(size, &signal[1 + i * size], inputs[i].data());
                std::copy_n(&taps[20 * i], 20, filters[i].begin());
                transform.forward(2 * size, filters[i].data(), filters[i].data());
            }
            const sample* a[] = {inputs[0].data(), inputs[1].data()};
            const sample* b[] = {filters[0].data(), filters[1].data()};
            sample_buffer one(size);
            sample_buffer both(size);
            transform.convolve(size, a, b, 1, one.data());
            transform.convolve(size, a, b, 2, both.data());

            const size_t count = size - first_out - 3;
            const float slope = 0.5F / count;
            std::vector<sample> out(count);
            std::vector<sample> held(count);
            transform.emit(size, one.data(), both.data(), 0.25, slope, first_out, out.data(),
                           count);
            transform.emit(size, one.data(), nullptr, 0, 0, first_out, held.data(), count);
            std::vector<sample> first;
            std::vector<sample> mixed;
            for (size_t n = 0; n < count; ++n) {
                std::complex<double> sums[2];
                for (size_t k = 0; k < 40; ++k)
                    sums[k / 20] +=
                        std::complex<double>(taps[k]) *
                        std::complex<double>(
                            signal[1 + k / 20 * size + (size + first_out + n - k % 20) % size]);
                first.emplace_back(sums[0]);
                mixed.emplace_back(sums[0] + (0.25 + 0.5 * n / count) * sums[1]);
            }
            EXPECT_LT(error_db(held, first), -120) << size;
            EXPECT_LT(error_db(out, mixed), -120) << size;
        }
    });
}

} // namespace gr::fading
