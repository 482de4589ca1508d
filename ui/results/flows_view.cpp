#include "ui/results/flows_view.h"

#include "core/scenario/limits.h"
#include "core/support/interrupt.h"
#include "ui/charts/flow_graph.h"

#include <QScrollArea>

namespace stochtrans::ui {

FlowsView::FlowsView() : diagram_(new FlowDiagram), split_(new BarList(tr("Parts of the cost")))
{
    auto* scroller = new QScrollArea;
    scroller->setAccessibleName(tr("Flows"));
    scroller->setWidgetResizable(true);
    scroller->setWidget(diagram_);
    column().addWidget(scroller, 1);
    column().addWidget(split_);
}

void FlowsView::present()
{

    diagram_->setGraph(FlowGraph(solution()->scenario(), solution()->plan(), limits::suppliers),
                       solution()->scenario().quantityUnit);
    split_->setBars({}, {});
    if (const OwnPlan* own = solution()->own(); own != nullptr && !own->isPossible())
        return;
    task().run(tr("Splitting the cost"), [this, solved = solution()](const Progress& progress) {
        return [this, solved, split = solved->risk(progress).split] {
            split_->setBars(costSplitBars(split), solved->scenario().currency);
        };
    });
}

} // namespace stochtrans::ui
