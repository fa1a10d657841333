// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/fft.h"

#include <algorithm>

namespace gr::fading
{

/// A stream's recent samples, in one run of memory.
class delay_line
{
public:
    /// Makes room for pushes of up to `piece` samples with `history` before them. Never shrinks,
    /// and keeps what it holds.
    void reserve(size_t history, size_t piece)
    {
        if (history <= d_history && piece <= d_piece)
            return;
        history = std::max(history, d_history);
        d_piece = std::max(piece, d_piece);
        // Slack of several histories makes moving them back rare.
        sample_buffer larger(history + d_piece + std::min<size_t>(4 * history, 1 << 20));
        std::copy_n(d_samples.data() + d_end - d_history, d_history,
                    larger.data() + history - d_history);
        d_samples.swap(larger);
        d_history = d_end = history;
    }

    /// Returns where the samples now are, with the history before them.
    const sample* push(const sample* in, size_t count)
    {
        if (d_end + count > d_samples.size()) {
            std::copy_n(d_samples.data() + d_end - d_history, d_history, d_samples.data());
            d_end = d_history;
        }
        sample* place = d_samples.data() + d_end;
        std::copy_n(in, count, place);
        d_end += count;
        return place;
    }

    void clear() { std::fill_n(d_samples.data() + d_end - d_history, d_history, 0); }

private:
    sample_buffer d_samples;
    size_t d_history = 0;
    size_t d_piece = 0;
    size_t d_end = 0;
};

} // namespace gr::fading
