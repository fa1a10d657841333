// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/controlled_block.h"
#include "blocks/mark_reader.h"
#include "blocks/tag_mover.h"

#include <gnuradio/fading/kernel/channel.h>
#include <gnuradio/fading/parameters.h>

#include <chrono>

namespace gr::fading
{

/// The ports around any channel kernel. Burst and redraw tags are read on input 0.
class channel_block : public controlled_block, public virtual channel_controls, framer::sink
{
public:
    void set(const settings& changes) override { d_kernel->set(changes); }
    setting get(const std::string& name) const override { return d_kernel->get(name); }
    uint64_t seed() const override { return d_kernel->seed(); }
    size_t latency() const override { return d_kernel->latency(); }
    size_t num_gains() const override { return d_kernel->num_gains(); }
    Response response(double duration_s, double update_rate_hz) const override
    {
        return d_kernel->response(duration_s, update_rate_hz);
    }

    bool start() override;
    bool stop() override;
    void forecast(int noutput_items, gr_vector_int& required) override;
    int general_work(int noutput_items, gr_vector_int& ninput_items, gr_vector_const_void_star& in,
                     gr_vector_void_star& out) override;

protected:
    channel_block(std::unique_ptr<kernel::channel> kernel, const stream_options& options);

    static io_signature::sptr inputs_of(const kernel::channel& kernel);
    static io_signature::sptr outputs_of(const kernel::channel& kernel,
                                         const stream_options& options, bool gain_port);

    /// Runs the kernel. `ports` are all connected outputs, to be filled from `first`.
    virtual void fill(const sample* const* in, sample* const* out, size_t count,
                      const gr_vector_void_star& ports, size_t first);
    /// The tags of this many inputs go on.
    virtual size_t num_tagged_inputs() const { return d_in.size(); }
    kernel::channel& wrapped() { return *d_kernel; }
    size_t gain_width() const { return d_num_gains; }

private:
    size_t before(uint64_t position, size_t count) override { return apply_due(position, count); }
    void process(const sample* const* in, size_t first, size_t count) override;
    void redrawn(uint64_t position) override;

    bool next_sample_is_last();
    void add_other_tags(uint64_t start, uint64_t end);
    void forward_tags(framer::progress done, bool last);

    const std::unique_ptr<kernel::channel> d_kernel;
    const size_t d_num_gains;
    framer d_framer;
    mark_reader d_marks;
    tag_mover d_mover;
    warnings d_said;

    std::weak_ptr<block_detail> d_stream; // unlock() keeps it, and start() makes another
    std::chrono::steady_clock::duration d_patience{};
    std::vector<tag_t> d_tags;
    std::vector<tag_t> d_other_tags;
    std::vector<const sample*> d_in;
    std::vector<sample*> d_out;
    const gr_vector_void_star* d_ports = nullptr; // of the present call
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
