#include "core/io/import/blocks/block_finder.h"
#include "core/io/import/plan_import.h"
#include "core/presentation/qt_text.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QTest>

#include <array>
#include <map>

namespace stochtrans::test {

class TableauTest : public QObject {
    Q_OBJECT

    /// Such as "North 50, South 60 > Elm 30, Oak 40: 2 4 3 1", or else the errors.
    static QString outline(const Imported& result)
    {
        if (!result.log.errors.empty())
            return messagesOf(result);
        const Scenario& scenario = result.scenario;
        QStringList suppliers;
        QStringList consumers;
        QString costs;
        for (const Supplier& own : scenario.suppliers)
            suppliers << toQt(own.name) + " " + QString::number(own.stock);
        for (const Consumer& own : scenario.consumers)
            consumers << toQt(own.name) + " " + QString::number(own.demand.value);
        for (const double cost : scenario.routes.cost.values())
            costs += " " + QString::number(cost);
        return suppliers.join(", ") + " > " + consumers.join(", ") + ":" + costs;
    }

    static Imported marked(const QByteArray& text,
                           const std::vector<std::pair<TableKind, QStringView>>& ranges)
    {
        const std::array sources{sourceWith(text)};
        Choices choices;
        for (const auto& [kind, range] : ranges)
            choices.blocks.push_back(
                {sources.front().sheets.front(), parseRange(range).value_or(QRect()), kind});
        return importFrom(sources, {}, {}, choices);
    }

    static constexpr auto named = "North 50, South 60 > Elm 30, Oak 40, Fir 20: 2 4 5 3 1 7";
    static constexpr auto unnamed =
        "Supplier 1 50, Supplier 2 60 > Consumer 1 30, Consumer 2 40, Consumer 3 20: 2 4 5 3 1 7";

    /// Lays one problem out in a random one of the usual ways.
    class RandomSheet {
    public:
        explicit RandomSheet(int seed) : dice_(seed)
        {
            const int style = dice_.below(3);
            for (int side = 0; side < 2; ++side)
                for (int k = 0, count = 2 + dice_.below(4); k < count; ++k) {
                    const QString word = side == 0 ? (style == 1 ? "Supply" : "Mill") : "Shop";
                    names_.at(side) << (style == 0   ? QString::number(k + 1)
                                        : style == 1 ? word + " " + QString::number(k + 1)
                                                     : word + QChar(u'a' + k) + "ton");
                    amounts_.at(side).push_back(100 + dice_.below(400));
                }
            for (qsizetype k = 0; k < names_[0].size() * names_[1].size(); ++k)
                costs_.push_back(11 + dice_.below(80));
            isTurned_ = dice_.chance(0.3);
            left_ = 1 + dice_.below(3);
            const bool hasPlan = dice_.chance(0.6);
            const bool planHasMargins = hasPlan && dice_.chance(0.6);
            const bool planLeads = hasPlan && dice_.chance(0.3);
            if (dice_.chance(0.5))
                put(0, line_++, "Transport problem for the week of the fair");
            if (planLeads)
                addMatrix(true, planHasMargins);
            addMatrix(false, !planHasMargins || dice_.chance(0.3));
            if (hasPlan && !planLeads)
                addMatrix(true, planHasMargins);
            if (dice_.chance(0.4)) {
                put(left_, line_, "Total cost");
                put(left_ + 1, line_, "12345");
            }
        }

        [[nodiscard]] QByteArray text() const
        {
            QString all;
            for (int line = 0; line <= line_; ++line)
                for (int column = 0; column < 14; ++column)
                    all += (cells_.contains({line, column}) ? cells_.at({line, column}) : QString()) +
                           (column < 13 ? ';' : '\n');
            return all.toUtf8();
        }

        [[nodiscard]] QString expected() const
        {
            std::array<QStringList, 2> sides;
            for (int side = 0; side < 2; ++side)
                for (int k = 0; k < names_.at(side).size(); ++k)
                    sides.at(side) << names_.at(side)[k] + " " + QString::number(amounts_.at(side)[k]);
            QString all = sides[0].join(", ") + " > " + sides[1].join(", ") + ":";
            for (const int cost : costs_)
                all += " " + QString::number(cost);
            return all;
        }

