#include "core/comparison/differences.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/import/import.h"
#include "core/io/scenario/project_file.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/settings.h"
#include "core/project/size_caps.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"
#include "ui/dialogs/settings_dialog.h"
#include "ui/tables/consumers_sheet.h"
#include "ui/tables/field_sheet.h"
#include "ui/tables/matrix_sheet.h"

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
        std::function<std::optional<double>(const Project&)> read;
        bool isFlag = false;
        Project base = blankProject(); ///< What it is typed or imported into.
    };

    /// Within every range, and the default of none.
    static constexpr double number = 0.25;

    /// A changed scenario survives the file and the workbook, and a comparison names the change.
    static void checkSaving(const Project& base, const Project& changed, std::string_view label, int since)
    {
        const std::string text = formatProject(changed);
        QVERIFY(parseProject(text) == changed);
        VERIFY_CONTAINS(toQt(text), QStringLiteral("\"version\": %1").arg(since));
        QVERIFY(projectOf(imported({workbookBytes(scenarioSheets(changed))})) == changed);
        const std::vector<InputChange> changes = inputChanges(base, changed);
        QVERIFY(!changes.empty());
        VERIFY_CONTAINS(toQt(changes.front().what), toQt(label).replace("correction", "link"));
    }

    /// Types into the cell, and follows the value through undo, the files and validation.
    static void checkTyping(ui::Document& document, ui::ProjectSheet& sheet, const Cell& cell)
    {
        document.reset(cell.base);
        const auto [row, column] = sheet.locate(cell.place).value_or(std::pair(-1, -1));
        const QModelIndex index = sheet.index(row, column);
        const double value = cell.isFlag ? 1 - cell.read(document.project()).value_or(0) : number;
        const QString text = cell.isFlag ? QString(value != 0 ? "yes" : "no") : QString::number(number);
        sheet.setData(index, text, Qt::EditRole);
        QVERIFY(cell.read(document.project()) == value);
        QCOMPARE(index.data(Qt::EditRole).toString(), text);
        const Project changed = document.project();
        checkSaving(cell.base, changed, cell.label, cell.since);
        document.undoStack().undo();
        QVERIFY(document.project() == cell.base);
        document.undoStack().redo();
        QVERIFY(document.project() == changed);

        for (const char* wrong : {"plenty", "1e99"}) {
            sheet.setData(index, wrong, Qt::EditRole);
            QVERIFY(cell.isFlag ? document.project() == changed : document.problemAt(cell.place) != nullptr);
        }
    }

    /// `table` has %1 for the heading and %2 for the value.
    static void checkImport(const Cell& cell, const QString& table)
    {
        const double value = cell.isFlag ? 1 - cell.read(cell.base).value_or(0) : number;
        QStringList headings = toQt(cell.headings.known).split(u',', Qt::SkipEmptyParts);
        for (const QString& heading : headings << toQt(cell.label))
            QVERIFY2(cell.read(importedAs(cell, table.arg(heading).arg(value))) == value,
                     qPrintable(heading));
    }

    static Project importedAs(const Cell& cell, const QString& text)
    {
        const Section section = cell.place.section;
        const TableKind kind = section == Section::Suppliers   ? TableKind::Suppliers
                               : section == Section::Consumers ? TableKind::Consumers
                               : section == Section::Products  ? TableKind::Products
                                                               : TableKind::Costs;
        const Import result =
            importTables(recognise(std::array{sourceWith(text.toUtf8(), kind)}, cell.base), cell.base);
        result.log.throwErrors();
        return result.project;
    }

    template <typename Sheet, typename Row>
    static void checkRowFields(Section section, const Project& base, const Row& (*secondRow)(const Project&),
                               const std::function<QString(std::string_view)>& tableFor)
    {
        for (const RowField<Row>& field : fields::of<Row>()) {
            const Cell cell{{section, std::string(field.key), 1},
                            field.label,
                            field.headings,
                            field.since,
                            [&](const Project& project) { return field.get(secondRow(project)); },
                            field.isFlag(),
                            base};
            ui::Document document;
            Sheet sheet(document, nullptr);

            sheet.setShowsRareFields(true);
            checkTyping(document, sheet, cell);
            checkImport(cell, tableFor(field.key));
            QVERIFY2(!QTest::currentTestFailed(), cell.place.key.c_str());
        }
    }

private slots:
    void everyFieldOfASupplierTakesEveryPath()
    {
        checkRowFields<ui::SuppliersSheet, Supply>(
            Section::Suppliers, blankProject(),
            [](const Project& project) -> auto& { return project.products[0].supplies.back(); },
            [](std::string_view key) {
                return key == "stock" ? "Supplier,%1\nSupplier 2,%2\n"
                                      : "Supplier,Stock,%1\nSupplier 2,9,%2\n";
            });
    }

    void everyFieldOfAConsumerTakesEveryPath()
    {
        checkRowFields<ui::ConsumersSheet, Need>(
            Section::Consumers, blankProject(),
            [](const Project& project) -> auto& { return project.products[0].needs.back(); },
            [](std::string_view) { return "Consumer,%1\nConsumer 2,%2\n"; });
    }

    void everyFieldOfAProductTakesEveryPath()
    {
        Project two = blankProject();
        addProducts(two, 1);
        QCOMPARE(two.productCount(), 2);
        two.products.front().name = "Rye";
        two.products.back().name = "Tea";
        checkRowFields<ui::ProductsSheet, ProductInput>(
            Section::Products, two, [](const Project& project) -> auto& { return project.products.back(); },
            [](std::string_view) { return "Product,%1\nRye,%2\nTea,%2\n"; });
    }

    void everyTableTakesEveryPath()
    {
        for (const TableField& field : fields::tables) {
            const Cell cell{{field.section, std::string(field.key), 1, 0},
                            field.label,
                            field.headings,
                            field.since,
                            [&](const Project& project) { return field.at(viewOf(project, 0), 1, 0); }};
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
            Project project = blankProject();
            QVERIFY(choice.assign(project.solver, choice.keys.back()));
            checkSaving(blankProject(), project, choice.label, choice.since);
        }
        for (const Setting& setting : solverSettings()) {
            Project project = blankProject();
            QVERIFY(!setting.assign(project.solver, setting.range == Range::OpenUnitInterval ? number : 7));
            checkSaving(blankProject(), project, setting.label, 1);
        }
    }

    void theSettingsOfAMethodThatCannotBeUsedAreGreyedAndKept()
    {
        Project project = projectOf(generatedNetwork(1, caps::coupledConsumers + 1, 1));
        project.solver.step = 3;
        ui::SettingsDialog greyed(nullptr, project);
        const auto* step = greyed.findChild<QWidget*>("step");
        QVERIFY(!step->isEnabled());
        VERIFY_CONTAINS(step->toolTip(), "limited to 1000 consumers");
        greyed.accept();
        QVERIFY(greyed.options() == project.solver);

        project.solver.method = Method::FeasibleDirections;
        QVERIFY(ui::SettingsDialog(nullptr, project).findChild<QWidget*>("step")->isEnabled());
    }

    void theSettingsOfferThePapersStep()
    {
        const auto chosen = [](const SolverOptions& options, std::optional<StepChoice> choice) {
            Project project = blankProject();
            project.solver = options;
            ui::SettingsDialog dialog(nullptr, project);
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
