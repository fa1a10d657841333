// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/moving_channel.h>
#include <gnuradio/fading/kernel/wssus_channel.h>

#include "base/array_ops.h"
#include "base/checks.h"
#include "base/fields.h"
#include "base/flush_denormals.h"
#include "filter/delay_line.h"
#include "filter/sliding_delay.h"
#include "process/chords.h"
#include "random/random_stream.h"

#include <mutex>

namespace gr::fading::kernel
{
namespace
{

constexpr size_t piece = 16384; // several of the fading filter's blocks
constexpr double max_delay_samples = 1 << 24;
constexpr double tolerance = 5e-5; // -86 dB, for each of delay, phase and gain

struct parameters : moving_config {
    bool bypass = false;

    explicit parameters(const moving_config& given) : moving_config(given)
    {
        check_samp_rate(samp_rate);
        check_range("start_s", start_s, 0, 1e9);
        check_range("delay_offset_s", delay_offset_s, 0 - trajectory.min_delay_s(), 1e6,
                    "no delay may be negative");
        check_range("the trajectory's largest delay in seconds", longest_delay_s(), 0,
                    max_delay_samples / samp_rate, "2^24 samples");
        check_shift(shift_scale);
        seed = seed_or_fresh(seed);
    }

    double longest_delay_s() const { return trajectory.max_delay_s() + delay_offset_s; }

    void check_shift(double scale) const
    {
        check_range("shift_scale", scale, -1e6, 1e6);
        check_range("the trajectory's largest shift in Hz, times shift_scale,",
                    std::abs(scale) * trajectory.max_shift_hz(), 0, samp_rate / 2,
                    "half of samp_rate");
    }

    std::unique_ptr<wssus_channel> make_fading() const
    {
        const std::optional<Profile>& paths = profile ? profile : trajectory.profile();
        if (!paths) {
            if (doppler_hz)
                refuse("doppler_hz", text(*doppler_hz), "left out unless there is a profile");
            return nullptr;
        }
        wssus_config fading{samp_rate, *paths, doppler_hz};
        if (!doppler_hz && !paths->doppler_hz())
            fading.doppler_hz = trajectory.doppler_hz();
        fading.seed = seed;
        return std::make_unique<wssus_channel>(fading);
    }

    fields live() { return {{"shift_scale", &shift_scale}, {"bypass", &bypass}}; }
};

bool is_of_fading(const std::string& name)
{
    return name == "doppler_hz" || name == "profile" || name == "rms_delay_s";
}

// One unfaded path, unless `rows` is null.
void unit_gains(sample* rows, size_t count, size_t width)
{
    for (size_t i = 0; rows && i < count * width; ++i)
        rows[i] = i % width == 0 ? 1 : 0;
}

} // namespace

// y(t) = gain(t) exp(j 2 pi phase(t)) fading{x(t - delay(t))}, with the latency taken out of t
struct moving_channel::state {
    explicit state(const moving_config& given) : config(given)
    {
        const double longest = std::ceil(config.longest_delay_s() * config.samp_rate);
        input.reserve(static_cast<size_t>(longest) + sliding_delay::num_taps + latency, piece);
    }

    // Follows a function of the trajectory's time, at a point of the chain that is `lag` late.
    template <class Value, class Tolerance>
    chords follow(size_t lag, Value value, Tolerance allowed) const
    {
        const auto time_s = [this, lag](double n) {
            return config.start_s + (n - lag) / config.samp_rate;
        };
        return chords({[=](double n) { return value(time_s(n)); },
                       [=](double n, double level) { return allowed(time_s(n), level); },
                       [this, time_s](double n) {
                           const double from = time_s(n);
                           return n + (path.next_corner_s(from) - from) * config.samp_rate;
                       }});
    }

    chords follow_delay() const
    {
        return follow(
            sliding_delay::latency,
            [this](double t) {
                return std::max(path.delay_s(t) + config.delay_offset_s, 0.0) * config.samp_rate;
            },
            [](double, double) { return tolerance / pi; });
    }

    chords follow_phase() const
    {
        // After years the rounding of a double outgrows the tolerance.
        return follow(
            latency,
            [this](double t) { return phase_offset + config.shift_scale * path.phase_cycles(t); },
            [this](double t, double) {
                return tolerance / (2 * pi) +
                       1e-15 * std::abs(t * config.shift_scale) * path.max_shift_hz();
            });
    }

    chords follow_amplitude() const
    {
        return follow(
            latency, [this](double t) { return amplitude_from_db(path.gain_db(t)); },
            [](double, double level) { return tolerance * level; });
    }

    // The phase goes on from where it is.
    void rescale_shift(double scale)
    {
        const double reached = phase.at(now, 1).start;
        config.shift_scale = scale;
        phase_offset = 0;
        phase_offset = std::remainder(reached - follow_phase().at(now, 1).start, 1);
        phase = follow_phase();
    }

