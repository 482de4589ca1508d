#pragma once

#include "core/presentation/analysis_tables.h"
#include "ui/tables/report_view.h"

#include <QComboBox>
#include <QLabel>
#include <QWidget>

#include <vector>

namespace stochtrans::ui {

/// Several tables of results, one at a time, each with its explanation.
class TableChooser : public QWidget {
    Q_OBJECT

public:
    TableChooser(const QString& choiceName, const QString& tableName);

    /// The choice outlasts a change of tables, and a time without any.
    void setTables(std::vector<TitledTable> tables);

private:
    void showTable(int index);

    QComboBox* choice_;
    QLabel* explanation_;
    ReportView* table_;
    std::vector<TitledTable> tables_;
    int chosen_ = 0;
};

} // namespace stochtrans::ui
