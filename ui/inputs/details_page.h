#pragma once

#include "ui/document/document.h"

#include <QCheckBox>
#include <QEvent>
#include <QLineEdit>
#include <QObject>
#include <QPlainTextEdit>
#include <QWidget>

#include <vector>

namespace stochtrans::ui {

/// The scenario's name, notes and units, and whether it ships whole units or packs.
class DetailsPage : public QWidget {
    Q_OBJECT

public:
    explicit DetailsPage(Document& document);

    /// Takes in what has been typed.
    void finishEditing();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showProject();

    Document& document_;
    std::vector<std::pair<QLineEdit*, std::string Outline::*>> lines_;
    QCheckBox* wholeUnits_;
    QLineEdit* pack_;
    QPlainTextEdit* notes_;
};

} // namespace stochtrans::ui
