#pragma once

#include <functional>

// The project's one door to oneTBB. A call either does all of its work or throws. It throws what the earliest
// failing piece threw, on any number of threads; later pieces may be skipped.
//
// A thread that waits here takes on other pieces meanwhile, even those of an enclosing call. So never call
// these while holding a lock that any piece may ask for.
namespace stochtrans {

void runBoth(const std::function<void()>& first, const std::function<void()>& second);

/// Calls `work` for each index from `first` up to, but without, `end`.
void forEachIndex(int first, int end, const std::function<void(int)>& work);

/// Runs `work` with at most this many threads. Zero keeps the limit that the caller runs under, if any.
void withThreads(int threads, const std::function<void()>& work);

} // namespace stochtrans