    private:
        QString pick(const QStringList& words) { return words[dice_.below(static_cast<int>(words.size()))]; }
        void put(int column, int line, const QString& text) { cells_[{line, column}] = text; }
        QString marginWord(int side)
        {
            return side == 0
                       ? pick({"Supply", "Capacity", "Available (t)", "Plant capacity", "Output:", "Oferta"})
                       : pick({"Demand", "Requirements", "Total demand", "Orders", "Bedarf"});
        }

        void addMatrix(bool isPlan, bool hasMargins)
        {
            const int down = isTurned_ ? 1 : 0;
            const auto rows = static_cast<int>(names_.at(down).size());
            const auto columns = static_cast<int>(names_.at(1 - down).size());
            line_ += 1 + dice_.below(2);
            if (dice_.chance(0.5))
                put(left_, line_++,
                    isPlan ? pick({"Shipments", "Decision variables", "Model"})
                           : pick({"Unit costs", "Data", "Freight ($/t)"}));
            if (dice_.chance(0.4)) {
                put(left_ + 1, line_++, isTurned_ ? "From" : "To");
                put(left_ - 1, line_ + 1, isTurned_ ? "To" : "From");
            }
            const int top = line_;
            const bool isSolved = dice_.chance(0.5);
            std::vector<int> columnSums(columns);
            const int edge = left_ + columns + 1 + (isPlan ? 2 : dice_.below(2));
            for (int row = 0; row < rows; ++row) {
                put(left_, top + 1 + row, names_.at(down)[row]);
                int sum = 0;
                for (int column = 0; column < columns; ++column) {
                    const int sent = isSolved && column % rows == row ? 95 : 0;
                    sum += sent;
                    columnSums[column] += sent;
                    put(left_ + 1 + column, top, names_.at(1 - down)[column]);
                    put(left_ + 1 + column, top + 1 + row,
                        QString::number(
                            isPlan ? sent
                                   : costs_[isTurned_ ? column * rows + row : row * columns + column]));
                }
                if (isPlan) {
                    put(left_ + 1 + columns, top, "Total");
                    put(left_ + 1 + columns, top + 1 + row, QString::number(sum));
                    put(left_ + 2 + columns, top + 1 + row, hasMargins ? "<=" : "");
                }
                put(edge, top, hasMargins ? marginWord(down) : "");
                put(edge, top + 1 + row, hasMargins ? QString::number(amounts_.at(down)[row]) : "");
            }
            const int bottom = top + rows + 1 + (isPlan ? 2 : dice_.below(2));
            for (int column = 0; column < columns; ++column) {
                if (isPlan) {
                    put(left_, top + rows + 1, "Total received");
                    put(left_ + 1 + column, top + rows + 1, QString::number(columnSums[column]));
                }
                put(left_, bottom, hasMargins ? marginWord(1 - down) : "");
                put(left_ + 1 + column, bottom,
                    hasMargins ? QString::number(amounts_.at(1 - down)[column]) : "");
            }
            line_ = bottom + 2;
        }

        Dice dice_;
        std::array<QStringList, 2> names_;
        std::array<std::vector<int>, 2> amounts_;
        std::vector<int> costs_;
        std::map<std::pair<int, int>, QString> cells_;
        bool isTurned_ = false;
        int left_ = 0;
        int line_ = 0;
    };

private slots:
    void randomLayoutsGiveTheirProblem()
    {
        for (int seed = 0; seed < 600; ++seed) {
            const RandomSheet sheet(seed);
            const QString found = outline(importOf({sheet.text()}));
            QVERIFY2(found == sheet.expected(), qPrintable(found + "\n" + sheet.text()));
        }
    }

