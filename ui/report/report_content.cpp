#include "core/presentation/analysis_tables.h"
#include "ui/charts/bar_list.h"
#include "ui/charts/chart_view.h"
#include "ui/charts/convergence_plots.h"
#include "ui/charts/distribution_plots.h"
#include "ui/charts/flow_diagram.h"
#include "ui/charts/picture.h"
#include "ui/map/map_view.h"
#include "ui/report/pdf_pages.h"
#include "ui/report/pdf_report.h"
#include "ui/widgets/theme.h"

#include <QCoreApplication>

namespace stochtrans::ui {
namespace {

/// So many faults and ill-served consumers leave room for the map.
constexpr int mostOnFirstPage = 5;

QImage onPaper(QWidget& widget, int height)
{
    QPalette paper = lightPalette();
    paper.setColor(QPalette::Window, Qt::white);
    widget.setPalette(paper);
    widget.setAttribute(Qt::WA_DontShowOnScreen);
    widget.setFocusPolicy(Qt::NoFocus);
    widget.resize(PdfPages::width, height);
    widget.show();
    QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    return pictureOf(widget, 2.5);
}

QImage chartOnPaper(Plot plot, int height)
{
    ChartView view(plot.title);
    view.setPlot(std::move(plot));
    return onPaper(view, height);
}

QImage barsOnPaper(std::vector<BarList::Bar> bars, const Outline& outline)
{
    BarList list({});
    list.setBars(std::move(bars), outline.currency);
    return onPaper(list, list.height());
}

} // namespace

ReportContent::ReportContent(const StudyPointer& shown, std::shared_ptr<const Backtest> replayed,
                             const Progress& progress)
    : study(shown->priced(progress.part(0, 0.1))), backtest(std::move(replayed)),
      attention(attentionSentences(study->instance(), study->attention(), mostOnFirstPage)),
      bestChanges(stochtrans::bestChanges(*study, progress.part(0.1, 0.3))),

      hasInsights(!study->isOwn() && study->hasInformationValue())
{
    if (study->isPossible())
        study->risk(progress.part(0.3, 0.5));
    if (hasInsights)
        study->informationValue(progress.part(0.5, 0.9));
    if (hasInsights && !study->isTotal())
        study->linkValue(progress.part(0.9, 1));
}

void ReportContent::drawPictures()
{
    const Outline& outline = study->outline();
    // The picture takes what the text leaves of the first page.
    const int room = 600 - 30 * static_cast<int>(attention.size()) - (backtest ? 80 : 0);
    if (canBeMapped(outline)) {
        MapView map;
        map.setMap(FlowMap(*study));
        flows = onPaper(map, room);
    } else {
        constexpr int mostSuppliers = 16;
        const FlowGraph graph(outline, study->plan(), mostSuppliers);
        FlowDiagram diagram;
        diagram.setGraph(graph, outline.quantityUnit);
        diagram.setMinimumHeight(0);
        flows = onPaper(diagram, std::min(room, 200 + 40 * static_cast<int>(graph.consumers.size())));
        if (graph.omittedSuppliers > 0)
            flowsRemark = QObject::tr("The %1 suppliers that ship most; %L2 more are not drawn.")
                              .arg(mostSuppliers)
                              .arg(graph.omittedSuppliers);
    }
    if (study->isPossible()) {
        costSplit = barsOnPaper(costSplitBars(study->risk({}).split), outline);
        histogram = chartOnPaper(riskPlot(outline, study->risk({})), 220);
    }
    if (hasInsights)
        information = barsOnPaper(informationBars(study->informationValue({})), outline);
    Plot plot = costPlot(outline, study->solvers()->total().iterations);
    plot.x.title = QObject::tr("Iteration");
    convergence = chartOnPaper(std::move(plot), 190);
}

} // namespace stochtrans::ui
