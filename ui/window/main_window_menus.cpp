#include "core/project/decisions.h"
#include "core/project/editing.h"
#include "core/project/history.h"
#include "core/project/locations.h"
#include "core/project/plan.h"
#include "core/validation/support.h"
#include "ui/charts/picture.h"
#include "ui/dialogs/manual_window.h"
#include "ui/document/document.h"
#include "ui/inputs/sheet_page.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"
#include "ui/window/main_window.h"

#include <QAction>
#include <QActionGroup>
#include <QApplication>
#include <QKeySequence>
#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>
#include <QMetaObject>
#include <QSettings>
#include <QStatusBar>
#include <QTabWidget>
#include <QToolBar>
#include <Qt>

#include <array>
#include <functional>

namespace stochtrans::ui {
namespace {

/// A switch that is remembered between sessions.
void addPreference(QMenu* menu, const char* key, const QString& text, bool usual,
                   const std::function<void(bool)>& apply)
{
    QAction* action = addSwitch(menu, key, text, [=](bool on) {
        QSettings().setValue(key, on);
        apply(on);
    });
    action->setChecked(QSettings().value(key, usual).toBool());
    apply(action->isChecked());
}

/// Marks the first letter that is not yet among `taken`, if there is one, and adds it to those.
QString withMnemonic(QString text, QString& taken)
{
    for (int k = 0; k < text.size(); ++k)
        if (text[k].isLetter() && !taken.contains(text[k], Qt::CaseInsensitive)) {
            taken += text[k];
            return text.insert(k, u'&');
        }
    return text;
}

void addTabCommands(QMenu* menu, QTabWidget* tabs, Qt::Modifier modifier, const Document& document)
{
    for (int index = 0; index < tabs->count(); ++index) {
        QAction* action = menu->addAction(tabs->tabText(index), tabs, [=] {
            tabs->setCurrentIndex(index);
            tabs->currentWidget()->setFocus();
        });
        // The panels are older than the menus, and so have shown or hidden their tabs by then.
        const auto follow = [=] {
            int place = 0;
            for (int earlier = 0; earlier < index; ++earlier)
                place += tabs->isTabVisible(earlier) ? 1 : 0;
            action->setShortcut(place < 9 ? QKeySequence(modifier | static_cast<Qt::Key>(Qt::Key_1 + place))
                                          : QKeySequence());
            action->setVisible(tabs->isTabVisible(index));
        };
        QObject::connect(&document, &Document::shownChanged, action, follow);
        QObject::connect(tabs, &QTabWidget::currentChanged, action, follow);
        follow();
    }
}

} // namespace

void MainWindow::addFileMenu(QToolBar* toolBar)
{
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    files_.addTo(menu, toolBar);
    addCommand(menu, "exportWorkbook", tr("Export &Workbook…"), {}, [this] { exports_.exportWorkbook(); });
    QAction* model =
        addCommand(menu, "exportModel", tr("Export &Model (MPS)…"), {}, [this] { exports_.exportModel(); });
    connect(&document_, &Document::changed, model,
            [this, model] { setRefusal(*model, whyNot(Job::LinearModel, document_.project())); });
    menu->addSeparator();
    addCommand(menu, "quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q, [this] { close(); });
}

void MainWindow::addEditMenu(QToolBar* toolBar)
{
    QMenu* menu = menuBar()->addMenu(tr("&Edit"));
    QAction* undo = document_.undoStack().createUndoAction(this, tr("&Undo"));
    QAction* redo = document_.undoStack().createRedoAction(this, tr("&Redo"));
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    for (QAction* action : {undo, redo}) {
        action->setIcon(lineIcon(action == undo ? "undo" : "redo"));
        action->setPriority(QAction::LowPriority);
        menu->addAction(action);
        toolBar->addAction(action);
    }
    toolBar->addSeparator();
    menu->addSeparator();
    const auto addForFocus = [&](const char* slot, const QString& text, QKeySequence::StandardKey key) {
        addCommand(menu, slot, text, key,
                   [slot] { QMetaObject::invokeMethod(QApplication::focusWidget(), slot); });
    };
    addForFocus("cut", tr("Cu&t"), QKeySequence::Cut);
    addForFocus("copy", tr("&Copy"), QKeySequence::Copy);
    addForFocus("paste", tr("&Paste"), QKeySequence::Paste);
    addForFocus("clearCells", tr("&Delete"), QKeySequence::UnknownKey);
    addForFocus("selectAll", tr("Select &All"), QKeySequence::SelectAll);
}

void MainWindow::addScenarioMenu()
{
    QMenu* menu = menuBar()->addMenu(tr("S&cenario"));
    const auto addForPage = [&](const char* name, const QString& text, const QKeySequence& key,
                                void (SheetPage::*command)()) {
        return rowCommands_.addAction(addCommand(menu, name, text, key, [this, command] {
            if (SheetPage* page = inputs_->currentPage())
                (page->*command)();
        }));
    };
    QAction* addRow = addForPage("addRow", tr("&Add Row"), Qt::CTRL | Qt::Key_Plus, &SheetPage::addRow);
    const auto greyAddRow = [this, addRow] {
        const SheetPage* page = inputs_->currentPage();
        setRefusal(*addRow, page != nullptr ? page->sheet().layout().whyNotAdd : std::nullopt);
    };
    connect(&document_, &Document::shownChanged, addRow, greyAddRow);
    connect(inputs_, &InputPanel::currentChanged, addRow, greyAddRow);
    addForPage("removeRows", tr("&Remove Rows"), Qt::CTRL | Qt::Key_Minus, &SheetPage::removeSelectedRows);
    addCommand(menu, "filter", tr("Filter by &Name"), QKeySequence::Find, [this] { focusFilter(); });
    addCommand(menu, "nextProblem", tr("Go to Next &Problem"), Qt::Key_F8, [this] { problems_->goToNext(); });
    QAction* fit =
        addCommand(menu, "fit", tr("&Fit Distributions to History…"), {}, [this] { files_.fitHistory(); });
    QAction* zeros = addSwitch(menu, "zerosClosed", tr("&Zeros Are Closed Days"), [this](bool on) {
        document_.edit(tr("Closed days"), [on](Project& project) { project.zerosAreClosed = on; });
    });
    connect(&document_, &Document::shownChanged, fit, [this, fit, zeros] {
        fit->setEnabled(periodCount(document_.shown().needs) > 0);
        zeros->setVisible(periodCount(document_.project()) > 0);
        zeros->setChecked(document_.project().zerosAreClosed);
    });
    menu->addAction(dateBar_->toggle());
    menu->addSeparator();
    addProductCommands(menu);
    menu->addSeparator();
    addTabCommands(menu, inputs_, Qt::CTRL, document_);
}

void MainWindow::addProductCommands(QMenu* menu)
{
    QAction* whole = addSwitch(menu, "wholeUnits", tr("&Whole Units"), [this](bool on) {
        document_.edit(tr("Whole units"), [on](Project& project) { project.wholeUnits = on; });
    });
    QAction* onHand = addSwitch(menu, "stockOnHand", tr("Stock on &Hand"),
                                [this](bool on) { inputs_->setShowsStockOnHand(on); });
    QAction* places =
        addCommand(menu, "addLocations", tr("Add Pla&ces"), {}, [this] { inputs_->showLocations(); });
    addCommand(menu, "addProduct", tr("Add Pr&oduct"), {}, [this] {
        inputs_->finishEditing();
        document_.edit(tr("Add product"), [](Project& project) { addProducts(project, 1); });
        inputs_->reveal({Section::Products, "name", document_.project().productCount() - 1});
    });
    QAction* limit = addCommand(menu, "addLimit", tr("Add Shared &Limit"), {}, [this] {
        inputs_->finishEditing();
        document_.edit(tr("Add limit"), [](Project& project) { addLimits(project, 1); });
        inputs_->reveal({Section::Limits, "limit", static_cast<int>(document_.project().limits.size()) - 1});
    });
    const std::array steps{addCommand(menu, "nextProduct", tr("Ne&xt Product"), Qt::ALT | Qt::Key_Right,
                                      [this] { productBar_->step(1); }),
                           addCommand(menu, "previousProduct", tr("Pre&vious Product"),
                                      Qt::ALT | Qt::Key_Left, [this] { productBar_->step(-1); })};
    const auto follow = [=, this] {
        whole->setChecked(document_.project().wholeUnits);
        const bool isUsed = document_.product() ? hasStockOnHand(document_.shown())
                                                : anyProduct(document_.project(), hasStockOnHand);
        onHand->setChecked(isUsed || inputs_->asksForStockOnHand());
        onHand->setEnabled(!isUsed);
        places->setVisible(!hasLocations(document_.project()));
        setRefusal(*limit, whyNot(Job::SharedLimits, document_.project()));
        for (QAction* step : steps)
            step->setVisible(document_.project().listsProducts);
    };
    connect(&document_, &Document::shownChanged, this, follow);
    follow();
}

void MainWindow::addResultMenu(QToolBar* toolBar)
{
    QMenu* menu = menuBar()->addMenu(tr("&Result"));
    const std::array actions{
        addCommand(menu, "exportPlan", tr("Export &Plan…"), Qt::CTRL | Qt::Key_E,
                   [this] { exports_.exportPlan(); }),
        addCommand(menu, "exportTrace", tr("Export &Iterations…"), {}, [this] { exports_.exportTrace(); }),
        addCommand(menu, "exportReport", tr("Export &Report (PDF)…"), QKeySequence::Print,
                   [this] { exports_.exportReport(); }),
        addCommand(menu, "savePicture", tr("&Save This View as Image…"), {},
                   [this] { savePicture(results_->tabs().currentWidget()); }),
        addCommand(menu, "pin", tr("Pin for &Comparison…"), Qt::CTRL | Qt::Key_D,
                   [this] {
                       if (results_->compare().pin())
                           statusBar()->showMessage(
                               tr("Pinned. Change the inputs, solve again and open Compare."), 10'000);
                   }),
        addCommand(menu, "loadPlan", tr("&Load Your Plan…"), {}, [this] { results_->loadPlan(); }),
        results_->plan().lockCommand(),
    };
    menu->addAction(actions.back());
    QAction* showsOwn =
        addSwitch(menu, "showOwnPlan", tr("Show &Your Plan"), [this](bool on) { answer_.setShowsOwn(on); });
    QAction* discard =
        addCommand(menu, "discardOwnPlan", tr("&Discard Your Plan"), {}, [this] { answer_.discardOwn(); });
    const auto enable = [=, this] {
        showsOwn->setVisible(answer_.own() != nullptr);
        showsOwn->setChecked(answer_.shown() == answer_.own());
        const std::optional<int> product = document_.product();
        discard->setVisible(product ? !document_.project().products[*product].ownPlan.empty()
                                    : hasOwnPlan(document_.project()));
        const StudyPointer study = answer_.shownPart();
        for (QAction* action : actions)
            action->setEnabled(study != nullptr);
        for (QAction* ofOneProduct : std::span(actions).last(2))
            ofOneProduct->setEnabled(study && !study->isTotal());
    };
    connect(&answer_, &Answer::changed, this, enable);
    enable();
    toolBar->addSeparator();
    toolBar->addAction(actions.front());
    menu->addSeparator();
    addTabCommands(menu, &results_->tabs(), Qt::ALT, document_);
}

void MainWindow::addViewMenu()
{
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    addPreference(menu, "showsVariance", tr("Spreads as &Variance"), false,
                  [this](bool on) { inputs_->setShowsVariance(on); });
    addPreference(menu, "keepsEarlierRuns", tr("Keep &Earlier Runs in the Chart"), true,
                  [this](bool on) { results_->convergence().setKeepsEarlierRuns(on); });
    menu->addSeparator();
    auto* themes = new QActionGroup(this);
    for (const auto& [theme, text] :
         {std::pair(Theme::System, tr("&System Colours")), std::pair(Theme::Light, tr("&Light")),
          std::pair(Theme::Dark, tr("&Dark"))}) {
        QAction* action = themes->addAction(menu->addAction(text, this, [chosen = theme] {
            QSettings().setValue("theme", static_cast<int>(chosen));
            applyTheme(chosen);
        }));
        action->setCheckable(true);
        if (QSettings().value("theme").toInt() == static_cast<int>(theme))
            action->trigger();
    }
}

void MainWindow::addHelpMenu()
{
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    QString keys = "a"; // That of About.
    for (const auto& [page, title] : ManualWindow::pages())
        menu->addAction(withMnemonic(title, keys), this,
                        [this, name = page] { (new ManualWindow(this, name))->show(); });
    menu->actions().front()->setShortcut(QKeySequence::HelpContents);
    menu->addSeparator();
    menu->addAction(tr("&About StochTrans"), this, [this] {
        QMessageBox::about(this, tr("About StochTrans"),
                           tr("StochTrans %1 plans shipments when demand and freight costs are uncertain, "
                              "after Zykina and Kaneva (2017).\n\n"
                              "It uses Qt, and Qt Charts under the GPL, version 3. Towns are from GeoNames "
                              "(CC BY 4.0), and coasts and borders from Natural Earth (public domain).")
                               .arg(STOCHTRANS_VERSION));
    });
}

} // namespace stochtrans::ui
