#include "core/io/towns/gazetteer.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"
#include "tests/ui/window_fixture.h"
#include "ui/dialogs/link_fill_dialog.h"
#include "ui/dialogs/town_dialog.h"
#include "ui/map/map_painter.h"
#include "ui/results/flows_view.h"

#include <stochtrans/scenario_file.h>

#include <QFile>
#include <QStandardPaths>

namespace stochtrans::test {

class MapTest : public QObject, WindowFixture {
    Q_OBJECT

    static bool isLand(const Location& location)
    {
        QImage image(40, 40, QImage::Format_RGB32);
        QPainter painter(&image);
        ui::drawBaseMap(painter, ui::Contours::installed(), {ui::projected(location), 20'000, image.size()},
                        {});
        return image.pixelColor(20, 20) == ui::landColour({});
    }

    [[nodiscard]] ui::SheetView& currentTable() const { return window_->inputs().currentPage()->view(); }

private slots:
    void init() { openWindow(); }
    void cleanup() { window_.reset(); }

    void landAndWaterLieWhereTheyShould()
    {
        QVERIFY(isLand({48.9, 2.3}) && isLand({-25, 134}) && isLand({67, -177}) && isLand({67, 183}));
        QVERIFY(!isLand({56, 3}) && !isLand({42, 50.5}) &&
                !isLand({47.7, -87.5})); // North Sea, Caspian, Superior.
    }

    void spoiltContoursAreLeftOut()
    {
        QFile file(QStandardPaths::locate(QStandardPaths::GenericDataLocation,
                                          "marble/data/naturalearth/ne_50m_lakes.pn2"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QByteArray bytes = file.readAll();
        QVERIFY(!ui::parseContours(bytes).empty());
        QVERIFY(ui::parseContours(bytes.chopped(1)).empty() && ui::parseContours({}).empty() &&
                ui::parseContours("<html>").empty());
    }

    void sitesAreDrawnAcrossTheDateLineAndWithoutMapData()
    {
        const ui::Contours none;
        ui::MapView view(&none);
        view.resize(600, 400);
        view.setMap(ui::FlowMap(projectOf(loadScenario(sourcePath("tests/data/version-2-places.json")))));
        const QPointF west = view.viewport().pixelOf(ui::projected({-18, 178.5}));
        const QPointF east = view.viewport().pixelOf(ui::projected({-14, -171.75}));
        QVERIFY(west.x() > 0 && west.x() + 300 < east.x() && east.x() < 600);
        QCOMPARE(view.grab().toImage().pixelColor(west.toPoint()), view.palette().color(QPalette::Text));
    }

    void aClickSelectsTheRowAndADragPans()
    {
        solveAndWait();
        auto* flows = window_->findChild<ui::FlowsView*>();
        window_->results().tabs().setCurrentWidget(flows);
        auto* map = flows->findChild<ui::MapView*>();
        QTRY_VERIFY(map->isVisible());
        QCoreApplication::processEvents();
        const QPointF groningen =
            ui::projected(window_->document().project().consumers[5].location.value_or(Location()));
        const QPointF before = map->viewport().pixelOf(groningen);
        QTest::mousePress(map, Qt::LeftButton, {}, {20, 20});
        QTest::mouseMove(map, {50, 80});
        QTest::mouseRelease(map, Qt::LeftButton, {}, {50, 80});
        QVERIFY((map->viewport().pixelOf(groningen) - before - QPointF(30, 60)).manhattanLength() < 1e-6);
        QTest::mouseClick(map, Qt::LeftButton, {}, map->viewport().pixelOf(groningen).toPoint());
        QCOMPARE(currentTable().currentIndex().data(), "Groningen");
    }

    void placesStayOutOfSightUntilTheyAreAskedFor()
    {
        load(example("canneries"));
        const auto* page = window_->findChild<ui::LocationsPage*>();
        QVERIFY(!window_->inputs().isTabVisible(window_->inputs().indexOf(page)));
        trigger("addLocations");
        QVERIFY(page->isVisible());
        QAbstractItemModel& places = *currentTable().model();
        places.setData(places.index(0, 2), "Seattle");
        QCOMPARE(places.index(0, 2).data(), "Seattle, United States");
        VERIFY_NEAR(places.index(0, 4).data(ui::SheetModel::sortRole).toDouble(), -122.33, 0.05);
    }

    void aDeletedCostFollowsItsSite()
    {
        window_->inputs().showLocations();
        auto* rate = window_->findChild<QLineEdit*>("rate");
        QTest::keyClicks(rate, "0.5\r");
        QAbstractItemModel& places = *currentTable().model();
        window_->inputs().reveal({Section::Routes, "cost", 0, 0});
        currentTable().clearCells();
        places.setData(places.index(0, 2), "0.0, 0.0");
        places.setData(places.index(4, 2), "0.0, 1.0");
        QCOMPARE(currentTable().currentIndex().data(),
                 "55.66"); // Half of 111.32 km, a degree of the equator.
    }

    void theTownDialogChoosesNothingByItself()
    {
        Project project = exampleProject("canneries");
        const std::vector<TownQuestion> questions{{{Section::Consumers, 0}, "Amsterdam"},
                                                  {{Section::Consumers, 1}, "London"},
                                                  {{Section::Consumers, 2}, "Xyzzy"}};
        ui::TownDialog dialog(nullptr, project, questions);
        dialog.applyTo(project);
        QVERIFY(!hasLocations(project));
        QTest::keyClicks(dialog.focusWidget(), "NL");
        const QList<QListWidget*> lists = dialog.findChildren<QListWidget*>();
        const auto list = [&](const char* name) {
            return *std::ranges::find(lists, name, &QWidget::accessibleName);
        };
        list("Sites")->setCurrentRow(1);
        list("Towns that match")->setCurrentRow(1);
        dialog.applyTo(project);
        QVERIFY(project.consumers[0].location == Gazetteer::installed().find("Amsterdam, NL").location);
        QVERIFY(project.consumers[1].location == Gazetteer::installed().find("London, Canada").location);
        QVERIFY(!project.consumers[2].location);
    }

    void nearnessFillsTheLinks()
    {
        Project project = exampleProject("regional-grocer");
        project.tables.shortage = project.tables.surplus = {};
        ui::NearnessDialog dialog(nullptr, project, fields::shortageCorrection);
        const QList<QLineEdit*> lines = dialog.findChildren<QLineEdit*>();
        (*std::ranges::find(lines, "Reach in kilometres", &QWidget::accessibleName))->setText("25");
        dialog.apply(project, 0);
        // Only Rotterdam and The Hague are so near.
        QVERIFY(project.tables.shortage.links == (std::vector<Link>{{1, 2, 0.2}, {2, 1, 0.2}}));
    }
};

const bool hasMapTest = registerSuite<MapTest>();

} // namespace stochtrans::test

#include "map_test.moc"
