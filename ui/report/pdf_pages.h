#pragma once

#include "core/presentation/figures.h"
#include "core/presentation/report_table.h"
#include "core/support/interrupt.h"

#include <QBuffer>
#include <QImage>
#include <QPainter>
#include <QPdfWriter>

namespace stochtrans::ui {

/// Lays text, tables and pictures out on A4 pages, one below the other. All text stays plain text. It may run
/// on any thread, and throws Interrupted.
class PdfPages {
public:
    /// In the units of all its lengths, which are pixels at 96 to the inch.
    static constexpr int width = 672;

    enum class Style { Title, Heading, Subheading, Strong, Alarm, Body, Muted };

    /// `footer` stands on every page, beside its number.
    PdfPages(const QString& title, QString footer, Interrupt interrupt);

    /// It keeps its line breaks. A heading stays with what follows.
    void text(const QString& words, Style style = Style::Body);
    /// Large figures side by side, each under its label.
    void keyFigures(const std::vector<std::pair<QString, QString>>& figures);
    /// It shrinks to the rest of the page if that is nearly enough.
    void picture(const QImage& image);

    struct TableStyle {
        QString caption = {}; ///< Above it, and again wherever it goes on.
        Style captionStyle = Style::Body;
        int mostRows = std::numeric_limits<int>::max();
        int totalRows = 0;                          ///< So many of the last are bold.
        std::vector<CellFormatter> formatters = {}; ///< Empty for the table's own.
    };
    /// One that fits on a page is not split.
    void table(const ReportTable& table, const TableStyle& style);

    void newPage();
    [[nodiscard]] bool hasRoom(double height) const { return y_ + height <= bottom_; }
    /// Starts a new page unless this one has so much room left.
    void makeRoom(double height);
    [[nodiscard]] QByteArray finish();

private:
    void drawFooter();
    void drawRow(const ReportTable& table, const QStringList& texts, std::span<const double> widths,
                 const QColor& fill, bool isBold);

    QBuffer buffer_;
    QPdfWriter writer_;
    QPainter painter_;
    QString footer_;
    Interrupt interrupt_;
    double y_ = 0;
    double bottom_ = 0;
    int page_ = 1;
};

} // namespace stochtrans::ui
