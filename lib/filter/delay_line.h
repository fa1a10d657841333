// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/fft.h"
#include "base/state_archive.h"

#include <algorithm>

namespace gr::fading
{

/// A stream's recent samples, in one run of memory.
class delay_line
{
public:
    /// For pushes of up to `piece` samples, with `history` before them.
    delay_line(size_t history, size_t piece)
        // Slack of several histories makes moving them back rare.
        : d_samples(history + piece + std::min<size_t>(4 * history, 1 << 20)), d_history(history),
          d_piece(piece), d_end(history)
    {
    }

    size_t history() const { return d_history; }
    size_t piece() const { return d_piece; }

    /// Goes on where a line with no more history has got to.
    void continue_from(const delay_line& other)
    {
        std::copy_n(other.d_samples.data() + other.d_end - other.d_history, other.d_history,
                    d_samples.data() + d_end - other.d_history);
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

    /// As push(), for any number of samples that are only wanted as history.
    void remember(const sample* in, size_t count)
    {
        if (count >= d_history) {
            std::copy_n(in + count - d_history, d_history, d_samples.data());
            d_end = d_history;
            return;
        }
        for (size_t done = 0; done < count; done += d_piece)
            push(in + done, std::min(count - done, d_piece));
    }

    void clear() { std::fill_n(d_samples.data() + d_end - d_history, d_history, 0); }

    void keep(state_archive& archive)
    {
        size_t history = d_history;
        archive.number("length", history);
        archive.check("length", history <= 1 << 25);
        if (history > d_history)
            *this = {history, d_piece};
        archive.array("samples", d_samples.data() + d_end - d_history, d_history);
    }

private:
    sample_buffer d_samples;
    size_t d_history;
    size_t d_piece;
    size_t d_end;
};

} // namespace gr::fading
