#include "core/comparison/differences.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>

#include <QTest>

namespace stochtrans::test {

class DatedImportTest : public QObject {
    Q_OBJECT

    static Scenario shops()
    {
        return {.suppliers = {{"Hub", 1000, false}},
                .consumers = {{"Elm", {.mean = 9, .sd = 1}, 9, 1}, {"Oak", {.mean = 9, .sd = 1}, 9, 1}},
                .routes = {Table(1, 2, 1.0)}};
    }

    /// Such as "day 2024-01-01/2024-01-02 | 1 2 | 3 nan | Holiday 2024-01-02", or else the errors.
    static QString summaryOf(const Import& result)
    {
        if (!result.log.errors.empty())
            return messagesOf(result);
        const Calendar& calendar = result.project.calendar;
        QString text = toQt(calendar.dates.empty() ? "undated" : keyOf(calendar.period));
        const auto addDates = [&](std::span<const Date> dates) {
            for (const std::string& run : runsOf(dates, calendar.period))
                text += " " + toQt(run);
        };
        const auto addEvents = [&](std::span<const Event> events, const char* lead) {
            for (const Event& event : events) {
                text += lead + toQt(event.name);
                addDates(event.dates);
            }
        };
        addDates(calendar.dates);
        for (const Need& consumer : result.project.products.front().needs) {
            text += recordsOf(consumer).empty() ? "" : " |";
            for (const double value : recordsOf(consumer))
                text += " " + QString::number(value);
            addEvents(consumer.events, ", ");
        }
        addEvents(calendar.events, " | ");
        return text;
    }

    static QString read(const QByteArray& text, const ImportOptions& options = {},
                        const Scenario& base = shops())
    {
        return summaryOf(importOf({text}, base, options));
    }

    /// A column of three periods, written out of order.
    static QString readLabels(const QByteArray& heading, const QByteArrayList& labels)
    {
        return read(heading + ",Elm\n" + labels[2] + ",30\n" + labels[0] + ",10\n" + labels[1] + ",20\n");
    }

private slots:
    void datesAreReadAsPeopleWriteThem()
    {
        for (const QByteArrayList& labels : std::initializer_list<QByteArrayList>{
                 {"2024-03-12", "2024-03-13", "2024-03-14"},
                 {"12/03/2024", "13/03/2024", "14/03/2024"},
                 {"3/12/24", "3/13/24", "3/14/24"},
                 {"12.03.2024", "13.03.2024", "14.03.2024"},
                 {"12 Mar 2024", "13 Mar 2024", "14 Mar 2024"},
                 {"\"March 12, 2024\"", "\"March 13, 2024\"", "\"March 14, 2024\""},
                 {"45363", "45364", "45365"},
                 {"20240312", "20240313", "20240314"},
                 {"2024-03-12 00:00:00", "2024-03-13 00:00:00", "2024-03-14 00:00:00"}})
            for (const char* heading : {"Date", "Day"})
                QCOMPARE(readLabels(heading, labels), "day 2024-03-12/2024-03-14 | 10 20 30");
        QCOMPARE(read("Store,2024-03-13,2024-03-12\nElm,20,10\nOak,2,1\n"),
                 "day 2024-03-12/2024-03-13 | 10 20 | 1 2");
        QCOMPARE(read("Date,Store,Qty\n2024-03-15,Oak,4\n2024-03-12,Elm,10\n2024-03-13,Elm,20\n"),
                 "day 2024-03-12/2024-03-13 2024-03-15 | 10 20 nan | nan nan 4");
    }

