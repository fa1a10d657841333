// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/api.h>

namespace gr::fading
{

/// Student's quantile over the normal one, for a tail of less than a half.
double student_over_normal(double freedom, double tail);

/// The point that a beta(a, b) variable is under with this probability.
FADING_API double beta_quantile(double a, double b, double probability);

} // namespace gr::fading
