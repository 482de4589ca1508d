#pragma once

#include "core/presentation/report_table.h"

#include <QWidget>

#include <vector>

namespace stochtrans::ui {

/// Asks for one of the titled forms of a table, a separator and a decimal mark, with a preview. Then asks for
/// the file, and writes it. Returns its path, or nothing.
QString exportAsCsv(QWidget* parent, const QString& stem,
                    const std::vector<std::pair<QString, ReportTable>>& forms);

} // namespace stochtrans::ui
