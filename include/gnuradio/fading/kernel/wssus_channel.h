// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/kernel/channel.h>
#include <gnuradio/fading/parameters.h>

namespace gr::fading::kernel
{

/// A FIR filter whose taps fade: wide-sense stationary, uncorrelated scattering.
class FADING_API wssus_channel : public basic_channel, public wssus_controls
{
public:
    explicit wssus_channel(const wssus_config& config);

    /// E[h_p conj(h_q)] of the taps, by rows (Yip and Ng 1995, eq. 12).
    std::vector<std::vector<double>> covariance() const;
    /// The matrix, taps by independent unit-power processes, that makes the taps.
    std::vector<std::vector<double>> factor() const;

protected:
    /// `mixing` gives the antenna pairs their correlation.
    wssus_channel(const wssus_config& config, size_t num_tx, size_t num_rx,
                  const std::vector<sample>& mixing);
    explicit wssus_channel(std::unique_ptr<channel_engine> engine); ///< internal
};

} // namespace gr::fading::kernel
