// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/response.h>

#include <functional>
#include <limits>

namespace gr::fading
{

class channel_engine; ///< internal

namespace kernel
{

/// A channel on arrays, which keeps its state between calls. All members are thread-safe.
class FADING_API channel : public virtual channel_controls
{
public:
    static constexpr uint64_t never = std::numeric_limits<uint64_t>::max();

    virtual double samp_rate() const = 0;
    virtual size_t num_inputs() const { return 1; }
    virtual size_t num_outputs() const { return 1; }

    /// Takes `count` samples from each input and writes as many to each output; none may overlap.
    /// `gains`, unless null, gets `num_gains` gains per sample, cut or filled up with zeros.
    virtual void process(const sample* const* in, sample* const* out, size_t count,
                         sample* gains = nullptr, size_t num_gains = 0) = 0;

    /// Lets `count` samples of time pass, and forgets the input so far.
    virtual void skip(uint64_t count) = 0;

    /// As skip(), but the `gap` does not count towards redraw_samples. Then `count` samples of each
    /// input enter the filter while no time passes: with latency() of them, the next output is the
    /// burst's first.
    virtual void begin_burst(uint64_t gap, const sample* const* /*in*/, size_t /*count*/)
    {
        skip(gap);
    }

    /// Goes on with an independent draw of the channel.
    virtual void redraw() = 0;

    /// Samples before the next periodic redraw: 0 if the next sample is the first of a new draw.
    virtual uint64_t samples_to_redraw() const { return never; }

    /// Whether something in the channel goes on through the draws.
    virtual bool follows_trajectory() const { return false; }
};

/// What all of this library's channels are.
class FADING_API basic_channel : public channel
{
public:
    explicit basic_channel(std::unique_ptr<channel_engine> engine);
    ~basic_channel() override;

    void process(const sample* const* in, sample* const* out, size_t count, sample* gains = nullptr,
                 size_t num_gains = 0) override;
    /// Takes frames of `length` samples, as (frame, input, sample), to (frame, output, sample).
    /// Each is filtered from silence by a draw that depends on the seed and its number alone, and
    /// comes out without the latency. The stream stays where it is.
    void process_frames(const sample* in, sample* out, size_t num_frames, size_t length,
                        uint64_t first_frame = 0);
    Response response(double duration_s, double update_rate_hz) const override;
    void skip(uint64_t count) override;
    void begin_burst(uint64_t gap, const sample* const* in, size_t count) override;
    void redraw() override;
    uint64_t samples_to_redraw() const override;

    void set(const settings& changes) override;
    setting get(const std::string& name) const override;
    uint64_t seed() const override;
    size_t latency() const override;
    double samp_rate() const override;
    size_t num_inputs() const override;
    size_t num_outputs() const override;
    size_t num_gains() const override;

    void keep(state_archive& archive); ///< internal

protected:
    /// Calls `use` with the engine, while no other thread has it.
    void with_engine(const std::function<void(channel_engine&)>& use) const;

private:
    struct state;
    std::unique_ptr<state> d_state;
};

} // namespace kernel
} // namespace gr::fading
