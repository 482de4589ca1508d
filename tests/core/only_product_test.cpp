#include "core/analysis/information_value.h"
#include "core/analysis/lock_costs.h"
#include "core/analysis/own_plan.h"
#include "core/analysis/risk.h"
#include "core/analysis/sweep.h"
#include "core/backtest/backtest.h"
#include "core/io/export/csv_writer.h"
#include "core/io/export/mps_writer.h"
#include "core/io/export/result_sheets.h"
#include "core/io/scenario/project_file.h"
#include "core/prepare/prepare.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/backtest_report.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/solver/products/solve_products.h"
#include "core/study/study.h"
#include "core/validation/support.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QRegularExpression>
#include <QTest>

#include <algorithm>
#include <array>

namespace stochtrans::test {

/// A scenario is the same problem whether or not its one product is listed.
class OnlyProductTest : public QObject {
    Q_OBJECT

    /// All 100 must leave. The shop takes 50 at 1, and the rest costs 1 + 10 there, or 2 + 1 at the outlet,
    /// which has never sold any.
    static Project withOutlet()
    {
        return projectOf({.suppliers = {{"Mill", 100}},
                          .consumers = {{"Shop", {.type = DemandType::Fixed, .value = 50}, 9, 10},
                                        {"Outlet", {.type = DemandType::Fixed}, 9, 1}},
                          .routes = {Table(1, 2, {1, 2})}});
    }
    static constexpr double throughOutlet = 50 + 50 * (2 + 1);
    static constexpr double shopAlone = 50 + 50 * (1 + 10);

    /// The same with a listed product, as version 2 saved it.
    static Project listedWithOutlet()
    {
        return parseProject(R"({"format": "stochtrans-scenario", "version": 2,
            "suppliers": [{"name": "Mill"}], "consumers": [{"name": "Shop"}, {"name": "Outlet"}],
            "routes": {"cost": [[1, 2]]},
            "products": [{"name": "Flour", "suppliers": [{"name": "Mill", "stock": 100}], "consumers": [
                {"name": "Shop", "demand": {"type": "fixed", "value": 50},
                 "shortage_penalty": 9, "surplus_penalty": 10},
                {"name": "Outlet", "demand": {"type": "fixed", "value": 0},
                 "shortage_penalty": 9, "surplus_penalty": 1}]}]})");
    }

    /// Of the first product, after the project has been saved and opened again.
    static double savedOptimum(const Project& project)
    {
        return solve(prepare(parseProject(formatProject(project)))).products.front().expectedCost.value;
    }

    /// With every digit, but without the product and the time taken.
    static QString textOf(const ReportTable& table)
    {
        QString text;
        for (int column = 0; column < table.columnCount(); ++column)
            if (!QStringList{"product", "seconds"}.contains(table.columns[column].title, Qt::CaseInsensitive))
                text += delimitedText({{table.columns[column]},
                                       table.rowCount,
                                       [&](int row, int) { return table.cell(row, column); }},
                                      {});
        return text;
    }

