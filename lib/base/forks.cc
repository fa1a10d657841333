// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/forks.h"

#ifndef _WIN32
#include <pthread.h>
#endif

namespace gr::fading
{
namespace
{

struct fork_state {
    std::mutex tables;
    uint64_t generation = 0;
};

// Never destroyed: threads may still be running at exit.
fork_state& of_this_process()
{
    static auto& state = *new fork_state;
    return state;
}

#ifndef _WIN32
void enter_child()
{
    ++of_this_process().generation;
    of_this_process().tables.unlock();
}

[[maybe_unused]] const int fork_handlers =
    pthread_atfork([] { of_this_process().tables.lock(); },
                   [] { of_this_process().tables.unlock(); }, enter_child);
#endif

} // namespace

uint64_t fork_generation() { return of_this_process().generation; }

std::mutex& shared_tables_mutex() { return of_this_process().tables; }

} // namespace gr::fading
