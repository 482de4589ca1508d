#include "ui/results/sweep_view.h"

#include "core/analysis/sweep.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/qt_text.h"
#include "core/support/interrupt.h"
#include "ui/charts/sweep_plots.h"
#include "ui/widgets/controls.h"

#include <stochtrans/validation.h>

namespace stochtrans::ui {
namespace {

/// Under shared limits no product can be solved by itself.
bool variesAll(const Study& study)
{
    return study.isTotal() || !study.instance().limits().empty();
}

Instance variedPart(const Study& study)
{
    return variesAll(study) ? study.instance()
                            : Instance(std::vector{study.instance().models()[study.product()]}, {});
}

QSpinBox* spinBox(const QString& name, const QString& prefix, const QString& suffix, int least, int most,
                  int value)
{
    auto* box = new QSpinBox;
    box->setAccessibleName(name);
    box->setPrefix(prefix);
    box->setSuffix(suffix);
    box->setRange(least, most);
    box->setValue(value);
    box->setKeyboardTracking(false);
    return box;
}

} // namespace

SweepView::SweepView()
    : ResultView(Subject::SolversPlan), input_(choiceBox(tr("Input to vary"), {tr("What matters most")})),
      row_(choiceBox(tr("Row to vary"))), from_(spinBox(tr("From"), tr("from "), "%", 0, 1000, 70)),
      to_(spinBox(tr("To"), tr("to "), "%", 0, 1000, 130)),
      steps_(spinBox(tr("Steps"), {}, tr(" steps"), 2, 99, 7)),
      swing_(spinBox(tr("Change"), tr("by "), "%", 1, 90, 10)),
      hint_(plainLabel(
          tr("Each input is lowered and raised, and the plan is made anew. Click one for its curve."))),
      scope_(plainLabel(tr("The input changes for all products, and the figures are their totals."))),
      tornado_(new TornadoChart), cost_(new ChartView(tr("Cost over the sweep"))),
      service_(new ChartView(tr("Service over the sweep"))), table_(new ReportView(tr("Sweep")))
{
    for (const SweptInput& input : sweptInputs())
        input_->addItem(toQt(input.label));
    row_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    row_->setMinimumContentsLength(8);
    column().insertLayout(0, rowOf({input_, row_, from_, to_, steps_, swing_}));
    column().addWidget(hint_);
    column().addWidget(scope_);
    column().addWidget(tornado_, 1);
    column().addWidget(cost_, 1);
    column().addWidget(service_, 1);
    column().addWidget(table_, 1);
    connect(input_, &QComboBox::activated, this, [this] { chooseInput(chosenInput(), std::nullopt); });
    connect(tornado_, &TornadoChart::chosen, this,
            [this](const Sweep& sweep) { chooseInput(sweep.input, sweep.row); });
    connect(swing_, &QSpinBox::valueChanged, this, &SweepView::startSwings);
    connect(row_, &QComboBox::activated, this, &SweepView::startSweep);
    for (QSpinBox* box : {from_, to_, steps_})
        connect(box, &QSpinBox::valueChanged, this, &SweepView::startSweep);
}

const SweptInput* SweepView::chosenInput() const
{
    return input_->currentIndex() > 0 ? &sweptInputs()[input_->currentIndex() - 1] : nullptr;
}

void SweepView::chooseInput(const SweptInput* input, std::optional<int> row)
{
    input_->setCurrentIndex(input != nullptr ? static_cast<int>(input - sweptInputs().data()) + 1 : 0);
    if (input != nullptr) {
        const QSignalBlocker quietFrom(from_);
        const QSignalBlocker quietTo(to_);
        from_->setValue(input->isFactor ? 70 : 50);
        to_->setValue(input->isFactor ? 130 : 98);
        listRows(*input);
        row_->setCurrentIndex(row.value_or(-1) + 1);
    }
    present();
}

void SweepView::present()
{
    const SweptInput* input = chosenInput();
    scope_->setVisible(study()->instance().size() > 1 && variesAll(*study()));
    for (QWidget* ofOne : std::initializer_list<QWidget*>{row_, from_, to_, steps_, cost_, service_, table_})
        ofOne->setVisible(input != nullptr);
    for (QWidget* ofAll : std::initializer_list<QWidget*>{swing_, hint_, tornado_})
        ofAll->setVisible(input == nullptr);
    if (input == nullptr) {
        startSwings();
        return;
    }
    listRows(*input);
    startSweep();
}

void SweepView::startSwings()
{
    tornado_->setSwings({}, {});
    task().run(tr("Solving for each input"),
               [this, share = swing_->value() / 100.0, solved = study()](const Progress& progress) {
                   return [this, solved, swings = swingsOf(variedPart(*solved), share, progress)] {
                       tornado_->setSwings(solved->outline(), swings);
                   };
               });
}

void SweepView::listRows(const SweptInput& input)
{
    const Outline& outline = study()->outline();
    const bool ofSuppliers = input.rows == Section::Suppliers;
    QStringList names{ofSuppliers ? tr("All suppliers") : tr("All consumers")};
    for (const Site& site : ofSuppliers ? outline.suppliers : outline.consumers)
        names.append(toQt(site.name));
    const QString chosen = row_->currentText();
    row_->clear();
    row_->addItems(names);
    row_->setCurrentText(chosen);
}

void SweepView::startSweep()
{
    const int row = row_->currentIndex() - 1;
    const Sweep sweep{chosenInput(), row >= 0 ? std::optional(row) : std::nullopt, from_->value() / 100.0,
                      to_->value() / 100.0, steps_->value()};
    cost_->setPlot({});
    service_->setPlot({});
    table_->setTable({});
    task().run(tr("Solving for each value"), [this, sweep, solved = study()](const Progress& progress) {
        return [this, sweep, points = runSweep(variedPart(*solved), sweep, progress)] {
            cost_->setPlot(sweepCostPlot(sweep, points));
            service_->setPlot(sweepServicePlot(sweep, points));
            table_->setTable(sweepTable(sweep, points));
        };
    });
}

} // namespace stochtrans::ui
