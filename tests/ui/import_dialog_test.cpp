#include "core/io/files.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"
#include "ui/import/import_dialog.h"

#include <QLineEdit>
#include <QSettings>
#include <QTemporaryDir>
#include <QTest>

#include <memory>

namespace stochtrans::test {

class ImportDialogTest : public QObject {
    Q_OBJECT

    static constexpr int patience = 60'000;

    template <typename Widget>
    Widget* control(const char* name) const
    {
        for (Widget* widget : dialog_->findChildren<Widget*>())
            if (widget->accessibleName() == name)
                return widget;
        return nullptr;
    }

    void open(const QByteArray& text, const Project& project)
    {
        writeBytes(folder_.filePath("in.csv"), text);
        dialog_ = std::make_unique<ui::ImportDialog>(nullptr, std::make_shared<const Project>(project),
                                                     QStringList(folder_.filePath("in.csv")),
                                                     std::vector<ImportSource>());
        dialog_->show();
        settle();
    }

    void settle()
    {
        QTRY_VERIFY_WITH_TIMEOUT(control<QListWidget>("Summary and messages")->count() > 0, patience);
    }
    [[nodiscard]] QString headline() const
    {
        return control<QListWidget>("Summary and messages")->item(0)->text();
    }

    void pick(const char* box, const QString& item)
    {
        control<QListWidget>("Summary and messages")->clear();
        auto* own = control<QComboBox>(box);
        QVERIFY2(own->isVisible() && own->findText(item) >= 0, box);
        own->setCurrentText(item);
        emit own->activated(own->currentIndex());
        settle();
    }

    void drag(QStringView cells)
    {
        auto* view = control<QTableView>("Preview");
        const QRect range = parseRange(cells).value_or(QRect());
        const auto centre = [view](QPoint cell) {
            return view->visualRect(view->model()->index(cell.y() - 1, cell.x())).center();
        };
        QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, centre(range.topLeft()));
        QTest::mouseClick(view->viewport(), Qt::LeftButton, Qt::ShiftModifier, centre(range.bottomRight()));
    }

    QTemporaryDir folder_;
    std::unique_ptr<ui::ImportDialog> dialog_;

private slots:
    void cleanup()
    {
        dialog_.reset();
        QSettings().remove("importChoices");
    }

    void rangesAreMarkedOnceAndKnownNextWeek()
    {
        open("2 3\n50 60\n30 40 20\n2 4 5\n3 1 7\n", exampleProject("canneries"));
        VERIFY_CONTAINS(headline(), "or mark their cells.");
        for (const auto& [range, kind] : {std::pair(u"A2:B2", "Suppliers or their stocks"),
                                          {u"A3:C3", "Consumers or their demands"},
                                          {u"A4:C5", "Costs"}}) {
            drag(range);
            pick("What the range holds", kind);
        }
        QVERIFY2(dialog_->isNewScenario(), qPrintable(headline()));
        QCOMPARE(solve(scenarioOf(dialog_->project())).expectedCost.value, 200.0);
        dialog_->accept();

        open("2 3\n50 60\n30 45 20\n2 4 5\n3 1 7\n", exampleProject("aircraft"));
        QCOMPARE(solve(scenarioOf(dialog_->project())).expectedCost.value, 205.0);
    }

    void aColumnIsNamedAndPenaltiesAreAskedOnce()
    {
        const Project plain =
            projectOf(imported({",Elm,Oak,Supply\nHub,1,2,90\nMill,3,5,9\nDemand,30,40,\n"}));
        open("Date,Store,Brutto,Netto\n2024-01-01,Elm,11,10\n2024-01-02,Elm,22,20\n", plain);
        drag(u"D2");
        pick("What the column holds", "Quantity");
        VERIFY_CONTAINS(headline(), "Demand is uncertain");
        QVERIFY(control<QLineEdit>("Shortage penalty")->isVisible());
        control<QLineEdit>("Shortage penalty")->setText("9");
        control<QLineEdit>("Surplus penalty")->setText("1");
        QTRY_VERIFY_WITH_TIMEOUT(headline().startsWith("Added: 2 periods of history."), patience);
        QVERIFY(!dialog_->project().meetDemand);
        QVERIFY(scenarioOf(dialog_->project()).consumers[0] ==
                (Consumer{"Elm", {.type = DemandType::History, .values = {10, 20}}, 9, 1}));
    }

    void nothingIsRemovedUnlessTheUserSaysSo()
    {
        open("Consumer,Demand\nChicago,333\nTopeka,222\n", exampleProject("canneries"));
        QCOMPARE(headline(), "Added: nothing. Changed: 2 consumers. Removed: nothing.");
        QCOMPARE(dialog_->project().products[0].needs[1].demand.sd,
                 exampleProject("canneries").products[0].needs[1].demand.sd);
        pick("Import as", "Replace tables of the open scenario");
        QCOMPARE(headline(), "Added: nothing. Changed: 2 consumers. Removed: 1 consumer.");
    }
};

const bool hasImportDialogTest = registerSuite<ImportDialogTest>();

} // namespace stochtrans::test

#include "import_dialog_test.moc"
