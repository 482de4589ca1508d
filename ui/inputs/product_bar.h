#pragma once

#include "ui/document/document.h"

#include <QComboBox>
#include <QWidget>

namespace stochtrans::ui {

/// Chooses the product that both halves of the window show. It is hidden unless products are listed.
class ProductBar : public QWidget {
    Q_OBJECT

public:
    explicit ProductBar(Document& document);

    /// Goes on through the products, with all of them between the last and the first.
    void step(int places);

signals:
    /// What is being typed belongs to the product that is still shown, and must be entered now.
    void aboutToSwitch();

private:
    void choose(int item);
    void showState();

    Document& document_;
    QComboBox* choice_;
    QStringList names_;
};

} // namespace stochtrans::ui
