#pragma once

#include <QByteArray>

#include <span>
#include <string_view>
#include <vector>

namespace stochtrans::test {

/// Hands any bytes to one of the readers, and goes on to use whatever it accepts.
struct FuzzTarget {
    std::string_view name;
    /// Returns normally when the input is read or refused. Any exception is a fault.
    void (*run)(const QByteArray& input);
    /// Inputs that it accepts, for a fuzzer to start from.
    std::vector<QByteArray> (*seeds)();
};

[[nodiscard]] std::span<const FuzzTarget> fuzzTargets();

} // namespace stochtrans::test
