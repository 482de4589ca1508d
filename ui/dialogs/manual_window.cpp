#include "ui/dialogs/manual_window.h"

#include "ui/widgets/controls.h"

#include <QTextBrowser>
#include <QUrl>
#include <Qt>

namespace stochtrans::ui {

std::vector<std::pair<QString, QString>> ManualWindow::pages()
{
    return {{"tutorial", tr("&Tutorial")},       {"methods", tr("&Model and Methods")},
            {"files", tr("&Files and Import")},  {"command-line", tr("&Command Line")},
            {"performance", tr("&Performance")}, {"architecture", tr("A&rchitecture")}};
}

ManualWindow::ManualWindow(QWidget* parent, const QString& page) : QDialog(parent)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Manual"));
    auto* browser = new QTextBrowser;
    browser->setAccessibleName(tr("Manual"));
    browser->document()->setDocumentMargin(18);
    browser->setSource(QUrl("qrc:/docs/" + page + ".md"));
    setLayout(rowOf({browser}));
    resize(900, 640);
}

} // namespace stochtrans::ui
