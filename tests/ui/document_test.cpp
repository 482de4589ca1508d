#include "core/io/files.h"
#include "core/io/scenario/project_file.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/plan.h"
#include "core/project/size_caps.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"
#include "ui/document/autosave.h"
#include "ui/document/file_watch.h"
#include "ui/document/project_patch.h"
#include "ui/inputs/input_panel.h"
#include "ui/tables/consumers_sheet.h"
#include "ui/tables/field_sheet.h"
#include "ui/tables/history_sheet.h"
#include "ui/tables/matrix_sheet.h"
#include "ui/tables/sheet_view.h"

#include <stochtrans/scenario_file.h>

#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QLocale>
#include <QProcess>
#include <QSignalSpy>
#include <QTemporaryDir>
#include <QTest>
#include <Qt>

#include <array>

namespace stochtrans::test {

class DocumentTest : public QObject {
    Q_OBJECT

    static QString textOf(const ui::Document& document) { return toQt(formatProject(document.project())); }

private slots:
    void randomEditsUndoBackToTheOriginal()
    {
        ui::Document document;
        document.reset(projectOf(loadScenario(sourcePath("tests/data/version-1.json"))));
        const QString original = textOf(document);
        QObject owner;
        std::vector<ui::ProjectSheet*> sheets{new ui::SuppliersSheet(document, &owner),
                                              new ui::ConsumersSheet(document, &owner),
                                              new ui::HistorySheet(document, &owner)};
        for (const TableField& field : fields::tables)
            sheets.push_back(new ui::MatrixSheet(document, field, &owner));
        const QStringList texts{"",        "3",        "0.25", "-1",      "abc", "no",
                                "History", "Discrete", "1; 2", "Weibull", "1e99"};
        Dice dice(1);
        for (int edit = 0; edit < 1500; ++edit) {
            ui::ProjectSheet& sheet = *sheets[dice.below(static_cast<int>(sheets.size()))];
            if (sheet.rowCount() == 0 || sheet.columnCount() == 0 || dice.chance(0.04))
                sheet.addRow();
            else if (dice.chance(0.05))
                sheet.dropRows(std::array{dice.below(sheet.rowCount())});
            else if (dice.chance(0.1))
                document.undoStack().undo();
            else
                sheet.setData(sheet.index(dice.below(sheet.rowCount()), dice.below(sheet.columnCount())),
                              texts[dice.below(11)], Qt::EditRole);
        }
        const QString edited = textOf(document);
        QCOMPARE(toQt(formatProject(parseProject(edited.toStdString()))), edited);
        const int steps = document.undoStack().index();
        document.undoStack().setIndex(0);
        QCOMPARE(textOf(document), original);
        document.undoStack().setIndex(steps);
        QCOMPARE(textOf(document), edited);
    }

    void undoLeadsFromAnyProjectToAnyOther()
    {
        std::vector<Project> projects{
            exampleProject("steel"), exampleProject("aircraft"), projectOf(productNetwork(3, 2, 4, 1)),
            projectOf(productNetwork(3, 2, 4, 2)), projectOf(productNetwork(4, 4, 2, 1))};
        for (const QFileInfo& file : QDir(toQt(sourcePath("tests/data"))).entryInfoList({"version-*.json"}))
            projects.push_back(openProject(file.filePath()));
        for (const Project& from : projects)
            for (const Project& to : projects) {
                ui::ProjectPatch patch(from, to);
                Project project = from;
                for (const Project* expected : {&to, &from, &to}) {
                    patch.swapWith(project);
                    QVERIFY(project == *expected);
                }
            }
    }

    void oneOfTheMostProductsCanBeEdited()
    {
        constexpr int suppliers = 100;
        constexpr int consumers = 1000;
        ui::Document document;
        document.reset(
            projectOf(productNetwork(caps::routes / suppliers / consumers, suppliers, consumers, 1)));
        document.showProduct(3);
        const Snapshot original = document.snapshot();
        const QSignalSpy refusals(&document, &ui::Document::refused);
        ui::SuppliersSheet stocks(document, nullptr);
        ui::ConsumersSheet demands(document, nullptr);
        ui::MatrixSheet costs(document, fields::cost, nullptr);
        stocks.dropRows(std::array{0});
        stocks.addRow();
        demands.dropRows(std::array{0});
        demands.addRow();
        demands.paste({2, 5}, {{"222"}});
        costs.paste({5, 0}, {{"7"}});
        QCOMPARE(refusals.count(), 0);
        QCOMPARE(document.undoStack().count(), 6);
        QCOMPARE(document.shown().needs[5].demand.mean, 222);
        QCOMPARE(listedCost(document.shown(), 0, 5), 7);
        QVERIFY(document.project().products[2].needs[5] == original->products[2].needs[6]);
        QCOMPARE(listedCost(viewOf(document.project(), 2), 0, 5), listedCost(viewOf(*original, 2), 1, 6));

        demands.addRow();
        QCOMPARE(refusals.count(), 1);
        document.undoStack().setIndex(0);
        QVERIFY(document.project() == *original);
    }

