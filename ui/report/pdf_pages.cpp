#include "ui/report/pdf_pages.h"

#include <QTextLayout>

namespace stochtrans::ui {
namespace {

constexpr double rowHeight = 18;
constexpr double cellPadding = 5;
constexpr double paragraphGap = 6;
constexpr QColor ink(0x1C, 0x21, 0x28);
constexpr QColor paleInk(0x5A, 0x62, 0x6C);
constexpr QColor accentInk(0x0B, 0x4F, 0x7C);
constexpr QColor alarmInk(0xB3, 0x26, 0x1E);
constexpr QColor headerFill(0xDC, 0xE9, 0xF5);
constexpr QColor stripeFill(0xF3, 0xF4, 0xF6);

QFont paperFont(int pixels, bool isBold = false)
{
    QFont font;
    font.setPixelSize(pixels);
    font.setBold(isBold);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

QFont cellFont(bool isBold)
{
    return paperFont(10, isBold);
}

/// Numbers get all the room that they need, and texts share the rest.
std::vector<double> columnWidths(const ReportTable& table, std::span<const QStringList> rows)
{
    const QFontMetricsF metrics(cellFont(true));
    std::vector<double> widths(table.columnCount());
    double numbers = 0;
    double texts = 0;
    for (int column = 0; column < table.columnCount(); ++column) {
        for (const QStringList& row : rows)
            widths[column] =
                std::max(widths[column], metrics.horizontalAdvance(row[column]) + 2 * cellPadding + 1);
        (table.columns[column].style == textStyle ? texts : numbers) += widths[column];
    }
    const double spare = PdfPages::width - numbers - texts;
    for (int column = 0; column < table.columnCount(); ++column)
        widths[column] += spare >= 0 ? spare / table.columnCount()
                          : table.columns[column].style == textStyle
                              ? std::max(spare / texts, -0.8) * widths[column]
                              : 0;
    return widths;
}

} // namespace

PdfPages::PdfPages(const QString& title, QString footer, Interrupt interrupt)
    : writer_(&buffer_), footer_(std::move(footer)), interrupt_(interrupt)
{
    buffer_.open(QIODevice::WriteOnly);
    writer_.setTitle(title);
    writer_.setCreator("StochTrans " STOCHTRANS_VERSION);
    writer_.setResolution(96);
    writer_.setPageSize(QPageSize(QPageSize::A4));
    writer_.setPageMargins({16, 14, 16, 10}, QPageLayout::Millimeter);
    painter_.begin(&writer_);
    bottom_ = writer_.height() - 1.5 * rowHeight;
}

void PdfPages::drawFooter()
{
    const QRectF line(0, writer_.height() - rowHeight, width, rowHeight);
    painter_.setFont(paperFont(9));
    painter_.setPen(paleInk);
    painter_.drawText(
        line, Qt::AlignVCenter,
        QFontMetricsF(painter_.font()).elidedText(footer_.simplified(), Qt::ElideMiddle, width - 60));
    painter_.drawText(line, Qt::AlignVCenter | Qt::AlignRight, QString::number(page_));
}

void PdfPages::newPage()
{
    interrupt_.check();
    if (y_ == 0)
        return;
    drawFooter();
    writer_.newPage();
    ++page_;
    y_ = 0;
}

void PdfPages::makeRoom(double height)
{
    if (!hasRoom(height))
        newPage();
}

void PdfPages::text(const QString& words, Style style)
{
    constexpr std::array sizes{22, 16, 13, 12, 12, 12, 11};
    const bool isHeading = style <= Style::Subheading;
    if (isHeading) {
        makeRoom(6 * rowHeight);
        y_ += y_ > 0 ? 2 * paragraphGap : 0;
    }
    QTextLayout layout(QString(words).remove(u'\r').replace(u'\n', QChar::LineSeparator),
                       paperFont(sizes.at(static_cast<std::size_t>(style)), style <= Style::Alarm));
    QTextOption wrapping;
    wrapping.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    layout.setTextOption(wrapping);
    layout.beginLayout();
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine())
        line.setLineWidth(width);
    layout.endLayout();
    for (int k = 0; k < layout.lineCount(); ++k) {
        const QTextLine line = layout.lineAt(k);
        makeRoom(line.height());
        painter_.setPen(isHeading               ? accentInk
                        : style == Style::Alarm ? alarmInk
                        : style == Style::Muted ? paleInk
                                                : ink);
        line.draw(&painter_, {0, y_});
        y_ += line.height() + 1;
    }
    y_ += paragraphGap;
}

void PdfPages::keyFigures(const std::vector<std::pair<QString, QString>>& figures)
{
    constexpr double height = 60;
    const double share = (width + paragraphGap) / static_cast<double>(figures.size());
    for (double x = 0; const auto& [label, value] : figures) {
        const QRectF box(x, y_, share - paragraphGap, height);
        const QRectF inner = box.adjusted(10, 7, -10, -7);
        painter_.fillRect(box, stripeFill);
        painter_.setFont(paperFont(11));
        painter_.setPen(paleInk);
        painter_.drawText(inner, Qt::AlignTop, label);
        constexpr int largest = 22;
        const double needed = QFontMetricsF(paperFont(largest, true)).horizontalAdvance(value);
        painter_.setFont(paperFont(
            std::clamp(static_cast<int>(largest * inner.width() / (needed + 1)), 8, largest), true));
        painter_.setPen(ink);
        painter_.drawText(inner, Qt::AlignBottom | Qt::TextSingleLine, value);
        x += share;
    }
    y_ += height + 2 * paragraphGap;
}

void PdfPages::picture(const QImage& image)
{
    constexpr double smallest = 0.6;
    QSizeF size = image.deviceIndependentSize();
    makeRoom(smallest * size.height());
    size *= std::min(1.0, (bottom_ - y_) / size.height());
    painter_.drawImage(QRectF({0, y_}, size), image);
    y_ += size.height() + 2 * paragraphGap;
}

void PdfPages::drawRow(const ReportTable& table, const QStringList& texts, std::span<const double> widths,
                       const QColor& fill, bool isBold)
{
    if (fill.isValid())
        painter_.fillRect(QRectF(0, y_, width, rowHeight), fill);
    painter_.setFont(cellFont(isBold));
    painter_.setPen(ink);
    const QFontMetricsF metrics(painter_.font());
    double x = 0;
    for (int column = 0; column < table.columnCount(); x += widths[column++]) {
        const double room = widths[column] - 2 * cellPadding;
        const QString shown = metrics.elidedText(texts[column], Qt::ElideMiddle, room);
        const double indent =
            table.columns[column].style == textStyle ? 0 : room - metrics.horizontalAdvance(shown);
        painter_.drawText(QPointF(x + cellPadding + indent, y_ + (rowHeight + metrics.capHeight()) / 2),
                          shown);
    }
    y_ += rowHeight;
}

void PdfPages::table(const ReportTable& table, const TableStyle& style)
{
    const int count = std::min(table.rowCount, style.mostRows);
    const std::vector<CellFormatter> formatters =
        style.formatters.empty() ? formattersOf(table) : style.formatters;
    std::vector<QStringList> rows(count + 1);
    for (int column = 0; column < table.columnCount(); ++column) {

        const QString indent = table.followsNumbers(column) ? "    " : "";
        rows.front() << indent + table.columns[column].title;
        for (int row = 0; row < count; ++row)
            rows[row + 1] << indent + formatters[column](table.cell(row, column)).simplified();
    }
    const std::vector<double> widths = columnWidths(table, rows);

    // Room for a caption of two lines, and for the header. A heading above must not be left alone on its
    // page.
    const double height = (count + 4) * rowHeight;
    makeRoom(height < bottom_ && y_ > 8 * rowHeight ? height : 8 * rowHeight);
    for (int row = 0; row < count; ++row) {
        if (row == 0 || y_ + rowHeight > bottom_) {
            makeRoom(rowHeight);
            if (!style.caption.isEmpty())
                text(style.caption + (row > 0 ? QObject::tr(" (continued)") : QString()), style.captionStyle);
            drawRow(table, rows.front(), widths, headerFill, true);
        }
        const bool isTotal = row >= table.rowCount - style.totalRows;
        drawRow(table, rows[row + 1], widths,
                isTotal        ? headerFill
                : row % 2 == 1 ? stripeFill
                               : QColor(),
                isTotal);
    }
    y_ += paragraphGap;
    if (count < table.rowCount)
        text(QObject::tr("These are the first %L1 of %L2.").arg(count).arg(table.rowCount), Style::Muted);
    y_ += paragraphGap;
}

QByteArray PdfPages::finish()
{
    drawFooter();
    painter_.end();
    return buffer_.data();
}

} // namespace stochtrans::ui
