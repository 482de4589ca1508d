#include "core/io/scenario/project_file.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/products.h"
#include "core/validation/support.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"
#include "tests/ui/window_fixture.h"
#include "ui/report/pdf_report.h"
#include "ui/results/insights_view.h"
#include "ui/window/main_window.h"

#include <stochtrans/scenario_file.h>

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QTest>

namespace stochtrans::test {

class ProductsWindowTest : public QObject, WindowFixture {
    Q_OBJECT

    [[nodiscard]] QStringList inputTabs() const
    {
        QStringList names;
        for (int tab = 0; tab < window_->inputs().count(); ++tab)
            if (window_->inputs().isTabVisible(tab))
                names << window_->inputs().tabText(tab);
        return names;
    }

private slots:
    void init() { openWindow(); }

    void cleanup() { window_.reset(); }

    void oneProductShowsNothingOfSeveral()
    {
        const QStringList usual{"Suppliers",   "Consumers", "Routes", "Links",
                                "Correlation", "History",   "Places", "Details"};
        const auto* chooser = window_->findChild<QComboBox*>("product");
        const int columns = window_->inputs().currentPage()->sheet().columnCount();
        QVERIFY(!chooser->isVisible() && inputTabs() == usual);
        trigger("stockOnHand");
        QCOMPARE(window_->inputs().currentPage()->sheet().columnCount(), columns + 1);

        trigger("addProduct");
        QVERIFY(chooser->isVisible() && inputTabs().contains("Products") &&
                !inputTabs().contains("Consumers"));
        trigger("nextProduct");
        QVERIFY(chooser->currentText() == "Product 1" && inputTabs() == usual);
        window_->document().undoStack().undo();
        QVERIFY(!chooser->isVisible() && inputTabs() == usual);
    }

    void anEditSolvesOnlyItsProduct()
    {
        ui::Document& document = window_->document();
        load(productNetwork(3, 3, 6, 1));
        trigger("solveOnEdit");
        awaitRun();
        const StudyPointer before = window_->answer().solvers();
        VERIFY_CONTAINS(textOf("headline"), "in all");
        document.showProduct(1);
        VERIFY_CONTAINS(textOf("headline"), "for Product 2");
        window_->inputs().currentPage()->sheet().paste({2, 0}, {{"222"}});
        QTRY_VERIFY_WITH_TIMEOUT(window_->answer().solvers() != before, patience);
        const Study& after = *window_->answer().solvers();
        for (int product = 0; product < 3; ++product) {
            QCOMPARE(after.instance().models()[product] == before->instance().models()[product],
                     product != 1);
            QCOMPARE(after.total().products[product].seconds == before->total().products[product].seconds,
                     product != 1);
        }
        VERIFY_NEAR(after.total().expectedCost.value,
                    solve(scenarioOf(document.project())).expectedCost.value, 1e-3);
        document.showProduct(2);
        document.undoStack().undo();
        QCOMPARE(document.product(), 1);
    }

    void oneClickLocksAShipment()
    {
        load(example("steel"));
        window_->document().showProduct(0);
        trigger("solve");
        awaitRun();
        window_->results().tabs().setCurrentIndex(1);
        auto* plan = window_->results().plan().findChild<ui::SheetView*>("planMatrix");
        const auto clickPadlock = [&] {
            QTest::mouseClick(plan->viewport(), Qt::LeftButton, {},
                              plan->visualRect(plan->model()->index(0, 0)).topLeft() + QPoint(6, 8));
            awaitRun();
        };
        plan->model()->setData(plan->model()->index(0, 0), "100");
        clickPadlock();
        QCOMPARE(window_->answer().shownPart()->plan()(0, 0), 100);
        QVERIFY(plan->model()->index(0, 0).data(ui::PlanSheet::lockedRole).toBool());
        const double extra = window_->answer().solvers()->total().expectedCost.value - 199'500;
        QVERIFY(extra > 0);
        QTRY_VERIFY_WITH_TIMEOUT(
            textOf("planVerdict").startsWith(QStringLiteral("The lock costs %L1 USD").arg(extra)), patience);
        clickPadlock();
        QCOMPARE(formatProject(window_->document().project()), formatProject(exampleProject("steel")));
    }

