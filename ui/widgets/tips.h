#pragma once

#include <QWidget>

// Qt takes a tooltip away after ten seconds, and at once where a chart shows its own. These stay while the
// pointer rests.
namespace stochtrans::ui {

/// For a widget that tells what is under the pointer as that moves. An empty text hides the tip.
void showTip(QWidget& widget, QPointF point, const QString& text);

/// Makes every tooltip last, in all windows, for as long as `owner` lives.
void makeTipsLast(QObject* owner);

} // namespace stochtrans::ui
