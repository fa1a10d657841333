// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/filter_lane.h"
#include "base/array_ops.h"

#include <algorithm>

namespace gr::fading
{

filter_lane::filter_lane(path_source& source, std::mutex& turn)
    : d_source(source), d_turn(turn), d_window(
                                          source.delays.size() * source.num_pairs(), source.white,
                                          [&source, &turn](auto... stretch) {
                                              const std::scoped_lock lock(turn);
                                              source.gains(stretch...);
                                          },
                                          source.knot_rate > 0 ? 4 : knot_window::length),
      d_taps(source.delays.size())
{
    d_ends.fill(std::vector<sample>(d_taps.size() * source.num_pairs()));
    follow_source();
}

void filter_lane::follow_source()
{
    d_window.forget();
    for (size_t p = 0; p < d_taps.size(); ++p) {
        const auto& taps = d_source.delays[p].taps;
        d_taps[p].reserve(taps.capacity());
        d_taps[p].assign(taps.begin(), taps.end());
    }
}

filter_lane::workspace filter_lane::prepare(const filter_plan& plan) const
{
    workspace made{{}, sample_buffer(plan.block), sample_buffer(plan.block)};
    if (plan.fft_size != 0 && plan.fft_size != d_plan.fft_size)
        made.transforms.emplace(plan.fft_size, d_source);
    return made;
}

void filter_lane::retune(const filter_plan& plan, workspace& prepared)
{
    if (plan.fft_size != d_plan.fft_size)
        d_transforms.swap(prepared.transforms);
    d_plan = plan;
    d_gain.swap(prepared.gain);
    d_filtered.swap(prepared.filtered);
}

void filter_lane::restart(const knot_clock& clock, uint64_t origin)
{
    d_clock = clock;
    d_origin = origin;
    d_ends_end.reset();
    d_transforms_end.reset();
    if (d_transforms)
        d_transforms->forget_knots();
}

knot_blend filter_lane::blend_at(uint64_t position)
{
    if (d_source.knot_rate > 0) {
        const knot_blend blend = d_source.blend(position);
        d_window.seek_knot(blend.first);
        return blend;
    }
    d_window.seek(d_clock, position, 1);
    return {d_window.place().whole, spline_weights(d_window.place().fraction)};
}

// Calls `advance` with the blend at each end of the present segment that it has not yet seen. A
// held segment has its middle's at its end.
template <class Advance>
void filter_lane::reach_segment(std::optional<uint64_t>& reached, Advance advance)
{
    const auto [start, length] = d_segment;
    if (reached == start + length)
        return;
    if (reached != start && !d_plan.held)
        advance(blend_at(start));
    advance(blend_at(start + (d_plan.held ? length / 2 : length)));
    reached = start + length;
}

filter_lane::segment filter_lane::segment_of(uint64_t position) const
{
    const auto [origin, corner] =
        d_source.knot_rate > 0 ? d_source.corners(position) : std::pair(d_origin, UINT64_MAX);
    const uint64_t start = position - (position - origin) % d_plan.segment;
    return {start, std::min(d_plan.segment, corner - start)};
}

size_t filter_lane::piece(uint64_t now, size_t count) const
{
    count = std::min(count, d_plan.block);
    if (d_plan.segment == 0)
        return count;
    const auto [start, length] = segment_of(now);
    return std::min<uint64_t>(count, start + length - now);
}

size_t filter_lane::seek(uint64_t now, size_t count)
{
    d_count = std::min(count, d_plan.block);
    if (d_plan.segment == 0) // where the window happens to end must not cut the piece
        return d_window.seek(d_clock, now, d_count, true);
    d_segment = segment_of(now);
    d_along = static_cast<double>(now - d_segment.start) / static_cast<double>(d_segment.length);
    return d_count = std::min<uint64_t>(d_count, d_segment.start + d_segment.length - now);
}

const sample* filter_lane::read_gain(size_t gain)
{
    if (d_plan.segment != 0) {
        reach_segment(d_ends_end, [this](const knot_blend& blend) {
            d_ends[0].swap(d_ends[1]);
            for (size_t each = 0; each < d_ends[0].size(); ++each)
                d_ends[1][each] = blend.of(d_window.knots(each));
        });
        const sample start = d_ends[d_plan.held ? 1 : 0][gain];
        const sample change = d_ends[1][gain] - start;
        ops::ramp(start + change * static_cast<float>(d_along),
                  change / static_cast<float>(d_segment.length), d_gain.data(), d_count);
    } else {
        d_window.read(gain, d_gain.data());
    }
    return d_gain.data();
}

void filter_lane::run(const sample* const* in, sample* const* out)
{
    if (d_transforms && d_count >= d_plan.shortest_fft) {
        reach_segment(d_transforms_end, [this](const knot_blend& blend) {
            d_transforms->advance(d_source, d_turn, d_window, blend, d_plan.brief);
        });
        return d_transforms->run(in, out, d_count, static_cast<float>(d_along),
                                 d_plan.held ? 0 : 1 / static_cast<float>(d_segment.length));
    }

    const size_t num_tx = d_source.num_tx;
    const size_t num_rx = d_source.num_rx;
    for (size_t rx = 0; rx < num_rx; ++rx)
        std::fill_n(out[rx], d_count, 0);
    for (size_t b = 0; b < d_taps.size(); ++b) {
        const std::vector<float>& taps = d_taps[b];
        for (size_t tx = 0; tx < num_tx && !taps.empty(); ++tx) {
            const sample* delayed = in[tx] - d_source.delays[b].first;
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

void filter_lane::report(sample* rows, size_t width, float start, float slope)
{
    const bool alone = start == 1 && slope == 0;
    if (alone)
        std::fill_n(rows, d_count * width, 0);
    for (size_t i = 0; !alone && i < d_count * width; ++i) {
        const size_t n = i / width;
        rows[i] *= 1 - (start + slope * n);
    }
    const size_t pairs = d_source.num_pairs();
    const bool paths = d_source.shows_paths;
    for (size_t gain = 0; gain < d_ends[0].size(); ++gain) {
        const size_t b = gain / pairs;
        const size_t first = (paths ? b : d_source.delays[b].first) * pairs + gain % pairs;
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

} // namespace gr::fading
