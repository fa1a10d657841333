// SPDX-License-Identifier: GPL-3.0-or-later
#include <pybind11/pybind11.h>

namespace gr::fading::bindings
{

void bind_profile(pybind11::module& module);
void bind_flat(pybind11::module& module);
void bind_multipath(pybind11::module& module);
void bind_moving(pybind11::module& module);
void bind_scenario(pybind11::module& module);
void bind_awgn(pybind11::module& module);
void bind_probes(pybind11::module& module);
void bind_outage(pybind11::module& module);
void bind_cochannel_combiner(pybind11::module& module);

} // namespace gr::fading::bindings

PYBIND11_MODULE(fading_python, module)
{
    using namespace gr::fading::bindings;

    pybind11::module::import("gnuradio.gr"); // registers the blocks' base classes
    module.def_submodule("kernel", "The blocks' maths on NumPy arrays.");
    bind_profile(module);
    bind_flat(module);
    bind_multipath(module);
    bind_moving(module);
    bind_scenario(module);
    bind_awgn(module);
    bind_probes(module);
    bind_outage(module);
    bind_cochannel_combiner(module);
}
