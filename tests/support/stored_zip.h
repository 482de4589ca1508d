#pragma once

#include <QByteArray>

#include <span>
#include <utility>

namespace stochtrans::test {

/// A ZIP file of these names and contents, without compression.
[[nodiscard]] QByteArray storedZip(std::span<const std::pair<QByteArray, QByteArray>> parts);

} // namespace stochtrans::test
