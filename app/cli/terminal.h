#pragma once

#include "core/support/interrupt.h"

#include <atomic>
#include <chrono>
#include <mutex>
#include <string_view>

namespace stochtrans::cli {

/// A reader that stops early, such as `head`, would otherwise end the program before it has written its
/// files.
void outliveReader();
/// Results go to standard output.
void print(std::string_view text);
/// Throws if any of that could not be written, unless nobody was reading any more.
void finishOutput();
/// Errors, warnings and notes go to standard error, one a line.
void tell(std::string_view kind, std::string_view message);

/// From now on Ctrl-C sets this flag, and a second one ends the program.
[[nodiscard]] const std::atomic<bool>* catchInterrupts();

/// One line on standard error that is rewritten as work goes on, and wiped at the end. Silent unless on a
/// terminal.
class ProgressLine {
public:
    ProgressLine();
    ~ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    void show(std::string_view text);
    /// Shows a percentage. It must not outlive the line.
    [[nodiscard]] Progress progress();

private:
    bool isTerminal_;
    std::mutex mutex_;
    std::chrono::steady_clock::time_point lastShown_;
    std::size_t width_ = 0;
};

} // namespace stochtrans::cli
