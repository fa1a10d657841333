// SPDX-License-Identifier: GPL-3.0-or-later
#include "channel_methods.h"

#include "base/checks.h"

namespace gr::fading::bindings
{

std::pair<array<sample>, array<sample>> process_one(kernel::channel& channel,
                                                    const array<sample>& samples, size_t num_gains)
{
    const size_t count = length_of("samples", samples);
    array<sample> output(count);
    array<sample> gains({count, num_gains});
    const sample* in = samples.data();
    sample* out = output.mutable_data();
    sample* gains_out = num_gains ? gains.mutable_data() : nullptr;
    {
        const py::gil_scoped_release release;
        channel.process(&in, &out, count, gains_out, num_gains);
    }
    return {output, gains};
}

array<sample> process_many(kernel::channel& channel, const array<sample>& samples,
                           array<sample>* gains)
{
    const size_t inputs = channel.num_inputs();
    if (samples.ndim() != 2 || static_cast<size_t>(samples.shape(0)) != inputs)
        refuse("the shape of samples", py::str(samples.attr("shape")),
               "(" + text(inputs) + ", n): one row for each input");
    const size_t count = samples.shape(1);
    array<sample> output({channel.num_outputs(), count});
    std::vector<const sample*> in(inputs);
    std::vector<sample*> out(channel.num_outputs());
    for (size_t row = 0; row < in.size(); ++row)
        in[row] = samples.data() + row * count;
    for (size_t row = 0; row < out.size(); ++row)
        out[row] = output.mutable_data() + row * count;
    sample* gains_out = gains ? gains->mutable_data() : nullptr;
    const size_t num_gains = gains && count ? gains->size() / count : 0;
    {
        const py::gil_scoped_release release;
        channel.process(in.data(), out.data(), count, gains_out, num_gains);
    }
    return output;
}

void skip(kernel::channel& channel, argument<int64_t> given)
{
    const int64_t count = given.named("count");
    check_range("count", count, 0, 0x1p52);
    const py::gil_scoped_release release;
    channel.skip(count);
}

} // namespace gr::fading::bindings
