#pragma once

#include "ui/charts/chart_view.h"
#include "ui/document/document.h"
#include "ui/inputs/sheet_page.h"
#include "ui/run/solution.h"

#include <QCheckBox>
#include <QLabel>
#include <QModelIndex>
#include <QString>

namespace stochtrans::ui {

/// The consumers, and the curve of the selected demand, which follows each key that is typed.
class ConsumersPage : public SheetPage {
    Q_OBJECT

public:
    explicit ConsumersPage(Document& document);

    /// Its deliveries are marked on the curve.
    void setSolution(SolutionPointer solution);

private:
    void setMeetsDemand(bool meets);
    void showSelected();
    void showTyped(const QModelIndex& index, const QString& text);
    void showDemand(const Scenario& scenario, int consumer);

    Document& document_;
    SolutionPointer solution_;
    QCheckBox* meetDemand_;
    ChartView* curve_;
    QLabel* caption_;
};

} // namespace stochtrans::ui
