#include "ui/report/pdf_report.h"

#include "core/analysis/information_value.h"
#include "core/analysis/risk.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/figures.h"
#include "core/presentation/product_report.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/report_table.h"
#include "core/presentation/result_tables.h"
#include "core/presentation/sentences.h"
#include "core/scenario/settings.h"
#include "core/solver/products/solve_products.h"
#include "ui/charts/bar_list.h"
#include "ui/charts/chart_view.h"
#include "ui/charts/convergence_plots.h"
#include "ui/charts/distribution_plots.h"
#include "ui/charts/flow_diagram.h"
#include "ui/charts/flow_graph.h"
#include "ui/charts/picture.h"
#include "ui/charts/plot.h"
#include "ui/widgets/theme.h"

#include <stochtrans/solve.h>

#include <QBuffer>
#include <QCoreApplication>
#include <QDate>
#include <QEvent>
#include <QFont>
#include <QIODevice>
#include <QPageLayout>
#include <QPageSize>
#include <QPalette>
#include <QPdfWriter>
#include <QTextDocument>
#include <QUrl>
#include <Qt>

#include <algorithm>
#include <numeric>

namespace stochtrans::ui {
namespace {

constexpr int pageWidth = 690;

class ReportWriter {
public:
    void heading(const QString& text, int level = 2, bool onNewPage = false)
    {
        html_ += QStringLiteral("<h%1 style='color:#0B4F7C;%2'>%3</h%1>")
                     .arg(QString::number(level), onNewPage ? "page-break-before:always" : "",
                          text.toHtmlEscaped());
    }

    void paragraph(const QString& text) { html_ += "<p>" + text.toHtmlEscaped() + "</p>"; }

    void table(const ReportTable& source, int mostRows)
    {
        std::vector<CellFormatter> formatters;
        const auto cell = [&](const char* tag, int column, const QString& text) {
            const bool isText = source.columns[column].style == ReportColumn::Style::Text;
            html_ += QStringLiteral("<%1 align='%2'%3>%4</%1>")
                         .arg(tag, isText ? "left" : "right",
                              !isText      ? " style='white-space:nowrap;padding-left:5px'"
                              : column > 0 ? " style='padding-left:10px'"
                                           : "",
                              text.left(60).toHtmlEscaped());
        };
        html_ +=
            QString("<table width='100%' cellspacing='0' cellpadding='2' style='font-size:%1px'><thead><tr "
                    "bgcolor='#DCE9F5'>")
                .arg(source.columnCount() > 8 ? 9 : 10);
        for (int column = 0; column < source.columnCount(); ++column) {
            formatters.emplace_back(source, column);
            cell("th", column, source.columns[column].title);
        }
        html_ += "</tr></thead>";
        for (int row = 0; row < std::min(source.rowCount, mostRows); ++row) {
            html_ += row % 2 == 0 ? "<tr>" : "<tr bgcolor='#F3F4F6'>";
            for (int column = 0; column < source.columnCount(); ++column)
                cell("td", column, formatters[column](source.cell(row, column)));
            html_ += "</tr>";
        }
        html_ += "</table>";
        if (source.rowCount > mostRows)
            paragraph(QObject::tr("The first %L1 of %L2 rows. The window exports them all.")
                          .arg(mostRows)
                          .arg(source.rowCount));
    }

    void picture(QWidget& widget, int height)
    {
        QPalette paper = lightPalette();
        paper.setColor(QPalette::Window, Qt::white);
        widget.setPalette(paper);
        widget.setAttribute(Qt::WA_DontShowOnScreen);
        widget.resize(pageWidth, height);
        widget.show();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        const QUrl name(QStringLiteral("picture:%1").arg(html_.size()));
        document_.addResource(QTextDocument::ImageResource, name, pictureOf(widget, 2.5));
        html_ += QStringLiteral("<p><img src='%1' width='%2' height='%3'></p>")
                     .arg(name.toString())
                     .arg(pageWidth - 10)
                     .arg(widget.height() * (pageWidth - 10) / pageWidth);
    }

    void chart(Plot plot, int height)
    {
        ChartView view(plot.title);
        view.setPlot(std::move(plot));
        picture(view, height);
    }

    void bars(std::vector<BarList::Bar> costs, const Scenario& scenario)
    {
        BarList list({});
        list.setBars(std::move(costs), scenario.currency);
        picture(list, list.height());
    }

