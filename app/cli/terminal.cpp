#include "app/cli/terminal.h"

#include <fmt/format.h>

#include <csignal>
#include <cstdio>
#include <iostream>
#include <stdexcept>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace stochtrans::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<bool> isReaderGone = false;

void onInterrupt(int signal)
{
    interrupted = true;
    std::signal(signal, SIG_DFL);
}

} // namespace

void outliveReader()
{
#ifdef SIGPIPE
    std::signal(SIGPIPE, [](int) { isReaderGone = true; });
#endif
}

void print(std::string_view text)
{
    std::cout << text;
}

void finishOutput()
{
    if (!std::cout.flush() && !isReaderGone)
        throw std::runtime_error("The result could not be written to standard output.");
}

void tell(std::string_view kind, std::string_view message)
{
    std::cerr << kind << ": " << message << '\n';
}

const std::atomic<bool>* catchInterrupts()
{
    std::signal(SIGINT, onInterrupt);
    std::signal(SIGTERM, onInterrupt);
    return &interrupted;
}

ProgressLine::ProgressLine() : isTerminal_(isatty(fileno(stderr)) != 0) {}

ProgressLine::~ProgressLine()
{
    if (width_ > 0)
        std::cerr << '\r' << std::string(width_, ' ') << '\r';
}

void ProgressLine::show(std::string_view text)
{
    const std::lock_guard lock(mutex_);
    const auto now = std::chrono::steady_clock::now();
    if (!isTerminal_ || now - lastShown_ < std::chrono::milliseconds(100))
        return;
    lastShown_ = now;
    width_ = std::max(width_, text.size());
    std::cerr << fmt::format("\r{:{}}", text, width_) << std::flush;
}

Progress ProgressLine::progress()
{
    return {{}, [this](double share) { show(fmt::format("Working: {:.0f}%", 100 * share)); }};
}

} // namespace stochtrans::cli
