// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/ber_probe.h>

#include "base/warnings.h"
#include "measure/delay_search.h"
#include "measure/event_interval.h"
#include "parameters/configs.h"

#include <bitset>
#include <cmath>
#include <mutex>
#include <numeric>

namespace gr::fading::kernel
{
namespace
{

// Pairs stay open this long, so that those after a slip can still be counted at the new delay.
constexpr uint64_t open_bits = 3 * search_bits;

// GNU Radio's correlators keep a flag in the second bit, so only the ones above it are a mistake.
void review_bits(const char* name, const uint8_t* bits, size_t count, warnings& said)
{
    if (!said.gave(name) && std::accumulate(bits, bits + count, uint8_t{0}, std::bit_or<>()) > 3)
        said.give(name, name + std::string(" holds bytes above 3, of which only the lowest bit "
                                           "counts. Bits are 0 or 1, one to a byte: not packed, "
                                           "and not +1 and -1"));
}

struct error_tally {
    std::optional<int64_t> delay;
    uint64_t closed = 0; // pairs before this position are dealt with
    batch_means errors = {};
    uint64_t slips = 0;

    void close(const bit_history& history, uint64_t end)
    {
        while (delay && closed < end) {
            const uint64_t size = std::min({end - closed, errors.room(), uint64_t{64}});
            const auto pairs = history.compare(closed, closed + size, *delay);
            errors.add(std::bitset<64>(pairs.counted).count(),
                       std::bitset<64>(pairs.wrong).count());
            closed += size;
        }
        closed = std::max(closed, end);
    }

    // The delay is never given up, only replaced: the errors of a deep fade must count.
    void follow_delay(const bit_history& history, int64_t max_delay)
    {
        const auto better = better_delay(history, delay, max_delay);
        if (!better)
            return;
        if (delay) {
            const uint64_t slip = find_slip(history, closed, *delay, *better);
            close(history, bit_history::pair_of(slip, *delay));
            closed = bit_history::pair_of(slip, *better);
            ++slips;
        }
        delay = better;
    }
};

} // namespace

struct ber_probe::state {
    explicit state(const ber_probe_config& given) : config(checked(given)) {}

    // As if the streams ended here. Works on a copy, so looking changes no later result.
    error_tally so_far() const
    {
        error_tally all = counts;
        all.follow_delay(history, max_delay);
        all.close(history, history.position());
        return all;
    }

    std::mutex mutex;
    warnings said;
    ber_probe_config config;
    const int64_t max_delay = config.max_delay;
    bit_history history{2 * max_delay + open_bits + search_bits};
    error_tally counts{max_delay == 0 ? std::optional<int64_t>(0) : std::nullopt};
    uint64_t skip_until = 0;
};

ber_probe::ber_probe(const ber_probe_config& config) : d_state(std::make_unique<state>(config)) {}
ber_probe::~ber_probe() = default;

void ber_probe::process(const uint8_t* sent, const uint8_t* received, size_t count)
{
    state& s = *d_state;
    const std::scoped_lock lock(s.mutex);
    review_bits("sent", sent, count, s.said);
    review_bits("received", received, count, s.said);
    for (size_t n = 0; n < count;) {
        const uint64_t position = s.history.position();
        const bool skipping = position < s.skip_until;
        uint64_t size = std::min<uint64_t>(count - n, search_bits - position % search_bits);
        if (skipping)
            size = std::min(size, s.skip_until - position);
        s.history.append(sent + n, received + n, size, !skipping);
        n += size;
        const uint64_t end = position + size;
        if (end % search_bits == 0) {
            s.counts.follow_delay(s.history, s.max_delay);
            s.counts.close(s.history, end - std::min(end, open_bits));
        }
    }
}

void ber_probe::mark()
{
    const std::scoped_lock lock(d_state->mutex);
    d_state->skip_until =
        d_state->history.position() + static_cast<uint64_t>(d_state->config.skip_bits);
}

ber_result ber_probe::result() const
{
    const std::scoped_lock lock(d_state->mutex);
    const error_tally all = d_state->so_far();
    const uint64_t bits = all.errors.count();
    return {bits ? all.errors.total() / bits : NAN, static_cast<uint64_t>(all.errors.total()), bits,
            all.slips, all.delay};
}

std::pair<double, double> ber_probe::interval(double confidence) const
{
    check_confidence(confidence);
    std::unique_lock lock(d_state->mutex);
    const error_tally all = d_state->so_far();
    const double unseen = d_state->config.burst_errors;
    lock.unlock();
    return event_interval(all.errors, unseen, confidence);
}

void ber_probe::set(const settings& changes)
{
    const std::scoped_lock lock(d_state->mutex);
    bool reset = false;
    d_state->config = changed(d_state->config, changes, "reset", reset);
    if (reset)
        d_state->counts = {d_state->so_far().delay, d_state->history.position()};
}

setting ber_probe::get(const std::string& name) const
{
    const std::scoped_lock lock(d_state->mutex);
    return read(fields_of(d_state->config), name);
}

void ber_probe::keep(state_archive& archive)
{
    state& s = *d_state;
    const std::scoped_lock lock(s.mutex);
    archive.live = read_live(fields_of(s.config));
    archive.part("history", s.history);
    double delay = s.counts.delay ? static_cast<double>(*s.counts.delay) : NAN;
    archive.number("delay", delay);
    archive.check("delay", !(std::abs(delay) > s.config.max_delay));
    if (!std::isnan(delay))
        s.counts.delay = static_cast<int64_t>(delay);
    archive.number("closed", s.counts.closed);
    archive.part("errors", s.counts.errors);
    archive.number("slips", s.counts.slips);
    archive.number("skip_until", s.skip_until);
}

} // namespace gr::fading::kernel
