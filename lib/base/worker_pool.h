// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <memory>

namespace gr::fading
{

/// The cores that this process may use.
size_t usable_cores();

/// Threads that help one caller at a time, and sleep otherwise. They start with the first job, and
/// again with the first after a fork.
class worker_pool
{
public:
    explicit worker_pool(size_t helpers);
    ~worker_pool();
    worker_pool(const worker_pool&) = delete;
    worker_pool& operator=(const worker_pool&) = delete;

    /// Calls job(0), and job(1) and so on in each helper that wakes before that returns. So job(0)
    /// must be able to do everything. It returns when all have. None may throw.
    void run(const std::function<void(size_t)>& job);

private:
    struct crew;
    void forget_after_fork();

    size_t d_helpers;
    std::unique_ptr<crew> d_crew;
};

} // namespace gr::fading
