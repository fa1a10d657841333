// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#include "twins.h"

#include <gnuradio/fading/awgn.h>
#include <gnuradio/fading/ber_probe.h>
#include <gnuradio/fading/cdl_channel.h>
#include <gnuradio/fading/cochannel_combiner.h>
#include <gnuradio/fading/cochannel_scenario.h>
#include <gnuradio/fading/flat_channel.h>
#include <gnuradio/fading/mimo_channel.h>
#include <gnuradio/fading/moving_channel.h>
#include <gnuradio/fading/outage_probe.h>
#include <gnuradio/fading/replay_channel.h>
#include <gnuradio/fading/shadowed_rician_source.h>
#include <gnuradio/fading/wssus_channel.h>

namespace gr::fading::bindings
{

void bind_blocks(py::module& module)
{
    bind_twins<shadowed_rician_source, kernel::shadowed_rician_source, flat_config>(
        module, "shadowed_rician_source", [](const py::dict& given) {
            return shadowed_rician_source::make(converted<flat_config>(given),
                                                converted<buffer_choice>(given, "low_latency"));
        });
    bind_twins<flat_channel, kernel::flat_channel, flat_config>(
        module, "flat_channel", [](const py::dict& given) {
            return flat_channel::make(converted<flat_config>(given),
                                      converted<stream_options>(given));
        });
    bind_twins<wssus_channel, kernel::wssus_channel, wssus_config>(
        module, "wssus_channel", [](const py::dict& given) {
            return wssus_channel::make(converted<wssus_config>(given),
                                       converted<stream_options>(given));
        });
    bind_twins<mimo_channel, kernel::mimo_channel, mimo_config>(
        module, "mimo_channel", [](const py::dict& given) {
            return mimo_channel::make(converted<mimo_config>(given),
                                      converted<stream_options>(given));
        });
    bind_twins<cdl_channel, kernel::cdl_channel, cdl_config>(
        module, "cdl_channel", [](const py::dict& given) {
            return cdl_channel::make(converted<cdl_config>(given),
                                     converted<stream_options>(given));
        });
    bind_twins<moving_channel, kernel::moving_channel, moving_config>(
        module, "moving_channel", [](const py::dict& given) {
            return moving_channel::make(converted<moving_config>(given),
                                        converted<stream_options>(given));
        });
    bind_twins<replay_channel, kernel::replay_channel, replay_config>(
        module, "replay_channel", [](const py::dict& given) {
            return replay_channel::make(converted<replay_config>(given),
                                        converted<stream_options>(given));
        });
    bind_twins<awgn, kernel::awgn, awgn_config>(module, "awgn", [](const py::dict& given) {
        return awgn::make(converted<awgn_config>(given),
                          converted<buffer_choice>(given, "low_latency"));
    });
    bind_twins<cochannel_combiner, kernel::cochannel_combiner, cochannel_combiner_config>(
        module, "cochannel_combiner", [](const py::dict& given) {
            return cochannel_combiner::make(converted<cochannel_combiner_config>(given),
                                            converted<buffer_choice>(given, "low_latency"));
        });
    bind_twins<cochannel_scenario, kernel::cochannel_scenario, scenario_config>(
        module, "cochannel_scenario", [](const py::dict& given) {
            return cochannel_scenario::make(converted<scenario_config>(given),
                                            converted<stream_options>(given));
        });
    bind_twins<outage_probe, kernel::outage_probe, outage_probe_config>(
        module, "outage_probe", [](const py::dict& given) {
            return outage_probe::make(converted<outage_probe_config>(given),
                                      converted<probe_options>(given));
        });
    bind_twins<ber_probe, kernel::ber_probe, ber_probe_config>(
        module, "ber_probe", [](const py::dict& given) {
            return ber_probe::make(converted<ber_probe_config>(given),
                                   converted<std::string>(given, "skip_tag"),
                                   converted<probe_options>(given));
        });
}

} // namespace gr::fading::bindings
