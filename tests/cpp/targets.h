// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

#include "random/random_stream.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace gr::fading
{

/// Runs `check` once on each SIMD target that this CPU has.
template <class Check>
void on_every_target(Check check)
{
    for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        check();
    }
    hwy::SetSupportedTargetsForTest(0);
}

inline std::vector<sample> white_noise(size_t count, uint64_t seed)
{
    const random_stream stream(seed, purpose::symbols);
    std::vector<sample> noise(count);
    for (size_t n = 0; n < count; ++n)
        noise[n] = sample(stream.normal(n));
    return noise;
}

/// The power of the difference over that of `expected`.
template <class A, class B>
double error_db(const std::vector<A>& actual, const std::vector<B>& expected)
{
    double error = 1e-300;
    double power = 0;
    for (size_t n = 0; n < expected.size(); ++n) {
        error += std::norm(std::complex<double>(actual.at(n)) - std::complex<double>(expected[n]));
        power += std::norm(expected[n]);
    }
    return 10 * std::log10(error / power);
}

} // namespace gr::fading
