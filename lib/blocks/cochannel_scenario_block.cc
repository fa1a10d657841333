// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/cochannel_scenario.h>

#include "blocks/channel_block.h"

#include <gnuradio/io_signature.h>

namespace gr::fading
{
namespace
{

class cochannel_scenario_block final : public cochannel_scenario, public channel_block
{
public:
    cochannel_scenario_block(std::unique_ptr<kernel::cochannel_scenario> scenario,
                             const stream_options& options)
        : gr::block("cochannel_scenario", inputs_of(*scenario),
                    with_powers(*outputs_of(*scenario, options, true))),
          channel_block(std::move(scenario), options)
    {
    }

private:
    static io_signature::sptr with_powers(const io_signature& plain)
    {
        std::vector<int> sizes(plain.min_streams(), sizeof(sample));
        sizes.insert(sizes.end(),
                     {sizeof(float), sizeof(float),
                      static_cast<int>(plain.sizeof_stream_item(plain.min_streams()))});
        return io_signature::makev(plain.min_streams(), static_cast<int>(sizes.size()), sizes);
    }

    void fill(const sample* const* in, sample* const* out, size_t count,
              const gr_vector_void_star& ports, size_t first) override
    {
        const size_t antennas = d_scenario.num_outputs();
        const auto power = [&](size_t port) {
            return port < ports.size() ? static_cast<float*>(ports[port]) + first : nullptr;
        };
        sample* gains = ports.size() > antennas + 2
                            ? static_cast<sample*>(ports.back()) + first * gain_width()
                            : nullptr;
        d_scenario.process_with_powers(in, out, power(antennas), power(antennas + 1), count, gains,
                                       gain_width());
    }

    // An interferer's packet_len or tx_sob would break the desired signal's bursts.
    size_t num_tagged_inputs() const override { return 1; }

    kernel::cochannel_scenario& d_scenario = dynamic_cast<kernel::cochannel_scenario&>(wrapped());
};

} // namespace

cochannel_scenario::sptr cochannel_scenario::make(const scenario_config& config,
                                                  const stream_options& options)
{
    return gnuradio::make_block_sptr<cochannel_scenario_block>(
        std::make_unique<kernel::cochannel_scenario>(config), options);
}

} // namespace gr::fading
