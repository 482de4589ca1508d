#include "core/support/parallel.h"

#include <tbb/info.h>
#include <tbb/parallel_invoke.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <future>

namespace stochtrans {

void runBoth(const std::function<void()>& first, const std::function<void()>& second)
{
#ifdef __SANITIZE_THREAD__
    // The sanitizer cannot see the locks inside a prebuilt oneTBB, but it can follow a plain thread.
    std::future<void> other = std::async(std::launch::async, second);
    first();
    other.get();
#else
    tbb::parallel_invoke(first, second);
#endif
}

void forEachIndex(int first, int end, const std::function<void(int)>& work)
{
    const int middle = first + (end - first) / 2;
    if (end - first > 1)
        runBoth([&] { forEachIndex(first, middle, work); }, [&] { forEachIndex(middle, end, work); });
    else if (end > first)
        work(first);
}

void withThreads(int threads, const std::function<void()>& work)
{
    if (threads > 0)
        tbb::task_arena(std::min(threads, tbb::info::default_concurrency())).execute(work);
    else
        work();
}

} // namespace stochtrans
