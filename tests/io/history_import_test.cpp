#include "core/comparison/differences.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QDate>
#include <QTest>

#include <array>

namespace stochtrans::test {

class HistoryImportTest : public QObject {
    Q_OBJECT

    static Scenario shops(const char* first = "Elm", const char* second = "Oak")
    {
        return {.suppliers = {{"Hub", 1000, false}},
                .consumers = {{first, {.mean = 9, .sd = 1}, 9, 1}, {second, {.mean = 9, .sd = 1}, 9, 1}},
                .routes = {Table(1, 2, 1.0)}};
    }

    /// Such as "10 20 | 5 nan", or else the errors.
    static QString recordsOf(const Imported& result)
    {
        QStringList series;
        for (const Consumer& consumer : result.scenario.consumers) {
            QStringList values;
            for (const double value : consumer.demand.values)
                values << QString::number(value);
            series << values.join(u' ');
        }
        return result.log.errors.empty() ? series.join(" | ") : messagesOf(result);
    }

    static QString read(const QByteArray& text, const ImportOptions& options = {},
                        const Scenario& base = shops())
    {
        return recordsOf(importOf({text}, base, options));
    }

private slots:
    void everyShapeGivesTheSameRecords()
    {
        for (const char* text :
             {"Store,Region,Area,Jan,Feb,Mar,Total\nElm,North,80,10,20,30,60\nOak,South,95,5,15,25,45\nTotal,"
              ",175,15,35,55,105\n",
              "Sales by shop\n\n,2024-01-01,2024-01-02,2024-01-03\nOak,5,15,25\nElm,10,20,30\n",
              "Shop,2021,2022,2023\nElm,10,20,30\nOak,5,15,25\n",
              ",Date,Elm,Weather,Oak,Temperature\n0,2024-01-01,10,rain,5,3\n1,2024-01-02,20,sun,15,4\n2,2024-"
              "01-03,30,sun,25,5\n",
              "Store,Jan Qty,Jan Sales,Feb Qty,Feb Sales,Mar Qty,Mar "
              "Sales\nElm,10,1,20,2,30,3\nOak,5,4,15,5,25,6\n",
              "Store,Till,d_1,d_2,d_3\nElm,A,9,19,29\nElm,B,1,1,1\nOak,A,5,15,25\n",
              ",Sales,Sales\nDate,Sales Elm,Oak "
              "(units)\n2024-01-01,10,5\n2024-01-02,20,15\n2024-01-03,30,25\n",
              "Row Labels,Elm,Oak\n2024,60,45\nJan,10,5\nFeb,20,15\nMar,30,25\nGrand Total,60,45\n",
              "Jahr,KW,Filiale,Menge\n2023,52,Elm,10\n2023,52,Oak,5\n2024,1,Elm,20\n2024,1,Oak,15\n2024,2,"
              "Elm,30\n2024,2,Oak,25\n",
              "Store,Jan,Feb,Mar,Budget 2024,Sales per day\nElm,10,20,30,610,1\nOak,5,15,25,440,1\n",
              "Elm,Oak\n1,10,5\n2,20,15\n3,30,25\n",
              "Day,Store,Till,Sales,Qty on "
              "hand\n1,Elm,A,9,7\n1,Elm,B,1,7\n1,Elm,Total,10,14\n1,Oak,A,5,7\n2,Elm,A,20,7\n2,Oak,A,15,7\n3,"
              "Elm,A,30,7\n3,Oak,A,25,7\n,,,105,\n",
              "Elm,Oak\n10,5\n20,15\n30,25\n",
              "Date,Elm,Oak\n,(t),(t)\n2024-01-01,10,5\n2024-01-02,20,15\n2024-01-03,30,25\n",
              "wann,wo,wieviel\n1.1.24,Elm,10\n1.1.24,Oak,5\n2.1.24,Elm,20\n2.1.24,Oak,15\n3.1.24,Elm,30\n3."
              "1.24,Oak,25\n",
              "2024-01-01,Elm,10\n2024-01-01,Oak,5\n2024-01-02,Elm,20\n2024-01-02,Oak,15\n2024-01-03,Elm,"
              "30\n2024-01-03,Oak,25\n",
              "Store,Week,Units\nElm,W1,10\n,W2,20\n,W3,30\nOak,W1,5\n,W2,15\n,W3,25\n",
              "Customer,txn_date,City,Sales,txn_qty\nAnn,20240101,Elm,1.5,10\nBo,20240101,Oak,2.5,5\nAnn,"
              "20240102,Elm,1,12\n"
              "Cy,20240102,Elm,1,8\nBo,20240102,Oak,1,15\nBo,20240103,Elm,1,30\nAnn,20240103,Oak,1,25\n"})
            QVERIFY2(read(text) == "10 20 30 | 5 15 25", qPrintable(text + read(text)));
        QCOMPARE(read("id,day,n\n1,2024-01-01,10\n2,2024-01-01,5\n1,2024-01-02,20\n2,2024-01-02,15\n", {},
                      shops("1", "2")),
                 "10 20 | 5 15");
        QCOMPARE(read("Store,1,2,3\n1,10,20,30\n2,5,15,25\n", {}, shops("1", "2")), "10 20 30 | 5 15 25");
        const std::array indexed{sourceWith(",1,2\n0,10,5\n1,20,15\n2,30,25\n", TableKind::History)};
        QCOMPARE(recordsOf(importFrom(indexed, shops("1", "2"))), "10 20 30 | 5 15 25");
        QCOMPARE(read(",Elm\n0,10\n1,20\n"), "10 20 | ");
        QCOMPARE(read("Day,Store,Quantity\n1,Day,10\n1,Quantity,5\n", {}, shops("Day", "Quantity")),
                 "10 | 5");
        QCOMPARE(read("Day,1,2\n1,10,5\n2,20,15\n", {}, shops("1", "2")), "10 20 | 5 15");
    }

