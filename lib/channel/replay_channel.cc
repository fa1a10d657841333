// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/replay_channel.h>

#include "base/array_ops.h"
#include "channel/idle_settings.h"
#include "channel/path_engine.h"
#include "model/replay_source.h"

#include <utility>

namespace gr::fading::kernel
{
namespace
{

// A new response comes in over a straight line.
struct glide {
    uint64_t start = 0;
    uint64_t length = 0;

    uint64_t end() const { return start + length; }
    float share(uint64_t now) const
    {
        return now >= end() ? 1 : now < start ? 0 : static_cast<float>(now - start) / length;
    }
    void keep(state_archive& archive)
    {
        archive.number("start", start);
        archive.number("length", length);
    }
};

// One that the channel has been set to: it is coming in, playing, or going out.
struct voice {
    replay_source* source = nullptr;
    std::unique_ptr<fading_filter> filter; // but for the newest, whose filter is the engine's
    glide entry;
};

std::unique_ptr<replay_source> source_of(const replay_config& config, const Response& response)
{
    return std::make_unique<replay_source>(response, config.samp_rate, config.start_s,
                                           config.passband);
}

Response kept_response(state_archive& archive, const Response& saved)
{
    response_shape shape = saved.shape();
    double update_rate_hz = saved.update_rate_hz();
    bool repeat = saved.repeat();
    std::vector<sample> gains = saved.gains();
    std::vector<double> delays_s = saved.delays_s();
    size_t num_delays = delays_s.size();
    archive.number("times", shape.num_times);
    archive.number("paths", shape.num_paths);
    archive.number("delays", num_delays);
    archive.number("update_rate_hz", update_rate_hz);
    archive.number("repeat", repeat);
    const double count = 1.0 * shape.num_times * shape.num_paths * shape.num_pairs();
    archive.check("times", count <= Response::max_gains && num_delays <= count);
    gains.resize(static_cast<size_t>(count));
    delays_s.resize(num_delays);
    archive.array("gains", gains.data(), gains.size());
    archive.array("delays_s", delays_s.data(), num_delays);
    return {std::move(gains), shape, std::move(delays_s), update_rate_hz, repeat};
}

// While one response glides into the next, both filters run. A third waits for that to end.
class replay_engine final : public configured<replay_config, path_engine>
{
public:
    replay_engine(const replay_config& given, draws use)
        : replay_engine(given, source_of(given, given.response).release(), use)
    {
    }

    void process(const sample* const* in, sample* const* out, size_t count, sample* gains,
                 size_t width) override
    {
        path_engine::process(in, out, count, gains, width);
        const replay_source& playing = *d_voices[0].source;
        if (!d_is_for_frames && !bypass && time.now() > playing.held_from() && !said.gave("end"))
            said.give("end", "the response has ended after " +
                                 text(playing.response().duration_s()) +
                                 " s, and its last snapshot holds. With repeat, it starts again");
    }

    change prepare(const settings& changes) override
    {
        if (!changes.count("gains") && !changes.count("delays_s"))
            return configured::prepare(changes);
        settings rest = changes;
        const Response moment = moment_of(rest);
        if (!rest.emplace("response", detail::wrap(moment)).second)
            refuse("response", "given", "left out with gains or delays_s");
        return configured::prepare(rest);
    }

    std::unique_ptr<channel_engine> remade(draws use) override
    {
        said.idle("first_frame", use == draws::frames && config.response.shape().num_times == 1,
                  "with one snapshot all frames get the same channel");
        return std::make_unique<replay_engine>(config, use);
    }

    void start_frame(uint64_t draw, size_t length) override
    {
        const Response& whole = config.response;
        const double first_s = whole.repeat() ? 0 : config.start_s;
        const double room_s =
            whole.duration_s() - (whole.repeat() ? 0 : first_s + length / is.samp_rate);
        const double share = random_stream(is.seed, purpose::replay_start).draw(draw).uniform(0);
        d_voices[0].source->start(0, first_s + share * std::max(room_s, 0.0));
        path_engine::start_frame(draw, length);
    }

