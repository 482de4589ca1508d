#include "ui/window/main_window.h"

#include "core/io/import/words/name_index.h"
#include "core/io/paths.h"
#include "core/presentation/figures.h"
#include "core/project/plan.h"
#include "core/random/distribution.h"
#include "core/random/family.h"
#include "core/validation/validate.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/tips.h"

#include <QApplication>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QTimer>
#include <QUrl>
#include <QVBoxLayout>
#include <Qt>

namespace stochtrans::ui {

MainWindow::MainWindow()
    : forecast_(document_), answer_(document_, runner_), banner_(new Banner),
      productBar_(new ProductBar(document_)), dateBar_(new DateBar(document_)),
      inputs_(new InputPanel(document_, forecast_)), results_(new ResultPanel(document_, runner_, answer_)),
      problems_(new ProblemList(document_)), task_(new TaskBar), totals_(plainLabel()),
      files_(this, document_, *banner_), exports_(this, document_, answer_, results_->backtest(), *task_),
      solving_(this, document_, runner_, answer_, results_->plan())
{
    auto* left = new QWidget;
    auto* leftColumn = new QVBoxLayout(left);
    leftColumn->setContentsMargins(0, 0, 0, 0);
    leftColumn->addWidget(productBar_);
    leftColumn->addWidget(dateBar_);
    leftColumn->addWidget(inputs_, 1);
    auto* layout = new QVBoxLayout;
    layout->setContentsMargins(6, 6, 6, 0);
    layout->addWidget(banner_);
    layout->addWidget(splitterOf(Qt::Horizontal, left, 19, results_, 21), 1);
    layout->addWidget(problems_);
    layout->addWidget(task_);
    setCentralWidget(new QWidget);
    centralWidget()->setLayout(layout);
    totals_->setWordWrap(false);
    statusBar()->addPermanentWidget(totals_);

    QToolBar* toolBar = addToolBar(tr("Commands"));
    toolBar->setMovable(false);
    toolBar->setIconSize({18, 18});
    toolBar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    toolBar->toggleViewAction()->setVisible(false);
    addFileMenu(toolBar);
    addEditMenu(toolBar);
    addScenarioMenu();
    solving_.addTo(menuBar()->addMenu(tr("&Solve")), toolBar);
    addResultMenu(toolBar);
    addViewMenu();
    addHelpMenu();

    const auto announce = [this](const QString& message) { statusBar()->showMessage(message, 10'000); };
    connect(&files_, &FileCommands::done, this, announce);
    connect(&solving_, &SolveCommands::done, this, announce);
    connect(&exports_, &ExportCommands::done, this, announce);
    connect(&files_, &FileCommands::aboutToRead, inputs_, &InputPanel::finishEditing);
    connect(&solving_, &SolveCommands::aboutToRead, inputs_, &InputPanel::finishEditing);
    connect(&files_, &FileCommands::aboutToRead, &results_->plan(), &PlanView::finishEditing);
    connect(&files_, &FileCommands::aboutToRead, dateBar_, &DateBar::finishEditing);
    connect(&solving_, &SolveCommands::aboutToRead, dateBar_, &DateBar::finishEditing);
    connect(&solving_, &SolveCommands::blocked, this, [this, announce] {
        announce(tr("The errors listed must be mended before solving."));
        inputs_->reveal(document_.problems().front().place);
    });
    connect(inputs_, &InputPanel::fitRequested, &files_, &FileCommands::fitHistory);
    connect(inputs_, &InputPanel::tablePasted, this,
            [this](const ImportSource& table) { files_.importTables({}, {table}); });
    connect(qApp, &QApplication::focusChanged, this, &MainWindow::followFocus);
    connect(problems_, &ProblemList::chosen, inputs_, &InputPanel::reveal);
    connect(results_, &ResultPanel::placeChosen, inputs_, &InputPanel::reveal);
    connect(results_, &ResultPanel::solveRequested, &solving_, &SolveCommands::solve);
    connect(&answer_, &Answer::changed, inputs_,
            [this] { inputs_->setStudy(answer_.shownPart(), answer_.isOutOfDate()); });
    // A message is about the state in which it was given.
    connect(&document_, &Document::changed, statusBar(), &QStatusBar::clearMessage);
    connect(&runner_, &SolverRunner::started, statusBar(), &QStatusBar::clearMessage);
    connect(productBar_, &ProductBar::aboutToSwitch, inputs_, &InputPanel::finishEditing);
    connect(&results_->plan(), &PlanView::productChosen, this, [this](const QString& name) {
        inputs_->finishEditing();
        document_.showProduct(NameIndex(document_.project().products).find(name));
    });
    connect(&document_, &Document::shownChanged, this, &MainWindow::showTotals);
    connect(&forecast_, &LiveForecast::changed, this, &MainWindow::showTotals);
    connect(&document_, &Document::stateChanged, this, [this] {
        setWindowTitle(document_.title() + "[*]");
        setWindowModified(document_.isModified());
    });
    makeTipsLast(this);
    setAcceptDrops(true);
    if (!restoreGeometry(QSettings().value("geometry").toByteArray()))
        resize(QSize(1280, 720).boundedTo(screen()->availableSize() -
                                          QSize(4, 32))); // Leaves room for the frame.
    inputs_->currentPage()->setFocus();
}

MainWindow::~MainWindow()
{
    // The views refer to the document and the runner, which go before QWidget deletes its children.
    results_->disconnect(this);
    qApp->disconnect(this);
    delete takeCentralWidget();
}

void MainWindow::followFocus()
{
    if (centralWidget()->isAncestorOf(QApplication::focusWidget()))
        workingIn_ = QApplication::focusWidget();
    rowCommands_.setEnabled(!results_->isAncestorOf(workingIn_));
}

void MainWindow::focusFilter()
{
    if (results_->isAncestorOf(workingIn_) && results_->focusFilter())
        return;
    if (SheetPage* page = inputs_->currentPage())
        page->focusFilter();
}

void MainWindow::showTotals()
{
    const ProductView product = document_.shown();
    const Forecast* forecast = forecast_.current();
    if (hasErrors(document_.problems()) || !document_.product() ||
        (product.awaitsForecast && forecast == nullptr)) {
        totals_->clear();
        return;
    }
    double demand = 0;
    for (int j = 0; j < product.consumerCount(); ++j) {
        const DistributionPointer own = forecast_.demandOf(j);
        demand += (own ? own : makeDistribution(product, j))->mean();
    }
    totals_->setText((forecast != nullptr ? tr("Total stock %1, forecast demand %2")
                                          : tr("Total stock %1, mean demand %2"))
                         .arg(figure(totalStock(product)),
                              withUnit(forecast != nullptr ? roughFigure(demand) : figure(demand),
                                       product.outline.quantityUnit)));
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    event->setAccepted(files_.mayDiscard());
    if (!event->isAccepted())
        return;
    runner_.cancel();
    QSettings().setValue("geometry", saveGeometry());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    event->setAccepted(event->mimeData()->hasUrls());
}

void MainWindow::dropEvent(QDropEvent* event)
{
    QStringList paths;
    for (const QUrl& url : event->mimeData()->urls())
        if (url.isLocalFile()) // Qt loses the bytes of a name that are not UTF-8.
            paths.append(
                pathExists(url.toLocalFile())
                    ? url.toLocalFile()
                    : pathFromBytes(QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1())
                                        .toStdString()));
    // A dialog opened inside the drop would hold up the program that the files came from.
    QTimer::singleShot(0, this, [this, paths] { files_.openPaths(paths); });
}

} // namespace stochtrans::ui
