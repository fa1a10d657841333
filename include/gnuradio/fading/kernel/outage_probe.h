// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/kernel/probe.h>
#include <gnuradio/fading/optional_setting.h>

namespace gr::fading
{

/// In outage while desired < protection x (interference + noise).
struct outage_probe_config {
    double protection_db = 10;
    /// Both powers are first averaged over this many samples: a whole number, up to 2^20.
    double window = 1;
    std::optional<double> noise_db = {};
    double samp_rate = 1;
};

struct outage_result {
    double outage;    ///< NaN without samples
    uint64_t samples; ///< those that were judged
    uint64_t invalid; ///< those left out for a NaN, infinite or negative power
    uint64_t fades;   ///< unbroken stays in outage
    double rate_hz;
    double mean_duration_s; ///< 0 without fades
};

class FADING_API outage_probe_controls : public probe_controls
{
public:
    virtual outage_result result() const = 0;
    double outage() const { return result().outage; }
    uint64_t samples() const { return result().samples; }
    uint64_t invalid() const { return result().invalid; }
    uint64_t fades() const { return result().fades; }
    double rate_hz() const { return result().rate_hz; }
    double mean_duration_s() const { return result().mean_duration_s; }

    void set_protection_db(double value) { set({{"protection_db", value}}); }
    double protection_db() const { return number("protection_db"); }
    void set_window(double value) { set({{"window", value}}); }
    size_t window() const { return static_cast<size_t>(number("window")); }
    void set_noise_db(std::optional<double> value) { set({{"noise_db", setting_of(value)}}); }
    std::optional<double> noise_db() const { return optional_of(get("noise_db")); }
    void set_samp_rate(double value) { set({{"samp_rate", value}}); }
    double samp_rate() const { return number("samp_rate"); }
};

namespace kernel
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

private:
    struct state;
    std::unique_ptr<state> d_state;
};

} // namespace kernel
} // namespace gr::fading
