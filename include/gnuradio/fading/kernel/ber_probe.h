// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/kernel/probe.h>

#include <optional>

namespace gr::fading
{

struct ber_probe_config {
    /// The largest delay, of either sign, that is searched: a whole number, up to 65,536 bits.
    double max_delay = 1024;
    /// Received bits left out from each mark on: a whole number.
    double skip_bits = 0;
    /// The errors that a burst not seen yet may hold. Widens the interval while errors are few.
    double burst_errors = 1;
};

struct ber_result {
    double ber; ///< NaN without bits
    uint64_t errors;
    uint64_t bits;
    uint64_t slips;
    std::optional<int64_t> delay; ///< positive if the received bits are late; none until found
};

class FADING_API ber_probe_controls : public probe_controls
{
public:
    virtual ber_result result() const = 0;
    double ber() const { return result().ber; }
    uint64_t errors() const { return result().errors; }
    uint64_t bits() const { return result().bits; }
    uint64_t slips() const { return result().slips; }
    std::optional<int64_t> delay() const { return result().delay; }

    void set_skip_bits(double value) { set({{"skip_bits", value}}); }
    uint64_t skip_bits() const { return static_cast<uint64_t>(number("skip_bits")); }
    void set_burst_errors(double value) { set({{"burst_errors", value}}); }
    double burst_errors() const { return number("burst_errors"); }
};

namespace kernel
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

private:
    struct state;
    std::unique_ptr<state> d_state;
};

} // namespace kernel
} // namespace gr::fading
