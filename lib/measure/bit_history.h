// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/state_archive.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <vector>

namespace gr::fading
{

/// The recent past of a sent and a received bit stream, packed. At a given delay, pair n is the
/// one whose later bit came at position n.
class bit_history
{
public:
    /// Up to 64 pairs, the first in the lowest bit.
    struct pairs {
        uint64_t counted; ///< both bits exist, and the received one is not left out
        uint64_t wrong;   ///< counted, and different
    };

    /// Remembers at least `length` bits.
    explicit bit_history(size_t length);

    /// The pair that holds a received bit.
    static uint64_t pair_of(uint64_t received, int64_t delay)
    {
        return received - std::min<int64_t>(delay, 0);
    }

    uint64_t position() const { return d_position; }
    void append(const uint8_t* sent, const uint8_t* received, size_t count, bool counted);

    /// The pairs from `first` on, but not from `end` on.
    pairs compare(uint64_t first, uint64_t end, int64_t delay) const
    {
        const uint64_t lag = std::abs(delay);
        const uint64_t at_sent = delay > 0 ? first - lag : first;
        const uint64_t at_received = delay > 0 ? first : first - lag;
        const uint64_t counted = read(d_counted, at_received) & lowest(end - first) &
                                 ~lowest(lag - std::min(lag, first));
        return {counted, counted & (read(d_sent, at_sent) ^ read(d_received, at_received))};
    }

    void keep(state_archive& archive)
    {
        archive.array("sent", d_sent.data(), d_sent.size());
        archive.array("received", d_received.data(), d_received.size());
        archive.array("counted", d_counted.data(), d_counted.size());
        archive.number("position", d_position);
    }

private:
    using ring = std::vector<uint64_t>;

    static uint64_t lowest(uint64_t count) { return count < 64 ? (1ULL << count) - 1 : ~0ULL; }

    uint64_t read(const ring& words, uint64_t first) const
    {
        const uint64_t shift = first % 64;
        return words[first / 64 & d_wrap] >> shift | words[(first / 64 + 1) & d_wrap]
                                                         << 1 << (63 - shift);
    }

    size_t d_wrap = 1; // the rings' size, a power of two, less one
    ring d_sent;
    ring d_received;
    ring d_counted;
    uint64_t d_position = 0;
};

} // namespace gr::fading
