// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/probe_block.h"
#include "parameters/configs.h"

#include <algorithm>

namespace gr::fading
{

probe_block::probe_block(const probe_options& options, std::optional<double> samp_rate)
    : controlled_block(options.low_latency, samp_rate), d_period(checked(options).report_samples)
{
    message_port_register_out(pmt::mp("result"));
}

bool probe_block::start()
{
    d_measured = 0;
    return controlled_block::start();
}

// The scheduler does not call a sink whose input has ended empty, and a message from stop() comes
// after its receivers were told to finish. So the last item, though measured, stays in the buffer.
size_t probe_block::held() { return d_measured == nitems_read(0) + 1 ? 1 : 0; }

void probe_block::forecast(int /*noutput_items*/, gr_vector_int& required)
{
    std::fill(required.begin(), required.end(), held() + (input_ended(held()) ? 0 : 1));
}

int probe_block::general_work(int noutput_items, gr_vector_int& ninput_items,
                              gr_vector_const_void_star& in, gr_vector_void_star& /*out*/)
{
    const warning_listener listener = to_log();
    size_t first = held();
    const size_t end =
        std::min<size_t>(std::min(ninput_items[0], ninput_items[1]), first + noutput_items);
    d_measured = nitems_read(0) + first;
    if (end <= first) {
        apply_due(d_measured, 0);
        publish(true);
        consume_each(static_cast<int>(end));
        return WORK_DONE;
    }
    while (first < end) {
        size_t count = apply_due(d_measured, end - first);
        if (d_period > 0)
            count = std::min<uint64_t>(count, d_period - d_measured % d_period);
        measure(in, first, count);
        first += count;
        d_measured += count;
        if (d_period > 0 && d_measured % d_period == 0)
            publish(false);
    }
    consume_each(static_cast<int>(end - 1));
    return static_cast<int>(end - 1);
}

void probe_block::publish(bool last)
{
    const pmt::pmt_t port = pmt::mp("result");
    if (pmt::is_null(message_subscribers(port)))
        return;
    pmt::pmt_t message = pmt::make_dict();
    message = pmt::dict_add(message, pmt::mp("offset"), pmt::from_uint64(d_measured));
    message = pmt::dict_add(message, pmt::mp("final"), pmt::from_bool(last));
    for (const auto& [key, value] : report())
        message = pmt::dict_add(message, pmt::mp(key), value);
    message_port_pub(port, message);
}

} // namespace gr::fading
