// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/fft.h"
#include "base/forks.h"

#include <fftw3.h>

#include <map>

#ifdef FADING_WITH_GNURADIO
#include <gnuradio/fft/fft.h>
#endif

namespace gr::fading
{
namespace
{

// Out-of-place complex transforms leave their input alone.
fftwf_complex* raw(const sample_buffer& buffer)
{
    return reinterpret_cast<fftwf_complex*>(const_cast<sample*>(buffer.data()));
}

} // namespace

// gr::fft measures its plans, which takes up to seconds and writes a wisdom file; estimated plans
// are as quick at these sizes. One pair per size lasts for the life of the process.
fft::fft(size_t size)
{
    const std::scoped_lock lock(shared_tables_mutex());
    // Never destroyed: threads may still be running at exit.
    static auto& plans = *new std::map<size_t, std::pair<fftwf_plan, fftwf_plan>>;
    auto& pair = plans[size];
    if (!pair.first) {
#ifdef FADING_WITH_GNURADIO
        // FFTW's planner is not thread-safe, and GNU Radio's blocks use it too.
        const std::scoped_lock planning(gr::fft::planner::mutex());
        fftwf_init_threads();
        fftwf_plan_with_nthreads(1); // global, and left at whatever the last block asked for
#endif
        const sample_buffer in(size);
        const sample_buffer out(size);
        const int points = static_cast<int>(size);
        pair = {fftwf_plan_dft_1d(points, raw(in), raw(out), FFTW_FORWARD, FFTW_ESTIMATE),
                fftwf_plan_dft_1d(points, raw(in), raw(out), FFTW_BACKWARD, FFTW_ESTIMATE)};
    }
    std::tie(d_forward, d_inverse) = pair;
}

void fft::forward(const sample_buffer& in, sample_buffer& out) const
{
    fftwf_execute_dft(d_forward, raw(in), raw(out));
}

void fft::inverse(const sample_buffer& in, sample_buffer& out) const
{
    fftwf_execute_dft(d_inverse, raw(in), raw(out));
}

} // namespace gr::fading
