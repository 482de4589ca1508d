#include "ui/report/pdf_report.h"

#include "core/presentation/analysis_tables.h"
#include "core/presentation/backtest_report.h"
#include "core/presentation/figures.h"
#include "core/presentation/forecast_sentences.h"
#include "core/presentation/loading_lists.h"
#include "core/presentation/product_report.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/run_sentences.h"
#include "core/presentation/sentences.h"
#include "core/project/history.h"
#include "core/project/settings.h"
#include "ui/report/pdf_pages.h"

#include <QCoreApplication>
#include <QDate>

#include <numeric>

namespace stochtrans::ui {
namespace {

using TextStyle = PdfPages::Style;

/// So many consumers, products or limits are listed, the most pressing first. The workbook and the window
/// have all.
constexpr int mostPressing = 36;

class ReportWriter {
    Q_DECLARE_TR_FUNCTIONS(ReportWriter)

public:
    ReportWriter(const ReportContent& content, const Interrupt& interrupt)
        : content_(content), study_(*content.study), outline_(study_.outline()),
          title_(outline_.name.empty() ? tr("Shipment plan") : toQt(outline_.name).left(120)),
          pages_(title_, title_ + " · " + subject(), interrupt)
    {
    }

    QByteArray write()
    {
        writeSummary();
        writeLoadingLists();
        pages_.newPage();
        writeNotes();
        writeDetails();
        writeRisk();
        writeAdvice();
        writeMethod();
        return pages_.finish();
    }

private:
    /// Whose plan it is, and for when. Every page says so, as the lists are handed out apart.
    [[nodiscard]] QString subject() const
    {
        const Project& project = *study_.snapshot();
        const std::optional<Date> date = plannedDate(project);
        return (!study_.isOwn()       ? planTitle(false)
                : study_.isPossible() ? tr("The planner's own plan")
                                      : tr("The planner's own plan, which cannot be carried out")) +
               (date ? tr(" for %1").arg(periodText(*date, project.calendar.period)) : QString()) +
               tr(", written on %1").arg(QLocale::c().toString(QDate::currentDate(), u"d MMMM yyyy"));
    }

    void writeSummary()
    {
        pages_.text(title_, TextStyle::Title);
        pages_.text(subject(), TextStyle::Muted);
        const std::span<const double> shipments = study_.plan().values();
        pages_.keyFigures({{tr("Expected cost"),
                            study_.isPossible() ? money(outline_, study_.result().expectedCost) : tr("none")},
                           {tr("Fill rate: the share of demand met"),
                            study_.isPossible() ? percentage(study_.service().fillRate) : tr("none")},
                           {tr("Shipped"), withUnit(figure(std::reduce(shipments.begin(), shipments.end())),
                                                    outline_.quantityUnit)}});
        pages_.text(explain(study_));
        if (content_.backtest) {
            pages_.text(tr("What planning this way would have saved"), TextStyle::Subheading);
            pages_.text(verdictSentence(*study_.snapshot(), *content_.backtest));
        }
        pages_.text(tr("What needs attention"), TextStyle::Subheading);
        for (const Sentence& sentence : content_.attention)
            pages_.text(plainText(sentence), sentence.front().place            ? TextStyle::Alarm
                                             : sentence.front().text == bullet ? TextStyle::Body
                                                                               : TextStyle::Strong);
        pages_.text(tr("Where the goods go"), TextStyle::Subheading);
        if (!content_.flowsRemark.isEmpty())
            pages_.text(content_.flowsRemark, TextStyle::Muted);
        pages_.picture(content_.flows);
        if (study_.isPossible())
            pages_.picture(content_.costSplit);
    }

