#pragma once

#include "ui/charts/bar_list.h"
#include "ui/charts/flow_diagram.h"
#include "ui/map/map_view.h"
#include "ui/results/result_view.h"

#include <QScrollArea>

namespace stochtrans::ui {

/// Where the goods go, on a map if the sites have places, and where the money goes.
class FlowsView : public ResultView {
    Q_OBJECT

public:
    FlowsView();

signals:
    /// Among the rows of the study.
    void placeChosen(const stochtrans::Place& place);

private:
    void present() override;
    void showFlows();

    MapView* map_;
    FlowDiagram* diagram_;
    QScrollArea* scroller_;
    QPushButton* switch_;
    BarList* split_;
    bool prefersDiagram_ = false;
};

} // namespace stochtrans::ui
