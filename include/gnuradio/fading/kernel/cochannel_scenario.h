// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/kernel/channel.h>
#include <gnuradio/fading/parameters.h>

namespace gr::fading::kernel
{

/// Fades a desired signal and its interferers independently, and adds them and noise. There is an
/// output for each antenna. The gains are the desired link's, with the antenna's index fastest.
class FADING_API cochannel_scenario final : public basic_channel, public scenario_controls
{
public:
    explicit cochannel_scenario(const scenario_config& config);

    /// Also gives the desired link's power gain and the sum of the interferers', after combining.
    /// They do not depend on the signals. Either may be null.
    void process_with_powers(const sample* const* in, sample* const* out, float* desired_power,
                             float* interference_power, size_t count, sample* gains = nullptr,
                             size_t num_gains = 0);
    /// The same, for one antenna.
    void process_with_powers(const sample* const* in, sample* out, float* desired_power,
                             float* interference_power, size_t count, sample* gains = nullptr,
                             size_t num_gains = 0);
};

} // namespace gr::fading::kernel
