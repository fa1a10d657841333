// SPDX-License-Identifier: GPL-3.0-or-later
#include "random/random_stream.h"
#include "base/numbers.h"

#include <algorithm>
#include <random>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "random/random_stream.cc"
#include <hwy/foreach_target.h>

#include "base/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{
namespace
{

using word_tag = hn::ScalableTag<uint64_t>;
using words = hn::Vec<word_tag>;

// Independent vectors in flight hide the multiplier's latency, as far as the registers hold them.
constexpr size_t ways = lanes == 8 ? 2 : 4;
constexpr size_t batch = 256;

HWY_INLINE words word(uint64_t value) { return hn::Set(word_tag(), value); }

HWY_INLINE words multiply_low(words x, uint32_t factor)
{
    const hn::ScalableTag<uint32_t> halves;
    return hn::MulEven(hn::BitCast(halves, x), hn::Set(halves, factor));
}

HWY_INLINE ints low_halves(words even, words odd)
{
    return hn::OddEven(hn::BitCast(int_tag(), hn::ShiftLeft<32>(odd)),
                       hn::BitCast(int_tag(), even));
}

// One counter per 64-bit lane, whose upper half holds rubbish. Gives the halves of bits(n).
HWY_INLINE void scramble(philox::key key, uint64_t upper, uint64_t counter, ints* high, ints* low)
{
    words x[ways][4];
    for (size_t way = 0; way < ways; ++way) {
        x[way][0] = hn::Add(hn::Iota(word_tag(), 0), word(counter + way * complex_lanes));
        x[way][1] = hn::ShiftRight<32>(x[way][0]);
        x[way][2] = word(upper);
        x[way][3] = word(upper >> 32);
    }
    for (int round = 0; round < philox::rounds; ++round) {
#pragma GCC unroll 4
        for (size_t way = 0; way < ways; ++way) {
            words* v = x[way];
            const words first = multiply_low(v[0], philox::multipliers[0]);
            const words second = multiply_low(v[2], philox::multipliers[1]);
            v[0] = xor3(hn::ShiftRight<32>(second), v[1], word(key[0]));
            v[1] = second;
            v[2] = xor3(hn::ShiftRight<32>(first), v[3], word(key[1]));
            v[3] = first;
        }
        key = {key[0] + philox::key_steps[0], key[1] + philox::key_steps[1]};
    }
    for (size_t way = 0; way < ways; ++way) {
        high[way] = low_halves(x[way][0], x[way][2]);
        low[way] = low_halves(x[way][1], x[way][3]);
    }
}

// -ln u for u = (40 bits + 1/2) / 2^40. Working from the nearer end of (0, 1) keeps full
// precision in the deep fades as well as in the tail.
HWY_INLINE floats exponential(ints high, ints low)
{
    const float_tag f;
    const int_tag i;
    const ints upper_half = hn::BroadcastSignBit(high);
    const floats fine = hn::ConvertTo(f, hn::And(hn::Xor(low, upper_half), hn::Set(i, 0xFF)));
    const floats distance = hn::MulAdd(hn::ConvertTo(f, hn::Xor(high, upper_half)), splat(0x1p-32F),
                                       hn::MulAdd(fine, splat(0x1p-40F), splat(0x1p-41F)));
    const floats u = hn::IfThenElse(hn::MaskFromVec(hn::BitCast(f, upper_half)),
                                    hn::Sub(splat(1), distance), distance);

    // u = 2^e (1 + m), with 1 + m within a factor sqrt(2) of 1
    const ints e = hn::ShiftRight<23>(hn::Sub(hn::BitCast(i, u), hn::Set(i, 0x3F3504F3)));
    const floats reduced = hn::BitCast(f, hn::Sub(hn::BitCast(i, u), hn::ShiftLeft<23>(e)));
    const floats m = hn::IfThenElse(hn::RebindMask(f, hn::Eq(e, hn::Zero(i))), hn::Neg(distance),
                                    hn::Sub(reduced, splat(1)));
    // ln(1 + m) = 2 artanh(m / (2 + m)), by a fitted polynomial
    const floats s = hn::Div(m, hn::Add(m, splat(2)));
    const floats s2 = hn::Mul(s, s);
    floats series = splat(-2.987652150e-01F);
    for (const float term : {-3.997733169e-01F, -6.666677854e-01F, -2.0F})
        series = hn::MulAdd(series, s2, splat(term));
    return hn::MulAdd(hn::ConvertTo(f, e), splat(-0.693147181F), hn::Mul(series, s));
}

} // namespace

