// SPDX-License-Identifier: GPL-3.0-or-later
#include "channel/path_engine.h"
#include "paths/interpolator.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

// Kept even by a short filter, so that a longer profile swapped in finds its input.
constexpr size_t least_history = 4096;

channel_engine::facts facts_of(double samp_rate, uint64_t seed, const path_source& source)
{
    const size_t sliding =
        source.motion ? interpolator(source.motion->passband).half_span() - 1 : 0;
    return {samp_rate,     seed,         source.redraw_samples, source.latency + sliding,
            source.num_tx, source.num_rx};
}

} // namespace

path_engine::path_engine(double samp_rate, uint64_t seed, std::unique_ptr<path_source> source,
                         double doppler_hz, draws use, std::optional<int64_t> threads)
    : channel_engine(facts_of(samp_rate, seed, *source)),
      num_threads(use == draws::frames ? 1
                  : threads == 0 ? std::min(usable_cores(), std::max(is.num_inputs, is.num_outputs))
                                 : threads.value_or(1)),
      d_least_history(use == draws::stream ? least_history : is.latency)
{
    if (source->motion) {
        d_motion = std::make_unique<motion_filter>(*source);
        d_storage.assign(is.num_inputs, sample_buffer(motion_filter::piece));
        for (sample_buffer& buffer : d_storage)
            d_delayed.push_back(buffer.data());
    }
    retuning(std::move(source), doppler_hz)();
}

channel_engine::change path_engine::retuning(std::unique_ptr<path_source> next, double doppler_hz)
{
    if (!next && doppler_hz == d_doppler_hz && d_frame == 0)
        return [] {};
    struct parts {
        std::unique_ptr<fading_filter> filter;
        fading_filter::workspace workspace;
        std::vector<delay_line> lines;
    };
    const auto made = std::make_shared<parts>();
    if (next)
        made->filter = std::make_unique<fading_filter>(std::move(next), num_threads);
    const fading_filter& filter = made->filter ? *made->filter : *d_filter;
    made->workspace = filter.prepare(doppler_hz / is.samp_rate, d_frame);

    const size_t history = std::max(filter.reach(), d_least_history);
    const size_t block = made->workspace.plan.block;
    if (d_lines.empty())
        made->lines.assign(is.num_inputs, {history, block});
    else if (history > d_lines[0].history() || block > d_lines[0].piece())
        made->lines.assign(is.num_inputs, {std::max(history, d_lines[0].history()),
                                           std::max(block, d_lines[0].piece())});

    return [this, made, doppler_hz] {
        if (made->filter) {
            d_filter.swap(made->filter);
            retire(made->filter);
            d_draw = 0;
        }
        d_doppler_hz = doppler_hz;
        d_clock.set_doppler(time.now(), doppler_hz / is.samp_rate);
        d_filter->retune(made->workspace, d_clock, time.now());
        if (made->lines.empty())
            return;
        for (size_t tx = 0; tx < d_lines.size(); ++tx)
            made->lines[tx].continue_from(d_lines[tx]);
        d_lines.swap(made->lines);
    };
}

void path_engine::follow_draw()
{
    if (d_draw == time.draw())
        return;
    d_draw = time.draw();
    d_filter->redraw(time.draw(), time.now());
}

void path_engine::process(const sample* const* in, sample* const* out, size_t count, sample* gains,
                          size_t width)
{
    if (!d_motion)
        return fade(in, out, count, gains, width, bypass);
    const bool has_paths = !source().delays.empty();
    for (size_t done = 0; done < count;) {
        const size_t now = std::min(count - done, motion_filter::piece);
        const uint64_t position = time.now();
        sample* rows = gains ? gains + done * width : nullptr;
        for (size_t rx = 0; rx < d_moved.size(); ++rx)
            d_moved[rx] = out[rx] + done;
        // All of this runs in bypass too, so that bypass leaves no trace afterwards.
        for (size_t tx = 0; tx < d_pushed.size(); ++tx) {
            d_pushed[tx] = d_motion->push(tx, in[tx] + done, now);
            d_motion->delay(position, d_pushed[tx], has_paths ? d_delayed[tx] : d_moved[tx], now);
        }
        if (has_paths) {
            fade(d_delayed.data(), d_moved.data(), now, rows, width, false);
        } else {
            for (size_t i = 0; rows && i < now * width; ++i)
                rows[i] = i % width == 0 ? 1 : 0;
            time.advance(now);
        }
        d_motion->weigh(position, d_moved, now, rows, width);
        if (bypass)
            pass_through(d_pushed, d_moved, now, rows, width);
        done += now;
    }
}

