// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/block_fft.h"
#include "base/forks.h"
#include "base/numbers.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/block_fft.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

// Decimation in frequency, and back by decimation in time, so that nothing is ever sorted. Steps of
// four run down to runs of one vector. Squares of those are transposed for the last steps.
HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE::block
{

namespace hn = hwy::HWY_NAMESPACE;
using tag = HWY_CAPPED(float, 16);
using reals = hn::Vec<tag>;
constexpr size_t width = hn::MaxLanes(tag());
static_assert(width == 4 || width == 8 || width == 16);

// `width` samples. In time, lane 2 i holds sample i, and lane 2 i + 1 sample i + width / 2.
struct pack {
    reals re;
    reals im;
};

HWY_INLINE pack load(const float* from)
{
    return {hn::Load(tag(), from), hn::Load(tag(), from + width)};
}

HWY_INLINE void store(const pack& value, float* to)
{
    hn::Store(value.re, tag(), to);
    hn::Store(value.im, tag(), to + width);
}

HWY_INLINE pack load_interleaved(const float* from)
{
    return {hn::OddEven(hn::LoadU(tag(), from + width - 1), hn::LoadU(tag(), from)),
            hn::OddEven(hn::LoadU(tag(), from + width), hn::LoadU(tag(), from + 1))};
}

HWY_INLINE void store_interleaved(const pack& value, float* to)
{
    hn::StoreU(hn::OddEven(hn::DupEven(value.im), value.re), tag(), to);
    hn::StoreU(hn::OddEven(value.im, hn::DupOdd(value.re)), tag(), to + width);
}

HWY_INLINE pack add(const pack& a, const pack& b)
{
    return {hn::Add(a.re, b.re), hn::Add(a.im, b.im)};
}
HWY_INLINE pack sub(const pack& a, const pack& b)
{
    return {hn::Sub(a.re, b.re), hn::Sub(a.im, b.im)};
}
HWY_INLINE pack add_j(const pack& a, const pack& b)
{
    return {hn::Sub(a.re, b.im), hn::Add(a.im, b.re)};
}
HWY_INLINE pack sub_j(const pack& a, const pack& b)
{
    return {hn::Add(a.re, b.im), hn::Sub(a.im, b.re)};
}

HWY_INLINE pack mul(const pack& a, const pack& b)
{
    return {hn::NegMulAdd(a.im, b.im, hn::Mul(a.re, b.re)),
            hn::MulAdd(a.re, b.im, hn::Mul(a.im, b.re))};
}

HWY_INLINE pack mul_conj(const pack& a, const pack& b)
{
    return {hn::MulAdd(a.im, b.im, hn::Mul(a.re, b.re)),
            hn::NegMulAdd(a.re, b.im, hn::Mul(a.im, b.re))};
}

// The bins come out as 0, 2, 1, 3.
HWY_INLINE void four(pack& a, pack& b, pack& c, pack& d)
{
    const pack even = add(a, c), odd = add(b, d), across = sub(a, c), other = sub(b, d);
    a = add(even, odd), b = sub(even, odd), c = sub_j(across, other), d = add_j(across, other);
}

HWY_INLINE void four_back(pack& a, pack& b, pack& c, pack& d)
{
    const pack even = add(a, b), odd = sub(a, b), across = add(c, d), other = sub(c, d);
    a = add(even, across), c = sub(even, across), b = add_j(odd, other), d = sub_j(odd, other);
}

HWY_INLINE void two(pack& a, pack& b)
{
    const pack sum = add(a, b);
    b = sub(a, b), a = sum;
}

// Those of a run of `size` samples start at 3 size floats: for each pack, the 2nd, 1st and 3rd
// powers.
HWY_INLINE const float* twiddles_of(const float* table, size_t size) { return table + 3 * size; }

template <bool from_input>
HWY_INLINE void step_of_four(const float* w, size_t size, const float* in, float* x)
{
    const size_t apart = size / 2;
    const auto get = [](const float* from)
                         HWY_ATTR { return from_input ? load_interleaved(from) : load(from); };
    for (size_t i = 0; i < apart; i += 2 * width, w += 6 * width) {
        pack a = get(in + i), b = get(in + i + apart), c = get(in + i + 2 * apart),
             d = get(in + i + 3 * apart);
        four(a, b, c, d);
        store(a, x + i);
        store(mul(b, load(w)), x + i + apart);
        store(mul(c, load(w + 2 * width)), x + i + 2 * apart);
        store(mul(d, load(w + 4 * width)), x + i + 3 * apart);
    }
}

HWY_INLINE void step_of_four_back(const float* w, size_t size, float* x)
{
    const size_t apart = size / 2;
    for (size_t i = 0; i < apart; i += 2 * width, w += 6 * width) {
        pack a = load(x + i), b = mul_conj(load(x + i + apart), load(w));
        pack c = mul_conj(load(x + i + 2 * apart), load(w + 2 * width));
        pack d = mul_conj(load(x + i + 3 * apart), load(w + 4 * width));
        four_back(a, b, c, d);
        store(a, x + i), store(b, x + i + apart), store(c, x + i + 2 * apart),
            store(d, x + i + 3 * apart);
    }
}

// Of a run of two packs, whose twiddles are the 2nd powers of a run of four.
template <bool back>
HWY_INLINE void step_of_two(const float* table, pack& a, pack& b)
{
    const pack w = load(twiddles_of(table, 4 * width));
    if (back)
        b = mul_conj(b, w);
    two(a, b);
    if (!back)
        b = mul(b, w);
}

HWY_INLINE void transpose_fours(reals& a, reals& b, reals& c, reals& d)
{
    const hn::Repartition<uint64_t, tag> twos;
    const auto ab_low = hn::BitCast(twos, hn::InterleaveLower(tag(), a, b));
    const auto ab_high = hn::BitCast(twos, hn::InterleaveUpper(tag(), a, b));
    const auto cd_low = hn::BitCast(twos, hn::InterleaveLower(tag(), c, d));
    const auto cd_high = hn::BitCast(twos, hn::InterleaveUpper(tag(), c, d));
    a = hn::BitCast(tag(), hn::InterleaveLower(twos, ab_low, cd_low));
    b = hn::BitCast(tag(), hn::InterleaveUpper(twos, ab_low, cd_low));
    c = hn::BitCast(tag(), hn::InterleaveLower(twos, ab_high, cd_high));
    d = hn::BitCast(tag(), hn::InterleaveUpper(twos, ab_high, cd_high));
}

HWY_INLINE void transpose_fours(pack* p)
{
    transpose_fours(p[0].re, p[1].re, p[2].re, p[3].re);
    transpose_fours(p[0].im, p[1].im, p[2].im, p[3].im);
}

// In each `run` lanes, the upper half of a changes places with the lower half of b.
template <size_t run, class Vector>
HWY_INLINE void swap_halves(Vector& a, Vector& b)
{
    const Vector old = a;
    if constexpr (run == width) {
        a = hn::ConcatLowerLower(tag(), b, old);
        b = hn::ConcatUpperUpper(tag(), b, old);
    } else {
        a = hn::OddEvenBlocks(hn::SwapAdjacentBlocks(b), old);
        b = hn::OddEvenBlocks(b, hn::SwapAdjacentBlocks(old));
    }
}

// Halves the runs of `run` samples that lie within the packs. Their twiddles are the table's first.
template <size_t run, bool back>
HWY_INLINE void step_within(const float* table, pack* p)
{
    for (size_t odd = 0; odd < 2; ++odd) {
        pack &a = p[2 * odd], &b = p[2 * odd + 1];
        const pack w = load(table + (run / 2 - 4 + 2 * odd) * width);
        if (!back)
            two(a, b), b = mul(b, w);
        swap_halves<run>(a.re, b.re), swap_halves<run>(a.im, b.im);
        if (back)
            b = mul_conj(b, w), two(a, b);
    }
}

// The steps within each of four packs. A transpose leaves samples 2 i, 2 i + width / 2, and the
// next of each, in the i-th four lanes of the four.
HWY_INLINE void within_packs(const float* table, pack* p)
{
    transpose_fours(p);
    if constexpr (width >= 16)
        step_within<16, false>(table, p);
    if constexpr (width >= 8)
        step_within<8, false>(table, p);
    four(p[0], p[2], p[1], p[3]);
}

HWY_INLINE void within_packs_back(const float* table, pack* p)
{
    four_back(p[0], p[2], p[1], p[3]);
    if constexpr (width >= 8)
        step_within<8, true>(table, p);
    if constexpr (width >= 16)
        step_within<16, true>(table, p);
    transpose_fours(p);
}

// The last steps, on four packs that are one run or, if `halves`, two.
template <bool halves>
HWY_INLINE void finish(const float* table, float* x)
{
    pack p[4] = {load(x), load(x + 2 * width), load(x + 4 * width), load(x + 6 * width)};
    if (halves) {
        step_of_two<false>(table, p[0], p[1]), step_of_two<false>(table, p[2], p[3]);
    } else {
        const float* w = twiddles_of(table, 4 * width);
        four(p[0], p[1], p[2], p[3]);
        p[1] = mul(p[1], load(w)), p[2] = mul(p[2], load(w + 2 * width)),
        p[3] = mul(p[3], load(w + 4 * width));
    }
    within_packs(table, p);
    store(p[0], x), store(p[1], x + 2 * width), store(p[2], x + 4 * width),
        store(p[3], x + 6 * width);
}

template <bool halves>
HWY_INLINE void begin_back(const float* table, pack* p, float* x)
{
    within_packs_back(table, p);
    if (halves) {
        step_of_two<true>(table, p[0], p[1]), step_of_two<true>(table, p[2], p[3]);
    } else {
        const float* w = twiddles_of(table, 4 * width);
        p[1] = mul_conj(p[1], load(w)), p[2] = mul_conj(p[2], load(w + 2 * width)),
        p[3] = mul_conj(p[3], load(w + 4 * width));
        four_back(p[0], p[1], p[2], p[3]);
    }
    store(p[0], x), store(p[1], x + 2 * width), store(p[2], x + 4 * width),
        store(p[3], x + 6 * width);
}

constexpr size_t cached = 2048; // samples that stay in the first-level cache

HWY_INLINE bool ends_in_halves(size_t size) { return (size / width & 0x55555555) == 0; }

// After the step of four on the whole.
void forward_rest(const float* table, size_t size, float* x)
{
    if (size > cached) {
        for (float* part = x; part < x + 2 * size; part += size / 2) {
            step_of_four<false>(twiddles_of(table, size / 4), size / 4, part, part);
            forward_rest(table, size / 4, part);
        }
        return;
    }
    for (size_t run = size / 4; run > 4 * width; run /= 4)
        for (float* part = x; part < x + 2 * size; part += 2 * run)
            step_of_four<false>(twiddles_of(table, run), run, part, part);
    if (ends_in_halves(size))
        for (size_t i = 0; i < 2 * size; i += 8 * width)
            finish<true>(table, x + i);
    else
        for (size_t i = 0; i < 2 * size; i += 8 * width)
            finish<false>(table, x + i);
}

void forward(const float* table, size_t size, const sample* in, sample* spectrum)
{
    auto* x = reinterpret_cast<float*>(spectrum);
    step_of_four<true>(twiddles_of(table, size), size, reinterpret_cast<const float*>(in), x);
    forward_rest(table, size, x);
}

template <bool halves>
HWY_INLINE void products_back(const float* table, size_t first, size_t end, const sample* const* a,
                              const sample* const* b, size_t count, float* x)
{
    for (size_t i = first; i < end; i += 8 * width) {
        const auto at = [i](const sample* spectrum, size_t k) HWY_ATTR {
            return load(reinterpret_cast<const float*>(spectrum) + i + 2 * k * width);
        };
        const auto more = [&](const pack& sum, size_t term, size_t k) HWY_ATTR {
            const pack u = at(a[term], k), v = at(b[term], k);
            return pack{hn::NegMulAdd(u.im, v.im, hn::MulAdd(u.re, v.re, sum.re)),
                        hn::MulAdd(u.re, v.im, hn::MulAdd(u.im, v.re, sum.im))};
        };
        pack p[4] = {mul(at(a[0], 0), at(b[0], 0)), mul(at(a[0], 1), at(b[0], 1)),
                     mul(at(a[0], 2), at(b[0], 2)), mul(at(a[0], 3), at(b[0], 3))};
        for (size_t term = 1; term < count; ++term)
            p[0] = more(p[0], term, 0), p[1] = more(p[1], term, 1), p[2] = more(p[2], term, 2),
            p[3] = more(p[3], term, 3);
        begin_back<halves>(table, p, x + i);
    }
}

void convolve_from(const float* table, size_t first, size_t size, const sample* const* a,
                   const sample* const* b, size_t count, float* x)
{
    const size_t end = first + 2 * size;
    if (size > cached) {
        for (size_t part = first; part < end; part += size / 2)
            convolve_from(table, part, size / 4, a, b, count, x);
        return step_of_four_back(twiddles_of(table, size), size, x + first);
    }
    const bool halves = ends_in_halves(size);
    if (halves)
        products_back<true>(table, first, end, a, b, count, x);
    else
        products_back<false>(table, first, end, a, b, count, x);
    for (size_t run = (halves ? 8 : 16) * width; run <= size; run *= 4)
        for (size_t part = first; part < end; part += 2 * run)
            step_of_four_back(twiddles_of(table, run), run, x + part);
}

void convolve(const float* table, size_t size, const sample* const* a, const sample* const* b,
              size_t count, sample* result)
{
    convolve_from(table, 0, size, a, b, count, reinterpret_cast<float*>(result));
}

template <class Value>
HWY_INLINE void emit_each(sample* out, size_t count, Value value)
{
    size_t n = 0;
    for (; n + width <= count; n += width)
        store_interleaved(value(n), reinterpret_cast<float*>(out + n));
    if (n < count) {
        float rest[2 * width];
        store_interleaved(value(n), rest);
        std::memcpy(static_cast<void*>(out + n), rest, (count - n) * sizeof(sample));
    }
}

void emit(float scale, const sample* a, const sample* b, float start, float slope, sample* out,
          size_t count)
{
    const auto at = [](const sample* result)
                        HWY_ATTR { return load(reinterpret_cast<const float*>(result)); };
    const reals whole = hn::Set(tag(), scale);
    if (!b)
        return emit_each(out, count, [&](size_t n) HWY_ATTR {
            const pack from = at(a + n);
            return pack{hn::Mul(from.re, whole), hn::Mul(from.im, whole)};
        });
    HWY_ALIGN float order[width];
    for (size_t lane = 0; lane < width; ++lane) {
        const size_t n = lane / 2 + lane % 2 * width / 2;
        order[lane] = static_cast<float>(n);
    }
    reals index = hn::Load(tag(), order);
    emit_each(out, count, [&](size_t n) HWY_ATTR {
        const reals share =
            hn::MulAdd(index, hn::Set(tag(), slope * scale), hn::Set(tag(), start * scale));
        const reals rest = hn::Sub(whole, share);
        index = hn::Add(index, hn::Set(tag(), width));
        const pack from = at(a + n), to = at(b + n);
        return pack{hn::MulAdd(from.re, rest, hn::Mul(to.re, share)),
                    hn::MulAdd(from.im, rest, hn::Mul(to.im, share))};
    });
}

} // namespace gr::fading::HWY_NAMESPACE::block

