// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "measure/batch_means.h"

#include <utility>

namespace gr::fading
{

void check_confidence(double confidence);

/// An interval for the mean of a correlated series of zeros and ones. Until clusters have been
/// seen, one is taken to hold `unseen` events. For independent values it is Clopper and Pearson's.
std::pair<double, double> event_interval(const batch_means& events, double unseen,
                                         double confidence);

} // namespace gr::fading
