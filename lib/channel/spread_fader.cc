// SPDX-License-Identifier: GPL-3.0-or-later
#include "channel/spread_fader.h"

namespace gr::fading
{

spread_fader::spread_fader(const setup& given, double passband, draws use, uint64_t shadow_seed)
    : d_flat(make_flat_fader(given.flat, use, shadow_seed))
{
    if (!given.profile)
        return;
    wssus_config paths{given.flat.samp_rate, *given.profile, given.flat.doppler_hz};
    paths.method = given.flat.method;
    paths.seed = given.flat.seed;
    paths.passband = passband;
    d_paths = std::make_unique<model_engine<wssus_source>>(multipath_config{{paths}}, use);
    d_input = std::make_unique<delay_line>(latency(), piece);
    d_direct.resize(piece);
    d_level.resize(piece);
}

double spread_fader::delay_of(size_t gain) const
{
    return d_paths ? d_paths->model().delay_of(gain) : 0;
}

size_t spread_fader::direct_gain() const
{
    size_t gain = 0;
    while (gain < num_gains() && delay_of(gain) != 0)
        ++gain;
    return gain;
}

void spread_fader::process(const sample* in, sample* out, size_t count, sample* gains)
{
    if (!d_paths)
        return d_flat->process(&in, &out, count, gains, 1);
    const size_t width = num_gains();
    d_paths->process(&in, &out, count, gains, width);
    d_flat->parts(d_direct.data(), d_level.data(), count);
    ops::multiply_add(d_level.data(), out, nullptr, out, count);
    ops::multiply_add(d_direct.data(), d_input->push(in, count) - latency(), out, out, count);
    if (!gains)
        return;
    const size_t direct = direct_gain();
    for (size_t n = 0; n < count; ++n, gains += width) {
        for (size_t gain = 0; gain < width; ++gain)
            gains[gain] *= d_level[n].real();
        if (direct < width)
            gains[direct] += d_direct[n];
    }
}

void spread_fader::look(moment& seen)
{
    if (!d_paths)
        return d_flat->look(seen);
    d_paths->look(seen);
    d_flat->parts(d_direct.data(), d_level.data(), 1);
    for (sample& gain : seen.gains)
        gain *= d_level[0].real();
    const auto direct = std::find(seen.delays.begin(), seen.delays.end(), 0);
    if (direct != seen.delays.end())
        seen.gains[direct - seen.delays.begin()] += d_direct[0];
}

void spread_fader::skip(uint64_t count)
{
    d_flat->skip(count);
    if (!d_paths)
        return;
    d_paths->skip(count);
    d_input->clear();
}

void spread_fader::begin_burst(uint64_t gap, const sample* in, size_t count)
{
    d_flat->begin_burst(gap, &in, count);
    if (!d_paths)
        return;
    d_paths->begin_burst(gap, &in, count);
    d_input->clear();
    d_input->push(in, count);
}

void spread_fader::redraw()
{
    d_flat->redraw();
    if (d_paths)
        d_paths->redraw();
}

channel_engine::change spread_fader::prepare(setup next)
{
    auto of_flat = d_flat->prepare(read_live(fields_of(next.flat)));
    if (!d_paths)
        return of_flat;
    settings changes = {{"doppler_hz", next.flat.doppler_hz}};
    if (next.profile)
        changes["profile"] = detail::wrap(next.profile);
    return [of_flat, of_paths = d_paths->prepare(changes)] {
        of_flat();
        of_paths();
    };
}

void spread_fader::start_frame(uint64_t draw, size_t length)
{
    d_flat->start_frame(draw, length);
    if (d_paths)
        d_paths->start_frame(draw, length);
}

void spread_fader::keep(state_archive& archive)
{
    d_flat->keep(archive);
    if (!d_paths)
        return;
    archive.part("paths", *d_paths);
    archive.part("input", *d_input);
}

} // namespace gr::fading
