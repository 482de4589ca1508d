#include "core/io/files.h"
#include "core/presentation/qt_text.h"
#include "core/project/size_caps.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QByteArray>
#include <QCoreApplication>
#include <QDir>
#include <QFileInfo>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QRegularExpression>
#include <QRegularExpressionMatch>
#include <QTemporaryDir>
#include <QTest>

#include <system_error>

namespace stochtrans::test {

class CommandLineTest : public QObject {
    Q_OBJECT

    struct Outcome {
        int status;
        QByteArray output;
        QString errors;
    };

    /// Runs shell commands in a scratch folder that holds the examples.
    Outcome shell(const QString& commands)
    {
        QProcess process;
        process.setWorkingDirectory(folder_.path());
        process.start("sh", {"-ec", "PATH=\"$0:$PATH\"; cp -r \"$1\" .\n" + commands,
                             QCoreApplication::applicationDirPath(), toQt(sourcePath("resources/examples"))});
        process.waitForFinished(-1);
        return {process.exitCode(), process.readAllStandardOutput(), process.readAllStandardError()};
    }

    QTemporaryDir folder_;

private slots:
    void theCommandsInTheDocsRun()
    {
        int blocks = 0;
        for (const QFileInfo& page : QDir(toQt(sourcePath("docs"))).entryInfoList({"*.md"})) {
            const QString text = toQt(readBytes(page.filePath()));
            for (const QRegularExpressionMatch& block :
                 QRegularExpression("(?s)```sh\n(.*?)```").globalMatch(text)) {
                const Outcome outcome = shell(block.captured(1));
                QVERIFY2(outcome.status == 0, qPrintable(block.captured(1) + outcome.errors));
                ++blocks;
            }
        }
        QVERIFY(blocks >= 3);
    }

    void anImportOnlyWarnsOfWhatTheMethodCannotDo()
    {
        const Outcome outcome = shell("stochtrans-cli import '" +
                                      toQt(sourcePath("tests/data/version-1.xlsx")) + "' -o old.json");
        QVERIFY2(outcome.status == 0 && outcome.errors.contains("warning"), qPrintable(outcome.errors));
    }

    void aReaderThatHasGoneCostsNoFile()
    {
        // The solve begins only when the reader has closed its end.
        const Outcome outcome =
            shell("mkfifo closed\n"
                  "(cat closed; stochtrans-cli solve examples/canneries.json --plan kept.csv) | "
                  "(exec <&-; : > closed)\n"
                  "cat kept.csv");
        QVERIFY(outcome.output.startsWith("supplier,consumer") && outcome.errors.isEmpty());
    }

    void anOutputNeverCostsAnotherFile()
    {
        QCOMPARE(shell("echo kept > log; stochtrans-cli solve examples/canneries.json --json --plan "
                       "/dev/stdout >> log\n"
                       "cut -c-8 log | head -3")
                     .output,
                 "kept\n{\"status\nsupplier\n");
        QCOMPARE(
            shell(
                "stochtrans-cli solve examples/canneries.json --json --plan /dev/stdout | grep -c ^supplier")
                .output,
            "1\n");
        const Outcome linked = shell("cp examples/canneries.json own.json; ln -sf own.json own.mps\n"
                                     "stochtrans-cli export own.json -o own.mps");
        QCOMPARE(linked.status, 2);
        VERIFY_CONTAINS(linked.errors, "would be overwritten");
    }

    /// The limit on a file's size stands in for a full folder: the drafts pass it, and the packed workbook
    /// does not.
    void aWorkbookThatCouldNotBeDraftedIsNotWritten()
    {
        saveProject(folder_.filePath("large.json"), projectOf(generatedNetwork(20, 300, 1)));
        const Outcome outcome =
            shell("trap '' XFSZ; ulimit -f 300; stochtrans-cli export large.json -o large.xlsx");
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.errors, "may be full");
        QVERIFY(!QFileInfo::exists(folder_.filePath("large.xlsx")));
    }

