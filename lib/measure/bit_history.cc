// SPDX-License-Identifier: GPL-3.0-or-later
#include "measure/bit_history.h"

#include <boost/endian/conversion.hpp>

#include <cstring>

namespace gr::fading
{
namespace
{

// The lowest bits of up to 64 bytes.
uint64_t pack(const uint8_t* bytes, size_t count)
{
    uint64_t bits = 0;
    size_t n = 0;
    for (; n + 8 <= count; n += 8) {
        uint64_t eight = 0;
        std::memcpy(&eight, bytes + n, 8);
        // The product gathers the eight bits in its top byte.
        bits |=
            (boost::endian::little_to_native(eight) & 0x0101010101010101) * 0x0102040810204080 >>
            56 << n;
    }
    for (; n < count; ++n)
        bits |= static_cast<uint64_t>(bytes[n] & 1) << n;
    return bits;
}

} // namespace

bit_history::bit_history(size_t length)
{
    while (d_wrap * 64 < length)
        d_wrap = 2 * d_wrap + 1;
    d_sent = d_received = d_counted = ring(d_wrap + 1);
}

void bit_history::append(const uint8_t* sent, const uint8_t* received, size_t count, bool counted)
{
    for (size_t n = 0; n < count;) {
        const size_t shift = d_position % 64;
        const size_t size = std::min(count - n, 64 - shift);
        const auto write = [&](ring& words, uint64_t bits) {
            uint64_t& word = words[d_position / 64 & d_wrap];
            word = (word & lowest(shift)) | bits << shift;
        };
        write(d_sent, pack(sent + n, size));
        write(d_received, pack(received + n, size));
        write(d_counted, counted ? lowest(size) : 0);
        d_position += size;
        n += size;
    }
}

} // namespace gr::fading
