#pragma once

#include "core/backtest/backtest.h"
#include "ui/charts/chart_view.h"
#include "ui/document/document.h"
#include "ui/tables/report_view.h"
#include "ui/tasks/task_bar.h"

#include <QLabel>
#include <QShowEvent>
#include <QSpinBox>
#include <QTabWidget>
#include <QWidget>

namespace stochtrans::ui {

/// What planning by the forecast would have cost in the last periods. It needs no result, follows the
/// document, and does its work only while it is looked at.
class BacktestView : public QWidget {
    Q_OBJECT

public:
    explicit BacktestView(const Document& document);

    /// Null unless one has been run for the scenario as it is.
    [[nodiscard]] std::shared_ptr<const Backtest> result() const { return replayed_ ? result_ : nullptr; }

protected:
    void showEvent(QShowEvent* /*event*/) override { replayIfDue(); }

private:
    void followDocument();
    void replayIfDue();
    void present(const Project& project, const Backtest& backtest);

    const Document& document_;
    Snapshot replayed_; ///< What is shown or under way; null when a replay is due.
    std::shared_ptr<const Backtest> result_;
    bool isLengthChosen_ = false;
    QSpinBox* length_;
    TaskBar* task_;
    QLabel* verdict_;
    ChartView* chart_;
    QTabWidget* tables_;
    ReportView* policies_;
    ReportView* consumers_;
    ReportView* periods_;
    ReportView* products_;
};

} // namespace stochtrans::ui
