// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/cochannel_combiner.h>

#include "base/checks.h"
#include "base/flush_denormals.h"
#include "base/numbers.h"
#include "base/state_archive.h"
#include "channel/idle_settings.h"
#include "channel/weighted_sum.h"
#include "parameters/configs.h"

#include <mutex>

std::vector<float> gr::fading::shared_out(const std::vector<double>& gains_db,
                                          std::optional<double> cir_db)
{
    double total = 0;
    for (const double gain_db : gains_db)
        total += power_from_db(gain_db);
    const double scale = cir_db && total > 0 ? power_from_db(-*cir_db) / total : 1;
    std::vector<float> amplitudes;
    amplitudes.reserve(gains_db.size());
    for (const double gain_db : gains_db)
        amplitudes.push_back(std::sqrt(scale * power_from_db(gain_db)));
    return amplitudes;
}

namespace gr::fading::kernel
{
namespace
{

constexpr size_t max_inputs = 1000;

std::vector<float> checked_amplitudes(const cochannel_combiner_config& config)
{
    check_range("the length of gains_db", config.gains_db.size(), 1, max_inputs);
    return shared_out(config.gains_db, config.cir_db);
}

} // namespace

struct cochannel_combiner::state {
    explicit state(const cochannel_combiner_config& given) : config(checked(given))
    {
        audible.reserve(num_interferers);
        review(config, said);
    }

    std::mutex mutex;
    warnings said;
    cochannel_combiner_config config;
    std::vector<float> amplitudes = checked_amplitudes(config);
    const size_t num_interferers = amplitudes.size();
    std::vector<weighted_input> audible;
};

cochannel_combiner::cochannel_combiner(const cochannel_combiner_config& config)
    : d_state(std::make_unique<state>(config))
{
}

cochannel_combiner::~cochannel_combiner() = default;

size_t cochannel_combiner::num_interferers() const { return d_state->num_interferers; }

void cochannel_combiner::process(const sample* desired, const sample* const* interferers,
                                 sample* sum, float* desired_power, float* interference_power,
                                 size_t count)
{
    const std::scoped_lock lock(d_state->mutex);
    const flush_denormals flush;
    // A muted input is not read, so not even its NaNs get through.
    d_state->audible.clear();
    for (size_t i = 0; i < d_state->num_interferers; ++i)
        if (d_state->amplitudes[i] > 0)
            d_state->audible.push_back({interferers[i], d_state->amplitudes[i]});
    weighted_sum(desired, d_state->audible, d_state->config.coherent, sum, desired_power,
                 interference_power, count);
}

void cochannel_combiner::set(const settings& changes)
{
    const std::scoped_lock lock(d_state->mutex);
    cochannel_combiner_config next = changed(d_state->config, changes);
    if (next.gains_db.size() != d_state->num_interferers)
        refuse("the length of gains_db", text(next.gains_db.size()),
               text(d_state->num_interferers) + ", the number of interferers");
    d_state->amplitudes = checked_amplitudes(next);
    d_state->config = std::move(next);
    review(d_state->config, d_state->said);
}

setting cochannel_combiner::get(const std::string& name) const
{
    const std::scoped_lock lock(d_state->mutex);
    return read(fields_of(d_state->config), name);
}

void cochannel_combiner::keep(state_archive& archive)
{
    const std::scoped_lock lock(d_state->mutex);
    archive.live = read_live(fields_of(d_state->config));
}

} // namespace gr::fading::kernel
