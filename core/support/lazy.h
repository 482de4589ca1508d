#pragma once

#include "core/support/interrupt.h"

#include <chrono>
#include <mutex>
#include <optional>
#include <thread>

namespace stochtrans {

/// A value that is computed once, on the thread that first asks for it.
template <typename Value>
class Lazy {
public:
    template <typename Compute>
    const Value& get(const Interrupt& interrupt, Compute compute)
    {
        // Another job may be at it. Waiting in slices lets this one be cancelled meanwhile.
        std::unique_lock lock(mutex_, std::defer_lock);
        for (; !lock.try_lock(); std::this_thread::sleep_for(std::chrono::milliseconds(10)))
            interrupt.check();
        return value_ ? *value_ : value_.emplace(compute());
    }

private:
    std::mutex mutex_;
    std::optional<Value> value_;
};

} // namespace stochtrans
