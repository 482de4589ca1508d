#include "ui/results/flows_view.h"

#include "core/project/size_caps.h"
#include "ui/widgets/controls.h"

namespace stochtrans::ui {

FlowsView::FlowsView()
    : map_(new MapView), diagram_(new FlowDiagram), scroller_(new QScrollArea),
      switch_(pushButton({}, this,
                         [this] {
                             prefersDiagram_ = !prefersDiagram_;
                             showFlows();
                         })),
      split_(new BarList(tr("Parts of the cost")))
{
    scroller_->setAccessibleName(tr("Flows"));
    scroller_->setWidgetResizable(true);
    scroller_->setWidget(diagram_);
    column().addWidget(map_, 1);
    column().addWidget(scroller_, 1);
    QHBoxLayout* below = rowOf({split_, switch_});
    below->setStretchFactor(split_, 1);
    below->setAlignment(switch_, Qt::AlignTop);
    column().addLayout(below);
    connect(map_, &MapView::placeChosen, this, &FlowsView::placeChosen);
}

void FlowsView::showFlows()
{
    const bool canMap = canBeMapped(study()->outline());
    const bool showsMap = canMap && !prefersDiagram_;
    map_->setVisible(showsMap);
    scroller_->setVisible(!showsMap);
    switch_->setVisible(canMap);
    switch_->setText(showsMap ? tr("Show Diagram") : tr("Show Map"));
    setFocusProxy(showsMap ? static_cast<QWidget*>(map_) : scroller_);
    if (showsMap)
        map_->setMap(FlowMap(*study()));
    else
        diagram_->setGraph(FlowGraph(study()->outline(), study()->plan(), caps::suppliers),
                           study()->outline().quantityUnit);
}

void FlowsView::present()
{
    showFlows();
    split_->setBars({}, {});
    if (!study()->isPossible())
        return;
    task().run(tr("Splitting the cost"), [this, solved = study()](const Progress& progress) {
        return [this, solved, split = solved->risk(progress).split] {
            split_->setBars(costSplitBars(split), solved->outline().currency);
        };
    });
}

} // namespace stochtrans::ui
