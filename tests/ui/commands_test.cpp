#include "core/io/export/mps_writer.h"
#include "core/io/files.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/products.h"
#include "core/validation/support.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"
#include "tests/ui/window_fixture.h"
#include "ui/charts/tornado_chart.h"
#include "ui/dialogs/fit_dialog.h"
#include "ui/dialogs/manual_window.h"
#include "ui/dialogs/settings_dialog.h"
#include "ui/results/insights_view.h"
#include "ui/widgets/controls.h"

#include <stochtrans/scenario_file.h>

#include <QMenu>
#include <QProcess>
#include <QStatusBar>
#include <QTemporaryDir>
#include <QTextBrowser>
#include <QToolTip>

namespace stochtrans::test {

/// The dialogs, and the commands on files.
class CommandsTest : public QObject, WindowFixture {
    Q_OBJECT

    /// Runs a command that writes a file, and waits for that.
    QString written(const char* command, const char* name)
    {
        QString path = folder_.filePath(name);
        QFile::remove(path);
        accepting(path, [&] { trigger(command); });
        std::ignore = QTest::qWaitFor([&] { return QFileInfo::exists(path); }, patience);
        return path;
    }

    static QStringList pagesOf(const QString& path)
    {
        QProcess reader;
        reader.start("pdftotext", {"-layout", path, "-"});
        reader.waitForFinished(patience);
        return QString(reader.readAllStandardOutput()).split(u'\f');
    }

    QTemporaryDir folder_;

private slots:
    void init() { openWindow(); }
    void cleanup() { window_.reset(); }

    void theSettingsDialogNamesAFaultAndKeepsTheRest()
    {
        Project project = blankProject();
        project.solver = {.method = Method::FeasibleDirections, .starts = 3};
        ui::SettingsDialog dialog(nullptr, project);
        dialog.findChild<QLineEdit*>("seed")->setText("7");
        dialog.findChild<QLineEdit*>("confidence")->setText("150%");
        dialog.accept();
        QCOMPARE(dialog.result(), QDialog::Rejected);
        QVERIFY(std::ranges::any_of(dialog.findChildren<QLabel*>(), [](const QLabel* own) {
            return own->text().contains("less than 1, not 1.5");
        }));
        dialog.findChild<QLineEdit*>("confidence")->clear();
        dialog.findChild<QComboBox*>("step_rule")->setCurrentIndex(1);
        dialog.accept();
        QVERIFY(dialog.options() == (SolverOptions{.method = Method::FeasibleDirections,
                                                   .seed = 7,
                                                   .starts = 3,
                                                   .stepChoice = StepChoice::Paper}));

        accepting({}, [this] { trigger("settings"); });
        QVERIFY(!window_->document().isModified());
    }

    void theFitDialogAppliesEachConsumersChoice()
    {
        Dice dice(1);
        Project project = projectOf(datedShops(2, 300, [&](int, int) { return 100 + 10 * dice.normal(); }));
        ui::FitDialog dialog(nullptr, std::make_shared<const Project>(project), 0);
        auto* consumers = dialog.findChild<QListWidget*>();
        QTRY_COMPARE_WITH_TIMEOUT(consumers->count(), 2, patience);
        auto* ranking = dialog.findChild<QTreeWidget*>();
        ranking->setCurrentItem(ranking->findItems("Normal", Qt::MatchStartsWith).value(0));
        consumers->setCurrentRow(1);
        ranking->setCurrentItem(ranking->topLevelItem(ranking->topLevelItemCount() - 1));
        dialog.applyTo(project);
        const std::vector<Need>& needs = project.products[0].needs;
        QVERIFY(needs[0].demand.type == DemandType::Normal && needs[1].demand.type == DemandType::History);
        VERIFY_NEAR(needs[0].demand.mean, 100, 2);
        VERIFY_NEAR(needs[0].demand.sd, 10, 1.5);
    }