    void otherLayoutsGiveTheSameProblem()
    {
        for (const char* text :
             {",Supply,Elm,Oak,Fir\nDemand,,30,40,20\nNorth,50,2,4,5\nSouth,60,3,1,7\n",
              ",Elm,Oak,Fir,Supply,Remarks\nNorth,2,4,5,50,by "
              "rail\nSouth,3,1,7,60,\nDemand,30,40,20,,\n\nAll in tonnes a week\n",
              ",Elm,Oak,Fir,Supply\nNorth,2,4,5,50\nSouth,3,1,7,60\nTotal,30,40,20,\n",
              ",Elm,Oak,Fir,Supply\nNorth,2,4,5,50\nSouth,3,1,7,60\n,30,40,20,\n",
              ",Elm,Oak,Fir,Supply\nNorth,2,4,5,50\nSouth,3,1,7,60\nKysyntä,30,40,20,\n",
              ",Elm,Oak,Fir,Plant capacity\nNorth,2,4,5,50\nSouth,3,1,7,60\nStore capacity,30,40,20,\n",
              "Plant,Supply,,Market,Demand\nNorth,50,,Elm,30\nSouth,60,,Oak,40\n,,,Fir,20\n\nFrom,To,"
              "Cost\nNorth,Elm,2\n"
              "North,Oak,4\nNorth,Fir,5\nSouth,Elm,3\nSouth,Oak,1\nSouth,Fir,7\n",
              "Supply\nNorth,South\n50,60\n\nDemand\nElm,30\nOak,40\nFir,20\n\nCosts\n,North,South\nElm,2,"
              "3\nOak,4,1\nFir,5,7\n",
              "Node,Supply,Demand\nNorth,50,\nSouth,60,\nElm,,30\nOak,,40\nFir,,20\n\n,Elm,Oak,Fir\nNorth,2,"
              "4,5\nSouth,3,1,7\n",
              "Miles,Elm,Oak,Fir,Supply\nNorth,20,40,50,50\nSouth,30,10,70,60\nDemand,30,40,20,\n\nCost,Elm,"
              "Oak,Fir\nNorth,2,4,5\nSouth,3,1,7\n",
              "Costs,Elm,Oak,Fir,Supply,,Plan,Elm,Oak,Fir\nNorth,2,4,5,50,,North,30,0,20\nSouth,3,1,7,60,,"
              "South,0,40,0\nDemand,30,40,20\n",
              "Demand,,,Stock\nStore,Demand,,Depot,North,South\nElm,30,,Units,50,60\nOak,40\nFir,20\n\n,Elm,"
              "Oak,Fir\nNorth,2,4,5\nSouth,3,1,7\n",
              ",,Destination,,,Supply\n,,Elm,Oak,Fir,\nSource,North,2,4,5,50\n,South,3,1,7,60\nDemand,,30,40,"
              "20,\n\n"
              "Cell,Name,Final value,Reduced cost\n$C$3,North Elm,30,1\n$D$3,North Oak,2,3\n",
              ",,,,Capacity\n,Elm,Oak,Fir,\nNorth,2,4,5,50\nSouth,3,1,7,60\n\nDemand\nElm,30\nOak,40\nFir,"
              "20\n",
              "Supply:\nNorth 50\nSouth 60\n\nDemand:\nElm 30\nOak 40\nFir 20\n\nCosts:\n2 4 5\n3 1 7\n",
              "Supply,Elm,Oak,Fir,Plant\n50,2,4,5,North\n60,3,1,7,South\n,30,40,20,Demand\n",
              "Elm\tOak\tFir\tSupply\nNorth\t2\t4\t5\t50\nSouth\t3\t1\t7\t60\nDemand\t30\t40\t20\n",
              "Profit Foods Ltd\n,Elm,Oak,Fir,Fixed cost,Capacity "
              "m3\nNorth,2,4,5,900,50\nSouth,3,1,7,800,60\nDemand 2025,30,40,20\n",
              ",Elm,Oak,Fir,a_i\nNorth,2,4,5,50\nSouth,3,1,7,60\nb_j,30,40,20\n",
              "Unit "
              "Cost,,Destination\n,,Elm,Oak,Fir\nSource,North,2,4,5\n,South,3,1,7\n\nShipments,,"
              "Destination\n,,Elm,Oak,Fir,Supply\n"
              "Source,North,30,0,20,50\n,South,0,40,0,60\n,Demand,30,40,20\n",
              "Plant,Store,Cost,Supply,Demand\nNorth,Elm,2,50,30\nNorth,Oak,4,50,40\nNorth,Fir,5,50,"
              "20\nSouth,Elm,3,60,30\nSouth,Oak,1,60,40\nSouth,Fir,7,60,20\n",
              "        Elm  Oak  Fir  Supply\nNorth     2    4    5      50\nSouth     3    1    7      "
              "60\nDemand   30   40   20\n",
              "name  Elm Oak Fir supply\nNorth 2   4   5   50\nSouth 3   1   7   60\ndemand 30 40  20\n"})
            QVERIFY2(outline(importOf({text})) == named, qPrintable(text + outline(importOf({text}))));
    }

