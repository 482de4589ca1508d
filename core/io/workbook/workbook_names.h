#pragma once

// What the sheets and columns of our workbook are called, beside those that have the label of a field.

#include "core/presentation/qt_text.h"
#include "core/project/fields.h"

#include <QString>

#include <algorithm>

namespace stochtrans::workbook {

inline constexpr const char* settings = "Settings";
inline constexpr const char* suppliers = "Suppliers";
inline constexpr const char* consumers = "Consumers";
inline constexpr const char* products = "Products";
inline constexpr const char* limits = "Limits";
inline constexpr const char* outcomes = "Outcomes";
inline constexpr const char* history = "History";

[[nodiscard]] inline QString sheetOf(const TableField& field)
{
    return &field == &fields::cost ? QString("Costs") : toQt(field.label);
}

/// Heads the last column of a sheet that has rows for each product.
inline constexpr const char* product = "Product";

/// A heading for a column of the history that no consumer goes by.
[[nodiscard]] inline QString freeHeading(const Outline& outline, QString heading)
{
    const auto isTaken = [&](const Site& consumer) {
        return toQt(consumer.name).simplified().compare(heading, Qt::CaseInsensitive) == 0;
    };
    while (std::ranges::any_of(outline.consumers, isTaken))
        heading += u'.';
    return heading;
}

} // namespace stochtrans::workbook
