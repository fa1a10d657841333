// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/precursors.h"

#include <Eigen/Cholesky>

namespace gr::fading
{

precursors::precursors(double passband)
{
    const pulse shape = pulse::bandlimited(passband);
    d_latency = shape.latency();
    for (const double delay : {0.25, 0.75})
        shape.place(delay, d_paths.emplace_back());
    for (size_t whole = 0; whole < d_latency; ++whole)
        shape.place(whole + 0.5, d_paths.emplace_back());

    const auto rows = static_cast<Eigen::Index>(d_latency);
    Eigen::MatrixXd early = Eigen::MatrixXd::Zero(rows, static_cast<Eigen::Index>(d_paths.size()));
    for (size_t p = 0; p < d_paths.size(); ++p)
        for (size_t k = d_paths[p].first; k < d_latency; ++k)
            early(k, p) = d_paths[p].taps[k - d_paths[p].first];
    // Least squares, with a ridge that keeps the gains as small as the taps.
    Eigen::MatrixXd square = early.lazyProduct(early.transpose());
    square.diagonal().array() += 1e-8;
    const Eigen::MatrixXd fit = square.llt().solve(early);
    d_fit.assign(fit.data(), fit.data() + fit.size());
}

void precursors::absorb(moment& taps, size_t pairs) const
{
    const size_t length = std::max(taps.delays.size(), d_paths.back().end());
    taps.gains.resize(length * pairs);
    const std::vector<sample> early(taps.gains.begin(), taps.gains.begin() + d_latency * pairs);
    taps.delays.clear();
    for (size_t k = d_latency; k < length; ++k)
        taps.delays.push_back(k - d_latency);
    for (size_t p = 0; p < d_paths.size(); ++p) {
        const branch& path = d_paths[p];
        taps.delays.push_back(path.delay);
        for (size_t pair = 0; pair < pairs; ++pair) {
            std::complex<double> gain = 0;
            for (size_t k = 0; k < d_latency; ++k)
                gain += d_fit[p * d_latency + k] * std::complex<double>(early[k * pairs + pair]);
            for (size_t k = 0; k < path.taps.size(); ++k)
                taps.gains[(path.first + k) * pairs + pair] -= sample(gain * path.taps[k]);
            taps.gains.emplace_back(gain);
        }
    }
    taps.gains.erase(taps.gains.begin(), taps.gains.begin() + d_latency * pairs);
}

} // namespace gr::fading
