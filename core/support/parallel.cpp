#include "core/support/parallel.h"

#include <tbb/info.h>
#include <tbb/parallel_invoke.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <future>

namespace stochtrans {
namespace {

std::exception_ptr failureOf(const std::function<void()>& work)
{
    try {
        work();
        return nullptr;
    } catch (...) {
        return std::current_exception();
    }
}

} // namespace

void runBoth(const std::function<void()>& first, const std::function<void()>& second)
{
    // No exception may pass through oneTBB. It would cancel all work nested in the other half, and that work
    // would then return as if it were done.
    std::exception_ptr firstFailure;
    std::exception_ptr secondFailure;
    std::atomic<bool> skipsSecond = false;
    const auto runFirst = [&] { skipsSecond = (firstFailure = failureOf(first)) != nullptr; };
    const auto runSecond = [&] { secondFailure = skipsSecond ? nullptr : failureOf(second); };
#ifdef __SANITIZE_THREAD__
    // The sanitizer cannot see the locks inside a prebuilt oneTBB, but it can follow a plain thread.
    std::future<void> other = std::async(std::launch::async, runSecond);
    runFirst();
    other.get();
#else
    // Nor may a program that calls the library from a task of its own cancel ours along with it.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_invoke(runSecond, runFirst, context); // This thread begins with the last one named.
#endif
    if (firstFailure || secondFailure)
        std::rethrow_exception(firstFailure ? firstFailure : secondFailure);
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
