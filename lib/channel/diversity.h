// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "channel/weighted_sum.h"

#include <array>

namespace gr::fading
{

/// The powers of a desired link and of its interferers after a receiver has combined its antennas
/// with weights of unit norm, which leave the noise as it is.
class diversity_receiver
{
public:
    static constexpr size_t max_antennas = 8;
    enum class rule { maximal_ratio, selection, optimum };

    /// The gain of link i at antenna a is in the array gains[i x num_rx + a]. Link 0 is the
    /// desired. The arrays hold `longest` entries.
    diversity_receiver(std::vector<const sample*> gains, size_t num_rx, size_t longest);

    /// One amplitude for each interferer. The powers are in units of the desired link's mean.
    void tune(rule how, const std::vector<float>& amplitudes, double noise_power);
    /// Of the first `count` entries of the arrays. Either power may be null.
    void powers(float* desired, float* interference, size_t count);

private:
    template <size_t L>
    using vector = std::array<std::complex<double>, L>;

    // For L antennas. With the number known, these loops are several times as fast.
    template <size_t L>
    vector<L> gains_of(size_t link, size_t n) const;
    template <size_t L>
    vector<L> weights(size_t n) const;
    template <size_t L>
    vector<L> optimum_weights(size_t n) const;
    template <size_t L>
    void combine(float* desired, float* interference, size_t count) const;

    std::vector<const sample*> d_gains;
    size_t d_num_rx;
    rule d_rule = rule::maximal_ratio;
    std::vector<float> d_amplitudes;
    double d_noise_power = 0;

    // With one antenna
    std::vector<weighted_input> d_inputs;
    std::vector<sample> d_sum;
};

} // namespace gr::fading
