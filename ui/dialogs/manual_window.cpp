#include "ui/dialogs/manual_window.h"

#include "ui/widgets/controls.h"

#include <QListWidget>
#include <QTextBrowser>
#include <QTextTable>
#include <QUrl>
#include <Qt>

namespace stochtrans::ui {
namespace {

QUrl sourceOf(const QString& page)
{
    return {"qrc:/docs/" + page + ".md"};
}

void styleTables(QTextDocument& document)
{
    for (QTextFrame* frame : document.rootFrame()->childFrames())
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorder(1);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setBorderBrush(QColor(Qt::gray));
            format.setCellPadding(5);
            table->setFormat(format);
        }
}

} // namespace

std::vector<std::pair<QString, QString>> ManualWindow::pages()
{
    return {{"tutorial", tr("&Tutorial")},
            {"methods", tr("&Model and Methods")},
            {"forecast", tr("F&orecast and Backtest")},
            {"products", tr("Products, Pac&ks and Limits")},
            {"links", tr("&Links Between Consumers")},
            {"import", tr("&Import")},
            {"files", tr("&Files")},
            {"command-line", tr("&Command Line")},
            {"performance", tr("&Performance")},
            {"architecture", tr("A&rchitecture")}};
}

ManualWindow::ManualWindow(QWidget* parent, const QString& page) : QDialog(parent)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Manual"));
    auto* browser = new QTextBrowser;
    browser->setAccessibleName(tr("Manual"));
    browser->document()->setDocumentMargin(18);
    auto* contents = new QListWidget;
    contents->setAccessibleName(tr("Contents"));
    contents->setSpacing(3);
    for (auto [name, title] : pages())
        contents->addItem(title.remove(u'&'));
    contents->setFixedWidth(contents->sizeHintForColumn(0) + 24);
    connect(contents, &QListWidget::currentRowChanged, browser,
            [browser](int row) { browser->setSource(sourceOf(pages().at(row).first)); });
    connect(browser, &QTextBrowser::sourceChanged, contents, [=](const QUrl& source) {
        styleTables(*browser->document());
        for (int row = 0; row < contents->count(); ++row)
            if (source.fileName() == sourceOf(pages()[row].first).fileName()) {
                const QSignalBlocker quiet(contents);
                contents->setCurrentRow(row);
            }
    });
    browser->setSource(sourceOf(page));
    setLayout(rowOf({contents, browser}));
    browser->setFocus();
    resize(1040, 640);
}

} // namespace stochtrans::ui
