// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/cochannel_combiner.h>
#include <gnuradio/fading/kernel/cochannel_scenario.h>

#include "base/flush_denormals.h"
#include "channel/flat_engine.h"
#include "channel/idle_settings.h"
#include "channel/interferer_source.h"

namespace gr::fading::kernel
{
namespace
{

constexpr size_t scenario_piece = 1024;

const scenario_config& with_tones_checked(const scenario_config& config)
{
    const size_t tones = config.tone_hz.size();
    if (tones != 1 && tones != static_cast<size_t>(config.num_interferers))
        refuse("the length of tone_hz", text(tones), "1, or num_interferers");
    return config;
}

// Number 0 is the noise, 1 the desired link, and the rest are the interferers.
uint64_t member_seed(const scenario_config& config, size_t index)
{
    return random_stream(config.seed.value_or(0), purpose::member_seeds).bits(index);
}

// Link 0 is the desired one.
flat_config link_config(const scenario_config& config, size_t index)
{
    flat_config flat{config.samp_rate, config.doppler_hz, config.k_factor};
    flat.shadow_sigma_db = config.shadow_sigma_db;
    if (index > 0) {
        flat.doppler_hz = config.interferer_doppler_hz.value_or(config.doppler_hz);
        flat.k_factor = config.interferer_k_factor;
        flat.shadow_sigma_db = config.interferer_shadow_sigma_db;
    }
    // A log-normal power's mean lies sigma^2 ln(10) / 20 dB above its median.
    flat.power_db = -flat.shadow_sigma_db * flat.shadow_sigma_db * std::log(10.0) / 20;
    flat.shadow_time_s = config.shadow_time_s;
    flat.spectrum = config.spectrum;
    flat.method = config.method;
    flat.seed = member_seed(config, index + 1);
    return flat;
}

class scenario_engine final : public configured<scenario_config>
{
public:
    scenario_engine(const scenario_config& given, draws use)
        : configured(
              with_tones_checked(given),
              facts{given.samp_rate, given.seed.value_or(0), 0, 0,
                    given.source == "inputs" ? static_cast<size_t>(1 + given.num_interferers) : 1})
    {
        const auto waveform = static_cast<interferer_source::waveform>(
            choose("source", config.source, {"qpsk", "bpsk", "noise", "tone", "inputs"}));
        for (int64_t i = 0; i <= config.num_interferers; ++i) {
            const auto quiet = warning_listener::deaf();
            d_links.push_back({make_flat_engine(link_config(config, i), use)});
            if (config.source != "inputs" && i > 0)
                d_sources.emplace_back(waveform, config, d_links.back().fader->is.seed);
        }
        for (const link& each : d_links) {
            d_gains.push_back(each.gain.data());
            d_signals.push_back(each.signal.data());
        }
        tune();
        if (use == draws::stream)
            review(config, said);
    }

    void process(const sample* const* in, sample* const* out, size_t count, sample* gains,
                 size_t width) override
    {
        run(in, out[0], nullptr, nullptr, count, gains, width);
    }

    void run(const sample* const* in, sample* out, float* desired_power, float* interference_power,
             size_t count, sample* gains, size_t width)
    {
        for (size_t done = 0; done < count;) {
            const size_t now = std::min(count - done, scenario_piece);
            fade(in, done, now);
            d_combiner.process(d_signals[0], &d_signals[1], out + done, nullptr, nullptr, now);
            d_noise.draw(d_noise_draw)
                .add_normals(time.now(), now, d_noise_amplitude, out + done, out + done);
            if (bypass) {
                std::copy_n(in[0] + done, now, out + done);
                for (size_t i = 0; i < d_links.size(); ++i)
                    std::fill_n(d_links[i].gain.data(), now, i == 0 ? 1 : 0);
            }
            if (desired_power || interference_power)
                d_combiner.process(d_gains[0], &d_gains[1], d_scratch.data(),
                                   desired_power ? desired_power + done : nullptr,
                                   interference_power ? interference_power + done : nullptr, now);
            if (gains && width > 0) {
                std::fill_n(gains + done * width, now * width, 0);
                for (size_t n = 0; n < now; ++n)
                    gains[(done + n) * width] = d_gains[0][n];
            }
            time.advance(now);
            done += now;
        }
    }

