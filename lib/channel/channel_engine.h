// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/warnings.h"
#include "parameters/configs.h"
#include "paths/path_source.h"
#include "process/method.h"
#include "process/timeline.h"

#include <functional>

namespace gr::fading
{

/// A channel's maths and state. kernel::basic_channel adds the locks, and runs frames.
class channel_engine
{
public:
    /// What never changes.
    struct facts {
        double samp_rate;
        uint64_t seed;
        uint64_t redraw_samples = 0;
        size_t latency = 0;
        size_t num_inputs = 1;
        size_t num_outputs = 1;
    };
    /// Quick, and cannot fail. Afterwards it holds what it replaced, to be freed at leisure.
    using change = std::function<void()>;

    explicit channel_engine(const facts& given) : is(given) {}
    virtual ~channel_engine() = default;

    // As in kernel::channel
    virtual void process(const sample* const* in, sample* const* out, size_t count, sample* gains,
                         size_t width) = 0;
    virtual void skip(uint64_t count) = 0;
    virtual void begin_burst(uint64_t gap, const sample* const* in, size_t count) = 0;
    virtual void redraw() { time.redraw(); }
    virtual size_t num_gains() const { return 1; }

    /// Fills an empty moment with the paths of the next sample, which then has passed.
    virtual void look(moment& seen) = 0;
    /// How much of the latency look() leaves out of the delays.
    virtual size_t hidden_delay() const { return is.latency; }
    /// The inputs that those paths start from.
    virtual size_t num_tx() const { return std::max<size_t>(is.num_inputs, 1); }

    virtual fields table() = 0;
    virtual setting get(const std::string& name) { return read(table(), name); }
    /// Checks and builds what the changes need. The stream may run meanwhile.
    virtual change prepare(const settings& changes) = 0;

    /// A new one like this as it is set now, but for bypass. The stream may run meanwhile.
    virtual std::unique_ptr<channel_engine> remade(draws use) = 0;
    /// Of one made for frames: back to sample 0 with this draw, for the latency and `length`
    /// samples more.
    virtual void start_frame(uint64_t draw, size_t length) = 0;

    /// Restores only into a new engine, with the live parameters that the saved one had.
    virtual void keep(state_archive& archive) = 0;

    const facts is;
    timeline time{is.redraw_samples, is.latency};
    bool bypass = false;
};

/// An engine whose parameters are a Config and bypass.
template <class Config, class Engine = channel_engine>
class configured : public Engine
{
public:
    using change = channel_engine::change;

    template <class... Arguments>
    explicit configured(Config given, Arguments&&... of_engine)
        : Engine(std::forward<Arguments>(of_engine)...), config(std::move(given))
    {
    }

    fields table() final { return with_flag(fields_of(config), "bypass", this->bypass); }

    change prepare(const settings& changes) override
    {
        bool bypassed = this->bypass;
        Config next = changed(config, changes, "bypass", bypassed);
        change rest = plan(next, changes);
        return [this, bypassed, next = std::move(next), rest = std::move(rest)]() mutable {
            std::swap(config, next);
            this->bypass = bypassed;
            rest();
        };
    }

protected:
    /// Refuses `next`, or builds what it needs and gives its warnings. The change runs once
    /// `config` is `next`.
    virtual change plan(Config& next, const settings& changes) = 0;

    Config config;
    warnings said;
};

} // namespace gr::fading
