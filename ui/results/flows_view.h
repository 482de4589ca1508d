#pragma once

#include "ui/charts/bar_list.h"
#include "ui/charts/flow_diagram.h"
#include "ui/results/result_view.h"

namespace stochtrans::ui {

/// Where the goods go, and where the money goes.
class FlowsView : public ResultView {
    Q_OBJECT

public:
    FlowsView();

private:
    void present() override;

    FlowDiagram* diagram_;
    BarList* split_;
};

} // namespace stochtrans::ui
