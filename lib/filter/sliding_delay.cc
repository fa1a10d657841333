// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/sliding_delay.h"
#include "base/array_ops.h"

#include <algorithm>

namespace gr::fading
{

void sliding_delay::run(const sample* in, double start, double slope, sample* out, size_t count)
{
    if (slope == 0 && start == std::floor(start)) {
        std::copy_n(in - latency() - static_cast<size_t>(start), count, out);
        return;
    }
    constexpr size_t steps = delay_table::steps;
    const double rate = slope * steps;
    for (size_t n = 0; n < count;) {
        const double place = std::max(start * steps + n * rate, 0.0);
        const auto below = static_cast<size_t>(place);
        const double weight = place - below;
        size_t now = std::min(count - n, piece);
        const double room = rate > 0 ? 1 - weight : weight;
        if (now * std::abs(rate) > room) // the delay leaves this pair of filters
            now = std::min(now, static_cast<size_t>(room / std::abs(rate)) + 1);

        const sample* from = in + n - below / steps;
        const float* taps = d_table.taps(below % steps);
        ops::fir(taps, num_taps(), from, out + n, now);
        ops::fir(taps + num_taps(), num_taps(), from, d_later.data(), now);
        ops::crossfade(out + n, d_later.data(), weight, rate, out + n, now);
        n += now;
    }
}

} // namespace gr::fading