    void keep(state_archive& archive) override
    {
        path_engine::keep(archive);
        size_t count = num_voices(time.now());
        archive.number("responses", count);
        archive.check("responses", count >= 1 && count <= d_voices.size());
        for (size_t i = 0; i < count; ++i) {
            kept_voice one{config, d_voices[i], i > 0};
            archive.part("response" + text(i), one);
        }
        archive.check("responses", reach() <= history());
    }

private:
    struct kept_voice {
        const replay_config& config;
        voice& held;
        bool is_older;

        void keep(state_archive& archive)
        {
            archive.part("glide", held.entry);
            if (is_older && !archive.restoring())
                kept_response(archive, held.source->response());
            if (is_older && archive.restoring()) {
                auto source = source_of(config, kept_response(archive, config.response));
                held.source = source.get();
                held.filter = std::make_unique<fading_filter>(std::move(source), 1);
                auto space = held.filter->prepare(held.source->doppler_hz() / config.samp_rate, 0);
                held.filter->retune(space, {}, 0);
            }
            held.source->start(held.entry.start, config.start_s);
        }
    };

    replay_engine(const replay_config& given, replay_source* first, draws use)
        : configured(given, given.samp_rate, given.seed.value_or(0),
                     std::unique_ptr<path_source>(first), first->doppler_hz(), use, given.threads),
          d_is_for_frames(use == draws::frames), d_spare(is.num_outputs, sample_buffer(piece))
    {
        d_voices[0].source = first;
        for (sample_buffer& buffer : d_spare)
            d_spare_rows.push_back(buffer.data());
        check_antennas(given.response, given.num_tx.value_or(is.num_inputs),
                       given.num_rx.value_or(is.num_outputs));
        if (use == draws::stream)
            review(given, *first, said);
    }

    static void check_antennas(const Response& response, size_t num_tx, size_t num_rx)
    {
        const response_shape& shape = response.shape();
        if (shape.num_tx != num_tx || shape.num_rx != num_rx)
            refuse("the response",
                   "for " + text(shape.num_tx) + " x " + text(shape.num_rx) + " antennas",
                   "for the channel's num_tx x num_rx, " + text(num_tx) + " x " + text(num_rx));
    }

    // Takes gains and delays_s out. One that is left out stays as it is, if it stands still.
    Response moment_of(settings& changes) const
    {
        const Response& present = config.response;
        const auto take = [&](const char* name, auto values, bool is_still) {
            const auto given = changes.extract(name);
            if (!given && !is_still)
                refuse(name, "missing", "given too, since the present response's change with time");
            if (!given)
                return values();
            decltype(values()) taken;
            if (const auto* one = std::get_if<double>(&given.mapped()))
                taken.emplace_back(*one);
            else if (const auto* list = std::get_if<std::vector<double>>(&given.mapped()))
                taken.assign(list->begin(), list->end());
            else if (const auto* own = std::get_if<decltype(taken)>(&given.mapped()))
                taken = *own;
            else
                refuse(name, "a name or an object", "a list of numbers");
            return taken;
        };
        response_shape shape = present.shape();
        auto gains = take(
            "gains", [&] { return present.gains(); }, shape.num_times == 1);
        auto delays_s = take(
            "delays_s", [&] { return present.delays_s(); },
            present.delays_s().size() == shape.num_paths);
        shape.num_times = 1;
        shape.num_paths = delays_s.size();
        const double count = shape.num_paths * shape.num_pairs();
        check_range("the length of gains", gains.size(), count, count,
                    "one for each of delays_s and each pair of antennas");
        return {std::move(gains), shape, std::move(delays_s), present.update_rate_hz()};
    }

