#pragma once

#include "core/io/tables/numbers.h"
#include "core/presentation/report_table.h"

#include <QByteArray>
#include <QString>

namespace stochtrans {

struct CsvFormat {
    QChar separator = u',';
    DecimalMark decimalMark = DecimalMark::Point;
};

/// Numbers are at full precision, and a column of sampled figures is followed by their limits.
[[nodiscard]] QString delimitedText(const ReportTable& table, const CsvFormat& format);
/// In UTF-8, with the byte-order mark that Excel needs if any letter is not ASCII.
[[nodiscard]] QByteArray csvBytes(const ReportTable& table, const CsvFormat& format = {});

} // namespace stochtrans
