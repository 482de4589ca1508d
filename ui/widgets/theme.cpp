#include "ui/widgets/theme.h"

#include <QApplication>
#include <QByteArray>
#include <QFile>
#include <QIODevice>
#include <QIconEngine>
#include <QPixmap>
#include <QProxyStyle>
#include <QRgb>
#include <QStyle>
#include <QStyleOption>
#include <QSvgRenderer>
#include <Qt>

#include <algorithm>
#include <array>
#include <utility>

namespace stochtrans::ui {
namespace {

class TintedIcon final : public QIconEngine {
public:
    explicit TintedIcon(QByteArray svg) : svg_(std::move(svg)) {}

    [[nodiscard]] QIconEngine* clone() const override { return new TintedIcon(svg_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QColor colour = QApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::WindowText);
        QSvgRenderer(QByteArray(svg_).replace("currentColor", colour.name().toLatin1()))
            .render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override
    {
        QPixmap image(size);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        paint(&painter, image.rect(), mode, state);
        return image;
    }

private:
    QByteArray svg_;
};

/// Any style, with tabs so narrow that all of the results' fit into half of a small screen.
class SnugStyle : public QProxyStyle {
public:
    using QProxyStyle::QProxyStyle;

    [[nodiscard]] int pixelMetric(PixelMetric metric, const QStyleOption* option,
                                  const QWidget* widget) const override
    {
        constexpr int tabPadding = 14;
        const int usual = QProxyStyle::pixelMetric(metric, option, widget);
        return metric == PM_TabBarTabHSpace ? std::min(usual, tabPadding) : usual;
    }
};

/// Fusion makes outlines darker than the window, and marks the focus faintly, which a dark palette cannot
/// show.
class DarkStyle final : public SnugStyle {
public:
    DarkStyle() : SnugStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override
    {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element == PE_FrameFocusRect && option->state.testFlag(State_KeyboardFocusChange))
            drawFocusFrame(*painter, option->rect, option->palette);
        if (element != PE_IndicatorCheckBox)
            return;
        painter->save();
        painter->setPen(option->palette.color(QPalette::Disabled, QPalette::Text));
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }
};

QPalette paletteOf(QColor window, QColor base, QColor text, QColor disabled)
{
    QPalette palette(window, window);
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::Highlight, QColor(base.lightness() < 128 ? 0x2B7FCC : 0x1F6FB0));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, colourOf(Hue::Blue, palette));
    palette.setColor(QPalette::PlaceholderText, disabled);
    for (const auto role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, disabled);
    }
    return palette;
}

} // namespace

QColor colourOf(Hue hue, const QPalette& palette)
{
    constexpr std::array<QRgb, 7> light{0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0xB8A900};
    constexpr std::array<QRgb, 7> dark{0x56B4E9, 0xF0B030, 0x2FC79B, 0xF5803A, 0xDD93BC, 0x3C82D6, 0xF0E442};
    return {
        (palette.color(QPalette::Base).lightness() < 128 ? dark : light).at(static_cast<std::size_t>(hue))};
}

QColor seriesColour(int index, const QPalette& palette)
{
    return colourOf(static_cast<Hue>(index % (static_cast<int>(Hue::Yellow) + 1)), palette);
}

QColor translucent(QColor colour, double opacity)
{
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

QColor mutedText(const QPalette& palette)
{
    return translucent(palette.color(QPalette::Active, QPalette::Text), 0.68);
}

void drawFocusFrame(QPainter& painter, const QRect& rect, const QPalette& palette)
{
    painter.save();
    painter.setPen(QPen(colourOf(Hue::Blue, palette), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(rect.adjusted(1, 1, -1, -1));
    painter.restore();
}

QPalette lightPalette()
{
    return paletteOf(0xF3F4F6, Qt::white, 0x1C2128, 0x969BA3);
}

void applyTheme(Theme theme)
{
    static const QString systemStyle = QApplication::style()->name();
    if (theme == Theme::Dark)
        QApplication::setStyle(new DarkStyle);
    else
        QApplication::setStyle(new SnugStyle(theme == Theme::System ? systemStyle : "Fusion"));
    if (theme == Theme::System)
        QApplication::setPalette(QPalette());
    else
        QApplication::setPalette(theme == Theme::Light ? lightPalette()
                                                       : paletteOf(0x383D46, 0x1D2025, 0xE4E7EB, 0x7D838C));
}

QIcon lineIcon(const QString& name)
{
    QFile file(":/icons/" + name + ".svg");
    return file.open(QIODevice::ReadOnly) ? QIcon(new TintedIcon(file.readAll())) : QIcon();
}

} // namespace stochtrans::ui