    change plan(replay_config& next, const settings& changes) override
    {
        if (!changes.count("response"))
            return [] {};
        check_antennas(next.response, is.num_inputs, is.num_outputs);
        auto made = source_of(next, next.response);
        replay_source* const source = made.get();
        change retune = retuning(std::move(made), source->doppler_hz());
        review(next, *source, said);
        const double glide_s = next.glide_s.value_or(1 / next.response.update_rate_hz());
        const auto length = static_cast<uint64_t>(std::min(glide_s * is.samp_rate + 0.5, 0x1p62));
        return [this, source, length, retune = std::move(retune)] {
            // A longer delay than any so far waits until there is input for it.
            const uint64_t now = time.now();
            const uint64_t ready = now + (std::max(source->length, history()) - history());
            retune();
            const bool is_first = now == 0;
            const glide& before = d_voices[1].entry;
            d_voices[0] = {source, nullptr,
                           is_first ? glide() : glide{std::max(ready, before.end()), length}};
            source->start(d_voices[0].entry.start, config.start_s);
        };
    }

    // The newest is kept if it has begun, and then the oldest goes in its place.
    void retire(std::unique_ptr<fading_filter>& left) override
    {
        if (d_voices[0].entry.start >= time.now())
            return;
        d_voices[0].filter.swap(left);
        std::rotate(d_voices.begin(), d_voices.end() - 1, d_voices.end());
        left.swap(d_voices[0].filter);
    }

    // Those that are heard now or later.
    size_t num_voices(uint64_t now) const
    {
        size_t count = 1;
        while (count < d_voices.size() && now < d_voices[count - 1].entry.end())
            ++count;
        return count;
    }

    fading_filter& filter_of(size_t i) { return i == 0 ? filter() : *d_voices[i].filter; }

    size_t reach() const override
    {
        size_t most = path_engine::reach();
        for (size_t i = 1; i < num_voices(time.now()); ++i)
            most = std::max(most, d_voices[i].filter->reach());
        return most;
    }

    void run(const fading_filter::task& whole) override
    {
        const sample* in[fading_filter::max_antennas];
        sample* out[fading_filter::max_antennas];
        for (size_t done = 0; done < whole.count;) {
            for (size_t tx = 0; tx < is.num_inputs; ++tx)
                in[tx] = whole.in[tx] + done;
            for (size_t rx = 0; rx < is.num_outputs; ++rx)
                out[rx] = whole.out[rx] + done;
            done += run_some({whole.now + done, whole.count - done, in, out,
                              whole.rows ? whole.rows + done * whole.width : nullptr, whole.width});
        }
    }

    // Up to the next start or end of a glide. Returns how many samples that is.
    size_t run_some(fading_filter::task part)
    {
        const size_t oldest = num_voices(part.now) - 1;
        const glide next = oldest > 0 ? d_voices[oldest - 1].entry : glide{UINT64_MAX, 0};
        const bool gliding = part.now >= next.start;
        part.count = std::min<uint64_t>(part.count,
                                        gliding ? std::min<uint64_t>(piece, next.end() - part.now)
                                                : next.start - part.now);
        filter_of(oldest).run(part, pool);
        if (!gliding)
            return part.count;
        sample* const* const out = std::exchange(part.out, d_spare_rows.data());
        part.start = next.share(part.now);
        part.slope = 1 / static_cast<float>(next.length);
        filter_of(oldest - 1).run(part, pool);
        for (size_t rx = 0; rx < is.num_outputs; ++rx)
            ops::crossfade(out[rx], d_spare_rows[rx], part.start, part.slope, out[rx], part.count);
        return part.count;
    }

    // Only a copy is looked at, in which each voice keeps its place to the end.
    void look_at_paths(moment& seen) override
    {
        float rest = 1;
        for (size_t i = 0; i < d_voices.size() && d_voices[i].source; ++i) {
            const bool is_last = i + 1 == d_voices.size() || !d_voices[i + 1].source;
            const float weight = rest * (is_last ? 1 : d_voices[i].entry.share(time.now()));
            filter_of(i).look(time.now(), weight, seen);
            rest -= weight;
        }
    }

    static constexpr size_t piece = 16384;

    const bool d_is_for_frames;
    std::array<voice, 3> d_voices; // the newest first
    std::vector<sample_buffer> d_spare;
    std::vector<sample*> d_spare_rows;
};

} // namespace

replay_channel::replay_channel(const replay_config& config)
    : basic_channel(std::make_unique<replay_engine>(seeded(config), draws::stream))
{
}

} // namespace gr::fading::kernel