    /// Each has a page of its own, to be handed to its depot.
    void writeLoadingLists()
    {
        const LoadingTables tables(study_);
        const std::vector<CellFormatter> formatters = tables.formatters();
        const QStringList remarks{
            subject() + u'.',
            outline_.quantityUnit.empty() ? QString()
                                          : tr("Quantities are in %1.").arg(toQt(outline_.quantityUnit)),
            outline_.currency.empty() ? QString() : tr("Costs are in %1.").arg(toQt(outline_.currency))};
        for (const LoadingList& list : tables.lists()) {
            const QString name = toQt(outline_.suppliers[list.supplier].name).left(80);
            const ReportTable table = tables.of(list);
            pages_.newPage();
            pages_.text(tr("Loading list"), TextStyle::Title);
            pages_.text(remarks.join(u' ').simplified(), TextStyle::Muted);
            if (!study_.isPossible())
                pages_.text(tr("Do not load by this list.") + firstProblems(study_.own()->problems),
                            TextStyle::Alarm);
            pages_.table(table, {.caption = tr("From %1").arg(name),
                                 .captionStyle = TextStyle::Heading,
                                 .totalRows = table.rowCount - static_cast<int>(list.lines.size()),
                                 .formatters = formatters});
        }
    }

    void section(const QString& heading, const ReportTable& table)
    {
        pages_.table(table, {heading, TextStyle::Heading, mostPressing});
    }

    void writeDetails()
    {
        if (study_.isTotal())
            section(tr("Products, the worst served first"), productTable(study_));
        if (!study_.instance().limits().empty())
            section(tr("Shared limits"), limitTable(study_).table);
    }

    void writeRisk()
    {
        if (!study_.isPossible())
            return;
        const Risk& risk = study_.risk({});
        const bool isCertain = risk.isCertain();
        if (!isCertain) {
            pages_.makeRoom(content_.histogram.deviceIndependentSize().height() + 100);
            pages_.text(tr("How bad it can get"), TextStyle::Heading);
            pages_.text(riskSentence(outline_, risk));
            pages_.picture(content_.histogram);
        }
        if (study_.isTotal() && !isCertain)
            section(tr("Products, the most exposed first"),
                    productRiskTable(study_.instance(), study_.totalRisk({})));
        if (!study_.isTotal())
            section(tr("Consumers, the worst served first"),
                    consumerRiskTable(study_.model(), study_.plan(), risk));
    }

    void writeAdvice()
    {
        constexpr int mostLinks = 8;
        if (content_.bestChanges.rowCount > 0)
            section(study_.isOwn() ? tr("What to change, for the solver's plan") : tr("What to change"),
                    content_.bestChanges);
        if (!content_.hasInsights)
            return;
        const InformationValue& value = study_.informationValue({});
        pages_.makeRoom(content_.information.deviceIndependentSize().height() + 130);
        pages_.text(tr("Was it worth it?"), TextStyle::Heading);
        pages_.text(vssSentence(study_, value));
        pages_.text(evpiSentence(outline_, value));
        pages_.picture(content_.information);
        if (study_.isTotal())
            return;
        if (const std::optional<LinkValue>& links = study_.linkValue({})) {
            pages_.text(tr("What the links do"), TextStyle::Heading);
            pages_.text(linksSentence(outline_, *links));
            for (const TitledTable& titled : linkTables(outline_, *links))
                pages_.table(titled.table, {.caption = titled.explanation, .mostRows = mostLinks});
        }
    }

    void writeMethod()
    {
        const StudyPointer solvers = study_.solvers();
        const Result& result = solvers->total();
        // The chart alone is not worth a page.
        const bool hasChart = result.iterations.size() > 1 &&
                              pages_.hasRoom(content_.convergence.deviceIndependentSize().height() + 110);
        pages_.text(tr("How the solver's plan was found"), TextStyle::Heading);
        pages_.text(
            tr("%1. Method %2, seed %3, StochTrans %4. A figure after ± is half of a %5% interval. %6")
                .arg(runSummary(result), toQt(keyOf(result.method)), QString::number(result.seed),
                     STOCHTRANS_VERSION, figure(100 * outline_.solver.confidence),
                     methodRemark(result, outline_.solver.method)));
        if (hasChart)
            pages_.picture(content_.convergence);
    }

    void writeNotes()
    {
        if (outline_.notes.empty())
            return;
        pages_.text(tr("Notes"), TextStyle::Heading);
        pages_.text(toQt(outline_.notes));
    }

    const ReportContent& content_;
    const Study& study_;
    const Outline& outline_;

    QString title_;
    PdfPages pages_;
};

} // namespace

QByteArray pdfReport(const ReportContent& content, const Interrupt& interrupt)
{
    return ReportWriter(content, interrupt).write();
}

} // namespace stochtrans::ui
