#include "core/io/tables/dates.h"
#include "core/io/tables/delimited.h"
#include "tests/support/importing.h"
#include "tests/support/suite.h"

#include <QTest>

#include <utility>

namespace stochtrans::test {

class TextTableTest : public QObject {
    Q_OBJECT

    static QString read(const QString& text) { return cellsOf(readDelimited(text, "in.txt")); }

private slots:
    void aSeparatorInsideATextIsNone()
    {
        QCOMPARE(read("a,b\nMill,\"Lyon;Nord\"\nMill,\"Lyon|Sud;\"\n"),
                 "1: a|b 2: Mill|Lyon;Nord 3: Mill|Lyon|Sud;");
        QCOMPARE(read("a,b\nx,shut; ring\ny,vans; days\n"), "1: a|b 2: x|shut; ring 3: y|vans; days");
        QCOMPARE(read("Costs, final\na;b\nx;1,5\n"), "1: Costs, final 2: a|b 3: x|1,5");
        QCOMPARE(read("\"a,1\";b\n\"x,y\";2\n"), "1: a,1|b 2: x,y|2");
    }

    void columnsMayStandApartBySpaces()
    {
        QCOMPARE(read("name  Elm Oak\nNorth 2   4\n"), "1: name|Elm|Oak 2: North|2|4");
        QCOMPARE(read("Elm Oak\nNorth 2 40\nSouthwest 3 1\n"), "1: |Elm|Oak 2: North|2|40 3: Southwest|3|1");
        QCOMPARE(read("Freight for the week\n"
                      "           New York  Store 2\n"
                      "San Diego       2,5\n"
                      "Plant 2           3        1\n"),
                 "1: Freight for the week 2: |New York|Store 2 3: San Diego|2,5 4: Plant 2|3|1");
        QCOMPARE(read("         Store 1  Store 2\n"
                      "Plant 1  4        5\n"
                      "Plant 2  6        7\n"),
                 "1: |Store 1|Store 2 2: Plant 1|4|5 3: Plant 2|6|7");
        QCOMPARE(read("2 3\n1 2 3\n10 5 6\n"), "1: 2|3 2: 1|2|3 3: 10|5|6");
        QCOMPARE(read("a,b\nMill 1,100\nMill 2,200\nMill 3,300\n"),
                 "1: a|b 2: Mill 1|100 3: Mill 2|200 4: Mill 3|300");
        QCOMPARE(read("Mill 1,100\nMill 2,200\n"), "1: Mill 1|100 2: Mill 2|200");
        QCOMPARE(read("   , Elm\nMill,   2\nFarm,   3\n"), "1: |Elm 2: Mill|2 3: Farm|3");
        QCOMPARE(read("Name,Stock\nPlant 1,4\nPlant 2,5\n"), "1: Name|Stock 2: Plant 1|4 3: Plant 2|5");
    }

    void datesAreReadAsPeopleWriteThem()
    {
        for (const QStringView text : {u"2024-03-13", u"2024/3/13 9:05", u"2024-03-13T09:05:00Z", u"13.03.24",
                                       u"13 March 2024", u"13-Mar-24", u"Wed, Mar 13th, 2024 4:00 PM",
                                       u"13. März 2024", u"2024年3月13日", u"13/03/2024"})
            QCOMPARE(DateReadings(text).dayFirst, QDate(2024, 3, 13));
        QCOMPARE(DateReadings(u"01/03/2024").monthFirst, QDate(2024, 1, 3));
        QCOMPARE(DateReadings(u"2024-W11").dayFirst, QDate(2024, 3, 11));
        QCOMPARE(DateReadings(u"March 2024").dayFirst, QDate(2024, 3, 1));
        QCOMPARE(DateReadings::ofNumber(45364).dayFirst, QDate(2024, 3, 13));
        QCOMPARE(DateReadings::ofNumber(20240313).dayFirst, QDate(2024, 3, 13));
        QVERIFY(!DateReadings(u"13/03/2024").monthFirst.isValid());
        for (const QStringView text : {u"9:05", u"750-67-8428", u"Store 1 2024", u"2024.5", u"May", u"5_1"})
            QVERIFY(!DateReadings(text).isDate());
    }

    void rangesAreNamedAsInASpreadsheet()
    {
        QCOMPARE(rangeText(parseRange(u"$f$9:b2").value_or(QRect())), "B2:F9");
        QCOMPARE(parseRange(u"AA10").value_or(QRect()), QRect(26, 10, 1, 1));
        QVERIFY(!parseRange(u"Sheet1") && !parseRange(u"B0") && !parseRange(u"B2:"));
        const Grid turned = readDelimited(u"a,b,c\n1,2,3\n", "in.csv").cut(QRect(1, 1, 2, 2)).turned();
        QCOMPARE(cellsOf(turned), "2: b|2 3: c|3");
        QCOMPARE(turned.cellName(1, 1), "in.csv, row 2, column C");
    }
};

const bool hasTextTableTest = registerSuite<TextTableTest>();

} // namespace stochtrans::test

#include "text_table_test.moc"
