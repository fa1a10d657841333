// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/array_ops.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/array_ops.cc"
#include <hwy/foreach_target.h>

#include "base/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{

// The indices n, n + 1, ... of one vector after another.
class counter
{
public:
    HWY_INLINE counter() : d_next(sample_indices()) {}
    HWY_INLINE floats next()
    {
        const floats now = d_next;
        d_next = hn::Add(now, splat(complex_lanes));
        return now;
    }

private:
    floats d_next;
};

void ramp(sample start, sample slope, sample* out, size_t count)
{
    counter index;
    fill(out, count, [&](size_t, size_t) HWY_ATTR {
        return hn::MulAdd(index.next(), splat(slope), splat(start));
    });
}

void multiply_add(const sample* a, const sample* b, const sample* c, sample* out, size_t count)
{
    fill(out, count, [=](size_t n, size_t left) HWY_ATTR {
        return c ? complex_mul_add(load(a + n, left), load(b + n, left), load(c + n, left))
                 : complex_mul(load(a + n, left), load(b + n, left));
    });
}

void add_scaled(sample factor, const sample* in, sample* out, size_t count)
{
    fill(out, count, [=](size_t n, size_t left) HWY_ATTR {
        return complex_mul_add(splat(factor), load(in + n, left), load(out + n, left));
    });
}

// The compiler vectorises this one.
void add_taps(sample factor, const double* HWY_RESTRICT taps, sample* out, size_t count)
{
    auto* HWY_RESTRICT parts = reinterpret_cast<float*>(out);
    for (size_t n = 0; n < count; ++n) {
        parts[2 * n] += factor.real() * static_cast<float>(taps[n]);
        parts[2 * n + 1] += factor.imag() * static_cast<float>(taps[n]);
    }
}

void weighted_sum(std::array<float, 4> weights, std::array<const sample*, 4> in, sample* out,
                  size_t count)
{
    fill(out, count, [=](size_t n, size_t left) HWY_ATTR {
        floats sum = splat(0);
        for (size_t k = 0; k < 4; ++k)
            sum = hn::MulAdd(splat(weights[k]), load(in[k] + n, left), sum);
        return sum;
    });
}

void add_tone(const tone& given, sample* out, size_t count)
{
    const tone wave = given;
    HWY_ALIGN int32_t offsets[lanes];
    for (size_t lane = 0; lane < lanes; ++lane) // sin(x) = cos(x - a quarter turn)
        offsets[lane] = static_cast<int32_t>((lane / 2 * wave.step - (lane % 2 << 62)) >> 32);
    const ints offset = hn::Load(int_tag(), offsets);
    fill(out, count, [&](size_t n, size_t left) HWY_ATTR {
        floats cos;
        floats unused;
        const auto phase = static_cast<int32_t>(wave.after(n).phase >> 32);
        cos_sin(hn::Add(hn::Set(int_tag(), phase), offset), cos, unused);
        return hn::MulAdd(cos, splat(wave.amplitude), load(out + n, left));
    });
}

void crossfade(const sample* a, const sample* b, float start, float slope, sample* out,
               size_t count)
{
    counter index;
    fill(out, count, [&](size_t n, size_t left) HWY_ATTR {
        const floats from = load(a + n, left);
        return hn::MulAdd(hn::MulAdd(index.next(), splat(slope), splat(start)),
                          hn::Sub(load(b + n, left), from), from);
    });
}

// Taps a vector apart read the same input for neighbouring outputs, so a sliding window of
// registers needs one (unaligned, slow) load for each `ways` multiplications.
template <size_t ways>
HWY_INLINE void fir_vectors(const float* taps, size_t num_taps, const sample* in, sample* out)
{
    floats sums[ways];
#pragma GCC unroll 8
    for (size_t way = 0; way < ways; ++way)
        sums[way] = splat(0);
    for (size_t first = 0; first < HWY_MIN(complex_lanes, num_taps); ++first) {
        floats window[ways];
#pragma GCC unroll 8
        for (size_t way = 1; way < ways; ++way)
            window[way - 1] = load(in - first + way * complex_lanes);
        for (size_t k = first; k < num_taps; k += complex_lanes) {
#pragma GCC unroll 8
            for (size_t way = ways - 1; way > 0; --way) {
                window[way] = window[way - 1];
                sums[way] = hn::MulAdd(splat(taps[k]), window[way], sums[way]);
            }
            window[0] = load(in - k);
            sums[0] = hn::MulAdd(splat(taps[k]), window[0], sums[0]);
        }
    }
#pragma GCC unroll 8
    for (size_t way = 0; way < ways; ++way)
        store(sums[way], out + way * complex_lanes);
}

