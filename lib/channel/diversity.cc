// SPDX-License-Identifier: GPL-3.0-or-later
#include "channel/diversity.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

// a conj(b), without the search for infinities of std::complex's product
std::complex<double> times_conjugate(std::complex<double> a, std::complex<double> b)
{
    return {a.real() * b.real() + a.imag() * b.imag(), a.imag() * b.real() - a.real() * b.imag()};
}

double squared(std::complex<double> a) { return times_conjugate(a, a).real(); }

} // namespace

diversity_receiver::diversity_receiver(std::vector<const sample*> gains, size_t num_rx,
                                       size_t longest)
    : d_gains(std::move(gains)), d_num_rx(num_rx), d_amplitudes(d_gains.size() / num_rx - 1),
      d_inputs(d_amplitudes.size()), d_sum(longest)
{
}

void diversity_receiver::tune(rule how, const std::vector<float>& amplitudes, double noise_power)
{
    d_rule = how;
    d_amplitudes = amplitudes;
    d_noise_power = noise_power;
    for (size_t i = 0; i < d_inputs.size(); ++i)
        d_inputs[i] = {d_gains[(i + 1) * d_num_rx], amplitudes[i]};
}

template <size_t L>
diversity_receiver::vector<L> diversity_receiver::gains_of(size_t link, size_t n) const
{
    vector<L> gains;
    for (size_t a = 0; a < L; ++a)
        gains[a] = d_gains[link * L + a][n] * (link ? d_amplitudes[link - 1] : 1);
    return gains;
}

// R^-1 h, where R is the covariance of interference and noise, by Cholesky's factor of R.
template <size_t L>
diversity_receiver::vector<L> diversity_receiver::optimum_weights(size_t n) const
{
    std::array<vector<L>, L> r{};
    double trace = 0;
    for (size_t i = 1; i <= d_amplitudes.size(); ++i) {
        const vector<L> g = gains_of<L>(i, n);
        for (size_t a = 0; a < L; ++a) {
            trace += squared(g[a]);
            for (size_t b = 0; b <= a; ++b)
                r[a][b] += times_conjugate(g[a], g[b]);
        }
    }
    // Without noise, fewer interferers than antennas leave R singular, and are nulled.
    const double floor = trace > 0 ? std::max(d_noise_power, 1e-12 * trace) : 1;
    vector<L> w = gains_of<L>(0, n);
    for (size_t a = 0; a < L; ++a) {
        r[a][a] += floor;
        for (size_t b = 0; b <= a; ++b) {
            for (size_t k = 0; k < b; ++k)
                r[a][b] -= times_conjugate(r[a][k], r[b][k]);
            r[a][b] = a == b ? std::sqrt(r[a][a].real()) : r[a][b] / r[b][b].real();
        }
        for (size_t k = 0; k < a; ++k)
            w[a] -= times_conjugate(r[a][k], std::conj(w[k]));
        w[a] /= r[a][a].real();
    }
    for (size_t a = L; a-- > 0;) {
        for (size_t k = a + 1; k < L; ++k)
            w[a] -= times_conjugate(w[k], r[k][a]);
        w[a] /= r[a][a].real();
    }
    return w;
}

template <size_t L>
diversity_receiver::vector<L> diversity_receiver::weights(size_t n) const
{
    if (d_rule == rule::optimum)
        return optimum_weights<L>(n);
    const vector<L> h = gains_of<L>(0, n);
    if (d_rule == rule::maximal_ratio)
        return h;
    std::array<double, L> against;
    against.fill(std::max(d_noise_power, 1e-100));
    for (size_t i = 1; i <= d_amplitudes.size(); ++i) {
        const vector<L> g = gains_of<L>(i, n);
        for (size_t a = 0; a < L; ++a)
            against[a] += squared(g[a]);
    }
    size_t best = 0;
    for (size_t a = 1; a < L; ++a)
        if (squared(h[a]) * against[best] > squared(h[best]) * against[a])
            best = a;
    vector<L> w;
    w[best] = 1;
    return w;
}

template <size_t L>
void diversity_receiver::combine(float* desired, float* interference, size_t count) const
{
    if constexpr (L < max_antennas)
        if (d_num_rx > L)
            return combine<L + 1>(desired, interference, count);
    for (size_t n = 0; n < count; ++n) {
        const vector<L> w = weights<L>(n);
        const auto through = [&](const vector<L>& gains) {
            std::complex<double> sum = 0;
            for (size_t a = 0; a < L; ++a)
                sum += times_conjugate(gains[a], w[a]);
            return sum;
        };
        const double norm = std::max(through(w).real(), 1e-300);
        double others = 0;
        for (size_t i = 1; i <= d_amplitudes.size(); ++i)
            others += squared(through(gains_of<L>(i, n)));
        if (desired)
            desired[n] = static_cast<float>(squared(through(gains_of<L>(0, n))) / norm);
        if (interference)
            interference[n] = static_cast<float>(others / norm);
    }
}

void diversity_receiver::powers(float* desired, float* interference, size_t count)
{
    if (d_num_rx == 1)
        weighted_sum(d_gains[0], d_inputs, false, d_sum.data(), desired, interference, count);
    else
        combine<2>(desired, interference, count);
}

} // namespace gr::fading
