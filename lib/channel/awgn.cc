// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/awgn.h>

#include "base/flush_denormals.h"
#include "base/numbers.h"
#include "base/state_archive.h"
#include "parameters/configs.h"

#include <mutex>

namespace gr::fading::kernel
{
namespace
{

float checked_amplitude(const awgn_config& config)
{
    if (!config.bits_per_symbol && config.samples_per_symbol != 1)
        refuse("samples_per_symbol", text(config.samples_per_symbol),
               "1 unless bits_per_symbol is given");
    // Eb = signal power x samples per bit, and N0 is the noise power per sample.
    const double samples_per_bit = config.samples_per_symbol / config.bits_per_symbol.value_or(1);
    return std::sqrt(config.signal_power * samples_per_bit / power_from_db(config.snr_db));
}

} // namespace

struct awgn::state {
    explicit state(const awgn_config& given) : config(checked(given)) {}

    std::mutex mutex;
    awgn_config config;
    float amplitude = checked_amplitude(config);
    const uint64_t seed = seed_or_fresh(config.seed);
    const random_stream noise{seed, purpose::noise};
    uint64_t position = 0;
};

awgn::awgn(const awgn_config& config) : d_state(std::make_unique<state>(config)) {}
awgn::~awgn() = default;

void awgn::process(const sample* in, sample* out, size_t count)
{
    const std::scoped_lock lock(d_state->mutex);
    const flush_denormals flush;
    d_state->noise.add_normals(d_state->position, count, d_state->amplitude, in, out);
    d_state->position += count;
}

void awgn::process_frames(const sample* in, sample* out, size_t num_frames, size_t length,
                          uint64_t first_frame) const
{
    std::unique_lock lock(d_state->mutex);
    const float amplitude = d_state->amplitude;
    lock.unlock();
    const flush_denormals flush;
    for (size_t frame = 0; frame < num_frames; ++frame, in += length, out += length)
        d_state->noise.draw(frame_draw(first_frame + frame))
            .add_normals(0, length, amplitude, in, out);
}

void awgn::skip(uint64_t count)
{
    const std::scoped_lock lock(d_state->mutex);
    d_state->position += count;
}

void awgn::set(const settings& changes)
{
    const std::scoped_lock lock(d_state->mutex);
    const awgn_config next = changed(d_state->config, changes);
    d_state->amplitude = checked_amplitude(next);
    d_state->config = next;
}

setting awgn::get(const std::string& name) const
{
    const std::scoped_lock lock(d_state->mutex);
    return read(fields_of(d_state->config), name);
}

void awgn::keep(state_archive& archive)
{
    const std::scoped_lock lock(d_state->mutex);
    archive.live = read_live(fields_of(d_state->config));
    archive.number("position", d_state->position);
}

uint64_t awgn::seed() const { return d_state->seed; }

} // namespace gr::fading::kernel
