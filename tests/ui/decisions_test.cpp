#include "core/io/files.h"
#include "core/io/import/plan_import.h"
#include "core/io/scenario/project_file.h"
#include "core/presentation/qt_text.h"
#include "core/project/decisions.h"
#include "core/project/editing.h"
#include "core/project/products.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"
#include "tests/ui/window_fixture.h"
#include "ui/results/risk_view.h"
#include "ui/tables/consumers_sheet.h"
#include "ui/tables/field_sheet.h"
#include "ui/tables/history_sheet.h"
#include "ui/tables/limits_sheet.h"
#include "ui/tables/links_sheet.h"
#include "ui/tables/locations_sheet.h"
#include "ui/tables/matrix_sheet.h"
#include "ui/tables/sticky_totals.h"

#include <stochtrans/scenario_file.h>

#include <QScrollBar>
#include <QTemporaryDir>

namespace stochtrans::test {

class DecisionsTest : public QObject, WindowFixture {
    Q_OBJECT

    /// Two depots and two shops, in whose best plan each shop gets its 40 or 50 from its own depot, at 1 a
    /// unit.
    static Scenario twoByTwo()
    {
        const auto fixed = [](double value) { return Demand{.type = DemandType::Fixed, .value = value}; };
        return {.suppliers = {{"North", 100, false}, {"South", 100, false}},
                .consumers = {{"Elm", fixed(40), 10, 2}, {"Oak", fixed(50), 10, 2}},
                .routes = {.cost = Table(2, 2, {1, 4, 4, 1})}};
    }

    [[nodiscard]] ui::SheetView& table(const char* name) const
    {
        return *window_->findChild<ui::SheetView*>(name);
    }

    void solveAndShowPlan(const Scenario& scenario)
    {
        load(scenario);
        solveAndWait();
        window_->results().tabs().setCurrentWidget(&window_->results().plan());
    }

    void type(int row, int column, const char* text)
    {
        QAbstractItemModel& plan = *table("planMatrix").model();
        plan.setData(plan.index(row, column), text);
    }

private slots:
    void init() { openWindow(); }
    void cleanup() { window_.reset(); }

    void aTypedPlanIsMarkedPricedAndUndone()
    {
        solveAndShowPlan(twoByTwo());
        type(0, 0, "30");
        // Ten fewer save 10 in freight, and cost 100 in shortage.
        QCOMPARE(textOf("headline"), "Your plan: 180");
        VERIFY_CONTAINS(textOf("runState"), "costs 90 more than the solver");
        VERIFY_CONTAINS(textOf("attention"), "gets 30: your plan sends it 10 less");
        const QAbstractItemModel& plan = *table("planMatrix").model();
        QVERIFY(plan.index(0, 0).data(ui::PlanSheet::typedRole).toBool() &&
                !plan.index(1, 1).data(ui::PlanSheet::typedRole).toBool());
        QVERIFY(window_->document().isModified() && !window_->answer().isOutOfDate());

        window_->results().tabs().setCurrentWidget(window_->findChild<ui::RiskView*>());
        const auto* risk = window_->results().tabs().currentWidget()->findChild<ui::ReportView*>();
        QTRY_COMPARE_WITH_TIMEOUT(risk->table().rowCount, 2, patience);
        QCOMPARE(std::get<double>(risk->table().cell(0, 1)), 30);

        window_->document().undoStack().undo();
        QCOMPARE(textOf("headline"), "Expected cost 90");
        QVERIFY(!window_->document().isModified());
    }

