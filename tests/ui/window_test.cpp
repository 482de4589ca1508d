#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/io/import/import.h"
#include "core/io/import/plan_import.h"
#include "core/io/scenario/project_file.h"
#include "core/project/editing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"
#include "tests/ui/window_fixture.h"
#include "ui/charts/convergence_plots.h"
#include "ui/tables/report_view.h"
#include "ui/window/main_window.h"

#include <stochtrans/scenario_file.h>
#include <stochtrans/solve.h>

#include <QAction>
#include <QApplication>
#include <QChart>
#include <QCheckBox>
#include <QClipboard>
#include <QDateEdit>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QLineSeries>
#include <QMimeData>
#include <QTemporaryDir>
#include <QTest>
#include <QTimer>
#include <QWindow>
#include <Qt>

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <span>

namespace stochtrans::test {

class WindowTest : public QObject, WindowFixture {
    Q_OBJECT

private slots:
    void init() { openWindow(); }

    void cleanup() { window_.reset(); }

    void eachChartMarksAHandOver()
    {
        Scenario scenario = loadScenario(sourcePath("tests/data/networks/dips.json"));
        scenario.solver = {.method = Method::FeasibleDirections, .maxIterations = 27};
        const std::vector<Iteration> iterations = solve(scenario).iterations;
        for (const ui::Plot& plot : {ui::costPlot(projectOf(scenario), iterations),
                                     ui::sampleSizePlot(iterations), ui::optimalityPlot(iterations)}) {
            QCOMPARE(plot.traces.back().style, ui::Trace::Style::Marker);
            QCOMPARE(plot.traces.back().points.front().x(), 25.0);
        }
    }

    void editSolveStopSolveExport()
    {
        ui::SheetView& view = window_->inputs().currentPage()->view();
        view.goTo(view.model()->index(0, 2));
        QTest::keyClick(&view, Qt::Key_2);
        QTest::keyClicks(view.indexWidget(view.currentIndex()), "55");
        trigger("slowMotion");
        trigger("solve");
        QCOMPARE(window_->document().project().products[0].needs[0].demand.mean, 255.0);
        QTRY_VERIFY_WITH_TIMEOUT(window_->runner().iterations().size() >= 2, patience);
        trigger("stop");
        QTRY_VERIFY_WITH_TIMEOUT(window_->answer().shownPart() != nullptr, patience);
        QCOMPARE(window_->answer().shownPart()->result().status, Status::Stopped);

        trigger("slowMotion");
        solveAndWait();
        const Result& result = window_->answer().shownPart()->result();
        QCOMPARE(result.status, Status::Converged);
        const QChart* chart = window_->results().convergence().findChild<ui::ChartView*>()->chart();
        const QList<QPointF> points = qobject_cast<QLineSeries*>(chart->series().back())->points();
        QCOMPARE(points.size(), std::ssize(result.iterations));
        for (const Iteration& iteration : std::span(result.iterations).subspan(result.iterations.size() / 2))
            QCOMPARE(points[iteration.number - 1], QPointF(iteration.number, iteration.cost.value));

        const QTemporaryDir folder;
        accepting(folder.filePath("plan.csv"), [this] { trigger("exportPlan"); });
        QVERIFY(readBytes(folder.filePath("plan.csv"))
                    .starts_with("supplier,consumer,quantity,unit_cost,cost\n"));
        QVERIFY(importPlan(openSource(folder.filePath("plan.csv")), window_->document().project()) ==
                result.plan);
    }

    void anImportIsOneUndoStepAndEveryViewFills()
    {
        const QTemporaryDir folder;
        const Project canneries = exampleProject("canneries");
        writeBytes(folder.filePath("book.xlsx"), workbookBytes(scenarioSheets(canneries)));
        QMimeData files;
        files.setUrls({QUrl::fromLocalFile(folder.filePath("book.xlsx"))});
        const QPoint onChart = window_->results().convergence().mapTo(window_.get(), QPoint(200, 200));
        QDragEnterEvent enter(onChart, Qt::CopyAction, &files, Qt::LeftButton, {});
        QDropEvent drop(onChart, Qt::CopyAction, &files, Qt::LeftButton, {});
        accepting({}, [&] {
            QApplication::sendEvent(window_->windowHandle(), &enter);
            QApplication::sendEvent(window_->windowHandle(), &drop);
            QTRY_VERIFY_WITH_TIMEOUT(window_->document().isModified(), patience);
        });
        QVERIFY(window_->document().project() == canneries);
        QCOMPARE(window_->document().undoStack().count(), 1);
        trigger("solveOnEdit");
        QTRY_VERIFY_WITH_TIMEOUT(window_->answer().shownPart() != nullptr, patience);
        for (const int tab : {3, 4}) {
            window_->results().tabs().setCurrentIndex(tab);
            QTRY_VERIFY_WITH_TIMEOUT(
                window_->results().tabs().currentWidget()->findChild<ui::ReportView*>()->table().rowCount > 1,
                patience);
        }
    }

