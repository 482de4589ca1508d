#include "core/io/export/mps_writer.h"
#include "core/io/files.h"
#include "core/presentation/qt_text.h"
#include "core/random/family.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/reference_lp.h"
#include "tests/support/suite.h"

#include <ClpSimplex.hpp>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>

#include <optional>

namespace stochtrans::test {

class MpsTest : public QObject {
    Q_OBJECT

    static std::optional<double> byExportedProgram(const Scenario& scenario)
    {
        // Without validation, so that it is Clp that finds where there is no plan.
        std::vector<Terms> products;
        for (int product = 0; product < projectOf(scenario).productCount(); ++product)
            products.push_back(termsOf(scenario, product));
        const QTemporaryDir folder;
        writeBytes(folder.filePath("model.mps"), mpsModel(Instance(std::move(products), scenario.limits)));
        ClpSimplex model;
        model.setLogLevel(0);
        model.readMps(qPrintable(folder.filePath("model.mps")));
        model.dual();
        return model.isProvenOptimal() ? std::optional(model.objectiveValue()) : std::nullopt;
    }

    static Scenario oneShop(const Demand& demand, double shortagePenalty)
    {
        return {.suppliers = {{"Mill", 3000, false}},
                .consumers = {{"Shop", demand, shortagePenalty, 1}},
                .routes = {Table(1, 1, 1.0)}};
    }

private slots:
    void aircraftGivesThePublishedOptimum()
    {
        VERIFY_NEAR(byExportedProgram(example("aircraft")).value_or(0), 1566.042189, 1e-6);
    }

    void theExportedProgramHasTheSameOptimum()
    {
        int feasible = 0;
        for (int seed = 0; seed < 100; ++seed) {
            const Scenario scenario = awkwardNetwork(seed);
            const auto expected = referenceOptimum(scenario);
            feasible += expected ? 1 : 0;
            VERIFY_NEAR(byExportedProgram(scenario).value_or(-1), expected.value_or(-1), 1e-6);
        }
        QVERIFY(feasible > 50);
    }

    void productsPacksAndLimitsAreExportedWhole()
    {
        int feasible = 0;
        for (int seed = 0; seed < 60; ++seed) {
            const Scenario scenario = awkwardProducts(seed);
            if (hasErrors(validate(scenario)))
                continue;
            const QTemporaryDir folder;
            writeBytes(folder.filePath("model.mps"), mpsModel(instanceOf(scenario)));
            const auto expected = referenceOptimum(scenario);
            feasible += expected ? 1 : 0;
            VERIFY_NEAR(optimumOfFile(folder.filePath("model.mps").toStdString()).value_or(-1),
                        expected.value_or(-1), 1e-5);
        }
        QVERIFY(feasible > 30);
        VERIFY_NEAR(byExportedProgram(example("steel")).value_or(0), 199'500, 1e-6);
    }

    void tailsAndSpikesAreFollowedClosely()
    {
        for (const Family& family : families())
            for (const double sd : {20.0, family.type == DemandType::Gamma ? 500.0 : 150.0})
                for (const double penalty : {1.5, 9.0, 1e4, 1e7}) {
                    const Scenario scenario = oneShop(family.resembling(100, sd), penalty);
                    const double exact = solve(scenario).expectedCost.value;
                    VERIFY_NEAR(byExportedProgram(scenario).value_or(0), exact, 3e-4 * exact);
                    QVERIFY(!toQt(mpsModel(instanceOf(scenario)))
                                 .contains(QRegularExpression("UP BND .* .*e-(0[6-9]|[1-9])")));
                }
    }

    void wholeUnitsHaveWholeBounds()
    {
        Scenario scenario = oneShop({.mean = 50, .sd = 5}, 9);
        scenario.wholeUnits = true;
        scenario.routes.capacity = Table(1, 1, 7.5);
        VERIFY_CONTAINS(toQt(mpsModel(instanceOf(scenario))), " UP BND X1_1 7\n");
    }

    void demandThatMustBeMetCostsItsFreight()
    {
        Scenario scenario = oneShop({.type = DemandType::Fixed, .value = 4000}, missing);
        scenario.meetDemand = true;
        VERIFY_NEAR(byExportedProgram(scenario).value_or(0), 3000, 1e-9);
    }
};

const bool hasMpsTest = registerSuite<MpsTest>();

} // namespace stochtrans::test

#include "mps_test.moc"
