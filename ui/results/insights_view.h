#pragma once

#include "ui/charts/bar_list.h"
#include "ui/results/result_view.h"
#include "ui/tables/table_chooser.h"

#include <QLabel>

namespace stochtrans::ui {

/// Whether planning for uncertainty was worth it, and what to change.
class InsightsView : public ResultView {
    Q_OBJECT

public:
    InsightsView();

private:
    void present() override;

    QLabel* sentences_;
    BarList* bars_;
    TableChooser* tables_;
};

} // namespace stochtrans::ui
