#pragma once

#include "core/presentation/report_table.h"
#include "ui/tables/sheet_view.h"

#include <QString>

namespace stochtrans::ui {

/// A table of results that sorts at a click on a heading, and can be copied or exported whole.
class ReportView : public SheetView {
    Q_OBJECT

public:
    explicit ReportView(const QString& name);

    void setTable(ReportTable table);
    [[nodiscard]] const ReportTable& table() const;
    /// By the first column.
    void setFilter(const QString& text);
    /// Lets a table of many columns fit across.
    void putHeadingsOnTwoLines();

private:
    class Model;

    Model* model_;
};

} // namespace stochtrans::ui