    void shippingWhereUnsoldHasAColumnOnlyOnceItIsUsed()
    {
        ui::Document document;
        ui::ProductsSheet sheet(document, nullptr);
        sheet.addRow();
        QVERIFY(!document.product());
        QCOMPARE(sheet.columnCount(), 3);

        // All stock must leave, and the only route that takes it ends where nothing has sold.
        Project project = blankProject();
        project.products[0].supplies[0].shipAll = true;
        project.products[0].needs[1].demand = {.type = DemandType::Fixed};
        project.tables.cost.table(0, 0) = closedRoute;
        document.reset(project);
        sheet.addRow();
        QCOMPARE(sheet.headerData(3, Qt::Horizontal, Qt::DisplayRole).toString(), "Ship where unsold");
        QCOMPARE(sheet.index(0, 3).data().toString(), "yes");
        VERIFY_NEAR(solve(scenarioOf(document.project())).expectedCost.value,
                    2 * solve(scenarioOf(project)).expectedCost.value, 1e-3);
    }

    void aTableOutOfSightTakesNoKeys()
    {
        ui::Document document;
        const ui::LiveForecast forecast(document);
        ui::InputPanel panel(document, forecast);
        panel.show();
        document.reset(projectOf(productNetwork(2, 2, 3, 1)));
        panel.reveal({.section = Section::Consumers, .key = "mean", .row = 0, .product = 0});
        ui::SheetView& view = panel.currentPage()->view();
        const auto type = [&] {
            QTest::keyClick(&view, Qt::Key_4);
            view.finishEditing();
        };
        document.showProduct(std::nullopt);
        type();
        QVERIFY(!document.isModified());
        document.showProduct(0);
        type();
        QCOMPARE(document.shown().needs[0].demand.mean, 4);
    }

    void aPasteGrowsTheTableInOneStepAndInTheUsersLocale()
    {
        const QLocale usual;
        QLocale::setDefault(QLocale("de_DE"));
        const auto restore = qScopeGuard([&] { QLocale::setDefault(usual); });
        ui::Document document;
        ui::SuppliersSheet sheet(document, nullptr);
        ui::SheetView view(&sheet, "Suppliers");
        view.goTo(sheet.index(1, 0));
        QApplication::clipboard()->setText("Ost\t1.234\r\nWest\t0,098\r\n");
        view.paste();
        QCOMPARE(document.undoStack().count(), 1);
        QCOMPARE(document.project().tables.cost.table.rows(), 3);
        QCOMPARE(document.shown().supplies[1].stock, 1234.0);
        QCOMPARE(document.shown().supplies[2].stock, 0.098);
        view.selectColumn(1);
        QTest::keyClick(&view, Qt::Key_7);
        view.finishEditing();
        QCOMPARE(totalStock(document.shown()), 21.0);
    }

    /// Run alone, as the child of the next test, this waits to be killed.
    void editAndWait()
    {
        ui::Document document;
        ui::FileWatch watch(document);
        const ui::Autosave autosave(document, watch);
        document.edit("Rename", [](Project& project) {
            project.name = "Unsaved";
            project.products[0].ownPlan = {{0, 1, 7, true}};
        });
        QVERIFY(QSignalSpy(&autosave, &ui::Autosave::written).wait(20'000));
        if (qEnvironmentVariableIsSet("STOCHTRANS_TEST_CHILD"))
            QTest::qWait(60'000);
    }

    void workIsRecoveredAfterAKill()
    {
        QProcess child;
        qputenv("STOCHTRANS_TEST_CHILD", "1");
        child.start(QApplication::applicationFilePath(), {"DocumentTest", "editAndWait"});
        QTRY_VERIFY_WITH_TIMEOUT(!QDir(ui::Autosave::defaultFolder()).entryList({"*.json"}).isEmpty(),
                                 30'000);
        ui::Document document;
        ui::FileWatch watch(document);
        ui::Autosave autosave(document, watch);
        QVERIFY(autosave.orphans().empty());
        child.kill();
        child.waitForFinished();
        autosave.recover(autosave.orphans().at(0));
        QVERIFY(document.project().name == "Unsaved" && document.isModified());
        QCOMPARE(document.project().products[0].ownPlan.at(0).quantity, 7);
    }

    void recoveredWorkKnowsWhetherItsFileHasChangedSince()
    {
        for (const bool isChanged : {false, true}) {
            const QTemporaryDir folder;
            const QDir crashed(folder.filePath("crashed"));
            const QDir left(folder.filePath("left"));
            ui::Document document;
            ui::FileWatch watch(document);
            ui::Autosave autosave(document, watch, crashed.path());
            ui::Autosave next(document, watch, left.path());
            document.save(folder.filePath("work.json"));
            document.edit("Rename", [](Project& project) { project.name = "Unsaved"; });
            QVERIFY(QSignalSpy(&autosave, &ui::Autosave::written).wait(20'000));
            for (const QFileInfo& file : crashed.entryInfoList(QDir::Files))
                if (file.suffix() != "lock")
                    QFile::copy(file.filePath(), left.filePath(file.fileName()));
            if (isChanged)
                saveProject(document.path(), exampleProject("aircraft"));
            next.recover(next.orphans().at(0));
            QCOMPARE(watch.hasChanged(), isChanged);
        }
    }

    void aChangeOnDiskIsNoticed()
    {
        const QTemporaryDir folder;
        ui::Document document;
        const ui::FileWatch watch(document);
        document.save(folder.filePath("work.json"));
        QVERIFY(!watch.hasChanged());
        QTest::qWait(20);
        saveProject(document.path(), exampleProject("aircraft"));
        QVERIFY(QSignalSpy(&watch, &ui::FileWatch::changedOnDisk).wait(20'000));
    }
};

const bool hasDocumentTest = registerSuite<DocumentTest>();

} // namespace stochtrans::test

#include "document_test.moc"