    void skip(uint64_t count) override
    {
        for (link& each : d_links)
            each.fader->skip(count);
        for (interferer_source& source : d_sources)
            source.skip(count);
        time.advance(count);
    }

    void begin_burst(uint64_t gap, const sample* const* /*in*/, size_t /*count*/) override
    {
        skip(gap);
    }

    void redraw() override
    {
        for (link& each : d_links)
            each.fader->redraw();
    }

    std::unique_ptr<channel_engine> for_frames() override
    {
        return std::make_unique<scenario_engine>(config, draws::frames);
    }

    void start_frame(uint64_t draw, size_t length) override
    {
        time.restart(d_noise_draw = draw);
        for (link& each : d_links)
            each.fader->start_frame(draw, length);
        for (interferer_source& source : d_sources)
            source.restart(draw);
    }

    void keep(state_archive& archive) override
    {
        archive.part("time", time);
        for (size_t i = 0; i < d_links.size(); ++i)
            archive.part("link" + text(i), *d_links[i].fader);
        for (size_t i = 0; i < d_sources.size(); ++i)
            archive.part("source" + text(i), d_sources[i]);
    }

private:
    struct link {
        std::unique_ptr<channel_engine> fader;
        sample_buffer gain = sample_buffer(scenario_piece);
        sample_buffer signal = sample_buffer(scenario_piece);
    };

    change plan(scenario_config& next, const settings& /*changes*/) override
    {
        with_tones_checked(next);
        std::vector<change> of_links;
        for (size_t i = 0; i < d_links.size(); ++i) {
            const auto quiet = warning_listener::deaf();
            flat_config flat = link_config(next, i);
            of_links.push_back(d_links[i].fader->prepare(read_live(fields_of(flat))));
        }
        review(next, said);
        return [this, of_links = std::move(of_links)] {
            for (const change& each : of_links)
                each();
            d_combiner.set_cir_db(config.cir_db);
            tune();
        };
    }

    void tune()
    {
        d_noise_amplitude = std::sqrt(config.signal_power / power_from_db(config.snr_db));
        for (size_t i = 0; i < d_sources.size(); ++i)
            d_sources[i].tune(config.tone_hz[i % config.tone_hz.size()] / is.samp_rate);
    }

    void fade(const sample* const* in, size_t first, size_t count)
    {
        const auto amplitude = static_cast<float>(std::sqrt(config.signal_power));
        for (size_t i = 0; i < d_links.size(); ++i) {
            const bool built_in = i > 0 && !d_sources.empty();
            if (built_in)
                d_sources[i - 1].generate(amplitude, d_scratch.data(), count);
            const sample* sent = built_in ? d_scratch.data() : in[i] + first;
            sample* faded = d_links[i].signal.data();
            d_links[i].fader->process(&sent, &faded, count, d_links[i].gain.data(), 1);
        }
    }

    std::vector<link> d_links;
    std::vector<const sample*> d_gains;
    std::vector<const sample*> d_signals;
    std::vector<interferer_source> d_sources;
    cochannel_combiner d_combiner{
        {std::vector<double>(config.num_interferers), false, config.cir_db}};
    const random_stream d_noise{member_seed(config, 0), purpose::noise};
    uint64_t d_noise_draw = 0;
    float d_noise_amplitude = 0;
    sample_buffer d_scratch = sample_buffer(scenario_piece);
};

} // namespace

cochannel_scenario::cochannel_scenario(const scenario_config& config)
    : basic_channel(std::make_unique<scenario_engine>(seeded(config), draws::stream))
{
}

void cochannel_scenario::process_with_powers(const sample* const* in, sample* out,
                                             float* desired_power, float* interference_power,
                                             size_t count, sample* gains, size_t num_gains)
{
    const flush_denormals flush;
    const auto run = [&](channel_engine& engine) {
        static_cast<scenario_engine&>(engine).run(in, out, desired_power, interference_power, count,
                                                  gains, num_gains);
    };
    with_engine(std::cref(run)); // so that nothing is allocated
}

} // namespace gr::fading::kernel
