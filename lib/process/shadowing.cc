// SPDX-License-Identifier: GPL-3.0-or-later
#include "process/shadowing.h"
#include "base/array_ops.h"

#include <algorithm>

namespace gr::fading
{

shadowing::shadowing(const random_stream& random, shadowing_law law, double time_samples)
    : d_random(random), d_law(std::move(law))
{
    set_time(time_samples);
    restart(random);
}

void shadowing::set_time(double time_samples)
{
    d_time = time_samples;
    const auto spacing = static_cast<uint64_t>(std::clamp(time_samples / 32, 1.0, 0x1p60));
    d_ramp = std::max<uint64_t>(spacing / 8, 1);
    d_spacing = spacing / d_ramp * d_ramp;
    d_memory = time_samples > 0 ? std::exp(-static_cast<double>(d_spacing) / time_samples) : 0;
    d_novelty = std::sqrt(1 - d_memory * d_memory);
}

double shadowing::innovation(uint64_t index)
{
    const uint64_t pair = index / 2;
    const uint64_t batch = pair / d_normals.size();
    if (d_normals_index != batch)
        d_random.normals(batch * d_normals.size(), d_normals.size(), d_normals.data());
    d_normals_index = batch;
    const sample both = d_normals[pair % d_normals.size()];
    return std::sqrt(2.0) * (index % 2 ? both.imag() : both.real());
}

void shadowing::step()
{
    d_behind = d_ahead;
    d_ahead = d_memory * d_behind + d_novelty * innovation(++d_index);
}

void shadowing::restart(const random_stream& random)
{
    d_random = random;
    d_normals_index.reset();
    d_index = 0;
    d_offset = 0;
    d_ahead = innovation(0);
    step();
    find_ramp();
}

void shadowing::change(shadowing_law law, double time_samples)
{
    d_law = std::move(law);
    if (time_samples != d_time) {
        // The next point keeps its innovation, so a slider's many small changes add no variance.
        const double fraction = static_cast<double>(d_offset) / static_cast<double>(d_spacing);
        set_time(time_samples);
        d_offset = std::min(static_cast<uint64_t>(fraction * static_cast<double>(d_spacing)),
                            d_spacing - 1);
    }
    find_ramp();
}

sample shadowing::amplitudes_at(uint64_t offset) const
{
    if (offset == 0 || offset == d_spacing)
        return d_law.amplitudes(offset == 0 ? d_behind : d_ahead);
    const double t = static_cast<double>(offset) / static_cast<double>(d_spacing);
    const double variance = 1 - 2 * t * (1 - t) * (1 - d_memory);
    return d_law.amplitudes((d_behind + t * (d_ahead - d_behind)) / std::sqrt(variance));
}

void shadowing::find_ramp()
{
    d_along = d_offset % d_ramp;
    d_ramp_start = amplitudes_at(d_offset - d_along);
    d_ramp_end = amplitudes_at(d_offset - d_along + d_ramp);
}

size_t shadowing::within_ramp(size_t count) const
{
    return d_law.varies() ? std::min<uint64_t>(count, d_ramp - d_along) : count;
}

weight_ramp shadowing::take_ramp(size_t count)
{
    if (!d_law.varies())
        return {d_ramp_start, 0};
    const sample slope = (d_ramp_end - d_ramp_start) / static_cast<float>(d_ramp);
    const weight_ramp ramp{d_ramp_start + slope * static_cast<float>(d_along), slope};
    d_along += count;
    d_offset += count;
    if (d_offset == d_spacing) {
        d_offset = 0;
        step();
    }
    if (d_along == d_ramp) {
        d_along = 0;
        d_ramp_start = d_ramp_end;
        d_ramp_end = amplitudes_at(d_offset + d_ramp);
    }
    return ramp;
}

void shadowing::generate(sample* out, size_t count)
{
    for (size_t done = 0; done < count;) {
        const size_t now = within_ramp(count - done);
        const weight_ramp ramp = take_ramp(now);
        if (now == 1)
            out[done] = ramp.start;
        else
            ops::ramp(ramp.start, ramp.slope, out + done, now);
        done += now;
    }
}

void shadowing::skip(uint64_t count)
{
    if (!d_law.varies())
        return;
    const uint64_t steps = (d_offset + count) / d_spacing;
    d_offset = (d_offset + count) % d_spacing;
    // Points more than 20 correlation times back leave no trace in a float.
    const auto remembered = std::min<uint64_t>(
        steps, 2 + static_cast<uint64_t>(std::min(20 * d_time / d_spacing, 1e5)));
    d_index += steps - remembered;
    for (uint64_t i = 0; i < remembered; ++i)
        step();
    find_ramp();
}

void shadowing::keep(state_archive& archive)
{
    archive.number("index", d_index);
    archive.number("offset", d_offset);
    archive.number("behind", d_behind);
    archive.number("ahead", d_ahead);
    archive.check("level", d_offset < d_spacing && std::isfinite(d_behind + d_ahead));
    if (archive.restoring())
        find_ramp();
}

} // namespace gr::fading
