// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>

namespace gr::fading
{

/// How often this thread has called operator new.
size_t allocations();

} // namespace gr::fading
