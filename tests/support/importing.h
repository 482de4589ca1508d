#pragma once

#include <stochtrans/scenario.h>

#include <QByteArray>

#include <vector>

namespace stochtrans::test {

/// The scenario that these files make together, each named in.csv in messages. Throws InputError.
[[nodiscard]] Scenario imported(const std::vector<QByteArray>& files, const Scenario& base = {});

} // namespace stochtrans::test