    void inReceiptsADayWithoutASaleIsAZero()
    {
        const QByteArray receipts = "When,Store,Qty\n2024-01-04 9:00,Elm,4\n2024-01-01 "
                                    "9:10,Elm,1\n2024-01-01 17:45,Elm,2\n2024-01-02 8:00,Oak,5\n";
        QCOMPARE(read(receipts), "3 0 0 4 | 0 5 0 0");
        QCOMPARE(read(receipts, {.period = Period::Row}), "4 1 2 nan | nan nan nan 5");
        QCOMPARE(read(receipts + "2024-06-01 8:00,Oak,6\n"), "3 0 0 4 0 | 0 5 0 0 6");
        // Weekly rows for each department leave no days to fill.
        QCOMPARE(read("Date,Store,Dept,Qty\n2024-01-05,Elm,a,1\n2024-01-05,Elm,b,2\n2024-01-12,Oak,a,4\n2024-"
                      "01-26,Elm,a,8\n"),
                 "3 0 0 8 | 0 4 0 0");
    }

    void weeksAndMonthsAreWholeOnes()
    {
        QByteArray days = "Date,Elm,Oak\n";
        for (QDate date(2024, 1, 25); date <= QDate(2024, 3, 31); date = date.addDays(1))
            days += date.toString(Qt::ISODate).toUtf8() + ",1,2\n";
        QCOMPARE(read(days, {.period = Period::Month}), "29 31 | 58 62");
        const Imported weekly = importOf({days}, shops(), {.period = Period::Week});
        QVERIFY(weekly.scenario.consumers[0].demand.values == std::vector(9, 7.0));
        VERIFY_CONTAINS(messagesOf(weekly), "left out the first week");
        QCOMPARE(periodCount(importOf({days}, weekly.scenario).project), 9);
        VERIFY_CONTAINS(
            read("Date,Elm\n2024-04-06,1\n2024-04-07,1\n2024-04-08,1\n2024-04-12,1\n2024-04-04,1\n",
                 {.update = Update::Merge}, weekly.scenario),
            "no whole week");
    }

    void whatTheRowsLeaveOpenIsAsked()
    {
        const QByteArray slashes =
            "Date,Store,Qty\n01/02/24,Elm,1\n01/02/24,Elm,2\n01/04/24,Oak,5\n02/04/24,Oak,6\n";
        VERIFY_CONTAINS(read(slashes), "\"01/02/24\" could have its day or its month first");
        QCOMPARE(read(slashes, {.dateOrder = DateOrder::DayFirst}), "3 0 0 | 0 5 6");
        QCOMPARE(read(slashes, {.dateOrder = DateOrder::MonthFirst}), "3 0 0 0 | 0 0 5 6");
        VERIFY_CONTAINS(read("Day,Store,Qty\nMon,Elm,1\nTue,Elm,2\nMon,Elm,3\n"),
                        "row 2 has the same period and consumer");
        VERIFY_CONTAINS(read("Date,Elm,Oka\n2024-01-01,1,2\n2024-01-02,1,2\n"), "Did you mean \"Oak\"?");
        VERIFY_CONTAINS(read("Date,Store,Unit price\n1.1.24,Elm,2\n1.1.24,Elm,3\n"),
                        "no column is known to hold the quantity");
        QByteArray twice = "Date,Store,Qty\n2024-01-10,Elm,7\n";
        for (int day = 10; day < 22; ++day)
            twice += "2024-01-" + QByteArray::number(day) + ",Elm,7\n";
        VERIFY_CONTAINS(read(twice), "row 3, column A: row 2 is the same in every cell");
    }