namespace gr::fading::HWY_NAMESPACE
{

const block_fft::code* block_fft_code()
{
    static constexpr block_fft::code ours = {block::width, block::forward, block::convolve,
                                             block::emit};
    return &ours;
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fading
{

HWY_EXPORT(block_fft_code);

namespace
{

sample_buffer twiddle_table(size_t most, size_t lanes)
{
    sample_buffer table(3 * most);
    auto* values = reinterpret_cast<float*>(table.data());
    const auto put = [&](size_t place, double turns) {
        values[place] = static_cast<float>(turn(-turns).real());
        values[place + lanes] = static_cast<float>(turn(-turns).imag());
    };
    for (size_t run = 8; run <= lanes; run *= 2) {
        for (size_t lane = 0; lane < lanes; ++lane) {
            const size_t n = lane % run / 4 * 2;
            put((run / 2 - 4) * lanes + lane, 1.0 * n / run);
            put((run / 2 - 2) * lanes + lane, (n + 1.0) / run);
        }
    }
    for (size_t size = 4 * lanes; size <= most; size *= 2) {
        for (size_t first = 0; first < size / 4; first += lanes) {
            for (size_t lane = 0; lane < lanes; ++lane) {
                const size_t n = first + lane / 2 + lane % 2 * lanes / 2;
                const size_t place = 3 * size + 6 * first + lane;
                put(place, 2.0 * n / size);
                put(place + 2 * lanes, 1.0 * n / size);
                put(place + 4 * lanes, 3.0 * n / size);
            }
        }
    }
    return table;
}

} // namespace

block_fft::block_fft(size_t most) : d_code(HWY_DYNAMIC_DISPATCH(block_fft_code)())
{
    // Never destroyed: threads may still be running at exit.
    static auto& tables = *new std::map<size_t, std::shared_ptr<const sample_buffer>>;
    const std::scoped_lock lock(shared_tables_mutex());
    auto& table = tables[d_code->lanes];
    if (!table || table->size() < 3 * most)
        table = std::make_shared<sample_buffer>(twiddle_table(most, d_code->lanes));
    d_table = table;
    d_twiddles = reinterpret_cast<const float*>(d_table->data());
}

} // namespace gr::fading
#endif