    void theHeadlineFollowsEditsAndUndo()
    {
        ui::Document& document = window_->document();
        load(example("pop-up-shop"));
        solveAndWait();
        document.edit("Too little", [](Project& project) {
            project.products[0].supplies[0].stock = 1;
            project.products[0].needs[0].serviceLevel = 0.9;
        });
        QVERIFY(window_->answer().isOutOfDate());
        solveAndWait();
        const auto* headline = window_->findChild<QLabel*>("headline");
        QCOMPARE(headline->text(), "No plan");
        QVERIFY(window_->answer().shown() == nullptr); // No old plan stands below it.
        document.undoStack().undo();
        solveAndWait();
        const auto* veil = window_->results().tabs().currentWidget()->findChild<QWidget*>("veil");
        document.undoStack().redo();
        QVERIFY(veil->isVisible() && !headline->isEnabled());
        document.undoStack().undo();
        VERIFY_CONTAINS(headline->text(), "5,680");
        QVERIFY(!veil->isVisible() && headline->isEnabled());
    }

    void aPasteWithHeadingsIsMatchedByName()
    {
        load(example("canneries"));
        window_->inputs().setCurrentIndex(0);
        QApplication::clipboard()->setText("Stock\tWarehouse\r\n70\tSan Diego\r\n30\tSeattle\r\n");
        accepting({}, [this] { window_->inputs().currentPage()->view().paste(); });
        QVERIFY(scenarioOf(window_->document().project()).suppliers[1] == (Supplier{"San Diego", 70}));
    }

    void theNumberAfterADistributionAndTabArrives()
    {
        load(example("canneries"));
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
        ui::SheetView& view = window_->inputs().currentPage()->view();
        view.goTo(view.model()->index(0, 1));
        for (const char key : std::string_view("uni\t200\t400\r")) {
            QTest::keyClick(QApplication::focusWidget(), key);
            QCoreApplication::processEvents();
        }
        QVERIFY(window_->document().project().products[0].needs[0].demand ==
                (Demand{.type = DemandType::Uniform, .min = 200, .max = 400}));
    }

    void aPlainProblemIsTypedWithoutPenalties()
    {
        window_->document().reset(blankProject());
        window_->findChild<QCheckBox*>("meetDemand")->click();
        QAbstractItemModel& consumers = *window_->inputs().currentPage()->view().model();
        QCOMPARE(consumers.columnCount(), 2);
        consumers.setData(consumers.index(0, 1), "70");
        solveAndWait();
        QCOMPARE(window_->answer().shownPart()->result().expectedCost.value, 170.0);
    }

    void datesShowOnlyWithDatedHistory()
    {
        const auto* bar = window_->findChild<ui::DateBar*>();
        QTabWidget& tabs = window_->results().tabs();
        QVERIFY(!bar->isVisible() && !tabs.isTabVisible(tabs.count() - 1));
        Scenario scenario = example("juice-bars");
        scenario.calendar.planFor = PlanFor::Unchosen;
        load(scenario);
        QVERIFY(bar->isVisible() && tabs.isTabVisible(tabs.count() - 1) && !window_->document().isModified());
        QCOMPARE(bar->findChild<QDateEdit*>()->date(), QDate(2026, 5, 23));
    }

