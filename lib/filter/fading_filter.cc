// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/fading_filter.h"
#include "base/array_ops.h"

#include <algorithm>

namespace gr::fading
{

fading_filter::fading_filter(std::unique_ptr<path_source> source)
    : d_source(std::move(source)),
      d_window(d_num_paths * d_source->num_pairs(), d_source->white,
               [paths = d_source.get()](auto... stretch) { paths->gains(stretch...); }),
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
        made.transforms.emplace(plan.fft_size, d_source->length, d_source->num_tx,
                                d_source->num_rx);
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
    d_ends_start.reset();
    d_transforms_start.reset();
    if (d_transforms)
        d_transforms->forget_knots();
}

// Calls `advance` with the window at each end of the present segment that it has not yet seen.
template <class Advance>
void fading_filter::reach_segment(std::optional<uint64_t>& reached, Advance advance)
{
    if (reached == d_start)
        return;
    const bool continued = reached && *reached + d_plan.segment == d_start;
    for (uint64_t end = continued ? 1 : 0; end < 2; ++end) {
        d_window.seek(d_clock, d_start + end * d_plan.segment, 1);
        advance();
    }
    reached = d_start;
}

size_t fading_filter::seek(uint64_t now, size_t count)
{
    if (!d_transforms)
        return d_count = d_window.seek(d_clock, now, std::min(count, d_plan.block));

    const uint64_t offset = (now - d_origin) % d_plan.segment;
    d_start = now - offset;
    d_along = static_cast<double>(offset) / static_cast<double>(d_plan.segment);
    return d_count = std::min<uint64_t>({count, d_plan.block, d_plan.segment - offset});
}

const sample* fading_filter::read_gain(size_t gain)
{
    if (d_transforms) {
        reach_segment(d_ends_start, [this] {
            d_ends[0].swap(d_ends[1]);
            for (size_t each = 0; each < d_ends[0].size(); ++each)
                d_window.read(each, &d_ends[1][each]);
        });
        const sample change = d_ends[1][gain] - d_ends[0][gain];
        ops::ramp(d_ends[0][gain] + change * static_cast<float>(d_along),
                  change / static_cast<float>(d_plan.segment), d_gain.data(), d_count);
    } else {
        d_window.read(gain, d_gain.data());
    }
    return d_gain.data();
}

void fading_filter::run(const sample* const* in, sample* const* out)
{
    if (d_transforms && d_count >= d_plan.shortest_fft) {
        reach_segment(d_transforms_start,
                      [this] { d_transforms->advance(*d_source, d_window, d_plan.brief); });
        return d_transforms->run(in, out, d_count, static_cast<float>(d_along),
                                 1 / static_cast<float>(d_plan.segment));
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

void fading_filter::report(sample* rows, size_t width)
{
    std::fill_n(rows, d_count * width, 0);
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
                rows[n * width + first + k * pairs] += values[n] * (paths ? 1 : d_taps[b][k]);
    }
}

} // namespace gr::fading