    void theManualListsEveryPageAndFollowsItsLinks()
    {
        ui::ManualWindow manual(nullptr, "README");
        auto* browser = manual.findChild<QTextBrowser*>();
        const auto* contents = manual.findChild<QListWidget*>();
        const auto pages = ui::ManualWindow::pages();
        QStringList files;
        for (const auto& [page, title] : pages) {
            browser->setSource(files.emplace_back(page + ".md"));
            QCOMPARE(contents->currentItem()->text(), title);
        }
        files.sort();
        QCOMPARE(files, QDir(":/docs").entryList({"*.md"}, QDir::Files, QDir::Name));
    }

    void noWayToAddALimitIsOfferedBesidePacksWithYields()
    {
        window_->document().reset(blankProject());
        const QAction* addRow = window_->findChild<QAction*>("addRow");
        const QAction* addLimit = window_->findChild<QAction*>("addLimit");
        trigger("addLimit");
        QVERIFY(addRow->isEnabled() && addLimit->isEnabled());
        window_->document().edit("Trucks", [](Project& project) {
            project.wholeUnits = true;
            filled(project, fields::yield)(0, 0) = 20;
        });
        for (const QAction* action : {addRow, addLimit}) {
            QVERIFY(!action->isEnabled());
            VERIFY_CONTAINS(action->statusTip(), "cannot be combined with both yields");
        }
        window_->inputs().reveal({Section::Suppliers, "stock"});
        QVERIFY(addRow->isEnabled() && !addLimit->isEnabled());
        window_->document().undoStack().undo();
        QVERIFY(addLimit->isEnabled());
    }

    void noPageOfTheManualScrollsSideways()
    {
        for (const auto& [page, title] : ui::ManualWindow::pages()) {
            ui::ManualWindow manual(nullptr, page);
            manual.show();
            const auto* browser = manual.findChild<QTextBrowser*>();
            QVERIFY2(!browser->document()->isEmpty(), qPrintable(page));
            // Asking for the size lays out the whole page.
            QVERIFY2(browser->document()->size().width() <= browser->viewport()->width(), qPrintable(page));
        }
    }

    void filesAreSavedOpenedAndNeverDroppedUnasked()
    {
        ui::Document& document = window_->document();
        const QString path = written("saveAs", "mine.json");
        QVERIFY(openProject(path) == exampleProject("regional-grocer"));
        document.edit("Rename", [](Project& project) { project.name = "Mine"; });
        VERIFY_CONTAINS(accepting(
                            {}, [this] { trigger("new"); }, true),
                        "Save the changes to mine.json?");
        QCOMPARE(document.project().name, "Mine");
        accepting({}, [this] { trigger("new"); });
        QVERIFY(document.project() == blankProject() && openProject(path).name == "Mine");

        writeBytes(folder_.filePath("bad.json"), "{");
        VERIFY_CONTAINS(accepting(folder_.filePath("bad.json"), [this] { trigger("open"); }),
                        "bad.json: Line 1");
        accepting(path, [this] { trigger("open"); });
        QCOMPARE(document.project().name, "Mine");

        QFile::remove(path);
        openWindow(true);
        QCOMPARE(window_->document().project().name, "Regional grocer");
    }

    void anOldMessageGoesAway()
    {
        window_->document().edit("Spoil",
                                 [](Project& project) { project.products[0].supplies[0].stock = -1; });
        trigger("solve");
        VERIFY_CONTAINS(window_->statusBar()->currentMessage(), "must be mended");
        window_->document().undoStack().undo();
        QVERIFY(window_->statusBar()->currentMessage().isEmpty());
    }