    void weeksAndMonthsAreKnownByTheirLabelsOrTheirSteps()
    {
        const QString weeks = "week 2023-12-25/2024-01-08 | 10 20 30";
        QCOMPARE(readLabels("Week", {"2023-W52", "2024-W01", "2024-W02"}), weeks);
        QCOMPARE(readLabels("Week", {"202352", "202401", "202402"}), weeks);
        QCOMPARE(readLabels("Year,Week", {"2023,52", "2024,1", "2024,2"}), weeks);
        QCOMPARE(readLabels("Date", {"2024-03-15", "2024-03-22", "2024-03-28"}),
                 "week 2024-03-15/2024-03-22 2024-03-28 | 10 20 30");
        const QString months = "month 2023-12-01/2024-02-01 | 10 20 30";
        for (const QByteArrayList& labels :
             std::initializer_list<QByteArrayList>{{"2023-12", "2024-01", "2024-02"},
                                                   {"Dec 2023", "Jan 2024", "Feb 2024"},
                                                   {"12/2023", "01/2024", "02/2024"},
                                                   {"202312", "202401", "202402"},
                                                   {"Dec-23", "Jan-24", "Feb-24"}})
            QCOMPARE(readLabels("Month", labels), months);
        QCOMPARE(readLabels("Year,Month", {"2023,Dec", "2024,Jan", "2024,Feb"}), months);
        QCOMPARE(readLabels("Date", {"2024-01-31", "2024-02-29", "2024-03-31"}),
                 "month 2024-01-31/2024-03-31 | 10 20 30");
        QCOMPARE(readLabels("Quarter", {"Q4 2023", "2024-Q1", "2024Q2"}),
                 "month 2023-10-01 2024-01-01 2024-04-01 | 10 20 30");
        QCOMPARE(readLabels("Day", {"Mar 12", "Mar 13", "Mar 14"}), "undated | 30 10 20");
        QCOMPARE(readLabels("Day", {"1", "2", "3"}), "undated | 30 10 20");
    }

    void anOpenOrderOfDayAndMonthIsNeverGuessed()
    {
        const QByteArray text = "Date,Elm\n01/02/2024,1\n01/03/2024,2\n01/04/2024,3\n";
        QCOMPARE(read(text), "undated | 1 2 3");
        QCOMPARE(read(text, {.period = Period::Day}), "undated | 1 2 3");
        VERIFY_CONTAINS(textsOf(importOf({text}, shops()).log.warnings).join(u' '),
                        "could have its day or its month first");
        VERIFY_CONTAINS(read(text, {.insistsOnDateOrder = true}),
                        "row 2, column A: \"01/02/2024\" could have its day");
        QCOMPARE(read(text, {.dateOrder = DateOrder::DayFirst}), "month 2024-02-01/2024-04-01 | 1 2 3");
        QCOMPARE(read(text, {.dateOrder = DateOrder::MonthFirst}), "day 2024-01-02/2024-01-04 | 1 2 3");
    }

    void columnsOfYesAndNoAreEvents()
    {
        for (const char* text :
             {"Date,Elm,Oak,Fair\n2024-03-12,1,0,no\n2024-03-13,0,1,yes\n2024-03-14,1,1,no\n2024-03-20,,,"
              "yes\n",
              "Fair,Date,Elm,Oak\n,2024-03-12,1,0\nx,2024-03-13,0,1\n,2024-03-14,1,1\nx,2024-03-20,,\n",
              "Date,Store,Qty,Fair\n2024-03-12,Elm,1,0\n2024-03-12,Oak,0,0\n2024-03-13,Elm,0,1\n2024-03-13,"
              "Oak,1,1\n"
              "2024-03-14,Elm,1,0\n2024-03-14,Oak,1,0\n2024-03-19,Elm,,0\n2024-03-20,,,1\n",
              "Date,Store,Qty,Fair\n2024-03-12 9:00,Elm,1,FALSE\n2024-03-13 9:30,Oak,1,TRUE\n2024-03-14 "
              "8:00,Elm,1,FALSE\n"
              "2024-03-14 8:05,Oak,1,FALSE\n2024-03-20,Oak,,TRUE\n"})
            QCOMPARE(read(text), "day 2024-03-12/2024-03-14 | 1 0 1 | 0 1 1 | Fair 2024-03-13 2024-03-20");
        QCOMPARE(read("Date,Elm,Holiday\n2024-03-28,5,\n2024-03-29,0,Good Friday\n"),
                 "day 2024-03-28/2024-03-29 | 5 0 | Holiday 2024-03-29");
        QCOMPARE(summaryOf(importOf({"Date,Elm,Fair\n2024-03-12,5,0\n2024-03-13,6,1\n"}, shops(), {},
                                    {{"Fair", "ignore"}})),
                 "day 2024-03-12/2024-03-13 | 5 6");
    }