    /// The plan, the analyses and the exports, each under its name.
    static std::map<QString, QString> outputsOf(const Project& project)
    {
        std::map<QString, QString> outputs;
        const auto add = [&](const QString& name, std::initializer_list<double> figures) {
            for (const double figure : figures)
                outputs[name] += QString::number(figure, 'g', 17) + u' ';
        };
        const Instance instance = prepare(project);
        const Study study(std::make_shared<const Project>(project), instance, solve(instance));
        for (const double quantity : study.plan().values())
            add("plan", {quantity});
        add("cost", {study.total().expectedCost.value, study.total().lowerBound.value_or(missing)});
        const Risk& risk = study.risk({});
        add("risk", {risk.cost.value, risk.valueAtRisk.value, risk.conditionalValueAtRisk.value});
        add("locks", {study.lockCosts({}).total.value});
        const InformationValue& value = study.informationValue({});
        add("information", {value.vss.value, value.evpi.value_or(Estimate()).value});
        if (!study.whyNot(Job::MarginalValues)) {
            for (const TitledTable& titled : marginalTables(study.model(), study.plan(), study.marginals({})))
                outputs[titled.title] = textOf(titled.table);
        }
        const Sweep sweep{sweepOf(project, "freight").input, {}, 2, 2, 1};
        outputs["sweep"] = textOf(sweepTable(sweep, runSweep(instance, sweep)));
        if (!whyNot(Job::Backtest, project))
            outputs["backtest"] = textOf(policyTable(project, runBacktest(project, 3)));
        if (!whyNot(Job::LinearModel, project))
            outputs["model"] = toQt(mpsModel(instance, 20))
                                   .remove(QRegularExpression(R"(\* Names that begin with P1.*\n|\bP1)"));
        for (const Sheet& sheet : resultSheets(study))
            outputs["sheet " + sheet.name] = textOf(sheet.table);
        return outputs;
    }

private slots:
    void everyExampleGivesTheSameAsTheOnlyProduct_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<int>("product");
        for (const QFileInfo& file : QDir(toQt(sourcePath("resources/examples"))).entryInfoList({"*.json"}))
            for (int product = 0; product < exampleProject(file.baseName().toStdString()).productCount();
                 ++product)
                QTest::addRow("%s %d", qPrintable(file.baseName()), product + 1)
                    << file.baseName() << product;
    }

    void everyExampleGivesTheSameAsTheOnlyProduct()
    {
        QFETCH(QString, name);
        QFETCH(int, product);
        Project plain = exampleProject(name.toStdString());
        plain.solver.tolerance = 0.02;
        plain.solver.maxSamples = 2000;
        if (plain.listsProducts)
            keepOnlyProduct(plain, product);
        Project listed = plain;
        listProducts(listed, "Only");
        QVERIFY(listed.listsProducts && !plain.listsProducts);

        std::map<QString, QString> found = outputsOf(listed);
        for (const auto& [output, expected] : outputsOf(plain))
            QVERIFY2(found[output] == expected,
                     qPrintable(output + ":\n" + found[output] + "\nagainst\n" + expected));
        keepOnlyProduct(listed, 0);
        QCOMPARE(formatProject(listed), formatProject(plain));
    }

    void filesOfBothKindsKeepTheirOptimum()
    {
        QCOMPARE(savedOptimum(withOutlet()), throughOutlet);
        QCOMPARE(savedOptimum(listedWithOutlet()), shopAlone);
    }

    void addingAndRemovingProductsKeepsTheOptimum()
    {
        for (auto [project, optimum] :
             {std::pair(withOutlet(), throughOutlet), {listedWithOutlet(), shopAlone}}) {
            addProducts(project, 2);
            QCOMPARE(savedOptimum(project), optimum);
            removeProducts(project, std::array{2});
            QCOMPARE(savedOptimum(project), optimum);
            removeProducts(project, std::array{1});
            // Only a listed product can be kept from the outlet.
            QCOMPARE(project.listsProducts, optimum == shopAlone);
            QCOMPARE(savedOptimum(project), optimum);
        }
    }

    void aPlanMaySendAProductWhereItHasNeverSold()
    {
        Project project = listedWithOutlet();
        project.products.front().ownPlan = {{0, 0, 50}, {0, 1, 50}};
        const Instance instance = prepare(project);
        QCOMPARE(priceKeptPlans(instance, project).expectedCost.value, throughOutlet);
        const Result solved = solve(instance);
        OwnPlan own(instance, solved, project);
        own.price(instance, solved);
        QCOMPARE(own.extraCost().value, throughOutlet - shopAlone);
        QCOMPARE(own.problems.size(), 1U);
        QCOMPARE(own.problems.front().severity, Severity::Warning);
        VERIFY_CONTAINS(toQt(own.problems.front().message), "never sold");
    }
};

const bool hasOnlyProductTest = registerSuite<OnlyProductTest>();

} // namespace stochtrans::test

#include "only_product_test.moc"
