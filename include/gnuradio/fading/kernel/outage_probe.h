// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/parameters.h>

namespace gr::fading::kernel
{

/// Measures how often, and for how long, a desired power is too weak for its interference.
class FADING_API outage_probe final : public outage_probe_controls
{
public:
    explicit outage_probe(const outage_probe_config& config);
    ~outage_probe() override;

    void process(const float* desired_power, const float* interference_power, size_t count);

    outage_result result() const override;
    std::pair<double, double> interval(double confidence = 0.95) const override;
    void set(const settings& changes) override;
    setting get(const std::string& name) const override;

    void keep(state_archive& archive); ///< internal

private:
    struct state;
    std::unique_ptr<state> d_state;
};

} // namespace gr::fading::kernel
