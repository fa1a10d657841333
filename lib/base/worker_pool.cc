// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/worker_pool.h"
#include "base/flush_denormals.h"
#include "base/forks.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

namespace gr::fading
{
namespace
{

// Waking a thread takes about as long as this, so a shorter wait is not worth a sleep.
template <class Condition>
void linger(Condition is_met)
{
    const auto end = std::chrono::steady_clock::now() + std::chrono::microseconds(60);
    while (!is_met() && std::chrono::steady_clock::now() < end)
        std::this_thread::yield();
}

} // namespace

size_t usable_cores()
{
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return std::max(std::thread::hardware_concurrency(), 1U);
}

struct worker_pool::crew {
    void help(size_t index)
    {
        const flush_denormals flush;
        for (uint64_t seen = 0;;) {
            linger([&] { return round != seen; });
            std::unique_lock lock(mutex);
            called.wait(lock, [&] { return round != seen; });
            seen = round;
            if (ending)
                return;
            const auto* const mine = job;
            if (!mine)
                continue;
            ++working;
            lock.unlock();
            (*mine)(index);
            lock.lock();
            if (--working == 0)
                finished.notify_one();
        }
    }

    const uint64_t generation = fork_generation();
    std::mutex mutex;
    std::condition_variable called;
    std::condition_variable finished;
    // All are changed under the mutex.
    std::atomic<uint64_t> round = 0;
    std::atomic<size_t> working = 0;
    const std::function<void(size_t)>* job = nullptr;
    bool ending = false;
    std::vector<std::thread> threads;
};

worker_pool::worker_pool(size_t helpers) : d_helpers(helpers) {}

// A child has none of the threads, and their mutex may be locked for ever.
void worker_pool::forget_after_fork()
{
    if (d_crew && d_crew->generation != fork_generation()) [[maybe_unused]]
        const crew* abandoned = d_crew.release();
}

worker_pool::~worker_pool()
{
    forget_after_fork();
    if (!d_crew)
        return;
    {
        const std::scoped_lock lock(d_crew->mutex);
        d_crew->ending = true;
        ++d_crew->round;
    }
    d_crew->called.notify_all();
    for (std::thread& thread : d_crew->threads)
        thread.join();
}

void worker_pool::run(const std::function<void(size_t)>& job)
{
    forget_after_fork();
    if (!d_crew) {
        d_crew = std::make_unique<crew>();
        try {
            for (size_t index = 1; index <= d_helpers; ++index)
                d_crew->threads.emplace_back(&crew::help, d_crew.get(), index);
        } catch (const std::system_error&) { // the system has no more to give
            d_helpers = d_crew->threads.size();
        }
    }
    crew& all = *d_crew;
    std::unique_lock lock(all.mutex);
    all.job = &job;
    ++all.round;
    lock.unlock();
    all.called.notify_all();
    job(0);
    linger([&] { return all.working == 0; });
    lock.lock();
    all.job = nullptr;
    all.finished.wait(lock, [&] { return all.working == 0; });
}

} // namespace gr::fading
