// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/channel_block.h"
#include "base/checks.h"
#include "blocks/tag_values.h"
#include "parameters/configs.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/io_signature.h>

#include <algorithm>
#include <thread>

namespace gr::fading
{
namespace
{

using namespace std::chrono_literals;

// A stream that never ends is told by now of tags that it lacks.
constexpr double least_absent_samples = 1e6;
constexpr double least_absent_s = 10;

} // namespace

io_signature::sptr channel_block::inputs_of(const kernel::channel& kernel)
{
    const int count = static_cast<int>(kernel.num_inputs());
    return io_signature::make(count, count, count ? sizeof(sample) : 0);
}

io_signature::sptr channel_block::outputs_of(const kernel::channel& kernel,
                                             const stream_options& options, bool gain_port)
{
    checked(options);
    const int count = static_cast<int>(kernel.num_outputs());
    std::vector<int> sizes(count, sizeof(sample));
    if (gain_port)
        sizes.push_back(static_cast<int>(options.num_gains * sizeof(sample)));
    return io_signature::makev(count, static_cast<int>(sizes.size()), sizes);
}

channel_block::channel_block(std::unique_ptr<kernel::channel> kernel, const stream_options& options)
    : controlled_block(options.low_latency, kernel->samp_rate()), d_kernel(std::move(kernel)),
      d_num_gains(options.num_gains), d_framer(*d_kernel, to_burst_mode(options.burst_mode)),
      d_marks(options, d_kernel->latency()), d_mover(d_kernel->samp_rate(), options.length_tag),
      d_in(d_kernel->num_inputs()), d_out(d_kernel->num_outputs())
{
    set_tag_propagation_policy(TPP_DONT);
}

// After unlock() or a new start(), offsets count from 0 again, and what was under way is gone.
bool channel_block::start()
{
    const warning_listener listener = to_log();
    d_said.idle("num_gains",
                d_num_gains > 1 && detail()->noutputs() < output_signature()->max_streams(),
                "the gain output is not connected");
    d_framer.restart(d_stream.lock() != detail());
    d_stream = detail();
    d_mover.restart();
    d_patience = 100ms;
    return controlled_block::start();
}

bool channel_block::stop()
{
    const warning_listener listener = to_log();
    if (!d_in.empty() && nitems_read(0) > 0 && input_ended(0)) {
        d_marks.review_absent(nitems_read(0), d_framer.mode());
        const pmt::pmt_t key = d_mover.key_beyond(nitems_written(0));
        if (!pmt::is_null(key) && !d_marks.advised())
            d_said.give("tags", "the stream ended with its last " + text(latency()) +
                                    " samples in the filter, and their tag " +
                                    pmt::write_string(key) +
                                    " with them. Pad the stream, or give burst_mode='continuous'");
    }
    return controlled_block::stop();
}

void channel_block::forecast(int /*noutput_items*/, gr_vector_int& required)
{
    // A burst's tail needs no more input, even when the stream stops in the middle of it.
    const bool flushing = d_framer.has_tail() || (d_framer.in_burst() && input_ended(0));
    std::fill(required.begin(), required.end(), flushing ? 0 : 1);
}

int channel_block::general_work(int noutput_items, gr_vector_int& ninput_items,
                                gr_vector_const_void_star& in, gr_vector_void_star& out)
{
    const warning_listener listener = to_log();
    d_ports = &out;
    if (in.empty())
        return d_framer.run(nullptr, noutput_items, {}, noutput_items, *this).produced;

    const uint64_t start = nitems_read(0);
    const size_t waiting = *std::min_element(ninput_items.begin(), ninput_items.end());
    size_t available = std::min<size_t>(waiting, noutput_items);
    get_tags_in_range(d_tags, 0, start, start + available);
    const std::vector<mark>& marks = d_marks.read(d_tags);
    if (available > 0) {
        d_framer.choose_mode(marks);
        d_marks.review(d_tags, d_framer.mode());
    } else if (input_ended(0)) {
        d_framer.end_burst();
    }

    add_other_tags(start, start + available);

    // A tag cannot be added to a sample that has gone, so this one goes in a call of its own.
    bool last = false;
    if (d_framer.delay() > 0 && available > 0 && available == waiting &&
        d_mover.burst_ends_beyond(d_tags, d_framer.delay(), start + available)) {
        last = available == 1 && next_sample_is_last();
        available = std::max<size_t>(available - 1, 1);
    }

    for (size_t port = 0; port < d_in.size(); ++port)
        d_in[port] = static_cast<const sample*>(in[port]);
    const framer::progress done = d_framer.run(d_in.data(), available, marks, noutput_items, *this);
    forward_tags(done, last);
    consume_each(static_cast<int>(done.consumed));

    const auto due = static_cast<uint64_t>(
        std::max(least_absent_samples, least_absent_s * d_kernel->samp_rate()));
    if (start < due && nitems_read(0) >= due)
        d_marks.review_absent(nitems_read(0), d_framer.mode());
    return static_cast<int>(done.produced);
}

// Whether the stream ends or pauses there, and was not just cut by the scheduler. Waits longer than
// a thread's waking use up the run's patience, so a live link is soon not kept waiting at all.
bool channel_block::next_sample_is_last()
{
    const auto began = std::chrono::steady_clock::now();
    std::chrono::steady_clock::duration waited{};
    while (input_waiting() <= 1 && !input_ended(1) && waited < d_patience) {
        std::this_thread::sleep_for(50us);
        waited = std::chrono::steady_clock::now() - began;
    }
    if (waited > 500us)
        d_patience -= waited;
    return input_waiting() <= 1;
}

void channel_block::process(const sample* const* in, size_t first, size_t count)
{
    for (size_t port = 0; port < d_out.size(); ++port)
        d_out[port] = static_cast<sample*>((*d_ports)[port]) + first;
    fill(in, d_out.data(), count, *d_ports, first);
}

void channel_block::fill(const sample* const* in, sample* const* out, size_t count,
                         const gr_vector_void_star& ports, size_t first)
{
    sample* gains = ports.size() > d_out.size()
                        ? static_cast<sample*>(ports.back()) + first * d_num_gains
                        : nullptr;
    d_kernel->process(in, out, count, gains, d_num_gains);
}

void channel_block::redrawn(uint64_t position)
{
    for (size_t port = 0; port < d_ports->size(); ++port)
        add_item_tag(port, position, keys().redraw, pmt::PMT_T, alias_pmt());
}

// Every output gets the tags of all inputs; one that several antennas carry goes out once.
void channel_block::add_other_tags(uint64_t start, uint64_t end)
{
    for (size_t port = 1; port < num_tagged_inputs(); ++port) {
        get_tags_in_range(d_other_tags, port, start, end);
        for (const tag_t& tag : d_other_tags) {
            const auto [first, after] =
                std::equal_range(d_tags.begin(), d_tags.end(), tag, tag_t::offset_compare);
            if (std::none_of(first, after, [&](const tag_t& other) {
                    return pmt::eq(other.key, tag.key) && pmt::equal(other.value, tag.value);
                }))
                d_tags.insert(after, tag);
        }
    }
}

void channel_block::forward_tags(framer::progress done, bool last)
{
    const uint64_t end = nitems_read(0) + done.consumed;
    d_tags.erase(std::partition_point(d_tags.begin(), d_tags.end(),
                                      [&](const tag_t& tag) { return tag.offset < end; }),
                 d_tags.end());
    d_mover.move(d_tags, d_framer.delay(), nitems_written(0) + done.produced, last);
    for (const tag_t& tag : d_tags)
        for (size_t port = 0; port < d_ports->size(); ++port)
            add_item_tag(port, tag);
}

} // namespace gr::fading
