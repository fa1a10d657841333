// SPDX-License-Identifier: GPL-3.0-or-later
#include "targets.h"

#include "base/array_ops.h"
#include "process/knot_clock.h"

namespace gr::fading
{
namespace
{

using exact = std::complex<double>;

// Buffers of exactly `count` samples, so that the address sanitizer sees any overrun.
template <class Fast, class Reference>
void compare(Fast fast, Reference reference)
{
    on_every_target([&] {
        for (const size_t count : {1, 2, 7, 8, 9, 63, 64, 131, 500}) {
            const auto a = white_noise(count, 1);
            const auto b = white_noise(count, 2);
            const auto c = white_noise(count, 3);
            std::vector<sample> out = c;
            fast(a.data(), b.data(), out.data(), count);
            std::vector<exact> expected(count);
            for (size_t n = 0; n < count; ++n)
                expected[n] =
                    reference(exact(a[n]), exact(b[n]), exact(c[n]), static_cast<double>(n));
            EXPECT_LT(error_db(out, expected), -120) << count << " samples";
        }
    });
}

double b_spline(double t)
{
    t = std::abs(t);
    return t < 1 ? 2.0 / 3 - t * t + t * t * t / 2 : std::pow(std::max(2 - t, 0.0), 3) / 6;
}

} // namespace

TEST(ArrayOps, Ramp)
{
    compare(
        [](auto, auto, auto out, size_t count) {
            ops::ramp({1, -2}, {0.25, 0.5}, out, count);
        },
        [](exact, exact, exact, double n) { return exact(1, -2) + n * exact(0.25, 0.5); });
}

TEST(ArrayOps, MultiplyAdd)
{
    compare(
        [](auto a, auto b, auto out, size_t count) { ops::multiply_add(a, b, out, out, count); },
        [](exact a, exact b, exact c, double) { return a * b + c; });
    compare([](auto a, auto b, auto out,
               size_t count) { ops::multiply_add(a, b, nullptr, out, count); },
            [](exact a, exact b, exact, double) { return a * b; });
}

TEST(ArrayOps, AddScaled)
{
    compare(
        [](auto a, auto, auto out, size_t count) {
            ops::add_scaled({2, -3}, a, out, count);
        },
        [](exact a, exact, exact c, double) { return exact(2, -3) * a + c; });
}

TEST(ArrayOps, WeightedSum)
{
    compare(
        [](auto a, auto b, auto out, size_t count) {
            ops::weighted_sum({1, 2, -4, 8}, {a, b, out, a}, out, count);
        },
        [](exact a, exact b, exact c, double) { return 9.0 * a + 2.0 * b - 4.0 * c; });
}

TEST(ArrayOps, AddTone)
{
    for (const double step : {-0.5, -0.123, 1e-9, 0.4999}) {
        const tone wave{tone::from_turns(0.7), tone::from_turns(step), 3};
        compare([&](auto, auto, auto out, size_t count) { ops::add_tone(wave, out, count); },
                [&](exact, exact, exact c, double n) { return c + 3.0 * turn(0.7 + n * step); });
    }
}

TEST(ArrayOps, Crossfade)
{
    compare([](auto a, auto b, auto out,
               size_t count) { ops::crossfade(a, b, 0.25, 0x1p-10, out, count); },
            [](exact a, exact b, exact, double n) { return a + (0.25 + n / 1024) * (b - a); });
}

TEST(ArrayOps, WeighAndMultiply)
{
    compare([](auto a, auto b, auto out,
               size_t count) { ops::weigh_and_multiply(a, b, out, b, out, count); },
            [](exact a, exact b, exact c, double) { return (a.real() * b + a.imag() * c) * b; });
}

TEST(ArrayOps, Fir)
{
    for (const size_t length : {1, 2, 9, 24, 64}) {
        std::vector<float> taps;
        for (const sample value : white_noise(length, 4))
            taps.push_back(value.real());
        std::vector<sample> in;
        compare(
            [&](auto, auto, auto out, size_t count) {
                in = white_noise(count + length - 1, 5);
                ops::fir(taps.data(), length, in.data() + length - 1, out, count);
            },
            [&](exact, exact, exact, double n) {
                exact sum = 0;
                for (size_t k = 0; k < length; ++k)
                    sum += exact(in[static_cast<size_t>(n) + length - 1 - k]) * double{taps[k]};
                return sum;
            });
    }
}

TEST(Spline, MatchesTheSumOfBasisFunctions)
{
    const auto knots = white_noise(2010, 6);
    for (const double rate : {0.0, 1e-8, 0.004, 0.07, 0.072, 0.4, 1.0, 1.3, 4.0})
        compare([&](auto, auto, auto out,
                    size_t count) { read_spline(knots.data(), 0.9375, rate, out, count); },
                [&](exact, exact, exact, double n) {
                    const double position = 0.9375 + n * rate;
                    const auto first = static_cast<size_t>(position);
                    exact sum = 0;
                    for (size_t k = first; k < first + 4; ++k)
                        sum += exact(knots[k]) * b_spline(position + 1 - static_cast<double>(k));
                    return sum;
                });
}

TEST(Spline, OnePassEqualsTheSeparateSteps)
{
    const auto knots = white_noise(100, 7);
    const weight_ramp weights{{2, 3}, {0x1p-8, -0x1p-9}};
    for (const double rate : {0.0, 0.004, 0.07}) {
        std::vector<sample> spline(500);
        read_spline(knots.data(), 0.25, rate, spline.data(), spline.size());
        compare(
            [&](auto a, auto, auto out, size_t count) {
                multiply_by_spline(knots.data(), 0.25, rate, {0, 1}, weights, a, out, count);
            },
            [&](exact a, exact, exact, double n) {
                return (exact(0, 2 + n / 256) +
                        (3 - n / 512) * exact(spline[static_cast<size_t>(n)])) *
                       a;
            });
    }
}

TEST(KnotClock, StaysExactAfterYears)
{
    constexpr uint64_t numerator = 0x13579BDF13579; // the rate is this over 2^52
    constexpr uint64_t position = (uint64_t{1} << 51) + 987654321;
    knot_clock clock;
    clock.set_doppler(0, numerator * 0x1p-52 / knots_per_cycle);
    const __uint128_t product = __uint128_t{numerator} * position;
    EXPECT_EQ(clock.at(position).whole, static_cast<uint64_t>(product >> 52));
    EXPECT_NEAR(clock.at(position).fraction, static_cast<uint64_t>(product << 12) * 0x1p-64, 1e-15);
}

} // namespace gr::fading
