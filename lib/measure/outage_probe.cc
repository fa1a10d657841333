// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/outage_probe.h>

#include "base/flush_denormals.h"
#include "base/numbers.h"
#include "base/warnings.h"
#include "measure/compare_powers.h"
#include "measure/event_interval.h"
#include "measure/sliding_mean.h"
#include "parameters/configs.h"

#include <algorithm>
#include <mutex>

namespace gr::fading::kernel
{
namespace
{

struct averager {
    explicit averager(double window) : desired(window), interference(window), missing(window - 1) {}

    sliding_mean desired;
    sliding_mean interference;
    size_t missing; // samples before the first that ends a full window
};

struct outage_tally {
    batch_means outages;
    batch_means margins;
    double squared_margins = 0;
    uint64_t fades = 0;
    uint64_t invalid = 0;
    bool in_outage = false;

    void add(const float* desired, const float* interference, size_t count, float protection,
             float noise)
    {
        for (size_t n = 0; n < count;) {
            const size_t size = std::min<uint64_t>(count - n, outages.room());
            const comparison found =
                compare_powers(desired + n, interference + n, size, protection, noise, in_outage);
            outages.add(size, found.outages);
            margins.add(size, found.margins);
            squared_margins += found.squared_margins;
            fades += found.fades;
            in_outage = found.ends_in_outage;
            n += size;
        }
    }

    // The margin shows how slowly the link changes even if it never comes near an outage.
    double margin_correlation(double confidence) const
    {
        const double count = std::max<double>(margins.count(), 1);
        const double mean = margins.total() / count;
        return margins.correlation_length(squared_margins / count - mean * mean, confidence);
    }
};

} // namespace

struct outage_probe::state {
    explicit state(const outage_probe_config& given) : config(checked(given)) {}

    std::mutex mutex;
    warnings said;
    outage_probe_config config;
    averager means{config.window};
    outage_tally counts;
    std::array<float, max_compared> desired{};
    std::array<float, max_compared> interference{};
};

outage_probe::outage_probe(const outage_probe_config& config)
    : d_state(std::make_unique<state>(config))
{
}

outage_probe::~outage_probe() = default;

void outage_probe::process(const float* desired_power, const float* interference_power,
                           size_t count)
{
    state& s = *d_state;
    const std::scoped_lock lock(s.mutex);
    const flush_denormals flush;
    const float protection = power_from_db(s.config.protection_db);
    const float noise = power_from_db(s.config.noise_db.value_or(-infinity));
    for (size_t n = 0; n < count;) {
        const float* desired = desired_power + n;
        const float* interference = interference_power + n;
        const size_t size = count_valid(desired, interference, std::min(count - n, max_compared));
        n += std::max<size_t>(size, 1);
        if (size == 0) {
            ++s.counts.invalid;
            if ((*desired < 0 || *interference < 0) && !s.said.gave("powers"))
                s.said.give("powers", "desired_power or interference_power is negative, and such "
                                      "samples are left out. Powers are linear, not in dB");
        } else if (s.config.window == 1) {
            s.counts.add(desired, interference, size, protection, noise);
        } else {
            s.means.desired.process(desired, s.desired.data(), size);
            s.means.interference.process(interference, s.interference.data(), size);
            const size_t early = std::min(size, s.means.missing);
            s.means.missing -= early;
            s.counts.add(s.desired.data() + early, s.interference.data() + early, size - early,
                         protection, noise);
        }
    }
}

outage_result outage_probe::result() const
{
    const std::scoped_lock lock(d_state->mutex);
    const outage_tally& counts = d_state->counts;
    const uint64_t samples = counts.outages.count();
    const double samp_rate = d_state->config.samp_rate;
    return {samples ? counts.outages.total() / samples : NAN,
            samples,
            counts.invalid,
            counts.fades,
            samples ? counts.fades * samp_rate / samples : NAN,
            counts.fades ? counts.outages.total() / counts.fades / samp_rate : 0};
}

std::pair<double, double> outage_probe::interval(double confidence) const
{
    check_confidence(confidence);
    std::unique_lock lock(d_state->mutex);
    const outage_tally counts = d_state->counts;
    lock.unlock();
    return event_interval(counts.outages, counts.margin_correlation(confidence), confidence);
}

void outage_probe::set(const settings& changes)
{
    const std::scoped_lock lock(d_state->mutex);
    bool reset = false;
    const outage_probe_config next = changed(d_state->config, changes, "reset", reset);
    if (reset || next.window != d_state->config.window)
        d_state->means = averager(next.window);
    if (reset)
        d_state->counts = {};
    d_state->config = next;
}

setting outage_probe::get(const std::string& name) const
{
    const std::scoped_lock lock(d_state->mutex);
    return read(fields_of(d_state->config), name);
}

void outage_probe::keep(state_archive& archive)
{
    state& s = *d_state;
    const std::scoped_lock lock(s.mutex);
    archive.live = read_live(fields_of(s.config));
    archive.part("desired", s.means.desired);
    archive.part("interference", s.means.interference);
    archive.number("missing", s.means.missing);
    archive.part("outages", s.counts.outages);
    archive.part("margins", s.counts.margins);
    archive.number("squared_margins", s.counts.squared_margins);
    archive.number("fades", s.counts.fades);
    archive.number("invalid", s.counts.invalid);
    archive.number("in_outage", s.counts.in_outage);
}

} // namespace gr::fading::kernel
