#include "tests/support/networks.h"
#include "tests/support/suite.h"
#include "tests/ui/window_fixture.h"
#include "ui/results/day_view.h"

#include <QTest>

namespace stochtrans::test {

class DayViewTest : public QObject, WindowFixture {
    Q_OBJECT

    ui::DayView* solvedView(const std::string& name)
    {
        load(example(name));
        solveAndWait();
        auto* view = window_->findChild<ui::DayView*>();
        window_->results().tabs().setCurrentWidget(view);
        return view;
    }

private slots:
    void init() { openWindow(); }
    void cleanup() { window_.reset(); }

    void linksGetTheirColumnAndTheirTips()
    {
        const ui::DayView* view = solvedView("regional-grocer");
        view->findChild<QComboBox*>()->setCurrentIndex(2);
        QTRY_VERIFY_WITH_TIMEOUT(textOf("daySentence").startsWith("On the worst day"), patience);
        VERIFY_CONTAINS(textOf("daySentence"), "none costs more. The links closed");
        const auto* table = view->findChild<ui::ReportView*>();
        QCOMPARE(std::ranges::count(table->table().columns, QString("By others"), &ReportColumn::title), 1);
        VERIFY_CONTAINS(table->model()->index(0, 3).data(Qt::ToolTipRole).toString(), "y⁺ = ");
    }

    void aRecordedDateIsOfferedOnlyWithDates()
    {
        const ui::DayView* view = solvedView("juice-bars");
        auto* choice = view->findChild<QComboBox*>();
        choice->setCurrentIndex(3);
        QTRY_VERIFY_WITH_TIMEOUT(textOf("daySentence").startsWith("With the demand of"), patience);
        QVERIFY(view->findChild<QDateEdit*>()->isVisible());

        solvedView("canneries");
        QTRY_VERIFY_WITH_TIMEOUT(textOf("daySentence").startsWith("On a typical day"), patience);
        QVERIFY(!textOf("daySentence").contains("links") && !view->findChild<QDateEdit*>()->isVisible());
        QVERIFY(!choice->model()->index(3, 0).flags().testFlag(Qt::ItemIsEnabled));
    }
};

const bool hasDayViewTest = registerSuite<DayViewTest>();

} // namespace stochtrans::test

#include "day_view_test.moc"
