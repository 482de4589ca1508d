#include "ui/results/day_view.h"

#include "core/presentation/day_report.h"
#include "core/presentation/qt_text.h"
#include "core/project/history.h"
#include "core/solver/products/solve_products.h"
#include "core/validation/support.h"
#include "ui/widgets/controls.h"

#include <QLineEdit>
#include <QSignalBlocker>

namespace stochtrans::ui {

namespace {

/// It follows those of DrawRank.
constexpr int recordedItem = 3;

std::vector<GapChart::Gap> gapsOf(const Instance& instance, const OneDay& day, const ReportTable& table)
{
    std::vector<GapChart::Gap> gaps;
    for (int row = 0; const auto& [product, j, own] : rowsOf(day)) {
        const QString of = day.products.size() > 1 ? ", " + toQt(instance.terms(product).name) : QString();
        if (own.gap != 0 && gaps.size() < GapChart::mostGaps)
            gaps.push_back({toQt(instance.outline().consumers[j].name) + of, own.gap, own.closedByOthers,
                            table.tip(row)});
        ++row;
    }
    return gaps;
}

} // namespace

DayView::DayView()
    : choice_(choiceBox(tr("Day"), {tr("A typical day"), tr("A bad day, one in twenty"),
                                    tr("The worst of a thousand"), tr("A recorded date")})),
      date_(new QDateEdit), sentence_(plainLabel()), chart_(new GapChart),
      table_(new ReportView(tr("One day")))
{
    sentence_->setObjectName("daySentence");
    date_->setAccessibleName(tr("Recorded date"));
    date_->setDisplayFormat("yyyy-MM-dd");
    date_->setMinimumWidth(date_->sizeHint().width() + fontMetrics().averageCharWidth());
    date_->setCalendarPopup(true);
    date_->setKeyboardTracking(false);
    QLineEdit* filter = filterEdit(tr("Filter the day by name"));
    column().addLayout(rowOf({choice_, date_, nullptr, filter}));
    column().addWidget(sentence_);
    column().addWidget(chart_);
    column().addWidget(table_, 1);
    connect(filter, &QLineEdit::textChanged, table_, &ReportView::setFilter);
    connect(choice_, &QComboBox::currentIndexChanged, this, &DayView::showDay);
    connect(date_, &QDateEdit::dateChanged, this, &DayView::showDay);
}

void DayView::present()
{
    offerDates();
    chart_->setGaps({});
    table_->setTable({});
    sentence_->clear();
    showDay();
}

void DayView::offerDates()
{
    const QSignalBlocker quietChoice(choice_);
    const QSignalBlocker quietDate(date_);
    const Project& project = *study()->snapshot();
    const std::optional<std::string_view> refusal = whyNot(Job::RecordedDay, project);
    setRefusal(*choice_, recordedItem, refusal);
    if (refusal) {
        choice_->setCurrentIndex(choice_->currentIndex() == recordedItem ? 0 : choice_->currentIndex());
        return;
    }
    const std::vector<int> periods = recordedPeriods(project, study()->part());
    if (periods.empty())
        return;
    const QDate chosen = date_->date();
    date_->setDateRange(toQt(project.calendar.dates[periods.front()]),
                        toQt(project.calendar.dates[periods.back()]));
    if (date_->date() != chosen || choice_->currentIndex() != recordedItem)
        date_->setDate(date_->maximumDate());
}

void DayView::showDay()
{
    const bool isRecorded = choice_->currentIndex() == recordedItem;
    date_->setVisible(isRecorded);
    if (!study()->isPossible()) {
        sentence_->setText(tr("A plan that cannot be carried out has no day to show."));
        return;
    }
    const DayChoice choice = isRecorded ? DayChoice(toDate(date_->date()))
                                        : DayChoice(static_cast<DrawRank>(choice_->currentIndex()));
    task().run(tr("Drawing days"), [this, shown = study(), choice](const Progress& progress) {
        const Project& project = *shown->snapshot();
        QString sentence;
        ReportTable table;
        std::vector<GapChart::Gap> gaps;
        try {
            const OneDay day =
                oneDay(project, shown->instance(), plansOf(shown->total()), shown->part(), choice, progress);
            sentence = daySentence(shown->instance(), day, project.calendar.period);
            table = dayTable(shown->instance(), day);
            gaps = gapsOf(shown->instance(), day, table);
        } catch (const InputError& error) {
            sentence = toQt(error.problems().front().message);
        }
        return [=, this] {
            sentence_->setText(sentence);
            chart_->setGaps(gaps);
            table_->setTable(table);
        };
    });
}

} // namespace stochtrans::ui
