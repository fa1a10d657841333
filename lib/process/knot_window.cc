// SPDX-License-Identifier: GPL-3.0-or-later
#include "process/knot_window.h"

#include <algorithm>

namespace gr::fading
{

knot_window::knot_window(size_t num_gains, bool white, filler fill, size_t held)
    : d_stride(held + spline_padding), d_white(white), d_fill(std::move(fill)),
      d_knots(num_gains * d_stride)
{
}

void knot_window::seek_knot(uint64_t first)
{
    if (d_filled != 0 && first == d_first)
        return;
    d_first = first;
    d_filled = 4;
    d_fill(d_first, d_filled, d_knots.data(), d_stride);
}

size_t knot_window::seek(const knot_clock& clock, uint64_t position, size_t count, bool uncut)
{
    constexpr size_t margin = 5; // the spline's four knots, and one for rounding
    const knot_clock::place place = d_white ? knot_clock::place{position, 0} : clock.at(position);
    d_rate = d_white ? 1 : clock.rate();
    d_fraction = place.fraction;
    const double span = d_fraction + d_rate * static_cast<double>(count - 1);

    const uint64_t ahead = uncut ? static_cast<uint64_t>(span) : 0;
    if (place.whole < d_first || place.whole + ahead + margin >= d_first + d_filled) {
        // A new draw may be short-lived, and a skip followed by another, so both start with no more
        // knots than were asked for.
        const bool goes_on = place.whole - d_first < 2 * d_filled;
        // A tone's rounding depends on its place in a vector, which this keeps the same.
        const size_t lead = place.whole % 8;
        d_first = place.whole - lead;
        const size_t spare = goes_on ? std::min<size_t>(2 * d_filled, block - d_first % block) : 0;
        const double wanted = std::max<double>(lead + span + margin + 1, spare);
        d_filled = static_cast<size_t>(std::min<double>(wanted, length));
        d_fill(d_first, d_filled, d_knots.data(), d_stride);
    }
    d_offset = place.whole - d_first;
    const auto room = static_cast<double>(d_filled - d_offset - margin);
    d_count = span <= room ? count : 1 + static_cast<size_t>((room - d_fraction) / d_rate);
    d_count = std::min(d_count, count);
    return d_count;
}

void knot_window::read(size_t gain, sample* out) const
{
    if (d_white)
        std::copy_n(knots(gain), d_count, out);
    else
        read_spline(knots(gain), d_fraction, d_rate, out, d_count);
}

} // namespace gr::fading
