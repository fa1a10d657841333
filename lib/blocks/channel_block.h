// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/controlled_block.h"

#include <gnuradio/fading/kernel/channel.h>
#include <gnuradio/fading/stream_options.h>

#include <optional>
#include <set>

namespace gr::fading
{

/// Ports, tags and bursts around any channel kernel. Burst and redraw tags are read on input 0.
class channel_block : public controlled_block, public virtual channel_controls
{
public:
    void set(const settings& changes) override { d_kernel->set(changes); }
    setting get(const std::string& name) const override { return d_kernel->get(name); }
    uint64_t seed() const override { return d_kernel->seed(); }
    size_t latency() const override { return d_latency; }

    bool start() override;
    void forecast(int noutput_items, gr_vector_int& required) override;
    int general_work(int noutput_items, gr_vector_int& ninput_items, gr_vector_const_void_star& in,
                     gr_vector_void_star& out) override;

protected:
    channel_block(std::unique_ptr<kernel::channel> kernel, const stream_options& options);

    static io_signature::sptr inputs_of(const kernel::channel& kernel);
    static io_signature::sptr outputs_of(const kernel::channel& kernel,
                                         const stream_options& options, bool gain_port);

    /// Runs the kernel. `ports`, unless null, are all connected outputs, to be filled from `first`.
    virtual void process(const sample* const* in, sample* const* out, size_t count,
                         const gr_vector_void_star* ports, size_t first);
    /// The tags of this many inputs go on.
    virtual size_t num_tagged_inputs() const { return d_in.size(); }
    kernel::channel& wrapped() { return *d_kernel; }
    size_t num_gains() const { return d_num_gains; }

private:
    enum class burst_mode { off, continuous, timed, redraw };

    void read_tags(uint64_t position);
    void begin_burst(const pmt::pmt_t& time);
    size_t run(const gr_vector_const_void_star* in, size_t first_in, const gr_vector_void_star* out,
               size_t first_out, size_t count);
    void forward_tags(size_t count);

    const std::unique_ptr<kernel::channel> d_kernel;
    const size_t d_latency;
    const size_t d_num_gains;
    const burst_mode d_mode;
    const pmt::pmt_t d_length_key;
    const pmt::pmt_t d_redraw_key;

    uint64_t d_age = 0;           // samples of the kernel's time
    std::set<uint64_t> d_redraws; // output samples that start a new draw
    bool d_redrawn = false;       // the next output sample gets the tag

    // A burst drops the kernel's first d_latency outputs, and is flushed with as many zeros.
    bool d_open = false;
    uint64_t d_end = 0; // the input sample after the burst, once known
    size_t d_to_drop = 0;
    size_t d_to_flush = 0;
    struct epoch {
        uint64_t seconds;
        double fraction;
        uint64_t age;
        double latest_s = 0; // of the tags since
    };
    std::optional<epoch> d_epoch; // the first time tag

    std::vector<tag_t> d_tags;
    std::vector<tag_t> d_other_tags;
    size_t d_next_tag = 0;
    std::vector<const sample*> d_in;
    std::vector<sample*> d_out;
    std::vector<sample> d_zeros;
    std::vector<sample> d_dropped;
};

/// The block with public interface `Interface` around a kernel.
template <class Interface>
class channel_block_for final : public Interface, public channel_block
{
public:
    channel_block_for(const std::string& name, std::unique_ptr<kernel::channel> kernel,
                      const stream_options& options, bool gain_port)
        : gr::block(name, inputs_of(*kernel), outputs_of(*kernel, options, gain_port)),
          channel_block(std::move(kernel), options)
    {
    }
};

template <class Interface, class Kernel, class Config>
std::shared_ptr<Interface> make_channel_block(const std::string& name, const Config& config,
                                              const stream_options& options, bool gain_port)
{
    return gnuradio::make_block_sptr<channel_block_for<Interface>>(
        name, std::make_unique<Kernel>(config), options, gain_port);
}

} // namespace gr::fading