    void namesThatSoundLikeMarginsAreNames()
    {
        QCOMPARE(outline(importOf(
                     {",Elm,Demand Foods,Supply\nNorth,2,4,50\nAcme Supply,3,M,60\nDemand,30,40,\n"})),
                 "North 50, Acme Supply 60 > Elm 30, Demand Foods 40: 2 4 3 inf");
    }

    void aSiteWithAStockOfItsOwnIsNoMargin()
    {
        QCOMPARE(
            outline(importOf({",Elm,Oak,Supply\nInventory,2,4,50\nUnmet demand,9,8,20\nDemand,30,40,\n"})),
            "Inventory 50, Unmet demand 20 > Elm 30, Oak 40: 2 4 9 8");
        QCOMPARE(outline(importOf({"Supplier,Stock,Orders\nInventory,50,1\nSupply Depot,60,2\n",
                                   "Consumer,Demand,Stock\nSoma,30,5\nProduction,40,5\n",
                                   ",Soma,Production\nInventory,2,4\nSupply Depot,3,1\n"})),
                 "Inventory 50, Supply Depot 60 > Soma 30, Production 40: 2 4 3 1");
    }

    void rowsBelowTheDemandSayMoreOfTheConsumers()
    {
        const Scenario scenario =
            imported({",Elm,Oak,Supply\nNorth,2,4,50\nSouth,3,1,60\nMean demand,30,40\nStd dev,3,4\nShortage "
                      "penalty,10,20\nSurplus penalty,1,2\n"});
        QVERIFY(scenario.consumers[1] == (Consumer{"Oak", {.mean = 40, .sd = 4}, 20, 2}));
    }

    void aPlanIsToldFromItsCosts()
    {
        const QByteArray costs = "Unit cost,Elm,Oak,Supply\nNorth,2,4,50\nSouth,3,1,60\nDemand,30,40,\n";
        QVERIFY(importPlan(sourceWith(costs + "\nMy answer,Elm,Oak\nNorth,30,0\nSouth,0,40\n"),
                           importOf({costs}).project) == Plan(2, 2, {30, 0, 0, 40}));
    }

    void marginsWithoutWordsAreGuessedAloud()
    {
        const Imported result = importOf({"2,4,5,50\n3,1,7,60\n30,40,20,\n"});
        QCOMPARE(outline(result), unnamed);
        VERIFY_CONTAINS(
            messagesOf(result),
            "warning: in.csv: no known word marks both margins, so column D is taken for the stocks");
    }

    void whatIsNotUnderstoodGetsOneMessage()
    {
        for (const auto& [text, part] :
             {std::pair(",Elm,Oak,Fir\nNorth,2,4,5\nSouth,3,1,7\nWest,9,9,\n",
                        "no stocks and no demands were found"),
              {"2 3\n50 60\n30 40 20\n2 4 5\n3 1 7\n", "no stocks and no demands were found"},
              {"Profit,Elm,Oak,Supply\nNorth,2,4,50\nSouth,3,1,60\nDemand,30,40,\n",
               "the matrix is titled as profits"},
              {",Elm,Oak,Supply\nNorth,30,0,50\nSouth,0,40,60\nDemand,30,40,\n", "no costs were found"},
              {",Elm,Oak,Supply\nNorth,2,4,50\nSouth,3,1,60\nDemand,30,40,\n\n,Elm,Oak,Supply\nNorth,6,4,"
               "50\nSouth,3,9,60\nDemand,30,40,\n",
               "Each of \"in.csv#A1:C3\", \"in.csv#A6:C8\" could be the table of costs"}}) {
            const Imported result = importOf({text});
            QCOMPARE(result.log.errors.size(), 1);
            VERIFY_CONTAINS(messagesOf(result), part);
        }
    }

