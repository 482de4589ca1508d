#include "ui/results/compare_view.h"

#include "core/analysis/plan_costs.h"
#include "core/comparison/differences.h"
#include "core/prepare/prepare.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/report_table.h"
#include "core/presentation/sentences.h"
#include "core/project/editing.h"
#include "core/support/interrupt.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/theme.h"

#include <stochtrans/solve.h>

#include <QInputDialog>
#include <Qt>

namespace stochtrans::ui {
namespace {

ReportTable inputChangeTable(const Study& before, const Study& after)
{
    ReportRows rows;
    for (const InputChange& change : inputChanges(*before.snapshot(), *after.snapshot()))
        rows.push_back({toQt(change.what), toQt(change.before), toQt(change.after)});
    return tableOfRows({{"Input", textStyle}, {"Before", textStyle}, {"After", textStyle}}, std::move(rows));
}

ReportTable planChangeTable(const Study& before, const Study& after)
{
    const Plan none(before.plan().rows(), before.plan().columns());
    ReportRows rows;
    for (int product = 0;
         const std::optional<int> origin : matchProducts(*before.snapshot(), *after.snapshot())) {
        for (const ShipmentChange& change :
             planChanges(before.outline(), origin ? before.total().products[*origin].plan : none,
                         after.outline(), after.total().products[product].plan))
            rows.push_back({toQt(change.supplier), toQt(change.consumer), change.before, change.after,
                            change.after - change.before, toQt(after.instance().terms(product).name)});
        ++product;
    }
    std::ranges::stable_sort(rows, std::greater(), [](const std::vector<ReportCell>& row) {
        return std::abs(std::get<double>(row[4]));
    });
    return tableOfRows({{"Supplier", textStyle},
                        {"Consumer", textStyle},
                        {"Before"},
                        {"After"},
                        {"Change"},
                        shownIf(after.outline().listsProducts, {"Product", textStyle})},
                       std::move(rows));
}

/// Throws InputError for a pin that was spoilt in the file.
StudyPointer studyOfPin(const Snapshot& pinned, const Progress& progress)
{
    const Instance instance = prepare(*pinned, {progress.interrupt});
    return std::make_shared<const Study>(pinned, instance, priceKeptPlans(instance, *pinned, progress));
}

} // namespace

CompareView::CompareView(Document& document, Answer& answer)
    : document_(document), answer_(answer), before_(choiceBox(tr("Plan before"))),
      after_(choiceBox(tr("Plan after"))), pin_(pushButton(tr("Pin…"), this, [this] { pin(); })),
      rename_(pushButton(tr("Rename…"), this, [this] { renamePin(); })),
      remove_(pushButton(tr("Remove"), this, [this] { removePin(); })), task_(new TaskBar),
      sentence_(plainLabel()), costs_(new BarList(tr("Costs of the two plans"))),
      inputs_(new ReportView(tr("Changed inputs"))), shipments_(new ReportView(tr("Changed shipments")))
{
    sentence_->setObjectName("comparison");
    pin_->setToolTip(tr("Keeps the plan that is shown, with its inputs. Pins are saved with the scenario."));
    for (QPushButton* button : {rename_, remove_})
        button->setToolTip(tr("For the pin that is chosen, the left one first."));
    auto* column = new QVBoxLayout(this);
    QHBoxLayout* row = rowOf({before_, new QLabel("→"), after_, pin_, rename_, remove_});
    column->addLayout(row);
    column->addWidget(task_);
    column->addWidget(sentence_);
    column->addWidget(costs_);
    column->addWidget(splitterOf(Qt::Vertical, inputs_, 1, shipments_, 2), 1);
    for (QComboBox* box : {before_, after_}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        row->setStretchFactor(box, 1);
        connect(box, &QComboBox::activated, this, [this] {
            isDue_ = true;
            compareIfDue();
        });
    }
    connect(&answer, &Answer::changed, this, &CompareView::listEntries);
    listEntries();
}

QString CompareView::askName(const QString& title, const QString& suggestion)
{
    const std::vector<PinnedPlan>& pins = document_.project().pins;
    QInputDialog dialog(this);
    dialog.setWindowTitle(title);
    dialog.setLabelText(tr("Name"));
    dialog.setTextValue(suggestion);
    dialog.resize(420, 0); // Wide enough for its title.
    QString name = dialog.exec() == QDialog::Accepted ? dialog.textValue().simplified() : QString();
    if (name != suggestion && std::ranges::count(pins, name.toStdString(), &PinnedPlan::name) > 0 &&
        ask(this, tr("Replace the pin %1?").arg(name), tr("There is one of that name."),
            {tr("&Replace"), tr("Cancel")}) != 0)
        name.clear();
    return name;
}

bool CompareView::pin()
{
    int number = 1;
    while (std::ranges::count(document_.project().pins, tr("Pin %1").arg(number).toStdString(),
                              &PinnedPlan::name) > 0)
        ++number;
    const Snapshot before = document_.snapshot();
    if (const QString name = askName(tr("Pin for Comparison"), tr("Pin %1").arg(number)); !name.isEmpty())
        answer_.pin(name);
    return document_.snapshot() != before;
}

std::optional<int> CompareView::chosenPin() const
{
    const auto firstPin = static_cast<int>(entries_.size() - document_.project().pins.size());
    for (const QComboBox* box : {before_, after_})
        if (box->currentIndex() >= firstPin)
            return box->currentIndex() - firstPin;
    return std::nullopt;
}

void CompareView::renamePin()
{
    const PinnedPlan chosen = document_.project().pins[chosenPin().value_or(0)];
    const std::string name = askName(tr("Rename Pin"), toQt(chosen.name)).toStdString();
    if (!name.empty() && name != chosen.name)
        document_.edit(tr("Rename pin"), [&](Project& project) {
            std::erase_if(project.pins, [&](const PinnedPlan& own) { return own.name == name; });
            std::ranges::find(project.pins, chosen.project, &PinnedPlan::project)->name = name;
        });
}

void CompareView::removePin()
{
    document_.edit(tr("Remove pin"), [place = chosenPin().value_or(0)](Project& project) {
        project.pins.erase(project.pins.begin() + place);
    });
}

void CompareView::listEntries()
{
    std::vector<Entry> entries;
    for (const StudyPointer& study : {answer_.solvers(), answer_.own()})
        if (study && (!study->isOwn() || study->own()->isPriced()))
            entries.push_back({planTitle(study->isOwn()), study});
    const auto latest = static_cast<int>(entries.size()) - 1;
    for (const PinnedPlan& pin : document_.project().pins) {
        const auto known = std::ranges::find(entries_, pin.project, &Entry::pinned);
        entries.push_back({toQt(pin.name) + (pin.isSolvers ? QString() : tr(" (yours)")),
                           known == entries_.end() ? nullptr : known->study, pin.project});
    }
    const auto identity = [](const Entry& own) { return std::tie(own.name, own.study, own.pinned); };
    if (!isDue_ && std::ranges::equal(entries, entries_, {}, identity, identity))
        return;

    // The choice stays for as long as the list does. Otherwise the newest pin is set against the newest plan.
    if (!std::ranges::equal(entries, entries_, {}, &Entry::name, &Entry::name)) {
        for (QComboBox* box : {before_, after_}) {
            box->clear();
            for (const Entry& entry : entries)
                box->addItem(entry.name);
        }
        before_->setCurrentIndex(document_.project().pins.empty() ? 0 : before_->count() - 1);
        after_->setCurrentIndex(std::max(latest, 0));
    }
    entries_ = std::move(entries);
    isDue_ = true;
    task_->cancel();
    compareIfDue();
}

void CompareView::compareIfDue()
{
    if (!isVisible() || !std::exchange(isDue_, false))
        return;
    task_->cancel();
    pin_->setEnabled(answer_.shown() != nullptr);
    for (QPushButton* button : {rename_, remove_})
        button->setVisible(chosenPin().has_value());
    costs_->setBars({}, {});
    for (ReportView* table : {inputs_, shipments_}) {
        table->setTable({});
        table->setPlaceholder({});
    }
    const bool isSame = before_->currentIndex() == after_->currentIndex();
    sentence_->setText(
        !isSame ? QString()
        : entries_.size() > 1
            ? tr("Choose two different plans.")
            : tr("Solve and pin the plan. Then change the inputs and solve again to see what differs."));
    if (isSame)
        return;
    task_->run(tr("Comparing"), [this, pair = std::array{entries_[before_->currentIndex()],
                                                         entries_[after_->currentIndex()]}](
                                    const Progress& progress) mutable {
        for (Entry& entry : pair)
            entry.study = entry.study ? entry.study : studyOfPin(entry.pinned, progress.part(0, 0.5));
        const Study& before = *pair[0].study;
        const Study& after = *pair[1].study;
        const Estimate change = costDifference(before.instance(), before.total(), after.instance(),
                                               after.total(), progress.part(0.5, 1));
        return
            [=, this, inputs = inputChangeTable(before, after), shipments = planChangeTable(before, after)] {
                present(pair[0], pair[1], change);
                inputs_->setTable(inputs);
                shipments_->setTable(shipments);
            };
    });
}

void CompareView::present(const Entry& before, const Entry& after, const Estimate& change)
{
    constexpr int longestLabel = 32;
    entries_[before_->currentIndex()] = before;
    entries_[after_->currentIndex()] = after;
    const Outline& outline = after.study->outline();
    const auto [first, second] =
        reconciled(before.study->total().expectedCost, after.study->total().expectedCost, change);
    costs_->setBars({{before.name.left(longestLabel), first, Hue::Orange},
                     {after.name.left(longestLabel), second, Hue::Blue}},
                    outline.currency);
    const QString other = before.pinned ? before.name : before.name.toLower();
    sentence_->setText(differenceSentence(outline, change, after.name, other));
    inputs_->setPlaceholder(tr("No input differs."));
    shipments_->setPlaceholder(tr("No shipment differs."));
}

} // namespace stochtrans::ui
