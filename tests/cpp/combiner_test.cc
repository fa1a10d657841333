// SPDX-License-Identifier: GPL-3.0-or-later
#include "targets.h"

#include <gnuradio/fading/kernel/cochannel_combiner.h>

namespace gr::fading
{

TEST(Combiner, EveryTargetMatchesTheReference)
{
    const std::vector<double> gains_db = {0, -7, 4};
    on_every_target([&] {
        for (const bool coherent : {false, true}) {
            for (const size_t count : {1, 7, 8, 9, 16, 31, 1001}) {
                const auto desired = white_noise(count, 9);
                const std::vector<sample> others[] = {white_noise(count, 0), white_noise(count, 1),
                                                      white_noise(count, 2)};
                const sample* rows[] = {others[0].data(), others[1].data(), others[2].data()};
                std::vector<sample> sum = desired;
                std::vector<float> wanted(count);
                std::vector<float> unwanted(count);
                kernel::cochannel_combiner({gains_db, coherent})
                    .process(sum.data(), rows, sum.data(), wanted.data(), unwanted.data(), count);
                for (size_t n = 0; n < count; ++n) {
                    std::complex<double> total;
                    double powers = 0;
                    for (size_t i = 0; i < gains_db.size(); ++i) {
                        const auto term =
                            std::pow(10, gains_db[i] / 20) * std::complex<double>(rows[i][n]);
                        total += term;
                        powers += std::norm(term);
                    }
                    ASSERT_LT(std::abs(sum[n] - desired[n] - sample(total)), 2e-6);
                    ASSERT_NEAR(wanted[n], std::norm(desired[n]), 1e-6 * wanted[n]);
                    ASSERT_NEAR(unwanted[n], coherent ? std::norm(total) : powers, 2e-6 * powers);
                }
            }
        }
    });
}

} // namespace gr::fading
