#include "tests/bench/timing.h"

#include <stochtrans/scenario.h>

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <chrono>

namespace stochtrans::test {

double bestTime(int repeats, const std::function<void()>& work)
{
    double best = unlimited;
    for (int k = 0; k < repeats; ++k) {
        const auto start = std::chrono::steady_clock::now();
        work();
        best =
            std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return best;
}

void printRatio(std::string_view what, double first, double second)
{
    fmt::print("{:72} {:10.3g} s / {:9.3g} s = {:6.3g}\n", what, first, second, first / second);
    std::fflush(stdout);
}

void printPeakMemory()
{
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print("Peak memory so far: {} MB\n", usage.ru_maxrss / 1024);
}

} // namespace stochtrans::test
