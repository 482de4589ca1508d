#pragma once

#include "core/io/import/import.h"

#include <stochtrans/scenario.h>

#include <QByteArray>

#include <vector>

namespace stochtrans::test {

/// With its project as the public type, in which tests write down what they expect.
struct Imported : Import {
    Scenario scenario;
};

/// Named in.csv in messages.
[[nodiscard]] ImportSource sourceWith(const QByteArray& bytes, std::optional<TableKind> kind = {});
[[nodiscard]] Imported importFrom(std::span<const ImportSource> sources, const Scenario& base = {},
                                  const ImportOptions& options = {}, const Choices& choices = {});
[[nodiscard]] Imported importOf(const std::vector<QByteArray>& files, const Scenario& base = {},
                                const ImportOptions& options = {},
                                const std::vector<ColumnChoice>& columns = {});
/// The errors, warnings and notes, a line each.
[[nodiscard]] QString messagesOf(const Import& result);
/// The scenario that these files make together. Throws InputError.
[[nodiscard]] Scenario imported(const std::vector<QByteArray>& files, const Scenario& base = {},
                                const ImportOptions& options = {});

[[nodiscard]] QByteArray workbookOf(const Scenario& scenario);

/// Such as "1: a|b 3: |c", for rows 1 and 3.
[[nodiscard]] QString cellsOf(const Grid& grid);

} // namespace stochtrans::test
