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
bool variesAll(const Solution& solution)
{
    return solution.isTotal() || !solution.snapshot()->limits.empty();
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
    : ResultView(Subject::SolversPlan), input_(choiceBox(tr("Input to vary"))),
      row_(choiceBox(tr("Row to vary"))), from_(spinBox(tr("From"), tr("from "), "%", 0, 1000, 70)),
      to_(spinBox(tr("To"), tr("to "), "%", 0, 1000, 130)),
      steps_(spinBox(tr("Steps"), {}, tr(" steps"), 2, 99, 7)),
      scope_(plainLabel(tr("The input changes for all products, and the figures are their totals."))),
      cost_(new ChartView(tr("Cost over the sweep"))), service_(new ChartView(tr("Service over the sweep"))),
      table_(new ReportView(tr("Sweep")))
{
    for (const SweptInput& input : sweptInputs())
        input_->addItem(toQt(input.label));
    row_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    row_->setMinimumContentsLength(8);
    column().insertLayout(0, rowOf({input_, row_, from_, to_, steps_}));
    column().addWidget(scope_);
    column().addWidget(cost_, 1);
    column().addWidget(service_, 1);
    column().addWidget(table_, 1);
    connect(input_, &QComboBox::activated, this, [this](int index) {
        const bool isFactor = sweptInputs()[index].isFactor;
        from_->setValue(isFactor ? 70 : 50);
        to_->setValue(isFactor ? 130 : 98);
        present();
    });
    connect(row_, &QComboBox::activated, this, &SweepView::startSweep);
    for (QSpinBox* box : {from_, to_, steps_})
        connect(box, &QSpinBox::valueChanged, this, &SweepView::startSweep);
}

void SweepView::present()
{
    scope_->setVisible(solution()->assortment().hasProducts() && variesAll(*solution()));
    listRows();
    startSweep();
}

void SweepView::listRows()
{
    const Scenario& scenario = solution()->scenario();
    const bool ofSuppliers = sweptInputs()[input_->currentIndex()].rows == Section::Suppliers;
    QStringList names{ofSuppliers ? tr("All suppliers") : tr("All consumers")};
    for (int k = 0; k < (ofSuppliers ? scenario.supplierCount() : scenario.consumerCount()); ++k)
        names.append(toQt(ofSuppliers ? scenario.suppliers[k].name : scenario.consumers[k].name));
    const QString chosen = row_->currentText();
    row_->clear();
    row_->addItems(names);
    row_->setCurrentText(chosen);
}

void SweepView::startSweep()
{
    Sweep sweep{&sweptInputs()[input_->currentIndex()],
                {},
                from_->value() / 100.0,
                to_->value() / 100.0,
                steps_->value()};
    const Scenario& scenario = solution()->scenario();
    // While the input is being changed, the list may still hold the rows of the other table.
    if (const int row = row_->currentIndex() - 1;
        row >= 0 &&
        row < (sweep.input->rows == Section::Suppliers ? scenario.supplierCount() : scenario.consumerCount()))
        sweep.row = row;
    cost_->setPlot({});
    service_->setPlot({});
    table_->setTable({});
    task().run(tr("Solving for each value"), [this, sweep, solved = solution()](const Progress& progress) {
        const Assortment alone(solved->scenario(), {solved->assortment().product(solved->product())});
        return [this, sweep,
                points = runSweep(variesAll(*solved) ? solved->assortment() : alone, sweep, progress)] {
            cost_->setPlot(sweepCostPlot(sweep, points));
            service_->setPlot(sweepServicePlot(sweep, points));
            table_->setTable(sweepTable(sweep, points));
        };
    });
}

} // namespace stochtrans::ui
