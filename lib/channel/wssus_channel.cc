// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/wssus_channel.h>

#include "base/fields.h"
#include "base/flush_denormals.h"
#include "filter/delay_line.h"
#include "filter/fading_filter.h"
#include "process/timeline.h"

#include <mutex>

namespace gr::fading::kernel
{
namespace
{

// Kept even by a short filter, so that a longer profile swapped in finds its input.
constexpr size_t least_history = 4096;
constexpr size_t max_matrix_side = 2048;

double checked_doppler(const wssus_config& config)
{
    check_samp_rate(config.samp_rate);
    const auto doppler_hz = config.doppler_hz ? config.doppler_hz : config.profile.doppler_hz();
    if (!doppler_hz)
        refuse("doppler_hz", "missing", "given, since the profile states none");
    check_doppler(*doppler_hz, config.samp_rate);
    return *doppler_hz;
}

Profile to_profile(const setting& value, std::optional<double> rms_delay_s)
{
    if (const auto* name = std::get_if<std::string>(&value))
        return profile(*name, rms_delay_s);
    const auto* given = std::get_if<std::shared_ptr<const Profile>>(&value);
    if (!given || !*given)
        refuse("profile", "a number or a list", "a Profile or the name of one");
    if (rms_delay_s)
        refuse("rms_delay_s", text(*rms_delay_s), "left out unless profile is a name");
    return **given;
}

struct parameters : wssus_config {
    bool bypass = false;

    fields live(std::optional<double> rms_delay_s = {})
    {
        return {{"doppler_hz", accessor{[this](const setting& value) {
                                            doppler_hz = as_number("doppler_hz", value);
                                        },
                                        [this] { return checked_doppler(*this); }}},
                {"profile",
                 accessor{[=](const setting& value) { profile = to_profile(value, rms_delay_s); },
                          [this] { return std::make_shared<const Profile>(profile); }}},
                {"bypass", &bypass}};
    }
};

} // namespace

struct wssus_channel::state {
    state(const wssus_config& given, size_t tx, size_t rx, std::vector<sample> pair_mixing)
        : config{given}, num_tx(tx), num_rx(rx), mixing(std::move(pair_mixing))
    {
        const double doppler_hz = checked_doppler(config);
        filter = make_filter(config);
        retune(doppler_hz);
    }

    std::unique_ptr<fading_filter> make_filter(const wssus_config& wanted) const
    {
        tap_model model(wanted, shape, how, seed);
        gain_bank bank(seed, how, model.gains(), mixing);
        return std::make_unique<fading_filter>(std::move(model), std::move(bank), num_tx, num_rx);
    }

    void retune(double doppler_hz)
    {
        clock.set_doppler(time.now(), doppler_hz / samp_rate);
        filter->retune(clock, time.now(), how.kind == method::independent);
        for (delay_line& line : lines)
            line.reserve(std::max(filter->model().length(), least_history), filter->block());
    }

    // Each input goes to the output of its own number.
    void pass_through(size_t count, sample* gains, size_t width) const
    {
        if (gains)
            std::fill_n(gains, count * width, 0);
        for (size_t rx = 0; rx < num_rx; ++rx) {
            if (rx >= num_tx) {
                std::fill_n(outputs[rx], count, 0);
                continue;
            }
            std::copy_n(inputs[rx] - shape.latency(), count, outputs[rx]);
            const size_t tap = filter->model().shows_paths() ? 0 : shape.latency();
            const size_t column = (tap * num_tx + rx) * num_rx + rx;
            for (size_t n = 0; gains && column < width && n < count; ++n)
                gains[n * width + column] = 1;
        }
    }

    std::mutex mutex;
    parameters config;
    const size_t num_tx;
    const size_t num_rx;
    const std::vector<sample> mixing;
    const double samp_rate = config.samp_rate;
    const uint64_t seed = seed_or_fresh(config.seed);
    const pulse shape{config};
    const method how{config.method, config.num_sinusoids};

