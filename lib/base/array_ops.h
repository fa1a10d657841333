// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

#include <array>
#include <cmath>

// Vectorised loops over n = 0 ... count - 1. An output may be one of the inputs, except in fir().
namespace gr::fading
{

/// amplitude exp(j 2 pi (phase + n step) / 2^64). Whole-number phase stays exact for ever.
struct tone {
    uint64_t phase = 0;
    uint64_t step = 0;
    float amplitude = 1;

    static uint64_t from_turns(double turns)
    {
        return static_cast<uint64_t>(std::llround(std::remainder(turns, 1) * 0x1p63)) * 2;
    }
    tone after(uint64_t count) const { return {phase + count * step, step, amplitude}; }
};

namespace ops
{

/// out = start + n slope
void ramp(sample start, sample slope, sample* out, size_t count);
/// out = a b + c, where a null c is zero
void multiply_add(const sample* a, const sample* b, const sample* c, sample* out, size_t count);
/// out += factor in
void add_scaled(sample factor, const sample* in, sample* out, size_t count);
/// out += factor taps
void add_taps(sample factor, const double* taps, sample* out, size_t count);
/// out = sum over k of weights[k] in[k]
void weighted_sum(std::array<float, 4> weights, std::array<const sample*, 4> in, sample* out,
                  size_t count);
/// out += the tone
void add_tone(const tone& wave, sample* out, size_t count);
/// out = a + (start + n slope) (b - a)
void crossfade(const sample* a, const sample* b, float start, float slope, sample* out,
               size_t count);
/// out[n] = sum over k of taps[k] in[n - k]
void fir(const float* taps, size_t num_taps, const sample* in, sample* out, size_t count);
/// out = (real(weights) a + imag(weights) b) in, where a null `in` is one
void weigh_and_multiply(const sample* weights, const sample* a, const sample* b, const sample* in,
                        sample* out, size_t count);

} // namespace ops
} // namespace gr::fading
