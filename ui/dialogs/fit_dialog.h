#pragma once

#include "core/fitting/fitting.h"
#include "ui/charts/chart_view.h"
#include "ui/document/document.h"
#include "ui/tasks/task_bar.h"

#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QTreeWidget>
#include <QWidget>

#include <vector>

namespace stochtrans::ui {

/// Fits distributions to each consumer's history, and lets the user choose among them.
class FitDialog : public QDialog {
    Q_OBJECT

public:
    FitDialog(QWidget* parent, Snapshot project, int product);

    void applyTo(Project& project) const;

private:
    void fit();
    void chooseDefaults();
    void showConsumers();
    void showRanking();
    void showChoice();

    Snapshot project_;
    int product_;
    HistoryFits fits_;
    std::vector<int> choices_;
    QListWidget* consumers_;
    ChartView* chart_;
    QTreeWidget* ranking_;
    QLabel* verdict_;
    QCheckBox* zerosAreClosed_;
    QCheckBox* keepsPoor_;
    QCheckBox* withCorrelation_;
    TaskBar* task_;
    QDialogButtonBox* buttons_;
};

} // namespace stochtrans::ui