    void anEventMayBeOneShopsOwnButNotOneReceipts()
    {
        const Imported result =
            importOf({"Date,Store,Qty,Offer,Member,Flagship\n2024-03-12,Elm,1,1,0,1\n2024-"
                      "03-12,Elm,2,1,1,1\n2024-03-12,Oak,3,0,0,0\n"
                      "2024-03-13,Elm,4,1,0,1\n2024-03-13,Oak,5,1,0,0\n"},
                     shops());
        QCOMPARE(summaryOf(result),
                 "day 2024-03-12/2024-03-13 | 3 4, Offer 2024-03-12 | 3 5 | Offer 2024-03-13");
        VERIFY_CONTAINS(messagesOf(result),
                        "left out \"Member\", as the rows of one consumer and date differ");
        VERIFY_CONTAINS(messagesOf(result), "left out \"Flagship\", as it never changes");
    }

    void aRepeatedDateReplacesItsRecordsAndSaysSo()
    {
        const Scenario old =
            imported({"Date,Elm,Oak,Fair\n2024-03-12,1,2,0\n2024-03-13,3,4,1\n2024-03-30,,,1\n"}, shops());
        const ImportOptions merge{.update = Update::Merge};
        const Imported merged = importOf(
            {"Date,Elm,Oak,Fair\n2024-03-15,7,8,0\n2024-03-13,5,,0\n2024-03-11,9,9,0\n"}, old, merge);
        QCOMPARE(summaryOf(merged),
                 "day 2024-03-11/2024-03-13 2024-03-15 | 9 1 5 7 | 9 2 4 8 | Fair 2024-03-30");
        VERIFY_CONTAINS(messagesOf(merged), "1 date is already in the history (2024-03-13); the new records "
                                            "replace the old ones, and 1 of them differs");
        QCOMPARE(changeSummary(projectOf(old), merged.project),
                 "Added: 2 periods of history. Changed: 1 event, 1 period of history. Removed: nothing.");
        VERIFY_CONTAINS(read("Day,Elm\n1,5\n2,6\n", merge, old), "these records have no dates");
        VERIFY_CONTAINS(read("Month,Elm\n2024-04,5\n2024-05,6\n2024-06,7\n", merge, old),
                        "by month, but the history is by day");
        // In place of the old history, a consumer that the table lacks keeps the records of the same dates.
        QCOMPARE(read("Date,Elm\n2024-03-13,5\n2024-03-14,6\n", {}, old),
                 "day 2024-03-13/2024-03-14 | 5 6 | 4 nan");
    }

    void eventsMayComeInATableOfTheirOwnOrForOneShop()
    {
        const QByteArray sales =
            "Date,Store,Qty,Promotion\n2024-03-12,Elm,1,Regular\n2024-03-12,Oak,2,Regular\n2024-03-13,Elm,3,"
            "Spring\n"
            "2024-03-13,Oak,4,Spring\n2024-03-14,Elm,5,Regular\n2024-03-14,Oak,6,Regular\n";
        const QString records = "day 2024-03-12/2024-03-14 | 1 3 5 | 2 4 6";
        QCOMPARE(summaryOf(importOf({"Date,Holiday\n2024-03-29,Good Friday\n", sales}, shops())),
                 records + " | Promotion 2024-03-13 | Holiday 2024-03-29");
        const Scenario old = imported({sales}, shops());
        const ImportOptions merge{.update = Update::Merge};
        for (const char* text :
             {"Date,Promotion\n2024-03-20,1\n", "Date,PROMOTION\n45371,1\n",
              "Date,Store,Qty,Promotion\n2024-03-20,,,1\n", "Date,Elm,Oak,Promotion\n2024-03-20,,,yes\n"})
            QCOMPARE(read(text, merge, old), records + " | Promotion 2024-03-13 2024-03-20");
        QCOMPARE(read("Date,Store,Promotion\n2024-03-20,Oak,1\n", merge, old),
                 records + ", Promotion 2024-03-20 | Promotion 2024-03-13");
        QCOMPARE(read("Date,Store,Qty,Promotion\n2024-03-13,Oak,4,0\n2024-03-14,Oak,6,1\n", merge, old),
                 records + ", Promotion 2024-03-14 | Promotion 2024-03-13");
    }

