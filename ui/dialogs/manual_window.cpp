#include "ui/dialogs/manual_window.h"

#include "ui/widgets/controls.h"

#include <QApplication>
#include <QListWidget>
#include <QRegularExpression>
#include <QResource>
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

/// One long command would otherwise make the whole page scroll sideways.
void wrapCode(QTextDocument& document)
{
    QTextBlockFormat wrapping;
    wrapping.setNonBreakableLines(false);
    QTextCursor all(&document);
    all.select(QTextCursor::Document);
    all.mergeBlockFormat(wrapping);
}

/// Qt would draw each at its full size, or else shrink it roughly.
void fitPictures(QTextDocument& document)
{
    constexpr int widest = 720;
    for (const QTextFormat& format : document.allFormats())
        if (format.isImageFormat()) {
            const QString name = format.toImageFormat().name();
            QImage image = QImage(":/docs/" + name).convertedTo(QImage::Format_RGB32);
            const double ratio = qApp->devicePixelRatio();
            image = image.scaledToWidth(static_cast<int>(ratio * std::min(widest, image.width())),
                                        Qt::SmoothTransformation);
            image.setDevicePixelRatio(ratio);
            document.addResource(QTextDocument::ImageResource, document.baseUrl().resolved(name), image);
        }
    document.markContentsDirty(0, document.characterCount());
}

} // namespace

std::vector<std::pair<QString, QString>> ManualWindow::pages()
{
    static const QRegularExpression link(R"(\[(.+?)\]\(([\w-]+)\.md\))");
    std::vector<std::pair<QString, QString>> all{{"README", tr("Contents")}};
    const QString index = QString::fromUtf8(QResource(":/docs/README.md").uncompressedData());
    for (const QRegularExpressionMatch& match : link.globalMatch(index))
        all.emplace_back(match.captured(2), match.captured(1));
    return all;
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
    contents->setSpacing(2);
    const std::vector<std::pair<QString, QString>> listed = pages();
    for (const auto& [name, title] : listed)
        contents->addItem(title);
    contents->setFixedWidth(contents->sizeHintForColumn(0) + 32);
    connect(contents, &QListWidget::currentRowChanged, browser,
            [=](int row) { browser->setSource(sourceOf(listed.at(row).first)); });
    connect(browser, &QTextBrowser::sourceChanged, contents, [=](const QUrl& source) {
        styleTables(*browser->document());
        wrapCode(*browser->document());
        fitPictures(*browser->document());
        for (int row = 0; row < contents->count(); ++row)
            if (source.fileName() == sourceOf(listed[row].first).fileName()) {
                const QSignalBlocker quiet(contents);
                contents->setCurrentRow(row);
            }
    });
    browser->setSource(sourceOf(page));
    setLayout(rowOf({contents, browser}));
    browser->setFocus();
    constexpr int pageWidth = 850;
    resize(contents->width() + pageWidth, 640);
}

} // namespace stochtrans::ui
