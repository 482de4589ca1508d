#pragma once

#include "core/presentation/analysis_tables.h"
#include "ui/charts/bar_list.h"
#include "ui/results/result_view.h"
#include "ui/tables/report_view.h"

#include <QComboBox>
#include <QLabel>

#include <vector>

namespace stochtrans::ui {

/// Whether planning for uncertainty was worth it, and what to change.
class InsightsView : public ResultView {
    Q_OBJECT

public:
    InsightsView();

private:
    void present() override;
    void showTable(int index);

    QLabel* sentences_;
    BarList* bars_;
    QComboBox* choice_;
    QLabel* explanation_;
    ReportView* table_;
    std::vector<TitledTable> tables_;
};

} // namespace stochtrans::ui