    void aMergeNeverPassesDaysForAWeekNorUndoesAFit()
    {
        Scenario weekly = imported({"Date,Elm\n2024-03-04,70\n2024-03-11,77\n2024-03-18,84\n"}, shops());
        const ImportOptions merge{.update = Update::Merge};
        VERIFY_CONTAINS(read("Date,Elm\n2024-03-19,11\n", merge, weekly),
                        "by day, but the history is by week");
        VERIFY_CONTAINS(read("Date,Elm\n2024-03-25,11\n2024-03-26,12\n",
                             {.update = Update::Merge, .period = Period::Week}, weekly),
                        "no whole week");
        VERIFY_CONTAINS(read("Date,Elm\n01/04/2024,91\n", merge, weekly), "Say which.");
        const std::vector<ImportMessage> errors =
            importOf({"Date,Elm\n01/04/2024,91\n"}, weekly, merge).log.errors;
        QCOMPARE(errors.size(), 1);
        QVERIFY(errors.front().hints == std::vector<OptionHint>{{ImportOption::DateOrder}});
        editAsProject(weekly, [](Project& project) {
            setDemand(project.products[0].needs[0], {.type = DemandType::Fixed, .value = 500});
        });
        const Imported merged = importOf({"Date,Elm\n2024-03-25,91\n"}, weekly, merge);
        QCOMPARE(summaryOf(merged), "week 2024-03-04/2024-03-25 | 70 77 84 91");
        QVERIFY(merged.scenario.consumers[0].demand == weekly.consumers[0].demand);
    }

    void theFileAndTheWorkbookHoldTheWholeCalendar()
    {
        for (const int count : {3, 16'400}) {
            Scenario scenario = datedShops(
                count, 3, [](int shop, int k) { return shop + 2 * k; }, PeriodLength::Week);
            scenario.historyWeights = {1, 0, 2};
            scenario.zerosAreClosed = true;
            scenario.calendar.events = {{"Shop 1", {firstMonday, firstMonday + std::chrono::days(72)}},
                                        {"=Date"}};
            scenario.consumers[1].events = {{"=Date", {scenario.calendar.dates[1]}}};
            editAsProject(scenario, [](Project& project) {
                setDemand(project.products[0].needs[2], {.mean = 4, .sd = 2});
            });
            QVERIFY(setPlanFor(scenario.calendar, "2021-02-03"));
            QVERIFY(parseScenario(formatScenario(scenario)) == scenario);
            QVERIFY(imported({workbookOf(scenario)}) == scenario);
        }
    }

    void aFaultyCalendarIsNamed()
    {
        const QString text = toQt(formatScenario(datedShops(1, 3, [](int, int) { return 5; })));
        const auto faultWith = [&](const char* dates) {
            return refusalOf([&] {
                std::ignore =
                    solve(parseScenario(QString(text).replace("2021-01-04/2021-01-06", dates).toStdString()));
            });
        };
        VERIFY_CONTAINS(faultWith("2021-02-30"), "calendar.dates: \"2021-02-30\" is neither a date");
        VERIFY_CONTAINS(faultWith("2021-01-04/2021-01-05"), "the calendar has 2 dates for 3 periods");
        VERIFY_CONTAINS(faultWith(R"(2021-01-04/2021-01-05", "2021-01-04)"),
                        "period 3: period 1 is the same day");
    }

    void theExampleIsItsOwnSalesExport()
    {
        std::vector<QByteArray> files;
        for (const std::string name : {"suppliers", "costs", "sales"})
            files.push_back(QByteArray::fromStdString(
                readBytes(toQt(sourcePath("resources/examples/juice-bars/" + name + ".csv")))));
        QCOMPARE(summaryOf(importOf(files, {}, {.shortagePenalty = 2.4, .surplusPenalty = 0.9})),
                 summaryOf({exampleProject("juice-bars"), {}}));
    }
};

const bool hasDatedImportTest = registerSuite<DatedImportTest>();

} // namespace stochtrans::test

#include "dated_import_test.moc"
