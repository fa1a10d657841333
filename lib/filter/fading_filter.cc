// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/fading_filter.h"

#include <algorithm>
#include <cmath>

namespace gr::fading
{
namespace
{

constexpr size_t max_parts = 256;
constexpr double least_shared_ns = 30'000; // less work than this is over before a helper wakes

} // namespace

fading_filter::fading_filter(std::unique_ptr<path_source> source, size_t threads)
    : d_source(std::move(source)), d_shares(threads)
{
    for (size_t lane = 0; lane < threads; ++lane)
        d_lanes.emplace_back(*d_source, d_turn);
    for (const branch& path : d_source->delays)
        d_total_taps += path.taps.size();
}

size_t fading_filter::num_gains() const
{
    return (d_source->shows_paths ? std::max<size_t>(d_source->delays.size(), 1)
                                  : d_source->length) *
           d_source->num_pairs();
}

fading_filter::workspace fading_filter::prepare(double doppler, size_t frame) const
{
    workspace made{plan_filter(*d_source, d_total_taps, doppler, frame), {}};
    for (const filter_lane& lane : d_lanes)
        made.lanes.push_back(lane.prepare(made.plan));
    return made;
}

void fading_filter::retune(workspace& prepared, const knot_clock& clock, uint64_t now)
{
    for (size_t lane = 0; lane < d_lanes.size(); ++lane)
        d_lanes[lane].retune(prepared.plan, prepared.lanes[lane]);
    d_cost = prepared.plan.cost;
    d_clock = clock;
    restart(now);
}

void fading_filter::redraw(uint64_t draw, uint64_t now)
{
    d_source->redraw(draw);
    for (filter_lane& lane : d_lanes)
        lane.follow_source();
    restart(now);
}

void fading_filter::keep(state_archive& archive, const knot_clock& clock)
{
    archive.number("segments_from", d_origin);
    if (archive.restoring()) {
        d_clock = clock;
        restart(d_origin);
    }
}

void fading_filter::restart(uint64_t origin)
{
    d_origin = origin;
    for (filter_lane& lane : d_lanes)
        lane.restart(d_clock, origin);
}

void fading_filter::run_part(filter_lane& lane, const task& whole, size_t first, size_t end)
{
    const sample* in[max_antennas];
    sample* out[max_antennas];
    while (first < end) {
        const size_t count = lane.seek(whole.now + first, end - first);
        for (size_t tx = 0; tx < d_source->num_tx; ++tx)
            in[tx] = whole.in[tx] + first;
        for (size_t rx = 0; rx < d_source->num_rx; ++rx)
            out[rx] = whole.out[rx] + first;
        lane.run(in, out);
        if (whole.rows)
            lane.report(whole.rows + first * whole.width, whole.width,
                        whole.start + whole.slope * first, whole.slope);
        first += count;
    }
}

void fading_filter::run(const task& whole, worker_pool& pool)
{
    if (d_lanes.size() == 1 || whole.count * d_cost < least_shared_ns)
        return run_part(d_lanes[0], whole, 0, whole.count);
    for (size_t done = 0; done < whole.count;)
        done = run_together(whole, done, pool);
}

// Threads in different blocks of knots would have the source make them again and again.
size_t fading_filter::within_block(uint64_t now, size_t count) const
{
    if (d_source->white || d_source->knot_rate > 0 || d_clock.rate() == 0)
        return count;
    const uint64_t knots = knot_window::block - d_clock.at(now).whole % knot_window::block;
    return static_cast<size_t>(std::min<double>(std::ceil(knots / d_clock.rate()), count));
}

size_t fading_filter::run_together(const task& whole, size_t first, worker_pool& pool)
{
    const size_t threads = d_lanes.size();
    const size_t count = within_block(whole.now + first, whole.count - first);

    // Parts end where one thread's pieces would, so the output is the same to the last bit.
    size_t starts[max_parts + 2] = {first};
    size_t parts = 0;
    for (size_t done = first; done < first + count;) {
        done += piece(whole.now + done, whole.count - done);
        if (done >= first + count || done - starts[parts] > count / max_parts)
            starts[++parts] = done;
    }
    if (parts == 1 || count * d_cost < least_shared_ns) {
        run_part(d_lanes[0], whole, first, starts[parts]);
        return starts[parts];
    }
    for (size_t i = 0; i < threads; ++i) {
        d_shares[i].next = parts * i / threads;
        d_shares[i].end = parts * (i + 1) / threads;
    }
    const auto work = [&](size_t thread) {
        for (size_t i = 0; i < threads; ++i) {
            share& from = d_shares[(thread + i) % threads];
            for (size_t part = from.next++; part < from.end; part = from.next++)
                run_part(d_lanes[thread], whole, starts[part], starts[part + 1]);
        }
    };
    pool.run(std::cref(work)); // so that nothing is allocated
    return starts[parts];
}

void fading_filter::look(uint64_t now, float weight, moment& seen)
{
    filter_lane& lane = d_lanes[0];
    const size_t num_paths = d_source->delays.size();
    const size_t pairs = d_source->num_pairs();
    const size_t first = seen.delays.size();
    // A path that may jump is shown once for each knot, in a place that the knot keeps.
    const size_t shown = d_source->delays_jump ? 4 * num_paths : num_gains() / pairs;
    seen.delays.resize(first + shown);
    seen.gains.resize((first + shown) * pairs);
    double* const delays = seen.delays.data() + first;
    sample* const gains = seen.gains.data() + first * pairs;
    if (!d_source->delays_jump) {
        lane.seek(now, 1);
        lane.report(gains, shown * pairs, weight, 0);
    }
    if (!d_source->delays_move) {
        for (size_t p = 0; p < shown && num_paths > 0; ++p)
            delays[p] = d_source->delay_of(p);
        return;
    }
    const knot_blend blend = lane.blend_at(now);
    for (size_t knot = 0; knot < 4; ++knot) {
        d_source->move_delays(blend.first + knot);
        const size_t place = (blend.first + knot) % 4 * num_paths;
        for (size_t p = 0; p < num_paths; ++p) {
            if (!d_source->delays_jump) {
                delays[p] += blend.weights[knot] * d_source->delays[p].delay;
                continue;
            }
            delays[place + p] = d_source->delays[p].delay;
            for (size_t pair = 0; pair < pairs; ++pair)
                gains[(place + p) * pairs + pair] =
                    lane.knots(p * pairs + pair)[knot] *
                    static_cast<float>(weight * blend.weights[knot]);
        }
    }
}

} // namespace gr::fading
