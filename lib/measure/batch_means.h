// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/state_archive.h"

#include <array>
#include <cstddef>
#include <cstdint>

namespace gr::fading
{

/// A series of any length, kept as the sums of 32 to 63 equal batches whose size doubles.
class batch_means
{
public:
    uint64_t count() const { return d_full * d_size + d_filled; }
    double total() const { return d_total; }
    /// The most values that the next add() may bring.
    uint64_t room() const { return d_size - d_filled; }

    void add(uint64_t count, double sum);

    /// How many values are worth one independent value: from 1 to count(). `variance` is that of a
    /// single value. The answer is raised for its own uncertainty at this `confidence`.
    double correlation_length(double variance, double confidence) const;

    void keep(state_archive& archive)
    {
        archive.array("sums", d_sums.data(), d_sums.size());
        archive.number("full", d_full);
        archive.number("size", d_size);
        archive.number("filled", d_filled);
        archive.number("total", d_total);
        archive.check("full", d_full < d_sums.size() && d_filled < d_size);
    }

private:
    std::array<double, 64> d_sums{};
    size_t d_full = 0;
    uint64_t d_size = 1;
    uint64_t d_filled = 0;
    double d_total = 0;
};

} // namespace gr::fading
