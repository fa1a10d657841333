// SPDX-License-Identifier: GPL-3.0-or-later
#include "allocations.h"
#include "targets.h"

#include "base/state_archive.h"
#include "base/warnings.h"

#include <gnuradio/fading/kernel/awgn.h>
#include <gnuradio/fading/kernel/cdl_channel.h>
#include <gnuradio/fading/kernel/cochannel_scenario.h>
#include <gnuradio/fading/kernel/flat_channel.h>
#include <gnuradio/fading/kernel/mimo_channel.h>
#include <gnuradio/fading/kernel/moving_channel.h>
#include <gnuradio/fading/kernel/replay_channel.h>

#include <atomic>
#include <thread>

namespace gr::fading
{
namespace
{

constexpr size_t length = 5000;

// Every method, in both of the filter's algorithms.
std::vector<std::unique_ptr<kernel::basic_channel>> all_channels(int64_t threads = 1)
{
    const auto quiet = warning_listener::deaf(); // not every method uses every setting
    std::vector<std::unique_ptr<kernel::basic_channel>> channels;
    for (const char* method :
         {"gaussian", "independent", "controlled_echoes", "exact_doppler_real"}) {
        for (const double doppler_hz : {100.0, 3e6}) {
            const double shift_hz = doppler_hz > 100 ? 50 : 0;
            flat_config flat{3e7, doppler_hz, 2, 0, 6, 0.2 / doppler_hz, shift_hz, "jakes", method};
            flat.redraw_samples = 3001;
            flat.seed = 1;
            channels.push_back(std::make_unique<kernel::flat_channel>(flat));

            mimo_config mimo{
                {3e7, profile("TDL-D", 1e-7), doppler_hz, "bandlimited", method}, 2, 2, "medium"};
            mimo.redraw_samples = 3001;
            mimo.seed = 2;
            mimo.threads = threads;
            channels.push_back(std::make_unique<kernel::mimo_channel>(mimo));
            mimo.profile = Profile::exponential(3e-8);
            mimo.pulse = "rrc";
            channels.push_back(std::make_unique<kernel::wssus_channel>(mimo));
        }
    }
    moving_config moving{3e7,
                         Trajectory({0, 1e-4, 1e-3}, {{0, 1e5, -1e5}, {0, 1e-7, 1e-6}, {0, -3, 3}}),
                         profile("EPA"), 100};
    moving.seed = 3;
    channels.push_back(std::make_unique<kernel::moving_channel>(moving));
    for (const char* name : {"HST-SFN-30kHz", "birth_death"}) {
        moving_config laps{3e7, Trajectory(name)};
        laps.start_s = laps.trajectory.duration_s() - 1e-4;
        laps.seed = 7;
        channels.push_back(std::make_unique<kernel::moving_channel>(laps));
    }
    cdl_config cdl{3e7, "CDL-D", 1e-7, 3.5e9, 30, {1, 1, "cross", 0.5, "38.901"}, {1, 2}};
    cdl.redraw_samples = 3001;
    cdl.seed = 8;
    cdl.threads = threads;
    channels.push_back(std::make_unique<kernel::cdl_channel>(cdl));
    // Delays that stay, drift, slide and jump
    for (const double step : {0.0, 0.01, 0.5, 9.0}) {
        std::vector<sample> gains;
        std::vector<double> delays_s;
        for (size_t k = 0; k < 9; ++k) {
            for (size_t gain = 0; gain < 8; ++gain)
                gains.push_back(std::polar(0.5F, 0.03F * k * gain + gain));
            delays_s.insert(delays_s.end(), {1e-7, step * (step > 1 ? k % 2 : k) / 3e7});
        }
        replay_config replay{3e7, Response(gains, {9, 2, 2, 2}, delays_s, 1e5, true)};
        replay.seed = 6;
        replay.threads = threads;
        channels.push_back(std::make_unique<kernel::replay_channel>(replay));
    }
    for (const char* source : {"qpsk", "noise", "tone", "inputs"}) {
        scenario_config scenario{3e7, 1e4, 1, 0, 10, source};
        scenario.seed = 4;
        channels.push_back(std::make_unique<kernel::cochannel_scenario>(scenario));
    }
    for (const auto& paths : {std::optional<Profile>(), std::optional(profile("EPA"))}) {
        scenario_config scenario{3e7, 1e3, 2, 0, 10};
        scenario.seed = 5;
        scenario.num_rx = 2;
        scenario.profile = paths;
        scenario.activity = {0.5};
        scenario.mean_on_time_s = 1e-5;
        scenario.abdi = {0.1, 2, 1};
        channels.push_back(std::make_unique<kernel::cochannel_scenario>(scenario));
    }
    return channels;
}

void change_speed(kernel::channel& channel, double doppler_hz)
{
    auto* moving = dynamic_cast<kernel::moving_channel*>(&channel);
    if (dynamic_cast<kernel::replay_channel*>(&channel))
        channel.set({{"gains", std::vector<sample>(4, 1)}, {"delays_s", 1e-12 * doppler_hz}});
    else if (dynamic_cast<kernel::cdl_channel*>(&channel))
        channel.set({{"speed_m_s", doppler_hz / 10}});
    else if (moving && !moving->profile())
        moving->set_shift_scale(doppler_hz / 1e4);
    else
        channel.set({{"doppler_hz", doppler_hz}});
}

// The signal on every input; outputs and gains end up in one array.
struct harness {
    void run(kernel::channel& channel, size_t chunk)
    {
        for (size_t done = 0; done < length; done += chunk) {
            const sample* in[] = {&signal[done], &signal[done]};
            sample* out[] = {&result[done], &result[length + done]};
            channel.process(in, out, std::min(chunk, length - done), &result[2 * length + 3 * done],
                            3);
        }
    }

