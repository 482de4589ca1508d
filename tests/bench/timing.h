#pragma once

#include <functional>
#include <string_view>

namespace stochtrans::test {

/// In seconds.
double bestTime(int repeats, const std::function<void()>& work);
void printRatio(std::string_view what, double first, double second);
void printPeakMemory();

} // namespace stochtrans::test