    void aTypedPlanOutlastsASolveAndARestart()
    {
        solveAndShowPlan(twoByTwo());
        type(0, 0, "30");
        accepting("Mine", [this] { trigger("pin"); });
        window_->document().edit("Change", [](Project& project) {
            project.products[0].needs[1].demand.value = 70;
            project.consumers[1].name = "Ash";
            addSuppliers(project, 0, 1);
        });
        solveAndWait();
        const Plan mine(3, 2, {30, 0, 0, 50, 0, 0});
        QVERIFY(window_->answer().shown()->plan() == mine);
        QCOMPARE(window_->answer().solvers()->plan()(1, 1), 70);

        const QTemporaryDir folder;
        accepting(folder.filePath("work.json"), [this] { trigger("save"); });
        openWindow(true);
        QCOMPARE(window_->document().path(), folder.filePath("work.json"));
        QTRY_VERIFY_WITH_TIMEOUT(window_->answer().own() != nullptr, patience);
        QVERIFY(window_->answer().shown()->plan() == mine);
        window_->results().tabs().setCurrentWidget(&window_->results().compare());
        QTRY_COMPARE_WITH_TIMEOUT(textOf("comparison"), "Your plan costs 200 more than Mine (yours).",
                                  patience);

        trigger("discardOwnPlan");
        QVERIFY(window_->answer().own() == nullptr && window_->document().project().pins.size() == 1);
    }

    void theSolversPlanIsNotTypedOverYours()
    {
        solveAndShowPlan(twoByTwo());
        type(0, 0, "30");
        trigger("showOwnPlan");
        type(1, 1, "5");
        QVERIFY(planOf(projectOf(twoByTwo()), window_->document().project().products[0].ownPlan) ==
                Plan(2, 2, {30, 0, 0, 50}));
    }

    void anImpossiblePlanIsExportedOnlyIfAgreed()
    {
        solveAndShowPlan(twoByTwo());
        type(0, 0, "130");
        QCOMPARE(textOf("headline"), "Your plan is impossible");
        const QTemporaryDir folder;
        const QString path = folder.filePath("plan.csv");
        for (const char* command : {"exportPlan", "exportReport", "exportWorkbook"})
            VERIFY_CONTAINS(accepting(
                                path, [&] { trigger(command); }, true),
                            "ships 30 more than its stock");
        QVERIFY(QDir(folder.path()).isEmpty());
        accepting(path, [this] { trigger("exportPlan"); });
        QCOMPARE(importPlan(openSource(path), projectOf(twoByTwo()))(0, 0), 130);
    }

    void anImportKeepsTheDecisions()
    {
        const Scenario sample = loadScenario(sourcePath("tests/data/version-2-places.json"));
        const Scenario after = imported({"Supplier,Stock\nEast,70\nWest,80\n"}, sample);
        QVERIFY(after.pins == sample.pins);
        QVERIFY(planOf(projectOf(after), after.ownPlan) == Plan(2, 3, {55.5, 0, 0, 0, 35, 10}));
    }

    void aLargePlanOpensAsAListBySupplier()
    {
        const Scenario scenario = generatedNetwork(30, 60, 1);
        solveAndShowPlan(scenario);
        ui::SheetView& list = table("planList");
        QVERIFY(list.isVisible() && !table("planMatrix").isVisible());
        const Plan plan = window_->answer().shown()->plan();
        window_->results().plan().findChild<QLineEdit*>("filter")->setText(toQt(scenario.consumers[59].name));
        const int first = static_cast<int>(
            std::ranges::find_if(scenario.suppliers,
                                 [&, i = 0](const Supplier&) mutable { return plan(i++, 59) > 0; }) -
            scenario.suppliers.begin());
        QCOMPARE(list.model()->index(0, 0).data().toString(), toQt(scenario.suppliers[first].name));
        VERIFY_NEAR(list.model()->index(0, 1).data(ui::SheetModel::sortRole).toDouble(), shipped(plan, first),
                    1e-9);
        list.model()->setData(list.model()->index(1, 1), "1");
        QCOMPARE(window_->answer().shown()->plan()(first, 59), 1);

        window_->results().plan().findChild<QLineEdit*>("filter")->clear();
        window_->findChild<QPushButton*>("planLayout")->click();
        const ui::SheetView& matrix = table("planMatrix");
        const QWidget* totals = matrix.findChild<ui::StickyTotals*>();
        QTRY_VERIFY(totals->isVisible() &&
                    totals->mask().contains(matrix.viewport()->geometry().bottomRight()));
        for (QScrollBar* bar : {matrix.horizontalScrollBar(), matrix.verticalScrollBar()})
            bar->setValue(bar->maximum());
        QVERIFY(!totals->isVisible());

        // An overdrawn stock keeps its minus sign, though the number is longer than any before.
        matrix.model()->setData(matrix.model()->index(first, 59), "900000000");
        const QModelIndex kept = matrix.model()->index(first, matrix.model()->columnCount() - 1);
        QTRY_VERIFY(kept.data(ui::SheetModel::sortRole).toDouble() < -1e8);
        QVERIFY(matrix.columnWidth(kept.column()) >
                matrix.fontMetrics().horizontalAdvance(kept.data().toString()));
    }

