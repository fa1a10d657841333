// SPDX-License-Identifier: GPL-3.0-or-later
// What the benchmark compares with and Python cannot reach: IT++, and the machine's limits.
#include <gnuradio/fading/api.h>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "peers.cc"
#include <hwy/foreach_target.h>

#include "base/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fading::HWY_NAMESPACE
{

float multiply_adds(size_t count, float factor)
{
    constexpr size_t ways = 12; // enough to fill the pipelines
    floats sums[ways];
    for (size_t way = 0; way < ways; ++way)
        sums[way] = splat(static_cast<float>(way));
    for (size_t done = 0; done < count; done += ways * lanes) {
#pragma GCC unroll 12
        for (floats& sum : sums)
            sum = hn::MulAdd(sum, splat(factor), splat(1));
    }
    float total = 0;
    for (const floats& sum : sums)
        total += hn::GetLane(sum);
    return total;
}

} // namespace gr::fading::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include <itpp/base/random.h>
#include <itpp/comm/channel.h>

namespace gr::fading
{

HWY_EXPORT(multiply_adds);

extern "C" {

FADING_API float run_multiply_adds(size_t count, float factor)
{
    return HWY_DYNAMIC_DISPATCH(multiply_adds)(count, factor);
}

/// `method` counts Rice_MEDS, IFFT, FIR. Delays are in samples, and the Doppler per sample.
FADING_API itpp::TDL_Channel* make_itpp(int paths, const double* delays, const double* powers_db,
                                        double k_factor, double doppler, int method)
{
    itpp::Channel_Specification profile(itpp::vec(powers_db, paths), itpp::vec(delays, paths));
    if (k_factor > 0)
        profile.set_LOS(0, k_factor, 0);
    auto* channel = new itpp::TDL_Channel(profile, 1);
    channel->set_norm_doppler(doppler);
    channel->set_correlated_method(static_cast<itpp::CORRELATED_METHOD>(method));
    channel->init();
    return channel;
}

FADING_API void run_itpp(itpp::TDL_Channel* channel, int chunk, size_t chunks)
{
    itpp::cvec in(chunk);
    in.ones();
    itpp::cvec out;
    for (size_t done = 0; done < chunks; ++done)
        channel->filter(in, out);
}

FADING_API void free_itpp(itpp::TDL_Channel* channel) { delete channel; }
}

} // namespace gr::fading
#endif
