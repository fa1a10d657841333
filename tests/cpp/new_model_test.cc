// SPDX-License-Identifier: GPL-3.0-or-later
// The worked example of docs/architecture.md, which must have the part between the marks as it is.
#include "targets.h"

#include "channel/path_engine.h"
#include "process/sinusoids.h"

#include <gnuradio/fading/kernel/channel.h>

#include <algorithm>

namespace gr::fading
{
namespace
{

// begin example
// A direct ray, and an echo 5 us later with the full Doppler shift, as from a wall ahead.
class wall_source final : public path_source
{
public:
    using config_type = flat_config;

    wall_source(const flat_config& config, draws /*use*/)
        : d_echo(std::sqrt(1 / (1 + config.k_factor))),
          d_random(config.seed.value_or(0), purpose::scatter)
    {
        const pulse shape = pulse::bandlimited(0.8);
        for (const double delay_s : {0.0, 5e-6})
            shape.place(delay_s * config.samp_rate, delays.emplace_back());
        latency = shape.latency();
        length = delays.back().end();
    }

    static double doppler_hz(const flat_config& config) { return config.doppler_hz; }

    void redraw(uint64_t draw) override { d_draw = draw; }

    void gains(uint64_t first, size_t count, sample* rows, size_t stride) override
    {
        std::fill_n(rows, count, std::sqrt(1 - d_echo * d_echo));
        std::fill_n(rows + stride, count, 0);
        const tone echo = knot_tone(1, d_random.draw(d_draw).bits(0), d_echo);
        ops::add_tone(echo.after(first), rows + stride, count);
    }

private:
    double d_echo;
    random_stream d_random;
    uint64_t d_draw = 0;
};

void review(const flat_config& config, const wall_source& /*source*/, warnings& said)
{
    said.idle("doppler_hz", config.k_factor == infinity, "there is no echo to shift");
}

kernel::basic_channel wall_channel(const flat_config& config)
{
    return kernel::basic_channel(std::make_unique<model_engine<wall_source>>(seeded(config)));
}
// end example

// One path from the second of two antennas, whose delay grows by 0.01 samples at each knot.
class receding_source final : public path_source
{
public:
    using config_type = flat_config;

    receding_source(const flat_config& /*config*/, draws /*use*/)
    {
        delays.resize(1);
        delays_move = true;
        latency = d_shape.latency();
        length = 60;
        num_tx = 2;
    }

    static double doppler_hz(const flat_config& config) { return config.doppler_hz; }

    void move_delays(uint64_t knot) override { d_shape.place(3 + 0.01 * (knot - 1.0), delays[0]); }

    void gains(uint64_t /*first*/, size_t count, sample* rows, size_t stride) override
    {
        std::fill_n(rows, count, 0);
        std::fill_n(rows + stride, count, 1);
    }

private:
    pulse d_shape = pulse::bandlimited(0.8);
};

void review(const flat_config& /*config*/, const receding_source& /*source*/, warnings& /*said*/) {}

constexpr double frequency = 0.21;

std::vector<sample> carrier(size_t count)
{
    std::vector<sample> samples;
    for (size_t n = 0; n < count; ++n)
        samples.emplace_back(turn(frequency * n));
    return samples;
}

std::vector<sample> settled(const std::vector<sample>& samples)
{
    return {samples.begin() + 100, samples.end()};
}

} // namespace

TEST(NewModel, GetsTheFilterGainsChangesAndFrames)
{
    constexpr size_t count = 4000;
    kernel::basic_channel channel = wall_channel({1.5e6, 300, 1});
    channel.set({{"k_factor", 3.0}});
    const std::vector<sample> in = carrier(count);
    std::vector<sample> out(count);
    std::vector<sample> gains(2 * count);
    const sample* from = in.data();
    sample* to = out.data();
    channel.process(&from, &to, count, gains.data(), channel.num_gains());

    const auto expected = [&](std::complex<double> start, double late) {
        std::vector<sample> samples;
        for (size_t n = 0; n < count; ++n)
            samples.emplace_back(
                turn(frequency * (n - late)) *
                (std::sqrt(0.75) + start * turn(300 / 1.5e6 * n - frequency * 7.5)));
        return samples;
    };
    EXPECT_NEAR(std::abs(gains[1]), 0.5, 1e-3);
    EXPECT_LT(error_db(settled(out), settled(expected(gains[1], 11))), -60);

    channel.process_frames(in.data(), out.data(), 1, count);
    const std::complex<double> echo =
        (std::complex<double>(out[500]) * turn(-frequency * 500) - std::sqrt(0.75)) /
        turn(0.1 - frequency * 7.5);
    EXPECT_NEAR(std::abs(echo), 0.5, 1e-3);
    std::vector<sample> aligned = expected(echo, 0);
    out.resize(count - 20); // where the frame's end shows
    aligned.resize(count - 20);
    EXPECT_LT(error_db(settled(out), settled(aligned)), -60);
}

TEST(NewModel, DelaysMayMoveFromKnotToKnot)
{
    constexpr size_t count = 30'000;
    const std::vector<sample> in = carrier(count);
    const std::vector<sample> other = white_noise(count, 1);
    for (const double doppler : {1e-4, 5e-3}) {
        for (const size_t chunk : {count, size_t{3}}) {
            kernel::basic_channel channel(
                std::make_unique<model_engine<receding_source>>(seeded(flat_config{1, doppler})));
            std::vector<sample> out(count);
            std::vector<sample> expected;
            for (size_t n = 0; n < count; n += chunk) {
                const sample* from[] = {&other[n], &in[n]};
                sample* to = &out[n];
                channel.process(from, &to, chunk);
            }
            for (size_t n = 0; n < count; ++n)
                expected.emplace_back(turn(frequency * (n - 11.0 - 3 - 0.01 * 8 * doppler * n)));
            EXPECT_LT(error_db(settled(out), settled(expected)), -60) << doppler << " " << chunk;
        }
    }
}

} // namespace gr::fading
