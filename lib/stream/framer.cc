// SPDX-License-Identifier: GPL-3.0-or-later
#include "stream/framer.h"
#include "base/checks.h"

#include <algorithm>
#include <chrono>
#include <utility>

namespace gr::fading
{
namespace
{

// Frequent redraws can make one buffer take a minute, and stop() and messages wait for the call.
constexpr std::chrono::milliseconds longest_call(50);

} // namespace

burst_mode to_burst_mode(const std::string& name)
{
    return static_cast<burst_mode>(
        choose("burst_mode", name, {"off", "continuous", "timed", "redraw", "auto"}));
}

framer::framer(kernel::channel& channel, burst_mode mode)
    : d_channel(channel), d_latency(channel.latency()), d_asked(mode), d_mode(mode),
      d_clock(channel.samp_rate()), d_lead(d_latency), d_heads(d_latency * channel.num_inputs()),
      d_zeros(d_latency), d_in(channel.num_inputs())
{
}

void framer::restart(bool new_stream)
{
    if (new_stream || d_mode == burst_mode::off)
        d_mode = d_asked;
    d_read = d_written = d_missing = 0;
    d_open = false;
    d_redraws.clear();
}

void framer::choose_mode(const std::vector<mark>& marks)
{
    if (d_mode != burst_mode::automatic)
        return;
    const bool starts = !marks.empty() && marks[0].offset == 0 && marks[0].starts;
    d_mode = starts ? burst_mode::continuous : burst_mode::off;
}

framer::progress framer::run(const sample* const* in, size_t available,
                             const std::vector<mark>& marks, size_t room, sink& out)
{
    if (available > 0)
        choose_mode(marks);
    const uint64_t last = d_read + available;
    const auto deadline = std::chrono::steady_clock::now() + longest_call;
    auto next = marks.begin();
    progress done;
    while (done.produced < room &&
           (done.produced == 0 || std::chrono::steady_clock::now() < deadline)) {
        if (has_tail()) {
            std::fill(d_in.begin(), d_in.end(), d_zeros.data());
            const size_t count = std::min<uint64_t>(d_read - d_written, room - done.produced);
            done.produced += emit(count, done.produced, out);
            continue;
        }
        if (d_read == last)
            break;
        const bool marked = next != marks.end() && next->offset == d_read;
        if (!follow(marked ? *next : mark{}))
            continue;
        if (marked)
            ++next;

        const uint64_t until = next == marks.end() ? last : std::min(next->offset, last);
        size_t count = (d_open ? std::min(until, d_end) : until) - d_read;
        for (size_t port = 0; port < d_in.size(); ++port)
            d_in[port] = in[port] + done.consumed;
        if (d_missing > 0) {
            count = take_head(count);
        } else {
            count = emit(std::min(count, room - done.produced), done.produced, out);
            done.produced += count;
        }
        done.consumed += count;
        d_read += count;
        if (d_read == d_end)
            end_burst();
    }
    return done;
}

// Acts on the next sample's mark, unless that first ends the open burst.
bool framer::follow(const mark& next)
{
    bool redraws = next.redraws;
    if (d_mode != burst_mode::off) {
        if (next.starts && d_open) {
            end_burst();
            return false;
        }
        d_said.idle("tx_time", d_open && next.time && d_mode == burst_mode::timed,
                    "it is inside a burst. Put it on the sample that has the length tag or tx_sob");
        // Samples between bursts are a burst of their own, on the same draw.
        if (!d_open)
            open_burst(next.time);
        redraws |= next.starts && d_mode == burst_mode::redraw;
        d_end = std::min(d_end, next.end);
    }
    if (redraws)
        d_redraws.push_back(d_read + delay());
    return true;
}

void framer::open_burst(const std::optional<radio_time>& time)
{
    d_open = true;
    d_end = kernel::channel::never;
    d_missing = d_latency;
    d_gap = d_mode == burst_mode::timed && time ? d_clock.reach(*time) : 0;
    // Between independent draws no gap is more right than another, and released seeds have this
    // one. A trajectory, though, goes on through the draws.
    if (d_mode == burst_mode::redraw && std::exchange(d_follows_burst, true) &&
        !d_channel.follows_trajectory())
        d_gap = d_latency;
    if (d_missing == 0)
        load_head();
}

size_t framer::take_head(size_t count)
{
    count = std::min(count, d_missing);
    for (size_t port = 0; port < d_in.size(); ++port)
        std::copy_n(d_in[port], count, &d_heads[(port + 1) * d_latency - d_missing]);
    d_missing -= count;
    if (d_missing == 0)
        load_head();
    return count;
}

void framer::load_head()
{
    // The first output then has the gain that it would have in an unbroken stream.
    if (d_lead > 0)
        d_channel.skip(std::exchange(d_lead, 0));
    for (size_t port = 0; port < d_in.size(); ++port)
        d_in[port] = d_heads.data() + port * d_latency;
    d_channel.begin_burst(d_gap, d_in.data(), d_latency);
}

void framer::end_burst()
{
    d_open = false;
    if (d_missing == 0)
        return;
    std::fill(d_in.begin(), d_in.end(), d_zeros.data());
    take_head(d_missing);
}

// Runs the channel on d_in up to the next change, for at most `count` samples.
size_t framer::emit(size_t count, size_t first, sink& out)
{
    count = out.before(d_written, count);
    const bool asked = !d_redraws.empty() && d_redraws.front() == d_written;
    if (asked) {
        d_redraws.pop_front();
        d_channel.redraw();
    }
    if (!d_redraws.empty())
        count = std::min<uint64_t>(count, d_redraws.front() - d_written);
    const uint64_t periodic = d_channel.samples_to_redraw();
    count = std::min<uint64_t>(count, std::max<uint64_t>(periodic, 1));
    if (asked || periodic == 0)
        out.redrawn(d_written);

    out.process(d_in.data(), first, count);
    d_written += count;
    d_clock.advance(count);
    d_lead -= std::min<uint64_t>(d_lead, count);
    return count;
}

} // namespace gr::fading