    timeline time{config.redraw_samples, shape.latency()};
    uint64_t draw = 0;
    knot_clock clock;
    std::unique_ptr<fading_filter> filter;
    std::vector<delay_line> lines = std::vector<delay_line>(num_tx);
    std::vector<const sample*> inputs = std::vector<const sample*>(num_tx);
    std::vector<sample*> outputs = std::vector<sample*>(num_rx);
};

wssus_channel::wssus_channel(const wssus_config& config) : wssus_channel(config, 1, 1, {1}) {}

wssus_channel::wssus_channel(const wssus_config& config, size_t num_tx, size_t num_rx,
                             const std::vector<sample>& mixing)
    : d_state(std::make_unique<state>(config, num_tx, num_rx, mixing))
{
}

wssus_channel::~wssus_channel() = default;

void wssus_channel::process(const sample* const* in, sample* const* out, size_t count,
                            sample* gains, size_t num_gains)
{
    state& s = *d_state;
    const std::scoped_lock lock(s.mutex);
    const flush_denormals flush;
    for (size_t done = 0; done < count;) {
        if (s.draw != s.time.draw()) {
            s.draw = s.time.draw();
            s.filter->redraw(s.draw, s.time.now());
        }
        const size_t now = s.filter->seek(s.time.now(), s.time.within_draw(count - done));
        for (size_t tx = 0; tx < s.num_tx; ++tx)
            s.inputs[tx] = s.lines[tx].push(in[tx] + done, now);
        for (size_t rx = 0; rx < s.num_rx; ++rx)
            s.outputs[rx] = out[rx] + done;
        sample* rows = gains ? gains + done * num_gains : nullptr;
        if (s.config.bypass) {
            s.pass_through(now, rows, num_gains);
        } else {
            s.filter->run(s.inputs.data(), s.outputs.data());
            if (rows)
                s.filter->report(rows, num_gains);
        }
        s.time.advance(now);
        done += now;
    }
}

void wssus_channel::skip(uint64_t count)
{
    const std::scoped_lock lock(d_state->mutex);
    d_state->time.advance(count);
    for (delay_line& line : d_state->lines)
        line.clear();
}

void wssus_channel::redraw()
{
    const std::scoped_lock lock(d_state->mutex);
    d_state->time.redraw();
}

uint64_t wssus_channel::samples_to_redraw() const
{
    const std::scoped_lock lock(d_state->mutex);
    return d_state->time.samples_to_redraw();
}

size_t wssus_channel::num_gains() const
{
    const std::scoped_lock lock(d_state->mutex);
    return d_state->filter->num_gains();
}

std::vector<std::vector<double>> wssus_channel::covariance() const
{
    const std::scoped_lock lock(d_state->mutex);
    const tap_model& model = d_state->filter->model();
    check_range("the number of taps", model.length(), 1, max_matrix_side, "to show a matrix");
    std::vector<std::vector<double>> rows(model.length(), std::vector<double>(model.length()));
    for (size_t p = 0; p < rows.size(); ++p)
        for (size_t q = 0; q < rows.size(); ++q)
            rows[p][q] = model.covariance()(p, q);
    return rows;
}

std::vector<std::vector<double>> wssus_channel::factor() const
{
    const std::scoped_lock lock(d_state->mutex);
    const tap_model& model = d_state->filter->model();
    check_range("the number of taps", model.length(), 1, max_matrix_side, "to show a matrix");
    const auto& branches = model.branches();
    std::vector<std::vector<double>> rows(model.length(), std::vector<double>(branches.size()));
    for (size_t b = 0; b < branches.size(); ++b) {
        const gain_model& gain = model.gains()[b];
        for (size_t k = 0; k < branches[b].taps.size(); ++k)
            rows[branches[b].first + k][b] =
                branches[b].taps[k] * std::hypot(gain.scatter_amplitude, gain.los_amplitude);
    }
    return rows;
}

void wssus_channel::set(const settings& changes)
{
    // rms_delay_s is no parameter of its own, but a part of a TDL profile's name.
    settings rest = changes;
    std::optional<double> rms_delay_s;
    const bool swaps = changes.count("profile") > 0;
    if (swaps && rest.erase("rms_delay_s"))
        rms_delay_s = as_number("rms_delay_s", changes.at("rms_delay_s"));

    state& s = *d_state;
    const std::scoped_lock lock(s.mutex);
    parameters next = s.config;
    assign(next.live(rms_delay_s), rest);
    const double doppler_hz = checked_doppler(next);
    if (swaps) {
        s.filter = s.make_filter(next);
        s.draw = 0;
    }
    if (swaps || doppler_hz != checked_doppler(s.config))
        s.retune(doppler_hz);
    s.config = next;
}

setting wssus_channel::get(const std::string& name) const
{
    const std::scoped_lock lock(d_state->mutex);
    return read(d_state->config.live(), name);
}

uint64_t wssus_channel::seed() const { return d_state->seed; }
size_t wssus_channel::latency() const { return d_state->shape.latency(); }
double wssus_channel::samp_rate() const { return d_state->samp_rate; }
size_t wssus_channel::num_inputs() const { return d_state->num_tx; }
size_t wssus_channel::num_outputs() const { return d_state->num_rx; }

} // namespace gr::fading::kernel
