#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <optional>

namespace stochtrans {

/// Unwinds a computation that was asked to end early.
struct Interrupted : std::exception {
    [[nodiscard]] const char* what() const noexcept override { return "The computation was stopped."; }
};

/// Tells a long computation when to give up. Safe to read from many threads.
struct Interrupt {
    using Clock = std::chrono::steady_clock;

    const std::atomic<bool>* stop = nullptr;
    std::optional<Clock::time_point> deadline = {};

    [[nodiscard]] bool stopped() const { return stop != nullptr && stop->load(std::memory_order_relaxed); }
    [[nodiscard]] bool due() const { return stopped() || (deadline && Clock::now() > *deadline); }
    void check() const
    {
        if (due())
            throw Interrupted();
    }
};

/// An interrupt together with a way to report how far a job has come.
struct Progress {
    Interrupt interrupt = {};
    /// Takes the share done, from 0 to 1. It may be called from any thread.
    std::function<void(double)> onProgress = {};

    void report(double share) const
    {
        interrupt.check();
        if (onProgress)
            onProgress(share);
    }

    /// The progress of a step that takes this job from one share to another.
    [[nodiscard]] Progress part(double from, double to) const
    {
        return {interrupt,
                [whole = *this, from, to](double share) { whole.report(from + share * (to - from)); }};
    }

    /// That of one of `count` equal steps, from 0.
    [[nodiscard]] Progress step(int number, int count) const
    {
        return part(1.0 * number / count, (number + 1.0) / count);
    }
};

} // namespace stochtrans
