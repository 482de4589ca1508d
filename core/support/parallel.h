#pragma once

#include <functional>

// The project's one door to oneTBB. An exception in any piece of work reaches the caller, and pieces that
// have not begun by then may be skipped.
namespace stochtrans {

void runBoth(const std::function<void()>& first, const std::function<void()>& second);

/// Calls `work` for each index from `first` up to, but without, `end`.
void forEachIndex(int first, int end, const std::function<void(int)>& work);

/// Runs `work` with at most this many threads. Zero keeps the limit that the caller runs under, if any.
void withThreads(int threads, const std::function<void()>& work);

} // namespace stochtrans
