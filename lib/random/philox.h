// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <cstdint>

// Philox4x32-10 (Salmon et al. 2011): a keyed bijection that turns a counter into random bits.
namespace gr::fading::philox
{

using counter = std::array<uint32_t, 4>;
using key = std::array<uint32_t, 2>;

inline constexpr int rounds = 10;
inline constexpr key multipliers = {0xD2511F53, 0xCD9E8D57};
inline constexpr key key_steps = {0x9E3779B9, 0xBB67AE85};

inline uint32_t low(uint64_t word) { return static_cast<uint32_t>(word); }
inline uint32_t high(uint64_t word) { return static_cast<uint32_t>(word >> 32); }
inline uint64_t join(uint32_t low, uint32_t high) { return uint64_t{high} << 32 | low; }

inline counter scramble(counter x, key k)
{
    for (int round = 0; round < rounds; ++round) {
        const uint64_t first = uint64_t{multipliers[0]} * x[0];
        const uint64_t second = uint64_t{multipliers[1]} * x[2];
        x = {high(second) ^ x[1] ^ k[0], low(second), high(first) ^ x[3] ^ k[1], low(first)};
        k = {k[0] + key_steps[0], k[1] + key_steps[1]};
    }
    return x;
}

} // namespace gr::fading::philox
