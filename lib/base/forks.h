// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>
#include <mutex>

namespace gr::fading
{

/// Differs between a process and any that it forks after a call.
uint64_t fork_generation();

/// Guards the tables that all kernels share. A fork waits for it, so no child finds it locked.
std::mutex& shared_tables_mutex();

} // namespace gr::fading
