// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/channel.h>

#include "base/flush_denormals.h"
#include "channel/record_response.h"

#include <algorithm>
#include <mutex>

namespace gr::fading::kernel
{
namespace
{

void run_frames(channel_engine& engine, const sample* in, sample* out, size_t num_frames,
                size_t length, uint64_t first_frame)
{
    const flush_denormals flush;
    const size_t latency = engine.is.latency;
    // The first samples enter while no time passes, and as many zeros follow the last.
    std::vector<std::vector<sample>> padded(latency ? engine.is.num_inputs : 0,
                                            std::vector<sample>(length + latency));
    std::vector<const sample*> inputs(engine.is.num_inputs);
    std::vector<sample*> outputs(engine.is.num_outputs);
    for (size_t frame = 0; frame < num_frames; ++frame) {
        for (size_t port = 0; port < inputs.size(); ++port, in += length) {
            inputs[port] = latency ? padded[port].data() : in;
            if (latency)
                std::copy_n(in, length, padded[port].data());
        }
        for (size_t port = 0; port < outputs.size(); ++port, out += length)
            outputs[port] = out;
        engine.start_frame(frame_draw(first_frame + frame), length);
        engine.skip(latency);
        engine.begin_burst(0, inputs.data(), latency);
        for (const sample*& input : inputs)
            input += latency;
        engine.process(inputs.data(), outputs.data(), length, nullptr, 0);
    }
}

} // namespace

struct basic_channel::state {
    std::unique_ptr<channel_engine> engine;
    std::mutex changing; // for the whole of a change; the stream waits only for `mutex`
    std::mutex mutex;
    // Under `changing`: engines for frames that no call is using, until the next change.
    std::shared_ptr<std::vector<std::unique_ptr<channel_engine>>> spare;
};

basic_channel::basic_channel(std::unique_ptr<channel_engine> engine)
    : d_state(std::make_unique<state>())
{
    d_state->engine = std::move(engine);
}

basic_channel::~basic_channel() = default;

void basic_channel::with_engine(const std::function<void(channel_engine&)>& use) const
{
    const std::scoped_lock lock(d_state->mutex);
    use(*d_state->engine);
}

void basic_channel::process(const sample* const* in, sample* const* out, size_t count,
                            sample* gains, size_t num_gains)
{
    const std::scoped_lock lock(d_state->mutex);
    const flush_denormals flush;
    d_state->engine->process(num_inputs() ? in : nullptr, out, count, num_gains ? gains : nullptr,
                             num_gains);
}

void basic_channel::process_frames(const sample* in, sample* out, size_t num_frames, size_t length,
                                   uint64_t first_frame)
{
    state& s = *d_state;
    if (num_inputs() == 0)
        refuse("the number of inputs", "0", "1 or more, to take frames");
    if (num_frames == 0 || length == 0)
        return;
    std::unique_lock turn(s.changing);
    if (!s.spare)
        s.spare = std::make_shared<decltype(s.spare)::element_type>();
    const auto spare = s.spare;
    if (spare->empty()) {
        spare->push_back(s.engine->remade(draws::frames));
        spare->back()->bypass = s.engine->bypass;
    }
    std::unique_ptr<channel_engine> engine = std::move(spare->back());
    spare->pop_back();
    turn.unlock();

    run_frames(*engine, in, out, num_frames, length, first_frame);
    turn.lock();
    spare->push_back(std::move(engine));
}

Response basic_channel::response(double duration_s, double update_rate_hz) const
{
    std::unique_ptr<channel_engine> copy;
    state_archive::entries place;
    {
        const auto quiet = warning_listener::deaf();
        const std::scoped_lock turn(d_state->changing);
        copy = d_state->engine->remade(draws::stream);
        copy->bypass = d_state->engine->bypass;
        state_archive saving(place, false);
        with_engine([&](channel_engine& engine) { engine.keep(saving); });
    }
    state_archive restoring(place, true);
    copy->keep(restoring);
    const flush_denormals flush;
    return record_response(*copy, duration_s, update_rate_hz);
}

void basic_channel::skip(uint64_t count)
{
    const std::scoped_lock lock(d_state->mutex);
    d_state->engine->skip(count);
}

void basic_channel::begin_burst(uint64_t gap, const sample* const* in, size_t count)
{
    const std::scoped_lock lock(d_state->mutex);
    d_state->engine->begin_burst(gap, in, count);
}

void basic_channel::redraw()
{
    const std::scoped_lock lock(d_state->mutex);
    d_state->engine->redraw();
}

uint64_t basic_channel::samples_to_redraw() const
{
    const std::scoped_lock lock(d_state->mutex);
    return d_state->engine->time.samples_to_redraw();
}

size_t basic_channel::num_gains() const
{
    const std::scoped_lock lock(d_state->mutex);
    return d_state->engine->num_gains();
}

void basic_channel::set(const settings& changes)
{
    const std::scoped_lock turn(d_state->changing);
    const channel_engine::change change = d_state->engine->prepare(changes);
    d_state->spare.reset();
    const std::scoped_lock lock(d_state->mutex);
    change();
}

setting basic_channel::get(const std::string& name) const
{
    const std::scoped_lock lock(d_state->mutex);
    return d_state->engine->get(name);
}

void basic_channel::keep(state_archive& archive)
{
    const std::scoped_lock turn(d_state->changing);
    const std::scoped_lock lock(d_state->mutex);
    archive.live = read_live(d_state->engine->table());
    d_state->engine->keep(archive);
}

uint64_t basic_channel::seed() const { return d_state->engine->is.seed; }
size_t basic_channel::latency() const { return d_state->engine->is.latency; }
double basic_channel::samp_rate() const { return d_state->engine->is.samp_rate; }
size_t basic_channel::num_inputs() const { return d_state->engine->is.num_inputs; }
size_t basic_channel::num_outputs() const { return d_state->engine->is.num_outputs; }

} // namespace gr::fading::kernel
