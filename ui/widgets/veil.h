#pragma once

#include <QWidget>

namespace stochtrans::ui {

/// Pales all of its parent and stamps a word on it, while clicks and keys go through. Hidden at first.
class Veil final : public QWidget {
    Q_OBJECT

public:
    Veil(QWidget* parent, QString stamp);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QString stamp_;
};

} // namespace stochtrans::ui
