// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/channel_block.h"
#include "base/checks.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/io_signature.h>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace gr::fading
{
namespace
{

constexpr uint64_t never = kernel::channel::never;
constexpr int max_gains = 1024;
// Frequent redraws can make one buffer take a minute, and stop() and messages wait for the call.
constexpr std::chrono::milliseconds longest_call(50);

struct tag_keys {
    pmt::pmt_t start = pmt::mp("tx_sob");
    pmt::pmt_t end = pmt::mp("tx_eob");
    pmt::pmt_t time = pmt::mp("tx_time");
    pmt::pmt_t redraw = pmt::mp("fading_redraw");
};

const tag_keys& keys()
{
    static const tag_keys interned;
    return interned;
}

pmt::pmt_t key_or_nil(const std::string& key) { return key.empty() ? pmt::PMT_NIL : pmt::mp(key); }

std::optional<uint64_t> whole_number(const pmt::pmt_t& value)
{
    if (pmt::is_uint64(value) || (pmt::is_integer(value) && pmt::to_long(value) >= 0))
        return pmt::to_uint64(value);
    return {};
}

} // namespace

io_signature::sptr channel_block::inputs_of(const kernel::channel& kernel)
{
    const int count = static_cast<int>(kernel.num_inputs());
    return io_signature::make(count, count, count ? sizeof(sample) : 0);
}

io_signature::sptr channel_block::outputs_of(const kernel::channel& kernel,
                                             const stream_options& options, bool gain_port)
{
    check_range("num_gains", options.num_gains, 1, max_gains);
    const int count = static_cast<int>(kernel.num_outputs());
    std::vector<int> sizes(count, sizeof(sample));
    if (gain_port)
        sizes.push_back(static_cast<int>(options.num_gains * sizeof(sample)));
    return io_signature::makev(count, static_cast<int>(sizes.size()), sizes);
}

channel_block::channel_block(std::unique_ptr<kernel::channel> kernel, const stream_options& options)
    : controlled_block(options.low_latency), d_kernel(std::move(kernel)),
      d_latency(d_kernel->latency()), d_num_gains(options.num_gains),
      d_mode(static_cast<burst_mode>(
          choose("burst_mode", options.burst_mode, {"off", "continuous", "timed", "redraw"}))),
      d_length_key(key_or_nil(options.length_tag)), d_redraw_key(key_or_nil(options.redraw_tag)),
      d_in(d_kernel->num_inputs()), d_out(d_kernel->num_outputs()), d_zeros(d_latency),
      d_dropped(d_latency * d_out.size())
{
    set_tag_propagation_policy(TPP_DONT);
}

// After unlock() or a new start(), offsets count from 0 again, and what was under way is gone.
bool channel_block::start()
{
    d_open = false;
    d_to_drop = 0;
    d_to_flush = 0;
    d_redraws.clear();
    return controlled_block::start();
}

void channel_block::forecast(int /*noutput_items*/, gr_vector_int& required)
{
    // A burst's tail needs no more input, even when the stream stops in the middle of it.
    const bool flushing = d_to_flush > 0 || (d_open && input_ended(0));
    std::fill(required.begin(), required.end(), flushing ? 0 : 1);
}

int channel_block::general_work(int noutput_items, gr_vector_int& ninput_items,
                                gr_vector_const_void_star& in, gr_vector_void_star& out)
{
    const size_t room = noutput_items;
    size_t available = room;
    for (const int items : ninput_items)
        available = std::min<size_t>(available, items);
    const uint64_t start = in.empty() ? 0 : nitems_read(0);
    d_tags.clear();
    d_next_tag = 0;
    if (!in.empty())
        get_tags_in_range(d_tags, 0, start, start + available);

    size_t consumed = 0;
    size_t produced = 0;
    const auto step = [&](const gr_vector_const_void_star* from, size_t count) {
        const bool drop = d_to_drop > 0;
        count = run(from, consumed, drop ? nullptr : &out, produced,
                    std::min(count, drop ? d_to_drop : room - produced));
        if (drop)
            d_to_drop -= count;
        else
            produced += count;
        return count;
    };
    const auto close = [&] {
        d_open = false;
        d_to_flush = d_latency;
    };

    if (d_open && available == 0 && input_ended(0))
        close();
    const auto deadline = std::chrono::steady_clock::now() + longest_call;
    while (produced < room && (produced == 0 || std::chrono::steady_clock::now() < deadline)) {
        if (d_to_flush > 0) {
            d_to_flush -= step(nullptr, d_to_flush);
            continue;
        }
        if (consumed == available)
            break;
        const uint64_t position = start + consumed;
        read_tags(position);
        uint64_t until = d_next_tag < d_tags.size() ? d_tags[d_next_tag].offset : start + available;
        if (d_open)
            until = std::min(until, d_end);
        if (until > position)
            consumed += step(&in, until - position);
        if (d_open && start + consumed == d_end)
            close();
    }
    forward_tags(consumed);
    consume_each(static_cast<int>(consumed));
    return static_cast<int>(produced);
}

// Acts on the tags of one input sample, unless they first end the open burst.
void channel_block::read_tags(uint64_t position)
{
    bool starts = false;
    bool redraws = false;
    uint64_t end = never;
    pmt::pmt_t time = pmt::PMT_NIL;
    size_t next = d_next_tag;
    for (; next < d_tags.size() && d_tags[next].offset == position; ++next) {
        const tag_t& tag = d_tags[next];
        redraws |= pmt::eq(tag.key, d_redraw_key);
        if (pmt::eq(tag.key, keys().time))
            time = tag.value;
        if (pmt::eq(tag.key, keys().start))
            starts |= !pmt::is_false(tag.value);
        if (pmt::eq(tag.key, keys().end) && !pmt::is_false(tag.value))
            end = position + 1;
        if (d_mode != burst_mode::off && pmt::eq(tag.key, d_length_key)) {
            const uint64_t length = whole_number(tag.value).value_or(0);
            starts = true;
            if (length > 0 && length < never - position)
                end = std::min(end, position + length);
            else
                d_logger->warn("the length tag at {} is not a positive whole number", position);
        }
    }
    if (d_mode != burst_mode::off) {
        if (starts && d_open) {
            d_end = position;
            return;
        }
        if (!d_open) {
            // Samples between bursts are a burst of their own, on the same draw.
            begin_burst(time);
            redraws |= starts && d_mode == burst_mode::redraw;
        }
        d_end = std::min(d_end, end);
    }
    d_next_tag = next;
    if (redraws)
        d_redraws.insert(position + (d_mode == burst_mode::off ? d_latency : 0));
}

void channel_block::begin_burst(const pmt::pmt_t& time)
{
    d_open = true;
    d_end = never;
    d_to_drop = d_latency;
    uint64_t gap = 0;
    if (d_mode == burst_mode::timed && !pmt::is_null(time)) {
        const bool pair = pmt::is_tuple(time) && pmt::length(time) == 2;
        const auto seconds = whole_number(pair ? pmt::tuple_ref(time, 0) : pmt::PMT_NIL);
        const pmt::pmt_t part = pair ? pmt::tuple_ref(time, 1) : pmt::PMT_NIL;
        const double fraction =
            pmt::is_real(part) || pmt::is_integer(part) ? pmt::to_double(part) : NAN;
        if (seconds && std::isfinite(fraction)) {
            const epoch first = d_epoch.value_or(epoch{*seconds, fraction, d_age});
            const double elapsed_s =
                static_cast<int64_t>(*seconds - first.seconds) + (fraction - first.fraction);
            const double ahead = std::round(elapsed_s * d_kernel->samp_rate()) -
                                 static_cast<double>(d_age - first.age);
            // After a clock that was set back, or absurdly far ahead, count from here.
            const bool reset = elapsed_s < first.latest_s || ahead > 0x1p52;
            d_epoch = reset ? epoch{*seconds, fraction, d_age}
                            : epoch{first.seconds, first.fraction, first.age, elapsed_s};
            gap = reset ? 0 : static_cast<uint64_t>(std::max(ahead, 0.0));
        } else {
            d_logger->warn("a tx_time tag is not (whole seconds, fraction), and is ignored");
        }
    }
    d_kernel->skip(gap);
    d_age += gap;
}

// Runs the kernel up to the next change, at most `count` samples. Null `in` stands for zeros, and
// null `out` drops the output.
size_t channel_block::run(const gr_vector_const_void_star* in, size_t first_in,
                          const gr_vector_void_star* out, size_t first_out, size_t count)
{
    const uint64_t position = nitems_written(0) + first_out;
    const size_t before_change = apply_due(position, count);
    if (!d_redraws.empty() && *d_redraws.begin() <= position) {
        d_redraws.erase(d_redraws.begin());
        d_kernel->redraw();
        d_redrawn = true;
    }
    const uint64_t periodic = d_kernel->samples_to_redraw();
    d_redrawn |= periodic == 0;
    count = std::min<uint64_t>(count, std::max<uint64_t>(periodic, 1));
    if (out) {
        count = std::min(count, before_change);
        if (!d_redraws.empty())
            count = std::min<uint64_t>(count, *d_redraws.begin() - position);
        for (size_t port = 0; d_redrawn && port < out->size(); ++port)
            add_item_tag(port, position, keys().redraw, pmt::PMT_T, alias_pmt());
        d_redrawn = false;
    }

    for (size_t port = 0; port < d_in.size(); ++port)
        d_in[port] = in ? static_cast<const sample*>((*in)[port]) + first_in : d_zeros.data();
    for (size_t port = 0; port < d_out.size(); ++port)
        d_out[port] = out ? static_cast<sample*>((*out)[port]) + first_out
                          : d_dropped.data() + port * d_latency;
    process(d_in.data(), d_out.data(), count, out, first_out);
    d_age += count;
    return count;
}

void channel_block::process(const sample* const* in, sample* const* out, size_t count,
                            const gr_vector_void_star* ports, size_t first)
{
    sample* gains = ports && ports->size() > d_out.size()
                        ? static_cast<sample*>(ports->back()) + first * d_num_gains
                        : nullptr;
    d_kernel->process(in, out, count, gains, d_num_gains);
}

// Every output gets the tags of all inputs; one that several antennas carry goes out once.
void channel_block::forward_tags(size_t count)
{
    if (d_in.empty())
        return;
    const uint64_t start = nitems_read(0);
    d_tags.resize(
        std::partition_point(d_tags.begin(), d_tags.end(),
                             [&](const tag_t& tag) { return tag.offset < start + count; }) -
        d_tags.begin());
    for (size_t port = 1; port < num_tagged_inputs(); ++port) {
        get_tags_in_range(d_other_tags, port, nitems_read(port), nitems_read(port) + count);
        for (tag_t& tag : d_other_tags) {
            tag.offset += start - nitems_read(port);
            const auto [first, last] =
                std::equal_range(d_tags.begin(), d_tags.end(), tag, tag_t::offset_compare);
            if (std::none_of(first, last, [&](const tag_t& other) {
                    return pmt::eq(other.key, tag.key) && pmt::equal(other.value, tag.value);
                }))
                d_tags.insert(last, tag);
        }
    }
    for (tag_t& tag : d_tags) {
        tag.offset += d_mode == burst_mode::off ? d_latency : 0;
        for (int port = 0; port < detail()->noutputs(); ++port)
            add_item_tag(port, tag);
    }
}

} // namespace gr::fading