    QByteArray finish(const QString& title)
    {
        QBuffer buffer;
        buffer.open(QIODevice::WriteOnly);
        QPdfWriter writer(&buffer);
        writer.setTitle(title);
        writer.setCreator("StochTrans " STOCHTRANS_VERSION);
        writer.setPageSize(QPageSize(QPageSize::A4));
        writer.setPageMargins({16, 14, 16, 14}, QPageLayout::Millimeter);
        QFont font;
        font.setPixelSize(12);
        document_.setDefaultFont(font);
        document_.setHtml("<body style='color:black'>" + html_ + "</body>");
        document_.setPageSize({pageWidth, 1.0 * pageWidth * writer.height() / writer.width()});
        document_.print(&writer);
        return buffer.data();
    }

private:
    QTextDocument document_;
    QString html_;
};

/// The rows in order of one column of numbers.
ReportTable sortedBy(const ReportTable& table, int column, Qt::SortOrder order)
{
    std::vector<int> rows(table.rowCount);
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::stable_sort(rows, {}, [&](int row) {
        const ReportCell cell = table.cell(row, column);
        const double value =
            std::holds_alternative<Estimate>(cell) ? std::get<Estimate>(cell).value : std::get<double>(cell);
        return order == Qt::AscendingOrder ? value : -value;
    });
    return {table.columns, table.rowCount,
            [table, rows](int row, int at) { return table.cell(rows[row], at); }};
}

void writePlan(ReportWriter& report, const Solution& solution)
{
    constexpr int mostSuppliers = 20;
    constexpr int mostShipments = 45;
    constexpr int quantityColumn = 2;
    const Scenario& scenario = solution.scenario();
    report.heading(QObject::tr("Where the goods go"));
    const FlowGraph graph(scenario, solution.plan(), mostSuppliers);
    FlowDiagram diagram;
    diagram.setGraph(graph, scenario.quantityUnit);
    diagram.setMinimumHeight(0);
    report.picture(diagram, std::clamp(22 * static_cast<int>(graph.consumers.size()), 220, 660));
    if (graph.omittedSuppliers > 0)
        report.paragraph(QObject::tr("The %1 suppliers that ship most; %L2 more are not drawn.")
                             .arg(mostSuppliers)
                             .arg(graph.omittedSuppliers));
    const ReportTable shipments = shipmentTable(solution.assortment(), solution.total());
    const bool isLong = shipments.rowCount > mostShipments;
    report.heading(isLong ? QObject::tr("The largest shipments") : QObject::tr("The plan"), 2,
                   shipments.rowCount > 14);
    report.table(isLong ? sortedBy(shipments, quantityColumn, Qt::DescendingOrder) : shipments,
                 mostShipments);
}

/// So many products or limits are listed, the most pressing first.
constexpr int mostPressing = 36;

bool hasInsights(const Solution& solution)
{
    return !solution.isTotal() && !isHeldByLimits(solution.total());
}

void writeRisk(ReportWriter& report, const Solution& solution)
{
    const Scenario& scenario = solution.scenario();
    const Risk& risk = solution.risk({});
    report.heading(QObject::tr("How bad it can get"), 2, true);
    report.paragraph(riskSentence(scenario, risk));
    report.chart(riskPlot(scenario, risk), 240);
    report.heading(solution.isTotal() ? QObject::tr("Products, the most exposed first")
                                      : QObject::tr("Consumers, the most exposed first"),
                   3);
    report.table(solution.isTotal() ? productRiskTable(scenario, solution.totalRisk({}))
                                    : consumerRiskTable(solution.model(), solution.plan(), risk),
                 mostPressing);
}

void writeInsights(ReportWriter& report, const Solution& solution)
{
    const Scenario& scenario = solution.scenario();
    const InformationValue& value = solution.informationValue({});
    report.heading(QObject::tr("Was it worth it?"), 2, scenario.consumerCount() > 10);
    report.paragraph(vssSentence(scenario, value));
    report.paragraph(evpiSentence(scenario, value));
    report.bars(informationBars(value), scenario);
    report.heading(QObject::tr("What to change"), 2, scenario.consumerCount() <= 10);
    for (const TitledTable& titled : marginalTables(scenario, solution.plan(), solution.marginals({})))
        if (titled.table.rowCount > 0) {
            report.paragraph(titled.explanation);
            report.table(titled.table, 8);
        }
    if (const std::optional<LinkValue>& links = solution.linkValue({})) {
        report.heading(QObject::tr("What the links do"));
        report.paragraph(linksSentence(scenario, *links));
        for (const TitledTable& titled : linkTables(scenario, *links)) {
            report.paragraph(titled.explanation);
            report.table(titled.table, 8);
        }
    }
}

} // namespace

void prepareReport(const Solution& solution, const Progress& progress)
{
    solution.risk(progress.part(0, 0.3));
    if (!hasInsights(solution))
        return;
    solution.informationValue(progress.part(0.3, 0.8));
    solution.linkValue(progress.part(0.8, 0.9));
    solution.marginals(progress.part(0.9, 1));
}

QByteArray pdfReport(const Solution& solution)
{
    const Scenario& scenario = solution.scenario();
    const Result& result = solution.result();
    const QString title = scenario.name.empty() ? QObject::tr("Shipment plan") : toQt(scenario.name);
    ReportWriter report;
    report.heading(title, 1);
    report.heading(
        QObject::tr("Expected cost %1").arg(withUnit(figure(result.expectedCost), scenario.currency)));
    report.paragraph(explain(solution.assortment(), result));
    report.bars(costSplitBars(solution.risk({}).split), scenario);
    if (solution.isTotal()) {
        report.heading(QObject::tr("Products, the worst served first"));
        report.table(productTable(solution.assortment(), result), mostPressing);
    }
    writePlan(report, solution);
    if (!result.limits.empty()) {
        const TitledTable limits = limitTable(*solution.snapshot(), result);
        report.heading(QObject::tr("Shared limits"));
        report.paragraph(limits.explanation);
        report.table(limits.table, mostPressing);
    }
    writeRisk(report, solution);
    if (hasInsights(solution))
        writeInsights(report, solution);
    report.heading(QObject::tr("Method"));
    report.paragraph(
        QObject::tr(
            "%1. Method %2, seed %3, StochTrans %4, %5. A figure after ± is half of a %6% interval. %7")
            .arg(runSummary(result), toQt(keyOf(result.method)), QString::number(result.seed),
                 STOCHTRANS_VERSION, QDate::currentDate().toString(Qt::ISODate),
                 figure(100 * scenario.solver.confidence), toQt(scenario.notes)));
    Plot convergence = costPlot(scenario, result.iterations);
    convergence.x.title = QObject::tr("Iteration");
    report.chart(std::move(convergence), 200);
    return report.finish(title);
}

} // namespace stochtrans::ui
