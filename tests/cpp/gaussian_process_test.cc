// SPDX-License-Identifier: GPL-3.0-or-later
#include "targets.h"

#include "process/gaussian_process.h"
#include "process/knot_window.h"

#include <algorithm>

namespace gr::fading
{

// A block that is made twice stalls a live radio. The two windows are those of two threads.
TEST(GaussianProcess, MakesEachBlockOnceAndTheSameFromAnywhere)
{
    const random_stream noise(1, purpose::scatter);
    const auto filter = std::make_shared<doppler_filter>(Spectrum("jakes"));
    gaussian_process process(filter, noise);
    const auto fill = [&](uint64_t first, size_t count, sample* knots, size_t /*stride*/) {
        std::fill_n(knots, count, 0);
        process.add_knots(first, count, 1, knots);
    };
    std::vector<knot_window> windows(2, {1, false, fill});
    knot_clock clock;
    clock.set_doppler(0, 1 / knots_per_cycle);

    const size_t length = 3 * doppler_filter::block - 100;
    std::vector<sample> whole(length);
    gaussian_process(std::make_shared<doppler_filter>(Spectrum("jakes")), noise)
        .add_knots(0, length, 1, whole.data());
    for (uint64_t position = 2; position < length; ++position) {
        for (size_t behind = 0; behind < 2; ++behind) {
            windows[behind].seek(clock, position - 2 * behind, 1);
            ASSERT_EQ(*windows[behind].knots(0), whole[position - 2 * behind]);
        }
    }
    EXPECT_EQ(filter->blocks_made(), 3U);
}

} // namespace gr::fading