    void aFailedWriteNamesItsCause()
    {
        const auto textOf = [](std::errc cause) { return toQt(std::make_error_code(cause).message()); };
        VERIFY_CONTAINS(shell("stochtrans-cli export examples/canneries.json -o absent/model.mps").errors,
                        "could not be written: " + textOf(std::errc::no_such_file_or_directory));
        const Outcome outcome =
            shell("echo kept > model.mps\n"
                  "trap '' XFSZ; ulimit -f 1; stochtrans-cli export examples/canneries.json -o model.mps");
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.errors,
                        textOf(std::errc::file_too_large) + ". The file that was there is unchanged.");
        QCOMPARE(readBytes(folder_.filePath("model.mps")), "kept\n");
    }

    void onlySolveNeedsWhatTheChosenMethodSupports_data()
    {
        QTest::addColumn<Scenario>("scenario");
        Scenario scenario = datedNetwork(2, 3, 30, 1);
        scenario.consumers[0].serviceLevel = 0.5;
        scenario.pack = 6;
        QTest::newRow("packs and a service level") << scenario;
        QTest::newRow("many consumers") << datedNetwork(1, caps::coupledConsumers + 1, 4, 1);
    }

    void onlySolveNeedsWhatTheChosenMethodSupports()
    {
        QFETCH(Scenario, scenario);
        scenario.solver.method = Method::FeasibleDirections;
        saveProject(folder_.filePath("paper.json"), projectOf(scenario));
        const Outcome refused = shell("stochtrans-cli solve paper.json");
        QCOMPARE(refused.status, 2);
        VERIFY_CONTAINS(refused.errors, "surrogate");
        for (const QString command :
             {"solve paper.json --method surrogate --plan p.csv", "evaluate paper.json p.csv --samples 1000",
              "analyze paper.json", "sweep paper.json --vary freight --from 1 --to 2 --steps 2",
              "backtest paper.json --last 2", "export paper.json -o paper.mps",
              "export paper.json -o paper.xlsx"}) {
            const Outcome outcome = shell("stochtrans-cli " + command);
            QVERIFY2(outcome.status == 0, qPrintable(command + ": " + outcome.errors));
        }
    }

    /// It sends 10 at 1 to meet the shop's demand, and 5 at 2 to be left over at 3.
    void evaluateAndTheReportPriceAProductWhereItHasNeverSold()
    {
        const Product flour{.name = "Flour",
                            .suppliers = {{.stock = 20, .shipAll = false}},
                            .consumers = {{{}, {.type = DemandType::Fixed, .value = 10}, 9, 3},
                                          {{}, {.type = DemandType::Fixed}, 9, 3}},
                            .ownPlan = {{0, 0, 10, true}, {0, 1, 5, true}}};
        saveProject(folder_.filePath("unsold.json"), projectOf({.suppliers = {{"Mill"}},
                                                                .consumers = {{"Shop"}, {"Outlet"}},
                                                                .routes = {Table(1, 2, {1, 2})},
                                                                .products = {flour}}));
        writeBytes(folder_.filePath("unsold.csv"),
                   "supplier,consumer,quantity,product\nMill,Shop,10,Flour\nMill,Outlet,5,Flour\n");
        const Outcome evaluated = shell("stochtrans-cli evaluate unsold.json unsold.csv --json");
        QCOMPARE(QJsonDocument::fromJson(evaluated.output)["expected_cost"]["estimate"].toDouble(),
                 10 + 5 * (2 + 3));
        QVERIFY2(evaluated.errors.startsWith("warning") && evaluated.errors.contains("never sold"),
                 qPrintable(evaluated.errors));

        if (!QFileInfo::exists(QCoreApplication::applicationDirPath() + "/stochtrans"))
            QSKIP("The report is drawn by the window's program.");
        const Outcome reported =
            shell("stochtrans-cli export unsold.json --own-plan -o unsold.pdf; head -c 4 unsold.pdf");
        QVERIFY2(reported.output == "%PDF", qPrintable(reported.errors));
        QCOMPARE(reported.errors, evaluated.errors);
    }

    void anAddressPicksASheetOrARange()
    {
        const Outcome outcome = shell("stochtrans-cli export examples/canneries.json -o book.xlsx\n"
                                      "printf 'Seattle,San Diego\\n11,22\\n33,44\\n' > 'a#1.csv'; printf "
                                      "'Supplier,Stock\\nSeattle,55\\n' > 'a#A1'\n"
                                      "stochtrans-cli import --suppliers 'a#1.csv#A3:B3' --consumers "
                                      "book.xlsx#consumers --costs 'book.xlsx#Costs!B2:D3' -o one.json\n"
                                      "stochtrans-cli import --merge one.json 'a#A1' -o two.json\n"
                                      "stochtrans-cli import --into one.json --merge --suppliers 'a#A1' -o "
                                      "three.json; cmp two.json three.json");
        QVERIFY2(outcome.status == 0, qPrintable(outcome.errors));
        const Scenario merged = scenarioOf(openProject(folder_.filePath("two.json")));
        QCOMPARE(merged.suppliers[0].stock + merged.suppliers[1].stock, 55.0 + 44);
        QVERIFY(merged.routes.cost == example("canneries").routes.cost);
        VERIFY_CONTAINS(shell("stochtrans-cli import book.xlsx#Cots -o x.json").errors,
                        "Its sheets are \"Suppliers\"");
    }

    void aNameNeedNotBeUtf8()
    {
        const Outcome outcome = shell("name=$(printf 'K\\366ln'); cp examples/canneries.json $name.json\n"
                                      "stochtrans-cli export $name.json -o $name.xlsx\n"
                                      "stochtrans-cli import $name.xlsx -o $name.json\n"
                                      "test -s $name.xlsx; rm $name.json $name.xlsx");
        QVERIFY2(outcome.status == 0, qPrintable(outcome.errors));
    }

    void everyCommandGivesTheCostInItsJson()
    {
        for (const QString command :
             {"solve examples/canneries.json --plan p.csv", "evaluate examples/canneries.json p.csv",
              "analyze examples/canneries.json"}) {
            const QJsonDocument json =
                QJsonDocument::fromJson(shell("stochtrans-cli " + command + " --json").output);
            VERIFY_NEAR(json["expected_cost"]["estimate"].toDouble(), 204.984213, 0.5);
        }
    }

    void aDateIsHintedAtAndHoldsForEveryCommand()
    {
        const auto json = [this](const QString& command) {
            return QJsonDocument::fromJson(shell("stochtrans-cli " + command + " --json").output);
        };
        const Outcome plain = shell("stochtrans-cli import examples/juice-bars/*.csv --shortage-penalty 2.4 "
                                    "--surplus-penalty 0.9 -o bars.json; stochtrans-cli solve bars.json");
        VERIFY_CONTAINS(plain.errors, "--date next plans for Sat 23 May 2026");
        VERIFY_CONTAINS(plain.output, "if demand follows the history as it stands");
        QCOMPARE(json("solve examples/juice-bars.json --date none")["plan"], json("solve bars.json")["plan"]);

        const QString date = " --date next --event promotion";
        const QJsonDocument solved = json("solve bars.json --plan p.csv" + date);
        const auto costIn = [](const QJsonValue& estimate) { return estimate["estimate"].toDouble(); };
        const double cost = costIn(solved["expected_cost"]);
        QCOMPARE(solved["date"], "2026-05-23");
        QVERIFY(cost > 1.1 * costIn(json("solve bars.json --date next")["expected_cost"]));
        VERIFY_NEAR(costIn(json("evaluate bars.json p.csv" + date)["expected_cost"]) / cost, 1, 0.01);
        QCOMPARE(costIn(json("analyze bars.json" + date)["expected_cost"]), cost);
        QCOMPARE(costIn(json("sweep bars.json --vary stock --from 1 --to 1 --steps 1" +
                             date)["points"][0]["expected_cost"]),
                 cost);
        shell("stochtrans-cli export bars.json -o bars.xlsx" + date +
              "; stochtrans-cli import bars.xlsx -o back.json");
        QCOMPARE(costIn(json("solve back.json")["expected_cost"]), cost);

        const QJsonDocument backtest = json("backtest bars.json --last 2");
        QCOMPARE(backtest["periods"][1]["date"], "2026-05-22");
        QCOMPARE(backtest["mean_cost"]["forecast"].toDouble(),
                 (backtest["periods"][0]["cost"].toDouble() + backtest["periods"][1]["cost"].toDouble()) / 2);
        for (const char* rule : {"all_history", "recent_average"})
            QCOMPARE(costIn(backtest["saving"][rule]),
                     backtest["mean_cost"][rule].toDouble() - backtest["mean_cost"]["forecast"].toDouble());
    }

    void aDateThatCannotBeUsedIsRefused()
    {
        for (const auto& [arguments, cause] :
             {std::pair("canneries.json --date next", "needs a history with dates"),
              {"juice-bars.json --date 23.5.2026", "YYYY-MM-DD"},
              {"juice-bars.json --date 2020-01-01", "no record before 2020-01-01"},
              {"juice-bars.json --event Holliday", "Did you mean \"Holiday\"?"},
              {"juice-bars.json --date none --event Holiday", "needs a date"}}) {
            const Outcome outcome = shell(QString("stochtrans-cli solve examples/") + arguments);
            QCOMPARE(outcome.status, 2);
            VERIFY_CONTAINS(outcome.errors, cause);
        }
    }

    void aHandOverIsToldInTheSummaryTheTraceAndTheJson()
    {
        const QString command = "stochtrans-cli solve '" + toQt(sourcePath("tests/data/networks/dips.json")) +
                                "' --method feasible-directions --max-iterations 27 --trace t.csv ";
        VERIFY_CONTAINS(shell(command).output, "After iteration 25 the adaptive steps gained too little");
        const QStringList trace = toQt(readBytes(folder_.filePath("t.csv"))).split(u'\n');
        QVERIFY(trace[0].endsWith(",seconds,step,step_length,rank") &&
                trace[1].section(u',', 9, 9).isEmpty());
        QVERIFY(trace[25].contains(",curvature,,") && trace[26].contains(",surrogate,,"));
        QCOMPARE(QJsonDocument::fromJson(shell(command + "--json").output)["handed_over_at"].toInt(), 25);
        const QJsonDocument plain =
            QJsonDocument::fromJson(shell(command + "--json --step-rule paper").output);
        QVERIFY(plain["handed_over_at"].isNull() && plain["iterations"][26]["step"] == "paper");
    }

    void anOutputNeverReplacesAnInput()
    {
        for (const char* outputs :
             {"--plan ./examples/canneries.json", "--plan a.csv --trace a.csv", "--plan a.xlsx"})
            QCOMPARE(shell(QString("stochtrans-cli solve examples/canneries.json ") + outputs).status, 2);
    }

    void aMissedServiceLevelIsPointedOut()
    {
        const Outcome outcome = shell(
            "sed 's/\"shortage_penalty\"/\"service_level\": 0.9, &/' examples/pop-up-shop.json > s.json\n"
            "stochtrans-cli solve examples/pop-up-shop.json --plan p.csv\n"
            "sed 's/,Shop,[0-9]*/,Shop,1/' p.csv > q.csv; stochtrans-cli evaluate s.json q.csv");
        VERIFY_CONTAINS(outcome.errors, "its service level needs 400, and the plan falls 399 short.");
    }

    void exitStatusTellsWhatHappened()
    {
        QCOMPARE(shell("stochtrans-cli solve absent.json").status, 2);
        QCOMPARE(shell("stochtrans-cli solve examples/canneries.json --tolerance -1").status, 2);
        QCOMPARE(shell("stochtrans-cli solve examples/regional-grocer.json --max-iterations 2").status, 3);
        QCOMPARE(shell("stochtrans-cli solve examples/canneries.json --plan absent/plan.csv").status, 1);
    }
};

const bool hasCommandLineTest = registerSuite<CommandLineTest>();

} // namespace stochtrans::test

#include "command_line_test.moc"