void fir(const float* taps, size_t num_taps, const sample* in, sample* out, size_t count)
{
    constexpr size_t ways = lanes == 16 ? 8 : 4; // as many as the registers hold
    size_t n = 0;
    for (; n + ways * complex_lanes <= count; n += ways * complex_lanes)
        fir_vectors<ways>(taps, num_taps, in + n, out + n);
    for (; n + complex_lanes <= count; n += complex_lanes)
        fir_vectors<1>(taps, num_taps, in + n, out + n);
    if (n < count && n > 0) // the last vector again, moved back to fit
        return fir_vectors<1>(taps, num_taps, in + count - complex_lanes,
                              out + count - complex_lanes);
    for (; n < count; ++n) {
        sample sum = 0;
        for (size_t k = 0; k < num_taps; ++k)
            sum += taps[k] * *(in + n - k);
        out[n] = sum;
    }
}

void weigh_and_multiply(const sample* weights, const sample* a, const sample* b, const sample* in,
                        sample* out, size_t count)
{
    fill(out, count, [=](size_t n, size_t left) HWY_ATTR {
        const floats both = load(weights + n, left);
        const floats sum = hn::MulAdd(hn::DupEven(both), load(a + n, left),
                                      hn::Mul(hn::DupOdd(both), load(b + n, left)));
        return in ? complex_mul(sum, load(in + n, left)) : sum;
    });
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(ramp);
HWY_EXPORT(multiply_add);
HWY_EXPORT(add_scaled);
HWY_EXPORT(add_taps);
HWY_EXPORT(weighted_sum);
HWY_EXPORT(add_tone);
HWY_EXPORT(crossfade);
HWY_EXPORT(fir);
HWY_EXPORT(weigh_and_multiply);

void ops::ramp(sample start, sample slope, sample* out, size_t count)
{
    HWY_DYNAMIC_DISPATCH(ramp)(start, slope, out, count);
}

void ops::multiply_add(const sample* a, const sample* b, const sample* c, sample* out, size_t count)
{
    HWY_DYNAMIC_DISPATCH(multiply_add)(a, b, c, out, count);
}

void ops::add_scaled(sample factor, const sample* in, sample* out, size_t count)
{
    HWY_DYNAMIC_DISPATCH(add_scaled)(factor, in, out, count);
}

void ops::add_taps(sample factor, const double* taps, sample* out, size_t count)
{
    HWY_DYNAMIC_DISPATCH(add_taps)(factor, taps, out, count);
}

void ops::weighted_sum(std::array<float, 4> weights, std::array<const sample*, 4> in, sample* out,
                       size_t count)
{
    HWY_DYNAMIC_DISPATCH(weighted_sum)(weights, in, out, count);
}

void ops::add_tone(const tone& wave, sample* out, size_t count)
{
    HWY_DYNAMIC_DISPATCH(add_tone)(wave, out, count);
}

void ops::crossfade(const sample* a, const sample* b, float start, float slope, sample* out,
                    size_t count)
{
    HWY_DYNAMIC_DISPATCH(crossfade)(a, b, start, slope, out, count);
}

void ops::fir(const float* taps, size_t num_taps, const sample* in, sample* out, size_t count)
{
    HWY_DYNAMIC_DISPATCH(fir)(taps, num_taps, in, out, count);
}

void ops::weigh_and_multiply(const sample* weights, const sample* a, const sample* b,
                             const sample* in, sample* out, size_t count)
{
    HWY_DYNAMIC_DISPATCH(weigh_and_multiply)(weights, a, b, in, out, count);
}

} // namespace gr::fading
#endif