    void aPlanFollowsItsDateAndItsEvents()
    {
        Scenario expected = example("juice-bars");
        load(expected);
        const auto* bar = window_->findChild<ui::DateBar*>();
        bar->findChild<QDateEdit*>()->setDate({2026, 5, 25});
        const QList<QCheckBox*> boxes = bar->findChildren<QCheckBox*>();
        QVERIFY(boxes[1]->text() == "Holiday" && boxes[1]->isChecked());
        boxes[2]->click();
        solveAndWait();
        expected.calendar.planFor = PlanFor::GivenDate;
        expected.calendar.planDate = std::chrono::year(2026) / 5 / 25;
        expected.calendar.events[1].dates.push_back(expected.calendar.planDate);
        QVERIFY(window_->answer().shownPart()->plan() == solve(expected).plan);
        const auto says = [this](const char* words) {
            return std::ranges::any_of(window_->findChildren<QLabel*>(),
                                       [&](const QLabel* label) { return label->text().contains(words); });
        };
        QVERIFY(says("if demand follows the forecast for Mon 25 May 2026"));
        QTRY_VERIFY_WITH_TIMEOUT(says("Promotion adds"), patience);

        // An order that is known takes the place of the forecast, and costs no record.
        QAbstractItemModel& consumers = *window_->inputs().currentPage()->view().model();
        consumers.setData(consumers.index(0, 1), "Fixed");
        consumers.setData(consumers.index(0, 2), "123");
        solveAndWait();
        QCOMPARE(window_->answer().shownPart()->model().demand(0).mean(), 123);
        consumers.setData(consumers.index(0, 1), "Forecast");
        QVERIFY(scenarioOf(window_->document().project()).consumers[0] == expected.consumers[0]);
        trigger("planForDate");
        QVERIFY(window_->answer().isOutOfDate());
        window_->document().undoStack().setIndex(0);
        QCOMPARE(formatProject(window_->document().project()), formatProject(exampleProject("juice-bars")));
    }

    void theBacktestNeedsNoSolveAndFollowsAnEdit()
    {
        load(example("juice-bars"));
        QTabWidget& tabs = window_->results().tabs();
        tabs.setCurrentIndex(tabs.count() - 1);
        const auto* verdict = window_->findChild<QLabel*>("backtestVerdict");
        QTRY_VERIFY_WITH_TIMEOUT(verdict->text().startsWith("Over the 205 days to Fri 22 May 2026"),
                                 patience);
        window_->inputs().setCurrentIndex(5);
        QAbstractItemModel& history = *window_->inputs().currentPage()->view().model();
        history.setData(history.index(410, history.columnCount() - 1), "24 May 2026");
        QTRY_VERIFY_WITH_TIMEOUT(verdict->text().startsWith("Over the 205 days to Sun 24 May 2026"),
                                 patience);
    }

    void usingFitsKeepsTheRecords()
    {
        const Scenario before = example("juice-bars");
        load(before);
        accepting({}, [this] { trigger("fit"); });
        const Project& after = window_->document().project();
        const std::vector<Need>& needs = after.products[0].needs;
        QVERIFY(std::ranges::any_of(needs, [](const Need& own) { return !own.records.empty(); }));
        QVERIFY(after.calendar.dates == before.calendar.dates && !plannedDate(after));
        QVERIFY(recordsOf(needs[0]) == before.consumers[0].demand.values);
    }

    void aNameWithADotStillGetsItsSuffix()
    {
        const QTemporaryDir folder;
        accepting(folder.filePath("book v1.2"), [this] { trigger("exportWorkbook"); });
        QTRY_VERIFY_WITH_TIMEOUT(QFileInfo::exists(folder.filePath("book v1.2.xlsx")), patience);
    }

    void controlsHaveAccessibleNames()
    {
        for (const QWidget* widget : window_->findChildren<QWidget*>())
            for (const char* type :
                 {"QTableView", "QComboBox", "QChartView", "QSpinBox", "QListWidget", "QPlainTextEdit"})
                QVERIFY2(!widget->inherits(type) || !widget->accessibleName().isEmpty(), type);
    }

    void randomCommandsDuringRunsAreSafe()
    {
        Dice dice(1);
        const std::array commands{"solve", "solve",       "pause",        "step",
                                  "stop",  "solveOnEdit", "switchMethod", "addRow"};
        for (int step = 0; step < 300; ++step) {
            if (dice.chance(0.02))
                init();
            else if (dice.chance(0.03))
                load(example("aircraft"));
            else if (dice.chance(0.15))
                window_->document().undoStack().undo();
            else if (dice.chance(0.1))
                window_->answer().pin("Pin");
            else if (dice.chance(0.2))
                window_->results().tabs().setCurrentIndex(dice.below(7));
            else
                trigger(commands.at(dice.below(commands.size())));
            QTest::qWait(dice.below(25));
        }
        window_->runner().stop();
        load(example("pop-up-shop"));
        trigger("solve");
        QTRY_VERIFY_WITH_TIMEOUT(window_->answer().shownPart() != nullptr, patience);
        VERIFY_NEAR(window_->answer().shownPart()->result().expectedCost.value, 5680, 1e-8);
    }
};

const bool hasWindowTest = registerSuite<WindowTest>();

} // namespace stochtrans::test

#include "window_test.moc"
