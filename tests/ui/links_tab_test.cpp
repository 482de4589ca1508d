#include "tests/support/networks.h"
#include "tests/support/suite.h"
#include "ui/dialogs/link_fill_dialog.h"
#include "ui/inputs/links_tab.h"
#include "ui/inputs/problem_list.h"
#include "ui/results/coupling_view.h"
#include "ui/window/main_window.h"

#include <QAbstractButton>
#include <QTest>

namespace stochtrans::test {

class LinksTabTest : public QObject {
    Q_OBJECT

    using Links = std::vector<Link>;
    static constexpr int patience = 120'000;

    static void press(const QWidget& parent, const QString& text)
    {
        for (QAbstractButton* button : parent.findChildren<QAbstractButton*>())
            if (button->text() == text && button->isVisibleTo(&parent)) {
                button->click();
                return;
            }
        QFAIL(qPrintable("There is no button " + text));
    }

private slots:
    void theListAndTheMatrixEditTheSameLinks()
    {
        ui::Document document;
        ui::LinksTab tab(document);
        const Project original = projectOf(generatedNetwork(1, 3, 1));
        document.reset(original);
        const auto links = [&] { return document.project().tables.shortage.links; };
        ui::ProjectSheet& list = tab.currentPage()->sheet();
        press(tab, "Add link");
        list.paste({0, 1}, {{"shop 3", "Shop 1", "30%"}, {"Shop 2", "Shop 3", "-0.1"}});
        QVERIFY(links() == (Links{{1, 0, 0.2}, {0, 2, 0.3}, {2, 1, -0.1}}));
        QCOMPARE(list.meaning(1, 0),
                 "10 units rushed to Shop 3 also close 3 of the shortage at Shop 1, if it has one.");

        QString refusal;
        connect(&document, &ui::Document::refused, [&](const QString& reason) { refusal = reason; });
        list.paste({1, 0}, {{"Shopp 3", "0.4"}});
        VERIFY_CONTAINS(refusal, "Did you mean \"Shop 3\"");

        press(tab, "Matrix");
        ui::ProjectSheet& matrix = tab.currentPage()->sheet();
        QCOMPARE(matrix.index(0, 2).data().toString(), "0.3");
        matrix.paste({0, 1}, {{"0", "2"}});
        QVERIFY(links() == (Links{{0, 2, 0.3}, {2, 1, -0.1}, {1, 1, 2}}));
        list.dropRows(std::array{0, 2});
        QVERIFY(links() == (Links{{2, 1, -0.1}}));
        document.undoStack().setIndex(0);
        QVERIFY(document.project() == original);
    }

    void aTableIsListedAndComesBackOnUndo()
    {
        ui::Document document;
        ui::LinksSheet list(document, nullptr);
        const Project original = projectOf(generatedNetwork(1, 3, 1, 0.5));
        document.reset(original);
        QCOMPARE(list.rowCount(), 6);
        list.paste({2, 5}, {{"a third"}});
        QCOMPARE(list.index(5, 2).data().toString(), "a third");
        QVERIFY(list.locate(document.problems().at(0).place) == std::pair(5, 2));
        document.undoStack().undo();
        QVERIFY(document.project() == original);
    }

    void groupsAreLinkedBothWays()
    {
        Project project = projectOf(generatedNetwork(1, 4, 1));
        project.consumers[1].name = "Ulm North";
        project.consumers[2].name = "Bonn";
        project.consumers[3].name = "ulm, station";
        project.tables.shortage.links = {{1, 3, 0.9}, {0, 2, 0.1}};
        ui::GroupDialog dialog(nullptr, project, fields::shortageCorrection);
        press(dialog, "Group by First Word");
        dialog.apply(project, 0);
        QVERIFY(project.tables.shortage.links == (Links{{1, 3, 0.2}, {0, 2, 0.1}, {3, 1, 0.2}}));
        press(dialog, "Group All Shown");
        dialog.apply(project, 0);
        QCOMPARE(project.tables.shortage.links.size(), 12U);
    }

    void theRepairArrivesLaterAndYieldsToAnEdit()
    {
        ui::Document document;
        const ui::ProblemList problems(document);
        Project project = projectOf(generatedNetwork(1, 2, 1));
        project.tables.shortage.links = project.tables.surplus.links = {{0, 1, 1}, {1, 0, 1}};
        document.reset(project);
        press(problems, "Scale the strongest down");
        document.edit({}, [](Project& edited) { edited.name = "Meanwhile"; });
        press(problems, "Scale the strongest down");
        QCOMPARE(document.problems().front().remedy, Remedy::ScaleLinks);
        QTRY_COMPARE_WITH_TIMEOUT(document.project().tables.surplus.links.front().value, 0.9, patience);
        QCOMPARE(document.project().tables.shortage.links.front().value, 0.9);
        QCOMPARE(document.project().name, "Meanwhile");
        QCOMPARE(document.undoStack().count(), 2);
    }

    void aThousandLinkedConsumersAreEditedAndSolved()
    {
        ui::MainWindow window;
        window.show();
        window.document().reset(projectOf(linkedNetwork(5, 1000, 1, 0.08)));
        window.inputs().reveal({Section::Correction, "shortage"});
        window.inputs().currentPage()->sheet().paste({2, 4999}, {{"0.3"}});
        QCOMPARE(window.document().project().tables.shortage.links.back().value, 0.3);
        window.findChild<QAction*>("solve")->trigger();
        QTRY_VERIFY_WITH_TIMEOUT(window.answer().shownPart() != nullptr, patience);
        QCOMPARE(window.answer().shownPart()->result().status, Status::Converged);
        window.results().findChild<QTabWidget*>()->setCurrentWidget(window.findChild<ui::CouplingView*>());
        const QLabel* saving = window.findChild<QLabel*>("linkSaving");
        QTRY_VERIFY_WITH_TIMEOUT(saving->text().contains("less than the best plan without them"), patience);
    }
};

const bool hasLinksTabTest = registerSuite<LinksTabTest>();

} // namespace stochtrans::test

#include "links_tab_test.moc"
