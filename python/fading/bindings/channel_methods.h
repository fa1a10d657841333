// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "twins.h"

#include <gnuradio/fading/kernel/channel.h>

namespace gr::fading::bindings
{

/// Runs a kernel with one input and one output; the gains come as (samples, num_gains).
std::pair<array<sample>, array<sample>> process_one(kernel::channel& channel,
                                                    const array<sample>& samples, size_t num_gains);

/// Runs a kernel on an array of (inputs, samples), giving (outputs, samples). `gains`, unless null,
/// has a row for each sample.
array<sample> process_many(kernel::channel& channel, const array<sample>& samples,
                           array<sample>* gains = nullptr);

void skip(kernel::channel& channel, argument<int64_t> given);

/// What all channels have: seed, latency and bypass, and skip and redraw on the kernel.
template <class Block, class Kernel>
void def_channel(twins<Block, Kernel>& both)
{
    both.seeded()
        .method(
            "latency", [](auto& self) { return self.latency(); },
            "The fixed delay from input to output, in samples.")
        .template live<py::bool_>("bypass", "Pass the input on unfaded, with the same latency.");
    both.kernel
        .def(
            "skip", [](Kernel& self, argument<int64_t> count) { skip(self, count); }, "count"_a,
            "Let `count` samples of time pass, and forget the input so far.")
        .def(
            "redraw", [](Kernel& self) { self.redraw(); }, unlocked(),
            "Go on with an independent draw of the channel.");
}

/// process() for a kernel with one input and one output.
template <class Kernel>
void def_process(py::class_<Kernel>& kernel)
{
    kernel.def(
        "process",
        [](Kernel& self, const array<sample>& samples) {
            return process_one(self, samples, 0).first;
        },
        "samples"_a, "The channel's output for the next samples.");
}

} // namespace gr::fading::bindings