    void apply_delay(const sample* in, sample* out, size_t count)
    {
        for (size_t n = 0; n < count;) {
            const chords::line line = delay.at(now + n, count - n);
            slide.run(in + n, line.start, line.slope, out + n, line.count);
            n += line.count;
        }
    }

    // Multiplies the samples, and the paths' gains unless null, by the trajectory's gain.
    void apply_gain(sample* samples, size_t count, sample* gains, size_t width)
    {
        for (size_t n = 0; n < count;) {
            const chords::line level = amplitude.at(now + n, count - n);
            const chords::line turns = phase.at(now + n, level.count);
            const size_t length = turns.count;
            ops::ramp(0, 0, gain.data(), length);
            ops::add_tone({tone::from_turns(turns.start), tone::from_turns(turns.slope)},
                          gain.data(), length);
            ops::ramp(level.start, level.slope, levels.data(), length);
            ops::multiply_add(gain.data(), levels.data(), nullptr, gain.data(), length);
            ops::multiply_add(gain.data(), samples + n, nullptr, samples + n, length);
            for (size_t i = 0; gains && i < length * width; ++i)
                gains[n * width + i] *= gain[i / width];
            n += length;
        }
    }

    std::mutex mutex;
    parameters config;
    const Trajectory& path = config.trajectory;
    const std::unique_ptr<wssus_channel> fading = config.make_fading();
    const size_t latency = sliding_delay::latency + (fading ? fading->latency() : 0);

    uint64_t now = 0;
    double phase_offset = 0;
    chords delay = follow_delay();
    chords phase = follow_phase();
    chords amplitude = follow_amplitude();

    delay_line input;
    sliding_delay slide;
    sample_buffer delayed = sample_buffer(fading ? piece : 0);
    sample_buffer gain = sample_buffer(chords::longest);
    sample_buffer levels = sample_buffer(chords::longest);
};

moving_channel::moving_channel(const moving_config& config)
    : d_state(std::make_unique<state>(config))
{
}

moving_channel::~moving_channel() = default;

void moving_channel::process(const sample* const* in, sample* const* out, size_t count,
                             sample* gains, size_t num_gains)
{
    state& s = *d_state;
    const std::scoped_lock lock(s.mutex);
    const flush_denormals flush;
    for (size_t done = 0; done < count;) {
        const size_t length = std::min(count - done, piece);
        const sample* input = s.input.push(in[0] + done, length);
        sample* output = out[0] + done;
        sample* rows = gains && num_gains > 0 ? gains + done * num_gains : nullptr;
        // All of this runs in bypass too, so that bypass leaves no trace afterwards.
        sample* delayed = s.fading ? s.delayed.data() : output;
        s.apply_delay(input, delayed, length);
        if (s.fading)
            s.fading->process(&delayed, &output, length, rows, num_gains);
        else
            unit_gains(rows, length, num_gains);
        s.apply_gain(output, length, rows, num_gains);
        if (s.config.bypass) {
            std::copy_n(input - s.latency, length, output);
            unit_gains(rows, length, num_gains);
        }
        s.now += length;
        done += length;
    }
}

void moving_channel::skip(uint64_t count)
{
    const std::scoped_lock lock(d_state->mutex);
    d_state->now += count;
    d_state->input.clear();
    if (d_state->fading)
        d_state->fading->skip(count);
}

void moving_channel::redraw()
{
    if (d_state->fading)
        d_state->fading->redraw();
}

size_t moving_channel::num_gains() const
{
    return d_state->fading ? d_state->fading->num_gains() : 1;
}

void moving_channel::set(const settings& changes)
{
    state& s = *d_state;
    settings own;
    settings of_fading;
    for (const auto& [name, value] : changes) {
        if (!is_of_fading(name))
            own.emplace(name, value);
        else if (s.fading)
            of_fading.emplace(name, value);
        else if (value != setting_of({}))
            refuse(name, "given", "left out, since the channel was made without a profile");
    }

    const std::scoped_lock lock(s.mutex);
    parameters next = s.config;
    assign(next.live(), own);
    next.check_shift(next.shift_scale);
    if (!of_fading.empty())
        s.fading->set(of_fading);
    s.config.bypass = next.bypass;
    if (next.shift_scale != s.config.shift_scale)
        s.rescale_shift(next.shift_scale);
}

setting moving_channel::get(const std::string& name) const
{
    const std::scoped_lock lock(d_state->mutex);
    if (is_of_fading(name))
        return d_state->fading ? d_state->fading->get(name) : setting_of({});
    return read(d_state->config.live(), name);
}

uint64_t moving_channel::seed() const { return d_state->config.seed.value_or(0); }
size_t moving_channel::latency() const { return d_state->latency; }
double moving_channel::samp_rate() const { return d_state->config.samp_rate; }

} // namespace gr::fading::kernel
