// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/fft.h"

namespace gr::fading
{

/// Transforms for fast convolution, which leave out what it does not need. A spectrum has its bins
/// in no useful order, and its real and imaginary parts apart, so only real multiples of spectra
/// may be added by other means. The first half of one is the spectrum at half the size.
class block_fft
{
public:
    static constexpr size_t least_size = 128;
    /// `first` in emit() is a multiple of this.
    static constexpr size_t step = 16;

    /// For powers of two from least_size to this one.
    explicit block_fft(size_t most);

    /// `in` needs no alignment, and may be `spectrum`. All else is in a sample_buffer.
    void forward(size_t size, const sample* in, sample* spectrum) const
    {
        d_code->forward(d_twiddles, size, in, spectrum);
    }
    /// The inverse, times `size`, of the sum of `count` products. Only emit() can read it.
    void convolve(size_t size, const sample* const* a, const sample* const* b, size_t count,
                  sample* result) const
    {
        d_code->convolve(d_twiddles, size, a, b, count, result);
    }
    /// out[n] = (a + (start + n slope) (b - a)) / size, from their sample `first` on. A null b is
    /// a.
    void emit(size_t size, const sample* a, const sample* b, float start, float slope, size_t first,
              sample* out, size_t count) const
    {
        d_code->emit(1.0F / size, a + first, b ? b + first : nullptr, start, slope, out, count);
    }

    /// One instruction set's. The layout depends on it.
    struct code {
        size_t lanes;
        void (*forward)(const float*, size_t, const sample*, sample*);
        void (*convolve)(const float*, size_t, const sample* const*, const sample* const*, size_t,
                         sample*);
        void (*emit)(float, const sample*, const sample*, float, float, sample*, size_t);
    };

private:
    const code* d_code;
    std::shared_ptr<const sample_buffer> d_table;
    const float* d_twiddles;
};

} // namespace gr::fading
