// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/parameters.h>

namespace gr::fading::kernel
{

/// Counts bit errors between two streams, at a delay that it finds and follows.
class FADING_API ber_probe final : public ber_probe_controls
{
public:
    explicit ber_probe(const ber_probe_config& config);
    ~ber_probe() override;

    /// Each byte holds one bit, its lowest.
    void process(const uint8_t* sent, const uint8_t* received, size_t count);
    /// Leaves out the next skip_bits received bits.
    void mark();

    ber_result result() const override;
    std::pair<double, double> interval(double confidence = 0.95) const override;
    void set(const settings& changes) override;
    setting get(const std::string& name) const override;

    void keep(state_archive& archive); ///< internal

private:
    struct state;
    std::unique_ptr<state> d_state;
};

} // namespace gr::fading::kernel