    void eachExportWritesItsFile()
    {
        const Scenario steel = example("steel");
        load(steel);
        solveAndWait();
        QCOMPARE(readBytes(written("exportModel", "model.mps")), mpsModel(instanceOf(steel)));
        QVERIFY(readBytes(written("exportTrace", "trace.csv")).starts_with("iteration,estimate"));
        QVERIFY(!QImage(written("savePicture", "view.png")).isNull());

        const QByteArray book = QByteArray::fromStdString(readBytes(written("exportWorkbook", "book.xlsx")));
        QCOMPARE(toQt(formatScenario(imported({book}))), toQt(formatScenario(steel)));
        QMap<QString, QString> sheets;
        for (const GridPointer& sheet : sourceWith(book).sheets)
            sheets[sheet->sheet] = cellsOf(*sheet);
        VERIFY_CONTAINS(sheets["Result"], "Whose plan|The solver's plan");
        VERIFY_CONTAINS(sheets["Loading lists"], "GARY|Total|All products|1400"); // All its stock.
        VERIFY_CONTAINS(sheets["What to change"], "2: One more unit for the limit");
        QVERIFY(sheets.contains("Needs attention"));
    }

    void theReportServesAManagerAndEveryDispatcher()
    {
        Scenario scenario = locatedNetwork(12, 150, 1);
        scenario.notes = "First <b>line</b>\nSecond line";
        scenario.consumers[0].shortagePenalty = scenario.consumers[0].surplusPenalty = 0.01;
        scenario.suppliers[0].shipAll = false;
        scenario.consumers[0].name = "<i>Starved</i>";
        for (int i = 0; i < scenario.supplierCount(); ++i)
            scenario.routes.cost(i, 0) = closedRoute;
        load(scenario);
        solveAndWait();
        const QStringList pages = pagesOf(written("exportReport", "report.pdf"));
        for (const char* part : {"The solver's plan, written on", "Expected cost", "Fill rate",
                                 "<i>Starved</i> needs about", "Where the goods go"})
            VERIFY_CONTAINS(pages.front(), part);
        for (int page = 1; page <= scenario.supplierCount(); ++page)
            QVERIFY(pages.at(page).trimmed().startsWith("Loading list"));

        const QString all = pages.join(u'\n');
        const QString lists = all.section("Loading list", 1).section("Notes", 0, 0);
        const std::span<const double> plan = window_->answer().shown()->plan().values();
        QCOMPARE(lists.count(QRegularExpression("Shop \\d+ ")),
                 std::ranges::count_if(plan, [](double own) { return own > 0; }));
        QCOMPARE(lists.count("Total"), scenario.supplierCount());
        QVERIFY(all.contains(QRegularExpression("First <b>line</b>\\n *Second line")));

        // Of twelve stocks, the eight whose prices are the largest.
        const MarginalValues& values = window_->answer().shown()->marginals({});
        const auto size = [](const std::optional<Estimate>& own) {
            return std::abs(own.value_or(Estimate()).value);
        };
        const QString advice = all.section("What to change", 1).section("Was it worth it?", 0, 0);
        QCOMPARE(advice.count("of stock at"), 8);
        for (int i = 0; i < scenario.supplierCount(); ++i)
            QCOMPARE(advice.contains(toQt(scenario.suppliers[i].name) + " "),
                     std::ranges::count_if(values.stock, [&](const auto& other) {
                         return size(other) > size(values.stock[i]);
                     }) < 8);
    }

    void theReportMarksLocksAndWarnsOfAnImpossiblePlan()
    {
        Project project = exampleProject("canneries");
        setLocks(project, 0, std::array{Lock{0, 0, 12.25}});
        window_->document().reset(project);
        solveAndWait();
        QStringList pages = pagesOf(written("exportReport", "report.pdf"));
        VERIFY_CONTAINS(pages.front().simplified(), "is locked at 12.25");
        QVERIFY(pages.at(1).contains(QRegularExpression("12\\.25 .* Locked")));
        // The other supplier's list has the same decimals.
        QVERIFY(pages.at(2).contains(QRegularExpression("Total +\\d+\\.\\d\\d ")));

        window_->answer().type(std::array{Shipment{1, 1, 5000}}, "Type");
        pages = pagesOf(written("exportReport", "impossible.pdf"));
        VERIFY_CONTAINS(pages.front().section("What needs attention", 1), "Impossible: Supplier");
        QVERIFY(!pages.front().contains(u'%'));
        for (const int page : {1, 2})
            VERIFY_CONTAINS(pages.at(page), "Do not load by this list.");
    }

