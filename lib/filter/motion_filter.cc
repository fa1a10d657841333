// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/motion_filter.h"
#include "base/array_ops.h"

namespace gr::fading
{

motion_filter::motion_filter(const path_source& paths)
    : d_motion(paths.motion), d_slide(interpolator(d_motion->passband))
{
    const size_t history = static_cast<size_t>(std::ceil(d_motion->longest_delay)) +
                           d_slide.num_taps() + latency() + paths.latency;
    for (size_t tx = 0; tx < paths.num_tx; ++tx)
        d_lines.emplace_back(history, piece);
}

void motion_filter::delay(uint64_t position, const sample* pushed, sample* out, size_t count)
{
    for (size_t n = 0; n < count;) {
        const chords::line line = d_motion->delay.at(position + n, count - n);
        d_slide.run(pushed + n, line.start, line.slope, out + n, line.count);
        n += line.count;
    }
}

void motion_filter::weigh(uint64_t position, const std::vector<sample*>& outputs, size_t count,
                          sample* gains, size_t width)
{
    sample* const gain = d_gain.data();
    for (size_t n = 0; n < count;) {
        const chords::line level = d_motion->amplitude.at(position + n, count - n);
        const chords::line turns = d_motion->turns.at(position + n, level.count);
        const size_t length = turns.count;
        ops::ramp(0, 0, gain, length);
        ops::add_tone({tone::from_turns(turns.start), tone::from_turns(turns.slope)}, gain, length);
        ops::ramp(level.start, level.slope, d_levels.data(), length);
        ops::multiply_add(gain, d_levels.data(), nullptr, gain, length);
        for (sample* samples : outputs)
            ops::multiply_add(gain, samples + n, nullptr, samples + n, length);
        for (size_t i = 0; gains && i < length * width; ++i)
            gains[n * width + i] *= gain[i / width];
        n += length;
    }
}

void motion_filter::clear()
{
    for (delay_line& line : d_lines)
        line.clear();
}

void motion_filter::rewind()
{
    for (chords* curve : {&d_motion->delay, &d_motion->turns, &d_motion->amplitude})
        curve->forget();
}

void motion_filter::keep(state_archive& archive)
{
    archive.part("delay", d_motion->delay);
    archive.part("turns", d_motion->turns);
    archive.part("amplitude", d_motion->amplitude);
    for (size_t tx = 0; tx < d_lines.size(); ++tx)
        archive.part("input" + text(tx), d_lines[tx]);
}

} // namespace gr::fading