    void theOnlyProductIsLockedWhileAllAreShown()
    {
        Project project = exampleProject("canneries");
        listProducts(project, "Peas");
        window_->document().reset(project);
        solveAndWait();
        QVERIFY(!window_->document().product());
        VERIFY_CONTAINS(textOf("headline"), "for Peas");
        window_->results().tabs().setCurrentWidget(&window_->results().plan());
        auto* plan = window_->findChild<ui::SheetView*>("planMatrix");
        plan->model()->setData(plan->model()->index(0, 0), "12");
        plan->goTo(plan->model()->index(0, 0));
        trigger("lock");
        awaitRun();
        QVERIFY(keepsLock(viewOf(window_->document().project(), 0), 0, 0, 12));
        QVERIFY(window_->answer().own() == nullptr && window_->answer().shown()->plan()(0, 0) == 12);
    }

    void anUnfinishedRunIsNotBlamedOnIdleLimits()
    {
        for (const int products : {1, 2}) {
            Project project = projectOf(productNetwork(products, 3, 6, 1));
            project.limits = {{.load = 1e9}};
            project.solver.maxIterations = 1;
            window_->document().reset(project);
            window_->document().showProduct(0);
            const auto showsInsights = [this] {
                window_->results().tabs().setCurrentWidget(window_->findChild<ui::InsightsView*>());
                QTRY_VERIFY_WITH_TIMEOUT(!textOf("insights").isEmpty(), patience);
                QVERIFY(!window_->answer().solvers()->total().limitsBind);
                QVERIFY2(
                    !textOf("insights").contains(toQt(reasonOf(Job::MarginalValues, Feature::BindingLimits))),
                    qPrintable(textOf("insights")));
                QVERIFY(!textOf("runState").contains("For all products together"));
            };

            trigger("step");
            QTRY_VERIFY_WITH_TIMEOUT(window_->answer().solvers() != nullptr, patience);
            showsInsights();
            trigger("stop");
            awaitRun();
            QVERIFY(window_->answer().solvers()->total().status > Status::Stalled);
            showsInsights();
            solveAndWait();
            QCOMPARE(window_->answer().solvers()->total().status, Status::IterationLimit);
            showsInsights();
        }
    }

    void aPausedRunKnowsThatLimitsBind()
    {
        load(example("steel"));
        trigger("step");
        QTRY_VERIFY_WITH_TIMEOUT(window_->answer().solvers() != nullptr, patience);
        QCOMPARE(window_->answer().solvers()->whyNot(Job::MarginalValues),
                 reasonOf(Job::MarginalValues, Feature::BindingLimits));
    }

    void everyViewFillsForAllProductsAndForOne()
    {
        for (const Scenario& scenario :
             {loadScenario(sourcePath("tests/data/version-2-products.json")), productNetwork(2, 2, 3, 1)}) {
            load(scenario);
            trigger("step");
            QTRY_VERIFY_WITH_TIMEOUT(window_->answer().solvers() != nullptr, patience);
            trigger("solve");
            awaitRun();
            window_->answer().pin("First");
            for (int step = 0; step < 3; ++step) {
                for (int tab = 0; tab < window_->results().tabs().count(); ++tab) {
                    window_->results().tabs().setCurrentIndex(tab);
                    const auto* task = window_->results().tabs().currentWidget()->findChild<ui::TaskBar*>();
                    QTRY_VERIFY_WITH_TIMEOUT(task == nullptr || task->isHidden(), patience);
                }
                QCOMPARE(window_->answer().shownPart()->isTotal(), step == 0);
                trigger("nextProduct");
            }
            ui::ReportContent content(window_->answer().solvers(), nullptr, {});
            content.drawPictures();
            QVERIFY(ui::pdfReport(content).startsWith("%PDF"));
        }
    }
};

const bool hasProductsWindowTest = registerSuite<ProductsWindowTest>();

} // namespace stochtrans::test

#include "products_window_test.moc"