    std::vector<sample> signal = white_noise(length, 1);
    std::vector<sample> result = std::vector<sample>(5 * length);
};

} // namespace

TEST(Channels, OutputDependsOnNeitherTargetNorChunks)
{
    std::vector<std::vector<sample>> expected;
    for (const auto& channel : all_channels()) {
        harness whole;
        whole.run(*channel, length);
        expected.push_back(whole.result);
    }
    on_every_target([&] {
        const auto channels = all_channels();
        for (size_t i = 0; i < channels.size(); ++i) {
            harness cut;
            cut.run(*channels[i], 613);
            EXPECT_LT(error_db(cut.result, expected[i]), -100) << "channel " << i;
        }
    });
}

TEST(Channels, FramesDependOnNeitherTargetNorBatch)
{
    const std::vector<sample> signal = white_noise(length, 1);
    const auto quiet = warning_listener::deaf();
    constexpr size_t frame = 401;
    std::vector<std::vector<sample>> expected;
    for (const auto& channel : all_channels()) {
        expected.emplace_back(3 * channel->num_outputs() * frame);
        channel->process_frames(signal.data(), expected.back().data(), 3, frame, 7);
    }
    on_every_target([&] {
        const auto channels = all_channels();
        for (size_t i = 0; i < channels.size(); ++i) {
            std::vector<sample> result(expected[i].size());
            for (const size_t k : {2, 0, 1})
                channels[i]->process_frames(&signal[k * channels[i]->num_inputs() * frame],
                                            &result[k * channels[i]->num_outputs() * frame], 1,
                                            frame, 7 + k);
            EXPECT_LT(error_db(result, expected[i]), -100) << "channel " << i;
        }
    });
}

TEST(Channels, AResponseLeavesTheChannelWhereItWas)
{
    const auto quiet = warning_listener::deaf();
    const auto asked = all_channels();
    const auto others = all_channels();
    for (size_t i = 0; i < asked.size(); ++i) {
        const Response response = asked[i]->response(1e-5, 7e5);
        EXPECT_EQ(response.shape().num_times, 8) << "channel " << i;
        harness one;
        harness other;
        one.run(*asked[i], length);
        other.run(*others[i], length);
        EXPECT_EQ(one.result, other.result) << "channel " << i;
    }
}

TEST(Channels, SteadyStateAllocatesNothing)
{
    harness bench;
    for (const auto& channel : all_channels()) {
        const size_t before = allocations();
        bench.run(*channel, 1000);
        channel->skip(uint64_t{1} << 33);
        channel->redraw();
        bench.run(*channel, 77);
        if (auto* scenario = dynamic_cast<kernel::cochannel_scenario*>(channel.get())) {
            const sample* in[] = {bench.signal.data(), bench.signal.data()};
            sample* out[] = {bench.result.data(), &bench.result[length]};
            float powers[2][500];
            scenario->process_with_powers(in, out, powers[0], powers[1], 500);
        }
        EXPECT_EQ(allocations(), before);
    }
    const size_t before = allocations();
    kernel::awgn noise({});
    const size_t made = allocations();
    EXPECT_GT(made, before);
    noise.process(bench.signal.data(), bench.result.data(), length);
    EXPECT_EQ(allocations(), made);
}

TEST(Threads, TheirNumberChangesNoBitAndTheyAllocateOnlyAtFirst)
{
    const auto alone = all_channels(1);
    const auto shared = all_channels(3);
    harness one;
    harness three;
    for (size_t i = 0; i < alone.size(); ++i) {
        one.run(*alone[i], length);
        three.run(*shared[i], length);
        const size_t before = allocations();
        for (int turn = 0; turn < 3; ++turn) {
            EXPECT_TRUE(one.result == three.result) << "channel " << i;
            one.run(*alone[i], length);
            three.run(*shared[i], length);
        }
        EXPECT_EQ(allocations(), before) << "channel " << i;
    }
}

TEST(Threads, ChannelSettersDuringARun)
{
    for (const auto& channel : all_channels(2)) {
        std::atomic<bool> finished = false;
        std::thread changer([&] {
            const auto quiet = warning_listener::deaf();
            for (int turn = 0; !finished; ++turn) {
                change_speed(*channel, turn % 2 ? 10.0 : 1e5);
                channel->redraw();
                if (auto* multipath = dynamic_cast<kernel::wssus_channel*>(channel.get()))
                    multipath->set_profile(profile(turn % 2 ? "EPA" : "GSM_TI2"));
                std::this_thread::sleep_for(std::chrono::milliseconds(5));
            }
        });
        harness bench;
        bench.run(*channel, 500);
        bench.run(*channel, length);
        finished = true;
        changer.join();
        EXPECT_TRUE(std::isfinite(error_db(bench.result, bench.signal)));
    }
}

TEST(Threads, FramesAndSavesBesideARunAndChanges)
{
    for (const auto& channel : all_channels()) {
        const auto frames = [&] {
            const auto quiet = warning_listener::deaf();
            harness bench;
            for (uint64_t first = 0; first < 3; ++first)
                channel->process_frames(bench.signal.data(), bench.result.data(), 2, 100, first);
            EXPECT_TRUE(std::isfinite(error_db(bench.result, bench.signal)));
        };
        std::thread one(frames);
        std::thread another(frames);
        std::thread changer([&] {
            const auto quiet = warning_listener::deaf();
            state_archive::entries saved;
            state_archive archive(saved, false);
            change_speed(*channel, 10);
            channel->response(1e-6, 1e6);
            channel->keep(archive);
        });
        harness().run(*channel, 500);
        for (std::thread* each : {&one, &another, &changer})
            each->join();
    }
}

// Kernels share the FFT plans, the standard spectra and the table of profiles.
TEST(Threads, ChannelsMadeAndRunSideBySide)
{
    harness benches[4];
    std::vector<std::thread> threads;
    for (harness& bench : benches)
        threads.emplace_back([&bench] {
            wssus_config config{1e8, profile("COST207_TU12"), 100};
            config.seed = 3;
            kernel::wssus_channel channel(config);
            bench.run(channel, length);
        });
    for (std::thread& thread : threads)
        thread.join();
    for (const harness& bench : benches)
        EXPECT_EQ(bench.result, benches[0].result);
}

} // namespace gr::fading
