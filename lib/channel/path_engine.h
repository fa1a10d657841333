// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "channel/channel_engine.h"
#include "filter/fading_filter.h"
#include "filter/motion_filter.h"
#include "model/precursors.h"

namespace gr::fading
{

/// Takes streams through any path_source: history, draws, bursts, bypass and the swap to another.
class path_engine : public channel_engine
{
public:
    path_engine(double samp_rate, uint64_t seed, std::unique_ptr<path_source> source,
                double doppler_hz, draws use, std::optional<int64_t> threads = {});

    void process(const sample* const* in, sample* const* out, size_t count, sample* gains,
                 size_t width) override;
    void skip(uint64_t count) override;
    void begin_burst(uint64_t gap, const sample* const* in, size_t count) override;
    size_t num_gains() const override { return d_filter->num_gains(); }
    void look(moment& seen) override;
    size_t hidden_delay() const override { return source().passband > 0 ? is.latency : 0; }
    void start_frame(uint64_t draw, size_t length) override;
    void keep(state_archive& archive) override;

    const path_source& source() const { return d_filter->source(); }

protected:
    /// To this Doppler, and unless null to another source with the same antennas and latency.
    change retuning(std::unique_ptr<path_source> next, double doppler_hz);
    fading_filter& filter() { return *d_filter; }
    /// The input so far reaches back so many samples.
    size_t history() const { return d_lines[0].history(); }

    // For an engine that goes on using the filters that it leaves
    /// Called in a change, with the filter that another has just replaced.
    virtual void retire(std::unique_ptr<fading_filter>& /*left*/) {}
    virtual size_t reach() const { return d_filter->reach(); }
    virtual void run(const fading_filter::task& whole) { d_filter->run(whole, pool); }
    virtual void look_at_paths(moment& seen) { d_filter->look(time.now(), 1, seen); }

    const size_t num_threads;
    worker_pool pool{num_threads - 1};

private:
    void follow_draw();
    void fade(const sample* const* in, sample* const* out, size_t count, sample* gains,
              size_t width, bool bypassed);
    void pass_through(const std::vector<const sample*>& in, const std::vector<sample*>& out,
                      size_t count, sample* gains, size_t width) const;
    void clear();

    const size_t d_least_history;
    double d_doppler_hz = 0;
    size_t d_frame = 0; // the length that the plan is for
    std::optional<uint64_t> d_draw;
    knot_clock d_clock;
    std::unique_ptr<fading_filter> d_filter;
    std::vector<delay_line> d_lines;
    std::optional<precursors> d_precursors; // made by the first look() that needs it
    std::vector<const sample*> d_inputs = std::vector<const sample*>(is.num_inputs);
    std::vector<sample*> d_outputs = std::vector<sample*>(is.num_outputs);

    // With a common motion: its pieces of each input, before and after its delay, and of each
    // output
    std::unique_ptr<motion_filter> d_motion;
    std::vector<const sample*> d_pushed = d_inputs;
    std::vector<sample_buffer> d_storage;
    std::vector<sample*> d_delayed;
    std::vector<sample*> d_moved = d_outputs;
};

/// The engine of a model that is one Source. Any change but the Doppler's builds a new one.
/// Source has a config_type, a constructor from (config, draws), and a static doppler_hz(config);
/// review(config, source, warnings) names its idle settings.
template <class Source>
class model_engine final : public configured<typename Source::config_type, path_engine>
{
public:
    using Config = typename Source::config_type;

    /// `given` is seeded().
    explicit model_engine(const Config& given, draws use = draws::stream)
        : model_engine(given, Source::doppler_hz(given), use)
    {
        if (use == draws::stream)
            review(given, model(), this->said);
    }

    const Source& model() const { return static_cast<const Source&>(this->source()); }

    setting get(const std::string& name) override
    {
        return name == "doppler_hz" ? Source::doppler_hz(this->config) : path_engine::get(name);
    }

    std::unique_ptr<channel_engine> remade(draws use) override
    {
        return std::make_unique<model_engine>(this->config, use);
    }

private:
    model_engine(const Config& given, double doppler_hz, draws use)
        : configured<Config, path_engine>(given, given.samp_rate, given.seed.value_or(0),
                                          std::make_unique<Source>(given, use), doppler_hz, use,
                                          threads_of(given, 0))
    {
    }

    template <class Given>
    static auto threads_of(const Given& given, int /*preferred*/) -> decltype(given.threads)
    {
        return given.threads;
    }
    static std::optional<int64_t> threads_of(const Config& /*given*/, double /*otherwise*/)
    {
        return {};
    }

    channel_engine::change plan(Config& next, const settings& changes) override
    {
        const double doppler_hz = Source::doppler_hz(next);
        std::unique_ptr<Source> made;
        if (changes.size() > changes.count("doppler_hz") + changes.count("bypass"))
            made = std::make_unique<Source>(next, draws::stream);
        const Source& then = made ? *made : model();
        auto change = this->retuning(std::move(made), doppler_hz);
        review(next, then, this->said);
        return change;
    }
};

} // namespace gr::fading
