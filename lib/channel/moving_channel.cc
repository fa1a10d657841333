// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/moving_channel.h>

#include "channel/idle_settings.h"
#include "channel/path_engine.h"
#include "model/lap_source.h"
#include "model/trajectory_motion.h"

namespace gr::fading::kernel
{
namespace
{

struct no_paths final : path_source {
    void gains(uint64_t /*first*/, size_t /*count*/, sample* /*rows*/, size_t /*stride*/) override
    {
    }
};

bool has_fading(const moving_config& config)
{
    return config.profile || config.trajectory.profile();
}

// Without fading: one constant path, which keeps the latency of a channel made with it.
multipath_config fading_of(const moving_config& config)
{
    const Trajectory& path = config.trajectory;
    check_range("the trajectory's largest shift in Hz, times shift_scale,",
                std::abs(config.shift_scale) * path.max_shift_hz(), 0, config.samp_rate / 2,
                "half of samp_rate");
    if (config.profile && lap_source::row_of(path))
        refuse("profile", "given", "left out: " + path.name() + " has paths of its own");
    if (config.doppler_hz && !has_fading(config))
        refuse("doppler_hz", text(*config.doppler_hz), "left out unless there is a profile");
    const Profile unfaded({0}, {0}, {{infinity}, true, {}, {}, 0});
    wssus_config paths{config.samp_rate, config.profile.value_or(path.profile().value_or(unfaded)),
                       config.doppler_hz};
    if (!config.doppler_hz && !paths.profile.doppler_hz())
        paths.doppler_hz = path.doppler_hz();
    paths.seed = config.seed;
    paths.passband = config.passband;
    return {{paths}};
}

// WSSUS paths, a standard trajectory's own, or none, that ride on a trajectory.
class moving_engine final : public configured<moving_config, path_engine>
{
public:
    static std::unique_ptr<channel_engine> make(const moving_config& given, draws use)
    {
        const multipath_config fading = fading_of(given);
        double doppler_hz = wssus_source::doppler_hz(fading);
        std::unique_ptr<path_source> source = std::make_unique<no_paths>();
        if (has_fading(given)) {
            source = std::make_unique<wssus_source>(fading, use);
        } else if (lap_source::row_of(given.trajectory)) {
            auto own = std::make_unique<lap_source>(given);
            doppler_hz = own->doppler_hz();
            source = std::move(own);
        }
        const trajectory_motion course(given, source->latency);
        source->motion = course.motion();
        auto made =
            std::make_unique<moving_engine>(given, course, std::move(source), doppler_hz, use);
        if (use == draws::stream)
            made->review_all(given, made->source());
        return made;
    }

    moving_engine(const moving_config& given, trajectory_motion course,
                  std::unique_ptr<path_source> source, double doppler_hz, draws use)
        : configured(given, given.samp_rate, given.seed.value_or(0), std::move(source), doppler_hz,
                     use),
          d_course(std::move(course))
    {
    }

    setting get(const std::string& name) override
    {
        if (has_fading(config) && name == "doppler_hz")
            return wssus_source::doppler_hz(fading_of(config));
        if (has_fading(config) && name == "profile")
            return detail::wrap(fading_of(config).profile);
        return path_engine::get(name);
    }

    std::unique_ptr<channel_engine> remade(draws use) override
    {
        said.idle("first_frame",
                  use == draws::frames && !has_fading(config) && !(laps() && laps()->is_random()),
                  "without a profile all frames get the same channel");
        return make(config, use);
    }

    void keep(state_archive& archive) override
    {
        archive.part("trajectory", d_course);
        if (laps())
            archive.part("heads", *laps());
        path_engine::keep(archive);
    }

private:
    lap_source* laps() { return dynamic_cast<lap_source*>(&filter().source()); }

    change plan_laps(const moving_config& next)
    {
        fading_of(next);
        review(next, said);
        if (next.shift_scale == config.shift_scale)
            return [] {};
        auto made = std::make_unique<lap_source>(next);
        made->motion = d_course.motion();
        lap_source* const coming = made.get();
        return [this, coming, retune = retuning(std::move(made), coming->doppler_hz())] {
            coming->continue_from(*laps(), time.now());
            retune();
        };
    }

    change plan(moving_config& next, const settings& changes) override
    {
        if (laps())
            return plan_laps(next);
        const bool has_paths = !source().delays.empty();
        if (has_fading(next) && !has_paths)
            refuse("profile", "given", "left out, since the channel was made without a profile");
        const multipath_config fading = fading_of(next);
        const double doppler_hz = wssus_source::doppler_hz(fading);
        std::unique_ptr<path_source> made;
        if (has_paths && changes.count("profile")) {
            made = std::make_unique<wssus_source>(fading, draws::stream);
            made->motion = d_course.motion();
        }
        const path_source& then = made ? *made : source();
        change retune = retuning(std::move(made), doppler_hz);
        review_all(next, then);
        return [this, retune = std::move(retune)] {
            retune();
            d_course.rescale_shift(time.now(), config.shift_scale);
        };
    }

    void review_all(const moving_config& next, const path_source& paths)
    {
        if (const auto* fading = dynamic_cast<const wssus_source*>(&paths))
            review(fading_of(next), *fading, d_said_of_fading);
        review(next, said);
    }

    trajectory_motion d_course;
    warnings d_said_of_fading;
};

} // namespace

moving_channel::moving_channel(const moving_config& config)
    : basic_channel(moving_engine::make(seeded(config), draws::stream))
{
}

} // namespace gr::fading::kernel
