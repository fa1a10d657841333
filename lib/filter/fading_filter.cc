// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/fading_filter.h"
#include "base/array_ops.h"

#include <algorithm>

namespace gr::fading
{

fading_filter::fading_filter(std::unique_ptr<path_source> source)
    : d_source(std::move(source)),
      d_window(
          d_num_paths * d_source->num_pairs(), d_source->white,
          [paths = d_source.get()](auto... stretch) { paths->gains(stretch...); },
          d_source->knot_rate > 0 ? 4 : knot_window::length),
      d_taps(d_num_paths)
{
    d_ends.fill(std::vector<sample>(d_num_paths * d_source->num_pairs()));
    convert_taps();
    for (const auto& taps : d_taps)
        d_total_taps += taps.size();
}

void fading_filter::convert_taps()
{
    for (size_t p = 0; p < d_num_paths; ++p) {
        const auto& taps = d_source->delays[p].taps;
        d_taps[p].reserve(taps.capacity());
        d_taps[p].assign(taps.begin(), taps.end());
    }
}

size_t fading_filter::num_gains() const
{
    return (d_source->shows_paths ? std::max<size_t>(d_num_paths, 1) : d_source->length) *
           d_source->num_pairs();
}

fading_filter::workspace fading_filter::prepare(double doppler, size_t frame) const
{
    const filter_plan plan = plan_filter(*d_source, d_total_taps, doppler, frame);
    workspace made{plan, {}, sample_buffer(plan.block), sample_buffer(plan.block)};
    if (plan.fft_size != 0 && plan.fft_size != d_plan.fft_size)
        made.transforms.emplace(plan.fft_size, *d_source);
    return made;
}

void fading_filter::retune(workspace& prepared, const knot_clock& clock, uint64_t now)
{
    if (prepared.plan.fft_size != d_plan.fft_size)
        d_transforms.swap(prepared.transforms);
    d_plan = prepared.plan;
    d_gain.swap(prepared.gain);
    d_filtered.swap(prepared.filtered);
    d_clock = clock;
    restart_segments(now);
}

void fading_filter::redraw(uint64_t draw, uint64_t now)
{
    d_source->redraw(draw);
    d_window.forget();
    convert_taps();
    restart_segments(now);
}

void fading_filter::keep(state_archive& archive, const knot_clock& clock)
{
    archive.number("segments_from", d_origin);
    if (archive.restoring()) {
        d_clock = clock;
        restart_segments(d_origin);
    }
}

void fading_filter::restart_segments(uint64_t now)
{
    d_origin = now;
    d_ends_end.reset();
    d_transforms_end.reset();
    if (d_transforms)
        d_transforms->forget_knots();
}

// Brings the window there.
knot_blend fading_filter::blend_at(uint64_t position)
{
    if (d_source->knot_rate > 0) {
        const knot_blend blend = d_source->blend(position);
        d_window.seek_knot(blend.first);
        return blend;
    }
    d_window.seek(d_clock, position, 1);
    return {d_window.place().whole, spline_weights(d_window.place().fraction)};
}

// Calls `advance` with the blend at each end of the present segment that it has not yet seen.
template <class Advance>
void fading_filter::reach_segment(std::optional<uint64_t>& reached, Advance advance)
{
    if (reached == d_start + d_span)
        return;
    if (reached != d_start)
        advance(blend_at(d_start));
    advance(blend_at(d_start + d_span));
    reached = d_start + d_span;
}

size_t fading_filter::seek(uint64_t now, size_t count)
{
    if (d_plan.segment == 0)
        return d_count = d_window.seek(d_clock, now, std::min(count, d_plan.block));

    const auto [origin, corner] =
        d_source->knot_rate > 0 ? d_source->corners(now) : std::pair(d_origin, UINT64_MAX);
    const uint64_t offset = (now - origin) % d_plan.segment;
    d_start = now - offset;
    d_span = std::min(d_plan.segment, corner - d_start);
    d_along = static_cast<double>(offset) / static_cast<double>(d_span);
    return d_count = std::min<uint64_t>({count, d_plan.block, d_span - offset});
}

const sample* fading_filter::read_gain(size_t gain)
{
    if (d_plan.segment != 0) {
        reach_segment(d_ends_end, [this](const knot_blend& blend) {
            d_ends[0].swap(d_ends[1]);
            for (size_t each = 0; each < d_ends[0].size(); ++each)
                d_ends[1][each] = blend.of(d_window.knots(each));
        });
        const sample change = d_ends[1][gain] - d_ends[0][gain];
        ops::ramp(d_ends[0][gain] + change * static_cast<float>(d_along),
                  change / static_cast<float>(d_span), d_gain.data(), d_count);
    } else {
        d_window.read(gain, d_gain.data());
    }
    return d_gain.data();
}

void fading_filter::run(const sample* const* in, sample* const* out)
{
    if (d_transforms && d_count >= d_plan.shortest_fft) {
        reach_segment(d_transforms_end, [this](const knot_blend& blend) {
            d_transforms->advance(*d_source, d_window, blend, d_plan.brief);
        });
        return d_transforms->run(in, out, d_count, static_cast<float>(d_along),
                                 1 / static_cast<float>(d_span));
    }

    const size_t num_tx = d_source->num_tx;
    const size_t num_rx = d_source->num_rx;
    for (size_t rx = 0; rx < num_rx; ++rx)
        std::fill_n(out[rx], d_count, 0);
    for (size_t b = 0; b < d_taps.size(); ++b) {
        const std::vector<float>& taps = d_taps[b];
        for (size_t tx = 0; tx < num_tx && !taps.empty(); ++tx) {
            const sample* delayed = in[tx] - d_source->delays[b].first;
            if (taps.size() > 1 || taps[0] != 1) {
                ops::fir(taps.data(), taps.size(), delayed, d_filtered.data(), d_count);
                delayed = d_filtered.data();
            }
            for (size_t rx = 0; rx < num_rx; ++rx)
                ops::multiply_add(read_gain((b * num_tx + tx) * num_rx + rx), delayed, out[rx],
                                  out[rx], d_count);
        }
    }
}

void fading_filter::report(sample* rows, size_t width, float start, float slope)
{
    const bool alone = start == 1 && slope == 0;
    if (alone)
        std::fill_n(rows, d_count * width, 0);
    for (size_t i = 0; !alone && i < d_count * width; ++i) {
        const size_t n = i / width;
        rows[i] *= 1 - (start + slope * n);
    }
    const size_t pairs = d_source->num_pairs();
    const bool paths = d_source->shows_paths;
    for (size_t gain = 0; gain < d_ends[0].size(); ++gain) {
        const size_t b = gain / pairs;
        const size_t first = (paths ? b : d_source->delays[b].first) * pairs + gain % pairs;
        if (first >= width)
            continue;
        const sample* values = read_gain(gain);
        const size_t columns =
            std::min(paths ? 1 : d_taps[b].size(), (width - first + pairs - 1) / pairs);
        for (size_t n = 0; n < d_count; ++n)
            for (size_t k = 0; k < columns; ++k)
                rows[n * width + first + k * pairs] +=
                    values[n] * ((start + slope * n) * (paths ? 1 : d_taps[b][k]));
    }
}

void fading_filter::look(uint64_t now, float weight, moment& seen)
{
    const size_t pairs = d_source->num_pairs();
    const size_t first = seen.delays.size();
    // A path that may jump is shown once for each knot, in a place that the knot keeps.
    const size_t shown = d_source->delays_jump ? 4 * d_num_paths : num_gains() / pairs;
    seen.delays.resize(first + shown);
    seen.gains.resize((first + shown) * pairs);
    double* const delays = seen.delays.data() + first;
    sample* const gains = seen.gains.data() + first * pairs;
    if (!d_source->delays_jump) {
        seek(now, 1);
        report(gains, shown * pairs, weight);
    }
    if (!d_source->delays_move) {
        for (size_t p = 0; p < shown && d_num_paths > 0; ++p)
            delays[p] = d_source->delay_of(p);
        return;
    }
    const knot_blend blend = blend_at(now);
    for (size_t knot = 0; knot < 4; ++knot) {
        d_source->move_delays(blend.first + knot);
        const size_t place = (blend.first + knot) % 4 * d_num_paths;
        for (size_t p = 0; p < d_num_paths; ++p) {
            if (!d_source->delays_jump) {
                delays[p] += blend.weights[knot] * d_source->delays[p].delay;
                continue;
            }
            delays[place + p] = d_source->delays[p].delay;
            for (size_t pair = 0; pair < pairs; ++pair)
                gains[(place + p) * pairs + pair] =
                    d_window.knots(p * pairs + pair)[knot] *
                    static_cast<float>(weight * blend.weights[knot]);
        }
    }
}

} // namespace gr::fading