    void aColumnThatWasNamedOnceIsKnownNextWeek()
    {
        const QByteArray text = "Date,Store,Brutto,Netto\n2024-01-01,Elm,11,10\n2024-01-02,Elm,22,20\n";
        const Imported asked = importOf({text}, shops());
        QCOMPARE(asked.log.errors.size(), 1);
        VERIFY_CONTAINS(messagesOf(asked),
                        "no column is known to hold the quantity (left over: \"Brutto\", \"Netto\")");
        const Imported first = importOf({text}, shops(), {}, {{"netto", "quantity"}});
        QCOMPARE(recordsOf(first), "10 20 | ");
        const Scenario reopened = imported({workbookOf(first.scenario)});
        QCOMPARE(read("Date,Store,Brutto,Netto\n2024-01-03,Elm,33,30\n2024-01-04,Elm,44,40\n",
                      {.update = Update::Merge}, reopened),
                 "10 20 30 40 | ");
        QCOMPARE(recordsOf(importOf({text}, first.scenario, {}, {{"Brutto", "quantity"}})), "11 22 | ");
        VERIFY_CONTAINS(messagesOf(importOf({text}, shops(), {}, {{"Neto", "quantity"}})),
                        "No table has a column \"Neto\"");
    }

    void aMergeAppendsWhatIsNew()
    {
        const Scenario old = imported({"Day,Elm,Oak\n1,1,2\n2,3,4\n3,5,6\n4,7,8\n"}, shops());
        const ImportOptions merge{.update = Update::Merge};
        QCOMPARE(read("Day,Oak\n5,10\n6,12\n", merge, old), "1 3 5 7 nan nan | 2 4 6 8 10 12");
        const Imported overlapping = importOf({"Day,Elm,Oak\n2,3,4\n3,5,6\n4,7,8\n5,9,10\n"}, old, merge);
        QCOMPARE(recordsOf(overlapping), "1 3 5 7 9 | 2 4 6 8 10");
        QCOMPARE(changeSummary(projectOf(old), overlapping.project),
                 "Added: 1 period of history. Changed: nothing. Removed: nothing.");
        QCOMPARE(changeSummary(projectOf(old), projectOf(imported({"Day,Elm,Oak\n5,9,10\n"}, old))),
                 "Added: 1 period of history. Changed: 2 consumers. Removed: 4 periods of history.");
    }

    void theFilesOfOneHistoryFollowEachOther()
    {
        const QByteArray january = "Date,Elm,Oak\n2024-01-30,1,2\n2024-01-31,3,4\n";
        QCOMPARE(recordsOf(importOf({january, "Date,Elm,Oak\n2024-02-01,5,6\n"}, shops())), "1 3 5 | 2 4 6");
        VERIFY_CONTAINS(recordsOf(importOf({january, QByteArray(january).replace(",4", ",9")}, shops())),
                        "could be the table of history");
    }

    void theCostsMayNameTheConsumers()
    {
        const std::vector<QByteArray> files{
            "Supplier,Stock\nHub,9\n", ",Elm,Oak\nHub,1,2\n",
            "Date,Place,Tonnes\n1.1.24,Elm,1\n1.1.24,Oak,2\n2.1.24,Elm,3\n2.1.24,Oak,4\n"};
        const Imported asked = importOf(files);
        QVERIFY2(asked.needsPenalties && asked.log.errors.size() == 1, qPrintable(messagesOf(asked)));
        QCOMPARE(recordsOf(importOf(files, {}, {.shortagePenalty = 9, .surplusPenalty = 1})), "1 3 | 2 4");
    }

    void moreConsumersThanAWorksheetHasColumnsComeBack()
    {
        Scenario scenario = generatedNetwork(1, 16'400, 1);
        scenario.routes.costSd = {};
        for (int number = 0; Consumer & consumer : scenario.consumers)
            consumer.demand = {.type = DemandType::History, .values = {1.0 * ++number, 2}};
        scenario.historyWeights = {1, 3};
        QVERIFY(imported({workbookOf(scenario)}) == scenario);
    }
};

const bool hasHistoryImportTest = registerSuite<HistoryImportTest>();

} // namespace stochtrans::test

#include "history_import_test.moc"