void add_deviates(philox::key key, uint64_t upper, bool phase_only, uint64_t first, size_t count,
                  float amplitude, const std::complex<float>* in, std::complex<float>* out)
{
    ints high[batch / lanes];
    ints low[batch / lanes];
    floats size[batch / lanes];
    HWY_ALIGN std::complex<float> made[batch];
    for (size_t done = 0; done < count;) {
        const size_t odd = (first + done) & 1; // one counter gives two samples
        const size_t now = std::min(count - done, batch - odd);
        const size_t vectors = (odd + now + lanes - 1) / lanes;
        const bool direct = !in && !odd && now % lanes == 0;
        std::complex<float>* target = direct ? out + done : made;
        // In separate passes: as one chain, the work is too long for the CPU to overlap.
        for (size_t v = 0; v < vectors; v += ways)
            scramble(key, upper, (first + done + v * lanes) >> 1, high + v, low + v);
        for (size_t v = 0; v < vectors; ++v)
            size[v] = phase_only ? splat(1) : exponential(high[v], low[v]);
        for (size_t v = 0; v < vectors; ++v) {
            const floats radius = hn::Mul(hn::Sqrt(size[v]), splat(amplitude));
            floats cos;
            floats sin;
            cos_sin(hn::AndNot(hn::Set(int_tag(), 0xFF), low[v]), cos, sin);
            store_parts(hn::Mul(radius, cos), hn::Mul(radius, sin), target + v * lanes);
        }
        fill(out + done, direct ? 0 : now, [&](size_t n, size_t left) HWY_ATTR {
            const floats value = load(made + odd + n, left);
            return in ? hn::Add(value, load(in + done + n, left)) : value;
        });
        done += now;
    }
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(add_deviates);

uint64_t seed_or_fresh(std::optional<uint64_t> seed)
{
    if (seed)
        return *seed;
    std::random_device entropy;
    return philox::join(entropy(), entropy());
}

random_stream::random_stream(uint64_t seed, purpose use, uint32_t path)
{
    // A bijection, so no two (seed, purpose, path) share a stream.
    const auto hash = philox::scramble(
        {philox::low(seed), philox::high(seed), static_cast<uint32_t>(use), path}, {0x66616469, 1});
    d_key = {hash[0], hash[1]};
    d_upper = philox::join(hash[2], hash[3]);
}

random_stream random_stream::draw(uint64_t index) const
{
    random_stream other = *this;
    other.d_upper += index;
    return other;
}

uint64_t random_stream::bits(uint64_t n) const
{
    const auto x = philox::scramble(
        {philox::low(n >> 1), philox::high(n >> 1), philox::low(d_upper), philox::high(d_upper)},
        d_key);
    return n & 1 ? philox::join(x[3], x[2]) : philox::join(x[1], x[0]);
}

double random_stream::uniform(uint64_t n) const
{
    return (static_cast<double>(bits(n) >> 12) + 0.5) * 0x1p-52;
}

// Box and Muller (1958), with 40 bits for the radius and 24 for the angle.
std::complex<double> random_stream::normal(uint64_t n) const
{
    const uint64_t word = bits(n);
    const double u = (philox::high(word) * 256.0 + (word & 0xFF) + 0.5) * 0x1p-40;
    return std::sqrt(-std::log(u)) * turn((philox::low(word) >> 8) * 0x1p-24);
}

void random_stream::add_normals(uint64_t first, size_t count, float amplitude,
                                const std::complex<float>* in, std::complex<float>* out) const
{
    HWY_DYNAMIC_DISPATCH(add_deviates)(d_key, d_upper, false, first, count, amplitude, in, out);
}

void random_stream::add_phasors(uint64_t first, size_t count, float amplitude,
                                const std::complex<float>* in, std::complex<float>* out) const
{
    HWY_DYNAMIC_DISPATCH(add_deviates)(d_key, d_upper, true, first, count, amplitude, in, out);
}

} // namespace gr::fading
#endif
