#pragma once

#include "ui/charts/bar_list.h"
#include "ui/results/result_view.h"
#include "ui/run/solution.h"
#include "ui/tables/report_view.h"

#include <QComboBox>
#include <QLabel>

#include <vector>

namespace stochtrans::ui {

/// Two results side by side: what changed in the inputs, the plan and the cost, over all products.
class CompareView : public ResultView {
    Q_OBJECT

public:
    CompareView();

    /// Keeps the present result for comparison.
    void pin();

private:
    void present() override;
    [[nodiscard]] SolutionPointer chosen(const QComboBox& box) const;

    std::vector<SolutionPointer> pinned_;
    QComboBox* before_;
    QComboBox* after_;
    QLabel* sentence_;
    BarList* costs_;
    ReportView* inputs_;
    ReportView* shipments_;
};

} // namespace stochtrans::ui