    void randomEditsOfEveryKindSaveReopenAndUndo()
    {
        for (int seed = 0; seed < 16; ++seed) {
            Dice dice(seed);
            ui::Document document;
            document.reset(openProject(toQt(sourcePath(seed % 2 == 0 ? "tests/data/version-2-products.json"
                                                                     : "tests/data/version-2-places.json"))));
            const std::string original = formatProject(document.project());
            QObject owner;
            std::vector<ui::ProjectSheet*> sheets{new ui::SuppliersSheet(document, &owner),
                                                  new ui::ConsumersSheet(document, &owner),
                                                  new ui::HistorySheet(document, &owner),
                                                  new ui::LinksSheet(document, &owner),
                                                  new ui::ProductsSheet(document, &owner),
                                                  new ui::LimitsSheet(document, &owner),
                                                  new ui::LocationsSheet(document, &owner),
                                                  new ui::MatrixSheet(document, fields::cost, &owner)};
            const int often = static_cast<int>(sheets.size());
            for (const TableField& field : fields::tables)
                sheets.push_back(new ui::MatrixSheet(document, field, &owner));

            const auto decide = [&](Project& project) {
                const Plan ones(project.supplierCount(), project.consumerCount(), 1);
                const int choice = ones.empty() ? 0 : dice.below(8);
                if (choice == 0)
                    setTariff(project, dice.chance(0.3) ? std::nullopt
                                                        : std::optional(Tariff{dice.between(0, 1), 1.3}));
                else if (choice == 1)
                    addPin(project, std::to_string(dice.below(3)), Project(project),
                           std::vector(project.products.size(), ones), dice.chance(0.5));
                else if (choice == 2)
                    discardOwnPlans(project);
                else
                    typeShipments(project.products[dice.below(project.productCount())].ownPlan, ones,
                                  std::array{Shipment{dice.below(ones.rows()), dice.below(ones.columns()),
                                                      dice.between(0, 9)}});
            };
            for (int step = 0; step < 80; ++step) {
                const int number = dice.below(dice.chance(0.7) ? often : static_cast<int>(sheets.size()));
                const bool isOfOne = number < 4 || (number > 5 && dice.chance(0.5));
                document.showProduct(isOfOne && document.project().listsProducts
                                         ? std::optional(dice.below(document.project().productCount()))
                                         : std::nullopt);
                ui::ProjectSheet& sheet = *sheets[number];
                if (dice.chance(0.25))
                    document.edit("Decide", decide);
                else if (sheet.rowCount() == 0 || dice.chance(0.1))
                    sheet.addRow();
                else if (sheet.rowCount() > 1 && dice.chance(0.1))
                    sheet.dropRows(std::array{dice.below(sheet.rowCount())});
                else
                    sheet.paste({dice.below(sheet.columnCount()), dice.below(sheet.rowCount())},
                                {{std::array{"", "0.5", "7", "yes", "Oak", "North", "History", "closed",
                                             "Zwolle", "52.1, 5.1"}
                                      .at(dice.below(10))}});
                const std::string text = formatProject(document.project());
                QCOMPARE(toQt(formatProject(parseProject(text))), toQt(text));
            }
            const QTemporaryDir folder;
            document.save(folder.filePath("work.json"));
            document.undoStack().setIndex(0);
            QCOMPARE(toQt(formatProject(document.project())), toQt(original));
            document.undoStack().setIndex(document.undoStack().count());
            QCOMPARE(toQt(formatProject(document.project())),
                     toQt(formatProject(openProject(document.path()))));
        }
    }
};

const bool hasDecisionsTest = registerSuite<DecisionsTest>();

} // namespace stochtrans::test

#include "decisions_test.moc"
