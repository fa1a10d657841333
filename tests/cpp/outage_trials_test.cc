// SPDX-License-Identifier: GPL-3.0-or-later
#include "targets.h"

#include "outage/trials.h"

#include <thread>

namespace gr::fading::outage
{
namespace
{

// A log-normal ratio of sigma 1 whose median lies 5 sigmas from outage, with every stage in use.
experiment shadowed_pair()
{
    experiment setup;
    setup.links = {{std::exp(2.5F), 0}, {1, 0, 1}};
    setup.links[0].gain_table.resize(33);
    for (size_t n = 0; n < 33; ++n)
        setup.links[0].gain_table[n] = static_cast<float>(n) - table_reach;
    setup.mixing = {{1, 0}, {0.5F, std::sqrt(0.75F)}};
    setup.centres = {{-2.5F, 4.3F}, {0, 0}};
    setup.shares = {0.9F, 0.1F};
    setup.tilted = true;
    return setup;
}

// At 4.5 standard errors, a false alarm in 100,000.
void expect_outage(const experiment& setup, double exact)
{
    constexpr double count = 200000;
    on_every_target([&] {
        const tally found = run(setup, (1ULL << 33) - 77, count);
        const double mean = found.weights / count;
        const double allowed = 4.5 * std::sqrt((found.squares / count - mean * mean) / count);
        EXPECT_NEAR(mean, exact, allowed);
        EXPECT_LT(allowed, exact / 10);
    });
}

} // namespace

TEST(OutageTrials, RayleighLinksHaveTheirClosedFormOnEveryTarget)
{
    experiment setup;
    setup.links = {{0, 2}, {0, 1}, {0, 1}};
    expect_outage(setup, 1 - 0.8 * 0.8);
    setup.coherent = true;
    expect_outage(setup, 2.0 / 6);
    setup.links[0].scatter = 1e5;
    setup.tilted = true;
    setup.noise_power = 1;
    expect_outage(setup, 3e-10);
}

TEST(OutageTrials, TheRiceFactorMethodHasTheClosedFormOnEveryTarget)
{
    experiment setup;
    setup.links = {{3, 1}, {0, 0.5}};
    setup.beta = 0.1F;
    expect_outage(setup, 0.2 * std::exp(-9 * 0.8)); // Ajridi (1993), eq. 38 with no shadowing
}

TEST(OutageTrials, CombinersHaveTheirClosedFormsOnEveryTarget)
{
    constexpr double z = 1.0 / 11;
    experiment setup;
    setup.links = {{0, std::sqrt(10.0F)}, {0, 1}, {0, 1}, {0, 1}};
    setup.branches = 2;
    for (const bool tilted : {false, true}) {
        setup.tilted = tilted;
        setup.combining = combiner::maximal_ratio;
        expect_outage(setup, 1 - std::pow(1 - z, 3) * (1 + 3 * z));
        setup.combining = combiner::selection;
        expect_outage(setup, std::pow(1 - std::pow(1 - z, 3), 2));
        setup.combining = combiner::optimum;
        expect_outage(setup, z * z * (3 - 2 * z));
    }
    setup.branches = max_branches + 1;
    EXPECT_THROW(run(setup, 0, 1), std::invalid_argument);
}

TEST(OutageTrials, APartTimeInterfererCountsWhileItIsOnOnEveryTarget)
{
    experiment setup;
    setup.links = {{0, 2}, {0, 1}};
    setup.links[1].activity = 1e-4;
    setup.links[1].drawn_activity = 0.5;
    setup.tilted = true;
    expect_outage(setup, 0.2e-4);
}

TEST(OutageTrials, ShadowingHasTheNormalTailOnEveryTarget)
{
    expect_outage(shadowed_pair(), std::erfc(5 / std::sqrt(2.0)) / 2);
}

TEST(Threads, OutageTrialsAddUpHoweverTheyAreCut)
{
    const experiment setup = shadowed_pair();
    const tally whole = run(setup, 0, 1000);
    tally head;
    std::thread other([&] { head = run(setup, 0, 333); });
    const auto tail = survey(setup, 333, 667);
    other.join();
    EXPECT_EQ(whole.events, head.events + tail[0].events + tail[1].events);
    EXPECT_NEAR((head.weights + tail[0].weights + tail[1].weights) / whole.weights, 1, 1e-12);
}

TEST(OutageTrials, RefusesSizesThatDoNotAgree)
{
    experiment setup = shadowed_pair();
    setup.centres[1].pop_back();
    EXPECT_THROW(run(setup, 0, 1), std::invalid_argument);
    EXPECT_THROW(run({}, 0, 1), std::invalid_argument);
}

} // namespace gr::fading::outage
