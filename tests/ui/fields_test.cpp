#include "core/comparison/differences.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/import/import.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/settings.h"
#include "tests/support/importing.h"
#include "tests/support/suite.h"
#include "ui/dialogs/settings_dialog.h"
#include "ui/tables/consumers_sheet.h"
#include "ui/tables/field_sheet.h"
#include "ui/tables/matrix_sheet.h"

#include <stochtrans/scenario_file.h>

#include <QTest>

#include <algorithm>
#include <array>
#include <functional>

namespace stochtrans::test {

class FieldsTest : public QObject {
    Q_OBJECT

    /// One cell of a registered field.
    struct Cell {
        Place place;
        std::string_view label;
        Headings headings;
        int since = 1;
        std::function<std::optional<double>(const Scenario&)> read;
        bool isFlag = false;
    };

    /// Within every range, and the default of none.
    static constexpr double number = 0.25;

    /// A changed scenario survives the file and the workbook, and a comparison names the change.
    static void checkSaving(const Scenario& changed, std::string_view label, int since)
    {
        const std::string text = formatScenario(changed);
        QVERIFY(parseScenario(text) == changed);
        VERIFY_CONTAINS(toQt(text), QStringLiteral("\"version\": %1").arg(since));
        QVERIFY(imported({workbookBytes(scenarioSheets(changed))}) == changed);
        const std::vector<InputChange> changes = inputChanges(blankProject(), changed);
        QVERIFY(!changes.empty());
        VERIFY_CONTAINS(toQt(changes.front().what), toQt(label).replace("correction", "link"));
    }

    /// Types into the cell, and follows the value through undo, the files and validation.
    static void checkTyping(ui::Document& document, ui::ScenarioSheet& sheet, const Cell& cell)
    {
        const auto [row, column] = sheet.locate(cell.place).value_or(std::pair(-1, -1));
        const QModelIndex index = sheet.index(row, column);
        const double value = cell.isFlag ? 1 - cell.read(document.scenario()).value_or(0) : number;
        const QString text = cell.isFlag ? QString(value != 0 ? "yes" : "no") : QString::number(number);
        sheet.setData(index, text, Qt::EditRole);
        QVERIFY(cell.read(document.scenario()) == value);
        QCOMPARE(index.data(Qt::EditRole).toString(), text);
        const Scenario changed = document.scenario();
        checkSaving(changed, cell.label, cell.since);
        document.undoStack().undo();
        QVERIFY(document.scenario() == blankProject());
        document.undoStack().redo();
        QVERIFY(document.scenario() == changed);

        for (const char* wrong : {"plenty", "1e99"}) {
            sheet.setData(index, wrong, Qt::EditRole);
            QVERIFY(cell.isFlag ? document.scenario() == changed : document.problemAt(cell.place) != nullptr);
        }
    }

    /// `table` has %1 for the heading and %2 for the value.
    static void checkImport(const Cell& cell, const QString& table)
    {
        const double value = cell.isFlag ? 1 - cell.read(blankProject()).value_or(0) : number;
        QStringList headings = toQt(cell.headings.known).split(u',', Qt::SkipEmptyParts);
        for (const QString& heading : headings << toQt(cell.label))
            QVERIFY2(cell.read(importedAs(cell.place.section, table.arg(heading).arg(value))) == value,
                     qPrintable(heading));
    }

    static Scenario importedAs(Section section, const QString& text)
    {
        const TableKind kind = section == Section::Suppliers   ? TableKind::Suppliers
                               : section == Section::Consumers ? TableKind::Consumers
                                                               : TableKind::Costs;
        const Import result = importTables(
            recognise(std::array{sourceWith(text.toUtf8(), kind)}, blankProject()), blankProject());
        result.log.throwErrors();
        return result.scenario;
    }

    template <typename Sheet, typename Row>
    static void checkRowFields(Section section, std::vector<Row> Scenario::*rows,
                               const std::function<QString(std::string_view)>& tableFor)
    {
        for (const RowField<Row>& field : fields::of<Row>()) {
            const Cell cell{{section, std::string(field.key), 1},
                            field.label,
                            field.headings,
                            field.since,
                            [&](const Scenario& scenario) { return field.get((scenario.*rows).back()); },
                            field.isFlag()};
            ui::Document document;
            Sheet sheet(document, nullptr);
            if constexpr (std::is_same_v<Row, Consumer>)
                sheet.setShowsRareFields(true);
            checkTyping(document, sheet, cell);
            checkImport(cell, tableFor(field.key));
            QVERIFY2(!QTest::currentTestFailed(), cell.place.key.c_str());
        }
    }

private slots:
    void everyFieldOfASupplierTakesEveryPath()
    {
        checkRowFields<ui::SuppliersSheet>(Section::Suppliers, &Scenario::suppliers,
                                           [](std::string_view key) {
                                               return key == "stock" ? "Supplier,%1\nSupplier 2,%2\n"
                                                                     : "Supplier,Stock,%1\nSupplier 2,9,%2\n";
                                           });
    }

    void everyFieldOfAConsumerTakesEveryPath()
    {
        checkRowFields<ui::ConsumersSheet>(Section::Consumers, &Scenario::consumers,
                                           [](std::string_view) { return "Consumer,%1\nConsumer 2,%2\n"; });
    }

    void everyTableTakesEveryPath()
    {
        for (const TableField& field : fields::tables) {
            const Cell cell{{field.section, std::string(field.key), 1, 0},
                            field.label,
                            field.headings,
                            field.since,
                            [&](const Scenario& scenario) { return field.at(scenario, 1, 0); }};
            ui::Document document;
            ui::MatrixSheet sheet(document, field, nullptr);
            checkTyping(document, sheet, cell);
            if (!field.isSquare())
                checkImport(cell, &field == &fields::cost ? "From,To,%1\nSupplier 2,Consumer 1,%2\n"
                                                          : "From,To,Cost,%1\nSupplier 2,Consumer 1,1,%2\n");
            QVERIFY2(!QTest::currentTestFailed(), cell.place.key.c_str());
        }
    }

    void everySettingAndChoiceIsSavedAndCompared()
    {
        for (const Choice& choice : solverChoices()) {
            Scenario scenario = blankProject();
            QVERIFY(choice.assign(scenario.solver, choice.keys.back()));
            checkSaving(scenario, choice.label, choice.since);
        }
        for (const Setting& setting : solverSettings()) {
            Scenario scenario = blankProject();
            QVERIFY(!setting.assign(scenario.solver, setting.range == Range::OpenUnitInterval ? number : 7));
            checkSaving(scenario, setting.label, 1);
        }
    }

    void theSettingsOfferThePapersStep()
    {
        const auto chosen = [](const SolverOptions& options, std::optional<StepChoice> choice) {
            ui::SettingsDialog dialog(nullptr, options);
            if (choice)
                dialog.findChild<QComboBox*>("step_rule")->setCurrentIndex(static_cast<int>(*choice));
            dialog.accept();
            return dialog.options();
        };
        QVERIFY(chosen({}, StepChoice::Paper) == SolverOptions{.stepChoice = StepChoice::Paper});
        QVERIFY(chosen({.step = 3}, std::nullopt) == SolverOptions{.step = 3});
        QVERIFY(chosen({.step = 3}, StepChoice::Adaptive) == SolverOptions{});
    }
};

const bool hasFieldsTest = registerSuite<FieldsTest>();

} // namespace stochtrans::test

#include "fields_test.moc"