void path_engine::fade(const sample* const* in, sample* const* out, size_t count, sample* gains,
                       size_t width, bool bypassed)
{
    // The first pieces go through the lines. The rest have their history in the caller's arrays.
    const size_t head = std::max(reach(), is.latency);
    size_t pushed = 0;
    for (size_t done = 0; done < count;) {
        follow_draw();
        size_t now = time.within_draw(count - done);
        if (done < head)
            now = d_filter->piece(time.now(), now);
        for (size_t tx = 0; tx < d_inputs.size(); ++tx)
            d_inputs[tx] = done < head ? d_lines[tx].push(in[tx] + done, now) : in[tx] + done;
        pushed += done < head ? now : 0;
        for (size_t rx = 0; rx < d_outputs.size(); ++rx)
            d_outputs[rx] = out[rx] + done;
        sample* rows = gains ? gains + done * width : nullptr;
        if (bypassed)
            pass_through(d_inputs, d_outputs, now, rows, width);
        else
            run({time.now(), now, d_inputs.data(), d_outputs.data(), rows, width});
        time.advance(now);
        done += now;
    }
    for (size_t tx = 0; tx < d_lines.size(); ++tx)
        d_lines[tx].remember(in[tx] + pushed, count - pushed);
}

void path_engine::look(moment& seen)
{
    const path_source& paths = source();
    if (bypass || paths.delays.empty()) {
        seen = {{static_cast<double>(is.latency - hidden_delay())},
                std::vector<sample>(paths.num_pairs())};
        for (size_t end = 0; end < std::min(paths.num_tx, paths.num_rx); ++end)
            seen.gains[end * paths.num_rx + end] = 1;
    } else {
        follow_draw();
        look_at_paths(seen);
        if (paths.passband == 0) {
            for (double& delay : seen.delays)
                delay += is.latency;
        } else if (!paths.shows_paths) {
            if (!d_precursors)
                d_precursors.emplace(paths.passband);
            d_precursors->absorb(seen, paths.num_pairs());
        }
    }
    if (d_motion && !bypass) {
        d_motion->weigh(time.now(), {}, 1, seen.gains.data(), seen.gains.size());
        for (double& delay : seen.delays)
            delay += paths.motion->delay.exactly(time.now() - (delay + paths.latency));
    }
    time.advance(1);
}

// Each input goes to the output of its own number.
void path_engine::pass_through(const std::vector<const sample*>& in,
                               const std::vector<sample*>& out, size_t count, sample* gains,
                               size_t width) const
{
    if (gains)
        std::fill_n(gains, count * width, 0);
    for (size_t rx = 0; rx < out.size(); ++rx) {
        if (rx >= in.size()) {
            std::fill_n(out[rx], count, 0);
            continue;
        }
        std::copy_n(in[rx] - is.latency, count, out[rx]);
        const size_t tap = source().shows_paths ? 0 : source().latency;
        const size_t column = (tap * in.size() + rx) * out.size() + rx;
        for (size_t n = 0; gains && column < width && n < count; ++n)
            gains[n * width + column] = 1;
    }
}

void path_engine::clear()
{
    for (delay_line& line : d_lines)
        line.clear();
    if (d_motion)
        d_motion->clear();
}

void path_engine::skip(uint64_t count)
{
    time.advance(count);
    clear();
}

void path_engine::begin_burst(uint64_t gap, const sample* const* in, size_t count)
{
    if (d_motion && count > motion_filter::piece)
        refuse("count", text(count), "at most " + text(motion_filter::piece));
    time.pause(gap);
    clear();
    for (size_t tx = 0; tx < d_lines.size(); ++tx) {
        const sample* head = in[tx];
        size_t length = count;
        if (d_motion) {
            const sample* pushed = d_motion->push(tx, head, count);
            if (source().delays.empty())
                continue;
            // The paths' past is the delayed input's.
            length = std::min<uint64_t>(count, time.now());
            d_motion->delay(time.now() - length, pushed + count - length, d_delayed[tx], length);
            head = d_delayed[tx];
        }
        d_lines[tx].remember(head, length);
    }
}

void path_engine::start_frame(uint64_t draw, size_t length)
{
    time.restart(draw);
    if (length != d_frame) {
        // The gains start with the first output, so that the latency has no part in the draw.
        d_frame = length;
        d_clock = {};
        time.pause(is.latency);
        retuning(nullptr, d_doppler_hz)();
        time.restart(draw);
    }
    d_draw.reset();
    if (d_motion)
        d_motion->rewind();
}

void path_engine::keep(state_archive& archive)
{
    archive.part("time", time);
    archive.part("clock", d_clock);
    // A draw that is not yet begun will count its segments from where it is.
    bool begun = d_draw == time.draw();
    archive.number("draw_begun", begun);
    if (archive.restoring()) {
        d_draw.reset();
        if (begun)
            follow_draw();
    }
    d_filter->keep(archive, d_clock);
    for (size_t tx = 0; tx < d_lines.size(); ++tx)
        archive.part("input" + text(tx), d_lines[tx]);
    if (d_motion)
        archive.part("motion", *d_motion);
}

} // namespace gr::fading
