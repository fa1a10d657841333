// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

// Everything here is private. The package's Python classes give it names, signatures and help.
PYBIND11_MODULE(fading_python, module)
{
    using namespace gr::fading::bindings;

    pybind11::module::import("gnuradio.gr"); // registers the blocks' base classes
    pybind11::class_<gr::fading::bindings::handle> native(module, "_Handle");
    bind_values(module);
    bind_controls(native);
    bind_channels(native);
    bind_probes(module, native);
    bind_blocks(module);
    bind_outage(module);
}
