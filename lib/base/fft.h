// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

#include <new>

struct fftwf_plan_s;

namespace gr::fading
{

template <class T>
struct cache_line_allocator {
    using value_type = T;
    static constexpr std::align_val_t alignment{64};

    cache_line_allocator() = default;
    template <class U>
    cache_line_allocator(const cache_line_allocator<U>& /*other*/)
    {
    }
    T* allocate(size_t count)
    {
        return static_cast<T*>(::operator new(count * sizeof(T), alignment));
    }
    void deallocate(T* memory, size_t /*count*/) { ::operator delete(memory, alignment); }
    bool operator==(const cache_line_allocator& /*other*/) const { return true; }
    bool operator!=(const cache_line_allocator& /*other*/) const { return false; }
};

/// Aligned as FFTW's plans and the widest vectors want it.
using sample_buffer = std::vector<sample, cache_line_allocator<sample>>;

/// Unscaled transforms between two different buffers, from any thread.
class fft
{
public:
    explicit fft(size_t size);

    void forward(const sample_buffer& in, sample_buffer& out) const;
    void inverse(const sample_buffer& in, sample_buffer& out) const;

private:
    fftwf_plan_s* d_forward;
    fftwf_plan_s* d_inverse;
};

} // namespace gr::fading