    void theReportGivesABacktestThatWasRun()
    {
        load(example("juice-bars"));
        solveAndWait();
        QVERIFY(!pagesOf(written("exportReport", "report.pdf")).front().contains("would have saved"));
        window_->results().tabs().setCurrentIndex(window_->results().tabs().count() - 1);
        QTRY_VERIFY_WITH_TIMEOUT(window_->results().backtest().result() != nullptr, patience);
        VERIFY_CONTAINS(pagesOf(written("exportReport", "report.pdf")).front().simplified(),
                        "Against the recent average it saves");
    }

    void theCommandLineWritesTheReportWithoutADisplay()
    {
        QProcessEnvironment bare = QProcessEnvironment::systemEnvironment();
        for (const char* variable : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
            bare.remove(variable);
        QProcess program;
        program.setProcessEnvironment(bare);
        const QString path = folder_.filePath("own.pdf");
        program.start(QCoreApplication::applicationDirPath() + "/stochtrans-cli",
                      {"export", toQt(sourcePath("tests/data/version-2-places.json")), "--own-plan",
                       "--threads", "1", "-o", path});
        QVERIFY(program.waitForFinished(patience));
        QCOMPARE(program.exitCode(), 0);
        VERIFY_CONTAINS(pagesOf(path).at(1), "The planner's own plan");
        QVERIFY(pagesOf(path).at(1).contains(QRegularExpression("Bay +35\\.0 .* Typed")));
        VERIFY_CONTAINS(pagesOf(path).at(2), "55.5");
    }

    void aGreyedCommandGivesTheReasonOfTheTable()
    {
        const QList<QComboBox*> boxes = window_->findChildren<QComboBox*>();
        const QModelIndex paper =
            (*std::ranges::find(boxes, "Method", &QWidget::accessibleName))->model()->index(1, 0);
        const auto* switchMethod = window_->findChild<QAction*>("switchMethod");
        auto* exportModel = window_->findChild<QAction*>("exportModel");

        // The first example has links, and no limits.
        const QString coupled = toQt(reasonOf(Job::LinearModel, Feature::Links));
        QVERIFY(!exportModel->isEnabled() && switchMethod->isEnabled() &&
                paper.flags().testFlag(Qt::ItemIsEnabled));
        auto* menu = qobject_cast<QMenu*>(exportModel->parent());
        menu->popup({});
        QHelpEvent pointing(QEvent::ToolTip, menu->actionGeometry(exportModel).center(), {});
        QApplication::sendEvent(menu, &pointing);
        QCOMPARE(QToolTip::text(), ui::plainTip(coupled));
        menu->hide();

        load(loadScenario(sourcePath("tests/data/version-2-products.json")));
        const QString limited = toQt(reasonOf(Job::FeasibleDirections, Feature::Limits));
        QVERIFY(exportModel->isEnabled() && exportModel->statusTip().isEmpty());
        QVERIFY(!switchMethod->isEnabled() && !paper.flags().testFlag(Qt::ItemIsEnabled));
        QCOMPARE(switchMethod->statusTip(), limited);
        QCOMPARE(paper.data(Qt::ToolTipRole), ui::plainTip(limited));

        // A file may have chosen the method all the same, and the way back stays open.
        window_->document().edit(
            "Method", [](Project& project) { project.solver.method = Method::FeasibleDirections; });
        trigger("switchMethod");
        QCOMPARE(window_->document().project().solver.method, Method::Surrogate);
    }

    void aViewThatCannotBeFilledGivesTheReasonOfTheTable()
    {
        load(example("steel"));
        solveAndWait();
        window_->results().tabs().setCurrentWidget(window_->findChild<ui::InsightsView*>());
        QTRY_VERIFY_WITH_TIMEOUT(
            textOf("insights").endsWith(toQt(reasonOf(Job::MarginalValues, Feature::BindingLimits))),
            patience);
        VERIFY_CONTAINS(textOf("insights"), "(EVPI)");

        load(example("regional-grocer"));
        solveAndWait();
        window_->results().tabs().setCurrentWidget(window_->findChild<ui::InsightsView*>());
        QTRY_VERIFY_WITH_TIMEOUT(textOf("insights").contains(toQt(reasonOf(Job::Evpi, Feature::Links))),
                                 patience);

        Scenario known = example("juice-bars");
        for (Consumer& consumer : known.consumers)
            consumer.records = std::exchange(consumer.demand, {.type = DemandType::Fixed, .value = 1}).values;
        load(known);
        window_->results().tabs().setCurrentWidget(window_->findChild<ui::BacktestView*>());
        QCOMPARE(textOf("backtestVerdict"), toQt(reasonOf(Job::Backtest, Feature::NoUncertainHistory)));
    }

    void aLinkInTheHeadlineGoesToItsRow()
    {
        Scenario scenario = example("canneries");
        scenario.suppliers[0].shipAll = scenario.suppliers[1].shipAll = false;
        scenario.consumers[2].shortagePenalty = 0.01;
        load(scenario);
        solveAndWait();
        const QString link =
            QRegularExpression("href='(\\d+)'[^>]*>Topeka").match(textOf("attention")).captured(1);
        emit window_->findChild<QLabel*>("attention")->linkActivated(link);
        QTRY_COMPARE(window_->inputs().currentPage()->view().currentIndex().data(), "Topeka");
    }

    void theTornadoShowsNoSavingFromUnmetDemand()
    {
        // Stock equals demand, so 10% less of the one or more of the other leaves demand unmet.
        Scenario scenario{.suppliers = {{"Mill", 100, false}},
                          .consumers = {{"Shop", {.type = DemandType::Fixed, .value = 100}, 9, 1}},
                          .routes = {.cost = Table(1, 1, 3.0)}};
        scenario.meetDemand = true;
        const Swings swings = swingsOf(instanceOf(scenario), 0.1);
        QCOMPARE(swings.inputs.size(), 3);
        for (const Swing& own : swings.inputs) {
            QCOMPARE(own.lowered.cost.has_value(), own.sweep.input->key != "stock");
            QCOMPARE(own.raised.cost.has_value(), own.sweep.input->key != "demand");
        }
    }

    void theTornadoRanksTheInputs()
    {
        // Freight is the whole cost, and 10% more demand can still be met. Stock is ample, and so has no bar.
        const Scenario scenario{.suppliers = {{"Mill", 200, false}},
                                .consumers = {{"Shop", {.type = DemandType::Fixed, .value = 100}, 9, 1}},
                                .routes = {.cost = Table(1, 1, 3.0)}};
        const Swings swings = swingsOf(instanceOf(scenario), 0.1);
        QCOMPARE(swings.inputs.size(), 2);
        for (const Swing& own : swings.inputs)
            VERIFY_NEAR(own.raised.cost.value_or(Estimate()).value -
                            own.lowered.cost.value_or(Estimate()).value,
                        60, 1e-9);

        load(example("canneries"));
        solveAndWait();
        auto* chart = window_->findChild<ui::TornadoChart*>();
        window_->results().tabs().setCurrentIndex(5);
        QTRY_VERIFY_WITH_TIMEOUT(!chart->accessibleDescription().isEmpty(), patience);
        QTest::mouseClick(chart, Qt::LeftButton, {}, {100, 2 * chart->fontMetrics().height() + 5});
        const auto* table = window_->results().tabs().currentWidget()->findChild<ui::ReportView*>();
        QTRY_COMPARE_WITH_TIMEOUT(table->table().rowCount, 7, patience);
        QVERIFY(chart->accessibleDescription().startsWith(table->table().columns.front().title.chopped(2)));
    }
};

const bool hasCommandsTest = registerSuite<CommandsTest>();

} // namespace stochtrans::test

#include "commands_test.moc"

#include <QDir>
#include <QListWidget>
