// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/cochannel_scenario.h>

#include "base/flush_denormals.h"
#include "channel/interferer_source.h"
#include "channel/reference_powers.h"
#include "channel/scenario_links.h"
#include "model/flat_law.h"
#include "paths/interpolator.h"
#include "process/on_off.h"

#include <algorithm>

namespace gr::fading::kernel
{
namespace
{

channel_engine::facts facts_of(const scenario_config& config, bool spread)
{
    return {config.samp_rate,
            config.seed.value_or(0),
            0,
            spread ? interpolator(config.passband).half_span() - 1 : 0,
            static_cast<size_t>(config.source == "inputs" ? 1 + config.num_interferers : 1),
            static_cast<size_t>(config.num_rx)};
}

// If one link has a profile, all get one, so that they have the same latency.
spread_fader::setup setup_of(const scenario_config& config, bool spread, size_t link,
                             size_t antenna)
{
    spread_fader::setup setup = link_setup(config, link, antenna);
    if (spread && !setup.profile)
        setup.profile = Profile({0}, {0}, {{}, true, {config.spectrum}});
    return setup;
}

class scenario_engine final : public configured<scenario_config>
{
public:
    /// `given` is consistent(). `spread` says whether it has, or once had, multipath.
    scenario_engine(const scenario_config& given, bool spread, draws use)
        : configured(given, facts_of(given, spread)), d_spread(spread)
    {
        const auto waveform = static_cast<interferer_source::waveform>(
            choose("source", config.source, {"qpsk", "bpsk", "noise", "tone", "inputs"}));
        for (size_t link = 0; link < d_num_links; ++link) {
            const auto quiet = warning_listener::deaf();
            const uint64_t seed = link_seed(config, link);
            for (size_t rx = 0; rx < d_num_rx; ++rx)
                d_faders.emplace_back(setup_of(config, spread, link, rx), config.passband, use,
                                      seed);
            if (link > 0)
                d_gates.emplace_back(random_stream(seed, purpose::activity));
            if (link > 0 && config.source != "inputs")
                d_sources.emplace_back(waveform, config, seed);
        }
        for (size_t rx = 0; rx < d_num_rx; ++rx)
            d_noise.emplace_back(noise_seed(config), purpose::noise, rx);
        tune();
        if (use == draws::stream)
            review_links(config);
    }

    size_t num_gains() const override { return d_faders[0].num_gains() * d_num_rx; }

    void process(const sample* const* in, sample* const* out, size_t count, sample* gains,
                 size_t width) override
    {
        run(in, out, nullptr, nullptr, count, gains, width);
    }

    void run(const sample* const* in, sample* const* out, float* desired_power,
             float* interference_power, size_t count, sample* gains, size_t width)
    {
        const bool with_powers = desired_power || interference_power;
        for (size_t done = 0; done < count;) {
            size_t now = std::min(count - done, d_piece);
            if (gains)
                now = std::min(now, d_rows.size() / d_faders[0].num_gains());
            const bool measures = with_powers && d_reference.wants_gains(time.now(), now);
            sample* rows = gains ? gains + done * width : nullptr;
            if (rows)
                std::fill_n(rows, now * width, 0);
            for (size_t link = 0; link < d_num_links; ++link)
                add_link(link, sent_by(link, in, done, now), out, done, now, measures,
                         link ? nullptr : rows, width);
            for (size_t rx = 0; rx < d_num_rx; ++rx)
                d_noise[rx]
                    .draw(d_frame_draw)
                    .add_normals(time.now(), now, d_noise_amplitude, out[rx] + done,
                                 out[rx] + done);
            const auto from = [done](float* powers) { return powers ? powers + done : nullptr; };
            if (with_powers)
                d_reference.give(time.now(), measures, from(desired_power),
                                 from(interference_power), now);

            const sample* unfaded =
                d_spread ? d_input.push(in[0] + done, now) - is.latency : in[0] + done;
            if (bypass)
                pass_through(unfaded, out, done, now, from(desired_power), from(interference_power),
                             rows, width);
            time.advance(now);
            done += now;
        }
    }

    // The desired link alone moves on.
    void look(moment& seen) override
    {
        if (bypass) {
            seen = {{0}, std::vector<sample>(d_num_rx, 1)};
            return;
        }
        for (size_t rx = 0; rx < d_num_rx; ++rx) {
            moment one;
            d_faders[rx].look(one);
            seen.delays = one.delays;
            seen.gains.resize(one.gains.size() * d_num_rx);
            for (size_t p = 0; p < one.gains.size(); ++p)
                seen.gains[p * d_num_rx + rx] = one.gains[p];
        }
    }
    size_t num_tx() const override { return 1; }

