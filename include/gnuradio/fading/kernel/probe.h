// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

#include <utility>

namespace gr::fading
{

/// What both probes have.
class FADING_API probe_controls : public virtual controls
{
public:
    /// (low, high) for the measured probability, allowing for correlation in time.
    virtual std::pair<double, double> interval(double confidence = 0.95) const = 0;

    /// Starts the counts again. Changing a parameter does not.
    void reset() { put("reset", true); }
};

struct outage_result {
    double outage;    ///< NaN without samples
    uint64_t samples; ///< those that were judged
    uint64_t invalid; ///< those left out for a NaN, infinite or negative power
    uint64_t fades;   ///< unbroken stays in outage
    double rate_hz;
    double mean_duration_s; ///< 0 without fades
};

class FADING_API outage_reading_controls : public probe_controls
{
public:
    virtual outage_result result() const = 0;
    double outage() const { return result().outage; }
    uint64_t samples() const { return result().samples; }
    uint64_t invalid() const { return result().invalid; }
    uint64_t fades() const { return result().fades; }
    double rate_hz() const { return result().rate_hz; }
    double mean_duration_s() const { return result().mean_duration_s; }
};

struct ber_result {
    double ber; ///< NaN without bits
    uint64_t errors;
    uint64_t bits;
    uint64_t slips;
    std::optional<int64_t> delay; ///< positive if the received bits are late; none until found
};

class FADING_API ber_reading_controls : public probe_controls
{
public:
    virtual ber_result result() const = 0;
    double ber() const { return result().ber; }
    uint64_t errors() const { return result().errors; }
    uint64_t bits() const { return result().bits; }
    uint64_t slips() const { return result().slips; }
    std::optional<int64_t> delay() const { return result().delay; }
};

} // namespace gr::fading