    void aMatrixThatFitsBothWaysIsReadByItsWordsOrWithAWarning()
    {
        const auto withCosts = [](const QByteArray& costs, const std::vector<ColumnChoice>& columns = {}) {
            return importOf({"Supplier,Stock\n1,10\n2,30\n", "Consumer,Demand\n1,30\n2,10\n", costs}, {}, {},
                            columns);
        };
        QCOMPARE(withCosts("To \\ From,1,2\n1,1,9\n2,2,3\n").scenario.routes.cost(0, 1), 2.0);
        QCOMPARE(withCosts(",1,2\n1,1,9\n2,2,3\n", {{"A", "consumer"}}).scenario.routes.cost(0, 1), 2.0);
        QVERIFY(withCosts("From,1,2\n1,1,9\n2,2,3\n").log.warnings.empty());
        VERIFY_CONTAINS(messagesOf(withCosts(",1,2\n1,1,9\n2,2,3\n")),
                        "warning: in.csv: the matrix fits both ways round");
    }

    void bareRangesAreMatchedByTheNamesBesideThemOrInOrder()
    {
        const auto ranges = [](QStringView stocks, QStringView demands, QStringView costs) {
            return std::vector{std::pair(TableKind::Suppliers, stocks),
                               {TableKind::Consumers, demands},
                               {TableKind::Costs, costs}};
        };
        QCOMPARE(
            outline(marked("2 3\n50 60\n30 40 20\n2 4 5\n3 1 7\n", ranges(u"A2:B2", u"A3:C3", u"A4:C5"))),
            unnamed);
        QCOMPARE(
            outline(marked("2 3\n50 60\n30 40 20\n2 3\n4 1\n5 7\n", ranges(u"A2:B2", u"A3:C3", u"A4:B6"))),
            unnamed);
        QCOMPARE(outline(marked(
                     "x,Elm,Oak,Fir,y,z\nNorth,2,4,5,9,50\nSouth,3,1,7,9,60\nv,8,8,8,8,8\nw,30,40,20,8,8\n",
                     ranges(u"F2:F3", u"B5:D5", u"B2:D3"))),
                 named);
    }

    void aChosenRangeIsRememberedForItsLayoutAlone()
    {
        const QByteArray text = "x,Elm,Oak,Fir,y\nNorth,2,4,5,50\nSouth,3,1,7,60\nw,30,40,20,8\n";
        const Scenario first = marked(text, {{TableKind::Suppliers, u"E2:E3"},
                                             {TableKind::Consumers, u"B4:D4"},
                                             {TableKind::Costs, u"B2:D3"}})
                                   .scenario;
        QCOMPARE(outline(importOf({QByteArray(text).replace("50", "55").replace(",7,", ",8,")}, first)),
                 "North 55, South 60 > Elm 30, Oak 40, Fir 20: 2 4 5 3 1 8");
        QVERIFY(!importOf({QByteArray(text).replace("w,", "West,1,1,1,70\nw,")}, first).log.errors.empty());
    }

    void emptyLinesAndPageHeadersPartNothing()
    {
        for (const char* text : {"Title\n\nSupplier,,Stock\n\nNorth,,5\n\nSouth,,6\n",
                                 "Supplier,Stock\nNorth,5\nWest,lots\nSouth,6\n",
                                 "Supplier,Stock\nNorth,5\n\nSupplier,Stock\nSouth,6\n",
                                 "Shop,Penalty,,Distribution,Mean\nElm,9,,Normal,5\nOak,9,,Gamma,6\n"})
            QVERIFY2(findBlocks(*sourceWith(text).sheets.front()).size() == 1, text);
    }
};

const bool hasTableauTest = registerSuite<TableauTest>();

} // namespace stochtrans::test

#include "tableau_test.moc"