    // A link's K, sigma and m are those in force, as flat_channel gives them.
    setting get(const std::string& name) override
    {
        for (const size_t link : {0, 1})
            for (const char* key : {"k_factor", "shadow_sigma_db", "nakagami_m"})
                if (name == (link ? "interferer_" : "") + std::string(key))
                    return d_faders[link * d_num_rx].get(key);
        return configured::get(name);
    }

    void skip(uint64_t count) override
    {
        for (spread_fader& fader : d_faders)
            fader.skip(count);
        for (interferer_source& source : d_sources)
            source.skip(count);
        d_input.clear();
        time.advance(count);
    }

    void begin_burst(uint64_t gap, const sample* const* in, size_t count) override
    {
        // Earlier samples than the latency's are older than any path at delay 0 can show.
        const size_t head = std::min(count, is.latency);
        for (size_t link = 0; link < d_num_links; ++link) {
            // A built-in interferer was sending during the gap too.
            if (link > 0 && !d_sources.empty())
                d_sources[link - 1].skip(gap - head);
            const sample* sent = sent_by(link, in, count - head, head);
            for (size_t rx = 0; rx < d_num_rx; ++rx)
                d_faders[link * d_num_rx + rx].begin_burst(gap, sent, head);
        }
        d_input.clear();
        if (head > 0)
            d_input.push(in[0] + count - head, head);
        time.advance(gap);
    }

    void redraw() override
    {
        time.redraw();
        for (spread_fader& fader : d_faders)
            fader.redraw();
        d_reference.forget();
    }

    std::unique_ptr<channel_engine> remade(draws use) override
    {
        return std::make_unique<scenario_engine>(config, d_spread, use);
    }

    void start_frame(uint64_t draw, size_t length) override
    {
        time.restart(d_frame_draw = draw);
        for (spread_fader& fader : d_faders)
            fader.start_frame(draw, length);
        for (interferer_source& source : d_sources)
            source.restart(draw);
    }

    void keep(state_archive& archive) override
    {
        archive.part("time", time);
        for (size_t i = 0; i < d_faders.size(); ++i)
            archive.part("link" + text(i), d_faders[i]);
        for (size_t i = 0; i < d_sources.size(); ++i)
            archive.part("source" + text(i), d_sources[i]);
        for (size_t i = 0; i < d_gates.size(); ++i)
            archive.part("activity" + text(i), d_gates[i]);
        if (!d_spread)
            return;
        archive.part("input", d_input);
        archive.part("reference", d_reference);
    }

private:
    change plan(scenario_config& next, const settings& changes) override
    {
        if (consistent(next).num_interferers != config.num_interferers)
            refuse("the length of interferer_powers_db", text(next.interferer_powers_db.size()),
                   "1, num_interferers");
        if (has_multipath(next) && !d_spread)
            refuse(next.profile ? "profile" : "interferer_profile", "given",
                   "left out, since the scenario was made without a profile");
        std::vector<change> of_links;
        for (size_t i = 0; i < d_faders.size(); ++i) {
            const auto quiet = warning_listener::deaf();
            spread_fader::setup setup = setup_of(next, d_spread, i / d_num_rx, i % d_num_rx);
            const bool follows = i < d_num_rx || !next.interferer_profile;
            if (!(follows && changes.count("profile")) &&
                !(i >= d_num_rx && changes.count("interferer_profile")))
                setup.profile.reset();
            of_links.push_back(d_faders[i].prepare(setup));
        }
        review_links(next);
        return [this, of_links = std::move(of_links)] {
            for (const change& each : of_links)
                each();
            tune();
        };
    }

    void review_links(const scenario_config& next)
    {
        review(next, resolved(link_setup(next, 0, 0).flat), resolved(link_setup(next, 1, 0).flat),
               said);
    }

    void tune()
    {
        d_amplitudes = interferer_amplitudes(config);
        d_noise_amplitude = std::sqrt(config.signal_power / power_from_db(config.snr_db));
        d_reference.tune(config, d_amplitudes);
        const double on_samples =
            config.method == "independent" ? 0 : config.mean_on_time_s * is.samp_rate;
        for (size_t i = 0; i < d_gates.size(); ++i)
            d_gates[i].tune(time.now(), config.activity[i % config.activity.size()], on_samples);
        for (size_t i = 0; i < d_sources.size(); ++i)
            d_sources[i].tune(config.tone_hz[i % config.tone_hz.size()] / is.samp_rate);
    }

    const sample* sent_by(size_t link, const sample* const* in, size_t first, size_t count)
    {
        if (link == 0 || d_sources.empty())
            return count ? in[link] + first : nullptr;
        d_sources[link - 1].generate(static_cast<float>(std::sqrt(config.signal_power)),
                                     d_sent.data(), count);
        return d_sent.data();
    }

    void add_link(size_t link, const sample* sent, sample* const* out, size_t first, size_t count,
                  bool measures, sample* rows, size_t width)
    {
        // The start and the length of each time off
        d_silences.clear();
        for (size_t n = 0; link > 0 && n < count;) {
            const on_off::run next = d_gates[link - 1].at(time.draw(), time.now() + n, count - n);
            if (!next.on)
                d_silences.emplace_back(n, next.count);
            n += next.count;
        }
        for (size_t rx = 0; rx < d_num_rx; ++rx) {
            const size_t index = link * d_num_rx + rx;
            spread_fader& fader = d_faders[index];
            const size_t paths = fader.num_gains();
            sample* const gains = measures && !d_spread ? d_reference.gains(index)
                                  : measures || rows    ? d_rows.data()
                                                        : nullptr;
            sample* const faded = link ? d_faded.data() : out[rx] + first;
            fader.process(sent, faded, count, gains);
            for (const auto& [start, length] : d_silences) {
                std::fill_n(faded + start, length, 0);
                if (gains)
                    std::fill_n(gains + start * paths, length * paths, 0);
            }
            // A muted interferer is not added, so not even its NaNs get through.
            if (link > 0 && d_amplitudes[link - 1] > 0)
                ops::add_scaled(d_amplitudes[link - 1], faded, out[rx] + first, count);
            if (measures && d_spread)
                d_reference.take_response(index, fader, gains);
            for (size_t p = 0; rows && p < paths && p * d_num_rx + rx < width; ++p)
                for (size_t n = 0; n < count; ++n)
                    rows[n * width + p * d_num_rx + rx] = gains[n * paths + p];
        }
    }

    void pass_through(const sample* unfaded, sample* const* out, size_t first, size_t count,
                      float* desired_power, float* interference_power, sample* rows,
                      size_t width) const
    {
        for (size_t rx = 0; rx < d_num_rx; ++rx)
            std::copy_n(unfaded, count, out[rx] + first);
        if (desired_power)
            std::fill_n(desired_power, count, config.combining == "selection" ? 1 : d_num_rx);
        if (interference_power)
            std::fill_n(interference_power, count, 0);
        const size_t direct = d_faders[0].direct_gain() % d_faders[0].num_gains();
        for (size_t i = 0; rows && i < count * width; ++i)
            rows[i] = i % width / d_num_rx == direct ? 1 : 0;
    }

    const bool d_spread;
    const size_t d_num_links = 1 + config.num_interferers;
    const size_t d_num_rx = config.num_rx;
    // Flat pieces stay in the cache, and the others hold a few of the filter's blocks.
    const size_t d_piece = d_spread ? spread_fader::piece : 1024;

    std::vector<spread_fader> d_faders; // link x num_rx + antenna
    std::vector<interferer_source> d_sources;
    std::vector<on_off> d_gates;
    std::vector<float> d_amplitudes;
    std::vector<random_stream> d_noise;
    float d_noise_amplitude = 0;
    uint64_t d_frame_draw = 0;
    reference_powers d_reference{d_num_links, d_num_rx, d_piece, d_spread};

    delay_line d_input{is.latency, d_piece}; // for bypass
    sample_buffer d_sent = sample_buffer(d_piece);
    sample_buffer d_faded = sample_buffer(d_piece);
    sample_buffer d_rows = sample_buffer(d_spread ? 16 * d_piece : d_piece); // one fader's gains
    std::vector<std::pair<size_t, size_t>> d_silences{d_piece};
};

} // namespace

cochannel_scenario::cochannel_scenario(const scenario_config& config)
    : basic_channel(std::make_unique<scenario_engine>(consistent(seeded(config)),
                                                      has_multipath(config), draws::stream))
{
}

void cochannel_scenario::process_with_powers(const sample* const* in, sample* const* out,
                                             float* desired_power, float* interference_power,
                                             size_t count, sample* gains, size_t num_gains)
{
    const flush_denormals flush;
    const auto run = [&](channel_engine& engine) {
        static_cast<scenario_engine&>(engine).run(in, out, desired_power, interference_power, count,
                                                  num_gains ? gains : nullptr, num_gains);
    };
    with_engine(std::cref(run)); // so that nothing is allocated
}

void cochannel_scenario::process_with_powers(const sample* const* in, sample* out,
                                             float* desired_power, float* interference_power,
                                             size_t count, sample* gains, size_t num_gains)
{
    if (num_outputs() != 1)
        refuse("num_rx", text(num_outputs()), "1 for a single output array");
    process_with_powers(in, &out, desired_power, interference_power, count, gains, num_gains);
}

} // namespace gr::fading::kernel
